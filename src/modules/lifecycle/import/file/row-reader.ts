import { normaliseEmail, type Email } from '../../../../base/email.ts';
import { line } from '../../../../base/input.ts';
import { snakeCase } from '../../../../base/names.ts';
import {
  readFirebaseHash,
  readImportedHash,
  type FirebaseParameters,
} from '../../../../infra/hashing/imported-formats.ts';
import { quoted } from '../../../../infra/tables/table.ts';
import { profileForm } from '../../../identity/accounts/profile.ts';
import { displayName } from '../../../identity/accounts/user-records.ts';
import { IMPORT_LIMITS } from '../limits.ts';
import { answerIn, namesInList, textIn, valueIn } from './cells.ts';
import type { Columns } from './columns.ts';
import type { PersonField } from './fields.ts';
import type { Facts, Layout, Row } from './layouts/layout.ts';
import type { Person } from './person.ts';
import { rowReader } from './rows.ts';
import type { DateReader } from './standing.ts';

const namesForm = profileForm.extend({ displayName });
const NAME_FIELDS = Object.keys(namesForm.shape).map(
  (key) => [key, snakeCase(key) as PersonField] as const,
);
const [identifier, groupName] = [line(255), line(200)];

/** UTF-8 that was read as a code page, and letters that an export in ASCII turned into question marks. */
const GARBLED =
  /[ÃÂÄÅÐÑ][\u0080-\u00bfŒœŠšŸŽžƒˆ˜–—‘‚“”„†‡•…‰‹›€™]|â€|ï¿½|[√├]\S|\p{L}\?+(\p{L}| |$)|(^| )\?+\p{L}|\?\?/u;
/** Django marks an account without a password with "!", and Google hides every password. */
const NO_PASSWORD = /^![A-Za-z0-9]{40}$|^(!|\*+)$/;

/** All that is the same for every row of a file. */
export interface Reading {
  columns: Columns;
  layout: Layout;
  /** The place of each claim's column. */
  claims: [claim: string, place: number][];
  dateIn: DateReader;
  admitsUnconfirmed: boolean;
  /** The roles and groups that an option maps, in lower case. */
  mappedNames: ReadonlySet<string>;
  firebase: FirebaseParameters | undefined;
  /** By external id, from a file of their own. */
  hashes: ReadonlyMap<string, string> | undefined;
}

/**
 * Each method reads one kind of cell. What it cannot read is a fault if the person depends on it, and
 * else a warning. Neither quotes the cell, which in a shifted row could be a secret.
 */
export class RowReader {
  readonly faults: string[] = [];
  readonly warnings: string[] = [];
  readonly cell: Row;
  readonly #cells: readonly string[];
  readonly #reading: Reading;

  constructor(cells: readonly string[], reading: Reading) {
    this.#cells = cells;
    this.#reading = reading;
    const raw = rowReader(cells, reading.columns.places);
    this.cell = (column) => this.#decoded(raw(column));
  }

