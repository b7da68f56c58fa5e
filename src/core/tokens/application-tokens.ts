import type { JWTPayload } from 'jose';
import { z } from 'zod';
import { epochSeconds, MINUTE } from '../../base/clock.ts';
import { newId } from '../../base/ids.ts';
import type { Tenant } from '../../generated/prisma/client.ts';
import type { Infrastructure } from '../../infra/infrastructure.ts';
import { VerifiedTokens } from '../../infra/keys/verified-tokens.ts';
import { isIssuerOf, issuerOf, type IssuingTenant } from './issuer.ts';
import { sessionClaims, type SignedInSession } from './session-claims.ts';

const TOKEN_TYPE = 'at+jwt';
const LONGEST_SECONDS = 15 * MINUTE;

const checkedClaims = z.looseObject({
  iss: z.string(),
  aud: z.union([z.string().transform((one) => [one]), z.array(z.string())]),
  sub: z.string(),
  tid: z.string(),
  client_id: z.string(),
  scope: z.string(),
  /** A service account's token has no session. */
  sid: z.string().optional(),
  jti: z.string(),
  iat: z.number(),
  exp: z.number(),
});
export type ApplicationClaims = z.output<typeof checkedClaims>;

export interface ApplicationGrant {
  /** The user, or the service account. */
  subject: string;
  clientId: string;
  /** The APIs that may accept the token. For this service it is the tenant's issuer. */
  audience: string | string[];
  scopes: readonly string[];
  /** Shortens the 15 minutes. */
  lifetimeSeconds?: number;
  session?: SignedInSession;
  /** Further claims. They replace none of the others. */
  claims?: JWTPayload;
}

type Dependencies = Pick<Infrastructure, 'config' | 'registry' | 'applicationSigner'>;

/**
 * The access tokens of applications and service accounts (RFC 9068). They differ from a person's own
 * in keys, issuer and audience, and have no `ver`, so no verifier of those takes one for a sign-in.
 */
export class ApplicationTokens {
  readonly #deps: Dependencies;
  readonly #verified: VerifiedTokens<ApplicationClaims>;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    const expected = { type: TOKEN_TYPE, issuer: null, audience: null };
    this.#verified = new VerifiedTokens(deps.applicationSigner, expected, checkedClaims);
  }

  /** Rejects with UNAVAILABLE if `issue` would. */
  requireAvailable(): Promise<void> {
    return this.#deps.applicationSigner.requireAvailable();
  }

  async issue(
    tenant: IssuingTenant,
    grant: ApplicationGrant,
  ): Promise<{ accessToken: string; expiresIn: number }> {
    const now = epochSeconds(new Date());
    const expiresIn = Math.min(LONGEST_SECONDS, grant.lifetimeSeconds ?? LONGEST_SECONDS);
    const accessToken = await this.#deps.applicationSigner.sign(TOKEN_TYPE, {
      ...grant.claims,
      ...(grant.session && sessionClaims(grant.session)),
      iss: issuerOf(this.#deps.config, tenant),
      aud: grant.audience,
      sub: grant.subject,
      tid: tenant.id,
      client_id: grant.clientId,
      scope: grant.scopes.join(' '),
      jti: newId('jti'),
      iat: now,
      exp: now + expiresIn,
    });
    return { accessToken, expiresIn };
  }

  /**
   * Checks the signature, expiry, issuer and audience, and that the tenant is being served. Whether
   * the session and the application are still in order is for the caller to check. `audience` is by
   * default this service, and `any` admits a token for any API, as introspection must.
   */
  async verify(
    token: string,
    audience?: string,
  ): Promise<{ tenant: Tenant; claims: ApplicationClaims } | undefined> {
    const claims = await this.#verified.claimsOf(token);
    if (!claims || claims.exp <= epochSeconds(new Date())) return undefined;
    const tenant = await this.#deps.registry.findServing(claims.tid);
    if (!tenant || !isIssuerOf(this.#deps.config, tenant, claims.iss)) return undefined;
    if (audience !== 'any' && !claims.aud.includes(audience ?? claims.iss)) return undefined;
    return { tenant, claims };
  }
}
