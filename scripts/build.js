// Builds dist/ for the packed package. A checkout runs src/ directly, but for the pages.
import { globSync, rmSync } from 'node:fs';
import { compileApart, declareClient } from './compile.js';
import { buildPages } from './pages-bundle.js';
import { buildService } from './service-bundle.js';

rmSync('dist', { recursive: true, force: true });
await compileApart(globSync('src/client/**/*.ts'), { outdir: 'dist', target: 'es2024' });
declareClient('dist');
await buildService();
await buildPages();
