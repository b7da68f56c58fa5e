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
