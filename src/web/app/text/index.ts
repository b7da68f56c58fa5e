import { access } from './access.ts';
import { appearance } from './appearance.ts';
import { applications } from './applications.ts';
import { audit } from './audit.ts';
import { checklist } from './checklist.ts';
import { connections } from './connections.ts';
import { dev } from './dev.ts';
import { guides } from './guides.ts';
import { imports } from './imports.ts';
import { messages } from './messages.ts';
import { operators } from './operators.ts';
import { people } from './people.ts';
import { records } from './records.ts';
import { transitions } from './transitions.ts';
import { webhooks } from './webhooks.ts';

/** Every word that the pages show: the messages of `locales/`, and the console's English. */
export const text = {
  ...messages,
  ...appearance,
  ...people,
  ...imports,
  ...access,
  ...applications,
  ...connections,
  ...records,
  ...operators,
  ...audit,
  ...checklist,
  ...guides,
  ...transitions,
  ...webhooks,
  ...dev,
};
