import type { IncomingHttpHeaders } from 'node:http';
import { IamError, invalidInput } from '../../../base/errors.ts';
import type { Origin } from '../../../base/origin.ts';
import { forbidden } from '../../../core/access/authority.ts';
import { Caller, type Identity } from '../../../core/access/caller.ts';
import type { ServiceAccounts } from '../../../core/access/service-accounts.ts';
import type { Catalogue } from '../../../core/catalogue.ts';
import { record } from '../../../core/record.ts';
import type { Tenant } from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import { isServing, type TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import type { KeyChecker } from '../../credentials/api-keys/key-checker.ts';
import { looksLikeKey } from '../../credentials/api-keys/key-form.ts';
import type { AccessTokens } from '../../identity/sessions/access-tokens.ts';
import { tenantEntered } from './events.ts';

interface Dependencies {
  catalogue: Catalogue;
  database: Database;
  registry: TenantRegistry;
  accessTokens: AccessTokens;
  keyChecker: KeyChecker;
  serviceAccounts: ServiceAccounts;
}

/** Finds out who makes a request. */
export class Authenticator {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async authenticate(headers: IncomingHttpHeaders, origin: Origin): Promise<Caller> {
    const credential = credentialIn(headers);
    const identity =
      credential && ((await this.identify(credential)) ?? (await this.#identifyOther(credential)));
    if (!identity) {
      const message = credential
        ? 'The access token or API key is not valid, or no longer is.'
        : 'This needs an access token or an API key.';
      throw new IamError('UNAUTHENTICATED', message);
    }
    const caller = new Caller(identity, origin);
    const named = headers['x-tenant-id'];
    return named ? this.actOn(caller, String(named)) : caller;
  }

  /** Knows only what 0.1.0 issued, since programs take whatever `introspectToken` calls active for that. */
  identify(credential: string): Promise<Identity | undefined> {
    const { keyChecker, accessTokens } = this.#deps;
    return (looksLikeKey(credential) ? keyChecker : accessTokens).identify(credential);
  }

  async #identifyOther(token: string): Promise<Identity | undefined> {
    for (const identify of this.#deps.catalogue.identifiers) {
      const identity = await identify(token);
      if (identity) return identity;
    }
    return undefined;
  }

  /** The same caller, acting on a tenant named by slug or id. An operator's visit is recorded there. */
  async actOn(caller: Caller, reference: string, field = 'X-Tenant-Id'): Promise<Caller> {
    const tenant = await this.#deps.registry.find(reference);
    if (tenant?.id === caller.tenantId) return caller;
    const mayEnter = caller.can('tenant:enter');
    if (!mayEnter && !caller.servesAllTenants)
      throw forbidden(`${field} must name your own tenant.`);
    if (!tenant) throw invalidInput(field, `${field} names no tenant.`);
    if (!tenant.storeReady)
      throw invalidInput(field, `The tenant is ${tenant.status}, and has no data.`);

    if (!mayEnter) return this.#serving(caller, tenant);
    const tenantId = tenant.id;
    await this.#deps.database.inTenant(systemScope(tenantId), (tx) =>
      record(tx, caller.actor, tenantEntered({ tenantId })),
    );
    return new Caller(caller.identity, caller.origin, tenantId);
  }

  /** It is no visitor there: it has what it would have with a token from that tenant, and no more. */
  async #serving({ identity, origin }: Caller, tenant: Tenant): Promise<Caller> {
    const there =
      isServing(tenant) && (await this.#deps.serviceAccounts.within(tenant.id, identity));
    if (!there) throw forbidden(`The tenant is ${tenant.status}.`);
    return new Caller(there, origin);
  }
}

function credentialIn(headers: IncomingHttpHeaders): string | undefined {
  const bearer = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  const key = headers['x-api-key']?.toString();
  if (bearer && key && bearer !== key) {
    throw new IamError('UNAUTHENTICATED', 'Send Authorization or X-API-Key, not both.');
  }
  return bearer ?? key;
}
