import type { JWTPayload } from 'jose';
import type { Counter } from 'prom-client';
import { z } from 'zod';
import { epochSeconds, MINUTE } from '../../../base/clock.ts';
import { invalidInput } from '../../../base/errors.ts';
import { newId } from '../../../base/ids.ts';
import { parseInput } from '../../../base/input.ts';
import { forbidden } from '../../../core/access/authority.ts';
import type { Caller } from '../../../core/access/caller.ts';
import type { Holding } from '../../../core/access/engine.ts';
import type { Config } from '../../../infra/config/variables.ts';
import type { TokenSigner } from '../../../infra/keys/token-signer.ts';
import type { Metrics } from '../../../infra/telemetry/metrics.ts';

const TOKEN_TYPE = 'internal+jwt';
const TOKEN_VERSION = 1;
const SHORTEST = 2 * MINUTE;
const LONGEST = 5 * MINUTE;

export const serviceName = z
  .string()
  .regex(/^[a-z][a-z0-9_.-]{0,62}$/, 'must be the lower-case name of one service');

const tokenRequest = z.object({
  audience: serviceName,
  lifetimeSeconds: z.int().min(SHORTEST).max(LONGEST).nullish(),
});

export interface InternalToken {
  token: string;
  expiresIn: number;
}

interface Dependencies {
  config: Pick<Config, 'IAM_PUBLIC_URL' | 'IAM_TOKEN_AUDIENCE' | 'IAM_INTERNAL_TOKENS'>;
  internalSigner: TokenSigner;
  metrics: Metrics;
}

/** Tokens between services. They differ from access tokens in keys, type and audience. */
export class InternalTokens {
  readonly #deps: Dependencies;
  readonly #issued: Counter<'kind'>;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.#issued = deps.metrics.counter('internal_tokens_total', 'Internal tokens issued.', [
      'kind',
    ]);
  }

  /** Only for a session: the token carries all of the user's roles, which a key's scopes do not. */
  exchange(caller: Caller, input: unknown): Promise<InternalToken> {
    if (!this.#deps.config.IAM_INTERNAL_TOKENS)
      throw forbidden('Internal tokens are switched off by IAM_INTERNAL_TOKENS.');
    const session = caller.requireOwnSession();
    const { audience, lifetimeSeconds } = parseInput(tokenRequest, input);
    if (audience === this.#deps.config.IAM_TOKEN_AUDIENCE) {
      throw invalidInput('audience', 'This is the audience of access tokens. Name one service.');
    }
    return this.#sign('user', lifetimeSeconds ?? SHORTEST, {
      aud: audience,
      sub: caller.user.id,
      tid: caller.tenantId,
      sid: session.id,
      ...roleClaims(caller.identity.grants.subject.holdings),
    });
  }

  /** For a call that this service makes by itself about a tenant. No client can ask for one. */
  forService(audience: string, tenantId: string): Promise<InternalToken> {
    return this.#sign('service', SHORTEST, {
      aud: audience,
      sub: 'iam',
      tid: tenantId,
      ...roleClaims([]),
    });
  }

  async #sign(
    kind: 'user' | 'service',
    expiresIn: number,
    claims: JWTPayload,
  ): Promise<InternalToken> {
    const { internalSigner, config } = this.#deps;
    const now = epochSeconds(new Date());
    const token = await internalSigner.sign(TOKEN_TYPE, {
      iss: config.IAM_PUBLIC_URL,
      ...claims,
      kind,
      ver: TOKEN_VERSION,
      jti: newId('jti'),
      iat: now,
      exp: now + expiresIn,
    });
    this.#issued.inc({ kind });
    return { token, expiresIn };
  }
}

export function roleClaims(holdings: readonly Holding[]): JWTPayload {
  const { organisation = [], ...workspaces } = Object.groupBy(
    holdings,
    ({ workspaceId }) => workspaceId ?? 'organisation',
  );
  const names = (held: Holding[] = []): string[] =>
    [...new Set(held.map(({ role }) => role))].sort();
  return {
    roles: names(organisation),
    workspace_roles: Object.fromEntries(
      Object.entries(workspaces).map(([id, held]) => [id, names(held)]),
    ),
  };
}
