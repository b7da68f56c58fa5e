import { forbidden, type Authority } from './authority.ts';
import { concernsThisService, type Permission } from './permissions.ts';

/** An application acts for the user, within the scopes of its access token. */
export interface Delegation {
  readonly applicationId: string;
  readonly sessionId: string;
  readonly scopes: readonly string[];
}

/**
 * The permissions of this service that an application can ask for, each as a scope of the same name.
 * Left out are those over keys, factors, devices, sessions and the rules of signing in, among others.
 */
export const DELEGABLE: readonly Permission[] = [
  'access:decide',
  'audit:read',
  'colleague:read',
  'event:read',
  'group:create',
  'group:delete',
  'group:read',
  'group:update',
  'insight:read',
  'policy:read',
  'role:assign',
  'role:read',
  'settings:read',
  'user:create',
  'user:read',
  'user:update',
  'workspace:create',
  'workspace:delete',
  'workspace:read',
  'workspace:update',
];

export function isDelegable(scope: string): boolean {
  return (DELEGABLE as readonly string[]).includes(scope);
}

/** A scope is never a pattern. Other services' permissions count as they are named. */
export function isDelegated({ scopes }: Delegation, permission: string): boolean {
  if (!scopes.includes(permission) || permission.includes('*')) return false;
  return isDelegable(permission) || !concernsThisService(permission);
}

/** For what a permission does to any account: an application never does it to its own user's. */
export function refuseOwnAccount(authority: Authority, userIds: Iterable<string>): void {
  if (authority.isDelegated && [...userIds].includes(authority.scope.userId ?? ''))
    throw forbidden('An application cannot change the account of the user that it acts for.');
}
