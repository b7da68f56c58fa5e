import { z } from 'zod';
import { IamError } from '../../../base/errors.ts';
import { line } from '../../../base/input.ts';
import { changedFields, requireAtMost } from '../../../core/access/administration.ts';
import { EVERYONE } from '../../../core/access/compiled-policy.ts';
import { PERMISSION_FORM } from '../../../core/access/permissions.ts';
import { revisePolicy } from '../../../core/access/policy-cache.ts';
import { record, type Actor } from '../../../core/record.ts';
import type { Role } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import { roleUpdated } from './events.ts';

const MAX_PERMISSIONS = 500;

export const permissionForm = z
  .string()
  .trim()
  .toLowerCase()
  .regex(PERMISSION_FORM, 'must be resource:action, each a lower-case name or *');

export function permissionListOf(form: z.ZodType<string>): z.ZodType<string[]> {
  return z
    .array(form)
    .max(MAX_PERMISSIONS)
    .transform((permissions) => [...new Set(permissions)]);
}

export const permissionList = permissionListOf(permissionForm);

export const roleName = line(100).refine((name) => name !== EVERYONE, 'must not be *');

export type RoleChanges = Partial<
  Pick<Role, 'name' | 'description' | 'permissions' | 'fromTemplate'>
>;

export function requireCustom(role: Role): void {
  if (role.builtIn) {
    throw new IamError(
      'READ_ONLY',
      `The role ${role.name} is built in. A policy rule can add to it or limit it.`,
    );
  }
  if (role.fromTemplate) {
    throw new IamError(
      'READ_ONLY',
      `The role ${role.name} follows an application’s template. A policy rule can add to it or limit it.`,
    );
  }
}

export function without(permissions: readonly string[], others: readonly string[]): string[] {
  return permissions.filter((permission) => !others.includes(permission));
}

/** Writes and records nothing if nothing differs. */
export async function updateRole(
  tx: Transaction,
  actor: Actor,
  role: Role,
  changes: RoleChanges,
): Promise<Role> {
  const fields = changedFields(role, changes);
  if (fields.length === 0) return role;
  const { permissions = role.permissions } = changes;
  requireAtMost(MAX_PERMISSIONS, permissions.length, 'permissions in a role');
  const updated = await tx.role.update({
    where: { id: role.id },
    data: { ...changes, version: { increment: 1 } },
  });
  await revisePolicy(tx, role.tenantId);
  const added = without(permissions, role.permissions);
  const removed = without(role.permissions, permissions);
  await record(tx, actor, roleUpdated({ roleId: role.id, fields, added, removed }));
  return updated;
}

/** Two names that people would take for one give the same. */
export function foldedName(name: string): string {
  return name.normalize('NFKC').toLowerCase();
}
