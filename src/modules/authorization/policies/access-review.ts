import { notFound } from '../../../base/errors.ts';
import { parseId, parseOptionalId } from '../../../base/ids.ts';
import { parseInput } from '../../../base/input.ts';
import { mapPaced, runPaced } from '../../../base/pace.ts';
import type { Page, PageRequest } from '../../../base/paging.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { Caller } from '../../../core/access/caller.ts';
import type { CompiledPolicy } from '../../../core/access/compiled-policy.ts';
import { decide, holdingsIn } from '../../../core/access/engine.ts';
import type { Grants } from '../../../core/access/grants.ts';
import type { PolicyCache } from '../../../core/access/policy-cache.ts';
import { readAccess } from '../../../core/access/user-access.ts';
import type {
  QueryEffectivePermissionsArgs,
  QueryPreviewPolicyArgs,
  QueryPreviewRoleChangeArgs,
  QueryWhoCanArgs,
} from '../../../generated/graphql.ts';
import type { Database } from '../../../infra/db/database.ts';
import { permissionList, requireCustom } from '../roles/role-records.ts';
import { Comparison, type GainsAndLosses } from './comparison.ts';
import { parseDocument } from './document.ts';
import { patternsFor, effectiveAccessTo, type AccessLevel } from './effective-access.ts';
import { explain, type Explanation } from './explanation.ts';
import { existingWorkspaces, questionForm } from './question.ts';
import { scanUsers, type Found } from './user-scan.ts';

export interface EffectivePermission {
  permission: string;
  reach: AccessLevel;
  decision: Explanation;
}

export type AccessHolder = Found<{ decision: Explanation }>;
export type AccessChange = Found<GainsAndLosses>;

interface Dependencies {
  database: Database;
  policyCache: PolicyCache;
}

/** What a user can do, who can do a thing, and how a change would alter that. */
export class AccessReview {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async effectivePermissions(
    caller: Caller,
    query: QueryEffectivePermissionsArgs,
  ): Promise<EffectivePermission[]> {
    const workspaceId = parseOptionalId('wsp', query.workspaceId, 'workspaceId') ?? null;
    const { compiledPolicy, subject } = await this.#grantsOf(
      caller,
      parseOptionalId('usr', query.userId, 'userId'),
    );
    await this.#requireWorkspace(caller, workspaceId);
    const roles = holdingsIn(subject, workspaceId).map(({ role }) => role);
    const found = await mapPaced(patternsFor([compiledPolicy], roles), (permission) => {
      const { reach, decision } = effectiveAccessTo(
        compiledPolicy,
        subject,
        permission,
        workspaceId,
      );
      return decision.match
        ? { permission, reach, decision: explain(compiledPolicy, permission, decision) }
        : [];
    });
    return found.flat();
  }

  async whoCan(authority: Authority, query: QueryWhoCanArgs): Promise<Page<AccessHolder>> {
    requireReviewer(authority);
    const question = parseInput(questionForm, query);
    const { resource, action } = question;
    const { tenantId } = authority;
    await this.#requireWorkspace(authority, question.workspaceId);
    const compiledPolicy = await this.#deps.policyCache.current(tenantId);
    return scanUsers(this.#deps.database, query, {
      tenantId,
      roles: compiledPolicy.roleNames.filter((role) =>
        compiledPolicy.covering(role, resource, action).some(({ effect }) => effect === 'ALLOW'),
      ),
      inspect(subject) {
        const decision = decide(compiledPolicy, subject, question);
        return decision.allowed
          ? { decision: explain(compiledPolicy, `${resource}:${action}`, decision) }
          : undefined;
      },
    });
  }

  async previewPolicy(
    authority: Authority,
    query: QueryPreviewPolicyArgs,
  ): Promise<Page<AccessChange>> {
    requireReviewer(authority);
    requirePermission(authority, 'policy:read');
    const { rules } = await parseDocument(query.document);
    return this.#preview(authority, query, (compiledPolicy) => compiledPolicy.with({ rules }));
  }

  async previewRoleChange(
    authority: Authority,
    query: QueryPreviewRoleChangeArgs,
  ): Promise<Page<AccessChange>> {
    requireReviewer(authority);
    requirePermission(authority, 'role:read');
    const id = parseId('rol', query.roleId, 'roleId');
    const permissions = parseInput(permissionList, query.permissions, 'permissions');
    const role = await this.#deps.database.inTenant(authority.scope, (tx) =>
      tx.role.findFirst({ where: { id } }),
    );
    if (!role) throw notFound('role', 'roleId');
    requireCustom(role);
    return this.#preview(authority, query, (compiledPolicy) => {
      const others = compiledPolicy.source.roles.filter(({ name }) => name !== role.name);
      return compiledPolicy.with({ roles: [...others, { name: role.name, permissions }] });
    });
  }

  async #preview(
    { tenantId }: Authority,
    page: PageRequest,
    change: (compiledPolicy: CompiledPolicy) => Promise<CompiledPolicy>,
  ): Promise<Page<AccessChange>> {
    const compiledPolicy = await this.#deps.policyCache.current(tenantId);
    const comparison = await Comparison.of(compiledPolicy, await change(compiledPolicy));
    return scanUsers(this.#deps.database, page, {
      tenantId,
      roles: comparison.roles,
      async inspect(subject) {
        const changes = await runPaced(comparison.for(subject));
        return changes.gained.length + changes.lost.length > 0 ? changes : undefined;
      },
    });
  }

  async #grantsOf(caller: Caller, userId = caller.user.id): Promise<Grants> {
    if (caller.owns(userId)) return caller.identity.grants;
    requirePermission(caller, 'access:decide');
    const [found] = await readAccess(this.#deps.database, caller.tenantId, [userId]);
    if (!found) throw notFound('user', 'userId');
    return this.#deps.policyCache.grantsOf(found.account, found.access);
  }

  async #requireWorkspace({ tenantId }: Authority, id: string | null | undefined): Promise<void> {
    const existing = await existingWorkspaces(this.#deps.database, tenantId, [id]);
    if (id && !existing.has(id)) throw notFound('workspace', 'workspaceId');
  }
}

function requireReviewer(authority: Authority): void {
  requirePermission(authority, 'access:decide');
  requirePermission(authority, 'user:read');
}
