import { earliest, secondsAfter } from '../../../base/clock.ts';
import { invalidToken } from '../../../base/errors.ts';
import { newId } from '../../../base/ids.ts';
import { maskedAddress, type Origin } from '../../../base/origin.ts';
import { newToken } from '../../../base/tokens.ts';
import { record, userActor, type Actor } from '../../../core/record.ts';
import type { TenantSettings } from '../../../core/settings/settings.ts';
import type { Session, User } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import type { AccessToken, AccessTokens } from './access-tokens.ts';
import { sessionCreated } from './events.ts';
import { openSessions } from './lifetime.ts';
import { revokeSessions } from './revocation.ts';

export const REFRESH_TOKEN_KIND = 'iamr';
/** Of an application's refresh token. `refreshSession` does not know it, in release 0.1.0 either. */
export const APPLICATION_REFRESH_KIND = 'iamar';

export interface SessionTokens extends AccessToken {
  refreshToken: string;
  sessionId: string;
}

export interface SessionRequest {
  user: User;
  amr: string[];
  origin: Origin;
  settings: TenantSettings;
  authenticatedAt?: Date;
  notAfter?: Date;
  /** A session that ends as this one begins, and hands on its device, its expiry and its applications. */
  replaces?: Session;
}

/** Tokens that are signed, and worth nothing until `store` has committed. */
export interface PreparedSession {
  tokens: SessionTokens;
  store(tx: Transaction): Promise<void>;
}

/** Signs first, so that a keyring that is down uses nothing up and holds no transaction open. */
export async function prepareSession(
  accessTokens: AccessTokens,
  { user, amr, origin, settings, authenticatedAt, notAfter, replaces }: SessionRequest,
): Promise<PreparedSession> {
  const now = new Date();
  const { tenantId } = user;
  const expiresAt = secondsAfter(now, settings.sessionLifetimeSeconds);
  const session: Session = {
    id: newId('ses'),
    tenantId,
    userId: user.id,
    deviceId: replaces?.deviceId ?? null,
    generation: 0,
    amr,
    authenticatedAt: earliest(now, authenticatedAt ?? now),
    ipMasked: maskedAddress(origin) ?? null,
    userAgent: origin.userAgent ?? null,
    issuedAt: now,
    expiresAt: earliest(expiresAt, replaces?.expiresAt ?? expiresAt, notAfter ?? expiresAt),
    rotatedAt: now,
    revokedAt: null,
    revokedReason: null,
    applicationId: replaces?.applicationId ?? null,
    parentId: replaces?.parentId ?? null,
    sid: replaces?.sid ?? null,
    scopes: replaces?.scopes ?? [],
    resources: replaces?.resources ?? [],
  };
  const sessionId = session.id;
  const refreshToken = newToken(refreshKindOf(session), tenantId);
  const access = await accessTokens.issue(session, user, settings);
  return {
    tokens: { ...access, refreshToken: refreshToken.text, sessionId },
    async store(tx) {
      const actor = userActor(user, origin);
      if (replaces) {
        const unchanged = {
          id: replaces.id,
          deviceId: replaces.deviceId,
          expiresAt: { gte: session.expiresAt },
        };
        await passChildrenOn(tx, replaces, session);
        if (session.parentId) await requireOpenParent(tx, session.parentId);
        if ((await revokeSessions(tx, actor, unchanged, 'stepped_up')) === 0) throw invalidToken();
      }
      if (!session.applicationId) await makeRoom(tx, actor, user.id, settings);
      await tx.session.createMany({ data: session });
      await tx.refreshToken.createMany({
        data: { tenantId, sessionId, tokenHash: refreshToken.hash, generation: 0 },
      });
      await record(tx, actor, sessionCreated({ sessionId, userId: user.id, amr }));
    },
  };
}

export function refreshKindOf({ applicationId }: Session): string {
  return applicationId ? APPLICATION_REFRESH_KIND : REFRESH_TOKEN_KIND;
}

/** Gives the sessions of applications another parent, which none of them outlasts. */
export async function passChildrenOn(tx: Transaction, from: Session, to: Session): Promise<void> {
  await tx.$executeRaw`
    UPDATE sessions SET parent_id = ${to.id}, expires_at = least(expires_at, ${to.expiresAt})
    WHERE user_id = ${from.userId} AND parent_id = ${from.id}`;
}

/** Holds the parent until the commit, so that ending it cannot miss a child that is being made. */
export async function requireOpenParent(tx: Transaction, id: string): Promise<void> {
  const held = await tx.$executeRaw`
    SELECT FROM sessions WHERE id = ${id} AND revoked_at IS NULL AND expires_at > now() FOR SHARE`;
  if (held === 0) throw invalidToken();
}

/** Call with the user's row locked. Refusing the sign-in instead would let a thief keep the owner out. */
async function makeRoom(
  tx: Transaction,
  actor: Actor,
  userId: string,
  settings: TenantSettings,
): Promise<void> {
  if (settings.maxSessionsPerUser === 0) return;
  const excess = await tx.session.findMany({
    where: { userId, applicationId: null, ...openSessions(settings) },
    orderBy: { rotatedAt: 'desc' },
    skip: settings.maxSessionsPerUser - 1,
    select: { id: true },
  });
  if (excess.length === 0) return;
  await revokeSessions(tx, actor, { id: { in: excess.map(({ id }) => id) } }, 'session_limit');
}
