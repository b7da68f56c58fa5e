import type { GraphQLResolveInfo, GraphQLScalarType, GraphQLScalarTypeConfig } from 'graphql';
import type { User as UserModel, ApiKey as ApiKeyModel, Api as ApiModel, Application as ApplicationModel, RoleTemplate as RoleTemplateModel, Device as DeviceModel, MfaFactor as MfaFactorModel, Group as GroupModel, ImportBatch as ImportBatchModel, Invitation as InvitationModel, TenantMove as TenantMoveModel, DeviceOfflineBinding as DeviceOfflineBindingModel, PolicyVersion as PolicyVersionModel, ProvisioningStep as ProvisioningStepModel, Role as RoleModel, RoleAssignment as RoleAssignmentModel, Session as SessionModel, SsoDomain as SsoDomainModel, Tenant as TenantModel, MigrationRun as MigrationRunModel, PermissionTransition as PermissionTransitionModel, WebhookDelivery as WebhookDeliveryModel, Workspace as WorkspaceModel } from './prisma/client.ts';
import type { LoggedRecord as LoggedRecordModel } from '../modules/audit/insights/audit-log.ts';
import type { Explanation as ExplanationModel } from '../modules/authorization/policies/explanation.ts';
import type { Connection as ConnectionModel } from '../modules/authentication/sso/connection-records.ts';
import type { TransitionStep as TransitionStepModel } from '../modules/authorization/policies/transitions.ts';
import type { CallerUsage as CallerUsageModel } from '../modules/authorization/policies/usage-report.ts';
import type { WebhookWithFeed as WebhookWithFeedModel } from '../modules/audit/webhooks/webhooks.ts';
import type { RequestContext } from '../core/access/request-context.ts';
export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
export type Omit<T, K extends keyof T> = Pick<T, Exclude<keyof T, K>>;
export type RequireFields<T, K extends keyof T> = Omit<T, K> & { [P in K]-?: NonNullable<T[P]> };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
  DateTime: { input: Date; output: Date; }
  JSON: { input: unknown; output: unknown; }
  _FieldSet: { input: string; output: string; }
};

export type AcceptInvitationInput = {
  password: Scalars['String']['input'];
  token: Scalars['String']['input'];
};

export type AccessChange = {
  __typename?: 'AccessChange';
  gained: Array<PermissionChange>;
  lost: Array<PermissionChange>;
  user: User;
};

export type AccessChangeConnection = {
  __typename?: 'AccessChangeConnection';
  edges: Array<AccessChangeEdge>;
  nodes: Array<AccessChange>;
  pageInfo: PageInfo;
};

export type AccessChangeEdge = {
  __typename?: 'AccessChangeEdge';
  cursor: Scalars['String']['output'];
  node: AccessChange;
};

export type AccessDecision = {
  __typename?: 'AccessDecision';
  allowed: Scalars['Boolean']['output'];
  group?: Maybe<Group>;
  matchedPermission?: Maybe<Scalars['String']['output']>;
  matchedRule?: Maybe<Scalars['String']['output']>;
  policyVersion?: Maybe<Scalars['Int']['output']>;
  reason: Scalars['String']['output'];
  role?: Maybe<Role>;
  roleName?: Maybe<Scalars['String']['output']>;
  workspaceId?: Maybe<Scalars['ID']['output']>;
};

export type AccessHolder = {
  __typename?: 'AccessHolder';
  decision: AccessDecision;
  user: User;
};

export type AccessHolderConnection = {
  __typename?: 'AccessHolderConnection';
  edges: Array<AccessHolderEdge>;
  nodes: Array<AccessHolder>;
  pageInfo: PageInfo;
};

export type AccessHolderEdge = {
  __typename?: 'AccessHolderEdge';
  cursor: Scalars['String']['output'];
  node: AccessHolder;
};

export type ActOnUsersInput = {
  action: UserAction;
  userIds: Array<Scalars['ID']['input']>;
};

export type ActivateTenantInput = {
  id: Scalars['ID']['input'];
};

export type AddGroupMembersInput = {
  groupId: Scalars['ID']['input'];
  userIds: Array<Scalars['ID']['input']>;
};

export type AddPermissionToRolesInput = {
  permission: Scalars['String']['input'];
  roleIds: Array<Scalars['ID']['input']>;
};

export type AddSsoCertificateInput = {
  id: Scalars['ID']['input'];
};

export type AddSsoDomainInput = {
  domain: Scalars['String']['input'];
};

export type AllowedApi = {
  __typename?: 'AllowedApi';
  resource: Scalars['String']['output'];
  scopes?: Maybe<Array<Scalars['String']['output']>>;
};

export type AllowedApiInput = {
  resource: Scalars['String']['input'];
  scopes?: InputMaybe<Array<Scalars['String']['input']>>;
};

export type AnswerConsentInput = {
  allow: Scalars['Boolean']['input'];
  authorization: Scalars['String']['input'];
};

export type AnswerConsentPayload = {
  __typename?: 'AnswerConsentPayload';
  authorization?: Maybe<Scalars['String']['output']>;
  error?: Maybe<IamError>;
};

export type AnswerDeviceRequestInput = {
  allow: Scalars['Boolean']['input'];
  userCode: Scalars['String']['input'];
};

export type Api = {
  __typename?: 'Api';
  allTenants: Scalars['Boolean']['output'];
  createdAt: Scalars['DateTime']['output'];
  id: Scalars['ID']['output'];
  name: Scalars['String']['output'];
  openToAllApplications: Scalars['Boolean']['output'];
  resource: Scalars['String']['output'];
  scopes: Array<ApiScope>;
  version: Scalars['Int']['output'];
};

export type ApiConnection = {
  __typename?: 'ApiConnection';
  edges: Array<ApiEdge>;
  nodes: Array<Api>;
  pageInfo: PageInfo;
};

export type ApiEdge = {
  __typename?: 'ApiEdge';
  cursor: Scalars['String']['output'];
  node: Api;
};

export type ApiKey = {
  __typename?: 'ApiKey';
  application?: Maybe<Application>;
  createdAt: Scalars['DateTime']['output'];
  description?: Maybe<Scalars['String']['output']>;
  expiresAt?: Maybe<Scalars['DateTime']['output']>;
  id: Scalars['ID']['output'];
  lastUsedAt?: Maybe<Scalars['DateTime']['output']>;
  prefix: Scalars['String']['output'];
  replacedById?: Maybe<Scalars['ID']['output']>;
  revokedAt?: Maybe<Scalars['DateTime']['output']>;
  scopes: Array<Scalars['String']['output']>;
  user?: Maybe<User>;
};

export type ApiKeyConnection = {
  __typename?: 'ApiKeyConnection';
  edges: Array<ApiKeyEdge>;
  nodes: Array<ApiKey>;
  pageInfo: PageInfo;
};

export type ApiKeyEdge = {
  __typename?: 'ApiKeyEdge';
  cursor: Scalars['String']['output'];
  node: ApiKey;
};

export type ApiPayload = {
  __typename?: 'ApiPayload';
  api?: Maybe<Api>;
  error?: Maybe<IamError>;
};

export type ApiScope = {
  __typename?: 'ApiScope';
  description?: Maybe<Scalars['String']['output']>;
  name: Scalars['String']['output'];
};

export type ApiScopeInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  name: Scalars['String']['input'];
};

export type Application = {
  __typename?: 'Application';
  allTenants: Scalars['Boolean']['output'];
  allowedApis: Array<AllowedApi>;
  allowedGroupIds: Array<Scalars['ID']['output']>;
  allowedRoleIds: Array<Scalars['ID']['output']>;
  allowedScopes: Array<Scalars['String']['output']>;
  apiKeys?: Maybe<Array<ApiKey>>;
  backchannelLogoutUri?: Maybe<Scalars['String']['output']>;
  clientId: Scalars['String']['output'];
  createdAt: Scalars['DateTime']['output'];
  description?: Maybe<Scalars['String']['output']>;
  enabled: Scalars['Boolean']['output'];
  firstParty: Scalars['Boolean']['output'];
  grantTypes: Array<Scalars['String']['output']>;
  homeUri?: Maybe<Scalars['String']['output']>;
  id: Scalars['ID']['output'];
  idTokenAlgorithm: Scalars['String']['output'];
  issuer: Scalars['String']['output'];
  jwks?: Maybe<Scalars['JSON']['output']>;
  jwksUri?: Maybe<Scalars['String']['output']>;
  key: Scalars['String']['output'];
  name: Scalars['String']['output'];
  postLogoutRedirectUris: Array<Scalars['String']['output']>;
  redirectUris: Array<Scalars['String']['output']>;
  registration: ApplicationRegistration;
  secrets: Array<ApplicationSecret>;
  type: ApplicationType;
  version: Scalars['Int']['output'];
};

export type ApplicationConnection = {
  __typename?: 'ApplicationConnection';
  edges: Array<ApplicationEdge>;
  nodes: Array<Application>;
  pageInfo: PageInfo;
};

export type ApplicationEdge = {
  __typename?: 'ApplicationEdge';
  cursor: Scalars['String']['output'];
  node: Application;
};

export type ApplicationPayload = {
  __typename?: 'ApplicationPayload';
  application?: Maybe<Application>;
  error?: Maybe<IamError>;
};

export type ApplicationRegistration =
  | 'ADMINISTRATOR'
  | 'DYNAMIC'
  | 'METADATA_DOCUMENT'
  | 'OPERATOR';

export type ApplicationSecret = {
  __typename?: 'ApplicationSecret';
  createdAt: Scalars['DateTime']['output'];
  expiresAt?: Maybe<Scalars['DateTime']['output']>;
  id: Scalars['ID']['output'];
};

export type ApplicationType =
  | 'NATIVE'
  | 'SERVICE'
  | 'SPA'
  | 'WEB';

export type ArchiveTenantInput = {
  id: Scalars['ID']['input'];
};

export type AssignRoleInput = {
  principalId: Scalars['ID']['input'];
  roleId: Scalars['ID']['input'];
  workspaceId?: InputMaybe<Scalars['ID']['input']>;
};

export type AuditCsv = {
  __typename?: 'AuditCsv';
  csv: Scalars['String']['output'];
  pageInfo: PageInfo;
};

export type AuditFault = {
  __typename?: 'AuditFault';
  kind: Scalars['String']['output'];
  message: Scalars['String']['output'];
  position?: Maybe<Scalars['Float']['output']>;
  recordId?: Maybe<Scalars['ID']['output']>;
};

export type AuditFilter = {
  action?: InputMaybe<Scalars['String']['input']>;
  actorId?: InputMaybe<Scalars['ID']['input']>;
  from?: InputMaybe<Scalars['DateTime']['input']>;
  hideRoutine?: InputMaybe<Scalars['Boolean']['input']>;
  personId?: InputMaybe<Scalars['ID']['input']>;
  targetId?: InputMaybe<Scalars['ID']['input']>;
  until?: InputMaybe<Scalars['DateTime']['input']>;
  userId?: InputMaybe<Scalars['ID']['input']>;
};

export type AuditPhrase = {
  __typename?: 'AuditPhrase';
  id?: Maybe<Scalars['ID']['output']>;
  text: Scalars['String']['output'];
};

export type AuditRecord = {
  __typename?: 'AuditRecord';
  action: Scalars['String']['output'];
  actor?: Maybe<User>;
  actorId?: Maybe<Scalars['ID']['output']>;
  actorType: Scalars['String']['output'];
  data: Scalars['JSON']['output'];
  hash?: Maybe<Scalars['String']['output']>;
  id: Scalars['ID']['output'];
  network?: Maybe<Scalars['String']['output']>;
  occurredAt: Scalars['DateTime']['output'];
  phrases: Array<AuditPhrase>;
  position?: Maybe<Scalars['Float']['output']>;
  requestId?: Maybe<Scalars['String']['output']>;
  sentence: Scalars['String']['output'];
  state: AuditRecordState;
  targetId?: Maybe<Scalars['ID']['output']>;
  targetType: Scalars['String']['output'];
  user?: Maybe<User>;
  userAgent?: Maybe<Scalars['String']['output']>;
};

export type AuditRecordConnection = {
  __typename?: 'AuditRecordConnection';
  edges: Array<AuditRecordEdge>;
  nodes: Array<AuditRecord>;
  pageInfo: PageInfo;
};

export type AuditRecordEdge = {
  __typename?: 'AuditRecordEdge';
  cursor: Scalars['String']['output'];
  node: AuditRecord;
};

export type AuditRecordState =
  | 'ALTERED'
  | 'CHAINED'
  | 'INSERTED'
  | 'PENDING';

export type AuditRestore = {
  __typename?: 'AuditRestore';
  lostAfter: Scalars['Float']['output'];
  lostUpTo: Scalars['Float']['output'];
  recordedAt: Scalars['DateTime']['output'];
};

export type AuditVerification = {
  __typename?: 'AuditVerification';
  anchoredAt?: Maybe<Scalars['DateTime']['output']>;
  checkedAt: Scalars['DateTime']['output'];
  fault?: Maybe<AuditFault>;
  intact: Scalars['Boolean']['output'];
  records: Scalars['Float']['output'];
  restores: Array<AuditRestore>;
};

export type BatchFailure = {
  __typename?: 'BatchFailure';
  code: Scalars['String']['output'];
  index: Scalars['Int']['output'];
  message: Scalars['String']['output'];
};

export type BatchPayload = {
  __typename?: 'BatchPayload';
  error?: Maybe<IamError>;
  failures?: Maybe<Array<BatchFailure>>;
};

export type BeginPasskeyLoginInput = {
  tenant: Scalars['String']['input'];
};

export type BeginPasskeyMfaInput = {
  challenge: Scalars['String']['input'];
};

export type BindDeviceOfflineInput = {
  proof: Scalars['String']['input'];
};

export type BuiltInRole =
  | 'GUEST'
  | 'STAFF'
  | 'TENANT_ADMIN';

export type CancelInvitationInput = {
  id: Scalars['ID']['input'];
};

export type CertificateAuthority = {
  __typename?: 'CertificateAuthority';
  certificate: Scalars['String']['output'];
  createdAt: Scalars['DateTime']['output'];
  id: Scalars['ID']['output'];
  retiresAt?: Maybe<Scalars['DateTime']['output']>;
};

export type CertificateAuthorityPayload = {
  __typename?: 'CertificateAuthorityPayload';
  authority?: Maybe<CertificateAuthority>;
  error?: Maybe<IamError>;
};

export type ChangeEmailInput = {
  email: Scalars['String']['input'];
  password: Scalars['String']['input'];
};

export type ChangePasswordAtSignInInput = {
  challenge: Scalars['String']['input'];
  password: Scalars['String']['input'];
};

export type ChangePasswordInput = {
  currentPassword: Scalars['String']['input'];
  newPassword: Scalars['String']['input'];
};

export type Cluster = {
  __typename?: 'Cluster';
  name: Scalars['String']['output'];
  region?: Maybe<Scalars['String']['output']>;
};

export type CompleteMfaInput = {
  challenge: Scalars['String']['input'];
  code: Scalars['String']['input'];
};

export type CompleteMfaWithPasskeyInput = {
  challenge: Scalars['String']['input'];
  credential: Scalars['JSON']['input'];
};

export type ConfirmPasskeyAtSignInInput = {
  challenge: Scalars['String']['input'];
  credential: Scalars['JSON']['input'];
  label?: InputMaybe<Scalars['String']['input']>;
};

export type ConfirmPasskeyInput = {
  credential: Scalars['JSON']['input'];
  label?: InputMaybe<Scalars['String']['input']>;
};

export type ConfirmSsoLinkInput = {
  codeVerifier: Scalars['String']['input'];
  link: Scalars['String']['input'];
};

export type ConfirmTotpAtSignInInput = {
  challenge: Scalars['String']['input'];
  code: Scalars['String']['input'];
};

export type ConfirmTotpInput = {
  code: Scalars['String']['input'];
};

export type ConnectedApplication = {
  __typename?: 'ConnectedApplication';
  access: ConsentRequest;
  applicationId: Scalars['ID']['output'];
  connectedAt: Scalars['DateTime']['output'];
  lastUsedAt?: Maybe<Scalars['DateTime']['output']>;
};

export type ConsentRequest = {
  __typename?: 'ConsentRequest';
  apiNames: Array<Scalars['String']['output']>;
  applicationName: Scalars['String']['output'];
  isSelfRegistered: Scalars['Boolean']['output'];
  publisher?: Maybe<Scalars['String']['output']>;
  returnsTo?: Maybe<Scalars['String']['output']>;
  scopes: Array<RequestedScope>;
};

export type CreateApiInput = {
  allTenants?: InputMaybe<Scalars['Boolean']['input']>;
  name: Scalars['String']['input'];
  openToAllApplications?: InputMaybe<Scalars['Boolean']['input']>;
  resource: Scalars['String']['input'];
  scopes?: InputMaybe<Array<ApiScopeInput>>;
};

export type CreateApiKeyInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  scopes: Array<Scalars['String']['input']>;
};

export type CreateApiKeyPayload = {
  __typename?: 'CreateApiKeyPayload';
  apiKey?: Maybe<ApiKey>;
  error?: Maybe<IamError>;
  secret?: Maybe<Scalars['String']['output']>;
};

export type CreateApplicationInput = {
  allTenants?: InputMaybe<Scalars['Boolean']['input']>;
  allowedApis?: InputMaybe<Array<AllowedApiInput>>;
  allowedGroupIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  allowedRoleIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  allowedScopes?: InputMaybe<Array<Scalars['String']['input']>>;
  backchannelLogoutUri?: InputMaybe<Scalars['String']['input']>;
  clientId?: InputMaybe<Scalars['String']['input']>;
  description?: InputMaybe<Scalars['String']['input']>;
  enabled?: InputMaybe<Scalars['Boolean']['input']>;
  firstParty?: InputMaybe<Scalars['Boolean']['input']>;
  grantTypes?: InputMaybe<Array<Scalars['String']['input']>>;
  homeUri?: InputMaybe<Scalars['String']['input']>;
  idTokenAlgorithm?: InputMaybe<Scalars['String']['input']>;
  jwks?: InputMaybe<Scalars['JSON']['input']>;
  jwksUri?: InputMaybe<Scalars['String']['input']>;
  key?: InputMaybe<Scalars['String']['input']>;
  name: Scalars['String']['input'];
  postLogoutRedirectUris?: InputMaybe<Array<Scalars['String']['input']>>;
  redirectUris?: InputMaybe<Array<Scalars['String']['input']>>;
  type: ApplicationType;
};

export type CreateApplicationPayload = {
  __typename?: 'CreateApplicationPayload';
  application?: Maybe<Application>;
  clientSecret?: Maybe<Scalars['String']['output']>;
  error?: Maybe<IamError>;
};

export type CreateGroupInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  displayName: Scalars['String']['input'];
  isActive?: InputMaybe<Scalars['Boolean']['input']>;
  rule?: InputMaybe<Scalars['JSON']['input']>;
  slug?: InputMaybe<Scalars['String']['input']>;
};

export type CreateRoleInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  name: Scalars['String']['input'];
  permissions?: Array<Scalars['String']['input']>;
};

export type CreateServiceKeyInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  id: Scalars['ID']['input'];
  scopes: Array<Scalars['String']['input']>;
};

export type CreateSignInCodeInput = {
  codeChallenge: Scalars['String']['input'];
  endSession?: InputMaybe<Scalars['Boolean']['input']>;
  redirectUri: Scalars['String']['input'];
  refreshToken: Scalars['String']['input'];
  state?: InputMaybe<Scalars['String']['input']>;
};

export type CreateSsoConnectionInput = {
  accessRules?: InputMaybe<Array<SsoAccessRuleInput>>;
  domains?: InputMaybe<Array<Scalars['String']['input']>>;
  enabled?: InputMaybe<Scalars['Boolean']['input']>;
  listed?: InputMaybe<Scalars['Boolean']['input']>;
  name: Scalars['String']['input'];
  newUsers?: InputMaybe<SsoNewUsers>;
  oidc?: InputMaybe<OidcSettingsInput>;
  profileClaims?: InputMaybe<Array<SsoProfileClaimInput>>;
  protocol: SsoProtocol;
  saml?: InputMaybe<SamlSettingsInput>;
  subjectClaim?: InputMaybe<Scalars['String']['input']>;
  trustMfa?: InputMaybe<Scalars['Boolean']['input']>;
};

export type CreateTenantInput = {
  adminEmail: Scalars['String']['input'];
  adminMustEnrollFactor?: InputMaybe<Scalars['Boolean']['input']>;
  cluster?: InputMaybe<Scalars['String']['input']>;
  features?: InputMaybe<Array<Scalars['String']['input']>>;
  id?: InputMaybe<Scalars['ID']['input']>;
  name: Scalars['String']['input'];
  region?: InputMaybe<Scalars['String']['input']>;
  slug: Scalars['String']['input'];
  storageMode?: InputMaybe<TenantStorageMode>;
  tier?: InputMaybe<Scalars['String']['input']>;
};

export type CreateUserInput = {
  displayName?: InputMaybe<Scalars['String']['input']>;
  email: Scalars['String']['input'];
  password?: InputMaybe<Scalars['String']['input']>;
  profile?: InputMaybe<ProfileInput>;
  role?: InputMaybe<BuiltInRole>;
};

export type CreateUserWithUsernameInput = {
  displayName?: InputMaybe<Scalars['String']['input']>;
  profile?: InputMaybe<ProfileInput>;
  role?: InputMaybe<BuiltInRole>;
  username: Scalars['String']['input'];
};

export type CreateWebhookInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  types?: InputMaybe<Array<Scalars['String']['input']>>;
  url: Scalars['String']['input'];
};

export type CreateWorkspaceInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  name: Scalars['String']['input'];
  slug?: InputMaybe<Scalars['String']['input']>;
};

export type CutoverPayload = {
  __typename?: 'CutoverPayload';
  batch?: Maybe<ImportBatch>;
  count?: Maybe<Scalars['Int']['output']>;
  error?: Maybe<IamError>;
};

export type DeactivateImportedUsersInput = {
  batchId: Scalars['ID']['input'];
  dryRun?: InputMaybe<Scalars['Boolean']['input']>;
};

export type DecideInput = {
  action: Scalars['String']['input'];
  attributes?: InputMaybe<Scalars['JSON']['input']>;
  resource: Scalars['String']['input'];
  roles?: InputMaybe<Array<Scalars['String']['input']>>;
  userId?: InputMaybe<Scalars['ID']['input']>;
  workspaceId?: InputMaybe<Scalars['ID']['input']>;
};

export type DeclarePermissionsInput = {
  applicationId: Scalars['ID']['input'];
  permissions: Array<PermissionDeclarationInput>;
};

export type DeleteApiInput = {
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  id: Scalars['ID']['input'];
};

export type DeleteApplicationInput = {
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  id: Scalars['ID']['input'];
};

export type DeleteGroupInput = {
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  id: Scalars['ID']['input'];
};

export type DeleteRoleInput = {
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  id: Scalars['ID']['input'];
};

export type DeleteRoleTemplateInput = {
  applicationId: Scalars['ID']['input'];
  name: Scalars['String']['input'];
};

export type DeleteSsoConnectionInput = {
  id: Scalars['ID']['input'];
};

export type DeleteTenantInput = {
  id: Scalars['ID']['input'];
};

export type DeleteWebhookInput = {
  id: Scalars['ID']['input'];
};

export type DeleteWorkspaceInput = {
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  id: Scalars['ID']['input'];
};

export type Device = {
  __typename?: 'Device';
  appVersion: Scalars['String']['output'];
  createdAt: Scalars['DateTime']['output'];
  displayName?: Maybe<Scalars['String']['output']>;
  id: Scalars['ID']['output'];
  lastSeenAt: Scalars['DateTime']['output'];
  offlineBinding?: Maybe<OfflineBinding>;
  osFamily: Scalars['String']['output'];
  publicKey: Scalars['String']['output'];
  revokedAt?: Maybe<Scalars['DateTime']['output']>;
  revokedReason?: Maybe<Scalars['String']['output']>;
  trusted: Scalars['Boolean']['output'];
  user?: Maybe<User>;
  userId: Scalars['ID']['output'];
};

export type DeviceAttributeInput = {
  name: Scalars['String']['input'];
  value: Scalars['String']['input'];
};

export type DeviceConnection = {
  __typename?: 'DeviceConnection';
  edges: Array<DeviceEdge>;
  nodes: Array<Device>;
  pageInfo: PageInfo;
};

export type DeviceEdge = {
  __typename?: 'DeviceEdge';
  cursor: Scalars['String']['output'];
  node: Device;
};

export type DeviceFeed = {
  __typename?: 'DeviceFeed';
  cursor: Scalars['String']['output'];
  deletedIds: Array<Scalars['ID']['output']>;
  hasMore: Scalars['Boolean']['output'];
  nodes: Array<Device>;
};

export type DevicePayload = {
  __typename?: 'DevicePayload';
  device?: Maybe<Device>;
  error?: Maybe<IamError>;
};

export type DirectorySource =
  | 'IDP'
  | 'INTERNAL'
  | 'SCIM';

export type DisableUserInput = {
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  id: Scalars['ID']['input'];
};

export type DisconnectApplicationInput = {
  applicationId: Scalars['ID']['input'];
  userId?: InputMaybe<Scalars['ID']['input']>;
};

export type EffectivePermission = {
  __typename?: 'EffectivePermission';
  decision: AccessDecision;
  permission: Scalars['String']['output'];
  reach: Reach;
};

export type EnableUserInput = {
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  id: Scalars['ID']['input'];
};

export type EnrollPasskeyAtSignInInput = {
  challenge: Scalars['String']['input'];
};

export type EnrollTotpAtSignInInput = {
  challenge: Scalars['String']['input'];
};

export type EnrollTotpPayload = {
  __typename?: 'EnrollTotpPayload';
  error?: Maybe<IamError>;
  otpauthUri?: Maybe<Scalars['String']['output']>;
  secret?: Maybe<Scalars['String']['output']>;
};

export type EnrollmentSignInPayload = {
  __typename?: 'EnrollmentSignInPayload';
  challenge?: Maybe<SignInChallenge>;
  error?: Maybe<IamError>;
  recoveryCodes?: Maybe<Array<Scalars['String']['output']>>;
  tokens?: Maybe<SessionTokens>;
};

export type EraseUserInput = {
  id: Scalars['ID']['input'];
};

export type Event = {
  __typename?: 'Event';
  data: Scalars['JSON']['output'];
  envelope: Scalars['JSON']['output'];
  id: Scalars['ID']['output'];
  occurredAt: Scalars['DateTime']['output'];
  subject: Scalars['ID']['output'];
  type: Scalars['String']['output'];
};

export type EventConnection = {
  __typename?: 'EventConnection';
  edges: Array<EventEdge>;
  nodes: Array<Event>;
  pageInfo: PageInfo;
};

export type EventEdge = {
  __typename?: 'EventEdge';
  cursor: Scalars['String']['output'];
  node: Event;
};

export type ExchangeSignInCodeInput = {
  code: Scalars['String']['input'];
  codeVerifier: Scalars['String']['input'];
};

export type ExpireOutdatedPasswordsInput = {
  dryRun?: InputMaybe<Scalars['Boolean']['input']>;
  notify?: InputMaybe<Scalars['Boolean']['input']>;
  olderThanDays: Scalars['Int']['input'];
};

export type ExpireOutdatedPasswordsPayload = {
  __typename?: 'ExpireOutdatedPasswordsPayload';
  error?: Maybe<IamError>;
  expired?: Maybe<Scalars['Int']['output']>;
  hasMore?: Maybe<Scalars['Boolean']['output']>;
  withoutMailbox?: Maybe<Scalars['Int']['output']>;
};

export type ExportUserDataInput = {
  id?: InputMaybe<Scalars['ID']['input']>;
};

export type Factor = {
  __typename?: 'Factor';
  algorithm?: Maybe<Scalars['String']['output']>;
  backedUp?: Maybe<Scalars['Boolean']['output']>;
  createdAt: Scalars['DateTime']['output'];
  id: Scalars['ID']['output'];
  kind: Scalars['String']['output'];
  label?: Maybe<Scalars['String']['output']>;
  lastUsedAt?: Maybe<Scalars['DateTime']['output']>;
  outdated: Scalars['Boolean']['output'];
  remainingCodes?: Maybe<Scalars['Int']['output']>;
};

export type FactorPayload = {
  __typename?: 'FactorPayload';
  error?: Maybe<IamError>;
  factor?: Maybe<Factor>;
};

export type FinishPermissionTransitionInput = {
  id: Scalars['ID']['input'];
};

export type Group = {
  __typename?: 'Group';
  createdAt: Scalars['DateTime']['output'];
  description?: Maybe<Scalars['String']['output']>;
  displayName: Scalars['String']['output'];
  externalId?: Maybe<Scalars['String']['output']>;
  id: Scalars['ID']['output'];
  isActive: Scalars['Boolean']['output'];
  memberCount?: Maybe<Scalars['Int']['output']>;
  members?: Maybe<UserConnection>;
  membershipMode: MembershipMode;
  rule?: Maybe<Scalars['JSON']['output']>;
  slug: Scalars['String']['output'];
  source: DirectorySource;
  updatedAt: Scalars['DateTime']['output'];
  version: Scalars['Int']['output'];
};


export type GroupMembersArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
};

export type GroupConnection = {
  __typename?: 'GroupConnection';
  edges: Array<GroupEdge>;
  nodes: Array<Group>;
  pageInfo: PageInfo;
};

export type GroupEdge = {
  __typename?: 'GroupEdge';
  cursor: Scalars['String']['output'];
  node: Group;
};

export type GroupPayload = {
  __typename?: 'GroupPayload';
  error?: Maybe<IamError>;
  group?: Maybe<Group>;
};

export type GroupRulePreview = {
  __typename?: 'GroupRulePreview';
  joining: Scalars['Int']['output'];
  leaving: Scalars['Int']['output'];
  matching: Scalars['Int']['output'];
  users: UserConnection;
};

export type IamError = {
  __typename?: 'IamError';
  code: Scalars['String']['output'];
  field?: Maybe<Scalars['String']['output']>;
  message: Scalars['String']['output'];
  retryAfterSeconds?: Maybe<Scalars['Int']['output']>;
};

export type ImportAdoption = {
  __typename?: 'ImportAdoption';
  deactivated: Scalars['Int']['output'];
  mailQueued: Scalars['Int']['output'];
  signedIn: Scalars['Int']['output'];
  uninvited: Scalars['Int']['output'];
  users: Scalars['Int']['output'];
  waiting: Scalars['Int']['output'];
};

export type ImportBatch = {
  __typename?: 'ImportBatch';
  adoption: ImportAdoption;
  created: Scalars['Int']['output'];
  createdAt: Scalars['DateTime']['output'];
  finishedAt?: Maybe<Scalars['DateTime']['output']>;
  id: Scalars['ID']['output'];
  processed: Scalars['Int']['output'];
  rejected: Scalars['Int']['output'];
  rows: Scalars['Int']['output'];
  skipped: Scalars['Int']['output'];
  source: Scalars['String']['output'];
  status: ImportStatus;
};

export type ImportBatchConnection = {
  __typename?: 'ImportBatchConnection';
  edges: Array<ImportBatchEdge>;
  nodes: Array<ImportBatch>;
  pageInfo: PageInfo;
};

export type ImportBatchEdge = {
  __typename?: 'ImportBatchEdge';
  cursor: Scalars['String']['output'];
  node: ImportBatch;
};

export type ImportStatus =
  | 'COMPLETED'
  | 'INTERRUPTED'
  | 'RUNNING'
  | 'UNDONE';

export type InternalTokenPayload = {
  __typename?: 'InternalTokenPayload';
  error?: Maybe<IamError>;
  expiresIn?: Maybe<Scalars['Int']['output']>;
  token?: Maybe<Scalars['String']['output']>;
};

