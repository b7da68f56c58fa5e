import type { Core } from '../../core/core.ts';
import { ago, untilExpired, type Module, type Routes } from '../../core/module.ts';
import { namesFrom } from '../../core/names.ts';
import type { AuthenticationExports } from '../authentication/module.ts';
import type { AuthorizationExports } from '../authorization/module.ts';
import type { CredentialsExports } from '../credentials/module.ts';
import type { IdentityExports } from '../identity/module.ts';
import { ApiLookup } from './apis/api-lookup.ts';
import { Apis } from './apis/apis.ts';
import * as apiEvents from './apis/events.ts';
import { apiResolvers } from './apis/resolvers.ts';
import { Applications } from './applications/applications.ts';
import * as applicationEvents from './applications/events.ts';
import { launcherResolvers } from './applications/launcher.ts';
import { applicationResolvers } from './applications/resolvers.ts';
import { ApplicationSecrets } from './applications/secrets.ts';
import { Authorizer } from './authorize/authorizer.ts';
import { AUTHORIZATION_CODES, CodeGrant } from './authorize/codes.ts';
import { consentResolvers } from './authorize/consent.ts';
import { Tickets } from './authorize/tickets.ts';
import { ClientAuthentication } from './clients/client-authentication.ts';
import { Clients } from './clients/clients.ts';
import { ConnectedApplications } from './connections/connected-applications.ts';
import { connectionResolvers } from './connections/resolvers.ts';
import { DeviceApproval } from './device/device-approval.ts';
import { DEVICE_CODES, DeviceGrant } from './device/device-grant.ts';
import * as deviceEvents from './device/events.ts';
import { deviceGrantResolvers } from './device/resolvers.ts';
import { deviceRoutes } from './device/routes.ts';
import { discoveryRoutes } from './discovery/routes.ts';
import { BackChannel } from './logout/back-channel.ts';
import { Logout } from './logout/logout.ts';
import { Declarations } from './declarations/declarations.ts';
import * as declarationEvents from './declarations/events.ts';
import { declarationResolvers } from './declarations/resolvers.ts';
import { followIssuerAlias } from './protocol/issuer-alias.ts';
import { Issuers } from './protocol/issuer.ts';
import { registrationRoutes } from './registration/routes.ts';
import { UNUSED_REGISTRATIONS } from './registration/unused.ts';
import { ClientCredentialsGrant } from './service-accounts/client-credentials.ts';
import { serviceAccountResolvers } from './service-accounts/resolvers.ts';
import { ServiceKeys } from './service-accounts/service-keys.ts';
import { ApplicationSessions } from './sessions/application-sessions.ts';
import { CONSENTS } from './sessions/consents.ts';
import * as sessionEvents from './sessions/events.ts';
import { introspectionRoutes } from './sessions/introspection.ts';
import { IssuedTokens } from './sessions/issued-tokens.ts';
import { revocationRoutes } from './sessions/revocation.ts';
import { Scopes } from './sessions/scopes.ts';
import { userinfoRoutes } from './sessions/userinfo.ts';
import type { Grant } from './token-endpoint/grant.ts';
import { tokenRoutes } from './token-endpoint/routes.ts';

export interface OAuthExports {
  issuers: Issuers;
  apis: Apis;
  applications: Applications;
  applicationSecrets: ApplicationSecrets;
  authorizer: Authorizer;
  tickets: Tickets;
  logout: Logout;
  declarations: Declarations;
}

/** The OAuth 2 and OpenID Connect provider: applications, and the tokens that they get. */
export function oauthModule(
  core: Core,
  { templateRollout }: AuthorizationExports,
  identity: IdentityExports,
  credentials: CredentialsExports,
  authentication: AuthenticationExports,
): Module<OAuthExports> {
  const below = { ...core, ...identity, ...credentials, ...authentication };
  const issuers = new Issuers(below);
  const apis = new Apis(below);
  const base = {
    ...below,
    issuers,
    apis,
    apiLookup: new ApiLookup(below),
    clients: new Clients(below),
  };
  const backChannel = new BackChannel(base);
  const applications = new Applications({ ...base, backChannel });
  const applicationSecrets = new ApplicationSecrets({ ...base, applications });
  const scopes = new Scopes(base);
  const tickets = new Tickets(base);
  const declarations = new Declarations({ ...base, applications, templateRollout });
  const deps = {
    ...base,
    scopes,
    tickets,
    applicationSessions: new ApplicationSessions({ ...base, scopes }),
    issuedTokens: new IssuedTokens(base),
    applications,
    applicationSecrets,
    serviceKeys: new ServiceKeys({ ...base, applications }),
    clientAuthentication: new ClientAuthentication(base),
  };
  const authorizer = new Authorizer(deps);
  const deviceGrant = new DeviceGrant(deps);
  const grants: Grant[] = [
    new ClientCredentialsGrant(deps),
    deviceGrant,
    new CodeGrant(deps),
    { type: 'refresh_token', exchange: (request) => deps.applicationSessions.refresh(request) },
  ];
  const routes: Routes[] = [
    (scope) => discoveryRoutes(scope, deps),
    (scope) => registrationRoutes(scope, deps),
    (scope) => tokenRoutes(scope, deps, grants),
    (scope) => deviceRoutes(scope, deps, deviceGrant),
    (scope) => userinfoRoutes(scope, deps),
    (scope) => introspectionRoutes(scope, deps),
    (scope) => revocationRoutes(scope, deps),
  ];

  return {
    name: 'oauth',
    exports: {
      issuers,
      apis,
      applications,
      applicationSecrets,
      declarations,
      authorizer,
      tickets,
      logout: new Logout(deps),
    },
    resolvers: [
      apiResolvers(deps),
      applicationResolvers(deps),
      launcherResolvers(deps),
      serviceAccountResolvers(deps),
      declarationResolvers({ declarations, templateRollout }),
      consentResolvers({ ...deps, authorizer }),
      deviceGrantResolvers(new DeviceApproval(deps)),
      connectionResolvers(new ConnectedApplications(deps)),
    ],
    routes: routes.map((register) => (scope) => {
      followIssuerAlias(scope, core.config);
      return register(scope);
    }),
    identifiers: [
      (token) => core.serviceAccounts.identify(token),
      (token) => deps.issuedTokens.identify(token),
    ],
    waysIn: [AUTHORIZATION_CODES, DEVICE_CODES, CONSENTS],
    jobs: [
      {
        name: 'logout.sweep',
        cron: '* * * * *',
        description: 'Queues the back-channel logouts that no replica has queued yet.',
        run: (signal) => backChannel.sweep(signal),
      },
    ],
    onServe: () => backChannel.listen(),
    onStop: () => backChannel.stop(),
    events: [apiEvents, applicationEvents, declarationEvents, sessionEvents, deviceEvents],
    names: [
      {
        idPrefix: 'app',
        noun: 'application',
        seenWith: 'iam.application:read',
        namesOf: namesFrom(applications.visibleById, ({ name }) => name),
      },
      { idPrefix: 'api', noun: 'API', seenWith: 'iam.api:read', namesOf: apis.names },
    ],
    retention: [
      UNUSED_REGISTRATIONS,
      untilExpired('iam_device_codes', 'Device codes'),
      {
        table: 'iam_authorization_codes',
        expired: `expires_at < ${ago('1 day')}`,
        data: 'Authorization codes',
        kept: '1 day after they expire',
      },
      {
        table: 'iam_application_secrets',
        expired: `least(expires_at, revoked_at) < ${ago('30 days')}`,
        data: 'Digests of client secrets',
        kept: '30 days after they stop working',
      },
    ],
  };
}
