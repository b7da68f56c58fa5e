import { isolated } from './grammar.ts';

export const appearance = {
  appearance: {
    lead: 'How the sign-in pages, the account page and the mails look.',
    fields: {
      logo: {
        label: 'Logo',
        hint: 'PNG, JPEG, WebP or SVG. It is scaled down, and stored as a PNG.',
      },
      brandColor: { label: 'Colour', hint: 'It is shaded where text would be hard to read.' },
      language: {
        label: 'Default language',
        hint: 'For people who have not chosen one, and whose browser asks for none of these.',
      },
      senderName: {
        label: 'Sender name',
        hint: 'Shown as the sender of mails. The email address stays the same.',
      },
      termsUrl: { label: 'Terms URL', hint: 'Each link starts with https://.' },
      privacyUrl: { label: 'Privacy URL' },
      helpUrl: { label: 'Help URL' },
    },
    defaultLanguage: 'The organisation’s default',
    removeLogo: 'Remove the logo',
    notAPicture: 'This file is not a picture that the browser can read.',
    hugeFile: 'This file is larger than 20 MB. Choose a smaller one.',
    preview: 'Preview',
    previewLead: 'Nobody else sees a change until you save it.',
    mailsFrom: (name: string): string => `Mails come from “${isolated(name)}”.`,
    mailsFromDefault: 'Mails come from the platform’s own sender name.',
  },
};
