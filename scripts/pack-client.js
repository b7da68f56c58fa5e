// Packs src/client as the package `iam-client`, which runs on Node 20 and in browsers.
// Arguments go to `npm pack`, as in: npm run pack:client -- --pack-destination /tmp
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compileApart, declareClient } from './compile.js';

const service = JSON.parse(fs.readFileSync('package.json', 'utf8'));
/** A subgraph must share its copy with the client. */
const PEERS = ['graphql'];

const folder = fs.mkdtempSync(join(tmpdir(), 'iam-client-'));
try {
  const outdir = join(folder, 'dist');
  const sources = fs.globSync('src/client/**/*.ts');
  await compileApart(sources, { outdir, target: 'es2022' });
  declareClient(outdir);

  const written = fs.globSync(join(outdir, '**/*.{js,ts}')).map((file) => fs.readFileSync(file));
  const imported = Object.entries(service.dependencies).filter(([name]) =>
    new RegExp(`(from |import[ (])["']${name}["'/]`).test(written.join('\n')),
  );
  const versionsOf = (wanted) => Object.fromEntries(imported.filter(([name]) => wanted(name)));
  const manifest = {
    name: 'iam-client',
    version: service.version,
    description: 'The client of iam-service, for front ends, services and offline devices',
    license: service.license,
    type: 'module',
    engines: { node: '>=20' },
    exports: { '.': service.exports['./client'], ...service.exports },
    dependencies: versionsOf((name) => !PEERS.includes(name)),
    peerDependencies: versionsOf((name) => PEERS.includes(name)),
  };
  fs.writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, null, 2));
  fs.copyFileSync('LICENSE', join(folder, 'LICENSE'));
  fs.copyFileSync('docs/client.md', join(folder, 'README.md'));

  execFileSync('npm', ['pack', folder, ...process.argv.slice(2)], {
    // As with `npm pack` itself, a relative destination is relative to where the user is.
    cwd: process.env.INIT_CWD,
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
