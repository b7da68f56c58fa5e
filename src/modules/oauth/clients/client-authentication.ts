import type { FastifyRequest } from 'fastify';
import { hasPassed, MINUTE } from '../../../base/clock.ts';
import { limitedAddress, type Origin } from '../../../base/origin.ts';
import type { Application, ApplicationSecret, Tenant } from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import { applicationsOf, Recall } from '../../../infra/db/recall.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import type { GuardedHttp } from '../../../infra/http/guarded-http.ts';
import { refuseFor, type Counter, type Counters } from '../../../infra/limits/counters.ts';
import { isPublic } from '../applications/application-form.ts';
import { isSecret, liveSecrets } from '../applications/secret-records.ts';
import { OAuthError } from '../protocol/errors.ts';
import type { Endpoint, Issuers } from '../protocol/issuer.ts';
import { Parameters } from '../protocol/parameters.ts';
import { tenantOf } from '../protocol/tenant.ts';
import { ClientAssertions } from './assertions.ts';
import type { Clients } from './clients.ts';
import { readCredentials, type ClientCredentials } from './credentials.ts';

/** A form that a client posted. A confidential client has proved who it is, and a public one has only said so. */
export interface ClientRequest {
  tenant: Tenant;
  client: Application;
  form: Parameters;
  origin: Origin;
}

interface Dependencies {
  database: Database;
  registry: TenantRegistry;
  http: GuardedHttp;
  counters: Counters;
  issuers: Issuers;
  clients: Clients;
}

export class ClientAuthentication {
  readonly #deps: Dependencies;
  readonly #assertions: ClientAssertions;
  readonly #failures: Counter;
  readonly #secrets: Recall<ApplicationSecret[]>;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.#assertions = new ClientAssertions(deps);
    this.#secrets = new Recall(deps.database, {
      most: 5000,
      subjectsOf: (_, tenantId) => [applicationsOf(tenantId)],
    });
    this.#failures = deps.counters.create({
      name: 'client-failures',
      count: 60,
      windowSeconds: MINUTE,
    });
  }

  /** Reads the tenant, the form and the client of a request to one of the endpoints that clients post to. */
  async read(request: FastifyRequest, endpoint: Endpoint): Promise<ClientRequest> {
    const { registry, clients, issuers } = this.#deps;
    const { origin } = request.iam;
    const { authorization } = request.headers;
    const tenant = await tenantOf(registry, request);
    const form = Parameters.ofForm(request);
    const credentials = readCredentials(authorization, form);
    const client = credentials.clientId && (await clients.find(tenant, credentials.clientId));
    if (client && (await this.#proves(tenant, client, credentials, endpoint)))
      return { tenant, client, form, origin };

    // Only failures are refused, so that one misconfigured client shuts out no other behind its address.
    refuseFor(await this.#failures.add([limitedAddress(origin)]));
    const challenge = { 'www-authenticate': `Basic realm="${issuers.of(tenant)}"` };
    throw new OAuthError('invalid_client', 'The client is unknown, or did not authenticate.', {
      headers: authorization ? challenge : {},
    });
  }

  async #proves(
    tenant: Tenant,
    client: Application,
    { secret, assertion }: ClientCredentials,
    endpoint: Endpoint,
  ): Promise<boolean> {
    const { database, issuers } = this.#deps;
    if (isPublic(client)) return !secret && !assertion;
    if (assertion) {
      const endpoints = (['token', endpoint] as const).map((at) => issuers.endpoint(tenant, at));
      return this.#assertions.spend(tenant.id, client, assertion, [
        issuers.of(tenant),
        ...endpoints,
      ]);
    }
    if (!secret) return false;
    const stored = await this.#secrets.get(client.tenantId, client.id, () =>
      database.inTenant(systemScope(client.tenantId), (tx) => liveSecrets(tx, client.id)),
    );
    return stored.some((known) => !hasPassed(known.expiresAt) && isSecret(known, secret));
  }
}
