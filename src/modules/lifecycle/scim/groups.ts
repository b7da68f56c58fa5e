import { z } from 'zod';
import { IamError, notFound } from '../../../base/errors.ts';
import { line, parseInput } from '../../../base/input.ts';
import { mapPaced } from '../../../base/pace.ts';
import type { AccessGuard } from '../../../core/access/guard/guard.ts';
import { SeveralOutgrown } from '../../../core/access/guard/outgrowing.ts';
import { Prisma, type Group } from '../../../generated/prisma/client.ts';
import type { Database, Transaction } from '../../../infra/db/database.ts';
import { conflictIfTaken } from '../../../infra/db/failures.ts';
import { deleteGroup, insertGroup, updateGroup } from '../../authorization/groups/group-records.ts';
import { filterAsSql, type Source } from './filter-sql.ts';
import { changeMembers, MEMBER_SOURCE } from './members.ts';
import { patched, type Operation } from './patch.ts';
import type { Listing, ListQuery, Selection } from './query.ts';
import { locationOf, metaOf, type Directory, type Resources } from './resources.ts';
import { GROUP, MEMBERS, USER } from './schemas.ts';
import type { Complex } from './values.ts';

/** A page of groups ends early once it has this many. */
const MEMBERS_IN_A_PAGE = 50_000;

const namesForm = z.object({
  displayName: line(256),
  externalId: z.string().max(256).nullable().default(null),
});

const SOURCE: Source = {
  columns: {
    id: Prisma.sql`g.id`,
    externalId: Prisma.sql`g.external_id`,
    displayName: Prisma.sql`g.display_name`,
    'meta.created': Prisma.sql`g.created_at`,
    'meta.lastModified': Prisma.sql`g.updated_at`,
  },
  lists: {
    members: { ...MEMBER_SOURCE, rows: Prisma.sql`group_memberships m WHERE m.group_id = g.id` },
  },
};

type Row = Pick<Group, 'id' | 'displayName' | 'externalId' | 'createdAt' | 'updatedAt'>;

/** The groups that a directory has made. Administrators give them their roles. */
export class ScimGroups implements Resources {
  readonly type = GROUP;
  readonly #database: Database;
  readonly #guard: AccessGuard;
  readonly #baseUrl: string;

  constructor(database: Database, guard: AccessGuard, baseUrl: string) {
    this.#database = database;
    this.#guard = guard;
    this.#baseUrl = baseUrl;
  }

  list(
    { scope }: Directory,
    { filter, startIndex, count }: ListQuery,
    selection: Selection,
  ): Promise<Listing> {
    const matching = Prisma.sql`FROM groups g WHERE source = 'scim' AND ${filterAsSql(filter, SOURCE)}`;
    return this.#database.inTenant(scope, async (tx) => {
      const [{ total }] = await tx.$queryRaw<
        [{ total: number }]
      >`SELECT count(*)::int AS total ${matching}`;
      const rows = await tx.$queryRaw<Row[]>`
        SELECT id, display_name AS "displayName", external_id AS "externalId",
          created_at AS "createdAt", updated_at AS "updatedAt"
        ${matching} ORDER BY id OFFSET ${startIndex - 1} LIMIT ${count}`;
      const resources: Complex[] = [];
      let room = MEMBERS_IN_A_PAGE;
      for (const row of rows) {
        const members = selection.includes(MEMBERS.name)
          ? await this.#membersOf(tx, row.id)
          : undefined;
        resources.push({
          id: row.id,
          ...namesOf(row),
          members,
          meta: metaOf(this.#baseUrl, GROUP, row),
        });
        room -= members?.length ?? 0;
        if (room <= 0) break;
      }
      return { totalResults: total, resources };
    });
  }

  create(directory: Directory, resource: Complex): Promise<string> {
    const { tenantId, actor, sync } = directory;
    return this.#change(directory, async (tx) => {
      const names = parseInput(namesForm, resource);
      await requireUnusedName(tx, names.displayName);
      const group = await insertGroup(tx, actor, { ...names, tenantId, source: 'scim' }, sync);
      await changeMembers(tx, directory, group, [
        { op: 'add', chain: [MEMBERS], value: resource.members },
      ]);
      return group.id;
    });
  }

  replace(directory: Directory, id: string, resource: Complex): Promise<void> {
    return this.#update(directory, id, () => resource, [
      { op: 'replace', chain: [MEMBERS], value: resource.members },
    ]);
  }

  patch(directory: Directory, id: string, operations: Operation[]): Promise<void> {
    const { members = [], others = [] } = Object.groupBy(operations, ({ chain }) =>
      chain[0] === MEMBERS ? 'members' : 'others',
    );
    return this.#update(directory, id, (before) => patched(before, others), members);
  }

  delete(directory: Directory, id: string): Promise<void> {
    return this.#change(directory, async (tx) => {
      const group = await requireProvisioned(tx, id);

      await deleteGroup(tx, directory.actor, group, directory.sync);
    });
  }

  async #update(
    directory: Directory,
    id: string,
    rename: (before: Complex) => Complex | Promise<Complex>,
    ofMembers: Operation[],
  ): Promise<void> {
    const update = (onlyRemoves: boolean): Promise<void> =>
      this.#change(directory, async (tx) => {
        const group = await requireProvisioned(tx, id);
        const names = parseInput(namesForm, await rename(namesOf(group)));
        if (names.displayName !== group.displayName)
          await requireUnusedName(tx, names.displayName, id);
        await updateGroup(tx, directory.actor, group, names, directory.sync);
        if (await changeMembers(tx, directory, group, ofMembers, { onlyRemoves }))
          await tx.group.updateMany({ where: { id }, data: { updatedAt: new Date() } });
      });
    try {
      await update(false);
    } catch (error) {
      if (!(error instanceof SeveralOutgrown)) throw error;
      // Those who leave must not keep the group's roles until an administrator has vouched for others.
      await update(true);
      error.message += ' Nobody was added, and the rest of the request took effect.';
      throw error;
    }
  }

  #change<Result>(
    directory: Directory,
    change: (tx: Transaction) => Promise<Result>,
  ): Promise<Result> {
    return this.#guard
      .change(directory, change)
      .catch(conflictIfTaken('externalId', 'A group with this externalId exists.'));
  }

  async #membersOf(tx: Transaction, groupId: string): Promise<Complex[]> {
    // As one text, since Prisma would convert as many rows without a pause.
    const [{ members }] = await tx.$queryRaw<[{ members: string }]>`
      SELECT coalesce(json_agg(ARRAY[user_id, label] ORDER BY user_id), '[]')::text AS members
      FROM group_memberships WHERE group_id = ${groupId}`;
    return mapPaced(JSON.parse(members) as [string, string | null][], ([value, label]) => ({
      value,
      display: label ?? undefined,
      type: USER.name,
      $ref: locationOf(this.#baseUrl, USER, value),
    }));
  }
}

function namesOf({ displayName, externalId }: Row): Complex {
  return { displayName, externalId: externalId ?? undefined };
}

async function requireProvisioned(tx: Transaction, id: string): Promise<Group> {
  const group = await tx.group.findFirst({ where: { id, source: 'scim' } });
  if (!group) throw notFound('group');
  return group;
}

/** Entra and Okta both find a group by its name. */
async function requireUnusedName(tx: Transaction, name: string, ownId = ''): Promise<void> {
  const others = await tx.$executeRaw`
    SELECT FROM groups WHERE source = 'scim' AND id <> ${ownId} AND fold_case(display_name) = fold_case(${name})`;
  if (others > 0) throw new IamError('CONFLICT', 'A group with this displayName exists.');
}
