import { MINUTE, secondsAfter } from '../../base/clock.ts';
import { IamError } from '../../base/errors.ts';
import type { Session } from '../../generated/prisma/client.ts';
import type { Authority } from './authority.ts';

const RECENT_MINUTES = 10;

export function recentUntil(session: Pick<Session, 'authenticatedAt'>): Date {
  return secondsAfter(session.authenticatedAt, RECENT_MINUTES * MINUTE);
}

/** `what` names the change, as the subject of a sentence. Keys and commands never sign in, and pass. */
export function requireRecent(authority: Authority, what = 'This'): void {
  if (authority.needsStepUp) {
    throw new IamError(
      'STEP_UP_REQUIRED',
      `${what} needs a sign-in from the last ${RECENT_MINUTES} minutes. Confirm who you are, then try again.`,
    );
  }
}
