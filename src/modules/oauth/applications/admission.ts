import { z } from 'zod';
import { notFound } from '../../../base/errors.ts';
import { idForm, parseInput } from '../../../base/input.ts';
import type { Authority } from '../../../core/access/authority.ts';
import { accessOf } from '../../../core/access/user-access.ts';
import { record } from '../../../core/record.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import { applicationLimited } from './events.ts';
import { requireMayWiden } from '../apis/widening.ts';

const limitForm = z.object({
  allowedGroupIds: z.array(idForm('grp')).max(100).nullish(),
  allowedRoleIds: z.array(idForm('rol')).max(100).nullish(),
});
export type GivenLimit = z.input<typeof limitForm>;

/**
 * Whether the user may use the application: it has no limit in their tenant, or they are in one of
 * its active groups, or hold one of its roles in any workspace. `tx` is not in a guest's scope.
 */
export async function admits(
  tx: Transaction,
  applicationId: string,
  userId: string,
): Promise<boolean> {
  const limit = await tx.applicationLimit.findFirst({ where: { applicationId } });
  if (!limit) return true;
  const { holdings } = await accessOf(tx, userId);
  if (holdings.some(({ roleId = '' }) => limit.roleIds.includes(roleId))) return true;
  const memberships = await tx.groupMembership.count({
    where: { userId, groupId: { in: limit.groupIds }, group: { isActive: true } },
  });
  return memberships > 0;
}

/** A list that is left out stays as it is. */
export async function writeLimit(
  tx: Transaction,
  authority: Authority,
  applicationId: string,
  given: GivenLimit,
): Promise<void> {
  const { tenantId, actor } = authority;
  const { allowedGroupIds, allowedRoleIds } = parseInput(limitForm, given);
  const stored = await tx.applicationLimit.findFirst({ where: { applicationId } });
  const before = { groupIds: stored?.groupIds ?? [], roleIds: stored?.roleIds ?? [] };
  const listed = (ids: string[] | null | undefined, kept: string[]): string[] =>
    ids === undefined ? kept : [...new Set(ids)].sort();
  const groupIds = listed(allowedGroupIds, before.groupIds);
  const roleIds = listed(allowedRoleIds, before.roleIds);
  if (String([groupIds, roleIds]) === String([before.groupIds, before.roleIds])) return;

  const newGroups = groupIds.filter((id) => !before.groupIds.includes(id));
  if ((await tx.group.count({ where: { id: { in: newGroups } } })) < newGroups.length)
    throw notFound('group', 'allowedGroupIds');
  const newRoles = roleIds.filter((id) => !before.roleIds.includes(id));
  if ((await tx.role.count({ where: { id: { in: newRoles } } })) < newRoles.length)
    throw notFound('role', 'allowedRoleIds');
  const isLimited = groupIds.length + roleIds.length > 0;
  if (stored && (!isLimited || newGroups.length + newRoles.length > 0))
    requireMayWiden(authority, 'This lets more users into the application.');

  await tx.applicationLimit.deleteMany({ where: { applicationId } });
  if (isLimited)
    await tx.applicationLimit.create({ data: { tenantId, applicationId, groupIds, roleIds } });
  await record(tx, actor, applicationLimited({ applicationId, groupIds, roleIds }));
}
