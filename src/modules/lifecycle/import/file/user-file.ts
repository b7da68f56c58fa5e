import { IamError, invalidInput } from '../../../../base/errors.ts';
import { giveWay } from '../../../../infra/tables/content.ts';
import { findHeader, plain, type Header } from '../../../../infra/tables/header.ts';
import { openTables } from '../../../../infra/tables/open.ts';
import { unreadable, type Table } from '../../../../infra/tables/table.ts';
import { IMPORT_LIMITS } from '../limits.ts';
import type { ImportOptions } from '../options.ts';
import { Fault } from './cells.ts';
import { byPlainName, headerScore, placeOf, readColumns, type Columns } from './columns.ts';
import { dateReader } from './dates.ts';
import { layoutOf, LAYOUTS, NO_LAYOUT } from './layouts/index.ts';
import { KEYCLOAK_LISTS } from './layouts/keycloak-roles.ts';
import { readAuth0Hashes, readHashConfig } from './password-sources.ts';
import { readPerson, type Bar, type Person } from './person.ts';
import { barredLines } from './repeats.ts';
import { separatorOfReport } from './report.ts';
import type { Reading } from './row-reader.ts';
import { rowReader, userRowsOf, type UserRow } from './rows.ts';
import { endsInStrayFlag, isShort, shiftIn } from './shape.ts';
import { surveyOf, type Survey } from './survey.ts';

export interface Entry {
  line: number;
  /** For the report. */
  cells: readonly string[];
  person: Person | Fault;
  /** About cells that were left out or guessed. */
  warnings: string[];
  bar?: Bar;
}

export interface UserFile {
  headers: readonly string[];
  /** The name of the sheet, for a workbook, or of the list, for a JSON document. */
  sheet: string | undefined;
  /** The system whose export it is, if that is known. */
  layout: string | null;
  rows: number;
  columns: Columns['mapping'];
  ignoredColumns: string[];
  warnings: string[];
  entries(): AsyncGenerator<Entry>;
}

/** Refuses what is wrong with the file as a whole. `hashFile` is Auth0's export of password hashes. */
export async function openUserFile(
  bytes: Buffer,
  options: ImportOptions,
  hashFile?: Buffer,
): Promise<UserFile> {
  const { tables, warnings } = await openTables(bytes, options, {
    codePageOf: (start) =>
      LAYOUTS.find(({ codePage }) => codePage?.start.test(start))?.codePage?.name,
    separatorOf: separatorOfReport,
    companions: KEYCLOAK_LISTS,
  });
  const header =
    (await headerOfLayout(tables)) ??
    (await findHeader(tables, options.sheet, headerScore(options.columns)));
  if (!header) throw noHeader(tables);
  const layout = layoutOf(header.cells);
  if (layout.refusal) throw unreadable(layout.refusal);

  const mapped = byPlainName(options.columns);
  const table = await userRowsOf(header, layout, (name) => mapped.get(plain(name)) === null);
  const { headers } = table;
  const columns = readColumns(headers, options, layout, table.statusPlaces);
  const claims = Object.entries(options.sso?.claims ?? {}).map(
    ([claim, name]): [string, number] => [claim, placeOf(headers, name, 'sso')],
  );
  async function* rows(): AsyncGenerator<UserRow[]> {
    for await (const some of table.read())
      yield some.map((row) => withoutApostrophes(row, columns));
  }
  const survey = await surveyOf(rows(), { header, columns, layout }, options);
  const dateOrder = options.dateOrder ?? survey.dates.order();
  // Many frameworks have this column whether or not they ever ask for a confirmation.
  const neverAsked = layout === NO_LAYOUT && !survey.hasConfirmations;
  if (neverAsked) columns.at.email_verified_at = [];
  const reading: Reading = {
    ...{ columns, layout, claims },
    dateIn: dateReader(dateOrder, options.timeZone),
    admitsUnconfirmed: options.admitUnconfirmed,
    mappedNames: new Set(
      Object.keys({ ...options.roles, ...options.groups }).map((name) => name.toLowerCase()),
    ),
    firebase: options.hashConfig === undefined ? undefined : readHashConfig(options.hashConfig),
    hashes: hashFile && (await readAuth0Hashes(hashFile)),
  };
  if (reading.hashes && columns.isKeyedByEmail) {
    throw invalidInput(
      'hashes',
      'The hashes of --hashes are joined by user_id, which the file lacks. Export that field too.',
    );
  }
  const barringLine = survey.mayRepeat ? await barredLines(rows(), reading) : undefined;

  return {
    headers: headers.slice(0, table.reportWidth),
    sheet: header.table.isDelimited ? undefined : header.table.name,
    layout: layout.name || null,
    rows: survey.rows,
    columns: columns.mapping,
    ignoredColumns: columns.ignored.filter(
      (name) =>
        !claims.some(([, place]) => headers[place] === name) &&
        !headers.some((other) => other.startsWith(`${name}.`)),
    ),
    warnings: [...warnings, ...survey.warnings],
    async *entries() {
      for await (const some of rows()) {
        for (const row of some) {
          if (layout.isNoPerson?.(rowReader(row.cells, columns.places))) continue;
          const entry = entryOf(row, header, survey, reading);
          const { person } = entry;
          if (!(person instanceof Fault) && !person.barredBy) {
            const line = barringLine?.(person.externalId, person.email);
            if (line) {
              const cause = (person.barredBy = `line ${line} bars the same person`);
              entry.bar = { externalId: person.externalId, email: person.email, cause };
            }
          }
          yield entry;
        }
        await giveWay();
      }
    },
  };
}

