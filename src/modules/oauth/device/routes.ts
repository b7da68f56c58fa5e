import type { FastifyInstance } from 'fastify';
import type { Logger } from '../../../infra/telemetry/logger.ts';
import type { ClientAuthentication } from '../clients/client-authentication.ts';
import { answerOAuthErrors } from '../protocol/errors.ts';
import { routeOf } from '../protocol/issuer.ts';
import { MAX_FORM_BYTES } from '../protocol/parameters.ts';
import type { DeviceGrant } from './device-grant.ts';

export function deviceRoutes(
  scope: FastifyInstance,
  deps: { logger: Logger; clientAuthentication: ClientAuthentication },
  grant: DeviceGrant,
): void {
  answerOAuthErrors(scope, deps.logger);
  scope.post(routeOf('device_authorization'), { bodyLimit: MAX_FORM_BYTES }, async (request) =>
    grant.begin(await deps.clientAuthentication.read(request, 'device_authorization')),
  );
}