export type Invitation = {
  __typename?: 'Invitation';
  createdAt: Scalars['DateTime']['output'];
  email?: Maybe<Scalars['String']['output']>;
  expiresAt?: Maybe<Scalars['DateTime']['output']>;
  id: Scalars['ID']['output'];
  invitedBy?: Maybe<User>;
  redeemedAt?: Maybe<Scalars['DateTime']['output']>;
  roles: Array<Role>;
  sentAt?: Maybe<Scalars['DateTime']['output']>;
  status: InvitationStatus;
  user?: Maybe<User>;
  workspace?: Maybe<Workspace>;
};

export type InvitationConnection = {
  __typename?: 'InvitationConnection';
  edges: Array<InvitationEdge>;
  nodes: Array<Invitation>;
  pageInfo: PageInfo;
};

export type InvitationEdge = {
  __typename?: 'InvitationEdge';
  cursor: Scalars['String']['output'];
  node: Invitation;
};

export type InvitationPayload = {
  __typename?: 'InvitationPayload';
  error?: Maybe<IamError>;
  invitation?: Maybe<Invitation>;
};

export type InvitationStatus =
  | 'ACCEPTED'
  | 'CANCELLED'
  | 'EXPIRED'
  | 'PENDING';

export type InviteUserInput = {
  displayName?: InputMaybe<Scalars['String']['input']>;
  email: Scalars['String']['input'];
  profile?: InputMaybe<ProfileInput>;
  role?: InputMaybe<BuiltInRole>;
  roleIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  workspaceId?: InputMaybe<Scalars['ID']['input']>;
};

export type InviteUsersInput = {
  invitations: Array<InviteUserInput>;
};

export type IssueInternalTokenInput = {
  audience: Scalars['String']['input'];
  lifetimeSeconds?: InputMaybe<Scalars['Int']['input']>;
};

export type IssueSetupCodeInput = {
  userId: Scalars['ID']['input'];
};

export type LikelyDuplicate = {
  __typename?: 'LikelyDuplicate';
  duplicate?: Maybe<User>;
  isMoving: Scalars['Boolean']['output'];
  linkId: Scalars['ID']['output'];
  provisioned?: Maybe<User>;
};

export type LimitApplicationInput = {
  allowedGroupIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  allowedRoleIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  id: Scalars['ID']['input'];
};

export type LockUserInput = {
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  id: Scalars['ID']['input'];
  until?: InputMaybe<Scalars['DateTime']['input']>;
};

export type LoginInput = {
  email: Scalars['String']['input'];
  password: Scalars['String']['input'];
  recognition?: InputMaybe<Scalars['String']['input']>;
  tenant: Scalars['String']['input'];
};

export type LoginWithMagicLinkInput = {
  token: Scalars['String']['input'];
};

export type LoginWithPasskeyInput = {
  credential: Scalars['JSON']['input'];
  tenant: Scalars['String']['input'];
};

export type LoginWithSsoLinkCodeInput = {
  code: Scalars['String']['input'];
  codeVerifier: Scalars['String']['input'];
  link: Scalars['String']['input'];
};

export type MembershipMode =
  | 'ASSIGNED'
  | 'DYNAMIC';

export type MfaAdoption = {
  __typename?: 'MfaAdoption';
  enrolled: Scalars['Int']['output'];
  userType: UserType;
  users: Scalars['Int']['output'];
  withPasskey: Scalars['Int']['output'];
  withTotp: Scalars['Int']['output'];
};

export type MfaRequirement =
  | 'ADMINISTRATORS'
  | 'EVERYONE'
  | 'NOBODY'
  | 'STAFF';

export type MigrationRun = {
  __typename?: 'MigrationRun';
  checksum: Scalars['String']['output'];
  direction: Scalars['String']['output'];
  error?: Maybe<Scalars['String']['output']>;
  id: Scalars['ID']['output'];
  layer: Scalars['String']['output'];
  name: Scalars['String']['output'];
  progress: Scalars['Int']['output'];
  recordedAt: Scalars['DateTime']['output'];
  status: StepStatus;
};

export type MigrationRunConnection = {
  __typename?: 'MigrationRunConnection';
  edges: Array<MigrationRunEdge>;
  nodes: Array<MigrationRun>;
  pageInfo: PageInfo;
};

export type MigrationRunEdge = {
  __typename?: 'MigrationRunEdge';
  cursor: Scalars['String']['output'];
  node: MigrationRun;
};

export type MoveSsoLinkInput = {
  linkId: Scalars['ID']['input'];
  userId: Scalars['ID']['input'];
};

export type MoveTenantInput = {
  cluster?: InputMaybe<Scalars['String']['input']>;
  id: Scalars['ID']['input'];
  region?: InputMaybe<Scalars['String']['input']>;
  storageMode: TenantStorageMode;
};

export type Mutation = {
  __typename?: 'Mutation';
  acceptInvitation: SignInPayload;
  actOnUsers: BatchPayload;
  activateTenant: TenantPayload;
  addGroupMembers: GroupPayload;
  addPermissionToRoles: RolesPayload;
  addSsoCertificate: SsoConnectionPayload;
  addSsoDomain: SsoDomainPayload;
  answerConsent: AnswerConsentPayload;
  answerDeviceRequest: OutcomePayload;
  archiveTenant: TenantPayload;
  assignRole: OutcomePayload;
  beginPasskeyLogin: PasskeyOptionsPayload;
  beginPasskeyMfa: PasskeyOptionsPayload;
  beginPasskeyStepUp: PasskeyOptionsPayload;
  bindDeviceOffline: OfflineBundlePayload;
  cancelInvitation: InvitationPayload;
  changeEmail: OutcomePayload;
  changePassword: OutcomePayload;
  changePasswordAtSignIn: SignInPayload;
  completeMfa: SignInPayload;
  completeMfaWithPasskey: SignInPayload;
  confirmPasskey: RecoveryCodesPayload;
  confirmPasskeyAtSignIn: EnrollmentSignInPayload;
  confirmSsoLink: OutcomePayload;
  confirmTotp: RecoveryCodesPayload;
  confirmTotpAtSignIn: EnrollmentSignInPayload;
  createApi: ApiPayload;
  createApiKey: CreateApiKeyPayload;
  createApplication: CreateApplicationPayload;
  createGroup: GroupPayload;
  createRole: RolePayload;
  createServiceKey: CreateApiKeyPayload;
  createSignInCode: SignInCodePayload;
  createSsoConnection: SsoConnectionPayload;
  createTenant: TenantPayload;
  createUser: UserPayload;
  createUserWithUsername: UserPayload;
  createWebhook: WebhookPayload;
  createWorkspace: WorkspacePayload;
  deactivateImportedUsers: CutoverPayload;
  declarePermissions: OutcomePayload;
  deleteApi: OutcomePayload;
  deleteApplication: OutcomePayload;
  deleteGroup: OutcomePayload;
  deleteRole: OutcomePayload;
  deleteRoleTemplate: OutcomePayload;
  deleteSsoConnection: OutcomePayload;
  deleteTenant: TenantPayload;
  deleteWebhook: OutcomePayload;
  deleteWorkspace: OutcomePayload;
  disableUser: UserPayload;
  disconnectApplication: OutcomePayload;
  disconnectDirectory: OutcomePayload;
  enableUser: UserPayload;
  enrollPasskey: PasskeyOptionsPayload;
  enrollPasskeyAtSignIn: PasskeyOptionsPayload;
  enrollTotp: EnrollTotpPayload;
  enrollTotpAtSignIn: EnrollTotpPayload;
  eraseUser: OutcomePayload;
  exchangeSignInCode: SignInPayload;
  expireOutdatedPasswords: ExpireOutdatedPasswordsPayload;
  exportUserData: UserDataPayload;
  finishPermissionTransition: PermissionTransitionPayload;
  inviteUser: InvitationPayload;
  inviteUsers: BatchPayload;
  issueInternalToken: InternalTokenPayload;
  issueSetupCode: SetupCodePayload;
  limitApplication: ApplicationPayload;
  lockUser: UserPayload;
  login: SignInPayload;
  loginWithMagicLink: SignInPayload;
  loginWithPasskey: SignInPayload;
  loginWithSsoLinkCode: SignInPayload;
  logout: OutcomePayload;
  moveSsoLink: OutcomePayload;
  moveTenant: TenantMovePayload;
  publishPolicy: OutcomePayload;
  redeemSetupCode: SignInPayload;
  refreshSession: SignInPayload;
  regenerateRecoveryCodes: RecoveryCodesPayload;
  register: OutcomePayload;
  registerDevice: DevicePayload;
  registerService: RegisteredServicePayload;
  removeFactor: OutcomePayload;
  removeGroupMembers: GroupPayload;
  removeService: OutcomePayload;
  removeSsoCertificate: SsoConnectionPayload;
  removeSsoDomain: OutcomePayload;
  removeSsoLink: OutcomePayload;
  renameDevice: DevicePayload;
  renameFactor: FactorPayload;
  renewOfflineBinding: OfflineBundlePayload;
  replayWebhook: WebhookPayload;
  requestMagicLink: OutcomePayload;
  requestPasswordReset: OutcomePayload;
  requestSsoLinkCode: OutcomePayload;
  resendInvitation: OutcomePayload;
  resetFactors: OutcomePayload;
  resetPassword: OutcomePayload;
  retireSsoConnection: SsoConnectionPayload;
  retryProvisioning: TenantPayload;
  revokeAllSessions: OutcomePayload;
  revokeApiKey: OutcomePayload;
  revokeApplicationSecret: OutcomePayload;
  revokeDevice: OutcomePayload;
  revokeSession: OutcomePayload;
  rollBackPermissionTransition: PermissionTransitionPayload;
  rollBackPolicy: OutcomePayload;
  rotateApiKey: CreateApiKeyPayload;
  rotateApplicationSecret: CreateApplicationPayload;
  rotateCertificateAuthority: CertificateAuthorityPayload;
  rotateWebhookSecret: WebhookPayload;
  saveRoleTemplate: RoleTemplatePayload;
  saveTier: TierPayload;
  sendImportInvitations: CutoverPayload;
  sendImportReminders: CutoverPayload;
  setDeviceTrust: DevicePayload;
  setSsoPolicy: SsoPolicyPayload;
  setTenantLogo: TenantLogoPayload;
  startPermissionTransition: PermissionTransitionPayload;
  stepUp: SignInPayload;
  stopImportMail: CutoverPayload;
  suspendTenant: TenantPayload;
  testSsoConnection: SsoTestPayload;
  unassignRole: OutcomePayload;
  undeclarePermissions: OutcomePayload;
  undoImport: CutoverPayload;
  unlockUser: UserPayload;
  updateApi: ApiPayload;
  updateApplication: ApplicationPayload;
  updateGroup: GroupPayload;
  updateProfile: UserPayload;
  updateRole: RolePayload;
  updateSsoConnection: SsoConnectionPayload;
  updateTenant: TenantPayload;
  updateTenantDefaults: OutcomePayload;
  updateTenantSettings: TenantSettingsPayload;
  updateUser: UserPayload;
  updateWebhook: WebhookPayload;
  updateWorkspace: WorkspacePayload;
  verifyEmail: OutcomePayload;
  verifySsoDomain: SsoDomainPayload;
  vouchForAccounts: OutcomePayload;
};


export type MutationAcceptInvitationArgs = {
  input: AcceptInvitationInput;
};


export type MutationActOnUsersArgs = {
  input: ActOnUsersInput;
};


export type MutationActivateTenantArgs = {
  input: ActivateTenantInput;
};


export type MutationAddGroupMembersArgs = {
  input: AddGroupMembersInput;
};


export type MutationAddPermissionToRolesArgs = {
  input: AddPermissionToRolesInput;
};


export type MutationAddSsoCertificateArgs = {
  input: AddSsoCertificateInput;
};


export type MutationAddSsoDomainArgs = {
  input: AddSsoDomainInput;
};


export type MutationAnswerConsentArgs = {
  input: AnswerConsentInput;
};


export type MutationAnswerDeviceRequestArgs = {
  input: AnswerDeviceRequestInput;
};


export type MutationArchiveTenantArgs = {
  input: ArchiveTenantInput;
};


export type MutationAssignRoleArgs = {
  input: AssignRoleInput;
};


export type MutationBeginPasskeyLoginArgs = {
  input: BeginPasskeyLoginInput;
};


export type MutationBeginPasskeyMfaArgs = {
  input: BeginPasskeyMfaInput;
};


export type MutationBindDeviceOfflineArgs = {
  input: BindDeviceOfflineInput;
};


export type MutationCancelInvitationArgs = {
  input: CancelInvitationInput;
};


export type MutationChangeEmailArgs = {
  input: ChangeEmailInput;
};


export type MutationChangePasswordArgs = {
  input: ChangePasswordInput;
};


export type MutationChangePasswordAtSignInArgs = {
  input: ChangePasswordAtSignInInput;
};


export type MutationCompleteMfaArgs = {
  input: CompleteMfaInput;
};


export type MutationCompleteMfaWithPasskeyArgs = {
  input: CompleteMfaWithPasskeyInput;
};


export type MutationConfirmPasskeyArgs = {
  input: ConfirmPasskeyInput;
};


export type MutationConfirmPasskeyAtSignInArgs = {
  input: ConfirmPasskeyAtSignInInput;
};


export type MutationConfirmSsoLinkArgs = {
  input: ConfirmSsoLinkInput;
};


export type MutationConfirmTotpArgs = {
  input: ConfirmTotpInput;
};


export type MutationConfirmTotpAtSignInArgs = {
  input: ConfirmTotpAtSignInInput;
};


export type MutationCreateApiArgs = {
  input: CreateApiInput;
};


export type MutationCreateApiKeyArgs = {
  input: CreateApiKeyInput;
};


export type MutationCreateApplicationArgs = {
  input: CreateApplicationInput;
};


export type MutationCreateGroupArgs = {
  input: CreateGroupInput;
};


export type MutationCreateRoleArgs = {
  input: CreateRoleInput;
};


export type MutationCreateServiceKeyArgs = {
  input: CreateServiceKeyInput;
};


export type MutationCreateSignInCodeArgs = {
  input: CreateSignInCodeInput;
};


export type MutationCreateSsoConnectionArgs = {
  input: CreateSsoConnectionInput;
};


export type MutationCreateTenantArgs = {
  input: CreateTenantInput;
};


export type MutationCreateUserArgs = {
  input: CreateUserInput;
};


export type MutationCreateUserWithUsernameArgs = {
  input: CreateUserWithUsernameInput;
};


export type MutationCreateWebhookArgs = {
  input: CreateWebhookInput;
};


export type MutationCreateWorkspaceArgs = {
  input: CreateWorkspaceInput;
};


export type MutationDeactivateImportedUsersArgs = {
  input: DeactivateImportedUsersInput;
};


export type MutationDeclarePermissionsArgs = {
  input: DeclarePermissionsInput;
};


export type MutationDeleteApiArgs = {
  input: DeleteApiInput;
};


export type MutationDeleteApplicationArgs = {
  input: DeleteApplicationInput;
};


export type MutationDeleteGroupArgs = {
  input: DeleteGroupInput;
};


export type MutationDeleteRoleArgs = {
  input: DeleteRoleInput;
};


export type MutationDeleteRoleTemplateArgs = {
  input: DeleteRoleTemplateInput;
};


export type MutationDeleteSsoConnectionArgs = {
  input: DeleteSsoConnectionInput;
};


export type MutationDeleteTenantArgs = {
  input: DeleteTenantInput;
};


export type MutationDeleteWebhookArgs = {
  input: DeleteWebhookInput;
};


export type MutationDeleteWorkspaceArgs = {
  input: DeleteWorkspaceInput;
};


export type MutationDisableUserArgs = {
  input: DisableUserInput;
};


export type MutationDisconnectApplicationArgs = {
  input: DisconnectApplicationInput;
};


export type MutationEnableUserArgs = {
  input: EnableUserInput;
};


export type MutationEnrollPasskeyAtSignInArgs = {
  input: EnrollPasskeyAtSignInInput;
};


export type MutationEnrollTotpAtSignInArgs = {
  input: EnrollTotpAtSignInInput;
};


export type MutationEraseUserArgs = {
  input: EraseUserInput;
};


export type MutationExchangeSignInCodeArgs = {
  input: ExchangeSignInCodeInput;
};


export type MutationExpireOutdatedPasswordsArgs = {
  input: ExpireOutdatedPasswordsInput;
};


export type MutationExportUserDataArgs = {
  input: ExportUserDataInput;
};


export type MutationFinishPermissionTransitionArgs = {
  input: FinishPermissionTransitionInput;
};


export type MutationInviteUserArgs = {
  input: InviteUserInput;
};


export type MutationInviteUsersArgs = {
  input: InviteUsersInput;
};


export type MutationIssueInternalTokenArgs = {
  input: IssueInternalTokenInput;
};


export type MutationIssueSetupCodeArgs = {
  input: IssueSetupCodeInput;
};


export type MutationLimitApplicationArgs = {
  input: LimitApplicationInput;
};


export type MutationLockUserArgs = {
  input: LockUserInput;
};


export type MutationLoginArgs = {
  input: LoginInput;
};


export type MutationLoginWithMagicLinkArgs = {
  input: LoginWithMagicLinkInput;
};


export type MutationLoginWithPasskeyArgs = {
  input: LoginWithPasskeyInput;
};


export type MutationLoginWithSsoLinkCodeArgs = {
  input: LoginWithSsoLinkCodeInput;
};


export type MutationMoveSsoLinkArgs = {
  input: MoveSsoLinkInput;
};


export type MutationMoveTenantArgs = {
  input: MoveTenantInput;
};


export type MutationPublishPolicyArgs = {
  input: PublishPolicyInput;
};


export type MutationRedeemSetupCodeArgs = {
  input: RedeemSetupCodeInput;
};


export type MutationRefreshSessionArgs = {
  input: RefreshSessionInput;
};


export type MutationRegisterArgs = {
  input: RegisterInput;
};


export type MutationRegisterDeviceArgs = {
  input: RegisterDeviceInput;
};


export type MutationRegisterServiceArgs = {
  input: RegisterServiceInput;
};


export type MutationRemoveFactorArgs = {
  input: RemoveFactorInput;
};


export type MutationRemoveGroupMembersArgs = {
  input: RemoveGroupMembersInput;
};


export type MutationRemoveServiceArgs = {
  input: RemoveServiceInput;
};


export type MutationRemoveSsoCertificateArgs = {
  input: RemoveSsoCertificateInput;
};


export type MutationRemoveSsoDomainArgs = {
  input: RemoveSsoDomainInput;
};


export type MutationRemoveSsoLinkArgs = {
  input: RemoveSsoLinkInput;
};


export type MutationRenameDeviceArgs = {
  input: RenameDeviceInput;
};


export type MutationRenameFactorArgs = {
  input: RenameFactorInput;
};


export type MutationRenewOfflineBindingArgs = {
  input: RenewOfflineBindingInput;
};


export type MutationReplayWebhookArgs = {
  input: ReplayWebhookInput;
};


export type MutationRequestMagicLinkArgs = {
  input: RequestMagicLinkInput;
};


export type MutationRequestPasswordResetArgs = {
  input: RequestPasswordResetInput;
};


export type MutationRequestSsoLinkCodeArgs = {
  input: RequestSsoLinkCodeInput;
};


export type MutationResendInvitationArgs = {
  input: ResendInvitationInput;
};


export type MutationResetFactorsArgs = {
  input: ResetFactorsInput;
};


export type MutationResetPasswordArgs = {
  input: ResetPasswordInput;
};


export type MutationRetireSsoConnectionArgs = {
  input: RetireSsoConnectionInput;
};


export type MutationRetryProvisioningArgs = {
  input: RetryProvisioningInput;
};


export type MutationRevokeAllSessionsArgs = {
  input: RevokeAllSessionsInput;
};


export type MutationRevokeApiKeyArgs = {
  input: RevokeApiKeyInput;
};


export type MutationRevokeApplicationSecretArgs = {
  input: RevokeApplicationSecretInput;
};


export type MutationRevokeDeviceArgs = {
  input: RevokeDeviceInput;
};


export type MutationRevokeSessionArgs = {
  input: RevokeSessionInput;
};


export type MutationRollBackPermissionTransitionArgs = {
  input: RollBackPermissionTransitionInput;
};


export type MutationRollBackPolicyArgs = {
  input: RollBackPolicyInput;
};


export type MutationRotateApiKeyArgs = {
  input: RotateApiKeyInput;
};


export type MutationRotateApplicationSecretArgs = {
  input: RotateApplicationSecretInput;
};


export type MutationRotateCertificateAuthorityArgs = {
  input: RotateCertificateAuthorityInput;
};


export type MutationRotateWebhookSecretArgs = {
  input: RotateWebhookSecretInput;
};


export type MutationSaveRoleTemplateArgs = {
  input: SaveRoleTemplateInput;
};


export type MutationSaveTierArgs = {
  input: SaveTierInput;
};


export type MutationSendImportInvitationsArgs = {
  input: SendImportInvitationsInput;
};


export type MutationSendImportRemindersArgs = {
  input: SendImportRemindersInput;
};


export type MutationSetDeviceTrustArgs = {
  input: SetDeviceTrustInput;
};


export type MutationSetSsoPolicyArgs = {
  input: SetSsoPolicyInput;
};


export type MutationSetTenantLogoArgs = {
  input: SetTenantLogoInput;
};


export type MutationStartPermissionTransitionArgs = {
  input: StartPermissionTransitionInput;
};


export type MutationStepUpArgs = {
  input: StepUpInput;
};


export type MutationStopImportMailArgs = {
  input: StopImportMailInput;
};


export type MutationSuspendTenantArgs = {
  input: SuspendTenantInput;
};


export type MutationTestSsoConnectionArgs = {
  input: TestSsoConnectionInput;
};


export type MutationUnassignRoleArgs = {
  input: UnassignRoleInput;
};


export type MutationUndeclarePermissionsArgs = {
  input: UndeclarePermissionsInput;
};


export type MutationUndoImportArgs = {
  input: UndoImportInput;
};


export type MutationUnlockUserArgs = {
  input: UnlockUserInput;
};


export type MutationUpdateApiArgs = {
  input: UpdateApiInput;
};


export type MutationUpdateApplicationArgs = {
  input: UpdateApplicationInput;
};


export type MutationUpdateGroupArgs = {
  input: UpdateGroupInput;
};


export type MutationUpdateProfileArgs = {
  input: UpdateProfileInput;
};


export type MutationUpdateRoleArgs = {
  input: UpdateRoleInput;
};


export type MutationUpdateSsoConnectionArgs = {
  input: UpdateSsoConnectionInput;
};


export type MutationUpdateTenantArgs = {
  input: UpdateTenantInput;
};


export type MutationUpdateTenantDefaultsArgs = {
  input: UpdateTenantDefaultsInput;
};


export type MutationUpdateTenantSettingsArgs = {
  input: UpdateTenantSettingsInput;
};


export type MutationUpdateUserArgs = {
  input: UpdateUserInput;
};


export type MutationUpdateWebhookArgs = {
  input: UpdateWebhookInput;
};


export type MutationUpdateWorkspaceArgs = {
  input: UpdateWorkspaceInput;
};


export type MutationVerifyEmailArgs = {
  input: VerifyEmailInput;
};


export type MutationVerifySsoDomainArgs = {
  input: VerifySsoDomainInput;
};


export type MutationVouchForAccountsArgs = {
  input: VouchForAccountsInput;
};

export type OfflineBinding = {
  __typename?: 'OfflineBinding';
  certificate: Scalars['String']['output'];
  graceHours: Scalars['Int']['output'];
  id: Scalars['ID']['output'];
  issuedAt: Scalars['DateTime']['output'];
  notAfter: Scalars['DateTime']['output'];
  serial: Scalars['String']['output'];
};

export type OfflineBundle = {
  __typename?: 'OfflineBundle';
  authorities: Array<Scalars['String']['output']>;
  bundle: Scalars['String']['output'];
  certificate: Scalars['String']['output'];
  validUntil: Scalars['DateTime']['output'];
  version: Scalars['Int']['output'];
};

export type OfflineBundlePayload = {
  __typename?: 'OfflineBundlePayload';
  error?: Maybe<IamError>;
  offline?: Maybe<OfflineBundle>;
};

export type OidcPreset =
  | 'ENTRA'
  | 'GOOGLE'
  | 'OKTA';

export type OidcSettings = {
  __typename?: 'OidcSettings';
  clientId?: Maybe<Scalars['String']['output']>;
  directories: Array<Scalars['String']['output']>;
  discoveryUrl?: Maybe<Scalars['String']['output']>;
  issuer?: Maybe<Scalars['String']['output']>;
  preset?: Maybe<OidcPreset>;
  scopes: Array<Scalars['String']['output']>;
};

export type OidcSettingsInput = {
  clientId?: InputMaybe<Scalars['String']['input']>;
  clientSecret?: InputMaybe<Scalars['String']['input']>;
  directories?: InputMaybe<Array<Scalars['String']['input']>>;
  discoveryUrl?: InputMaybe<Scalars['String']['input']>;
  issuer?: InputMaybe<Scalars['String']['input']>;
  preset?: InputMaybe<OidcPreset>;
  scopes?: InputMaybe<Array<Scalars['String']['input']>>;
};

export type OpenableApplication = {
  __typename?: 'OpenableApplication';
  description?: Maybe<Scalars['String']['output']>;
  homeUri: Scalars['String']['output'];
  id: Scalars['ID']['output'];
  launchUri: Scalars['String']['output'];
  name: Scalars['String']['output'];
};

export type OutcomePayload = {
  __typename?: 'OutcomePayload';
  error?: Maybe<IamError>;
};

export type PageInfo = {
  __typename?: 'PageInfo';
  endCursor?: Maybe<Scalars['String']['output']>;
  hasNextPage: Scalars['Boolean']['output'];
  hasPreviousPage: Scalars['Boolean']['output'];
  startCursor?: Maybe<Scalars['String']['output']>;
};

export type PasskeyOptionsPayload = {
  __typename?: 'PasskeyOptionsPayload';
  error?: Maybe<IamError>;
  options?: Maybe<Scalars['JSON']['output']>;
};

export type PasswordHashes = {
  __typename?: 'PasswordHashes';
  current: Scalars['Int']['output'];
  imported: Scalars['Int']['output'];
  outdated: Scalars['Int']['output'];
  total: Scalars['Int']['output'];
};

export type PendingSsoLink = {
  __typename?: 'PendingSsoLink';
  connectionName: Scalars['String']['output'];
  email?: Maybe<Scalars['String']['output']>;
};

export type PermissionChange = {
  __typename?: 'PermissionChange';
  after: Reach;
  before: Reach;
  permission: Scalars['String']['output'];
  workspaceId?: Maybe<Scalars['ID']['output']>;
};

export type PermissionDeclarationInput = {
  description: Scalars['String']['input'];
  name: Scalars['String']['input'];
};

export type PermissionEntry = {
  __typename?: 'PermissionEntry';
  applicationName?: Maybe<Scalars['String']['output']>;
  description?: Maybe<Scalars['String']['output']>;
  grantable: Scalars['Boolean']['output'];
  isDeclared: Scalars['Boolean']['output'];
  name: Scalars['String']['output'];
};

export type PermissionTransition = {
  __typename?: 'PermissionTransition';
  createdAt: Scalars['DateTime']['output'];
  id: Scalars['ID']['output'];
  log: Array<PermissionTransitionStep>;
  newPermission: Scalars['String']['output'];
  oldLastAskedAt?: Maybe<Scalars['DateTime']['output']>;
  oldPermission: Scalars['String']['output'];
  status: PermissionTransitionStatus;
  usage: PermissionUsageConnection;
  usageByDay: Array<PermissionUsageDay>;
};


export type PermissionTransitionUsageArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  oldOnly?: InputMaybe<Scalars['Boolean']['input']>;
};

export type PermissionTransitionConnection = {
  __typename?: 'PermissionTransitionConnection';
  edges: Array<PermissionTransitionEdge>;
  nodes: Array<PermissionTransition>;
  pageInfo: PageInfo;
};

export type PermissionTransitionEdge = {
  __typename?: 'PermissionTransitionEdge';
  cursor: Scalars['String']['output'];
  node: PermissionTransition;
};

export type PermissionTransitionPayload = {
  __typename?: 'PermissionTransitionPayload';
  error?: Maybe<IamError>;
  transition?: Maybe<PermissionTransition>;
};

export type PermissionTransitionStatus =
  | 'ACTIVE'
  | 'FINISHED'
  | 'ROLLED_BACK';

export type PermissionTransitionStep = {
  __typename?: 'PermissionTransitionStep';
  apiKeyIds: Array<Scalars['ID']['output']>;
  at: Scalars['DateTime']['output'];
  by?: Maybe<User>;
  policyVersion?: Maybe<Scalars['Int']['output']>;
  roleIds: Array<Scalars['ID']['output']>;
  status: PermissionTransitionStatus;
};

export type PermissionUsage = {
  __typename?: 'PermissionUsage';
  caller: Scalars['String']['output'];
  day: Scalars['String']['output'];
  newCount: Scalars['Float']['output'];
  oldCount: Scalars['Float']['output'];
  user?: Maybe<User>;
};

export type PermissionUsageConnection = {
  __typename?: 'PermissionUsageConnection';
  edges: Array<PermissionUsageEdge>;
  nodes: Array<PermissionUsage>;
  pageInfo: PageInfo;
};

export type PermissionUsageDay = {
  __typename?: 'PermissionUsageDay';
  day: Scalars['String']['output'];
  newCount: Scalars['Float']['output'];
  oldCount: Scalars['Float']['output'];
};

export type PermissionUsageEdge = {
  __typename?: 'PermissionUsageEdge';
  cursor: Scalars['String']['output'];
  node: PermissionUsage;
};

export type PolicyProblem = {
  __typename?: 'PolicyProblem';
  message: Scalars['String']['output'];
  path: Scalars['String']['output'];
};

export type PolicyValidation = {
  __typename?: 'PolicyValidation';
  problems: Array<PolicyProblem>;
  valid: Scalars['Boolean']['output'];
  warnings: Array<PolicyProblem>;
};

export type PolicyVersion = {
  __typename?: 'PolicyVersion';
  comment?: Maybe<Scalars['String']['output']>;
  createdAt: Scalars['DateTime']['output'];
  document: Scalars['JSON']['output'];
  id: Scalars['ID']['output'];
  publishedBy?: Maybe<User>;
  restoredFrom?: Maybe<Scalars['Int']['output']>;
  version: Scalars['Int']['output'];
};

export type PolicyVersionConnection = {
  __typename?: 'PolicyVersionConnection';
  edges: Array<PolicyVersionEdge>;
  nodes: Array<PolicyVersion>;
  pageInfo: PageInfo;
};

export type PolicyVersionEdge = {
  __typename?: 'PolicyVersionEdge';
  cursor: Scalars['String']['output'];
  node: PolicyVersion;
};

export type ProfileInput = {
  businessPhones?: InputMaybe<Array<Scalars['String']['input']>>;
  city?: InputMaybe<Scalars['String']['input']>;
  country?: InputMaybe<Scalars['String']['input']>;
  department?: InputMaybe<Scalars['String']['input']>;
  employeeId?: InputMaybe<Scalars['String']['input']>;
  employeeType?: InputMaybe<Scalars['String']['input']>;
  givenName?: InputMaybe<Scalars['String']['input']>;
  jobTitle?: InputMaybe<Scalars['String']['input']>;
  mobilePhone?: InputMaybe<Scalars['String']['input']>;
  officeLocation?: InputMaybe<Scalars['String']['input']>;
  preferredLanguage?: InputMaybe<Scalars['String']['input']>;
  state?: InputMaybe<Scalars['String']['input']>;
  surname?: InputMaybe<Scalars['String']['input']>;
};

