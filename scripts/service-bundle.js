// Bundles the service's own code into dist/service. Node loads a few large files in half the time that it
// needs for the 600 of src/, and keeps less of them in memory. Packages stay as npm installed them.
import { globSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { ROOT, writeWhole } from './output.js';

const FOLDER = join(ROOT, 'dist/service');

/** Chunks are named by their content and older ones stay, so a server that is running is not disturbed. */
export async function buildService() {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    // A worker's file is found by its name, beside the code that starts it.
    entryPoints: ['src/cli/main.ts', ...globSync('src/**/*-worker.ts', { cwd: ROOT })],
    outdir: FOLDER,
    entryNames: '[name]',
    bundle: true,
    splitting: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    target: 'es2024',
    // With these the log names the place of an error in src/.
    sourcemap: 'external',
    sourcesContent: false,
    write: false,
  });
  for (const { path, contents } of outputFiles) writeWhole(FOLDER, basename(path), contents);
}
