import type pg from 'pg';
import { IamError } from '../../base/errors.ts';
import { codesOf, ConnectionFailure, READ_ONLY_STATE, ReadOnlyServer } from './failures.ts';
import { setting, type SettingScope } from './settings.ts';

/** True on a standby, and on a server that an administrator or a full disk has made read-only. */
export const IS_READ_ONLY = `(pg_is_in_recovery() OR current_setting('default_transaction_read_only')::boolean)`;

export interface Timeouts {
  /** PostgreSQL cancels a statement after this. */
  readonly statementMs: number;
  /** With no answer by then, not even that of the cancellation, the connection is taken for dead. */
  readonly silenceMs: number;
  /** For a whole unit of work. PostgreSQL also ends a transaction whose client is silent this long. */
  readonly transactionMs: number;
}

export function timeoutsOf(seconds: number): Timeouts {
  const statementMs = seconds * 1000;
  return { statementMs, silenceMs: statementMs + 2000, transactionMs: statementMs + 10_000 };
}

/** SQL expressions that set the server's timeouts. Only `lock_timeout` binds a deferred trigger. */
export function settingTimeouts(timeouts: Timeouts, scope: SettingScope): string {
  return setting(
    {
      statement_timeout: timeouts.statementMs,
      lock_timeout: timeouts.statementMs,
      idle_in_transaction_session_timeout: timeouts.transactionMs,
    },
    scope,
  );
}

/** An SQL condition that is false behind a pooler, which makes up the process id that it tells its clients. */
export function isDirect(client: pg.ClientBase): string {
  return `pg_backend_pid() = ${(client as { processID?: number }).processID ?? 0}`;
}

/** One for all loans, since making an error costs more than the rest of ending one. */
const ENDED = new Error('The connection was used after its unit of work had ended.');

/** For each connection that was used before: whether it has a session of its own, with the timeouts set. */
const hasOwnSession = new WeakMap<pg.PoolClient, boolean>();

/**
 * Lends a connection for the length of `work`. It goes back to the pool only if it is known to be
 * idle and outside a transaction. Any other is destroyed, which rolls back what it had begun.
 */
export async function borrow<Result>(
  pool: pg.Pool,
  timeouts: Timeouts,
  work: (loan: Loan) => Promise<Result>,
): Promise<Result> {
  const client = await pool.connect().catch((error: unknown) => {
    throw new ConnectionFailure(error);
  });
  const loan = new Loan(client, timeouts);
  try {
    await loan.open();
    return await work(loan);
  } catch (error) {
    throw await loan.explain(error);
  } finally {
    loan.end();
  }
}

/** A borrowed connection. Once the loan has ended, no late query can reach the next borrower. */
export class Loan {
  readonly timeouts: Timeouts;
  readonly #client: pg.PoolClient;
  #unanswered = 0;
  /** After an error, the driver's idea of the transaction's state lags behind the server's. */
  #lastSucceeded = true;
  /** Why the connection is not to be used any more. */
  #broken: Error | undefined;

  constructor(client: pg.PoolClient, timeouts: Timeouts) {
    this.#client = client;
    this.timeouts = timeouts;
    client.on('error', this.#break);
  }

  async open(): Promise<void> {
    if (hasOwnSession.has(this.#client)) return;
    const { rowCount } = await this.query({
      text: `SELECT ${settingTimeouts(this.timeouts, 'session')} WHERE ${isDirect(this.#client)}`,
    });
    hasOwnSession.set(this.#client, rowCount === 1);
  }

  /** Within a transaction that has set the timeouts. */
  async query<Row extends pg.QueryResultRow>(query: pg.QueryConfig): Promise<pg.QueryResult<Row>> {
    if (this.#broken) throw this.#broken;
    const silence = setTimeout(this.#giveUp, this.timeouts.silenceMs);
    this.#unanswered++;
    try {
      const result = await this.#client.query<Row>(query);
      if (query.text === 'COMMIT') requireCommitted(result);
      this.#lastSucceeded = true;
      return result;
    } catch (error) {
      this.#lastSucceeded = false;
      throw error;
    } finally {
      this.#unanswered--;
      clearTimeout(silence);
    }
  }

  /** One statement that commits by itself. Behind a pooler, only a transaction can carry the timeouts. */
  async queryAlone<Row extends pg.QueryResultRow>(
    query: pg.QueryConfig,
  ): Promise<pg.QueryResult<Row>> {
    if (hasOwnSession.get(this.#client)) return this.query(query);
    await this.query({ text: `BEGIN; SELECT ${settingTimeouts(this.timeouts, 'transaction')}` });
    try {
      const result = await this.query<Row>(query);
      // The job queue sends scripts that end with their own COMMIT.
      if (this.#client.getTransactionStatus() !== 'I') await this.query({ text: 'COMMIT' });
      return result;
    } catch (error) {
      await this.query({ text: 'ROLLBACK' }).catch(() => undefined);
      throw error;
    }
  }

  /** Gives the connection up if its server cannot write, so that the next one may find a new primary. */
  async requireWritable(): Promise<void> {
    const { rowCount } = await this.query({ text: `SELECT WHERE ${IS_READ_ONLY}` });
    if (rowCount) throw (this.#broken = new ReadOnlyServer());
  }

  /** The true cause of a failure. A tenant's fence and a read-only server raise the same error. */
  async explain(error: unknown): Promise<unknown> {
    if (error instanceof IamError) return error;
    if (codesOf(error).includes(READ_ONLY_STATE))
      await this.requireWritable().catch(() => undefined);
    return this.#broken ?? error;
  }

  end(): void {
    const isClean =
      !this.#broken &&
      this.#unanswered === 0 &&
      this.#lastSucceeded &&
      this.#client.getTransactionStatus() === 'I';
    this.#broken = ENDED;
    this.#client.removeListener('error', this.#break);
    this.#client.release(!isClean);
    // The pool says goodbye, and would wait for ever for a silent server to hang up.
    if (!isClean) this.#client.connection.stream.destroy();
  }

  readonly #break = (error: unknown): void => {
    this.#broken ??= new ConnectionFailure(error);
  };

  readonly #giveUp = (): void => {
    this.#break(new Error('The database does not answer.'));
    this.#client.connection.stream.destroy();
  };
}

/** PostgreSQL answers the COMMIT of a failed transaction with no error, and rolls it back. */
export function requireCommitted({ command }: pg.QueryResult): void {
  if (command !== 'COMMIT')
    throw new Error('A statement of the transaction failed, and the failure was ignored.');
}
