import type { Transaction } from '../../../infra/db/database.ts';
import type { Authority } from '../authority.ts';
import { Rank, rankOf } from '../rank.ts';
import { grantsOfPrincipal } from '../user-access.ts';
import { judge } from './judgement.ts';

/**
 * Call it before ending a session, key or device of a user or service account,
 * which no table of access shows. Done again
 * and again, that keeps someone out as a lock does. Unlike `AccessGuard.change` it waits for no
 * other change, and never refuses for the last administrator's sake: what was stolen must end.
 */
export async function requireRankToEnd(
  tx: Transaction,
  authority: Authority,
  userId: string,
): Promise<void> {
  if (userId === authority.scope.userId || authority.rank === Rank.administrator) return;
  const grants = await grantsOfPrincipal(tx, authority.tenantId, userId);
  judge(authority, {
    gains: [],
    harmedRank: grants && rankOf(grants.compiledPolicy, grants.subject),
  });
}
