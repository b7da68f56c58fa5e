// Decides which user a directory's record, a provider's assertion or an imported row is. An identifier that
// lasts comes first, then a user name, then an address, since the last two can pass from one person to the next.
import { canReceiveMail, normaliseEmail, standInOf, type Email } from '../../../base/email.ts';
import type { ExternalIdentity, ScimUser, User } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import { isPlaceholder } from '../../identity/accounts/placeholders.ts';
import { findByEmail } from '../../identity/accounts/user-records.ts';
import { objectIdOf, type AssertedIdentity } from './claims.ts';
import { findConnections, providerOf, type Connection } from './connection-records.ts';
import { speakingFor } from './domains.ts';
import { linksOf, notesOf } from './link-records.ts';

/** What a directory calls a person. */
export interface Names {
  externalId?: string | null;
  userName?: string;
  address?: string;
  /** Every address in the record. */
  aliases?: string[];
  employeeId?: string | null;
}

/** What an imported row calls a person. `subject` is their name at the run's connection. */
export interface RowNames {
  externalId?: string;
  email?: string;
  subject?: string;
}

/** What can tell that a row is a user, the surest first. `source_id` is the link of an earlier run. */
const ROW_CLUES = ['source_id', 'subject', 'external_id', 'address', 'user_name'] as const;
export type RowMatch = { userId: string; by: (typeof ROW_CLUES)[number] };

const LOCAL = { source: { not: 'scim' }, anonymizedAt: null };
/** Shorter ids may be counters, which two systems give to different people. */
const UNIQUE_ID = /^[^@\s]{16,}$/;
const NUMBER = /^\d+$/;
const GUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const SAMPLED_LINKS = 50;

/** The `provider` of the links that imports from one system make. */
export const providerOfSource = (source: string): string => `legacy:${source}`;

export interface Recognised {
  user: User;
  /** `claim` is an address claim that equals the user name. */
  by: 'external_id' | 'user_name' | 'claim';
}

/** One form for the spellings of a name that differ only by case. */
export function nameKey(name: string): string {
  return normaliseEmail(name) ?? name.normalize('NFKC').toLowerCase();
}

/** The account, not yet the directory's, that a new record describes. */
export async function recogniseRecord(tx: Transaction, names: Names): Promise<User | undefined> {
  const { externalId, userName, address } = names;
  const former =
    externalId && (await tx.user.findFirst({ where: { ...LOCAL, formerExternalId: externalId } }));
  if (former) return former;
  const imported = externalId && (await importedAs(tx, externalId));
  if (imported && !isAnotherLeaver(imported, names)) return imported;

  const [linked] = await linkedAs(tx, names);
  if (linked) return linked;

  for (const email of [address, userName].flatMap((name) => normaliseEmail(name ?? '') ?? [])) {
    const holder = await findByEmail(tx, email);
    if (!holder || holder.source === 'scim' || isPlaceholder(holder)) continue;
    // A user name need not be a mailbox, so it finds only an account that a sign-in made.
    if (await hasAnotherObjectId(tx, holder, externalId)) continue;
    if ((email === address || holder.source === 'idp') && !isAnotherLeaver(holder, names))
      return holder;
  }

  const standIn = userName && standInOf(userName);
  const named =
    standIn && (await tx.user.findFirst({ where: { ...LOCAL, primaryEmail: standIn } }));
  if (!named || isPlaceholder(named) || isAnotherLeaver(named, names)) return undefined;
  const isNamesake = named.employeeId && names.employeeId && named.employeeId !== names.employeeId;
  return isNamesake ? undefined : named;
}

/** The accounts, not yet the directory's, whose provider calls them what the record does. The surest is first. */
async function linkedAs(tx: Transaction, names: Names): Promise<User[]> {
  const { externalId, userName } = names;
  const connections = (await findConnections(tx)).filter(({ retiredAt }) => !retiredAt);
  if (connections.length === 0) return [];
  const provider = { in: connections.map(({ id }) => providerOf(id)) };
  const linksBy = (subjects: string[]): Promise<ExternalIdentity[]> =>
    tx.externalIdentity.findMany({ where: { provider, externalSubject: { in: subjects } } });

  const clues: [string, ExternalIdentity[]][] = [];
  if (externalId) clues.push([externalId, await linksBy(spellingsOf(externalId))]);
  if (externalId && GUID.test(externalId)) {
    const where = { source: 'idp', externalId: externalId.toLowerCase() };
    const made = await tx.user.findFirst({ where });
    if (made) clues.push([externalId, await linksOf(tx, made.id)]);
  }
  if (userName) clues.push([userName, await linksBy([userName, nameKey(userName)])]);

  const found: User[] = [];
  for (const [name, links] of clues) {
    for (const link of links) {
      const connection = connections.find(({ id }) => providerOf(id) === link.provider);
      const user = await tx.user.findFirst({ where: { ...LOCAL, id: link.userId } });
      if (!connection || !user || notesOf(link).isGivenUp || isAnotherLeaver(user, names)) continue;
      // A subject that is an address says no more than the account's own address does.
      if (normaliseEmail(name) && user.source !== 'idp') continue;
      const isCounter = mayBeCounter(name, name === externalId);
      if (isCounter && !keysOf(names).includes(user.primaryEmail)) continue;
      if (name !== externalId && (await hasAnotherObjectId(tx, user, externalId))) continue;
      if (await mayName(tx, connection, name, names, user.primaryEmail)) found.push(user);
    }
  }
  return found;
}

