// Compiles src/ into dist/ for the packed package. A checkout runs src/ directly, but for the pages.
import { execFileSync } from 'node:child_process';
import { globSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { buildPages } from './pages-bundle.js';

/** Leaves every import as it is, but for the ending of our own files. */
const keepFilesApart = {
  name: 'keep-files-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ kind, path }) =>
      kind === 'entry-point' ? undefined : { path: path.replace(/\.ts$/, '.js'), external: true },
    );
  },
};

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: globSync('src/**/*.ts', { exclude: ['src/web/app/**', '**/*.d.ts'] }),
  outbase: 'src',
  outdir: 'dist',
  bundle: true,
  treeShaking: false,
  format: 'esm',
  platform: 'node',
  target: 'es2024',
  plugins: [keepFilesApart],
});
// Only the exports need declarations.
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], {
  stdio: 'inherit',
});
await buildPages();
