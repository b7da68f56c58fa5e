import { z } from 'zod';
import { defineEvent, id } from '../define-event.ts';

export const settingsChanged = defineEvent({
  action: 'tenant.settings_changed',
  description:
    'Settings of the tenant were changed. `changes` holds the new values; null is the default.',
  target: 'tenantId',
  data: { tenantId: id, changes: z.record(z.string(), z.unknown()) },
});

export const logoChanged = defineEvent({
  action: 'tenant.logo_changed',
  description: 'The logo of the tenant was set, replaced or removed.',
  target: 'tenantId',
  data: { tenantId: id, removed: z.boolean() },
});
