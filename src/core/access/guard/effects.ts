// Works out what a change does to each role, group and user that it touches, and to strangers.
import { isDeepStrictEqual } from 'node:util';
import { Prisma } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import type { TenantSettings } from '../../settings/settings.ts';
import { EVERYONE, type CompiledPolicy } from '../compiled-policy.ts';
import { differences, type RoleStatement } from '../differences.ts';
import type { Holding } from '../engine.ts';
import { EVERYTHING } from '../permissions.ts';
import { administersAnything, administratorRoles, Rank, rankOf } from '../rank.ts';
import {
  allGains,
  gainsBetween,
  gainsFromHolding,
  gainsFromLosing,
  isDemoted,
  onlyIn,
  subjectIn,
  type Gain,
} from './comparison.ts';
import type { Effects } from './judgement.ts';
import { standingsOfNewcomers } from './newcomers.ts';
import type { PolicySnapshot } from './policy-snapshots.ts';
import { attributesReadBy, Standings, type Observation, type UserChange } from './standings.ts';

/** `letIn` are queries for the ids of users whose accounts the change opens to someone. */
export async function effectsOf(
  tx: Transaction,
  change: Observation & { letIn: Prisma.Sql[] },
): Promise<Effects> {
  const standings = new Standings(tx, change);
  const roles = await effectsOnRoles(change);
  const groups = await effectsOnGroups(standings, change);
  const settings = await effectsOfSettings(tx, change, groups.gained);
  const reached = [...groups.members, ...(roles.mayDemote ? [administrators(change)] : [])];

  const gains = [roles.gains, groups.gains, settings.gains];
  let harmedRank: Rank = Rank.ordinary;
  let takesOverAdministrator = false;
  for (const user of await standings.ofUsers(reached)) {
    const effects = effectsOnUser(user);
    gains.push(effects.gains);
    if (effects.harmedRank && effects.harmedRank > harmedRank) harmedRank = effects.harmedRank;
    takesOverAdministrator ||= effects.takesOverAdministrator ?? false;
  }
  for (const standing of await standings.present(change.letIn)) gains.push(allGains(standing));
  return { ...settings, gains: gains.flat(), harmedRank, takesOverAdministrator };
}

function effectsOnUser({ before, after }: UserChange): Effects {
  if (!before) return { gains: after ? allGains(after) : [] };
  const rank = rankOf(before.policy, subjectIn(before));
  if (!after) return { gains: [], harmedRank: rank };

  // Whoever chooses the address can reset the password, and a directory chooses the address.
  const changesHands =
    after.email !== before.email || (after.user.source === 'scim' && before.user.source !== 'scim');
  const isLetIn = changesHands || after.barredUntil < before.barredUntil;
  const isHarmed =
    after.barredUntil > before.barredUntil ||
    after.securityEpoch !== before.securityEpoch ||
    isDemoted(before, after);
  return {
    gains: [
      ...(isLetIn ? allGains(after) : []),
      ...(after.isWithdrawn ? [] : gainsBetween(before, after)),
    ],
    harmedRank: isHarmed ? rank : undefined,
    takesOverAdministrator: changesHands && administersAnything(before.policy, subjectIn(before)),
  };
}

/** The statements, by the new names of their roles, that give more and that take away. */
export async function changedStatements({
  before,
  after,
}: Observation): Promise<Record<'granting' | 'taking', RoleStatement[]>> {
  if (before === after) return { granting: [], taking: [] };
  const newNames = new Map(
    [...before.roleNames].flatMap(([id, name]) => {
      const newName = after.roleNames.get(id) ?? name;
      return newName === name ? [] : [[name, newName] as const];
    }),
  );
  const { added, dropped } = await differences(before.policy, after.policy, newNames);
  const only = (wanted: RoleStatement['effect'], statements: RoleStatement[]): RoleStatement[] =>
    statements.filter(({ effect }) => effect === wanted);
  return {
    granting: [...only('ALLOW', added), ...only('DENY', dropped)],
    taking: [...only('DENY', added), ...only('ALLOW', dropped)],
  };
}

