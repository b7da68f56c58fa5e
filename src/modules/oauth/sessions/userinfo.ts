import type { FastifyInstance, FastifyRequest } from 'fastify';
import { MINUTE } from '../../../base/clock.ts';
import { limitedAddress } from '../../../base/origin.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import { refuseFor, type Counters } from '../../../infra/limits/counters.ts';
import type { Logger } from '../../../infra/telemetry/logger.ts';
import { answerOAuthErrors, OAuthError } from '../protocol/errors.ts';
import { routeOf, type Issuers } from '../protocol/issuer.ts';
import { MAX_FORM_BYTES, Parameters } from '../protocol/parameters.ts';
import { tenantOf } from '../protocol/tenant.ts';
import { claimsOf } from './claims.ts';
import type { IssuedTokens } from './issued-tokens.ts';

interface Dependencies {
  database: Database;
  registry: TenantRegistry;
  counters: Counters;
  logger: Logger;
  issuers: Issuers;
  issuedTokens: IssuedTokens;
}

export function userinfoRoutes(scope: FastifyInstance, deps: Dependencies): void {
  const { database, registry, counters, issuers, issuedTokens } = deps;
  const requests = counters.create({ name: 'userinfo', count: 3000, windowSeconds: MINUTE });
  answerOAuthErrors(scope, deps.logger);

  scope.route({
    method: ['GET', 'POST'],
    url: routeOf('userinfo'),
    bodyLimit: MAX_FORM_BYTES,
    async handler(request) {
      const tenant = await tenantOf(registry, request);
      refuseFor(await requests.add([tenant.id, limitedAddress(request.iam.origin)]));
      const challenge = (detail = ''): { headers: Record<string, string> } => ({
        headers: { 'www-authenticate': `Bearer realm="${issuers.of(tenant)}"${detail}` },
      });

      const token = tokenIn(request);
      if (!token) throw new OAuthError('invalid_token', 'This needs an access token.', challenge());
      const found = await issuedTokens.accessToken(tenant, token);
      const client = found && (await issuedTokens.clientOf(found));
      if (!client) {
        const description = 'The access token is not valid, or no longer is.';
        throw new OAuthError('invalid_token', description, challenge(', error="invalid_token"'));
      }
      const scopes = found.scopes.filter((name) => client.allowedScopes.includes(name));
      if (!scopes.includes('openid')) {
        const detail = ', error="insufficient_scope", scope="openid"';
        throw new OAuthError('insufficient_scope', 'This needs openid.', challenge(detail));
      }
      const { user } = found;
      const claims = await database.inTenant(systemScope(tenant.id), (tx) =>
        claimsOf(tx, user, scopes),
      );
      return { ...claims, sub: user.id, tid: tenant.id };
    },
  });
}

/** RFC 6750: from the header or the form, and never from the query, which logs keep. */
function tokenIn({ headers, body }: FastifyRequest): string | undefined {
  const inHeader = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  const isForm = headers['content-type']?.startsWith('application/x-www-form-urlencoded');
  const inForm = isForm ? new Parameters(body).get('access_token') : undefined;
  if (inHeader && inForm) throw new OAuthError('invalid_request', 'Send the token in one way.');
  return inHeader ?? inForm;
}
