import { timingSafeEqual } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { hasPassed, MINUTE, secondsFromNow } from '../../../base/clock.ts';
import type { Identity } from '../../../core/access/caller.ts';
import type { StoredAccess } from '../../../core/access/grants.ts';
import type { PolicyCache } from '../../../core/access/policy-cache.ts';
import type { ServiceAccounts } from '../../../core/access/service-accounts.ts';
import { statusOf } from '../../../core/access/user-status.ts';
import { Prisma, type ApiKey, type User } from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import { Recall } from '../../../infra/db/recall.ts';
import { defineLookup } from '../../../infra/db/routine.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import type { Hasher } from '../../../infra/hashing/hasher.ts';
import { readKeySecret, type KeySecret } from './key-form.ts';

const checkApiKey = defineLookup<{ key: ApiKey; account: User; access: StoredAccess }>(
  'check_api_key',
  'text',
  { key: Prisma.ApiKeyScalarFieldEnum, account: Prisma.UserScalarFieldEnum, access: 'value' },
);

const checkServiceKey = defineLookup<{ key: ApiKey; applicationId: string }>(
  'iam_check_service_key',
  'text',
  { key: Prisma.ApiKeyScalarFieldEnum, applicationId: 'value' },
);

type KeyRow =
  { key: ApiKey; account: User; access: StoredAccess } | { key: ApiKey; applicationId: string };

interface Dependencies {
  database: Database;
  registry: TenantRegistry;
  hasher: Hasher;
  policyCache: PolicyCache;
  serviceAccounts: ServiceAccounts;
}

export function isUsable(key: ApiKey): boolean {
  return !key.revokedAt && !hasPassed(key.expiresAt);
}

/** Checks API keys. Each costs this replica one Argon2 hash, and a wrong one costs none. */
export class KeyChecker {
  readonly #deps: Dependencies;
  readonly #keys: Recall<KeyRow | undefined>;
  /** By stored hash: the SHA-256 of the secret that matched it. */
  readonly #proven = new LRUCache<string, Buffer>({ max: 50_000 });
  /** By secret's digest, so that a burst of first requests shares one hash. */
  readonly #underway = new Map<string, Promise<boolean>>();

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.#keys = new Recall(deps.database, {
      most: 5000,
      subjectsOf: (row) => row && ['account' in row ? row.account.id : row.applicationId],
    });
  }

  async identify(text: string): Promise<Identity | undefined> {
    const secret = readKeySecret(text);
    if (!secret || !(await this.#deps.registry.findServing(secret.tenantId))) return undefined;

    const row = await this.#keys.get(secret.tenantId, secret.prefix, () => this.#read(secret));
    if (!row) return undefined;
    const { key } = row;
    const holder = await this.#holderOf(row);
    if (!holder || !isUsable(key) || statusOf(holder.user) !== 'active') return undefined;
    if (!(await this.#matches(key, secret))) return undefined;

    await this.#noteUse(key);
    const scopes = holder.grants.compiledPolicy.withSuccessors(key.scopes);
    return { ...holder, apiKey: { ...key, scopes }, expiresAt: key.expiresAt };
  }

  async #read({ tenantId, prefix }: KeySecret): Promise<KeyRow | undefined> {
    const { database } = this.#deps;
    return (
      (await database.lookUp(tenantId, checkApiKey, prefix)) ??
      database.lookUp(tenantId, checkServiceKey, prefix)
    );
  }

  async #holderOf(row: KeyRow): Promise<Identity | undefined> {
    const { policyCache, serviceAccounts } = this.#deps;
    if ('applicationId' in row) return serviceAccounts.find(row.key.tenantId, row.applicationId);
    const grants = await policyCache.grantsOf(row.account, row.access);
    return { user: row.account, grants, expiresAt: null };
  }

  async #matches(key: ApiKey, secret: KeySecret): Promise<boolean> {
    const proven = this.#proven.get(key.hash);
    if (proven) return timingSafeEqual(proven, secret.hash);
    if (key.checksum !== secret.checksum) return false;

    const digest = secret.hash.toString('base64');
    let check = this.#underway.get(digest);
    if (!check) {
      check = this.#deps.hasher
        .inTurn({ tenant: key.tenantId, account: key.id }, (hashing) =>
          hashing.verify(key.hash, secret.text),
        )
        .finally(() => this.#underway.delete(digest));
      this.#underway.set(digest, check);
    }
    const matches = await check;
    if (matches) this.#proven.set(key.hash, secret.hash);
    return matches;
  }

  async #noteUse({ id, tenantId, lastUsedAt }: ApiKey): Promise<void> {
    if (lastUsedAt && lastUsedAt > secondsFromNow(-MINUTE)) return;
    await this.#deps.database.inTenant(systemScope(tenantId), (tx) =>
      tx.apiKey.updateMany({ where: { id, lastUsedAt }, data: { lastUsedAt: new Date() } }),
    );
  }
}
