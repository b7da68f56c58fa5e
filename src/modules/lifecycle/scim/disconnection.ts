import { requireHeld, requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { AccessGuard } from '../../../core/access/guard/guard.ts';
import { EVERYTHING } from '../../../core/access/permissions.ts';
import { requireRecent } from '../../../core/access/step-up.ts';
import { record, type Actor } from '../../../core/record.ts';
import type { Resolvers } from '../../../generated/graphql.ts';
import { Prisma } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import { rememberRecords } from '../../authentication/sso/former-names.ts';
import { refreshDynamicGroups } from '../../authorization/groups/dynamic-membership.ts';
import { groupUpdated } from '../../authorization/groups/events.ts';
import { userUpdated } from '../../identity/accounts/events.ts';
import { IS_ORPHANED } from '../../identity/accounts/profile.ts';
import { NEXT_VERSION } from '../../identity/accounts/user-records.ts';

const AT_ONCE = 1000;
const LOCAL = { source: 'internal', externalId: null, ...NEXT_VERSION };
const FIELDS = ['source', 'externalId'];

interface Dependencies {
  guard: AccessGuard;
  secrets: Secrets;
}

export function disconnectionResolvers(deps: Dependencies): Resolvers {
  return {
    Mutation: {
      async disconnectDirectory(_, __, request) {
        await disconnectDirectory(deps, await request.caller());
        return {};
      },
    },
  };
}

/** It goes in batches, so a call that was cut short can be made again. */
async function disconnectDirectory(
  { guard, secrets }: Dependencies,
  authority: Authority,
): Promise<void> {
  requirePermission(authority, 'scim:provision');
  requireHeld(authority, [EVERYTHING]);
  requireRecent(authority);
  for (const release of [releaseGroups, releaseUsers]) {
    let count = AT_ONCE;
    while (count === AT_ONCE)
      count = await guard.change(authority, (tx) => release(tx, authority.actor, secrets));
  }
  // Another directory's ids mean other people.
  await guard.change(authority, (tx) =>
    tx.user.updateMany({
      where: { formerExternalId: { not: null } },
      data: { formerExternalId: null },
    }),
  );
  await guard.change(authority, (tx) =>
    tx.user.updateMany({
      where: { status: 'disabled', source: 'internal', disabledBy: { startsWith: 'directory' } },
      data: { disabledBy: 'administrator' },
    }),
  );
}

async function releaseGroups(tx: Transaction, actor: Actor): Promise<number> {
  const groups = await tx.group.findMany({ where: { source: 'scim' }, take: AT_ONCE });
  const ids = groups.map(({ id }) => id);
  await tx.group.updateMany({ where: { id: { in: ids } }, data: LOCAL });
  await record(tx, actor, ...ids.map((groupId) => groupUpdated({ groupId, fields: FIELDS })));
  return ids.length;
}

async function releaseUsers(tx: Transaction, actor: Actor, secrets: Secrets): Promise<number> {
  const isLeft = Prisma.sql`source = 'scim' OR (${IS_ORPHANED})`;
  const users = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM users WHERE ${isLeft} LIMIT ${AT_ONCE} FOR NO KEY UPDATE`;
  const ids = users.map(({ id }) => id);
  if (ids.length === 0) return 0;
  await tx.user.updateMany({ where: { id: { in: ids } }, data: LOCAL });
  await rememberRecords({ tx, secrets }, ids, { signsIn: true });
  await tx.scimUser.deleteMany({ where: { userId: { in: ids } } });
  await record(tx, actor, ...ids.map((userId) => userUpdated({ userId, fields: FIELDS })));
  await refreshDynamicGroups(tx, actor, ids);
  return ids.length;
}
