import { DateTime, FixedOffsetZone, Info } from 'luxon';
import { invalidInput } from '../../../../base/errors.ts';
import { plain } from '../../../../infra/tables/header.ts';
import { dateOfSerial } from '../../../../infra/tables/serial-dates.ts';
import { quoted } from '../../../../infra/tables/table.ts';
import { DATE_ORDERS, type DateOrder } from '../limits.ts';

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt'];
const DAY_MS = 86_400_000;
/** Windows counts tenths of microseconds from 1601. */
const FILETIME_OF_1970_MS = 11_644_473_600_000;
const MAX_LENGTH = 80;
const DAY_CHARACTERS = '31-Jan-2030'.length;
const DAYS_REMEMBERED = 20_000;

const ISO_IN_UTC = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{3})?Z$/;
const TIME =
  /(?:T|\s+at\s+|[\s,]+)(\d{1,2})(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?|(?=\s?[ap]\.?m))\s?(?:([ap])\.?\s?m\.?)?\s?(?:uhr)?(z|utc|gmt)?\s?([+-]\d\d?(?::?\d\d)?)?(?: utc| \(.*\))?(?= \d{4}$|$)/i;
const NUMERIC = /^(\d{1,4})([./\- ]) ?(\d{1,2})\2 ?(\d{1,4})\.?$/;
/** How systems write "never". */
const NEVER =
  /^(0|never( logged in| expires)?|nie|jamais|0000-00-00.*|0001-01-01.*|1601-01-01.*|0?1[./]0?1[./]1601.*|9223372036854775807|9[.,]22\d*E\+18)$/i;

type Day = [year: number, month: number, day: number];

let monthNames: Map<string, number> | undefined;

/** Null for "never", and undefined for what is no date. */
export function readDate(text: string, order: DateOrder, zone: string): Date | null | undefined {
  if (NEVER.test(text)) return null;
  if (text.length > MAX_LENGTH) return undefined;
  if (ISO_IN_UTC.test(text)) {
    const moment = new Date(text);
    // The constructor would take 30 February for a day in March.
    if (moment.getUTCDate() === Number(text.slice(8, 10)) && text >= '1900') return moment;
  }
  if (/^\d{9,10}(\.\d+)?$/.test(text)) return new Date(Number(text) * 1000);
  if (/^\d{12,13}$/.test(text) && !/^20\d{10}$/.test(text)) return new Date(Number(text));
  if (/^1(\d{17}|[.,]\d+E\+17)$/i.test(text))
    return new Date(Number(text.replace(',', '.')) / 10_000 - FILETIME_OF_1970_MS);
  // As .NET writes a time into JSON.
  const [, milliseconds] = /^\/Date\((\d{12,14})([+-]\d{4})?\)\/$/.exec(text) ?? [];
  if (milliseconds) return new Date(Number(milliseconds));

  const { date, time } = split(NUMERIC.test(text) ? text : withSeparators(text));
  const found = NUMERIC.test(date) ? numericDays(date)[order] : namedDay(date);
  if (!found || !exists(found)) return undefined;
  const [year, month, day] = found;
  if (!time && zone === 'UTC') return new Date(Date.UTC(year, month - 1, day));
  const [, hours = '0', minutes = '0', seconds = '0', fraction = '0', half, utc, offset] =
    time ?? [];
  if (half && Number(hours) > 12) return undefined;
  const moment = DateTime.fromObject(
    {
      ...{ year, month, day, minute: Number(minutes), second: Number(seconds) },
      hour: half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours),
      millisecond: Number(fraction.padEnd(3, '0').slice(0, 3)),
    },
    { zone: (offset ?? utc) ? zoneAt(offset) : zone },
  );
  return moment.isValid ? moment.toJSDate() : undefined;
}

/** `readDate` for one file, in which the days without a time come again and again. */
export function dateReader(
  order: DateOrder,
  zone: string,
): (text: string) => Date | null | undefined {
  const days = new Map<string, Date | null | undefined>();
  return (text) => {
    if (days.has(text)) return days.get(text);
    const date = readDate(text, order, zone);
    if (text.length <= DAY_CHARACTERS && days.size < DAYS_REMEMBERED) days.set(text, date);
    return date;
  };
}

/** Works out the order of day, month and year from all dates of a file. */
export class DateSurvey {
  /** For each order, the first date that it cannot read. */
  readonly #ruledOut = new Map<DateOrder, string>();
  /** For each two orders, the first date that they read differently. */
  readonly #differing = new Map<string, string>();
  /** A day says nothing new when it comes again. */
  readonly #noted = new Set<string>();
  #onlyDots = true;

