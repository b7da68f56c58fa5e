// Messages in ICU MessageFormat, for the server and the pages alike.
import { parse, TYPE, type MessageFormatElement } from '@formatjs/icu-messageformat-parser';
import { IntlMessageFormat } from 'intl-messageformat';

/** The language that the others are translated from, and that of the API and the console. */
export const SOURCE_LANGUAGE = 'en';

/** The content of a file in `locales/`. */
export interface MessageTree {
  [key: string]: string | MessageTree;
}

export type Direction = 'ltr' | 'rtl';

export type PlaceholderKind = 'text' | 'number' | 'plural' | 'select' | 'date';

const KINDS: Partial<Record<TYPE, PlaceholderKind>> = {
  [TYPE.argument]: 'text',
  [TYPE.number]: 'number',
  [TYPE.plural]: 'plural',
  [TYPE.select]: 'select',
  [TYPE.date]: 'date',
  [TYPE.time]: 'date',
};

/** Angle brackets are text like any other, so no message can hold markup. */
export function parseMessage(source: string): MessageFormatElement[] {
  return parse(source, { ignoreTag: true, shouldParseSkeletons: true });
}

/** Every element of a message, those inside its plural and select forms too. */
export function elementsIn(elements: MessageFormatElement[]): MessageFormatElement[] {
  return elements.flatMap((element) => [
    element,
    ...('options' in element
      ? Object.values(element.options).flatMap(({ value }) => elementsIn(value))
      : []),
  ]);
}

export function placeholdersIn(elements: MessageFormatElement[]): Map<string, PlaceholderKind> {
  const placeholders = new Map<string, PlaceholderKind>();
  for (const element of elementsIn(elements)) {
    const kind = KINDS[element.type];
    if (kind && 'value' in element && !placeholders.has(element.value))
      placeholders.set(element.value, kind);
  }
  return placeholders;
}

/** Keeps a name that runs the other way from reordering the sentence around it. */
export function isolated(name: string, direction: Direction = 'ltr'): string {
  const mayReorder =
    direction === 'rtl' || /[\u0590-\u08ff\u202a-\u202e\u2066-\u2069\ufb1d-\ufefc]/.test(name);
  return mayReorder ? `\u2068${name.replace(/[\u2066-\u2069]/g, '')}\u2069` : name;
}

/**
 * Gives a tree of the same shape. A message without placeholders becomes its text, one with a single
 * placeholder a function of that value, and one with several a function of an object.
 */
export function compileMessages(tree: MessageTree, locale: string, direction: Direction): unknown {
  return Object.fromEntries(
    Object.entries(tree).map(([key, entry]) => [
      key,
      typeof entry === 'string'
        ? compileMessage(entry, locale, direction)
        : compileMessages(entry, locale, direction),
    ]),
  );
}

type Value = string | number | Date;

function compileMessage(source: string, locale: string, direction: Direction): unknown {
  if (!/[{']/.test(source)) return source;
  const elements = parseMessage(source);
  const placeholders = placeholdersIn(elements);
  const message = new IntlMessageFormat(elements, locale);
  const format = (values: Record<string, Value>): string => {
    const shown = Object.entries(values).map(([name, value]): [string, Value] => [
      name,
      placeholders.get(name) === 'text' ? isolated(String(value), direction) : value,
    ]);
    return message.format(Object.fromEntries(shown)) as string;
  };
  const [first, second] = placeholders.keys();
  if (first === undefined) return format({});
  return second === undefined ? (value: Value) => format({ [first]: value }) : format;
}
