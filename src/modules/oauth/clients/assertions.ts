import {
  createLocalJWKSet,
  createRemoteJWKSet,
  customFetch,
  errors,
  jwtVerify,
  type JSONWebKeySet,
  type JWTPayload,
  type JWTVerifyGetKey,
  type JWTVerifyOptions,
} from 'jose';
import { LRUCache } from 'lru-cache';
import { epochSeconds, HOUR, MINUTE } from '../../../base/clock.ts';
import { sha256 } from '../../../base/tokens.ts';
import type { Application } from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import type { GuardedHttp } from '../../../infra/http/guarded-http.ts';
import { ASSERTION_ALGORITHMS } from '../protocol/vocabulary.ts';

const CLOCK_TOLERANCE = MINUTE;
const LONGEST_LIFE = HOUR;

interface Dependencies {
  database: Database;
  http: GuardedHttp;
}

/** Checks `private_key_jwt` (RFC 7523). */
export class ClientAssertions {
  readonly #deps: Dependencies;
  readonly #remoteKeys = new LRUCache<string, JWTVerifyGetKey>({ max: 2000 });

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /** Whether the client signed it for one of the audiences. That is true of an assertion only once. */
  async spend(
    tenantId: string,
    client: Application,
    assertion: string,
    audience: string[],
  ): Promise<boolean> {
    const keys = this.#keysOf(client);
    const options = {
      issuer: client.clientId,
      subject: client.clientId,
      algorithms: ASSERTION_ALGORITHMS,
      clockTolerance: CLOCK_TOLERANCE,
    };
    const { jti, exp, aud } = (keys && (await verified(assertion, keys, options))) ?? {};
    // With another audience beside ours, that other server could present it here.
    const isOurs = aud?.length && [aud].flat().every((named) => audience.includes(named));
    if (!isOurs || !jti || typeof jti !== 'string' || !exp) return false;
    if (exp > epochSeconds(new Date()) + LONGEST_LIFE + CLOCK_TOLERANCE) return false;

    const digest = sha256(`client assertion ${client.id} ${jti}`);
    const expiresAt = new Date((exp + 2 * CLOCK_TOLERANCE) * 1000);
    const inserted = await this.#deps.database.inTenant(
      systemScope(tenantId),
      (tx) => tx.$executeRaw`
        INSERT INTO spent_nonces VALUES (${tenantId}, ${digest}, ${expiresAt}) ON CONFLICT DO NOTHING`,
    );
    return inserted > 0;
  }

  #keysOf({ jwks, jwksUri }: Application): JWTVerifyGetKey | undefined {
    if (jwks) return createLocalJWKSet(jwks as unknown as JSONWebKeySet);
    if (!jwksUri) return undefined;
    const keys =
      this.#remoteKeys.get(jwksUri) ??
      createRemoteJWKSet(new URL(jwksUri), { [customFetch]: this.#deps.http.fetch });
    this.#remoteKeys.set(jwksUri, keys);
    return keys;
  }
}

/** An assertion without `kid` may fit several keys, and each is then tried. */
async function verified(
  assertion: string,
  keys: JWTVerifyGetKey,
  options: JWTVerifyOptions,
): Promise<JWTPayload | undefined> {
  try {
    return (await jwtVerify(assertion, keys, options)).payload;
  } catch (error) {
    if (!(error instanceof errors.JWKSMultipleMatchingKeys)) return undefined;
    for await (const key of error) {
      const payload = await verified(assertion, () => key, options);
      if (payload) return payload;
    }
    return undefined;
  }
}
