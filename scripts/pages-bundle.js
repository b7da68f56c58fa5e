// Bundles src/web/app into dist/pages, where the server looks in a checkout and in the package alike.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { ROOT, writeWhole } from './output.js';

const FOLDER = join(ROOT, 'dist/pages');
const ENTRIES = {
  pages: 'src/web/app/main.tsx',
  dev: 'src/web/app/dev/main.tsx',
  styles: 'src/web/app/styles/index.css',
};

/** Files are named by their content and older ones stay, so a server that is running is not disturbed. */
export async function buildPages() {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: ENTRIES,
    outdir: FOLDER,
    entryNames: '[name]-[hash]',
    chunkNames: '[name]-[hash]',
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: ['chrome120', 'firefox121', 'safari17.4'],
    legalComments: 'none',
    metafile: true,
    write: false,
  });
  const write = (name, content) => writeWhole(FOLDER, name, content);
  for (const { path, contents } of outputFiles) write(`${basename(path)}.gz`, gzipSync(contents));
  write('LICENSES.txt', licencesOf(metafile));
  write('manifest.json', JSON.stringify(manifestOf(metafile)));
}

/** For each entry its file, followed by those that it imports at once. */
function manifestOf({ outputs }) {
  const filesOf = (source) => {
    const [path, { imports }] = Object.entries(outputs).find(
      ([, { entryPoint }]) => entryPoint === source,
    );
    const needed = imports.filter(({ kind }) => kind === 'import-statement');
    return [path, ...needed.map((each) => each.path)].map((file) => basename(file));
  };
  return Object.fromEntries(
    Object.entries(ENTRIES).map(([name, source]) => [name, filesOf(source)]),
  );
}

function licencesOf({ inputs }) {
  const packages = Object.keys(inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  return [...new Set(packages)]
    .sort()
    .map((path) => {
      const folder = join(ROOT, path);
      const { name, version, license } = JSON.parse(
        readFileSync(join(folder, 'package.json'), 'utf8'),
      );
      const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
      return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`;
    })
    .join('\n\n');
}
