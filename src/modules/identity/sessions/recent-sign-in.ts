import { Caller, type CheckedSession } from '../../../core/access/caller.ts';
import { requireRecent } from '../../../core/access/step-up.ts';

/** For changes to one's own account that a session left open, or stolen, must not make. */
export function requireRecentSignIn(caller: Caller): CheckedSession {
  const session = caller.requireOwnSession();
  requireRecent(caller);
  return session;
}
