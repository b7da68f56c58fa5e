import { z } from 'zod';
import { defineEvent, id } from '../../../core/define-event.ts';

export const deviceAnswered = defineEvent({
  action: 'application.device_answered',
  description: 'A user let an application on another device sign in as them, or that was refused.',
  target: 'applicationId',
  data: { applicationId: id, userId: id, approved: z.boolean() },
});
