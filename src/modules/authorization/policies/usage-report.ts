import { readKeyedPage, type Page, type PageRequest } from '../../../base/paging.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { PermissionUsageDay } from '../../../generated/graphql.ts';
import type { Database, Transaction } from '../../../infra/db/database.ts';
import type { UsageCounter } from './usage-counter.ts';

export interface CallerUsage {
  day: string;
  caller: string;
  oldCount: number;
  newCount: number;
}

const BY_DAY_AND_CALLER = {
  form: /^\d{4}-\d\d-\d\d \w+$/,
  of: ({ day, caller }: CallerUsage) => `${day} ${caller}`,
};

/** Shows who still asks about the old permission of a transition. */
export class UsageReport {
  readonly #database: Database;
  readonly #counter: UsageCounter;

  constructor(database: Database, counter: UsageCounter) {
    this.#database = database;
    this.#counter = counter;
  }

  byDay(authority: Authority, transitionId: string): Promise<PermissionUsageDay[]> {
    return this.#read(
      authority,
      (tx) => tx.$queryRaw`
        SELECT to_char(day, 'YYYY-MM-DD') AS day,
          sum(old_count)::float8 AS "oldCount", sum(new_count)::float8 AS "newCount"
        FROM iam_transition_usage WHERE transition_id = ${transitionId} GROUP BY 1 ORDER BY 1 DESC`,
    );
  }

  byCaller(
    authority: Authority,
    transitionId: string,
    query: PageRequest & { oldOnly?: boolean | null },
  ): Promise<Page<CallerUsage>> {
    return readKeyedPage(BY_DAY_AND_CALLER, query, (after, take) =>
      this.#read<CallerUsage[]>(
        authority,
        // The cursor is compared as text, so that one with an impossible date is no error.
        (tx) => tx.$queryRaw`
          SELECT to_char(day, 'YYYY-MM-DD') AS day, caller,
            old_count::float8 AS "oldCount", new_count::float8 AS "newCount"
          FROM iam_transition_usage stored
          WHERE transition_id = ${transitionId} AND old_count >= ${query.oldOnly ? 1 : 0}
            AND to_char(day, 'YYYY-MM-DD ') || caller < ${after ?? '~'}
          ORDER BY stored.day DESC, caller DESC LIMIT ${take}`,
      ),
    );
  }

  async #read<Rows>(authority: Authority, read: (tx: Transaction) => Promise<Rows>): Promise<Rows> {
    requirePermission(authority, 'role:read');
    await this.#counter.flush(authority.tenantId);
    return this.#database.inTenant(authority.scope, read);
  }
}
