// How far a name that a provider sends can be believed.
import { canReceiveMail, normaliseEmail } from '../../../../base/email.ts';
import type { User } from '../../../../generated/prisma/client.ts';
import type { Transaction } from '../../../../infra/db/database.ts';
import { findConnections, type Connection } from '../connection-records.ts';
import { speakingFor } from '../domains.ts';
import { isGuid, type Names } from './names.ts';

const SAMPLED_LINKS = 50;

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

export async function speaksFor(
  tx: Transaction,
  connection: Connection,
  email: string,
): Promise<boolean> {
  return (await speakingFor(tx, [connection], email)).length > 0;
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
  if (!externalId || !objectId || !isGuid(externalId) || !isGuid(objectId)) return false;
  if (externalId.toLowerCase() === objectId.toLowerCase()) return false;
  const agreeing = await tx.$executeRaw`
    SELECT FROM (
      SELECT s.external_id, l.raw_claims ->> 'objectId' AS object_id
      FROM external_identities l JOIN scim_users s ON s.user_id = l.user_id
      WHERE l.raw_claims ->> 'objectId' IS NOT NULL LIMIT ${SAMPLED_LINKS}) sample
    WHERE lower(external_id) = object_id LIMIT 1`;
  return agreeing > 0;
}
