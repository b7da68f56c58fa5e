import { normaliseEmail, type Email } from '../../../base/email.ts';
import { profileForm } from '../../identity/accounts/profile.ts';
import { displayName, type UserChanges } from '../../identity/accounts/user-records.ts';
import type { Connection } from './connection-records.ts';
import type { ProviderStatement } from './protocol.ts';
import { quote, Refusal } from './refusal.ts';

const SOAP = 'http://schemas.xmlsoap.org/ws/2005/05/identity/claims';
const MICROSOFT = 'http://schemas.microsoft.com/identity/claims';
const WINDOWS = 'http://schemas.microsoft.com/ws/2008/06/identity/claims';

/** The names under which providers usually send a thing, best first. Case, `_` and `-` do not count. */
const ALIASES = {
  email: [
    'email',
    `${SOAP}/emailaddress`,
    'urn:oid:0.9.2342.19200300.100.1.3',
    'mail',
    'emailAddress',
    'User.email',
  ],
  displayName: [
    `${MICROSOFT}/displayname`,
    'urn:oid:2.16.840.1.113730.3.1.241',
    'displayName',
    'name',
    'urn:oid:2.5.4.3',
    'cn',
  ],
  givenName: ['givenName', `${SOAP}/givenname`, 'urn:oid:2.5.4.42', 'firstName', 'User.FirstName'],
  surname: [
    'familyName',
    `${SOAP}/surname`,
    'urn:oid:2.5.4.4',
    'surname',
    'sn',
    'lastName',
    'User.LastName',
  ],
  groups: [
    'groups',
    `${WINDOWS}/groups`,
    'http://schemas.xmlsoap.org/claims/Group',
    'urn:oid:1.3.6.1.4.1.5923.1.5.1.1',
    'memberOf',
    'isMemberOf',
  ],
  roles: ['roles', `${WINDOWS}/role`, 'role'],
  /** For a provider whose NameID changes with every sign-in. */
  subject: [
    'urn:oasis:names:tc:SAML:attribute:subject-id',
    'urn:oasis:names:tc:SAML:attribute:pairwise-id',
    `${MICROSOFT}/objectidentifier`,
    'urn:oid:1.3.6.1.4.1.5923.1.1.1.6',
    'eduPersonPrincipalName',
    'urn:oid:0.9.2342.19200300.100.1.1',
    'uid',
  ],
};

const { businessPhones, ...textFields } = profileForm.shape;
const FIELD_FORMS = { displayName, ...textFields };
export const MAPPABLE_FIELDS = ['email', 'businessPhones', ...Object.keys(FIELD_FORMS)];

const MAX_SUBJECT_BYTES = 1024;

/** A statement as one connection reads it. */
export interface AssertedIdentity {
  statement: ProviderStatement;
  subject: string;
  /** Nobody has checked it yet against the tenant's domains. */
  email: Email | undefined;
  /** The provider itself says that it has not checked the address. */
  emailDisowned: boolean;
  profile: UserChanges;
}

type Mapping = Pick<Connection, 'subjectClaim' | 'profileClaims'>;

export function identify(
  { subjectClaim, profileClaims }: Mapping,
  statement: ProviderStatement,
): AssertedIdentity {
  const chosen = new Map(profileClaims.map(({ field, claim }) => [field, claim]));
  const read = (field: string): string[] => {
    const claim = chosen.get(field);
    return claim ? exactly(statement, claim) : usual(statement, field);
  };
  const [address = chosen.has('email') ? undefined : statement.fallbackEmail] = read('email');
  const email = normaliseEmail(address ?? '');
  const subject = subjectClaim
    ? exactly(statement, subjectClaim)[0]
    : (statement.subject ?? usual(statement, 'subject')[0] ?? email);
  if (!subject || !isStorable(subject)) {
    const wanted = subjectClaim ? quote(subjectClaim) : 'lasting NameID, id or address';
    throw new Refusal(
      'no_subject',
      `The provider sent no usable ${wanted}. ${listClaims(statement)}`,
    );
  }

  // A claim that an administrator chose and that is no longer sent empties its field.
  const isEmptied = (field: string): boolean => {
    const claim = chosen.get(field);
    return claim !== undefined && !isWithheld(statement, claim);
  };
  const profile: Record<string, unknown> = {};
  for (const [field, form] of Object.entries(FIELD_FORMS)) {
    const [value] = read(field);
    if (value) profile[field] = form.safeParse(value.toWellFormed()).data;
    else if (isEmptied(field)) profile[field] = null;
  }
  if (isEmptied('businessPhones')) {
    profile.businessPhones = businessPhones.safeParse(
      read('businessPhones').filter(isStorable),
    ).data;
  }
  if (!chosen.has('displayName')) {
    const names = [profile.givenName, profile.surname].filter(Boolean).join(' ');
    profile.displayName ??= displayName.safeParse(names).data;
  }
  const emailDisowned = exactly(statement, 'email_verified')[0]?.toLowerCase() === 'false';
  return { statement, subject, email, emailDisowned, profile };
}

