// What exports commonly record of a person with a yes, a no or a date, and which bars nobody.
import { plain } from '../../../../infra/tables/header.ts';
import { wordsIn } from './standing-names.ts';

/** Each counts anywhere in a name. */
const STEMS = new RegExp(
  [
    'birth geburt naissance nacimiento nascimento nascita geboorte anniversar',
    'creat erstell angelegt updat modifi geandert edited regist joined joining signup signedup hire onboard',
    'start begin eintritt einstell embauche ingreso assunzione indienst export import synced',
    'last(log|sign|seen|visit|activ|access|used|online|order|purchase|stay|review) letzte derniere ultim',
    'admin manager supervisor superuser moderator teamlead owner leiter keyholder',
    'fulltime parttime vollzeit teilzeit remote homeoffice seasonal shift schicht oncall overtime union',
    'parking parkplatz uniform locker badge driver driving licen fuhrerschein smok raucher vegan vegetari allerg',
    'train schulung certif firstaid ersthelfer probation probezeit review apprais holiday vacation urlaub',
    'terms privacy gdpr dsgvo datenschutz consent optin optout subscri promo loyalty premium points bonus',
    'verif confirm invit passw passkey gender geschlecht marri child kinder photo avatar theme darkmode',
    'floor etage level grade (?<!ac)count number salary passport insur pension',
  ]
    .join(' ')
    .replaceAll(' ', '|'),
);
/** Each counts as a word of its own. */
const WORDS = new Set(
  'dob born since seit alta staff vip sex age tos nda beta car room visa'.split(' '),
);
/** "Probation failed" and "Registration lapses" may bar after all. */
const ENDINGS = /fail|laps|until|reject|cancel|withdr|revers|over$|end(s|ed|e|date)?$/;

export function speaksOfAnotherMatter(header: string): boolean {
  // `user_metadata.kicked` is judged by its own name.
  const own = header.slice(header.search(/[^.:]*.?$/));
  const name = plain(own);
  return !ENDINGS.test(name) && (STEMS.test(name) || wordsIn(own).some((word) => WORDS.has(word)));
}
