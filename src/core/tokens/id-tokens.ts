import type { JWTPayload } from 'jose';
import { z } from 'zod';
import { DAY, epochSeconds, HOUR, MINUTE } from '../../base/clock.ts';
import { newId } from '../../base/ids.ts';
import { sha256 } from '../../base/tokens.ts';
import type { Infrastructure } from '../../infra/infrastructure.ts';
import { isIssuerOf, issuerOf, type IssuingTenant } from './issuer.ts';
import { sessionClaims, type SignedInSession } from './session-claims.ts';

const ID_TOKEN_TYPE = 'JWT';
/** Some proxies end their own session when the ID token expires. */
const ID_TOKEN_SECONDS = HOUR;
const LOGOUT_TOKEN_SECONDS = 2 * MINUTE;
const LOGOUT_EVENT = 'http://schemas.openid.net/event/backchannel-logout';
/** A hint proves only who once signed in where, so it is read for as long as its key is published. */
const HINT_GRACE_SECONDS = 3650 * DAY;

const hintClaims = z.object({ iss: z.string(), sub: z.string(), aud: z.string(), sid: z.string() });

interface Addressed {
  subject: string;
  clientId: string;
}

export interface Authentication extends Addressed {
  session: SignedInSession;
  nonce?: string | null;
  /** The access token of the same answer, for `at_hash`. */
  accessToken?: string;
  /** The claims of the granted scopes. They replace none of the others. */
  claims?: JWTPayload;
}

type Dependencies = Pick<Infrastructure, 'config' | 'idTokenSigner'>;

/** ID tokens and logout tokens. Their keys sign nothing that opens an API. */
export class IdTokens {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  issue(tenant: IssuingTenant, authentication: Authentication): Promise<string> {
    const { claims, session, nonce, accessToken } = authentication;
    return this.#deps.idTokenSigner.sign(ID_TOKEN_TYPE, {
      ...claims,
      ...sessionClaims(session),
      ...this.#envelope(tenant, authentication, ID_TOKEN_SECONDS),
      tid: tenant.id,
      nonce: nonce ?? undefined,
      at_hash: accessToken && sha256(accessToken).subarray(0, 16).toString('base64url'),
    });
  }

  /** It is short-lived, so sign one for each attempt to deliver it. */
  logoutToken(tenant: IssuingTenant, ended: Addressed & { sessionId: string }): Promise<string> {
    return this.#deps.idTokenSigner.sign('logout+jwt', {
      ...this.#envelope(tenant, ended, LOGOUT_TOKEN_SECONDS),
      sid: ended.sessionId,
      events: { [LOGOUT_EVENT]: {} },
    });
  }

  /** Reads an `id_token_hint`: an ID token of this tenant, which may have expired. */
  async readHint(
    tenant: IssuingTenant,
    token: string,
  ): Promise<{ sub: string; clientId: string; sid: string } | undefined> {
    const { data } = hintClaims.safeParse(
      await this.#deps.idTokenSigner.verify(token, {
        type: ID_TOKEN_TYPE,
        issuer: null,
        audience: null,
        graceSeconds: HINT_GRACE_SECONDS,
      }),
    );
    if (!data || !isIssuerOf(this.#deps.config, tenant, data.iss)) return undefined;
    return { sub: data.sub, clientId: data.aud, sid: data.sid };
  }

  #envelope(tenant: IssuingTenant, { subject, clientId }: Addressed, seconds: number): JWTPayload {
    const now = epochSeconds(new Date());
    return {
      iss: issuerOf(this.#deps.config, tenant),
      aud: clientId,
      sub: subject,
      jti: newId('jti'),
      iat: now,
      exp: now + seconds,
    };
  }
}
