import { MINUTE } from '../../../base/clock.ts';
import type { BrowserSession } from '../../identity/sessions/browser-sessions.ts';
import type { Terms } from './request.ts';
import type { Ticket } from './tickets.ts';

/** An identity provider dates its sign-ins by its own clock. */
const PROVIDER_SKEW_SECONDS = MINUTE;

/** `failed`: the user has signed in for this request, and another round would end no better. */
type Standing = 'signed_in' | 'must_sign_in' | 'failed';

export function standingOf(
  { session, user, settings, isBehindRules }: BrowserSession & { isBehindRules: boolean },
  terms: Terms,
  { startedAt, expectedUserId = user.id }: Ticket,
): Standing {
  const isNew = session.issuedAt.getTime() >= startedAt;
  const maxAge = terms.prompts.includes('login') ? 0 : (terms.maxAge ?? Infinity);
  const isFederated = session.amr.some((method) => method === 'oidc' || method === 'saml');
  const skew = isNew && isFederated ? PROVIDER_SKEW_SECONDS : 0;
  const isRecent = session.authenticatedAt.getTime() >= startedAt - (maxAge + skew) * 1000;
  const suits = isRecent && !isBehindRules && expectedUserId === user.id;
  if (isNew) return suits ? 'signed_in' : 'failed';
  return suits && settings.staySignedIn ? 'signed_in' : 'must_sign_in';
}
