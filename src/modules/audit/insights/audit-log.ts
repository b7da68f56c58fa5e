import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { invalidInput } from '../../../base/errors.ts';
import { isId, parseId } from '../../../base/ids.ts';
import { readKeyedPage, type Page, type PageRequest } from '../../../base/paging.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import type {
  AuditFilter,
  AuditRecordState,
  AuditVerification,
} from '../../../generated/graphql.ts';
import { Prisma } from '../../../generated/prisma/client.ts';
import type { Database, Transaction } from '../../../infra/db/database.ts';
import {
  chainedRecordOf,
  matchesItsHash,
  recordOf,
  type AuditRecord,
  type LinkRow,
} from '../trail/chain.ts';
import type { TimeRange } from '../trail/roots.ts';
import type { AuditVerifier } from '../trail/verifier.ts';

/** A check that took longer than this is kept, for twenty times as long as it took. */
const CHEAP_CHECK_MS = 1000;
const KEPT_TIMES_ITS_COST = 20;

const RECORDS_IN_A_PIECE = 500;

/** What happens by itself, many times a day, and changes nobody's access. */
const ROUTINE = Prisma.sql`(action ~ '[._](refreshed|renewed|rehashed)$'
  OR action = 'device.certificate_issued' AND metadata @> '{"renewal": true}')`;

type Query = PageRequest & { filter?: AuditFilter | null };

export interface LoggedRecord extends AuditRecord {
  position: number | null;
  hash: string | null;
  state: AuditRecordState;
  actorUserId: string | null;
  subjectUserId: string | null;
}

type Row = Pick<LoggedRecord, 'actorUserId' | 'subjectUserId'> & { isQueued: boolean } & (
    LinkRow | { fields: LinkRow['fields']; position: null; hash: null }
  );

const BY_TIME = {
  form: /^[1-9]\d{3}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{6}Z \w+$/,
  of: (record: LoggedRecord) => `${record.occurred_at} ${record.id}`,
};

interface Dependencies {
  database: Database;
  auditVerifier: AuditVerifier;
}

/** The audit trail, as a tenant's administrators see it. */
export class AuditLog {
  readonly #deps: Dependencies;
  /** Requests that come during a check share it. */
  readonly #checks = new LRUCache<string, AuditVerification, TimeRange & { tenantId: string }>({
    max: 1000,
    ttl: 1,
    ignoreFetchAbort: true,
    fetchMethod: async (_key, _stale, { options, context: { tenantId, ...range } }) => {
      const startedAt = performance.now();
      const verification = await this.#check(tenantId, range);
      const tookMs = performance.now() - startedAt;
      if (tookMs > CHEAP_CHECK_MS) options.ttl = Math.round(tookMs * KEPT_TIMES_ITS_COST);
      return verification;
    },
  });

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /** The same as `list`, in the larger pages of an export. */
  piece(authority: Authority, query: Omit<Query, 'first'>): Promise<Page<LoggedRecord>> {
    return this.list(authority, { ...query, first: RECORDS_IN_A_PIECE }, RECORDS_IN_A_PIECE);
  }

  list(authority: Authority, query: Query, most?: number): Promise<Page<LoggedRecord>> {
    requirePermission(authority, 'audit:read');
    const conditions = conditionsOf(query.filter ?? {});
    const read = (after: string | undefined, take: number): Promise<LoggedRecord[]> => {
      const [time, id] = after?.split(' ') ?? ['infinity', ''];
      if (after && !z.iso.datetime().safeParse(time).success)
        throw invalidInput('after', 'This is not a cursor of this list.');
      const older = Prisma.sql`(e.occurred_at, e.id) < (${time}::text::timestamptz, ${id})`;
      return this.#deps.database.inTenant(authority.scope, (tx) =>
        readRecords(tx, [older, ...conditions], take),
      );
    };
    return readKeyedPage(BY_TIME, query, read, most);
  }

  verify(authority: Authority, range: TimeRange): Promise<AuditVerification> {
    requirePermission(authority, 'audit:read');
    const context = { tenantId: authority.tenantId, ...range };
    return this.#checks.forceFetch(JSON.stringify(context), { context });
  }

  async #check(tenantId: string, range: TimeRange): Promise<AuditVerification> {
    const checkedAt = new Date();
    const { intact, rootFaults, tenants, restores } = await this.#deps.auditVerifier.verify(
      tenantId,
      range,
    );
    const { records = 0, anchoredAt, fault } = tenants[0] ?? {};
    const [message] = rootFaults;
    return {
      intact,
      records,
      checkedAt,
      restores: restores.flatMap(({ recordedAt, gaps }) =>
        gaps.map(({ after, reached }) => ({
          recordedAt: new Date(recordedAt),
          lostAfter: after,
          lostUpTo: reached,
        })),
      ),
      anchoredAt: anchoredAt ? new Date(anchoredAt) : null,
      fault: fault ?? (message ? { kind: 'unreadable', message } : null),
    };
  }
}

