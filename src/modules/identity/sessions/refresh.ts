import { secondsAfter } from '../../../base/clock.ts';
import { invalidToken } from '../../../base/errors.ts';
import type { Origin } from '../../../base/origin.ts';
import { newToken, type OpaqueToken } from '../../../base/tokens.ts';
import { anonymousActor } from '../../../core/record.ts';
import type { Settings, TenantSettings } from '../../../core/settings/settings.ts';
import type { RefreshSessionInput } from '../../../generated/graphql.ts';
import { Prisma, type Session, type User } from '../../../generated/prisma/client.ts';
import { systemScope } from '../../../infra/db/database.ts';
import type { ObservedDatabase } from '../../../infra/db/observed-database.ts';
import { defineLookup } from '../../../infra/db/routine.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import type { AccessTokens } from './access-tokens.ts';
import { checkDeviceProof } from './device-proofs.ts';
import { endOf, isOpen } from './lifetime.ts';
import { revokeSessions } from './revocation.ts';
import { rotate } from './rotation.ts';
import { REFRESH_TOKEN_KIND, refreshKindOf, type SessionTokens } from './session-issuer.ts';

export interface Family {
  session: Session;
  account: User;
  tokenGeneration: number;
  overrides: unknown;
  /** The database's clock, which also dates rotations, so that replicas agree on the grace. */
  now: Date;
}

export type OpenFamily = Family & { settings: TenantSettings };

/** Signs the tokens of one refresh. It may refuse, and nothing is used up then. */
type Issue<Tokens> = (family: OpenFamily) => Promise<Tokens>;
type Refreshed<Tokens> = Tokens & { refreshToken: string; sessionId: string };

export const findRefreshToken = defineLookup<Family>('find_refresh_token', 'bytea', {
  session: Prisma.SessionScalarFieldEnum,
  account: Prisma.UserScalarFieldEnum,
  tokenGeneration: 'value',
  overrides: 'value',
  now: 'value',
});

interface Dependencies {
  database: ObservedDatabase;
  registry: TenantRegistry;
  secrets: Secrets;
  settings: Settings;
  accessTokens: AccessTokens;
}

/** Rotates refresh tokens, and notices when an old one comes back. */
export class SessionRefresh {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async refresh(input: RefreshSessionInput, origin: Origin): Promise<SessionTokens> {
    const located = await this.#deps.registry.locate(REFRESH_TOKEN_KIND, input.refreshToken);
    if (!located) throw invalidToken();
    const { accessTokens } = this.#deps;
    return this.trade(located.token, { proof: input.proof, origin }, (family) =>
      accessTokens.issue(family.session, family.account, family.settings),
    );
  }

  /** A token counts only for the application that it was issued to, or for none if it was not. */
  async trade<Tokens>(
    token: OpaqueToken,
    by: { applicationId?: string; proof?: string | null; origin: Origin },
    issue: Issue<Tokens>,
  ): Promise<Refreshed<Tokens>> {
    const family = await this.#find(token);
    if (family.session.applicationId !== (by.applicationId ?? null)) throw invalidToken();
    // Before all else, so that a stolen token cannot even end the session.
    if (family.session.deviceId)
      await this.#requireDevice(family.session.deviceId, token, by.proof);
    return this.#trade(token, family, by.origin, issue);
  }

  async #find(token: OpaqueToken): Promise<OpenFamily> {
    const { database } = this.#deps;
    const family = await database.lookUp(token.tenantId, findRefreshToken, token.hash);
    if (!family) throw invalidToken();
    const { session, account } = family;
    const settings = this.#deps.settings.from(family.overrides);
    if (!isOpen(session, account) || endOf(session, settings) <= family.now) throw invalidToken();
    return { ...family, settings };
  }

  /** Whose open session the token belongs to. It proves nothing, and uses nothing up. */
  async userOf(refreshToken: string): Promise<User> {
    const located = await this.#deps.registry.locate(REFRESH_TOKEN_KIND, refreshToken);
    if (!located) throw invalidToken();
    return (await this.#find(located.token)).account;
  }

  async #requireDevice(
    id: string,
    token: OpaqueToken,
    proof: string | null | undefined,
  ): Promise<void> {
    const { database } = this.#deps;
    const scope = systemScope(token.tenantId);
    const { publicKey } = await database.inTenant(scope, (tx) =>
      tx.device.findFirstOrThrow({ where: { id } }),
    );
    const spend = await checkDeviceProof(proof, {
      publicKey,
      purpose: 'refreshSession',
      subject: token.text,
    });
    await database.inTenant(scope, async (tx) => {
      await spend(tx);
      await tx.device.updateMany({ where: { id }, data: { lastSeenAt: new Date() } });
    });
  }

  async #trade<Tokens>(
    token: OpaqueToken,
    family: OpenFamily,
    origin: Origin,
    issue: Issue<Tokens>,
  ): Promise<Refreshed<Tokens>> {
    const { session } = family;
    const isCurrent = family.tokenGeneration === session.generation;
    if (!isCurrent && !isRetry(family)) {
      await this.#revokeFamily(session, origin);
      throw invalidToken();
    }

    // Signing comes first: if it fails, the token has not been used up.
    const access = await issue(family);
    const successor = this.#successorOf(token, session);
    if (isCurrent && !(await rotate(this.#deps.database, family, successor, origin))) {
      // Another request won the race, so this token is now the previous one.
      return this.#trade(token, await this.#find(token), origin, issue);
    }
    return { ...access, refreshToken: successor.text, sessionId: session.id };
  }

  /** Derived under the pepper, so that every replica can repeat it and none has to store it. */
  #successorOf(token: OpaqueToken, session: Session): OpaqueToken {
    const secret = this.#deps.secrets.digest('refresh-successor', token.text);
    return newToken(refreshKindOf(session), token.tenantId, secret.toString('base64url'));
  }

  async #revokeFamily(session: Session, origin: Origin): Promise<void> {
    await this.#deps.database.inTenant(systemScope(session.tenantId), (tx) =>
      revokeSessions(tx, anonymousActor(origin), { id: session.id }, 'token_reuse'),
    );
  }
}

/** A device has just proved that it is the one who lost the answer, so its retry has no deadline. */
function isRetry({ session, tokenGeneration, now, settings }: OpenFamily): boolean {
  if (tokenGeneration !== session.generation - 1) return false;
  return (
    session.deviceId !== null || now < secondsAfter(session.rotatedAt, settings.refreshGraceSeconds)
  );
}
