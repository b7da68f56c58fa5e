import { requirePermission } from '../../../core/access/authority.ts';
import type { Caller } from '../../../core/access/caller.ts';
import { permissionOfScope } from '../../../core/access/permissions.ts';
import type { TokenIntrospection } from '../../../generated/graphql.ts';
import type { Authenticator } from './authenticator.ts';

/** Another tenant's credential looks like one that does not work, except to a service for all tenants. */
export async function introspect(
  authenticator: Authenticator,
  caller: Caller,
  token: string,
): Promise<TokenIntrospection> {
  requirePermission(caller, 'token:introspect');
  const identity = await authenticator.identify(token);
  const isOfAnyTenant = caller.servesAllTenants && caller.tenantId === caller.user.tenantId;
  if (!identity || !(isOfAnyTenant || identity.user.tenantId === caller.tenantId))
    return { active: false };

  const { user, session, apiKey, grants, expiresAt } = identity;
  return {
    active: true,
    userId: user.id,
    tenantId: user.tenantId,
    sessionId: session?.id,
    apiKeyId: apiKey?.id,
    scopes: apiKey?.scopes.filter((scope) => grants.allows(permissionOfScope(scope))) ?? [
      user.userType,
    ],
    expiresAt,
  };
}
