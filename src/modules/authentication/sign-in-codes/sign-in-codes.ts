import { z } from 'zod';
import { invalidToken } from '../../../base/errors.ts';
import { parseInput } from '../../../base/input.ts';
import { sha256 } from '../../../base/tokens.ts';
import { forbidden } from '../../../core/access/authority.ts';
import type { Caller } from '../../../core/access/caller.ts';
import type { Proof } from '../../../core/proof.ts';
import { record } from '../../../core/record.ts';
import type { Settings } from '../../../core/settings/settings.ts';
import type { CreateSignInCodeInput, ExchangeSignInCodeInput } from '../../../generated/graphql.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import { absoluteEnd, openSessions } from '../../identity/sessions/lifetime.ts';
import { revokeSessions } from '../../identity/sessions/revocation.ts';
import { holdSession } from '../../identity/sessions/user-hold.ts';
import { CODE_KIND, createCode } from './code-records.ts';
import { codeCreated } from './events.ts';
import { challengeOf, clientState, codeChallenge } from './pkce.ts';
import { withParameters, type Redirects } from './redirects.ts';

const codeRequest = z.object({ codeChallenge, state: clientState.nullish() });

interface Dependencies {
  database: Database;
  registry: TenantRegistry;
  settings: Settings;
  redirects: Redirects;
}

/** One-time codes, which carry a sign-in through a redirect so that no token has to. */
export class SignInCodes {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /**
   * Returns where to send the browser. The refresh token is asked for because every subgraph sees
   * access tokens, and none of them may turn one into a session.
   */
  async create(caller: Caller, input: CreateSignInCodeInput): Promise<string> {
    const { database, settings, redirects } = this.#deps;
    const { user, actor } = caller;
    if (caller.requireOwnSession().deviceId) {
      throw forbidden('A session that is bound to a device cannot be passed on.');
    }
    if (caller.requireOwnSession().applicationId) {
      throw forbidden('The session of an application cannot be passed on.');
    }
    const { codeChallenge, state } = parseInput(codeRequest, input);
    await redirects.require(user.tenantId, input.redirectUri);

    const code = await database.inTenant(systemScope(user.tenantId), async (tx) => {
      const session = await holdSession(tx, caller);
      const { id: sessionId, generation, amr, authenticatedAt } = session;
      const tokenHash = sha256(input.refreshToken);
      const current = await tx.refreshToken.count({ where: { tokenHash, sessionId, generation } });
      if (current === 0) throw invalidToken();

      const [redirectUri = ''] = input.redirectUri.split('?');
      await record(tx, actor, codeCreated({ sessionId, userId: user.id, redirectUri }));
      if (input.endSession) await revokeSessions(tx, actor, { id: sessionId }, 'handed_over');
      const notAfter = absoluteEnd(session, await settings.read(tx));
      const proof = { user, method: 'session', amr, authenticatedAt, notAfter } as const;
      return createCode(tx, proof, codeChallenge, input.endSession ? undefined : sessionId);
    });
    return withParameters(input.redirectUri, { code, state });
  }

  /** A wrong verifier uses nothing up, so whoever saw the code cannot spoil it. */
  async prove({ code, codeVerifier }: ExchangeSignInCodeInput): Promise<Proof> {
    const { database, registry, settings } = this.#deps;
    const token = (await registry.locate(CODE_KIND, code))?.token;
    if (!token) throw invalidToken();
    const usable = {
      tokenHash: token.hash,
      codeChallenge: challengeOf(codeVerifier),
      expiresAt: { gt: new Date() },
    };
    const found = await database.inTenant(systemScope(token.tenantId), (tx) =>
      tx.signInCode.findFirst({ where: usable, include: { user: true } }),
    );
    if (!found || found.securityEpoch !== found.user.securityEpoch) throw invalidToken();

    const { user, amr, authenticatedAt, sessionId } = found;
    return {
      user,
      method: found.method,
      amr,
      authenticatedAt,
      notAfter: found.notAfter ?? undefined,
      async spend(tx) {
        const { count } = await tx.signInCode.deleteMany({ where: usable });
        if (count === 0) throw invalidToken();
        if (!sessionId) return;
        const where = { id: sessionId, ...openSessions(await settings.read(tx)) };
        if ((await tx.session.count({ where })) === 0) throw invalidToken();
      },
    };
  }
}
