import type { Tenant } from '../../../generated/prisma/client.ts';
import type { EmailTemplate } from '../../../infra/mail/email-template.ts';
import type { FactorKind } from './factor-records.ts';

function factorEmail(change: 'factorAdded' | 'factorRemoved') {
  return ({ name }: Tenant, kind: FactorKind): EmailTemplate =>
    ({ [change]: words, actIfUnknown }) => ({
      subject: words[kind].subject(name),
      paragraphs: [words[kind].body(name)],
      footnote: actIfUnknown,
    });
}

export const factorAddedEmail = factorEmail('factorAdded');
export const factorRemovedEmail = factorEmail('factorRemoved');

export function recoveryCodeUsedEmail({ name }: Tenant): EmailTemplate {
  return ({ recoveryCodeUsed: words, actIfUnknown }) => ({
    subject: words.subject(name),
    paragraphs: [words.body(name), words.advice],
    footnote: actIfUnknown,
  });
}

export function factorsResetEmail({ name }: Tenant): EmailTemplate {
  return ({ factorsReset: words }) => ({
    subject: words.subject(name),
    paragraphs: [words.body(name)],
    footnote: words.footnote,
  });
}

export function factorsLostEmail({ name }: Tenant): EmailTemplate {
  return ({ factorsLost: words }) => ({
    subject: words.subject(name),
    paragraphs: [words.body(name), words.advice],
    footnote: words.footnote,
  });
}
