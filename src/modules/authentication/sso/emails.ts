import type { Tenant } from '../../../generated/prisma/client.ts';
import type { EmailTemplate } from '../../../infra/mail/email-template.ts';

export function linkCodeEmail({ name }: Tenant, provider: string, code: string): EmailTemplate {
  return ({ linkCode: words, ignoreIfUnasked }) => ({
    subject: words.subject(name),
    paragraphs: [words.body({ tenant: name, provider }), code, words.warning],
    footnote: ignoreIfUnasked,
  });
}

export function linkedEmail({ name }: Tenant, provider: string): EmailTemplate {
  return ({ linked: words }) => ({
    subject: words.subject(name),
    paragraphs: [words.body(provider), words.warning],
  });
}
