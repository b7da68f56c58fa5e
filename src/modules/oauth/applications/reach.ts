import { PLATFORM_TENANT_ID } from '../../../base/ids.ts';
import { forbidden, requireHeld, type Authority } from '../../../core/access/authority.ts';
import type { AccessChange } from '../../../core/access/guard/guard.ts';
import { judge } from '../../../core/access/guard/judgement.ts';
import { EVERYTHING } from '../../../core/access/permissions.ts';
import { requireRecent } from '../../../core/access/step-up.ts';
import type { Api, Application } from '../../../generated/prisma/client.ts';
import { scopesOf } from '../apis/api-form.ts';
import { requireMayWiden } from '../apis/widening.ts';
import { allowedApisOf, type ApplicationSettings } from './application-form.ts';

/** The scopes of the API that the application may ask for, or undefined if it may not ask for the API. */
export function allowedScopesAt(application: Application, api: Api): string[] | undefined {
  const all = scopesOf(api).map(({ name }) => name);
  const allowed = allowedApisOf(application).find(({ resource }) => resource === api.resource);
  if (allowed) return all.filter((name) => allowed.scopes?.includes(name) ?? true);
  // A service acts for no user who could agree, so it needs to be named.
  return api.openToAllApplications && application.type !== 'SERVICE' ? all : undefined;
}

export function isOperator({ scope, tenantId }: Authority): boolean {
  return (
    scope.role === 'platform_admin' || scope.role === 'system' || tenantId === PLATFORM_TENANT_ID
  );
}

/**
 * Anyone who signs in to a registered application hands it their access, unasked. So letting one
 * reach further is a grant of all that anyone holds. `before` is undefined for a new application.
 */
export function judgeReach(
  authority: Authority,
  before: Application | undefined,
  after: ApplicationSettings,
): void {
  const adds = (
    field: 'redirectUris' | 'postLogoutRedirectUris' | 'grantTypes' | 'allowedScopes',
  ): boolean => after[field].some((item) => !before?.[field].includes(item));
  const isEnabled = after.enabled && before?.enabled === false;
  const actsForUsers = after.grantTypes.some((grant) => grant !== 'client_credentials');
  const reachesFurther =
    addsApiScopes(before, after) ||
    (after.firstParty && !before?.firstParty) ||
    (actsForUsers && (adds('grantTypes') || adds('allowedScopes') || isEnabled));
  const addsRedirectUri = adds('redirectUris') || adds('postLogoutRedirectUris');

  const isMarked = after.firstParty !== (before?.firstParty ?? false);
  if (
    (isMarked || (after.firstParty && (reachesFurther || addsRedirectUri))) &&
    !isOperator(authority)
  )
    throw forbidden(
      'Only an operator marks an application first-party, or lets one reach further.',
    );
  judge(authority, { gains: [], addsRedirectUri });
  if (reachesFurther)
    requireMayWiden(authority, 'This lets an application act for users, or at an API.');
}

/** Whoever gets a service account's secret, or chooses its keys, gains all that it holds. */
export function letIntoService(
  authority: Authority,
  change: AccessChange,
  application: Application,
): void {
  if (application.type !== 'SERVICE') return;
  change.letsIn(application.id);
  // The guard sees neither its APIs nor what it holds in other tenants.
  if (!application.allTenants && allowedApisOf(application).length === 0) return;
  requireHeld(authority, [EVERYTHING], null, undefined, 'This service account reaches other APIs.');
  requireRecent(authority, 'A way into this service account');
}

function addsApiScopes(before: Application | undefined, after: ApplicationSettings): boolean {
  return after.allowedApis.some(({ resource, scopes }) => {
    const earlier = before && allowedApisOf(before).find((api) => api.resource === resource);
    if (!earlier) return true;
    const had = earlier.scopes;
    return had !== null && (scopes?.some((scope) => !had.includes(scope)) ?? true);
  });
}
