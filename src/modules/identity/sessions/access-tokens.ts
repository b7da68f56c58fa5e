import { z } from 'zod';
import { epochSeconds, hasPassed, MINUTE } from '../../../base/clock.ts';
import { newId } from '../../../base/ids.ts';
import type { ApplicationLookup } from '../../../core/access/application-lookup.ts';
import type { CheckedSession, Identity } from '../../../core/access/caller.ts';
import type { StoredAccess } from '../../../core/access/grants.ts';
import type { PolicyCache } from '../../../core/access/policy-cache.ts';
import type { TenantSettings } from '../../../core/settings/settings.ts';
import { Prisma, type Session, type User } from '../../../generated/prisma/client.ts';
import type { Database } from '../../../infra/db/database.ts';
import { Recall } from '../../../infra/db/recall.ts';
import { defineLookup } from '../../../infra/db/routine.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import type { TokenSigner } from '../../../infra/keys/token-signer.ts';
import { VerifiedTokens } from '../../../infra/keys/verified-tokens.ts';
import { absoluteEnd, isOpen } from './lifetime.ts';

const ACCESS_TOKEN_SECONDS = 15 * MINUTE;
const TOKEN_VERSION = 1;

const checkedClaims = z.object({
  tid: z.string(),
  sid: z.string(),
  exp: z.number(),
  ver: z.literal(TOKEN_VERSION),
});
type Claims = z.output<typeof checkedClaims>;

interface SessionRow {
  session: CheckedSession;
  account: User;
  access: StoredAccess;
}

const checkSession = defineLookup<SessionRow>('check_session', 'text', {
  session: Object.values(Prisma.SessionScalarFieldEnum).filter(
    (field) => field !== 'generation' && field !== 'rotatedAt',
  ),
  account: Prisma.UserScalarFieldEnum,
  access: 'value',
});

export interface OpenSession extends Pick<Identity, 'user' | 'grants'> {
  session: CheckedSession;
}

export interface AccessToken {
  accessToken: string;
  expiresIn: number;
}

interface Dependencies {
  database: Database;
  registry: TenantRegistry;
  signer: TokenSigner;
  policyCache: PolicyCache;
  applicationLookup: ApplicationLookup;
}

/** How long an access token of the session lasts, if it is issued at `now` in epoch seconds. */
export function accessTokenSeconds(
  session: Session,
  settings: TenantSettings,
  now: number,
): number {
  return Math.min(
    ACCESS_TOKEN_SECONDS,
    // A client that refreshes when its token expires must not look idle.
    Math.floor(settings.sessionIdleSeconds / 2),
    epochSeconds(absoluteEnd(session, settings)) - now,
  );
}

export class AccessTokens {
  readonly #deps: Dependencies;
  readonly #expected: { type: string; issuer: string; audience: string };
  readonly #verified: VerifiedTokens<Claims>;
  readonly #sessions: Recall<SessionRow | undefined>;

  constructor(deps: Dependencies, issuer: string, audience: string) {
    this.#deps = deps;
    this.#expected = { type: 'at+jwt', issuer, audience };
    this.#verified = new VerifiedTokens(deps.signer, this.#expected, checkedClaims);
    this.#sessions = new Recall(deps.database, {
      most: 20_000,
      subjectsOf: (row) => row && [row.account.id],
    });
  }

  async issue(session: Session, user: User, settings: TenantSettings): Promise<AccessToken> {
    const now = epochSeconds(new Date());
    const expiresIn = accessTokenSeconds(session, settings, now);
    const accessToken = await this.#deps.signer.sign(this.#expected.type, {
      iss: this.#expected.issuer,
      aud: this.#expected.audience,
      sub: user.id,
      tid: user.tenantId,
      sid: session.id,
      ver: TOKEN_VERSION,
      amr: session.amr,
      scope: user.userType,
      auth_time: epochSeconds(session.authenticatedAt),
      jti: newId('jti'),
      iat: now,
      exp: now + expiresIn,
    });
    return { accessToken, expiresIn };
  }

  /** Whom the token stands for, if it is genuine and its session, user and tenant are in order. */
  async identify(token: string): Promise<Identity | undefined> {
    const claims = await this.#verified.claimsOf(token);
    if (!claims) return undefined;
    const expiresAt = new Date(claims.exp * 1000);
    if (hasPassed(expiresAt) || !(await this.#deps.registry.findServing(claims.tid)))
      return undefined;

    const open = await this.findOpen(claims.tid, claims.sid);
    if (!open) return undefined;
    const { user, session, grants } = open;
    const { applicationId, issuedAt } = session;
    if (
      applicationId &&
      !(await this.#deps.applicationLookup.standing(claims.tid, applicationId, issuedAt))
    )
      return undefined;
    return { user, session, grants, expiresAt };
  }

  /** The session that a token names, unless it has ended or its user is not active. */
  async findOpen(tenantId: string, sessionId: string): Promise<OpenSession | undefined> {
    const { database, policyCache } = this.#deps;
    const row = await this.#sessions.get(tenantId, sessionId, () =>
      database.lookUp(tenantId, checkSession, sessionId),
    );
    if (!row || !isOpen(row.session, row.account)) return undefined;
    const { session, account: user, access } = row;
    return { session, user, grants: await policyCache.grantsOf(user, access) };
  }
}
