import escapeHtml from 'escape-html';
import type { FastifyReply } from 'fastify';
import { chooseLanguage, type Wishes } from '../infra/languages/choice.ts';
import { LANGUAGE_TAGS } from '../infra/languages/languages.ts';
import { readManifest } from './assets.ts';
import type { Site } from './site.ts';

export const STRICT_POLICY = {
  'default-src': "'none'",
  'script-src': "'self'",
  'style-src': "'self'",
  'img-src': "'self' data:",
  'connect-src': "'self'",
  'form-action': "'none'",
  'base-uri': "'none'",
  'frame-ancestors': "'none'",
  'require-trusted-types-for': "'script'",
};

const ICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="4" fill="#59626e"/><path d="M7 8.3a2.2 2.2 0 1 1 2 0l.6 3.7H6.4z" fill="#fff"/></svg>',
)}`;

export function policyHeaders(policy: Record<string, string>): Record<string, string> {
  return {
    'content-security-policy': Object.entries(policy)
      .map(([directive, sources]) => `${directive} ${sources}`)
      .join('; '),
    'referrer-policy': 'no-referrer',
    'cross-origin-resource-policy': 'same-origin',
  };
}

interface Document {
  site: Site;
  entry: 'pages' | 'dev';
  policy?: Record<string, string>;
  wishes?: Wishes;
  /** For the console, which is not translated. */
  isEnglish?: boolean;
}

/** Every page is this document. A request and the database decide only its language. */
export async function sendDocument(
  reply: FastifyReply,
  { site, entry, policy = STRICT_POLICY, wishes = {}, isEnglish }: Document,
): Promise<FastifyReply> {
  const manifest = await readManifest();
  const url = (file = ''): string => escapeHtml(`${site.root}/assets/${file}`);
  const [script, ...imports] = manifest[entry];
  const { tag, direction, text, source } = chooseLanguage(isEnglish ? {} : wishes);
  const messages = JSON.stringify({ ...source, mail: undefined }).replaceAll('<', '\\u003c');
  const attributes = Object.entries({
    lang: tag,
    dir: direction,
    'data-root': site.root,
    'data-public-url': site.publicUrl,
    'data-languages': LANGUAGE_TAGS.join(' '),
    'data-asked-language': wishes.asked,
    'data-own-language': wishes.own,
    'data-other-language': chooseLanguage({ browser: wishes.browser, tenant: wishes.tenant }).tag,
  }).flatMap(([name, value]) => (value === undefined ? [] : `${name}="${escapeHtml(value)}"`));
  return reply.headers(policyHeaders(policy)).type('text/html; charset=utf-8').send(`<!doctype html>
<html ${attributes.join(' ')}>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>${escapeHtml(text.loading)}</title>
<link rel="icon" href="${ICON}">
<link rel="stylesheet" href="${url(manifest.styles[0])}">
${imports.map((file) => `<link rel="modulepreload" href="${url(file)}">`).join('\n')}
<script type="application/json" id="messages">${messages}</script>
<script type="module" src="${url(script)}"></script>
<body><noscript>${escapeHtml(text.needsScripts)}</noscript></body>
</html>`);
}
