import type { FastifyInstance } from 'fastify';
import { epochSeconds, HOUR } from '../../../base/clock.ts';
import { limitedAddress } from '../../../base/origin.ts';
import type { Core } from '../../../core/core.ts';
import { anonymousActor } from '../../../core/record.ts';
import { systemScope } from '../../../infra/db/database.ts';
import { refuseFor } from '../../../infra/limits/counters.ts';
import { insertApplication } from '../applications/application-records.ts';
import { insertSecret, newSecret } from '../applications/secret-records.ts';
import { answerOAuthErrors, OAuthError } from '../protocol/errors.ts';
import { routeOf } from '../protocol/issuer.ts';
import { tenantOf } from '../protocol/tenant.ts';
import { MAX_METADATA_BYTES, metadataOf, readClientMetadata } from './client-metadata.ts';
import { makeRoom } from './unused.ts';

const DEFAULTS = { name: 'Unnamed application', method: 'client_secret_basic' } as const;

type Dependencies = Pick<Core, 'logger' | 'database' | 'registry' | 'settings' | 'counters'>;

/** Dynamic client registration (RFC 7591), open to anyone where the tenant has turned it on. */
export function registrationRoutes(scope: FastifyInstance, deps: Dependencies): void {
  const { logger, database, registry, settings, counters } = deps;
  const requests = counters.create({
    name: 'client-registrations',
    count: 60,
    windowSeconds: HOUR,
  });
  answerOAuthErrors(scope, logger);

  scope.post(routeOf('register'), { bodyLimit: MAX_METADATA_BYTES }, async (request, reply) => {
    const { origin } = request.iam;
    const tenant = await tenantOf(registry, request);
    refuseFor(await requests.add([tenant.id, limitedAddress(origin)]));
    if (!(await settings.of(tenant.id)).allowClientRegistration)
      throw new OAuthError('access_denied', 'This tenant does not let clients register.', {
        status: 403,
      });
    if (!/^application\/json\s*(;|$)/i.test(request.headers['content-type'] ?? ''))
      throw new OAuthError('invalid_request', 'Send application/json.');

    const client = readClientMetadata(request.body, DEFAULTS);
    const secret = client.method.startsWith('client_secret') ? newSecret() : undefined;
    const { clientId, createdAt } = await database.inTenant(systemScope(tenant.id), async (tx) => {
      await makeRoom(tx);
      const application = await insertApplication(tx, anonymousActor(origin), {
        tenantId: tenant.id,
        registration: 'DYNAMIC',
        type: client.type,
        settings: client.settings,
      });
      if (secret) await insertSecret(tx, application, secret);
      return application;
    });
    return reply.code(201).send({
      client_id: clientId,
      client_id_issued_at: epochSeconds(createdAt),
      ...(secret && { client_secret: secret, client_secret_expires_at: 0 }),
      ...metadataOf(client),
    });
  });
}
