import { hasPassed } from '../../../base/clock.ts';
import { newId } from '../../../base/ids.ts';
import type { Origin } from '../../../base/origin.ts';
import { record, userActor } from '../../../core/record.ts';
import type { Settings } from '../../../core/settings/settings.ts';
import type { IdTokens } from '../../../core/tokens/id-tokens.ts';
import type { Tenant } from '../../../generated/prisma/client.ts';
import { systemScope, type Database, type Transaction } from '../../../infra/db/database.ts';
import type { SignIn } from '../../authentication/sign-in/sign-in.ts';
import type { BrowserSession } from '../../identity/sessions/browser-sessions.ts';
import { sessionCreated } from '../../identity/sessions/events.ts';
import { spendNonce } from '../../identity/sessions/nonces.ts';
import { revokeSessions } from '../../identity/sessions/revocation.ts';
import { passChildrenOn } from '../../identity/sessions/session-issuer.ts';
import { holdUser } from '../../identity/sessions/user-hold.ts';
import { admits } from '../applications/admission.ts';
import { isPublic, needsConsent } from '../applications/application-form.ts';
import type { Clients } from '../clients/clients.ts';
import { OAuthError } from '../protocol/errors.ts';
import type { Issuers } from '../protocol/issuer.ts';
import { Parameters } from '../protocol/parameters.ts';
import { hasConsented } from '../sessions/consents.ts';
import { wishIn, type Access, type Scopes } from '../sessions/scopes.ts';
import { createCode } from './codes.ts';
import { readTarget, readTerms, type Target, type Terms } from './request.ts';
import { standingOf } from './sign-in-rules.ts';
import { expiryOf, newTicket, type Ticket, type Tickets } from './tickets.ts';

/** A request that has passed every check which needs no user. */
export interface AuthorizationRequest extends Target, Terms {
  tenant: Tenant;
  ticket: Ticket;
  access: Access;
}

/** The authorization response, with a code or an error. */
export interface Answer {
  kind: 'answer';
  redirectUri: string;
  isFormPost: boolean;
  parameters: Record<string, string>;
  /** Anyone could have registered the address, and no user has chosen to go there (RFC 9700, 4.11.2). */
  isUnvouched: boolean;
  /** The browser is not to stay signed in. */
  endsCookie?: boolean;
}

/** The user is needed on one of the hosted pages. */
export interface Detour {
  kind: 'detour';
  page: 'login' | 'consent';
  query: Record<string, string | undefined>;
}

interface Dependencies {
  database: Database;
  settings: Settings;
  idTokens: IdTokens;
  signIn: SignIn;
  issuers: Issuers;
  clients: Clients;
  scopes: Scopes;
  tickets: Tickets;
}

/** Decides on authorization requests. It signs nobody in: only a session that `SignIn` made counts. */
export class Authorizer {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /** Rejects if the client or its redirect URI is unknown. Any other fault is an answer for the client. */
  async check(
    tenant: Tenant,
    parameters: Parameters,
    known?: Ticket,
  ): Promise<AuthorizationRequest | Answer> {
    const target = await readTarget(this.#deps.clients, tenant, parameters);
    const issuer = known?.issuer ?? this.#deps.issuers.of(tenant);
    try {
      const terms = readTerms(target, parameters);
      const access = await this.#deps.scopes.resolve(tenant, target.client, wishIn(parameters));
      const ticket =
        known ?? newTicket(issuer, parameters, await this.#hinted(tenant, target, parameters));
      return { ...target, ...terms, tenant, ticket, access };
    } catch (error) {
      if (!(error instanceof OAuthError)) throw error;
      return this.#answer({ ...target, ticket: { issuer } }, error.body);
    }
  }

  /** Checks the request of a ticket again, since the client may have changed. An old one starts afresh. */
  resume(tenant: Tenant, text: string): Promise<AuthorizationRequest | Answer> {
    const ticket = this.#deps.tickets.read(tenant, text);
    if (!ticket) throw new OAuthError('invalid_request', 'The link is damaged. Sign in again.');
    const current = hasPassed(expiryOf(ticket)) ? afresh(ticket) : ticket;
    return this.check(tenant, new Parameters(ticket.parameters), current);
  }

  async decide(
    request: AuthorizationRequest,
    browser: BrowserSession | undefined,
    origin: Origin,
  ): Promise<Answer | Detour> {
    const { tenant, ticket, prompts } = request;
    if (!browser?.isLive) return this.#signIn(request, false);
    const { database, signIn } = this.#deps;
    const isBehindRules = await database.inTenant(systemScope(tenant.id), (tx) =>
      signIn.isBehindRules(tx, browser.user, browser.session, browser.settings),
    );
    const standing = standingOf({ ...browser, isBehindRules }, request, ticket);
    if (standing === 'must_sign_in') return this.#signIn(request, true);
    if (standing === 'signed_in' && prompts.includes('select_account') && !ticket.wasAsked)
      return this.#signIn(request, false);

    const outcome = await database.inTenant(systemScope(tenant.id), async (tx) => {
      const refusal =
        standing === 'failed'
          ? new OAuthError('login_required', 'The sign-in is too old, or of another user.')
          : await refusalOf(tx, request, browser);
      if (!refusal && (await mustAsk(tx, request, browser))) return this.#consent(request);
      // Otherwise the browser's history would hold a way past `prompt=login` and the consent page.
      if (!(await spendNonce(tx, `authorization ${ticket.id}`, expiryOf(ticket)))) return undefined;

      const { staySignedIn } = browser.settings;
      const sessionId = staySignedIn ? browser.session.id : await handOver(tx, browser, origin);
      const parameters = refusal?.body ?? { code: await codeFor(tx, request, browser, sessionId) };
      const answer = this.#answer(request, parameters);
      const isUnvouched = answer.isUnvouched && answerOf(request, browser) === undefined;
      return { ...answer, isUnvouched, endsCookie: !staySignedIn };
    });
    return outcome ?? this.decide({ ...request, ticket: afresh(ticket) }, browser, origin);
  }

  async #signIn(request: AuthorizationRequest, isAgain: boolean): Promise<Answer | Detour> {
    const { tenant, ticket, prompts, maxAge } = request;
    if (prompts.includes('none')) {
      const error = new OAuthError('login_required', 'The user has to sign in.');
      return this.#answer(request, error.body);
    }
    // The page passes it on to an identity provider, whose own session may be old or someone else's.
    const isFresh =
      isAgain ||
      prompts.includes('login') ||
      maxAge !== undefined ||
      !(await this.#deps.settings.of(tenant.id)).staySignedIn;
    const query = {
      ...this.#queryOf(request, { ...ticket, wasAsked: true }),
      prompt: isFresh ? 'login' : prompts.find((prompt) => prompt === 'select_account'),
      login_hint: ticket.parameters.login_hint?.[0],
    };
    return { kind: 'detour', page: 'login', query };
  }

  #consent(request: AuthorizationRequest): Answer | Detour {
    if (!request.prompts.includes('none'))
      return { kind: 'detour', page: 'consent', query: this.#queryOf(request, request.ticket) };
    const error = new OAuthError('consent_required', 'The user has to allow this.');
    return this.#answer(request, error.body);
  }

  #queryOf({ tenant }: AuthorizationRequest, ticket: Ticket): Detour['query'] {
    return {
      authorization: this.#deps.tickets.write(tenant, ticket),
      ui_locales: ticket.parameters.ui_locales?.[0],
    };
  }

  #answer(
    target: Target & { ticket: Pick<Ticket, 'issuer'> },
    outcome: Record<string, string>,
  ): Answer {
    const { ticket, client, redirectUri, isFormPost, state } = target;
    return {
      kind: 'answer',
      redirectUri,
      isFormPost,
      parameters: { ...outcome, ...(state && { state }), iss: ticket.issuer },
      isUnvouched: 'error' in outcome && needsConsent(client) && /^https:/i.test(redirectUri),
    };
  }