/** Anyone may come to hold a role, so what it gains is judged whether or not somebody holds it now. */
async function effectsOnRoles(change: Observation): Promise<{ gains: Gain[]; mayDemote: boolean }> {
  const { before, after } = change;
  if (before === after) return { gains: [], mayDemote: false };
  const created = [...after.roleNames].flatMap(([id, name]) =>
    before.roleNames.has(id) ? [] : name,
  );
  const { granting, taking } = await changedStatements(change);
  return {
    gains: granting.map(({ permission, role }) => ({
      permission,
      isUnheld: created.includes(role),
    })),
    mayDemote: taking.some(
      ({ effect, permission }) => effect === 'DENY' || permission === EVERYTHING,
    ),
  };
}

/**
 * The same holds for a group. Its members are read only where the outcome depends on who they are,
 * so an ordinary role is given to a large group without a look at any of them.
 */
async function effectsOnGroups(
  standings: Standings,
  change: Observation,
): Promise<{ gains: Gain[]; gained: Holding[]; members: Prisma.Sql[] }> {
  const effects = { gains: [] as Gain[], gained: [] as Holding[], members: [] as Prisma.Sql[] };
  for (const { id, before, after, rules } of await standings.ofGroups()) {
    // Under a new rule anyone may join or leave, now or later.
    const isRenewed = !isDeepStrictEqual(...rules);
    const [gained, lost] = isRenewed
      ? [after.holdings, before.holdings]
      : [onlyIn(after, before), onlyIn(before, after)];
    effects.gained.push(...gained);
    effects.gains.push(
      ...gained.flatMap((held) => gainsFromHolding(after, held)),
      ...lost.flatMap((held) => gainsFromLosing(before, held)),
    );
    const dependsOnMembers =
      onlyIn(after, before).some(({ role }) => isPersonal(change.after.policy, role)) ||
      onlyIn(before, after).some(({ role }) => administratorRoles(before.policy).includes(role));
    if (dependsOnMembers)
      effects.members.push(
        Prisma.sql`SELECT user_id FROM group_memberships WHERE group_id = ${id}`,
      );
  }
  return effects;
}

/** Whether the role denies something, which may hit an administrator, or reads its holder's profile. */
function isPersonal(policy: CompiledPolicy, role: string): boolean {
  const statements = policy.about(role);
  return (
    statements.some(({ effect }) => effect === 'DENY') || attributesReadBy(statements).length > 0
  );
}

function administrators({ before }: Observation): Prisma.Sql {
  return holdersOf(before, administratorRoles(before.policy));
}

/** A query for the ids of those who hold one of the roles, in any workspace. */
export function holdersOf({ roleNames }: PolicySnapshot, names: string[]): Prisma.Sql {
  if (names.includes(EVERYONE)) return Prisma.sql`SELECT id FROM users`;
  const ids = [...roleNames].flatMap(([id, name]) => (names.includes(name) ? id : []));
  return Prisma.sql`
    SELECT coalesce(a.user_id, a.application_id, m.user_id) FROM role_assignments a
    LEFT JOIN group_memberships m ON m.group_id = a.group_id
    WHERE a.role_id = ANY (${ids}::text[])`;
}

/** While sign-up is on, any stranger holds what a guest with an empty profile does. */
async function effectsOfSettings(
  tx: Transaction,
  { writes, after: { policy } }: Observation,
  gainedByGroups: Holding[],
): Promise<Effects> {
  if (!writes.settings && gainedByGroups.length === 0) return { gains: [] };
  const after = ((await tx.tenantSettings.findFirst())?.overrides ?? {}) as Partial<TenantSettings>;
  const before: Partial<TenantSettings> = writes.settings ?? after;
  const addsRedirectUri = after.redirectUris?.some((uri) => !before.redirectUris?.includes(uri));
  if (!after.allowRegistration) return { gains: [], addsRedirectUri };

  const guest = { facts: { userType: 'guest' }, grants: [{ role: 'guest' }] };
  const gains = (await standingsOfNewcomers(tx, policy, [guest])).flatMap((stranger) =>
    before.allowRegistration
      ? gainedByGroups
          .filter(({ groupId }) => stranger.holdings.some((held) => held.groupId === groupId))
          .flatMap((held) => gainsFromHolding(stranger, held))
      : allGains(stranger),
  );
  return { gains, addsRedirectUri };
}
