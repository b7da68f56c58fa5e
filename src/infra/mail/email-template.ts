import escapeHtml from 'escape-html';
import { readableOn } from '../../base/color.ts';
import type { TenantLink } from '../../base/look.ts';
import type { Messages } from '../../generated/messages.ts';
import type { Language } from '../languages/languages.ts';
import type { Mail } from './mailer.ts';

/** A mail's content. Every part is plain text, and stays text in the HTML form. */
export interface EmailContent {
  subject: string;
  paragraphs: string[];
  action?: { label: string; url: string };
  footnote?: string;
}

/** Writes a mail in the words of the reader's language. */
export type EmailTemplate = (words: Messages['mail']) => EmailContent;

export interface EmailLook {
  /** `#rrggbb`. */
  color: string;
  senderName: string | null;
  logoUrl: string | null;
  links: TenantLink[];
}

type EmailBrand = EmailLook & { name: string };

const FONT = "font:16px/1.5 -apple-system,'Segoe UI',Roboto,Helvetica,Arial,sans-serif";
const SMALL = 'margin:16px 0 0;font-size:14px;color:#59626e';

export function renderEmail(
  to: string,
  content: EmailContent,
  brand: EmailBrand,
  language: Language,
): Mail {
  const { subject, paragraphs, action, footnote } = content;
  const links = brand.links.map(({ kind, url }) => `${language.text.look[kind]}: ${url}`);
  const text = [
    ...paragraphs,
    action && `${action.label}: ${action.url}`,
    footnote,
    links.join('\n'),
  ];
  return {
    to,
    senderName: brand.senderName ?? undefined,
    subject,
    text: `${text.filter(Boolean).join('\n\n')}\n`,
    html: renderHtml(content, brand, language),
  };
}

/** Tables and inline styles, which are all that mail programs agree on. It loads only the logo. */
function renderHtml(content: EmailContent, brand: EmailBrand, language: Language): string {
  const { subject, paragraphs, action, footnote } = content;
  const color = readableOn('#ffffff', brand.color);
  const links = brand.links.map(
    ({ kind, url }) =>
      `<a href="${escapeHtml(url)}" style="color:inherit">${escapeHtml(language.text.look[kind])}</a>`,
  );
  const parts = [
    brand.logoUrl &&
      `<p style="margin:0 0 12px"><img src="${escapeHtml(brand.logoUrl)}" alt="" height="48" style="height:48px;max-width:100%;object-fit:contain"></p>`,
    `<p style="margin:0 0 20px;font-weight:600;color:${color}"><span dir="auto">${escapeHtml(brand.name)}</span></p>`,
    `<h1 style="margin:0;font-size:20px;line-height:1.3">${escapeHtml(subject)}</h1>`,
    ...paragraphs.map((paragraph) => `<p style="margin:16px 0 0">${escapeHtml(paragraph)}</p>`),
    action && renderButton(action.label, action.url, color),
    footnote && `<p style="${SMALL}">${escapeHtml(footnote)}</p>`,
    links.length > 0 && `<p style="${SMALL}">${links.join(' · ')}</p>`,
  ];
  // On the table too, since web mail drops the outer elements.
  const attributes = `lang="${language.tag}" dir="${language.direction}"`;
  return `<!doctype html>
<html ${attributes}>
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>${escapeHtml(subject)}</title></head>
<body style="margin:0;padding:24px 12px;background:#f5f6f8">
<table ${attributes} role="presentation" align="center" cellpadding="0" cellspacing="0" style="width:100%;max-width:560px;table-layout:fixed">
<tr><td style="padding:32px;background:#ffffff;border:1px solid #dfe3e8;border-radius:12px;color:#1b2129;overflow-wrap:break-word;${FONT}">
${parts.filter(Boolean).join('\n')}
</td></tr>
</table>
</body>
</html>`;
}

function renderButton(label: string, url: string, color: string): string {
  const style = `display:inline-block;padding:10px 20px;border-radius:8px;background:${color};color:#ffffff;font-weight:600;text-decoration:none`;
  return `<p style="margin:24px 0"><a href="${escapeHtml(url)}" style="${style}">${escapeHtml(label)}</a></p>
<p dir="ltr" style="${SMALL};word-break:break-all">${escapeHtml(url)}</p>`;
}