export type ProvisioningStep = {
  __typename?: 'ProvisioningStep';
  attempts: Scalars['Int']['output'];
  error?: Maybe<Scalars['String']['output']>;
  finishedAt?: Maybe<Scalars['DateTime']['output']>;
  name: Scalars['String']['output'];
  startedAt?: Maybe<Scalars['DateTime']['output']>;
  status: StepStatus;
  version?: Maybe<Scalars['String']['output']>;
};

export type PublishPolicyInput = {
  comment?: InputMaybe<Scalars['String']['input']>;
  document: Scalars['JSON']['input'];
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
};

export type Query = {
  __typename?: 'Query';
  addressOfLink?: Maybe<Scalars['String']['output']>;
  api?: Maybe<Api>;
  apiKey?: Maybe<ApiKey>;
  apiKeys: ApiKeyConnection;
  apis: ApiConnection;
  application?: Maybe<Application>;
  applications: ApplicationConnection;
  auditLog: AuditRecordConnection;
  auditLogCsv: AuditCsv;
  auditVerification: AuditVerification;
  certificateAuthorities: Array<CertificateAuthority>;
  connectedApplications: Array<ConnectedApplication>;
  consentRequest?: Maybe<ConsentRequest>;
  decide: AccessDecision;
  decideMany: Array<AccessDecision>;
  device?: Maybe<Device>;
  deviceChanges: DeviceFeed;
  deviceRequest?: Maybe<ConsentRequest>;
  devices: DeviceConnection;
  effectivePermissions: Array<EffectivePermission>;
  eventTypes: Array<Scalars['String']['output']>;
  events: EventConnection;
  group?: Maybe<Group>;
  groups: GroupConnection;
  importBatch?: Maybe<ImportBatch>;
  importBatches: ImportBatchConnection;
  introspectToken: TokenIntrospection;
  invitations: InvitationConnection;
  isRedirectUriAllowed: Scalars['Boolean']['output'];
  likelyDuplicates: Array<LikelyDuplicate>;
  me?: Maybe<User>;
  mfaAdoption: Array<MfaAdoption>;
  myApplications: Array<OpenableApplication>;
  offlineBundle?: Maybe<OfflineBundle>;
  passwordHashes: PasswordHashes;
  pendingSsoLink?: Maybe<PendingSsoLink>;
  permissionTransitions: PermissionTransitionConnection;
  permissions: Array<PermissionEntry>;
  policy?: Maybe<PolicyVersion>;
  policyVersions: PolicyVersionConnection;
  previewGroupRule: GroupRulePreview;
  previewPolicy: AccessChangeConnection;
  previewRoleChange: AccessChangeConnection;
  role?: Maybe<Role>;
  roleAssignments: RoleAssignmentConnection;
  roleTemplates: Array<RoleTemplate>;
  roles: RoleConnection;
  senderOfInvitation?: Maybe<Scalars['String']['output']>;
  services: Array<RegisteredService>;
  session?: Maybe<Session>;
  sessions: SessionConnection;
  signInChallenge?: Maybe<SignInChallenge>;
  signInFunnel: Array<SignInDay>;
  signInOptions?: Maybe<SignInOptions>;
  ssoConnection?: Maybe<SsoProvider>;
  ssoConnections: Array<SsoProvider>;
  ssoDomains: Array<SsoDomain>;
  ssoLinks: Array<SsoLink>;
  ssoOptions: Array<SsoOption>;
  ssoPolicy: SsoPolicy;
  ssoTest?: Maybe<SsoTest>;
  stepUpMethods: Array<Scalars['String']['output']>;
  storageOptions: StorageOptions;
  tenant?: Maybe<Tenant>;
  tenantDefaults: TenantDefaults;
  tenantSettings: TenantSettings;
  tenants: TenantConnection;
  tiers: Array<Tier>;
  user?: Maybe<User>;
  users: UserConnection;
  validatePolicy: PolicyValidation;
  webhooks: Array<Webhook>;
  whoCan: AccessHolderConnection;
  workspace?: Maybe<Workspace>;
  workspaces: WorkspaceConnection;
};


export type QueryAddressOfLinkArgs = {
  token: Scalars['String']['input'];
};


export type QueryApiArgs = {
  id: Scalars['ID']['input'];
};


export type QueryApiKeyArgs = {
  id: Scalars['ID']['input'];
};


export type QueryApiKeysArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  userId?: InputMaybe<Scalars['ID']['input']>;
};


export type QueryApisArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryApplicationArgs = {
  id: Scalars['ID']['input'];
};


export type QueryApplicationsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  key?: InputMaybe<Scalars['String']['input']>;
  registrations?: InputMaybe<Array<ApplicationRegistration>>;
  type?: InputMaybe<ApplicationType>;
};


export type QueryAuditLogArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<AuditFilter>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryAuditLogCsvArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<AuditFilter>;
};


export type QueryAuditVerificationArgs = {
  from?: InputMaybe<Scalars['DateTime']['input']>;
  until?: InputMaybe<Scalars['DateTime']['input']>;
};


export type QueryConnectedApplicationsArgs = {
  userId?: InputMaybe<Scalars['ID']['input']>;
};


export type QueryConsentRequestArgs = {
  authorization: Scalars['String']['input'];
};


export type QueryDecideArgs = {
  input: DecideInput;
};


export type QueryDecideManyArgs = {
  inputs: Array<DecideInput>;
};


export type QueryDeviceArgs = {
  id: Scalars['ID']['input'];
};


export type QueryDeviceChangesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryDeviceRequestArgs = {
  userCode: Scalars['String']['input'];
};


export type QueryDevicesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  userId?: InputMaybe<Scalars['ID']['input']>;
};


export type QueryEffectivePermissionsArgs = {
  userId?: InputMaybe<Scalars['ID']['input']>;
  workspaceId?: InputMaybe<Scalars['ID']['input']>;
};


export type QueryEventsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  types?: InputMaybe<Array<Scalars['String']['input']>>;
};


export type QueryGroupArgs = {
  id: Scalars['ID']['input'];
};


export type QueryGroupsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  isActive?: InputMaybe<Scalars['Boolean']['input']>;
  membershipMode?: InputMaybe<MembershipMode>;
  search?: InputMaybe<Scalars['String']['input']>;
  source?: InputMaybe<DirectorySource>;
};


export type QueryImportBatchArgs = {
  id: Scalars['ID']['input'];
};


export type QueryImportBatchesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryIntrospectTokenArgs = {
  token: Scalars['String']['input'];
};


export type QueryInvitationsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  status?: InputMaybe<InvitationStatus>;
  userId?: InputMaybe<Scalars['ID']['input']>;
};


export type QueryIsRedirectUriAllowedArgs = {
  redirectUri: Scalars['String']['input'];
  tenant: Scalars['String']['input'];
};


export type QueryOfflineBundleArgs = {
  deviceId: Scalars['ID']['input'];
};


export type QueryPasswordHashesArgs = {
  olderThanDays?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryPendingSsoLinkArgs = {
  codeVerifier: Scalars['String']['input'];
  link: Scalars['String']['input'];
};


export type QueryPermissionTransitionsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  status?: InputMaybe<PermissionTransitionStatus>;
};


export type QueryPolicyArgs = {
  version?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryPolicyVersionsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryPreviewGroupRuleArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  groupId?: InputMaybe<Scalars['ID']['input']>;
  rule: Scalars['JSON']['input'];
};


export type QueryPreviewPolicyArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  document: Scalars['JSON']['input'];
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryPreviewRoleChangeArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  permissions: Array<Scalars['String']['input']>;
  roleId: Scalars['ID']['input'];
};


export type QueryRoleArgs = {
  id: Scalars['ID']['input'];
};


export type QueryRoleAssignmentsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  principalId?: InputMaybe<Scalars['ID']['input']>;
  roleId?: InputMaybe<Scalars['ID']['input']>;
  workspaceId?: InputMaybe<Scalars['ID']['input']>;
};


export type QueryRolesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
};


export type QuerySenderOfInvitationArgs = {
  token: Scalars['String']['input'];
};


export type QuerySessionArgs = {
  id: Scalars['ID']['input'];
};


export type QuerySessionsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  userId?: InputMaybe<Scalars['ID']['input']>;
};


export type QuerySignInChallengeArgs = {
  token: Scalars['String']['input'];
};


export type QuerySignInFunnelArgs = {
  days?: InputMaybe<Scalars['Int']['input']>;
};


export type QuerySignInOptionsArgs = {
  tenant: Scalars['String']['input'];
};


export type QuerySsoConnectionArgs = {
  id: Scalars['ID']['input'];
};


export type QuerySsoLinksArgs = {
  userId?: InputMaybe<Scalars['ID']['input']>;
};


export type QuerySsoOptionsArgs = {
  email?: InputMaybe<Scalars['String']['input']>;
  tenant: Scalars['String']['input'];
};


export type QuerySsoTestArgs = {
  id: Scalars['ID']['input'];
};


export type QueryTenantArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
};


export type QueryTenantsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
  status?: InputMaybe<TenantStatus>;
};


export type QueryUserArgs = {
  id: Scalars['ID']['input'];
};


export type QueryUsersArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<UserFilter>;
  first?: InputMaybe<Scalars['Int']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
  status?: InputMaybe<UserStatus>;
};


export type QueryValidatePolicyArgs = {
  document: Scalars['JSON']['input'];
};


export type QueryWhoCanArgs = {
  action: Scalars['String']['input'];
  after?: InputMaybe<Scalars['String']['input']>;
  attributes?: InputMaybe<Scalars['JSON']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  resource: Scalars['String']['input'];
  workspaceId?: InputMaybe<Scalars['ID']['input']>;
};


export type QueryWorkspaceArgs = {
  id: Scalars['ID']['input'];
};


export type QueryWorkspacesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
};

export type Quota = {
  __typename?: 'Quota';
  limit?: Maybe<Scalars['Int']['output']>;
  resource: Scalars['String']['output'];
  used?: Maybe<Scalars['Int']['output']>;
};

export type Reach =
  | 'ALLOWED'
  | 'CONDITIONAL'
  | 'DENIED';

export type RecoveryCodesPayload = {
  __typename?: 'RecoveryCodesPayload';
  error?: Maybe<IamError>;
  recoveryCodes?: Maybe<Array<Scalars['String']['output']>>;
};

export type RedeemSetupCodeInput = {
  code: Scalars['String']['input'];
  password?: InputMaybe<Scalars['String']['input']>;
  tenant: Scalars['String']['input'];
};

export type RefreshSessionInput = {
  proof?: InputMaybe<Scalars['String']['input']>;
  refreshToken: Scalars['String']['input'];
};

export type RegisterDeviceInput = {
  appVersion: Scalars['String']['input'];
  attributes: Array<DeviceAttributeInput>;
  displayName?: InputMaybe<Scalars['String']['input']>;
  osFamily: Scalars['String']['input'];
  proof: Scalars['String']['input'];
  publicKey: Scalars['String']['input'];
};

export type RegisterInput = {
  displayName?: InputMaybe<Scalars['String']['input']>;
  email: Scalars['String']['input'];
  password: Scalars['String']['input'];
  tenant: Scalars['String']['input'];
};

export type RegisterServiceInput = {
  databaseRole?: InputMaybe<Scalars['String']['input']>;
  features?: InputMaybe<Array<Scalars['String']['input']>>;
  name: Scalars['String']['input'];
  required?: InputMaybe<Scalars['Boolean']['input']>;
  url: Scalars['String']['input'];
  version?: InputMaybe<Scalars['String']['input']>;
};

export type RegisteredService = {
  __typename?: 'RegisteredService';
  databaseRole?: Maybe<Scalars['String']['output']>;
  features: Array<Scalars['String']['output']>;
  name: Scalars['String']['output'];
  required: Scalars['Boolean']['output'];
  url: Scalars['String']['output'];
  version?: Maybe<Scalars['String']['output']>;
};

export type RegisteredServicePayload = {
  __typename?: 'RegisteredServicePayload';
  error?: Maybe<IamError>;
  service?: Maybe<RegisteredService>;
};

export type RemoveFactorInput = {
  id: Scalars['ID']['input'];
};

export type RemoveGroupMembersInput = {
  groupId: Scalars['ID']['input'];
  userIds: Array<Scalars['ID']['input']>;
};

export type RemoveServiceInput = {
  name: Scalars['String']['input'];
};

export type RemoveSsoCertificateInput = {
  fingerprint: Scalars['String']['input'];
  id: Scalars['ID']['input'];
};

export type RemoveSsoDomainInput = {
  domain: Scalars['String']['input'];
};

export type RemoveSsoLinkInput = {
  id: Scalars['ID']['input'];
};

export type RenameDeviceInput = {
  displayName: Scalars['String']['input'];
  id: Scalars['ID']['input'];
};

export type RenameFactorInput = {
  id: Scalars['ID']['input'];
  label: Scalars['String']['input'];
};

export type RenewOfflineBindingInput = {
  proof: Scalars['String']['input'];
};

export type ReplayWebhookInput = {
  eventId?: InputMaybe<Scalars['ID']['input']>;
  id: Scalars['ID']['input'];
  since?: InputMaybe<Scalars['DateTime']['input']>;
};

export type RequestMagicLinkInput = {
  email: Scalars['String']['input'];
  tenant: Scalars['String']['input'];
};

export type RequestPasswordResetInput = {
  email: Scalars['String']['input'];
  tenant: Scalars['String']['input'];
};

export type RequestSsoLinkCodeInput = {
  codeVerifier: Scalars['String']['input'];
  link: Scalars['String']['input'];
};

export type RequestedScope = {
  __typename?: 'RequestedScope';
  description?: Maybe<Scalars['String']['output']>;
  name: Scalars['String']['output'];
};

export type ResendInvitationInput = {
  userId: Scalars['ID']['input'];
};

export type ResetFactorsInput = {
  requireEnrollment?: InputMaybe<Scalars['Boolean']['input']>;
  userId: Scalars['ID']['input'];
};

export type ResetPasswordInput = {
  password: Scalars['String']['input'];
  token: Scalars['String']['input'];
};

export type RetireSsoConnectionInput = {
  endSessions?: InputMaybe<Scalars['Boolean']['input']>;
  id: Scalars['ID']['input'];
};

export type RetryProvisioningInput = {
  id: Scalars['ID']['input'];
};

export type RevokeAllSessionsInput = {
  keepCurrent?: InputMaybe<Scalars['Boolean']['input']>;
  userId?: InputMaybe<Scalars['ID']['input']>;
};

export type RevokeApiKeyInput = {
  id: Scalars['ID']['input'];
};

export type RevokeApplicationSecretInput = {
  id: Scalars['ID']['input'];
  secretId: Scalars['ID']['input'];
};

export type RevokeDeviceInput = {
  id: Scalars['ID']['input'];
};

export type RevokeSessionInput = {
  id: Scalars['ID']['input'];
};

export type Role = {
  __typename?: 'Role';
  createdAt: Scalars['DateTime']['output'];
  description?: Maybe<Scalars['String']['output']>;
  id: Scalars['ID']['output'];
  isBuiltIn: Scalars['Boolean']['output'];
  isFromTemplate: Scalars['Boolean']['output'];
  name: Scalars['String']['output'];
  permissions: Array<Scalars['String']['output']>;
  updatedAt: Scalars['DateTime']['output'];
  version: Scalars['Int']['output'];
};

export type RoleAssignment = {
  __typename?: 'RoleAssignment';
  application?: Maybe<Application>;
  createdAt: Scalars['DateTime']['output'];
  group?: Maybe<Group>;
  id: Scalars['ID']['output'];
  principalId: Scalars['ID']['output'];
  role?: Maybe<Role>;
  user?: Maybe<User>;
  workspace?: Maybe<Workspace>;
  workspaceId?: Maybe<Scalars['ID']['output']>;
};

export type RoleAssignmentConnection = {
  __typename?: 'RoleAssignmentConnection';
  edges: Array<RoleAssignmentEdge>;
  nodes: Array<RoleAssignment>;
  pageInfo: PageInfo;
};

export type RoleAssignmentEdge = {
  __typename?: 'RoleAssignmentEdge';
  cursor: Scalars['String']['output'];
  node: RoleAssignment;
};

export type RoleConnection = {
  __typename?: 'RoleConnection';
  edges: Array<RoleEdge>;
  nodes: Array<Role>;
  pageInfo: PageInfo;
};

export type RoleEdge = {
  __typename?: 'RoleEdge';
  cursor: Scalars['String']['output'];
  node: Role;
};

export type RolePayload = {
  __typename?: 'RolePayload';
  error?: Maybe<IamError>;
  role?: Maybe<Role>;
};

export type RoleTemplate = {
  __typename?: 'RoleTemplate';
  applicationId: Scalars['ID']['output'];
  description?: Maybe<Scalars['String']['output']>;
  name: Scalars['String']['output'];
  permissions: Array<Scalars['String']['output']>;
  shadowedIn: Array<Scalars['String']['output']>;
};

export type RoleTemplatePayload = {
  __typename?: 'RoleTemplatePayload';
  error?: Maybe<IamError>;
  roleTemplate?: Maybe<RoleTemplate>;
};

export type RolesPayload = {
  __typename?: 'RolesPayload';
  error?: Maybe<IamError>;
  roles?: Maybe<Array<Role>>;
};

export type RollBackPermissionTransitionInput = {
  id: Scalars['ID']['input'];
};

export type RollBackPolicyInput = {
  comment?: InputMaybe<Scalars['String']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  toVersion: Scalars['Int']['input'];
};

export type RotateApiKeyInput = {
  id: Scalars['ID']['input'];
  overlapSeconds?: InputMaybe<Scalars['Int']['input']>;
};

export type RotateApplicationSecretInput = {
  id: Scalars['ID']['input'];
  overlapSeconds?: InputMaybe<Scalars['Int']['input']>;
};

export type RotateCertificateAuthorityInput = {
  overlapDays?: InputMaybe<Scalars['Int']['input']>;
};

export type RotateWebhookSecretInput = {
  id: Scalars['ID']['input'];
};

export type SamlSettings = {
  __typename?: 'SamlSettings';
  certificates: Array<SsoCertificate>;
  entityId: Scalars['String']['output'];
  issuer?: Maybe<Scalars['String']['output']>;
  metadataUrl?: Maybe<Scalars['String']['output']>;
  providerCertificates: Array<SsoCertificate>;
  providerInitiatedUri?: Maybe<Scalars['String']['output']>;
  refuseWeakAlgorithms: Scalars['Boolean']['output'];
  signOnUrl?: Maybe<Scalars['String']['output']>;
};

export type SamlSettingsInput = {
  issuer?: InputMaybe<Scalars['String']['input']>;
  metadataUrl?: InputMaybe<Scalars['String']['input']>;
  metadataXml?: InputMaybe<Scalars['String']['input']>;
  providerInitiatedUri?: InputMaybe<Scalars['String']['input']>;
  refuseWeakAlgorithms?: InputMaybe<Scalars['Boolean']['input']>;
};

export type SaveRoleTemplateInput = {
  applicationId: Scalars['ID']['input'];
  description?: InputMaybe<Scalars['String']['input']>;
  name: Scalars['String']['input'];
  permissions: Array<Scalars['String']['input']>;
};

export type SaveTierInput = {
  apiKeys?: InputMaybe<Scalars['Int']['input']>;
  applications?: InputMaybe<Scalars['Int']['input']>;
  devices?: InputMaybe<Scalars['Int']['input']>;
  name: Scalars['String']['input'];
  requestsPerMinute?: InputMaybe<Scalars['Int']['input']>;
  users?: InputMaybe<Scalars['Int']['input']>;
};

export type SendImportInvitationsInput = {
  batchId: Scalars['ID']['input'];
  dryRun?: InputMaybe<Scalars['Boolean']['input']>;
  perMinute?: InputMaybe<Scalars['Int']['input']>;
};

export type SendImportRemindersInput = {
  batchId: Scalars['ID']['input'];
  dryRun?: InputMaybe<Scalars['Boolean']['input']>;
  perMinute?: InputMaybe<Scalars['Int']['input']>;
};

export type Session = {
  __typename?: 'Session';
  amr: Array<Scalars['String']['output']>;
  applicationId?: Maybe<Scalars['ID']['output']>;
  authenticatedAt: Scalars['DateTime']['output'];
  createdAt: Scalars['DateTime']['output'];
  current: Scalars['Boolean']['output'];
  device?: Maybe<Device>;
  expiresAt: Scalars['DateTime']['output'];
  id: Scalars['ID']['output'];
  network?: Maybe<Scalars['String']['output']>;
  parentId?: Maybe<Scalars['ID']['output']>;
  recentUntil: Scalars['DateTime']['output'];
  refreshedAt: Scalars['DateTime']['output'];
  revokedAt?: Maybe<Scalars['DateTime']['output']>;
  revokedReason?: Maybe<Scalars['String']['output']>;
  user?: Maybe<User>;
  userAgent?: Maybe<Scalars['String']['output']>;
};

export type SessionConnection = {
  __typename?: 'SessionConnection';
  edges: Array<SessionEdge>;
  nodes: Array<Session>;
  pageInfo: PageInfo;
};

export type SessionEdge = {
  __typename?: 'SessionEdge';
  cursor: Scalars['String']['output'];
  node: Session;
};

export type SessionTokens = {
  __typename?: 'SessionTokens';
  accessToken: Scalars['String']['output'];
  expiresIn: Scalars['Int']['output'];
  recognition?: Maybe<Scalars['String']['output']>;
  refreshToken: Scalars['String']['output'];
  sessionId: Scalars['ID']['output'];
};

export type SetDeviceTrustInput = {
  id: Scalars['ID']['input'];
  trusted: Scalars['Boolean']['input'];
};

export type SetSsoPolicyInput = {
  breakGlassUserIds?: Array<Scalars['ID']['input']>;
  requiredFor: SsoRequirement;
};

export type SetTenantLogoInput = {
  content?: InputMaybe<Scalars['String']['input']>;
};

export type SetupCodePayload = {
  __typename?: 'SetupCodePayload';
  code?: Maybe<Scalars['String']['output']>;
  error?: Maybe<IamError>;
  expiresAt?: Maybe<Scalars['DateTime']['output']>;
  url?: Maybe<Scalars['String']['output']>;
};

export type SignInChallenge = {
  __typename?: 'SignInChallenge';
  expiresAt: Scalars['DateTime']['output'];
  kind: SignInChallengeKind;
  methods: Array<Scalars['String']['output']>;
  token: Scalars['String']['output'];
};

export type SignInChallengeKind =
  | 'MFA'
  | 'MFA_ENROLLMENT'
  | 'PASSWORD_CHANGE';

export type SignInCodePayload = {
  __typename?: 'SignInCodePayload';
  error?: Maybe<IamError>;
  redirectTo?: Maybe<Scalars['String']['output']>;
};

export type SignInDay = {
  __typename?: 'SignInDay';
  challenged: Scalars['Int']['output'];
  day: Scalars['String']['output'];
  failed: Scalars['Int']['output'];
  succeeded: Scalars['Int']['output'];
  users: Scalars['Int']['output'];
  withMfa: Scalars['Int']['output'];
};

export type SignInOptions = {
  __typename?: 'SignInOptions';
  allowRegistration: Scalars['Boolean']['output'];
  brandColor: Scalars['String']['output'];
  helpUrl?: Maybe<Scalars['String']['output']>;
  logoUrl?: Maybe<Scalars['String']['output']>;
  methods: Array<Scalars['String']['output']>;
  passwordMinLength: Scalars['Int']['output'];
  privacyUrl?: Maybe<Scalars['String']['output']>;
  tenantName: Scalars['String']['output'];
  termsUrl?: Maybe<Scalars['String']['output']>;
};

export type SignInPayload = {
  __typename?: 'SignInPayload';
  challenge?: Maybe<SignInChallenge>;
  error?: Maybe<IamError>;
  tokens?: Maybe<SessionTokens>;
};

export type SsoAccessRule = {
  __typename?: 'SsoAccessRule';
  claim: Scalars['String']['output'];
  groupId?: Maybe<Scalars['ID']['output']>;
  roleId?: Maybe<Scalars['ID']['output']>;
  value: Scalars['String']['output'];
  workspaceId?: Maybe<Scalars['ID']['output']>;
};

export type SsoAccessRuleInput = {
  claim?: Scalars['String']['input'];
  groupId?: InputMaybe<Scalars['ID']['input']>;
  roleId?: InputMaybe<Scalars['ID']['input']>;
  value: Scalars['String']['input'];
  workspaceId?: InputMaybe<Scalars['ID']['input']>;
};

export type SsoCertificate = {
  __typename?: 'SsoCertificate';
  expiresAt: Scalars['DateTime']['output'];
  fingerprint: Scalars['String']['output'];
  pem: Scalars['String']['output'];
};

export type SsoConnectionPayload = {
  __typename?: 'SsoConnectionPayload';
  connection?: Maybe<SsoProvider>;
  error?: Maybe<IamError>;
};

export type SsoDomain = {
  __typename?: 'SsoDomain';
  domain: Scalars['String']['output'];
  recordName: Scalars['String']['output'];
  recordValue: Scalars['String']['output'];
  verifiedAt?: Maybe<Scalars['DateTime']['output']>;
};

export type SsoDomainPayload = {
  __typename?: 'SsoDomainPayload';
  domain?: Maybe<SsoDomain>;
  error?: Maybe<IamError>;
};

export type SsoFinding = {
  __typename?: 'SsoFinding';
  level: SsoFindingLevel;
  message: Scalars['String']['output'];
};

export type SsoFindingLevel =
  | 'OK'
  | 'PROBLEM'
  | 'WARNING';

export type SsoLink = {
  __typename?: 'SsoLink';
  connectionId: Scalars['ID']['output'];
  connectionName: Scalars['String']['output'];
  id: Scalars['ID']['output'];
  lastLoginAt?: Maybe<Scalars['DateTime']['output']>;
  linkedAt: Scalars['DateTime']['output'];
  retired: Scalars['Boolean']['output'];
  subject: Scalars['String']['output'];
};

export type SsoNewUsers =
  | 'GUEST'
  | 'NONE'
  | 'STAFF';

export type SsoOption = {
  __typename?: 'SsoOption';
  id: Scalars['ID']['output'];
  name: Scalars['String']['output'];
  required: Scalars['Boolean']['output'];
  startUrl: Scalars['String']['output'];
};

export type SsoPolicy = {
  __typename?: 'SsoPolicy';
  breakGlassUserIds: Array<Scalars['ID']['output']>;
  requiredFor: SsoRequirement;
};

export type SsoPolicyPayload = {
  __typename?: 'SsoPolicyPayload';
  error?: Maybe<IamError>;
  policy?: Maybe<SsoPolicy>;
};

export type SsoProfileClaim = {
  __typename?: 'SsoProfileClaim';
  claim: Scalars['String']['output'];
  field: Scalars['String']['output'];
};

export type SsoProfileClaimInput = {
  claim: Scalars['String']['input'];
  field: Scalars['String']['input'];
};

export type SsoProtocol =
  | 'OIDC'
  | 'SAML';

export type SsoProvider = {
  __typename?: 'SsoProvider';
  accessRules: Array<SsoAccessRule>;
  callbackUrl: Scalars['String']['output'];
  createdAt: Scalars['DateTime']['output'];
  domains: Array<Scalars['String']['output']>;
  id: Scalars['ID']['output'];
  linkCount: Scalars['Int']['output'];
  listed: Scalars['Boolean']['output'];
  name: Scalars['String']['output'];
  newUsers: SsoNewUsers;
  oidc?: Maybe<OidcSettings>;
  profileClaims: Array<SsoProfileClaim>;
  protocol: SsoProtocol;
  retiredAt?: Maybe<Scalars['DateTime']['output']>;
  saml?: Maybe<SamlSettings>;
  startUrl: Scalars['String']['output'];
  status: SsoStatus;
  subjectClaim?: Maybe<Scalars['String']['output']>;
  trustMfa: Scalars['Boolean']['output'];
  version: Scalars['Int']['output'];
  warning?: Maybe<Scalars['String']['output']>;
};

export type SsoRequirement =
  | 'DOMAINS'
  | 'NOBODY'
  | 'STAFF';

export type SsoStatus =
  | 'ACTIVE'
  | 'DISABLED'
  | 'RETIRED';

export type SsoTest = {
  __typename?: 'SsoTest';
  findings: Array<SsoFinding>;
  id: Scalars['ID']['output'];
  received?: Maybe<Scalars['JSON']['output']>;
  status: SsoTestStatus;
};

export type SsoTestPayload = {
  __typename?: 'SsoTestPayload';
  error?: Maybe<IamError>;
  test?: Maybe<SsoTest>;
  url?: Maybe<Scalars['String']['output']>;
};

export type SsoTestStatus =
  | 'FAILED'
  | 'PASSED'
  | 'WAITING';

export type StartPermissionTransitionInput = {
  newPermission: Scalars['String']['input'];
  oldPermission: Scalars['String']['input'];
};

export type StepStatus =
  | 'ERROR'
  | 'IN_PROGRESS'
  | 'PENDING'
  | 'SUCCESS';

export type StepUpInput = {
  credential?: InputMaybe<Scalars['JSON']['input']>;
  password?: InputMaybe<Scalars['String']['input']>;
};

export type StopImportMailInput = {
  batchId: Scalars['ID']['input'];
};

export type StorageOptions = {
  __typename?: 'StorageOptions';
  clusters: Array<Cluster>;
  modes: Array<TenantStorageMode>;
};

export type SuspendTenantInput = {
  id: Scalars['ID']['input'];
};

export type Tenant = {
  __typename?: 'Tenant';
  cluster?: Maybe<Scalars['String']['output']>;
  createdAt: Scalars['DateTime']['output'];
  features: Array<Scalars['String']['output']>;
  health?: Maybe<TenantHealth>;
  id: Scalars['ID']['output'];
  lastMove?: Maybe<TenantMove>;
  migrations?: Maybe<MigrationRunConnection>;
  name: Scalars['String']['output'];
  provisioningSteps?: Maybe<Array<ProvisioningStep>>;
  purgeAfter?: Maybe<Scalars['DateTime']['output']>;
  quotas?: Maybe<Array<Quota>>;
  region?: Maybe<Scalars['String']['output']>;
  slug: Scalars['String']['output'];
  status: TenantStatus;
  storageMode: TenantStorageMode;
  tier: Scalars['String']['output'];
  version: Scalars['Int']['output'];
};


export type TenantMigrationsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};

export type TenantConnection = {
  __typename?: 'TenantConnection';
  edges: Array<TenantEdge>;
  nodes: Array<Tenant>;
  pageInfo: PageInfo;
};

export type TenantDefaults = {
  __typename?: 'TenantDefaults';
  features?: Maybe<Array<Scalars['String']['output']>>;
  policy?: Maybe<Scalars['JSON']['output']>;
  settings?: Maybe<Scalars['JSON']['output']>;
  tier?: Maybe<Scalars['String']['output']>;
};

export type TenantEdge = {
  __typename?: 'TenantEdge';
  cursor: Scalars['String']['output'];
  node: Tenant;
};

export type TenantHealth = {
  __typename?: 'TenantHealth';
  error?: Maybe<Scalars['String']['output']>;
  healthy: Scalars['Boolean']['output'];
  lastMigration?: Maybe<Scalars['String']['output']>;
  latencyMs?: Maybe<Scalars['Int']['output']>;
  pendingMigrations: Array<Scalars['String']['output']>;
  reachable: Scalars['Boolean']['output'];
  writesPaused: Scalars['Boolean']['output'];
};

export type TenantLogoPayload = {
  __typename?: 'TenantLogoPayload';
  error?: Maybe<IamError>;
  logoUrl?: Maybe<Scalars['String']['output']>;
};

