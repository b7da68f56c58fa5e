import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as endOfTurn } from 'node:timers/promises';
import type { Routine } from './routine.ts';

const EVERYTHING = '*';
/** Past either of these, it is cheaper to forget everything. */
const MOST_SUBJECTS_READ = 2000;
const MOST_SUBJECTS_KEPT = 50_000;

interface Changes {
  era: string;
  snapshot: string;
  subjects: string[] | null;
}

const changesSince: Routine<Changes> = {
  name: 'iam_changes_since',
  statement: (schema) =>
    `SELECT era, snapshot, nullif(subjects, '{}')
     FROM "${schema}".iam_changes_since($1, ${MOST_SUBJECTS_READ})`,
  read: ([era, snapshot, subjects]) => ({ era, snapshot, subjects }) as Changes,
};

/** Deletes what the last trimming left, and in the same commit tells replicas that they may have missed it. */
export const TRIM_CHANGE_LOG = `WITH trimmed AS (
    DELETE FROM platform.change_log WHERE transaction < (
      SELECT max(transaction) FROM platform.change_log WHERE subjects = '{${EVERYTHING}}'))
  INSERT INTO platform.change_log (subjects) VALUES ('{${EVERYTHING}}')`;

/** Runs a routine in the shared store. */
type Query = (routine: Routine<unknown>, values: unknown[]) => Promise<unknown[][]>;

/**
 * Follows `platform.change_log`, which triggers write in the transaction of each change. It tells
 * whether what was read at some moment still holds. Moments are the ticks of a counter.
 */
export class ChangeLog {
  readonly #query: Query;
  readonly #reading = new AsyncLocalStorage<{ beganAt: number | undefined }>();
  /** When this replica learnt of each subject's last change. */
  readonly #changedAt = new Map<string, number>();
  #allChangedAt = 0;
  #clock = 0;
  /** Every commit before this moment is known. */
  #knownUntil = 0;
  #seen: Changes | undefined;
  #nextLook: Promise<void> | undefined;

  constructor(query: Query) {
    this.#query = query;
  }

  now(): number {
    return ++this.#clock;
  }

  /** Learns of all that was committed before now. The callers of one turn of the event loop share a query. */
  catchUp(): Promise<void> | undefined {
    if ((this.#reading.getStore()?.beganAt ?? Infinity) < this.#knownUntil) return undefined;
    return (this.#nextLook ??= this.#look());
  }

  /** For a request that changes nothing. One look at the log, after it began, serves all that it reads. */
  async whileReading<Result>(work: () => Promise<Result>): Promise<Result> {
    const request: { beganAt: number | undefined } = { beganAt: this.now() };
    try {
      return await this.#reading.run(request, work);
    } finally {
      // What it left running, such as a timer, is no part of it.
      request.beganAt = undefined;
    }
  }

  /** As far as is known: call `catchUp` first. */
  hasChanged(subject: string, since: number): boolean {
    return (this.#changedAt.get(subject) ?? this.#allChangedAt) > since;
  }

  async #look(): Promise<void> {
    await endOfTurn();
    this.#nextLook = undefined;
    const [askedAt, seen] = [this.now(), this.#seen];
    const [row = []] = await this.#query(changesSince, [seen?.snapshot]);
    const changes = changesSince.read(row);
    this.#note(changes.era === seen?.era ? (changes.subjects ?? []) : [EVERYTHING]);
    // Answers can overtake each other. An older snapshot only has some changes reported twice.
    this.#seen = changes;
    this.#knownUntil = Math.max(this.#knownUntil, askedAt);
  }

  #note(subjects: readonly string[]): void {
    const now = this.now();
    const isTooMuch =
      subjects.length === MOST_SUBJECTS_READ || this.#changedAt.size > MOST_SUBJECTS_KEPT;
    if (isTooMuch || subjects.includes(EVERYTHING)) {
      this.#changedAt.clear();
      this.#allChangedAt = now;
    } else for (const subject of subjects) this.#changedAt.set(subject, now);
  }
}
