// Reads what groups and users hold after a change, and undoes its writes to tell what they held before.
import { isId } from '../../../base/ids.ts';
import { Prisma } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import type { PolicyStatement } from '../compiled-policy.ts';
import { testsIn } from '../conditions.ts';
import { SERVICE_USER_TYPE } from '../service-accounts.ts';
import { USER_ATTRIBUTES, type UserFacts } from '../user-attributes.ts';
import type { Held, Standing } from './comparison.ts';
import type { PolicySnapshot } from './policy-snapshots.ts';
import type { Assignment, StoredRow, Writes } from './writes.ts';

const USERS_AT_ONCE = 5000;
const COLUMNS: Record<keyof UserFacts, string> = { id: 'id', ...USER_ATTRIBUTES };

export interface Observation {
  writes: Writes;
  before: PolicySnapshot;
  after: PolicySnapshot;
}
type Moment = 'before' | 'after';

interface UserStanding extends Standing {
  user: UserFacts;
  email: unknown;
  /** When it moves, the user's sign-ins in progress and mailed links are void. */
  securityEpoch: unknown;
  /** When the account can next be used: 0 is now, and Infinity is never. */
  barredUntil: number;
  /** Nobody has ever come in, and the invitation is cancelled. Only a new grant can open it. */
  isWithdrawn?: boolean;
}

/** A user who does not exist at one of the moments, or is erased, has no standing then. */
export type UserChange = Record<Moment, UserStanding | undefined>;

interface GroupChange extends Record<Moment, Standing> {
  id: string;
  rules: [before: unknown, after: unknown];
}

interface UserRow {
  id: string;
  /** Null if the user was deleted. */
  row: StoredRow | null;
  assignments: [roleId: string, workspaceId: string | null][];
  groupIds: string[];
  isWithdrawn: boolean | null;
}

type ScopedRole = Pick<Assignment, 'roleId' | 'workspaceId'>;

interface GroupRow {
  id: string;
  isActive: boolean;
  rule: unknown;
  assignments: ScopedRole[];
}

/** The fields of a user on which these statements depend. */
export function attributesReadBy(
  statements: readonly Pick<PolicyStatement, 'condition'>[],
): (keyof UserFacts)[] {
  const paths = statements
    .flatMap(({ condition }) => (condition ? testsIn(condition) : []))
    .flatMap(({ attribute, valueFrom = '' }) => {
      const both = [attribute, valueFrom];
      // "Their own records" is the same for everyone.
      const isOwn = both.includes('user.id') && both.some((path) => path.startsWith('attributes.'));
      return isOwn ? [] : both;
    });
  return (Object.keys(COLUMNS) as (keyof UserFacts)[]).filter((name) =>
    paths.includes(`user.${name}`),
  );
}

/** A service account is judged as an active user with an empty profile. */
function asService(found: UserRow): UserRow {
  const row = { id: found.id, status: 'active', source: 'internal', user_type: SERVICE_USER_TYPE };
  return { ...found, row };
}

export class Standings {
  readonly #tx: Transaction;
  readonly #change: Observation;
  readonly #attributes: (keyof UserFacts)[];
  /** By the id of the user or group. */
  readonly #assigned: Map<string | null, Assignment[]>;
  readonly #unassigned: Map<string | null, Assignment[]>;
  /** Null for one that was deleted. */
  readonly #groups = new Map<string, GroupRow | null>();
  readonly #now = Date.now();

