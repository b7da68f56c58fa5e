import Negotiator from 'negotiator';
import { matchLanguage } from '../../base/language-tags.ts';
import { SOURCE_LANGUAGE } from '../../base/messages.ts';
import type { Origin } from '../../base/origin.ts';
import type { User } from '../../generated/prisma/client.ts';
import { LANGUAGE_TAGS, languageOf, type Language } from './languages.ts';

/** What `users.locale` holds for someone who has chosen none. */
export const UNCHOSEN_LOCALE = 'en-US';

type Locales = Pick<User, 'locale' | 'localeChosen' | 'preferredLanguage'>;

/** Who will read a page or a mail. `origin` is that person's own request, never someone else's. */
export interface Reader {
  origin?: Origin;
  user?: Locales | null;
}

/** The language that each source points to, if it is one that exists. They count in this order. */
export interface Wishes {
  asked?: string;
  own?: string;
  browser?: string;
  tenant?: string;
}

/** Release 0.1.0 stored a choice without marking it. */
export function chosenLocaleOf({ locale, localeChosen }: Locales): string | null {
  return localeChosen || locale !== UNCHOSEN_LOCALE ? locale : null;
}

export function wishesOf({ origin, user }: Reader, tenantLanguage?: string): Wishes {
  const headers = { 'accept-language': origin?.acceptLanguage };
  const match = (wanted: (string | null | undefined)[]): string | undefined =>
    matchLanguage(wanted, LANGUAGE_TAGS);
  return {
    asked: match(origin?.uiLocales?.split(' ') ?? []),
    own: match(user ? [chosenLocaleOf(user), user.preferredLanguage] : []),
    browser: match(new Negotiator({ headers }).languages()),
    tenant: match([tenantLanguage]),
  };
}

export function chooseLanguage({ asked, own, browser, tenant }: Wishes): Language {
  return languageOf(asked ?? own ?? browser ?? tenant ?? SOURCE_LANGUAGE);
}
