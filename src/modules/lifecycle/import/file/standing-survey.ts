import { invalidInput, type IamError } from '../../../../base/errors.ts';
import { quoted, type TableRow } from '../../../../infra/tables/table.ts';
import { DATE_ORDERS } from '../limits.ts';
import { namesInList, shown, valueIn } from './cells.ts';
import type { Columns } from './columns.ts';
import { readDate } from './dates.ts';
import type { Layout } from './layouts/layout.ts';
import { isBarringWord, meaningOf, type DateReader, type StandingColumn } from './standing.ts';
import { UnknownColumns } from './unknown-columns.ts';

const TICK = /^[x✓✔☑✅]/iu;
const NOTES = /note|comment|remark|remarque|bemerkung|notiz|opmerking|observa/i;
const HAS_LEFT =
  /\b(left (the )?(company|firm|business|organi[sz]ation)|no longer (works|employed|with us))\b/i;

interface Seen {
  column: StandingColumn;
  firstEmptyLine?: number;
  /** The first line with an x, which beside check marks may say no. */
  firstCrossLine?: number;
  hasCheckMark?: boolean;
  letsIn?: boolean;
  letsInByWord?: boolean;
  bars?: boolean;
  hasNumbers?: boolean;
}

type Watched = Columns['watched'][number] & { holdsNotes: boolean };

/** The order of day and month is not known yet, and does not decide whether a text is a date. */
const anyDate: DateReader = (text) => {
  for (const order of DATE_ORDERS) {
    const date = readDate(text, order, 'UTC');
    if (date !== undefined) return date;
  }
  return undefined;
};

/** Stops a run before it begins if any cell that could bar a person is not understood. */
export class StandingSurvey {
  readonly #seen: Seen[];
  readonly #watched: Watched[];
  readonly #unknown: UnknownColumns;

  constructor(columns: Columns, layout: Layout) {
    const { standing, watched } = columns;
    this.#unknown = new UnknownColumns(columns, layout, anyDate);
    this.#seen = standing.map((column) => ({ column }));
    this.#watched = watched.map((column) => ({
      ...column,
      holdsNotes: NOTES.test(column.header),
    }));
  }

  note({ cells, line }: TableRow): void {
    let isBarred = false;
    for (const seen of this.#seen) {
      const text = valueIn(cells[seen.column.place]);
      if (text === undefined) {
        seen.firstEmptyLine ??= line;
        continue;
      }
      const meaning = meaningOf(seen.column, text, anyDate);
      if (!meaning) throw notUnderstood(seen.column.header, text, line);
      const isTick = text.length <= 2 && TICK.test(text);
      if (isTick && /^x/i.test(text)) seen.firstCrossLine ??= line;
      else if (isTick) seen.hasCheckMark = true;
      isBarred ||= meaning === 'disabled' && seen.column.endsAt === undefined;
      seen.bars ||= meaning === 'disabled';
      seen.letsIn ||= meaning !== 'disabled';
      seen.letsInByWord ||= meaning !== 'disabled' && !isTick;
      seen.hasNumbers ||= /^\d$/.test(text) && !seen.column.meanings.has(text);
    }
    for (const column of this.#watched) {
      const { place, header } = column;
      const cell = cells[place];
      if (!cell) continue;
      const word = (cell.startsWith('["') ? (namesInList(cell) ?? []) : [cell]).find(isBarringWord);
      if (word) throw notUnderstood(header, word, line);
      if (!isBarred && (column.holdsNotes ? speaksOfBar(cell) : liesInBarredUnit(cell)))
        throw notUnderstood(header, cell, line);
    }
    this.#unknown.note(cells, isBarred);
  }

  /** Decides what the empty cells of each column mean, and returns the warnings. */
  settle(): string[] {
    const warnings = this.#seen.flatMap((seen) => {
      const { column, firstCrossLine } = seen;
      if (firstCrossLine && seen.hasCheckMark && !column.meanings.has('x'))
        throw notUnderstood(column.header, 'x', firstCrossLine);
      settleEmptyCells(seen);
      if (column.field !== 'status' || !seen.hasNumbers) return [];
      return (
        `In the column ${quoted(column.header)}, 1 was read as active and 0 as disabled. ` +
        'If the old system meant otherwise, say so with --statuses.'
      );
    });
    return warnings.concat(this.#unknown.settle() ?? []);
  }
}

function speaksOfBar(note: string): boolean {
  return HAS_LEFT.test(note) || note.split(/[^\p{L}\p{M}]+/u).some(isBarringWord);
}

/** A distinguished name such as `CN=Ada,OU=Disabled Users,DC=example`. */
function liesInBarredUnit(cell: string): boolean {
  return (
    cell.includes('=') &&
    Array.from(cell.matchAll(/\bOU=([^,]+)/gi)).some(([, unit = '']) => isBarringWord(unit))
  );
}

/** Where a column marks those who are let in, an empty cell may be its way to say no. */
function settleEmptyCells({ column, firstEmptyLine, letsIn, letsInByWord, bars }: Seen): void {
  if (!firstEmptyLine || column.meanings.has('')) return;
  if (column.field === 'active' && letsIn && !letsInByWord) column.meanings.set('', 'disabled');
  else if (column.field === 'active' ? letsIn || !bars : column.field === 'status' && letsIn)
    throw notUnderstood(column.header, '', firstEmptyLine);
}

function notUnderstood(header: string, text: string, line: number): IamError {
  const [name, value] = [quoted(header), shown(text)];
  return invalidInput(
    'statuses',
    `The column ${name} may bar people, and ${text ? (value ?? 'its value') : 'its empty cell'} on line ${line} is not understood. ` +
      `Say whether that means active or disabled with --statuses, such as {${name}: {${value ?? '"…"'}: "disabled"}}. ` +
      `If the column bars nobody, leave it out with --columns, such as {${name}: null}.`,
  );
}
