import { atLocalhost } from '../../../base/loopback-alias.ts';
import type { Config } from '../../../infra/config/variables.ts';

/** The site that passkeys belong to, and the pages that may use them. */
export interface RelyingParty {
  id: string;
  origins: string[];
}

export function relyingPartyOf(config: Config): RelyingParty {
  const own = new URL(atLocalhost(new URL(config.IAM_PUBLIC_URL).href));
  return {
    id: config.IAM_PASSKEY_RP_ID ?? own.hostname,
    origins: [own.origin, ...config.IAM_PASSKEY_ORIGINS],
  };
}
