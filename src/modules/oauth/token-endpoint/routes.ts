import type { FastifyInstance } from 'fastify';
import { MINUTE } from '../../../base/clock.ts';
import { limitedAddress } from '../../../base/origin.ts';
import { refuseFor, type Counters } from '../../../infra/limits/counters.ts';
import type { Logger } from '../../../infra/telemetry/logger.ts';
import type { ClientAuthentication } from '../clients/client-authentication.ts';
import { answerOAuthErrors, OAuthError } from '../protocol/errors.ts';
import { routeOf } from '../protocol/issuer.ts';
import { MAX_FORM_BYTES } from '../protocol/parameters.ts';
import type { Grant } from './grant.ts';

interface Dependencies {
  logger: Logger;
  counters: Counters;
  clientAuthentication: ClientAuthentication;
}

export function tokenRoutes(
  scope: FastifyInstance,
  { logger, counters, clientAuthentication }: Dependencies,
  grants: readonly Grant[],
): void {
  // A web application asks for all of its users from one address.
  const requests = counters.create({ name: 'token-requests', count: 3000, windowSeconds: MINUTE });
  answerOAuthErrors(scope, logger);

  scope.post(routeOf('token'), { bodyLimit: MAX_FORM_BYTES }, async (http, reply) => {
    void reply.header('pragma', 'no-cache');
    const request = await clientAuthentication.read(http, 'token');
    const { tenant, client, form, origin } = request;
    refuseFor(await requests.add([tenant.id, client.id, limitedAddress(origin)]));

    const type = form.require('grant_type');
    const grant = grants.find((known) => known.type === type);
    if (!grant) throw new OAuthError('unsupported_grant_type', 'There is no such grant type.');
    if (!client.grantTypes.includes(type))
      throw new OAuthError('unauthorized_client', 'The client may not use this grant type.');
    return grant.exchange(request);
  });
}
