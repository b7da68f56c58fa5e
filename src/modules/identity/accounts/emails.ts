import type { Tenant } from '../../../generated/prisma/client.ts';
import type { EmailTemplate } from '../../../infra/mail/email-template.ts';

/** Asks the reader to follow a link that they have requested. */
function requested(kind: 'signUp' | 'reset' | 'newAddress') {
  return ({ name }: Tenant, url: string): EmailTemplate =>
    ({ [kind]: words, ignoreIfUnasked }) => ({
      subject: words.subject(name),
      paragraphs: [words.body(name)],
      action: { label: words.action, url },
      footnote: ignoreIfUnasked,
    });
}

export const signUpEmail = requested('signUp');
export const resetEmail = requested('reset');
export const newAddressEmail = requested('newAddress');

export function addressInUseEmail({ name }: Tenant): EmailTemplate {
  return ({ addressInUse: words }) => ({
    subject: words.subject(name),
    paragraphs: [words.body(name), words.advice],
  });
}

export function choosePasswordEmail({ name }: Tenant, url: string): EmailTemplate {
  return ({ choosePassword: words, choosePasswordAction }) => ({
    subject: words.subject(name),
    paragraphs: [words.body(name), words.advice],
    action: { label: choosePasswordAction, url },
  });
}

export function passwordExpiredEmail({ name }: Tenant, url: string): EmailTemplate {
  return ({ passwordExpired: words }) => ({
    subject: words.subject(name),
    paragraphs: [words.body(name), words.advice],
    action: { label: words.action, url },
  });
}

export function passwordChangedEmail({ name }: Tenant): EmailTemplate {
  return ({ passwordChanged: words }) => ({
    subject: words.subject(name),
    paragraphs: [words.body(name)],
    footnote: words.footnote,
  });
}

export function addressChangedEmail({ name }: Tenant, address: string): EmailTemplate {
  return ({ addressChanged: words, actIfUnknown }) => ({
    subject: words.subject(name),
    paragraphs: [words.body({ tenant: name, address })],
    footnote: actIfUnknown,
  });
}