function conditionsOf({
  actorId,
  targetId,
  userId,
  personId,
  hideRoutine,
  action,
  from,
  until,
}: AuditFilter): Prisma.Sql[] {
  const { sql } = Prisma;
  const stored = (id: string): Prisma.Sql =>
    isId('usr', id) ? sql`(SELECT pseudonym FROM users WHERE id = ${id})` : sql`${id}`;
  const targetIs = (id: string): Prisma.Sql =>
    /^(usr|psn)_/.test(id)
      ? sql`target_type = 'user' AND subject_pseudonym = ${stored(id)}`
      : sql`target_type <> 'user' AND target_id = ${id}`;
  const actionIs = (name: string): Prisma.Sql =>
    name.endsWith('.*') ? sql`starts_with(action, ${name.slice(0, -1)})` : sql`action = ${name}`;
  const involves = (id: string): Prisma.Sql =>
    sql`(subject_pseudonym = ${stored(id)} OR actor_id = ANY (
      ${stored(id)} || ARRAY(SELECT id FROM api_keys WHERE user_id = ${id})))`;
  return [
    actorId != null && sql`actor_id = ${stored(actorId)}`,
    targetId != null && targetIs(targetId),
    userId != null && sql`subject_pseudonym = ${stored(parseId('usr', userId, 'userId'))}`,
    personId != null && involves(parseId('usr', personId, 'personId')),
    hideRoutine === true && sql`NOT ${ROUTINE}`,
    action != null && actionIs(action),
    from != null && sql`e.occurred_at >= ${from}`,
    until != null && sql`e.occurred_at < ${until}`,
  ].filter((condition) => condition !== false);
}

async function readRecords(
  tx: Transaction,
  conditions: Prisma.Sql[],
  take: number,
): Promise<LoggedRecord[]> {
  const rows = await tx.$queryRaw<Row[]>`
    SELECT audit_fields(e) AS fields, l.position, l.previous_hash, l.hash,
      EXISTS (SELECT FROM audit_queue WHERE occurred_at = e.occurred_at AND record_id = e.id) AS "isQueued",
      (SELECT id FROM users WHERE pseudonym = e.actor_id) AS "actorUserId",
      (SELECT id FROM users WHERE pseudonym = e.subject_pseudonym) AS "subjectUserId"
    FROM audit_events e LEFT JOIN audit_links l ON l.occurred_at = e.occurred_at AND l.record_id = e.id
    WHERE ${Prisma.join(conditions, ' AND ')}
    ORDER BY e.occurred_at DESC, e.id DESC LIMIT ${take}`;
  return rows.map((row) => ({
    ...recordOf(row.fields),
    position: row.position === null ? null : Number(row.position),
    hash: row.hash,
    state: stateOf(row),
    actorUserId: row.actorUserId,
    subjectUserId: row.subjectUserId,
  }));
}

function stateOf(row: Row): AuditRecordState {
  if (row.position === null) return row.isQueued ? 'PENDING' : 'INSERTED';
  return matchesItsHash(chainedRecordOf(row)) ? 'CHAINED' : 'ALTERED';
}
