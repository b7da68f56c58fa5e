import { execFileSync } from 'node:child_process';
import { build } from 'esbuild';

/** Leaves every import as it is, but for the ending of our own files. */
const keepFilesApart = {
  name: 'keep-files-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ kind, path }) =>
      kind === 'entry-point' ? undefined : { path: path.replace(/\.ts$/, '.js'), external: true },
    );
  },
};

/** Compiles files of src/ one by one, into the same folders under `outdir`. */
export function compileApart(entryPoints, { outdir, target }) {
  return build({
    entryPoints,
    outbase: 'src',
    outdir,
    bundle: true,
    treeShaking: false,
    format: 'esm',
    platform: 'node',
    target,
    plugins: [keepFilesApart],
  });
}

/** Only the exports need declarations. */
export function declareClient(outdir) {
  const call = ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json', '--outDir', outdir];
  execFileSync(process.execPath, call, { stdio: 'inherit' });
}
