import { snakeCase } from '../../base/names.ts';
import type { Transaction } from './database.ts';

export type Rows = readonly Record<string, unknown>[];

/**
 * Inserts into several tables with one statement, at a small part of what Prisma's `createMany`
 * costs for each row. Tables and keys become SQL, so they must come from code. A key is a column's
 * name in camel case. One that some rows lack is NULL in those, and not its default.
 */
export async function bulkInsert(tx: Transaction, tables: Record<string, Rows>): Promise<void> {
  const filled = Object.entries(tables).filter(([, rows]) => rows.length > 0);
  if (filled.length === 0) return;
  const inserts = filled.map(([table, rows], at) => {
    const keys = new Set<string>();
    for (const row of rows) for (const key in row) keys.add(key);
    const names = [...keys].map((key) => ({ key, column: snakeCase(key) }));
    const columns = names.map(({ column }) => column);
    const named = rows.map((row) => {
      const renamed: Record<string, unknown> = {};
      for (const { key, column } of names) renamed[column] = row[key];
      return renamed;
    });
    return {
      json: JSON.stringify(named),
      sql: `into_${table} AS (INSERT INTO ${table} (${columns.join()})
        SELECT ${columns.join()} FROM json_populate_recordset(NULL::${table}, $${at + 1}::text::json))`,
    };
  });
  await tx.$executeRawUnsafe(
    `WITH ${inserts.map(({ sql }) => sql).join()} SELECT`,
    ...inserts.map(({ json }) => json),
  );
}
