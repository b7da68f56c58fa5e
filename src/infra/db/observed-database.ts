import { AsyncLocalStorage } from 'node:async_hooks';
import { EventEmitter } from 'node:events';
import { IamError } from '../../base/errors.ts';
import type { Tracer } from '../telemetry/tracer.ts';
import { Database, type Scope, type Transaction } from './database.ts';
import { ConnectionFailure } from './failures.ts';
import type { Lookup, Routine } from './routine.ts';

const journalled = new WeakSet<Transaction>();

export function noteJournalled(tx: Transaction): void {
  journalled.add(tx);
}

const announced = new WeakMap<Transaction, Set<string>>();

/** Has `announcements` emit the topic when the transaction is over, whether or not it committed. */
export function announce(tx: Transaction, topic: string): void {
  announced.set(tx, (announced.get(tx) ?? new Set<string>()).add(topic));
}

const commitWatcher = new AsyncLocalStorage<() => void>();

/** Calls `onCommit` just before `work` commits a change, after which a failure may not have undone it. */
export function watchingCommits<Result>(onCommit: () => void, work: () => Result): Result {
  return commitWatcher.run(onCommit, work);
}

/** The argument of `write_journal`. A routine that is given one counts as writing the journal. */
export class JournalEntries {
  readonly #entries: object[];

  constructor(entries: object[]) {
    this.#entries = entries;
  }

  toJSON(): object[] {
    return this.#entries;
  }

  /** The driver calls this. */
  toPostgres(): string {
    return JSON.stringify(this);
  }
}

/** Traces units of work, and tells when one that wrote the journal has ended. */
export class ObservedDatabase extends Database {
  /** Also called after a failure, since a commit whose answer was lost looks like one. */
  onJournalled: (tenantId: string) => void = () => undefined;
  /** Called instead for a record that was chained as it was written, with the tenant's feeds. */
  onChained: (tenantId: string, feedIds: string[]) => void = () => undefined;
  readonly announcements = new EventEmitter<Record<string, [tenantId: string]>>();
  readonly #tracer: Tracer;

  constructor(tracer: Tracer, ...settings: ConstructorParameters<typeof Database>) {
    super(...settings);
    this.#tracer = tracer;
  }

  override async inTenant<Result>(
    scope: Scope,
    work: (tx: Transaction) => Promise<Result>,
  ): Promise<Result> {
    const onCommit = commitWatcher.getStore();
    let used: Transaction | undefined;
    try {
      return await this.#tracer.span('db transaction', () =>
        super.inTenant(scope, async (tx) => {
          const result = await work((used = tx));
          if (journalled.has(tx)) onCommit?.();
          return result;
        }),
      );
    } catch (error) {
      if (used && journalled.has(used)) this.#lookAgainLater(scope.tenantId, error);
      throw error;
    } finally {
      if (used && journalled.has(used)) this.onJournalled(scope.tenantId);
      for (const topic of (used && announced.get(used)) ?? [])
        this.announcements.emit(topic, scope.tenantId);
    }
  }

  override lookUp<Row>(
    tenantId: string,
    lookup: Lookup<Row>,
    value: unknown,
  ): Promise<Row | undefined> {
    return this.#tracer.span(`db ${lookup.name}`, () => super.lookUp(tenantId, lookup, value));
  }

  override async call<Row>(
    scope: Scope,
    routine: Routine<Row>,
    ...values: unknown[]
  ): Promise<Row[]> {
    const run = (): Promise<Row[]> =>
      this.#tracer.span(`db ${routine.name}`, () => super.call(scope, routine, ...values));
    if (!values.some((value) => value instanceof JournalEntries)) return run();
    const rows = await this.#writing(scope.tenantId, run);
    this.onJournalled(scope.tenantId);
    return rows;
  }

  /**
   * As `lookUp`, for a function that ends in `iam_write_chained`, and returns no row if it wrote
   * nothing. It must not wait for a lock on a row. Resolves to whether it wrote.
   */
  async writeTogether(
    tenantId: string,
    lookup: Lookup<{ feeds: string[] | null }>,
    value: { journal: JournalEntries },
  ): Promise<boolean> {
    const row = await this.#writing(tenantId, () => this.lookUp(tenantId, lookup, value));
    if (row?.feeds) this.onChained(tenantId, row.feeds);
    else if (row) this.onJournalled(tenantId);
    return row !== undefined;
  }

  async #writing<Result>(tenantId: string, write: () => Promise<Result>): Promise<Result> {
    commitWatcher.getStore()?.();
    try {
      return await write();
    } catch (error) {
      this.#lookAgainLater(tenantId, error);
      this.onJournalled(tenantId);
      throw error;
    }
  }

  /** A commit that was sent into a stalled network can arrive until PostgreSQL ends its transaction. */
  #lookAgainLater(tenantId: string, error: unknown): void {
    if (error instanceof IamError && error.cause instanceof ConnectionFailure)
      setTimeout(() => this.onJournalled(tenantId), this.timeouts.transactionMs).unref();
  }
}
