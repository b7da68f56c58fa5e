import { isId } from '../../../base/ids.ts';
import { mapPaced, pacer } from '../../../base/pace.ts';
import { requireAtMost } from '../../../core/access/administration.ts';
import { Prisma, type Group } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import { addMembers, removeMembers } from '../../authorization/groups/group-records.ts';
import { ScimError } from './errors.ts';
import { filterAsSql, type Source } from './filter-sql.ts';
import type { Filter } from './filter.ts';
import type { Operation } from './patch.ts';
import type { Directory } from './resources.ts';
import { MEMBERS } from './schemas.ts';
import { oneLine } from './user-profile.ts';
import { readValue, type Complex } from './values.ts';

/** So that a request ends well within the time that one transaction may take. */
const MAX_MOVED = 20_000;
const MAX_SEARCHES = 20;

/** A row of `group_memberships`, as `m`. */
export const MEMBER_SOURCE: Source = {
  columns: { value: Prisma.sql`m.user_id`, display: Prisma.sql`m.label`, type: Prisma.sql`'User'` },
};

/** The net effect of a request's operations. */
interface Outcome {
  /** By user id: the entry to add, or null to remove them. */
  named: Map<string, Complex | null>;
  /** Those who match one of these go, unless they are named. No filter matches everyone. */
  dropped: (Filter | undefined)[];
}

/**
 * Returns whether anyone joined or left. The present members are read only for an operation that
 * does not name whom it removes, so that naming a member costs the same in a group of any size.
 */
export async function changeMembers(
  tx: Transaction,
  directory: Directory,
  group: Group,
  operations: readonly Operation[],
  { onlyRemoves = false } = {},
): Promise<boolean> {
  const { actor, sync } = directory;
  const { named, dropped } = await outcomeOf(operations);
  const [staying, leaving]: [string[], string[]] = [[], []];
  named.forEach((entry, userId) => (entry ? staying : leaving).push(userId));
  for (const filter of dropped) {
    const matching = Prisma.sql`
      SELECT user_id AS id FROM group_memberships m WHERE group_id = ${group.id} AND ${filterAsSql(filter, MEMBER_SOURCE)}`;
    for (const id of await idsOf(tx, matching)) if (!named.has(id)) leaving.push(id);
  }
  const joining = onlyRemoves ? [] : await newcomersAmong(tx, group, staying);
  requireAtMost(
    MAX_MOVED,
    joining.length + leaving.length,
    'members who join or leave in one request',
  );

  const left = await removeMembers(tx, actor, group, leaving, sync);
  const labelOf = (userId: string): string | null => oneLine(named.get(userId)?.display);
  await addMembers(tx, actor, group, joining, sync, labelOf);
  return left.length + joining.length > 0;
}

async function outcomeOf(operations: readonly Operation[]): Promise<Outcome> {
  const pace = pacer();
  const outcome: Outcome = { named: new Map(), dropped: [] };
  const name = (entries: Complex[], isMember: boolean): Promise<unknown> =>
    mapPaced(entries, (entry) => {
      if (isId('usr', entry.value)) outcome.named.set(entry.value, isMember ? entry : null);
    });
  for (const { op, chain, filter, value } of operations) {
    if (chain.length > 1)
      throw new ScimError('invalidPath', 'A member can only be added or removed whole.');
    const given = ((await readValue(MEMBERS, value)) ?? []) as Complex[];
    const picked = filter && membersNamedBy(filter);
    if (op !== 'add' && picked) await name(picked, false);
    else if (op !== 'add' && filter) {
      if (outcome.named.size > 0)
        throw new ScimError(
          'invalidFilter',
          'A filter on more than value must come before other operations on members.',
        );
      requireAtMost(
        MAX_SEARCHES,
        outcome.dropped.push(filter),
        'filters on more than value in one request',
      );
    } else if (op === 'replace' || (op === 'remove' && (value ?? null) === null)) {
      outcome.named.clear();
      outcome.dropped = [undefined];
    }
    await name(given, op !== 'remove');
    await pace();
  }
  return outcome;
}

/** For `value eq "…"`, and for several joined by `or`. */
function membersNamedBy(filter: Filter): Complex[] | undefined {
  if (filter.op === 'eq')
    return filter.chain[0]?.name === 'value' ? [{ value: filter.value }] : undefined;
  const parts = filter.op === 'or' ? filter.filters.map(membersNamedBy) : [undefined];
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** An id of nobody is passed over, or one deleted user or nested group would hold up all the others for good. */
async function newcomersAmong(
  tx: Transaction,
  { id: groupId }: Group,
  userIds: string[],
): Promise<string[]> {
  if (userIds.length === 0) return [];
  return idsOf(
    tx,
    Prisma.sql`
    SELECT wanted AS id FROM string_to_table(${userIds.join(',')}, ',') wanted
    WHERE (SELECT true FROM group_memberships WHERE group_id = ${groupId} AND user_id = wanted) IS NULL
      AND (SELECT anonymized_at IS NULL FROM users WHERE id = wanted)`,
  );
}

/** As one text, since Prisma would convert as many rows or parameters without a pause. */
async function idsOf(tx: Transaction, query: Prisma.Sql): Promise<string[]> {
  const [{ ids }] = await tx.$queryRaw<[{ ids: string | null }]>`
    SELECT string_agg(id, ',') AS ids FROM (${query}) found`;
  return ids?.split(',') ?? [];
}
