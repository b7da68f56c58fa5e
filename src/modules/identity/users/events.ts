import { z } from 'zod';
import { defineEvent, id, type EventMaker } from '../../../core/define-event.ts';

function ofInvitation(
  what: string,
  description: string,
): EventMaker<{ id: string; userId: string }> {
  const change = defineEvent({
    action: `invitation.${what}`,
    description,
    target: 'invitationId',
    data: { invitationId: id, userId: id },
  });
  return change.from((invitation) => ({ invitationId: invitation.id, userId: invitation.userId }));
}

export const invitationCreated = ofInvitation(
  'created',
  'A user was invited. The link may be sent later.',
);
export const invitationSent = ofInvitation('sent', 'The first link of an invitation was sent.');
export const invitationResent = ofInvitation(
  'resent',
  'A new link was sent, which ends the one before.',
);
export const invitationAccepted = ofInvitation('accepted', 'An invited user became active.');
export const invitationExpired = ofInvitation(
  'expired',
  'The link of an invitation ran out unused.',
);
export const invitationCancelled = ofInvitation('cancelled', 'An invitation was withdrawn.');

export const signInStepRequired = defineEvent({
  action: 'user.sign_in_step_required',
  description:
    'A user was told to change their password, or to add a second factor, at their next sign-in.',
  target: 'userId',
  data: { userId: id, step: z.enum(['password_change', 'enrollment']) },
  auditOnly: true,
});

export const vouchedFor = defineEvent({
  action: 'user.vouched_for',
  description: 'An administrator vouched that a sponsor holds no way into a user’s account.',
  target: 'userId',
  data: { userId: id },
  auditOnly: true,
});
