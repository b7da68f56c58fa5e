import { normaliseEmail, type Email } from '../../../base/email.ts';
import { statusOf } from '../../../core/access/user-status.ts';
import type { ExternalIdentity, User } from '../../../generated/prisma/client.ts';
import { takeTurns, type Transaction } from '../../../infra/db/database.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import { isPlaceholder } from '../../identity/accounts/placeholders.ts';
import { findByEmail, holdByEmail } from '../../identity/accounts/user-records.ts';
import { backingOf } from '../../identity/users/invitation-backing.ts';
import { OPEN } from '../../identity/users/invitation-records.ts';
import { listClaims, objectIdOf, type AssertedIdentity } from './claims.ts';
import { providerOf, type Connection } from './connection-records.ts';
import { speakingFor } from './domains.ts';
import { formerHolders, hasIdOfLeaver, type FormerHolder } from './former-names.ts';
import { findLink, linksOf, notesOf } from './link-records.ts';
import {
  hasPassedOn,
  isOutdated,
  recogniseAssertion,
  recogniseImported,
  type Recognised,
} from './recognition/assertions.ts';
import { holdersOfAlias } from './recognition/holders.ts';
import { isAddressOf, keysOf, nameKey, namesOf } from './recognition/names.ts';
import { wasDeleted } from './recognition/records.ts';
import { hasAnotherObjectId } from './recognition/trust.ts';
import { mismatch, quote, Refusal } from './refusal.ts';

type Account =
  | { kind: 'linked'; user: User; link: ExternalIdentity }
  | { kind: 'by_address' | 'by_directory'; user: User }
  /**
   * `leftBehind` has the address, but nobody ever proved it and nobody wants the account. `inherited`
   * are the ids of former names of provisioned users, one of whom this may be.
   */
  | { kind: 'new'; email: Email; leftBehind: User | null; inherited: string[] }
  /** `why` is for an administrator. */
  | { kind: 'none'; why: string };

/** The account that an identity leads to. `stale` is a link whose subject now means someone else. */
export type Match = Account & { stale?: ExternalIdentity };

/** Changes nothing. What it finds holds until the transaction ends. */
export async function match(
  tx: Transaction,
  secrets: Secrets,
  connection: Connection,
  identity: AssertedIdentity,
): Promise<Match> {
  const link = await findLink(tx, connection, identity);
  if (!link) return matchUnlinked(tx, secrets, connection, identity);
  const { issuer } = identity.statement;
  if (link.issuer && link.issuer !== issuer) {
    throw mismatch('wrong_issuer', 'The issuer for this subject', issuer, link.issuer);
  }
  if (link.movingTo) {
    const heir = await tx.user.findFirst({ where: { id: link.movingTo } });
    if (heir)
      return {
        kind: 'none',
        why: `The link is being moved to ${quote(requireWelcome(heir).primaryEmail)}.`,
      };
  }
  const user = await tx.user.findFirstOrThrow({ where: { id: link.userId } });
  if (user.source === 'idp') {
    // Release 0.1.0 made second accounts for provisioned users, and those must not outlive the first.
    const twin = await recogniseAssertion(tx, connection, identity);
    if (typeof twin === 'object') requireWelcome(twin.user);
  }
  if (await hasPassedOn(tx, connection, identity, link, user))
    return { ...(await matchUnlinked(tx, secrets, connection, identity)), stale: link };
  if (wasDeleted(user) && (await isReused(tx, secrets, connection, identity, user))) {
    const other = await matchUnlinked(tx, secrets, connection, identity);
    if (other.kind === 'new') return { ...other, stale: link };
  }
  const [linkedId, objectId] = [notesOf(link).objectId, objectIdOf(identity.statement)];
  if (linkedId && objectId && linkedId.toLowerCase() !== objectId.toLowerCase()) {
    const known = await recogniseAssertion(tx, connection, identity);
    return typeof known === 'object' && known.by === 'external_id'
      ? { kind: 'by_directory', user: requireWelcome(known.user), stale: link }
      : linkedElsewhere(requireWelcome(user));
  }
  return { kind: 'linked', user: requireWelcome(user), link };
}

