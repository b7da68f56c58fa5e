import { IamError, invalidInput } from '../../base/errors.ts';
import { giveWay } from './content.ts';
import { unguarded } from './formulas.ts';
import { FILE_LIMITS } from './limits.ts';
import { quoted, unreadable, type Table, type TableRow } from './table.ts';

const ROWS_AT_ONCE = 50;

/** Its line is 0 where the names of the columns stand in no row. */
export interface Header extends TableRow {
  table: Table;
}

/** How many of the cells name a column that the reader knows, or 0 if one that it needs is missing. */
type Score = (cells: readonly string[]) => number;
type Candidate = Header & { score: number };

/** Without case, accents, spaces or punctuation. */
export function plain(name: string): string {
  if (/^[A-Za-z0-9]*$/.test(name)) return name.toLowerCase();
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

function tidy(cell: string): string {
  // Excel is sometimes sent ="0017" to make it keep the zeros.
  const text = cell.trim();
  return unguarded(text.startsWith('="') ? text.replace(/^="([^"]*)"$/, '$1') : text);
}

/** Finds the separator, sheet or list, and the row, at which the names of the columns stand. */
export async function findHeader(
  tables: Table[],
  sheet: string | undefined,
  score: Score,
): Promise<Header | undefined> {
  const meant = sheetsMeant(tables, sheet);
  if (meant.length > 1 && meant[0]?.columns) throw severalOf('lists', meant);
  const found: Candidate[] = [];
  let failure: IamError | undefined;
  for (const table of meant) {
    try {
      found.push(...(await headerOf(table, score)));
    } catch (error) {
      // Under a wrong separator, good quotes can look broken.
      if (!(error instanceof IamError) || !table.isDelimited) throw error;
      failure ??= error;
    }
  }
  const [best, rival] = found.sort(
    (first, second) => second.score - first.score || second.cells.length - first.cells.length,
  );
  if (!best && failure) throw failure;
  // A cover sheet may well have the word "Email" in a cell of its own.
  if (rival && rival.cells.length > 1 && !rival.table.isDelimited) {
    throw severalOf(
      'sheets',
      found.map(({ table }) => table),
    );
  }
  if (best && best.cells.length > FILE_LIMITS.columns)
    throw unreadable(`The file has more than ${FILE_LIMITS.columns} columns.`);
  return best;
}

/**
 * A few at a time, without empty rows, a code fence, or the header where pages or joined files
 * repeat it.
 */
export async function* rowsBelow(header: Header): AsyncGenerator<TableRow[]> {
  const { table } = header;
  const holdsData = ({ line, cells, fault }: TableRow): boolean =>
    line > header.line &&
    (fault !== undefined ||
      cells.some((cell, place) => cell && cell !== header.cells[place] && cell !== '```'));
  for await (const rows of table.rows()) {
    for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
      const some = rows.slice(start, start + ROWS_AT_ONCE);
      if (!table.columns) for (const row of some) row.cells = row.cells.map(tidy);
      yield some.filter(holdsData);
      await giveWay();
    }
  }
}

function sheetsMeant(tables: Table[], name: string | undefined): Table[] {
  const meant = tables.filter(
    (table) =>
      !name || table.isDelimited || !table.name || table.name.toLowerCase() === name.toLowerCase(),
  );
  if (meant.length > 0 || !name) return meant;
  throw invalidInput('sheet', `There is no sheet ${quoted(name)}, only ${namesOf(tables)}.`);
}

function severalOf(what: string, tables: Table[]): IamError {
  return invalidInput(
    'sheet',
    `Several ${what} hold users: ${namesOf(tables)}. Name one with --sheet. The others are then not read.`,
  );
}

function namesOf(tables: Table[]): string {
  return tables.map(({ name }) => quoted(name)).join(', ');
}

async function headerOf(table: Table, scoreOf: Score): Promise<Candidate[]> {
  if (table.columns) {
    const cells = await table.columns();
    const score = scoreOf(cells);
    return score > 0 ? [{ line: 0, cells, table, score }] : [];
  }
  let best: Candidate[] = [];
  let above = 0;
  for await (const rows of table.rows()) {
    for (const row of rows) {
      const cells = row.cells.map(tidy);
      if (!cells.some(Boolean)) continue;
      const hasAddress = cells.some((cell) => cell.includes('@'));
      const score = hasAddress ? 0 : scoreOf(cells);
      if (score > (best[0]?.score ?? 0)) best = [{ line: row.line, cells, table, score }];
      if ((best.length > 0 && hasAddress) || above++ >= FILE_LIMITS.rowsAboveHeader) return best;
      await giveWay();
    }
  }
  return best;
}
