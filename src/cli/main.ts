import { CommanderError } from 'commander';
import { IamError, SetupError } from '../base/errors.ts';
import { SettingsError } from '../infra/config/load.ts';
import { describeError } from '../infra/telemetry/logger.ts';
import { createProgram } from './program.ts';

let couldUseData = false as boolean;
const program = createProgram().hook('preAction', (_, command) => {
  const { IAM_DATABASE_URL, IAM_DATABASE_URL_FILE } = process.env;
  const isAimed = [command.getOptionValue('data'), IAM_DATABASE_URL, IAM_DATABASE_URL_FILE];
  couldUseData = command.options.some(({ long }) => long === '--data') && !isAimed.some(Boolean);
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof SettingsError && couldUseData)
    error.message += '\nTo work on the service that `npm start` or `iam dev` runs, add --data .iam';
  process.exitCode = report(error);
}

/** Returns the exit code: 1 for a failure, 2 for a wrong call. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const expected = error instanceof SetupError || error instanceof IamError;
  const message = expected
    ? error.message
    : `Unexpected failure: ${JSON.stringify(describeError(error))}`;
  const code = error instanceof IamError ? error.code : undefined;
  console.error(message);
  if (process.argv.includes('--json')) console.log(JSON.stringify({ error: { code, message } }));
  if (error instanceof SetupError) return error.exitCode;
  return code === 'INVALID_INPUT' ? 2 : 1;
}
