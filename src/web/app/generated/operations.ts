import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
export type AcceptInvitationInput = {
  password: string;
  token: string;
};

export type ActOnUsersInput = {
  action: UserAction;
  userIds: Array<string | number>;
};

export type ActivateTenantInput = {
  id: string | number;
};

export type AddGroupMembersInput = {
  groupId: string | number;
  userIds: Array<string | number>;
};

export type AddSsoCertificateInput = {
  id: string | number;
};

export type AddSsoDomainInput = {
  domain: string;
};

export type AllowedApiInput = {
  resource: string;
  scopes?: Array<string> | null | undefined;
};

export type AnswerConsentInput = {
  allow: boolean;
  authorization: string;
};

export type AnswerDeviceRequestInput = {
  allow: boolean;
  userCode: string;
};

export type ApiScopeInput = {
  description?: string | null | undefined;
  name: string;
};

export type ApplicationRegistration =
  | 'ADMINISTRATOR'
  | 'DYNAMIC'
  | 'METADATA_DOCUMENT'
  | 'OPERATOR';

export type ApplicationType =
  | 'NATIVE'
  | 'SERVICE'
  | 'SPA'
  | 'WEB';

export type ArchiveTenantInput = {
  id: string | number;
};

export type AssignRoleInput = {
  principalId: string | number;
  roleId: string | number;
  workspaceId?: string | number | null | undefined;
};

export type AuditFilter = {
  action?: string | null | undefined;
  actorId?: string | number | null | undefined;
  from?: string | null | undefined;
  hideRoutine?: boolean | null | undefined;
  personId?: string | number | null | undefined;
  targetId?: string | number | null | undefined;
  until?: string | null | undefined;
  userId?: string | number | null | undefined;
};

export type AuditRecordState =
  | 'ALTERED'
  | 'CHAINED'
  | 'INSERTED'
  | 'PENDING';

export type BeginPasskeyLoginInput = {
  tenant: string;
};

export type BeginPasskeyMfaInput = {
  challenge: string;
};

export type BuiltInRole =
  | 'GUEST'
  | 'STAFF'
  | 'TENANT_ADMIN';

export type CancelInvitationInput = {
  id: string | number;
};

export type ChangeEmailInput = {
  email: string;
  password: string;
};

export type ChangePasswordAtSignInInput = {
  challenge: string;
  password: string;
};

export type ChangePasswordInput = {
  currentPassword: string;
  newPassword: string;
};

export type CompleteMfaInput = {
  challenge: string;
  code: string;
};

export type CompleteMfaWithPasskeyInput = {
  challenge: string;
  credential: unknown;
};

export type ConfirmPasskeyAtSignInInput = {
  challenge: string;
  credential: unknown;
  label?: string | null | undefined;
};

export type ConfirmPasskeyInput = {
  credential: unknown;
  label?: string | null | undefined;
};

export type ConfirmSsoLinkInput = {
  codeVerifier: string;
  link: string;
};

export type ConfirmTotpAtSignInInput = {
  challenge: string;
  code: string;
};

export type ConfirmTotpInput = {
  code: string;
};

export type CreateApiInput = {
  allTenants?: boolean | null | undefined;
  name: string;
  openToAllApplications?: boolean | null | undefined;
  resource: string;
  scopes?: Array<ApiScopeInput> | null | undefined;
};

export type CreateApiKeyInput = {
  description?: string | null | undefined;
  expiresAt?: string | null | undefined;
  scopes: Array<string>;
};

export type CreateApplicationInput = {
  allTenants?: boolean | null | undefined;
  allowedApis?: Array<AllowedApiInput> | null | undefined;
  allowedGroupIds?: Array<string | number> | null | undefined;
  allowedRoleIds?: Array<string | number> | null | undefined;
  allowedScopes?: Array<string> | null | undefined;
  backchannelLogoutUri?: string | null | undefined;
  clientId?: string | null | undefined;
  description?: string | null | undefined;
  enabled?: boolean | null | undefined;
  firstParty?: boolean | null | undefined;
  grantTypes?: Array<string> | null | undefined;
  homeUri?: string | null | undefined;
  idTokenAlgorithm?: string | null | undefined;
  jwks?: unknown;
  jwksUri?: string | null | undefined;
  key?: string | null | undefined;
  name: string;
  postLogoutRedirectUris?: Array<string> | null | undefined;
  redirectUris?: Array<string> | null | undefined;
  type: ApplicationType;
};

export type CreateGroupInput = {
  description?: string | null | undefined;
  displayName: string;
  isActive?: boolean | null | undefined;
  rule?: unknown;
  slug?: string | null | undefined;
};

export type CreateRoleInput = {
  description?: string | null | undefined;
  name: string;
  permissions?: Array<string>;
};

export type CreateServiceKeyInput = {
  description?: string | null | undefined;
  expiresAt?: string | null | undefined;
  id: string | number;
  scopes: Array<string>;
};

export type CreateSsoConnectionInput = {
  accessRules?: Array<SsoAccessRuleInput> | null | undefined;
  domains?: Array<string> | null | undefined;
  enabled?: boolean | null | undefined;
  listed?: boolean | null | undefined;
  name: string;
  newUsers?: SsoNewUsers | null | undefined;
  oidc?: OidcSettingsInput | null | undefined;
  profileClaims?: Array<SsoProfileClaimInput> | null | undefined;
  protocol: SsoProtocol;
  saml?: SamlSettingsInput | null | undefined;
  subjectClaim?: string | null | undefined;
  trustMfa?: boolean | null | undefined;
};

export type CreateTenantInput = {
  adminEmail: string;
  adminMustEnrollFactor?: boolean | null | undefined;
  cluster?: string | null | undefined;
  features?: Array<string> | null | undefined;
  id?: string | number | null | undefined;
  name: string;
  region?: string | null | undefined;
  slug: string;
  storageMode?: TenantStorageMode | null | undefined;
  tier?: string | null | undefined;
};

export type CreateUserWithUsernameInput = {
  displayName?: string | null | undefined;
  profile?: ProfileInput | null | undefined;
  role?: BuiltInRole | null | undefined;
  username: string;
};

export type CreateWebhookInput = {
  description?: string | null | undefined;
  types?: Array<string> | null | undefined;
  url: string;
};

export type CreateWorkspaceInput = {
  description?: string | null | undefined;
  name: string;
  slug?: string | null | undefined;
};

export type DeactivateImportedUsersInput = {
  batchId: string | number;
  dryRun?: boolean | null | undefined;
};

export type DecideInput = {
  action: string;
  attributes?: unknown;
  resource: string;
  roles?: Array<string> | null | undefined;
  userId?: string | number | null | undefined;
  workspaceId?: string | number | null | undefined;
};

export type DeleteApiInput = {
  expectedVersion?: number | null | undefined;
  id: string | number;
};

export type DeleteApplicationInput = {
  expectedVersion?: number | null | undefined;
  id: string | number;
};

export type DeleteGroupInput = {
  expectedVersion?: number | null | undefined;
  id: string | number;
};

export type DeleteRoleInput = {
  expectedVersion?: number | null | undefined;
  id: string | number;
};

export type DeleteSsoConnectionInput = {
  id: string | number;
};

export type DeleteTenantInput = {
  id: string | number;
};

export type DeleteWebhookInput = {
  id: string | number;
};

export type DeleteWorkspaceInput = {
  expectedVersion?: number | null | undefined;
  id: string | number;
};

export type DirectorySource =
  | 'IDP'
  | 'INTERNAL'
  | 'SCIM';

export type DisableUserInput = {
  expectedVersion?: number | null | undefined;
  id: string | number;
};

export type DisconnectApplicationInput = {
  applicationId: string | number;
  userId?: string | number | null | undefined;
};

export type EnableUserInput = {
  expectedVersion?: number | null | undefined;
  id: string | number;
};

export type EnrollPasskeyAtSignInInput = {
  challenge: string;
};

export type EnrollTotpAtSignInInput = {
  challenge: string;
};

export type EraseUserInput = {
  id: string | number;
};

export type ExchangeSignInCodeInput = {
  code: string;
  codeVerifier: string;
};

export type ExportUserDataInput = {
  id?: string | number | null | undefined;
};

export type FinishPermissionTransitionInput = {
  id: string | number;
};

export type ImportStatus =
  | 'COMPLETED'
  | 'INTERRUPTED'
  | 'RUNNING'
  | 'UNDONE';

export type InvitationStatus =
  | 'ACCEPTED'
  | 'CANCELLED'
  | 'EXPIRED'
  | 'PENDING';

export type InviteUserInput = {
  displayName?: string | null | undefined;
  email: string;
  profile?: ProfileInput | null | undefined;
  role?: BuiltInRole | null | undefined;
  roleIds?: Array<string | number> | null | undefined;
  workspaceId?: string | number | null | undefined;
};

export type InviteUsersInput = {
  invitations: Array<InviteUserInput>;
};

export type IssueSetupCodeInput = {
  userId: string | number;
};

export type LimitApplicationInput = {
  allowedGroupIds?: Array<string | number> | null | undefined;
  allowedRoleIds?: Array<string | number> | null | undefined;
  id: string | number;
};

export type LockUserInput = {
  expectedVersion?: number | null | undefined;
  id: string | number;
  until?: string | null | undefined;
};

export type LoginInput = {
  email: string;
  password: string;
  recognition?: string | null | undefined;
  tenant: string;
};

export type LoginWithMagicLinkInput = {
  token: string;
};

export type LoginWithPasskeyInput = {
  credential: unknown;
  tenant: string;
};

export type LoginWithSsoLinkCodeInput = {
  code: string;
  codeVerifier: string;
  link: string;
};

export type MembershipMode =
  | 'ASSIGNED'
  | 'DYNAMIC';

export type MfaRequirement =
  | 'ADMINISTRATORS'
  | 'EVERYONE'
  | 'NOBODY'
  | 'STAFF';

export type MoveSsoLinkInput = {
  linkId: string | number;
  userId: string | number;
};

export type MoveTenantInput = {
  cluster?: string | null | undefined;
  id: string | number;
  region?: string | null | undefined;
  storageMode: TenantStorageMode;
};

export type OidcPreset =
  | 'ENTRA'
  | 'GOOGLE'
  | 'OKTA';

export type OidcSettingsInput = {
  clientId?: string | null | undefined;
  clientSecret?: string | null | undefined;
  directories?: Array<string> | null | undefined;
  discoveryUrl?: string | null | undefined;
  issuer?: string | null | undefined;
  preset?: OidcPreset | null | undefined;
  scopes?: Array<string> | null | undefined;
};

export type PermissionTransitionStatus =
  | 'ACTIVE'
  | 'FINISHED'
  | 'ROLLED_BACK';

export type ProfileInput = {
  businessPhones?: Array<string> | null | undefined;
  city?: string | null | undefined;
  country?: string | null | undefined;
  department?: string | null | undefined;
  employeeId?: string | null | undefined;
  employeeType?: string | null | undefined;
  givenName?: string | null | undefined;
  jobTitle?: string | null | undefined;
  mobilePhone?: string | null | undefined;
  officeLocation?: string | null | undefined;
  preferredLanguage?: string | null | undefined;
  state?: string | null | undefined;
  surname?: string | null | undefined;
};

export type PublishPolicyInput = {
  comment?: string | null | undefined;
  document: unknown;
  expectedVersion?: number | null | undefined;
};

export type Reach =
  | 'ALLOWED'
  | 'CONDITIONAL'
  | 'DENIED';

export type RedeemSetupCodeInput = {
  code: string;
  password?: string | null | undefined;
  tenant: string;
};

export type RegisterInput = {
  displayName?: string | null | undefined;
  email: string;
  password: string;
  tenant: string;
};

export type RegisterServiceInput = {
  databaseRole?: string | null | undefined;
  features?: Array<string> | null | undefined;
  name: string;
  required?: boolean | null | undefined;
  url: string;
  version?: string | null | undefined;
};

export type RemoveFactorInput = {
  id: string | number;
};

export type RemoveGroupMembersInput = {
  groupId: string | number;
  userIds: Array<string | number>;
};

export type RemoveServiceInput = {
  name: string;
};

export type RemoveSsoCertificateInput = {
  fingerprint: string;
  id: string | number;
};

export type RemoveSsoDomainInput = {
  domain: string;
};

export type RemoveSsoLinkInput = {
  id: string | number;
};

export type RenameDeviceInput = {
  displayName: string;
  id: string | number;
};

export type RenameFactorInput = {
  id: string | number;
  label: string;
};

export type ReplayWebhookInput = {
  eventId?: string | number | null | undefined;
  id: string | number;
  since?: string | null | undefined;
};

export type RequestMagicLinkInput = {
  email: string;
  tenant: string;
};

export type RequestPasswordResetInput = {
  email: string;
  tenant: string;
};

export type RequestSsoLinkCodeInput = {
  codeVerifier: string;
  link: string;
};

export type ResendInvitationInput = {
  userId: string | number;
};

export type ResetFactorsInput = {
  requireEnrollment?: boolean | null | undefined;
  userId: string | number;
};

export type ResetPasswordInput = {
  password: string;
  token: string;
};

export type RetireSsoConnectionInput = {
  endSessions?: boolean | null | undefined;
  id: string | number;
};

export type RetryProvisioningInput = {
  id: string | number;
};

export type RevokeAllSessionsInput = {
  keepCurrent?: boolean | null | undefined;
  userId?: string | number | null | undefined;
};

export type RevokeApiKeyInput = {
  id: string | number;
};

export type RevokeApplicationSecretInput = {
  id: string | number;
  secretId: string | number;
};

export type RevokeDeviceInput = {
  id: string | number;
};

export type RevokeSessionInput = {
  id: string | number;
};

export type RollBackPermissionTransitionInput = {
  id: string | number;
};

export type RotateApiKeyInput = {
  id: string | number;
  overlapSeconds?: number | null | undefined;
};

export type RotateApplicationSecretInput = {
  id: string | number;
  overlapSeconds?: number | null | undefined;
};

export type RotateWebhookSecretInput = {
  id: string | number;
};

export type SamlSettingsInput = {
  issuer?: string | null | undefined;
  metadataUrl?: string | null | undefined;
  metadataXml?: string | null | undefined;
  providerInitiatedUri?: string | null | undefined;
  refuseWeakAlgorithms?: boolean | null | undefined;
};

export type SaveTierInput = {
  apiKeys?: number | null | undefined;
  applications?: number | null | undefined;
  devices?: number | null | undefined;
  name: string;
  requestsPerMinute?: number | null | undefined;
  users?: number | null | undefined;
};

export type SendImportInvitationsInput = {
  batchId: string | number;
  dryRun?: boolean | null | undefined;
  perMinute?: number | null | undefined;
};

export type SendImportRemindersInput = {
  batchId: string | number;
  dryRun?: boolean | null | undefined;
  perMinute?: number | null | undefined;
};

export type SetDeviceTrustInput = {
  id: string | number;
  trusted: boolean;
};

export type SetSsoPolicyInput = {
  breakGlassUserIds?: Array<string | number>;
  requiredFor: SsoRequirement;
};

export type SetTenantLogoInput = {
  content?: string | null | undefined;
};

export type SignInChallengeKind =
  | 'MFA'
  | 'MFA_ENROLLMENT'
  | 'PASSWORD_CHANGE';

export type SsoAccessRuleInput = {
  claim?: string;
  groupId?: string | number | null | undefined;
  roleId?: string | number | null | undefined;
  value: string;
  workspaceId?: string | number | null | undefined;
};

export type SsoFindingLevel =
  | 'OK'
  | 'PROBLEM'
  | 'WARNING';

export type SsoNewUsers =
  | 'GUEST'
  | 'NONE'
  | 'STAFF';

export type SsoProfileClaimInput = {
  claim: string;
  field: string;
};

export type SsoProtocol =
  | 'OIDC'
  | 'SAML';

export type SsoRequirement =
  | 'DOMAINS'
  | 'NOBODY'
  | 'STAFF';

export type SsoStatus =
  | 'ACTIVE'
  | 'DISABLED'
  | 'RETIRED';

export type SsoTestStatus =
  | 'FAILED'
  | 'PASSED'
  | 'WAITING';

export type StartPermissionTransitionInput = {
  newPermission: string;
  oldPermission: string;
};

export type StepStatus =
  | 'ERROR'
  | 'IN_PROGRESS'
  | 'PENDING'
  | 'SUCCESS';

export type StepUpInput = {
  credential?: unknown;
  password?: string | null | undefined;
};

export type StopImportMailInput = {
  batchId: string | number;
};

export type SuspendTenantInput = {
  id: string | number;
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
  id: string | number;
  redirectUri?: string | null | undefined;
};

export type UnassignRoleInput = {
  principalId: string | number;
  roleId: string | number;
  workspaceId?: string | number | null | undefined;
};

export type UndoImportInput = {
  batchId: string | number;
  dryRun?: boolean | null | undefined;
};

export type UnlockUserInput = {
  expectedVersion?: number | null | undefined;
  id: string | number;
};

export type UpdateApiInput = {
  expectedVersion?: number | null | undefined;
  id: string | number;
  name?: string | null | undefined;
  openToAllApplications?: boolean | null | undefined;
  scopes?: Array<ApiScopeInput> | null | undefined;
};

export type UpdateApplicationInput = {
  allowedApis?: Array<AllowedApiInput> | null | undefined;
  allowedGroupIds?: Array<string | number> | null | undefined;
  allowedRoleIds?: Array<string | number> | null | undefined;
  allowedScopes?: Array<string> | null | undefined;
  backchannelLogoutUri?: string | null | undefined;
  description?: string | null | undefined;
  enabled?: boolean | null | undefined;
  expectedVersion?: number | null | undefined;
  firstParty?: boolean | null | undefined;
  grantTypes?: Array<string> | null | undefined;
  homeUri?: string | null | undefined;
  id: string | number;
  idTokenAlgorithm?: string | null | undefined;
  jwks?: unknown;
  jwksUri?: string | null | undefined;
  name?: string | null | undefined;
  postLogoutRedirectUris?: Array<string> | null | undefined;
  redirectUris?: Array<string> | null | undefined;
};