  warn(warning: string): void {
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  email(): Email | undefined {
    const text = this.#first('email');
    if (text === undefined) {
      this.faults.push('The email address is empty.');
      return undefined;
    }
    const typed = this.#decoded(text);
    const bare = (/^[^<>@]*<([^<>]+)>$/.exec(typed)?.[1] ?? typed).replace(/^mailto:/i, '');
    // A word processor curls the apostrophe of O'Neil.
    const email = normaliseEmail(bare.replace(/[‘’]/g, "'").replace(/[‐‑–]/g, '-'));
    const flaw = flawIn(typed);
    if (flaw) this.faults.push(`email ${flaw}.`);
    else if (!email) this.faults.push('email is not a valid email address.');
    else if (email.includes('#ext#'))
      this.faults.push('The guest has no email address of their own.');
    else if (GARBLED.test(typed)) this.#warnOfGarbling('email');
    return email;
  }

  externalId(email: Email | undefined): string | undefined {
    const text = this.#first('external_id');
    if (text === undefined && this.#reading.columns.isKeyedByEmail) return email;
    return this.#identifier('external_id', text);
  }

  names(): Person['names'] {
    const given: Record<string, unknown> = {};
    for (const [key, field] of NAME_FIELDS) {
      const text = this.#optional(field, this.#first(field));
      if (text === undefined) continue;
      if (GARBLED.test(text)) this.#warnOfGarbling(field);
      const listed = text.startsWith('["') ? namesInList(text) : undefined;
      if (key === 'businessPhones')
        given[key] = listed ?? text.split(/[;|\n]/).filter((phone) => phone.trim());
      else if (key === 'preferredLanguage') given[key] = (listed?.[0] ?? text).replace('_', '-');
      else given[key] = (listed?.join(', ') ?? text).replace(/[\r\n\t\xa0]+/g, ' ');
    }
    const names = this.#validNames(given);
    const { givenName, surname } = names;
    if (
      this.#reading.columns.guessesSurname &&
      givenName &&
      surname?.split(/[ ,]+/).includes(givenName)
    ) {
      // The column held the whole name after all.
      names.displayName ??= surname;
      delete names.surname;
    }
    const fullName = [givenName, surname].filter(Boolean).join(' ');
    return { ...(fullName && fullName.length <= 200 && { displayName: fullName }), ...names };
  }

  /** The items of all the field's columns. A cell that is no list is one item. */
  list(field: PersonField): string[] {
    const items: string[] = [];
    for (const place of this.#reading.columns.at[field] ?? []) {
      const text = this.#optional(field, textIn(this.#cells[place]));
      if (text !== undefined) items.push(...(namesInList(text) ?? [text]));
    }
    return items;
  }

  groups(ofLayout: string[] = []): string[] {
    const listed = this.list('groups');
    if (listed.length + ofLayout.length === 0) return [];
    const isList = namesInList(this.#first('groups') ?? '') !== undefined;
    const names = [
      ...(isList ? listed : listed.flatMap((cell) => cell.split(/[;,|\n]/))),
      ...ofLayout,
    ];
    const distinct = [...new Set(names.flatMap((name) => valueIn(name.trim()) ?? []))];
    const usable = distinct
      .filter((name) => groupName.safeParse(name).success && !flawIn(name))
      .slice(0, IMPORT_LIMITS.groupsOfOneUser);
    if (usable.length < distinct.length) {
      this.warn(
        `groups has over ${IMPORT_LIMITS.groupsOfOneUser} names, or one that is no line of up to 200 characters. Those were left out`,
      );
    }
    return usable;
  }

  /** Whether any of the field's columns says yes. What is not understood demands it too. */
  demands(field: PersonField): boolean {
    return (this.#reading.columns.at[field] ?? []).some((place) => {
      const text = valueIn(this.#cells[place]);
      // A list of factors says yes by having one.
      const answer = text === undefined ? false : answerIn(text);
      if (answer === undefined && !this.#cells[place]?.startsWith('['))
        this.warn(`${field} is neither yes nor no, and was read as yes`);
      return answer ?? true;
    });
  }

  /** Whether the address was confirmed. Undefined if the row does not say. */
  confirmation(): boolean | undefined {
    const text = this.value('email_verified') ?? this.value('email_verified_at');
    if (text === undefined)
      return this.#reading.columns.at.email_verified_at?.length ? false : undefined;
    const answer = answerIn(text) ?? this.#reading.dateIn(text);
    if (answer === undefined)
      this.warn('email_verified is neither yes, no nor a date, and was read as no');
    return Boolean(answer);
  }

  date(field: PersonField): Date | undefined {
    const text = this.value(field);
    const date = text === undefined ? null : this.#reading.dateIn(text);
    if (date === undefined)
      this.warn(`${field} is not a date such as 2030-01-31 14:30, and was left out`);
    return date ?? undefined;
  }

  hash(externalId: string | undefined, ofFirebase: Facts['firebaseHash']): string | undefined {
    const { firebase, hashes } = this.#reading;
    const text = this.value('password_hash') ?? hashes?.get(externalId ?? '');
    if (hashes && text === undefined && externalId?.startsWith('auth0|'))
      this.warn('--hashes has no hash for this user, who therefore comes without a password');
    const read =
      ofFirebase && firebase
        ? readFirebaseHash(ofFirebase.hash, ofFirebase.salt, firebase)
        : text === undefined || NO_PASSWORD.test(text) || hasOnlyFactors(text)
          ? undefined
          : readImportedHash(text);
    if (!read || 'stored' in read) return read?.stored;
    this.faults.push(`password_hash ${read.problem}.`);
    return undefined;
  }

  claims(): Person['claims'] {
    if (this.#reading.claims.length === 0) return undefined;
    const entries = this.#reading.claims.flatMap(([claim, place]) => {
      const text = textIn(this.#cells[place]);
      return text === undefined
        ? []
        : [[claim, this.#identifier(`The claim ${claim}`, text)] as const];
    });
    const claims = Object.fromEntries(entries);
    return claims.sub ? { ...claims, sub: claims.sub } : undefined;
  }

  /** Of a field that holds no free text. */
  value(field: PersonField): string | undefined {
    return this.#first(field, valueIn);
  }

  #first(field: PersonField, read = textIn): string | undefined {
    for (const place of this.#reading.columns.at[field] ?? []) {
      const text = read(this.#cells[place]);
      if (text !== undefined) return text;
    }
    return undefined;
  }

  #decoded(text: string): string {
    return (this.#reading.layout.decode?.(text) ?? text).normalize();
  }

  #optional(field: PersonField, cell: string | undefined): string | undefined {
    const text = cell === undefined ? undefined : this.#decoded(cell);
    const flaw = text === undefined ? undefined : flawIn(text);
    if (flaw) this.warn(`${field} ${flaw}, and was left out`);
    return flaw ? undefined : text;
  }

  #identifier(name: string, text: string | undefined): string | undefined {
    const flaw = text === undefined ? 'is empty' : flawIn(text);
    if (flaw) this.faults.push(`${name} ${flaw}.`);
    else if (/^\d([.,]\d+)?E\+\d+$/i.test(text ?? ''))
      this.faults.push(
        `${name} ${quoted(text ?? '')} lost digits in a spreadsheet. Format the column as text.`,
      );
    else if (!identifier.safeParse(text).success)
      this.faults.push(`${name} must be one line of at most 255 characters.`);
    // PostgreSQL could not even look such a text up.
    return flaw || text?.includes('\0') ? undefined : text?.normalize();
  }

  #validNames(given: Record<string, unknown>): Person['names'] {
    // Field by field, since a row has few of them, and a bad one must not lose the others.
    const names: Record<string, unknown> = {};
    for (const key of Object.keys(given) as (keyof typeof namesForm.shape)[]) {
      const { data, error } = namesForm.shape[key].safeParse(given[key]);
      if (!error) names[key] = data;
      for (const { message } of error?.issues ?? [])
        this.warn(`${snakeCase(key)} ${message}, and was left out`);
    }
    return names;
  }

  #warnOfGarbling(field: PersonField): void {
    this.warn(
      `${field} looks garbled by an earlier tool, as in "Ã©" or "?" for "é". It was kept as it is. Export the file again as UTF-8`,
    );
  }
}

function flawIn(text: string): string | undefined {
  if (text.length > IMPORT_LIMITS.cellCharacters)
    return `has more than ${IMPORT_LIMITS.cellCharacters} characters`;
  if (text.includes('\uFFFD') || !text.isWellFormed())
    return 'has a damaged character (check --encoding, or export the file again)';
  return undefined;
}

/** A list of Keycloak's credentials among which is no password. */
function hasOnlyFactors(text: string): boolean {
  return /^\[\s*\{.*"type".*\]$/s.test(text) && !/"type"\s*:\s*"password"/.test(text);
}
