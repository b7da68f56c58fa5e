import type { ApplicationLookup } from '../../../core/access/application-lookup.ts';
import type { Application, Tenant } from '../../../generated/prisma/client.ts';

const CLIENT_ID_FORM = /^[!-~]{1,2048}$/;

/** Finds the client that a request of the protocol names. */
export class Clients {
  readonly #applications: ApplicationLookup;

  constructor({ applicationLookup }: { applicationLookup: ApplicationLookup }) {
    this.#applications = applicationLookup;
  }

  /** One that is disabled looks like one that does not exist. */
  async find(tenant: Tenant, clientId: string): Promise<Application | undefined> {
    if (!CLIENT_ID_FORM.test(clientId)) return undefined;
    const application = await this.#applications.find(tenant.id, clientId);
    return application?.enabled && application.clientId === clientId ? application : undefined;
  }
}
