import { Option, type Command } from 'commander';
import { PLATFORM_TENANT_ID } from '../../base/ids.ts';
import type { TenantStatus, TenantStorageMode } from '../../generated/graphql.ts';
import type { Tenant } from '../../generated/prisma/client.ts';
import type { App } from '../../server/app.ts';
import {
  quietEnvironmentFor,
  onApp,
  printResult,
  withApp,
  withCommonOptions,
  type CommonOptions,
} from '../common.ts';

const PAGE_SIZE = 100;
const STATUSES: TenantStatus[] = [
  'ACTIVE',
  'ACTIVE_PARTIAL',
  'PROVISIONING',
  'PROVISIONED_NO_SCHEMA',
  'MIGRATION_ERROR',
  'PROVISION_ERROR',
  'SUSPENDED',
  'ARCHIVED',
  'DELETED',
];

interface CreateOptions extends CommonOptions {
  name?: string;
  adminEmail: string;
  adminMustEnrollFactor?: boolean;
  tier?: string;
  features?: string[];
  mode?: TenantStorageMode;
  cluster?: string;
  region?: string;
}

interface ListOptions extends CommonOptions {
  status?: string;
  search?: string;
}

const upperCase = (text: string): string => text.toUpperCase();

/** `iam tenant create` and `iam tenant list`. */
export function addRegistryCommands(tenant: Command): void {
  withCommonOptions(tenant.command('create'))
    .description('create a tenant, and invite its first administrator by mail')
    .argument('<slug>', 'its name in URLs: lower-case letters, digits and hyphens')
    .requiredOption('--admin-email <address>', 'the first administrator')
    .option('--name <name>', 'the name that people see; by default the slug')
    .option('--admin-must-enroll-factor', 'the administrator must set up a second factor')
    .option('--tier <tier>', 'by default that of the tenant defaults, or STANDARD', upperCase)
    .option('--features <names>', 'separated by commas', (text) => text.match(/[^\s,]+/g) ?? [])
    .option('--mode <mode>', 'the storage mode: SCHEMA, DATABASE, or by default SHARED', upperCase)
    .option('--cluster <name>', 'the cluster of its database')
    .option('--region <name>', 'or any cluster in this region')
    .action(create);

  withCommonOptions(tenant.command('list'))
    .description('list the tenants, with their status, tier and storage mode')
    .addOption(new Option('--status <status>', 'only those in this status').choices(STATUSES))
    .option('--search <text>', 'only those with this in their slug or name')
    .action(onApp(list));
}

async function create(slug: string, options: CreateOptions): Promise<void> {
  const { systemAuthority } = await import('../../core/access/authority.ts');
  const { name = slug, mode: storageMode, adminEmail } = options;
  const input = { ...options, slug, name, storageMode };
  await withApp(await quietEnvironmentFor(options), async ({ tenancy }) => {
    const tenant = await tenancy.tenants.create(systemAuthority(PLATFORM_TENANT_ID), input);
    await tenancy.tenants.requireServing(tenant);
    printResult(
      options,
      { tenant: shown(tenant) },
      `Created the tenant ${slug} (${tenant.id}), and invited ${adminEmail} as its administrator.`,
    );
  });
}

async function list({ tenancy }: App, options: ListOptions): Promise<void> {
  const { systemAuthority } = await import('../../core/access/authority.ts');
  const { status, search } = options;
  const tenants: ShownTenant[] = [];
  let after: string | null | undefined;
  do {
    const query = { status, search, after, first: PAGE_SIZE };
    const { nodes, pageInfo } = await tenancy.tenants.list(
      systemAuthority(PLATFORM_TENANT_ID),
      query,
    );
    tenants.push(...nodes.map(shown));
    after = pageInfo.hasNextPage ? pageInfo.endCursor : null;
  } while (after);

  const rows = [
    ['SLUG', 'ID', 'STATUS', 'TIER', 'STORAGE', 'NAME'],
    ...tenants.map((each) => [
      each.slug,
      each.id,
      each.status,
      each.tier,
      each.storageMode,
      each.name,
    ]),
  ];
  printResult(options, { tenants }, tenants.length > 0 ? table(rows) : 'No tenant matches.');
}

type ShownTenant = Omit<
  Tenant,
  'storeName' | 'storeReady' | 'purgeAfter' | 'version' | 'updatedAt'
>;

function shown(tenant: Tenant): ShownTenant {
  const { id, slug, name, status, tier, features, storageMode, cluster, createdAt } = tenant;
  return { id, slug, name, status, tier, features, storageMode, cluster, createdAt };
}

function table(rows: string[][]): string {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, cell.length)));
  return rows
    .map((row) =>
      row
        .map((cell, at) => cell.padEnd(widths[at] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
