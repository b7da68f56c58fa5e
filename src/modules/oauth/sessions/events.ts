import { z } from 'zod';
import { defineEvent, id } from '../../../core/define-event.ts';

const names = z.array(z.string());

export const applicationAuthorized = defineEvent({
  action: 'session.authorized',
  description: 'An application got a session, and with it tokens for a user.',
  target: 'sessionId',
  data: {
    sessionId: id,
    userId: id,
    applicationId: id,
    parentId: id.nullable(),
    scopes: names,
    resources: names,
  },
});

export const consentGranted = defineEvent({
  action: 'application.consent_granted',
  description: 'A user allowed an application to act for them.',
  target: 'applicationId',
  data: { applicationId: id, userId: id, scopes: names, resources: names },
});

export const consentWithdrawn = defineEvent({
  action: 'application.consent_withdrawn',
  description: 'A user’s consent to an application was withdrawn.',
  target: 'applicationId',
  data: { applicationId: id, userId: id },
});