export type TenantMove = {
  __typename?: 'TenantMove';
  cluster: Scalars['String']['output'];
  error?: Maybe<Scalars['String']['output']>;
  finishedAt?: Maybe<Scalars['DateTime']['output']>;
  id: Scalars['ID']['output'];
  startedAt: Scalars['DateTime']['output'];
  step: Scalars['String']['output'];
  storageMode: TenantStorageMode;
};

export type TenantMovePayload = {
  __typename?: 'TenantMovePayload';
  error?: Maybe<IamError>;
  move?: Maybe<TenantMove>;
};

export type TenantPayload = {
  __typename?: 'TenantPayload';
  error?: Maybe<IamError>;
  tenant?: Maybe<Tenant>;
  warnings?: Maybe<Array<Scalars['String']['output']>>;
};

export type TenantSettings = {
  __typename?: 'TenantSettings';
  allowClientMetadataDocuments: Scalars['Boolean']['output'];
  allowClientRegistration: Scalars['Boolean']['output'];
  allowRegistration: Scalars['Boolean']['output'];
  allowedMethods: Array<Scalars['String']['output']>;
  brandColor: Scalars['String']['output'];
  helpUrl?: Maybe<Scalars['String']['output']>;
  language: Scalars['String']['output'];
  logoUrl?: Maybe<Scalars['String']['output']>;
  maxSessionsPerUser: Scalars['Int']['output'];
  mfaRequiredFor: MfaRequirement;
  offlineCertificateHours: Scalars['Int']['output'];
  offlineGraceHours: Scalars['Int']['output'];
  passwordMinLength: Scalars['Int']['output'];
  privacyUrl?: Maybe<Scalars['String']['output']>;
  redirectUris: Array<Scalars['String']['output']>;
  refreshGraceSeconds: Scalars['Int']['output'];
  senderName?: Maybe<Scalars['String']['output']>;
  sessionIdleSeconds: Scalars['Int']['output'];
  sessionLifetimeSeconds: Scalars['Int']['output'];
  staySignedIn: Scalars['Boolean']['output'];
  termsUrl?: Maybe<Scalars['String']['output']>;
  version: Scalars['Int']['output'];
};

export type TenantSettingsPayload = {
  __typename?: 'TenantSettingsPayload';
  error?: Maybe<IamError>;
  settings?: Maybe<TenantSettings>;
};

export type TenantStatus =
  | 'ACTIVE'
  | 'ACTIVE_PARTIAL'
  | 'ARCHIVED'
  | 'DELETED'
  | 'MIGRATION_ERROR'
  | 'PROVISIONED_NO_SCHEMA'
  | 'PROVISIONING'
  | 'PROVISION_ERROR'
  | 'SUSPENDED';

export type TenantStorageMode =
  | 'DATABASE'
  | 'SCHEMA'
  | 'SHARED';

export type TestSsoConnectionInput = {
  id: Scalars['ID']['input'];
  redirectUri?: InputMaybe<Scalars['String']['input']>;
};

export type Tier = {
  __typename?: 'Tier';
  apiKeys?: Maybe<Scalars['Int']['output']>;
  applications?: Maybe<Scalars['Int']['output']>;
  devices?: Maybe<Scalars['Int']['output']>;
  name: Scalars['String']['output'];
  requestsPerMinute?: Maybe<Scalars['Int']['output']>;
  users?: Maybe<Scalars['Int']['output']>;
};

export type TierPayload = {
  __typename?: 'TierPayload';
  error?: Maybe<IamError>;
  tier?: Maybe<Tier>;
};

export type TokenIntrospection = {
  __typename?: 'TokenIntrospection';
  active: Scalars['Boolean']['output'];
  apiKeyId?: Maybe<Scalars['ID']['output']>;
  expiresAt?: Maybe<Scalars['DateTime']['output']>;
  scopes?: Maybe<Array<Scalars['String']['output']>>;
  sessionId?: Maybe<Scalars['ID']['output']>;
  tenantId?: Maybe<Scalars['ID']['output']>;
  userId?: Maybe<Scalars['ID']['output']>;
};

export type UnassignRoleInput = {
  principalId: Scalars['ID']['input'];
  roleId: Scalars['ID']['input'];
  workspaceId?: InputMaybe<Scalars['ID']['input']>;
};

export type UndeclarePermissionsInput = {
  applicationId: Scalars['ID']['input'];
  names: Array<Scalars['String']['input']>;
};

export type UndoImportInput = {
  batchId: Scalars['ID']['input'];
  dryRun?: InputMaybe<Scalars['Boolean']['input']>;
};

export type UnlockUserInput = {
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  id: Scalars['ID']['input'];
};

export type UpdateApiInput = {
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  id: Scalars['ID']['input'];
  name?: InputMaybe<Scalars['String']['input']>;
  openToAllApplications?: InputMaybe<Scalars['Boolean']['input']>;
  scopes?: InputMaybe<Array<ApiScopeInput>>;
};

export type UpdateApplicationInput = {
  allowedApis?: InputMaybe<Array<AllowedApiInput>>;
  allowedGroupIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  allowedRoleIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  allowedScopes?: InputMaybe<Array<Scalars['String']['input']>>;
  backchannelLogoutUri?: InputMaybe<Scalars['String']['input']>;
  description?: InputMaybe<Scalars['String']['input']>;
  enabled?: InputMaybe<Scalars['Boolean']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  firstParty?: InputMaybe<Scalars['Boolean']['input']>;
  grantTypes?: InputMaybe<Array<Scalars['String']['input']>>;
  homeUri?: InputMaybe<Scalars['String']['input']>;
  id: Scalars['ID']['input'];
  idTokenAlgorithm?: InputMaybe<Scalars['String']['input']>;
  jwks?: InputMaybe<Scalars['JSON']['input']>;
  jwksUri?: InputMaybe<Scalars['String']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  postLogoutRedirectUris?: InputMaybe<Array<Scalars['String']['input']>>;
  redirectUris?: InputMaybe<Array<Scalars['String']['input']>>;
};

export type UpdateGroupInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  displayName?: InputMaybe<Scalars['String']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  id: Scalars['ID']['input'];
  isActive?: InputMaybe<Scalars['Boolean']['input']>;
  rule?: InputMaybe<Scalars['JSON']['input']>;
  slug?: InputMaybe<Scalars['String']['input']>;
};

export type UpdateProfileInput = {
  displayName?: InputMaybe<Scalars['String']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  locale?: InputMaybe<Scalars['String']['input']>;
};

export type UpdateRoleInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  id: Scalars['ID']['input'];
  name?: InputMaybe<Scalars['String']['input']>;
  permissions?: InputMaybe<Array<Scalars['String']['input']>>;
};

export type UpdateSsoConnectionInput = {
  accessRules?: InputMaybe<Array<SsoAccessRuleInput>>;
  domains?: InputMaybe<Array<Scalars['String']['input']>>;
  enabled?: InputMaybe<Scalars['Boolean']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  id: Scalars['ID']['input'];
  listed?: InputMaybe<Scalars['Boolean']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  newUsers?: InputMaybe<SsoNewUsers>;
  oidc?: InputMaybe<OidcSettingsInput>;
  profileClaims?: InputMaybe<Array<SsoProfileClaimInput>>;
  saml?: InputMaybe<SamlSettingsInput>;
  subjectClaim?: InputMaybe<Scalars['String']['input']>;
  trustMfa?: InputMaybe<Scalars['Boolean']['input']>;
};

export type UpdateTenantDefaultsInput = {
  features?: InputMaybe<Array<Scalars['String']['input']>>;
  policy?: InputMaybe<Scalars['JSON']['input']>;
  settings?: InputMaybe<Scalars['JSON']['input']>;
  tier?: InputMaybe<Scalars['String']['input']>;
};

export type UpdateTenantInput = {
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  features?: InputMaybe<Array<Scalars['String']['input']>>;
  id: Scalars['ID']['input'];
  name?: InputMaybe<Scalars['String']['input']>;
  tier?: InputMaybe<Scalars['String']['input']>;
};

export type UpdateTenantSettingsInput = {
  allowClientMetadataDocuments?: InputMaybe<Scalars['Boolean']['input']>;
  allowClientRegistration?: InputMaybe<Scalars['Boolean']['input']>;
  allowRegistration?: InputMaybe<Scalars['Boolean']['input']>;
  allowedMethods?: InputMaybe<Array<Scalars['String']['input']>>;
  brandColor?: InputMaybe<Scalars['String']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  helpUrl?: InputMaybe<Scalars['String']['input']>;
  language?: InputMaybe<Scalars['String']['input']>;
  maxSessionsPerUser?: InputMaybe<Scalars['Int']['input']>;
  mfaRequiredFor?: InputMaybe<MfaRequirement>;
  offlineCertificateHours?: InputMaybe<Scalars['Int']['input']>;
  offlineGraceHours?: InputMaybe<Scalars['Int']['input']>;
  passwordMinLength?: InputMaybe<Scalars['Int']['input']>;
  privacyUrl?: InputMaybe<Scalars['String']['input']>;
  redirectUris?: InputMaybe<Array<Scalars['String']['input']>>;
  refreshGraceSeconds?: InputMaybe<Scalars['Int']['input']>;
  senderName?: InputMaybe<Scalars['String']['input']>;
  sessionIdleSeconds?: InputMaybe<Scalars['Int']['input']>;
  sessionLifetimeSeconds?: InputMaybe<Scalars['Int']['input']>;
  staySignedIn?: InputMaybe<Scalars['Boolean']['input']>;
  termsUrl?: InputMaybe<Scalars['String']['input']>;
};

export type UpdateUserInput = {
  defaultWorkspaceId?: InputMaybe<Scalars['ID']['input']>;
  displayName?: InputMaybe<Scalars['String']['input']>;
  email?: InputMaybe<Scalars['String']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  id: Scalars['ID']['input'];
  profile?: InputMaybe<ProfileInput>;
  type?: InputMaybe<UserType>;
  username?: InputMaybe<Scalars['String']['input']>;
};

export type UpdateWebhookInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  enabled?: InputMaybe<Scalars['Boolean']['input']>;
  id: Scalars['ID']['input'];
  types?: InputMaybe<Array<Scalars['String']['input']>>;
  url?: InputMaybe<Scalars['String']['input']>;
};

export type UpdateWorkspaceInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  id: Scalars['ID']['input'];
  name?: InputMaybe<Scalars['String']['input']>;
  slug?: InputMaybe<Scalars['String']['input']>;
};

export type User = {
  __typename?: 'User';
  businessPhones: Array<Scalars['String']['output']>;
  chosenLocale?: Maybe<Scalars['String']['output']>;
  city?: Maybe<Scalars['String']['output']>;
  country?: Maybe<Scalars['String']['output']>;
  createdAt: Scalars['DateTime']['output'];
  defaultWorkspace?: Maybe<Workspace>;
  department?: Maybe<Scalars['String']['output']>;
  displayName?: Maybe<Scalars['String']['output']>;
  email: Scalars['String']['output'];
  emailVerified: Scalars['Boolean']['output'];
  employeeId?: Maybe<Scalars['String']['output']>;
  employeeType?: Maybe<Scalars['String']['output']>;
  externalId?: Maybe<Scalars['String']['output']>;
  factors?: Maybe<Array<Factor>>;
  givenName?: Maybe<Scalars['String']['output']>;
  groups?: Maybe<GroupConnection>;
  id: Scalars['ID']['output'];
  jobTitle?: Maybe<Scalars['String']['output']>;
  lastLoginAt?: Maybe<Scalars['DateTime']['output']>;
  lastSyncedAt?: Maybe<Scalars['DateTime']['output']>;
  locale: Scalars['String']['output'];
  lockedUntil?: Maybe<Scalars['DateTime']['output']>;
  mobilePhone?: Maybe<Scalars['String']['output']>;
  officeLocation?: Maybe<Scalars['String']['output']>;
  preferredLanguage?: Maybe<Scalars['String']['output']>;
  roles?: Maybe<Array<Role>>;
  source: DirectorySource;
  sponsorIds?: Maybe<Array<Scalars['ID']['output']>>;
  state?: Maybe<Scalars['String']['output']>;
  status: UserStatus;
  surname?: Maybe<Scalars['String']['output']>;
  tenantId: Scalars['ID']['output'];
  type: UserType;
  username?: Maybe<Scalars['String']['output']>;
  version: Scalars['Int']['output'];
};


export type UserGroupsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};

export type UserAction =
  | 'DISABLE'
  | 'ENABLE'
  | 'LOCK'
  | 'REQUIRE_ENROLLMENT'
  | 'REQUIRE_PASSWORD_CHANGE'
  | 'SEND_PASSWORD_RESET'
  | 'UNLOCK';

export type UserConnection = {
  __typename?: 'UserConnection';
  edges: Array<UserEdge>;
  nodes: Array<User>;
  pageInfo: PageInfo;
};

export type UserDataPayload = {
  __typename?: 'UserDataPayload';
  data?: Maybe<Scalars['JSON']['output']>;
  error?: Maybe<IamError>;
};

export type UserEdge = {
  __typename?: 'UserEdge';
  cursor: Scalars['String']['output'];
  node: User;
};

export type UserFilter = {
  city?: InputMaybe<Scalars['String']['input']>;
  country?: InputMaybe<Scalars['String']['input']>;
  department?: InputMaybe<Scalars['String']['input']>;
  employeeId?: InputMaybe<Scalars['String']['input']>;
  employeeType?: InputMaybe<Scalars['String']['input']>;
  externalId?: InputMaybe<Scalars['String']['input']>;
  groupId?: InputMaybe<Scalars['ID']['input']>;
  jobTitle?: InputMaybe<Scalars['String']['input']>;
  officeLocation?: InputMaybe<Scalars['String']['input']>;
  source?: InputMaybe<DirectorySource>;
  state?: InputMaybe<Scalars['String']['input']>;
  type?: InputMaybe<UserType>;
};

export type UserPayload = {
  __typename?: 'UserPayload';
  error?: Maybe<IamError>;
  user?: Maybe<User>;
};

export type UserStatus =
  | 'ACTIVE'
  | 'ANONYMIZED'
  | 'DISABLED'
  | 'INVITED'
  | 'LOCKED'
  | 'PENDING_VERIFICATION';

export type UserType =
  | 'GUEST'
  | 'PLATFORM_ADMIN'
  | 'STAFF';

export type VerifyEmailInput = {
  token: Scalars['String']['input'];
};

export type VerifySsoDomainInput = {
  domain: Scalars['String']['input'];
  vouch?: InputMaybe<Scalars['Boolean']['input']>;
};

export type VouchForAccountsInput = {
  sponsorId?: InputMaybe<Scalars['ID']['input']>;
  userId?: InputMaybe<Scalars['ID']['input']>;
};

export type Webhook = {
  __typename?: 'Webhook';
  createdAt: Scalars['DateTime']['output'];
  deliveries: Array<WebhookDelivery>;
  description?: Maybe<Scalars['String']['output']>;
  enabled: Scalars['Boolean']['output'];
  failures: Array<WebhookFailure>;
  id: Scalars['ID']['output'];
  lastDeliveredAt?: Maybe<Scalars['DateTime']['output']>;
  types: Array<Scalars['String']['output']>;
  url: Scalars['String']['output'];
};

export type WebhookDelivery = {
  __typename?: 'WebhookDelivery';
  attempt: Scalars['Int']['output'];
  attemptedAt: Scalars['DateTime']['output'];
  eventId: Scalars['ID']['output'];
  eventType: Scalars['String']['output'];
  failure?: Maybe<Scalars['String']['output']>;
  id: Scalars['ID']['output'];
};

export type WebhookFailure = {
  __typename?: 'WebhookFailure';
  attempts: Scalars['Int']['output'];
  eventId: Scalars['ID']['output'];
  eventType: Scalars['String']['output'];
  reason: Scalars['String']['output'];
  retryAt?: Maybe<Scalars['DateTime']['output']>;
};

export type WebhookPayload = {
  __typename?: 'WebhookPayload';
  error?: Maybe<IamError>;
  secret?: Maybe<Scalars['String']['output']>;
  webhook?: Maybe<Webhook>;
};

export type Workspace = {
  __typename?: 'Workspace';
  createdAt: Scalars['DateTime']['output'];
  description?: Maybe<Scalars['String']['output']>;
  id: Scalars['ID']['output'];
  name: Scalars['String']['output'];
  slug: Scalars['String']['output'];
  updatedAt: Scalars['DateTime']['output'];
  version: Scalars['Int']['output'];
};

export type WorkspaceConnection = {
  __typename?: 'WorkspaceConnection';
  edges: Array<WorkspaceEdge>;
  nodes: Array<Workspace>;
  pageInfo: PageInfo;
};

export type WorkspaceEdge = {
  __typename?: 'WorkspaceEdge';
  cursor: Scalars['String']['output'];
  node: Workspace;
};

export type WorkspacePayload = {
  __typename?: 'WorkspacePayload';
  error?: Maybe<IamError>;
  workspace?: Maybe<Workspace>;
};



export type ResolverTypeWrapper<T> = Promise<T> | T;

export type ReferenceResolver<TResult, TReference, TContext> = (
      reference: TReference,
      context: TContext,
      info: GraphQLResolveInfo
    ) => Promise<TResult> | TResult;

      type ScalarCheck<T, S> = S extends true ? T : NullableCheck<T, S>;
      type NullableCheck<T, S> = Maybe<T> extends T ? Maybe<ListCheck<NonNullable<T>, S>> : ListCheck<T, S>;
      type ListCheck<T, S> = T extends (infer U)[] ? NullableCheck<U, S>[] : GraphQLRecursivePick<T, S>;
      export type GraphQLRecursivePick<T, S> = { [K in keyof T & keyof S]: ScalarCheck<T[K], S[K]> };
    

export type ResolverWithResolve<TResult, TParent, TContext, TArgs> = {
  resolve: ResolverFn<TResult, TParent, TContext, TArgs>;
};
export type Resolver<TResult, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = ResolverFn<TResult, TParent, TContext, TArgs> | ResolverWithResolve<TResult, TParent, TContext, TArgs>;

export type ResolverFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => Promise<TResult> | TResult;

export type SubscriptionSubscribeFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => AsyncIterable<TResult> | Promise<AsyncIterable<TResult>>;

export type SubscriptionResolveFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;

export interface SubscriptionSubscriberObject<TResult, TKey extends string, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<{ [key in TKey]: TResult }, TParent, TContext, TArgs>;
  resolve?: SubscriptionResolveFn<TResult, { [key in TKey]: TResult }, TContext, TArgs>;
}

export interface SubscriptionResolverObject<TResult, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<any, TParent, TContext, TArgs>;
  resolve: SubscriptionResolveFn<TResult, any, TContext, TArgs>;
}

export type SubscriptionObject<TResult, TKey extends string, TParent, TContext, TArgs> =
  | SubscriptionSubscriberObject<TResult, TKey, TParent, TContext, TArgs>
  | SubscriptionResolverObject<TResult, TParent, TContext, TArgs>;

export type SubscriptionResolver<TResult, TKey extends string, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> =
  | ((...args: any[]) => SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>)
  | SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>;

export type TypeResolveFn<TTypes, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (
  parent: TParent,
  context: TContext,
  info: GraphQLResolveInfo
) => Maybe<TTypes> | Promise<Maybe<TTypes>>;

export type IsTypeOfResolverFn<T = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (obj: T, context: TContext, info: GraphQLResolveInfo) => boolean | Promise<boolean>;

export type NextResolverFn<T> = () => Promise<T>;

