import type { Messages } from '../../../generated/messages.ts';
import type { Device, Tenant } from '../../../generated/prisma/client.ts';
import type { EmailTemplate } from '../../../infra/mail/email-template.ts';

export function deviceEmail(
  device: Device,
  news: keyof Messages['mail']['device'],
): (tenant: Tenant) => EmailTemplate {
  const name = device.displayName ?? device.osFamily;
  return (tenant) => (words) => ({
    subject: words.device[news].subject(tenant.name),
    paragraphs: [words.device[news].body({ name, tenant: tenant.name })],
    footnote: words.actIfUnknown,
  });
}
