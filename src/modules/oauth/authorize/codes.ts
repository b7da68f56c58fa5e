import { hasPassed, MINUTE, secondsAfter, secondsFromNow } from '../../../base/clock.ts';
import { newToken } from '../../../base/tokens.ts';
import type { ApplicationLookup } from '../../../core/access/application-lookup.ts';
import { anonymousActor } from '../../../core/record.ts';
import { everyReasonBut, type WayIn } from '../../../core/ways-in.ts';
import type { AuthorizationCode } from '../../../generated/prisma/client.ts';
import { systemScope, type Database, type Transaction } from '../../../infra/db/database.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import { challengeOf } from '../../authentication/sign-in-codes/pkce.ts';
import { revokeSessions } from '../../identity/sessions/revocation.ts';
import type { ClientRequest } from '../clients/client-authentication.ts';
import { OAuthError } from '../protocol/errors.ts';
import { invalidGrant, type ApplicationSessions } from '../sessions/application-sessions.ts';
import type { Grant, TokenResponse } from '../token-endpoint/grant.ts';

/** No release takes this kind for a sign-in code. */
const CODE_KIND = 'iamac';
const LIFETIME_SECONDS = MINUTE;

export async function createCode(
  tx: Transaction,
  terms: Omit<AuthorizationCode, 'tokenHash' | 'sessionId' | 'expiresAt'>,
): Promise<string> {
  const code = newToken(CODE_KIND, terms.tenantId);
  await tx.authorizationCode.createMany({
    data: { ...terms, tokenHash: code.hash, expiresAt: secondsFromNow(LIFETIME_SECONDS) },
  });
  return code.text;
}

export const AUTHORIZATION_CODES: WayIn = {
  name: 'Authorization codes',
  tables: ['iam_authorization_codes'],
  endedBy: everyReasonBut('address_changed'),
  end: (tx, { userId }) => tx.authorizationCode.deleteMany({ where: { userId } }),
};

interface Dependencies {
  database: Database;
  registry: TenantRegistry;
  applicationLookup: ApplicationLookup;
  applicationSessions: ApplicationSessions;
}

/** Rolls back the session of an exchange that another has overtaken. */
class SpentMeanwhile extends Error {}

export class CodeGrant implements Grant {
  readonly type = 'authorization_code';
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async exchange(request: ClientRequest): Promise<TokenResponse> {
    const { database, applicationLookup, applicationSessions } = this.#deps;
    const { tenant, client, form, origin } = request;
    const code = await this.#ownCode(request);
    if (code.sessionId) return this.#refuseReuse(request, code.sessionId);
    const issuedAt = secondsAfter(code.expiresAt, -LIFETIME_SECONDS);
    if (hasPassed(code.expiresAt)) throw invalidGrant('The code has expired.');
    if (!(await applicationLookup.standing(tenant.id, client.id, issuedAt))) throw invalidGrant();

    const wish = { resources: form.all('resource') };
    const tokens = await applicationSessions.prepare({ ...code, tenant, client, wish, origin });
    try {
      await database.inTenant(systemScope(tenant.id), async (tx) => {
        await tokens.store(tx);
        const { count } = await tx.authorizationCode.updateMany({
          where: { tokenHash: code.tokenHash, sessionId: null },
          data: { sessionId: tokens.sessionId },
        });
        if (count === 0) throw new SpentMeanwhile();
      });
    } catch (error) {
      if (!(error instanceof SpentMeanwhile)) throw error;
      return this.#refuseReuse(request, (await this.#ownCode(request)).sessionId);
    }
    return tokens.response;
  }

  /** A request that fails here uses nothing up and ends nothing, so whoever saw a code cannot spoil it. */
  async #ownCode({ tenant, client, form }: ClientRequest): Promise<AuthorizationCode> {
    const located = await this.#deps.registry.locate(CODE_KIND, form.require('code'));
    if (located?.tenant.id !== tenant.id) throw invalidGrant();
    const code = await this.#deps.database.inTenant(systemScope(tenant.id), (tx) =>
      tx.authorizationCode.findFirst({
        where: { tokenHash: located.token.hash, applicationId: client.id },
      }),
    );
    if (!code) throw invalidGrant();

    // OAuth 2.1 drops the parameter, since PKCE does its work.
    const mustRepeat = code.redirectUri && !code.codeChallenge;
    const redirectUri = mustRepeat ? form.require('redirect_uri') : form.get('redirect_uri');
    const expected = code.redirectUri ? [code.redirectUri] : client.redirectUris;
    if (redirectUri && !expected.includes(redirectUri))
      throw invalidGrant('The redirect_uri is not that of the authorization request.');
    const verifier = form.get('code_verifier');
    const challenge = verifier ? challengeOf(verifier) : null;
    if (challenge === '')
      throw new OAuthError('invalid_request', 'A code_verifier is 43 to 128 URL-safe characters.');
    // A verifier without a challenge means that someone took the challenge out of the request.
    if (challenge !== code.codeChallenge)
      throw invalidGrant('The code_verifier does not match the authorization request.');
    return code;
  }

  async #refuseReuse({ tenant, origin }: ClientRequest, id: string | null): Promise<never> {
    if (id) {
      await this.#deps.database.inTenant(systemScope(tenant.id), (tx) =>
        revokeSessions(tx, anonymousActor(origin), { id }, 'code_reuse'),
      );
    }
    throw invalidGrant('The code was used already.');
  }
}
