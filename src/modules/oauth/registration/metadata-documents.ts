import { LRUCache } from 'lru-cache';
import { hasPassed, HOUR, MINUTE, secondsAfter } from '../../../base/clock.ts';
import { changedFields } from '../../../core/access/administration.ts';
import type { Core } from '../../../core/core.ts';
import { record, SYSTEM_ACTOR } from '../../../core/record.ts';
import { Prisma, type Application, type Tenant } from '../../../generated/prisma/client.ts';
import { systemScope, takeTurns, type Transaction } from '../../../infra/db/database.ts';
import { refuseFor, type Counter } from '../../../infra/limits/counters.ts';
import { isPublic } from '../applications/application-form.ts';
import { insertApplication } from '../applications/application-records.ts';
import { applicationUpdated } from '../applications/events.ts';
import { OAuthError } from '../protocol/errors.ts';
import { ownSettingsOf, type DescribedClient } from './client-metadata.ts';
import { fetchDocument } from './fetch-document.ts';
import { makeRoom } from './unused.ts';

const FRESH_SECONDS = 5 * MINUTE;
/** How long the last copy serves while the document's server cannot be reached. */
const STALE_SECONDS = HOUR;

type Dependencies = Pick<Core, 'database' | 'http' | 'counters'>;

/**
 * Clients whose id is the URL of a document that describes them. Each is stored as an application,
 * so that consents refer to it and an administrator can limit or disable it.
 */
export class MetadataDocuments {
  readonly #deps: Dependencies;
  /** A request of anyone's causes a fetch, so these keep the service from flooding another. */
  readonly #fetches: Record<'ofTarget' | 'ofTenant', Counter>;
  readonly #reading = new Map<string, Promise<Application>>();
  /** Applications whose server just failed, so that not each of their requests waits for it. */
  readonly #unreachable = new LRUCache<string, true>({ max: 1000, ttl: MINUTE * 1000 });

  constructor(deps: Dependencies) {
    this.#deps = deps;
    const perMinute = (name: string, count: number): Counter =>
      deps.counters.create({ name, count, windowSeconds: MINUTE });
    this.#fetches = {
      ofTarget: perMinute('documents-of-target', 30),
      ofTenant: perMinute('documents-of-tenant', 120),
    };
  }

  /** The application as its document describes it. `known` is what is stored of it. */
  async current(tenant: Tenant, clientId: string, known?: Application): Promise<Application> {
    if (!known) return this.#readOnce(tenant, clientId);
    const isYoungerThan = (seconds: number): boolean =>
      !hasPassed(secondsAfter(known.updatedAt, seconds));
    if (isYoungerThan(this.#unreachable.has(known.id) ? STALE_SECONDS : FRESH_SECONDS))
      return known;
    try {
      return await this.#readOnce(tenant, clientId, known);
    } catch (error) {
      const isOutage = error instanceof OAuthError && error.code === 'temporarily_unavailable';
      if (!isOutage || !isYoungerThan(STALE_SECONDS)) throw error;
      this.#unreachable.set(known.id, true);
      return known;
    }
  }

  /** Requests that come together share one fetch. */
  #readOnce(tenant: Tenant, clientId: string, known?: Application): Promise<Application> {
    const key = `${tenant.id} ${clientId}`;
    const reading =
      this.#reading.get(key) ??
      this.#read(tenant, clientId, known).finally(() => this.#reading.delete(key));
    this.#reading.set(key, reading);
    return reading;
  }

  async #read(tenant: Tenant, clientId: string, known?: Application): Promise<Application> {
    const { database, http } = this.#deps;
    // A known client is counted by itself, so made-up ids cannot use up its share.
    refuseFor(
      await this.#fetches.ofTarget.add([tenant.id, known?.id ?? new URL(clientId).hostname]),
    );
    if (!known) refuseFor(await this.#fetches.ofTenant.add([tenant.id]));
    const client = await fetchDocument(http, clientId);

    return database.inTenant(systemScope(tenant.id), async (tx) => {
      await takeTurns(tx, 'client-registrations');
      const stored = await tx.application.findFirst({ where: { clientId } });
      if (stored) return bringUpToDate(tx, stored, client);
      await makeRoom(tx);
      return insertApplication(tx, SYSTEM_ACTOR, {
        tenantId: tenant.id,
        registration: 'METADATA_DOCUMENT',
        clientId,
        type: client.type,
        settings: client.settings,
      });
    });
  }
}

/** What an administrator set beside the document's members stays. So does `version`, which counts their changes. */
async function bringUpToDate(
  tx: Transaction,
  stored: Application,
  client: DescribedClient,
): Promise<Application> {
  const { id, enabled } = stored;
  const described = { ...ownSettingsOf(client.settings), type: client.type };
  const fields = changedFields(stored, described);
  if (fields.length > 0)
    await record(tx, SYSTEM_ACTOR, applicationUpdated({ applicationId: id, fields, enabled }));
  const now = new Date();
  return tx.application.update({
    where: { id },
    data: {
      ...described,
      jwks: described.jwks ?? Prisma.DbNull,
      updatedAt: now,
      // Tokens that took a key to use must not become usable without one.
      tokensEndedAt: isPublic(client) && !isPublic(stored) ? now : undefined,
    },
  });
}
