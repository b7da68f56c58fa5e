import { z } from 'zod';
import { defineEvent, id } from '../../../core/define-event.ts';

export const applicationCreated = defineEvent({
  action: 'application.created',
  description: 'An application was registered.',
  target: 'applicationId',
  data: { applicationId: id, type: z.string(), registration: z.string(), allTenants: z.boolean() },
});

export const applicationUpdated = defineEvent({
  action: 'application.updated',
  description: 'An application’s settings changed, or it was disabled or enabled.',
  target: 'applicationId',
  data: { applicationId: id, fields: z.array(z.string()), enabled: z.boolean() },
});

export const applicationLimited = defineEvent({
  action: 'application.limit_changed',
  description: 'The groups and roles that may use an application changed. With none, everyone may.',
  target: 'applicationId',
  data: { applicationId: id, groupIds: z.array(id), roleIds: z.array(id) },
});

export const secretRotated = defineEvent({
  action: 'application.secret_rotated',
  description:
    'An application got a new secret. Earlier ones work until `oldSecretsUntil` at most.',
  target: 'applicationId',
  data: { applicationId: id, secretId: id, oldSecretsUntil: z.iso.datetime() },
});

export const secretRevoked = defineEvent({
  action: 'application.secret_revoked',
  description: 'One of an application’s secrets was revoked.',
  target: 'applicationId',
  data: { applicationId: id, secretId: id },
});

export const applicationDeleted = defineEvent({
  action: 'application.deleted',
  description: 'An application was deleted, and its tokens ended.',
  target: 'applicationId',
  data: { applicationId: id },
});

export const serviceKeyCreated = defineEvent({
  action: 'application.key_created',
  description: 'An API key was made for a service account.',
  target: 'applicationId',
  data: { applicationId: id, apiKeyId: id, scopes: z.array(z.string()) },
});
