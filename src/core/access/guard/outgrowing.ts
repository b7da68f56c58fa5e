// Finds the accounts to which a change gives what their sponsor could not.
import { IamError } from '../../../base/errors.ts';
import { Prisma, type Sponsor } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import { record } from '../../record.ts';
import type { WaysIn } from '../../ways-in.ts';
import { giverOf, type Authority } from '../authority.ts';
import { EVERYONE } from '../compiled-policy.ts';
import type { RoleStatement } from '../differences.ts';
import { accountOutgrown } from '../events.ts';
import { Grants } from '../grants.ts';
import { overlaps } from '../permissions.ts';
import { grantsOfPrincipal } from '../user-access.ts';
import {
  allGains,
  gainsBetween,
  gainsFromStatements,
  subjectIn,
  type Gain,
  type Standing,
} from './comparison.ts';
import { changedStatements, holdersOf } from './effects.ts';
import { effectiveIn } from './judgement.ts';
import { Standings, type Observation } from './standings.ts';

const USERS_AT_ONCE = 1000;
/** What all staff or all guests are given is nobody's promotion. */
const COMMON_ROLES = [EVERYONE, 'staff', 'guest'];

type Sponsorship = Pick<Sponsor, 'userId' | 'sponsorId'>;
type Outgrown = Sponsorship & { permission: string };

/** A caller that nobody watches catches this, and still makes the part of its change that takes away. */
export class SeveralOutgrown extends IamError {}

/**
 * Ends the ways into an account that outgrows its sponsor. A change that would do so to several is
 * refused, since whoever widens a role does not expect to shut its holders out.
 */
export async function endOutgrown(
  tx: Transaction,
  waysIn: WaysIn,
  authority: Authority,
  change: Observation,
): Promise<void> {
  const [first, second] = await findOutgrown(tx, authority, change);
  if (!first) return;
  const { userId, sponsorId, permission } = first;
  if (second) {
    throw new SeveralOutgrown(
      'CONFLICT',
      `This would shut several people out. ${sponsorId} set up a way into the account ${userId}, could have kept it, and could not give ${permission}. Have an administrator vouch for the accounts (vouchForAccounts) or issue new set-up codes, or give the sponsor as much first.`,
    );
  }
  const next = { increment: 1 };
  await tx.user.update({
    where: { id: userId },
    data: {
      version: next,
      securityEpoch: next,
      mustChangePassword: false,
      passkeyContested: false,
    },
  });
  await waysIn.end(tx, authority.actor, userId, 'sponsorship_ended');
  await record(tx, authority.actor, accountOutgrown({ userId, permission }));
}

/** It stops at the second. */
async function findOutgrown(
  tx: Transaction,
  authority: Authority,
  change: Observation,
): Promise<Outgrown[]> {
  const { tenantId } = authority;
  const widened = (await changedStatements(change)).granting.filter(
    ({ role, condition }) => condition || !COMMON_ROLES.includes(role),
  );
  const reached = usersReached(change, widened);
  if (reached.length === 0) return [];
  const sponsorships = await tx.$queryRaw<Sponsorship[]>`
    SELECT user_id AS "userId", sponsor_id AS "sponsorId" FROM iam_sponsors
    WHERE sponsor_id <> ${giverOf(authority)} AND user_id IN (${Prisma.join(reached, ') UNION (', '(', ')')})`;

  const standings = new Standings(tx, change);
  const sponsors = new Map<string, Grants | undefined>();
  const outgrown = new Map<string, Outgrown>();
  for (let start = 0; start < sponsorships.length; start += USERS_AT_ONCE) {
    const batch = sponsorships.slice(start, start + USERS_AT_ONCE);
    const changes = await standings.ofEach(batch.map(({ userId }) => userId));
    for (const { userId, sponsorId } of batch) {
      const { before, after } = changes.get(userId) ?? {};
      const gains = before && after ? effectiveIn(tenantId, newGains(before, after, widened)) : [];
      if (gains.length === 0) continue;
      if (!sponsors.has(sponsorId))
        sponsors.set(sponsorId, await grantsOfPrincipal(tx, tenantId, sponsorId));
      // An operator is no user of the tenant, and is believed.
      const sponsor = sponsors.get(sponsorId);
      const excess = sponsor && gains.find((gain) => !holds(sponsor, gain));
      if (excess) outgrown.set(userId, { userId, sponsorId, permission: excess.permission });
      if (outgrown.size > 1) return [...outgrown.values()];
    }
  }
  return [...outgrown.values()];
}

/** Queries for the ids of all who may have gained something. A new user was judged whole. */
function usersReached({ writes, after }: Observation, widened: RoleStatement[]): Prisma.Sql[] {
  const assignments = [...writes.assigned, ...writes.unassigned];
  const userIds = [
    ...writes.users.keys(),
    ...assignments.flatMap(({ userId }) => userId ?? []),
    ...[...writes.joined.values(), ...writes.left.values()].flatMap((moved) => [...moved]),
  ].filter((id) => writes.users.get(id) !== null);
  const groupIds = [
    ...[...writes.groups].flatMap(([id, earlier]) => (earlier.is_active ? [] : id)),
    ...assignments.flatMap(({ groupId }) => groupId ?? []),
  ];
  const roles = widened.map(({ role }) => role);
  return [
    userIds.length > 0 &&
      Prisma.sql`SELECT json_array_elements_text(${JSON.stringify(userIds)}::text::json)`,
    groupIds.length > 0 &&
      Prisma.sql`SELECT user_id FROM group_memberships WHERE group_id = ANY (${groupIds}::text[])`,
    roles.length > 0 && holdersOf(after, roles),
  ].filter((query) => query !== false);
}

/** What the user can use now and could not before. The end of a deny gives only what is allowed. */
function newGains(before: Standing, after: Standing, widened: RoleStatement[]): Gain[] {
  const live = { ...after, holdings: subjectIn(after).holdings };
  const gains = [...gainsBetween(before, live), ...gainsFromStatements(live, widened)];
  if (gains.length === 0) return [];
  const [had, allowed] = [new Grants(before.policy, subjectIn(before)), allGains(live)];
  return gains.filter(
    (gain) =>
      !holds(had, gain) && allowed.some(({ permission }) => overlaps(permission, gain.permission)),
  );
}

function holds(grants: Grants, { permission, workspaceId, terms }: Gain): boolean {
  return grants.mayPassOn(permission, workspaceId, terms);
}