/** The account, not yet the directory's, that was imported from that same directory. */
async function importedAs(tx: Transaction, externalId: string): Promise<User | null> {
  if (!UNIQUE_ID.test(externalId)) return null;
  const sources = await tx.importBatch.groupBy({ by: ['source'] });
  if (sources.length === 0) return null;
  const provider = { in: sources.map(({ source }) => providerOfSource(source)) };
  const link = await tx.externalIdentity.findFirst({
    where: { provider, externalSubject: externalId },
  });
  return link && tx.user.findFirst({ where: { ...LOCAL, id: link.userId } });
}

/**
 * For each row, the users whom it may be, the surest first. It is one statement, so that a user whom
 * another run is just making shows by every clue, or by none.
 */
export async function recogniseRows(
  tx: Transaction,
  { legacy, sso = '' }: { legacy: string; sso?: string },
  rows: readonly RowNames[],
): Promise<RowMatch[][]> {
  const wanted = rows.map(({ externalId: id, email, subject }, at) => ({
    at,
    id,
    email,
    subject,
    unique_id: id && UNIQUE_ID.test(id) ? id : undefined,
    subject_key: subject && nameKey(subject),
  }));
  const [hasSubjects, hasUniqueIds] = [
    wanted.some(({ subject }) => subject !== undefined),
    wanted.some(({ unique_id }) => unique_id !== undefined),
  ];
  // One look-up for each key, whatever the statistics of tables that grow as fast as in an import say.
  // The plan leaves out the clues that no row has.
  const found = await tx.$queryRaw<(RowMatch & { at: number; needsTrust: boolean })[]>`
    SELECT w.at, found.* FROM json_to_recordset(${JSON.stringify(wanted)}::text::json)
        AS w (at int, id text, email text, subject text, unique_id text, subject_key text),
      LATERAL (
        (SELECT user_id AS "userId", 'source_id' AS by, false AS "needsTrust" FROM external_identities
          WHERE provider = ${legacy} AND external_subject = w.id LIMIT 1)
        UNION ALL (SELECT user_id, 'subject', false FROM external_identities
          WHERE ${hasSubjects} AND provider = ${sso} AND external_subject = w.subject LIMIT 1)
        UNION ALL (SELECT user_id, 'external_id', false FROM scim_users
          WHERE ${hasUniqueIds} AND external_id = w.unique_id LIMIT 1)
        UNION ALL (SELECT id, 'external_id', false FROM users
          WHERE ${hasUniqueIds} AND former_external_id = w.unique_id LIMIT 1)
        UNION ALL (SELECT user_id, 'external_id', true FROM scim_users
          WHERE ${hasSubjects} AND external_id = w.subject LIMIT 1)
        UNION ALL (SELECT id, 'address', false FROM users
          WHERE primary_email = w.email AND status <> 'pending_verification' LIMIT 1)
        UNION ALL (SELECT user_id, 'user_name', false FROM scim_users WHERE user_name = w.email LIMIT 1)
        UNION ALL (SELECT user_id, 'user_name', true FROM scim_users
          WHERE ${hasSubjects} AND user_name = w.subject_key LIMIT 1)
      ) found`;

  const connections = found.some(({ needsTrust }) => needsTrust) ? await findConnections(tx) : [];
  const connection = connections.find(({ id }) => providerOf(id) === sso);
  const matches = rows.map((): RowMatch[] => []);
  found.sort((first, second) => ROW_CLUES.indexOf(first.by) - ROW_CLUES.indexOf(second.by));
  for (const { at, userId, by, needsTrust } of found) {
    if (needsTrust) {
      // A subject names a provisioned user only as far as a sign-in with it would.
      const { subject = '', email } = rows[at] ?? {};
      if (!connection || matches[at]?.length) continue;
      const record = await tx.scimUser.findFirst({ where: { userId } });
      const user = await tx.user.findFirst({ where: { id: userId } });
      if (!user || !record) continue;
      if (!(await mayName(tx, connection, subject, namesOf(user, record), email))) continue;
    }
    matches[at]?.push({ userId, by });
  }
  return matches;
}