function entryOf(row: UserRow, header: Header, survey: Survey, reading: Reading): Entry {
  const { line, own, fault } = row;
  const reject = (cause: string, cells = own): Entry => ({
    ...{ line, cells },
    ...{ person: new Fault(cause), warnings: [] },
  });
  if (fault) return reject(fault);
  const shift = shiftIn(row, header, survey);
  if (shift) return reject(shift.cause, shift.cells);
  const { person, warnings, bar } = readPerson(row.cells, reading);
  if (isShort(row, header) && (warnings.length > 0 || endsInStrayFlag(row, reading.columns)))
    return reject(
      'The row has too few cells, and some do not fit their columns. One may be missing.',
    );
  return { line, cells: own, person, warnings, bar };
}

/** Auth0 and others put one before every text, to keep spreadsheets from running it. No address starts so. */
function withoutApostrophes(row: UserRow, { at }: Columns): UserRow {
  if (!at.email?.some((place) => row.cells[place]?.startsWith("'"))) return row;
  return { ...row, cells: row.cells.map((cell) => cell.replace(/^'/, '')) };
}

/** For the exports that have none. */
async function headerOfLayout(tables: Table[]): Promise<Header | undefined> {
  for (const table of tables.filter(({ isDelimited }) => isDelimited)) {
    const first = await firstCells(table);
    const known = LAYOUTS.find(({ headerless }) => headerless?.fits(first))?.headerless;
    if (known) return { line: 0, cells: known.columns, table };
  }
  return undefined;
}

async function firstCells(table: Table): Promise<string[]> {
  try {
    for await (const rows of table.rows()) {
      const first = rows.find(({ cells }) => cells.some(Boolean));
      if (first) return first.cells.map((cell) => cell.trim());
    }
  } catch (error) {
    // The search for a header reports it.
    if (!(error instanceof IamError)) throw error;
  }
  return [];
}

function noHeader(tables: Table[]): IamError {
  return invalidInput(
    'columns',
    tables[0]?.columns
      ? 'The records have no key email. Name the one that holds the address with --columns, such as {"contact.address": "email"}.'
      : `None of the first ${IMPORT_LIMITS.rowsAboveHeader} rows is a header with the column email. ` +
          'Add one, name the column with --columns, or name an unusual separator with --separator.',
  );
}
