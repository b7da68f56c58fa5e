// Who has an id or an address already. Each look-up has an index.
import { domainToUnicode } from 'node:url';
import type { ScimUser, User } from '../../../../generated/prisma/client.ts';
import type { Transaction } from '../../../../infra/db/database.ts';
import { findConnections, providerOf } from '../connection-records.ts';
import { notesOf } from '../link-records.ts';
import { aliasesOf, isUniqueId, spellingsOf } from './names.ts';

/** The index ignores some differences that count, so a few more than two are read. */
const MOST_LISTED = 10;

/** The `provider` of the links that imports from one system make. */
export const providerOfSource = (source: string): string => `legacy:${source}`;

/** The `provider` of the links at connections that are not retired. */
export async function liveProviders(tx: Transaction): Promise<string[]> {
  return (await findConnections(tx)).flatMap(({ id, retiredAt }) =>
    retiredAt ? [] : providerOf(id),
  );
}

/** The provisioned user who has this id already. It must be one person's wherever it can sign someone in. */
export async function holderOfId(tx: Transaction, externalId: string): Promise<ScimUser | null> {
  const holder = await tx.scimUser.findFirst({
    where: { externalId: { in: spellingsOf(externalId) } },
  });
  return holder && (await liveProviders(tx)).length > 0 ? holder : null;
}

/** Provisioned users whose record lists the address. */
export async function holdersOfAlias(tx: Transaction, email: string): Promise<User[]> {
  const inUnicode = email.replace(/(?<=@).*/, (domain) => domainToUnicode(domain));
  const records = await tx.$queryRaw<Pick<ScimUser, 'userId' | 'attributes'>[]>`
    SELECT user_id AS "userId", attributes FROM scim_users WHERE user_id = ANY (ARRAY(
      SELECT user_id FROM iam_scim_addresses
      WHERE address = ANY (ARRAY[fold_case(${email}) COLLATE "C", fold_case(${inUnicode}) COLLATE "C"])
      LIMIT ${MOST_LISTED}))
    FOR KEY SHARE`;
  const ids = records.flatMap(({ userId, attributes }) =>
    aliasesOf(attributes).includes(email) ? userId : [],
  );
  return ids.length > 0 ? tx.user.findMany({ where: { id: { in: ids } } }) : [];
}

export async function wasImported(tx: Transaction, userId: string): Promise<boolean> {
  const provider = { startsWith: providerOfSource('') };
  return (await tx.externalIdentity.count({ where: { userId, provider } })) > 0;
}

/** `isDoubted` if no administrator ran the import, so that the id may have been planted. */
export async function importedAs(
  tx: Transaction,
  id: string | null | undefined,
): Promise<{ user: User; isDoubted: boolean } | undefined> {
  if (!id || !isUniqueId(id)) return undefined;
  const sources = await tx.importBatch.groupBy({ by: ['source'] });
  if (sources.length === 0) return undefined;
  const provider = { in: sources.map(({ source }) => providerOfSource(source)) };
  const link = await tx.externalIdentity.findFirst({
    where: { provider, externalSubject: { in: spellingsOf(id) } },
    orderBy: { id: 'asc' },
  });
  if (!link) return undefined;
  await tx.$executeRaw`SELECT FROM users WHERE id = ${link.userId} FOR KEY SHARE`;
  const user = await tx.user.findFirst({ where: { id: link.userId, anonymizedAt: null } });
  return user ? { user, isDoubted: notesOf(link).isDoubted ?? false } : undefined;
}