async function matchUnlinked(
  tx: Transaction,
  secrets: Secrets,
  connection: Connection,
  identity: AssertedIdentity,
): Promise<Account> {
  const found = await matchByNames(tx, secrets, connection, identity);
  // A leaver's address may have passed to this user, while the provider still sends it for the leaver.
  if ('user' in found && (await hasIdOfLeaver({ tx, secrets }, connection, identity, found.user)))
    return { kind: 'none', why: `${quote(identity.subject)} is the id of someone who has left.` };
  return found;
}

async function matchByNames(
  tx: Transaction,
  secrets: Secrets,
  connection: Connection,
  identity: AssertedIdentity,
): Promise<Account> {
  const known = await recogniseAssertion(tx, connection, identity);
  if (known === 'ambiguous') {
    const why = `${quote(identity.subject)} is a provisioned user’s id or userName, and ${quote(identity.email)} is not that user’s address.`;
    return { kind: 'none', why };
  }
  if (known) return matchProvisioned(tx, secrets, connection, identity, known);
  const imported = await recogniseImported(tx, connection, identity);
  if (imported?.isTrusted) return { kind: 'by_directory', user: requireWelcome(imported.user) };

  const email = await trustedEmail(tx, connection, identity);
  if (!email) {
    const holders = await formerHolders({ tx, secrets }, connection, identity);
    const former = await matchFormer(tx, connection, identity, holders);
    return former ?? { kind: 'none', why: whyUntrusted(identity) };
  }
  await takeTurns(tx, `email ${email}`);
  const user = await holdByEmail(tx, email);
  if (user && !isPlaceholder(user) && !(await isLeftBehind(tx, user)))
    return soleClaim(tx, identity, user, 'by_address');

  const [listed, other] = await holdersOfAlias(tx, email);
  if (other) return { kind: 'none', why: `Several provisioned users have ${quote(email)}.` };
  if (listed) return soleClaim(tx, identity, listed, 'by_directory');
  const holders = (await formerHolders({ tx, secrets }, connection, identity)).filter(
    ({ name, signsIn, isReusable }) => signsIn || !isReusable || isAddressOf([name], email),
  );
  const former = await matchFormer(tx, connection, identity, holders);
  if (former) return former;
  if (imported) {
    const why = `${quote(imported.user.primaryEmail)} was imported with this person’s id. Give that account the address ${quote(email)}.`;
    return { kind: 'none', why };
  }
  if (connection.newUsers === 'NONE')
    return {
      kind: 'none',
      why: `No account has the address ${quote(email)}, and newUsers is NONE.`,
    };
  const inherited = [];
  for (const { id, user: holder } of holders)
    if (holder?.source === 'scim' && !(await hasLastingLink(tx, connection, holder)))
      inherited.push(id);
  return { kind: 'new', email, leftBehind: user && !isPlaceholder(user) ? user : null, inherited };
}

async function matchProvisioned(
  tx: Transaction,
  secrets: Secrets,
  connection: Connection,
  identity: AssertedIdentity,
  { user, by, otherEmail }: Recognised,
): Promise<Account> {
  if (by === 'external_id') return { kind: 'by_directory', user: requireWelcome(user) };
  if (await hasAnotherObjectId(tx, user, objectIdOf(identity.statement)))
    return linkedElsewhere(user);
  if (otherEmail) {
    // The name may have passed on from a leaver, whom the provider still knows by it.
    const former = await formerHolders({ tx, secrets }, connection, identity);
    const holders = former.filter(({ name }) => name === otherEmail).map((holder) => holder.user);
    const present = await findByEmail(tx, otherEmail);
    if ((present ? [present] : holders).some((holder) => hasLeft(holder) && holder?.id !== user.id))
      throw nameOfLeaver();
  }
  // A link by another address of the same record is the same person's.
  const record = await tx.scimUser.findFirst({ where: { userId: user.id } });
  const own = record && normaliseEmail(identity.subject) ? keysOf(namesOf(user, record)) : [];
  const isOwn = (subject: string): boolean =>
    !!normaliseEmail(subject) && own.includes(nameKey(subject));
  const rivals = (await currentLinks(tx, user)).filter(
    ({ provider, externalSubject }) =>
      by === 'claim' ||
      (provider === providerOf(connection.id) &&
        !(isOwn(externalSubject) && isOwn(identity.subject))),
  );
  return rivals.length === 0
    ? { kind: 'by_directory', user: requireWelcome(user) }
    : linkedElsewhere(user);
}

