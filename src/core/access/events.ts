import { z } from 'zod';
import type { RoleAssignment } from '../../generated/prisma/client.ts';
import { defineEvent, id, type EventMaker } from '../define-event.ts';

function ofAssignment(what: string, description: string): EventMaker<RoleAssignment> {
  const change = defineEvent({
    action: `role_assignment.${what}`,
    description,
    target: 'assignmentId',
    data: {
      assignmentId: id,
      roleId: id,
      userId: id.nullable(),
      groupId: id.nullable(),
      applicationId: id.optional(),
      workspaceId: id.nullable(),
    },
  });
  return change.from(
    ({ id: assignmentId, roleId, userId, groupId, applicationId, workspaceId }) => ({
      assignmentId,
      roleId,
      userId,
      groupId,
      ...(applicationId && { applicationId }),
      workspaceId,
    }),
  );
}

export const assigned = ofAssignment(
  'created',
  'A role was given to a user, a group or a service account.',
);
export const unassigned = ofAssignment(
  'deleted',
  'A role was taken from a user, a group or a service account.',
);

export const accountOutgrown = defineEvent({
  action: 'user.sponsor_outgrown',
  description:
    'A user gained a permission that whoever set up their way in could not give, so their ways in were ended.',
  target: 'userId',
  data: { userId: id, permission: z.string() },
  auditOnly: true,
});
