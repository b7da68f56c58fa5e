import { requireHeld, type Authority } from '../../../core/access/authority.ts';
import { EVERYTHING } from '../../../core/access/permissions.ts';
import { requireRecent } from '../../../core/access/step-up.ts';
import type { Api } from '../../../generated/prisma/client.ts';
import { scopesOf } from './api-form.ts';

/** For every change that lets an application reach further, whichever record it is made on. */
export function requireMayWiden(authority: Authority, cause: string): void {
  requireHeld(authority, [EVERYTHING], null, undefined, cause);
  requireRecent(authority, 'Letting an application reach further');
}

/** Opening an API adds its scopes to every application at once. `before` is undefined for a new API. */
export function judgeOpening(
  authority: Authority,
  before: Api | undefined,
  after: { openToAllApplications: boolean; scopes: { name: string }[] },
): void {
  if (!after.openToAllApplications) return;
  const open = before?.openToAllApplications && scopesOf(before).map(({ name }) => name);
  if (!open || after.scopes.some(({ name }) => !open.includes(name)))
    requireMayWiden(authority, 'This lets every application act for users at the API.');
}