  note(text: string, line: number): void {
    if (text.length > MAX_LENGTH || /^\d{4}/.test(text) || this.#noted.has(text)) return;
    const { date } = split(text);
    if (!NUMERIC.test(date) || this.#noted.has(date)) return;
    if (this.#noted.size < DAYS_REMEMBERED) this.#noted.add(date);
    const days = numericDays(date);
    const possible = DATE_ORDERS.filter((order) => isPossible(days[order], order));
    if (possible.length === 0) return;
    const where = `${quoted(text)} on line ${line}`;
    this.#onlyDots &&= date.includes('.');
    for (const order of DATE_ORDERS) {
      if (!possible.includes(order) && !this.#ruledOut.has(order)) this.#ruledOut.set(order, where);
      for (const other of possible) {
        if (String(days[order]) !== String(days[other]) && !this.#differing.has(order + other))
          this.#differing.set(order + other, where);
      }
    }
  }

  order(): DateOrder {
    const [first, ...others] = DATE_ORDERS.filter((order) => !this.#ruledOut.has(order));
    if (!first) {
      throw invalidInput(
        'dateOrder',
        `The dates disagree about the order of day and month: ${[...new Set(this.#ruledOut.values())].join(' and ')}. ` +
          'Correct them, or say which is meant with --date-order dmy or mdy.',
      );
    }
    // Whoever writes dates with dots puts the day first.
    if (first === 'dmy' && this.#onlyDots) return first;
    const rival = others.find((other) => this.#differing.has(first + other));
    if (!rival) return first;
    throw invalidInput(
      'dateOrder',
      `Day and ${rival === 'ymd' ? 'year' : 'month'} cannot be told apart in ${this.#differing.get(first + rival) ?? ''}. ` +
        `Say which comes first with --date-order ${first} or ${rival}.`,
    );
  }
}

/** Spells out the forms that are digits alone: a spreadsheet's serial, and the basic form of ISO 8601. */
function withSeparators(text: string): string {
  if (/^[2-6]\d{4}([.,]\d+)?$/.test(text))
    return dateOfSerial(Number(text.replace(',', '.'))) ?? text;
  return text
    .replace(/^(\d{4})(\d\d)(\d\d)T?(\d\d)(\d\d)(\d\d)?(?=$|[Z+.-])/, '$1-$2-$3T$4:$5:$6')
    .replace(/(T\d\d:\d\d):(?!\d)/, '$1')
    .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
    .replace(/^(\d{4})年(\d\d?)月(\d\d?)日/, '$1-$2-$3');
}

function split(text: string): { date: string; time: RegExpExecArray | null } {
  if (/^[\d./-]*$/.test(text)) return { date: text, time: null };
  const spaced = text.replace(/\s+/g, ' ');
  const time = TIME.exec(spaced);
  return { date: time ? spaced.replace(TIME, '') : spaced, time };
}

function zoneAt(offset = '+0'): FixedOffsetZone {
  const [, sign, hours, minutes = '0'] = /^([+-])(\d\d?):?(\d\d)?$/.exec(offset) ?? [];
  return FixedOffsetZone.instance((sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)));
}

function numericDays(date: string): Record<DateOrder, Day | undefined> {
  const [, first = '', , second = '', third = ''] = NUMERIC.exec(date) ?? [];
  const ymd = dayOf(first, second, third);
  if (first.length > 2) return { dmy: ymd, mdy: ymd, ymd };
  return { dmy: dayOf(third, second, first), mdy: dayOf(third, first, second), ymd };
}

function dayOf(year: string, month: string | number, day: string): Day | undefined {
  if (![2, 4].includes(year.length) || day.length > 2) return undefined;
  const century = year.length === 4 ? 0 : Number(year) < 70 ? 2000 : 1900;
  return [century + Number(year), Number(month), Number(day)];
}

function exists([year, month, day]: Day): boolean {
  const moment = new Date(Date.UTC(year, month - 1, day));
  return year >= 1900 && moment.getUTCMonth() === month - 1 && moment.getUTCDate() === day;
}

/** A year of two digits rarely comes first, so that reading counts only if it is in the past. */
function isPossible(day: Day | undefined, order: DateOrder): boolean {
  if (!day || !exists(day)) return false;
  return order !== 'ymd' || Date.UTC(day[0], day[1] - 1, day[2]) <= Date.now() + DAY_MS;
}

/** "14 March 2021", "Mar 14th, 2021", "Sun, 14-Mar-21", "14 de marzo de 2021". */
function namedDay(date: string): Day | undefined {
  monthNames ??= readMonthNames();
  const names = monthNames;
  // The last, since "mar" is also a weekday in some languages.
  const month = (date.match(/\p{L}+/gu) ?? [])
    .flatMap((word) => names.get(plain(word)) ?? [])
    .at(-1);
  const [first, second, extra] = date.match(/\d+/g) ?? [];
  // A zone's abbreviation would be passed over, and most stand for several zones.
  if (
    !month ||
    !first ||
    !second ||
    extra ||
    /\b[A-Z]{2,3}T\b/.test(date.replace(/OCT|OKT|SEPT|SAT/g, ''))
  )
    return undefined;
  return first.length === 4 ? dayOf(first, month, second) : dayOf(second, month, first);
}

function readMonthNames(): Map<string, number> {
  const names = LANGUAGES.flatMap((locale) =>
    (['long', 'short'] as const).flatMap((length) =>
      Info.months(length, { locale }).map((name, at) => [plain(name), at + 1] as const),
    ),
  );
  return new Map([...names, ['mrz', 3]]);
}
