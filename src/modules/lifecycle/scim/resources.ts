import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { Caller } from '../../../core/access/caller.ts';
import { BUILT_IN_ROLES } from '../../../core/access/roles.ts';
import type { Sync } from '../../authorization/groups/group-records.ts';
import type { Operation } from './patch.ts';
import type { Listing, ListQuery, Selection } from './query.ts';
import type { ResourceType } from './schemas.ts';
import type { Complex } from './values.ts';

/** Who provisions, and in which request. */
export interface Directory extends Authority {
  /** The same caller, held to the scopes of their key. */
  readonly scoped: Authority;
  readonly sync: Sync;
}

/** What the routes need of users, and of groups. */
export interface Resources {
  readonly type: ResourceType;
  list(directory: Directory, query: ListQuery, selection: Selection): Promise<Listing>;
  /** Returns the id. */
  create(directory: Directory, resource: Complex): Promise<string>;
  replace(directory: Directory, id: string, resource: Complex): Promise<void>;
  patch(directory: Directory, id: string, operations: Operation[]): Promise<void>;
  delete(directory: Directory, id: string): Promise<void>;
  /** Does only that of a refused request. False if it names nobody. */
  deactivate?(directory: Directory, id: string | undefined, body: unknown): Promise<boolean>;
}

/**
 * To provision is to grant, at least the role `staff`. So the scope `scim` lets a key pass on what
 * its creator may, where another key could pass on only its scopes.
 */
export function directoryOf(caller: Caller): Directory {
  requirePermission(caller, 'scim:provision');
  const { tenantId, scope, actor, rank, needsStepUp, identity, origin } = caller;
  // A service account is not staff, as a person with a directory's key is. The role `staff` gives
  // nothing that matters to one who can read the directory already.
  const basics: readonly string[] = identity.service ? BUILT_IN_ROLES.staff : [];
  return {
    ...{ tenantId, scope, actor, rank, needsStepUp, scoped: caller },
    sync: { correlationId: origin.requestId },
    can: (permission, workspaceId) => caller.can(permission, workspaceId),
    canGrant: (permission, workspaceId, terms) =>
      basics.includes(permission) || identity.grants.mayPassOn(permission, workspaceId, terms),
  };
}

export function locationOf(baseUrl: string, type: ResourceType, id: string): string {
  return `${baseUrl}/${type.name}s/${id}`;
}

export function metaOf(
  baseUrl: string,
  type: ResourceType,
  { id, createdAt, updatedAt }: { id: string; createdAt: Date; updatedAt: Date },
): Complex {
  return {
    resourceType: type.name,
    created: createdAt.toISOString(),
    lastModified: updatedAt.toISOString(),
    location: locationOf(baseUrl, type, id),
  };
}
