import { AsyncLocalStorage } from 'node:async_hooks';
import { atLocalhost } from '../../base/loopback-alias.ts';
import type { Config } from '../../infra/config/variables.ts';

export interface IssuingTenant {
  id: string;
  slug: string;
}

type Addressed = Pick<Config, 'IAM_PUBLIC_URL'>;

const askedAt = new AsyncLocalStorage<string>();

/** The public URL. One at a loopback address also goes by `localhost`. */
export function publicUrlsOf({ IAM_PUBLIC_URL: url }: Addressed): string[] {
  return [...new Set([url, atLocalhost(url)])];
}

/** Runs `work` with its issuers under one of those URLs: a client accepts only the one that it asked. */
export function atPublicUrl<Result>(url: string, work: () => Result): Result {
  return askedAt.run(url, work);
}

/** Each tenant is an OAuth issuer of its own. As an audience, the issuer stands for this service. */
export function issuerOf(config: Addressed, tenant: Pick<IssuingTenant, 'slug'>): string {
  return `${askedAt.getStore() ?? config.IAM_PUBLIC_URL}/t/${tenant.slug}`;
}

export function isIssuerOf(config: Addressed, tenant: IssuingTenant, issuer: string): boolean {
  return publicUrlsOf(config).some((url) => issuer === `${url}/t/${tenant.slug}`);
}
