import { PLATFORM_TENANT_ID } from '../../base/ids.ts';
import { Prisma, type Application } from '../../generated/prisma/client.ts';
import type { Database } from '../../infra/db/database.ts';
import { applicationsOf, Recall } from '../../infra/db/recall.ts';
import { defineLookup } from '../../infra/db/routine.ts';

interface ApplicationRow {
  application: Application;
  isShared: boolean;
}

const findApplication = defineLookup<ApplicationRow>('iam_find_application', 'text', {
  application: Prisma.ApplicationScalarFieldEnum,
  isShared: 'value',
});

/** Finds a tenant's applications, with those for all tenants. Not for use inside a transaction. */
export class ApplicationLookup {
  readonly #database: Database;
  readonly #rows: Recall<ApplicationRow | undefined>;

  constructor(database: Database) {
    this.#database = database;
    this.#rows = new Recall(database, {
      most: 5000,
      subjectsOf: (_, tenantId) => [applicationsOf(tenantId)],
    });
  }

  /** By id or client id, enabled or not. One for all tenants comes first, so that no tenant can pose as it. */
  async find(tenantId: string, reference: string): Promise<Application | undefined> {
    const [own, shared] = await Promise.all(
      [...new Set([tenantId, PLATFORM_TENANT_ID])].map((owner) =>
        this.#rows.get(owner, reference, () =>
          this.#database.lookUp(owner, findApplication, reference),
        ),
      ),
    );
    return shared?.isShared ? shared.application : own?.application;
  }

  /**
   * The application, if what it was given at `issuedAt` still counts. Every check of a token, code
   * or key of an application asks this, which is why disabling or deleting one holds at once.
   */
  async standing(tenantId: string, id: string, issuedAt: Date): Promise<Application | undefined> {
    const application = await this.find(tenantId, id);
    return application && stands(application, issuedAt) ? application : undefined;
  }
}

export function stands({ enabled, tokensEndedAt }: Application, issuedAt: Date): boolean {
  return enabled && !(tokensEndedAt && issuedAt <= tokensEndedAt);
}
