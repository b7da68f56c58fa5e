// Runs `iam dev` with the given flags. It restarts the server when its source changes, and rebuilds the pages.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { join } from 'node:path';
import { buildPages } from './pages-bundle.js';

const QUIET_MS = 200;
const PAGES = join('src', 'web', 'app');
/** The pages import from these too. */
const SHARED = ['base', 'client'].map((folder) => join('src', folder));

let server;
let isStopping = false;

async function stopServer() {
  if (server?.exitCode !== null || server.signalCode) return;
  server.kill('SIGTERM');
  await once(server, 'exit');
}

async function restartServer() {
  await stopServer();
  if (isStopping) return;
  server = spawn(process.execPath, ['bin/iam.js', 'dev', ...process.argv.slice(2)], {
    stdio: 'inherit',
  });
  server.on('exit', (code) => {
    if (code && !isStopping)
      console.error('The server has ended. It starts again at the next change.');
  });
}

async function rebuildPages() {
  // esbuild prints its own errors, and the last good bundle stays.
  await buildPages().then(
    () => console.log('The pages are built. Reload to see them.'),
    () => undefined,
  );
}

/** Runs `task` once changes have paused, and never twice at the same time. */
function debounced(task) {
  let timer;
  let running = Promise.resolve();
  return () => {
    clearTimeout(timer);
    timer = setTimeout(() => (running = running.then(task)), QUIET_MS);
  };
}

const [restart, rebuild] = [debounced(restartServer), debounced(rebuildPages)];

for (const folder of ['src', 'schema', 'prisma', 'locales']) {
  watch(folder, { recursive: true }, (_, name) => {
    const path = join(folder, name ?? '');
    if (!/\.(tsx?|css|graphql|sql|json)$/.test(path)) return;
    if ([PAGES, ...SHARED].some((prefix) => path.startsWith(prefix))) rebuild();
    if (!path.startsWith(PAGES)) restart();
  });
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, async () => {
    isStopping = true;
    await stopServer();
    process.exit();
  });
}

rebuild();
restart();
