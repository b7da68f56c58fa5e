import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { environmentWith, projectFile, type Environment } from './processes.ts';

/** The code block of a page that has `name` after its language. */
export function blockOf(page: string, name: string) {
  const text = readFileSync(projectFile(`docs/${page}`), 'utf8');
  return new RegExp(`^\`\`\`\\w+ ${name}\\n([^]*?)^\`\`\``, 'm').exec(text)[1];
}

export const withIamCommand = (script: string) =>
  `iam() { "${process.execPath}" "${projectFile('bin/iam.js')}" "$@"; }\n${script}`;

/** Runs a shell script in which `iam` is the command, and returns its output. Rejects if it fails. */
export async function shell(script: string, env: Environment) {
  const run = promisify(execFile)('bash', ['-c', withIamCommand(script)], {
    env: environmentWith(env),
  });
  const { stdout } = await run.catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}
