import { invalidInput } from '../../../base/errors.ts';
import { isId, parseOptionalId } from '../../../base/ids.ts';
import { requireHeld, requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { AccessGuard } from '../../../core/access/guard/guard.ts';
import { EVERYTHING } from '../../../core/access/permissions.ts';
import type { BatchSource } from '../../../core/access/request-context.ts';
import { requireRecent } from '../../../core/access/step-up.ts';
import { record } from '../../../core/record.ts';
import type { Resolvers, VouchForAccountsInput } from '../../../generated/graphql.ts';
import type { Database } from '../../../infra/db/database.ts';
import { vouchedFor } from './events.ts';

const AT_ONCE = 1000;

interface Services {
  database: Database;
  guard: AccessGuard;
}

export function sponsorshipResolvers({ database, guard }: Services): Resolvers {
  const sponsorsByUser: BatchSource<string[]> = async (caller, ids) => {
    if (!caller.can('user:read')) return new Map();
    const rows = await database.inTenant(caller.scope, (tx) =>
      tx.sponsor.findMany({ where: { userId: { in: [...ids] } } }),
    );
    const sponsors = new Map(ids.map((id): [string, string[]] => [id, []]));
    for (const { userId, sponsorId } of rows) sponsors.get(userId)?.push(sponsorId);
    return sponsors;
  };
  return {
    Mutation: {
      async vouchForAccounts(_, { input }, request) {
        await vouch(guard, await request.caller(), input);
        return {};
      },
    },
    User: { sponsorIds: ({ id }, _, request) => request.load(sponsorsByUser, id) },
  };
}

/** It goes in batches, so a call that was cut short can be made again. */
async function vouch(
  guard: AccessGuard,
  authority: Authority,
  input: VouchForAccountsInput,
): Promise<void> {
  requirePermission(authority, 'user:update');
  requireHeld(authority, [EVERYTHING]);
  requireRecent(authority);
  const userId = parseOptionalId('usr', input.userId, 'userId') ?? undefined;
  const kind = isId('app', input.sponsorId) ? 'app' : 'usr';
  const sponsorId = parseOptionalId(kind, input.sponsorId, 'sponsorId') ?? undefined;
  if (!userId && !sponsorId) throw invalidInput('userId', 'Give userId, sponsorId or both.');

  let count = AT_ONCE;
  while (count === AT_ONCE) {
    count = await guard.change(authority, async (tx) => {
      const found = await tx.sponsor.findMany({ where: { userId, sponsorId }, take: AT_ONCE });
      const ids = [...new Set(found.map((row) => row.userId))];
      await tx.sponsor.deleteMany({ where: { userId: { in: ids }, sponsorId } });
      await record(tx, authority.actor, ...ids.map((id) => vouchedFor({ userId: id })));
      return found.length;
    });
  }
}
