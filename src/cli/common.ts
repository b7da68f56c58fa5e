import { InvalidArgumentError, type Command } from 'commander';
import { SetupError } from '../base/errors.ts';
import type { Mode } from '../core/core.ts';
import { loadConfig, loadVariables, type Environment } from '../infra/config/load.ts';
import { variables } from '../infra/config/variables.ts';
import type { Observe } from '../infra/telemetry/platform-events.ts';
import type { StoreMigrator } from '../modules/tenancy/migrations/store-migrator.ts';
import type { App } from '../server/app.ts';
import { DataFolder } from './dev/data-folder.ts';

export interface CommonOptions {
  data?: string;
  json?: boolean;
}

export function withCommonOptions(command: Command): Command {
  return command
    .option(
      '--data <dir>',
      'work on the running `iam dev` of this folder, instead of by IAM_* variables',
    )
    .option('--json', 'print the result as JSON');
}

export function environmentFor({ data }: CommonOptions): Promise<Environment> {
  return data ? new DataFolder(data).runningEnvironment() : Promise.resolve(process.env);
}

/** For a command whose own output the log of each step would drown. IAM_LOG_LEVEL still counts. */
export async function quietEnvironmentFor(options: CommonOptions): Promise<Environment> {
  return { IAM_LOG_LEVEL: 'warn', ...(await environmentFor(options)) };
}

/** Loads the modules only now, so that `--help` and wrong calls answer at once. */
export async function withApp<Result>(
  environment: Environment,
  work: (app: App) => Promise<Result>,
  mode?: Mode,
): Promise<Result> {
  const config = loadConfig(environment);
  const { openInfrastructure } = await import('../infra/infrastructure.ts');
  const { createApp } = await import('../server/app.ts');
  const infrastructure = await openInfrastructure(config);
  try {
    const app = createApp(infrastructure, mode);
    await app.audit.chainer.open();
    return await work(app).finally(() => app.audit.chainer.close());
  } finally {
    await infrastructure.close();
  }
}

/** The action of a command that takes only options, and works on the modules. */
export function onApp<Options extends CommonOptions>(
  work: (app: App, options: Options) => Promise<void>,
): (options: Options) => Promise<void> {
  return async (options) => withApp(await environmentFor(options), (app) => work(app, options));
}

export async function tenantIdOf({ core }: App, reference: string): Promise<string> {
  const tenant = await core.registry.find(reference);
  if (!tenant) throw new SetupError(`There is no tenant "${reference}".`, 2);
  return tenant.id;
}

const databaseVariables = variables.pick({
  IAM_DATABASE_URL: true,
  IAM_ADMIN_DATABASE_URL: true,
  IAM_REGION: true,
  IAM_CLUSTERS: true,
  IAM_MIGRATIONS_DIRECTORY: true,
});

/** For commands that work on the databases alone, and so need no other setting. */
export async function storeMigratorOf(
  environment: Environment,
  observe?: Observe,
): Promise<StoreMigrator> {
  const settings = loadVariables(databaseVariables, environment);
  const { StoreMigrator } = await import('../modules/tenancy/migrations/store-migrator.ts');
  const { Clusters } = await import('../infra/db/clusters.ts');
  const { OptionalLayers } = await import('../infra/stores/layers.ts');
  return new StoreMigrator(
    new Clusters(settings),
    new OptionalLayers(settings.IAM_MIGRATIONS_DIRECTORY),
    observe,
  );
}

export function printResult({ json }: CommonOptions, result: object, text: string): void {
  console.log(json ? JSON.stringify(result) : text);
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

/** Settles on the first signal to stop. The handlers stay, so a repeated one cannot cut the drain short. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
}
