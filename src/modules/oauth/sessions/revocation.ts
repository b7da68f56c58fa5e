import type { FastifyInstance } from 'fastify';
import { MINUTE } from '../../../base/clock.ts';
import { limitedAddress } from '../../../base/origin.ts';
import { userActor } from '../../../core/record.ts';
import type { ApplicationTokens } from '../../../core/tokens/application-tokens.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import { refuseFor, type Counters } from '../../../infra/limits/counters.ts';
import type { Logger } from '../../../infra/telemetry/logger.ts';
import { revokeSessions } from '../../identity/sessions/revocation.ts';
import type { ClientAuthentication } from '../clients/client-authentication.ts';
import { answerOAuthErrors, OAuthError } from '../protocol/errors.ts';
import { routeOf } from '../protocol/issuer.ts';
import { MAX_FORM_BYTES } from '../protocol/parameters.ts';
import type { IssuedTokens } from './issued-tokens.ts';

interface Dependencies {
  database: Database;
  counters: Counters;
  logger: Logger;
  applicationTokens: ApplicationTokens;
  clientAuthentication: ClientAuthentication;
  issuedTokens: IssuedTokens;
}

/** RFC 7009. Either token of a session ends that session, and leaves the browser signed in. */
export function revocationRoutes(scope: FastifyInstance, deps: Dependencies): void {
  const { database, counters, applicationTokens, clientAuthentication, issuedTokens } = deps;
  const requests = counters.create({ name: 'revocations', count: 3000, windowSeconds: MINUTE });
  answerOAuthErrors(scope, deps.logger);

  scope.post(routeOf('revoke'), { bodyLimit: MAX_FORM_BYTES }, async (http, reply) => {
    const { tenant, client, form, origin } = await clientAuthentication.read(http, 'revoke');
    refuseFor(await requests.add([tenant.id, client.id, limitedAddress(origin)]));
    const token = form.require('token');
    const found =
      (await issuedTokens.refreshToken(tenant, token)) ??
      (await issuedTokens.accessToken(tenant, token));

    if (found) {
      const { session, user } = found;
      if (session.applicationId !== client.id)
        throw new OAuthError('invalid_request', 'The token was issued to another client.');
      await database.inTenant(systemScope(tenant.id), (tx) =>
        revokeSessions(tx, userActor(user, origin), { id: session.id }, 'token_revoked'),
      );
    } else if ((await applicationTokens.verify(token, 'any'))?.claims.sub === client.id) {
      const description =
        'A service account’s token runs out. To end it sooner, disable the client.';
      throw new OAuthError('unsupported_token_type', description);
    }
    return reply.send();
  });
}
