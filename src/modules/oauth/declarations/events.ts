import { z } from 'zod';
import { defineEvent, id } from '../../../core/define-event.ts';

const names = z.array(z.string());

export const permissionsDeclared = defineEvent({
  action: 'application.permissions_declared',
  description: 'An application declared permissions, or described them anew.',
  target: 'applicationId',
  data: { applicationId: id, permissions: names },
});

export const permissionsUndeclared = defineEvent({
  action: 'application.permissions_undeclared',
  description: 'Permissions of an application were taken out of the catalogue.',
  target: 'applicationId',
  data: { applicationId: id, permissions: names },
});

export const templateSaved = defineEvent({
  action: 'role_template.saved',
  description: 'A role template was made or changed.',
  target: 'name',
  data: { name: z.string(), applicationId: id, permissions: names },
});

export const templateDeleted = defineEvent({
  action: 'role_template.deleted',
  description: 'A role template was deleted. Each tenant keeps the role as its own.',
  target: 'name',
  data: { name: z.string(), applicationId: id },
});
