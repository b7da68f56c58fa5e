import { createReadStream, existsSync, statSync } from 'node:fs';
import { access, constants, open, rename, rm } from 'node:fs/promises';
import { Option, type Command } from 'commander';
import { SetupError } from '../../base/errors.ts';
import { PLATFORM_TENANT_ID } from '../../base/ids.ts';
import type { Authority } from '../../core/access/authority.ts';
import type { Tenant } from '../../generated/prisma/client.ts';
import type { App } from '../../server/app.ts';
import {
  environmentFor,
  printResult,
  tenantIdOf,
  withCommonOptions,
  withApp,
  type CommonOptions,
} from '../common.ts';
import { addRegistryCommands } from './tenant-registry.ts';

interface MoveOptions extends CommonOptions {
  mode?: string;
  cluster?: string;
  region?: string;
  abandon?: boolean;
}

interface ImportOptions extends Omit<MoveOptions, 'abandon'> {
  replace?: boolean;
}

export function tenantCommand(program: Command): void {
  const tenant = program
    .command('tenant')
    .description('create, list, move, export, import and purge tenants');
  addRegistryCommands(tenant);
  const mode = new Option(
    '--mode <mode>',
    'the new storage mode: SHARED, SCHEMA, or by default DATABASE',
  );

  withCommonOptions(tenant.command('move'))
    .description('move a tenant to another store; the same call carries an interrupted move on')
    .argument('<tenant>', 'its slug or id')
    .addOption(mode.argParser((text) => text.toUpperCase()))
    .option('--cluster <name>', 'the cluster of the new database')
    .option('--region <name>', 'or any cluster in this region')
    .option('--abandon', 'call an interrupted move off')
    .action(move);

  withCommonOptions(tenant.command('export'))
    .description("write all of a tenant's rows to a file, as JSON Lines")
    .argument('<tenant>', 'its slug or id')
    .option('--out <file>', 'the file to make; by default SLUG.jsonl')
    .action(exportToFile);

  withCommonOptions(tenant.command('import'))
    .description('bring a tenant back from an export, whole or not at all')
    .argument('<file>', 'what `iam tenant export` wrote')
    .option('--replace', 'take a tenant that exists back to the file; what was revoked stays so')
    .option(
      '--mode <mode>',
      'of a tenant that does not exist: SCHEMA, DATABASE, or by default SHARED',
      (text) => text.toUpperCase(),
    )
    .option('--cluster <name>', 'the cluster of its database')
    .option('--region <name>', 'or any cluster in this region')
    .action(importFromFile);

  withCommonOptions(tenant.command('purge'))
    .description('remove the data of deleted tenants whose grace period has passed')
    .action(async (options: CommonOptions) => {
      const purges = await withApp(
        await environmentFor(options),
        ({ tenancy: { tenantLifecycle } }) => tenantLifecycle.purgeDue(),
      );
      const lines = purges.map(({ slug, error }) => `${slug}: ${error ?? 'purged'}`);
      printResult(options, { tenants: purges }, lines.join('\n') || 'No tenant is due.');
      if (purges.some(({ error }) => error)) process.exitCode = 1;
    });
}

async function move(reference: string, options: MoveOptions): Promise<void> {
  const { mode, cluster, region, abandon } = options;
  if (!(mode ?? cluster ?? region ?? abandon))
    throw new SetupError('Say where to: --mode, --cluster or --region.', 2);
  const wish = { storageMode: mode ?? 'DATABASE', cluster, region };
  const ended = await withTenant(reference, options, ({ tenancy: { moves } }, { id }, operator) =>
    abandon
      ? moves.abandon(operator, id)
      : moves.run(operator, id, wish, (step) => console.error(step.toLowerCase())),
  );
  const stayed = ended?.step === 'ABANDONED';
  const text = stayed
    ? `The tenant stays where it was. ${ended.error ?? ''}`
    : 'The tenant has moved.';
  printResult(options, { move: ended }, ended ? text : 'The tenant is there already.');
  if (stayed && !abandon) process.exitCode = 1;
}

async function exportToFile(
  reference: string,
  options: CommonOptions & { out?: string },
): Promise<void> {
  const { exportTenant } = await import('../../modules/tenancy/moves/export.ts');
  await withTenant(reference, options, async (app, { id, slug }, operator) => {
    const file = options.out ?? `${slug}.jsonl`;
    if (existsSync(file))
      throw new SetupError(`${file} exists. Remove it, or name another with --out.`, 2);
    // Only a whole export gets the name.
    const partial = `${file}.${process.pid}.partial`;
    const handle = await open(partial, 'wx', 0o600).catch(() => {
      throw new SetupError(`Cannot write ${file}.`, 2);
    });
    try {
      const tables = await exportTenant({ ...app.core, ...app.tenancy }, operator, id, (lines) =>
        handle.appendFile(lines.map((line) => `${JSON.stringify(line)}\n`).join('')),
      );
      await handle.sync();
      await rename(partial, file);
      printResult(options, { file, tables }, `Wrote ${file}.`);
    } finally {
      await handle.close();
      await rm(partial, { force: true });
    }
  });
}

async function importFromFile(file: string, options: ImportOptions): Promise<void> {
  const { mode: storageMode, cluster, region, replace = false } = options;
  if (replace && (storageMode ?? cluster ?? region))
    throw new SetupError(
      'A tenant that is replaced stays where it is. Move it with: iam tenant move',
      2,
    );
  // It is read twice, which a pipe does not allow.
  const isFile = await access(file, constants.R_OK).then(
    () => statSync(file).isFile(),
    () => false,
  );
  if (!isFile) throw new SetupError(`${file} is no file that can be read.`, 2);

  const { systemAuthority } = await import('../../core/access/authority.ts');
  await withApp(await environmentFor(options), async ({ tenancy, audit: { restores } }) => {
    const result = await tenancy.tenantImports.run(
      systemAuthority(PLATFORM_TENANT_ID),
      () => createReadStream(file),
      {
        replace,
        wish: { storageMode, cluster, region },
      },
    );
    const { tenantId, slug, exportedAt, rows, erasedSince, barredSince, sponsoredSince } = result;
    // Roots may know of records that were written between the export and the loss of the tenant.
    if (result.tookAuditTrail && (await restores.hasGap(tenantId)))
      await restores.record(`Imported from the export of ${exportedAt}`, tenantId);
    const lines = [`Imported ${slug} as of ${exportedAt}, from ${rows} row(s).`];
    if (erasedSince.length > 0)
      lines.push(`These users were erased since, and stay erased: ${erasedSince.join(', ')}`);
    if (barredSince.length > 0)
      lines.push(
        `These users were disabled or locked since, and stay so: ${barredSince.join(', ')}`,
      );
    if (sponsoredSince.length > 0)
      lines.push(
        `These users got a sponsor since, and need a new set-up code or password: ${sponsoredSince.join(', ')}`,
      );
    printResult(options, result, lines.join('\n'));
  });
}

async function withTenant<Result>(
  reference: string,
  options: CommonOptions,
  work: (app: App, tenant: Tenant, operator: Authority) => Promise<Result>,
): Promise<Result> {
  const { systemAuthority } = await import('../../core/access/authority.ts');
  const operator = systemAuthority(PLATFORM_TENANT_ID);
  return withApp(await environmentFor(options), async (app) =>
    work(app, await app.core.registry.get(await tenantIdOf(app, reference)), operator),
  );
}