export type DirectiveResolverFn<TResult = Record<PropertyKey, never>, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = (
  next: NextResolverFn<TResult>,
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;

/** Mapping of federation types */
export type FederationTypes = {
  ApiKey: ApiKey;
  Application: Application;
  Device: Device;
  Group: Group;
  Role: Role;
  Session: Session;
  Tenant: Tenant;
  User: User;
  Workspace: Workspace;
};

/** Mapping of federation reference types */
export type FederationReferenceTypes = {
  ApiKey:
    ( { __typename: 'ApiKey' }
    & GraphQLRecursivePick<FederationTypes['ApiKey'], {"id":true}> );
  Application:
    ( { __typename: 'Application' }
    & GraphQLRecursivePick<FederationTypes['Application'], {"id":true}> );
  Device:
    ( { __typename: 'Device' }
    & GraphQLRecursivePick<FederationTypes['Device'], {"id":true}> );
  Group:
    ( { __typename: 'Group' }
    & GraphQLRecursivePick<FederationTypes['Group'], {"id":true}> );
  Role:
    ( { __typename: 'Role' }
    & GraphQLRecursivePick<FederationTypes['Role'], {"id":true}> );
  Session:
    ( { __typename: 'Session' }
    & GraphQLRecursivePick<FederationTypes['Session'], {"id":true}> );
  Tenant:
    ( { __typename: 'Tenant' }
    & GraphQLRecursivePick<FederationTypes['Tenant'], {"id":true}> );
  User:
    ( { __typename: 'User' }
    & GraphQLRecursivePick<FederationTypes['User'], {"id":true}> );
  Workspace:
    ( { __typename: 'Workspace' }
    & GraphQLRecursivePick<FederationTypes['Workspace'], {"id":true}> );
};



/** Mapping between all available schema types and the resolvers types */
export type ResolversTypes = {
  AcceptInvitationInput: AcceptInvitationInput;
  AccessChange: ResolverTypeWrapper<Omit<AccessChange, 'user'> & { user: ResolversTypes['User'] }>;
  AccessChangeConnection: ResolverTypeWrapper<Omit<AccessChangeConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['AccessChangeEdge']>, nodes: Array<ResolversTypes['AccessChange']> }>;
  AccessChangeEdge: ResolverTypeWrapper<Omit<AccessChangeEdge, 'node'> & { node: ResolversTypes['AccessChange'] }>;
  AccessDecision: ResolverTypeWrapper<ExplanationModel>;
  Boolean: ResolverTypeWrapper<Scalars['Boolean']['output']>;
  Int: ResolverTypeWrapper<Scalars['Int']['output']>;
  ID: ResolverTypeWrapper<Scalars['ID']['output']>;
  AccessHolder: ResolverTypeWrapper<Omit<AccessHolder, 'decision' | 'user'> & { decision: ResolversTypes['AccessDecision'], user: ResolversTypes['User'] }>;
  AccessHolderConnection: ResolverTypeWrapper<Omit<AccessHolderConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['AccessHolderEdge']>, nodes: Array<ResolversTypes['AccessHolder']> }>;
  AccessHolderEdge: ResolverTypeWrapper<Omit<AccessHolderEdge, 'node'> & { node: ResolversTypes['AccessHolder'] }>;
  ActOnUsersInput: ActOnUsersInput;
  ActivateTenantInput: ActivateTenantInput;
  AddGroupMembersInput: AddGroupMembersInput;
  AddPermissionToRolesInput: AddPermissionToRolesInput;
  AddSsoCertificateInput: AddSsoCertificateInput;
  AddSsoDomainInput: AddSsoDomainInput;
  AllowedApi: ResolverTypeWrapper<AllowedApi>;
  AllowedApiInput: AllowedApiInput;
  AnswerConsentInput: AnswerConsentInput;
  AnswerConsentPayload: ResolverTypeWrapper<AnswerConsentPayload>;
  AnswerDeviceRequestInput: AnswerDeviceRequestInput;
  Api: ResolverTypeWrapper<ApiModel>;
  ApiConnection: ResolverTypeWrapper<Omit<ApiConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['ApiEdge']>, nodes: Array<ResolversTypes['Api']> }>;
  ApiEdge: ResolverTypeWrapper<Omit<ApiEdge, 'node'> & { node: ResolversTypes['Api'] }>;
  ApiKey: ResolverTypeWrapper<ApiKeyModel>;
  ApiKeyConnection: ResolverTypeWrapper<Omit<ApiKeyConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['ApiKeyEdge']>, nodes: Array<ResolversTypes['ApiKey']> }>;
  ApiKeyEdge: ResolverTypeWrapper<Omit<ApiKeyEdge, 'node'> & { node: ResolversTypes['ApiKey'] }>;
  ApiPayload: ResolverTypeWrapper<Omit<ApiPayload, 'api'> & { api?: Maybe<ResolversTypes['Api']> }>;
  ApiScope: ResolverTypeWrapper<ApiScope>;
  ApiScopeInput: ApiScopeInput;
  Application: ResolverTypeWrapper<ApplicationModel>;
  ApplicationConnection: ResolverTypeWrapper<Omit<ApplicationConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['ApplicationEdge']>, nodes: Array<ResolversTypes['Application']> }>;
  ApplicationEdge: ResolverTypeWrapper<Omit<ApplicationEdge, 'node'> & { node: ResolversTypes['Application'] }>;
  ApplicationPayload: ResolverTypeWrapper<Omit<ApplicationPayload, 'application'> & { application?: Maybe<ResolversTypes['Application']> }>;
  ApplicationRegistration: ApplicationRegistration;
  ApplicationSecret: ResolverTypeWrapper<ApplicationSecret>;
  ApplicationType: ApplicationType;
  ArchiveTenantInput: ArchiveTenantInput;
  AssignRoleInput: AssignRoleInput;
  AuditCsv: ResolverTypeWrapper<AuditCsv>;
  AuditFault: ResolverTypeWrapper<AuditFault>;
  Float: ResolverTypeWrapper<Scalars['Float']['output']>;
  AuditFilter: AuditFilter;
  AuditPhrase: ResolverTypeWrapper<AuditPhrase>;
  AuditRecord: ResolverTypeWrapper<LoggedRecordModel>;
  AuditRecordConnection: ResolverTypeWrapper<Omit<AuditRecordConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['AuditRecordEdge']>, nodes: Array<ResolversTypes['AuditRecord']> }>;
  AuditRecordEdge: ResolverTypeWrapper<Omit<AuditRecordEdge, 'node'> & { node: ResolversTypes['AuditRecord'] }>;
  AuditRecordState: AuditRecordState;
  AuditRestore: ResolverTypeWrapper<AuditRestore>;
  AuditVerification: ResolverTypeWrapper<AuditVerification>;
  BatchFailure: ResolverTypeWrapper<BatchFailure>;
  BatchPayload: ResolverTypeWrapper<BatchPayload>;
  BeginPasskeyLoginInput: BeginPasskeyLoginInput;
  BeginPasskeyMfaInput: BeginPasskeyMfaInput;
  BindDeviceOfflineInput: BindDeviceOfflineInput;
  BuiltInRole: BuiltInRole;
  CancelInvitationInput: CancelInvitationInput;
  CertificateAuthority: ResolverTypeWrapper<CertificateAuthority>;
  CertificateAuthorityPayload: ResolverTypeWrapper<CertificateAuthorityPayload>;
  ChangeEmailInput: ChangeEmailInput;
  ChangePasswordAtSignInInput: ChangePasswordAtSignInInput;
  ChangePasswordInput: ChangePasswordInput;
  Cluster: ResolverTypeWrapper<Cluster>;
  CompleteMfaInput: CompleteMfaInput;
  CompleteMfaWithPasskeyInput: CompleteMfaWithPasskeyInput;
  ConfirmPasskeyAtSignInInput: ConfirmPasskeyAtSignInInput;
  ConfirmPasskeyInput: ConfirmPasskeyInput;
  ConfirmSsoLinkInput: ConfirmSsoLinkInput;
  ConfirmTotpAtSignInInput: ConfirmTotpAtSignInInput;
  ConfirmTotpInput: ConfirmTotpInput;
  ConnectedApplication: ResolverTypeWrapper<ConnectedApplication>;
  ConsentRequest: ResolverTypeWrapper<ConsentRequest>;
  CreateApiInput: CreateApiInput;
  CreateApiKeyInput: CreateApiKeyInput;
  CreateApiKeyPayload: ResolverTypeWrapper<Omit<CreateApiKeyPayload, 'apiKey'> & { apiKey?: Maybe<ResolversTypes['ApiKey']> }>;
  CreateApplicationInput: CreateApplicationInput;
  CreateApplicationPayload: ResolverTypeWrapper<Omit<CreateApplicationPayload, 'application'> & { application?: Maybe<ResolversTypes['Application']> }>;
  CreateGroupInput: CreateGroupInput;
  CreateRoleInput: CreateRoleInput;
  CreateServiceKeyInput: CreateServiceKeyInput;
  CreateSignInCodeInput: CreateSignInCodeInput;
  CreateSsoConnectionInput: CreateSsoConnectionInput;
  CreateTenantInput: CreateTenantInput;
  CreateUserInput: CreateUserInput;
  CreateUserWithUsernameInput: CreateUserWithUsernameInput;
  CreateWebhookInput: CreateWebhookInput;
  CreateWorkspaceInput: CreateWorkspaceInput;
  CutoverPayload: ResolverTypeWrapper<Omit<CutoverPayload, 'batch'> & { batch?: Maybe<ResolversTypes['ImportBatch']> }>;
  DateTime: ResolverTypeWrapper<Scalars['DateTime']['output']>;
  DeactivateImportedUsersInput: DeactivateImportedUsersInput;
  DecideInput: DecideInput;
  DeclarePermissionsInput: DeclarePermissionsInput;
  DeleteApiInput: DeleteApiInput;
  DeleteApplicationInput: DeleteApplicationInput;
  DeleteGroupInput: DeleteGroupInput;
  DeleteRoleInput: DeleteRoleInput;
  DeleteRoleTemplateInput: DeleteRoleTemplateInput;
  DeleteSsoConnectionInput: DeleteSsoConnectionInput;
  DeleteTenantInput: DeleteTenantInput;
  DeleteWebhookInput: DeleteWebhookInput;
  DeleteWorkspaceInput: DeleteWorkspaceInput;
  Device: ResolverTypeWrapper<DeviceModel>;
  DeviceAttributeInput: DeviceAttributeInput;
  DeviceConnection: ResolverTypeWrapper<Omit<DeviceConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['DeviceEdge']>, nodes: Array<ResolversTypes['Device']> }>;
  DeviceEdge: ResolverTypeWrapper<Omit<DeviceEdge, 'node'> & { node: ResolversTypes['Device'] }>;
  DeviceFeed: ResolverTypeWrapper<Omit<DeviceFeed, 'nodes'> & { nodes: Array<ResolversTypes['Device']> }>;
  DevicePayload: ResolverTypeWrapper<Omit<DevicePayload, 'device'> & { device?: Maybe<ResolversTypes['Device']> }>;
  DirectorySource: DirectorySource;
  DisableUserInput: DisableUserInput;
  DisconnectApplicationInput: DisconnectApplicationInput;
  EffectivePermission: ResolverTypeWrapper<Omit<EffectivePermission, 'decision'> & { decision: ResolversTypes['AccessDecision'] }>;
  EnableUserInput: EnableUserInput;
  EnrollPasskeyAtSignInInput: EnrollPasskeyAtSignInInput;
  EnrollTotpAtSignInInput: EnrollTotpAtSignInInput;
  EnrollTotpPayload: ResolverTypeWrapper<EnrollTotpPayload>;
  EnrollmentSignInPayload: ResolverTypeWrapper<EnrollmentSignInPayload>;
  EraseUserInput: EraseUserInput;
  Event: ResolverTypeWrapper<Event>;
  EventConnection: ResolverTypeWrapper<EventConnection>;
  EventEdge: ResolverTypeWrapper<EventEdge>;
  ExchangeSignInCodeInput: ExchangeSignInCodeInput;
  ExpireOutdatedPasswordsInput: ExpireOutdatedPasswordsInput;
  ExpireOutdatedPasswordsPayload: ResolverTypeWrapper<ExpireOutdatedPasswordsPayload>;
  ExportUserDataInput: ExportUserDataInput;
  Factor: ResolverTypeWrapper<MfaFactorModel>;
  FactorPayload: ResolverTypeWrapper<Omit<FactorPayload, 'factor'> & { factor?: Maybe<ResolversTypes['Factor']> }>;
  FinishPermissionTransitionInput: FinishPermissionTransitionInput;
  Group: ResolverTypeWrapper<GroupModel>;
  GroupConnection: ResolverTypeWrapper<Omit<GroupConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['GroupEdge']>, nodes: Array<ResolversTypes['Group']> }>;
  GroupEdge: ResolverTypeWrapper<Omit<GroupEdge, 'node'> & { node: ResolversTypes['Group'] }>;
  GroupPayload: ResolverTypeWrapper<Omit<GroupPayload, 'group'> & { group?: Maybe<ResolversTypes['Group']> }>;
  GroupRulePreview: ResolverTypeWrapper<Omit<GroupRulePreview, 'users'> & { users: ResolversTypes['UserConnection'] }>;
  IamError: ResolverTypeWrapper<IamError>;
  ImportAdoption: ResolverTypeWrapper<ImportAdoption>;
  ImportBatch: ResolverTypeWrapper<ImportBatchModel>;
  ImportBatchConnection: ResolverTypeWrapper<Omit<ImportBatchConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['ImportBatchEdge']>, nodes: Array<ResolversTypes['ImportBatch']> }>;
  ImportBatchEdge: ResolverTypeWrapper<Omit<ImportBatchEdge, 'node'> & { node: ResolversTypes['ImportBatch'] }>;
  ImportStatus: ImportStatus;
  InternalTokenPayload: ResolverTypeWrapper<InternalTokenPayload>;
  Invitation: ResolverTypeWrapper<InvitationModel>;
  InvitationConnection: ResolverTypeWrapper<Omit<InvitationConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['InvitationEdge']>, nodes: Array<ResolversTypes['Invitation']> }>;
  InvitationEdge: ResolverTypeWrapper<Omit<InvitationEdge, 'node'> & { node: ResolversTypes['Invitation'] }>;
  InvitationPayload: ResolverTypeWrapper<Omit<InvitationPayload, 'invitation'> & { invitation?: Maybe<ResolversTypes['Invitation']> }>;
  InvitationStatus: InvitationStatus;
  InviteUserInput: InviteUserInput;
  InviteUsersInput: InviteUsersInput;
  IssueInternalTokenInput: IssueInternalTokenInput;
  IssueSetupCodeInput: IssueSetupCodeInput;
  JSON: ResolverTypeWrapper<Scalars['JSON']['output']>;
  LikelyDuplicate: ResolverTypeWrapper<Omit<LikelyDuplicate, 'duplicate' | 'provisioned'> & { duplicate?: Maybe<ResolversTypes['User']>, provisioned?: Maybe<ResolversTypes['User']> }>;
  LimitApplicationInput: LimitApplicationInput;
  LockUserInput: LockUserInput;
  LoginInput: LoginInput;
  LoginWithMagicLinkInput: LoginWithMagicLinkInput;
  LoginWithPasskeyInput: LoginWithPasskeyInput;
  LoginWithSsoLinkCodeInput: LoginWithSsoLinkCodeInput;
  MembershipMode: MembershipMode;
  MfaAdoption: ResolverTypeWrapper<MfaAdoption>;
  MfaRequirement: MfaRequirement;
  MigrationRun: ResolverTypeWrapper<MigrationRunModel>;
  MigrationRunConnection: ResolverTypeWrapper<Omit<MigrationRunConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['MigrationRunEdge']>, nodes: Array<ResolversTypes['MigrationRun']> }>;
  MigrationRunEdge: ResolverTypeWrapper<Omit<MigrationRunEdge, 'node'> & { node: ResolversTypes['MigrationRun'] }>;
  MoveSsoLinkInput: MoveSsoLinkInput;
  MoveTenantInput: MoveTenantInput;
  Mutation: ResolverTypeWrapper<Record<PropertyKey, never>>;
  OfflineBinding: ResolverTypeWrapper<DeviceOfflineBindingModel>;
  OfflineBundle: ResolverTypeWrapper<OfflineBundle>;
  OfflineBundlePayload: ResolverTypeWrapper<OfflineBundlePayload>;
  OidcPreset: OidcPreset;
  OidcSettings: ResolverTypeWrapper<OidcSettings>;
  OidcSettingsInput: OidcSettingsInput;
  OpenableApplication: ResolverTypeWrapper<OpenableApplication>;
  OutcomePayload: ResolverTypeWrapper<OutcomePayload>;
  PageInfo: ResolverTypeWrapper<PageInfo>;
  PasskeyOptionsPayload: ResolverTypeWrapper<PasskeyOptionsPayload>;
  PasswordHashes: ResolverTypeWrapper<PasswordHashes>;
  PendingSsoLink: ResolverTypeWrapper<PendingSsoLink>;
  PermissionChange: ResolverTypeWrapper<PermissionChange>;
  PermissionDeclarationInput: PermissionDeclarationInput;
  PermissionEntry: ResolverTypeWrapper<PermissionEntry>;
  PermissionTransition: ResolverTypeWrapper<PermissionTransitionModel>;
  PermissionTransitionConnection: ResolverTypeWrapper<Omit<PermissionTransitionConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['PermissionTransitionEdge']>, nodes: Array<ResolversTypes['PermissionTransition']> }>;
  PermissionTransitionEdge: ResolverTypeWrapper<Omit<PermissionTransitionEdge, 'node'> & { node: ResolversTypes['PermissionTransition'] }>;
  PermissionTransitionPayload: ResolverTypeWrapper<Omit<PermissionTransitionPayload, 'transition'> & { transition?: Maybe<ResolversTypes['PermissionTransition']> }>;
  PermissionTransitionStatus: PermissionTransitionStatus;
  PermissionTransitionStep: ResolverTypeWrapper<TransitionStepModel>;
  PermissionUsage: ResolverTypeWrapper<CallerUsageModel>;
  PermissionUsageConnection: ResolverTypeWrapper<Omit<PermissionUsageConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['PermissionUsageEdge']>, nodes: Array<ResolversTypes['PermissionUsage']> }>;
  PermissionUsageDay: ResolverTypeWrapper<PermissionUsageDay>;
  PermissionUsageEdge: ResolverTypeWrapper<Omit<PermissionUsageEdge, 'node'> & { node: ResolversTypes['PermissionUsage'] }>;
  PolicyProblem: ResolverTypeWrapper<PolicyProblem>;
  PolicyValidation: ResolverTypeWrapper<PolicyValidation>;
  PolicyVersion: ResolverTypeWrapper<PolicyVersionModel>;
  PolicyVersionConnection: ResolverTypeWrapper<Omit<PolicyVersionConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['PolicyVersionEdge']>, nodes: Array<ResolversTypes['PolicyVersion']> }>;
  PolicyVersionEdge: ResolverTypeWrapper<Omit<PolicyVersionEdge, 'node'> & { node: ResolversTypes['PolicyVersion'] }>;
  ProfileInput: ProfileInput;
  ProvisioningStep: ResolverTypeWrapper<ProvisioningStepModel>;
  PublishPolicyInput: PublishPolicyInput;
  Query: ResolverTypeWrapper<Record<PropertyKey, never>>;
  Quota: ResolverTypeWrapper<Quota>;
  Reach: Reach;
  RecoveryCodesPayload: ResolverTypeWrapper<RecoveryCodesPayload>;
  RedeemSetupCodeInput: RedeemSetupCodeInput;
  RefreshSessionInput: RefreshSessionInput;
  RegisterDeviceInput: RegisterDeviceInput;
  RegisterInput: RegisterInput;
  RegisterServiceInput: RegisterServiceInput;
  RegisteredService: ResolverTypeWrapper<RegisteredService>;
  RegisteredServicePayload: ResolverTypeWrapper<RegisteredServicePayload>;
  RemoveFactorInput: RemoveFactorInput;
  RemoveGroupMembersInput: RemoveGroupMembersInput;
  RemoveServiceInput: RemoveServiceInput;
  RemoveSsoCertificateInput: RemoveSsoCertificateInput;
  RemoveSsoDomainInput: RemoveSsoDomainInput;
  RemoveSsoLinkInput: RemoveSsoLinkInput;
  RenameDeviceInput: RenameDeviceInput;
  RenameFactorInput: RenameFactorInput;
  RenewOfflineBindingInput: RenewOfflineBindingInput;
  ReplayWebhookInput: ReplayWebhookInput;
  RequestMagicLinkInput: RequestMagicLinkInput;
  RequestPasswordResetInput: RequestPasswordResetInput;
  RequestSsoLinkCodeInput: RequestSsoLinkCodeInput;
  RequestedScope: ResolverTypeWrapper<RequestedScope>;
  ResendInvitationInput: ResendInvitationInput;
  ResetFactorsInput: ResetFactorsInput;
  ResetPasswordInput: ResetPasswordInput;
  RetireSsoConnectionInput: RetireSsoConnectionInput;
  RetryProvisioningInput: RetryProvisioningInput;
  RevokeAllSessionsInput: RevokeAllSessionsInput;
  RevokeApiKeyInput: RevokeApiKeyInput;
  RevokeApplicationSecretInput: RevokeApplicationSecretInput;
  RevokeDeviceInput: RevokeDeviceInput;
  RevokeSessionInput: RevokeSessionInput;
  Role: ResolverTypeWrapper<RoleModel>;
  RoleAssignment: ResolverTypeWrapper<RoleAssignmentModel>;
  RoleAssignmentConnection: ResolverTypeWrapper<Omit<RoleAssignmentConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['RoleAssignmentEdge']>, nodes: Array<ResolversTypes['RoleAssignment']> }>;
  RoleAssignmentEdge: ResolverTypeWrapper<Omit<RoleAssignmentEdge, 'node'> & { node: ResolversTypes['RoleAssignment'] }>;
  RoleConnection: ResolverTypeWrapper<Omit<RoleConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['RoleEdge']>, nodes: Array<ResolversTypes['Role']> }>;
  RoleEdge: ResolverTypeWrapper<Omit<RoleEdge, 'node'> & { node: ResolversTypes['Role'] }>;
  RolePayload: ResolverTypeWrapper<Omit<RolePayload, 'role'> & { role?: Maybe<ResolversTypes['Role']> }>;
  RoleTemplate: ResolverTypeWrapper<RoleTemplateModel>;
  RoleTemplatePayload: ResolverTypeWrapper<Omit<RoleTemplatePayload, 'roleTemplate'> & { roleTemplate?: Maybe<ResolversTypes['RoleTemplate']> }>;
  RolesPayload: ResolverTypeWrapper<Omit<RolesPayload, 'roles'> & { roles?: Maybe<Array<ResolversTypes['Role']>> }>;
  RollBackPermissionTransitionInput: RollBackPermissionTransitionInput;
  RollBackPolicyInput: RollBackPolicyInput;
  RotateApiKeyInput: RotateApiKeyInput;
  RotateApplicationSecretInput: RotateApplicationSecretInput;
  RotateCertificateAuthorityInput: RotateCertificateAuthorityInput;
  RotateWebhookSecretInput: RotateWebhookSecretInput;
  SamlSettings: ResolverTypeWrapper<SamlSettings>;
  SamlSettingsInput: SamlSettingsInput;
  SaveRoleTemplateInput: SaveRoleTemplateInput;
  SaveTierInput: SaveTierInput;
  SendImportInvitationsInput: SendImportInvitationsInput;
  SendImportRemindersInput: SendImportRemindersInput;
  Session: ResolverTypeWrapper<SessionModel>;
  SessionConnection: ResolverTypeWrapper<Omit<SessionConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['SessionEdge']>, nodes: Array<ResolversTypes['Session']> }>;
  SessionEdge: ResolverTypeWrapper<Omit<SessionEdge, 'node'> & { node: ResolversTypes['Session'] }>;
  SessionTokens: ResolverTypeWrapper<SessionTokens>;
  SetDeviceTrustInput: SetDeviceTrustInput;
  SetSsoPolicyInput: SetSsoPolicyInput;
  SetTenantLogoInput: SetTenantLogoInput;
  SetupCodePayload: ResolverTypeWrapper<SetupCodePayload>;
  SignInChallenge: ResolverTypeWrapper<SignInChallenge>;
  SignInChallengeKind: SignInChallengeKind;
  SignInCodePayload: ResolverTypeWrapper<SignInCodePayload>;
  SignInDay: ResolverTypeWrapper<SignInDay>;
  SignInOptions: ResolverTypeWrapper<SignInOptions>;
  SignInPayload: ResolverTypeWrapper<SignInPayload>;
  SsoAccessRule: ResolverTypeWrapper<SsoAccessRule>;
  SsoAccessRuleInput: SsoAccessRuleInput;
  SsoCertificate: ResolverTypeWrapper<SsoCertificate>;
  SsoConnectionPayload: ResolverTypeWrapper<Omit<SsoConnectionPayload, 'connection'> & { connection?: Maybe<ResolversTypes['SsoProvider']> }>;
  SsoDomain: ResolverTypeWrapper<SsoDomainModel>;
  SsoDomainPayload: ResolverTypeWrapper<Omit<SsoDomainPayload, 'domain'> & { domain?: Maybe<ResolversTypes['SsoDomain']> }>;
  SsoFinding: ResolverTypeWrapper<SsoFinding>;
  SsoFindingLevel: SsoFindingLevel;
  SsoLink: ResolverTypeWrapper<SsoLink>;
  SsoNewUsers: SsoNewUsers;
  SsoOption: ResolverTypeWrapper<SsoOption>;
  SsoPolicy: ResolverTypeWrapper<SsoPolicy>;
  SsoPolicyPayload: ResolverTypeWrapper<SsoPolicyPayload>;
  SsoProfileClaim: ResolverTypeWrapper<SsoProfileClaim>;
  SsoProfileClaimInput: SsoProfileClaimInput;
  SsoProtocol: SsoProtocol;
  SsoProvider: ResolverTypeWrapper<ConnectionModel>;
  SsoRequirement: SsoRequirement;
  SsoStatus: SsoStatus;
  SsoTest: ResolverTypeWrapper<SsoTest>;
  SsoTestPayload: ResolverTypeWrapper<SsoTestPayload>;
  SsoTestStatus: SsoTestStatus;
  StartPermissionTransitionInput: StartPermissionTransitionInput;
  StepStatus: StepStatus;
  StepUpInput: StepUpInput;
  StopImportMailInput: StopImportMailInput;
  StorageOptions: ResolverTypeWrapper<StorageOptions>;
  SuspendTenantInput: SuspendTenantInput;
  Tenant: ResolverTypeWrapper<TenantModel>;
  TenantConnection: ResolverTypeWrapper<Omit<TenantConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['TenantEdge']>, nodes: Array<ResolversTypes['Tenant']> }>;
  TenantDefaults: ResolverTypeWrapper<TenantDefaults>;
  TenantEdge: ResolverTypeWrapper<Omit<TenantEdge, 'node'> & { node: ResolversTypes['Tenant'] }>;
  TenantHealth: ResolverTypeWrapper<TenantHealth>;
  TenantLogoPayload: ResolverTypeWrapper<TenantLogoPayload>;
  TenantMove: ResolverTypeWrapper<TenantMoveModel>;
  TenantMovePayload: ResolverTypeWrapper<Omit<TenantMovePayload, 'move'> & { move?: Maybe<ResolversTypes['TenantMove']> }>;
  TenantPayload: ResolverTypeWrapper<Omit<TenantPayload, 'tenant'> & { tenant?: Maybe<ResolversTypes['Tenant']> }>;
  TenantSettings: ResolverTypeWrapper<TenantSettings>;
  TenantSettingsPayload: ResolverTypeWrapper<TenantSettingsPayload>;
  TenantStatus: TenantStatus;
  TenantStorageMode: TenantStorageMode;
  TestSsoConnectionInput: TestSsoConnectionInput;
  Tier: ResolverTypeWrapper<Tier>;
  TierPayload: ResolverTypeWrapper<TierPayload>;
  TokenIntrospection: ResolverTypeWrapper<TokenIntrospection>;
  UnassignRoleInput: UnassignRoleInput;
  UndeclarePermissionsInput: UndeclarePermissionsInput;
  UndoImportInput: UndoImportInput;
  UnlockUserInput: UnlockUserInput;
  UpdateApiInput: UpdateApiInput;
  UpdateApplicationInput: UpdateApplicationInput;
  UpdateGroupInput: UpdateGroupInput;
  UpdateProfileInput: UpdateProfileInput;
  UpdateRoleInput: UpdateRoleInput;
  UpdateSsoConnectionInput: UpdateSsoConnectionInput;
  UpdateTenantDefaultsInput: UpdateTenantDefaultsInput;
  UpdateTenantInput: UpdateTenantInput;
  UpdateTenantSettingsInput: UpdateTenantSettingsInput;
  UpdateUserInput: UpdateUserInput;
  UpdateWebhookInput: UpdateWebhookInput;
  UpdateWorkspaceInput: UpdateWorkspaceInput;
  User: ResolverTypeWrapper<UserModel>;
  UserAction: UserAction;
  UserConnection: ResolverTypeWrapper<Omit<UserConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['UserEdge']>, nodes: Array<ResolversTypes['User']> }>;
  UserDataPayload: ResolverTypeWrapper<UserDataPayload>;
  UserEdge: ResolverTypeWrapper<Omit<UserEdge, 'node'> & { node: ResolversTypes['User'] }>;
  UserFilter: UserFilter;
  UserPayload: ResolverTypeWrapper<Omit<UserPayload, 'user'> & { user?: Maybe<ResolversTypes['User']> }>;
  UserStatus: UserStatus;
  UserType: UserType;
  VerifyEmailInput: VerifyEmailInput;
  VerifySsoDomainInput: VerifySsoDomainInput;
  VouchForAccountsInput: VouchForAccountsInput;
  Webhook: ResolverTypeWrapper<WebhookWithFeedModel>;
  WebhookDelivery: ResolverTypeWrapper<WebhookDeliveryModel>;
  WebhookFailure: ResolverTypeWrapper<WebhookFailure>;
  WebhookPayload: ResolverTypeWrapper<Omit<WebhookPayload, 'webhook'> & { webhook?: Maybe<ResolversTypes['Webhook']> }>;
  Workspace: ResolverTypeWrapper<WorkspaceModel>;
  WorkspaceConnection: ResolverTypeWrapper<Omit<WorkspaceConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['WorkspaceEdge']>, nodes: Array<ResolversTypes['Workspace']> }>;
  WorkspaceEdge: ResolverTypeWrapper<Omit<WorkspaceEdge, 'node'> & { node: ResolversTypes['Workspace'] }>;
  WorkspacePayload: ResolverTypeWrapper<Omit<WorkspacePayload, 'workspace'> & { workspace?: Maybe<ResolversTypes['Workspace']> }>;
  String: ResolverTypeWrapper<Scalars['String']['output']>;
};

/** Mapping between all available schema types and the resolvers parents */
export type ResolversParentTypes = {
  AcceptInvitationInput: AcceptInvitationInput;
  AccessChange: Omit<AccessChange, 'user'> & { user: ResolversParentTypes['User'] };
  AccessChangeConnection: Omit<AccessChangeConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['AccessChangeEdge']>, nodes: Array<ResolversParentTypes['AccessChange']> };
  AccessChangeEdge: Omit<AccessChangeEdge, 'node'> & { node: ResolversParentTypes['AccessChange'] };
  AccessDecision: ExplanationModel;
  Boolean: Scalars['Boolean']['output'];
  Int: Scalars['Int']['output'];
  ID: Scalars['ID']['output'];
  AccessHolder: Omit<AccessHolder, 'decision' | 'user'> & { decision: ResolversParentTypes['AccessDecision'], user: ResolversParentTypes['User'] };
  AccessHolderConnection: Omit<AccessHolderConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['AccessHolderEdge']>, nodes: Array<ResolversParentTypes['AccessHolder']> };
  AccessHolderEdge: Omit<AccessHolderEdge, 'node'> & { node: ResolversParentTypes['AccessHolder'] };
  ActOnUsersInput: ActOnUsersInput;
  ActivateTenantInput: ActivateTenantInput;
  AddGroupMembersInput: AddGroupMembersInput;
  AddPermissionToRolesInput: AddPermissionToRolesInput;
  AddSsoCertificateInput: AddSsoCertificateInput;
  AddSsoDomainInput: AddSsoDomainInput;
  AllowedApi: AllowedApi;
  AllowedApiInput: AllowedApiInput;
  AnswerConsentInput: AnswerConsentInput;
  AnswerConsentPayload: AnswerConsentPayload;
  AnswerDeviceRequestInput: AnswerDeviceRequestInput;
  Api: ApiModel;
  ApiConnection: Omit<ApiConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['ApiEdge']>, nodes: Array<ResolversParentTypes['Api']> };
  ApiEdge: Omit<ApiEdge, 'node'> & { node: ResolversParentTypes['Api'] };
  ApiKey: ApiKeyModel;
  ApiKeyConnection: Omit<ApiKeyConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['ApiKeyEdge']>, nodes: Array<ResolversParentTypes['ApiKey']> };
  ApiKeyEdge: Omit<ApiKeyEdge, 'node'> & { node: ResolversParentTypes['ApiKey'] };
  ApiPayload: Omit<ApiPayload, 'api'> & { api?: Maybe<ResolversParentTypes['Api']> };
  ApiScope: ApiScope;
  ApiScopeInput: ApiScopeInput;
  Application: ApplicationModel;
  ApplicationConnection: Omit<ApplicationConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['ApplicationEdge']>, nodes: Array<ResolversParentTypes['Application']> };
  ApplicationEdge: Omit<ApplicationEdge, 'node'> & { node: ResolversParentTypes['Application'] };
  ApplicationPayload: Omit<ApplicationPayload, 'application'> & { application?: Maybe<ResolversParentTypes['Application']> };
  ApplicationSecret: ApplicationSecret;
  ArchiveTenantInput: ArchiveTenantInput;
  AssignRoleInput: AssignRoleInput;
  AuditCsv: AuditCsv;
  AuditFault: AuditFault;
  Float: Scalars['Float']['output'];
  AuditFilter: AuditFilter;
  AuditPhrase: AuditPhrase;
  AuditRecord: LoggedRecordModel;
  AuditRecordConnection: Omit<AuditRecordConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['AuditRecordEdge']>, nodes: Array<ResolversParentTypes['AuditRecord']> };
  AuditRecordEdge: Omit<AuditRecordEdge, 'node'> & { node: ResolversParentTypes['AuditRecord'] };
  AuditRestore: AuditRestore;
  AuditVerification: AuditVerification;
  BatchFailure: BatchFailure;
  BatchPayload: BatchPayload;
  BeginPasskeyLoginInput: BeginPasskeyLoginInput;
  BeginPasskeyMfaInput: BeginPasskeyMfaInput;
  BindDeviceOfflineInput: BindDeviceOfflineInput;
  CancelInvitationInput: CancelInvitationInput;
  CertificateAuthority: CertificateAuthority;
  CertificateAuthorityPayload: CertificateAuthorityPayload;
  ChangeEmailInput: ChangeEmailInput;
  ChangePasswordAtSignInInput: ChangePasswordAtSignInInput;
  ChangePasswordInput: ChangePasswordInput;
  Cluster: Cluster;
  CompleteMfaInput: CompleteMfaInput;
  CompleteMfaWithPasskeyInput: CompleteMfaWithPasskeyInput;
  ConfirmPasskeyAtSignInInput: ConfirmPasskeyAtSignInInput;
  ConfirmPasskeyInput: ConfirmPasskeyInput;
  ConfirmSsoLinkInput: ConfirmSsoLinkInput;
  ConfirmTotpAtSignInInput: ConfirmTotpAtSignInInput;
  ConfirmTotpInput: ConfirmTotpInput;
  ConnectedApplication: ConnectedApplication;
  ConsentRequest: ConsentRequest;
  CreateApiInput: CreateApiInput;
  CreateApiKeyInput: CreateApiKeyInput;
  CreateApiKeyPayload: Omit<CreateApiKeyPayload, 'apiKey'> & { apiKey?: Maybe<ResolversParentTypes['ApiKey']> };
  CreateApplicationInput: CreateApplicationInput;
  CreateApplicationPayload: Omit<CreateApplicationPayload, 'application'> & { application?: Maybe<ResolversParentTypes['Application']> };
  CreateGroupInput: CreateGroupInput;
  CreateRoleInput: CreateRoleInput;
  CreateServiceKeyInput: CreateServiceKeyInput;
  CreateSignInCodeInput: CreateSignInCodeInput;
  CreateSsoConnectionInput: CreateSsoConnectionInput;
  CreateTenantInput: CreateTenantInput;
  CreateUserInput: CreateUserInput;
  CreateUserWithUsernameInput: CreateUserWithUsernameInput;
  CreateWebhookInput: CreateWebhookInput;
  CreateWorkspaceInput: CreateWorkspaceInput;
  CutoverPayload: Omit<CutoverPayload, 'batch'> & { batch?: Maybe<ResolversParentTypes['ImportBatch']> };
  DateTime: Scalars['DateTime']['output'];
  DeactivateImportedUsersInput: DeactivateImportedUsersInput;
  DecideInput: DecideInput;
  DeclarePermissionsInput: DeclarePermissionsInput;
  DeleteApiInput: DeleteApiInput;
  DeleteApplicationInput: DeleteApplicationInput;
  DeleteGroupInput: DeleteGroupInput;
  DeleteRoleInput: DeleteRoleInput;
  DeleteRoleTemplateInput: DeleteRoleTemplateInput;
  DeleteSsoConnectionInput: DeleteSsoConnectionInput;
  DeleteTenantInput: DeleteTenantInput;
  DeleteWebhookInput: DeleteWebhookInput;
  DeleteWorkspaceInput: DeleteWorkspaceInput;
  Device: DeviceModel;
  DeviceAttributeInput: DeviceAttributeInput;
  DeviceConnection: Omit<DeviceConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['DeviceEdge']>, nodes: Array<ResolversParentTypes['Device']> };
  DeviceEdge: Omit<DeviceEdge, 'node'> & { node: ResolversParentTypes['Device'] };
  DeviceFeed: Omit<DeviceFeed, 'nodes'> & { nodes: Array<ResolversParentTypes['Device']> };
  DevicePayload: Omit<DevicePayload, 'device'> & { device?: Maybe<ResolversParentTypes['Device']> };
  DisableUserInput: DisableUserInput;
  DisconnectApplicationInput: DisconnectApplicationInput;
  EffectivePermission: Omit<EffectivePermission, 'decision'> & { decision: ResolversParentTypes['AccessDecision'] };
  EnableUserInput: EnableUserInput;
  EnrollPasskeyAtSignInInput: EnrollPasskeyAtSignInInput;
  EnrollTotpAtSignInInput: EnrollTotpAtSignInInput;
  EnrollTotpPayload: EnrollTotpPayload;
  EnrollmentSignInPayload: EnrollmentSignInPayload;
  EraseUserInput: EraseUserInput;
  Event: Event;
  EventConnection: EventConnection;
  EventEdge: EventEdge;
  ExchangeSignInCodeInput: ExchangeSignInCodeInput;
  ExpireOutdatedPasswordsInput: ExpireOutdatedPasswordsInput;
  ExpireOutdatedPasswordsPayload: ExpireOutdatedPasswordsPayload;
  ExportUserDataInput: ExportUserDataInput;
  Factor: MfaFactorModel;
  FactorPayload: Omit<FactorPayload, 'factor'> & { factor?: Maybe<ResolversParentTypes['Factor']> };
  FinishPermissionTransitionInput: FinishPermissionTransitionInput;
  Group: GroupModel;
  GroupConnection: Omit<GroupConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['GroupEdge']>, nodes: Array<ResolversParentTypes['Group']> };
  GroupEdge: Omit<GroupEdge, 'node'> & { node: ResolversParentTypes['Group'] };
  GroupPayload: Omit<GroupPayload, 'group'> & { group?: Maybe<ResolversParentTypes['Group']> };
  GroupRulePreview: Omit<GroupRulePreview, 'users'> & { users: ResolversParentTypes['UserConnection'] };
  IamError: IamError;
  ImportAdoption: ImportAdoption;
  ImportBatch: ImportBatchModel;
  ImportBatchConnection: Omit<ImportBatchConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['ImportBatchEdge']>, nodes: Array<ResolversParentTypes['ImportBatch']> };
  ImportBatchEdge: Omit<ImportBatchEdge, 'node'> & { node: ResolversParentTypes['ImportBatch'] };
  InternalTokenPayload: InternalTokenPayload;
  Invitation: InvitationModel;
  InvitationConnection: Omit<InvitationConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['InvitationEdge']>, nodes: Array<ResolversParentTypes['Invitation']> };
  InvitationEdge: Omit<InvitationEdge, 'node'> & { node: ResolversParentTypes['Invitation'] };
  InvitationPayload: Omit<InvitationPayload, 'invitation'> & { invitation?: Maybe<ResolversParentTypes['Invitation']> };
  InviteUserInput: InviteUserInput;
  InviteUsersInput: InviteUsersInput;
  IssueInternalTokenInput: IssueInternalTokenInput;
  IssueSetupCodeInput: IssueSetupCodeInput;
  JSON: Scalars['JSON']['output'];
  LikelyDuplicate: Omit<LikelyDuplicate, 'duplicate' | 'provisioned'> & { duplicate?: Maybe<ResolversParentTypes['User']>, provisioned?: Maybe<ResolversParentTypes['User']> };
  LimitApplicationInput: LimitApplicationInput;
  LockUserInput: LockUserInput;
  LoginInput: LoginInput;
  LoginWithMagicLinkInput: LoginWithMagicLinkInput;
  LoginWithPasskeyInput: LoginWithPasskeyInput;
  LoginWithSsoLinkCodeInput: LoginWithSsoLinkCodeInput;
  MfaAdoption: MfaAdoption;
  MigrationRun: MigrationRunModel;
  MigrationRunConnection: Omit<MigrationRunConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['MigrationRunEdge']>, nodes: Array<ResolversParentTypes['MigrationRun']> };
  MigrationRunEdge: Omit<MigrationRunEdge, 'node'> & { node: ResolversParentTypes['MigrationRun'] };
  MoveSsoLinkInput: MoveSsoLinkInput;
  MoveTenantInput: MoveTenantInput;
  Mutation: Record<PropertyKey, never>;
  OfflineBinding: DeviceOfflineBindingModel;
  OfflineBundle: OfflineBundle;
  OfflineBundlePayload: OfflineBundlePayload;
  OidcSettings: OidcSettings;
  OidcSettingsInput: OidcSettingsInput;
  OpenableApplication: OpenableApplication;
  OutcomePayload: OutcomePayload;
  PageInfo: PageInfo;
  PasskeyOptionsPayload: PasskeyOptionsPayload;
  PasswordHashes: PasswordHashes;
  PendingSsoLink: PendingSsoLink;
  PermissionChange: PermissionChange;
  PermissionDeclarationInput: PermissionDeclarationInput;
  PermissionEntry: PermissionEntry;
  PermissionTransition: PermissionTransitionModel;
  PermissionTransitionConnection: Omit<PermissionTransitionConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['PermissionTransitionEdge']>, nodes: Array<ResolversParentTypes['PermissionTransition']> };
  PermissionTransitionEdge: Omit<PermissionTransitionEdge, 'node'> & { node: ResolversParentTypes['PermissionTransition'] };
  PermissionTransitionPayload: Omit<PermissionTransitionPayload, 'transition'> & { transition?: Maybe<ResolversParentTypes['PermissionTransition']> };
  PermissionTransitionStep: TransitionStepModel;
  PermissionUsage: CallerUsageModel;
  PermissionUsageConnection: Omit<PermissionUsageConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['PermissionUsageEdge']>, nodes: Array<ResolversParentTypes['PermissionUsage']> };
  PermissionUsageDay: PermissionUsageDay;
  PermissionUsageEdge: Omit<PermissionUsageEdge, 'node'> & { node: ResolversParentTypes['PermissionUsage'] };
  PolicyProblem: PolicyProblem;
  PolicyValidation: PolicyValidation;
  PolicyVersion: PolicyVersionModel;
  PolicyVersionConnection: Omit<PolicyVersionConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['PolicyVersionEdge']>, nodes: Array<ResolversParentTypes['PolicyVersion']> };
  PolicyVersionEdge: Omit<PolicyVersionEdge, 'node'> & { node: ResolversParentTypes['PolicyVersion'] };
  ProfileInput: ProfileInput;
  ProvisioningStep: ProvisioningStepModel;
  PublishPolicyInput: PublishPolicyInput;
  Query: Record<PropertyKey, never>;
  Quota: Quota;
  RecoveryCodesPayload: RecoveryCodesPayload;
  RedeemSetupCodeInput: RedeemSetupCodeInput;
  RefreshSessionInput: RefreshSessionInput;
  RegisterDeviceInput: RegisterDeviceInput;
  RegisterInput: RegisterInput;
  RegisterServiceInput: RegisterServiceInput;
  RegisteredService: RegisteredService;
  RegisteredServicePayload: RegisteredServicePayload;
  RemoveFactorInput: RemoveFactorInput;
  RemoveGroupMembersInput: RemoveGroupMembersInput;
  RemoveServiceInput: RemoveServiceInput;
  RemoveSsoCertificateInput: RemoveSsoCertificateInput;
  RemoveSsoDomainInput: RemoveSsoDomainInput;
  RemoveSsoLinkInput: RemoveSsoLinkInput;
  RenameDeviceInput: RenameDeviceInput;
  RenameFactorInput: RenameFactorInput;
  RenewOfflineBindingInput: RenewOfflineBindingInput;
  ReplayWebhookInput: ReplayWebhookInput;
  RequestMagicLinkInput: RequestMagicLinkInput;
  RequestPasswordResetInput: RequestPasswordResetInput;
  RequestSsoLinkCodeInput: RequestSsoLinkCodeInput;
  RequestedScope: RequestedScope;
  ResendInvitationInput: ResendInvitationInput;
  ResetFactorsInput: ResetFactorsInput;
  ResetPasswordInput: ResetPasswordInput;
  RetireSsoConnectionInput: RetireSsoConnectionInput;
  RetryProvisioningInput: RetryProvisioningInput;
  RevokeAllSessionsInput: RevokeAllSessionsInput;
  RevokeApiKeyInput: RevokeApiKeyInput;
  RevokeApplicationSecretInput: RevokeApplicationSecretInput;
  RevokeDeviceInput: RevokeDeviceInput;
  RevokeSessionInput: RevokeSessionInput;
  Role: RoleModel;
  RoleAssignment: RoleAssignmentModel;
  RoleAssignmentConnection: Omit<RoleAssignmentConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['RoleAssignmentEdge']>, nodes: Array<ResolversParentTypes['RoleAssignment']> };
  RoleAssignmentEdge: Omit<RoleAssignmentEdge, 'node'> & { node: ResolversParentTypes['RoleAssignment'] };
  RoleConnection: Omit<RoleConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['RoleEdge']>, nodes: Array<ResolversParentTypes['Role']> };
  RoleEdge: Omit<RoleEdge, 'node'> & { node: ResolversParentTypes['Role'] };
  RolePayload: Omit<RolePayload, 'role'> & { role?: Maybe<ResolversParentTypes['Role']> };
  RoleTemplate: RoleTemplateModel;
  RoleTemplatePayload: Omit<RoleTemplatePayload, 'roleTemplate'> & { roleTemplate?: Maybe<ResolversParentTypes['RoleTemplate']> };
  RolesPayload: Omit<RolesPayload, 'roles'> & { roles?: Maybe<Array<ResolversParentTypes['Role']>> };
  RollBackPermissionTransitionInput: RollBackPermissionTransitionInput;
  RollBackPolicyInput: RollBackPolicyInput;
  RotateApiKeyInput: RotateApiKeyInput;
  RotateApplicationSecretInput: RotateApplicationSecretInput;
  RotateCertificateAuthorityInput: RotateCertificateAuthorityInput;
  RotateWebhookSecretInput: RotateWebhookSecretInput;
  SamlSettings: SamlSettings;
  SamlSettingsInput: SamlSettingsInput;
  SaveRoleTemplateInput: SaveRoleTemplateInput;
  SaveTierInput: SaveTierInput;
  SendImportInvitationsInput: SendImportInvitationsInput;
  SendImportRemindersInput: SendImportRemindersInput;
  Session: SessionModel;
  SessionConnection: Omit<SessionConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['SessionEdge']>, nodes: Array<ResolversParentTypes['Session']> };
  SessionEdge: Omit<SessionEdge, 'node'> & { node: ResolversParentTypes['Session'] };
  SessionTokens: SessionTokens;
  SetDeviceTrustInput: SetDeviceTrustInput;
  SetSsoPolicyInput: SetSsoPolicyInput;
  SetTenantLogoInput: SetTenantLogoInput;
  SetupCodePayload: SetupCodePayload;
  SignInChallenge: SignInChallenge;
  SignInCodePayload: SignInCodePayload;
  SignInDay: SignInDay;
  SignInOptions: SignInOptions;
  SignInPayload: SignInPayload;
  SsoAccessRule: SsoAccessRule;
  SsoAccessRuleInput: SsoAccessRuleInput;
  SsoCertificate: SsoCertificate;
  SsoConnectionPayload: Omit<SsoConnectionPayload, 'connection'> & { connection?: Maybe<ResolversParentTypes['SsoProvider']> };
  SsoDomain: SsoDomainModel;
  SsoDomainPayload: Omit<SsoDomainPayload, 'domain'> & { domain?: Maybe<ResolversParentTypes['SsoDomain']> };
  SsoFinding: SsoFinding;
  SsoLink: SsoLink;
  SsoOption: SsoOption;
  SsoPolicy: SsoPolicy;
  SsoPolicyPayload: SsoPolicyPayload;
  SsoProfileClaim: SsoProfileClaim;
  SsoProfileClaimInput: SsoProfileClaimInput;
  SsoProvider: ConnectionModel;
  SsoTest: SsoTest;
  SsoTestPayload: SsoTestPayload;
  StartPermissionTransitionInput: StartPermissionTransitionInput;
  StepUpInput: StepUpInput;
  StopImportMailInput: StopImportMailInput;
  StorageOptions: StorageOptions;
  SuspendTenantInput: SuspendTenantInput;
  Tenant: TenantModel;
  TenantConnection: Omit<TenantConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['TenantEdge']>, nodes: Array<ResolversParentTypes['Tenant']> };
  TenantDefaults: TenantDefaults;
  TenantEdge: Omit<TenantEdge, 'node'> & { node: ResolversParentTypes['Tenant'] };
  TenantHealth: TenantHealth;
  TenantLogoPayload: TenantLogoPayload;
  TenantMove: TenantMoveModel;
  TenantMovePayload: Omit<TenantMovePayload, 'move'> & { move?: Maybe<ResolversParentTypes['TenantMove']> };
  TenantPayload: Omit<TenantPayload, 'tenant'> & { tenant?: Maybe<ResolversParentTypes['Tenant']> };
  TenantSettings: TenantSettings;
  TenantSettingsPayload: TenantSettingsPayload;
  TestSsoConnectionInput: TestSsoConnectionInput;
  Tier: Tier;
  TierPayload: TierPayload;
  TokenIntrospection: TokenIntrospection;
  UnassignRoleInput: UnassignRoleInput;
  UndeclarePermissionsInput: UndeclarePermissionsInput;
  UndoImportInput: UndoImportInput;
  UnlockUserInput: UnlockUserInput;
  UpdateApiInput: UpdateApiInput;
  UpdateApplicationInput: UpdateApplicationInput;
  UpdateGroupInput: UpdateGroupInput;
  UpdateProfileInput: UpdateProfileInput;
  UpdateRoleInput: UpdateRoleInput;
  UpdateSsoConnectionInput: UpdateSsoConnectionInput;
  UpdateTenantDefaultsInput: UpdateTenantDefaultsInput;
  UpdateTenantInput: UpdateTenantInput;
  UpdateTenantSettingsInput: UpdateTenantSettingsInput;
  UpdateUserInput: UpdateUserInput;
  UpdateWebhookInput: UpdateWebhookInput;
  UpdateWorkspaceInput: UpdateWorkspaceInput;
  User: UserModel;
  UserConnection: Omit<UserConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['UserEdge']>, nodes: Array<ResolversParentTypes['User']> };
  UserDataPayload: UserDataPayload;
  UserEdge: Omit<UserEdge, 'node'> & { node: ResolversParentTypes['User'] };
  UserFilter: UserFilter;
  UserPayload: Omit<UserPayload, 'user'> & { user?: Maybe<ResolversParentTypes['User']> };
  VerifyEmailInput: VerifyEmailInput;
  VerifySsoDomainInput: VerifySsoDomainInput;
  VouchForAccountsInput: VouchForAccountsInput;
  Webhook: WebhookWithFeedModel;
  WebhookDelivery: WebhookDeliveryModel;
  WebhookFailure: WebhookFailure;
  WebhookPayload: Omit<WebhookPayload, 'webhook'> & { webhook?: Maybe<ResolversParentTypes['Webhook']> };
  Workspace: WorkspaceModel;
  WorkspaceConnection: Omit<WorkspaceConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['WorkspaceEdge']>, nodes: Array<ResolversParentTypes['Workspace']> };
  WorkspaceEdge: Omit<WorkspaceEdge, 'node'> & { node: ResolversParentTypes['Workspace'] };
  WorkspacePayload: Omit<WorkspacePayload, 'workspace'> & { workspace?: Maybe<ResolversParentTypes['Workspace']> };
  String: Scalars['String']['output'];
};