  constructor(tx: Transaction, change: Observation) {
    const { writes, before, after } = change;
    const byPrincipal = (rows: Assignment[]): Map<string | null, Assignment[]> =>
      Map.groupBy(
        // Every question about a deleted workspace is refused, so its roles leave nothing behind.
        rows.filter(({ workspaceId }) => !writes.deletedWorkspaces.has(workspaceId ?? '')),
        ({ userId, groupId }) => userId ?? groupId,
      );
    this.#tx = tx;
    this.#change = change;
    this.#attributes = attributesReadBy([
      ...before.policy.source.rules,
      ...(after === before ? [] : after.policy.source.rules),
    ]);
    this.#assigned = byPrincipal(writes.assigned);
    this.#unassigned = byPrincipal(writes.unassigned);
  }

  /** The groups that were written, or whose roles were. */
  async ofGroups(): Promise<GroupChange[]> {
    const { writes } = this.#change;
    const ids = new Set([...writes.groups.keys(), ...this.#principals('groupId')]);
    await this.#readGroups(ids);
    return [...ids].map((id) => {
      const at = (moment: Moment): Standing => ({
        policy: this.#change[moment].policy,
        user: undefined,
        holdings: this.#heldThrough(id, moment),
      });
      const rule = this.#groups.get(id)?.rule ?? undefined;
      const earlier = writes.groups.get(id);
      return {
        id,
        before: at('before'),
        after: at('after'),
        rules: [earlier ? earlier.rule : rule, rule],
      };
    });
  }

  /** The users whom the writes name, and those whom the queries find. One stands for all who fare alike. */
  async ofUsers(reached: Prisma.Sql[]): Promise<UserChange[]> {
    const { joined, left, users } = this.#change.writes;
    await this.#readGroups([...joined.keys(), ...left.keys()]);
    const moves = [...joined, ...left].filter(
      ([id]) => this.#heldThrough(id, 'before').length + this.#heldThrough(id, 'after').length > 0,
    );
    const named = [
      ...new Set([
        ...users.keys(),
        ...this.#principals('userId'),
        ...moves.flatMap(([, userIds]) => [...userIds]),
      ]),
    ];

    const distinct = new Map<string, UserChange>();
    const add = (rows: UserRow[]): void => {
      for (const row of rows) {
        const change = { before: this.#userBefore(row), after: this.#userAfter(row) };
        distinct.set(this.#likeness(change), change);
      }
    };
    for (let start = 0; start < named.length; start += USERS_AT_ONCE) {
      const batch = named.slice(start, start + USERS_AT_ONCE);
      add(await this.#readUsers(Prisma.sql`SELECT unnest(${batch}::text[])`, false));
    }
    if (reached.length > 0) {
      const others = Prisma.sql`(${Prisma.join(reached, ') UNION (')}) EXCEPT SELECT unnest(${named}::text[])`;
      add(await this.#readUsers(others, true));
    }
    return [...distinct.values()];
  }

  /** The same for each of these users, by id. */
  async ofEach(ids: string[]): Promise<Map<string, UserChange>> {
    const { joined, left } = this.#change.writes;
    await this.#readGroups([...joined.keys(), ...left.keys()]);
    const rows = await this.#readUsers(Prisma.sql`SELECT unnest(${ids}::text[])`, false);
    return new Map(
      rows.map((row) => [row.id, { before: this.#userBefore(row), after: this.#userAfter(row) }]),
    );
  }

  /** What the users whom the queries find hold now. */
  async present(queries: Prisma.Sql[]): Promise<Standing[]> {
    if (queries.length === 0) return [];
    const rows = await this.#readUsers(Prisma.join(queries, ') UNION (', '(', ')'), true);
    return rows.flatMap((row) => this.#userAfter(row) ?? []);
  }

  #principals(kind: 'userId' | 'groupId'): string[] {
    return [...this.#assigned.values(), ...this.#unassigned.values()].flatMap(
      ([first]) => first?.[kind] ?? [],
    );
  }

  async #readUsers(ids: Prisma.Sql, oneOfEachKind: boolean): Promise<UserRow[]> {
    const read = ['status', ...this.#attributes.map((name) => COLUMNS[name])];
    const columnsOf = (names: string[]): Prisma.Sql =>
      Prisma.raw([...new Set(names)].map((name) => `u.${name}`).join());
    const distinct = oneOfEachKind
      ? Prisma.sql`DISTINCT ON (a.assignments, m."groupIds", ${columnsOf(read)})`
      : Prisma.empty;
    const shown = columnsOf([
      ...read,
      'id',
      'locked_until',
      'primary_email',
      'security_epoch',
      'source',
      'user_type',
    ]);
    const rows = await this.#tx.$queryRaw<UserRow[]>`
      SELECT ${distinct} wanted.id, a.assignments, m."groupIds",
        (SELECT to_jsonb(shown) FROM (SELECT ${shown}) shown WHERE u.id IS NOT NULL) AS row,
        u.status IN ('invited', 'disabled') AND u.last_login_at IS NULL AND a.assignments = '[]' AND (
          SELECT bool_and(status = 'cancelled') FROM invitations WHERE user_id = u.id) AS "isWithdrawn"
      FROM (${ids}) wanted (id)
      LEFT JOIN LATERAL (SELECT * FROM users WHERE id = wanted.id LIMIT 1) u ON true
      CROSS JOIN LATERAL (
        SELECT coalesce(jsonb_agg(jsonb_build_array(role_id, workspace_id) ORDER BY role_id, workspace_id), '[]')
        FROM (
          SELECT role_id, workspace_id FROM role_assignments WHERE user_id = wanted.id
          UNION ALL SELECT role_id, workspace_id FROM role_assignments
          WHERE u.id IS NULL AND user_id IS NULL AND group_id IS NULL AND application_id = wanted.id) held) a (assignments)
      CROSS JOIN LATERAL (
        SELECT coalesce(array_agg(group_id ORDER BY group_id), '{}')
        FROM group_memberships WHERE user_id = wanted.id) m ("groupIds")`;
    await this.#readGroups(rows.flatMap(({ groupIds }) => groupIds));
    return rows.map((found) => (isId('app', found.id) ? asService(found) : found));
  }

  async #readGroups(wanted: Iterable<string>): Promise<void> {
    const ids = [...new Set(wanted)].filter((id) => !this.#groups.has(id));
    if (ids.length === 0) return;
    const rows = await this.#tx.$queryRaw<GroupRow[]>`
      SELECT id, is_active AS "isActive", rule, (
        SELECT coalesce(jsonb_agg(jsonb_build_object('roleId', role_id, 'workspaceId', workspace_id)), '[]')
        FROM role_assignments WHERE group_id = groups.id) AS assignments
      FROM groups WHERE id = ANY (${ids}::text[])`;
    for (const id of ids) this.#groups.set(id, null);
    for (const row of rows) this.#groups.set(row.id, row);
  }

  #userAfter(user: UserRow): UserStanding | undefined {
    const standing = this.#standing('after', user, user.row, user.groupIds);
    return standing && { ...standing, isWithdrawn: user.isWithdrawn ?? false };
  }

  #userBefore(user: UserRow): UserStanding | undefined {
    const { users, joined, left } = this.#change.writes;
    const { id } = user;
    const groupIds = user.groupIds.filter((groupId) => !joined.get(groupId)?.has(id));
    for (const [groupId, userIds] of left) if (userIds.has(id)) groupIds.push(groupId);
    return this.#standing('before', user, users.has(id) ? users.get(id) : user.row, groupIds);
  }

  #standing(
    moment: Moment,
    { id, assignments }: UserRow,
    row: StoredRow | null | undefined,
    groupIds: string[],
  ): UserStanding | undefined {
    if (!row || row.status === 'anonymized') return undefined;
    const shown: (keyof UserFacts)[] = ['id', 'source', 'userType', ...this.#attributes];
    const direct = assignments.map(([roleId, workspaceId]) => ({ roleId, workspaceId }));
    return {
      policy: this.#change[moment].policy,
      // No condition reads the fields that are left out.
      user: Object.fromEntries(
        shown.map((name) => [name, row[COLUMNS[name]] ?? null]),
      ) as UserFacts,
      holdings: [
        ...this.#assignedTo(id, direct, moment),
        ...groupIds.flatMap((groupId) => this.#heldThrough(groupId, moment)),
      ],
      email: row.primary_email,
      securityEpoch: row.security_epoch,
      barredUntil: this.#barredUntil(row),
    };
  }

  #barredUntil({ status, locked_until: until }: StoredRow): number {
    if (status === 'disabled') return Infinity;
    if (status !== 'locked') return 0;
    const end = typeof until === 'string' ? Date.parse(until) : Number.MAX_VALUE;
    return end > this.#now ? end : 0;
  }

  #heldThrough(groupId: string, moment: Moment): Held[] {
    const group = this.#groups.get(groupId);
    const earlier = moment === 'before' ? this.#change.writes.groups.get(groupId) : undefined;
    const isDormant = !(earlier ? earlier.is_active : group?.isActive);
    return this.#assignedTo(groupId, group?.assignments ?? [], moment).map((held) => ({
      ...held,
      groupId,
      isDormant,
    }));
  }

  #assignedTo(principalId: string, present: ScopedRole[], moment: Moment): Held[] {
    const added = this.#assigned.get(principalId) ?? [];
    const isNew = ({ roleId, workspaceId }: ScopedRole): boolean =>
      added.some((row) => row.roleId === roleId && row.workspaceId === workspaceId);
    const roles =
      moment === 'after'
        ? present
        : [...present.filter((role) => !isNew(role)), ...(this.#unassigned.get(principalId) ?? [])];
    const { roleNames } = this.#change[moment];
    return roles.map(({ roleId, workspaceId }) => {
      const role = roleNames.get(roleId);
      if (role === undefined) throw new Error('A role was written without a new revision.');
      return { role, roleId, workspaceId };
    });
  }

  #likeness({ before, after }: UserChange): string {
    const outline = (standing: UserStanding | undefined): unknown =>
      standing && [
        standing.holdings,
        String(standing.barredUntil),
        standing.isWithdrawn,
        standing.user.source,
        this.#attributes.map((name) => standing.user[name]),
      ];
    return JSON.stringify([
      outline(before),
      outline(after),
      before?.email === after?.email,
      before?.securityEpoch === after?.securityEpoch,
    ]);
  }
}
