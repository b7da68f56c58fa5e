import { z } from 'zod';
import { defineEvent, id } from '../../../core/define-event.ts';

export const tenantCreated = defineEvent({
  action: 'tenant.created',
  description: 'A tenant was set up.',
  target: 'tenantId',
  data: { tenantId: id, slug: z.string(), storageMode: z.string() },
});

export const statusChanged = defineEvent({
  action: 'tenant.status_changed',
  description:
    'A tenant was registered, set up, suspended, activated, archived or deleted. It is recorded for the tenant `platform`.',
  target: 'tenantId',
  data: { tenantId: id, status: z.string(), previousStatus: z.string().nullable() },
});

export const stepEnded = defineEvent({
  action: 'tenant.provisioning_step_ended',
  description:
    'A step of setting a tenant up succeeded or failed. It is recorded for the tenant `platform`.',
  target: 'tenantId',
  data: { tenantId: id, step: z.string(), status: z.string() },
  auditOnly: true,
});

export const serviceRegistered = defineEvent({
  action: 'service.registered',
  description: 'A service asked to be called for each tenant, or changed its registration.',
  target: 'name',
  data: { name: z.string(), required: z.boolean(), version: z.string().nullable() },
});

export const serviceRemoved = defineEvent({
  action: 'service.removed',
  description: 'A service is no longer called.',
  target: 'name',
  data: { name: z.string() },
});

export const defaultsChanged = defineEvent({
  action: 'tenant.defaults_changed',
  description: 'The defaults of new tenants were changed. `tenantId` is that of the operators.',
  target: 'tenantId',
  data: { tenantId: id, fields: z.array(z.string()) },
});
