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

/** The sponsor and their own sponsors, any of whom could have been at that account. */
export async function sponsorsThrough(
  tx: Transaction,
  sponsorId: string | undefined,
): Promise<string[]> {
  if (!sponsorId) return [];
  const behind = await tx.sponsor.findMany({ where: { userId: sponsorId } });
  return [sponsorId, ...behind.map((row) => row.sponsorId)];
}

/** Call it in the guard, or after `awaitTurn`, so that no promotion can miss it. */
export async function addSponsor(
  tx: Transaction,
  { id: userId, tenantId }: User,
  sponsorId: string | undefined,
): Promise<void> {
  const data = (await sponsorsThrough(tx, sponsorId))
    .filter((id) => id !== userId)
    .map((id) => ({ tenantId, userId, sponsorId: id }));
  if (data.length > 0) await tx.sponsor.createMany({ data, skipDuplicates: true });
}

export const SPONSORS: WayIn = {
  name: 'Sponsorships',
  tables: ['iam_sponsors'],
  endedBy: HOLDER_GONE,
  async end(tx, { userId }) {
    const { count } = await tx.sponsor.deleteMany({ where: { userId } });
    // A sponsor could have issued the account's unused set-up codes.
    if (count > 0) await tx.passwordResetRequest.deleteMany({ where: { issuedBy: userId } });
  },
};
