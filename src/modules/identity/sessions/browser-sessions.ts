import { secondsAfter } from '../../../base/clock.ts';
import type { Origin } from '../../../base/origin.ts';
import { readToken, type OpaqueToken } from '../../../base/tokens.ts';
import { userActor } from '../../../core/record.ts';
import type { Settings, TenantSettings } from '../../../core/settings/settings.ts';
import type { Session, User } from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import { endOf, isOpen } from './lifetime.ts';
import { findRefreshToken, type Family } from './refresh.ts';
import { revokeSessions } from './revocation.ts';
import { passChildrenOn, REFRESH_TOKEN_KIND } from './session-issuer.ts';
import { holdUser } from './user-hold.ts';

export interface BrowserSession {
  session: Session;
  user: User;
  settings: TenantSettings;
  /** False once it is past the tenant's limits. It then signs nobody in, but can still be ended. */
  isLive: boolean;
}

interface Dependencies {
  database: Database;
  settings: Settings;
}

/** The session whose refresh token is in the cookie of the hosted pages. */
export class BrowserSessions {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /** Rotates nothing, since a browser may drop the answer to a navigation. */
  async find(refreshToken: string | undefined): Promise<BrowserSession | undefined> {
    const token = refreshToken ? readToken(refreshToken) : undefined;
    const family = token?.kind === REFRESH_TOKEN_KIND ? await this.#family(token) : undefined;
    if (!family) return undefined;
    const { session, account: user, now } = family;
    const settings = this.#deps.settings.from(family.overrides);
    if (!isOpen(session, user) || session.deviceId || !isLatest(family, settings)) return undefined;
    return { session, user, settings, isLive: now < endOf(session, settings) };
  }

  /**
   * Call it when a sign-in takes another's place in the cookie, or no sign-out would reach the
   * applications of the earlier one. They stay signed in if the user is the same.
   */
  async replace(earlierToken: string, laterToken: string, origin: Origin): Promise<void> {
    const [earlier, later] = await Promise.all([this.find(earlierToken), this.find(laterToken)]);
    if (!earlier || !later || earlier.session.id === later.session.id) return;
    const { id, userId, tenantId } = earlier.session;
    await this.#deps.database.inTenant(systemScope(tenantId), async (tx) => {
      await holdUser(tx, userId);
      if ((await tx.session.count({ where: { userId, parentId: id } })) === 0) return;
      if (userId === later.user.id) await passChildrenOn(tx, earlier.session, later.session);
      await revokeSessions(tx, userActor(later.user, origin), { id }, 'replaced');
    });
  }

  #family(token: OpaqueToken): Promise<Family | undefined> {
    return this.#deps.database.lookUp(token.tenantId, findRefreshToken, token.hash);
  }
}

/** Another tab may be rotating the token while this request is under way. */
function isLatest({ session, tokenGeneration, now }: Family, settings: TenantSettings): boolean {
  const isInGrace = now < secondsAfter(session.rotatedAt, settings.refreshGraceSeconds);
  return tokenGeneration >= session.generation - (isInGrace ? 1 : 0);
}
