// What a transaction wrote to the tables of access, as the database's own triggers noted it.
import type { RoleAssignment } from '../../../generated/prisma/client.ts';
import { takeTurns, type Transaction } from '../../../infra/db/database.ts';

/** The id of a service account stands in `userId`. */
export type Assignment = Pick<
  RoleAssignment,
  'id' | 'userId' | 'groupId' | 'roleId' | 'workspaceId'
>;

/** A row by its column names, without those that are NULL. */
export type StoredRow = { id: string } & Record<string, unknown>;

/** The net effect: what was added and then removed again is in neither list. */
export interface Writes {
  /** Of the policy, afterwards. */
  revision: string | null;
  /** Whether any account of the tenant has a sponsor, afterwards. */
  hasSponsors: boolean;
  assigned: Assignment[];
  unassigned: Assignment[];
  /** User ids by group id. */
  joined: Map<string, Set<string>>;
  left: Map<string, Set<string>>;
  /** Each user who was written, as they were before. Null for a new one. */
  users: Map<string, StoredRow | null>;
  /** Each group that was changed or deleted, as it was before. */
  groups: Map<string, StoredRow>;
  deletedWorkspaces: Set<string>;
  /** The overrides from before, if the settings were written. */
  settings: object | undefined;
}

type Note = { operation: 'INSERT' | 'UPDATE' | 'DELETE' } & (
  | { table: 'role_assignments'; rows: Assignment[] }
  | { table: 'group_memberships'; rows: { groupId: string; userIds: string[] }[] }
  | { table: 'users' | 'groups' | 'workspaces'; rows: StoredRow[] }
  | { table: 'tenant_settings'; rows: { overrides?: object }[] }
);

/** Waits for the tenant's turn, and returns the revision of its policy. */
export async function watchWrites(tx: Transaction): Promise<string | null> {
  const [{ revision }] = await tx.$queryRaw<[Pick<Writes, 'revision'>]>`
    SELECT iam_watch_access() AS revision`;
  return revision;
}

/** Waits for that turn outside the guard. Call it before locking any row. */
export function awaitTurn(tx: Transaction): Promise<void> {
  return takeTurns(tx, 'administrators');
}

export async function readWrites(tx: Transaction): Promise<Writes> {
  const [{ notes, ...present }] = await tx.$queryRaw<
    [{ notes: string } & Pick<Writes, 'revision' | 'hasSponsors'>]
  >`
    SELECT current_setting('app.access_changes') AS notes,
      (SELECT revision FROM access_revisions) AS revision, EXISTS (SELECT FROM iam_sponsors) AS "hasSponsors"`;
  const [assigned, unassigned] = [new Map<string, Assignment>(), new Map<string, Assignment>()];
  const writes: Omit<Writes, 'assigned' | 'unassigned'> = {
    ...present,
    joined: new Map(),
    left: new Map(),
    users: new Map(),
    groups: new Map(),
    deletedWorkspaces: new Set(),
    settings: undefined,
  };
  // The first note only marks the start.
  for (const note of (JSON.parse(`[${notes}]`) as Note[]).slice(1)) {
    const adds = note.operation === 'INSERT';
    switch (note.table) {
      case 'role_assignments':
        for (const row of note.rows)
          if (adds || !assigned.delete(row.id)) (adds ? assigned : unassigned).set(row.id, row);
        break;
      case 'group_memberships':
        for (const { groupId, userIds } of note.rows) {
          const [done, undone] = adds ? [writes.joined, writes.left] : [writes.left, writes.joined];
          const moved = done.get(groupId) ?? new Set();
          for (const id of userIds) if (!undone.get(groupId)?.delete(id)) moved.add(id);
          done.set(groupId, moved);
        }
        break;
      case 'users':
        for (const row of note.rows)
          if (!writes.users.has(row.id)) writes.users.set(row.id, adds ? null : row);
        break;
      case 'groups':
        for (const row of note.rows) if (!writes.groups.has(row.id)) writes.groups.set(row.id, row);
        break;
      case 'workspaces':
        for (const { id } of note.rows) writes.deletedWorkspaces.add(id);
        break;
      case 'tenant_settings':
        writes.settings ??= note.rows[0]?.overrides ?? {};
    }
  }
  return { ...writes, assigned: [...assigned.values()], unassigned: [...unassigned.values()] };
}
