// A provider may go on vouching for a name that the directory's record no longer holds. Keyed digests of
// such names keep a leaver from a new account, and lead those who stay to their own.
import { randomUUID } from 'node:crypto';
import { record, type Actor } from '../../../core/record.ts';
import type { ExternalIdentity, FormerName, User } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import { objectIdOf, type AssertedIdentity } from './claims.ts';
import type { Connection } from './connection-records.ts';
import { formerNamesKept } from './events.ts';
import { deleteLinks, linksOf, note, notesOf } from './link-records.ts';
import { liveProviders } from './recognition/holders.ts';
import {
  isReusable,
  isUniqueId,
  keysOf,
  nameKey,
  namesOf,
  personalKeysOf,
  type Names,
} from './recognition/names.ts';
import { mayName } from './recognition/trust.ts';

interface Work {
  tx: Transaction;
  secrets: Secrets;
}

/** Someone who had a name of an assertion. `user` is null if they were erased. */
export interface FormerHolder extends Pick<FormerName, 'id' | 'signsIn' | 'isReusable'> {
  name: string;
  user: User | null;
}

function digestOf(secrets: Secrets, tenantId: string, name: string): Buffer<ArrayBuffer> {
  return secrets.digest('former name', tenantId, nameKey(name));
}

/** `from` is the record that had the names. */
async function remember(
  { tx, secrets }: Work,
  entries: { user: User; names: string[]; from?: Names }[],
  signsIn: boolean,
): Promise<void> {
  const data = entries.flatMap(({ user: { id: userId, tenantId }, names, from = {} }) =>
    [...new Set(names)].map((name) => {
      const digest = digestOf(secrets, tenantId, name);
      return {
        tenantId,
        id: randomUUID(),
        digest,
        userId,
        signsIn,
        isReusable: isReusable(name, from),
      };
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
    if (!user) return [];
    const names = namesOf(user, record);
    return { user, names: personalKeysOf(names), from: names };
  });
  await remember(work, entries, signsIn);
}

/** Call before a leaver is erased. What the directory called them stays, with nothing that leads to their user. */
export async function keepOutWhenErased(work: Work, actor: Actor, userId: string): Promise<void> {
  await rememberRecords(work, [userId], { signsIn: false });
  await rememberLinks(work, userId);
  const { count } = await work.tx.formerName.updateMany({
    where: { userId },
    data: { userId: null, heirId: null, signsIn: false },
  });
  if (count > 0) await record(work.tx, actor, formerNamesKept({ userId }));
}

/** The lasting ids by which providers know a provisioned user, where the record does not have them. */
async function rememberLinks(work: Work, userId: string): Promise<void> {
  const { tx } = work;
  const record = await tx.scimUser.findFirst({ where: { userId } });
  if (!record) return;
  const user = await tx.user.findFirstOrThrow({ where: { id: userId } });
  const known = keysOf(namesOf(user, record));
  const ids = (await linksOf(tx, userId))
    .filter((link) => !notesOf(link).isGivenUp)
    .flatMap((link) => [link.externalSubject, notesOf(link).objectId ?? ''])
    .filter((id) => isUniqueId(id) && !known.includes(nameKey(id)));
  const { externalId } = record;
  const pairs = externalId ? ids.map((id) => pairOf(id, externalId)) : [];
  await remember(work, [{ user, names: [...ids, ...pairs] }], false);
}

/** Kept beside a leaver's id at a provider, so that a record with their `externalId` shows a rehire. */
function pairOf(id: string, externalId: string): string {
  return `${id} ${externalId}`;
}

/** Whether a lasting id of the assertion is that of someone who has left, and who is not this user. */
export async function hasIdOfLeaver(
  work: Work,
  connection: Connection,
  identity: AssertedIdentity,
  { id: userId, tenantId, externalId }: User,
): Promise<boolean> {
  for (const { name, user, isReusable } of await formerHolders(work, connection, identity)) {
    if (!isUniqueId(name) || isReusable) continue;
    if (user && (user.id === userId || user.status !== 'disabled')) continue;
    if (!externalId) return true;
    const digest = digestOf(work.secrets, tenantId, pairOf(name, externalId));
    if ((await work.tx.formerName.count({ where: { digest } })) === 0) return true;
  }
  return false;
}

/** Notes a name that a provider may use for the user, and that no record or address of theirs shows. */
export async function rememberName(work: Work, user: User, name: string): Promise<void> {
  const where = { userId: user.id, digest: digestOf(work.secrets, user.tenantId, name) };
  if ((await work.tx.formerName.count({ where })) === 0)
    await remember(work, [{ user, names: [name] }], false);
}

/** The directory says that this user is at work, and that the names are theirs and no leaver's. */
export async function takeNames(
  { tx, secrets }: Work,
  actor: Actor,
  user: User,
  names: string[],
): Promise<void> {
  const where = { digest: { in: names.map((name) => digestOf(secrets, user.tenantId, name)) } };
  await tx.formerName.updateMany({
    where: { userId: user.id, signsIn: true },
    data: { signsIn: false },
  });
  const taken = await tx.formerName.findMany({ where });
  if (taken.length === 0) return;
  await tx.formerName.deleteMany({ where });
  const leavers = await tx.user.findMany({
    where: { id: { in: taken.flatMap(({ userId }) => userId ?? []) }, status: 'disabled' },
  });
  const providers = await liveProviders(tx);
  for (const leaver of leavers) {
    const own = taken.filter(({ userId }) => userId === leaver.id).map(({ digest }) => digest);
    const links = (await linksOf(tx, leaver.id)).filter(
      ({ provider, externalSubject }) =>
        providers.includes(provider) &&
        own.some((digest) => digestOf(secrets, user.tenantId, externalSubject).equals(digest)),
    );
    await deleteLinks(tx, actor, links);
  }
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

/** The names, and the links by them, no longer open the account. Once its user has left, they get no new one either. */
export async function giveUpNames(
  work: Work,
  actor: Actor,
  user: User,
  {
    names,
    links,
    isLeaving,
    from,
  }: { names: string[]; links: ExternalIdentity[]; isLeaving: boolean; from?: Names },
): Promise<void> {
  const { tx, secrets } = work;
  if (names.length === 0) return;
  const digests = names.map((name) => digestOf(secrets, user.tenantId, name));
  await tx.formerName.deleteMany({ where: { userId: user.id, digest: { in: digests } } });
  await remember(work, [{ user, names, from }], false);
  if (!isLeaving) return deleteLinks(tx, actor, links);
  for (const link of links) await note(tx, link, { isGivenUp: true });
}

/** For an administrator's change. A link that knows its person by an object id stays, as does a retired connection's. */
export async function giveUpAddress(work: Work, actor: Actor, before: User): Promise<void> {
  const names = [before.primaryEmail];
  const providers = await liveProviders(work.tx);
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
    for (const { userId, ...row } of await tx.formerName.findMany({ where: { digest } })) {
      if (userId) await tx.$executeRaw`SELECT FROM users WHERE id = ${userId} FOR KEY SHARE`;
      const user = userId ? await tx.user.findFirst({ where: { id: userId } }) : null;
      if (!user || (await mayName(tx, connection, name, { address: user.primaryEmail }, email)))
        holders.push({ ...row, name: nameKey(name), user });
    }
  }
  return holders;
}

/** Those of the names that belonged to a leaver who has been erased. */
export async function namesOfErased(
  { tx, secrets }: Work,
  tenantId: string,
  names: string[],
): Promise<Set<string>> {
  const erased = { userId: null, isReusable: false };
  if (!(await tx.formerName.findFirst({ where: erased }))) return new Set();
  const digests = new Map(names.map((name) => [name, digestOf(secrets, tenantId, name)]));
  const found = await tx.formerName.findMany({
    where: { ...erased, digest: { in: [...digests.values()] } },
  });
  const kept = new Set(found.map(({ digest }) => Buffer.from(digest).toString('hex')));
  return new Set(names.filter((name) => kept.has(digests.get(name)?.toString('hex') ?? '')));
}

/** Whether a provisioned user was erased whose names were not kept, as all were under release 0.1.0. */
export async function hasUnnamedLeavers(tx: Transaction): Promise<boolean> {
  const found = await tx.$executeRaw`
    SELECT FROM audit_events erased WHERE action = 'user.erased'
      AND EXISTS (SELECT FROM audit_events
        WHERE subject_pseudonym = erased.subject_pseudonym AND action = 'user.provisioned')
      AND NOT EXISTS (SELECT FROM audit_events
        WHERE subject_pseudonym = erased.subject_pseudonym AND action = 'user.former_names_kept')
    LIMIT 1`;
  return found > 0;
}
