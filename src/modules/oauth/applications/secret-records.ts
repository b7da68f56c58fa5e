import { timingSafeEqual } from 'node:crypto';
import { newId } from '../../../base/ids.ts';
import { randomText } from '../../../base/random.ts';
import { sha256 } from '../../../base/tokens.ts';
import type { Application, ApplicationSecret } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';

export function newSecret(): string {
  return `iam_cs_${randomText(32)}`;
}

export function insertSecret(
  tx: Transaction,
  { id: applicationId, tenantId }: Application,
  secret: string,
): Promise<ApplicationSecret> {
  return tx.applicationSecret.create({
    data: { id: newId('sec'), tenantId, applicationId, digest: sha256(secret) },
  });
}

/** Those that work, oldest first. `tx` is in the application's own tenant. */
export function liveSecrets(tx: Transaction, applicationId: string): Promise<ApplicationSecret[]> {
  return tx.applicationSecret.findMany({
    where: {
      applicationId,
      revokedAt: null,
      OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }],
    },
    orderBy: { id: 'asc' },
  });
}

export function isSecret({ digest }: ApplicationSecret, text: string): boolean {
  return timingSafeEqual(digest, sha256(text));
}
