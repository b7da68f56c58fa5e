import { requireFirstSignIn } from '../../modules/tenancy/provisioning/defaults.ts';
import type { PlatformFile } from './file-form.ts';
import { hasKeys, stepIfNeeded, type Planning, type Step } from './steps.ts';

export async function tierSteps(
  { app, operator }: Planning,
  wanted: PlatformFile['tiers'] = {},
): Promise<Step[]> {
  const { quotas } = app.tenancy;
  const tiers = await quotas.tiers(operator);
  return Object.entries(wanted).flatMap(([name, limits]) =>
    stepIfNeeded(
      { kind: 'tier', name, path: ['tiers', name] },
      tiers.find((tier) => tier.name === name),
      limits,
      () => quotas.saveTier(operator, { name, ...limits }),
    ),
  );
}

export async function serviceSteps(
  { app, operator, findings }: Planning,
  wanted: PlatformFile['services'] = {},
): Promise<Step[]> {
  const { serviceRegistry } = app.tenancy;
  const services = await serviceRegistry.list(operator);
  const steps: Step[] = [];
  for (const [name, fields] of Object.entries(wanted)) {
    const path = ['services', name];
    const current = services.find((service) => service.name === name);
    if (!current && !hasKeys(findings, path, fields, ['url'])) continue;
    const input = { ...current, ...fields, name };
    const needed = stepIfNeeded({ kind: 'service', name, path }, current, fields, () =>
      serviceRegistry.register(operator, input),
    );
    if (needed.length > 0) await findings.check(path, () => serviceRegistry.check(input));
    steps.push(...needed);
  }
  return steps;
}

export async function defaultsSteps(
  { app, operator, findings }: Planning,
  wanted: PlatformFile['tenantDefaults'] = {},
): Promise<Step[]> {
  const { tenantDefaults } = app.tenancy;
  const path = ['tenantDefaults'];
  await findings.check(path, () => requireFirstSignIn(wanted.settings));
  return stepIfNeeded(
    { kind: 'defaults', name: 'new tenants', path },
    flattened(await tenantDefaults.show(operator)),
    flattened(wanted),
    () => tenantDefaults.update(operator, wanted),
  );
}

/** Each setting is named, and so compared, by itself. */
function flattened({
  settings = {},
  ...rest
}: NonNullable<PlatformFile['tenantDefaults']>): object {
  const named = Object.entries(settings).map(
    ([name, value]) => [`settings.${name}`, value] as const,
  );
  return { ...rest, ...Object.fromEntries(named) };
}
