import { randomBytes } from 'node:crypto';
import { record, SYSTEM_ACTOR } from '../../core/record.ts';
import { systemScope } from '../../infra/db/database.ts';
import { secretRotated, webhookUpdated } from '../../modules/audit/webhooks/events.ts';
import { secretContext } from '../../modules/audit/webhooks/webhooks.ts';
import { connectionUpdated } from '../../modules/authentication/sso/events.ts';
import type { OidcSettings } from '../../modules/authentication/sso/oidc/settings.ts';
import { createOwnKey, type SamlSettings } from '../../modules/authentication/sso/saml/settings.ts';
import { factorsLostEmail } from '../../modules/credentials/factors/emails.ts';
import { deleteFactors, ENROLLED } from '../../modules/credentials/factors/factor-records.ts';
import { sealUnknownTotpKey } from '../../modules/credentials/factors/totp.ts';
import { emailColumns, NEXT_EPOCH } from '../../modules/identity/accounts/user-records.ts';
import type { App } from '../app.ts';

const PAGE_SIZE = 1000;
const KEYED_FACTORS = { kind: { in: ['totp', 'recovery_code'] } };

/** What a tenant has that only the pepper or the data key can open or check. */
export interface Losses {
  /** Those with an authenticator app or recovery codes. */
  userIds: string[];
  webhookIds: string[];
  connectionIds: string[];
}

export function findLosses({ core }: App, tenantId: string): Promise<Losses> {
  return core.database.inTenant(systemScope(tenantId), async (tx) => {
    const factors = await tx.mfaFactor.groupBy({
      by: 'userId',
      where: { ...KEYED_FACTORS, ...ENROLLED },
    });
    const connections = await tx.ssoConnection.findMany();
    return {
      userIds: factors.map(({ userId }) => userId),
      webhookIds: (await tx.webhook.findMany()).map(({ id }) => id),
      connectionIds: connections
        .filter(({ settings }) => {
          const { keys, sealedSecret } = settings as SamlSettings & OidcSettings;
          return keys ?? sealedSecret;
        })
        .map(({ id }) => id),
    };
  });
}

/** `app` holds the new secrets. Each step can be repeated. */
export async function clearLosses(app: App, tenantId: string, losses: Losses): Promise<void> {
  for (const id of losses.userIds) await voidFactors(app, tenantId, id);
  for (const id of losses.webhookIds) await pauseWebhook(app, tenantId, id);
  for (const id of losses.connectionIds) await rekeyConnection(app, tenantId, id);
  await digestEmails(app, tenantId);
  await app.core.database.inTenant(systemScope(tenantId), async (tx) => {
    await tx.mfaFactor.deleteMany({ where: { enrolledAt: null } });
    await tx.ssoAttempt.deleteMany();
    await tx.ssoTest.deleteMany();
    await tx.formerName.deleteMany();
    await tx.idempotencyKey.deleteMany();
  });
}

/**
 * A user with no passkey keeps an app whose key nobody knows, until an administrator resets it.
 * With no factor at all, whoever has the password could set up their own.
 */
async function voidFactors(
  { core, identity }: App,
  tenantId: string,
  userId: string,
): Promise<void> {
  const totpKey = await sealUnknownTotpKey(core.secrets, userId);
  const user = await core.database.inTenant(systemScope(tenantId), async (tx) => {
    if (await tx.mfaFactor.findFirst({ where: { userId, kind: 'passkey', ...ENROLLED } })) {
      await deleteFactors(tx, SYSTEM_ACTOR, { userId, ...KEYED_FACTORS });
      return undefined;
    }
    await deleteFactors(tx, SYSTEM_ACTOR, { userId, kind: 'recovery_code' });
    await tx.mfaFactor.updateMany({ where: { userId, kind: 'totp' }, data: { totpKey } });
    return tx.user.update({
      where: { id: userId },
      data: { ...NEXT_EPOCH, mustEnrollFactor: true },
    });
  });
  if (user) await identity.notices.send(user, factorsLostEmail);
}

/** Its events wait until an administrator has taken a new secret and turned it on again. */
async function pauseWebhook({ core }: App, tenantId: string, id: string): Promise<void> {
  const sealedSecret = await core.secrets.seal(randomBytes(32), secretContext(id));
  await core.database.inTenant(systemScope(tenantId), async (tx) => {
    await tx.webhook.updateMany({
      where: { id },
      data: { sealedSecret, sealedOldSecret: null, oldSecretUntil: null },
    });
    await tx.eventFeed.updateMany({ where: { id }, data: { enabled: false } });
    await record(tx, SYSTEM_ACTOR, secretRotated(id), webhookUpdated(id));
  });
}

async function rekeyConnection({ core }: App, tenantId: string, id: string): Promise<void> {
  const scope = systemScope(tenantId);
  const { settings } = await core.database.inTenant(scope, (tx) =>
    tx.ssoConnection.findFirstOrThrow({ where: { id } }),
  );
  const before = settings as SamlSettings & OidcSettings;
  const after: object = before.keys
    ? { ...before, keys: [await createOwnKey(core.secrets, id)] }
    : { ...before, sealedSecret: null };
  await core.database.inTenant(scope, async (tx) => {
    await tx.ssoConnection.updateMany({
      where: { id },
      data: { settings: after, version: { increment: 1 } },
    });
    await record(tx, SYSTEM_ACTOR, connectionUpdated({ connectionId: id, fields: ['settings'] }));
  });
}

async function digestEmails({ core }: App, tenantId: string): Promise<void> {
  let after: string | undefined = '';
  while (after !== undefined) {
    const id: { gt: string } = { gt: after };
    after = await core.database.inTenant(systemScope(tenantId), async (tx) => {
      const users = await tx.user.findMany({
        where: { id },
        select: { id: true, primaryEmail: true },
        orderBy: { id: 'asc' },
        take: PAGE_SIZE,
      });
      const digests = users.map(({ primaryEmail }) =>
        Buffer.from(emailColumns(core.secrets, tenantId, primaryEmail).primaryEmailHmac).toString(
          'hex',
        ),
      );
      await tx.$executeRaw`
        UPDATE users SET primary_email_hmac = decode(given.digest, 'hex')
        FROM unnest(${users.map((user) => user.id)}::text[], ${digests}::text[]) given (id, digest)
        WHERE users.id = given.id`;
      return users.at(-1)?.id;
    });
  }
}
