import { RateLimiterPostgres } from 'rate-limiter-flexible';
import { IamError } from '../../base/errors.ts';
import type { SharedCache } from '../cache/shared-cache.ts';
import type { Database } from '../db/database.ts';
import type { Secrets } from '../keys/secrets.ts';

export interface Allowance {
  /** Unique among all allowances. */
  name: string;
  count: number;
  windowSeconds: number;
}

/** What is counted, such as a tenant and an address. It is stored only as a keyed digest. */
export type CounterKey = readonly (string | number)[];

/** Counts in fixed windows, across all replicas. Not for use inside a transaction. */
export interface Counter {
  /** Counts one, and returns the seconds to wait if that was past the allowance, or else 0. */
  add(key: CounterKey): Promise<number>;
  /** Counts many, and returns how many of them the allowance covered, and when its window ends. */
  take(key: CounterKey, amount: number): Promise<{ granted: number; msLeft: number }>;
  /** Takes back one `add`, for a try that turned out to be right. */
  giveBack(key: CounterKey): Promise<void>;
  /** Counts nothing, and returns the seconds to wait if the allowance is used up, or else 0. */
  wait(key: CounterKey): Promise<number>;
  /** How many the present window has seen. */
  count(key: CounterKey): Promise<number>;
  /** Uses the allowance up, for a whole window from now. */
  fill(key: CounterKey): Promise<void>;
  clear(key: CounterKey): Promise<void>;
}

/** Short, because a refusal that is lifted while Redis is out of reach stays in it. */
const REFUSAL_CACHE_SECONDS = 10;

const UNCOUNTED: Counter = {
  add: () => Promise.resolve(0),
  take: () => Promise.resolve({ granted: Infinity, msLeft: Infinity }),
  giveBack: () => Promise.resolve(),
  wait: () => Promise.resolve(0),
  count: () => Promise.resolve(0),
  fill: () => Promise.resolve(),
  clear: () => Promise.resolve(),
};

export function wholeSeconds(milliseconds: number): number {
  return Math.max(1, Math.ceil(milliseconds / 1000));
}

export function refuseFor(retryAfterSeconds: number): void {
  if (retryAfterSeconds > 0) {
    throw new IamError('RATE_LIMITED', 'Too many attempts. Try again later.', {
      retryAfterSeconds,
    });
  }
}

export class Counters {
  readonly #database: Database;
  readonly #secrets: Secrets;
  readonly #enabled: boolean;
  readonly #refusals: SharedCache | undefined;
  #sweeping = false;

  constructor(database: Database, secrets: Secrets, enabled: boolean, refusals?: SharedCache) {
    this.#database = database;
    this.#secrets = secrets;
    this.#enabled = enabled;
    this.#refusals = refusals;
  }

  create(allowance: Allowance): Counter {
    if (!this.#enabled) return UNCOUNTED;
    const limiter = new RateLimiterPostgres({
      // Passing on text and values alone drops the statement names, which PgBouncer cannot keep.
      storeClient: {
        query: ({ text, values }: { text: string; values: unknown[] }) =>
          this.#database.queryPlatform(text, values),
      },
      storeType: 'pool',
      schemaName: 'platform',
      tableName: 'rate_limits',
      tableCreated: true,
      // All counters share the table, so one of them sweeps it.
      clearExpiredByTimeout: !this.#sweeping,
      keyPrefix: allowance.name,
      points: allowance.count,
      duration: allowance.windowSeconds,
    });
    this.#sweeping = true;

    const digest = (key: CounterKey): string =>
      this.#secrets.digest('counter', allowance.name, ...key).toString('base64url');
    const counter: Counter = {
      async add(key) {
        const state = await limiter.penalty(digest(key));
        return state.consumedPoints > allowance.count ? wholeSeconds(state.msBeforeNext) : 0;
      },
      async take(key, amount) {
        const { consumedPoints, msBeforeNext } = await limiter.penalty(digest(key), amount);
        const excess = Math.max(0, consumedPoints - allowance.count);
        return { granted: Math.max(0, amount - excess), msLeft: msBeforeNext };
      },
      async giveBack(key) {
        await limiter.reward(digest(key));
      },
      async wait(key) {
        const state = await limiter.get(digest(key));
        return state && state.consumedPoints >= allowance.count
          ? wholeSeconds(state.msBeforeNext)
          : 0;
      },
      async count(key) {
        return (await limiter.get(digest(key)))?.consumedPoints ?? 0;
      },
      async fill(key) {
        await limiter.set(digest(key), allowance.count, allowance.windowSeconds);
      },
      async clear(key) {
        await limiter.delete(digest(key));
      },
    };
    return this.#refusals ? rememberingRefusals(counter, this.#refusals, digest) : counter;
  }
}

/**
 * Answers from the cache once an allowance is used up, so a flood does not reach the database.
 * Counts stay in PostgreSQL, since a lockout must not end because Redis was emptied.
 */
function rememberingRefusals(
  counter: Counter,
  cache: SharedCache,
  digest: (key: CounterKey) => string,
): Counter {
  const nameOf = (key: CounterKey): string => `refused:${digest(key)}`;
  const cached = (ask: (key: CounterKey) => Promise<number>) => async (key: CounterKey) => {
    const name = nameOf(key);
    const known = Math.ceil((Number(await cache.get(name)) - Date.now()) / 1000);
    if (known > 0) return known;
    const wait = await ask(key);
    if (wait > 0) {
      const until = String(Date.now() + wait * 1000);
      await cache.set(name, until, Math.min(wait, REFUSAL_CACHE_SECONDS));
    }
    return wait;
  };
  return {
    add: cached((key) => counter.add(key)),
    take: (key, amount) => counter.take(key, amount),
    giveBack: (key) => counter.giveBack(key),
    wait: cached((key) => counter.wait(key)),
    count: (key) => counter.count(key),
    fill: (key) => counter.fill(key).then(() => cache.delete(nameOf(key))),
    clear: (key) => counter.clear(key).then(() => cache.delete(nameOf(key))),
  };
}
