import { isDeepStrictEqual } from 'node:util';
import { EVERYONE, type CompiledPolicy, type PolicyStatement } from './compiled-policy.ts';
import { evaluate, holdsNoWider, type Condition, type Facts } from './conditions.ts';
import { isPlatformPermission, overlaps } from './permissions.ts';
import { ADMINISTRATOR } from './roles.ts';
import type { UserFacts } from './user-attributes.ts';

/** A role that someone holds, with the way they come by it and where it counts. */
export interface Holding {
  readonly role: string;
  readonly roleId?: string;
  readonly group?: string | null;
  readonly groupId?: string | null;
  readonly workspaceId?: string | null;
}

/** Whom a question is about. A question about roles alone has no user. */
export interface Subject {
  readonly user: UserFacts | undefined;
  readonly isActive: boolean;
  readonly isOperator: boolean;
  readonly holdings: readonly Holding[];
}

/** `resource` and `action` are in lower case. */
export interface Question {
  readonly resource: string;
  readonly action: string;
  readonly workspaceId?: string | null;
  /** Undefined asks about any request, whatever its attributes. */
  readonly attributes: object | undefined;
}

/** A statement that applies, or, if it is not `certain`, one whose condition cannot be told. */
export interface Match {
  readonly statement: PolicyStatement;
  readonly holding: Holding;
  readonly certain: boolean;
}

export interface Decision {
  readonly allowed: boolean;
  readonly ground: 'inactive' | 'operators_only' | 'safeguard' | 'statement' | 'default';
  /** What settled it. By `default`, an allow that could not be told, if there was one. */
  readonly match?: Match;
}

/** The limits under which a permission is passed on. Whoever passes it on may be under the same. */
export interface Terms {
  readonly condition?: Condition;
  /** Whose profile the condition will read, if that is known. */
  readonly receiver?: UserFacts;
  /** Rules that deny something to the receiver too. */
  readonly denyRules?: readonly (string | undefined)[];
}

/** Administrators keep these whatever the policy says, so that they can always mend it. */
export const SAFEGUARDED = ['policy:read', 'policy:update'];

const AS_ANYONE: Holding = { role: EVERYONE };

/** Any deny wins, even one that cannot be told. Otherwise it takes an allow that is certain. */
export function decide(
  compiledPolicy: CompiledPolicy,
  subject: Subject,
  question: Question,
): Decision {
  const permission = `${question.resource}:${question.action}`;
  if (!subject.isActive) return { allowed: false, ground: 'inactive' };
  if (isOutOfReach(subject, permission)) return { allowed: false, ground: 'operators_only' };

  const matches = matchesOf(compiledPolicy, subject, question);
  const deny = strongest(matches, 'DENY');
  if (deny && holdsAdministratorRole(subject) && SAFEGUARDED.includes(permission)) {
    return { allowed: true, ground: 'safeguard', match: deny };
  }
  if (deny) return { allowed: false, ground: 'statement', match: deny };
  const allow = strongest(matches, 'ALLOW');
  const allowed = allow?.certain ?? false;
  return { allowed, ground: allowed ? 'statement' : 'default', match: allow };
}

export function matchesOf(
  compiledPolicy: CompiledPolicy,
  subject: Subject,
  question: Question,
): Match[] {
  const { resource, action, workspaceId = null, attributes } = question;
  const facts = { user: subject.user, workspace: { id: workspaceId }, attributes };
  return gather(holdingsIn(subject, workspaceId), facts, (role) =>
    compiledPolicy.covering(role, resource, action),
  );
}

/**
 * Whether the subject holds all that a pattern matches, whatever a request's attributes: in the
 * workspace, or with none named, in every workspace.
 */
export function holdsWholly(
  compiledPolicy: CompiledPolicy,
  subject: Subject,
  pattern: string,
  workspaceId: string | null,
  { condition, receiver, denyRules = [] }: Terms = {},
): boolean {
  const [resource = '', action = ''] = pattern.split(':');
  const workspace = workspaceId === null ? undefined : { id: workspaceId };
  const facts = { user: subject.user, workspace, attributes: undefined };
  const holdings = holdingsIn(subject, workspaceId);
  const allows = gather(holdings, facts, (role) => compiledPolicy.covering(role, resource, action));
  const denies = gather(workspace ? holdings : allHoldings(subject), facts, (role) =>
    compiledPolicy.denying(role).filter(({ permission }) => overlaps(permission, pattern)),
  );
  const isWider =
    condition && receiver && subject.user && !holdsNoWider(condition, receiver, subject.user);
  const suffices = ({ statement, certain }: Match): boolean =>
    statement.effect === 'ALLOW' &&
    (certain || (!isWider && isDeepStrictEqual(statement.condition, condition)));
  return (
    allows.some(suffices) && denies.every(({ statement }) => denyRules.includes(statement.rule))
  );
}

export function holdsAdministratorRole({ holdings }: Subject): boolean {
  return holdings.some(({ role, workspaceId }) => role === ADMINISTRATOR && !workspaceId);
}

export function isOutOfReach(subject: Subject, permission: string): boolean {
  return !subject.isOperator && isPlatformPermission(permission);
}

export function allHoldings(subject: Subject): Holding[] {
  return [...subject.holdings, AS_ANYONE];
}

export function holdingsIn(subject: Subject, workspaceId: string | null): Holding[] {
  return allHoldings(subject).filter(
    (held) => !held.workspaceId || held.workspaceId === workspaceId,
  );
}

function gather(
  holdings: Holding[],
  facts: Facts,
  statementsOf: (role: string) => readonly PolicyStatement[],
): Match[] {
  const matches: Match[] = [];
  for (const holding of holdings) {
    for (const statement of statementsOf(holding.role)) {
      const truth = statement.condition ? evaluate(statement.condition, facts) : true;
      if (truth !== false) matches.push({ statement, holding, certain: truth === true });
    }
  }
  return matches;
}

export function strongest(matches: Match[], effect: PolicyStatement['effect']): Match | undefined {
  const candidates = matches.filter(({ statement }) => statement.effect === effect);
  return candidates.find(({ certain }) => certain) ?? candidates[0];
}
