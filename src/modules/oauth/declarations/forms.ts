import { z } from 'zod';
import { line } from '../../../base/input.ts';
import { description } from '../../../core/access/naming.ts';
import {
  concernsThisService,
  covers,
  PLATFORM_PERMISSIONS,
} from '../../../core/access/permissions.ts';
import { isReservedRoleName } from '../../../core/access/roles.ts';
import {
  permissionForm,
  permissionListOf,
  roleName,
} from '../../authorization/roles/role-records.ts';

export const declarableName = permissionForm
  .refine((name) => !name.includes('*'), { error: 'must not have a wildcard', abort: true })
  .refine(
    (name) => !concernsThisService(name) && !name.startsWith('iam.'),
    'must not be one of this service’s own, or start with iam.',
  );

export const permissionDescription = line(200);

export const templateName = roleName.refine(
  (name) => !isReservedRoleName(name),
  'must not be the name of a built-in role',
);

/** No template makes an administrator, so no change of one can demote the last in some tenant. */
const templatePermission = permissionForm
  .refine((name) => !name.startsWith('*'), { error: 'must name its resource', abort: true })
  .refine(
    (name) => !Object.keys(PLATFORM_PERMISSIONS).some((own) => covers(name, own)),
    'must not be a permission of operators',
  );

export const templateForm = z.object({
  name: templateName,
  description: description.transform((text) => text ?? null),
  permissions: permissionListOf(templatePermission),
});
