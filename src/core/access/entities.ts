import { parseId } from '../../base/ids.ts';
import type { Database } from '../../infra/db/database.ts';
import { defineRowsById } from '../../infra/db/routine.ts';
import type { Caller } from './caller.ts';
import type { BatchSource, RequestContext } from './request-context.ts';

export interface EntityKind<Row> {
  idPrefix: string;
  table: string;
  /** Such as `Prisma.UserScalarFieldEnum`. */
  fields: Readonly<Record<string, string>>;
  isVisible: (caller: Caller, row: Row) => boolean;
}

/** Finds a row by id. It is null if the caller may not see it. */
export type EntityLookup<Row> = (request: RequestContext, id: unknown) => Promise<Row | null>;

/** A lookup, with the batch behind it. */
export type EntityFinder<Row> = EntityLookup<Row> & { visibleById: BatchSource<Row> };

/** All lookups of one kind in a request share one query, under the caller's row-level security. */
export function entityLookup<Row extends { id: string }>(
  database: Database,
  kind: EntityKind<Row>,
): EntityFinder<Row> {
  const routine = defineRowsById<Row>(kind.table, kind.fields);
  const visibleById: BatchSource<Row> = async (caller, ids) => {
    const rows = await database.call(caller.scope, routine, ids);
    return byId(rows.filter((row) => kind.isVisible(caller, row)));
  };
  const find: EntityLookup<Row> = async (request, id) =>
    request.load(visibleById, parseId(kind.idPrefix, id));
  return Object.assign(find, { visibleById });
}

export function byId<Row extends { id: string }>(rows: Row[]): Map<string, Row> {
  return new Map(rows.map((row) => [row.id, row]));
}
