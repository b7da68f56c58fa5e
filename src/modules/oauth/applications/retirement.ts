import { deleteAssignments } from '../../../core/access/assignment-records.ts';
import { record, type Actor } from '../../../core/record.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import { keyRevoked } from '../../credentials/api-keys/events.ts';

/** Takes away the roles and keys of a service account that is being deleted. */
export async function retireService(
  tx: Transaction,
  actor: Actor,
  applicationId: string,
): Promise<void> {
  await deleteAssignments(tx, actor, { userId: null, groupId: null, applicationId });
  const keys = await tx.apiKey.updateManyAndReturn({
    where: { userId: null, applicationId, revokedAt: null },
    data: { revokedAt: new Date(), revokedReason: 'application_deleted' },
  });
  await record(tx, actor, ...keys.map(({ id }) => keyRevoked({ apiKeyId: id, userId: null })));
}
