import { snakeCase } from '../../base/names.ts';

/**
 * A SQL function of a tenant store. Its first three arguments are the scope, which it hands to
 * `enter_tenant` before anything else, and it runs with the rights of the service's role.
 */
export interface Routine<Row> {
  readonly name: string;
  readonly statement: (schema: string) => string;
  readonly read: (values: unknown[]) => Row;
}

/** A routine whose statement answers many questions, of any tenants, each with its place in the last column. */
export interface Lookup<Row> extends Routine<Row> {
  readonly isLookup: true;
}

/** Field names as Prisma has them, such as `Prisma.UserScalarFieldEnum`. */
type Fields = Readonly<Record<string, string>> | readonly string[];

type Columns<Row> = { [Column in keyof Row]: Fields | 'value' };

const SCOPE_ARGUMENTS = 3;

/**
 * `columns` names what the function returns: 'value' for a plain column, or the fields to take from
 * a column that holds a table's row. Those come back in the shape that Prisma gives them (but for
 * bigint, which arrives as text). Columns are always named, never `*`, so that a migration which
 * adds one does not break the prepared statements of running replicas.
 */
export function defineRoutine<Row>(
  name: string,
  argumentCount: number,
  columns: Columns<Row>,
): Routine<Row> {
  const { selection, read } = layOut<Row>(columns);
  const parameters = Array.from(
    { length: SCOPE_ARGUMENTS + argumentCount },
    (_, index) => `$${index + 1}`,
  ).join(', ');
  return {
    name,
    statement: (schema) => `SELECT ${selection} FROM "${schema}".${name}(${parameters}) r`,
    read,
  };
}

/**
 * As `defineRoutine`, for a function that takes one value of `type` and returns one row at most.
 * A `subquery`, which finds that value in `asked.value`, stands in for the function.
 */
export function defineLookup<Row>(
  name: string,
  type: 'text' | 'bytea' | 'integer' | 'jsonb',
  columns: Columns<Row>,
  subquery?: string,
): Lookup<Row> {
  const { selection, read } = layOut<Row>(columns);
  const source = (schema: string): string =>
    subquery ? `(${subquery})` : `"${schema}".${name}(asked.tenant, '', 'system', asked.value)`;
  return {
    name,
    // A planner that saw the length of the arrays would plan each batch anew.
    statement: (schema) =>
      `SELECT ${selection}, asked.place
       FROM unnest((SELECT $1::text[]), (SELECT $2::${type}[]))
         WITH ORDINALITY asked (tenant, value, place),
         LATERAL ${source(schema)} r`,
    read,
    isLookup: true,
  };
}

/** A routine that takes an array of ids and returns the table's rows among them, in any order. */
export function defineRowsById<Row>(table: string, fields: Fields): Routine<Row> {
  const names = Object.values(fields);
  const selection = names.map(sqlName).join(', ');
  const readRow = rowReader(names);
  return {
    name: `${table}_by_id`,
    statement: (schema) =>
      `SELECT ${selection} FROM "${schema}".rows_by_id($1, $2, $3, NULL::"${schema}".${table}, $4)`,
    read: (values) => readRow(values, 0) as Row,
  };
}

function layOut<Row>(columns: Columns<Row>): { selection: string; read: Routine<Row>['read'] } {
  const layout = Object.entries<Fields | 'value'>(columns).map(([column, given]) => {
    const fields = given === 'value' ? undefined : Object.values(given);
    return { column, fields, readRow: fields && rowReader(fields) };
  });
  const selection = layout.flatMap(
    ({ column, fields }) =>
      fields?.map((field) => `(r.${sqlName(column)}).${sqlName(field)}`) ?? `r.${sqlName(column)}`,
  );
  return {
    selection: selection.join(', '),
    read(values) {
      const row: Record<string, unknown> = {};
      let offset = 0;
      for (const { column, fields, readRow } of layout) {
        row[column] = readRow ? readRow(values, offset) : values[offset];
        offset += fields?.length ?? 1;
      }
      return row as Row;
    },
  };
}

function rowReader(fields: string[]): (values: unknown[], offset: number) => object {
  // V8 would keep an object that gains this many fields one by one as a hash table.
  const blank: Record<string, unknown> = Object.fromEntries(fields.map((field) => [field, null]));
  return (values, offset) => {
    const row = { ...blank };
    fields.forEach((field, index) => {
      row[field] = values[offset + index];
    });
    return row;
  };
}

function sqlName(field: string): string {
  return `"${snakeCase(field)}"`;
}
