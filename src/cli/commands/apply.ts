import { dirname } from 'node:path';
import type { Command } from 'commander';
import { IamError } from '../../base/errors.ts';
import type { Finding, Findings } from '../../server/apply/findings.ts';
import type { Plan } from '../../server/apply/plan.ts';
import { quietEnvironmentFor, withApp, withCommonOptions, type CommonOptions } from '../common.ts';
import { readWhole } from '../read-whole.ts';
import { describeChange } from './apply-summary.ts';

const MAX_FILE_BYTES = 5e6;

interface Options extends CommonOptions {
  dryRun?: boolean;
}

export function applyCommand(program: Command): void {
  withCommonOptions(program.command('apply'))
    .description('set up applications, tiers, services and tenants from a file; safe to repeat')
    .argument('<file>', 'YAML or JSON, as schema/platform.schema.json describes')
    .option('--dry-run', 'check the file and print the plan, but change nothing')
    .action(apply);
}

async function apply(file: string, options: Options): Promise<void> {
  const { Findings } = await import('../../server/apply/findings.ts');
  const { readSource } = await import('../../server/apply/source.ts');
  const findings = new Findings();
  const value = await readSource(await readWhole(file, MAX_FILE_BYTES), findings);
  if (value === undefined) {
    refuse(file, findings, options);
    return;
  }
  const { planFor } = await import('../../server/apply/plan.ts');
  await withApp(await quietEnvironmentFor(options), async (app) => {
    const plan = await planFor(app, value, { findings, folder: dirname(file) });
    if (findings.mistakes.length > 0) refuse(file, findings, options);
    else await carryOut(file, plan, findings, options);
  });
}

function refuse(file: string, { mistakes }: Findings, { json }: Options): void {
  const message = `The file has ${counted(mistakes.length, 'mistake')}. Nothing was changed.`;
  console.error([...mistakes.map((mistake) => lineFor(file, mistake)), message].join('\n'));
  if (json) console.log(JSON.stringify({ error: { code: 'INVALID_INPUT', message }, mistakes }));
  process.exitCode = 1;
}

async function carryOut(
  file: string,
  { steps, finish }: Plan,
  findings: Findings,
  { json, dryRun = false }: Options,
): Promise<void> {
  const changes = steps.map(({ change }) => change);
  if (!json) for (const change of changes) console.log(describeChange(change));

  let applied = 0;
  let error: { code: string; message: string } | undefined;
  for (const { run, change } of dryRun ? [] : steps) {
    try {
      await run();
      applied += 1;
    } catch (failure) {
      const [heading = ''] = describeChange(change).split('\n');
      console.error(
        `Stopped after ${applied} of ${counted(steps.length, 'change')}, at: ${heading}\nThe same call carries on from there.`,
      );
      if (!(failure instanceof IamError)) throw failure;
      error = { code: failure.code, message: failure.message };
      break;
    }
  }
  if (!dryRun && !error) await finish();

  const { warnings } = findings;
  for (const warning of warnings) console.error(lineFor(file, warning, 'warning: '));
  if (json) console.log(JSON.stringify({ dryRun, changes, applied, warnings, error }));
  else if (!error) console.log(verdictOn(changes.length, dryRun));
  if (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}

function verdictOn(count: number, dryRun: boolean): string {
  if (count === 0) return 'No changes. Everything is as the file says.';
  const changes = counted(count, 'change');
  return dryRun ? `${changes} planned. Nothing was changed.` : `${changes} applied.`;
}

/** In the form that editors and terminals turn into a link. */
function lineFor(file: string, { line, path, message }: Finding, label = ''): string {
  return `${file}:${line}: ${label}${path && `${path}: `}${message}`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