/** The directory deleted this user, and knew them by another id or employee number than the record's. */
export function isAnotherLeaver(user: User, { externalId, employeeId }: Names): boolean {
  const { status, formerExternalId } = user;
  if (status !== 'disabled') return false;
  if (formerExternalId && externalId) return formerExternalId !== externalId;
  const wasDeleted = user.source === 'internal' && !!user.disabledBy?.startsWith('directory');
  return wasDeleted && !!user.employeeId && !!employeeId && user.employeeId !== employeeId;
}

/**
 * Whether the user is known by another of Entra's object ids. A directory's GUIDs may be some other
 * system's, so they count only once a sign-in has shown one of them to be an object id.
 */
export async function hasAnotherObjectId(
  tx: Transaction,
  { externalId }: User,
  objectId?: string | null,
): Promise<boolean> {
  if (!externalId || !objectId || !GUID.test(externalId) || !GUID.test(objectId)) return false;
  if (externalId.toLowerCase() === objectId.toLowerCase()) return false;
  const agreeing = await tx.$executeRaw`
    SELECT FROM (
      SELECT s.external_id, l.raw_claims ->> 'objectId' AS object_id
      FROM external_identities l JOIN scim_users s ON s.user_id = l.user_id
      WHERE l.raw_claims ->> 'objectId' IS NOT NULL LIMIT ${SAMPLED_LINKS}) sample
    WHERE lower(external_id) = object_id LIMIT 1`;
  return agreeing > 0;
}

/** The accounts that sign-ins made for the person whom a record describes. */
export async function duplicatesOf(tx: Transaction, names: Names): Promise<User[]> {
  const name = normaliseEmail(names.userName ?? '');
  const named = name && (await findByEmail(tx, name));
  const isSame = named && !(await hasAnotherObjectId(tx, named, names.externalId));
  const found = [...(await linkedAs(tx, names)), ...(isSame ? [named] : [])];
  return found.filter(({ source }) => source === 'idp');
}

/** Whether a directory and a provider may each have given this id or user name to another person. */
function mayBeCounter(name: string, isId: boolean): boolean {
  return !UNIQUE_ID.test(name) && (isId ? !normaliseEmail(name) : NUMBER.test(name));
}

/** The provisioned user who has this id already. It must be one person's wherever it can sign someone in. */
export async function holderOfId(tx: Transaction, externalId: string): Promise<ScimUser | null> {
  const holder = await tx.scimUser.findFirst({
    where: { externalId: { in: spellingsOf(externalId) } },
  });
  return holder && (await findConnections(tx)).some(({ retiredAt }) => !retiredAt) ? holder : null;
}

/** Up to two provisioned users whose record lists the address. No index serves it, so ask it last. */
export async function holdersOfAlias(tx: Transaction, email: Email): Promise<User[]> {
  const found = await tx.$queryRaw<{ id: string }[]>`
    SELECT user_id AS id FROM scim_users WHERE EXISTS (
      SELECT FROM jsonb_array_elements(attributes -> 'emails') entry
      WHERE lower(normalize(btrim(entry ->> 'value'), NFKC)) = ${email})
    LIMIT 2 FOR KEY SHARE`;
  if (found.length === 0) return [];
  return tx.user.findMany({ where: { id: { in: found.map(({ id }) => id) } } });
}

/** Systems write a GUID in either case. */
function spellingsOf(id: string): string[] {
  return GUID.test(id) ? [id, id.toLowerCase(), id.toUpperCase()] : [id];
}

