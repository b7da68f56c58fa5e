// A provider may go on vouching for a name that the directory's record no longer holds. Keyed digests of
// such names keep a leaver from a new account, and lead those who stay to their own.
import { randomUUID } from 'node:crypto';
import type { Actor } from '../../../core/record.ts';
import type { ExternalIdentity, User } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import { objectIdOf, type AssertedIdentity } from './claims.ts';
import { findConnections, providerOf, type Connection } from './connection-records.ts';
import { deleteLinks, linksOf, note, notesOf } from './link-records.ts';
import { mayName, nameKey, namesOf, personalKeysOf } from './recognition.ts';

interface Work {
  tx: Transaction;
  secrets: Secrets;
}

/** Someone who had a name of an assertion. `user` is null if they were erased. */
interface FormerHolder {
  user: User | null;
  signsIn: boolean;
}

function digestOf(secrets: Secrets, tenantId: string, name: string): Buffer<ArrayBuffer> {
  return secrets.digest('former name', tenantId, nameKey(name));
}

async function remember(
  { tx, secrets }: Work,
  entries: { user: User; names: string[] }[],
  signsIn: boolean,
): Promise<void> {
  const data = entries.flatMap(({ user: { id: userId, tenantId }, names }) =>
    [...new Set(names)].map((name) => {
      const digest = digestOf(secrets, tenantId, name);
      return { tenantId, id: randomUUID(), digest, userId, signsIn };
    }),
  );
  if (data.length > 0) await tx.formerName.createMany({ data });
}

/** Call before the directory's records of these users are deleted. */
export async function rememberRecords(
  work: Work,
  userIds: string[],
  { signsIn }: { signsIn: boolean },
): Promise<void> {
  const records = await work.tx.scimUser.findMany({ where: { userId: { in: userIds } } });
  const users = await work.tx.user.findMany({ where: { id: { in: userIds } } });
  const byId = new Map(users.map((user) => [user.id, user]));
  const entries = records.flatMap((record) => {
    const user = byId.get(record.userId);
    return user ? { user, names: personalKeysOf(namesOf(user, record)) } : [];
  });
  await remember(work, entries, signsIn);
}

/** Call before a leaver is erased. What the directory called them stays, with nothing that leads to their user. */
export async function keepOutWhenErased(work: Work, userId: string): Promise<void> {
  await rememberRecords(work, [userId], { signsIn: false });
  await work.tx.formerName.updateMany({
    where: { userId },
    data: { userId: null, signsIn: false },
  });
}

/** The directory says that this user is at work, and that the names are theirs. */
export async function forgetNames(
  { tx, secrets }: Work,
  user: User,
  names: string[],
): Promise<void> {
  const digests = names.map((name) => digestOf(secrets, user.tenantId, name));
  await tx.formerName.deleteMany({ where: { userId: user.id } });
  await tx.formerName.deleteMany({ where: { digest: { in: digests } } });
}

export async function linksNamed(
  tx: Transaction,
  user: User,
  keys: string[],
): Promise<ExternalIdentity[]> {
  if (keys.length === 0) return [];
  const links = await linksOf(tx, user.id);
  return links.filter(({ externalSubject }) => keys.includes(nameKey(externalSubject)));
}

/** The names, and the links by them, no longer open the account. A leaver's get no new one either. */
export async function giveUpNames(
  work: Work,
  actor: Actor,
  user: User,
  { names, links, isLeaving }: { names: string[]; links: ExternalIdentity[]; isLeaving: boolean },
): Promise<void> {
  const { tx, secrets } = work;
  if (names.length === 0) return;
  const digests = names.map((name) => digestOf(secrets, user.tenantId, name));
  await tx.formerName.deleteMany({ where: { userId: user.id, digest: { in: digests } } });
  if (!isLeaving) return deleteLinks(tx, actor, links);
  for (const link of links) await note(tx, link, { isGivenUp: true });
  await remember(work, [{ user, names }], false);
}

/** For an administrator's change. A link that knows its person by an object id stays, as does a retired connection's. */
export async function giveUpAddress(work: Work, actor: Actor, before: User): Promise<void> {
  const names = [before.primaryEmail];
  const providers = (await findConnections(work.tx))
    .filter(({ retiredAt }) => !retiredAt)
    .map(({ id }) => providerOf(id));
  const links = (await linksNamed(work.tx, before, names)).filter(
    (link) => providers.includes(link.provider) && !notesOf(link).objectId,
  );
  await giveUpNames(work, actor, before, { names, links, isLeaving: before.status === 'disabled' });
}

/** Those who had a name of the assertion, within the trust that its connection has. */
export async function formerHolders(
  { tx, secrets }: Work,
  connection: Connection,
  { subject, statement, email, emailDisowned }: AssertedIdentity,
): Promise<FormerHolder[]> {
  const holders: FormerHolder[] = [];
  for (const name of new Set([subject, objectIdOf(statement), statement.fallbackEmail, email])) {
    if (!name || (emailDisowned && nameKey(name) === email)) continue;
    const digest = digestOf(secrets, connection.tenantId, name);
    for (const { userId, signsIn } of await tx.formerName.findMany({ where: { digest } })) {
      if (userId) await tx.$executeRaw`SELECT FROM users WHERE id = ${userId} FOR KEY SHARE`;
      const user = userId ? await tx.user.findFirst({ where: { id: userId } }) : null;
      if (!user || (await mayName(tx, connection, name, { address: user.primaryEmail }, email)))
        holders.push({ user, signsIn });
    }
  }
  return holders;
}
