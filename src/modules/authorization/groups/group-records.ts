// Changes to groups within a transaction, for the API and for directories alike. They check no
// permission, and run inside `AccessGuard.change`.
import { notFound } from '../../../base/errors.ts';
import { newId } from '../../../base/ids.ts';
import { changedFields, requireAtMost } from '../../../core/access/administration.ts';
import { deleteAssignments } from '../../../core/access/assignment-records.ts';
import type { GroupRule } from '../../../core/access/group-rule.ts';
import { slugFor } from '../../../core/access/naming.ts';
import { record, type Actor } from '../../../core/record.ts';
import type { Group } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import { applyRule, holdProfilesStill } from './dynamic-membership.ts';
import { groupCreated, groupDeleted, groupUpdated, memberAdded, memberRemoved } from './events.ts';

const MAX_DYNAMIC_GROUPS = 200;
const BATCH_SIZE = 1000;

export interface GroupChanges {
  displayName?: string;
  slug?: string;
  description?: string | null;
  externalId?: string | null;
  isActive?: boolean;
  rule?: GroupRule;
}

/** With a rule, the group is dynamic. */
export interface NewGroup extends GroupChanges {
  tenantId: string;
  displayName: string;
  source?: 'internal' | 'idp' | 'scim';
}

/** Given when a directory makes the change. The id of its request goes into the records. */
export interface Sync {
  correlationId: string;
}

export async function insertGroup(
  tx: Transaction,
  actor: Actor,
  fields: NewGroup,
  sync?: Sync,
): Promise<Group> {
  const id = newId('grp');
  const membershipMode = fields.rule ? 'dynamic' : 'assigned';
  if (fields.rule) {
    await holdProfilesStill(tx);
    const others = await tx.group.count({ where: { membershipMode } });
    requireAtMost(MAX_DYNAMIC_GROUPS, others + 1, 'dynamic groups');
  }
  const slug =
    fields.slug ??
    (await slugFor({ id, name: fields.displayName }, (slug) =>
      tx.group.count({ where: { slug } }),
    ));
  const group = await tx.group.create({ data: { ...fields, id, slug, membershipMode } });
  await record(
    tx,
    actor,
    groupCreated({ groupId: id, membershipMode, source: group.source, ...sync }),
  );
  if (fields.rule) await applyRule(tx, actor, group);
  return group;
}

/** Writes and records nothing if nothing differs. */
export async function updateGroup(
  tx: Transaction,
  actor: Actor,
  group: Group,
  changes: GroupChanges,
  sync?: Sync,
): Promise<Group> {
  const fields = changedFields(group, changes);
  if (fields.length === 0) return group;
  const hasNewRule = fields.includes('rule');
  if (hasNewRule) await holdProfilesStill(tx);
  const updated = await tx.group.update({
    where: { id: group.id },
    data: { ...changes, version: { increment: 1 } },
  });
  await record(tx, actor, groupUpdated({ groupId: group.id, fields, ...sync }));
  if (hasNewRule) await applyRule(tx, actor, updated);
  return updated;
}

export async function deleteGroup(
  tx: Transaction,
  actor: Actor,
  group: Group,
  sync?: Sync,
): Promise<void> {
  if (group.rule) await holdProfilesStill(tx);
  await deleteAssignments(tx, actor, { groupId: group.id });
  await tx.group.deleteMany({ where: { id: group.id } });
  await record(tx, actor, groupDeleted({ groupId: group.id, ...sync }));
}

/** Returns those who were not members yet. The cost does not depend on the size of the group. */
export function addMembers(
  tx: Transaction,
  actor: Actor,
  { id: groupId, tenantId }: Group,
  userIds: readonly string[],
  sync?: Sync,
  labelOf?: (userId: string) => string | null,
): Promise<string[]> {
  const source = sync ? 'idp_sync' : 'internal';
  return inBatches(userIds, async (batch) => {
    // In SQL, since Prisma takes long enough over a thousand rows to hold up other requests.
    const unknown = await tx.$queryRaw<unknown[]>`
      SELECT 1 FROM unnest(${batch}::text[]) AS asked (id)
      WHERE NOT EXISTS (SELECT FROM users WHERE id = asked.id AND anonymized_at IS NULL) LIMIT 1`;
    if (unknown.length > 0) throw notFound('user', 'userIds');
    const labels = batch.map((userId) => labelOf?.(userId) ?? null);
    const added = await tx.$queryRaw<{ userId: string }[]>`
      INSERT INTO group_memberships (tenant_id, group_id, user_id, source, label)
      SELECT ${tenantId}, ${groupId}, id, ${source}, label
      FROM unnest(${batch}::text[], ${labels}::text[]) AS asked (id, label)
      ON CONFLICT DO NOTHING RETURNING user_id AS "userId"`;
    await record(
      tx,
      actor,
      ...added.map(({ userId }) => memberAdded({ groupId, userId, source, ...sync })),
    );
    return added;
  });
}

/** Returns those who were members. The cost does not depend on the size of the group. */
export function removeMembers(
  tx: Transaction,
  actor: Actor,
  { id: groupId }: Group,
  userIds: readonly string[],
  sync?: Sync,
): Promise<string[]> {
  return inBatches(userIds, async (batch) => {
    const removed = await tx.$queryRaw<{ userId: string }[]>`
      DELETE FROM group_memberships WHERE group_id = ${groupId} AND user_id = ANY (${batch}::text[])
      RETURNING user_id AS "userId"`;
    await record(
      tx,
      actor,
      ...removed.map(({ userId }) => memberRemoved({ groupId, userId, ...sync })),
    );
    return removed;
  });
}

async function inBatches(
  userIds: readonly string[],
  move: (batch: string[]) => Promise<{ userId: string }[]>,
): Promise<string[]> {
  const waiting = [...new Set(userIds)];
  const moved: string[] = [];
  while (waiting.length > 0) {
    const rows = await move(waiting.splice(0, BATCH_SIZE));
    moved.push(...rows.map(({ userId }) => userId));
  }
  return moved;
}
