import { z } from 'zod';
import { hasPassed } from '../../../base/clock.ts';
import { IamError } from '../../../base/errors.ts';
import { parseInput } from '../../../base/input.ts';
import type { Origin } from '../../../base/origin.ts';
import { sha256 } from '../../../base/tokens.ts';
import type { AccessGuard } from '../../../core/access/guard/guard.ts';
import { anonymousActor, record } from '../../../core/record.ts';
import type { Settings } from '../../../core/settings/settings.ts';
import type { WaysIn } from '../../../core/ways-in.ts';
import type { SsoAttempt } from '../../../generated/prisma/client.ts';
import type { Config } from '../../../infra/config/variables.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import type { Ownership } from '../../identity/accounts/ownership.ts';
import { createCode } from '../sign-in-codes/code-records.ts';
import { clientState, codeChallenge } from '../sign-in-codes/pkce.ts';
import { withParameters, type Redirects } from '../sign-in-codes/redirects.ts';
import { syncAccount } from './account-sync.ts';
import { urlOf } from './addresses.ts';
import type { Attempts, Purpose } from './attempts.ts';
import { identify } from './claims.ts';
import { providerActor, type Connection } from './connection-records.ts';
import type { SsoTests } from './connection-tests.ts';
import { signInRefused } from './events.ts';
import { admit, proofOf } from './jit-provisioning.ts';
import type { Departure, Next, Parameters, Protocols, ProviderStatement } from './protocol.ts';
import { Refusal } from './refusal.ts';
import type { SamlSettings } from './saml/settings.ts';

const startRequest = z.object({
  redirect_uri: z.string(),
  code_challenge: codeChallenge,
  code_challenge_method: z.literal('S256').optional(),
  state: clientState.optional(),
  login_hint: z.string().max(254).optional(),
  prompt: z.literal('login').optional(),
  intent: z.literal('link').optional(),
});

/** A browser's request to one of a connection's routes. */
export interface Step {
  connection: Connection;
  parameters: Parameters;
  origin: Origin;
  /** Returns the cookie of an attempt, and removes it. */
  takeCookie(attemptId: string): string | undefined;
  setCookie(attemptId: string, value: string): void;
}

interface Dependencies {
  config: Config;
  database: Database;
  guard: AccessGuard;
  waysIn: WaysIn;
  ownership: Ownership;
  secrets: Secrets;
  settings: Settings;
  redirects: Redirects;
  protocols: Protocols;
  attempts: Attempts;
  ssoTests: SsoTests;
}

