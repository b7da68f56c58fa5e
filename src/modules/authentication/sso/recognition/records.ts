// Decides which user a directory's record is.
import { canReceiveMail, normaliseEmail, standInOf, type Email } from '../../../../base/email.ts';
import type { ExternalIdentity, User } from '../../../../generated/prisma/client.ts';
import type { Transaction } from '../../../../infra/db/database.ts';
import { isPlaceholder } from '../../../identity/accounts/placeholders.ts';
import { findByEmail } from '../../../identity/accounts/user-records.ts';
import { findConnections, providerOf } from '../connection-records.ts';
import { linksOf, notesOf } from '../link-records.ts';
import { holdersOfAlias, importedAs, wasImported } from './holders.ts';
import {
  isGuid,
  isReusable,
  keysOf,
  mayBeCounter,
  nameKey,
  spellingsOf,
  type Names,
} from './names.ts';
import { hasAnotherObjectId, mayName } from './trust.ts';

const LOCAL = { source: { not: 'scim' }, anonymizedAt: null };
const MOST_ALIASES = 50;

/** The account, not yet the directory's, that a new record describes. */
export async function recogniseRecord(tx: Transaction, names: Names): Promise<User | undefined> {
  const { externalId, userName, address } = names;
  const former =
    externalId &&
    (await tx.user.findFirst({
      where: { ...LOCAL, formerExternalId: { in: spellingsOf(externalId) } },
    }));
  if (former) return former;
  const imported = (await importedAs(tx, externalId))?.user;
  if (imported && imported.source !== 'scim' && !isAnotherLeaver(imported, names)) return imported;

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

  const [aliased] = await madeUnderAlias(tx, names);
  if (aliased && !isAnotherLeaver(aliased, names)) return aliased;

  const standIn = userName && standInOf(userName);
  const named =
    standIn && (await tx.user.findFirst({ where: { ...LOCAL, primaryEmail: standIn } }));
  if (!named || isPlaceholder(named) || isAnotherLeaver(named, names)) return undefined;
  return isNamesake(named, names) ? undefined : named;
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
  if (externalId && isGuid(externalId)) {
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
      if (name !== externalId && leavesName(user, name, names)) continue;
      if (name !== externalId && (await hasAnotherObjectId(tx, user, externalId))) continue;
      if (await mayName(tx, connection, name, names, user.primaryEmail)) found.push(user);
    }
  }
  return found;
}

/** The accounts that sign-ins or imports made under a secondary address, which no record but `userId`'s lists. */
async function madeUnderAlias(tx: Transaction, names: Names, userId?: string): Promise<User[]> {
  const aliases = (names.aliases ?? []).filter((alias) => alias !== names.address);
  const found: User[] = [];
  for (const alias of aliases.slice(0, MOST_ALIASES)) {
    const user = await findByEmail(tx, alias as Email);
    if (!user || user.source === 'scim' || isNamesake(user, names)) continue;
    if (user.source !== 'idp' && !(await wasImported(tx, user.id))) continue;
    if (await hasAnotherObjectId(tx, user, names.externalId)) continue;
    if ((await holdersOfAlias(tx, alias)).every(({ id }) => id === userId)) found.push(user);
  }
  return found;
}

function isNamesake(user: User, { employeeId }: Names): boolean {
  return !!user.employeeId && !!employeeId && user.employeeId !== employeeId;
}

/** A deleted user's plain name, in a record with another address, is a newcomer's. */
function leavesName(user: User, name: string, names: Names): boolean {
  const { primaryEmail, employeeId } = user;
  if (!wasDeleted(user) || (employeeId && employeeId === names.employeeId)) return false;
  const isReaddressed = canReceiveMail(primaryEmail) && !keysOf(names).includes(primaryEmail);
  return isReaddressed && isReusable(nameKey(name), names);
}

/** The directory deleted this user, and the account was kept. */
export function wasDeleted({ status, source, disabledBy }: User): boolean {
  return status === 'disabled' && source === 'internal' && !!disabledBy?.startsWith('directory');
}

/** The directory deleted this user, and knew them by another id or employee number than the record's. */
export function isAnotherLeaver(user: User, names: Names): boolean {
  const { status, formerExternalId } = user;
  if (status !== 'disabled') return false;
  if (formerExternalId && names.externalId)
    return !spellingsOf(names.externalId).includes(formerExternalId);
  return wasDeleted(user) && isNamesake(user, names);
}

/** The accounts that sign-ins or imports made for the provisioned user whom a record describes. */
export async function duplicatesOf(tx: Transaction, userId: string, names: Names): Promise<User[]> {
  const name = normaliseEmail(names.userName ?? '');
  const named = name && (await findByEmail(tx, name));
  const isSame = named && !(await hasAnotherObjectId(tx, named, names.externalId));
  const found = [...(await linkedAs(tx, names)), ...(isSame ? [named] : [])];
  const signedIn = found.filter(({ source }) => source === 'idp');
  return [...signedIn, ...(await madeUnderAlias(tx, names, userId))];
}
