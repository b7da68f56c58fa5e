/** What the service itself asks for in a tenant. The reference page is made from this. */
export const TENANT_PERMISSIONS = {
  'access:decide': 'Ask what other users or roles may do, and who may do something.',
  'api_key:create': 'Create and rotate API keys of one’s own.',
  'api_key:read': 'See everyone’s API keys.',
  'api_key:revoke': 'Revoke anyone’s API key.',
  'audit:read': 'See and verify the audit trail.',
  'certificate_authority:rotate': 'Replace the authority that issues device certificates.',
  'colleague:read': 'See the profiles of users who are not guests.',
  'device:read': 'See everyone’s devices.',
  'device:revoke': 'Revoke anyone’s device.',
  'device:update': 'Rename devices, and say which are trusted to work offline.',
  'event:read': 'Read the tenant’s events.',
  'factor:reset': 'Remove all second factors of a user.',
  'group:create': 'Create groups.',
  'group:delete': 'Delete groups.',
  'group:read': 'See all groups and their members.',
  'group:update': 'Change groups, their rules and their members.',
  'iam.api:manage': 'Register, change and delete the APIs that applications get tokens for.',
  'iam.api:read': 'See the APIs and their scopes.',
  'iam.application:create': 'Register applications. One that users sign in to also takes `*:*`.',
  'iam.application:delete': 'Delete applications.',
  'iam.application:read': 'See all applications.',
  'iam.application:update': 'Change, limit and disable applications, and replace their secrets.',
  'iam.password:expire': 'As an administrator, force a reset of passwords with outdated hashes.',
  'iam.password:read': 'See how many password hashes are outdated or imported.',
  'insight:read': 'See the figures on sign-ins and second factors.',
  'policy:read': 'See the policy and its versions.',
  'policy:update': 'Publish and roll back the policy.',
  'role:assign': 'Assign roles and take them away. Held in a workspace, it counts there.',
  'role:create': 'Create roles.',
  'role:delete': 'Delete roles.',
  'role:read': 'See all roles, assignments and permission transitions.',
  'role:update': 'Change roles, and replace one permission by another.',
  'scim:provision': 'Use the SCIM routes. As the scope of a key it can be written `scim`.',
  'session:read': 'See everyone’s sessions.',
  'session:revoke': 'End anyone’s sessions.',
  'settings:read': 'See the tenant’s settings.',
  'settings:update': 'Change the tenant’s settings.',
  'sso:manage':
    'Change and test single sign-on. It also takes all that the role `tenant_admin` allows.',
  'sso:read': 'See the connections, domains and policy of single sign-on.',
  'token:introspect': 'Ask whether an access token or API key works.',
  'user:create': 'Create and invite users, and see and cancel invitations.',
  'user:erase': 'Erase a person for good.',
  'user:export': 'Export all that is stored about anyone.',
  'user:read': 'See all users, with their roles and last sign-in.',
  'user:update': 'Change users’ profiles, and disable, enable, lock and unlock them.',
  'webhook:manage': 'See webhooks, and with `event:read` change them.',
  'workspace:create': 'Create workspaces.',
  'workspace:delete': 'Delete workspaces.',
  'workspace:read': 'See all workspaces.',
  'workspace:update': 'Rename workspaces. Held in a workspace, it counts there.',
} as const;

/** These count only for operators, whatever a tenant's roles say. */
export const PLATFORM_PERMISSIONS = {
  'service:manage': 'Register and remove the services that are called for each tenant.',
  'tenant:create': 'Create tenants, and retry their provisioning.',
  'tenant:delete': 'Archive and delete tenants.',
  'tenant:enter': 'Act on another tenant through `X-Tenant-Id`.',
  'tenant:move': 'Move a tenant to another store.',
  'tenant:read': 'See all tenants, with their health and usage.',
  'tenant:suspend': 'Suspend and activate tenants.',
  'tenant:update': 'Change a tenant’s name, tier and features, and the quotas of tiers.',
} as const;

export type Permission = keyof typeof TENANT_PERMISSIONS | keyof typeof PLATFORM_PERMISSIONS;

export const EVERYTHING = '*:*';

/** Whoever holds one of these can let people in, whatever their role is called. */
export const ADMINISTRATIVE: readonly Permission[] = [
  'factor:reset',
  'group:update',
  'policy:update',
  'role:assign',
  'role:update',
  'scim:provision',
  'settings:update',
  'user:create',
  'user:update',
];

/** `resource:action`. Other services bring resources of their own. */
export const PERMISSION_FORM = /^(\*|[a-z][a-z0-9_.-]{0,62}):(\*|[a-z][a-z0-9_.-]{0,62})$/;

export function isPlatformPermission(permission: string): boolean {
  return Object.hasOwn(PLATFORM_PERMISSIONS, permission);
}

/** Whether `held` allows all that `wanted` does. Either may have `*` for a part. */
export function covers(held: string, wanted: string): boolean {
  const [resource, action] = held.split(':');
  const [wantedResource, wantedAction] = wanted.split(':');
  return (
    (resource === '*' || resource === wantedResource) && (action === '*' || action === wantedAction)
  );
}

/** Whether some permission matches both. */
export function overlaps(first: string, second: string): boolean {
  const others = second.split(':');
  return first
    .split(':')
    .every((part, at) => part === '*' || [part, '*'].includes(others[at] ?? ''));
}

const OWN_PERMISSIONS = Object.keys({ ...TENANT_PERMISSIONS, ...PLATFORM_PERMISSIONS });
const OWN_RESOURCES = new Set(OWN_PERMISSIONS.map((permission) => permission.split(':')[0]));

/** Whether the pattern can match something that this service itself asks for. */
export function concernsThisService(pattern: string): boolean {
  const [resource] = pattern.split(':');
  return (
    (resource === '*' || OWN_RESOURCES.has(resource)) &&
    OWN_PERMISSIONS.some((permission) => covers(pattern, permission))
  );
}

export function permissionOfScope(scope: string): string {
  return scope === 'scim' ? 'scim:provision' : scope;
}
