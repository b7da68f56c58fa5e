import { snakeCase } from '../../base/names.ts';
import type { Transaction } from './database.ts';

export type Rows = readonly Record<string, unknown>[];

/** By table, then by column. They are the same in every store. */
const knownTypes = new Map<string, Map<string, string>>();

/**
 * Inserts into several tables with one statement, at a small part of what Prisma's `createMany`
 * costs for each row. Tables and keys become SQL, so they must come from code. A key is a column's
 * name in camel case. One that some rows lack is NULL in those, and not its default. A value is
 * given as its column's type reads it from text, or else is a list of texts or an object of JSON.
 */
export async function bulkInsert(tx: Transaction, tables: Record<string, Rows>): Promise<void> {
  const parameters: string[] = [];
  const asJson = (value: unknown): string =>
    `$${parameters.push(JSON.stringify(value))}::text::json`;
  const inserts: string[] = [];
  for (const [table, rows] of Object.entries(tables)) {
    if (rows.length > 0) inserts.push(insertOf(table, await typesOf(tx, table), rows, asJson));
  }
  if (inserts.length > 0)
    await tx.$executeRawUnsafe(`WITH ${inserts.join()} SELECT`, ...parameters);
}

/** The rows travel column by column, and a value that they all share travels once. */
function insertOf(
  table: string,
  types: ReadonlyMap<string, string>,
  rows: Rows,
  asJson: (value: unknown) => string,
): string {
  const keys = new Set<string>();
  for (const row of rows) for (const key in row) keys.add(key);
  const shared: Record<string, unknown> = {};
  const lists = new Map([['place', `generate_series(1, ${rows.length})`]]);
  const columns = new Map<string, string>();
  for (const key of keys) {
    const [column, values] = [snakeCase(key), rows.map((row) => row[key])];
    if (values.every((value) => value === values[0])) {
      shared[column] = values[0];
      columns.set(column, `shared.${column}`);
    } else {
      lists.set(column, `json_array_elements_text(${asJson(values)})`);
      columns.set(column, typed(`own.${column}`, types.get(column) ?? 'text'));
    }
  }
  return `into_${table} AS (INSERT INTO ${table} (${[...columns.keys()].join()})
    SELECT ${[...columns.values()].join()}
    FROM json_populate_record(NULL::${table}, ${asJson(shared)}) shared,
      ROWS FROM (${[...lists.values()].join()}) own (${[...lists.keys()].join()}))`;
}

function typed(text: string, type: string): string {
  if (!type.endsWith('[]')) return `${text}::${type}`;
  return `CASE WHEN ${text} IS NOT NULL THEN ARRAY(SELECT json_array_elements_text(${text}::json))::${type} END`;
}

async function typesOf(tx: Transaction, table: string): Promise<Map<string, string>> {
  const known = knownTypes.get(table);
  if (known) return known;
  // Without a length, since a cast would cut a longer text short where an assignment refuses it.
  const columns = await tx.$queryRaw<{ name: string; type: string }[]>`
    SELECT attname::text AS name, format_type(atttypid, -1) AS type FROM pg_attribute
    WHERE attrelid = ${table}::text::regclass AND attnum > 0 AND NOT attisdropped`;
  const types = new Map(columns.map(({ name, type }) => [name, type]));
  knownTypes.set(table, types);
  return types;
}
