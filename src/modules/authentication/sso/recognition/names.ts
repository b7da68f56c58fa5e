// The forms of what a person is called. An identifier that lasts comes first, then a user name, then an
// address, since the last two can pass from one person to the next. Nothing here reads the database.
import { canReceiveMail, normaliseEmail } from '../../../../base/email.ts';
import type { ScimUser, User } from '../../../../generated/prisma/client.ts';

/** What a directory calls a person. */
export interface Names {
  externalId?: string | null;
  userName?: string;
  address?: string;
  /** Every address in the record. */
  aliases?: string[];
  employeeId?: string | null;
}

/** Shorter ids may be counters, which two systems give to different people. */
const UNIQUE_ID = /^[^@\s]{16,}$/;
const NUMBER = /^\d+$/;
const GUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

export const isUniqueId = (id: string): boolean => UNIQUE_ID.test(id);
export const isGuid = (id: string): boolean => GUID.test(id);

/** One form for the spellings of a name that differ only by case. */
export function nameKey(name: string): string {
  return normaliseEmail(name) ?? name.normalize('NFKC').toLowerCase();
}

/** Systems write a GUID in either case. */
export function spellingsOf(id: string): string[] {
  return GUID.test(id) ? [id, id.toLowerCase(), id.toUpperCase()] : [id];
}

/** Whether a directory and a provider may each have given this id or user name to another person. */
export function mayBeCounter(name: string, isId: boolean): boolean {
  return !UNIQUE_ID.test(name) && (isId ? !normaliseEmail(name) : NUMBER.test(name));
}

/** Whether the name is a plain user name, which a newcomer with another address may come to have. */
export function isReusable(key: string, { userName = '', externalId, address }: Names): boolean {
  const isId = isGuid(key) || (isUniqueId(key) && key === nameKey(externalId ?? ''));
  const hasMailbox = address !== undefined && canReceiveMail(address);
  return hasMailbox && key === nameKey(userName) && !normaliseEmail(key) && !isId;
}

/** For someone with no mailbox, a provider may make an address out of their name. */
export function isAddressOf(keys: string[], email: string): boolean {
  return keys.some((key) => email === key || email.startsWith(`${key}@`));
}

/** The names that a person had and has no longer. A link by one of them could come to mean someone else. */
export function namesGivenUp(before: Names, after: Names): string[] {
  const kept = keysOf(after);
  return keysOf({ ...before, externalId: undefined }).filter((key) => !kept.includes(key));
}

export function keysOf({ externalId, userName, address, aliases = [] }: Names): string[] {
  return [externalId, userName, address, ...aliases].flatMap((name) => (name ? nameKey(name) : []));
}

/** The names that tell a person without their record. A counter does not. */
export function personalKeysOf(names: Names): string[] {
  const isCounter = mayBeCounter(names.externalId ?? '', true);
  return keysOf(isCounter ? { ...names, externalId: undefined } : names);
}

export function namesOf(user: User, { externalId, userName, attributes }: ScimUser): Names {
  return { externalId, userName, address: user.primaryEmail, aliases: aliasesOf(attributes) };
}

export function aliasesOf(attributes: unknown): string[] {
  const { emails = [] } = attributes as { emails?: { value?: string }[] };
  return emails.flatMap(({ value }) => normaliseEmail(value ?? '') ?? []);
}
