import { record, type Actor } from '../../../core/record.ts';
import { everyReasonBut, type WayIn } from '../../../core/ways-in.ts';
import type { Prisma } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import { announce } from '../../../infra/db/observed-database.ts';
import { sessionRevoked } from './events.ts';

/** Announced when a transaction that ended an application's session is over. */
export const APPLICATION_SESSION_ENDED = 'application session ended';

/**
 * Ends those of the matching sessions that are open, with a record and an event each, and counts them.
 * The sessions of applications end with their parent, for the same reason.
 */
export async function revokeSessions(
  tx: Transaction,
  actor: Actor,
  where: Prisma.SessionWhereInput,
  reason: string,
): Promise<number> {
  const now = new Date();
  const select = { id: true, userId: true, applicationId: true };
  const matched = await tx.session.updateManyAndReturn({
    where: { AND: [where], revokedAt: null, expiresAt: { gt: now } },
    data: { revokedAt: now, revokedReason: reason },
    select,
  });
  if (matched.length === 0) return 0;

  // A trigger has ended the children, at the same moment as their parents.
  const ids = matched.map(({ id }) => id);
  const children = await tx.$queryRaw<typeof matched>`
    SELECT child.id, child.user_id AS "userId", child.application_id AS "applicationId"
    FROM sessions parent JOIN sessions child ON child.user_id = parent.user_id AND child.parent_id = parent.id
    WHERE parent.id = ANY (${ids}) AND child.revoked_at = parent.revoked_at`;
  const ended = [...new Map([...matched, ...children].map((one) => [one.id, one])).values()];
  if (ended.some(({ applicationId }) => applicationId)) announce(tx, APPLICATION_SESSION_ENDED);
  const changes = ended.map(({ id, userId }) => sessionRevoked({ sessionId: id, userId, reason }));
  await record(tx, actor, ...changes);
  return matched.length;
}

export const SESSIONS: WayIn = {
  name: 'Sessions',
  tables: ['sessions', 'refresh_tokens'],
  endedBy: everyReasonBut('address_changed'),
  async end(tx, { actor, userId, id, reason }) {
    // A first-party application's session that is spared would otherwise go with its parent.
    if (id.notIn.length > 0) {
      const spared = { userId, id: { in: id.notIn }, parentId: { not: null } };
      await tx.session.updateMany({ where: spared, data: { parentId: null } });
    }
    await revokeSessions(tx, actor, { userId, id }, reason);
  },
};
