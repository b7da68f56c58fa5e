import { PLATFORM_TENANT_ID } from '../../base/ids.ts';
import { systemAuthority } from '../../core/access/authority.ts';
import { permissionsOfRule } from '../../core/access/compiled-policy.ts';
import { declaredIn } from '../../modules/authorization/roles/declared-permissions.ts';
import { scopesOf } from '../../modules/oauth/apis/api-form.ts';
import type { App } from '../app.ts';
import { readAccess } from './access-steps.ts';
import { applicationSteps } from './application-steps.ts';
import { soundPartOf } from './check-form.ts';
import { fileForm, type PlatformFile } from './file-form.ts';
import { defaultsSteps, serviceSteps, tierSteps } from './platform-steps.ts';
import { checkReferences, type Known } from './references.ts';
import type { Planning, Step } from './steps.ts';
import { tenantSteps } from './tenant-steps.ts';

export interface Plan {
  /** In the order in which they must run. They may run only if there is no mistake. */
  steps: Step[];
  /** Brings the role templates to all tenants, and warns of those that do not get one. */
  finish: () => Promise<void>;
}

/** Works out what would make the installation as the file says. It changes nothing. */
export async function planFor(
  app: App,
  value: unknown,
  { findings, folder }: Pick<Planning, 'findings' | 'folder'>,
): Promise<Plan> {
  const operator = systemAuthority(PLATFORM_TENANT_ID);
  const declared = [...(await declaredIn(app.core.database, PLATFORM_TENANT_ID)).values()];
  const templates = await app.oauth.declarations.templates(operator);
  const planning = { app, findings, folder, operator, declared, templates };
  const file = soundPartOf(fileForm(app.core.settings), structuredClone(value), findings) ?? {};
  await checkReferences(value, await knownTo(planning), findings);
  const steps = [
    ...(await tierSteps(planning, file.tiers)),
    ...(await serviceSteps(planning, file.services)),
    ...(await applicationSteps(planning, file)),
    ...(await defaultsSteps(planning, file.tenantDefaults)),
    ...(await tenantSteps(planning, file)),
  ];
  return { steps, finish: () => rollOutTemplates(planning, file) };
}

async function knownTo({ app, operator, declared, templates }: Planning): Promise<Known> {
  const namesOf = (rows: { name: string }[]): string[] => rows.map(({ name }) => name);
  return {
    tiers: namesOf(await app.tenancy.quotas.tiers(operator)),
    permissions: namesOf(declared),
    templates: namesOf(templates),
    async scopesOf(resource) {
      const api = await app.oauth.apis.byResource(PLATFORM_TENANT_ID, resource);
      return api && namesOf(scopesOf(api));
    },
    async ofTenant(slug) {
      const tenant = await app.core.registry.find(slug);
      if (!tenant?.storeReady) return undefined;
      const { roles, policy } = await readAccess(app, tenant.id);
      const permissions = [
        ...(await declaredIn(app.core.database, tenant.id)).keys(),
        ...roles.flatMap((role) => role.permissions),
        ...(policy?.rules.flatMap(permissionsOfRule) ?? []),
      ];
      return { roles: namesOf(roles), permissions };
    },
  };
}

async function rollOutTemplates({ app, findings }: Planning, file: PlatformFile): Promise<void> {
  const { templateRollout } = app.authorization;
  const templates = Object.entries(file.applications ?? {}).flatMap(([key, application]) =>
    Object.keys(application.roleTemplates ?? {}).map((name) => ({ key, name })),
  );
  if (templates.length === 0) return;
  const unreached = await templateRollout.catchUp();
  if (unreached.length > 0) {
    findings.warn(
      ['applications'],
      `the role templates have not reached ${unreached.join(', ')}. A server tries again each minute.`,
    );
  }
  for (const { key, name } of templates) {
    const slugs = await templateRollout.shadowedIn(name);
    if (slugs.length === 0) continue;
    findings.warn(
      ['applications', key, 'roleTemplates', name],
      `these tenants keep their own role of this name, and do not get the template: ${slugs.join(', ')}`,
    );
  }
}
