import { IamError } from '../../base/errors.ts';
import { cellsOf, countKeys, isObject, parseJson } from './json-cells.ts';
import { JsonCutter, notJson, type JsonValue } from './json-values.ts';
import { FILE_LIMITS } from './limits.ts';
import { remembered } from './remembered.ts';
import { quoted, tooWide, unreadable, type Table, type TableRow, type Text } from './table.ts';

const MAX_LISTS = 20;
const MAX_COMPANION_CHARACTERS = 5_000_000;
const MAIN_LIST = /^(users|resources)$/i;
const PAGE_OF_AN_API = /^(value|data|items|results)$/;
const NEXT_PAGE = /^(PaginationToken|NextToken|nextPageToken|@odata\.nextLink)$/;

export function looksLikeJson(start: string): boolean {
  return /^\s*(\{\s*["'}]|\[\s*([{[\]]|"[^"]*"\s*[,\]]))/.test(start);
}

/**
 * JSON Lines and a plain list are one table. In a document, each list that may hold people is one,
 * like the sheets of a workbook.
 */
export async function jsonTables(
  text: Text,
  start: string,
  kept: RegExp | undefined,
  warnings: string[],
): Promise<Table[]> {
  if (!isDocument(start)) return [tableOf('', () => valuesOf(text, false))];
  const lists = new Set<string>();
  const companions = new Map<string, unknown[]>();
  let [keptCharacters, hasNextPage] = [0, false];
  for await (const values of valuesOf(text, true)) {
    for (const { path, isInList, line, text: json } of values) {
      if (!isInList) hasNextPage ||= NEXT_PAGE.test(path) && !/^(null|"")$/.test(json ?? '');
      else if (kept?.test(path)) {
        keptCharacters += (json?.length ?? Infinity) + path.length;
        if (keptCharacters > MAX_COMPANION_CHARACTERS)
          throw unreadable(`The list ${quoted(path)} is too large. Export the users on their own.`);
        const items = companions.get(path) ?? [];
        companions.set(path, items);
        items.push(parsed(json ?? '', line));
      } else if (lists.size < MAX_LISTS && (MAIN_LIST.test(path) || mayHoldPeople(path, json)))
        lists.add(path);
    }
  }
  if (hasNextPage) warnings.push('The file names a next page, so it may not hold every user.');
  if (lists.size === 0) throw unreadable('The JSON document has no list of users.');
  return [...lists].map((list) => ({
    ...tableOf(list, async function* () {
      for await (const values of valuesOf(text, true))
        yield values.filter(({ path, isInList }) => isInList && path === list);
    }),
    companions,
  }));
}

/** A list such as `banned` counts whatever it holds, so that it is never passed over in silence. */
function mayHoldPeople(path: string, json = ''): boolean {
  return (
    /(^|\.)(ban|block|suspend|disabled|deleted|inactive|locked)[^.]*$/i.test(path) ||
    PAGE_OF_AN_API.test(path) ||
    /"[^"\s@]{1,64}@[^"\s@]{1,255}"/.test(json.slice(0, FILE_LIMITS.rowCharacters)) ||
    /(^|\.)assignments$/i.test(path)
  );
}

/** Whether the object that the file starts with holds the records, and is not the first of them. */
function isDocument(start: string): boolean {
  if (!start.trimStart().startsWith('{')) return false;
  const [first, second] = firstValues(start);
  const object = parseJson(first?.text ?? '');
  if (!isObject(object)) return true;
  const lists = Object.keys(object).filter((key) => Array.isArray(object[key]));
  if (lists.some((key) => MAIN_LIST.test(key))) return true;
  const isAddress = ([name, cell]: [string, string]): boolean =>
    /mail|user|login/i.test(name) && /^[^\s@[]+@[^\s@]+$/.test(cell);
  if (cellsOf(object).some(isAddress)) return false;
  return second ? lists.some((key) => PAGE_OF_AN_API.test(key)) : true;
}

function firstValues(start: string): JsonValue[] {
  const values: JsonValue[] = [];
  try {
    for (const value of new JsonCutter(false).write(start)) if (values.push(value) === 2) break;
  } catch (error) {
    // The reading of the whole file reports it.
    if (!(error instanceof IamError)) throw error;
  }
  return values;
}

async function* valuesOf(text: Text, opensObjects: boolean): AsyncGenerator<JsonValue[]> {
  const cutter = new JsonCutter(opensObjects);
  let count = 0;
  for await (const piece of text()) {
    const values = [...cutter.write(piece)];
    count += values.length;
    if (count > FILE_LIMITS.lines) {
      const most = FILE_LIMITS.lines.toLocaleString('en');
      throw unreadable(`The file has more than ${most} records. Split it.`);
    }
    yield values;
  }
  cutter.end();
}

/** Its columns are the keys of all its records, since a key such as `blocked` may be in the last alone. */
function tableOf(name: string, values: () => AsyncIterable<JsonValue[]>): Table {
  const places = new Map<string, number>();
  const records = remembered(async function* () {
    let line = 0;
    for await (const some of values()) {
      // Records that share a line are told apart by counting on.
      yield some.map((value) => rowOf(value, (line = Math.max(value.line, line + 1)), places));
    }
  });
  async function* rows(): AsyncGenerator<TableRow[]> {
    for await (const some of records()) {
      // A record that was read before a key was known has no cell for it.
      for (const { cells } of some)
        while (cells.length > 0 && cells.length < places.size) cells.push('');
      yield some;
    }
  }
  async function columns(): Promise<string[]> {
    const reading = records();
    while (!(await reading.next()).done);
    return [...places.keys()];
  }
  return { name, isDelimited: false, rows, columns };
}

function rowOf({ text, keys }: JsonValue, line: number, places: Map<string, number>): TableRow {
  if (text === undefined || text.length > FILE_LIMITS.rowCharacters) throw tooWide(line);
  const record = parsed(text, line);
  if (!isObject(record)) return { line, cells: [], fault: 'The record is not a JSON object.' };
  const cells = new Array<string>(places.size).fill('');
  let hasRepeats = countKeys(record) !== keys;
  for (const [name, cell] of cellsOf(record)) {
    const place = places.get(name) ?? places.size;
    if (place >= FILE_LIMITS.columns) throw tooWide(line);
    places.set(name, place);
    hasRepeats ||= Boolean(cells[place]);
    cells[place] = cell;
  }
  return hasRepeats
    ? { line, cells, fault: 'The record has the same key twice.' }
    : { line, cells };
}

function parsed(text: string, line: number): unknown {
  const value = parseJson(text);
  if (value === undefined) throw notJson(line);
  return value;
}
