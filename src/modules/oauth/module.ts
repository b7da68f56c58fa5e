import type { Core } from '../../core/core.ts';
import type { Module } from '../../core/module.ts';
import type { AuthenticationExports } from '../authentication/module.ts';
import type { CredentialsExports } from '../credentials/module.ts';
import type { IdentityExports } from '../identity/module.ts';
import { Issuers } from './protocol/issuer.ts';

export interface OAuthExports {
  issuers: Issuers;
}

/** The OAuth 2 and OpenID Connect provider: applications, and the tokens that they get. */
export function oauthModule(
  core: Core,
  identity: IdentityExports,
  credentials: CredentialsExports,
  authentication: AuthenticationExports,
): Module<OAuthExports> {
  const base = { ...core, ...identity, ...credentials, ...authentication };
  const issuers = new Issuers(base);

  return { name: 'oauth', exports: { issuers } };
}
