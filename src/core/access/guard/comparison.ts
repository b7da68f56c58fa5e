// Compares what someone holds before and after a change. Nothing here reads the database.
import { EVERYONE, type CompiledPolicy, type PolicyStatement } from '../compiled-policy.ts';
import { evaluate, factsOf, holdsNoWider } from '../conditions.ts';
import type { RoleStatement } from '../differences.ts';
import type { Holding, Subject, Terms } from '../engine.ts';
import { allowsEverything, rankOf } from '../rank.ts';
import { ADMINISTRATOR } from '../roles.ts';
import type { UserFacts } from '../user-attributes.ts';

/** A permission that someone comes by, through an allow or by the end of a deny. */
export interface Gain {
  permission: string;
  workspaceId?: string | null;
  terms?: Terms;
  /** Nobody can have it yet, as with the permissions of a new role. */
  isUnheld?: boolean;
  /** For the refusal, where the caller would not think of the change as a grant. */
  cause?: string;
}

export interface Held extends Holding {
  /** It comes through a group that is switched off. Giving it is judged all the same. */
  readonly isDormant?: boolean;
}

/** What a user holds at one moment. For a group, it is what any member would hold. */
export interface Standing {
  policy: CompiledPolicy;
  user: UserFacts | undefined;
  holdings: readonly Held[];
}

const AS_ANYONE: Held = { role: EVERYONE };

/** All that the user holds, as someone gains it who is let in as that user. */
export function allGains(standing: Standing): Gain[] {
  const cause = 'Letting someone into an account counts as giving all that the account holds.';
  return [...liveHoldings(standing), AS_ANYONE]
    .flatMap((held) => gainsFromHolding(standing, held))
    .map((gain) => ({ ...gain, cause }));
}

/** A role counts even if the user had it by another way, since the new way can outlast the old. */
export function gainsBetween(before: Standing, after: Standing): Gain[] {
  const gained = onlyIn(after, before);
  const kept = [...liveHoldings(after), AS_ANYONE].filter((held) => !gained.includes(held));
  return [
    ...gained.flatMap((held) => gainsFromHolding(after, held)),
    ...onlyIn(before, after).flatMap((held) => gainsFromLosing(before, held)),
    ...kept.flatMap((held) => gainsFromProfile(before, after, held)),
  ];
}

export function gainsFromHolding(standing: Omit<Standing, 'holdings'>, held: Holding): Gain[] {
  return statementsFor(standing, held, 'ALLOW').map((allow) => gainOf(standing, held, allow));
}

export function gainsFromLosing(standing: Omit<Standing, 'holdings'>, held: Holding): Gain[] {
  const { workspaceId } = held;
  return statementsFor(standing, held, 'DENY').map(({ permission }) => ({
    permission,
    workspaceId,
    cause: 'Taking away a role that is denied it counts as giving it.',
  }));
}

/** What the user comes by when these allows are added to the policy, and these denies dropped. */
export function gainsFromStatements(standing: Standing, changed: RoleStatement[]): Gain[] {
  return [...liveHoldings(standing), AS_ANYONE].flatMap((held) =>
    changed
      .filter((statement) => statement.role === held.role && mayApply(statement, standing.user))
      .map((statement) =>
        statement.effect === 'ALLOW'
          ? gainOf(standing, held, statement)
          : { permission: statement.permission, workspaceId: held.workspaceId },
      ),
  );
}

/** Whether a way of holding `*:*` is gone, or a deny applies that did not. */
export function isDemoted(before: Standing, after: Standing): boolean {
  const losesPower = onlyIn(before, after).some(
    (held) => !held.isDormant && !held.workspaceId && allowsEverything(before.policy, before, held),
  );
  return (
    losesPower ||
    rankOf(after.policy, subjectIn(after)) < rankOf(before.policy, subjectIn(before)) ||
    hasNewDeny(before, after)
  );
}

export function subjectIn(standing: Standing): Subject {
  return {
    user: standing.user,
    holdings: liveHoldings(standing),
    isActive: true,
    isOperator: standing.user?.userType === 'platform_admin',
  };
}

function hasNewDeny(before: Standing, after: Standing): boolean {
  const deniesOf = (standing: Standing): [string, PolicyStatement][] =>
    [...liveHoldings(standing), AS_ANYONE].flatMap((held) =>
      statementsFor(standing, held, 'DENY').map((deny): [string, PolicyStatement] => [
        JSON.stringify([deny.permission, deny.condition, held.workspaceId ?? null]),
        deny,
      ]),
    );
  const known = new Map(deniesOf(before));
  return deniesOf(after).some(
    ([key, deny]) => !known.has(key) || reachesFurther(deny, after, before),
  );
}

/** A condition reads the profile, so a new profile can widen an allow or narrow a deny. */
function gainsFromProfile(before: Standing, after: Standing, held: Holding): Gain[] {
  return after.policy.about(held.role).flatMap((statement) => {
    if (statement.effect === 'ALLOW')
      return reachesFurther(statement, after, before) ? gainOf(after, held, statement) : [];
    const { permission } = statement;
    return reachesFurther(statement, before, after)
      ? { permission, workspaceId: held.workspaceId }
      : [];
  });
}

function reachesFurther({ condition }: PolicyStatement, one: Standing, other: Standing): boolean {
  return Boolean(
    condition && one.user && other.user && !holdsNoWider(condition, one.user, other.user),
  );
}

function gainOf(
  { policy, user: receiver }: Omit<Standing, 'holdings'>,
  { role, workspaceId }: Holding,
  { permission, condition }: PolicyStatement,
): Gain {
  // The built-in administrator can lift any deny, so none limits what that role gives.
  const isBound = role !== ADMINISTRATOR || Boolean(workspaceId);
  const denyRules = isBound ? plainDenyRules(policy, role) : [];
  return { permission, workspaceId, terms: { condition, receiver, denyRules } };
}

const denyRulesByRole = new WeakMap<CompiledPolicy, Map<string, Terms['denyRules']>>();

/** The rules that deny something to every holder of the role. */
function plainDenyRules(policy: CompiledPolicy, role: string): Terms['denyRules'] {
  const known = denyRulesByRole.get(policy) ?? new Map<string, Terms['denyRules']>();
  denyRulesByRole.set(policy, known);
  if (!known.has(role)) {
    const denies = [...policy.about(role), ...policy.about(EVERYONE)].filter(
      ({ effect, condition }) => effect === 'DENY' && !condition,
    );
    known.set(role, [...new Set(denies.map(({ rule }) => rule))]);
  }
  return known.get(role);
}

/** Leaves out those whose condition the user's profile rules out. */
function statementsFor(
  { policy, user }: Omit<Standing, 'holdings'>,
  { role }: Holding,
  effect: PolicyStatement['effect'],
): PolicyStatement[] {
  return policy
    .about(role)
    .filter((statement) => statement.effect === effect && mayApply(statement, user));
}

function mayApply({ condition }: PolicyStatement, user: Standing['user']): boolean {
  return !condition || evaluate(condition, factsOf(user)) !== false;
}

function liveHoldings({ holdings }: Standing): Held[] {
  return holdings.filter(({ isDormant }) => !isDormant);
}

/** The holdings that `other` lacks, or has only through a group that is switched off. */
export function onlyIn(one: Standing, other: Standing): Held[] {
  const keyOf = ({ roleId, groupId, workspaceId }: Held): string =>
    [roleId, groupId, workspaceId].join();
  const others = new Map(other.holdings.map((held) => [keyOf(held), held]));
  return one.holdings.filter((held) => {
    const match = others.get(keyOf(held));
    return !match || (match.isDormant && !held.isDormant);
  });
}
