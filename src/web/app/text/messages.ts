import { compileMessages, type MessageTree } from '../../../base/messages.ts';
import type { Messages } from '../../../generated/messages.ts';
import { DIRECTION, LANGUAGE } from '../language.ts';

const source = JSON.parse(document.querySelector('#messages')?.textContent ?? '') as MessageTree;

/** The file of `locales/` that the server has put into the document. */
export const messages = compileMessages(source, LANGUAGE, DIRECTION) as Omit<Messages, 'mail'>;
