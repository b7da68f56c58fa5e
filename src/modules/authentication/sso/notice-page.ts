import escapeHtml from 'escape-html';
import { readableOn } from '../../../base/color.ts';
import { SOURCE_LANGUAGE } from '../../../base/messages.ts';
import { sha256 } from '../../../base/tokens.ts';
import type { Language } from '../../../infra/languages/languages.ts';
import type { Notice } from './protocol.ts';

const LEVELS = { OK: 'Fine', WARNING: 'Note', PROBLEM: 'Problem' };

/** The look of the hosted pages, for a page that needs no script and no session. */
const styleWith = (color: string): string => `
:root { color-scheme: light dark; --ground: #f5f6f8; --surface: #fff; --line: #dfe3e8; --text: #1a2028; --muted: #59626e;
  --brand: ${readableOn('#ffffff', color)}; --OK: #17693f; --WARNING: #855400; --PROBLEM: #b3261e }
@media (prefers-color-scheme: dark) { :root { --ground: #13171c; --surface: #1b2027; --line: #323a45; --text: #e8ebef; --muted: #a3adba;
  --brand: ${readableOn('#1b2027', color)}; --OK: #6fd39b; --WARNING: #efbd5f; --PROBLEM: #ff9b93 } }
body { margin: 0; background: var(--ground); color: var(--text); font: 0.9375rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
main { max-width: 38rem; margin: auto; padding: clamp(1.5rem, 10vh, 6rem) 1rem 3rem }
header { margin-bottom: 1.5rem; font-size: 1.125rem; font-weight: 600; text-align: center }
section { padding: clamp(1.25rem, 5vw, 2rem); border: 1px solid var(--line); border-top: 4px solid var(--brand); border-radius: 0.75rem; background: var(--surface) }
h1 { margin: 0; font-size: 1.375rem; line-height: 1.25 }
p { margin: 0.5rem 0 0; color: var(--muted) }
ul { margin: 1.25rem 0 0; padding: 0 }
li { display: grid; grid-template-columns: 4.5rem minmax(0, 1fr); gap: 0.5rem; padding: 0.625rem 0; border-top: 1px solid var(--line) }
.OK { color: var(--OK) } .WARNING { color: var(--WARNING) } .PROBLEM { color: var(--PROBLEM) }`;

interface Content extends Pick<Language, 'tag' | 'direction'> {
  title: string;
  body: string;
}

function failure({ text, error = 'start_again' }: Notice, language: Language): Content {
  const { tag, direction, text: words } = language;
  const reasons: Partial<Record<string, string>> = words.sso.errors;
  const reason = tag === SOURCE_LANGUAGE ? text : (reasons[error] ?? words.sso.refused);
  return { tag, direction, title: words.signIn.failed, body: `<p>${escapeHtml(reason)}</p>` };
}

/** In English, as the console is. */
function report(trial: NonNullable<Notice['trial']>): Content {
  const items = trial.findings.map(
    ({ level, message }) =>
      `<li><b class="${level}">${LEVELS[level]}</b><bdi>${escapeHtml(message)}</bdi></li>`,
  );
  return {
    tag: SOURCE_LANGUAGE,
    direction: 'ltr',
    title: trial.hasPassed ? 'The test passed' : 'The test found a problem',
    body: `<p>Nobody was signed in, and no account was changed. You can close this tab.</p><ul>${items.join('')}</ul>`,
  };
}

/** What a browser shows where a visit to a provider ends with us, as a trial sign-in does. */
export function noticePage(
  notice: Notice,
  { name, color, language }: { name: string; color: string; language: Language },
): { html: string; policy: string } {
  const style = styleWith(color);
  const { tag, direction, title, body } = notice.trial
    ? report(notice.trial)
    : failure(notice, language);
  return {
    policy: `default-src 'none'; style-src 'sha256-${sha256(style).toString('base64')}'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`,
    html: `<!doctype html>
<html lang="${tag}" dir="${direction}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>${style}</style>
<main><header><bdi>${escapeHtml(name)}</bdi></header><section><h1>${escapeHtml(title)}</h1>${body}</section></main>
</html>`,
  };
}
