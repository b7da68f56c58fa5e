import { ago, type Declarations } from '../../../core/module.ts';
import type { MethodDependencies } from '../methods/dependencies.ts';
import type { Redirects } from '../sign-in-codes/redirects.ts';
import { Attempts } from './attempts.ts';
import { SsoTests } from './connection-tests.ts';
import { SsoConnections } from './connections.ts';
import { SsoDomains } from './domains.ts';
import { duplicateResolvers } from './duplicates.ts';
import * as events from './events.ts';
import { rememberName } from './former-names.ts';
import { SsoFlow } from './flow.ts';
import { LinkConfirmation } from './link-confirmation.ts';
import { SSO_LINKS } from './link-records.ts';
import { SsoLinks } from './links.ts';
import { Oidc } from './oidc/oidc.ts';
import { canUseSso, ssoOnlyVeto, SsoPolicies } from './policy.ts';
import { ssoResolvers, ssoSignInResolvers } from './resolvers.ts';
import { ssoRoutes } from './routes.ts';
import { Saml } from './saml/saml.ts';
import { ssoEditWatcher } from './user-edits.ts';

/** Single sign-on, by both of its protocols. */
export function ssoMethod(deps: MethodDependencies & { redirects: Redirects }): Declarations {
  const protocols = { oidc: new Oidc(deps), saml: new Saml(deps) };
  const shared = { ...deps, protocols, attempts: new Attempts(deps) };
  const ssoTests = new SsoTests(shared);
  const services = {
    ...deps,
    saml: protocols.saml,
    ssoTests,
    ssoFlow: new SsoFlow({ ...shared, ssoTests }),
    ssoConnections: new SsoConnections(deps),
    ssoDomains: new SsoDomains(deps),
    ssoPolicies: new SsoPolicies(deps),
    ssoLinks: new SsoLinks(deps),
    linkConfirmation: new LinkConfirmation(shared),
  };

  return {
    signInMethods: Object.keys(protocols).map((id) => ({
      id,
      federated: true,
      onByDefault: true,
      worksFor: (tx, user) => canUseSso(tx, user, id),
    })),
    methodVetoes: [ssoOnlyVeto(deps.catalogue)],
    userEditWatchers: [ssoEditWatcher(deps.secrets)],
    addressWatchers: [
      (tx, before) => rememberName({ tx, secrets: deps.secrets }, before, before.primaryEmail),
    ],
    waysIn: [SSO_LINKS],
    resolvers: [ssoResolvers(services), ssoSignInResolvers(services), duplicateResolvers(services)],
    routes: [(scope) => ssoRoutes(scope, services)],
    events: [events],
    names: [
      {
        idPrefix: 'sso',
        noun: 'identity provider',
        seenWith: 'sso:read',
        namesOf: services.ssoConnections.names,
      },
    ],
    retention: [
      {
        table: 'sso_attempts',
        expired: `expires_at < ${ago('1 hour')}`,
        data: 'Visits to an identity provider',
        kept: '1 hour after they expire',
      },
      {
        table: 'sso_tests',
        expired: `created_at < ${ago('1 day')}`,
        data: 'Results of connection tests',
        kept: '1 day',
      },
    ],
  };
}
