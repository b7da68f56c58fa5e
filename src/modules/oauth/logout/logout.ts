import type { Origin } from '../../../base/origin.ts';
import { anonymousActor, userActor } from '../../../core/record.ts';
import type { IdTokens } from '../../../core/tokens/id-tokens.ts';
import type { Tenant } from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import type { BrowserSession } from '../../identity/sessions/browser-sessions.ts';
import { revokeSessions } from '../../identity/sessions/revocation.ts';
import { holdUser } from '../../identity/sessions/user-hold.ts';
import { needsConsent } from '../applications/application-form.ts';
import { matchesRedirectUri } from '../applications/redirect-uris.ts';
import type { Clients } from '../clients/clients.ts';
import { OAuthError } from '../protocol/errors.ts';
import type { Parameters } from '../protocol/parameters.ts';

export interface LogoutRequest {
  tenant: Tenant;
  hint?: { sub: string; sid: string };
  /** Registered for the client. */
  redirectUri?: string;
  state?: string;
  /** As in `Answer`: anyone could have registered the address. */
  isUnvouched: boolean;
}

interface Dependencies {
  database: Database;
  idTokens: IdTokens;
  clients: Clients;
}

/** Logout that an application begins. */
export class Logout {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async check(tenant: Tenant, parameters: Parameters): Promise<LogoutRequest> {
    const { idTokens, clients } = this.#deps;
    const token = parameters.get('id_token_hint');
    const hint = token ? await idTokens.readHint(tenant, token) : undefined;
    if (token && !hint) throw invalidRequest('The id_token_hint is no ID token of this tenant.');
    const clientId = parameters.get('client_id') ?? hint?.clientId;
    if (hint && clientId !== hint.clientId)
      throw invalidRequest('The id_token_hint is of another client.');

    const client = clientId ? await clients.find(tenant, clientId) : undefined;
    if (clientId && !client && !hint)
      throw new OAuthError('invalid_client', 'The client is unknown.', { status: 400 });
    const wanted = parameters.get('post_logout_redirect_uri');
    if (client && wanted && !matchesRedirectUri(client, client.postLogoutRedirectUris, wanted))
      throw invalidRequest('The client has not registered this post_logout_redirect_uri.');
    return {
      tenant,
      hint,
      // With no client to check the address against, the user is signed out and stays here.
      redirectUri: client && wanted,
      state: parameters.get('state'),
      isUnvouched: client !== undefined && needsConsent(client) && !hint,
    };
  }

  /**
   * Ends the sign-in that the hint names, with all of its applications. If this browser has another,
   * it ends nothing and returns false: any site can send a browser here, so the user must be asked.
   */
  async carryOut(
    { tenant, hint }: LogoutRequest,
    browser: BrowserSession | undefined,
    origin: Origin,
  ): Promise<boolean> {
    if (!hint) return !browser;
    return this.#deps.database.inTenant(systemScope(tenant.id), async (tx) => {
      const { sub: userId, sid } = hint;
      await holdUser(tx, userId);
      // Ended ones count, since a client may revoke its token first. Their parent may be a later sign-in.
      const children = await tx.session.groupBy({ by: ['parentId'], where: { userId, sid } });
      const ids = [sid, ...children.flatMap(({ parentId }) => parentId ?? [])];
      if (browser && !ids.includes(browser.session.id)) return false;
      const actor = browser ? userActor(browser.user, origin) : anonymousActor(origin);
      await revokeSessions(tx, actor, { userId, OR: [{ id: { in: ids } }, { sid }] }, 'logout');
      return true;
    });
  }

  /** For when the user has confirmed. */
  async endBrowserSession({ session, user }: BrowserSession, origin: Origin): Promise<void> {
    await this.#deps.database.inTenant(systemScope(session.tenantId), (tx) =>
      revokeSessions(tx, userActor(user, origin), { id: session.id }, 'logout'),
    );
  }
}

function invalidRequest(description: string): OAuthError {
  return new OAuthError('invalid_request', description);
}
