import type { ApplicationDetailQuery } from '../../generated/operations.ts';
import { enteredTenant } from '../../place.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import type { Permission } from '../permissions.ts';

export type Application = NonNullable<ApplicationDetailQuery['application']>;

/** Whether the viewer is an operator in the platform's own console, where what serves all tenants lives. */
export function useIsAtPlatform(): boolean {
  return useViewer().can('tenant:read') && !enteredTenant();
}

export function useMayChange(thing: { allTenants: boolean }, permission: Permission): boolean {
  const isAtPlatform = useIsAtPlatform();
  return useViewer().can(permission) && (isAtPlatform || !thing.allTenants);
}
