import { coreModule, type Core, type Mode } from '../core/core.ts';
import type { Module } from '../core/module.ts';
import type { Infrastructure } from '../infra/infrastructure.ts';
import { auditModule, type AuditExports } from '../modules/audit/module.ts';
import {
  authenticationModule,
  type AuthenticationExports,
} from '../modules/authentication/module.ts';
import { authorizationModule, type AuthorizationExports } from '../modules/authorization/module.ts';
import { credentialsModule, type CredentialsExports } from '../modules/credentials/module.ts';
import { identityModule, type IdentityExports } from '../modules/identity/module.ts';
import { lifecycleModule, type LifecycleExports } from '../modules/lifecycle/module.ts';
import { oauthModule, type OAuthExports } from '../modules/oauth/module.ts';
import { tenancyModule, type TenancyExports } from '../modules/tenancy/module.ts';

/** The core, and the exports of each module. */
export interface App {
  core: Core;
  audit: AuditExports;
  authorization: AuthorizationExports;
  identity: IdentityExports;
  credentials: CredentialsExports;
  authentication: AuthenticationExports;
  oauth: OAuthExports;
  lifecycle: LifecycleExports;
  tenancy: TenancyExports;
}

/** Makes each module from the core and the modules below it. It starts nothing and queries nothing. */
export function createApp(infra: Infrastructure, mode: Mode = {}): App {
  const base = coreModule(infra, mode);
  const core = install(base.exports, base);
  const audit = install(core, auditModule(core));
  const authorization = install(core, authorizationModule(core));
  const identity = install(core, identityModule(core, authorization));
  const credentials = install(core, credentialsModule(core, identity));
  const authentication = install(core, authenticationModule(core, identity, credentials));
  const oauth = install(
    core,
    oauthModule(core, authorization, identity, credentials, authentication),
  );
  const lifecycle = install(core, lifecycleModule(core, identity));
  const tenancy = install(core, tenancyModule(core, authorization, identity, credentials));
  return {
    core,
    audit,
    authorization,
    identity,
    credentials,
    authentication,
    oauth,
    lifecycle,
    tenancy,
  };
}

/** Enters a module's declarations in the catalogue, and refuses any that another has made. */
export function install<Exports>({ catalogue }: Core, module: Module<Exports>): Exports {
  for (const declarations of [module, ...(module.parts ?? [])])
    catalogue.add(module.name, declarations);
  return module.exports;
}
