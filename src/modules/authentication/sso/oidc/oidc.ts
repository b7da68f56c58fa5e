import { LRUCache } from 'lru-cache';
import { MINUTE } from '../../../../base/clock.ts';
import type { SsoFinding } from '../../../../generated/graphql.ts';
import type { Config } from '../../../../infra/config/variables.ts';
import type { GuardedHttp } from '../../../../infra/http/guarded-http.ts';
import type { Secrets } from '../../../../infra/keys/secrets.ts';
import { preload } from '../../../../infra/preload.ts';
import { challengeOf } from '../../sign-in-codes/pkce.ts';
import { withParameters } from '../../sign-in-codes/redirects.ts';
import { urlOf } from '../addresses.ts';
import { namesGroups } from '../claims.ts';
import type { Connection } from '../connection-records.ts';
import { fetchDocument } from '../documents.ts';
import { ok, warning } from '../protocol.ts';
import type {
  Departure,
  Parameters,
  Protocol,
  ProviderStatement,
  Visit,
  Wishes,
} from '../protocol.ts';
import { mismatch, quote, Refusal } from '../refusal.ts';
import { ANY_DIRECTORY, discover, type Discovered } from './discovery.ts';
import type { Redeemed } from './exchange.ts';
import { isGoogle, issuerOf, scopesOf, secretContext, type OidcSettings } from './settings.ts';

/** They say nothing about the person. */
const TECHNICAL_CLAIMS =
  /^(nonce|at_hash|c_hash|s_hash|exp|iat|nbf|jti|sid|aio|rh|uti|_claim_\w+)$/;

interface Dependencies {
  config: Config;
  http: GuardedHttp;
  secrets: Secrets;
}

