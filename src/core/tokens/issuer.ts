import type { Config } from '../../infra/config/variables.ts';

export interface IssuingTenant {
  id: string;
  slug: string;
}

/** Each tenant is an OAuth issuer of its own. As an audience, the issuer stands for this service. */
export function issuerOf(
  config: Pick<Config, 'IAM_PUBLIC_URL'>,
  tenant: Pick<IssuingTenant, 'slug'>,
): string {
  return `${config.IAM_PUBLIC_URL}/t/${tenant.slug}`;
}
