import { z } from 'zod';
import { defineEvent, id } from '../../../core/define-event.ts';

export const apiCreated = defineEvent({
  action: 'api.created',
  description: 'An API was registered as a resource that applications can get tokens for.',
  target: 'apiId',
  data: { apiId: id, allTenants: z.boolean() },
});

export const apiUpdated = defineEvent({
  action: 'api.updated',
  description: 'An API’s name, scopes or openness changed.',
  target: 'apiId',
  data: { apiId: id, fields: z.array(z.string()) },
});

export const apiDeleted = defineEvent({
  action: 'api.deleted',
  description: 'An API was deleted.',
  target: 'apiId',
  data: { apiId: id },
});
