import type { ApplicationLookup } from '../../../core/access/application-lookup.ts';
import type { CheckedSession, Identity } from '../../../core/access/caller.ts';
import type { Grants } from '../../../core/access/grants.ts';
import type { Settings } from '../../../core/settings/settings.ts';
import type { ApplicationTokens } from '../../../core/tokens/application-tokens.ts';
import type { Application, Session, Tenant, User } from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import { applicationsOf, Recall } from '../../../infra/db/recall.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import type { AccessTokens } from '../../identity/sessions/access-tokens.ts';
import { endOf, isOpen } from '../../identity/sessions/lifetime.ts';
import { findRefreshToken } from '../../identity/sessions/refresh.ts';
import { APPLICATION_REFRESH_KIND } from '../../identity/sessions/session-issuer.ts';
import { admits } from '../applications/admission.ts';
import { isIdentityScope } from './scopes.ts';

/** A token that an application holds for a user. It is genuine, and its session is open. */
interface IssuedToken {
  session: CheckedSession;
  user: User;
  scopes: string[];
  expiresAt: Date;
}

interface IssuedAccessToken extends IssuedToken {
  grants: Grants;
}

interface Dependencies {
  database: Database;
  registry: TenantRegistry;
  settings: Settings;
  applicationLookup: ApplicationLookup;
  applicationTokens: ApplicationTokens;
  accessTokens: AccessTokens;
}

/** Reads the tokens that `ApplicationSessions` issued. An ending holds from the next request. */
export class IssuedTokens {
  readonly #deps: Dependencies;
  readonly #admissions: Recall<{ userId: string; isAdmitted: boolean }>;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.#admissions = new Recall(deps.database, {
      most: 20_000,
      subjectsOf: ({ userId }, tenantId) => [userId, applicationsOf(tenantId)],
    });
  }

  /** The caller of a request to this service's own API, which takes a token with a permission as a scope. */
  async identify(token: string): Promise<Identity | undefined> {
    const found = await this.#delegated(token);
    const client = found && (await this.clientOf(found));
    if (!client) return undefined;
    const { user, grants, session, expiresAt } = found;
    const scopes = found.scopes.filter((scope) => client.allowedScopes.includes(scope));
    if (scopes.every(isIdentityScope)) return undefined;
    const delegation = { applicationId: client.id, sessionId: session.id, scopes };
    return { user, grants, delegation, expiresAt };
  }

  /** For any API. */
  async accessToken(tenant: Tenant, token: string): Promise<IssuedAccessToken | undefined> {
    const found = (await this.#delegated(token, 'any')) ?? (await this.#firstParty(token));
    return found?.user.tenantId === tenant.id ? found : undefined;
  }

  /** One that has been rotated is found too, as not current. */
  async refreshToken(
    tenant: Tenant,
    token: string,
  ): Promise<(IssuedToken & { session: Session; isCurrent: boolean }) | undefined> {
    const { registry, database, settings } = this.#deps;
    const located = await registry.locate(APPLICATION_REFRESH_KIND, token);
    if (located?.tenant.id !== tenant.id) return undefined;
    const family = await database.lookUp(tenant.id, findRefreshToken, located.token.hash);
    if (!family || !isOpen(family.session, family.account)) return undefined;
    const { session, account: user, tokenGeneration, overrides, now } = family;
    const expiresAt = endOf(session, settings.from(overrides));
    const isCurrent = tokenGeneration === session.generation && now < expiresAt;
    return { session, user, scopes: session.scopes, expiresAt, isCurrent };
  }

  /** The token's application, unless it was disabled since or no longer admits the user. */
  async clientOf({ session }: IssuedToken): Promise<Application | undefined> {
    const { applicationLookup, database } = this.#deps;
    const { tenantId, applicationId, userId, issuedAt } = session;
    if (!applicationId) return undefined;
    const [client, { isAdmitted }] = await Promise.all([
      applicationLookup.standing(tenantId, applicationId, issuedAt),
      this.#admissions.get(tenantId, applicationId + userId, () =>
        database.inTenant(systemScope(tenantId), async (tx) => ({
          userId,
          isAdmitted: await admits(tx, applicationId, userId),
        })),
      ),
    ]);
    return isAdmitted ? client : undefined;
  }

  async #delegated(token: string, audience?: 'any'): Promise<IssuedAccessToken | undefined> {
    const { applicationTokens, accessTokens } = this.#deps;
    const { tenant, claims } = (await applicationTokens.verify(token, audience)) ?? {};
    if (!tenant || !claims?.sid) return undefined;
    const open = await accessTokens.findOpen(tenant.id, claims.sid);
    if (!open) return undefined;
    return {
      ...open,
      scopes: claims.scope.split(' ').filter(Boolean),
      expiresAt: new Date(claims.exp * 1000),
    };
  }

  async #firstParty(token: string): Promise<IssuedAccessToken | undefined> {
    const identity = await this.#deps.accessTokens.identify(token);
    if (!identity?.session?.applicationId || !identity.expiresAt) return undefined;
    const { session, user, grants, expiresAt } = identity;
    return { session, user, grants, expiresAt, scopes: session.scopes };
  }
}