export type LinkDirectiveArgs = {
  import?: Maybe<Array<Scalars['String']['input']>>;
  url: Scalars['String']['input'];
};

export type LinkDirectiveResolver<Result, Parent, ContextType = RequestContext, Args = LinkDirectiveArgs> = DirectiveResolverFn<Result, Parent, ContextType, Args>;

export type PublicDirectiveArgs = { };

export type PublicDirectiveResolver<Result, Parent, ContextType = RequestContext, Args = PublicDirectiveArgs> = DirectiveResolverFn<Result, Parent, ContextType, Args>;

export type ShareableDirectiveArgs = { };

export type ShareableDirectiveResolver<Result, Parent, ContextType = RequestContext, Args = ShareableDirectiveArgs> = DirectiveResolverFn<Result, Parent, ContextType, Args>;

export type AccessChangeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['AccessChange'] = ResolversParentTypes['AccessChange']> = {
  gained?: Resolver<Array<ResolversTypes['PermissionChange']>, ParentType, ContextType>;
  lost?: Resolver<Array<ResolversTypes['PermissionChange']>, ParentType, ContextType>;
  user?: Resolver<ResolversTypes['User'], ParentType, ContextType>;
};

export type AccessChangeConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['AccessChangeConnection'] = ResolversParentTypes['AccessChangeConnection']> = {
  edges?: Resolver<Array<ResolversTypes['AccessChangeEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['AccessChange']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type AccessChangeEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['AccessChangeEdge'] = ResolversParentTypes['AccessChangeEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['AccessChange'], ParentType, ContextType>;
};

export type AccessDecisionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['AccessDecision'] = ResolversParentTypes['AccessDecision']> = {
  allowed?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  group?: Resolver<Maybe<ResolversTypes['Group']>, ParentType, ContextType>;
  matchedPermission?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  matchedRule?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  policyVersion?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  reason?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  role?: Resolver<Maybe<ResolversTypes['Role']>, ParentType, ContextType>;
  roleName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  workspaceId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
};

export type AccessHolderResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['AccessHolder'] = ResolversParentTypes['AccessHolder']> = {
  decision?: Resolver<ResolversTypes['AccessDecision'], ParentType, ContextType>;
  user?: Resolver<ResolversTypes['User'], ParentType, ContextType>;
};

export type AccessHolderConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['AccessHolderConnection'] = ResolversParentTypes['AccessHolderConnection']> = {
  edges?: Resolver<Array<ResolversTypes['AccessHolderEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['AccessHolder']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type AccessHolderEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['AccessHolderEdge'] = ResolversParentTypes['AccessHolderEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['AccessHolder'], ParentType, ContextType>;
};

export type AllowedApiResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['AllowedApi'] = ResolversParentTypes['AllowedApi']> = {
  resource?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  scopes?: Resolver<Maybe<Array<ResolversTypes['String']>>, ParentType, ContextType>;
};

export type AnswerConsentPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['AnswerConsentPayload'] = ResolversParentTypes['AnswerConsentPayload']> = {
  authorization?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
};

export type ApiResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['Api'] = ResolversParentTypes['Api']> = {
  allTenants?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  openToAllApplications?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  resource?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  scopes?: Resolver<Array<ResolversTypes['ApiScope']>, ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ApiConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ApiConnection'] = ResolversParentTypes['ApiConnection']> = {
  edges?: Resolver<Array<ResolversTypes['ApiEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Api']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type ApiEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ApiEdge'] = ResolversParentTypes['ApiEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Api'], ParentType, ContextType>;
};

export type ApiKeyResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ApiKey'] = ResolversParentTypes['ApiKey'], FederationReferenceType extends FederationReferenceTypes['ApiKey'] = FederationReferenceTypes['ApiKey']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['ApiKey']> | FederationReferenceType, FederationReferenceType, ContextType>;
  application?: Resolver<Maybe<ResolversTypes['Application']>, ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  expiresAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  lastUsedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  prefix?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  replacedById?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  revokedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  scopes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  user?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType>;
};

export type ApiKeyConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ApiKeyConnection'] = ResolversParentTypes['ApiKeyConnection']> = {
  edges?: Resolver<Array<ResolversTypes['ApiKeyEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['ApiKey']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type ApiKeyEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ApiKeyEdge'] = ResolversParentTypes['ApiKeyEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['ApiKey'], ParentType, ContextType>;
};

export type ApiPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ApiPayload'] = ResolversParentTypes['ApiPayload']> = {
  api?: Resolver<Maybe<ResolversTypes['Api']>, ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
};

export type ApiScopeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ApiScope'] = ResolversParentTypes['ApiScope']> = {
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type ApplicationResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['Application'] = ResolversParentTypes['Application'], FederationReferenceType extends FederationReferenceTypes['Application'] = FederationReferenceTypes['Application']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['Application']> | FederationReferenceType, FederationReferenceType, ContextType>;
  allTenants?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  allowedApis?: Resolver<Array<ResolversTypes['AllowedApi']>, ParentType, ContextType>;
  allowedGroupIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  allowedRoleIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  allowedScopes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  apiKeys?: Resolver<Maybe<Array<ResolversTypes['ApiKey']>>, ParentType, ContextType>;
  backchannelLogoutUri?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  clientId?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  enabled?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  firstParty?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  grantTypes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  homeUri?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  idTokenAlgorithm?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  issuer?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  jwks?: Resolver<Maybe<ResolversTypes['JSON']>, ParentType, ContextType>;
  jwksUri?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  key?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  postLogoutRedirectUris?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  redirectUris?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  registration?: Resolver<ResolversTypes['ApplicationRegistration'], ParentType, ContextType>;
  secrets?: Resolver<Array<ResolversTypes['ApplicationSecret']>, ParentType, ContextType>;
  type?: Resolver<ResolversTypes['ApplicationType'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ApplicationConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ApplicationConnection'] = ResolversParentTypes['ApplicationConnection']> = {
  edges?: Resolver<Array<ResolversTypes['ApplicationEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Application']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type ApplicationEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ApplicationEdge'] = ResolversParentTypes['ApplicationEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Application'], ParentType, ContextType>;
};

export type ApplicationPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ApplicationPayload'] = ResolversParentTypes['ApplicationPayload']> = {
  application?: Resolver<Maybe<ResolversTypes['Application']>, ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
};

