import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { PLATFORM_TENANT_ID } from '../../base/ids.ts';
import type { Prisma } from '../../generated/prisma/client.ts';
import type { Config } from '../config/variables.ts';
import type { Logger } from '../telemetry/logger.ts';
import { Batches } from './batches.ts';
import { ChangeLog } from './change-log.ts';
import { Clusters, type Store } from './clusters.ts';
import { isFenced, rethrowKnown } from './failures.ts';
import { borrow, settingTimeouts, timeoutsOf, type Loan, type Timeouts } from './loans.ts';
import { ConnectionBudget, createPool } from './pools.ts';
import { RoutedPrisma } from './routed-prisma.ts';
import type { Lookup, Routine } from './routine.ts';
import { TenantRegistry } from './tenant-registry.ts';

/** How long a write waits for the move of its tenant to end, and how often it looks. */
const FENCE_WAIT_MS = 10_000;
const FENCE_RETRY_MS = 200;

export type DatabaseRole = 'guest' | 'staff' | 'platform_admin' | 'system';

/** What row-level security goes by. */
export interface Scope {
  readonly tenantId: string;
  readonly userId: string | undefined;
  readonly role: DatabaseRole;
}

export type Transaction = Prisma.TransactionClient;

/** For work that the service does on its own authority, such as checking a credential. */
export function systemScope(tenantId: string): Scope {
  return { tenantId, userId: undefined, role: 'system' };
}

/** For the registry, the signing keys, and the operators' own tenant. */
export const PLATFORM_SCOPE = systemScope(PLATFORM_TENANT_ID);

interface Destination {
  readonly store: Store;
  /** The limits of the tenant's tier, as the trigger `enforce_quota` reads them. */
  readonly quotas: object;
}

/** The only way to tenant tables: `inTenant` in general, and `call` and `lookUp` for the hot paths. */
export class Database {
  readonly clusters: Clusters;
  readonly registry: TenantRegistry;
  readonly timeouts: Timeouts;
  readonly changes = new ChangeLog((routine, values) =>
    this.#run(this.clusters.shared, routine, values).catch(rethrowKnown),
  );
  readonly #config: Config;
  readonly #logger: Logger;
  readonly #home: pg.Pool;
  readonly #budgets = new Map<string, ConnectionBudget>();
  readonly #prisma = new RoutedPrisma();
  readonly #batches = new Batches((...query) => this.#run(...query));

  constructor(config: Config, logger: Logger) {
    this.#config = config;
    this.#logger = logger;
    this.timeouts = timeoutsOf(config.IAM_DATABASE_TIMEOUT_SECONDS);
    this.clusters = new Clusters(config);
    this.#home = createPool(config.IAM_DATABASE_URL, config.IAM_DATABASE_POOL_SIZE, logger);
    this.registry = new TenantRegistry(this);
  }

