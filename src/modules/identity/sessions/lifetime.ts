import { earliest, hasPassed, secondsAfter } from '../../../base/clock.ts';
import type { CheckedSession } from '../../../core/access/caller.ts';
import { statusOf } from '../../../core/access/user-status.ts';
import type { TenantSettings } from '../../../core/settings/settings.ts';
import type { Prisma, Session, User } from '../../../generated/prisma/client.ts';

export function isOpen(session: CheckedSession, user: User): boolean {
  return !session.revokedAt && !hasPassed(session.expiresAt) && statusOf(user) === 'active';
}

/** The tenant's present limit counts too, so that shortening it reaches sessions already open. */
export function absoluteEnd(session: Session, settings: TenantSettings): Date {
  return earliest(
    session.expiresAt,
    secondsAfter(session.issuedAt, settings.sessionLifetimeSeconds),
  );
}

/** When the session ends unless it is refreshed. */
export function endOf(session: Session, settings: TenantSettings): Date {
  const idleEnd = secondsAfter(session.rotatedAt, settings.sessionIdleSeconds);
  return earliest(absoluteEnd(session, settings), idleEnd);
}

/** The sessions that can still be refreshed, as a query. */
export function openSessions(settings: TenantSettings): Prisma.SessionWhereInput {
  const now = new Date();
  return {
    revokedAt: null,
    expiresAt: { gt: now },
    issuedAt: { gt: secondsAfter(now, -settings.sessionLifetimeSeconds) },
    rotatedAt: { gt: secondsAfter(now, -settings.sessionIdleSeconds) },
  };
}
