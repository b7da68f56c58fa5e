import { unescape } from 'node:querystring';
import type { Endpoint } from '../protocol/issuer.ts';

/** A browser navigates to the others, or only servers call them. */
const CALLED_BY_SCRIPTS: Endpoint[] = [
  'jwks',
  'token',
  'userinfo',
  'revoke',
  'register',
  'device_authorization',
];
const METADATA = String.raw`\.well-known/(openid-configuration|oauth-authorization-server)`;
const OPEN_PATH = new RegExp(
  String.raw`^/(t/[^/?]+/(oauth/(${CALLED_BY_SCRIPTS.join('|')})|${METADATA})|${METADATA}/[^?]+)(\?|$)`,
);

/** These read no cookie, so a script of any origin gains nothing by calling them from a user's browser. */
export function isOpenToAnyOrigin(url: string): boolean {
  return OPEN_PATH.test(url);
}

/** RFC 9700, 2.6: a browser navigates to the authorization endpoint, and no script may call it. */
export function isClosedToScripts(url: string): boolean {
  return /^\/t\/[^/?]+\/(oauth|session)\/authorize(\?|$)/.test(unescape(url));
}
