import { canReceiveMail } from '../../../base/email.ts';
import { isId, PLATFORM_TENANT_ID } from '../../../base/ids.ts';
import type { Invitation, User } from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';

/**
 * Who sent an invitation, in words for the invited person. A colleague's address comes with the name,
 * which anyone can choose. An operator's address stays private.
 */
export async function senderOf(
  database: Database,
  { tenantId, sentBy: id }: Invitation,
): Promise<string | undefined> {
  if (!id || !isId('usr', id)) return undefined;
  const findIn = (tenant: string): Promise<User | null> =>
    database.inTenant(systemScope(tenant), (tx) =>
      tx.user.findFirst({ where: { id, anonymizedAt: null } }),
    );
  const colleague = await findIn(tenantId);
  if (!colleague) return (await findIn(PLATFORM_TENANT_ID))?.displayName ?? undefined;
  const { displayName, primaryEmail } = colleague;
  if (!canReceiveMail(primaryEmail)) return displayName ?? undefined;
  return displayName ? `${displayName} (${primaryEmail})` : primaryEmail;
}
