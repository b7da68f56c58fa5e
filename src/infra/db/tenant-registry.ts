import { LRUCache } from 'lru-cache';
import type pg from 'pg';
import { Cached } from '../../base/cached.ts';
import { notFound } from '../../base/errors.ts';
import { isId, PLATFORM_TENANT_ID } from '../../base/ids.ts';
import { readToken, type OpaqueToken } from '../../base/tokens.ts';
import { Prisma, type Tenant, type Tier } from '../../generated/prisma/client.ts';
import type { Signals } from '../cache/signals.ts';
import { defineLookup, type Lookup } from './routine.ts';

/** What the registry needs of the `Database` that owns it. */
interface Queries {
  lookUp<Row>(tenantId: string, lookup: Lookup<Row>, value: unknown): Promise<Row | undefined>;
  queryPlatform<Row extends pg.QueryResultRow>(
    text: string,
    values?: unknown[],
  ): Promise<pg.QueryResult<Row>>;
}

export const SLUG_FORM = /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/;

/** Well inside the second within which every replica must notice a suspended tenant. */
const REVISION_CHECK_MS = 400;
const CACHED_TENANTS = 150_000;

export type RegisteredTenant = Tenant & { quotas: Tier };

const findTenant = defineLookup<{ tenant: Tenant; quotas: Tier }>(
  'find_tenant',
  'text',
  { tenant: Prisma.TenantScalarFieldEnum, quotas: Prisma.TierScalarFieldEnum },
  `SELECT t AS tenant, q AS quotas FROM platform.tenants t JOIN platform.tiers q ON q.name = t.tier
   WHERE t.id = asked.value OR t.slug = asked.value LIMIT 1`,
);

export function isServing(tenant: Tenant): boolean {
  return tenant.status === 'ACTIVE' || tenant.status === 'ACTIVE_PARTIAL';
}

/** Reads the tenant registry through a cache, which forgets a tenant when it changes. */
export class TenantRegistry {
  readonly #database: Queries;
  readonly #checked: Cached<void>;
  readonly #tenants = newCache<RegisteredTenant>();
  readonly #idsBySlug = newCache<string>();
  #revision: number | undefined;
  #timesRevised = 0;
  #signals: Signals | undefined;

  constructor(database: Queries) {
    this.#database = database;
    this.#checked = new Cached(REVISION_CHECK_MS, () => this.#forgetChanged());
  }

  /** By slug or id, in any state. */
  async find(reference: string): Promise<RegisteredTenant | undefined> {
    const byId = isId('ten', reference);
    const key = byId ? reference : slugOf(reference);
    if (!byId && !SLUG_FORM.test(key)) return undefined;

    await this.#checked.get();
    const known = this.#tenants.get(byId ? key : (this.#idsBySlug.get(key) ?? ''));
    if (known && (byId || known.slug === key)) return known;
    const timesRevised = this.#timesRevised;
    const row = await this.#database.lookUp(PLATFORM_TENANT_ID, findTenant, key);
    if (!row) return undefined;
    const tenant = { ...row.tenant, quotas: row.quotas };
    // A row that was read across a change may be the one that the change had forgotten.
    if (timesRevised === this.#timesRevised) this.#tenants.set(tenant.id, tenant);
    if (!byId) this.#idsBySlug.set(key, tenant.id);
    return tenant;
  }

  /** For an id that came from a stored row. */
  async get(id: string): Promise<RegisteredTenant> {
    const tenant = await this.find(id);
    if (!tenant) throw notFound('tenant');
    return tenant;
  }

  /** The tenant, if its people may sign in and their credentials count. */
  async findServing(reference: string): Promise<Tenant | undefined> {
    const tenant = await this.find(reference);
    return tenant && isServing(tenant) ? tenant : undefined;
  }

  /** Reads an opaque token of the given kind, if it is well formed and its tenant is serving. */
  async locate(
    kind: string,
    text: string,
  ): Promise<{ tenant: Tenant; token: OpaqueToken } | undefined> {
    const token = readToken(text);
    if (token?.kind !== kind) return undefined;
    const tenant = await this.findServing(token.tenantId);
    return tenant && { tenant, token };
  }

  /** Call after changing a tenant, so that this replica's next request sees it. */
  changed(): void {
    this.#checked.forget();
    this.#signals?.send('tenants');
  }

  /** Lets replicas hear of each other's changes before their next look at the revision. */
  shareChanges(signals: Signals): void {
    this.#signals = signals;
    signals.on('tenants', () => this.#checked.forget());
  }

  async #forgetChanged(): Promise<void> {
    const known = this.#revision;
    const { rows } = await this.#database.queryPlatform<{ revision: number; changes: string[][] }>(
      `SELECT revision, (SELECT coalesce(jsonb_agg(tenant_ids), '[]') FROM platform.registry_changes
         WHERE revision > $1 AND revision <= r.revision) AS changes
       FROM platform.registry_revision r`,
      [known],
    );
    const { revision, changes = [] } = rows[0] ?? {};
    if (revision === known) return;
    const isComplete = known !== undefined && revision === known + changes.length;
    if (isComplete) for (const id of changes.flat()) this.#tenants.delete(id);
    else this.#tenants.clear();
    this.#revision = revision;
    this.#timesRevised++;
  }
}

function slugOf(typed: string): string {
  return typed.trim().toLowerCase();
}

function newCache<Value extends object | string>(): LRUCache<string, Value> {
  return new LRUCache({ maxSize: CACHED_TENANTS, sizeCalculation: () => 1 });
}
