import type { Core } from '../../../core/core.ts';
import type { Application, Tenant } from '../../../generated/prisma/client.ts';
import { isDocumentUrl } from '../registration/fetch-document.ts';
import { MetadataDocuments } from '../registration/metadata-documents.ts';

const CLIENT_ID_FORM = /^[!-~]{1,2048}$/;

type Dependencies = Pick<Core, 'applicationLookup' | 'settings' | 'database' | 'http' | 'counters'>;

/** Finds the client that a request of the protocol names. */
export class Clients {
  readonly #deps: Dependencies;
  readonly #documents: MetadataDocuments;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.#documents = new MetadataDocuments(deps);
  }

  /**
   * One that is disabled, or of a kind that the tenant has turned off, looks like one that does not
   * exist. A metadata document that cannot be used is an `OAuthError` that says why.
   */
  async find(tenant: Tenant, clientId: string): Promise<Application | undefined> {
    if (!CLIENT_ID_FORM.test(clientId)) return undefined;
    const { applicationLookup, settings } = this.#deps;
    const stored = await applicationLookup.find(tenant.id, clientId);
    if (stored && (!stored.enabled || stored.clientId !== clientId)) return undefined;

    if (isDocumentUrl(clientId)) {
      const { allowClientMetadataDocuments: isOn } = await settings.of(tenant.id);
      return isOn ? this.#documents.current(tenant, clientId, stored) : undefined;
    }
    if (stored?.registration !== 'DYNAMIC') return stored;
    return (await settings.of(tenant.id)).allowClientRegistration ? stored : undefined;
  }
}