/** The provisioned user whom an assertion names, within the trust that its connection has. */
export async function recogniseAssertion(
  tx: Transaction,
  connection: Connection,
  identity: AssertedIdentity,
): Promise<Recognised | 'ambiguous' | undefined> {
  const { subject, statement, email, emailDisowned } = identity;
  const clues = [
    ['external_id', subject],
    ['external_id', objectIdOf(statement)],
    ['user_name', subject],
    ['user_name', statement.fallbackEmail],
    ['claim', email],
  ] as const;
  let isInDoubt = false;
  for (const [kind, name] of clues) {
    if (!name) continue;
    const address = normaliseEmail(name);
    if (emailDisowned && address && address === email) continue;
    const where =
      kind === 'external_id'
        ? { externalId: { in: spellingsOf(name) } }
        : { userName: nameKey(name) };
    const [record, twin] = await tx.scimUser.findMany({ where, take: 2 });
    if (!record || twin) continue;
    await tx.$executeRaw`SELECT FROM users WHERE id = ${record.userId} FOR KEY SHARE`;
    const user = await tx.user.findFirst({ where: { id: record.userId } });
    if (!user || !(await mayName(tx, connection, name, namesOf(user, record), email))) continue;

    // For someone with no mailbox, a provider may make an address out of their name.
    const own = keysOf(namesOf(user, record));
    const isOthers = email && !own.some((key) => email === key || email.startsWith(`${key}@`));
    if (isOthers && mayBeCounter(name, kind === 'external_id')) {
      // The address decides. If it is nobody's, this may be a newcomer or the user under a new one.
      const owner = await findByEmail(tx, email);
      isInDoubt =
        (!owner || isPlaceholder(owner)) && (await holdersOfAlias(tx, email)).length === 0;
      continue;
    }

    // An external id that is an address can pass on like any other.
    const by = kind === 'external_id' && address ? 'user_name' : kind;
    const holder = by !== 'external_id' && email && (await findByEmail(tx, email));
    if (!holder || holder.source !== 'scim' || holder.id === user.id) return { user, by };
    // The name is one user's and the address another's.
    if (kind === 'claim') return undefined;
    if (address === email && holder.status !== 'disabled' && canReceiveMail(user.primaryEmail))
      return 'ambiguous';
    return { user, by };
  }
  return isInDoubt ? 'ambiguous' : undefined;
}

/** Whether a link's subject is an address that has gone from its user to someone else. */
export async function hasPassedOn(
  tx: Transaction,
  connection: Connection,
  identity: AssertedIdentity,
  link: ExternalIdentity,
  user: User,
): Promise<boolean> {
  const { email } = identity;
  if (notesOf(link).isGivenUp) {
    // It is kept only to hold a leaver out, until they are back or someone else has the name.
    const known = await recogniseAssertion(tx, connection, identity);
    if (user.status !== 'disabled' || (typeof known === 'object' && known.user.id !== user.id))
      return true;
  }
  const address = normaliseEmail(link.externalSubject);
  if (!address || [address, email].includes(user.primaryEmail as Email)) return false;
  if (!(await speaksFor(tx, connection, address))) return false;
  const named = await tx.scimUser.findFirst({ where: { userName: address } });
  const holder = await findByEmail(tx, address);
  if (named?.userId === user.id) return holder?.source === 'scim' && email === address;
  if (named) return true;
  if (!holder || isPlaceholder(holder)) return false;
  return holder.source === 'scim' || holder.createdAt > link.linkedAt;
}

/** Whether a link's subject is an address that the directory no longer gives its user. */
export async function isOutdated(
  tx: Transaction,
  link: ExternalIdentity,
  user: User,
): Promise<boolean> {
  if (notesOf(link).isGivenUp) return true;
  const address = normaliseEmail(link.externalSubject);
  const record = address && (await tx.scimUser.findFirst({ where: { userId: user.id } }));
  return !!record && !keysOf(namesOf(user, record)).includes(address);
}

/** The names that a person had and has no longer. A link by one of them could come to mean someone else. */
export function namesGivenUp(before: Names, after: Names): string[] {
  const kept = keysOf(after);
  return keysOf({ ...before, externalId: undefined }).filter((key) => !kept.includes(key));
}

function keysOf({ externalId, userName, address, aliases = [] }: Names): string[] {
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

/**
 * A name that is an address is trusted as one. Any other is unique only at its provider, so the
 * person must be one of that provider's, and `asserted` must not be a stranger's address.
 */
export async function mayName(
  tx: Transaction,
  connection: Connection,
  name: string,
  { userName, address }: Names,
  asserted: string | undefined,
): Promise<boolean> {
  const asAddress = normaliseEmail(name);
  if (asAddress) return speaksFor(tx, connection, asAddress);
  const own: string[] = [userName, address]
    .flatMap((text) => normaliseEmail(text ?? '') ?? [])
    .filter(canReceiveMail);
  if (asserted && !own.includes(asserted) && !(await speaksFor(tx, connection, asserted)))
    return false;
  for (const email of own) if (await speaksFor(tx, connection, email)) return true;
  if (own.length > 0 || connection.newUsers === 'GUEST') return false;
  if (connection.domains.length === 0) return true;
  return (await findConnections(tx, { status: 'ACTIVE' })).every(({ id }) => id === connection.id);
}

async function speaksFor(tx: Transaction, connection: Connection, email: string): Promise<boolean> {
  return (await speakingFor(tx, [connection], email)).length > 0;
}
