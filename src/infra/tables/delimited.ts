import { CsvError, parse } from 'csv-parse';
import type { IamError } from '../../base/errors.ts';
import { FILE_LIMITS } from './limits.ts';
import { remembered } from './remembered.ts';
import { tooWide, unreadable, type Table, type TableRow, type Text } from './table.ts';

const SEPARATORS = [',', ';', '\t', '|'];
const LINE_END = /\r\n|\r|\n/;
/** A row with a few cells too many is rejected alone. One with more than this ends the reading. */
const MAX_CELLS = 2 * FILE_LIMITS.columns;
/** The parser's own limit counts neither separators nor quotes. */
const MAX_UNBROKEN_CHARACTERS = 3 * FILE_LIMITS.rowCharacters;

/** The file under each separator that it may have. */
export function delimitedTables(
  text: Text,
  known?: string,
  maxLines: number = FILE_LIMITS.lines,
): Table[] {
  return (known ? [known] : SEPARATORS).map((separator) => ({
    name: separator,
    isDelimited: true,
    rows: remembered(() => rowsOf(text, separator, maxLines)),
  }));
}

async function* rowsOf(
  text: Text,
  separator: string,
  maxLines: number,
): AsyncGenerator<TableRow[]> {
  let [line, emptyLines, unbroken, isOpenEnded] = [1, 0, 0, false];
  const rows: TableRow[] = [];
  const parser = parse({
    delimiter: separator,
    record_delimiter: ['\r\n', '\n', '\r'],
    ltrim: true,
    relax_column_count: true,
    relax_quotes: true,
    // It builds an error for every row that differs in width from the first, which takes long.
    skip_empty_lines: true,
    max_record_size: FILE_LIMITS.rowCharacters,
    on_record(cells: string[]) {
      take(cells);
      return null;
    },
  }).resume();
  function countEmptyLines(): void {
    const added = parser.info.empty_lines - emptyLines;
    [line, emptyLines] = [line + added, emptyLines + added];
    if (added > 0) unbroken = 0;
  }
  function take(cells: string[]): void {
    countEmptyLines();
    const row = { line, cells };
    const innerLines = cells
      .filter((cell) => LINE_END.test(cell))
      .flatMap((cell) => cell.split(LINE_END).slice(1));
    line += 1 + innerLines.length;
    unbroken = 0;
    const swallowed = innerLines.some(
      (inner) =>
        inner.includes('@') && inner.split(separator).length >= Math.max(2, cells.length - 1),
    );
    if (swallowed) parser.destroy(unclosedQuote(row.line));
    else if (cells.length > MAX_CELLS) parser.destroy(tooWide(row.line));
    else if (row.line > maxLines) parser.destroy(tooManyLines());
    else if (!parser.destroyed) rows.push(row);
  }
  let failure: Error | undefined;
  parser.on('error', (error) => (failure = error));
  const closed = new Promise((resolve) => parser.once('close', resolve));

  try {
    for await (const whole of text()) {
      if (unbroken > MAX_UNBROKEN_CHARACTERS) throw tooWide(line);
      // Files from DOS end in Ctrl-Z.
      const piece = whole.replaceAll('\x1a', '');
      unbroken += piece.length;
      if (piece) isOpenEnded = !/[\r\n]/.test(piece.slice(-1));
      parser.write(piece);
      await new Promise((resolve) => setImmediate(resolve));
      countEmptyLines();
      if (line > maxLines + 1) throw tooManyLines();
      yield rows.splice(0);
      if (failure) break;
    }
    if (!failure) parser.end();
    await closed;
    const last = rows.at(-1);
    if (last && isOpenEnded) last.isOpenEnded = true;
    yield rows;
    countEmptyLines();
    if (failure) throw explained(failure, line);
  } finally {
    parser.destroy();
  }
}

function tooManyLines(): IamError {
  const most = FILE_LIMITS.lines.toLocaleString('en');
  return unreadable(`The file has more than ${most} lines. Remove the empty ones, or split it.`);
}

function unclosedQuote(line: number): IamError {
  return unreadable(`A quote that opens on line ${line} is not closed there.`);
}

/** The parser's own messages quote the cell, which may be a hash. */
function explained(error: Error, line: number): Error {
  if (!(error instanceof CsvError)) return error;
  if (error.code !== 'CSV_MAX_RECORD_SIZE') return unclosedQuote(line);
  const most = FILE_LIMITS.rowCharacters.toLocaleString('en');
  return unreadable(
    `Line ${line} has more than ${most} characters, or a quote that is not closed.`,
  );
}
