import pg from 'pg';
import type { Origin } from '../../../base/origin.ts';
import type { OpaqueToken } from '../../../base/tokens.ts';
import { journalOf, userActor } from '../../../core/record.ts';
import type { Session, User } from '../../../generated/prisma/client.ts';
import { systemScope } from '../../../infra/db/database.ts';
import type { ObservedDatabase } from '../../../infra/db/observed-database.ts';
import { defineLookup, defineRoutine } from '../../../infra/db/routine.ts';
import { sessionRefreshed } from './events.ts';

const rotateAlone = defineRoutine<{ rotated: boolean }>('rotate_refresh_token', 4, {
  rotated: 'value',
});
const rotateTogether = {
  ...defineLookup<{ feeds: string[] | null }>('iam_try_rotation', 'jsonb', { feeds: 'value' }),
  // Traces have one name for both.
  name: rotateAlone.name,
};

/**
 * Makes `successor` the session's current token. False if the session has moved on or ended.
 * Concurrent rotations share a round trip and a commit. One whose session is locked waits alone.
 */
export async function rotate(
  database: ObservedDatabase,
  { session, account }: { session: Session; account: User },
  successor: OpaqueToken,
  origin: Origin,
): Promise<boolean> {
  const { id: sessionId, tenantId, userId, generation } = session;
  const change = sessionRefreshed({ sessionId, userId, generation: generation + 1 });
  const journal = journalOf(userActor(account, origin), [change]);
  const rotation = {
    sessionId,
    generation,
    successorHash: successor.hash.toString('hex'),
    journal,
  };
  if (await database.writeTogether(tenantId, rotateTogether, rotation).catch(ignoreRefusal))
    return true;

  const values = [sessionId, generation, successor.hash, journal];
  const [alone] = await database.call(systemScope(tenantId), rotateAlone, ...values);
  return alone?.rotated === true;
}

/**
 * What PostgreSQL refused is undone, and the fault may be another rotation's. After any other failure
 * the commit may have gone through, and a second try would look like the reuse of a token.
 */
function ignoreRefusal(error: unknown): undefined {
  if (!(error instanceof pg.DatabaseError)) throw error;
}