/** The code flow, with PKCE, state and nonce. Keys are read at each sign-in, so a new one works at once. */
export class Oidc implements Protocol {
  readonly #deps: Dependencies;
  readonly #discovered = new LRUCache<string, Discovered>({ max: 500, ttl: 10 * MINUTE * 1000 });

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async begin(connection: Connection, visit: Visit, wishes: Wishes): Promise<Departure> {
    const settings: OidcSettings = connection.settings;
    const { provider, clientId } = await this.#providerOf(settings);
    const { nonce, codeVerifier } = this.#secretsOf(visit);
    const google = isGoogle(settings);
    const url = withParameters(provider.authorization_endpoint, {
      response_type: 'code',
      client_id: clientId,
      redirect_uri: urlOf(this.#deps.config, connection, 'callback'),
      scope: scopesOf(settings).join(' '),
      state: visit.state,
      nonce,
      code_challenge: challengeOf(codeVerifier),
      code_challenge_method: 'S256',
      login_hint: wishes.loginHint,
      hd: google && settings.directories?.length === 1 ? settings.directories[0] : undefined,
      ...(wishes.fresh && { prompt: google ? 'select_account' : 'login', max_age: '0' }),
    });
    return { url };
  }

  async receive(
    connection: Connection,
    answer: Parameters,
    visit?: Visit,
  ): Promise<ProviderStatement> {
    if (!visit) throw new Refusal('unsolicited');
    const { config, http, secrets } = this.#deps;
    const settings: OidcSettings = connection.settings;
    const { sealedSecret } = settings;
    const secret =
      sealedSecret && (await secrets.unseal(sealedSecret, secretContext(connection.id)));
    await preload('openid-client');
    const { redeemCode } = await import('./exchange.ts');
    const redeemed = await redeemCode(http, {
      ...(await this.#providerOf(settings)),
      ...this.#secretsOf(visit),
      clientSecret: secret ? Buffer.from(secret).toString() : undefined,
      answer: new URL(withParameters(urlOf(config, connection, 'callback'), answer)),
      state: visit.state,
    });
    requireDirectory(settings, redeemed.idToken);
    return statementOf(settings, redeemed);
  }

  async inspect(connection: Connection): Promise<SsoFinding[]> {
    const settings: OidcSettings = connection.settings;
    this.#discovered.delete(discoveryKeyOf(settings));
    const { provider } = await this.#providerOf(settings);
    await fetchDocument(this.#deps.http, provider.jwks_uri);
    return [
      ok(`The provider ${quote(provider.issuer)} answers, and so does the address of its keys.`),
      ...(settings.sealedSecret
        ? []
        : [warning('There is no client secret. Most providers need one.')]),
    ];
  }

  async #providerOf(
    settings: OidcSettings,
  ): Promise<{ provider: Discovered; issuers: string[]; clientId: string }> {
    const issuer = issuerOf(settings);
    const { clientId, directories } = settings;
    if (!issuer || !clientId) {
      throw new Refusal('misconfigured', 'The connection needs an issuer and a client id.');
    }
    const key = discoveryKeyOf(settings);
    let provider = this.#discovered.get(key);
    if (!provider)
      this.#discovered.set(
        key,
        (provider = await discover(this.#deps.http, issuer, settings.discoveryUrl)),
      );
    const announced = provider.issuer;
    if (!announced.includes(ANY_DIRECTORY)) return { provider, issuers: [announced], clientId };
    if (!directories?.length) {
      throw new Refusal(
        'misconfigured',
        'This issuer serves every directory. Name yours in directories.',
      );
    }
    const issuers = directories.map((id) => announced.replace(ANY_DIRECTORY, () => id));
    return { provider, issuers, clientId };
  }

  /** Derived, so that a reader of the database learns neither. */
  #secretsOf({ attemptId }: Visit): { nonce: string; codeVerifier: string } {
    const derive = (purpose: string): string =>
      this.#deps.secrets.digest(purpose, attemptId).toString('base64url');
    return { nonce: derive('oidc nonce'), codeVerifier: derive('oidc verifier') };
  }
}

function discoveryKeyOf(settings: OidcSettings): string {
  return JSON.stringify([issuerOf(settings), settings.discoveryUrl]);
}

function requireDirectory(settings: OidcSettings, idToken: Redeemed['idToken']): void {
  const { directories } = settings;
  if (!directories?.length) return;
  const claim = isGoogle(settings) ? 'hd' : 'tid';
  const directory = idToken[claim];
  if (typeof directory !== 'string' || !directories.includes(directory.toLowerCase())) {
    const what = `The person’s directory (${claim})`;
    throw mismatch('wrong_directory', what, directory, directories.join(' or '));
  }
}

async function statementOf(settings: OidcSettings, redeemed: Redeemed): Promise<ProviderStatement> {
  const { idToken } = redeemed;
  // Entra's UserInfo has nothing that its token lacks.
  const isEntra =
    settings.preset === 'ENTRA' ||
    (typeof idToken.tid === 'string' && idToken.iss.includes(idToken.tid));
  const userInfo = isEntra ? {} : await redeemed.userInfo();
  const all: Record<string, unknown> = { ...userInfo, ...idToken };
  const flat = Object.entries(all).flatMap(([name, value]) =>
    TECHNICAL_CLAIMS.test(name) ? [] : flatten(name, value),
  );
  const claims = Object.fromEntries(flat.map(([name, value]) => [name, [value].flat()]));
  const elsewhere = [...Object.keys(all._claim_names ?? {}), ...(all.hasgroups ? ['groups'] : [])];
  return {
    issuer: idToken.iss,
    subject: idToken.sub,
    claims,
    lists: flat.flatMap(([name, value]) => (Array.isArray(value) ? name : [])),
    withheld: userInfo ? elsewhere : 'any',
    // Elsewhere people can often choose their own user name.
    fallbackEmail: isEntra ? (claims.upn ?? claims.preferred_username)?.[0] : undefined,
    authenticatedAt: idToken.auth_time ? idToken.auth_time * 1000 : undefined,
    usedMfa: Array.isArray(idToken.amr) && idToken.amr.includes('mfa'),
  };
}

/** Gives a nested claim a name with dots, such as `realm_access.roles`. */
function flatten(name: string, value: unknown, depth = 0): [string, string | string[]][] {
  if (value == null || depth > 3) return [];
  if (Array.isArray(value))
    return [[name, value.filter((item) => typeof item !== 'object').map(String)]];
  if (typeof value !== 'object') return [[name, [value].map(String).join()]];
  const entries = Object.entries(value);
  const nested = entries.flatMap(([key, inner]) => flatten(`${name}.${key}`, inner, depth + 1));
  // Some providers send groups or roles as the keys of an object.
  const keys = entries.flatMap(([key, inner]) => (inner === false || inner === null ? [] : key));
  return namesGroups(name) ? [[name, keys], ...nested] : nested;
}
