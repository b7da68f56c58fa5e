import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { packageFile } from '../infra/package-files.ts';
import { accessCommand } from './commands/access.ts';
import { applyCommand } from './commands/apply.ts';
import { auditCommand } from './commands/audit.ts';
import { bootstrapCommand } from './commands/bootstrap.ts';
import { boundaryCommand } from './commands/boundary.ts';
import { cutoverCommand } from './commands/cutover.ts';
import { devCommand } from './commands/dev.ts';
import { doctorCommand } from './commands/doctor.ts';
import { eventsCommand } from './commands/events.ts';
import { importCommand } from './commands/import.ts';
import { keysCommand } from './commands/keys.ts';
import { migrateCommand } from './commands/migrate.ts';
import { resetFactorsCommand } from './commands/reset-factors.ts';
import { retentionCommand } from './commands/retention.ts';
import { schemaCommand } from './commands/schema.ts';
import { serveCommand } from './commands/serve.ts';
import { tenantCommand } from './commands/tenant.ts';
import { completeHelp } from './help.ts';

const COMMANDS = [
  devCommand,
  serveCommand,
  migrateCommand,
  bootstrapCommand,
  applyCommand,
  importCommand,
  cutoverCommand,
  accessCommand,
  resetFactorsCommand,
  tenantCommand,
  boundaryCommand,
  schemaCommand,
  doctorCommand,
  keysCommand,
  auditCommand,
  eventsCommand,
  retentionCommand,
];

export function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as {
    version: string;
  };
  const program = new Command('iam')
    .version(version)
    .description('Identity and access for a multi-tenant platform')
    .showHelpAfterError('(--help shows how to call it)')
    .exitOverride();
  for (const addTo of COMMANDS) addTo(program);
  completeHelp(program);
  return program;
}
