// An invitation gives no more than its sender still holds. A role that someone else has given the
// invited user since then is theirs to hold.
import { deleteAssignments } from '../../../core/access/assignment-records.ts';
import { SYSTEM_GIVER } from '../../../core/access/authority.ts';
import type { Holding } from '../../../core/access/engine.ts';
import type { Grants } from '../../../core/access/grants.ts';
import { gainsFromHolding } from '../../../core/access/guard/comparison.ts';
import { effectiveIn } from '../../../core/access/guard/judgement.ts';
import { ADMINISTRATOR, builtInRoleIds } from '../../../core/access/roles.ts';
import { grantsIn, grantsOfPrincipal } from '../../../core/access/user-access.ts';
import { record, type Actor } from '../../../core/record.ts';
import { HOLDER_GONE, type Ending, type WayIn } from '../../../core/ways-in.ts';
import type { Invitation, User } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import { removeMembers } from '../../authorization/groups/group-records.ts';
import { invitationExpired } from './events.ts';
import { OPEN } from './invitation-records.ts';

/** In `sentBy`, once the sender's ways in have ended. */
const NOBODY = 'nobody';

const ENDED_AT_ONCE = 1000;

interface Backing {
  isSound: boolean;
  /** The invited user's roles that none of their givers could give now. */
  unbackedRoleIds: string[];
}

export function giversOf({ sentBy, givenRoles }: Invitation): string[] {
  return [...new Set([sentBy ?? [], ...givenRoles.map((entry) => entry.split(' ', 1))].flat())];
}

/** A giver who is neither of the tenant nor among `operators` is taken for the system. */
export async function backingOf(
  tx: Transaction,
  user: User,
  operators: ReadonlyMap<string, Grants> = new Map(),
): Promise<Backing> {
  const stored = await tx.invitation.findFirst({ where: { userId: user.id, ...OPEN } });
  if (!stored) return { isSound: true, unbackedRoleIds: [] };
  const invitation = stored.sentBy ? stored : await withGivers(tx, stored);
  const grantsByGiver = new Map(operators);
  for (const giverId of giversOf(invitation)) {
    const grants = await grantsOfPrincipal(tx, user.tenantId, giverId);
    if (grants) grantsByGiver.set(giverId, grants);
  }

  const { compiledPolicy: policy, subject } = await grantsIn(tx, user);
  const mayGive = (giverId: string, held: Holding): boolean => {
    const grants = grantsByGiver.get(giverId);
    if (!grants) return true;
    // Terms name rules of this tenant, and an operator is under other rules.
    const isLocal = !operators.has(giverId);
    return effectiveIn(user.tenantId, gainsFromHolding({ policy, user }, held)).every(
      ({ permission, workspaceId, terms }) =>
        grants.mayPassOn(permission, workspaceId, isLocal ? terms : undefined),
    );
  };
  const unbackedRoleIds = subject.holdings.flatMap((held) => {
    const givers = invitation.givenRoles
      .map((entry) => entry.split(' '))
      .flatMap(([giverId = '', roleId]) => (roleId === held.roleId ? giverId : []));
    const isBacked = givers.length === 0 || givers.some((giverId) => mayGive(giverId, held));
    return isBacked ? [] : (held.roleId ?? []);
  });
  const sentBy = invitation.sentBy ?? SYSTEM_GIVER;
  const hasSender = sentBy !== NOBODY && (grantsByGiver.get(sentBy)?.subject.isActive ?? true);
  return { isSound: hasSender && unbackedRoleIds.length === 0, unbackedRoleIds };
}

/** For an invited user who comes in without the link, by single sign-on or through a directory. */
export async function dropUnbackedRoles(tx: Transaction, actor: Actor, user: User): Promise<void> {
  const { unbackedRoleIds } = await backingOf(tx, user);
  if (unbackedRoleIds.length === 0) return;
  const [userId, roleId] = [user.id, { in: unbackedRoleIds }];
  await deleteAssignments(tx, actor, { userId, roleId });
  const groups = await tx.group.findMany({
    where: {
      membershipMode: 'assigned',
      memberships: { some: { userId } },
      assignments: { some: { roleId } },
    },
  });
  for (const group of groups) await removeMembers(tx, actor, group, [userId]);
}

/** Release 0.1.0 stored only who invited, by pseudonym or key, and the roles that they named. */
async function withGivers(tx: Transaction, invitation: Invitation): Promise<Invitation> {
  const { invitedBy, roleIds, givenRoles } = invitation;
  if (!invitedBy) return invitation;
  const sentBy =
    (await tx.user.findFirst({ where: { pseudonym: invitedBy } }))?.id ??
    (await tx.apiKey.findFirst({ where: { id: invitedBy } }))?.createdBy;
  if (!sentBy) return invitation;
  const named = [...roleIds, (await builtInRoleIds(tx))[ADMINISTRATOR]];
  return {
    ...invitation,
    sentBy,
    givenRoles: [...givenRoles, ...named.map((id) => `${sentBy} ${id}`)],
  };
}

/** The invitations expire and keep their roles, so that someone who holds those can send them again. */
async function endSentInvitations(tx: Transaction, { actor, userId }: Ending): Promise<void> {
  const pending = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM invitations WHERE status = 'pending' AND (sent_by = ANY (${userId.in}::text[])
      OR sent_by IS NULL AND invited_by IN (
        SELECT pseudonym FROM users WHERE id = ANY (${userId.in}::text[])
        UNION ALL SELECT id FROM api_keys WHERE user_id = ANY (${userId.in}::text[])))`;
  for (let start = 0; start < pending.length; start += ENDED_AT_ONCE) {
    const where = {
      id: { in: pending.slice(start, start + ENDED_AT_ONCE).map(({ id }) => id) },
      status: 'pending',
    };
    for (const old of await tx.invitation.findMany({ where: { ...where, sentBy: null } })) {
      const { givenRoles } = await withGivers(tx, old);
      await tx.invitation.update({ where: { id: old.id }, data: { givenRoles } });
    }
    const ended = await tx.invitation.updateManyAndReturn({
      where,
      data: { status: 'expired', sentBy: NOBODY, expiresAt: new Date() },
    });
    await record(tx, actor, ...ended.map(invitationExpired));
  }
}

export const INVITATION_WAYS_IN: WayIn[] = [
  {
    name: 'Links of invitations to the user',
    tables: ['invitations'],
    endedBy: ['address_changed', ...HOLDER_GONE],
    end: (tx, { userId }) =>
      tx.invitation.updateMany({
        where: { userId, status: 'pending' },
        data: { tokenHash: null, sentAt: null, expiresAt: null },
      }),
  },
  {
    name: 'Invitations that the user sent',
    tables: ['invitations'],
    endedBy: ['user_disabled', ...HOLDER_GONE],
    end: endSentInvitations,
  },
];
