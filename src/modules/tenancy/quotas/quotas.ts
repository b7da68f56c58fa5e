import { MINUTE } from '../../../base/clock.ts';
import { IamError } from '../../../base/errors.ts';
import { PLATFORM_TENANT_ID } from '../../../base/ids.ts';
import { parseInput } from '../../../base/input.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { Caller } from '../../../core/access/caller.ts';
import { record } from '../../../core/record.ts';
import type { Tier } from '../../../generated/prisma/client.ts';
import { PLATFORM_SCOPE, systemScope, type Database } from '../../../infra/db/database.ts';
import type { Counters } from '../../../infra/limits/counters.ts';
import { Permits } from '../../../infra/limits/permits.ts';
import { tierChanged } from './events.ts';
import { tierForm } from './tier-form.ts';

const STORED = ['users', 'apiKeys', 'devices', 'applications'] as const;

export interface Quota {
  resource: string;
  used: number | null;
  limit: number | null;
}

/** Tiers and their limits. The database enforces those on rows, in the trigger `enforce_quota`. */
export class Quotas {
  readonly #database: Database;
  readonly #counters: Counters;
  readonly #rates = new Map<number, Permits>();

  constructor({ database, counters }: { database: Database; counters: Counters }) {
    this.#database = database;
    this.#counters = counters;
  }

  tiers(authority: Authority): Promise<Tier[]> {
    requirePermission(authority, 'tenant:read');
    return this.#database.inTenant(PLATFORM_SCOPE, (tx) =>
      tx.tier.findMany({ orderBy: { name: 'asc' } }),
    );
  }

  async saveTier(authority: Authority, input: unknown): Promise<Tier> {
    requirePermission(authority, 'tenant:update');
    const data = parseInput(tierForm, input);
    const saved = await this.#database.inTenant(PLATFORM_SCOPE, async (tx) => {
      const tier = await tx.tier.upsert({ where: { name: data.name }, create: data, update: data });
      await record(tx, authority.actor, tierChanged(tier));
      return tier;
    });
    this.#database.registry.changed();
    return saved;
  }

  /** For operators, and for those who may see their own tenant's settings. */
  async of(authority: Authority, tenantId: string): Promise<Quota[]> {
    const isOwn = tenantId === authority.tenantId && authority.can('settings:read');
    if (!isOwn) requirePermission(authority, 'tenant:read');
    const { quotas, storeReady } = await this.#database.registry.get(tenantId);
    if (!storeReady || tenantId === PLATFORM_TENANT_ID) return [];

    const stored = await this.#database.inTenant(
      systemScope(tenantId),
      (tx) =>
        tx.$queryRaw<{ resource: (typeof STORED)[number]; used: number }[]>`
        SELECT resource, quota_usage(resource)::integer AS used FROM unnest(${STORED}::text[]) resource`,
    );
    const rate = quotas.requestsPerMinute;
    const requests = rate && Math.min(rate, await this.#rate(rate).taken(tenantId));
    return [
      ...stored.map(({ resource, used }) => ({ resource, used, limit: quotas[resource] })),
      { resource: 'requestsPerMinute', used: requests, limit: rate },
    ];
  }

  /** Counts a request. Only those with a valid credential count, so strangers cannot use the quota up. */
  async admit(caller: Caller): Promise<Caller> {
    if (caller.isOperator) return caller;
    const rate = (await this.#database.registry.get(caller.tenantId)).quotas.requestsPerMinute;
    const retryAfterSeconds = rate ? await this.#rate(rate).use(caller.tenantId) : 0;
    if (retryAfterSeconds === 0) return caller;
    throw new IamError('RATE_LIMITED', "The tenant's tier allows no more requests this minute.", {
      retryAfterSeconds,
    });
  }

  #rate(count: number): Permits {
    const permits =
      this.#rates.get(count) ??
      new Permits(this.#counters, { name: 'tenant-requests', count, windowSeconds: MINUTE });
    this.#rates.set(count, permits);
    return permits;
  }
}