/** The way of a browser from an application to a provider and back. It ends in a code, never a session. */
export class SsoFlow {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async start(step: Step): Promise<Next> {
    const { attempts, protocols } = this.#deps;
    const { connection, parameters } = step;
    const { attempt, visit, browserSecret } = await attempts.open(
      connection,
      await this.#purposeOf(step),
    );
    return this.#refusing(step, attempt, async () => {
      await this.#requireUsable(connection, attempt);
      const wishes = { loginHint: parameters.login_hint, fresh: parameters.prompt === 'login' };
      const departure = await protocols[connection.protocol].begin(connection, visit, wishes);
      step.setCookie(attempt.id, browserSecret);
      return departure;
    });
  }

  async callback(step: Step): Promise<Next> {
    const { config, attempts, protocols } = this.#deps;
    const { connection, parameters } = step;
    const isSaml = connection.protocol === 'saml';
    const state = (isSaml ? parameters.RelayState : parameters.state) ?? '';
    const where = { connectionId: connection.id, stateHash: sha256(state) };
    const attempt = await attempts.find(connection.tenantId, where);
    return this.#refusing(step, attempt, async () => {
      if (!attempt) return this.#unasked(step);
      await this.#claim(connection, attempt, 'sent');
      if (!isSaml) requireSameBrowser(step, attempt);
      const visit = { attemptId: attempt.id, state };
      const statement = await protocols[connection.protocol].receive(connection, parameters, visit);
      if (!isSaml) return this.#conclude(step, attempt, statement);
      // The provider's POST brings no cookie, but the GET that follows does. The ticket is new,
      // so the browser that began must also be the one that brought the answer.
      const ticket = await attempts.park(attempt, 'answered', statement);
      return { url: withParameters(urlOf(config, connection, 'finish'), { ticket }) };
    });
  }

  async finish(step: Step): Promise<Next> {
    const { attempts } = this.#deps;
    const { connection, parameters } = step;
    const where = { connectionId: connection.id, ticketHash: sha256(parameters.ticket ?? '') };
    const attempt = await attempts.find(connection.tenantId, where);
    return this.#refusing(step, attempt, async () => {
      if (!attempt) throw new Refusal('unsolicited');
      await this.#claim(connection, attempt, 'answered');
      requireSameBrowser(step, attempt);
      return this.#conclude(step, attempt, await attempts.statementOf(attempt));
    });
  }

  async #purposeOf({ connection, parameters }: Step): Promise<Purpose> {
    if (parameters.test) return this.#deps.ssoTests.takeTrial(connection, parameters.test);
    const request = parseInput(startRequest, parameters);
    await this.#deps.redirects.require(connection.tenantId, request.redirect_uri, 'redirect_uri');
    return {
      redirectUri: request.redirect_uri,
      codeChallenge: request.code_challenge,
      clientState: request.state,
      wantsLink: request.intent === 'link',
    };
  }

  async #claim(
    connection: Connection,
    attempt: SsoAttempt,
    stage: 'sent' | 'answered',
  ): Promise<void> {
    if (!(await this.#deps.attempts.end(attempt, stage))) throw new Refusal('replayed');
    if (hasPassed(attempt.expiresAt)) throw new Refusal('timed_out');
    await this.#requireUsable(connection, attempt);
  }

  async #requireUsable(
    { tenantId, status, protocol }: Connection,
    attempt?: SsoAttempt,
  ): Promise<void> {
    if (attempt?.testId && status !== 'RETIRED') return;
    const { allowedMethods } = await this.#deps.settings.of(tenantId);
    if (status !== 'ACTIVE' || !allowedMethods.includes(protocol))
      throw new Refusal('connection_inactive');
  }

  /** Nothing ties such an answer to this browser, so it only has the application begin a sign-in. */
  async #unasked({ connection, parameters }: Step): Promise<Next> {
    const { protocols, redirects } = this.#deps;
    const { providerInitiatedUri: uri }: SamlSettings = connection.settings;
    if (!uri || !(await redirects.allows(connection.tenantId, uri)))
      throw new Refusal('unsolicited');
    await this.#requireUsable(connection);
    await protocols.saml.receive(connection, parameters);
    return { url: withParameters(uri, { connection: connection.id }) };
  }

  async #conclude(
    { connection, origin }: Step,
    attempt: SsoAttempt,
    statement: ProviderStatement,
  ): Promise<Next> {
    const { database, attempts, ssoTests } = this.#deps;
    if (attempt.testId) return ssoTests.conclude(connection, attempt.testId, statement);

    const scope = systemScope(connection.tenantId);
    const identity = identify(connection, statement);
    const arrival = { connection, identity, actor: providerActor(connection, origin) };
    const user = attempt.wantsLink
      ? undefined
      : await database.inTenant(scope, (tx) => admit(tx, this.#deps, arrival));
    if (!user) {
      if (!attempt.wantsLink) await this.#noteRefusal(connection, origin, 'link_required');
      return backTo(attempt, {
        error: 'link_required',
        error_description:
          'This identity is not linked to an account yet. Confirm which account is yours.',
        link: await attempts.park(attempt, 'unlinked', statement),
      });
    }
    const proof = proofOf(arrival, await syncAccount(this.#deps, arrival, user));
    const code = await database.inTenant(scope, (tx) =>
      createCode(tx, proof, attempt.codeChallenge ?? ''),
    );
    return backTo(attempt, { code });
  }

  async #refusing(
    step: Step,
    attempt: SsoAttempt | null,
    work: () => Promise<Next>,
  ): Promise<Next> {
    try {
      return await work();
    } catch (error) {
      const refusal = asRefusal(error);
      await this.#noteRefusal(step.connection, step.origin, refusal.cause);
      if (attempt?.testId)
        return this.#deps.ssoTests.conclude(step.connection, attempt.testId, refusal);
      const { parameters } = refusal;
      return attempt
        ? backTo(attempt, parameters)
        : { text: parameters.error_description, error: parameters.error, status: 400 };
    }
  }

  #noteRefusal({ id, tenantId }: Connection, origin: Origin, cause: string): Promise<void> {
    return this.#deps.database.inTenant(systemScope(tenantId), (tx) =>
      record(tx, anonymousActor(origin), signInRefused({ connectionId: id, cause })),
    );
  }
}

function requireSameBrowser(step: Step, { id, browserHash }: SsoAttempt): void {
  if (!sha256(step.takeCookie(id) ?? '').equals(browserHash)) throw new Refusal('wrong_browser');
}

function backTo({ redirectUri, clientState }: SsoAttempt, parameters: Parameters): Departure {
  return { url: withParameters(redirectUri ?? '', { ...parameters, state: clientState }) };
}

function asRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof IamError && error.code === 'QUOTA_EXCEEDED')
    return new Refusal('quota_exceeded');
  if (error instanceof IamError && error.code === 'UNAVAILABLE') return new Refusal('unavailable');
  throw error;
}
