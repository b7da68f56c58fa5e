import type { Core } from '../../core/core.ts';
import { ago, type Module } from '../../core/module.ts';
import type { AuthenticationExports } from '../authentication/module.ts';
import type { CredentialsExports } from '../credentials/module.ts';
import type { IdentityExports } from '../identity/module.ts';
import { Apis } from './apis/apis.ts';
import * as apiEvents from './apis/events.ts';
import { apiResolvers } from './apis/resolvers.ts';
import { Applications } from './applications/applications.ts';
import * as applicationEvents from './applications/events.ts';
import { applicationResolvers } from './applications/resolvers.ts';
import { ApplicationSecrets } from './applications/secrets.ts';
import { ClientAuthentication } from './clients/client-authentication.ts';
import { Clients } from './clients/clients.ts';
import { discoveryRoutes } from './discovery/routes.ts';
import { Issuers } from './protocol/issuer.ts';
import { registrationRoutes } from './registration/routes.ts';
import { UNUSED_REGISTRATIONS } from './registration/unused.ts';
import type { Grant } from './token-endpoint/grant.ts';
import { tokenRoutes } from './token-endpoint/routes.ts';

export interface OAuthExports {
  issuers: Issuers;
  apis: Apis;
  applications: Applications;
  applicationSecrets: ApplicationSecrets;
}

/** The OAuth 2 and OpenID Connect provider: applications, and the tokens that they get. */
export function oauthModule(
  core: Core,
  identity: IdentityExports,
  credentials: CredentialsExports,
  authentication: AuthenticationExports,
): Module<OAuthExports> {
  const below = { ...core, ...identity, ...credentials, ...authentication };
  const issuers = new Issuers(below);
  const apis = new Apis(below);
  const base = { ...below, issuers, apis, clients: new Clients(below) };
  const applications = new Applications(base);
  const applicationSecrets = new ApplicationSecrets({ ...base, applications });
  const deps = {
    ...base,
    applications,
    applicationSecrets,
    clientAuthentication: new ClientAuthentication(base),
  };
  const grants: Grant[] = [];

  return {
    name: 'oauth',
    exports: { issuers, apis, applications, applicationSecrets },
    resolvers: [apiResolvers(deps), applicationResolvers(deps)],
    routes: [
      (scope) => discoveryRoutes(scope, deps),
      (scope) => registrationRoutes(scope, deps),
      (scope) => tokenRoutes(scope, deps, grants),
    ],
    events: [apiEvents, applicationEvents],
    retention: [
      UNUSED_REGISTRATIONS,
      {
        table: 'application_secrets',
        expired: `least(expires_at, revoked_at) < ${ago('30 days')}`,
        data: 'Digests of client secrets',
        kept: '30 days after they stop working',
      },
    ],
  };
}
