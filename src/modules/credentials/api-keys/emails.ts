import type { Tenant } from '../../../generated/prisma/client.ts';
import type { EmailTemplate } from '../../../infra/mail/email-template.ts';

export function keyCreatedEmail({ name }: Tenant, scopes: string[]): EmailTemplate {
  return ({ keyCreated: words, actIfUnknown }) => ({
    subject: words.subject(name),
    paragraphs: [words.body({ tenant: name, scopes: scopes.join(', ') })],
    footnote: actIfUnknown,
  });
}
