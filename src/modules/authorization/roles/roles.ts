import { z } from 'zod';
import { IamError, notFound } from '../../../base/errors.ts';
import { newId, parseId } from '../../../base/ids.ts';
import { parseInput } from '../../../base/input.ts';
import {
  requireAtMost,
  requireCurrent,
  type Versioned,
} from '../../../core/access/administration.ts';
import { deleteAssignments } from '../../../core/access/assignment-records.ts';
import { requireHeld, requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { AccessGuard } from '../../../core/access/guard/guard.ts';
import { description } from '../../../core/access/naming.ts';
import { isPlatformPermission } from '../../../core/access/permissions.ts';
import { readCompiledPolicy, revisePolicy } from '../../../core/access/policy-cache.ts';
import { isReservedRoleName } from '../../../core/access/roles.ts';
import { record } from '../../../core/record.ts';
import type {
  AddPermissionToRolesInput,
  CreateRoleInput,
  UpdateRoleInput,
} from '../../../generated/graphql.ts';
import type { Role } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import { conflictIfTaken } from '../../../infra/db/failures.ts';
import { roleCreated, roleDeleted } from './events.ts';
import {
  permissionForm,
  permissionList,
  requireCustom,
  roleName,
  updateRole,
  without,
} from './role-records.ts';

const MAX_ROLES = 2000;

const newRole = z.object({ name: roleName, description, permissions: permissionList });

const nameTaken = conflictIfTaken('name', 'A role with this name exists.');

type NameFreed = (tenantId: string) => Promise<void>;

/** What administrators do to the roles that they define. */
export class Roles {
  readonly #guard: AccessGuard;
  readonly #nameFreed: NameFreed | undefined;

  /** `nameFreed` is called once a role of the tenant was renamed or deleted. */
  constructor(guard: AccessGuard, nameFreed?: NameFreed) {
    this.#guard = guard;
    this.#nameFreed = nameFreed;
  }

  create(authority: Authority, input: CreateRoleInput): Promise<Role> {
    requirePermission(authority, 'role:create');
    const { tenantId, actor } = authority;
    const fields = checkNewRole(authority, input);
    return this.#guard
      .change(authority, async (tx) => {
        requireAtMost(MAX_ROLES, (await tx.role.count()) + 1, 'roles');
        const role = await tx.role.create({ data: { id: newId('rol'), tenantId, ...fields } });
        await revisePolicy(tx, tenantId);
        await record(tx, actor, roleCreated({ roleId: role.id, permissions: role.permissions }));
        return role;
      })
      .catch(nameTaken);
  }

  async update(authority: Authority, input: UpdateRoleInput): Promise<Role> {
    requirePermission(authority, 'role:update');
    const changes = parseInput(newRole.partial(), input);
    const updated = await this.#change(authority, input, async (tx, role) => {
      const { name = role.name, permissions = [] } = changes;
      requireHoldable(authority, without(permissions, role.permissions));
      if (name !== role.name) await requireRenamable(tx, role, name);
      return updateRole(tx, authority.actor, role, changes);
    }).catch(nameTaken);
    if (changes.name) await this.#nameFreed?.(authority.tenantId);
    return updated;
  }

  async delete(authority: Authority, target: Versioned): Promise<void> {
    requirePermission(authority, 'role:delete');
    const { tenantId, actor } = authority;
    await this.#change(authority, target, async (tx, { id: roleId }) => {
      await deleteAssignments(tx, actor, { roleId });
      await tx.role.delete({ where: { id: roleId } });
      await revisePolicy(tx, tenantId);
      await record(tx, actor, roleDeleted({ roleId }));
    });
    await this.#nameFreed?.(tenantId);
  }

  /** All of the roles get the permission, or none does. */
  addPermission(authority: Authority, input: AddPermissionToRolesInput): Promise<Role[]> {
    requirePermission(authority, 'role:update');
    const permission = parseInput(permissionForm, input.permission, 'permission');
    requireHoldable(authority, [permission]);
    requireAtMost(MAX_ROLES, input.roleIds.length, 'roles');
    const ids = [...new Set(input.roleIds.map((id) => parseId('rol', id, 'roleIds')))];
    return this.#guard.change(authority, async (tx) => {
      const where = { id: { in: ids } };
      const roles = await tx.role.findMany({ where, orderBy: { id: 'asc' } });
      if (roles.length < ids.length) throw notFound('role', 'roleIds');
      const updated: Role[] = [];
      for (const role of roles) {
        requireCustom(role);
        const permissions = [...new Set([...role.permissions, permission])];
        updated.push(await updateRole(tx, authority.actor, role, { permissions }));
      }
      return updated;
    });
  }

  #change<Result>(
    authority: Authority,
    target: Versioned,
    change: (tx: Transaction, role: Role) => Promise<Result>,
  ): Promise<Result> {
    const id = parseId('rol', target.id);
    return this.#guard.change(authority, async (tx) => {
      const role = requireCurrent('role', await tx.role.findFirst({ where: { id } }), target);
      requireCustom(role);
      return change(tx, role);
    });
  }
}

/** The checks of `create` that need no tenant yet. */
export function checkNewRole(
  authority: Authority,
  input: CreateRoleInput,
): z.output<typeof newRole> {
  const fields = parseInput(newRole, input);
  requireUnreserved(fields.name);
  requireHoldable(authority, fields.permissions);
  return fields;
}

/** The guard passes over a platform permission in a tenant, where it is no gain. In a role it is a mistake. */
function requireHoldable(authority: Authority, permissions: string[]): void {
  requireHeld(authority, permissions.filter(isPlatformPermission));
}

/** Tokens carry the names of roles, and other services trust these. */
function requireUnreserved(name: string): void {
  if (isReservedRoleName(name)) {
    throw new IamError('CONFLICT', 'Built-in names are reserved. Choose another.', {
      field: 'name',
    });
  }
}

/** Rules name roles, so a new name would shed the rules about the old one. */
async function requireRenamable(tx: Transaction, role: Role, name: string): Promise<void> {
  requireUnreserved(name);
  const compiledPolicy = await readCompiledPolicy(tx, { id: role.id });
  const rule = compiledPolicy.about(role.name).find((statement) => statement.rule)?.rule;
  if (rule) {
    throw new IamError(
      'CONFLICT',
      `The policy names this role, in ${rule}. Change the policy first.`,
      {
        field: 'name',
      },
    );
  }
}
