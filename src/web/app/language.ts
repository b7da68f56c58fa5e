import { SOURCE_LANGUAGE, type Direction } from '../../base/messages.ts';
import { Store } from './store.ts';

const { lang, dir, dataset } = document.documentElement;

export const LANGUAGE = lang;
export const DIRECTION = dir as Direction;
export const LANGUAGES = dataset.languages?.split(' ') ?? [];

/** What `ui_locales` asked for when the document was loaded. */
export const ASKED_LANGUAGE = dataset.askedLanguage;

/** The signed-in user's language. The server knows it if the cookie came with the request. */
export const ownLanguage = new Store(dataset.ownLanguage);

/**
 * The server alone sets the language, so a page that is due another one loads again. That happens
 * after a sign-in or a new choice, and on the way into and out of the console, which is in English.
 */
export function loadInDueLanguage(isConsole: boolean): void {
  const due = isConsole
    ? SOURCE_LANGUAGE
    : (ASKED_LANGUAGE ?? ownLanguage.value ?? dataset.otherLanguage);
  const triedFor: unknown = history.state;
  if (due === LANGUAGE) {
    if (triedFor) history.replaceState(null, '');
  } else if (due !== triedFor) {
    // Noted first, so that a server that disagrees causes no loop.
    history.replaceState(due, '');
    location.reload();
  }
}

/** Each as its own speakers write it. */
export const LANGUAGE_NAMES: Record<string, string> = Object.fromEntries(
  LANGUAGES.map((tag) => {
    const name = new Intl.DisplayNames(tag, { type: 'language' }).of(tag) ?? tag;
    return [tag, name.charAt(0).toLocaleUpperCase(tag) + name.slice(1)];
  }),
);
