// No list of the names that bar is complete. So a column whose name says nothing is judged by its
// values: yes and no, or dates, have the look of a status.
import { invalidInput } from '../../../../base/errors.ts';
import { plain } from '../../../../infra/tables/header.ts';
import { quoted } from '../../../../infra/tables/table.ts';
import { answerIn, valueIn } from './cells.ts';
import type { Columns } from './columns.ts';
import { NO_LAYOUT } from './layouts/index.ts';
import type { Layout } from './layouts/layout.ts';
import { speaksOfAnotherMatter } from './other-matters.ts';
import type { DateReader } from './standing.ts';

/** Where the exports of known systems keep the fields that a customer added. */
const CUSTOM = /meta|attributes|claims|custom|extension/i;
/** Digits alone are more often a postcode or a phone number than a date. Unix time is the exception. */
const OTHER_NUMBER = /^(?!1\d{9}(\d{3})?$|0$)[\d.,]\d*([.,]\d+)?$/;

/** Says which of two sides a value is on, or undefined if the value is of another kind. */
type Side = (text: string) => string | undefined;

interface Unknown {
  header: string;
  place: number;
  /** For each kind that all its values so far have, the sides of the people whom nothing else bars. */
  kinds: Map<Side, Set<string>>;
}

export class UnknownColumns {
  readonly #columns: Unknown[];

  constructor({ watched, ignored }: Columns, layout: Layout, dateIn: DateReader) {
    const answer: Side = (text) => {
      const isYes = answerIn(text);
      return isYes === undefined ? undefined : isYes ? 'yes' : 'no';
    };
    const date: Side = (text) => {
      const moment = OTHER_NUMBER.test(text) ? undefined : dateIn(text);
      if (!moment) return moment === null ? '' : undefined;
      return moment.getTime() < Date.now() ? 'past' : 'future';
    };
    this.#columns = watched
      .filter(({ header }) => ignored.includes(header))
      .filter(({ header }) => layout === NO_LAYOUT || CUSTOM.test(header))
      .filter(({ header }) => plain(header) !== '' && !speaksOfAnotherMatter(header))
      .map((column) => ({
        ...column,
        kinds: new Map([answer, date].map((kind) => [kind, new Set<string>()])),
      }));
  }

  note(cells: readonly string[], isBarred: boolean): void {
    for (const { place, kinds } of this.#columns) {
      for (const [sideOf, sides] of kinds) {
        const text = valueIn(cells[place]);
        const side = text === undefined ? '' : sideOf(text);
        if (side === undefined) kinds.delete(sideOf);
        else if (!isBarred) sides.add(side);
      }
    }
  }

  /**
   * Stops the run for a column that sets some people apart from the others. One that says the same
   * of everyone would bar all or nobody, and is only warned of.
   */
  settle(): string | undefined {
    const named = (fits: (sides: Set<string>) => boolean): string[] =>
      this.#columns
        .filter(({ kinds }) => kinds.values().some(fits))
        .map(({ header }) => quoted(header));
    const dividing = named(({ size }) => size > 1);
    if (dividing.length > 0) {
      throw invalidInput(
        'columns',
        `These columns hold yes and no, or dates, and their names do not tell whether they bar people: ${dividing.join(', ')}. ` +
          `If one does, give it the field active, disabled, expires_at or disabled_until with --columns. ` +
          `Leave the others out, such as {${dividing.map((name) => `${name}: null`).join(', ')}}.`,
      );
    }
    const uniform = named((sides) => sides.size > 0 && !sides.has(''));
    if (uniform.length === 0) return undefined;
    return (
      `These columns hold yes or no, or dates, and were left out: ${uniform.join(', ')}. ` +
      'If one of them bars people, give it its field with --columns.'
    );
  }
}
