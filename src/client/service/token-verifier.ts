import {
  createLocalJWKSet,
  createRemoteJWKSet,
  errors,
  jwtVerify,
  type JWTPayload,
  type JWTVerifyGetKey,
  type JWTVerifyOptions,
} from 'jose';
import { IamClientError } from '../request.ts';
import { reasonFor, refusal } from './refusals.ts';

const TOKEN_VERSION = 1;
const CLOCK_TOLERANCE_SECONDS = 5;
const KEYS_FRESH_MS = 60_000;
/** How long the last keys that were seen go on serving while the service cannot be reached. */
const KEYS_STALE_MS = 3_600_000;
const RETRY_MS = 5000;

export interface VerifierOptions {
  /** Where this process reaches the service. */
  url: string;
  /** The service's IAM_PUBLIC_URL, if that is not `url`. */
  issuer?: string;
  /** Its IAM_TOKEN_AUDIENCE. By default `iam`. */
  audience?: string;
  /** The name of your service. Without one, no internal token is accepted. */
  name?: string;
}

interface Claims {
  /** The user. */
  sub: string;
  /** The tenant. */
  tid: string;
  exp: number;
}

export interface AccessClaims extends Claims {
  sid: string;
  amr: string[];
  scope: string;
  auth_time: number;
}

export interface InternalClaims extends Claims {
  /** `service` when the service calls by itself, and `sub` is then `iam`. */
  kind: 'user' | 'service';
  sid?: string;
  roles: string[];
  workspace_roles: Record<string, string[]>;
}

export interface ApplicationClaims extends Claims {
  /** The user, or the service account if there is no `sid`. */
  sub: string;
  iss: string;
  client_id: string;
  /** The granted scopes, with spaces between them. */
  scope: string;
  sid?: string;
  amr?: string[];
  auth_time?: number;
}

/** Your API, as it is registered with the service. */
export interface Api {
  /** Its resource indicator, which tokens have as their audience. */
  resource: string;
  /** The slugs of the tenants that it serves. With `*` it serves all, and must keep them apart by `tid`. */
  tenant: string | readonly string[];
  /** Those that a token must have, all of them. */
  scopes?: readonly string[];
}

/** Checks tokens against cached keys. It rejects with UNAUTHENTICATED, or UNAVAILABLE if it has no keys. */
export class TokenVerifier {
  readonly url: string;
  /** The service's public URL. */
  readonly issuer: string;
  readonly #options: VerifierOptions;
  readonly #accessKeys: JWTVerifyGetKey;
  readonly #internalKeys: JWTVerifyGetKey;
  readonly #applicationKeys: JWTVerifyGetKey;

  constructor(options: VerifierOptions) {
    this.url = options.url.replace(/\/$/, '');
    this.issuer = options.issuer ?? this.url;
    this.#options = options;
    this.#accessKeys = cachedKeys(`${this.url}/.well-known/jwks.json`);
    this.#internalKeys = cachedKeys(`${this.url}/api/jwks/internal`);
    this.#applicationKeys = cachedKeys(`${this.url}/api/jwks/application`);
  }

  accessToken(token: string): Promise<AccessClaims> {
    return this.#verify(token, this.#accessKeys, 'at+jwt', this.#options.audience ?? 'iam');
  }

  async internalToken(token: string): Promise<InternalClaims> {
    const { name } = this.#options;
    if (!name) throw refusal('The verifier has no name, so it accepts no internal token.');
    return this.#verify(token, this.#internalKeys, 'internal+jwt', name);
  }