export type ApplicationSecretResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ApplicationSecret'] = ResolversParentTypes['ApplicationSecret']> = {
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  expiresAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type AuditCsvResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['AuditCsv'] = ResolversParentTypes['AuditCsv']> = {
  csv?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type AuditFaultResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['AuditFault'] = ResolversParentTypes['AuditFault']> = {
  kind?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  position?: Resolver<Maybe<ResolversTypes['Float']>, ParentType, ContextType>;
  recordId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
};

export type AuditPhraseResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['AuditPhrase'] = ResolversParentTypes['AuditPhrase']> = {
  id?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  text?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type AuditRecordResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['AuditRecord'] = ResolversParentTypes['AuditRecord']> = {
  action?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  actor?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType>;
  actorId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  actorType?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  data?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  hash?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  network?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  occurredAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  phrases?: Resolver<Array<ResolversTypes['AuditPhrase']>, ParentType, ContextType>;
  position?: Resolver<Maybe<ResolversTypes['Float']>, ParentType, ContextType>;
  requestId?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  sentence?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  state?: Resolver<ResolversTypes['AuditRecordState'], ParentType, ContextType>;
  targetId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  targetType?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  user?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType>;
  userAgent?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type AuditRecordConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['AuditRecordConnection'] = ResolversParentTypes['AuditRecordConnection']> = {
  edges?: Resolver<Array<ResolversTypes['AuditRecordEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['AuditRecord']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type AuditRecordEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['AuditRecordEdge'] = ResolversParentTypes['AuditRecordEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['AuditRecord'], ParentType, ContextType>;
};

export type AuditRestoreResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['AuditRestore'] = ResolversParentTypes['AuditRestore']> = {
  lostAfter?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  lostUpTo?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  recordedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
};

export type AuditVerificationResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['AuditVerification'] = ResolversParentTypes['AuditVerification']> = {
  anchoredAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  checkedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  fault?: Resolver<Maybe<ResolversTypes['AuditFault']>, ParentType, ContextType>;
  intact?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  records?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  restores?: Resolver<Array<ResolversTypes['AuditRestore']>, ParentType, ContextType>;
};

export type BatchFailureResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['BatchFailure'] = ResolversParentTypes['BatchFailure']> = {
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  index?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type BatchPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['BatchPayload'] = ResolversParentTypes['BatchPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  failures?: Resolver<Maybe<Array<ResolversTypes['BatchFailure']>>, ParentType, ContextType>;
};

export type CertificateAuthorityResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['CertificateAuthority'] = ResolversParentTypes['CertificateAuthority']> = {
  certificate?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  retiresAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
};

export type CertificateAuthorityPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['CertificateAuthorityPayload'] = ResolversParentTypes['CertificateAuthorityPayload']> = {
  authority?: Resolver<Maybe<ResolversTypes['CertificateAuthority']>, ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
};

export type ClusterResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['Cluster'] = ResolversParentTypes['Cluster']> = {
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  region?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type ConnectedApplicationResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ConnectedApplication'] = ResolversParentTypes['ConnectedApplication']> = {
  access?: Resolver<ResolversTypes['ConsentRequest'], ParentType, ContextType>;
  applicationId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  connectedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  lastUsedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
};

export type ConsentRequestResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ConsentRequest'] = ResolversParentTypes['ConsentRequest']> = {
  apiNames?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  applicationName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  isSelfRegistered?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  publisher?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  returnsTo?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  scopes?: Resolver<Array<ResolversTypes['RequestedScope']>, ParentType, ContextType>;
};

export type CreateApiKeyPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['CreateApiKeyPayload'] = ResolversParentTypes['CreateApiKeyPayload']> = {
  apiKey?: Resolver<Maybe<ResolversTypes['ApiKey']>, ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  secret?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type CreateApplicationPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['CreateApplicationPayload'] = ResolversParentTypes['CreateApplicationPayload']> = {
  application?: Resolver<Maybe<ResolversTypes['Application']>, ParentType, ContextType>;
  clientSecret?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
};

export type CutoverPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['CutoverPayload'] = ResolversParentTypes['CutoverPayload']> = {
  batch?: Resolver<Maybe<ResolversTypes['ImportBatch']>, ParentType, ContextType>;
  count?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
};

export interface DateTimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['DateTime'], any> {
  name: 'DateTime';
}

export type DeviceResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['Device'] = ResolversParentTypes['Device'], FederationReferenceType extends FederationReferenceTypes['Device'] = FederationReferenceTypes['Device']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['Device']> | FederationReferenceType, FederationReferenceType, ContextType>;
  appVersion?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  displayName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  lastSeenAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  offlineBinding?: Resolver<Maybe<ResolversTypes['OfflineBinding']>, ParentType, ContextType>;
  osFamily?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  publicKey?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  revokedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  revokedReason?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  trusted?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  user?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType>;
  userId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type DeviceConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['DeviceConnection'] = ResolversParentTypes['DeviceConnection']> = {
  edges?: Resolver<Array<ResolversTypes['DeviceEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Device']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type DeviceEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['DeviceEdge'] = ResolversParentTypes['DeviceEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Device'], ParentType, ContextType>;
};

export type DeviceFeedResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['DeviceFeed'] = ResolversParentTypes['DeviceFeed']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  deletedIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  hasMore?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Device']>, ParentType, ContextType>;
};

export type DevicePayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['DevicePayload'] = ResolversParentTypes['DevicePayload']> = {
  device?: Resolver<Maybe<ResolversTypes['Device']>, ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
};

export type EffectivePermissionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['EffectivePermission'] = ResolversParentTypes['EffectivePermission']> = {
  decision?: Resolver<ResolversTypes['AccessDecision'], ParentType, ContextType>;
  permission?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  reach?: Resolver<ResolversTypes['Reach'], ParentType, ContextType>;
};

export type EnrollTotpPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['EnrollTotpPayload'] = ResolversParentTypes['EnrollTotpPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  otpauthUri?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  secret?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type EnrollmentSignInPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['EnrollmentSignInPayload'] = ResolversParentTypes['EnrollmentSignInPayload']> = {
  challenge?: Resolver<Maybe<ResolversTypes['SignInChallenge']>, ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  recoveryCodes?: Resolver<Maybe<Array<ResolversTypes['String']>>, ParentType, ContextType>;
  tokens?: Resolver<Maybe<ResolversTypes['SessionTokens']>, ParentType, ContextType>;
};

export type EventResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['Event'] = ResolversParentTypes['Event']> = {
  data?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  envelope?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  occurredAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  subject?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  type?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type EventConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['EventConnection'] = ResolversParentTypes['EventConnection']> = {
  edges?: Resolver<Array<ResolversTypes['EventEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Event']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type EventEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['EventEdge'] = ResolversParentTypes['EventEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Event'], ParentType, ContextType>;
};

export type ExpireOutdatedPasswordsPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ExpireOutdatedPasswordsPayload'] = ResolversParentTypes['ExpireOutdatedPasswordsPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  expired?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  hasMore?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  withoutMailbox?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
};

export type FactorResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['Factor'] = ResolversParentTypes['Factor']> = {
  algorithm?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  backedUp?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  label?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  lastUsedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  outdated?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  remainingCodes?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
};

export type FactorPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['FactorPayload'] = ResolversParentTypes['FactorPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  factor?: Resolver<Maybe<ResolversTypes['Factor']>, ParentType, ContextType>;
};

export type GroupResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['Group'] = ResolversParentTypes['Group'], FederationReferenceType extends FederationReferenceTypes['Group'] = FederationReferenceTypes['Group']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['Group']> | FederationReferenceType, FederationReferenceType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  displayName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  externalId?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  isActive?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  memberCount?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  members?: Resolver<Maybe<ResolversTypes['UserConnection']>, ParentType, ContextType, RequireFields<GroupMembersArgs, 'first'>>;
  membershipMode?: Resolver<ResolversTypes['MembershipMode'], ParentType, ContextType>;
  rule?: Resolver<Maybe<ResolversTypes['JSON']>, ParentType, ContextType>;
  slug?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  source?: Resolver<ResolversTypes['DirectorySource'], ParentType, ContextType>;
  updatedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type GroupConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['GroupConnection'] = ResolversParentTypes['GroupConnection']> = {
  edges?: Resolver<Array<ResolversTypes['GroupEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Group']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type GroupEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['GroupEdge'] = ResolversParentTypes['GroupEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Group'], ParentType, ContextType>;
};

export type GroupPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['GroupPayload'] = ResolversParentTypes['GroupPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  group?: Resolver<Maybe<ResolversTypes['Group']>, ParentType, ContextType>;
};

export type GroupRulePreviewResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['GroupRulePreview'] = ResolversParentTypes['GroupRulePreview']> = {
  joining?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  leaving?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  matching?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  users?: Resolver<ResolversTypes['UserConnection'], ParentType, ContextType>;
};

export type IamErrorResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['IamError'] = ResolversParentTypes['IamError']> = {
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  field?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  retryAfterSeconds?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
};

export type ImportAdoptionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ImportAdoption'] = ResolversParentTypes['ImportAdoption']> = {
  deactivated?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  mailQueued?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  signedIn?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  uninvited?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  users?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  waiting?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ImportBatchResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ImportBatch'] = ResolversParentTypes['ImportBatch']> = {
  adoption?: Resolver<ResolversTypes['ImportAdoption'], ParentType, ContextType>;
  created?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  finishedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  processed?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  rejected?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  rows?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  skipped?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  source?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  status?: Resolver<ResolversTypes['ImportStatus'], ParentType, ContextType>;
};

export type ImportBatchConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ImportBatchConnection'] = ResolversParentTypes['ImportBatchConnection']> = {
  edges?: Resolver<Array<ResolversTypes['ImportBatchEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['ImportBatch']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type ImportBatchEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ImportBatchEdge'] = ResolversParentTypes['ImportBatchEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['ImportBatch'], ParentType, ContextType>;
};

export type InternalTokenPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['InternalTokenPayload'] = ResolversParentTypes['InternalTokenPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  expiresIn?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  token?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type InvitationResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['Invitation'] = ResolversParentTypes['Invitation']> = {
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  email?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  expiresAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  invitedBy?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType>;
  redeemedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  roles?: Resolver<Array<ResolversTypes['Role']>, ParentType, ContextType>;
  sentAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['InvitationStatus'], ParentType, ContextType>;
  user?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType>;
  workspace?: Resolver<Maybe<ResolversTypes['Workspace']>, ParentType, ContextType>;
};

export type InvitationConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['InvitationConnection'] = ResolversParentTypes['InvitationConnection']> = {
  edges?: Resolver<Array<ResolversTypes['InvitationEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Invitation']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type InvitationEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['InvitationEdge'] = ResolversParentTypes['InvitationEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Invitation'], ParentType, ContextType>;
};

export type InvitationPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['InvitationPayload'] = ResolversParentTypes['InvitationPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  invitation?: Resolver<Maybe<ResolversTypes['Invitation']>, ParentType, ContextType>;
};

export interface JsonScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['JSON'], any> {
  name: 'JSON';
}

export type LikelyDuplicateResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['LikelyDuplicate'] = ResolversParentTypes['LikelyDuplicate']> = {
  duplicate?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType>;
  isMoving?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  linkId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  provisioned?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType>;
};

export type MfaAdoptionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['MfaAdoption'] = ResolversParentTypes['MfaAdoption']> = {
  enrolled?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  userType?: Resolver<ResolversTypes['UserType'], ParentType, ContextType>;
  users?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  withPasskey?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  withTotp?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type MigrationRunResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['MigrationRun'] = ResolversParentTypes['MigrationRun']> = {
  checksum?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  direction?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  layer?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  progress?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  recordedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  status?: Resolver<ResolversTypes['StepStatus'], ParentType, ContextType>;
};

export type MigrationRunConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['MigrationRunConnection'] = ResolversParentTypes['MigrationRunConnection']> = {
  edges?: Resolver<Array<ResolversTypes['MigrationRunEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['MigrationRun']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type MigrationRunEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['MigrationRunEdge'] = ResolversParentTypes['MigrationRunEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['MigrationRun'], ParentType, ContextType>;
};

export type MutationResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['Mutation'] = ResolversParentTypes['Mutation']> = {
  acceptInvitation?: Resolver<ResolversTypes['SignInPayload'], ParentType, ContextType, RequireFields<MutationAcceptInvitationArgs, 'input'>>;
  actOnUsers?: Resolver<ResolversTypes['BatchPayload'], ParentType, ContextType, RequireFields<MutationActOnUsersArgs, 'input'>>;
  activateTenant?: Resolver<ResolversTypes['TenantPayload'], ParentType, ContextType, RequireFields<MutationActivateTenantArgs, 'input'>>;
  addGroupMembers?: Resolver<ResolversTypes['GroupPayload'], ParentType, ContextType, RequireFields<MutationAddGroupMembersArgs, 'input'>>;
  addPermissionToRoles?: Resolver<ResolversTypes['RolesPayload'], ParentType, ContextType, RequireFields<MutationAddPermissionToRolesArgs, 'input'>>;
  addSsoCertificate?: Resolver<ResolversTypes['SsoConnectionPayload'], ParentType, ContextType, RequireFields<MutationAddSsoCertificateArgs, 'input'>>;
  addSsoDomain?: Resolver<ResolversTypes['SsoDomainPayload'], ParentType, ContextType, RequireFields<MutationAddSsoDomainArgs, 'input'>>;
  answerConsent?: Resolver<ResolversTypes['AnswerConsentPayload'], ParentType, ContextType, RequireFields<MutationAnswerConsentArgs, 'input'>>;
  answerDeviceRequest?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationAnswerDeviceRequestArgs, 'input'>>;
  archiveTenant?: Resolver<ResolversTypes['TenantPayload'], ParentType, ContextType, RequireFields<MutationArchiveTenantArgs, 'input'>>;
  assignRole?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationAssignRoleArgs, 'input'>>;
  beginPasskeyLogin?: Resolver<ResolversTypes['PasskeyOptionsPayload'], ParentType, ContextType, RequireFields<MutationBeginPasskeyLoginArgs, 'input'>>;
  beginPasskeyMfa?: Resolver<ResolversTypes['PasskeyOptionsPayload'], ParentType, ContextType, RequireFields<MutationBeginPasskeyMfaArgs, 'input'>>;
  beginPasskeyStepUp?: Resolver<ResolversTypes['PasskeyOptionsPayload'], ParentType, ContextType>;
  bindDeviceOffline?: Resolver<ResolversTypes['OfflineBundlePayload'], ParentType, ContextType, RequireFields<MutationBindDeviceOfflineArgs, 'input'>>;
  cancelInvitation?: Resolver<ResolversTypes['InvitationPayload'], ParentType, ContextType, RequireFields<MutationCancelInvitationArgs, 'input'>>;
  changeEmail?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationChangeEmailArgs, 'input'>>;
  changePassword?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationChangePasswordArgs, 'input'>>;
  changePasswordAtSignIn?: Resolver<ResolversTypes['SignInPayload'], ParentType, ContextType, RequireFields<MutationChangePasswordAtSignInArgs, 'input'>>;
  completeMfa?: Resolver<ResolversTypes['SignInPayload'], ParentType, ContextType, RequireFields<MutationCompleteMfaArgs, 'input'>>;
  completeMfaWithPasskey?: Resolver<ResolversTypes['SignInPayload'], ParentType, ContextType, RequireFields<MutationCompleteMfaWithPasskeyArgs, 'input'>>;
  confirmPasskey?: Resolver<ResolversTypes['RecoveryCodesPayload'], ParentType, ContextType, RequireFields<MutationConfirmPasskeyArgs, 'input'>>;
  confirmPasskeyAtSignIn?: Resolver<ResolversTypes['EnrollmentSignInPayload'], ParentType, ContextType, RequireFields<MutationConfirmPasskeyAtSignInArgs, 'input'>>;
  confirmSsoLink?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationConfirmSsoLinkArgs, 'input'>>;
  confirmTotp?: Resolver<ResolversTypes['RecoveryCodesPayload'], ParentType, ContextType, RequireFields<MutationConfirmTotpArgs, 'input'>>;
  confirmTotpAtSignIn?: Resolver<ResolversTypes['EnrollmentSignInPayload'], ParentType, ContextType, RequireFields<MutationConfirmTotpAtSignInArgs, 'input'>>;
  createApi?: Resolver<ResolversTypes['ApiPayload'], ParentType, ContextType, RequireFields<MutationCreateApiArgs, 'input'>>;
  createApiKey?: Resolver<ResolversTypes['CreateApiKeyPayload'], ParentType, ContextType, RequireFields<MutationCreateApiKeyArgs, 'input'>>;
  createApplication?: Resolver<ResolversTypes['CreateApplicationPayload'], ParentType, ContextType, RequireFields<MutationCreateApplicationArgs, 'input'>>;
  createGroup?: Resolver<ResolversTypes['GroupPayload'], ParentType, ContextType, RequireFields<MutationCreateGroupArgs, 'input'>>;
  createRole?: Resolver<ResolversTypes['RolePayload'], ParentType, ContextType, RequireFields<MutationCreateRoleArgs, 'input'>>;
  createServiceKey?: Resolver<ResolversTypes['CreateApiKeyPayload'], ParentType, ContextType, RequireFields<MutationCreateServiceKeyArgs, 'input'>>;
  createSignInCode?: Resolver<ResolversTypes['SignInCodePayload'], ParentType, ContextType, RequireFields<MutationCreateSignInCodeArgs, 'input'>>;
  createSsoConnection?: Resolver<ResolversTypes['SsoConnectionPayload'], ParentType, ContextType, RequireFields<MutationCreateSsoConnectionArgs, 'input'>>;
  createTenant?: Resolver<ResolversTypes['TenantPayload'], ParentType, ContextType, RequireFields<MutationCreateTenantArgs, 'input'>>;
  createUser?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationCreateUserArgs, 'input'>>;
  createUserWithUsername?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationCreateUserWithUsernameArgs, 'input'>>;
  createWebhook?: Resolver<ResolversTypes['WebhookPayload'], ParentType, ContextType, RequireFields<MutationCreateWebhookArgs, 'input'>>;
  createWorkspace?: Resolver<ResolversTypes['WorkspacePayload'], ParentType, ContextType, RequireFields<MutationCreateWorkspaceArgs, 'input'>>;
  deactivateImportedUsers?: Resolver<ResolversTypes['CutoverPayload'], ParentType, ContextType, RequireFields<MutationDeactivateImportedUsersArgs, 'input'>>;
  declarePermissions?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationDeclarePermissionsArgs, 'input'>>;
  deleteApi?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationDeleteApiArgs, 'input'>>;
  deleteApplication?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationDeleteApplicationArgs, 'input'>>;
  deleteGroup?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationDeleteGroupArgs, 'input'>>;
  deleteRole?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationDeleteRoleArgs, 'input'>>;
  deleteRoleTemplate?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationDeleteRoleTemplateArgs, 'input'>>;
  deleteSsoConnection?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationDeleteSsoConnectionArgs, 'input'>>;
  deleteTenant?: Resolver<ResolversTypes['TenantPayload'], ParentType, ContextType, RequireFields<MutationDeleteTenantArgs, 'input'>>;
  deleteWebhook?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationDeleteWebhookArgs, 'input'>>;
  deleteWorkspace?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationDeleteWorkspaceArgs, 'input'>>;
  disableUser?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationDisableUserArgs, 'input'>>;
  disconnectApplication?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationDisconnectApplicationArgs, 'input'>>;
  disconnectDirectory?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType>;
  enableUser?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationEnableUserArgs, 'input'>>;
  enrollPasskey?: Resolver<ResolversTypes['PasskeyOptionsPayload'], ParentType, ContextType>;
  enrollPasskeyAtSignIn?: Resolver<ResolversTypes['PasskeyOptionsPayload'], ParentType, ContextType, RequireFields<MutationEnrollPasskeyAtSignInArgs, 'input'>>;
  enrollTotp?: Resolver<ResolversTypes['EnrollTotpPayload'], ParentType, ContextType>;
  enrollTotpAtSignIn?: Resolver<ResolversTypes['EnrollTotpPayload'], ParentType, ContextType, RequireFields<MutationEnrollTotpAtSignInArgs, 'input'>>;
  eraseUser?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationEraseUserArgs, 'input'>>;
  exchangeSignInCode?: Resolver<ResolversTypes['SignInPayload'], ParentType, ContextType, RequireFields<MutationExchangeSignInCodeArgs, 'input'>>;
  expireOutdatedPasswords?: Resolver<ResolversTypes['ExpireOutdatedPasswordsPayload'], ParentType, ContextType, RequireFields<MutationExpireOutdatedPasswordsArgs, 'input'>>;
  exportUserData?: Resolver<ResolversTypes['UserDataPayload'], ParentType, ContextType, RequireFields<MutationExportUserDataArgs, 'input'>>;
  finishPermissionTransition?: Resolver<ResolversTypes['PermissionTransitionPayload'], ParentType, ContextType, RequireFields<MutationFinishPermissionTransitionArgs, 'input'>>;
  inviteUser?: Resolver<ResolversTypes['InvitationPayload'], ParentType, ContextType, RequireFields<MutationInviteUserArgs, 'input'>>;
  inviteUsers?: Resolver<ResolversTypes['BatchPayload'], ParentType, ContextType, RequireFields<MutationInviteUsersArgs, 'input'>>;
  issueInternalToken?: Resolver<ResolversTypes['InternalTokenPayload'], ParentType, ContextType, RequireFields<MutationIssueInternalTokenArgs, 'input'>>;
  issueSetupCode?: Resolver<ResolversTypes['SetupCodePayload'], ParentType, ContextType, RequireFields<MutationIssueSetupCodeArgs, 'input'>>;
  limitApplication?: Resolver<ResolversTypes['ApplicationPayload'], ParentType, ContextType, RequireFields<MutationLimitApplicationArgs, 'input'>>;
  lockUser?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationLockUserArgs, 'input'>>;
  login?: Resolver<ResolversTypes['SignInPayload'], ParentType, ContextType, RequireFields<MutationLoginArgs, 'input'>>;
  loginWithMagicLink?: Resolver<ResolversTypes['SignInPayload'], ParentType, ContextType, RequireFields<MutationLoginWithMagicLinkArgs, 'input'>>;
  loginWithPasskey?: Resolver<ResolversTypes['SignInPayload'], ParentType, ContextType, RequireFields<MutationLoginWithPasskeyArgs, 'input'>>;
  loginWithSsoLinkCode?: Resolver<ResolversTypes['SignInPayload'], ParentType, ContextType, RequireFields<MutationLoginWithSsoLinkCodeArgs, 'input'>>;
  logout?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType>;
  moveSsoLink?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationMoveSsoLinkArgs, 'input'>>;
  moveTenant?: Resolver<ResolversTypes['TenantMovePayload'], ParentType, ContextType, RequireFields<MutationMoveTenantArgs, 'input'>>;
  publishPolicy?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationPublishPolicyArgs, 'input'>>;
  redeemSetupCode?: Resolver<ResolversTypes['SignInPayload'], ParentType, ContextType, RequireFields<MutationRedeemSetupCodeArgs, 'input'>>;
  refreshSession?: Resolver<ResolversTypes['SignInPayload'], ParentType, ContextType, RequireFields<MutationRefreshSessionArgs, 'input'>>;
  regenerateRecoveryCodes?: Resolver<ResolversTypes['RecoveryCodesPayload'], ParentType, ContextType>;
  register?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationRegisterArgs, 'input'>>;
  registerDevice?: Resolver<ResolversTypes['DevicePayload'], ParentType, ContextType, RequireFields<MutationRegisterDeviceArgs, 'input'>>;
  registerService?: Resolver<ResolversTypes['RegisteredServicePayload'], ParentType, ContextType, RequireFields<MutationRegisterServiceArgs, 'input'>>;
  removeFactor?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationRemoveFactorArgs, 'input'>>;
  removeGroupMembers?: Resolver<ResolversTypes['GroupPayload'], ParentType, ContextType, RequireFields<MutationRemoveGroupMembersArgs, 'input'>>;
  removeService?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationRemoveServiceArgs, 'input'>>;
  removeSsoCertificate?: Resolver<ResolversTypes['SsoConnectionPayload'], ParentType, ContextType, RequireFields<MutationRemoveSsoCertificateArgs, 'input'>>;
  removeSsoDomain?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationRemoveSsoDomainArgs, 'input'>>;
  removeSsoLink?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationRemoveSsoLinkArgs, 'input'>>;
  renameDevice?: Resolver<ResolversTypes['DevicePayload'], ParentType, ContextType, RequireFields<MutationRenameDeviceArgs, 'input'>>;
  renameFactor?: Resolver<ResolversTypes['FactorPayload'], ParentType, ContextType, RequireFields<MutationRenameFactorArgs, 'input'>>;
  renewOfflineBinding?: Resolver<ResolversTypes['OfflineBundlePayload'], ParentType, ContextType, RequireFields<MutationRenewOfflineBindingArgs, 'input'>>;
  replayWebhook?: Resolver<ResolversTypes['WebhookPayload'], ParentType, ContextType, RequireFields<MutationReplayWebhookArgs, 'input'>>;
  requestMagicLink?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationRequestMagicLinkArgs, 'input'>>;
  requestPasswordReset?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationRequestPasswordResetArgs, 'input'>>;
  requestSsoLinkCode?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationRequestSsoLinkCodeArgs, 'input'>>;
  resendInvitation?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationResendInvitationArgs, 'input'>>;
  resetFactors?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationResetFactorsArgs, 'input'>>;
  resetPassword?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationResetPasswordArgs, 'input'>>;
  retireSsoConnection?: Resolver<ResolversTypes['SsoConnectionPayload'], ParentType, ContextType, RequireFields<MutationRetireSsoConnectionArgs, 'input'>>;
  retryProvisioning?: Resolver<ResolversTypes['TenantPayload'], ParentType, ContextType, RequireFields<MutationRetryProvisioningArgs, 'input'>>;
  revokeAllSessions?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationRevokeAllSessionsArgs, 'input'>>;
  revokeApiKey?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationRevokeApiKeyArgs, 'input'>>;
  revokeApplicationSecret?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationRevokeApplicationSecretArgs, 'input'>>;
  revokeDevice?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationRevokeDeviceArgs, 'input'>>;
  revokeSession?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationRevokeSessionArgs, 'input'>>;
  rollBackPermissionTransition?: Resolver<ResolversTypes['PermissionTransitionPayload'], ParentType, ContextType, RequireFields<MutationRollBackPermissionTransitionArgs, 'input'>>;
  rollBackPolicy?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationRollBackPolicyArgs, 'input'>>;
  rotateApiKey?: Resolver<ResolversTypes['CreateApiKeyPayload'], ParentType, ContextType, RequireFields<MutationRotateApiKeyArgs, 'input'>>;
  rotateApplicationSecret?: Resolver<ResolversTypes['CreateApplicationPayload'], ParentType, ContextType, RequireFields<MutationRotateApplicationSecretArgs, 'input'>>;
  rotateCertificateAuthority?: Resolver<ResolversTypes['CertificateAuthorityPayload'], ParentType, ContextType, RequireFields<MutationRotateCertificateAuthorityArgs, 'input'>>;
  rotateWebhookSecret?: Resolver<ResolversTypes['WebhookPayload'], ParentType, ContextType, RequireFields<MutationRotateWebhookSecretArgs, 'input'>>;
  saveRoleTemplate?: Resolver<ResolversTypes['RoleTemplatePayload'], ParentType, ContextType, RequireFields<MutationSaveRoleTemplateArgs, 'input'>>;
  saveTier?: Resolver<ResolversTypes['TierPayload'], ParentType, ContextType, RequireFields<MutationSaveTierArgs, 'input'>>;
  sendImportInvitations?: Resolver<ResolversTypes['CutoverPayload'], ParentType, ContextType, RequireFields<MutationSendImportInvitationsArgs, 'input'>>;
  sendImportReminders?: Resolver<ResolversTypes['CutoverPayload'], ParentType, ContextType, RequireFields<MutationSendImportRemindersArgs, 'input'>>;
  setDeviceTrust?: Resolver<ResolversTypes['DevicePayload'], ParentType, ContextType, RequireFields<MutationSetDeviceTrustArgs, 'input'>>;
  setSsoPolicy?: Resolver<ResolversTypes['SsoPolicyPayload'], ParentType, ContextType, RequireFields<MutationSetSsoPolicyArgs, 'input'>>;
  setTenantLogo?: Resolver<ResolversTypes['TenantLogoPayload'], ParentType, ContextType, RequireFields<MutationSetTenantLogoArgs, 'input'>>;
  startPermissionTransition?: Resolver<ResolversTypes['PermissionTransitionPayload'], ParentType, ContextType, RequireFields<MutationStartPermissionTransitionArgs, 'input'>>;
  stepUp?: Resolver<ResolversTypes['SignInPayload'], ParentType, ContextType, RequireFields<MutationStepUpArgs, 'input'>>;
  stopImportMail?: Resolver<ResolversTypes['CutoverPayload'], ParentType, ContextType, RequireFields<MutationStopImportMailArgs, 'input'>>;
  suspendTenant?: Resolver<ResolversTypes['TenantPayload'], ParentType, ContextType, RequireFields<MutationSuspendTenantArgs, 'input'>>;
  testSsoConnection?: Resolver<ResolversTypes['SsoTestPayload'], ParentType, ContextType, RequireFields<MutationTestSsoConnectionArgs, 'input'>>;
  unassignRole?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationUnassignRoleArgs, 'input'>>;
  undeclarePermissions?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationUndeclarePermissionsArgs, 'input'>>;
  undoImport?: Resolver<ResolversTypes['CutoverPayload'], ParentType, ContextType, RequireFields<MutationUndoImportArgs, 'input'>>;
  unlockUser?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationUnlockUserArgs, 'input'>>;
  updateApi?: Resolver<ResolversTypes['ApiPayload'], ParentType, ContextType, RequireFields<MutationUpdateApiArgs, 'input'>>;
  updateApplication?: Resolver<ResolversTypes['ApplicationPayload'], ParentType, ContextType, RequireFields<MutationUpdateApplicationArgs, 'input'>>;
  updateGroup?: Resolver<ResolversTypes['GroupPayload'], ParentType, ContextType, RequireFields<MutationUpdateGroupArgs, 'input'>>;
  updateProfile?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationUpdateProfileArgs, 'input'>>;
  updateRole?: Resolver<ResolversTypes['RolePayload'], ParentType, ContextType, RequireFields<MutationUpdateRoleArgs, 'input'>>;
  updateSsoConnection?: Resolver<ResolversTypes['SsoConnectionPayload'], ParentType, ContextType, RequireFields<MutationUpdateSsoConnectionArgs, 'input'>>;
  updateTenant?: Resolver<ResolversTypes['TenantPayload'], ParentType, ContextType, RequireFields<MutationUpdateTenantArgs, 'input'>>;
  updateTenantDefaults?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationUpdateTenantDefaultsArgs, 'input'>>;
  updateTenantSettings?: Resolver<ResolversTypes['TenantSettingsPayload'], ParentType, ContextType, RequireFields<MutationUpdateTenantSettingsArgs, 'input'>>;
  updateUser?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationUpdateUserArgs, 'input'>>;
  updateWebhook?: Resolver<ResolversTypes['WebhookPayload'], ParentType, ContextType, RequireFields<MutationUpdateWebhookArgs, 'input'>>;
  updateWorkspace?: Resolver<ResolversTypes['WorkspacePayload'], ParentType, ContextType, RequireFields<MutationUpdateWorkspaceArgs, 'input'>>;
  verifyEmail?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationVerifyEmailArgs, 'input'>>;
  verifySsoDomain?: Resolver<ResolversTypes['SsoDomainPayload'], ParentType, ContextType, RequireFields<MutationVerifySsoDomainArgs, 'input'>>;
  vouchForAccounts?: Resolver<ResolversTypes['OutcomePayload'], ParentType, ContextType, RequireFields<MutationVouchForAccountsArgs, 'input'>>;
};

export type OfflineBindingResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['OfflineBinding'] = ResolversParentTypes['OfflineBinding']> = {
  certificate?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  graceHours?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  issuedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  notAfter?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  serial?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type OfflineBundleResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['OfflineBundle'] = ResolversParentTypes['OfflineBundle']> = {
  authorities?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  bundle?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  certificate?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  validUntil?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type OfflineBundlePayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['OfflineBundlePayload'] = ResolversParentTypes['OfflineBundlePayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  offline?: Resolver<Maybe<ResolversTypes['OfflineBundle']>, ParentType, ContextType>;
};

export type OidcSettingsResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['OidcSettings'] = ResolversParentTypes['OidcSettings']> = {
  clientId?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  directories?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  discoveryUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  issuer?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  preset?: Resolver<Maybe<ResolversTypes['OidcPreset']>, ParentType, ContextType>;
  scopes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type OpenableApplicationResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['OpenableApplication'] = ResolversParentTypes['OpenableApplication']> = {
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  homeUri?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  launchUri?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type OutcomePayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['OutcomePayload'] = ResolversParentTypes['OutcomePayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
};

export type PageInfoResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PageInfo'] = ResolversParentTypes['PageInfo']> = {
  endCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  hasNextPage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  hasPreviousPage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  startCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type PasskeyOptionsPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PasskeyOptionsPayload'] = ResolversParentTypes['PasskeyOptionsPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  options?: Resolver<Maybe<ResolversTypes['JSON']>, ParentType, ContextType>;
};

export type PasswordHashesResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PasswordHashes'] = ResolversParentTypes['PasswordHashes']> = {
  current?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  imported?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  outdated?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  total?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type PendingSsoLinkResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PendingSsoLink'] = ResolversParentTypes['PendingSsoLink']> = {
  connectionName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  email?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type PermissionChangeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PermissionChange'] = ResolversParentTypes['PermissionChange']> = {
  after?: Resolver<ResolversTypes['Reach'], ParentType, ContextType>;
  before?: Resolver<ResolversTypes['Reach'], ParentType, ContextType>;
  permission?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  workspaceId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
};

export type PermissionEntryResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PermissionEntry'] = ResolversParentTypes['PermissionEntry']> = {
  applicationName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  grantable?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  isDeclared?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type PermissionTransitionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PermissionTransition'] = ResolversParentTypes['PermissionTransition']> = {
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  log?: Resolver<Array<ResolversTypes['PermissionTransitionStep']>, ParentType, ContextType>;
  newPermission?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  oldLastAskedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  oldPermission?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  status?: Resolver<ResolversTypes['PermissionTransitionStatus'], ParentType, ContextType>;
  usage?: Resolver<ResolversTypes['PermissionUsageConnection'], ParentType, ContextType, RequireFields<PermissionTransitionUsageArgs, 'first' | 'oldOnly'>>;
  usageByDay?: Resolver<Array<ResolversTypes['PermissionUsageDay']>, ParentType, ContextType>;
};

export type PermissionTransitionConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PermissionTransitionConnection'] = ResolversParentTypes['PermissionTransitionConnection']> = {
  edges?: Resolver<Array<ResolversTypes['PermissionTransitionEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['PermissionTransition']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type PermissionTransitionEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PermissionTransitionEdge'] = ResolversParentTypes['PermissionTransitionEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['PermissionTransition'], ParentType, ContextType>;
};

export type PermissionTransitionPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PermissionTransitionPayload'] = ResolversParentTypes['PermissionTransitionPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  transition?: Resolver<Maybe<ResolversTypes['PermissionTransition']>, ParentType, ContextType>;
};

export type PermissionTransitionStepResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PermissionTransitionStep'] = ResolversParentTypes['PermissionTransitionStep']> = {
  apiKeyIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  at?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  by?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType>;
  policyVersion?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  roleIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['PermissionTransitionStatus'], ParentType, ContextType>;
};

export type PermissionUsageResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PermissionUsage'] = ResolversParentTypes['PermissionUsage']> = {
  caller?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  day?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  newCount?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  oldCount?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  user?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType>;
};

export type PermissionUsageConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PermissionUsageConnection'] = ResolversParentTypes['PermissionUsageConnection']> = {
  edges?: Resolver<Array<ResolversTypes['PermissionUsageEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['PermissionUsage']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type PermissionUsageDayResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PermissionUsageDay'] = ResolversParentTypes['PermissionUsageDay']> = {
  day?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  newCount?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  oldCount?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
};

export type PermissionUsageEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PermissionUsageEdge'] = ResolversParentTypes['PermissionUsageEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['PermissionUsage'], ParentType, ContextType>;
};

export type PolicyProblemResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PolicyProblem'] = ResolversParentTypes['PolicyProblem']> = {
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  path?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type PolicyValidationResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PolicyValidation'] = ResolversParentTypes['PolicyValidation']> = {
  problems?: Resolver<Array<ResolversTypes['PolicyProblem']>, ParentType, ContextType>;
  valid?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  warnings?: Resolver<Array<ResolversTypes['PolicyProblem']>, ParentType, ContextType>;
};

export type PolicyVersionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PolicyVersion'] = ResolversParentTypes['PolicyVersion']> = {
  comment?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  document?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  publishedBy?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType>;
  restoredFrom?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type PolicyVersionConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PolicyVersionConnection'] = ResolversParentTypes['PolicyVersionConnection']> = {
  edges?: Resolver<Array<ResolversTypes['PolicyVersionEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['PolicyVersion']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type PolicyVersionEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['PolicyVersionEdge'] = ResolversParentTypes['PolicyVersionEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['PolicyVersion'], ParentType, ContextType>;
};

export type ProvisioningStepResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['ProvisioningStep'] = ResolversParentTypes['ProvisioningStep']> = {
  attempts?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  finishedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  startedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['StepStatus'], ParentType, ContextType>;
  version?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type QueryResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['Query'] = ResolversParentTypes['Query']> = {
  addressOfLink?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, RequireFields<QueryAddressOfLinkArgs, 'token'>>;
  api?: Resolver<Maybe<ResolversTypes['Api']>, ParentType, ContextType, RequireFields<QueryApiArgs, 'id'>>;
  apiKey?: Resolver<Maybe<ResolversTypes['ApiKey']>, ParentType, ContextType, RequireFields<QueryApiKeyArgs, 'id'>>;
  apiKeys?: Resolver<ResolversTypes['ApiKeyConnection'], ParentType, ContextType, RequireFields<QueryApiKeysArgs, 'first'>>;
  apis?: Resolver<ResolversTypes['ApiConnection'], ParentType, ContextType, RequireFields<QueryApisArgs, 'first'>>;
  application?: Resolver<Maybe<ResolversTypes['Application']>, ParentType, ContextType, RequireFields<QueryApplicationArgs, 'id'>>;
  applications?: Resolver<ResolversTypes['ApplicationConnection'], ParentType, ContextType, RequireFields<QueryApplicationsArgs, 'first'>>;
  auditLog?: Resolver<ResolversTypes['AuditRecordConnection'], ParentType, ContextType, RequireFields<QueryAuditLogArgs, 'first'>>;
  auditLogCsv?: Resolver<ResolversTypes['AuditCsv'], ParentType, ContextType, Partial<QueryAuditLogCsvArgs>>;
  auditVerification?: Resolver<ResolversTypes['AuditVerification'], ParentType, ContextType, Partial<QueryAuditVerificationArgs>>;
  certificateAuthorities?: Resolver<Array<ResolversTypes['CertificateAuthority']>, ParentType, ContextType>;
  connectedApplications?: Resolver<Array<ResolversTypes['ConnectedApplication']>, ParentType, ContextType, Partial<QueryConnectedApplicationsArgs>>;
  consentRequest?: Resolver<Maybe<ResolversTypes['ConsentRequest']>, ParentType, ContextType, RequireFields<QueryConsentRequestArgs, 'authorization'>>;
  decide?: Resolver<ResolversTypes['AccessDecision'], ParentType, ContextType, RequireFields<QueryDecideArgs, 'input'>>;
  decideMany?: Resolver<Array<ResolversTypes['AccessDecision']>, ParentType, ContextType, RequireFields<QueryDecideManyArgs, 'inputs'>>;
  device?: Resolver<Maybe<ResolversTypes['Device']>, ParentType, ContextType, RequireFields<QueryDeviceArgs, 'id'>>;
  deviceChanges?: Resolver<ResolversTypes['DeviceFeed'], ParentType, ContextType, RequireFields<QueryDeviceChangesArgs, 'first'>>;
  deviceRequest?: Resolver<Maybe<ResolversTypes['ConsentRequest']>, ParentType, ContextType, RequireFields<QueryDeviceRequestArgs, 'userCode'>>;
  devices?: Resolver<ResolversTypes['DeviceConnection'], ParentType, ContextType, RequireFields<QueryDevicesArgs, 'first'>>;
  effectivePermissions?: Resolver<Array<ResolversTypes['EffectivePermission']>, ParentType, ContextType, Partial<QueryEffectivePermissionsArgs>>;
  eventTypes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  events?: Resolver<ResolversTypes['EventConnection'], ParentType, ContextType, RequireFields<QueryEventsArgs, 'first'>>;
  group?: Resolver<Maybe<ResolversTypes['Group']>, ParentType, ContextType, RequireFields<QueryGroupArgs, 'id'>>;
  groups?: Resolver<ResolversTypes['GroupConnection'], ParentType, ContextType, RequireFields<QueryGroupsArgs, 'first'>>;
  importBatch?: Resolver<Maybe<ResolversTypes['ImportBatch']>, ParentType, ContextType, RequireFields<QueryImportBatchArgs, 'id'>>;
  importBatches?: Resolver<ResolversTypes['ImportBatchConnection'], ParentType, ContextType, RequireFields<QueryImportBatchesArgs, 'first'>>;
  introspectToken?: Resolver<ResolversTypes['TokenIntrospection'], ParentType, ContextType, RequireFields<QueryIntrospectTokenArgs, 'token'>>;
  invitations?: Resolver<ResolversTypes['InvitationConnection'], ParentType, ContextType, RequireFields<QueryInvitationsArgs, 'first'>>;
  isRedirectUriAllowed?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<QueryIsRedirectUriAllowedArgs, 'redirectUri' | 'tenant'>>;
  likelyDuplicates?: Resolver<Array<ResolversTypes['LikelyDuplicate']>, ParentType, ContextType>;
  me?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType>;
  mfaAdoption?: Resolver<Array<ResolversTypes['MfaAdoption']>, ParentType, ContextType>;
  myApplications?: Resolver<Array<ResolversTypes['OpenableApplication']>, ParentType, ContextType>;
  offlineBundle?: Resolver<Maybe<ResolversTypes['OfflineBundle']>, ParentType, ContextType, RequireFields<QueryOfflineBundleArgs, 'deviceId'>>;
  passwordHashes?: Resolver<ResolversTypes['PasswordHashes'], ParentType, ContextType, RequireFields<QueryPasswordHashesArgs, 'olderThanDays'>>;
  pendingSsoLink?: Resolver<Maybe<ResolversTypes['PendingSsoLink']>, ParentType, ContextType, RequireFields<QueryPendingSsoLinkArgs, 'codeVerifier' | 'link'>>;
  permissionTransitions?: Resolver<ResolversTypes['PermissionTransitionConnection'], ParentType, ContextType, RequireFields<QueryPermissionTransitionsArgs, 'first'>>;
  permissions?: Resolver<Array<ResolversTypes['PermissionEntry']>, ParentType, ContextType>;
  policy?: Resolver<Maybe<ResolversTypes['PolicyVersion']>, ParentType, ContextType, Partial<QueryPolicyArgs>>;
  policyVersions?: Resolver<ResolversTypes['PolicyVersionConnection'], ParentType, ContextType, RequireFields<QueryPolicyVersionsArgs, 'first'>>;
  previewGroupRule?: Resolver<ResolversTypes['GroupRulePreview'], ParentType, ContextType, RequireFields<QueryPreviewGroupRuleArgs, 'first' | 'rule'>>;
  previewPolicy?: Resolver<ResolversTypes['AccessChangeConnection'], ParentType, ContextType, RequireFields<QueryPreviewPolicyArgs, 'document' | 'first'>>;
  previewRoleChange?: Resolver<ResolversTypes['AccessChangeConnection'], ParentType, ContextType, RequireFields<QueryPreviewRoleChangeArgs, 'first' | 'permissions' | 'roleId'>>;
  role?: Resolver<Maybe<ResolversTypes['Role']>, ParentType, ContextType, RequireFields<QueryRoleArgs, 'id'>>;
  roleAssignments?: Resolver<ResolversTypes['RoleAssignmentConnection'], ParentType, ContextType, RequireFields<QueryRoleAssignmentsArgs, 'first'>>;
  roleTemplates?: Resolver<Array<ResolversTypes['RoleTemplate']>, ParentType, ContextType>;
  roles?: Resolver<ResolversTypes['RoleConnection'], ParentType, ContextType, RequireFields<QueryRolesArgs, 'first'>>;
  senderOfInvitation?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, RequireFields<QuerySenderOfInvitationArgs, 'token'>>;
  services?: Resolver<Array<ResolversTypes['RegisteredService']>, ParentType, ContextType>;
  session?: Resolver<Maybe<ResolversTypes['Session']>, ParentType, ContextType, RequireFields<QuerySessionArgs, 'id'>>;
  sessions?: Resolver<ResolversTypes['SessionConnection'], ParentType, ContextType, RequireFields<QuerySessionsArgs, 'first'>>;
  signInChallenge?: Resolver<Maybe<ResolversTypes['SignInChallenge']>, ParentType, ContextType, RequireFields<QuerySignInChallengeArgs, 'token'>>;
  signInFunnel?: Resolver<Array<ResolversTypes['SignInDay']>, ParentType, ContextType, RequireFields<QuerySignInFunnelArgs, 'days'>>;
  signInOptions?: Resolver<Maybe<ResolversTypes['SignInOptions']>, ParentType, ContextType, RequireFields<QuerySignInOptionsArgs, 'tenant'>>;
  ssoConnection?: Resolver<Maybe<ResolversTypes['SsoProvider']>, ParentType, ContextType, RequireFields<QuerySsoConnectionArgs, 'id'>>;
  ssoConnections?: Resolver<Array<ResolversTypes['SsoProvider']>, ParentType, ContextType>;
  ssoDomains?: Resolver<Array<ResolversTypes['SsoDomain']>, ParentType, ContextType>;
  ssoLinks?: Resolver<Array<ResolversTypes['SsoLink']>, ParentType, ContextType, Partial<QuerySsoLinksArgs>>;
  ssoOptions?: Resolver<Array<ResolversTypes['SsoOption']>, ParentType, ContextType, RequireFields<QuerySsoOptionsArgs, 'tenant'>>;
  ssoPolicy?: Resolver<ResolversTypes['SsoPolicy'], ParentType, ContextType>;
  ssoTest?: Resolver<Maybe<ResolversTypes['SsoTest']>, ParentType, ContextType, RequireFields<QuerySsoTestArgs, 'id'>>;
  stepUpMethods?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  storageOptions?: Resolver<ResolversTypes['StorageOptions'], ParentType, ContextType>;
  tenant?: Resolver<Maybe<ResolversTypes['Tenant']>, ParentType, ContextType, Partial<QueryTenantArgs>>;
  tenantDefaults?: Resolver<ResolversTypes['TenantDefaults'], ParentType, ContextType>;
  tenantSettings?: Resolver<ResolversTypes['TenantSettings'], ParentType, ContextType>;
  tenants?: Resolver<ResolversTypes['TenantConnection'], ParentType, ContextType, RequireFields<QueryTenantsArgs, 'first'>>;
  tiers?: Resolver<Array<ResolversTypes['Tier']>, ParentType, ContextType>;
  user?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType, RequireFields<QueryUserArgs, 'id'>>;
  users?: Resolver<ResolversTypes['UserConnection'], ParentType, ContextType, RequireFields<QueryUsersArgs, 'first'>>;
  validatePolicy?: Resolver<ResolversTypes['PolicyValidation'], ParentType, ContextType, RequireFields<QueryValidatePolicyArgs, 'document'>>;
  webhooks?: Resolver<Array<ResolversTypes['Webhook']>, ParentType, ContextType>;
  whoCan?: Resolver<ResolversTypes['AccessHolderConnection'], ParentType, ContextType, RequireFields<QueryWhoCanArgs, 'action' | 'first' | 'resource'>>;
  workspace?: Resolver<Maybe<ResolversTypes['Workspace']>, ParentType, ContextType, RequireFields<QueryWorkspaceArgs, 'id'>>;
  workspaces?: Resolver<ResolversTypes['WorkspaceConnection'], ParentType, ContextType, RequireFields<QueryWorkspacesArgs, 'first'>>;
};

export type QuotaResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['Quota'] = ResolversParentTypes['Quota']> = {
  limit?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  resource?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  used?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
};

export type RecoveryCodesPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['RecoveryCodesPayload'] = ResolversParentTypes['RecoveryCodesPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  recoveryCodes?: Resolver<Maybe<Array<ResolversTypes['String']>>, ParentType, ContextType>;
};

export type RegisteredServiceResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['RegisteredService'] = ResolversParentTypes['RegisteredService']> = {
  databaseRole?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  features?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  required?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  version?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type RegisteredServicePayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['RegisteredServicePayload'] = ResolversParentTypes['RegisteredServicePayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  service?: Resolver<Maybe<ResolversTypes['RegisteredService']>, ParentType, ContextType>;
};

export type RequestedScopeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['RequestedScope'] = ResolversParentTypes['RequestedScope']> = {
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type RoleResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['Role'] = ResolversParentTypes['Role'], FederationReferenceType extends FederationReferenceTypes['Role'] = FederationReferenceTypes['Role']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['Role']> | FederationReferenceType, FederationReferenceType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  isBuiltIn?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  isFromTemplate?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  permissions?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  updatedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type RoleAssignmentResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['RoleAssignment'] = ResolversParentTypes['RoleAssignment']> = {
  application?: Resolver<Maybe<ResolversTypes['Application']>, ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  group?: Resolver<Maybe<ResolversTypes['Group']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  principalId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  role?: Resolver<Maybe<ResolversTypes['Role']>, ParentType, ContextType>;
  user?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType>;
  workspace?: Resolver<Maybe<ResolversTypes['Workspace']>, ParentType, ContextType>;
  workspaceId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
};

export type RoleAssignmentConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['RoleAssignmentConnection'] = ResolversParentTypes['RoleAssignmentConnection']> = {
  edges?: Resolver<Array<ResolversTypes['RoleAssignmentEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['RoleAssignment']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type RoleAssignmentEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['RoleAssignmentEdge'] = ResolversParentTypes['RoleAssignmentEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['RoleAssignment'], ParentType, ContextType>;
};

export type RoleConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['RoleConnection'] = ResolversParentTypes['RoleConnection']> = {
  edges?: Resolver<Array<ResolversTypes['RoleEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Role']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type RoleEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['RoleEdge'] = ResolversParentTypes['RoleEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Role'], ParentType, ContextType>;
};

export type RolePayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['RolePayload'] = ResolversParentTypes['RolePayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  role?: Resolver<Maybe<ResolversTypes['Role']>, ParentType, ContextType>;
};

export type RoleTemplateResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['RoleTemplate'] = ResolversParentTypes['RoleTemplate']> = {
  applicationId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  permissions?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  shadowedIn?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type RoleTemplatePayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['RoleTemplatePayload'] = ResolversParentTypes['RoleTemplatePayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  roleTemplate?: Resolver<Maybe<ResolversTypes['RoleTemplate']>, ParentType, ContextType>;
};

export type RolesPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['RolesPayload'] = ResolversParentTypes['RolesPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  roles?: Resolver<Maybe<Array<ResolversTypes['Role']>>, ParentType, ContextType>;
};

export type SamlSettingsResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SamlSettings'] = ResolversParentTypes['SamlSettings']> = {
  certificates?: Resolver<Array<ResolversTypes['SsoCertificate']>, ParentType, ContextType>;
  entityId?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  issuer?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  metadataUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  providerCertificates?: Resolver<Array<ResolversTypes['SsoCertificate']>, ParentType, ContextType>;
  providerInitiatedUri?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  refuseWeakAlgorithms?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  signOnUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type SessionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['Session'] = ResolversParentTypes['Session'], FederationReferenceType extends FederationReferenceTypes['Session'] = FederationReferenceTypes['Session']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['Session']> | FederationReferenceType, FederationReferenceType, ContextType>;
  amr?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  applicationId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  authenticatedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  current?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  device?: Resolver<Maybe<ResolversTypes['Device']>, ParentType, ContextType>;
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  network?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  parentId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  recentUntil?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  refreshedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  revokedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  revokedReason?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  user?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType>;
  userAgent?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type SessionConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SessionConnection'] = ResolversParentTypes['SessionConnection']> = {
  edges?: Resolver<Array<ResolversTypes['SessionEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Session']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type SessionEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SessionEdge'] = ResolversParentTypes['SessionEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Session'], ParentType, ContextType>;
};

export type SessionTokensResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SessionTokens'] = ResolversParentTypes['SessionTokens']> = {
  accessToken?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  expiresIn?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  recognition?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  refreshToken?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  sessionId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type SetupCodePayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SetupCodePayload'] = ResolversParentTypes['SetupCodePayload']> = {
  code?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  expiresAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  url?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type SignInChallengeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SignInChallenge'] = ResolversParentTypes['SignInChallenge']> = {
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['SignInChallengeKind'], ParentType, ContextType>;
  methods?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  token?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SignInCodePayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SignInCodePayload'] = ResolversParentTypes['SignInCodePayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  redirectTo?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type SignInDayResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SignInDay'] = ResolversParentTypes['SignInDay']> = {
  challenged?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  day?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  failed?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  succeeded?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  users?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  withMfa?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type SignInOptionsResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SignInOptions'] = ResolversParentTypes['SignInOptions']> = {
  allowRegistration?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  brandColor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  helpUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  logoUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  methods?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  passwordMinLength?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  privacyUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  tenantName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  termsUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type SignInPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SignInPayload'] = ResolversParentTypes['SignInPayload']> = {
  challenge?: Resolver<Maybe<ResolversTypes['SignInChallenge']>, ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  tokens?: Resolver<Maybe<ResolversTypes['SessionTokens']>, ParentType, ContextType>;
};

export type SsoAccessRuleResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SsoAccessRule'] = ResolversParentTypes['SsoAccessRule']> = {
  claim?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  groupId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  roleId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  value?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  workspaceId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
};

export type SsoCertificateResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SsoCertificate'] = ResolversParentTypes['SsoCertificate']> = {
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  fingerprint?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  pem?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SsoConnectionPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SsoConnectionPayload'] = ResolversParentTypes['SsoConnectionPayload']> = {
  connection?: Resolver<Maybe<ResolversTypes['SsoProvider']>, ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
};

export type SsoDomainResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SsoDomain'] = ResolversParentTypes['SsoDomain']> = {
  domain?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  recordName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  recordValue?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  verifiedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
};

export type SsoDomainPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SsoDomainPayload'] = ResolversParentTypes['SsoDomainPayload']> = {
  domain?: Resolver<Maybe<ResolversTypes['SsoDomain']>, ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
};

