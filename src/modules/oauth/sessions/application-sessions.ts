import type { JWTPayload } from 'jose';
import { epochSeconds, hasPassed } from '../../../base/clock.ts';
import { IamError } from '../../../base/errors.ts';
import { newId } from '../../../base/ids.ts';
import { maskedAddress, type Origin } from '../../../base/origin.ts';
import { newToken } from '../../../base/tokens.ts';
import type { ApplicationLookup } from '../../../core/access/application-lookup.ts';
import { record, userActor } from '../../../core/record.ts';
import type { Settings, TenantSettings } from '../../../core/settings/settings.ts';
import type { ApplicationTokens } from '../../../core/tokens/application-tokens.ts';
import type { IdTokens } from '../../../core/tokens/id-tokens.ts';
import type { Application, Session, Tenant, User } from '../../../generated/prisma/client.ts';
import { systemScope, type Database, type Transaction } from '../../../infra/db/database.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import { accessTokenSeconds, type AccessTokens } from '../../identity/sessions/access-tokens.ts';
import { absoluteEnd, isOpen } from '../../identity/sessions/lifetime.ts';
import type { SessionRefresh } from '../../identity/sessions/refresh.ts';
import {
  APPLICATION_REFRESH_KIND,
  requireOpenParent,
} from '../../identity/sessions/session-issuer.ts';
import { holdUser } from '../../identity/sessions/user-hold.ts';
import { admits } from '../applications/admission.ts';
import { needsConsent } from '../applications/application-form.ts';
import type { ClientRequest } from '../clients/client-authentication.ts';
import { OAuthError } from '../protocol/errors.ts';
import type { Issuers } from '../protocol/issuer.ts';
import type { TokenResponse } from '../token-endpoint/grant.ts';
import { claimsOf } from './claims.ts';
import { hasConsented } from './consents.ts';
import { applicationAuthorized } from './events.ts';
import { wishIn, type Access, type Scopes, type Wish } from './scopes.ts';

/** What a signed-in user has let an application have. */
export interface Authorization extends Access {
  tenant: Tenant;
  client: Application;
  /** Where the user approved. It must still be open. */
  browserSessionId: string;
  /** For another device, whose session does not end when that browser signs out. */
  standsAlone?: boolean;
  nonce?: string | null;
  /** Of the token request. It can narrow the first access token. */
  wish?: Wish;
  origin: Origin;
}

/** Tokens that are signed, and worth nothing until `store` has committed. */
export interface PreparedTokens {
  sessionId: string;
  response: TokenResponse;
  /** Holds the user, so call it first in its transaction, and spend the code after it. */
  store(tx: Transaction): Promise<void>;
}

interface Holder {
  tenant: Tenant;
  client: Application;
  session: Session;
  user: User;
  settings: TenantSettings;
}

interface Dependencies {
  database: Database;
  registry: TenantRegistry;
  settings: Settings;
  applicationLookup: ApplicationLookup;
  accessTokens: AccessTokens;
  applicationTokens: ApplicationTokens;
  idTokens: IdTokens;
  sessionRefresh: SessionRefresh;
  scopes: Scopes;
  issuers: Issuers;
}

export function invalidGrant(description = 'The grant is not valid, or no longer is.'): OAuthError {
  return new OAuthError('invalid_grant', description);
}

/** Issues every token that an application gets for a user. */
export class ApplicationSessions {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /** Signs first, so that a keyring that is down uses nothing up. A refusal is an `OAuthError`. */
  async prepare(authorization: Authorization): Promise<PreparedTokens> {
    const { tenant, client, browserSessionId, scopes, resources, origin } = authorization;
    const { parent, user, settings } = await this.#signedIn(tenant, browserSessionId);
    const now = new Date();
    const session: Session = {
      ...parent,
      id: newId('ses'),
      applicationId: client.id,
      parentId: parent.id,
      // In the list of sessions it must not look like the browser that approved it.
      ...(authorization.standsAlone && {
        parentId: null,
        ipMasked: maskedAddress(origin) ?? null,
        userAgent: origin.userAgent ?? null,
      }),
      scopes,
      resources,
      generation: 0,
      issuedAt: now,
      rotatedAt: now,
      expiresAt: absoluteEnd(parent, settings),
    };
    session.sid = session.parentId ?? session.id;
    const { id: sessionId, userId, parentId } = session;
    const response = await this.#sign({ tenant, client, session, user, settings }, authorization);
    const refreshToken = getsRefreshToken(client, scopes)
      ? newToken(APPLICATION_REFRESH_KIND, tenant.id)
      : undefined;

    return {
      sessionId,
      response: { ...response, refresh_token: refreshToken?.text },
      async store(tx) {
        await holdUser(tx, userId);
        await requireOpenParent(tx, parent.id).catch(asInvalidGrant);
        if (needsConsent(client) && !(await hasConsented(tx, userId, client.id, session)))
          throw invalidGrant('The user has withdrawn their consent.');
        await tx.session.createMany({ data: session });
        if (refreshToken) {
          await tx.refreshToken.createMany({
            data: { tenantId: tenant.id, sessionId, tokenHash: refreshToken.hash, generation: 0 },
          });
        }
        const facts = { sessionId, userId, applicationId: client.id, parentId, scopes, resources };
        await record(tx, userActor(user, origin), applicationAuthorized(facts));
      },
    };
  }

