import type { Email } from '../../../../base/email.ts';
import type { TotpKey } from '../../../credentials/factors/totp-codes.ts';
import type { Profile } from '../../../identity/accounts/profile.ts';
import { totpKeyOf } from './authenticator.ts';
import { Fault, shown } from './cells.ts';
import { RowReader, type Reading } from './row-reader.ts';
import { isBarringWord, standingOf } from './standing.ts';

export interface Person {
  externalId: string;
  email: Email;
  names: Profile & { displayName?: string | null };
  /** One line for each cell or item of a list. A line may list several roles. */
  role: string;
  groups: string[];
  /** The old system knew them as someone from outside. */
  isGuest: boolean;
  mfaEnabled: boolean;
  totp: TotpKey | undefined;
  /** What bars them, in words. */
  barredBy: string | undefined;
  emailVerified: boolean;
  /** They never confirmed their address, so their password is not carried over. */
  mustConfirm: boolean;
  mustChangePassword: boolean;
  lastLoginAt: Date | undefined;
  createdAt: Date | undefined;
  passwordHash: string | undefined;
  /** What an identity provider will say of them. Set if the row has a `sub`. */
  claims: { sub: string } | undefined;
}

/** Who a row bars and why. A row that is rejected can still bar. */
export interface Bar {
  externalId: string | undefined;
  email: string | undefined;
  cause: string;
}

/** Each warning is a sentence without its end, and the same for every row that has the same flaw. */
export function readPerson(
  cells: readonly string[],
  reading: Reading,
): { person: Person | Fault; warnings: string[]; bar?: Bar } {
  const row = new RowReader(cells, reading);
  const email = row.email();
  const externalId = row.externalId(email);
  const facts = reading.layout.read?.(row.cell) ?? {};
  const { barredBy, meanings } = standingOf(cells, reading.columns.standing, reading.dateIn);
  if (meanings.includes('ending'))
    row.warn('An end date lies ahead. The user is active, and will not be disabled on that day');

  const isVerified = meanings.includes('unconfirmed')
    ? false
    : (facts.emailVerified ?? row.confirmation());
  const mustConfirm = isVerified === false && !reading.admitsUnconfirmed;
  const hash = mustConfirm ? undefined : row.hash(externalId, facts.firebaseHash);
  const secret = row.value('totp_secret');
  const totp = facts.totp ?? (secret === undefined ? undefined : totpKeyOf(secret));
  if (secret !== undefined && !totp)
    row.warn('totp_secret is not a base32 key of 128 bits or more, so the user must enrol again');
  const mustChange =
    row.demands('must_change_password') ||
    facts.mustChangePassword === true ||
    meanings.includes('password_expired');

  const person = {
    externalId,
    email,
    names: row.names(),
    role: row.list('role').join('\n'),
    groups: row.groups(facts.groups),
    isGuest: facts.isGuest ?? false,
    mfaEnabled: row.demands('mfa_enabled') || facts.mfaEnabled === true || Boolean(secret ?? totp),
    // Whoever set the password of an unconfirmed account may have set this too.
    totp: mustConfirm ? undefined : totp,
    barredBy: barredBy ?? barringName(cells, reading),
    emailVerified: isVerified === true,
    mustConfirm,
    mustChangePassword: mustChange && hash !== undefined,
    lastLoginAt: row.date('last_login_at'),
    createdAt: row.date('created_at'),
    passwordHash: hash,
    claims: row.claims(),
  };
  const { faults, warnings } = row;
  const bar = person.barredBy ? { externalId, email, cause: person.barredBy } : undefined;
  if (faults.length > 0 || !externalId || !email)
    return { person: new Fault([...new Set(faults)].join(' ')), warnings: [], bar };
  return { person: person as Person, warnings, bar };
}

/** What bars the person of a row, whatever else is wrong with it. */
export function barOf(cells: readonly string[], reading: Reading): string | undefined {
  const { barredBy } = standingOf(cells, reading.columns.standing, reading.dateIn);
  return barredBy ?? barringName(cells, reading);
}

/** Some systems ban by a role or a group. */
function barringName(cells: readonly string[], reading: Reading): string | undefined {
  const { at, places } = reading.columns;
  const memberOf = places.get('memberof');
  for (const some of [at.role, at.groups, memberOf === undefined ? undefined : [memberOf]]) {
    for (const place of some ?? []) {
      for (const part of cells[place]?.split(/[;,|/=\n"[\]{}]/) ?? []) {
        const name = part.trim();
        if (name && isBarringWord(name) && !reading.mappedNames.has(name.toLowerCase()))
          return `a role or group is ${shown(name) ?? 'one that bars'}`;
      }
    }
  }
  return undefined;
}
