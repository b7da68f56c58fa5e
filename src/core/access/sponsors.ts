// Whoever sets up a way into an account could have kept it. Unless they are an administrator, they are
// the account's sponsor until its ways in end, and it gains nothing that they could not give.
import type { User } from '../../generated/prisma/client.ts';
import type { Transaction } from '../../infra/db/database.ts';
import { HOLDER_GONE, type WayIn } from '../ways-in.ts';
import { giverOf, type Authority } from './authority.ts';
import { Rank } from './rank.ts';

/** Who sponsors the ways in that this authority sets up. Undefined if nobody needs to. */
export function sponsorOf(authority: Authority): string | undefined {
  return authority.rank === Rank.administrator ? undefined : giverOf(authority);
}

/** Call it in the guard, or after `awaitTurn`, so that no promotion can miss it. */
export async function addSponsor(
  tx: Transaction,
  { id: userId, tenantId }: User,
  sponsorId: string | undefined,
): Promise<void> {
  if (!sponsorId || sponsorId === userId) return;
  await tx.sponsor.createMany({ data: { tenantId, userId, sponsorId }, skipDuplicates: true });
}

export const SPONSORS: WayIn = {
  name: 'Sponsorships',
  tables: ['iam_sponsors'],
  endedBy: HOLDER_GONE,
  end: (tx, { userId }) => tx.sponsor.deleteMany({ where: { userId } }),
};
