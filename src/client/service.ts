// The package's export `iam-service/service`, for other services.
export { IamClientError } from './request.ts';
export { createDecider, type Decider, type Decision, type Question } from './service/decisions.ts';
export {
  tenantMigrationHandler,
  type TenantStorage,
  type TenantToMigrate,
} from './service/migration-handler.ts';
export { protectResource, type ResourceAuth } from './service/protected-resource.ts';
export { subgraphContext, type IamContext } from './service/subgraph-context.ts';
export {
  TokenVerifier,
  type AccessClaims,
  type Api,
  type ApplicationClaims,
  type InternalClaims,
  type VerifierOptions,
} from './service/token-verifier.ts';
export { verifyWebhook, type IamEvent } from './service/webhooks.ts';