  async #hinted(
    tenant: Tenant,
    target: Target,
    parameters: Parameters,
  ): Promise<string | undefined> {
    const token = parameters.get('id_token_hint');
    if (!token) return undefined;
    const hint = await this.#deps.idTokens.readHint(tenant, token);
    if (hint?.clientId === target.client.clientId) return hint.sub;
    throw new OAuthError('invalid_request', 'The id_token_hint is no ID token of this client.');
  }
}

function afresh({ issuer, parameters, expectedUserId }: Ticket): Ticket {
  return newTicket(issuer, new Parameters(parameters), expectedUserId);
}

function answerOf({ ticket }: AuthorizationRequest, browser: BrowserSession): boolean | undefined {
  return ticket.answer?.sessionId === browser.session.id ? ticket.answer.allows : undefined;
}

async function refusalOf(
  tx: Transaction,
  request: AuthorizationRequest,
  browser: BrowserSession,
): Promise<OAuthError | undefined> {
  if (answerOf(request, browser) === false)
    return new OAuthError('access_denied', 'The user did not allow this.');
  if (await admits(tx, request.client.id, browser.user.id)) return undefined;
  return new OAuthError('access_denied', 'The user may not use this application.');
}

async function mustAsk(
  tx: Transaction,
  request: AuthorizationRequest,
  browser: BrowserSession,
): Promise<boolean> {
  const { client, access, prompts, redirectUri } = request;
  if (!needsConsent(client)) return false;
  if (!(await hasConsented(tx, browser.user.id, client.id, access))) return true;
  // Any program on the machine can pose as a public client that returns to it (RFC 8252, 8.6).
  const mayBePosed = isPublic(client) && !/^https:/i.test(redirectUri);
  return (mayBePosed || prompts.includes('consent')) && !answerOf(request, browser);
}

function codeFor(
  tx: Transaction,
  { tenant, client, ticket, access, nonce, codeChallenge }: AuthorizationRequest,
  { user }: BrowserSession,
  browserSessionId: string,
): Promise<string> {
  return createCode(tx, {
    ...access,
    tenantId: tenant.id,
    userId: user.id,
    applicationId: client.id,
    browserSessionId,
    redirectUri: ticket.parameters.redirect_uri?.[0] ?? null,
    nonce: nonce ?? null,
    codeChallenge: codeChallenge ?? null,
  });
}

/**
 * On a shared computer the sign-in moves to a session that no token names, so that nothing in the
 * browser works afterwards. Returns the id of what is left, which is ended if the original was.
 */
async function handOver(
  tx: Transaction,
  { session, user }: BrowserSession,
  origin: Origin,
): Promise<string> {
  const actor = userActor(user, origin);
  const copy = { ...session, id: newId('ses') };
  await holdUser(tx, user.id);
  await passChildrenOn(tx, session, copy);
  if ((await revokeSessions(tx, actor, { id: session.id }, 'handed_over')) === 0) return session.id;
  await tx.session.createMany({ data: copy });
  await record(tx, actor, sessionCreated({ sessionId: copy.id, userId: user.id, amr: copy.amr }));
  return copy.id;
}
