import { newId } from '../../base/ids.ts';
import type { Prisma, RoleAssignment } from '../../generated/prisma/client.ts';
import type { Transaction } from '../../infra/db/database.ts';
import { record, type Actor } from '../record.ts';
import { assigned, unassigned } from './events.ts';

export interface ScopedRole {
  roleId: string;
  workspaceId?: string | null;
}

/** One of `userId`, `groupId` and `applicationId` is set. */
export interface NewAssignment extends ScopedRole {
  userId?: string | null;
  groupId?: string | null;
  applicationId?: string | null;
}

/** Skips those that exist, and returns the others. Call it inside `AccessGuard.change`. */
export async function insertAssignments(
  tx: Transaction,
  actor: Actor,
  tenantId: string,
  wanted: readonly NewAssignment[],
): Promise<RoleAssignment[]> {
  if (wanted.length === 0) return [];
  const made = await tx.roleAssignment.createManyAndReturn({
    data: wanted.map(({ roleId, userId, groupId, applicationId, workspaceId }) => ({
      id: newId('ras'),
      tenantId,
      roleId,
      userId,
      groupId,
      applicationId,
      workspaceId,
    })),
    skipDuplicates: true,
  });
  await record(tx, actor, ...made.map(assigned));
  return made;
}

const BATCH_SIZE = 1000;

/** Call it inside `AccessGuard.change`. */
export async function deleteAssignments(
  tx: Transaction,
  actor: Actor,
  where: Prisma.RoleAssignmentWhereInput,
): Promise<void> {
  const removed = await tx.roleAssignment.findMany({ where });
  for (let start = 0; start < removed.length; start += BATCH_SIZE) {
    const batch = removed.slice(start, start + BATCH_SIZE);
    await tx.roleAssignment.deleteMany({ where: { id: { in: batch.map((row) => row.id) } } });
    await record(tx, actor, ...batch.map(unassigned));
  }
}
