// What a file may hold. Each value has the form that its service gives it.
import { z } from 'zod';
import { line } from '../../base/input.ts';
import { description, slug } from '../../core/access/naming.ts';
import type { Settings, SettingsUpdate } from '../../core/settings/settings.ts';
import { documentForm } from '../../modules/authorization/policies/document.ts';
import { permissionList, roleName } from '../../modules/authorization/roles/role-records.ts';
import { apiSettings, resourceForm } from '../../modules/oauth/apis/api-form.ts';
import {
  applicationNames,
  applicationSettings,
} from '../../modules/oauth/applications/application-form.ts';
import {
  declarableName,
  permissionDescription,
  templateForm,
  templateName,
} from '../../modules/oauth/declarations/forms.ts';
import { featureList } from '../../modules/tenancy/provisioning/defaults.ts';
import { registration } from '../../modules/tenancy/provisioning/service-registry.ts';
import { limits, tierForm } from '../../modules/tenancy/quotas/tier-form.ts';
import { isMapping } from './check-form.ts';
import { secretReference } from './secret-reference.ts';

/**
 * Things by their names. A name must be in its stored spelling, so that two keys are never one
 * thing. It is checked apart from its value, so that neither hides a mistake in the other.
 */
function named<Value extends z.ZodType>(
  name: z.ZodType<string>,
  value: Value,
  meaning: string,
): z.ZodOptional<z.ZodRecord<z.ZodString, Value>> {
  const checkNames = (entries: object, context: z.RefinementCtx): void => {
    for (const key of Object.keys(entries)) {
      const { data, error } = name.safeParse(key);
      const fault = error?.issues[0]?.message ?? `must be written as ${JSON.stringify(data)}`;
      if (data !== key)
        context.addIssue({ code: 'custom', path: [key], message: `the name ${fault}` });
    }
  };
  return z
    .record(z.string(), value)
    .superRefine(checkNames, { when: (payload) => isMapping(payload.value) })
    .describe(meaning)
    .optional();
}

const service = z.strictObject({
  url: registration.shape.url.optional(),
  required: z.boolean().optional(),
  version: line(100).nullish(),
  databaseRole: registration.shape.databaseRole,
  features: featureList.optional(),
});

const application = z.strictObject({
  type: z.enum(['WEB', 'SPA', 'NATIVE', 'SERVICE']).optional(),
  clientId: applicationNames.shape.clientId
    .unwrap()
    .unwrap()
    .describe('By default its key.')
    .optional(),
  secret: secretReference.optional(),
  ...applicationSettings.partial().shape,
  permissions: named(declarableName, permissionDescription, 'What each permission allows.'),
  roleTemplates: named(
    templateName,
    z.strictObject({ description, permissions: templateForm.shape.permissions.optional() }),
    'Roles that every tenant gets, by name.',
  ),
});

const role = z.strictObject({ description, permissions: permissionList.optional() });
const tier = z.string().describe('The name of a tier.');

const tenant = z.strictObject({
  name: line(200).optional(),
  adminEmail: z.string().describe('Who is invited when the tenant is created.').optional(),
  adminMustEnrollFactor: z.boolean().describe('Used when the tenant is created.').optional(),
  tier: tier.optional(),
  features: featureList.optional(),
  storageMode: z.enum(['SHARED', 'SCHEMA', 'DATABASE']).optional(),
  cluster: z.string().optional(),
  region: z.string().optional(),
  roles: named(roleName, role, 'Its own roles, by name.'),
  policy: documentForm.optional(),
});

const defaults = z.strictObject({
  tier: tier.nullish(),
  features: featureList.nullish(),
  policy: documentForm.nullish(),
});

const common = z.strictObject({
  $schema: z.string().optional(),
  tiers: named(
    tierForm.shape.name,
    z.strictObject(limits),
    'Quotas by the name of the tier. Null is no limit.',
  ),
  services: named(
    registration.shape.name,
    service,
    'Services that are called to set up each tenant.',
  ),
  apis: named(
    resourceForm,
    z.strictObject(apiSettings.partial().shape),
    'APIs for all tenants, by resource indicator.',
  ),
  applications: named(
    applicationNames.shape.key.unwrap().unwrap(),
    application,
    'Applications for all tenants, by key.',
  ),
});

export type ApplicationEntry = z.output<typeof application>;
export type TenantEntry = z.output<typeof tenant> & { settings?: SettingsUpdate };
export type PlatformFile = z.output<typeof common> & {
  tenantDefaults?: z.output<typeof defaults> & { settings?: SettingsUpdate };
  tenants?: Record<string, TenantEntry>;
};

/** The settings name the sign-in methods, which are known only once the modules are made. */
export function fileForm(tenantSettings: Settings): z.ZodType<PlatformFile> {
  const settings = tenantSettings.updateForm().describe('Null is the built-in default.').optional();
  return common
    .extend({
      tenantDefaults: defaults
        .extend({ settings })
        .describe('What new tenants start with.')
        .optional(),
      tenants: named(slug, tenant.extend({ settings }), 'Single tenants, by slug.'),
    })
    .meta({ title: 'A file for iam apply', description: 'What it leaves out stays as it is.' });
}
