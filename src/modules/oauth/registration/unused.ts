import { MINUTE } from '../../../base/clock.ts';
import { ago, type RetentionRule } from '../../../core/module.ts';
import { SYSTEM_ACTOR } from '../../../core/record.ts';
import { takeTurns, type Transaction } from '../../../infra/db/database.ts';
import { refuseFor } from '../../../infra/limits/counters.ts';
import { removeApplication } from '../applications/application-records.ts';

const MOST_UNUSED = 200;
/** Time for a user to sign in and agree, during which no newer registration pushes this one out. */
const PROTECTED_MINUTES = 15;

/** No user has agreed to it, and no administrator has changed, disabled or limited it. */
const UNUSED = `registration IN ('DYNAMIC', 'METADATA_DOCUMENT') AND version = 1
  AND NOT EXISTS (SELECT FROM iam_application_consents WHERE application_id = iam_applications.id)
  AND NOT EXISTS (SELECT FROM iam_application_limits WHERE application_id = iam_applications.id)`;
const EXPIRED = `${UNUSED} AND created_at < ${ago('1 day')}`;

export const UNUSED_REGISTRATIONS: RetentionRule = {
  table: 'iam_applications',
  expired: EXPIRED,
  remove: (tx, most) => removeOldest(tx, EXPIRED, most),
  data: 'Applications that registered themselves, and that nobody has agreed to',
  kept: '1 day',
};

/** Call before storing a registration. The oldest give way, so a flood shuts nobody out for long. */
export async function makeRoom(tx: Transaction): Promise<void> {
  await takeTurns(tx, 'client-registrations');
  const [counted] = await tx.$queryRawUnsafe<{ unused: number }[]>(
    `SELECT count(*)::integer AS unused FROM iam_applications WHERE ${UNUSED}`,
  );
  if ((counted?.unused ?? 0) < MOST_UNUSED) return;
  const unprotected = `${UNUSED} AND created_at < ${ago(`${PROTECTED_MINUTES} minutes`)}`;
  if ((await removeOldest(tx, unprotected, 1)) === 0) refuseFor(PROTECTED_MINUTES * MINUTE);
}

async function removeOldest(tx: Transaction, condition: string, most: number): Promise<number> {
  const rows = await tx.$queryRawUnsafe<{ id: string }[]>(
    `SELECT id FROM iam_applications WHERE ${condition} ORDER BY created_at LIMIT $1 FOR UPDATE`,
    most,
  );
  for (const { id } of rows) await removeApplication(tx, SYSTEM_ACTOR, id);
  return rows.length;
}
