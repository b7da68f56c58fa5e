import { normaliseEmail } from '../../../base/email.ts';
import { newId } from '../../../base/ids.ts';
import { record, type Actor } from '../../../core/record.ts';
import { HOLDER_GONE, type WayIn } from '../../../core/ways-in.ts';
import type { ExternalIdentity, User } from '../../../generated/prisma/client.ts';
import { takeTurns, type Transaction } from '../../../infra/db/database.ts';
import { objectIdOf, type AssertedIdentity } from './claims.ts';
import {
  findConnections,
  PROVIDER_PREFIX,
  providerOf,
  type Connection,
} from './connection-records.ts';
import { identityLinked, identityUnlinked } from './events.ts';

export type LinkedBy = Parameters<typeof identityLinked>[0]['by'];

/** What a link keeps in `rawClaims`, beside the claims of an import. */
export interface Notes {
  /** Entra's id of the person who was linked, in lower case. */
  objectId?: string;
  /** The subject is a name that the directory took from the user while they were deactivated. */
  isGivenUp?: boolean;
  /** On the link of an import that no administrator ran. */
  isDoubted?: boolean;
}

export const notesOf = (link: ExternalIdentity): Notes => link.rawClaims as Notes;

export async function note(tx: Transaction, link: ExternalIdentity, notes: Notes): Promise<void> {
  const rawClaims = { ...notesOf(link), ...notes };
  await tx.externalIdentity.updateMany({ where: { id: link.id }, data: { rawClaims } });
}

/** Makes other sign-ins of the same identity wait until the transaction ends. */
export async function findLink(
  tx: Transaction,
  connection: Connection,
  { subject }: AssertedIdentity,
): Promise<ExternalIdentity | null> {
  const provider = providerOf(connection.id);
  // OIDC's `sub` is case-sensitive. An address in a NameID or a claim is not.
  const isCaseless =
    (connection.protocol === 'saml' || connection.subjectClaim !== null) && normaliseEmail(subject);
  await takeTurns(tx, `${provider} ${isCaseless || subject}`);
  const link = await tx.externalIdentity.findFirst({
    where: { provider, externalSubject: subject },
  });
  if (link || !isCaseless) return link;
  const [other] = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM external_identities
    WHERE provider = ${provider} AND fold_case(external_subject) = fold_case(${subject}) ORDER BY id LIMIT 1`;
  return other ? tx.externalIdentity.findFirst({ where: { id: other.id } }) : null;
}

export function linksOf(tx: Transaction, userId: string): Promise<ExternalIdentity[]> {
  return tx.externalIdentity.findMany({
    where: { userId, provider: { startsWith: PROVIDER_PREFIX } },
  });
}

export async function deleteLinks(
  tx: Transaction,
  actor: Actor,
  links: ExternalIdentity[],
): Promise<void> {
  for (const { id, userId, provider } of links) {
    const { count } = await tx.externalIdentity.deleteMany({ where: { id } });
    const connectionId = provider.slice(PROVIDER_PREFIX.length);
    if (count > 0) await record(tx, actor, identityUnlinked({ userId, connectionId }));
  }
}

/** An account has one identity at a connection, so this replaces any other. */
export async function insertLink(
  tx: Transaction,
  actor: Actor,
  connection: Connection,
  { subject, statement }: AssertedIdentity,
  { id: userId, tenantId }: User,
  by: LinkedBy,
): Promise<void> {
  const connectionId = connection.id;
  const provider = providerOf(connectionId);
  const { count } = await tx.externalIdentity.deleteMany({ where: { userId, provider } });
  if (count > 0) await record(tx, actor, identityUnlinked({ userId, connectionId }));
  await tx.externalIdentity.createMany({
    data: {
      id: newId('ext'),
      tenantId,
      userId,
      provider,
      issuer: statement.issuer,
      externalSubject: subject,
      rawClaims: { objectId: objectIdOf(statement)?.toLowerCase() },
      lastLoginAt: new Date(),
    },
  });
  await record(tx, actor, identityLinked({ userId, connectionId, by }));
}

/** Links at retired connections open nothing, and stay for audit. */
export const SSO_LINKS: WayIn = {
  name: 'Single sign-on links',
  tables: ['external_identities'],
  endedBy: HOLDER_GONE,
  async end(tx, { actor, userId, id }) {
    for (const { id: connectionId, retiredAt } of await findConnections(tx)) {
      if (retiredAt) continue;
      const where = { userId, id, provider: providerOf(connectionId) };
      const links = await tx.externalIdentity.findMany({ where });
      if (links.length === 0) continue;
      await tx.externalIdentity.deleteMany({ where });
      await record(
        tx,
        actor,
        ...links.map((link) => identityUnlinked({ userId: link.userId, connectionId })),
      );
    }
  },
};
