import { invalidInput } from '../../../base/errors.ts';
import { newId } from '../../../base/ids.ts';
import { parseInput } from '../../../base/input.ts';
import { giverOf, type Authority } from '../../../core/access/authority.ts';
import { requireRecent } from '../../../core/access/step-up.ts';
import { record } from '../../../core/record.ts';
import type { CreateServiceKeyInput } from '../../../generated/graphql.ts';
import type { ApiKey, Application } from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import type { Hasher } from '../../../infra/hashing/hasher.ts';
import { keyTerms, type NewKey } from '../../credentials/api-keys/api-keys.ts';
import { isUsable } from '../../credentials/api-keys/key-checker.ts';
import { newKeySecret } from '../../credentials/api-keys/key-form.ts';
import type { Applications } from '../applications/applications.ts';
import { serviceKeyCreated } from '../applications/events.ts';
import { letIntoService } from '../applications/reach.ts';
import { requireOwn } from '../protocol/ownership.ts';

const MOST_SHOWN = 100;

interface Dependencies {
  database: Database;
  hasher: Hasher;
  applications: Applications;
}

/** API keys that act for a service account, for programs that can hold only one lasting token. */
export class ServiceKeys {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /** The newest of those that work. */
  async of({ tenantId }: Authority, { id: applicationId }: Application): Promise<ApiKey[]> {
    const keys = await this.#deps.database.inTenant(systemScope(tenantId), (tx) =>
      tx.apiKey.findMany({
        where: { userId: null, applicationId, revokedAt: null },
        orderBy: { id: 'desc' },
        take: MOST_SHOWN,
      }),
    );
    return keys.filter(isUsable);
  }

  async create(authority: Authority, input: CreateServiceKeyInput): Promise<NewKey> {
    const { applications, hasher } = this.#deps;
    const { tenantId, actor } = authority;
    const found = await applications.require(authority, 'iam.application:update', input.id);
    requireOwn(authority, found);
    if (found.type !== 'SERVICE') throw invalidInput('id', 'Only a SERVICE can have an API key.');
    const terms = parseInput(keyTerms, input);
    requireRecent(authority, 'Making an API key');
    const applicationId = found.id;
    const { text, prefix, checksum } = newKeySecret(tenantId);
    const hash = await hasher.hash({ tenant: tenantId, account: applicationId }, text);

    return applications.change(authority, input, async (tx, application, change) => {
      letIntoService(authority, change, application);
      const owner = { tenantId, applicationId, createdBy: giverOf(authority) };
      const apiKey = await tx.apiKey.create({
        data: { id: newId('key'), ...owner, prefix, checksum, hash, ...terms },
      });
      const { id: apiKeyId, scopes } = apiKey;
      await record(tx, actor, serviceKeyCreated({ applicationId, apiKeyId, scopes }));
      return { apiKey, secret: text };
    });
  }
}
