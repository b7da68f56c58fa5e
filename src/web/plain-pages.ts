// The pages that the server writes itself, because they carry something from a request.
import escapeHtml from 'escape-html';
import type { FastifyReply } from 'fastify';
import { sha256 } from '../base/tokens.ts';
import { chooseLanguage, type Wishes } from '../infra/languages/choice.ts';
import { readManifest } from './assets.ts';
import { policyHeaders } from './document.ts';
import type { Site } from './site.ts';

type Words = ReturnType<typeof chooseLanguage>['text'];

const FOLLOW_LINK = 'location.replace(document.links[0].href)';
const SUBMIT_FORM = 'document.forms[0].submit()';

interface PlainPage {
  title: string;
  /** Markup, with all text in it escaped. */
  body: string;
  script?: string;
  /** The one origin that may frame it. */
  framedBy?: string;
}

export type PageWriter = (words: Words) => PlainPage;

export async function sendPlainPage(
  reply: FastifyReply,
  site: Site,
  wishes: Wishes,
  write: PageWriter,
): Promise<FastifyReply> {
  const { tag, direction, text } = chooseLanguage(wishes);
  const { title, body, script, framedBy = "'none'" } = write(text);
  // There is no form-action: browsers hold it against the redirects that follow a post, too.
  const policy = {
    'default-src': "'none'",
    'script-src': script ? `'sha256-${sha256(script).toString('base64')}'` : "'none'",
    'style-src': "'self'",
    'img-src': 'data:',
    'base-uri': "'none'",
    'frame-ancestors': framedBy,
  };
  // A page that moves on at once waits for no style sheet.
  const styles = script ? undefined : (await readManifest()).styles[0];
  return reply.headers(policyHeaders(policy)).type('text/html; charset=utf-8').send(`<!doctype html>
<html lang="${tag}" dir="${direction}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="robots" content="noindex">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
${styles ? `<link rel="stylesheet" href="${escapeHtml(`${site.root}/assets/${styles}`)}">` : ''}
<body><main class="gate"><div class="card">${body}</div></main>${script ? `<script>${script}</script>` : ''}</body>
</html>`);
}

/** `detail` is for the application's developer, and in English. */
export function noticePage(title: string, lead: string, detail?: string, more = ''): PlainPage {
  const fine = detail ? `<p lang="en" dir="ltr"><small>${escapeHtml(detail)}</small></p>` : '';
  const heading = `<h1>${escapeHtml(title)}</h1><p class="lead">${escapeHtml(lead)}</p>`;
  return { title, body: `<div>${heading}</div>${fine}${more}` };
}

export function link(url: string, label: string): string {
  return `<a class="button" href="${escapeHtml(url)}">${escapeHtml(label)}</a>`;
}

export function form(url: string, fields: Record<string, string>, button: string): string {
  const inputs = Object.entries(fields).map(
    ([name, value]) =>
      `<input type="hidden" name="${escapeHtml(name)}" value="${escapeHtml(value)}">`,
  );
  return `<form method="post" action="${escapeHtml(url)}">${inputs.join('')}${button}</form>`;
}

export function button(label: string): string {
  return `<button>${escapeHtml(label)}</button>`;
}

/** Asks for the URL from this origin, so that the browser sends a SameSite=Strict cookie along. */
export function hopPage(words: Words, url: string): PlainPage {
  const body = `<a href="${escapeHtml(url)}" hidden></a><noscript>${link(url, words.continue)}</noscript>`;
  return { title: words.loading, body, script: FOLLOW_LINK };
}

export function postingPage(words: Words, url: string, fields: Record<string, string>): PlainPage {
  const body = form(url, fields, `<noscript>${button(words.continue)}</noscript>`);
  const { origin } = new URL(url);
  const framedBy = /^https?:\/\/[\w.-]+(:\d+)?$/.test(origin) ? origin : undefined;
  return { title: words.loading, body, script: SUBMIT_FORM, framedBy };
}
