import { PLATFORM_TENANT_ID } from '../../../base/ids.ts';
import type { Api } from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import { applicationsOf, Recall } from '../../../infra/db/recall.ts';
import { canonicalResource } from './api-form.ts';

/** Of the APIs with one resource, one for all tenants comes before the tenant's own. */
export function prevailing(apis: readonly Api[]): Api | undefined {
  return apis.find(({ allTenants }) => allTenants) ?? apis[0];
}

/** Finds the API that a request of the protocol names. It checks no permission. */
export class ApiLookup {
  readonly #database: Database;
  readonly #apis: Recall<Api[]>;

  constructor({ database }: { database: Database }) {
    this.#database = database;
    this.#apis = new Recall(database, {
      most: 2000,
      subjectsOf: (_, tenantId) => [applicationsOf(tenantId)],
    });
  }

  async byResource(tenantId: string, text: string): Promise<Api | undefined> {
    const resource = canonicalResource(text);
    if (!resource) return undefined;
    const [own, operators] = await Promise.all([
      this.#of(tenantId, resource),
      this.#of(PLATFORM_TENANT_ID, resource),
    ]);
    return prevailing([...own, ...operators.filter(({ allTenants }) => allTenants)]);
  }

  #of(owner: string, resource: string): Promise<Api[]> {
    return this.#apis.get(owner, resource, () =>
      this.#database.inTenant(systemScope(owner), (tx) => tx.api.findMany({ where: { resource } })),
    );
  }
}
