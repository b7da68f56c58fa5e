import { newId } from '../../../base/ids.ts';
import { record, type Actor } from '../../../core/record.ts';
import { HOLDER_GONE, type WayIn } from '../../../core/ways-in.ts';
import type { User } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import { revokeSessions } from '../../identity/sessions/revocation.ts';
import { holdUser } from '../../identity/sessions/user-hold.ts';
import { consentGranted, consentWithdrawn } from './events.ts';
import type { Access } from './scopes.ts';

// A consent has a row for each API. These check no permission.

/** The `resource` of a consent to tokens for this service. */
const THIS_SERVICE = '';

function resourcesOf({ resources }: Access): string[] {
  return resources.length > 0 ? resources : [THIS_SERVICE];
}

export async function hasConsented(
  tx: Transaction,
  userId: string,
  applicationId: string,
  access: Access,
): Promise<boolean> {
  const resource = { in: resourcesOf(access) };
  const covering = await tx.consent.count({
    where: {
      userId,
      applicationId,
      resource,
      scopes: { hasEvery: access.scopes },
      revokedAt: null,
    },
  });
  return covering === resource.in.length;
}

/** Adds to what the user has allowed before. Call it with the user held. */
export async function grantConsent(
  tx: Transaction,
  actor: Actor,
  { id: userId, tenantId }: User,
  applicationId: string,
  access: Access,
): Promise<void> {
  for (const resource of resourcesOf(access)) {
    const where = { userId, applicationId, resource };
    const earlier = await tx.consent.findFirst({ where: { ...where, revokedAt: null } });
    const scopes = [...new Set([...(earlier?.scopes ?? []), ...access.scopes])];
    await tx.consent.deleteMany({ where });
    await tx.consent.createMany({ data: { id: newId('cns'), tenantId, ...where, scopes } });
  }
  const { scopes, resources } = access;
  await record(tx, actor, consentGranted({ applicationId, userId, scopes, resources }));
}

/** Ends all that the application holds of the user, and says whether there was any. Not in a guest's scope. */
export async function withdrawConsent(
  tx: Transaction,
  actor: Actor,
  userId: string,
  applicationId: string,
): Promise<boolean> {
  const where = { userId, applicationId };
  await holdUser(tx, userId);
  await tx.authorizationCode.deleteMany({ where });
  await tx.deviceCode.deleteMany({ where });
  const ended = await revokeSessions(tx, actor, where, 'consent_withdrawn');
  const { count } = await tx.consent.deleteMany({ where });
  if (count > 0) await record(tx, actor, consentWithdrawn(where));
  return count + ended > 0;
}

/** Whoever had the account may have allowed an application of their own, which would then need no question. */
export const CONSENTS: WayIn = {
  name: 'Consents to applications',
  tables: ['iam_application_consents'],
  endedBy: [...HOLDER_GONE, 'password_reset', 'factors_reset'],
  async end(tx, { actor, userId }) {
    const held = await tx.consent.groupBy({ by: ['userId', 'applicationId'], where: { userId } });
    await tx.consent.deleteMany({ where: { userId } });
    await record(tx, actor, ...held.map((consent) => consentWithdrawn(consent)));
  },
};