export type UpdateGroupInput = {
  description?: string | null | undefined;
  displayName?: string | null | undefined;
  expectedVersion?: number | null | undefined;
  id: string | number;
  isActive?: boolean | null | undefined;
  rule?: unknown;
  slug?: string | null | undefined;
};

export type UpdateProfileInput = {
  displayName?: string | null | undefined;
  expectedVersion?: number | null | undefined;
  locale?: string | null | undefined;
};

export type UpdateRoleInput = {
  description?: string | null | undefined;
  expectedVersion?: number | null | undefined;
  id: string | number;
  name?: string | null | undefined;
  permissions?: Array<string> | null | undefined;
};

export type UpdateSsoConnectionInput = {
  accessRules?: Array<SsoAccessRuleInput> | null | undefined;
  domains?: Array<string> | null | undefined;
  enabled?: boolean | null | undefined;
  expectedVersion?: number | null | undefined;
  id: string | number;
  listed?: boolean | null | undefined;
  name?: string | null | undefined;
  newUsers?: SsoNewUsers | null | undefined;
  oidc?: OidcSettingsInput | null | undefined;
  profileClaims?: Array<SsoProfileClaimInput> | null | undefined;
  saml?: SamlSettingsInput | null | undefined;
  subjectClaim?: string | null | undefined;
  trustMfa?: boolean | null | undefined;
};

export type UpdateTenantInput = {
  expectedVersion?: number | null | undefined;
  features?: Array<string> | null | undefined;
  id: string | number;
  name?: string | null | undefined;
  tier?: string | null | undefined;
};

export type UpdateTenantSettingsInput = {
  allowClientMetadataDocuments?: boolean | null | undefined;
  allowClientRegistration?: boolean | null | undefined;
  allowRegistration?: boolean | null | undefined;
  allowedMethods?: Array<string> | null | undefined;
  brandColor?: string | null | undefined;
  expectedVersion?: number | null | undefined;
  helpUrl?: string | null | undefined;
  language?: string | null | undefined;
  maxSessionsPerUser?: number | null | undefined;
  mfaRequiredFor?: MfaRequirement | null | undefined;
  offlineCertificateHours?: number | null | undefined;
  offlineGraceHours?: number | null | undefined;
  passwordMinLength?: number | null | undefined;
  privacyUrl?: string | null | undefined;
  redirectUris?: Array<string> | null | undefined;
  refreshGraceSeconds?: number | null | undefined;
  senderName?: string | null | undefined;
  sessionIdleSeconds?: number | null | undefined;
  sessionLifetimeSeconds?: number | null | undefined;
  staySignedIn?: boolean | null | undefined;
  termsUrl?: string | null | undefined;
};

export type UpdateUserInput = {
  defaultWorkspaceId?: string | number | null | undefined;
  displayName?: string | null | undefined;
  email?: string | null | undefined;
  expectedVersion?: number | null | undefined;
  id: string | number;
  profile?: ProfileInput | null | undefined;
  type?: UserType | null | undefined;
  username?: string | null | undefined;
};

export type UpdateWebhookInput = {
  description?: string | null | undefined;
  enabled?: boolean | null | undefined;
  id: string | number;
  types?: Array<string> | null | undefined;
  url?: string | null | undefined;
};

export type UpdateWorkspaceInput = {
  description?: string | null | undefined;
  expectedVersion?: number | null | undefined;
  id: string | number;
  name?: string | null | undefined;
  slug?: string | null | undefined;
};

export type UserAction =
  | 'DISABLE'
  | 'ENABLE'
  | 'LOCK'
  | 'REQUIRE_ENROLLMENT'
  | 'REQUIRE_PASSWORD_CHANGE'
  | 'SEND_PASSWORD_RESET'
  | 'UNLOCK';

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
  token: string;
};

export type VerifySsoDomainInput = {
  domain: string;
  vouch?: boolean | null | undefined;
};

export type VouchForAccountsInput = {
  sponsorId?: string | number | null | undefined;
  userId?: string | number | null | undefined;
};

export type AccountQueryVariables = Exact<{ [key: string]: never; }>;


export type AccountQuery = { stepUpMethods: Array<string>, me: { type: UserType, source: DirectorySource, chosenLocale: string | null, version: number, id: string, email: string, displayName: string | null, factors: Array<{ id: string, kind: string, label: string | null, outdated: boolean, remainingCodes: number | null, createdAt: string, lastUsedAt: string | null }> | null } | null };

export type FactorRowFragment = { id: string, kind: string, label: string | null, outdated: boolean, remainingCodes: number | null, createdAt: string, lastUsedAt: string | null };

export type SessionsQueryVariables = Exact<{
  userId?: string | number | null | undefined;
  after?: string | null | undefined;
}>;


