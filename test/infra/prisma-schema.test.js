import { readdirSync, readFileSync } from 'node:fs';
import { copyTemplate, sql } from '../support/databases.ts';
import { projectFile } from '../support/processes.ts';

// Prisma's own comparison needs its native engine, which is a download.
const SQL_TYPES = {
  String: 'text',
  Int: 'int4',
  BigInt: 'int8',
  Boolean: 'bool',
  Bytes: 'bytea',
  Json: 'jsonb',
  Float: 'float8',
  DateTime: 'timestamp',
};

function columnsInPrisma() {
  const folder = projectFile('prisma/schema');
  const source = readdirSync(folder)
    .map((file) => readFileSync(`${folder}/${file}`, 'utf8'))
    .join('\n');
  return [...source.matchAll(/^model \w+ \{$(.*?)^\}/gms)].flatMap(([, body]) => {
    const table = `${/@@schema\("(\w+)"\)/.exec(body)[1]}.${/@@map\("(\w+)"\)/.exec(body)[1]}`;
    return [...body.matchAll(/^ +(\w+) +(\w+)(\[\]|\?)?(.*)$/gm)]
      .filter(([, , type]) => type in SQL_TYPES || type === 'Unsupported')
      .map(([, field, type, modifier, attributes]) => {
        const column = /@map\("(\w+)"\)/.exec(attributes)?.[1] ?? field;
        const sqlType =
          /(?:@db\.|^\(")(\w+)/.exec(attributes)?.[1].toLowerCase() ?? SQL_TYPES[type];
        return `${table}.${column} ${modifier === '[]' ? '_' : ''}${sqlType}${modifier === '?' ? ' null' : ''}`;
      });
  });
}

test('the Prisma schema has exactly the columns, types and nullability that the migrations make', async () => {
  const rows = await sql(
    (await copyTemplate()).superuserUrl,
    `SELECT format('%s.%s.%s %s%s', nspname, relname, attname, typname, CASE WHEN NOT attnotnull THEN ' null' END) AS line
     FROM pg_attribute
     JOIN pg_class ON pg_class.oid = attrelid
     JOIN pg_namespace ON pg_namespace.oid = relnamespace
     JOIN pg_type ON pg_type.oid = atttypid
     WHERE nspname IN ('iam', 'platform') AND relkind IN ('r', 'p') AND NOT relispartition
       AND attnum > 0 AND NOT attisdropped`,
  );
  expect(columnsInPrisma().sort()).toEqual(rows.map((row) => row.line).sort());
});
