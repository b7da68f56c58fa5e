import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export type Environment = Record<string, string>;
export type Running = ReturnType<typeof launch>;

interface LaunchOptions {
  env?: Environment;
  input?: string;
}

export const projectFile = (path: string) =>
  fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** A test's processes end before optimised code pays off. Benchmarks run without these. */
const SHORT_LIVED = ['--liftoff-only', '--no-opt', '--no-maglev', '--min-semi-space-size=32'];
const FLAGS = process.env.JEST_WORKER_ID ? SHORT_LIVED : [];

/** This process's variables, with no IAM_* but those given. */
export function environmentWith(env: Environment) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('IAM_'));
  // Code that comes from the compile cache reports its coverage by function, and not by line.
  if (process.env.NODE_V8_COVERAGE) inherited.push(['NODE_DISABLE_COMPILE_CACHE', '1']);
  else if (process.env.TEST_HAS_BUILD) inherited.push(['IAM_RUN_BUILD', '1']);
  // Google's clients would otherwise ask the cloud's metadata address for credentials.
  return { ...Object.fromEntries(inherited), METADATA_SERVER_DETECTION: 'none', ...env };
}

/** Starts a Node script. */
export function launch(
  script: string,
  args: string[],
  { env = {}, input = '' }: LaunchOptions = {},
) {
  // One whose heap is capped is given large inputs, and should meet them as it would in production.
  const flags = env.NODE_OPTIONS?.includes('--max-old-space-size') ? [] : FLAGS;
  const child = spawn(process.execPath, [...flags, projectFile(script), ...args], {
    env: environmentWith(env),
  });
  const running = {
    child,
    stdout: '',
    stderr: '',
    ended: once(child, 'close').then(([code]) => code),
    /** Waits until the output matches, and fails if the process ends first. */
    prints: (pattern: RegExp) =>
      eventually(() => {
        const match = pattern.exec(running.stdout + running.stderr);
        if (!match && child.exitCode !== null) throw new Error('It ended early.');
        return match;
      }, 110_000).catch((cause) => {
        throw new Error(`It never printed ${pattern}:\n${running.stderr}`, { cause });
      }),
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return running.ended;
    },
  };
  child.stdout.on('data', (chunk) => (running.stdout += chunk));
  child.stderr.on('data', (chunk) => (running.stderr += chunk));
  child.stdin.end(input);
  return running;
}

export const launchIam = (args: string[], options?: LaunchOptions) =>
  launch('bin/iam.js', args, options);

/** Runs the command to its end. */
export async function iam(args: string[], options?: LaunchOptions) {
  const running = launchIam(args, options);
  const code = await running.ended;
  return { code, stdout: running.stdout, stderr: running.stderr };
}

/** Polls until `look` returns something truthy, and returns that. */
export async function eventually<Found>(look: () => Found | Promise<Found>, timeoutMs = 30_000) {
  for (const deadline = Date.now() + timeoutMs; Date.now() < deadline; await sleep(25)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`This never came true: ${look}`);
}
