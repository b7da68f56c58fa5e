import type { FastifyInstance } from 'fastify';
import type { Core } from '../../../core/core.ts';
import { sendKeys, serveKeys } from '../../identity/sessions/routes.ts';
import { answerOAuthErrors } from '../protocol/errors.ts';
import { routeOf, type Issuers } from '../protocol/issuer.ts';
import { tenantOf } from '../protocol/tenant.ts';
import { serverMetadata } from './metadata.ts';

type Dependencies = Pick<
  Core,
  'config' | 'logger' | 'registry' | 'settings' | 'idTokenSigner' | 'applicationSigner'
> & { issuers: Issuers };

export function discoveryRoutes(scope: FastifyInstance, deps: Dependencies): void {
  const { config, logger, registry, settings, issuers, idTokenSigner, applicationSigner } = deps;
  answerOAuthErrors(scope, logger);

  // OpenID Connect appends the well-known part to the issuer, and RFC 8414 puts it before the issuer's whole path.
  const root = new URL(config.IAM_PUBLIC_URL).pathname.replace(/\/$/, '');
  const paths = ['openid-configuration', 'oauth-authorization-server'].flatMap((name) => [
    `/t/:tenant/.well-known/${name}`,
    `/.well-known/${name}${root}/t/:tenant`,
  ]);
  for (const path of paths) {
    scope.get(path, async (request, reply) => {
      const tenant = await tenantOf(registry, request);
      const metadata = serverMetadata(issuers, tenant, await settings.of(tenant.id));
      return reply.header('cache-control', 'public, max-age=60').send(metadata);
    });
  }

  scope.get(routeOf('jwks'), async (request, reply) => {
    await tenantOf(registry, request);
    return sendKeys(reply, [idTokenSigner, applicationSigner]);
  });
  // For an API that serves many tenants.
  serveKeys(scope, '/api/jwks/application', applicationSigner);
}
