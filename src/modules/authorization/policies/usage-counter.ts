import { IamError } from '../../../base/errors.ts';
import type { Authority } from '../../../core/access/authority.ts';
import type { CompiledPolicy, Replacement } from '../../../core/access/compiled-policy.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import { describeError, type Logger } from '../../../infra/telemetry/logger.ts';

const WRITE_DELAY_MS = 10_000;
/** With this many tallies waiting, further callers are counted together. */
const MAX_TALLIES_OF_TENANT = 1000;
const MAX_TALLIES = 50_000;
const OTHERS = 'others';

interface Tally extends Replacement {
  day: string;
  caller: string;
  oldCount: number;
  newCount: number;
}

interface Dependencies {
  database: Database;
  logger: Logger;
}

/**
 * Counts the questions about permissions that are being replaced. It counts in memory, and writes
 * one statement for each tenant some seconds later. Users are counted under their pseudonyms, so
 * counts that are written after an erasure lead to nobody either.
 */
export class UsageCounter {
  readonly #deps: Dependencies;
  readonly #waiting = new Map<string, Map<string, Tally>>();
  #size = 0;
  #isWriteDue = false;
  #writing: Promise<void> = Promise.resolve();

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  count({ tenantId, actor }: Authority, { source }: CompiledPolicy, permission: string): void {
    const replacement = source.replacements.find(
      ({ oldPermission, newPermission }) =>
        permission === oldPermission || permission === newPermission,
    );
    if (!replacement) return;
    const { oldPermission, newPermission } = replacement;
    this.#add(tenantId, {
      oldPermission,
      newPermission,
      day: new Date().toISOString().slice(0, 10),
      caller: actor.id ?? OTHERS,
      oldCount: Number(permission === oldPermission),
      newCount: Number(permission === newPermission),
    });
  }

  /** Writes what waits, of one tenant or of all, once earlier writes have ended. It never rejects. */
  flush(tenantId?: string): Promise<void> {
    return (this.#writing = this.#writing.then(async () => {
      for (const id of tenantId ? [tenantId] : [...this.#waiting.keys()]) await this.#write(id);
    }));
  }

  #add(tenantId: string, added: Tally): void {
    const tallies = this.#waiting.get(tenantId) ?? new Map<string, Tally>();
    this.#waiting.set(tenantId, tallies);
    const isFull = tallies.size >= MAX_TALLIES_OF_TENANT || this.#size >= MAX_TALLIES;
    const tally = isFull && !tallies.has(keyOf(added)) ? { ...added, caller: OTHERS } : added;

    const earlier = tallies.get(keyOf(tally));
    if (earlier) {
      earlier.oldCount += tally.oldCount;
      earlier.newCount += tally.newCount;
    } else {
      tallies.set(keyOf(tally), tally);
      this.#size++;
    }
    if (this.#isWriteDue) return;
    this.#isWriteDue = true;
    setTimeout(() => {
      this.#isWriteDue = false;
      void this.flush();
    }, WRITE_DELAY_MS).unref();
  }

  /** Counts that cannot be written wait for the next time, unless their tenant is gone. */
  async #write(tenantId: string): Promise<void> {
    const tallies = [...(this.#waiting.get(tenantId)?.values() ?? [])];
    if (tallies.length === 0) return;
    this.#waiting.delete(tenantId);
    this.#size -= tallies.length;
    try {
      await store(this.#deps.database, tenantId, tallies);
    } catch (error) {
      if (error instanceof IamError && error.code === 'NOT_FOUND') return;
      this.#deps.logger.warn(
        { tenantId, error: describeError(error) },
        'the counts of a permission transition could not be written',
      );
      for (const tally of tallies) this.#add(tenantId, tally);
    }
  }
}

function keyOf({ oldPermission, newPermission, day, caller }: Tally): string {
  return `${oldPermission} ${newPermission} ${day} ${caller}`;
}

/** The transition may have ended meanwhile. Rows are locked in one order, so replicas cannot deadlock. */
async function store(database: Database, tenantId: string, tallies: Tally[]): Promise<void> {
  await database.inTenant(
    systemScope(tenantId),
    (tx) => tx.$executeRaw`
      INSERT INTO iam_transition_usage AS stored (tenant_id, transition_id, day, caller, old_count, new_count)
      SELECT ${tenantId}::text, transition.id, day, caller, "oldCount", "newCount"
      FROM jsonb_to_recordset(${JSON.stringify(tallies)}::text::jsonb) AS tally ("oldPermission" text,
        "newPermission" text, day date, caller text, "oldCount" bigint, "newCount" bigint)
      JOIN (
        SELECT DISTINCT ON (old_permission, new_permission) id, old_permission, new_permission
        FROM permission_transitions ORDER BY old_permission, new_permission, created_at DESC
      ) transition ON old_permission = "oldPermission" AND new_permission = "newPermission"
      ORDER BY 2, 3, 4
      ON CONFLICT (tenant_id, transition_id, day, caller) DO UPDATE
      SET old_count = stored.old_count + excluded.old_count, new_count = stored.new_count + excluded.new_count`,
  );
}
