import { issuerOf } from '../../../core/tokens/issuer.ts';
import type { Tenant } from '../../../generated/prisma/client.ts';
import type { Config } from '../../../infra/config/variables.ts';

export type Endpoint =
  | 'authorize'
  | 'token'
  | 'userinfo'
  | 'introspect'
  | 'revoke'
  | 'logout'
  | 'jwks'
  | 'device_authorization'
  | 'register';

/** Each tenant is an issuer. */
export class Issuers {
  readonly #config: Config;

  constructor({ config }: { config: Config }) {
    this.#config = config;
  }

  of(tenant: Pick<Tenant, 'id' | 'slug'>): string {
    return issuerOf(this.#config, tenant);
  }

  endpoint(tenant: Pick<Tenant, 'id' | 'slug'>, endpoint: Endpoint): string {
    return `${this.of(tenant)}/oauth/${endpoint}`;
  }
}

/** The pattern of an endpoint's route. */
export function routeOf(endpoint: Endpoint): string {
  return `/t/:tenant/oauth/${endpoint}`;
}