/** Entra's lasting id of a person. Its `sub` differs for each application, so no directory knows that. */
export function objectIdOf(statement: ProviderStatement): string | undefined {
  const [id] = [`${MICROSOFT}/objectidentifier`, 'oid'].flatMap((name) => exactly(statement, name));
  return id && isStorable(id) ? id : undefined;
}

/** The values that rules for the `wanted` ones are held against. Undefined if they are not known. */
export function valuesForRule(
  statement: ProviderStatement,
  claim: string,
  wanted: string[],
): string[] | undefined {
  const names =
    claim === 'groups' || claim === 'roles'
      ? ALIASES[claim].flatMap((alias) => spellingsOf(statement, alias))
      : [claim];
  const values = names.flatMap((name) => {
    const sent = exactly(statement, name);
    const [text] = sent;
    const mayBeJoined = sent.length === 1 && namesGroups(name) && !statement.lists?.includes(name);
    return text && mayBeJoined ? [text, ...namesJoinedIn(text, wanted)] : sent;
  });
  return values.length === 0 && isWithheld(statement, claim) ? undefined : values;
}

export function namesGroups(claim: string): boolean {
  return /(groups?|roles?|teams?|member_?of|entitlements?|5923\.1\.5\.1\.1)$/i.test(claim);
}

/**
 * Reads `desk,spa`, `desk;spa`, `[desk, spa]` and a JSON array as lists. A wanted name with a separator
 * of its own is one name, and so is an LDAP name.
 */
function namesJoinedIn(text: string, wanted: string[]): string[] {
  const encoded = jsonListIn(text);
  if (encoded) return encoded;
  const joined = /^\[([^[\]]*)\]$/.exec(text)?.[1] ?? text;
  if (/^(cn|ou|uid)=/i.test(joined)) return [];
  const separator = joined.includes(',') ? ',' : ';';
  const fenced = (list: string): string =>
    `\0${list
      .split(separator)
      .map((part) => part.trim())
      .join('\0')}\0`;
  let rest = fenced(joined);
  return wanted
    .toSorted((first, second) => second.length - first.length)
    .filter((name) => {
      const isListed = rest.includes(fenced(name));
      rest = rest.replace(fenced(name), '\0\0');
      return isListed;
    });
}

function jsonListIn(text: string): string[] | undefined {
  if (!text.startsWith('[')) return undefined;
  try {
    return (JSON.parse(text) as unknown[]).filter((name) => typeof name === 'string');
  } catch {
    return undefined;
  }
}

export function listClaims({ claims }: ProviderStatement): string {
  const names = Object.keys(claims).slice(0, 50);
  return `It sent: ${names.map(quote).join(', ') || 'no claims'}.`;
}

function isWithheld({ withheld }: ProviderStatement, claim: string): boolean {
  if (withheld === 'any') return true;
  return (
    withheld.includes(claim) || (withheld.includes('groups') && ALIASES.groups.includes(claim))
  );
}

function exactly({ claims }: ProviderStatement, name: string): string[] {
  return Object.hasOwn(claims, name) ? (claims[name] ?? []) : [];
}

function spellingsOf({ claims }: ProviderStatement, alias: string): string[] {
  const simple = (name: string): string => name.toLowerCase().replace(/[_-]/g, '');
  return Object.keys(claims).filter((name) => simple(name) === simple(alias));
}

function loosely(statement: ProviderStatement, alias: string): string[] {
  return spellingsOf(statement, alias).flatMap((name) => exactly(statement, name));
}

function usual(statement: ProviderStatement, field: string): string[] {
  const aliases = (ALIASES as Partial<Record<string, string[]>>)[field] ?? [];
  return aliases.map((alias) => loosely(statement, alias)).find((values) => values[0]) ?? [];
}

function isStorable(text: string): boolean {
  return (
    text.isWellFormed() && !text.includes('\0') && Buffer.byteLength(text) <= MAX_SUBJECT_BYTES
  );
}
