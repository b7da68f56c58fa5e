import { PLATFORM_TENANT_ID } from '../../../base/ids.ts';
import { readPage, type Page, type PageRequest } from '../../../base/paging.ts';
import { requirePermission } from '../../../core/access/authority.ts';
import type { Caller } from '../../../core/access/caller.ts';
import { byId } from '../../../core/access/entities.ts';
import { containing } from '../../../core/access/naming.ts';
import { PLATFORM_PERMISSIONS, TENANT_PERMISSIONS } from '../../../core/access/permissions.ts';
import type { PolicyCache } from '../../../core/access/policy-cache.ts';
import type { BatchSource } from '../../../core/access/request-context.ts';
import { readAccess } from '../../../core/access/user-access.ts';
import type { PermissionEntry } from '../../../generated/graphql.ts';
import type { Role } from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import { declaredIn } from './declared-permissions.ts';

interface Dependencies {
  database: Database;
  policyCache: PolicyCache;
}

/** Roles belong to no one user, so these read as the service and say themselves who sees what. */
export class RoleQueries {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  readonly visibleById: BatchSource<Role> = (caller, ids) => {
    const held = caller.identity.grants.subject.holdings.map(({ roleId }) => roleId);
    return this.#byId(caller, seesAllRoles(caller) ? ids : ids.filter((id) => held.includes(id)));
  };

  readonly ofUsers: BatchSource<Role[]> = async (caller, userIds) => {
    const visible = userIds.filter((id) => caller.ownsOrCan(id, 'user:read'));
    const users = await readAccess(this.#deps.database, caller.tenantId, visible);
    const held = users.map(({ account, access }) => ({
      userId: account.id,
      roleIds: [
        ...new Set(
          access.holdings.flatMap((holding) => (holding.workspaceId ? [] : (holding.roleId ?? []))),
        ),
      ],
    }));
    const roles = await this.#byId(
      caller,
      held.flatMap(({ roleIds }) => roleIds),
    );
    return new Map(
      held.map(({ userId, roleIds }) => [
        userId,
        roleIds.sort().flatMap((id) => roles.get(id) ?? []),
      ]),
    );
  };

  list(caller: Caller, query: PageRequest & { search?: string | null }): Promise<Page<Role>> {
    if (!seesAllRoles(caller)) requirePermission(caller, 'role:read');
    const name = containing(query.search);
    return readPage('rol', query, (page) =>
      this.#deps.database.inTenant(caller.scope, (tx) =>
        tx.role.findMany({ ...page, where: { ...page.where, name } }),
      ),
    );
  }

  /** This service's permissions, those that applications declare, and others that a role or rule names. */
  async catalogue(caller: Caller): Promise<PermissionEntry[]> {
    requirePermission(caller, 'role:read');
    const compiledPolicy = await this.#deps.policyCache.current(caller.tenantId);
    const declared = await declaredIn(this.#deps.database, caller.tenantId);
    const described: Record<string, string | undefined> = {
      ...Object.fromEntries(declared.values().map(({ name, description }) => [name, description])),
      ...TENANT_PERMISSIONS,
      ...(caller.tenantId === PLATFORM_TENANT_ID ? PLATFORM_PERMISSIONS : {}),
    };
    const named = compiledPolicy.roleNames
      .flatMap((role) => compiledPolicy.about(role).map(({ permission }) => permission))
      .filter((permission) => !permission.includes('*'));
    return [...new Set([...Object.keys(described), ...named])].sort().map((name) => ({
      name,
      description: described[name],
      isDeclared: name in described,
      applicationName: declared.get(name)?.application.name,
      grantable: caller.canGrant(name),
    }));
  }

  async #byId({ tenantId }: Caller, ids: readonly string[]): Promise<Map<string, Role>> {
    return byId(
      await this.#deps.database.inTenant(systemScope(tenantId), (tx) =>
        tx.role.findMany({ where: { id: { in: [...new Set(ids)] } } }),
      ),
    );
  }
}

/** Roles are the same in every workspace, so whoever may read them in one may read them all. */
function seesAllRoles(caller: Caller): boolean {
  const { holdings } = caller.identity.grants.subject;
  return (
    caller.can('role:read') ||
    holdings.some(({ workspaceId }) => caller.can('role:read', workspaceId))
  );
}
