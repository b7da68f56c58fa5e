// Release 0.1.0 made a second account when a provider named someone otherwise than their directory did.
import { IamError, notFound } from '../../../base/errors.ts';
import { parseId } from '../../../base/ids.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { EntityLookup } from '../../../core/access/entities.ts';
import type { AccessGuard } from '../../../core/access/guard/guard.ts';
import { record } from '../../../core/record.ts';
import type { MoveSsoLinkInput, Resolvers } from '../../../generated/graphql.ts';
import type { User } from '../../../generated/prisma/client.ts';
import type { Database, Transaction } from '../../../infra/db/database.ts';
import { PROVIDER_PREFIX, requireSsoManager, requireUnretired } from './connection-records.ts';
import { linkMoveRequested } from './events.ts';

interface Services {
  database: Database;
  guard: AccessGuard;
  findUser: EntityLookup<User>;
}

interface Pair {
  linkId: string;
  duplicateId: string;
  provisionedId: string;
  isMoving: boolean;
}

export function duplicateResolvers({ database, guard, findUser }: Services): Resolvers {
  return {
    Query: {
      async likelyDuplicates(_, __, request) {
        const caller = await request.caller();
        requirePermission(caller, 'sso:read');
        requirePermission(caller, 'user:read');
        const pairs = await database.inTenant(caller.scope, findPairs);
        return Promise.all(
          pairs.map(async (pair) => ({
            ...pair,
            duplicate: await findUser(request, pair.duplicateId),
            provisioned: await findUser(request, pair.provisionedId),
          })),
        );
      },
    },
    Mutation: {
      async moveSsoLink(_, { input }, request) {
        await moveLink(guard, await request.caller(), input);
        return {};
      },
    },
  };
}

function findPairs(tx: Transaction): Promise<Pair[]> {
  return tx.$queryRaw<Pair[]>`
    WITH made AS (
      SELECT l.id, l.user_id, l.external_subject, l.moving_to, u.primary_email COLLATE "default" AS email, u.employee_id
      FROM external_identities l JOIN users u ON u.id = l.user_id AND u.source = 'idp'
      JOIN sso_connections c ON l.provider = 'sso:' || c.id AND c.retired_at IS NULL)
    SELECT id AS "linkId", user_id AS "duplicateId", other AS "provisionedId", moving_to IS NOT NULL AS "isMoving"
    FROM (
      SELECT m.*, s.user_id AS other FROM made m JOIN scim_users s ON s.external_id = m.external_subject
      UNION SELECT m.*, s.user_id FROM made m JOIN scim_users s ON s.user_name = lower(m.external_subject)
      UNION SELECT m.*, s.user_id FROM made m JOIN scim_users s ON s.user_name = m.email
      UNION SELECT m.*, a.user_id FROM made m JOIN iam_scim_addresses a ON a.address = m.email COLLATE "C"
      UNION SELECT m.*, s.user_id FROM made m JOIN iam_former_names f ON f.heir_id = m.user_id
        JOIN scim_users s ON s.user_id = f.user_id
      UNION SELECT m.*, p.id FROM made m JOIN users p ON p.employee_id = m.employee_id AND p.source = 'scim') pairs
    ORDER BY "isMoving", id, other LIMIT 100`;
}

function moveLink(
  guard: AccessGuard,
  authority: Authority,
  input: MoveSsoLinkInput,
): Promise<void> {
  requireSsoManager(authority);
  const [id, userId] = [
    parseId('ext', input.linkId, 'linkId'),
    parseId('usr', input.userId, 'userId'),
  ];
  return guard.change(authority, async (tx) => {
    const link = await tx.externalIdentity.findFirst({
      where: { id, provider: { startsWith: PROVIDER_PREFIX } },
    });
    if (!link) throw notFound('link', 'linkId');
    const connection = await requireUnretired(tx, link.provider.slice(PROVIDER_PREFIX.length));
    const user = await tx.user.findFirst({ where: { id: userId, anonymizedAt: null } });
    if (!user) throw notFound('user', 'userId');
    if (user.status === 'pending_verification')
      throw new IamError('CONFLICT', 'This sign-up is not confirmed.');
    await tx.externalIdentity.update({
      where: { id },
      data: { movingTo: userId === link.userId ? null : userId },
    });
    await record(
      tx,
      authority.actor,
      linkMoveRequested({ userId, fromUserId: link.userId, connectionId: connection.id }),
    );
  });
}