export type SessionsQuery = { sessions: { nodes: Array<{ id: string, current: boolean, applicationId: string | null, network: string | null, userAgent: string | null, createdAt: string, refreshedAt: string }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type DevicesQueryVariables = Exact<{
  userId?: string | number | null | undefined;
  after?: string | null | undefined;
}>;


export type DevicesQuery = { devices: { nodes: Array<{ id: string, displayName: string | null, osFamily: string, appVersion: string, trusted: boolean, lastSeenAt: string, user: { id: string, email: string, displayName: string | null } | null }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type SsoLinksQueryVariables = Exact<{
  userId?: string | number | null | undefined;
}>;


export type SsoLinksQuery = { ssoLinks: Array<{ id: string, connectionId: string, connectionName: string, retired: boolean, linkedAt: string, lastLoginAt: string | null }> };

export type UpdateProfileMutationVariables = Exact<{
  input: UpdateProfileInput;
}>;


export type UpdateProfileMutation = { updateProfile: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ChangeEmailMutationVariables = Exact<{
  input: ChangeEmailInput;
}>;


export type ChangeEmailMutation = { changeEmail: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ChangePasswordMutationVariables = Exact<{
  input: ChangePasswordInput;
}>;


export type ChangePasswordMutation = { changePassword: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RenameFactorMutationVariables = Exact<{
  input: RenameFactorInput;
}>;


export type RenameFactorMutation = { renameFactor: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RemoveFactorMutationVariables = Exact<{
  input: RemoveFactorInput;
}>;


export type RemoveFactorMutation = { removeFactor: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RevokeSessionMutationVariables = Exact<{
  input: RevokeSessionInput;
}>;


export type RevokeSessionMutation = { revokeSession: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RevokeAllSessionsMutationVariables = Exact<{
  input: RevokeAllSessionsInput;
}>;


export type RevokeAllSessionsMutation = { revokeAllSessions: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RenameDeviceMutationVariables = Exact<{
  input: RenameDeviceInput;
}>;


export type RenameDeviceMutation = { renameDevice: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type SetDeviceTrustMutationVariables = Exact<{
  input: SetDeviceTrustInput;
}>;


export type SetDeviceTrustMutation = { setDeviceTrust: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RevokeDeviceMutationVariables = Exact<{
  input: RevokeDeviceInput;
}>;


export type RevokeDeviceMutation = { revokeDevice: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type EraseUserMutationVariables = Exact<{
  input: EraseUserInput;
}>;


export type EraseUserMutation = { eraseUser: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RemoveSsoLinkMutationVariables = Exact<{
  input: RemoveSsoLinkInput;
}>;


export type RemoveSsoLinkMutation = { removeSsoLink: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ExportUserDataMutationVariables = Exact<{
  input: ExportUserDataInput;
}>;


export type ExportUserDataMutation = { exportUserData: { data: unknown, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type EnrollTotpMutationVariables = Exact<{ [key: string]: never; }>;


export type EnrollTotpMutation = { enrollTotp: { secret: string | null, otpauthUri: string | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ConfirmTotpMutationVariables = Exact<{
  input: ConfirmTotpInput;
}>;


export type ConfirmTotpMutation = { confirmTotp: { recoveryCodes: Array<string> | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type EnrollPasskeyMutationVariables = Exact<{ [key: string]: never; }>;


export type EnrollPasskeyMutation = { enrollPasskey: { options: unknown, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ConfirmPasskeyMutationVariables = Exact<{
  input: ConfirmPasskeyInput;
}>;


export type ConfirmPasskeyMutation = { confirmPasskey: { recoveryCodes: Array<string> | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RegenerateRecoveryCodesMutationVariables = Exact<{ [key: string]: never; }>;


export type RegenerateRecoveryCodesMutation = { regenerateRecoveryCodes: { recoveryCodes: Array<string> | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ConnectedApplicationsQueryVariables = Exact<{
  userId?: string | number | null | undefined;
}>;


export type ConnectedApplicationsQuery = { connectedApplications: Array<{ connectedAt: string, lastUsedAt: string | null, id: string, access: { applicationName: string, isSelfRegistered: boolean, publisher: string | null, returnsTo: string | null, apiNames: Array<string>, scopes: Array<{ name: string, description: string | null }> } }> };

export type DisconnectApplicationMutationVariables = Exact<{
  input: DisconnectApplicationInput;
}>;


export type DisconnectApplicationMutation = { disconnectApplication: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type MyApplicationsQueryVariables = Exact<{ [key: string]: never; }>;


export type MyApplicationsQuery = { myApplications: Array<{ id: string, name: string, description: string | null, launchUri: string }> };

export type FailureFragment = { code: string, message: string, field: string | null, retryAfterSeconds: number | null };

export type MoreFragment = { hasNextPage: boolean, endCursor: string | null };

export type PersonFragment = { id: string, email: string, displayName: string | null };

export type RoleRowFragment = { id: string, name: string, description: string | null, permissions: Array<string>, isBuiltIn: boolean, isFromTemplate: boolean, version: number };

export type RolesQueryVariables = Exact<{
  search?: string | null | undefined;
  after?: string | null | undefined;
}>;


export type RolesQuery = { roles: { nodes: Array<{ id: string, name: string, description: string | null, permissions: Array<string>, isBuiltIn: boolean, isFromTemplate: boolean, version: number }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type RoleDetailQueryVariables = Exact<{
  id: string | number;
}>;


export type RoleDetailQuery = { role: { id: string, name: string, description: string | null, permissions: Array<string>, isBuiltIn: boolean, isFromTemplate: boolean, version: number } | null };

export type AssignmentsQueryVariables = Exact<{
  principalId?: string | number | null | undefined;
  roleId?: string | number | null | undefined;
  after?: string | null | undefined;
}>;


export type AssignmentsQuery = { roleAssignments: { nodes: Array<{ id: string, principalId: string, workspaceId: string | null, user: { id: string, email: string, displayName: string | null } | null, group: { id: string, displayName: string } | null, application: { id: string, name: string } | null, role: { id: string, name: string } | null, workspace: { name: string } | null }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type WorkspacesQueryVariables = Exact<{
  search?: string | null | undefined;
  after?: string | null | undefined;
}>;


export type WorkspacesQuery = { workspaces: { nodes: Array<{ id: string, name: string, description: string | null, version: number }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type ChangeFragment = { permission: string, workspaceId: string | null, before: Reach, after: Reach };

export type ChangesFragment = { nodes: Array<{ user: { id: string, email: string, displayName: string | null }, gained: Array<{ permission: string, workspaceId: string | null, before: Reach, after: Reach }>, lost: Array<{ permission: string, workspaceId: string | null, before: Reach, after: Reach }> }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } };

export type RolePreviewQueryVariables = Exact<{
  roleId: string | number;
  permissions: Array<string> | string;
  after?: string | null | undefined;
}>;


export type RolePreviewQuery = { previewRoleChange: { nodes: Array<{ user: { id: string, email: string, displayName: string | null }, gained: Array<{ permission: string, workspaceId: string | null, before: Reach, after: Reach }>, lost: Array<{ permission: string, workspaceId: string | null, before: Reach, after: Reach }> }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type PolicyPreviewQueryVariables = Exact<{
  document: unknown;
  after?: string | null | undefined;
}>;


export type PolicyPreviewQuery = { previewPolicy: { nodes: Array<{ user: { id: string, email: string, displayName: string | null }, gained: Array<{ permission: string, workspaceId: string | null, before: Reach, after: Reach }>, lost: Array<{ permission: string, workspaceId: string | null, before: Reach, after: Reach }> }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type PolicyQueryVariables = Exact<{ [key: string]: never; }>;


export type PolicyQuery = { policy: { version: number, document: unknown } | null };

export type PolicyVersionsQueryVariables = Exact<{
  after?: string | null | undefined;
}>;


export type PolicyVersionsQuery = { policyVersions: { nodes: Array<{ id: string, version: number, document: unknown, comment: string | null, createdAt: string, publishedBy: { id: string, email: string, displayName: string | null } | null }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type PolicyCheckQueryVariables = Exact<{
  document: unknown;
}>;


export type PolicyCheckQuery = { validatePolicy: { problems: Array<{ path: string, message: string }>, warnings: Array<{ path: string, message: string }> } };

export type GroundsFragment = { allowed: boolean, reason: string, role: { id: string, name: string } | null, group: { id: string, displayName: string } | null };

export type DecideQueryVariables = Exact<{
  input: DecideInput;
}>;


export type DecideQuery = { decide: { allowed: boolean, reason: string, role: { id: string, name: string } | null, group: { id: string, displayName: string } | null } };

export type WhoCanQueryVariables = Exact<{
  resource: string;
  action: string;
  workspaceId?: string | number | null | undefined;
  attributes?: unknown;
  after?: string | null | undefined;
}>;


export type WhoCanQuery = { whoCan: { nodes: Array<{ user: { id: string, email: string, displayName: string | null }, decision: { allowed: boolean, reason: string, role: { id: string, name: string } | null, group: { id: string, displayName: string } | null } }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type EffectivePermissionsQueryVariables = Exact<{
  userId: string | number;
}>;


export type EffectivePermissionsQuery = { effectivePermissions: Array<{ permission: string, reach: Reach, decision: { allowed: boolean, reason: string, role: { id: string, name: string } | null, group: { id: string, displayName: string } | null } }> };

export type CreateRoleMutationVariables = Exact<{
  input: CreateRoleInput;
}>;


export type CreateRoleMutation = { createRole: { role: { id: string } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type UpdateRoleMutationVariables = Exact<{
  input: UpdateRoleInput;
}>;


export type UpdateRoleMutation = { updateRole: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type DeleteRoleMutationVariables = Exact<{
  input: DeleteRoleInput;
}>;


export type DeleteRoleMutation = { deleteRole: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type AssignRoleMutationVariables = Exact<{
  input: AssignRoleInput;
}>;


export type AssignRoleMutation = { assignRole: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type UnassignRoleMutationVariables = Exact<{
  input: UnassignRoleInput;
}>;


export type UnassignRoleMutation = { unassignRole: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type CreateWorkspaceMutationVariables = Exact<{
  input: CreateWorkspaceInput;
}>;


export type CreateWorkspaceMutation = { createWorkspace: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type UpdateWorkspaceMutationVariables = Exact<{
  input: UpdateWorkspaceInput;
}>;


export type UpdateWorkspaceMutation = { updateWorkspace: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type DeleteWorkspaceMutationVariables = Exact<{
  input: DeleteWorkspaceInput;
}>;


export type DeleteWorkspaceMutation = { deleteWorkspace: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type PublishPolicyMutationVariables = Exact<{
  input: PublishPolicyInput;
}>;


export type PublishPolicyMutation = { publishPolicy: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type PermissionTransitionsQueryVariables = Exact<{
  status?: PermissionTransitionStatus | null | undefined;
  after?: string | null | undefined;
}>;


export type PermissionTransitionsQuery = { permissionTransitions: { nodes: Array<{ id: string, oldPermission: string, newPermission: string, status: PermissionTransitionStatus, oldLastAskedAt: string | null, usageByDay: Array<{ day: string, oldCount: number, newCount: number }>, usage: { nodes: Array<{ day: string, caller: string, oldCount: number, user: { id: string, email: string, displayName: string | null } | null }> }, log: Array<{ status: PermissionTransitionStatus, at: string, roleIds: Array<string>, by: { id: string, email: string, displayName: string | null } | null }> }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type StartPermissionTransitionMutationVariables = Exact<{
  input: StartPermissionTransitionInput;
}>;


export type StartPermissionTransitionMutation = { startPermissionTransition: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type FinishPermissionTransitionMutationVariables = Exact<{
  input: FinishPermissionTransitionInput;
}>;


export type FinishPermissionTransitionMutation = { finishPermissionTransition: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RollBackPermissionTransitionMutationVariables = Exact<{
  input: RollBackPermissionTransitionInput;
}>;


export type RollBackPermissionTransitionMutation = { rollBackPermissionTransition: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type AppearanceQueryVariables = Exact<{ [key: string]: never; }>;


export type AppearanceQuery = { tenantSettings: { brandColor: string, logoUrl: string | null, language: string, senderName: string | null, termsUrl: string | null, privacyUrl: string | null, helpUrl: string | null, version: number } };

export type SetTenantLogoMutationVariables = Exact<{
  input: SetTenantLogoInput;
}>;


export type SetTenantLogoMutation = { setTenantLogo: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ApisQueryVariables = Exact<{
  after?: string | null | undefined;
}>;


export type ApisQuery = { apis: { nodes: Array<{ id: string, name: string, resource: string, openToAllApplications: boolean, allTenants: boolean, version: number, scopes: Array<{ name: string, description: string | null }> }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type CreateApiMutationVariables = Exact<{
  input: CreateApiInput;
}>;


export type CreateApiMutation = { createApi: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type UpdateApiMutationVariables = Exact<{
  input: UpdateApiInput;
}>;


export type UpdateApiMutation = { updateApi: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type DeleteApiMutationVariables = Exact<{
  input: DeleteApiInput;
}>;


export type DeleteApiMutation = { deleteApi: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ApplicationsQueryVariables = Exact<{
  type?: ApplicationType | null | undefined;
  registrations?: Array<ApplicationRegistration> | ApplicationRegistration | null | undefined;
  after?: string | null | undefined;
}>;


export type ApplicationsQuery = { applications: { nodes: Array<{ id: string, name: string, type: ApplicationType, registration: ApplicationRegistration, allTenants: boolean, enabled: boolean }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type ApplicationDetailQueryVariables = Exact<{
  id: string | number;
}>;


export type ApplicationDetailQuery = { application: { id: string, clientId: string, name: string, description: string | null, type: ApplicationType, registration: ApplicationRegistration, allTenants: boolean, issuer: string, grantTypes: Array<string>, redirectUris: Array<string>, postLogoutRedirectUris: Array<string>, backchannelLogoutUri: string | null, homeUri: string | null, firstParty: boolean, jwks: unknown, jwksUri: string | null, allowedScopes: Array<string>, allowedGroupIds: Array<string>, allowedRoleIds: Array<string>, enabled: boolean, version: number, allowedApis: Array<{ resource: string, scopes: Array<string> | null }>, secrets: Array<{ id: string, createdAt: string, expiresAt: string | null }> } | null };

export type NameOfGroupQueryVariables = Exact<{
  id: string | number;
}>;


export type NameOfGroupQuery = { group: { displayName: string } | null };

export type NameOfRoleQueryVariables = Exact<{
  id: string | number;
}>;


export type NameOfRoleQuery = { role: { name: string } | null };

export type ServiceKeysQueryVariables = Exact<{
  id: string | number;
}>;


export type ServiceKeysQuery = { application: { apiKeys: Array<{ id: string, prefix: string, scopes: Array<string>, description: string | null, lastUsedAt: string | null, expiresAt: string | null }> | null } | null };

export type CreateApplicationMutationVariables = Exact<{
  input: CreateApplicationInput;
}>;


export type CreateApplicationMutation = { createApplication: { clientSecret: string | null, application: { id: string } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type UpdateApplicationMutationVariables = Exact<{
  input: UpdateApplicationInput;
}>;


export type UpdateApplicationMutation = { updateApplication: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type LimitApplicationMutationVariables = Exact<{
  input: LimitApplicationInput;
}>;


export type LimitApplicationMutation = { limitApplication: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type DeleteApplicationMutationVariables = Exact<{
  input: DeleteApplicationInput;
}>;


export type DeleteApplicationMutation = { deleteApplication: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RotateApplicationSecretMutationVariables = Exact<{
  input: RotateApplicationSecretInput;
}>;


export type RotateApplicationSecretMutation = { rotateApplicationSecret: { clientSecret: string | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RevokeApplicationSecretMutationVariables = Exact<{
  input: RevokeApplicationSecretInput;
}>;


export type RevokeApplicationSecretMutation = { revokeApplicationSecret: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type CreateServiceKeyMutationVariables = Exact<{
  input: CreateServiceKeyInput;
}>;


export type CreateServiceKeyMutation = { createServiceKey: { secret: string | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type AuditLogQueryVariables = Exact<{
  filter?: AuditFilter | null | undefined;
  after?: string | null | undefined;
}>;


export type AuditLogQuery = { auditLog: { nodes: Array<{ id: string, occurredAt: string, action: string, actorId: string | null, targetId: string | null, network: string | null, userAgent: string | null, requestId: string | null, data: unknown, position: number | null, hash: string | null, state: AuditRecordState, phrases: Array<{ text: string, id: string | null }> }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type AuditLogCsvQueryVariables = Exact<{
  filter?: AuditFilter | null | undefined;
  after?: string | null | undefined;
}>;


export type AuditLogCsvQuery = { auditLogCsv: { csv: string, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type AuditVerificationQueryVariables = Exact<{ [key: string]: never; }>;


export type AuditVerificationQuery = { auditVerification: { intact: boolean, records: number, anchoredAt: string | null, checkedAt: string, fault: { message: string } | null } };

export type ApiKeysQueryVariables = Exact<{
  after?: string | null | undefined;
}>;


export type ApiKeysQuery = { apiKeys: { nodes: Array<{ id: string, prefix: string, scopes: Array<string>, description: string | null, lastUsedAt: string | null, expiresAt: string | null, revokedAt: string | null, replacedById: string | null, application: { name: string } | null, user: { id: string, email: string, displayName: string | null } | null }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type CreateApiKeyMutationVariables = Exact<{
  input: CreateApiKeyInput;
}>;


export type CreateApiKeyMutation = { createApiKey: { secret: string | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RotateApiKeyMutationVariables = Exact<{
  input: RotateApiKeyInput;
}>;


export type RotateApiKeyMutation = { rotateApiKey: { secret: string | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RevokeApiKeyMutationVariables = Exact<{
  input: RevokeApiKeyInput;
}>;


export type RevokeApiKeyMutation = { revokeApiKey: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type DisconnectDirectoryMutationVariables = Exact<{ [key: string]: never; }>;


export type DisconnectDirectoryMutation = { disconnectDirectory: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type SsoSetupQueryVariables = Exact<{ [key: string]: never; }>;


export type SsoSetupQuery = { ssoConnections: Array<{ id: string, name: string, protocol: SsoProtocol, status: SsoStatus, linkCount: number, warning: string | null }>, ssoDomains: Array<{ domain: string, recordName: string, recordValue: string, verifiedAt: string | null }>, ssoPolicy: { requiredFor: SsoRequirement, breakGlassUserIds: Array<string> } };

export type SsoConnectionQueryVariables = Exact<{
  id: string | number;
}>;


export type SsoConnectionQuery = { ssoConnection: { id: string, name: string, protocol: SsoProtocol, status: SsoStatus, callbackUrl: string, domains: Array<string>, listed: boolean, newUsers: SsoNewUsers, trustMfa: boolean, subjectClaim: string | null, linkCount: number, warning: string | null, version: number, oidc: { discoveryUrl: string | null, preset: OidcPreset | null, issuer: string | null, clientId: string | null, scopes: Array<string>, directories: Array<string> } | null, saml: { refuseWeakAlgorithms: boolean, entityId: string, metadataUrl: string | null, issuer: string | null, providerInitiatedUri: string | null, certificates: Array<{ fingerprint: string, expiresAt: string, pem: string }>, providerCertificates: Array<{ fingerprint: string, expiresAt: string }> } | null, profileClaims: Array<{ field: string, claim: string }>, accessRules: Array<{ claim: string, value: string, groupId: string | null, roleId: string | null, workspaceId: string | null }> } | null, ssoDomains: Array<{ domain: string }> };

export type SsoTestQueryVariables = Exact<{
  id: string | number;
}>;


export type SsoTestQuery = { ssoTest: { status: SsoTestStatus, received: unknown, findings: Array<{ level: SsoFindingLevel, message: string }> } | null };

export type PersonByIdQueryVariables = Exact<{
  id: string | number;
}>;


export type PersonByIdQuery = { user: { id: string, email: string, displayName: string | null } | null };

export type GroupNameQueryVariables = Exact<{
  id: string | number;
}>;


export type GroupNameQuery = { group: { displayName: string } | null };

export type RoleNameQueryVariables = Exact<{
  id: string | number;
}>;


export type RoleNameQuery = { role: { name: string } | null };

export type CreateSsoConnectionMutationVariables = Exact<{
  input: CreateSsoConnectionInput;
}>;


export type CreateSsoConnectionMutation = { createSsoConnection: { connection: { id: string } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type TestSsoConnectionMutationVariables = Exact<{
  input: TestSsoConnectionInput;
}>;


export type TestSsoConnectionMutation = { testSsoConnection: { url: string | null, test: { id: string } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type UpdateSsoConnectionMutationVariables = Exact<{
  input: UpdateSsoConnectionInput;
}>;


export type UpdateSsoConnectionMutation = { updateSsoConnection: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RetireSsoConnectionMutationVariables = Exact<{
  input: RetireSsoConnectionInput;
}>;


export type RetireSsoConnectionMutation = { retireSsoConnection: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type DeleteSsoConnectionMutationVariables = Exact<{
  input: DeleteSsoConnectionInput;
}>;


export type DeleteSsoConnectionMutation = { deleteSsoConnection: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type AddSsoCertificateMutationVariables = Exact<{
  input: AddSsoCertificateInput;
}>;


export type AddSsoCertificateMutation = { addSsoCertificate: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RemoveSsoCertificateMutationVariables = Exact<{
  input: RemoveSsoCertificateInput;
}>;


export type RemoveSsoCertificateMutation = { removeSsoCertificate: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type AddSsoDomainMutationVariables = Exact<{
  input: AddSsoDomainInput;
}>;


export type AddSsoDomainMutation = { addSsoDomain: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type VerifySsoDomainMutationVariables = Exact<{
  input: VerifySsoDomainInput;
}>;


export type VerifySsoDomainMutation = { verifySsoDomain: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RemoveSsoDomainMutationVariables = Exact<{
  input: RemoveSsoDomainInput;
}>;


export type RemoveSsoDomainMutation = { removeSsoDomain: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type SetSsoPolicyMutationVariables = Exact<{
  input: SetSsoPolicyInput;
}>;


export type SetSsoPolicyMutation = { setSsoPolicy: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type HookFragment = { id: string, url: string, description: string | null, types: Array<string>, enabled: boolean, lastDeliveredAt: string | null, failures: Array<{ eventId: string, eventType: string, attempts: number, reason: string, retryAt: string | null }> };

export type WebhooksQueryVariables = Exact<{ [key: string]: never; }>;


export type WebhooksQuery = { webhooks: Array<{ id: string, url: string, description: string | null, types: Array<string>, enabled: boolean, lastDeliveredAt: string | null, failures: Array<{ eventId: string, eventType: string, attempts: number, reason: string, retryAt: string | null }> }> };

export type WebhookDeliveriesQueryVariables = Exact<{ [key: string]: never; }>;


export type WebhookDeliveriesQuery = { webhooks: Array<{ id: string, url: string, description: string | null, types: Array<string>, enabled: boolean, lastDeliveredAt: string | null, deliveries: Array<{ id: string, eventId: string, eventType: string, attempt: number, failure: string | null, attemptedAt: string }>, failures: Array<{ eventId: string, eventType: string, attempts: number, reason: string, retryAt: string | null }> }> };

export type EventTypesQueryVariables = Exact<{ [key: string]: never; }>;


export type EventTypesQuery = { eventTypes: Array<string> };

export type CreateWebhookMutationVariables = Exact<{
  input: CreateWebhookInput;
}>;


export type CreateWebhookMutation = { createWebhook: { secret: string | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RotateWebhookSecretMutationVariables = Exact<{
  input: RotateWebhookSecretInput;
}>;


export type RotateWebhookSecretMutation = { rotateWebhookSecret: { secret: string | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type UpdateWebhookMutationVariables = Exact<{
  input: UpdateWebhookInput;
}>;


export type UpdateWebhookMutation = { updateWebhook: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ReplayWebhookMutationVariables = Exact<{
  input: ReplayWebhookInput;
}>;


export type ReplayWebhookMutation = { replayWebhook: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type DeleteWebhookMutationVariables = Exact<{
  input: DeleteWebhookInput;
}>;


export type DeleteWebhookMutation = { deleteWebhook: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ConsoleTenantQueryVariables = Exact<{ [key: string]: never; }>;


export type ConsoleTenantQuery = { tenant: { id: string, slug: string, name: string } | null };

export type FindUsersQueryVariables = Exact<{
  search?: string | null | undefined;
}>;


export type FindUsersQuery = { users: { nodes: Array<{ id: string, email: string, displayName: string | null }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type FindGroupsQueryVariables = Exact<{
  search?: string | null | undefined;
}>;


export type FindGroupsQuery = { groups: { nodes: Array<{ id: string, displayName: string }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type FindRolesQueryVariables = Exact<{
  search?: string | null | undefined;
}>;


export type FindRolesQuery = { roles: { nodes: Array<{ id: string, name: string, description: string | null, isBuiltIn: boolean }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type FindWorkspacesQueryVariables = Exact<{
  search?: string | null | undefined;
}>;


export type FindWorkspacesQuery = { workspaces: { nodes: Array<{ id: string, name: string }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type KnownPermissionsQueryVariables = Exact<{ [key: string]: never; }>;


export type KnownPermissionsQuery = { permissions: Array<{ name: string, description: string | null, grantable: boolean, isDeclared: boolean, applicationName: string | null }> };

export type TenantsQueryVariables = Exact<{
  search?: string | null | undefined;
  status?: TenantStatus | null | undefined;
  after?: string | null | undefined;
}>;


export type TenantsQuery = { tenants: { nodes: Array<{ id: string, slug: string, name: string, status: TenantStatus, tier: string, storageMode: TenantStorageMode, createdAt: string }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type TenantDetailQueryVariables = Exact<{
  id: string | number;
}>;


export type TenantDetailQuery = { tenant: { id: string, slug: string, name: string, status: TenantStatus, tier: string, features: Array<string>, storageMode: TenantStorageMode, cluster: string | null, region: string | null, purgeAfter: string | null, createdAt: string, version: number, provisioningSteps: Array<{ name: string, status: StepStatus, attempts: number, error: string | null, finishedAt: string | null }> | null, lastMove: { step: string, error: string | null, finishedAt: string | null } | null } | null };

export type TenantHealthQueryVariables = Exact<{
  id: string | number;
}>;


export type TenantHealthQuery = { tenant: { health: { healthy: boolean, reachable: boolean, latencyMs: number | null, lastMigration: string | null, pendingMigrations: Array<string>, writesPaused: boolean, error: string | null } | null } | null };

export type TenantUsageQueryVariables = Exact<{
  id: string | number;
}>;


export type TenantUsageQuery = { tenant: { quotas: Array<{ resource: string, used: number | null, limit: number | null }> | null } | null };

export type TiersQueryVariables = Exact<{ [key: string]: never; }>;


export type TiersQuery = { tiers: Array<{ name: string, users: number | null, apiKeys: number | null, applications: number | null, devices: number | null, requestsPerMinute: number | null }>, tenantDefaults: { tier: string | null } };

export type StorageOptionsQueryVariables = Exact<{ [key: string]: never; }>;


export type StorageOptionsQuery = { storageOptions: { modes: Array<TenantStorageMode>, clusters: Array<{ name: string, region: string | null }> } };

export type CreateTenantMutationVariables = Exact<{
  input: CreateTenantInput;
}>;


export type CreateTenantMutation = { createTenant: { tenant: { id: string } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RetryProvisioningMutationVariables = Exact<{
  input: RetryProvisioningInput;
}>;


export type RetryProvisioningMutation = { retryProvisioning: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type UpdateTenantMutationVariables = Exact<{
  input: UpdateTenantInput;
}>;


export type UpdateTenantMutation = { updateTenant: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type SuspendTenantMutationVariables = Exact<{
  input: SuspendTenantInput;
}>;


export type SuspendTenantMutation = { suspendTenant: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ActivateTenantMutationVariables = Exact<{
  input: ActivateTenantInput;
}>;


export type ActivateTenantMutation = { activateTenant: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ArchiveTenantMutationVariables = Exact<{
  input: ArchiveTenantInput;
}>;


export type ArchiveTenantMutation = { archiveTenant: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type DeleteTenantMutationVariables = Exact<{
  input: DeleteTenantInput;
}>;


export type DeleteTenantMutation = { deleteTenant: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type MoveTenantMutationVariables = Exact<{
  input: MoveTenantInput;
}>;


export type MoveTenantMutation = { moveTenant: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type SaveTierMutationVariables = Exact<{
  input: SaveTierInput;
}>;


export type SaveTierMutation = { saveTier: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RegisteredServicesQueryVariables = Exact<{ [key: string]: never; }>;


export type RegisteredServicesQuery = { services: Array<{ name: string, url: string, required: boolean, version: string | null, databaseRole: string | null, features: Array<string> }> };

export type RegisterServiceMutationVariables = Exact<{
  input: RegisterServiceInput;
}>;


export type RegisterServiceMutation = { registerService: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RemoveServiceMutationVariables = Exact<{
  input: RemoveServiceInput;
}>;


export type RemoveServiceMutation = { removeService: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type CreateUserWithUsernameMutationVariables = Exact<{
  input: CreateUserWithUsernameInput;
}>;


export type CreateUserWithUsernameMutation = { createUserWithUsername: { user: { id: string } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type IssueSetupCodeMutationVariables = Exact<{
  input: IssueSetupCodeInput;
}>;


export type IssueSetupCodeMutation = { issueSetupCode: { code: string | null, url: string | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type InviteUsersMutationVariables = Exact<{
  input: InviteUsersInput;
}>;


export type InviteUsersMutation = { inviteUsers: { failures: Array<{ index: number, message: string }> | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ActOnUsersMutationVariables = Exact<{
  input: ActOnUsersInput;
}>;


export type ActOnUsersMutation = { actOnUsers: { failures: Array<{ index: number, message: string }> | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type MoveSsoLinkMutationVariables = Exact<{
  input: MoveSsoLinkInput;
}>;


export type MoveSsoLinkMutation = { moveSsoLink: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type LikelyDuplicatesQueryVariables = Exact<{ [key: string]: never; }>;


export type LikelyDuplicatesQuery = { likelyDuplicates: Array<{ linkId: string, isMoving: boolean, duplicate: { status: UserStatus, type: UserType, jobTitle: string | null, department: string | null, lastLoginAt: string | null, id: string, email: string, displayName: string | null } | null, provisioned: { status: UserStatus, type: UserType, jobTitle: string | null, department: string | null, lastLoginAt: string | null, id: string, email: string, displayName: string | null } | null }> };

export type VouchForAccountsMutationVariables = Exact<{
  input: VouchForAccountsInput;
}>;


export type VouchForAccountsMutation = { vouchForAccounts: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ImportBatchesQueryVariables = Exact<{
  after?: string | null | undefined;
}>;


export type ImportBatchesQuery = { importBatches: { nodes: Array<{ id: string, source: string, status: ImportStatus, created: number, createdAt: string }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type ImportBatchQueryVariables = Exact<{
  id: string | number;
}>;


export type ImportBatchQuery = { importBatch: { id: string, source: string, status: ImportStatus, rows: number, processed: number, created: number, skipped: number, rejected: number, createdAt: string, adoption: { users: number, signedIn: number, waiting: number, deactivated: number, uninvited: number, mailQueued: number } } | null };

export type SendImportInvitationsMutationVariables = Exact<{
  input: SendImportInvitationsInput;
}>;


export type SendImportInvitationsMutation = { sendImportInvitations: { count: number | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type SendImportRemindersMutationVariables = Exact<{
  input: SendImportRemindersInput;
}>;


export type SendImportRemindersMutation = { sendImportReminders: { count: number | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type StopImportMailMutationVariables = Exact<{
  input: StopImportMailInput;
}>;


export type StopImportMailMutation = { stopImportMail: { count: number | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type DeactivateImportedUsersMutationVariables = Exact<{
  input: DeactivateImportedUsersInput;
}>;


export type DeactivateImportedUsersMutation = { deactivateImportedUsers: { count: number | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type UndoImportMutationVariables = Exact<{
  input: UndoImportInput;
}>;


export type UndoImportMutation = { undoImport: { count: number | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RoleNamesQueryVariables = Exact<{
  after?: string | null | undefined;
}>;


export type RoleNamesQuery = { roles: { nodes: Array<{ name: string, isBuiltIn: boolean }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type UserRowFragment = { status: UserStatus, type: UserType, jobTitle: string | null, department: string | null, lastLoginAt: string | null, id: string, email: string, displayName: string | null };

export type UsersQueryVariables = Exact<{
  search?: string | null | undefined;
  status?: UserStatus | null | undefined;
  after?: string | null | undefined;
}>;


export type UsersQuery = { users: { nodes: Array<{ status: UserStatus, type: UserType, jobTitle: string | null, department: string | null, lastLoginAt: string | null, id: string, email: string, displayName: string | null, roles: Array<{ name: string }> | null }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type UserDetailQueryVariables = Exact<{
  id: string | number;
}>;


export type UserDetailQuery = { user: { version: number, source: DirectorySource, username: string | null, sponsorIds: Array<string> | null, createdAt: string, lockedUntil: string | null, givenName: string | null, surname: string | null, officeLocation: string | null, businessPhones: Array<string>, mobilePhone: string | null, preferredLanguage: string | null, employeeId: string | null, employeeType: string | null, city: string | null, state: string | null, country: string | null, status: UserStatus, type: UserType, jobTitle: string | null, department: string | null, lastLoginAt: string | null, id: string, email: string, displayName: string | null, factors: Array<{ id: string, kind: string, label: string | null, outdated: boolean, remainingCodes: number | null, createdAt: string, lastUsedAt: string | null }> | null } | null };

export type UserGroupsQueryVariables = Exact<{
  id: string | number;
  after?: string | null | undefined;
}>;


export type UserGroupsQuery = { user: { groups: { nodes: Array<{ id: string, displayName: string, description: string | null, membershipMode: MembershipMode, source: DirectorySource, isActive: boolean, memberCount: number | null }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } | null } | null };

export type InvitationsQueryVariables = Exact<{
  status?: InvitationStatus | null | undefined;
  after?: string | null | undefined;
}>;


export type InvitationsQuery = { invitations: { nodes: Array<{ id: string, email: string | null, status: InvitationStatus, sentAt: string | null, expiresAt: string | null, user: { id: string, email: string, displayName: string | null } | null, roles: Array<{ name: string }> }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type GroupRowFragment = { id: string, displayName: string, description: string | null, membershipMode: MembershipMode, source: DirectorySource, isActive: boolean, memberCount: number | null };

export type GroupsQueryVariables = Exact<{
  search?: string | null | undefined;
  after?: string | null | undefined;
}>;


export type GroupsQuery = { groups: { nodes: Array<{ id: string, displayName: string, description: string | null, membershipMode: MembershipMode, source: DirectorySource, isActive: boolean, memberCount: number | null }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type GroupDetailQueryVariables = Exact<{
  id: string | number;
}>;


export type GroupDetailQuery = { group: { rule: unknown, version: number, id: string, displayName: string, description: string | null, membershipMode: MembershipMode, source: DirectorySource, isActive: boolean, memberCount: number | null } | null };

export type GroupMembersQueryVariables = Exact<{
  id: string | number;
  search?: string | null | undefined;
  after?: string | null | undefined;
}>;


export type GroupMembersQuery = { group: { members: { nodes: Array<{ status: UserStatus, type: UserType, jobTitle: string | null, department: string | null, lastLoginAt: string | null, id: string, email: string, displayName: string | null }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } | null } | null };

export type RulePreviewQueryVariables = Exact<{
  rule: unknown;
  groupId?: string | number | null | undefined;
}>;


export type RulePreviewQuery = { previewGroupRule: { matching: number, joining: number, leaving: number, users: { nodes: Array<{ id: string, email: string, displayName: string | null }> } } };

export type CreateGroupMutationVariables = Exact<{
  input: CreateGroupInput;
}>;


export type CreateGroupMutation = { createGroup: { group: { id: string } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type UpdateUserMutationVariables = Exact<{
  input: UpdateUserInput;
}>;


export type UpdateUserMutation = { updateUser: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type DisableUserMutationVariables = Exact<{
  input: DisableUserInput;
}>;


export type DisableUserMutation = { disableUser: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type EnableUserMutationVariables = Exact<{
  input: EnableUserInput;
}>;


export type EnableUserMutation = { enableUser: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type LockUserMutationVariables = Exact<{
  input: LockUserInput;
}>;


export type LockUserMutation = { lockUser: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type UnlockUserMutationVariables = Exact<{
  input: UnlockUserInput;
}>;


export type UnlockUserMutation = { unlockUser: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ResetFactorsMutationVariables = Exact<{
  input: ResetFactorsInput;
}>;


export type ResetFactorsMutation = { resetFactors: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type InviteUserMutationVariables = Exact<{
  input: InviteUserInput;
}>;


export type InviteUserMutation = { inviteUser: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ResendInvitationMutationVariables = Exact<{
  input: ResendInvitationInput;
}>;


export type ResendInvitationMutation = { resendInvitation: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type CancelInvitationMutationVariables = Exact<{
  input: CancelInvitationInput;
}>;


export type CancelInvitationMutation = { cancelInvitation: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type UpdateGroupMutationVariables = Exact<{
  input: UpdateGroupInput;
}>;


export type UpdateGroupMutation = { updateGroup: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type DeleteGroupMutationVariables = Exact<{
  input: DeleteGroupInput;
}>;


export type DeleteGroupMutation = { deleteGroup: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type AddGroupMembersMutationVariables = Exact<{
  input: AddGroupMembersInput;
}>;


export type AddGroupMembersMutation = { addGroupMembers: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RemoveGroupMembersMutationVariables = Exact<{
  input: RemoveGroupMembersInput;
}>;


export type RemoveGroupMembersMutation = { removeGroupMembers: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type FirstStepsQueryVariables = Exact<{
  settings: boolean;
  people: boolean;
  roles: boolean;
  sso: boolean;
  applications: boolean;
}>;


export type FirstStepsQuery = { tenantSettings?: { brandColor: string, logoUrl: string | null, mfaRequiredFor: MfaRequirement }, users?: { nodes: Array<{ id: string }> }, roleAssignments?: { nodes: Array<{ role: { isBuiltIn: boolean } | null }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } }, applications?: { nodes: Array<{ id: string }> }, ssoConnections?: Array<{ status: SsoStatus }> };

export type FiguresQueryVariables = Exact<{
  days: number;
}>;


export type FiguresQuery = { signInFunnel: Array<{ day: string, failed: number, succeeded: number, withMfa: number, users: number }>, mfaAdoption: Array<{ userType: UserType, users: number, enrolled: number, withTotp: number, withPasskey: number }> };

export type SettingsQueryVariables = Exact<{ [key: string]: never; }>;


export type SettingsQuery = { tenantSettings: { allowedMethods: Array<string>, mfaRequiredFor: MfaRequirement, offlineCertificateHours: number, offlineGraceHours: number, allowRegistration: boolean, allowClientRegistration: boolean, allowClientMetadataDocuments: boolean, passwordMinLength: number, redirectUris: Array<string>, refreshGraceSeconds: number, sessionLifetimeSeconds: number, sessionIdleSeconds: number, maxSessionsPerUser: number, staySignedIn: boolean, version: number }, tenant: { slug: string, quotas: Array<{ resource: string, used: number | null, limit: number | null }> | null } | null };

export type UsageFragment = { resource: string, used: number | null, limit: number | null };

export type UpdateTenantSettingsMutationVariables = Exact<{
  input: UpdateTenantSettingsInput;
}>;


export type UpdateTenantSettingsMutation = { updateTenantSettings: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type CompleteMfaMutationVariables = Exact<{
  input: CompleteMfaInput;
}>;


export type CompleteMfaMutation = { completeMfa: { tokens: { accessToken: string, refreshToken: string, expiresIn: number, recognition: string | null } | null, challenge: { token: string, kind: SignInChallengeKind, methods: Array<string> } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type CompleteMfaWithPasskeyMutationVariables = Exact<{
  input: CompleteMfaWithPasskeyInput;
}>;


export type CompleteMfaWithPasskeyMutation = { completeMfaWithPasskey: { tokens: { accessToken: string, refreshToken: string, expiresIn: number, recognition: string | null } | null, challenge: { token: string, kind: SignInChallengeKind, methods: Array<string> } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ChangePasswordAtSignInMutationVariables = Exact<{
  input: ChangePasswordAtSignInInput;
}>;


export type ChangePasswordAtSignInMutation = { changePasswordAtSignIn: { tokens: { accessToken: string, refreshToken: string, expiresIn: number, recognition: string | null } | null, challenge: { token: string, kind: SignInChallengeKind, methods: Array<string> } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type StepUpMutationVariables = Exact<{
  input: StepUpInput;
}>;


export type StepUpMutation = { stepUp: { tokens: { accessToken: string, refreshToken: string, expiresIn: number, recognition: string | null } | null, challenge: { token: string, kind: SignInChallengeKind, methods: Array<string> } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type BeginPasskeyMfaMutationVariables = Exact<{
  input: BeginPasskeyMfaInput;
}>;


export type BeginPasskeyMfaMutation = { beginPasskeyMfa: { options: unknown, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type EnrollPasskeyAtSignInMutationVariables = Exact<{
  input: EnrollPasskeyAtSignInInput;
}>;


export type EnrollPasskeyAtSignInMutation = { enrollPasskeyAtSignIn: { options: unknown, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type EnrollTotpAtSignInMutationVariables = Exact<{
  input: EnrollTotpAtSignInInput;
}>;


export type EnrollTotpAtSignInMutation = { enrollTotpAtSignIn: { secret: string | null, otpauthUri: string | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ConfirmTotpAtSignInMutationVariables = Exact<{
  input: ConfirmTotpAtSignInInput;
}>;


export type ConfirmTotpAtSignInMutation = { confirmTotpAtSignIn: { recoveryCodes: Array<string> | null, tokens: { accessToken: string, refreshToken: string, expiresIn: number, recognition: string | null } | null, challenge: { token: string, kind: SignInChallengeKind, methods: Array<string> } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ConfirmPasskeyAtSignInMutationVariables = Exact<{
  input: ConfirmPasskeyAtSignInInput;
}>;


export type ConfirmPasskeyAtSignInMutation = { confirmPasskeyAtSignIn: { recoveryCodes: Array<string> | null, tokens: { accessToken: string, refreshToken: string, expiresIn: number, recognition: string | null } | null, challenge: { token: string, kind: SignInChallengeKind, methods: Array<string> } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type BeginPasskeyStepUpMutationVariables = Exact<{ [key: string]: never; }>;


export type BeginPasskeyStepUpMutation = { beginPasskeyStepUp: { options: unknown, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type LogoutMutationVariables = Exact<{ [key: string]: never; }>;


export type LogoutMutation = { logout: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type StepUpMethodsQueryVariables = Exact<{ [key: string]: never; }>;


export type StepUpMethodsQuery = { stepUpMethods: Array<string> };

export type ViewerQueryVariables = Exact<{
  questions: Array<DecideInput> | DecideInput;
}>;


export type ViewerQuery = { me: { type: UserType, chosenLocale: string | null, preferredLanguage: string | null, id: string, email: string, displayName: string | null } | null, decideMany: Array<{ allowed: boolean }> };

export type HeartbeatQueryVariables = Exact<{ [key: string]: never; }>;


export type HeartbeatQuery = { me: { id: string } | null };

export type ConsentRequestQueryVariables = Exact<{
  authorization: string;
}>;


export type ConsentRequestQuery = { me: { email: string } | null, consentRequest: { applicationName: string, isSelfRegistered: boolean, publisher: string | null, returnsTo: string | null, apiNames: Array<string>, scopes: Array<{ name: string, description: string | null }> } | null };

export type ConsentFragment = { applicationName: string, isSelfRegistered: boolean, publisher: string | null, returnsTo: string | null, apiNames: Array<string>, scopes: Array<{ name: string, description: string | null }> };

export type AnswerConsentMutationVariables = Exact<{
  input: AnswerConsentInput;
}>;


export type AnswerConsentMutation = { answerConsent: { authorization: string | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type DeviceRequestQueryVariables = Exact<{
  userCode: string;
}>;


export type DeviceRequestQuery = { deviceRequest: { applicationName: string, isSelfRegistered: boolean, publisher: string | null, returnsTo: string | null, apiNames: Array<string>, scopes: Array<{ name: string, description: string | null }> } | null };

export type AnswerDeviceRequestMutationVariables = Exact<{
  input: AnswerDeviceRequestInput;
}>;


export type AnswerDeviceRequestMutation = { answerDeviceRequest: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type PageTokensFragment = { accessToken: string, refreshToken: string, expiresIn: number, recognition: string | null };

export type PageChallengeFragment = { token: string, kind: SignInChallengeKind, methods: Array<string> };

export type OutcomeFragment = { tokens: { accessToken: string, refreshToken: string, expiresIn: number, recognition: string | null } | null, challenge: { token: string, kind: SignInChallengeKind, methods: Array<string> } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null };

export type TenantOptionsQueryVariables = Exact<{
  tenant: string;
}>;


export type TenantOptionsQuery = { signInOptions: { tenantName: string, brandColor: string, logoUrl: string | null, termsUrl: string | null, privacyUrl: string | null, helpUrl: string | null, methods: Array<string>, allowRegistration: boolean, passwordMinLength: number } | null };

export type RedirectAllowedQueryVariables = Exact<{
  tenant: string;
  redirectUri: string;
}>;


export type RedirectAllowedQuery = { isRedirectUriAllowed: boolean };

export type SsoOptionsQueryVariables = Exact<{
  tenant: string;
  email?: string | null | undefined;
}>;


export type SsoOptionsQuery = { ssoOptions: Array<{ id: string, name: string, startUrl: string, required: boolean }> };

export type PendingLinkQueryVariables = Exact<{
  link: string;
  codeVerifier: string;
}>;


export type PendingLinkQuery = { pendingSsoLink: { connectionName: string, email: string | null } | null };

export type LoginMutationVariables = Exact<{
  input: LoginInput;
}>;


export type LoginMutation = { login: { tokens: { accessToken: string, refreshToken: string, expiresIn: number, recognition: string | null } | null, challenge: { token: string, kind: SignInChallengeKind, methods: Array<string> } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type LoginWithPasskeyMutationVariables = Exact<{
  input: LoginWithPasskeyInput;
}>;


export type LoginWithPasskeyMutation = { loginWithPasskey: { tokens: { accessToken: string, refreshToken: string, expiresIn: number, recognition: string | null } | null, challenge: { token: string, kind: SignInChallengeKind, methods: Array<string> } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type LoginWithMagicLinkMutationVariables = Exact<{
  input: LoginWithMagicLinkInput;
}>;


export type LoginWithMagicLinkMutation = { loginWithMagicLink: { tokens: { accessToken: string, refreshToken: string, expiresIn: number, recognition: string | null } | null, challenge: { token: string, kind: SignInChallengeKind, methods: Array<string> } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type AcceptInvitationMutationVariables = Exact<{
  input: AcceptInvitationInput;
}>;


export type AcceptInvitationMutation = { acceptInvitation: { tokens: { accessToken: string, refreshToken: string, expiresIn: number, recognition: string | null } | null, challenge: { token: string, kind: SignInChallengeKind, methods: Array<string> } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ExchangeSignInCodeMutationVariables = Exact<{
  input: ExchangeSignInCodeInput;
}>;


export type ExchangeSignInCodeMutation = { exchangeSignInCode: { tokens: { accessToken: string, refreshToken: string, expiresIn: number, recognition: string | null } | null, challenge: { token: string, kind: SignInChallengeKind, methods: Array<string> } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type LoginWithSsoLinkCodeMutationVariables = Exact<{
  input: LoginWithSsoLinkCodeInput;
}>;


export type LoginWithSsoLinkCodeMutation = { loginWithSsoLinkCode: { tokens: { accessToken: string, refreshToken: string, expiresIn: number, recognition: string | null } | null, challenge: { token: string, kind: SignInChallengeKind, methods: Array<string> } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type BeginPasskeyLoginMutationVariables = Exact<{
  input: BeginPasskeyLoginInput;
}>;


export type BeginPasskeyLoginMutation = { beginPasskeyLogin: { options: unknown, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RegisterMutationVariables = Exact<{
  input: RegisterInput;
}>;


export type RegisterMutation = { register: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type VerifyEmailMutationVariables = Exact<{
  input: VerifyEmailInput;
}>;


export type VerifyEmailMutation = { verifyEmail: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RequestPasswordResetMutationVariables = Exact<{
  input: RequestPasswordResetInput;
}>;


export type RequestPasswordResetMutation = { requestPasswordReset: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ResetPasswordMutationVariables = Exact<{
  input: ResetPasswordInput;
}>;


export type ResetPasswordMutation = { resetPassword: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RequestMagicLinkMutationVariables = Exact<{
  input: RequestMagicLinkInput;
}>;


export type RequestMagicLinkMutation = { requestMagicLink: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type RequestSsoLinkCodeMutationVariables = Exact<{
  input: RequestSsoLinkCodeInput;
}>;


export type RequestSsoLinkCodeMutation = { requestSsoLinkCode: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type ConfirmSsoLinkMutationVariables = Exact<{
  input: ConfirmSsoLinkInput;
}>;


export type ConfirmSsoLinkMutation = { confirmSsoLink: { error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export type AddressOfLinkQueryVariables = Exact<{
  token: string;
}>;


export type AddressOfLinkQuery = { addressOfLink: string | null };

export type SenderOfInvitationQueryVariables = Exact<{
  token: string;
}>;


export type SenderOfInvitationQuery = { senderOfInvitation: string | null };

export type RedeemSetupCodeMutationVariables = Exact<{
  input: RedeemSetupCodeInput;
}>;


export type RedeemSetupCodeMutation = { redeemSetupCode: { tokens: { accessToken: string, refreshToken: string, expiresIn: number, recognition: string | null } | null, challenge: { token: string, kind: SignInChallengeKind, methods: Array<string> } | null, error: { code: string, message: string, field: string | null, retryAfterSeconds: number | null } | null } };

export class TypedDocumentString<TResult, TVariables>
  extends String
  implements DocumentTypeDecoration<TResult, TVariables>
{
  __apiType?: NonNullable<DocumentTypeDecoration<TResult, TVariables>['__apiType']>;
  private value: string;
  public __meta__?: Record<string, any> | undefined;

  constructor(value: string, __meta__?: Record<string, any> | undefined) {
    super(value);
    this.value = value;
    this.__meta__ = __meta__;
  }

  override toString(): string & DocumentTypeDecoration<TResult, TVariables> {
    return this.value;
  }
}
export const FactorRowFragmentDoc = new TypedDocumentString(`
    fragment FactorRow on Factor {
  id
  kind
  label
  outdated
  remainingCodes
  createdAt
  lastUsedAt
}
    `, {"fragmentName":"FactorRow"}) as unknown as TypedDocumentString<FactorRowFragment, unknown>;
export const RoleRowFragmentDoc = new TypedDocumentString(`
    fragment RoleRow on Role {
  id
  name
  description
  permissions
  isBuiltIn
  isFromTemplate
  version
}
    `, {"fragmentName":"RoleRow"}) as unknown as TypedDocumentString<RoleRowFragment, unknown>;
export const PersonFragmentDoc = new TypedDocumentString(`
    fragment Person on User {
  id
  email
  displayName
}
    `, {"fragmentName":"Person"}) as unknown as TypedDocumentString<PersonFragment, unknown>;
export const ChangeFragmentDoc = new TypedDocumentString(`
    fragment Change on PermissionChange {
  permission
  workspaceId
  before
  after
}
    `, {"fragmentName":"Change"}) as unknown as TypedDocumentString<ChangeFragment, unknown>;
export const MoreFragmentDoc = new TypedDocumentString(`
    fragment More on PageInfo {
  hasNextPage
  endCursor
}
    `, {"fragmentName":"More"}) as unknown as TypedDocumentString<MoreFragment, unknown>;
export const ChangesFragmentDoc = new TypedDocumentString(`
    fragment Changes on AccessChangeConnection {
  nodes {
    user {
      ...Person
    }
    gained {
      ...Change
    }
    lost {
      ...Change
    }
  }
  pageInfo {
    ...More
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}
fragment Person on User {
  id
  email
  displayName
}
fragment Change on PermissionChange {
  permission
  workspaceId
  before
  after
}`, {"fragmentName":"Changes"}) as unknown as TypedDocumentString<ChangesFragment, unknown>;
export const GroundsFragmentDoc = new TypedDocumentString(`
    fragment Grounds on AccessDecision {
  allowed
  reason
  role {
    id
    name
  }
  group {
    id
    displayName
  }
}
    `, {"fragmentName":"Grounds"}) as unknown as TypedDocumentString<GroundsFragment, unknown>;
export const HookFragmentDoc = new TypedDocumentString(`
    fragment Hook on Webhook {
  id
  url
  description
  types
  enabled
  lastDeliveredAt
  failures {
    eventId
    eventType
    attempts
    reason
    retryAt
  }
}
    `, {"fragmentName":"Hook"}) as unknown as TypedDocumentString<HookFragment, unknown>;
export const UserRowFragmentDoc = new TypedDocumentString(`
    fragment UserRow on User {
  ...Person
  status
  type
  jobTitle
  department
  lastLoginAt
}
    fragment Person on User {
  id
  email
  displayName
}`, {"fragmentName":"UserRow"}) as unknown as TypedDocumentString<UserRowFragment, unknown>;
export const GroupRowFragmentDoc = new TypedDocumentString(`
    fragment GroupRow on Group {
  id
  displayName
  description
  membershipMode
  source
  isActive
  memberCount
}
    `, {"fragmentName":"GroupRow"}) as unknown as TypedDocumentString<GroupRowFragment, unknown>;
export const UsageFragmentDoc = new TypedDocumentString(`
    fragment Usage on Quota {
  resource
  used
  limit
}
    `, {"fragmentName":"Usage"}) as unknown as TypedDocumentString<UsageFragment, unknown>;
export const ConsentFragmentDoc = new TypedDocumentString(`
    fragment Consent on ConsentRequest {
  applicationName
  isSelfRegistered
  publisher
  returnsTo
  apiNames
  scopes {
    name
    description
  }
}
    `, {"fragmentName":"Consent"}) as unknown as TypedDocumentString<ConsentFragment, unknown>;
export const PageTokensFragmentDoc = new TypedDocumentString(`
    fragment PageTokens on SessionTokens {
  accessToken
  refreshToken
  expiresIn
  recognition
}
    `, {"fragmentName":"PageTokens"}) as unknown as TypedDocumentString<PageTokensFragment, unknown>;
export const PageChallengeFragmentDoc = new TypedDocumentString(`
    fragment PageChallenge on SignInChallenge {
  token
  kind
  methods
}
    `, {"fragmentName":"PageChallenge"}) as unknown as TypedDocumentString<PageChallengeFragment, unknown>;
export const FailureFragmentDoc = new TypedDocumentString(`
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}
    `, {"fragmentName":"Failure"}) as unknown as TypedDocumentString<FailureFragment, unknown>;
export const OutcomeFragmentDoc = new TypedDocumentString(`
    fragment Outcome on SignInPayload {
  tokens {
    ...PageTokens
  }
  challenge {
    ...PageChallenge
  }
  error {
    ...Failure
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}
fragment PageTokens on SessionTokens {
  accessToken
  refreshToken
  expiresIn
  recognition
}
fragment PageChallenge on SignInChallenge {
  token
  kind
  methods
}`, {"fragmentName":"Outcome"}) as unknown as TypedDocumentString<OutcomeFragment, unknown>;
export const Account = new TypedDocumentString(`
    query Account {
  me {
    ...Person
    type
    source
    chosenLocale
    version
    factors {
      ...FactorRow
    }
  }
  stepUpMethods
}
    fragment FactorRow on Factor {
  id
  kind
  label
  outdated
  remainingCodes
  createdAt
  lastUsedAt
}
fragment Person on User {
  id
  email
  displayName
}`) as unknown as TypedDocumentString<AccountQuery, AccountQueryVariables>;
export const Sessions = new TypedDocumentString(`
    query Sessions($userId: ID, $after: String) {
  sessions(userId: $userId, after: $after) {
    nodes {
      id
      current
      applicationId
      network
      userAgent
      createdAt
      refreshedAt
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}`) as unknown as TypedDocumentString<SessionsQuery, SessionsQueryVariables>;
export const Devices = new TypedDocumentString(`
    query Devices($userId: ID, $after: String) {
  devices(userId: $userId, after: $after) {
    nodes {
      id
      displayName
      osFamily
      appVersion
      trusted
      lastSeenAt
      user {
        ...Person
      }
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}
fragment Person on User {
  id
  email
  displayName
}`) as unknown as TypedDocumentString<DevicesQuery, DevicesQueryVariables>;
export const SsoLinks = new TypedDocumentString(`
    query SsoLinks($userId: ID) {
  ssoLinks(userId: $userId) {
    id
    connectionId
    connectionName
    retired
    linkedAt
    lastLoginAt
  }
}
    `) as unknown as TypedDocumentString<SsoLinksQuery, SsoLinksQueryVariables>;
export const UpdateProfile = new TypedDocumentString(`
    mutation UpdateProfile($input: UpdateProfileInput!) {
  updateProfile(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<UpdateProfileMutation, UpdateProfileMutationVariables>;
export const ChangeEmail = new TypedDocumentString(`
    mutation ChangeEmail($input: ChangeEmailInput!) {
  changeEmail(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<ChangeEmailMutation, ChangeEmailMutationVariables>;
export const ChangePassword = new TypedDocumentString(`
    mutation ChangePassword($input: ChangePasswordInput!) {
  changePassword(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<ChangePasswordMutation, ChangePasswordMutationVariables>;
export const RenameFactor = new TypedDocumentString(`
    mutation RenameFactor($input: RenameFactorInput!) {
  renameFactor(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RenameFactorMutation, RenameFactorMutationVariables>;
export const RemoveFactor = new TypedDocumentString(`
    mutation RemoveFactor($input: RemoveFactorInput!) {
  removeFactor(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RemoveFactorMutation, RemoveFactorMutationVariables>;
export const RevokeSession = new TypedDocumentString(`
    mutation RevokeSession($input: RevokeSessionInput!) {
  revokeSession(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RevokeSessionMutation, RevokeSessionMutationVariables>;
export const RevokeAllSessions = new TypedDocumentString(`
    mutation RevokeAllSessions($input: RevokeAllSessionsInput!) {
  revokeAllSessions(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RevokeAllSessionsMutation, RevokeAllSessionsMutationVariables>;
export const RenameDevice = new TypedDocumentString(`
    mutation RenameDevice($input: RenameDeviceInput!) {
  renameDevice(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RenameDeviceMutation, RenameDeviceMutationVariables>;
export const SetDeviceTrust = new TypedDocumentString(`
    mutation SetDeviceTrust($input: SetDeviceTrustInput!) {
  setDeviceTrust(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<SetDeviceTrustMutation, SetDeviceTrustMutationVariables>;
export const RevokeDevice = new TypedDocumentString(`
    mutation RevokeDevice($input: RevokeDeviceInput!) {
  revokeDevice(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RevokeDeviceMutation, RevokeDeviceMutationVariables>;
export const EraseUser = new TypedDocumentString(`
    mutation EraseUser($input: EraseUserInput!) {
  eraseUser(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<EraseUserMutation, EraseUserMutationVariables>;
export const RemoveSsoLink = new TypedDocumentString(`
    mutation RemoveSsoLink($input: RemoveSsoLinkInput!) {
  removeSsoLink(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RemoveSsoLinkMutation, RemoveSsoLinkMutationVariables>;
export const ExportUserData = new TypedDocumentString(`
    mutation ExportUserData($input: ExportUserDataInput!) {
  exportUserData(input: $input) {
    data
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<ExportUserDataMutation, ExportUserDataMutationVariables>;
export const EnrollTotp = new TypedDocumentString(`
    mutation EnrollTotp {
  enrollTotp {
    secret
    otpauthUri
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<EnrollTotpMutation, EnrollTotpMutationVariables>;
export const ConfirmTotp = new TypedDocumentString(`
    mutation ConfirmTotp($input: ConfirmTotpInput!) {
  confirmTotp(input: $input) {
    recoveryCodes
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<ConfirmTotpMutation, ConfirmTotpMutationVariables>;
export const EnrollPasskey = new TypedDocumentString(`
    mutation EnrollPasskey {
  enrollPasskey {
    options
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<EnrollPasskeyMutation, EnrollPasskeyMutationVariables>;
export const ConfirmPasskey = new TypedDocumentString(`
    mutation ConfirmPasskey($input: ConfirmPasskeyInput!) {
  confirmPasskey(input: $input) {
    recoveryCodes
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<ConfirmPasskeyMutation, ConfirmPasskeyMutationVariables>;
export const RegenerateRecoveryCodes = new TypedDocumentString(`
    mutation RegenerateRecoveryCodes {
  regenerateRecoveryCodes {
    recoveryCodes
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RegenerateRecoveryCodesMutation, RegenerateRecoveryCodesMutationVariables>;
export const ConnectedApplications = new TypedDocumentString(`
    query ConnectedApplications($userId: ID) {
  connectedApplications(userId: $userId) {
    id: applicationId
    connectedAt
    lastUsedAt
    access {
      ...Consent
    }
  }
}
    fragment Consent on ConsentRequest {
  applicationName
  isSelfRegistered
  publisher
  returnsTo
  apiNames
  scopes {
    name
    description
  }
}`) as unknown as TypedDocumentString<ConnectedApplicationsQuery, ConnectedApplicationsQueryVariables>;
export const DisconnectApplication = new TypedDocumentString(`
    mutation DisconnectApplication($input: DisconnectApplicationInput!) {
  disconnectApplication(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<DisconnectApplicationMutation, DisconnectApplicationMutationVariables>;
export const MyApplications = new TypedDocumentString(`
    query MyApplications {
  myApplications {
    id
    name
    description
    launchUri
  }
}
    `) as unknown as TypedDocumentString<MyApplicationsQuery, MyApplicationsQueryVariables>;
export const Roles = new TypedDocumentString(`
    query Roles($search: String, $after: String) {
  roles(search: $search, after: $after) {
    nodes {
      ...RoleRow
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}
fragment RoleRow on Role {
  id
  name
  description
  permissions
  isBuiltIn
  isFromTemplate
  version
}`) as unknown as TypedDocumentString<RolesQuery, RolesQueryVariables>;
export const RoleDetail = new TypedDocumentString(`
    query RoleDetail($id: ID!) {
  role(id: $id) {
    ...RoleRow
  }
}
    fragment RoleRow on Role {
  id
  name
  description
  permissions
  isBuiltIn
  isFromTemplate
  version
}`) as unknown as TypedDocumentString<RoleDetailQuery, RoleDetailQueryVariables>;
export const Assignments = new TypedDocumentString(`
    query Assignments($principalId: ID, $roleId: ID, $after: String) {
  roleAssignments(principalId: $principalId, roleId: $roleId, after: $after) {
    nodes {
      id
      principalId
      workspaceId
      user {
        ...Person
      }
      group {
        id
        displayName
      }
      application {
        id
        name
      }
      role {
        id
        name
      }
      workspace {
        name
      }
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}
fragment Person on User {
  id
  email
  displayName
}`) as unknown as TypedDocumentString<AssignmentsQuery, AssignmentsQueryVariables>;
export const Workspaces = new TypedDocumentString(`
    query Workspaces($search: String, $after: String) {
  workspaces(search: $search, after: $after) {
    nodes {
      id
      name
      description
      version
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}`) as unknown as TypedDocumentString<WorkspacesQuery, WorkspacesQueryVariables>;
export const RolePreview = new TypedDocumentString(`
    query RolePreview($roleId: ID!, $permissions: [String!]!, $after: String) {
  previewRoleChange(
    roleId: $roleId
    permissions: $permissions
    after: $after
    first: 10
  ) {
    ...Changes
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}
fragment Person on User {
  id
  email
  displayName
}
fragment Change on PermissionChange {
  permission
  workspaceId
  before
  after
}
fragment Changes on AccessChangeConnection {
  nodes {
    user {
      ...Person
    }
    gained {
      ...Change
    }
    lost {
      ...Change
    }
  }
  pageInfo {
    ...More
  }
}`) as unknown as TypedDocumentString<RolePreviewQuery, RolePreviewQueryVariables>;
export const PolicyPreview = new TypedDocumentString(`
    query PolicyPreview($document: JSON!, $after: String) {
  previewPolicy(document: $document, after: $after, first: 10) {
    ...Changes
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}
fragment Person on User {
  id
  email
  displayName
}
fragment Change on PermissionChange {
  permission
  workspaceId
  before
  after
}
fragment Changes on AccessChangeConnection {
  nodes {
    user {
      ...Person
    }
    gained {
      ...Change
    }
    lost {
      ...Change
    }
  }
  pageInfo {
    ...More
  }
}`) as unknown as TypedDocumentString<PolicyPreviewQuery, PolicyPreviewQueryVariables>;
export const Policy = new TypedDocumentString(`
    query Policy {
  policy {
    version
    document
  }
}
    `) as unknown as TypedDocumentString<PolicyQuery, PolicyQueryVariables>;
export const PolicyVersions = new TypedDocumentString(`
    query PolicyVersions($after: String) {
  policyVersions(after: $after) {
    nodes {
      id
      version
      document
      comment
      createdAt
      publishedBy {
        ...Person
      }
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}
fragment Person on User {
  id
  email
  displayName
}`) as unknown as TypedDocumentString<PolicyVersionsQuery, PolicyVersionsQueryVariables>;
export const PolicyCheck = new TypedDocumentString(`
    query PolicyCheck($document: JSON!) {
  validatePolicy(document: $document) {
    problems {
      path
      message
    }
    warnings {
      path
      message
    }
  }
}
    `) as unknown as TypedDocumentString<PolicyCheckQuery, PolicyCheckQueryVariables>;
export const Decide = new TypedDocumentString(`
    query Decide($input: DecideInput!) {
  decide(input: $input) {
    ...Grounds
  }
}
    fragment Grounds on AccessDecision {
  allowed
  reason
  role {
    id
    name
  }
  group {
    id
    displayName
  }
}`) as unknown as TypedDocumentString<DecideQuery, DecideQueryVariables>;
export const WhoCan = new TypedDocumentString(`
    query WhoCan($resource: String!, $action: String!, $workspaceId: ID, $attributes: JSON, $after: String) {
  whoCan(
    resource: $resource
    action: $action
    workspaceId: $workspaceId
    attributes: $attributes
    after: $after
  ) {
    nodes {
      user {
        ...Person
      }
      decision {
        ...Grounds
      }
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}
fragment Person on User {
  id
  email
  displayName
}
fragment Grounds on AccessDecision {
  allowed
  reason
  role {
    id
    name
  }
  group {
    id
    displayName
  }
}`) as unknown as TypedDocumentString<WhoCanQuery, WhoCanQueryVariables>;
export const EffectivePermissions = new TypedDocumentString(`
    query EffectivePermissions($userId: ID!) {
  effectivePermissions(userId: $userId) {
    permission
    reach
    decision {
      ...Grounds
    }
  }
}
    fragment Grounds on AccessDecision {
  allowed
  reason
  role {
    id
    name
  }
  group {
    id
    displayName
  }
}`) as unknown as TypedDocumentString<EffectivePermissionsQuery, EffectivePermissionsQueryVariables>;
export const CreateRole = new TypedDocumentString(`
    mutation CreateRole($input: CreateRoleInput!) {
  createRole(input: $input) {
    role {
      id
    }
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<CreateRoleMutation, CreateRoleMutationVariables>;
export const UpdateRole = new TypedDocumentString(`
    mutation UpdateRole($input: UpdateRoleInput!) {
  updateRole(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<UpdateRoleMutation, UpdateRoleMutationVariables>;
export const DeleteRole = new TypedDocumentString(`
    mutation DeleteRole($input: DeleteRoleInput!) {
  deleteRole(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<DeleteRoleMutation, DeleteRoleMutationVariables>;
export const AssignRole = new TypedDocumentString(`
    mutation AssignRole($input: AssignRoleInput!) {
  assignRole(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<AssignRoleMutation, AssignRoleMutationVariables>;
export const UnassignRole = new TypedDocumentString(`
    mutation UnassignRole($input: UnassignRoleInput!) {
  unassignRole(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<UnassignRoleMutation, UnassignRoleMutationVariables>;
export const CreateWorkspace = new TypedDocumentString(`
    mutation CreateWorkspace($input: CreateWorkspaceInput!) {
  createWorkspace(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<CreateWorkspaceMutation, CreateWorkspaceMutationVariables>;
export const UpdateWorkspace = new TypedDocumentString(`
    mutation UpdateWorkspace($input: UpdateWorkspaceInput!) {
  updateWorkspace(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<UpdateWorkspaceMutation, UpdateWorkspaceMutationVariables>;
export const DeleteWorkspace = new TypedDocumentString(`
    mutation DeleteWorkspace($input: DeleteWorkspaceInput!) {
  deleteWorkspace(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<DeleteWorkspaceMutation, DeleteWorkspaceMutationVariables>;
export const PublishPolicy = new TypedDocumentString(`
    mutation PublishPolicy($input: PublishPolicyInput!) {
  publishPolicy(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<PublishPolicyMutation, PublishPolicyMutationVariables>;
export const PermissionTransitions = new TypedDocumentString(`
    query PermissionTransitions($status: PermissionTransitionStatus, $after: String) {
  permissionTransitions(status: $status, after: $after, first: 10) {
    nodes {
      id
      oldPermission
      newPermission
      status
      oldLastAskedAt
      usageByDay {
        day
        oldCount
        newCount
      }
      usage(oldOnly: true, first: 20) {
        nodes {
          day
          caller
          oldCount
          user {
            ...Person
          }
        }
      }
      log {
        status
        at
        roleIds
        by {
          ...Person
        }
      }
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}
fragment Person on User {
  id
  email
  displayName
}`) as unknown as TypedDocumentString<PermissionTransitionsQuery, PermissionTransitionsQueryVariables>;
export const StartPermissionTransition = new TypedDocumentString(`
    mutation StartPermissionTransition($input: StartPermissionTransitionInput!) {
  startPermissionTransition(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<StartPermissionTransitionMutation, StartPermissionTransitionMutationVariables>;
export const FinishPermissionTransition = new TypedDocumentString(`
    mutation FinishPermissionTransition($input: FinishPermissionTransitionInput!) {
  finishPermissionTransition(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<FinishPermissionTransitionMutation, FinishPermissionTransitionMutationVariables>;
export const RollBackPermissionTransition = new TypedDocumentString(`
    mutation RollBackPermissionTransition($input: RollBackPermissionTransitionInput!) {
  rollBackPermissionTransition(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RollBackPermissionTransitionMutation, RollBackPermissionTransitionMutationVariables>;
export const Appearance = new TypedDocumentString(`
    query Appearance {
  tenantSettings {
    brandColor
    logoUrl
    language
    senderName
    termsUrl
    privacyUrl
    helpUrl
    version
  }
}
    `) as unknown as TypedDocumentString<AppearanceQuery, AppearanceQueryVariables>;
export const SetTenantLogo = new TypedDocumentString(`
    mutation SetTenantLogo($input: SetTenantLogoInput!) {
  setTenantLogo(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<SetTenantLogoMutation, SetTenantLogoMutationVariables>;
export const Apis = new TypedDocumentString(`
    query Apis($after: String) {
  apis(after: $after, first: 100) {
    nodes {
      id
      name
      resource
      scopes {
        name
        description
      }
      openToAllApplications
      allTenants
      version
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}`) as unknown as TypedDocumentString<ApisQuery, ApisQueryVariables>;
export const CreateApi = new TypedDocumentString(`
    mutation CreateApi($input: CreateApiInput!) {
  createApi(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<CreateApiMutation, CreateApiMutationVariables>;
export const UpdateApi = new TypedDocumentString(`
    mutation UpdateApi($input: UpdateApiInput!) {
  updateApi(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<UpdateApiMutation, UpdateApiMutationVariables>;
export const DeleteApi = new TypedDocumentString(`
    mutation DeleteApi($input: DeleteApiInput!) {
  deleteApi(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<DeleteApiMutation, DeleteApiMutationVariables>;
export const Applications = new TypedDocumentString(`
    query Applications($type: ApplicationType, $registrations: [ApplicationRegistration!], $after: String) {
  applications(
    type: $type
    registrations: $registrations
    after: $after
    first: 100
  ) {
    nodes {
      id
      name
      type
      registration
      allTenants
      enabled
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}`) as unknown as TypedDocumentString<ApplicationsQuery, ApplicationsQueryVariables>;
export const ApplicationDetail = new TypedDocumentString(`
    query ApplicationDetail($id: ID!) {
  application(id: $id) {
    id
    clientId
    name
    description
    type
    registration
    allTenants
    issuer
    grantTypes
    redirectUris
    postLogoutRedirectUris
    backchannelLogoutUri
    homeUri
    firstParty
    jwks
    jwksUri
    allowedScopes
    allowedApis {
      resource
      scopes
    }
    allowedGroupIds
    allowedRoleIds
    secrets {
      id
      createdAt
      expiresAt
    }
    enabled
    version
  }
}
    `) as unknown as TypedDocumentString<ApplicationDetailQuery, ApplicationDetailQueryVariables>;
export const NameOfGroup = new TypedDocumentString(`
    query NameOfGroup($id: ID!) {
  group(id: $id) {
    displayName
  }
}
    `) as unknown as TypedDocumentString<NameOfGroupQuery, NameOfGroupQueryVariables>;
export const NameOfRole = new TypedDocumentString(`
    query NameOfRole($id: ID!) {
  role(id: $id) {
    name
  }
}
    `) as unknown as TypedDocumentString<NameOfRoleQuery, NameOfRoleQueryVariables>;
export const ServiceKeys = new TypedDocumentString(`
    query ServiceKeys($id: ID!) {
  application(id: $id) {
    apiKeys {
      id
      prefix
      scopes
      description
      lastUsedAt
      expiresAt
    }
  }
}
    `) as unknown as TypedDocumentString<ServiceKeysQuery, ServiceKeysQueryVariables>;
export const CreateApplication = new TypedDocumentString(`
    mutation CreateApplication($input: CreateApplicationInput!) {
  createApplication(input: $input) {
    application {
      id
    }
    clientSecret
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<CreateApplicationMutation, CreateApplicationMutationVariables>;
export const UpdateApplication = new TypedDocumentString(`
    mutation UpdateApplication($input: UpdateApplicationInput!) {
  updateApplication(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<UpdateApplicationMutation, UpdateApplicationMutationVariables>;
export const LimitApplication = new TypedDocumentString(`
    mutation LimitApplication($input: LimitApplicationInput!) {
  limitApplication(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<LimitApplicationMutation, LimitApplicationMutationVariables>;
export const DeleteApplication = new TypedDocumentString(`
    mutation DeleteApplication($input: DeleteApplicationInput!) {
  deleteApplication(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<DeleteApplicationMutation, DeleteApplicationMutationVariables>;
export const RotateApplicationSecret = new TypedDocumentString(`
    mutation RotateApplicationSecret($input: RotateApplicationSecretInput!) {
  rotateApplicationSecret(input: $input) {
    clientSecret
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RotateApplicationSecretMutation, RotateApplicationSecretMutationVariables>;
export const RevokeApplicationSecret = new TypedDocumentString(`
    mutation RevokeApplicationSecret($input: RevokeApplicationSecretInput!) {
  revokeApplicationSecret(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RevokeApplicationSecretMutation, RevokeApplicationSecretMutationVariables>;
export const CreateServiceKey = new TypedDocumentString(`
    mutation CreateServiceKey($input: CreateServiceKeyInput!) {
  createServiceKey(input: $input) {
    secret
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<CreateServiceKeyMutation, CreateServiceKeyMutationVariables>;
export const AuditLog = new TypedDocumentString(`
    query AuditLog($filter: AuditFilter, $after: String) {
  auditLog(filter: $filter, after: $after) {
    nodes {
      id
      occurredAt
      action
      phrases {
        text
        id
      }
      actorId
      targetId
      network
      userAgent
      requestId
      data
      position
      hash
      state
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}`) as unknown as TypedDocumentString<AuditLogQuery, AuditLogQueryVariables>;
export const AuditLogCsv = new TypedDocumentString(`
    query AuditLogCsv($filter: AuditFilter, $after: String) {
  auditLogCsv(filter: $filter, after: $after) {
    csv
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}`) as unknown as TypedDocumentString<AuditLogCsvQuery, AuditLogCsvQueryVariables>;
export const AuditVerification = new TypedDocumentString(`
    query AuditVerification {
  auditVerification {
    intact
    records
    anchoredAt
    checkedAt
    fault {
      message
    }
  }
}
    `) as unknown as TypedDocumentString<AuditVerificationQuery, AuditVerificationQueryVariables>;
export const ApiKeys = new TypedDocumentString(`
    query ApiKeys($after: String) {
  apiKeys(after: $after, first: 100) {
    nodes {
      id
      prefix
      scopes
      description
      lastUsedAt
      expiresAt
      revokedAt
      replacedById
      application {
        name
      }
      user {
        ...Person
      }
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}
fragment Person on User {
  id
  email
  displayName
}`) as unknown as TypedDocumentString<ApiKeysQuery, ApiKeysQueryVariables>;
export const CreateApiKey = new TypedDocumentString(`
    mutation CreateApiKey($input: CreateApiKeyInput!) {
  createApiKey(input: $input) {
    secret
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<CreateApiKeyMutation, CreateApiKeyMutationVariables>;
export const RotateApiKey = new TypedDocumentString(`
    mutation RotateApiKey($input: RotateApiKeyInput!) {
  rotateApiKey(input: $input) {
    secret
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RotateApiKeyMutation, RotateApiKeyMutationVariables>;
export const RevokeApiKey = new TypedDocumentString(`
    mutation RevokeApiKey($input: RevokeApiKeyInput!) {
  revokeApiKey(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RevokeApiKeyMutation, RevokeApiKeyMutationVariables>;
export const DisconnectDirectory = new TypedDocumentString(`
    mutation DisconnectDirectory {
  disconnectDirectory {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<DisconnectDirectoryMutation, DisconnectDirectoryMutationVariables>;
export const SsoSetup = new TypedDocumentString(`
    query SsoSetup {
  ssoConnections {
    id
    name
    protocol
    status
    linkCount
    warning
  }
  ssoDomains {
    domain
    recordName
    recordValue
    verifiedAt
  }
  ssoPolicy {
    requiredFor
    breakGlassUserIds
  }
}
    `) as unknown as TypedDocumentString<SsoSetupQuery, SsoSetupQueryVariables>;
export const SsoConnection = new TypedDocumentString(`
    query SsoConnection($id: ID!) {
  ssoConnection(id: $id) {
    id
    name
    protocol
    status
    callbackUrl
    domains
    listed
    newUsers
    trustMfa
    subjectClaim
    linkCount
    warning
    version
    oidc {
      discoveryUrl
      preset
      issuer
      clientId
      scopes
      directories
    }
    saml {
      refuseWeakAlgorithms
      entityId
      metadataUrl
      issuer
      providerInitiatedUri
      certificates {
        fingerprint
        expiresAt
        pem
      }
      providerCertificates {
        fingerprint
        expiresAt
      }
    }
    profileClaims {
      field
      claim
    }
    accessRules {
      claim
      value
      groupId
      roleId
      workspaceId
    }
  }
  ssoDomains {
    domain
  }
}
    `) as unknown as TypedDocumentString<SsoConnectionQuery, SsoConnectionQueryVariables>;
export const SsoTest = new TypedDocumentString(`
    query SsoTest($id: ID!) {
  ssoTest(id: $id) {
    status
    findings {
      level
      message
    }
    received
  }
}
    `) as unknown as TypedDocumentString<SsoTestQuery, SsoTestQueryVariables>;
export const PersonById = new TypedDocumentString(`
    query PersonById($id: ID!) {
  user(id: $id) {
    ...Person
  }
}
    fragment Person on User {
  id
  email
  displayName
}`) as unknown as TypedDocumentString<PersonByIdQuery, PersonByIdQueryVariables>;
export const GroupName = new TypedDocumentString(`
    query GroupName($id: ID!) {
  group(id: $id) {
    displayName
  }
}
    `) as unknown as TypedDocumentString<GroupNameQuery, GroupNameQueryVariables>;
export const RoleName = new TypedDocumentString(`
    query RoleName($id: ID!) {
  role(id: $id) {
    name
  }
}
    `) as unknown as TypedDocumentString<RoleNameQuery, RoleNameQueryVariables>;
export const CreateSsoConnection = new TypedDocumentString(`
    mutation CreateSsoConnection($input: CreateSsoConnectionInput!) {
  createSsoConnection(input: $input) {
    connection {
      id
    }
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<CreateSsoConnectionMutation, CreateSsoConnectionMutationVariables>;
export const TestSsoConnection = new TypedDocumentString(`
    mutation TestSsoConnection($input: TestSsoConnectionInput!) {
  testSsoConnection(input: $input) {
    test {
      id
    }
    url
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<TestSsoConnectionMutation, TestSsoConnectionMutationVariables>;
export const UpdateSsoConnection = new TypedDocumentString(`
    mutation UpdateSsoConnection($input: UpdateSsoConnectionInput!) {
  updateSsoConnection(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<UpdateSsoConnectionMutation, UpdateSsoConnectionMutationVariables>;
export const RetireSsoConnection = new TypedDocumentString(`
    mutation RetireSsoConnection($input: RetireSsoConnectionInput!) {
  retireSsoConnection(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RetireSsoConnectionMutation, RetireSsoConnectionMutationVariables>;
export const DeleteSsoConnection = new TypedDocumentString(`
    mutation DeleteSsoConnection($input: DeleteSsoConnectionInput!) {
  deleteSsoConnection(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<DeleteSsoConnectionMutation, DeleteSsoConnectionMutationVariables>;
export const AddSsoCertificate = new TypedDocumentString(`
    mutation AddSsoCertificate($input: AddSsoCertificateInput!) {
  addSsoCertificate(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<AddSsoCertificateMutation, AddSsoCertificateMutationVariables>;
export const RemoveSsoCertificate = new TypedDocumentString(`
    mutation RemoveSsoCertificate($input: RemoveSsoCertificateInput!) {
  removeSsoCertificate(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RemoveSsoCertificateMutation, RemoveSsoCertificateMutationVariables>;
export const AddSsoDomain = new TypedDocumentString(`
    mutation AddSsoDomain($input: AddSsoDomainInput!) {
  addSsoDomain(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<AddSsoDomainMutation, AddSsoDomainMutationVariables>;
export const VerifySsoDomain = new TypedDocumentString(`
    mutation VerifySsoDomain($input: VerifySsoDomainInput!) {
  verifySsoDomain(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<VerifySsoDomainMutation, VerifySsoDomainMutationVariables>;
export const RemoveSsoDomain = new TypedDocumentString(`
    mutation RemoveSsoDomain($input: RemoveSsoDomainInput!) {
  removeSsoDomain(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RemoveSsoDomainMutation, RemoveSsoDomainMutationVariables>;
export const SetSsoPolicy = new TypedDocumentString(`
    mutation SetSsoPolicy($input: SetSsoPolicyInput!) {
  setSsoPolicy(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<SetSsoPolicyMutation, SetSsoPolicyMutationVariables>;
export const Webhooks = new TypedDocumentString(`
    query Webhooks {
  webhooks {
    ...Hook
  }
}
    fragment Hook on Webhook {
  id
  url
  description
  types
  enabled
  lastDeliveredAt
  failures {
    eventId
    eventType
    attempts
    reason
    retryAt
  }
}`) as unknown as TypedDocumentString<WebhooksQuery, WebhooksQueryVariables>;
export const WebhookDeliveries = new TypedDocumentString(`
    query WebhookDeliveries {
  webhooks {
    ...Hook
    deliveries {
      id
      eventId
      eventType
      attempt
      failure
      attemptedAt
    }
  }
}
    fragment Hook on Webhook {
  id
  url
  description
  types
  enabled
  lastDeliveredAt
  failures {
    eventId
    eventType
    attempts
    reason
    retryAt
  }
}`) as unknown as TypedDocumentString<WebhookDeliveriesQuery, WebhookDeliveriesQueryVariables>;
export const EventTypes = new TypedDocumentString(`
    query EventTypes {
  eventTypes
}
    `) as unknown as TypedDocumentString<EventTypesQuery, EventTypesQueryVariables>;
export const CreateWebhook = new TypedDocumentString(`
    mutation CreateWebhook($input: CreateWebhookInput!) {
  createWebhook(input: $input) {
    secret
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<CreateWebhookMutation, CreateWebhookMutationVariables>;
export const RotateWebhookSecret = new TypedDocumentString(`
    mutation RotateWebhookSecret($input: RotateWebhookSecretInput!) {
  rotateWebhookSecret(input: $input) {
    secret
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RotateWebhookSecretMutation, RotateWebhookSecretMutationVariables>;
export const UpdateWebhook = new TypedDocumentString(`
    mutation UpdateWebhook($input: UpdateWebhookInput!) {
  updateWebhook(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<UpdateWebhookMutation, UpdateWebhookMutationVariables>;
export const ReplayWebhook = new TypedDocumentString(`
    mutation ReplayWebhook($input: ReplayWebhookInput!) {
  replayWebhook(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<ReplayWebhookMutation, ReplayWebhookMutationVariables>;
export const DeleteWebhook = new TypedDocumentString(`
    mutation DeleteWebhook($input: DeleteWebhookInput!) {
  deleteWebhook(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<DeleteWebhookMutation, DeleteWebhookMutationVariables>;
export const ConsoleTenant = new TypedDocumentString(`
    query ConsoleTenant {
  tenant {
    id
    slug
    name
  }
}
    `) as unknown as TypedDocumentString<ConsoleTenantQuery, ConsoleTenantQueryVariables>;
export const FindUsers = new TypedDocumentString(`
    query FindUsers($search: String) {
  users(search: $search, first: 20) {
    nodes {
      ...Person
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}
fragment Person on User {
  id
  email
  displayName
}`) as unknown as TypedDocumentString<FindUsersQuery, FindUsersQueryVariables>;
export const FindGroups = new TypedDocumentString(`
    query FindGroups($search: String) {
  groups(search: $search, first: 20) {
    nodes {
      id
      displayName
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}`) as unknown as TypedDocumentString<FindGroupsQuery, FindGroupsQueryVariables>;
export const FindRoles = new TypedDocumentString(`
    query FindRoles($search: String) {
  roles(search: $search, first: 20) {
    nodes {
      id
      name
      description
      isBuiltIn
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}`) as unknown as TypedDocumentString<FindRolesQuery, FindRolesQueryVariables>;
export const FindWorkspaces = new TypedDocumentString(`
    query FindWorkspaces($search: String) {
  workspaces(search: $search, first: 20) {
    nodes {
      id
      name
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}`) as unknown as TypedDocumentString<FindWorkspacesQuery, FindWorkspacesQueryVariables>;
export const KnownPermissions = new TypedDocumentString(`
    query KnownPermissions {
  permissions {
    name
    description
    grantable
    isDeclared
    applicationName
  }
}
    `) as unknown as TypedDocumentString<KnownPermissionsQuery, KnownPermissionsQueryVariables>;
export const Tenants = new TypedDocumentString(`
    query Tenants($search: String, $status: TenantStatus, $after: String) {
  tenants(search: $search, status: $status, after: $after) {
    nodes {
      id
      slug
      name
      status
      tier
      storageMode
      createdAt
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}`) as unknown as TypedDocumentString<TenantsQuery, TenantsQueryVariables>;
export const TenantDetail = new TypedDocumentString(`
    query TenantDetail($id: ID!) {
  tenant(id: $id) {
    id
    slug
    name
    status
    tier
    features
    storageMode
    cluster
    region
    purgeAfter
    createdAt
    version
    provisioningSteps {
      name
      status
      attempts
      error
      finishedAt
    }
    lastMove {
      step
      error
      finishedAt
    }
  }
}
    `) as unknown as TypedDocumentString<TenantDetailQuery, TenantDetailQueryVariables>;
export const TenantHealth = new TypedDocumentString(`
    query TenantHealth($id: ID!) {
  tenant(id: $id) {
    health {
      healthy
      reachable
      latencyMs
      lastMigration
      pendingMigrations
      writesPaused
      error
    }
  }
}
    `) as unknown as TypedDocumentString<TenantHealthQuery, TenantHealthQueryVariables>;
export const TenantUsage = new TypedDocumentString(`
    query TenantUsage($id: ID!) {
  tenant(id: $id) {
    quotas {
      ...Usage
    }
  }
}
    fragment Usage on Quota {
  resource
  used
  limit
}`) as unknown as TypedDocumentString<TenantUsageQuery, TenantUsageQueryVariables>;
export const Tiers = new TypedDocumentString(`
    query Tiers {
  tiers {
    name
    users
    apiKeys
    applications
    devices
    requestsPerMinute
  }
  tenantDefaults {
    tier
  }
}
    `) as unknown as TypedDocumentString<TiersQuery, TiersQueryVariables>;
export const StorageOptions = new TypedDocumentString(`
    query StorageOptions {
  storageOptions {
    modes
    clusters {
      name
      region
    }
  }
}
    `) as unknown as TypedDocumentString<StorageOptionsQuery, StorageOptionsQueryVariables>;
export const CreateTenant = new TypedDocumentString(`
    mutation CreateTenant($input: CreateTenantInput!) {
  createTenant(input: $input) {
    tenant {
      id
    }
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<CreateTenantMutation, CreateTenantMutationVariables>;
export const RetryProvisioning = new TypedDocumentString(`
    mutation RetryProvisioning($input: RetryProvisioningInput!) {
  retryProvisioning(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RetryProvisioningMutation, RetryProvisioningMutationVariables>;
export const UpdateTenant = new TypedDocumentString(`
    mutation UpdateTenant($input: UpdateTenantInput!) {
  updateTenant(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<UpdateTenantMutation, UpdateTenantMutationVariables>;
export const SuspendTenant = new TypedDocumentString(`
    mutation SuspendTenant($input: SuspendTenantInput!) {
  suspendTenant(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<SuspendTenantMutation, SuspendTenantMutationVariables>;
export const ActivateTenant = new TypedDocumentString(`
    mutation ActivateTenant($input: ActivateTenantInput!) {
  activateTenant(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<ActivateTenantMutation, ActivateTenantMutationVariables>;
export const ArchiveTenant = new TypedDocumentString(`
    mutation ArchiveTenant($input: ArchiveTenantInput!) {
  archiveTenant(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<ArchiveTenantMutation, ArchiveTenantMutationVariables>;
export const DeleteTenant = new TypedDocumentString(`
    mutation DeleteTenant($input: DeleteTenantInput!) {
  deleteTenant(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<DeleteTenantMutation, DeleteTenantMutationVariables>;
export const MoveTenant = new TypedDocumentString(`
    mutation MoveTenant($input: MoveTenantInput!) {
  moveTenant(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<MoveTenantMutation, MoveTenantMutationVariables>;
export const SaveTier = new TypedDocumentString(`
    mutation SaveTier($input: SaveTierInput!) {
  saveTier(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<SaveTierMutation, SaveTierMutationVariables>;
export const RegisteredServices = new TypedDocumentString(`
    query RegisteredServices {
  services {
    name
    url
    required
    version
    databaseRole
    features
  }
}
    `) as unknown as TypedDocumentString<RegisteredServicesQuery, RegisteredServicesQueryVariables>;
export const RegisterService = new TypedDocumentString(`
    mutation RegisterService($input: RegisterServiceInput!) {
  registerService(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RegisterServiceMutation, RegisterServiceMutationVariables>;
export const RemoveService = new TypedDocumentString(`
    mutation RemoveService($input: RemoveServiceInput!) {
  removeService(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RemoveServiceMutation, RemoveServiceMutationVariables>;
export const CreateUserWithUsername = new TypedDocumentString(`
    mutation CreateUserWithUsername($input: CreateUserWithUsernameInput!) {
  createUserWithUsername(input: $input) {
    user {
      id
    }
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<CreateUserWithUsernameMutation, CreateUserWithUsernameMutationVariables>;
export const IssueSetupCode = new TypedDocumentString(`
    mutation IssueSetupCode($input: IssueSetupCodeInput!) {
  issueSetupCode(input: $input) {
    code
    url
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<IssueSetupCodeMutation, IssueSetupCodeMutationVariables>;
export const InviteUsers = new TypedDocumentString(`
    mutation InviteUsers($input: InviteUsersInput!) {
  inviteUsers(input: $input) {
    failures {
      index
      message
    }
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<InviteUsersMutation, InviteUsersMutationVariables>;
export const ActOnUsers = new TypedDocumentString(`
    mutation ActOnUsers($input: ActOnUsersInput!) {
  actOnUsers(input: $input) {
    failures {
      index
      message
    }
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<ActOnUsersMutation, ActOnUsersMutationVariables>;
export const MoveSsoLink = new TypedDocumentString(`
    mutation MoveSsoLink($input: MoveSsoLinkInput!) {
  moveSsoLink(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<MoveSsoLinkMutation, MoveSsoLinkMutationVariables>;
export const LikelyDuplicates = new TypedDocumentString(`
    query LikelyDuplicates {
  likelyDuplicates {
    linkId
    isMoving
    duplicate {
      ...UserRow
    }
    provisioned {
      ...UserRow
    }
  }
}
    fragment Person on User {
  id
  email
  displayName
}
fragment UserRow on User {
  ...Person
  status
  type
  jobTitle
  department
  lastLoginAt
}`) as unknown as TypedDocumentString<LikelyDuplicatesQuery, LikelyDuplicatesQueryVariables>;
export const VouchForAccounts = new TypedDocumentString(`
    mutation VouchForAccounts($input: VouchForAccountsInput!) {
  vouchForAccounts(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<VouchForAccountsMutation, VouchForAccountsMutationVariables>;
export const ImportBatches = new TypedDocumentString(`
    query ImportBatches($after: String) {
  importBatches(after: $after, first: 10) {
    nodes {
      id
      source
      status
      created
      createdAt
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}`) as unknown as TypedDocumentString<ImportBatchesQuery, ImportBatchesQueryVariables>;
export const ImportBatch = new TypedDocumentString(`
    query ImportBatch($id: ID!) {
  importBatch(id: $id) {
    id
    source
    status
    rows
    processed
    created
    skipped
    rejected
    createdAt
    adoption {
      users
      signedIn
      waiting
      deactivated
      uninvited
      mailQueued
    }
  }
}
    `) as unknown as TypedDocumentString<ImportBatchQuery, ImportBatchQueryVariables>;
export const SendImportInvitations = new TypedDocumentString(`
    mutation SendImportInvitations($input: SendImportInvitationsInput!) {
  sendImportInvitations(input: $input) {
    count
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<SendImportInvitationsMutation, SendImportInvitationsMutationVariables>;
export const SendImportReminders = new TypedDocumentString(`
    mutation SendImportReminders($input: SendImportRemindersInput!) {
  sendImportReminders(input: $input) {
    count
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<SendImportRemindersMutation, SendImportRemindersMutationVariables>;
export const StopImportMail = new TypedDocumentString(`
    mutation StopImportMail($input: StopImportMailInput!) {
  stopImportMail(input: $input) {
    count
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<StopImportMailMutation, StopImportMailMutationVariables>;
export const DeactivateImportedUsers = new TypedDocumentString(`
    mutation DeactivateImportedUsers($input: DeactivateImportedUsersInput!) {
  deactivateImportedUsers(input: $input) {
    count
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<DeactivateImportedUsersMutation, DeactivateImportedUsersMutationVariables>;
export const UndoImport = new TypedDocumentString(`
    mutation UndoImport($input: UndoImportInput!) {
  undoImport(input: $input) {
    count
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<UndoImportMutation, UndoImportMutationVariables>;
export const RoleNames = new TypedDocumentString(`
    query RoleNames($after: String) {
  roles(first: 100, after: $after) {
    nodes {
      name
      isBuiltIn
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}`) as unknown as TypedDocumentString<RoleNamesQuery, RoleNamesQueryVariables>;
export const Users = new TypedDocumentString(`
    query Users($search: String, $status: UserStatus, $after: String) {
  users(search: $search, status: $status, after: $after) {
    nodes {
      ...UserRow
      roles {
        name
      }
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}
fragment Person on User {
  id
  email
  displayName
}
fragment UserRow on User {
  ...Person
  status
  type
  jobTitle
  department
  lastLoginAt
}`) as unknown as TypedDocumentString<UsersQuery, UsersQueryVariables>;
export const UserDetail = new TypedDocumentString(`
    query UserDetail($id: ID!) {
  user(id: $id) {
    ...UserRow
    version
    source
    username
    sponsorIds
    createdAt
    lockedUntil
    givenName
    surname
    officeLocation
    businessPhones
    mobilePhone
    preferredLanguage
    employeeId
    employeeType
    city
    state
    country
    factors {
      ...FactorRow
    }
  }
}
    fragment FactorRow on Factor {
  id
  kind
  label
  outdated
  remainingCodes
  createdAt
  lastUsedAt
}
fragment Person on User {
  id
  email
  displayName
}
fragment UserRow on User {
  ...Person
  status
  type
  jobTitle
  department
  lastLoginAt
}`) as unknown as TypedDocumentString<UserDetailQuery, UserDetailQueryVariables>;
export const UserGroups = new TypedDocumentString(`
    query UserGroups($id: ID!, $after: String) {
  user(id: $id) {
    groups(after: $after) {
      nodes {
        ...GroupRow
      }
      pageInfo {
        ...More
      }
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}
fragment GroupRow on Group {
  id
  displayName
  description
  membershipMode
  source
  isActive
  memberCount
}`) as unknown as TypedDocumentString<UserGroupsQuery, UserGroupsQueryVariables>;
export const Invitations = new TypedDocumentString(`
    query Invitations($status: InvitationStatus, $after: String) {
  invitations(status: $status, after: $after) {
    nodes {
      id
      email
      status
      sentAt
      expiresAt
      user {
        ...Person
      }
      roles {
        name
      }
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}
fragment Person on User {
  id
  email
  displayName
}`) as unknown as TypedDocumentString<InvitationsQuery, InvitationsQueryVariables>;
export const Groups = new TypedDocumentString(`
    query Groups($search: String, $after: String) {
  groups(search: $search, after: $after) {
    nodes {
      ...GroupRow
    }
    pageInfo {
      ...More
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}
fragment GroupRow on Group {
  id
  displayName
  description
  membershipMode
  source
  isActive
  memberCount
}`) as unknown as TypedDocumentString<GroupsQuery, GroupsQueryVariables>;
export const GroupDetail = new TypedDocumentString(`
    query GroupDetail($id: ID!) {
  group(id: $id) {
    ...GroupRow
    rule
    version
  }
}
    fragment GroupRow on Group {
  id
  displayName
  description
  membershipMode
  source
  isActive
  memberCount
}`) as unknown as TypedDocumentString<GroupDetailQuery, GroupDetailQueryVariables>;
export const GroupMembers = new TypedDocumentString(`
    query GroupMembers($id: ID!, $search: String, $after: String) {
  group(id: $id) {
    members(search: $search, after: $after) {
      nodes {
        ...UserRow
      }
      pageInfo {
        ...More
      }
    }
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}
fragment Person on User {
  id
  email
  displayName
}
fragment UserRow on User {
  ...Person
  status
  type
  jobTitle
  department
  lastLoginAt
}`) as unknown as TypedDocumentString<GroupMembersQuery, GroupMembersQueryVariables>;
export const RulePreview = new TypedDocumentString(`
    query RulePreview($rule: JSON!, $groupId: ID) {
  previewGroupRule(rule: $rule, groupId: $groupId, first: 5) {
    matching
    joining
    leaving
    users {
      nodes {
        ...Person
      }
    }
  }
}
    fragment Person on User {
  id
  email
  displayName
}`) as unknown as TypedDocumentString<RulePreviewQuery, RulePreviewQueryVariables>;
export const CreateGroup = new TypedDocumentString(`
    mutation CreateGroup($input: CreateGroupInput!) {
  createGroup(input: $input) {
    group {
      id
    }
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<CreateGroupMutation, CreateGroupMutationVariables>;
export const UpdateUser = new TypedDocumentString(`
    mutation UpdateUser($input: UpdateUserInput!) {
  updateUser(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<UpdateUserMutation, UpdateUserMutationVariables>;
export const DisableUser = new TypedDocumentString(`
    mutation DisableUser($input: DisableUserInput!) {
  disableUser(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<DisableUserMutation, DisableUserMutationVariables>;
export const EnableUser = new TypedDocumentString(`
    mutation EnableUser($input: EnableUserInput!) {
  enableUser(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<EnableUserMutation, EnableUserMutationVariables>;
export const LockUser = new TypedDocumentString(`
    mutation LockUser($input: LockUserInput!) {
  lockUser(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<LockUserMutation, LockUserMutationVariables>;
export const UnlockUser = new TypedDocumentString(`
    mutation UnlockUser($input: UnlockUserInput!) {
  unlockUser(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<UnlockUserMutation, UnlockUserMutationVariables>;
export const ResetFactors = new TypedDocumentString(`
    mutation ResetFactors($input: ResetFactorsInput!) {
  resetFactors(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<ResetFactorsMutation, ResetFactorsMutationVariables>;
export const InviteUser = new TypedDocumentString(`
    mutation InviteUser($input: InviteUserInput!) {
  inviteUser(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<InviteUserMutation, InviteUserMutationVariables>;
export const ResendInvitation = new TypedDocumentString(`
    mutation ResendInvitation($input: ResendInvitationInput!) {
  resendInvitation(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<ResendInvitationMutation, ResendInvitationMutationVariables>;
export const CancelInvitation = new TypedDocumentString(`
    mutation CancelInvitation($input: CancelInvitationInput!) {
  cancelInvitation(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<CancelInvitationMutation, CancelInvitationMutationVariables>;
export const UpdateGroup = new TypedDocumentString(`
    mutation UpdateGroup($input: UpdateGroupInput!) {
  updateGroup(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<UpdateGroupMutation, UpdateGroupMutationVariables>;
export const DeleteGroup = new TypedDocumentString(`
    mutation DeleteGroup($input: DeleteGroupInput!) {
  deleteGroup(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<DeleteGroupMutation, DeleteGroupMutationVariables>;
export const AddGroupMembers = new TypedDocumentString(`
    mutation AddGroupMembers($input: AddGroupMembersInput!) {
  addGroupMembers(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<AddGroupMembersMutation, AddGroupMembersMutationVariables>;
export const RemoveGroupMembers = new TypedDocumentString(`
    mutation RemoveGroupMembers($input: RemoveGroupMembersInput!) {
  removeGroupMembers(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RemoveGroupMembersMutation, RemoveGroupMembersMutationVariables>;
export const FirstSteps = new TypedDocumentString(`
    query FirstSteps($settings: Boolean!, $people: Boolean!, $roles: Boolean!, $sso: Boolean!, $applications: Boolean!) {
  tenantSettings @include(if: $settings) {
    brandColor
    logoUrl
    mfaRequiredFor
  }
  users(first: 2) @include(if: $people) {
    nodes {
      id
    }
  }
  roleAssignments(first: 100) @include(if: $roles) {
    nodes {
      role {
        isBuiltIn
      }
    }
    pageInfo {
      ...More
    }
  }
  applications(first: 1, registrations: [ADMINISTRATOR, OPERATOR]) @include(if: $applications) {
    nodes {
      id
    }
  }
  ssoConnections @include(if: $sso) {
    status
  }
}
    fragment More on PageInfo {
  hasNextPage
  endCursor
}`) as unknown as TypedDocumentString<FirstStepsQuery, FirstStepsQueryVariables>;
export const Figures = new TypedDocumentString(`
    query Figures($days: Int!) {
  signInFunnel(days: $days) {
    day
    failed
    succeeded
    withMfa
    users
  }
  mfaAdoption {
    userType
    users
    enrolled
    withTotp
    withPasskey
  }
}
    `) as unknown as TypedDocumentString<FiguresQuery, FiguresQueryVariables>;
export const Settings = new TypedDocumentString(`
    query Settings {
  tenantSettings {
    allowedMethods
    mfaRequiredFor
    offlineCertificateHours
    offlineGraceHours
    allowRegistration
    allowClientRegistration
    allowClientMetadataDocuments
    passwordMinLength
    redirectUris
    refreshGraceSeconds
    sessionLifetimeSeconds
    sessionIdleSeconds
    maxSessionsPerUser
    staySignedIn
    version
  }
  tenant {
    slug
    quotas {
      ...Usage
    }
  }
}
    fragment Usage on Quota {
  resource
  used
  limit
}`) as unknown as TypedDocumentString<SettingsQuery, SettingsQueryVariables>;
export const UpdateTenantSettings = new TypedDocumentString(`
    mutation UpdateTenantSettings($input: UpdateTenantSettingsInput!) {
  updateTenantSettings(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<UpdateTenantSettingsMutation, UpdateTenantSettingsMutationVariables>;
export const CompleteMfa = new TypedDocumentString(`
    mutation CompleteMfa($input: CompleteMfaInput!) {
  completeMfa(input: $input) {
    ...Outcome
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}
fragment PageTokens on SessionTokens {
  accessToken
  refreshToken
  expiresIn
  recognition
}
fragment PageChallenge on SignInChallenge {
  token
  kind
  methods
}
fragment Outcome on SignInPayload {
  tokens {
    ...PageTokens
  }
  challenge {
    ...PageChallenge
  }
  error {
    ...Failure
  }
}`) as unknown as TypedDocumentString<CompleteMfaMutation, CompleteMfaMutationVariables>;
export const CompleteMfaWithPasskey = new TypedDocumentString(`
    mutation CompleteMfaWithPasskey($input: CompleteMfaWithPasskeyInput!) {
  completeMfaWithPasskey(input: $input) {
    ...Outcome
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}
fragment PageTokens on SessionTokens {
  accessToken
  refreshToken
  expiresIn
  recognition
}
fragment PageChallenge on SignInChallenge {
  token
  kind
  methods
}
fragment Outcome on SignInPayload {
  tokens {
    ...PageTokens
  }
  challenge {
    ...PageChallenge
  }
  error {
    ...Failure
  }
}`) as unknown as TypedDocumentString<CompleteMfaWithPasskeyMutation, CompleteMfaWithPasskeyMutationVariables>;
export const ChangePasswordAtSignIn = new TypedDocumentString(`
    mutation ChangePasswordAtSignIn($input: ChangePasswordAtSignInInput!) {
  changePasswordAtSignIn(input: $input) {
    ...Outcome
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}
fragment PageTokens on SessionTokens {
  accessToken
  refreshToken
  expiresIn
  recognition
}
fragment PageChallenge on SignInChallenge {
  token
  kind
  methods
}
fragment Outcome on SignInPayload {
  tokens {
    ...PageTokens
  }
  challenge {
    ...PageChallenge
  }
  error {
    ...Failure
  }
}`) as unknown as TypedDocumentString<ChangePasswordAtSignInMutation, ChangePasswordAtSignInMutationVariables>;
export const StepUp = new TypedDocumentString(`
    mutation StepUp($input: StepUpInput!) {
  stepUp(input: $input) {
    ...Outcome
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}
fragment PageTokens on SessionTokens {
  accessToken
  refreshToken
  expiresIn
  recognition
}
fragment PageChallenge on SignInChallenge {
  token
  kind
  methods
}
fragment Outcome on SignInPayload {
  tokens {
    ...PageTokens
  }
  challenge {
    ...PageChallenge
  }
  error {
    ...Failure
  }
}`) as unknown as TypedDocumentString<StepUpMutation, StepUpMutationVariables>;
export const BeginPasskeyMfa = new TypedDocumentString(`
    mutation BeginPasskeyMfa($input: BeginPasskeyMfaInput!) {
  beginPasskeyMfa(input: $input) {
    options
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<BeginPasskeyMfaMutation, BeginPasskeyMfaMutationVariables>;
export const EnrollPasskeyAtSignIn = new TypedDocumentString(`
    mutation EnrollPasskeyAtSignIn($input: EnrollPasskeyAtSignInInput!) {
  enrollPasskeyAtSignIn(input: $input) {
    options
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<EnrollPasskeyAtSignInMutation, EnrollPasskeyAtSignInMutationVariables>;
export const EnrollTotpAtSignIn = new TypedDocumentString(`
    mutation EnrollTotpAtSignIn($input: EnrollTotpAtSignInInput!) {
  enrollTotpAtSignIn(input: $input) {
    secret
    otpauthUri
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<EnrollTotpAtSignInMutation, EnrollTotpAtSignInMutationVariables>;
export const ConfirmTotpAtSignIn = new TypedDocumentString(`
    mutation ConfirmTotpAtSignIn($input: ConfirmTotpAtSignInInput!) {
  confirmTotpAtSignIn(input: $input) {
    recoveryCodes
    tokens {
      ...PageTokens
    }
    challenge {
      ...PageChallenge
    }
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}
fragment PageTokens on SessionTokens {
  accessToken
  refreshToken
  expiresIn
  recognition
}
fragment PageChallenge on SignInChallenge {
  token
  kind
  methods
}`) as unknown as TypedDocumentString<ConfirmTotpAtSignInMutation, ConfirmTotpAtSignInMutationVariables>;
export const ConfirmPasskeyAtSignIn = new TypedDocumentString(`
    mutation ConfirmPasskeyAtSignIn($input: ConfirmPasskeyAtSignInInput!) {
  confirmPasskeyAtSignIn(input: $input) {
    recoveryCodes
    tokens {
      ...PageTokens
    }
    challenge {
      ...PageChallenge
    }
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}
fragment PageTokens on SessionTokens {
  accessToken
  refreshToken
  expiresIn
  recognition
}
fragment PageChallenge on SignInChallenge {
  token
  kind
  methods
}`) as unknown as TypedDocumentString<ConfirmPasskeyAtSignInMutation, ConfirmPasskeyAtSignInMutationVariables>;
export const BeginPasskeyStepUp = new TypedDocumentString(`
    mutation BeginPasskeyStepUp {
  beginPasskeyStepUp {
    options
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<BeginPasskeyStepUpMutation, BeginPasskeyStepUpMutationVariables>;
export const Logout = new TypedDocumentString(`
    mutation Logout {
  logout {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<LogoutMutation, LogoutMutationVariables>;
export const StepUpMethods = new TypedDocumentString(`
    query StepUpMethods {
  stepUpMethods
}
    `) as unknown as TypedDocumentString<StepUpMethodsQuery, StepUpMethodsQueryVariables>;
export const Viewer = new TypedDocumentString(`
    query Viewer($questions: [DecideInput!]!) {
  me {
    ...Person
    type
    chosenLocale
    preferredLanguage
  }
  decideMany(inputs: $questions) {
    allowed
  }
}
    fragment Person on User {
  id
  email
  displayName
}`) as unknown as TypedDocumentString<ViewerQuery, ViewerQueryVariables>;
export const Heartbeat = new TypedDocumentString(`
    query Heartbeat {
  me {
    id
  }
}
    `) as unknown as TypedDocumentString<HeartbeatQuery, HeartbeatQueryVariables>;
export const ConsentRequest = new TypedDocumentString(`
    query ConsentRequest($authorization: String!) {
  me {
    email
  }
  consentRequest(authorization: $authorization) {
    ...Consent
  }
}
    fragment Consent on ConsentRequest {
  applicationName
  isSelfRegistered
  publisher
  returnsTo
  apiNames
  scopes {
    name
    description
  }
}`) as unknown as TypedDocumentString<ConsentRequestQuery, ConsentRequestQueryVariables>;
export const AnswerConsent = new TypedDocumentString(`
    mutation AnswerConsent($input: AnswerConsentInput!) {
  answerConsent(input: $input) {
    authorization
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<AnswerConsentMutation, AnswerConsentMutationVariables>;
export const DeviceRequest = new TypedDocumentString(`
    query DeviceRequest($userCode: String!) {
  deviceRequest(userCode: $userCode) {
    ...Consent
  }
}
    fragment Consent on ConsentRequest {
  applicationName
  isSelfRegistered
  publisher
  returnsTo
  apiNames
  scopes {
    name
    description
  }
}`) as unknown as TypedDocumentString<DeviceRequestQuery, DeviceRequestQueryVariables>;
export const AnswerDeviceRequest = new TypedDocumentString(`
    mutation AnswerDeviceRequest($input: AnswerDeviceRequestInput!) {
  answerDeviceRequest(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<AnswerDeviceRequestMutation, AnswerDeviceRequestMutationVariables>;
export const TenantOptions = new TypedDocumentString(`
    query TenantOptions($tenant: String!) {
  signInOptions(tenant: $tenant) {
    tenantName
    brandColor
    logoUrl
    termsUrl
    privacyUrl
    helpUrl
    methods
    allowRegistration
    passwordMinLength
  }
}
    `) as unknown as TypedDocumentString<TenantOptionsQuery, TenantOptionsQueryVariables>;
export const RedirectAllowed = new TypedDocumentString(`
    query RedirectAllowed($tenant: String!, $redirectUri: String!) {
  isRedirectUriAllowed(tenant: $tenant, redirectUri: $redirectUri)
}
    `) as unknown as TypedDocumentString<RedirectAllowedQuery, RedirectAllowedQueryVariables>;
export const SsoOptions = new TypedDocumentString(`
    query SsoOptions($tenant: String!, $email: String) {
  ssoOptions(tenant: $tenant, email: $email) {
    id
    name
    startUrl
    required
  }
}
    `) as unknown as TypedDocumentString<SsoOptionsQuery, SsoOptionsQueryVariables>;
export const PendingLink = new TypedDocumentString(`
    query PendingLink($link: String!, $codeVerifier: String!) {
  pendingSsoLink(link: $link, codeVerifier: $codeVerifier) {
    connectionName
    email
  }
}
    `) as unknown as TypedDocumentString<PendingLinkQuery, PendingLinkQueryVariables>;
export const Login = new TypedDocumentString(`
    mutation Login($input: LoginInput!) {
  login(input: $input) {
    ...Outcome
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}
fragment PageTokens on SessionTokens {
  accessToken
  refreshToken
  expiresIn
  recognition
}
fragment PageChallenge on SignInChallenge {
  token
  kind
  methods
}
fragment Outcome on SignInPayload {
  tokens {
    ...PageTokens
  }
  challenge {
    ...PageChallenge
  }
  error {
    ...Failure
  }
}`) as unknown as TypedDocumentString<LoginMutation, LoginMutationVariables>;
export const LoginWithPasskey = new TypedDocumentString(`
    mutation LoginWithPasskey($input: LoginWithPasskeyInput!) {
  loginWithPasskey(input: $input) {
    ...Outcome
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}
fragment PageTokens on SessionTokens {
  accessToken
  refreshToken
  expiresIn
  recognition
}
fragment PageChallenge on SignInChallenge {
  token
  kind
  methods
}
fragment Outcome on SignInPayload {
  tokens {
    ...PageTokens
  }
  challenge {
    ...PageChallenge
  }
  error {
    ...Failure
  }
}`) as unknown as TypedDocumentString<LoginWithPasskeyMutation, LoginWithPasskeyMutationVariables>;
export const LoginWithMagicLink = new TypedDocumentString(`
    mutation LoginWithMagicLink($input: LoginWithMagicLinkInput!) {
  loginWithMagicLink(input: $input) {
    ...Outcome
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}
fragment PageTokens on SessionTokens {
  accessToken
  refreshToken
  expiresIn
  recognition
}
fragment PageChallenge on SignInChallenge {
  token
  kind
  methods
}
fragment Outcome on SignInPayload {
  tokens {
    ...PageTokens
  }
  challenge {
    ...PageChallenge
  }
  error {
    ...Failure
  }
}`) as unknown as TypedDocumentString<LoginWithMagicLinkMutation, LoginWithMagicLinkMutationVariables>;
export const AcceptInvitation = new TypedDocumentString(`
    mutation AcceptInvitation($input: AcceptInvitationInput!) {
  acceptInvitation(input: $input) {
    ...Outcome
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}
fragment PageTokens on SessionTokens {
  accessToken
  refreshToken
  expiresIn
  recognition
}
fragment PageChallenge on SignInChallenge {
  token
  kind
  methods
}
fragment Outcome on SignInPayload {
  tokens {
    ...PageTokens
  }
  challenge {
    ...PageChallenge
  }
  error {
    ...Failure
  }
}`) as unknown as TypedDocumentString<AcceptInvitationMutation, AcceptInvitationMutationVariables>;
export const ExchangeSignInCode = new TypedDocumentString(`
    mutation ExchangeSignInCode($input: ExchangeSignInCodeInput!) {
  exchangeSignInCode(input: $input) {
    ...Outcome
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}
fragment PageTokens on SessionTokens {
  accessToken
  refreshToken
  expiresIn
  recognition
}
fragment PageChallenge on SignInChallenge {
  token
  kind
  methods
}
fragment Outcome on SignInPayload {
  tokens {
    ...PageTokens
  }
  challenge {
    ...PageChallenge
  }
  error {
    ...Failure
  }
}`) as unknown as TypedDocumentString<ExchangeSignInCodeMutation, ExchangeSignInCodeMutationVariables>;
export const LoginWithSsoLinkCode = new TypedDocumentString(`
    mutation LoginWithSsoLinkCode($input: LoginWithSsoLinkCodeInput!) {
  loginWithSsoLinkCode(input: $input) {
    ...Outcome
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}
fragment PageTokens on SessionTokens {
  accessToken
  refreshToken
  expiresIn
  recognition
}
fragment PageChallenge on SignInChallenge {
  token
  kind
  methods
}
fragment Outcome on SignInPayload {
  tokens {
    ...PageTokens
  }
  challenge {
    ...PageChallenge
  }
  error {
    ...Failure
  }
}`) as unknown as TypedDocumentString<LoginWithSsoLinkCodeMutation, LoginWithSsoLinkCodeMutationVariables>;
export const BeginPasskeyLogin = new TypedDocumentString(`
    mutation BeginPasskeyLogin($input: BeginPasskeyLoginInput!) {
  beginPasskeyLogin(input: $input) {
    options
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<BeginPasskeyLoginMutation, BeginPasskeyLoginMutationVariables>;
export const Register = new TypedDocumentString(`
    mutation Register($input: RegisterInput!) {
  register(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RegisterMutation, RegisterMutationVariables>;
export const VerifyEmail = new TypedDocumentString(`
    mutation VerifyEmail($input: VerifyEmailInput!) {
  verifyEmail(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<VerifyEmailMutation, VerifyEmailMutationVariables>;
export const RequestPasswordReset = new TypedDocumentString(`
    mutation RequestPasswordReset($input: RequestPasswordResetInput!) {
  requestPasswordReset(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RequestPasswordResetMutation, RequestPasswordResetMutationVariables>;
export const ResetPassword = new TypedDocumentString(`
    mutation ResetPassword($input: ResetPasswordInput!) {
  resetPassword(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<ResetPasswordMutation, ResetPasswordMutationVariables>;
export const RequestMagicLink = new TypedDocumentString(`
    mutation RequestMagicLink($input: RequestMagicLinkInput!) {
  requestMagicLink(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RequestMagicLinkMutation, RequestMagicLinkMutationVariables>;
export const RequestSsoLinkCode = new TypedDocumentString(`
    mutation RequestSsoLinkCode($input: RequestSsoLinkCodeInput!) {
  requestSsoLinkCode(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<RequestSsoLinkCodeMutation, RequestSsoLinkCodeMutationVariables>;
export const ConfirmSsoLink = new TypedDocumentString(`
    mutation ConfirmSsoLink($input: ConfirmSsoLinkInput!) {
  confirmSsoLink(input: $input) {
    error {
      ...Failure
    }
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}`) as unknown as TypedDocumentString<ConfirmSsoLinkMutation, ConfirmSsoLinkMutationVariables>;
export const AddressOfLink = new TypedDocumentString(`
    query AddressOfLink($token: String!) {
  addressOfLink(token: $token)
}
    `) as unknown as TypedDocumentString<AddressOfLinkQuery, AddressOfLinkQueryVariables>;
export const SenderOfInvitation = new TypedDocumentString(`
    query SenderOfInvitation($token: String!) {
  senderOfInvitation(token: $token)
}
    `) as unknown as TypedDocumentString<SenderOfInvitationQuery, SenderOfInvitationQueryVariables>;
export const RedeemSetupCode = new TypedDocumentString(`
    mutation RedeemSetupCode($input: RedeemSetupCodeInput!) {
  redeemSetupCode(input: $input) {
    ...Outcome
  }
}
    fragment Failure on IamError {
  code
  message
  field
  retryAfterSeconds
}
fragment PageTokens on SessionTokens {
  accessToken
  refreshToken
  expiresIn
  recognition
}
fragment PageChallenge on SignInChallenge {
  token
  kind
  methods
}
fragment Outcome on SignInPayload {
  tokens {
    ...PageTokens
  }
  challenge {
    ...PageChallenge
  }
  error {
    ...Failure
  }
}`) as unknown as TypedDocumentString<RedeemSetupCodeMutation, RedeemSetupCodeMutationVariables>;