import { domainToASCII } from 'node:url';
import { invalidInput } from './errors.ts';

declare const normalised: unique symbol;
/** An address in its one stored form. Only this module makes them. */
export type Email = string & { readonly [normalised]: true };

const MAX_ADDRESS_BYTES = 254;
const MAX_LOCAL_BYTES = 64;
const ATOM = /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+$/u;
const DOMAIN_CHARACTERS = /^[\p{L}\p{M}\p{N}.。-]+$/u;
const LABEL = /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/;
/** Most addresses need only lower case. Two hyphens in a domain may be Punycode, which is checked in full. */
const PLAIN_ADDRESS = /^[\w+-]+(\.[\w+-]+)*@([a-z\d]+(-[a-z\d]+)*\.)+[a-z]{2,}$/i;

/**
 * Gives every equivalent spelling of an address one form: no surrounding space or invisible
 * characters, NFKC, lower case, and the domain in ASCII. Dots and `+tags` are kept, since only the
 * receiving server knows whether they matter. Mail goes to this form and never to what was typed,
 * so a look-alike spelling cannot divert a link.
 */
export function normaliseEmail(typed: string): Email | undefined {
  if (typed.length <= MAX_LOCAL_BYTES && PLAIN_ADDRESS.test(typed))
    return typed.toLowerCase() as Email;
  const parts = typed
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .normalize('NFKC')
    .trim()
    .split('@');
  const [typedLocal, typedDomain] = parts;
  if (parts.length !== 2 || !typedLocal || !typedDomain) return undefined;

  const local = typedLocal.toLowerCase().normalize('NFKC');
  const domain = normaliseDomain(typedDomain);
  const address = `${local}@${domain ?? ''}`;
  const valid =
    domain !== undefined &&
    local.split('.').every((atom) => ATOM.test(atom)) &&
    Buffer.byteLength(local) <= MAX_LOCAL_BYTES &&
    Buffer.byteLength(address) <= MAX_ADDRESS_BYTES;
  return valid ? (address as Email) : undefined;
}

export function normaliseDomain(typed: string): string | undefined {
  if (!DOMAIN_CHARACTERS.test(typed)) return undefined;
  const domain = domainToASCII(typed).replace(/\.$/, '');
  const labels = domain.split('.');
  const valid = labels.length > 1 && labels.every((label) => LABEL.test(label));
  return valid && !/\.\d+$/.test(domain) ? domain : undefined;
}

export function parseEmail(typed: string, field = 'email'): Email {
  const email = normaliseEmail(typed);
  if (!email) throw invalidInput(field, 'This is not a valid email address.');
  return email;
}

/** False for the stand-ins of users who have no address (RFC 2606). */
export function canReceiveMail(address: string): boolean {
  return !address.endsWith('.invalid');
}

/** A user with no mailbox has a stand-in here, which is their username or else begins with `non_`. */
export const STAND_IN_DOMAIN = '@scim.invalid';
const USERNAME = /^(?!non_)[\p{L}\p{N}][\p{L}\p{M}\p{N}._-]*@/u;

export function standInOf(username: string): Email | undefined {
  const address = normaliseEmail(username.trim() + STAND_IN_DOMAIN);
  return address && USERNAME.test(address) ? address : undefined;
}

export function parseUsername(typed: string): Email {
  const address = standInOf(typed);
  if (!address)
    throw invalidInput(
      'username',
      'A username has up to 64 letters, digits, dots, hyphens and underscores.',
    );
  return address;
}

export function usernameOf(address: string): string | undefined {
  const isNamed = address.endsWith(STAND_IN_DOMAIN) && USERNAME.test(address);
  return isNamed ? address.slice(0, -STAND_IN_DOMAIN.length) : undefined;
}

/** Whether this is the stand-in of a user who has neither a mailbox nor a username. */
export function isNameless(address: string): boolean {
  return address.endsWith(STAND_IN_DOMAIN) && !USERNAME.test(address);
}
