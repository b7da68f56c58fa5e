import { LRUCache } from 'lru-cache';
import { PLATFORM_TENANT_ID } from '../../base/ids.ts';
import type { Database } from './database.ts';

/** The subject under which a tenant's applications, their secrets and limits, and its APIs change. */
export function applicationsOf(tenantId: string): string {
  return `${tenantId}/applications`;
}

export interface Keeping<Value> {
  /** How many values are kept. */
  readonly most: number;
  /**
   * Whose changes make the value stale, beside those of the whole tenant. Undefined if it is not to be
   * kept. Every table that the value was read from needs a trigger that logs one of these.
   */
  readonly subjectsOf: (value: Value, tenantId: string) => readonly string[] | undefined;
}

interface Entry<Value> {
  readonly value: Value;
  readonly subjects: readonly string[];
  readonly readAt: number;
}

/**
 * Keeps what was read from a tenant's tables, and gives it out again only when the change log has
 * shown, after the asking, that it still holds. So it answers as the database would. Requests share
 * the values, and must not change them. Not for use inside a transaction.
 */
export class Recall<Value> {
  readonly #database: Database;
  readonly #subjectsOf: Keeping<Value>['subjectsOf'];
  readonly #entries: LRUCache<string, Entry<Value>>;

  constructor(database: Database, { most, subjectsOf }: Keeping<Value>) {
    this.#database = database;
    this.#subjectsOf = subjectsOf;
    this.#entries = new LRUCache({ maxSize: most, sizeCalculation: () => 1 });
  }

  /** `read` must send a query of its own, and not join one that is under way. */
  async get(tenantId: string, key: string, read: () => Promise<Value>): Promise<Value> {
    const { changes, registry } = this.#database;
    // A store of a tenant's own has no log.
    if (tenantId !== PLATFORM_TENANT_ID && (await registry.get(tenantId)).storeName) return read();

    const name = tenantId + key;
    const entry = this.#entries.get(name);
    if (entry) {
      await changes.catchUp();
      const isStale = (subject: string): boolean => changes.hasChanged(subject, entry.readAt);
      if (!isStale(tenantId) && !entry.subjects.some(isStale)) return entry.value;
      this.#entries.delete(name);
    }
    const readAt = changes.now();
    const value = await read();
    const subjects = this.#subjectsOf(value, tenantId);
    if (subjects) this.#entries.set(name, { value: compact(value), subjects, readAt });
    return value;
  }
}

/** The driver's arrays have room to grow, and its buffers are slices that keep a larger one alive. */
function compact<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(compact) as Value;
  if (Buffer.isBuffer(value)) return new Uint8Array(value) as Value;
  if (value && Object.getPrototypeOf(value) === Object.prototype) {
    for (const key in value) value[key] = compact(value[key]);
  }
  return value;
}
