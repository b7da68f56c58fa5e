// A tenant's settings, roles and policy.
import { PLATFORM_TENANT_ID } from '../../base/ids.ts';
import { runAtOnce } from '../../base/pace.ts';
import { systemAuthority, type Authority } from '../../core/access/authority.ts';
import { permissionsOfRole } from '../../core/access/roles.ts';
import type { SettingsUpdate } from '../../core/settings/settings.ts';
import type { Role, Tenant } from '../../generated/prisma/client.ts';
import { systemScope } from '../../infra/db/database.ts';
import {
  warningsAbout,
  type PolicyDocument,
} from '../../modules/authorization/policies/document.ts';
import { documentOf } from '../../modules/authorization/policies/policies.ts';
import { foldedName } from '../../modules/authorization/roles/role-records.ts';
import { checkNewRole } from '../../modules/authorization/roles/roles.ts';
import type { App } from '../app.ts';
import type { PlatformFile } from './file-form.ts';
import { pathOf } from './findings.ts';
import { rehearseAccess, type AccessServices } from './rehearsals.ts';
import { stepIfNeeded, type Planning, type Step } from './steps.ts';

type Work = (services: AccessServices, authority: Authority) => Promise<unknown>;

interface Access {
  settings: object;
  roles: Role[];
  policy?: PolicyDocument;
  policyVersion?: number;
}

export async function readAccess({ core, authorization }: App, tenantId: string): Promise<Access> {
  const policy = await authorization.policies.find(systemAuthority(tenantId));
  return {
    settings: await core.settings.of(tenantId),
    roles: await core.database.inTenant(systemScope(tenantId), (tx) => tx.role.findMany()),
    policy: policy ? documentOf(policy) : undefined,
    policyVersion: policy?.version ?? 0,
  };
}

/** `tenant` is left out if it is still to be set up. */
export async function accessSteps(
  planning: Planning,
  file: PlatformFile,
  slug: string,
  tenant: Tenant | undefined,
): Promise<Step[]> {
  const { app, findings } = planning;
  const { settings, roles = {}, policy } = file.tenants?.[slug] ?? {};
  const current = tenant ? await readAccess(app, tenant.id) : await accessAtStart(app, file);
  const authority = systemAuthority(tenant?.id ?? '');
  const works = new Map<Step, Work>();
  const plan = (
    kind: string,
    keys: string[],
    now: object | undefined,
    wanted: object,
    work: Work,
  ): void => {
    const subject = { kind, name: keys[1] ?? slug, tenant: slug, path: ['tenants', slug, ...keys] };
    const [step] = stepIfNeeded(subject, now, wanted, async () => {
      const { id } = await app.core.registry.get(slug);
      return work({ ...app.core, ...app.authorization }, systemAuthority(id));
    });
    if (step) works.set(step, work);
  };

  if (settings) {
    plan('settings', ['settings'], current.settings, resolved(app, settings), ({ guard }, system) =>
      app.core.settings.update(guard, system, settings),
    );
  }

  const templates = tenant?.id === PLATFORM_TENANT_ID ? [] : templateNames(planning, file);
  for (const [name, fields] of Object.entries(roles)) {
    const path = ['tenants', slug, 'roles', name];
    const role = current.roles.find((each) => each.name === name);
    if (role) {
      const now = { ...role, permissions: permissionsOfRole(role) };
      plan('role', ['roles', name], now, fields, (services, system) =>
        services.roles.update(system, { id: role.id, expectedVersion: role.version, ...fields }),
      );
    } else if (templates.includes(foldedName(name))) {
      findings.mistake(path, 'is the name of a role template, which every tenant gets');
    } else {
      const input = { name, permissions: [], ...fields };
      await findings.check(path, () => checkNewRole(authority, input));
      plan('role', ['roles', name], undefined, fields, (services, system) =>
        services.roles.create(system, input),
      );
    }
  }

  if (policy) {
    const { policyVersion: expectedVersion } = current;
    const input = { document: policy, comment: 'Published by iam apply', expectedVersion };
    plan('policy', ['policy'], current.policy, { rules: policy.rules }, ({ policies }, system) =>
      policies.publish(system, input),
    );
    // Unknown roles are mistakes, and have been noted.
    const roleNames = new Set(policy.rules.flatMap((rule) => rule.roles));
    const isPlatform = tenant?.id === PLATFORM_TENANT_ID;
    for (const { path, message } of runAtOnce(
      warningsAbout(policy.rules, { roleNames, isPlatform }),
    ))
      findings.warn(['tenants', slug, 'policy', ...pathOf(path)], message);
  }

  if (tenant && works.size > 0) {
    await rehearseAccess(app, tenant.id, async (services) => {
      for (const [{ path }, work] of works)
        await findings.check(path, () => work(services, authority));
    });
  }
  return [...works.keys()];
}

/** What a new tenant will have, once the file's defaults are in force. */
async function accessAtStart(app: App, file: PlatformFile): Promise<Access> {
  const stored = await app.tenancy.tenantDefaults.current();
  const { settings, policy = stored.policy } = file.tenantDefaults ?? {};
  return {
    settings: app.core.settings.from(resolved(app, { ...stored.settings, ...settings })),
    roles: [],
    policy: policy ?? undefined,
  };
}

/** With the value that each null stands for. */
function resolved({ core }: App, settings: SettingsUpdate): object {
  const defaults: Record<string, unknown> = core.settings.from(null);
  return Object.fromEntries(
    Object.entries(settings).map(([name, value]) => [name, value ?? defaults[name]]),
  );
}

function templateNames({ templates }: Planning, file: PlatformFile): string[] {
  const named = Object.values(file.applications ?? {}).flatMap(({ roleTemplates = {} }) =>
    Object.keys(roleTemplates),
  );
  return [...templates.map(({ name }) => name), ...named].map(foldedName);
}