export type SsoFindingResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SsoFinding'] = ResolversParentTypes['SsoFinding']> = {
  level?: Resolver<ResolversTypes['SsoFindingLevel'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SsoLinkResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SsoLink'] = ResolversParentTypes['SsoLink']> = {
  connectionId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  connectionName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  lastLoginAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  linkedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  retired?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  subject?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SsoOptionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SsoOption'] = ResolversParentTypes['SsoOption']> = {
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  required?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  startUrl?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SsoPolicyResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SsoPolicy'] = ResolversParentTypes['SsoPolicy']> = {
  breakGlassUserIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  requiredFor?: Resolver<ResolversTypes['SsoRequirement'], ParentType, ContextType>;
};

export type SsoPolicyPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SsoPolicyPayload'] = ResolversParentTypes['SsoPolicyPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  policy?: Resolver<Maybe<ResolversTypes['SsoPolicy']>, ParentType, ContextType>;
};

export type SsoProfileClaimResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SsoProfileClaim'] = ResolversParentTypes['SsoProfileClaim']> = {
  claim?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  field?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SsoProviderResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SsoProvider'] = ResolversParentTypes['SsoProvider']> = {
  accessRules?: Resolver<Array<ResolversTypes['SsoAccessRule']>, ParentType, ContextType>;
  callbackUrl?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  domains?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  linkCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  listed?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  newUsers?: Resolver<ResolversTypes['SsoNewUsers'], ParentType, ContextType>;
  oidc?: Resolver<Maybe<ResolversTypes['OidcSettings']>, ParentType, ContextType>;
  profileClaims?: Resolver<Array<ResolversTypes['SsoProfileClaim']>, ParentType, ContextType>;
  protocol?: Resolver<ResolversTypes['SsoProtocol'], ParentType, ContextType>;
  retiredAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  saml?: Resolver<Maybe<ResolversTypes['SamlSettings']>, ParentType, ContextType>;
  startUrl?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  status?: Resolver<ResolversTypes['SsoStatus'], ParentType, ContextType>;
  subjectClaim?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  trustMfa?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  warning?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type SsoTestResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SsoTest'] = ResolversParentTypes['SsoTest']> = {
  findings?: Resolver<Array<ResolversTypes['SsoFinding']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  received?: Resolver<Maybe<ResolversTypes['JSON']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['SsoTestStatus'], ParentType, ContextType>;
};

export type SsoTestPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['SsoTestPayload'] = ResolversParentTypes['SsoTestPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  test?: Resolver<Maybe<ResolversTypes['SsoTest']>, ParentType, ContextType>;
  url?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type StorageOptionsResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['StorageOptions'] = ResolversParentTypes['StorageOptions']> = {
  clusters?: Resolver<Array<ResolversTypes['Cluster']>, ParentType, ContextType>;
  modes?: Resolver<Array<ResolversTypes['TenantStorageMode']>, ParentType, ContextType>;
};

export type TenantResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['Tenant'] = ResolversParentTypes['Tenant'], FederationReferenceType extends FederationReferenceTypes['Tenant'] = FederationReferenceTypes['Tenant']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['Tenant']> | FederationReferenceType, FederationReferenceType, ContextType>;
  cluster?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  features?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  health?: Resolver<Maybe<ResolversTypes['TenantHealth']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  lastMove?: Resolver<Maybe<ResolversTypes['TenantMove']>, ParentType, ContextType>;
  migrations?: Resolver<Maybe<ResolversTypes['MigrationRunConnection']>, ParentType, ContextType, RequireFields<TenantMigrationsArgs, 'first'>>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  provisioningSteps?: Resolver<Maybe<Array<ResolversTypes['ProvisioningStep']>>, ParentType, ContextType>;
  purgeAfter?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  quotas?: Resolver<Maybe<Array<ResolversTypes['Quota']>>, ParentType, ContextType>;
  region?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  slug?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  status?: Resolver<ResolversTypes['TenantStatus'], ParentType, ContextType>;
  storageMode?: Resolver<ResolversTypes['TenantStorageMode'], ParentType, ContextType>;
  tier?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type TenantConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['TenantConnection'] = ResolversParentTypes['TenantConnection']> = {
  edges?: Resolver<Array<ResolversTypes['TenantEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Tenant']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type TenantDefaultsResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['TenantDefaults'] = ResolversParentTypes['TenantDefaults']> = {
  features?: Resolver<Maybe<Array<ResolversTypes['String']>>, ParentType, ContextType>;
  policy?: Resolver<Maybe<ResolversTypes['JSON']>, ParentType, ContextType>;
  settings?: Resolver<Maybe<ResolversTypes['JSON']>, ParentType, ContextType>;
  tier?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type TenantEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['TenantEdge'] = ResolversParentTypes['TenantEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Tenant'], ParentType, ContextType>;
};

export type TenantHealthResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['TenantHealth'] = ResolversParentTypes['TenantHealth']> = {
  error?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  healthy?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  lastMigration?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  latencyMs?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  pendingMigrations?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  reachable?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  writesPaused?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type TenantLogoPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['TenantLogoPayload'] = ResolversParentTypes['TenantLogoPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  logoUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type TenantMoveResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['TenantMove'] = ResolversParentTypes['TenantMove']> = {
  cluster?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  finishedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  startedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  step?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  storageMode?: Resolver<ResolversTypes['TenantStorageMode'], ParentType, ContextType>;
};

export type TenantMovePayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['TenantMovePayload'] = ResolversParentTypes['TenantMovePayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  move?: Resolver<Maybe<ResolversTypes['TenantMove']>, ParentType, ContextType>;
};

export type TenantPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['TenantPayload'] = ResolversParentTypes['TenantPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  tenant?: Resolver<Maybe<ResolversTypes['Tenant']>, ParentType, ContextType>;
  warnings?: Resolver<Maybe<Array<ResolversTypes['String']>>, ParentType, ContextType>;
};

export type TenantSettingsResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['TenantSettings'] = ResolversParentTypes['TenantSettings']> = {
  allowClientMetadataDocuments?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  allowClientRegistration?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  allowRegistration?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  allowedMethods?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  brandColor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  helpUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  language?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  logoUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  maxSessionsPerUser?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  mfaRequiredFor?: Resolver<ResolversTypes['MfaRequirement'], ParentType, ContextType>;
  offlineCertificateHours?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  offlineGraceHours?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  passwordMinLength?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  privacyUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  redirectUris?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  refreshGraceSeconds?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  senderName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  sessionIdleSeconds?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  sessionLifetimeSeconds?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  staySignedIn?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  termsUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type TenantSettingsPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['TenantSettingsPayload'] = ResolversParentTypes['TenantSettingsPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  settings?: Resolver<Maybe<ResolversTypes['TenantSettings']>, ParentType, ContextType>;
};

export type TierResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['Tier'] = ResolversParentTypes['Tier']> = {
  apiKeys?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  applications?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  devices?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  requestsPerMinute?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  users?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
};

export type TierPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['TierPayload'] = ResolversParentTypes['TierPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  tier?: Resolver<Maybe<ResolversTypes['Tier']>, ParentType, ContextType>;
};

export type TokenIntrospectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['TokenIntrospection'] = ResolversParentTypes['TokenIntrospection']> = {
  active?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  apiKeyId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  expiresAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  scopes?: Resolver<Maybe<Array<ResolversTypes['String']>>, ParentType, ContextType>;
  sessionId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  tenantId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  userId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
};

export type UserResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['User'] = ResolversParentTypes['User'], FederationReferenceType extends FederationReferenceTypes['User'] = FederationReferenceTypes['User']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['User']> | FederationReferenceType, FederationReferenceType, ContextType>;
  businessPhones?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  chosenLocale?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  city?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  country?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  defaultWorkspace?: Resolver<Maybe<ResolversTypes['Workspace']>, ParentType, ContextType>;
  department?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  displayName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  email?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  emailVerified?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  employeeId?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  employeeType?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  externalId?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  factors?: Resolver<Maybe<Array<ResolversTypes['Factor']>>, ParentType, ContextType>;
  givenName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  groups?: Resolver<Maybe<ResolversTypes['GroupConnection']>, ParentType, ContextType, RequireFields<UserGroupsArgs, 'first'>>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  jobTitle?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  lastLoginAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  lastSyncedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  locale?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  lockedUntil?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  mobilePhone?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  officeLocation?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  preferredLanguage?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  roles?: Resolver<Maybe<Array<ResolversTypes['Role']>>, ParentType, ContextType>;
  source?: Resolver<ResolversTypes['DirectorySource'], ParentType, ContextType>;
  sponsorIds?: Resolver<Maybe<Array<ResolversTypes['ID']>>, ParentType, ContextType>;
  state?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['UserStatus'], ParentType, ContextType>;
  surname?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  tenantId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  type?: Resolver<ResolversTypes['UserType'], ParentType, ContextType>;
  username?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type UserConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['UserConnection'] = ResolversParentTypes['UserConnection']> = {
  edges?: Resolver<Array<ResolversTypes['UserEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['User']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type UserDataPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['UserDataPayload'] = ResolversParentTypes['UserDataPayload']> = {
  data?: Resolver<Maybe<ResolversTypes['JSON']>, ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
};

export type UserEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['UserEdge'] = ResolversParentTypes['UserEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['User'], ParentType, ContextType>;
};

export type UserPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['UserPayload'] = ResolversParentTypes['UserPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  user?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType>;
};

export type WebhookResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['Webhook'] = ResolversParentTypes['Webhook']> = {
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  deliveries?: Resolver<Array<ResolversTypes['WebhookDelivery']>, ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  enabled?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  failures?: Resolver<Array<ResolversTypes['WebhookFailure']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  lastDeliveredAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  types?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type WebhookDeliveryResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['WebhookDelivery'] = ResolversParentTypes['WebhookDelivery']> = {
  attempt?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  attemptedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  eventId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  eventType?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  failure?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type WebhookFailureResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['WebhookFailure'] = ResolversParentTypes['WebhookFailure']> = {
  attempts?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  eventId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  eventType?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  reason?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  retryAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
};

export type WebhookPayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['WebhookPayload'] = ResolversParentTypes['WebhookPayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  secret?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  webhook?: Resolver<Maybe<ResolversTypes['Webhook']>, ParentType, ContextType>;
};

export type WorkspaceResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['Workspace'] = ResolversParentTypes['Workspace'], FederationReferenceType extends FederationReferenceTypes['Workspace'] = FederationReferenceTypes['Workspace']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['Workspace']> | FederationReferenceType, FederationReferenceType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  slug?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  updatedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type WorkspaceConnectionResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['WorkspaceConnection'] = ResolversParentTypes['WorkspaceConnection']> = {
  edges?: Resolver<Array<ResolversTypes['WorkspaceEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Workspace']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type WorkspaceEdgeResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['WorkspaceEdge'] = ResolversParentTypes['WorkspaceEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Workspace'], ParentType, ContextType>;
};

export type WorkspacePayloadResolvers<ContextType = RequestContext, ParentType extends ResolversParentTypes['WorkspacePayload'] = ResolversParentTypes['WorkspacePayload']> = {
  error?: Resolver<Maybe<ResolversTypes['IamError']>, ParentType, ContextType>;
  workspace?: Resolver<Maybe<ResolversTypes['Workspace']>, ParentType, ContextType>;
};

export type Resolvers<ContextType = RequestContext> = {
  AccessChange?: AccessChangeResolvers<ContextType>;
  AccessChangeConnection?: AccessChangeConnectionResolvers<ContextType>;
  AccessChangeEdge?: AccessChangeEdgeResolvers<ContextType>;
  AccessDecision?: AccessDecisionResolvers<ContextType>;
  AccessHolder?: AccessHolderResolvers<ContextType>;
  AccessHolderConnection?: AccessHolderConnectionResolvers<ContextType>;
  AccessHolderEdge?: AccessHolderEdgeResolvers<ContextType>;
  AllowedApi?: AllowedApiResolvers<ContextType>;
  AnswerConsentPayload?: AnswerConsentPayloadResolvers<ContextType>;
  Api?: ApiResolvers<ContextType>;
  ApiConnection?: ApiConnectionResolvers<ContextType>;
  ApiEdge?: ApiEdgeResolvers<ContextType>;
  ApiKey?: ApiKeyResolvers<ContextType>;
  ApiKeyConnection?: ApiKeyConnectionResolvers<ContextType>;
  ApiKeyEdge?: ApiKeyEdgeResolvers<ContextType>;
  ApiPayload?: ApiPayloadResolvers<ContextType>;
  ApiScope?: ApiScopeResolvers<ContextType>;
  Application?: ApplicationResolvers<ContextType>;
  ApplicationConnection?: ApplicationConnectionResolvers<ContextType>;
  ApplicationEdge?: ApplicationEdgeResolvers<ContextType>;
  ApplicationPayload?: ApplicationPayloadResolvers<ContextType>;
  ApplicationSecret?: ApplicationSecretResolvers<ContextType>;
  AuditCsv?: AuditCsvResolvers<ContextType>;
  AuditFault?: AuditFaultResolvers<ContextType>;
  AuditPhrase?: AuditPhraseResolvers<ContextType>;
  AuditRecord?: AuditRecordResolvers<ContextType>;
  AuditRecordConnection?: AuditRecordConnectionResolvers<ContextType>;
  AuditRecordEdge?: AuditRecordEdgeResolvers<ContextType>;
  AuditRestore?: AuditRestoreResolvers<ContextType>;
  AuditVerification?: AuditVerificationResolvers<ContextType>;
  BatchFailure?: BatchFailureResolvers<ContextType>;
  BatchPayload?: BatchPayloadResolvers<ContextType>;
  CertificateAuthority?: CertificateAuthorityResolvers<ContextType>;
  CertificateAuthorityPayload?: CertificateAuthorityPayloadResolvers<ContextType>;
  Cluster?: ClusterResolvers<ContextType>;
  ConnectedApplication?: ConnectedApplicationResolvers<ContextType>;
  ConsentRequest?: ConsentRequestResolvers<ContextType>;
  CreateApiKeyPayload?: CreateApiKeyPayloadResolvers<ContextType>;
  CreateApplicationPayload?: CreateApplicationPayloadResolvers<ContextType>;
  CutoverPayload?: CutoverPayloadResolvers<ContextType>;
  DateTime?: GraphQLScalarType;
  Device?: DeviceResolvers<ContextType>;
  DeviceConnection?: DeviceConnectionResolvers<ContextType>;
  DeviceEdge?: DeviceEdgeResolvers<ContextType>;
  DeviceFeed?: DeviceFeedResolvers<ContextType>;
  DevicePayload?: DevicePayloadResolvers<ContextType>;
  EffectivePermission?: EffectivePermissionResolvers<ContextType>;
  EnrollTotpPayload?: EnrollTotpPayloadResolvers<ContextType>;
  EnrollmentSignInPayload?: EnrollmentSignInPayloadResolvers<ContextType>;
  Event?: EventResolvers<ContextType>;
  EventConnection?: EventConnectionResolvers<ContextType>;
  EventEdge?: EventEdgeResolvers<ContextType>;
  ExpireOutdatedPasswordsPayload?: ExpireOutdatedPasswordsPayloadResolvers<ContextType>;
  Factor?: FactorResolvers<ContextType>;
  FactorPayload?: FactorPayloadResolvers<ContextType>;
  Group?: GroupResolvers<ContextType>;
  GroupConnection?: GroupConnectionResolvers<ContextType>;
  GroupEdge?: GroupEdgeResolvers<ContextType>;
  GroupPayload?: GroupPayloadResolvers<ContextType>;
  GroupRulePreview?: GroupRulePreviewResolvers<ContextType>;
  IamError?: IamErrorResolvers<ContextType>;
  ImportAdoption?: ImportAdoptionResolvers<ContextType>;
  ImportBatch?: ImportBatchResolvers<ContextType>;
  ImportBatchConnection?: ImportBatchConnectionResolvers<ContextType>;
  ImportBatchEdge?: ImportBatchEdgeResolvers<ContextType>;
  InternalTokenPayload?: InternalTokenPayloadResolvers<ContextType>;
  Invitation?: InvitationResolvers<ContextType>;
  InvitationConnection?: InvitationConnectionResolvers<ContextType>;
  InvitationEdge?: InvitationEdgeResolvers<ContextType>;
  InvitationPayload?: InvitationPayloadResolvers<ContextType>;
  JSON?: GraphQLScalarType;
  LikelyDuplicate?: LikelyDuplicateResolvers<ContextType>;
  MfaAdoption?: MfaAdoptionResolvers<ContextType>;
  MigrationRun?: MigrationRunResolvers<ContextType>;
  MigrationRunConnection?: MigrationRunConnectionResolvers<ContextType>;
  MigrationRunEdge?: MigrationRunEdgeResolvers<ContextType>;
  Mutation?: MutationResolvers<ContextType>;
  OfflineBinding?: OfflineBindingResolvers<ContextType>;
  OfflineBundle?: OfflineBundleResolvers<ContextType>;
  OfflineBundlePayload?: OfflineBundlePayloadResolvers<ContextType>;
  OidcSettings?: OidcSettingsResolvers<ContextType>;
  OpenableApplication?: OpenableApplicationResolvers<ContextType>;
  OutcomePayload?: OutcomePayloadResolvers<ContextType>;
  PageInfo?: PageInfoResolvers<ContextType>;
  PasskeyOptionsPayload?: PasskeyOptionsPayloadResolvers<ContextType>;
  PasswordHashes?: PasswordHashesResolvers<ContextType>;
  PendingSsoLink?: PendingSsoLinkResolvers<ContextType>;
  PermissionChange?: PermissionChangeResolvers<ContextType>;
  PermissionEntry?: PermissionEntryResolvers<ContextType>;
  PermissionTransition?: PermissionTransitionResolvers<ContextType>;
  PermissionTransitionConnection?: PermissionTransitionConnectionResolvers<ContextType>;
  PermissionTransitionEdge?: PermissionTransitionEdgeResolvers<ContextType>;
  PermissionTransitionPayload?: PermissionTransitionPayloadResolvers<ContextType>;
  PermissionTransitionStep?: PermissionTransitionStepResolvers<ContextType>;
  PermissionUsage?: PermissionUsageResolvers<ContextType>;
  PermissionUsageConnection?: PermissionUsageConnectionResolvers<ContextType>;
  PermissionUsageDay?: PermissionUsageDayResolvers<ContextType>;
  PermissionUsageEdge?: PermissionUsageEdgeResolvers<ContextType>;
  PolicyProblem?: PolicyProblemResolvers<ContextType>;
  PolicyValidation?: PolicyValidationResolvers<ContextType>;
  PolicyVersion?: PolicyVersionResolvers<ContextType>;
  PolicyVersionConnection?: PolicyVersionConnectionResolvers<ContextType>;
  PolicyVersionEdge?: PolicyVersionEdgeResolvers<ContextType>;
  ProvisioningStep?: ProvisioningStepResolvers<ContextType>;
  Query?: QueryResolvers<ContextType>;
  Quota?: QuotaResolvers<ContextType>;
  RecoveryCodesPayload?: RecoveryCodesPayloadResolvers<ContextType>;
  RegisteredService?: RegisteredServiceResolvers<ContextType>;
  RegisteredServicePayload?: RegisteredServicePayloadResolvers<ContextType>;
  RequestedScope?: RequestedScopeResolvers<ContextType>;
  Role?: RoleResolvers<ContextType>;
  RoleAssignment?: RoleAssignmentResolvers<ContextType>;
  RoleAssignmentConnection?: RoleAssignmentConnectionResolvers<ContextType>;
  RoleAssignmentEdge?: RoleAssignmentEdgeResolvers<ContextType>;
  RoleConnection?: RoleConnectionResolvers<ContextType>;
  RoleEdge?: RoleEdgeResolvers<ContextType>;
  RolePayload?: RolePayloadResolvers<ContextType>;
  RoleTemplate?: RoleTemplateResolvers<ContextType>;
  RoleTemplatePayload?: RoleTemplatePayloadResolvers<ContextType>;
  RolesPayload?: RolesPayloadResolvers<ContextType>;
  SamlSettings?: SamlSettingsResolvers<ContextType>;
  Session?: SessionResolvers<ContextType>;
  SessionConnection?: SessionConnectionResolvers<ContextType>;
  SessionEdge?: SessionEdgeResolvers<ContextType>;
  SessionTokens?: SessionTokensResolvers<ContextType>;
  SetupCodePayload?: SetupCodePayloadResolvers<ContextType>;
  SignInChallenge?: SignInChallengeResolvers<ContextType>;
  SignInCodePayload?: SignInCodePayloadResolvers<ContextType>;
  SignInDay?: SignInDayResolvers<ContextType>;
  SignInOptions?: SignInOptionsResolvers<ContextType>;
  SignInPayload?: SignInPayloadResolvers<ContextType>;
  SsoAccessRule?: SsoAccessRuleResolvers<ContextType>;
  SsoCertificate?: SsoCertificateResolvers<ContextType>;
  SsoConnectionPayload?: SsoConnectionPayloadResolvers<ContextType>;
  SsoDomain?: SsoDomainResolvers<ContextType>;
  SsoDomainPayload?: SsoDomainPayloadResolvers<ContextType>;
  SsoFinding?: SsoFindingResolvers<ContextType>;
  SsoLink?: SsoLinkResolvers<ContextType>;
  SsoOption?: SsoOptionResolvers<ContextType>;
  SsoPolicy?: SsoPolicyResolvers<ContextType>;
  SsoPolicyPayload?: SsoPolicyPayloadResolvers<ContextType>;
  SsoProfileClaim?: SsoProfileClaimResolvers<ContextType>;
  SsoProvider?: SsoProviderResolvers<ContextType>;
  SsoTest?: SsoTestResolvers<ContextType>;
  SsoTestPayload?: SsoTestPayloadResolvers<ContextType>;
  StorageOptions?: StorageOptionsResolvers<ContextType>;
  Tenant?: TenantResolvers<ContextType>;
  TenantConnection?: TenantConnectionResolvers<ContextType>;
  TenantDefaults?: TenantDefaultsResolvers<ContextType>;
  TenantEdge?: TenantEdgeResolvers<ContextType>;
  TenantHealth?: TenantHealthResolvers<ContextType>;
  TenantLogoPayload?: TenantLogoPayloadResolvers<ContextType>;
  TenantMove?: TenantMoveResolvers<ContextType>;
  TenantMovePayload?: TenantMovePayloadResolvers<ContextType>;
  TenantPayload?: TenantPayloadResolvers<ContextType>;
  TenantSettings?: TenantSettingsResolvers<ContextType>;
  TenantSettingsPayload?: TenantSettingsPayloadResolvers<ContextType>;
  Tier?: TierResolvers<ContextType>;
  TierPayload?: TierPayloadResolvers<ContextType>;
  TokenIntrospection?: TokenIntrospectionResolvers<ContextType>;
  User?: UserResolvers<ContextType>;
  UserConnection?: UserConnectionResolvers<ContextType>;
  UserDataPayload?: UserDataPayloadResolvers<ContextType>;
  UserEdge?: UserEdgeResolvers<ContextType>;
  UserPayload?: UserPayloadResolvers<ContextType>;
  Webhook?: WebhookResolvers<ContextType>;
  WebhookDelivery?: WebhookDeliveryResolvers<ContextType>;
  WebhookFailure?: WebhookFailureResolvers<ContextType>;
  WebhookPayload?: WebhookPayloadResolvers<ContextType>;
  Workspace?: WorkspaceResolvers<ContextType>;
  WorkspaceConnection?: WorkspaceConnectionResolvers<ContextType>;
  WorkspaceEdge?: WorkspaceEdgeResolvers<ContextType>;
  WorkspacePayload?: WorkspacePayloadResolvers<ContextType>;
};

export type DirectiveResolvers<ContextType = RequestContext> = {
  link?: LinkDirectiveResolver<any, any, ContextType>;
  public?: PublicDirectiveResolver<any, any, ContextType>;
  shareable?: ShareableDirectiveResolver<any, any, ContextType>;
};