  /** The refresh grant. Rotation, grace and the answer to reuse are those of every session. */
  async refresh({ tenant, client, form, origin }: ClientRequest): Promise<TokenResponse> {
    const { registry, sessionRefresh, applicationLookup } = this.#deps;
    const located = await registry.locate(APPLICATION_REFRESH_KIND, form.require('refresh_token'));
    if (located?.tenant.id !== tenant.id) throw invalidGrant();
    const by = { applicationId: client.id, proof: form.get('device_proof'), origin };
    const { response, refreshToken } = await sessionRefresh
      .trade(located.token, by, async ({ session, account: user, settings }) => {
        if (!(await applicationLookup.standing(tenant.id, client.id, session.issuedAt)))
          throw invalidGrant();
        const holder = { tenant, client, session, user, settings };
        return { response: await this.#sign(holder, { wish: wishIn(form) }) };
      })
      .catch(asInvalidGrant);
    return { ...response, refresh_token: refreshToken };
  }

  #signedIn(
    tenant: Tenant,
    id: string,
  ): Promise<{ parent: Session; user: User; settings: TenantSettings }> {
    return this.#deps.database.inTenant(systemScope(tenant.id), async (tx) => {
      const parent = await tx.session.findFirst({
        where: { id, applicationId: null, deviceId: null },
      });
      const user = parent && (await tx.user.findFirst({ where: { id: parent.userId } }));
      const settings = await this.#deps.settings.read(tx);
      if (!user || !isOpen(parent, user) || hasPassed(absoluteEnd(parent, settings)))
        throw invalidGrant('The user is no longer signed in.');
      return { parent, user, settings };
    });
  }

  async #sign(
    holder: Holder,
    { wish, nonce }: Pick<Authorization, 'wish' | 'nonce'>,
  ): Promise<TokenResponse> {
    const { accessTokens, applicationTokens, idTokens } = this.#deps;
    const { tenant, client, session, user, settings } = holder;
    const { scopes, resource } = await this.#deps.scopes.narrow(tenant, client, session, wish);
    const claims = await this.#claimsIfAdmitted(holder, scopes);
    const addressed = { subject: user.id, clientId: client.clientId };
    const { accessToken, expiresIn } =
      client.firstParty && !resource
        ? await accessTokens.issue(session, user, settings)
        : await applicationTokens.issue(tenant, {
            ...addressed,
            audience: resource ?? this.#deps.issuers.of(tenant),
            scopes,
            session,
            lifetimeSeconds: accessTokenSeconds(session, settings, epochSeconds(new Date())),
          });
    const idToken = scopes.includes('openid')
      ? await idTokens.issue(tenant, {
          ...addressed,
          session: { ...session, id: session.sid ?? session.id },
          nonce,
          accessToken,
          claims,
        })
      : undefined;
    return {
      access_token: accessToken,
      token_type: 'Bearer',
      expires_in: expiresIn,
      scope: scopes.join(' ') || undefined,
      id_token: idToken,
    };
  }

  #claimsIfAdmitted({ tenant, client, user }: Holder, scopes: string[]): Promise<JWTPayload> {
    return this.#deps.database.inTenant(systemScope(tenant.id), async (tx) => {
      if (!(await admits(tx, client.id, user.id)))
        throw invalidGrant('The user may not use this application.');
      return scopes.includes('openid') ? claimsOf(tx, user, scopes) : {};
    });
  }
}

/** `offline_access` is OpenID Connect's way to ask. A plain OAuth client has none. */
function getsRefreshToken(client: Application, scopes: string[]): boolean {
  return (
    client.grantTypes.includes('refresh_token') &&
    (scopes.includes('offline_access') || !scopes.includes('openid'))
  );
}

function asInvalidGrant(error: unknown): never {
  const isRefusal =
    error instanceof IamError && ['INVALID_TOKEN', 'INVALID_PROOF'].includes(error.code);
  throw isRefusal ? invalidGrant() : error;
}
