// Finds names that lead nowhere. It reads the file as it was written, so that a mistake of form
// neither hides one of these nor causes one.
import { EVERYONE } from '../../core/access/compiled-policy.ts';
import {
  covers,
  PERMISSION_FORM,
  PLATFORM_PERMISSIONS,
  TENANT_PERMISSIONS,
} from '../../core/access/permissions.ts';
import { BUILT_IN_ROLES } from '../../core/access/roles.ts';
import { canonicalResource } from '../../modules/oauth/apis/api-form.ts';
import { isMapping } from './check-form.ts';
import type { Findings, Path } from './findings.ts';

/** What the installation has already. */
export interface Known {
  tiers: string[];
  permissions: string[];
  templates: string[];
  scopesOf: (resource: string) => Promise<string[] | undefined>;
  /** Of a tenant that exists: its roles, and the permissions that it declares or uses. */
  ofTenant: (slug: string) => Promise<{ roles: string[]; permissions: string[] } | undefined>;
}

/** A place in the file, whatever is there. */
class Part {
  readonly path: Path;
  readonly #value: unknown;

  constructor(value: unknown, path: Path) {
    this.#value = value;
    this.path = path;
  }

  get text(): string | undefined {
    return typeof this.#value === 'string' ? this.#value.trim() : undefined;
  }

  get keys(): string[] {
    return isMapping(this.#value) ? Object.keys(this.#value) : [];
  }

  get entries(): Part[] {
    return this.keys.map((key) => this.at(key));
  }

  get items(): Part[] {
    const items: unknown[] = Array.isArray(this.#value) ? this.#value : [];
    return items.map((item, index) => new Part(item, [...this.path, index]));
  }

  at(key: string): Part {
    return new Part(isMapping(this.#value) ? this.#value[key] : undefined, [...this.path, key]);
  }
}

export async function checkReferences(
  value: unknown,
  known: Known,
  findings: Findings,
): Promise<void> {
  const file = new Part(value, []);
  const applications = file.at('applications').entries;
  const namedIn = (key: string): string[] => applications.flatMap((each) => each.at(key).keys);
  const tiers = [...new Set([...known.tiers, ...file.at('tiers').keys])].sort();
  const commonRoles = [
    ...Object.keys(BUILT_IN_ROLES),
    ...known.templates,
    ...namedIn('roleTemplates'),
  ];
  const declared = [
    ...Object.keys({ ...TENANT_PERMISSIONS, ...PLATFORM_PERMISSIONS }),
    ...known.permissions,
    ...namedIn('permissions').map((name) => name.toLowerCase()),
  ];

  const checkPermission = ({ path }: Part, written = '', inUse: string[] = []): void => {
    const name = written.toLowerCase();
    if (!PERMISSION_FORM.test(name) || inUse.includes(name)) return;
    if (declared.some((permission) => covers(name, permission))) return;
    const [resource = ''] = name.split(':');
    const near = new Set(declared.filter((permission) => permission.startsWith(`${resource}:`)));
    const hint = near.size > 0 ? `. There are: ${[...near].slice(0, 20).join(', ')}` : '';
    findings.mistake(path, `no application declares ${name}${hint}`);
  };
  const checkRoles = (roles: Part, inUse?: string[]): void => {
    for (const item of roles.entries.flatMap((role) => role.at('permissions').items))
      checkPermission(item, item.text, inUse);
  };
  const checkTenant = (tenant: Part, roles: string[], inUse?: string[]): void => {
    const tier = tenant.at('tier');
    if (tier.text !== undefined && !tiers.includes(tier.text))
      findings.mistake(tier.path, `no tier has this name. There are: ${tiers.join(', ')}`);
    checkRoles(tenant.at('roles'), inUse);
    for (const rule of tenant.at('policy').at('rules').items) {
      for (const { text, path } of rule.at('roles').items) {
        if (text && text !== EVERYONE && !roles.includes(text))
          findings.mistake(path, `no role or role template is named ${JSON.stringify(text)}`);
      }
      for (const action of rule.at('actions').items)
        checkPermission(action, `${rule.at('resource').text ?? ''}:${action.text ?? ''}`, inUse);
    }
  };

  for (const application of applications) {
    checkRoles(application.at('roleTemplates'));
    for (const scope of application.at('allowedScopes').items) checkPermission(scope, scope.text);
    for (const allowed of application.at('allowedApis').items)
      await checkAllowedApi(allowed, file.at('apis'), known, findings);
  }
  checkTenant(file.at('tenantDefaults'), commonRoles);
  for (const slug of file.at('tenants').keys) {
    const tenant = file.at('tenants').at(slug);
    const present = await known.ofTenant(slug);
    const roles = [...commonRoles, ...(present?.roles ?? []), ...tenant.at('roles').keys];
    checkTenant(tenant, roles, present?.permissions);
  }
}

async function checkAllowedApi(
  allowed: Part,
  apis: Part,
  known: Known,
  findings: Findings,
): Promise<void> {
  const { text = '', path } = allowed.at('resource');
  const resource = canonicalResource(text);
  if (!resource) return;
  const key = apis.keys.find((each) => canonicalResource(each) === resource);
  const stored = await known.scopesOf(resource);
  if (key === undefined && !stored) {
    findings.mistake(path, 'no API has this resource');
    return;
  }
  const api = apis.at(key ?? resource);
  const scopes = api.keys.includes('scopes')
    ? api.at('scopes').items.map((scope) => scope.at('name').text)
    : (stored ?? []);
  for (const scope of allowed.at('scopes').items) {
    if (scope.text !== undefined && !scopes.includes(scope.text))
      findings.mistake(scope.path, `the API has no scope ${JSON.stringify(scope.text)}`);
  }
}