  /**
   * Runs one unit of work: a transaction in the tenant's store that sees only what `scope` may see.
   * Throwing rolls it back. `work` must not hash, sign, mail, or use another connection (which rules
   * out the tenant registry and the rate limiters): with a full pool that would deadlock. It is run
   * again if a move of the tenant got in its way.
   */
  inTenant<Result>(scope: Scope, work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    return this.#inStore(scope.tenantId, ({ store, quotas }) =>
      this.#withLoan(store, (loan) =>
        this.#prisma.transaction(loan, async (tx) => {
          // Prisma's adapter reads and writes times as if the connection were in UTC.
          await tx.$executeRawUnsafe(
            `SELECT set_config('search_path', $1, true), set_config('timezone', 'UTC', true),
             ${settingTimeouts(this.timeouts, 'transaction')},
             set_config('app.quotas', $2, true), ${store.schema}.enter_tenant($3, $4, $5)`,
            store.schema,
            JSON.stringify(quotas),
            ...contextOf(scope),
          );
          return work(tx);
        }),
      ),
    );
  }

  /** Runs a unit of work that is written as one SQL function, in one round trip. Quotas do not bind it. */
  async call<Row>(scope: Scope, routine: Routine<Row>, ...values: unknown[]): Promise<Row[]> {
    const rows = await this.#inStore(scope.tenantId, ({ store }) =>
      this.#run(store, routine, [...contextOf(scope), ...values]),
    );
    return rows.map(routine.read);
  }

  /** Gets one row as the system, in a round trip and a transaction that it shares with others. */
  lookUp<Row>(tenantId: string, lookup: Lookup<Row>, value: unknown): Promise<Row | undefined> {
    return this.#inStore(tenantId, ({ store }) =>
      this.#batches.ask(store, lookup, { tenantId, value }).catch(async (error: unknown) => {
        if (!isFenced(error)) throw error;
        // The fence may be that of another tenant in the batch.
        return (await this.#run(store, lookup, [[tenantId], [value]])).map(lookup.read)[0];
      }),
    );
  }

  /** Runs SQL in the home database with no tenant set, so it can reach no tenant's rows. */
  queryPlatform<Row extends pg.QueryResultRow>(
    text: string,
    values: unknown[] = [],
  ): Promise<pg.QueryResult<Row>> {
    return this.queryStore(this.clusters.shared, text, values);
  }

  /** The same in the database of any store, for its catalogue and its history of migrations. */
  queryStore<Row extends pg.QueryResultRow>(
    store: Store,
    text: string,
    values: unknown[] = [],
  ): Promise<pg.QueryResult<Row>> {
    return this.#withLoan(store, (loan) => loan.queryAlone<Row>({ text, values })).catch(
      rethrowKnown,
    );
  }

  /** Rejects unless the store's server answers and can write. */
  requireWritable(store: Store): Promise<void> {
    return this.#withLoan(store, (loan) => loan.requireWritable()).catch(rethrowKnown);
  }

  async close(): Promise<void> {
    await this.#prisma.close();
    await Promise.all([
      this.#home.end(),
      ...this.#budgets.values().map((budget) => budget.close()),
    ]);
  }

  /** Work that a move has fenced out waits with no connection, so other tenants do not feel it. */
  async #inStore<Result>(
    tenantId: string,
    work: (destination: Destination) => Promise<Result>,
  ): Promise<Result> {
    for (let waited = 0; ; waited += FENCE_RETRY_MS) {
      const destination = await this.#destinationOf(tenantId);
      try {
        return await work(destination);
      } catch (error) {
        const mayBeMoving = tenantId !== PLATFORM_TENANT_ID && isFenced(error);
        if (!mayBeMoving || waited >= FENCE_WAIT_MS) rethrowKnown(error);
      }
      await sleep(FENCE_RETRY_MS);
    }
  }

  async #run(store: Store, routine: Routine<unknown>, values: unknown[]): Promise<unknown[][]> {
    // Schemas share their connections, each of which would keep a statement for every schema.
    const prepare = this.#config.IAM_DATABASE_PREPARED_STATEMENTS && store.storageMode !== 'SCHEMA';
    const query: pg.QueryArrayConfig = {
      name: prepare ? `${routine.name}/${values.length}` : undefined,
      text: routine.statement(store.schema),
      values,
      rowMode: 'array',
    };
    const { rows } = await this.#withLoan(store, (loan) => loan.queryAlone<unknown[]>(query));
    return rows;
  }

  async #destinationOf(tenantId: string): Promise<Destination> {
    // The registry itself is read as this tenant, which never moves.
    if (tenantId === PLATFORM_TENANT_ID) return { store: this.clusters.shared, quotas: {} };
    const tenant = await this.registry.get(tenantId);
    const store = tenant.storeName ? this.clusters.storeAt(tenant) : this.clusters.shared;
    return { store, quotas: tenant.quotas };
  }

  #withLoan<Result>(store: Store, work: (loan: Loan) => Promise<Result>): Promise<Result> {
    const lend = (pool: pg.Pool): Promise<Result> => borrow(pool, this.timeouts, work);
    if (store.storageMode !== 'DATABASE') return lend(this.#home);
    const budget =
      this.#budgets.get(store.cluster) ??
      new ConnectionBudget(this.#config.IAM_CLUSTER_POOL_SIZE, this.#logger);
    this.#budgets.set(store.cluster, budget);
    return budget.use(store.serviceUrl, lend);
  }
}

function contextOf({ tenantId, userId, role }: Scope): string[] {
  return [tenantId, userId ?? '', role];
}

/** Makes transactions of one tenant that name the same `subject` take turns, until each ends. */
export async function takeTurns(tx: Transaction, subject: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(
    hashtextextended(current_setting('app.tenant_id') || ${subject}, 0))`;
}
