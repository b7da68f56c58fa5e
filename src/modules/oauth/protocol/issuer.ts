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
  readonly #publicUrl: string;

  constructor({ config }: { config: Config }) {
    this.#publicUrl = config.IAM_PUBLIC_URL;
  }

  of({ slug }: Pick<Tenant, 'slug'>): string {
    return `${this.#publicUrl}/t/${slug}`;
  }

  endpoint(tenant: Pick<Tenant, 'slug'>, endpoint: Endpoint): string {
    return `${this.of(tenant)}/oauth/${endpoint}`;
  }
}

/** The pattern of an endpoint's route. */
export function routeOf(endpoint: Endpoint): string {
  return `/t/:tenant/oauth/${endpoint}`;
}
