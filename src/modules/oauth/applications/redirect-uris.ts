import { isLoopback } from '../../../core/settings/redirect-uri.ts';

/** A browser handles these itself, so they lead to no app. */
const BROWSER_SCHEME =
  /^(about|blob|chrome|content|data|file|filesystem|ftp|intent|jar|javascript|mailto|sms|tel|vbscript|view-source|wss?):$/;
const LOOPBACK_PORT = /^(http:\/\/(?:localhost|127\.0\.0\.1|\[::1\]))(?::\d{1,5})?(?=[/?]|$)/;

/** Whether a code can safely be sent there. Any app on a device can claim a scheme, so that takes PKCE. */
export function isSafeRedirectUri(text: string, { ownScheme }: { ownScheme: boolean }): boolean {
  const url = /^[!"$-[\]-~]{1,2000}$/.test(text) ? URL.parse(text) : null;
  if (!url || url.username || url.password || url.host.includes('*')) return false;
  if (/^https?:$/.test(url.protocol))
    return /^https?:\/\/[^/]/i.test(text) && (url.protocol === 'https:' || isLoopback(url));
  return ownScheme && !BROWSER_SCHEME.test(url.protocol);
}

/**
 * Compares as text. A desktop app listens on whichever port is free, so for it the port of a loopback
 * address is left out (RFC 8252). An agent that registers itself may be such an app under any type.
 */
export function matchesRedirectUri(
  { type, registration }: { type: string; registration: string },
  registered: readonly string[],
  given: string,
): boolean {
  if (registered.includes(given)) return true;
  if (type !== 'NATIVE' && ['ADMINISTRATOR', 'OPERATOR'].includes(registration)) return false;
  const portless = (uri: string): string => uri.replace(LOOPBACK_PORT, '$1');
  return URL.canParse(given) && registered.some((uri) => portless(uri) === portless(given));
}
