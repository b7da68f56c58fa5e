import { hasPassed } from '../../../base/clock.ts';
import { PLATFORM_SCOPE, systemScope, type Database } from '../../../infra/db/database.ts';
import { storedTenantIds } from '../../../infra/db/tenant-list.ts';
import { algorithmOf, type Keyring, type SigningAlgorithm } from '../../../infra/keys/keyring.ts';

/** A private key that the database holds or names: one for tokens or roots, or a tenant's authority. */
export type StoredKey = { id: string; reference: string; algorithm: SigningAlgorithm } & (
  { purpose: string; tenantId?: undefined } | { purpose?: undefined; tenantId: string }
);

/** Those that sign now or will. The others are needed for their public part alone. */
export async function keysInUse(database: Database): Promise<StoredKey[]> {
  const now = new Date();
  const published = await database.inTenant(PLATFORM_SCOPE, (tx) =>
    tx.signingKey.findMany({
      where: { OR: [{ publishedUntil: null }, { publishedUntil: { gt: now } }] },
      orderBy: { signsFrom: 'desc' },
    }),
  );
  const signing = (purpose: string): unknown =>
    published.find((key) => key.purpose === purpose && hasPassed(key.signsFrom));
  const keys: StoredKey[] = published
    .filter((key) => !hasPassed(key.signsFrom) || key === signing(key.purpose))
    .map(({ id, reference, algorithm, purpose }) => ({
      id,
      reference,
      algorithm: algorithmOf({ algorithm }),
      purpose,
    }));

  for (const tenantId of await storedTenantIds(database)) {
    const authorities = await database.inTenant(systemScope(tenantId), (tx) =>
      tx.certificateAuthority.findMany({
        where: { OR: [{ retiresAt: null }, { retiresAt: { gt: now } }] },
      }),
    );
    for (const { id, keyReference: reference } of authorities)
      keys.push({ id, reference, algorithm: 'EdDSA', tenantId });
  }
  return keys;
}

export function trySigning(
  keyring: Keyring,
  { reference, algorithm }: StoredKey,
): Promise<unknown> {
  return keyring.sign(reference, algorithm, Buffer.from('trial'));
}
