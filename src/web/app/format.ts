import { LANGUAGE } from './language.ts';
import { text } from './text/index.ts';

/** The reader's own variant of the catalogue's language, for the order of dates. */
const LOCALE = navigator.languages.find((tag) => tag.split('-')[0] === LANGUAGE) ?? LANGUAGE;

const moments = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeStyle: 'short' });
const days = new Intl.DateTimeFormat(LOCALE, { day: 'numeric', month: 'short', timeZone: 'UTC' });
const numbers = new Intl.NumberFormat(LOCALE);
const shares = new Intl.NumberFormat(LOCALE, { style: 'percent' });

export const formatMoment = (moment: string): string => moments.format(new Date(moment));
export const formatDay = (day: string): string => days.format(new Date(day));
export const formatNumber = (value: number): string => numbers.format(value);
export const formatShare = (part: number, whole: number): string =>
  shares.format(whole && part / whole);

export function formatList(
  items: string[],
  type: 'conjunction' | 'disjunction' = 'conjunction',
): string {
  return new Intl.ListFormat(LOCALE, { type }).format(items);
}

export function formatDuration(seconds: number): string {
  const units = [
    ['day', 86_400],
    ['hour', 3600],
    ['minute', 60],
  ] as const;
  const [unit, size] = units.find(([, each]) => seconds >= each && seconds % each === 0) ?? [
    'second',
    1,
  ];
  return new Intl.NumberFormat(LOCALE, { style: 'unit', unit, unitDisplay: 'long' }).format(
    seconds / size,
  );
}

/** For lists that the API can extend: what the catalogue lacks is shown as it came. */
export function labelOf(labels: Record<string, string>, key: string): string {
  return (Object.hasOwn(labels, key) ? labels[key] : undefined) ?? key;
}

export function nameOf(user: { displayName: string | null; email: string }): string {
  return user.displayName ?? user.email;
}

const BROWSERS = {
  Edge: /Edg/,
  Opera: /OPR/,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrome|CriOS/,
  Safari: /Safari/,
};
const SYSTEMS = {
  iPhone: /iPhone/,
  iPad: /iPad/,
  Android: /Android/,
  Windows: /Windows/,
  macOS: /Mac OS/,
  ChromeOS: /CrOS/,
  Linux: /Linux/,
};

export function describeBrowser(userAgent: string | null): string {
  if (!userAgent) return text.sessions.unknownBrowser;
  const first = (patterns: Record<string, RegExp>): string | undefined =>
    Object.entries(patterns).find(([, pattern]) => pattern.test(userAgent))?.[0];
  const [browser, system] = [first(BROWSERS), first(SYSTEMS)];
  return browser && system ? text.sessions.browserOn({ browser, system }) : userAgent.slice(0, 60);
}