  /** The token of an application or a service account. It rejects with FORBIDDEN if a scope is missing. */
  async applicationToken(token: string, api: Api): Promise<ApplicationClaims> {
    const { resource, tenant, scopes = [] } = api;
    // Any tenant can register an API of any name, so the audience alone proves nothing.
    if (!resource || !(tenant as Api['tenant'] | undefined))
      throw new TypeError('Name the resource and the tenant of your API.');
    const claims = await verified<ApplicationClaims>(token, this.#applicationKeys, {
      typ: 'at+jwt',
      audience: spellingsOf(resource),
      issuer:
        tenant === '*'
          ? undefined
          : [tenant].flat().flatMap((slug) => hostsOf(this.issuerOf(slug))),
      algorithms: ['RS256', 'ES256', 'EdDSA'],
      requiredClaims: ['exp', 'sub', 'tid', 'iss', 'client_id', 'scope'],
    });
    if (!hostsOf(this.issuerOf('')).some((start) => claims.iss.startsWith(start)))
      throw refusal(`Its issuer is no tenant of ${this.issuer}.`);
    const granted = claims.scope.split(' ');
    const missing = scopes.filter((scope) => !granted.includes(scope));
    if (missing.length > 0)
      throw new IamClientError('FORBIDDEN', `This needs the scope ${missing.join(' ')}.`);
    return claims;
  }

  /** The OAuth issuer of the tenant with this slug. */
  issuerOf(tenant: string): string {
    return `${this.issuer}/t/${tenant}`;
  }

  async #verify<Result>(
    token: string,
    keys: JWTVerifyGetKey,
    typ: string,
    audience: string,
  ): Promise<Result> {
    const payload = await verified(token, keys, {
      typ,
      audience,
      issuer: hostsOf(this.issuer),
      algorithms: ['EdDSA', 'ES256'],
      requiredClaims: ['exp', 'sub', 'tid'],
    });
    if (payload.ver !== TOKEN_VERSION) throw refusal(`Its version is not ${TOKEN_VERSION}.`);
    return payload as Result;
  }
}

export function bearerIn(authorization: string | string[] | null | undefined): string {
  return /^Bearer +(\S+)$/i.exec(String(authorization))?.[1] ?? '';
}

async function verified<Result = JWTPayload>(
  token: string,
  keys: JWTVerifyGetKey,
  options: JWTVerifyOptions,
): Promise<Result> {
  const checks = { ...options, clockTolerance: CLOCK_TOLERANCE_SECONDS };
  const { payload } = await jwtVerify(token, keys, checks).catch((error: unknown) => {
    throw error instanceof errors.JOSEError
      ? refusal(reasonFor(error, token, options), error)
      : error;
  });
  return payload as Result;
}

/** An empty path and a single slash name the same resource. */
function spellingsOf(resource: string): string[] {
  const origin = /^https?:\/\/[^/?#]+(?=\/?$)/.exec(resource)?.[0];
  return origin ? [origin, `${origin}/`] : [resource];
}

/** A service on this machine goes by both names. */
function hostsOf(url: string): string[] {
  const loopback = /^http:\/\/(127\.0\.0\.1|localhost)(?=[:/]|$)/;
  return ['127.0.0.1', 'localhost'].map((host) => url.replace(loopback, `http://${host}`));
}

function cachedKeys(url: string): JWTVerifyGetKey {
  const remote = createRemoteJWKSet(new URL(url), {
    cacheMaxAge: KEYS_FRESH_MS,
    cooldownDuration: RETRY_MS,
  });
  let seenAt = 0;
  let failedAt = 0;
  return async (header, token) => {
    if (Date.now() - failedAt > RETRY_MS) {
      try {
        const key = await remote(header, token);
        seenAt = Date.now();
        return key;
      } catch (error) {
        const isTheToken = [errors.JWKSNoMatchingKey, errors.JWKSMultipleMatchingKeys];
        if (isTheToken.some((kind) => error instanceof kind)) throw error;
        failedAt = Date.now();
      }
    }
    const known = Date.now() - seenAt < KEYS_STALE_MS && remote.jwks();
    if (!known) throw new IamClientError('UNAVAILABLE', `The keys at ${url} cannot be read.`);
    return createLocalJWKSet(known)(header, token);
  };
}
