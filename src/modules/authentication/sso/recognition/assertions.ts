// Decides which user a provider's assertion is, where no link says so or the link's subject has passed on.
import { canReceiveMail, normaliseEmail, type Email } from '../../../../base/email.ts';
import type { ExternalIdentity, User } from '../../../../generated/prisma/client.ts';
import type { Transaction } from '../../../../infra/db/database.ts';
import { isPlaceholder } from '../../../identity/accounts/placeholders.ts';
import { findByEmail } from '../../../identity/accounts/user-records.ts';
import { objectIdOf, type AssertedIdentity } from '../claims.ts';
import type { Connection } from '../connection-records.ts';
import { notesOf } from '../link-records.ts';
import { holdersOfAlias, importedAs } from './holders.ts';
import { isAddressOf, keysOf, mayBeCounter, nameKey, namesOf, spellingsOf } from './names.ts';
import { mayName, speaksFor } from './trust.ts';

export interface Recognised {
  user: User;
  /** `claim` is an address claim that equals the user name. */
  by: 'external_id' | 'user_name' | 'claim';
  /** The asserted address, if the user's record lacks it. */
  otherEmail: Email | undefined;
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

    const otherEmail =
      email && !isAddressOf(keysOf(namesOf(user, record)), email) ? email : undefined;
    if (otherEmail && mayBeCounter(name, kind === 'external_id')) {
      // The address decides. If it is nobody's, this may be a newcomer or the user under a new one.
      const owner = await findByEmail(tx, otherEmail);
      isInDoubt =
        (!owner || isPlaceholder(owner)) && (await holdersOfAlias(tx, otherEmail)).length === 0;
      continue;
    }

    // An external id that is an address can pass on like any other.
    const by = kind === 'external_id' && address ? 'user_name' : kind;
    const holder = by !== 'external_id' && email && (await findByEmail(tx, email));
    if (!holder || holder.source !== 'scim' || holder.id === user.id)
      return { user, by, otherEmail };
    // The name is one user's and the address another's.
    if (kind === 'claim') return undefined;
    if (address === email && holder.status !== 'disabled' && canReceiveMail(user.primaryEmail))
      return 'ambiguous';
    return { user, by, otherEmail };
  }
  return isInDoubt ? 'ambiguous' : undefined;
}

/** Whether a link's subject is a name that has gone from its user to someone else. */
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
  if ([address, email].includes(user.primaryEmail as Email)) return false;
  if (!address) return isColleaguesName(tx, connection, identity, user);
  if (!(await speaksFor(tx, connection, address))) return false;
  const named = await tx.scimUser.findFirst({ where: { userName: address } });
  const holder = await findByEmail(tx, address);
  if (named?.userId === user.id) return holder?.source === 'scim' && email === address;
  if (named) return true;
  if (!holder || isPlaceholder(holder)) return false;
  return holder.source === 'scim' || holder.createdAt > link.linkedAt;
}

/** Release 0.1.0 kept the link by a plain name that the directory gave to someone else. The address shows it. */
async function isColleaguesName(
  tx: Transaction,
  connection: Connection,
  { subject, email, emailDisowned }: AssertedIdentity,
  user: User,
): Promise<boolean> {
  if (!email || emailDisowned || user.source === 'idp') return false;
  const named = await tx.scimUser.findFirst({ where: { userName: nameKey(subject) } });
  if (!named || named.userId === user.id) return false;
  const holder = await findByEmail(tx, email);
  return holder?.id === named.userId && (await speaksFor(tx, connection, email));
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

/** The user who was imported under the assertion's lasting id, with another address than it has. */
export async function recogniseImported(
  tx: Transaction,
  connection: Connection,
  { subject, statement, email }: AssertedIdentity,
): Promise<{ user: User; isTrusted: boolean } | undefined> {
  for (const id of [objectIdOf(statement), subject]) {
    const imported = await importedAs(tx, id);
    if (!id || !imported || imported.user.primaryEmail === email) continue;
    const { user, isDoubted } = imported;
    const isTrusted =
      !isDoubted && (await mayName(tx, connection, id, { address: user.primaryEmail }, email));
    return { user, isTrusted };
  }
  return undefined;
}
