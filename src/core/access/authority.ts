import { IamError } from '../../base/errors.ts';
import { isId, PLATFORM_TENANT_ID } from '../../base/ids.ts';
import { systemScope, type Scope } from '../../infra/db/database.ts';
import { SYSTEM_ACTOR, type Actor } from '../record.ts';
import type { Terms } from './engine.ts';
import type { Permission } from './permissions.ts';
import { Rank } from './rank.ts';

/** On whose authority a service acts: a request's caller, or the command line. */
export interface Authority {
  /** The tenant that is acted on. */
  readonly tenantId: string;
  readonly scope: Scope;
  readonly actor: Actor;
  /** For taking access away. A key has the rank of its creator, whatever its scopes. */
  readonly rank: Rank;
  /** It acts through a session whose sign-in was not recent when the request began. */
  readonly needsStepUp: boolean;
  /** An application acts for a user. */
  readonly isDelegated?: boolean;
  /** Set where `canGrant` reaches past a key's scopes: the same caller, held to them. */
  readonly scoped?: Authority;
  /** The one permission check. It also takes other services' permissions, and patterns. */
  can(permission: Permission | (string & {}), workspaceId?: string | null): boolean;
  /** Whether all of a permission is theirs to pass on, in the workspace or else everywhere. */
  canGrant(permission: string, workspaceId?: string | null, terms?: Terms): boolean;
}

/** For commands and jobs. Whoever can run those holds the database's credentials anyway. */
export function systemAuthority(tenantId: string): Authority {
  const always = (): boolean => true;
  return {
    tenantId,
    scope: systemScope(tenantId),
    actor: SYSTEM_ACTOR,
    rank: Rank.administrator,
    needsStepUp: false,
    can: always,
    canGrant: always,
  };
}

export const SYSTEM_GIVER = 'system';

/**
 * Who answers for a grant: the id of the caller or of their key's creator, or else the system. An
 * operator's service account that visits a tenant counts as the system, as a command does.
 */
export function giverOf({ scope }: Authority): string {
  const isVisiting = scope.role === 'platform_admin' && scope.tenantId !== PLATFORM_TENANT_ID;
  return isVisiting && isId('app', scope.userId) ? SYSTEM_GIVER : (scope.userId ?? SYSTEM_GIVER);
}

export function forbidden(message: string): IamError {
  return new IamError('FORBIDDEN', message);
}

export function requirePermission(
  authority: Authority,
  permission: Permission,
  workspaceId?: string | null,
): void {
  if (!authority.can(permission, workspaceId))
    throw forbidden(`This needs the permission ${permission}.`);
}

/** Nobody grants more than they hold. `cause` is a sentence that says why the change is a grant. */
export function requireHeld(
  authority: Authority,
  permissions: readonly string[],
  workspaceId?: string | null,
  terms?: Terms,
  cause?: string,
): void {
  const missing = permissions.find(
    (permission) => !authority.canGrant(permission, workspaceId, terms),
  );
  if (!missing) return;
  const place = workspaceId ? ` in the workspace ${workspaceId}` : '';
  throw forbidden(
    `You cannot grant ${missing}${place}, because you do not hold it. Nobody grants more than they hold, so this needs someone who holds all of it.${cause ? ` ${cause}` : ''}`,
  );
}