/** Whether the subject of a deleted user's link was their plain user name, which can pass on. */
async function isReused(
  tx: Transaction,
  secrets: Secrets,
  connection: Connection,
  identity: AssertedIdentity,
  { id }: User,
): Promise<boolean> {
  const holders = await formerHolders({ tx, secrets }, connection, identity);
  const own = holders.filter(({ user }) => user?.id === id);
  const { subject, email = '' } = identity;
  return (
    own.some(({ name }) => name === nameKey(subject)) &&
    own.every(({ name, isReusable }) => isReusable && !isAddressOf([name], email))
  );
}

/** A name that can pass on finds only an account that no other identity has. */
async function soleClaim(
  tx: Transaction,
  { statement }: AssertedIdentity,
  user: User,
  kind: 'by_address' | 'by_directory',
): Promise<Account> {
  const isTaken =
    (await currentLinks(tx, user)).length > 0 ||
    (await hasAnotherObjectId(tx, user, objectIdOf(statement)));
  return isTaken ? linkedElsewhere(user) : { kind, user: requireWelcome(user) };
}

/** For someone whom no record and no address finds. Undefined if they are a newcomer. */
async function matchFormer(
  tx: Transaction,
  connection: Connection,
  identity: AssertedIdentity,
  holders: FormerHolder[],
): Promise<Account | undefined> {
  const [own, ...others] = holders.flatMap(({ user, signsIn }) => (signsIn && user) || []);
  if (own && others.some(({ id }) => id !== own.id))
    return { kind: 'none', why: 'The directory gave these names to several users.' };
  if (own) return soleClaim(tx, identity, own, 'by_directory');

  for (const { user } of holders)
    if (hasLeft(user) && !(user && (await hasLastingLink(tx, connection, user))))
      throw nameOfLeaver();
  return undefined;
}

/** Null is someone who was erased. */
const hasLeft = (user: User | null): boolean => !user || user.status === 'disabled';

const nameOfLeaver = (): Refusal =>
  new Refusal('account_disabled', 'The name is that of someone who has left.');

/** Someone whom this provider knows by a lasting subject would have come with it. */
async function hasLastingLink(tx: Transaction, { id }: Connection, user: User): Promise<boolean> {
  return (await currentLinks(tx, user)).some(
    ({ provider, externalSubject }) =>
      provider === providerOf(id) && !normaliseEmail(externalSubject),
  );
}

/** The address may have passed to another person, or the tenant is changing provider. */
function linkedElsewhere({ primaryEmail }: User): Account {
  const why = `The account of ${quote(primaryEmail)} is linked to another identity.`;
  return { kind: 'none', why };
}

async function currentLinks(tx: Transaction, user: User): Promise<ExternalIdentity[]> {
  const current = [];
  for (const link of await linksOf(tx, user.id))
    if (!(await isOutdated(tx, link, user))) current.push(link);
  return current;
}

export async function trustedEmail(
  tx: Transaction,
  connection: Connection,
  { email, emailDisowned }: AssertedIdentity,
): Promise<Email | undefined> {
  if (!email || emailDisowned) return undefined;
  return (await speakingFor(tx, [connection], email)).length > 0 ? email : undefined;
}

function whyUntrusted({ email, emailDisowned, statement }: AssertedIdentity): string {
  if (!email) return `The provider sent no email address. ${listClaims(statement)}`;
  if (emailDisowned) return `The provider says that it has not verified ${quote(email)}.`;
  return `${quote(email)} is not in a verified domain of this connection.`;
}

/** What an invitation left that was cancelled, or that its sender no longer backs. */
async function isLeftBehind(tx: Transaction, user: User): Promise<boolean> {
  const userId = user.id;
  if (user.status !== 'invited') return false;
  if (!(await backingOf(tx, user)).isSound) return true;
  return (
    (await tx.invitation.count({ where: { userId, ...OPEN } })) === 0 &&
    (await tx.invitation.count({ where: { userId, status: 'cancelled' } })) > 0
  );
}

function requireWelcome(user: User): User {
  const status = statusOf(user);
  if (status === 'locked') throw new Refusal('account_locked', 'The account is locked.');
  if (status === 'disabled' || status === 'anonymized') {
    throw new Refusal('account_disabled', 'The account is disabled.');
  }
  return user;
}
