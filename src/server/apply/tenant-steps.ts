import { parseEmail } from '../../base/email.ts';
import type { Tenant } from '../../generated/prisma/client.ts';
import { requireFirstSignIn } from '../../modules/tenancy/provisioning/defaults.ts';
import { FAILED, UNDER_WAY } from '../../modules/tenancy/provisioning/status.ts';
import { parseOrdinaryTenantId } from '../../modules/tenancy/tenants/tenants.ts';
import { accessSteps } from './access-steps.ts';
import type { PlatformFile, TenantEntry } from './file-form.ts';
import { hasKeys, stepIfNeeded, type Planning, type Step } from './steps.ts';

const UNFINISHED: string[] = [...UNDER_WAY, ...FAILED];

export async function tenantSteps(planning: Planning, file: PlatformFile): Promise<Step[]> {
  const steps: Step[] = [];
  for (const [slug, wanted] of Object.entries(file.tenants ?? {})) {
    const tenant = await planning.app.core.registry.find(slug);
    if (tenant?.status === 'DELETED') {
      planning.findings.mistake(['tenants', slug], 'was deleted, and its slug stays taken');
      continue;
    }
    const isSetUp = tenant && !UNFINISHED.includes(tenant.status);
    if (isSetUp && !tenant.storeReady) {
      planning.findings.mistake(['tenants', slug], `is ${tenant.status}, and was never set up`);
      continue;
    }
    if (!isSetUp)
      await planning.findings.check(['tenants', slug], () => requireFirstSignIn(wanted.settings));
    steps.push(
      ...(await (tenant
        ? changeSteps(planning, tenant, wanted)
        : creationSteps(planning, slug, wanted))),
      ...(await accessSteps(planning, file, slug, isSetUp ? tenant : undefined)),
    );
  }
  return steps;
}

async function creationSteps(
  { app, operator, findings }: Planning,
  slug: string,
  wanted: TenantEntry,
): Promise<Step[]> {
  const { tenants } = app.tenancy;
  const path = ['tenants', slug];
  await findings.check(path, () => tenants.placeNew(wanted));
  const { adminEmail: address } = wanted;
  if (address !== undefined) await findings.check(path, () => parseEmail(address, 'adminEmail'));
  if (!hasKeys(findings, path, wanted, ['name', 'adminEmail'])) return [];

  const { name, adminEmail, adminMustEnrollFactor, tier, features } = wanted;
  const { storageMode, cluster, region } = wanted;
  const input = {
    name,
    adminEmail,
    adminMustEnrollFactor,
    tier,
    features,
    storageMode,
    cluster,
    region,
  };
  return stepIfNeeded({ kind: 'tenant', name: slug, path }, undefined, input, async () =>
    tenants.requireServing(await tenants.create(operator, { slug, ...input })),
  );
}

async function changeSteps(
  { app, operator, findings }: Planning,
  tenant: Tenant,
  wanted: TenantEntry,
): Promise<Step[]> {
  const { tenants } = app.tenancy;
  const { id, slug, status } = tenant;
  const subject = { kind: 'tenant', name: slug, path: ['tenants', slug] };

  const place = { ...tenant, region: app.core.database.clusters.all.get(tenant.cluster)?.region };
  for (const key of ['storageMode', 'cluster', 'region'] as const) {
    if (wanted[key] === undefined || wanted[key] === place[key]) continue;
    const message = `is ${place[key] ?? 'not set'} now. To change it, run: iam tenant move`;
    findings.mistake([...subject.path, key], message);
  }

  const { name, tier, features } = wanted;
  const update = stepIfNeeded(subject, tenant, { name, tier, features }, () =>
    tenants.update(operator, { id, name, tier, features }),
  );
  if (update.length > 0) await findings.check(subject.path, () => parseOrdinaryTenantId(id));
  if (!UNFINISHED.includes(status)) return update;
  const retry = stepIfNeeded(subject, { status }, { status: 'ACTIVE' }, async () =>
    tenants.requireServing(await tenants.retry(operator, id)),
  );
  return [...update, ...retry];
}
