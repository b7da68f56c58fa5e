import { invalidInput, notFound } from '../../../base/errors.ts';
import { isId, parseId, parseOptionalId } from '../../../base/ids.ts';
import { readPage, type Page } from '../../../base/paging.ts';
import type { ApplicationLookup } from '../../../core/access/application-lookup.ts';
import {
  deleteAssignments,
  insertAssignments,
  type NewAssignment,
} from '../../../core/access/assignment-records.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { Caller } from '../../../core/access/caller.ts';
import type { AccessGuard } from '../../../core/access/guard/guard.ts';
import type { AssignRoleInput, QueryRoleAssignmentsArgs } from '../../../generated/graphql.ts';
import type { Application, RoleAssignment } from '../../../generated/prisma/client.ts';
import { systemScope, type Database, type Transaction } from '../../../infra/db/database.ts';

/** Who holds which role, and where. Repeating a change succeeds, and records nothing. */
export class Assignments {
  readonly #database: Database;
  readonly #guard: AccessGuard;
  readonly #applications: ApplicationLookup;

  constructor(database: Database, guard: AccessGuard, applications: ApplicationLookup) {
    this.#applications = applications;
    this.#database = database;
    this.#guard = guard;
  }

  async assign(authority: Authority, input: AssignRoleInput): Promise<void> {
    const assignment = parseAssignment(authority, input);
    const service = await this.#serviceOf(authority, assignment);
    await this.#guard.change(authority, async (tx) => {
      await requireParts(tx, assignment);
      const isOwn = service?.tenantId === authority.tenantId;
      if (isOwn && !(await tx.application.count({ where: { id: service.id } })))
        throw notFound('service account', 'principalId');
      await insertAssignments(tx, authority.actor, authority.tenantId, [assignment]);
    });
  }

  unassign(authority: Authority, input: AssignRoleInput): Promise<void> {
    const assignment = parseAssignment(authority, input);
    return this.#guard.change(authority, async (tx) => {
      await requireParts(tx, assignment);

      await deleteAssignments(tx, authority.actor, assignment);
    });
  }

  list(caller: Caller, query: Partial<QueryRoleAssignmentsArgs>): Promise<Page<RoleAssignment>> {
    const workspaceId = parseOptionalId('wsp', query.workspaceId, 'workspaceId');
    if (!caller.owns(query.principalId ?? null))
      requirePermission(caller, 'role:read', workspaceId);
    const where = {
      ...(query.principalId == null ? {} : parsePrincipal(query.principalId)),
      roleId: parseOptionalId('rol', query.roleId, 'roleId'),
      workspaceId,
    };
    return readPage('ras', query, (page) =>
      this.#database.inTenant(systemScope(caller.tenantId), (tx) =>
        tx.roleAssignment.findMany({ ...page, where: { ...page.where, ...where } }),
      ),
    );
  }

  async #serviceOf(
    { tenantId }: Authority,
    { applicationId }: NewAssignment,
  ): Promise<Application | undefined> {
    if (!applicationId) return undefined;
    const found = await this.#applications.find(tenantId, applicationId);
    if (!found) throw notFound('service account', 'principalId');
    if (found.type === 'SERVICE') return found;
    throw invalidInput('principalId', 'Only an application of the type SERVICE can hold a role.');
  }
}

function parseAssignment(authority: Authority, input: AssignRoleInput): NewAssignment {
  const workspaceId = parseOptionalId('wsp', input.workspaceId, 'workspaceId') ?? null;
  requirePermission(authority, 'role:assign', workspaceId);
  return {
    ...parsePrincipal(input.principalId),
    roleId: parseId('rol', input.roleId, 'roleId'),
    workspaceId,
  };
}

function parsePrincipal(id: string): Pick<NewAssignment, 'userId' | 'groupId' | 'applicationId'> {
  if (isId('usr', id)) return { userId: id };
  if (isId('grp', id)) return { groupId: id };
  // The nulls let a query use the index.
  if (isId('app', id)) return { userId: null, groupId: null, applicationId: id };
  throw invalidInput(
    'principalId',
    'Expected the id of a user (usr_…), a group (grp_…) or a service account (app_…).',
  );
}

/** Refuses an assignment that names something which is not there.  */
async function requireParts(tx: Transaction, assignment: NewAssignment): Promise<void> {
  const { userId, groupId, roleId, workspaceId } = assignment;
  if (userId && !(await tx.user.count({ where: { id: userId, anonymizedAt: null } })))
    throw notFound('user', 'principalId');
  if (groupId && !(await tx.group.count({ where: { id: groupId } })))
    throw notFound('group', 'principalId');
  if (!(await tx.role.count({ where: { id: roleId } }))) throw notFound('role', 'roleId');
  await requireWorkspace(tx, workspaceId);
}

export async function requireWorkspace(
  tx: Transaction,
  id: string | null | undefined,
  field = 'workspaceId',
): Promise<void> {
  if (id && !(await tx.workspace.count({ where: { id } }))) throw notFound('workspace', field);
}
