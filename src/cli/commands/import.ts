import { access, constants, open, rm, stat, type FileHandle } from 'node:fs/promises';
import { dirname, parse, resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Option, type Command } from 'commander';
import { SetupError } from '../../base/errors.ts';
import { DATE_ORDERS, IMPORT_LIMITS } from '../../modules/lifecycle/import/limits.ts';
import type { ImportRun } from '../../modules/lifecycle/import/run.ts';
import {
  environmentFor,
  printResult,
  tenantIdOf,
  wholeNumber,
  withCommonOptions,
  withApp,
  type CommonOptions,
} from '../common.ts';
import { ProgressBar } from '../progress-bar.ts';
import { readWhole } from '../read-whole.ts';
import { describeOutcome, type Outcome } from './import-summary.ts';

const REJECTIONS_IN_JSON = 1000;
/** More than a server takes, which has other requests to answer meanwhile. */
const BATCH_SIZE = 500;

/** V8 sizes its heap by the machine, and would take over 100 MB more to run a little faster. */
const FRUGAL_FLAGS = [
  '--heap-growing-percent=30',
  '--semi-space-growth-factor=1',
  '--no-wasm-dynamic-tiering',
  '--no-wasm-tier-up',
];

interface Options extends CommonOptions {
  tenant: string;
  dryRun?: boolean;
  report?: string;
  columns?: string;
  roles?: string;
  sso?: string;
  statuses?: string;
  groups?: string;
  hashes?: string;
  hashConfig?: string;
}

export function importCommand(program: Command): void {
  withCommonOptions(program.command('import'))
    .description("bring over an old system's users; safe to stop and repeat")
    .argument('<file>', "another system's export, or any CSV, xlsx or JSON with a column email")
    .requiredOption('--tenant <tenant>', 'a slug or an id')
    .requiredOption('--source <name>', 'a name for the old system, the same in every run')
    .option('--dry-run', 'say what would happen, and write nothing')
    .option('--roles <json>', 'a file or text such as {"Front Desk": "staff"}')
    .option('--columns <json>', 'a file or text such as {"Staff No": "external_id"}')
    .option('--statuses <json>', 'a file or text such as {"Status": {"On leave": "disabled"}}')
    .option(
      '--groups <json>',
      'a file or text such as {"Reception": "front-desk"}; others are made',
    )
    .option('--hash-config <file>', "Firebase's password hash parameters")
    .option('--hashes <file>', "Auth0's export of password hashes")
    .option('--admit-unconfirmed', 'let in those who never confirmed their address')
    .option(
      '--disable-barred',
      'disable the users of an earlier run, or of single sign-on, whom the file bars',
    )
    .option(
      '--sso <json>',
      'a file or text such as {"connection": "sso_…", "claims": {"sub": "Okta ID"}}',
    )
    .addOption(
      new Option('--date-order <order>', 'for dates such as 03/04/2026').choices(DATE_ORDERS),
    )
    .option('--time-zone <zone>', 'of times that name none, such as Europe/Berlin (default: UTC)')
    .option('--encoding <name>', 'of a file that is not Unicode, such as windows-1250')
    .option('--separator <character>', 'if it is none of , ; | and tab')
    .option('--sheet <name>', 'of a workbook with several, or a list of a JSON document')
    .option('--batch-size <rows>', 'rows in one transaction', wholeNumber(1, 1000), BATCH_SIZE)
    .option('--report <file>', 'for the rejected rows (default: FILE.rejected.csv beside the file)')
    .action(runImport);
}

async function runImport(file: string, options: Options): Promise<void> {
  for (const flag of FRUGAL_FLAGS) setFlagsFromString(flag);
  const {
    tenant,
    data,
    json,
    report,
    columns,
    roles,
    sso,
    statuses,
    groups,
    hashes,
    hashConfig,
    ...plainOptions
  } = options;
  const given = {
    ...plainOptions,
    columns: await readMap('columns', columns),
    roles: await readMap('roles', roles),
    sso: await readMap('sso', sso),
    statuses: await readMap('statuses', statuses),
    groups: await readMap('groups', groups),
    hashConfig: hashConfig === undefined ? undefined : await readText(hashConfig),
  };
  const bytes = await readWhole(file, IMPORT_LIMITS.fileBytes);
  const hashFile =
    hashes === undefined ? undefined : await readWhole(hashes, IMPORT_LIMITS.fileBytes);
  const reportPath = await placeForReport(file, report, options.dryRun);
  const { systemAuthority } = await import('../../core/access/authority.ts');
  const outcome = await withApp(await environmentFor({ data }), async (app) => {
    const authority = systemAuthority(await tenantIdOf(app, tenant));
    return follow(
      await app.lifecycle.importer.prepare(authority, bytes, given, hashFile),
      reportPath,
      json,
    );
  });
  printResult(options, outcome, describeOutcome(outcome, tenant));
  if (outcome.rejected > 0 || outcome.barredEarlier > outcome.disabledNow) process.exitCode = 1;
}

async function follow(
  run: ImportRun,
  reportPath: string | undefined,
  json?: boolean,
): Promise<Outcome> {
  const bar = json ? undefined : new ProgressBar();
  const rejections: Outcome['rejections'] = [];
  const barred: Outcome['barred'] = [];
  let report: FileHandle | undefined;
  try {
    for await (const event of run.events()) {
      if (event.type === 'progress') bar?.show(event.processed, event.rows);
      else if (event.type === 'barred') barred.push(...event.accounts);
      else if (event.type === 'rejected') {
        rejections.push(...event.rows.slice(0, REJECTIONS_IN_JSON - rejections.length));
        if (reportPath) await (report ??= await openReport(reportPath)).write(event.csv);
      } else return { ...event, rejections, barred, report: (report && reportPath) ?? null };
    }
  } finally {
    bar?.close();
    await report?.close();
  }
  throw new Error('The run ended without a result.');
}

/** Made anew, so that only its owner can read it: rejected rows keep their password hashes. */
async function openReport(path: string): Promise<FileHandle> {
  if ((await stat(path).catch(() => undefined))?.isFile()) await rm(path);
  return open(path, 'w', 0o600);
}

/** A dry run writes a report only when it is asked for one. */
async function placeForReport(
  file: string,
  given?: string,
  dryRun?: boolean,
): Promise<string | undefined> {
  if (dryRun && !given) return undefined;
  const { dir, name } = parse(file);
  const path = given ? resolve(given) : resolve(dir, `${name}.rejected.csv`);
  const isWritable = await access(dirname(path), constants.W_OK).then(
    () => true,
    () => false,
  );
  const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
  if (isWritable && !isFolder && path !== resolve(file)) return path;
  throw new SetupError(
    `The report cannot be written to ${path}. Name another file with --report.`,
    2,
  );
}

async function readMap(option: string, given: string | undefined): Promise<unknown> {
  if (given === undefined) return undefined;
  return parseMap(option, given.trimStart().startsWith('{') ? given : await readText(given));
}

async function readText(file: string): Promise<string> {
  const bytes = await readWhole(file, IMPORT_LIMITS.fileBytes);
  // Windows PowerShell writes UTF-16.
  return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
}

function parseMap(option: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new SetupError(`--${option} is not valid JSON. ${(error as Error).message}`, 2);
  }
}
