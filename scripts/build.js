// Compiles src/ into dist/ for the packed package. A checkout runs src/ directly, but for the pages.
import { globSync, rmSync } from 'node:fs';
import { compileApart, declareClient } from './compile.js';
import { buildPages } from './pages-bundle.js';

rmSync('dist', { recursive: true, force: true });
const sources = globSync('src/**/*.ts', { exclude: ['src/web/app/**', '**/*.d.ts'] });
await compileApart(sources, { outdir: 'dist', target: 'es2024' });
declareClient('dist');
await buildPages();
