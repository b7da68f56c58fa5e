import type { Tenant } from '../../../generated/prisma/client.ts';
import type { EmailTemplate } from '../../../infra/mail/email-template.ts';
import { LINK_DAYS } from './invitation-records.ts';

interface Details {
  url: string;
  needsSso: boolean;
  sender?: string;
}

export function invitationEmail({ name }: Tenant, details: Details): EmailTemplate {
  const { url, needsSso, sender } = details;
  return ({ invitation: words, signIn, choosePasswordAction }) => ({
    subject: words.subject(name),
    paragraphs: [
      ...(sender ? [words.from(sender)] : []),
      needsSso ? words.withSso(name) : words.withLink({ tenant: name, days: LINK_DAYS }),
    ],
    action: { label: needsSso ? signIn : choosePasswordAction, url },
  });
}
