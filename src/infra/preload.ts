// Node loads a module with all that it needs in one go, which takes a large library hundreds of
// milliseconds. So a server loads it file by file, in an order that a short-lived process works out.
import { execFile } from 'node:child_process';
import { hash } from 'node:crypto';
import { readFile, stat, writeFile } from 'node:fs/promises';
import { createRequire, getCompileCacheDir } from 'node:module';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { pacer, wholeTurn } from '../base/pace.ts';
import type { Piece } from './preload-worker.ts';

const SCRIPT = fileURLToPath(new URL(`preload-worker${extname(import.meta.url)}`, import.meta.url));
/** After this, a stall is the lesser evil. */
const PLANNING_MS = 5000;

interface Plan {
  pieces: Piece[];
  stamp: string;
}

const require = createRequire(import.meta.url);
const loads = new Map<string, Promise<void>>();
let isServing = false;

/** Until this is called nobody waits for the event loop, and `preload` does nothing. */
export function preloadFromNowOn(): void {
  isServing = true;
}

/**
 * Await it before importing the packages, or a file that needs them, which then holds up no other
 * request. It never fails, since that import loads whatever is left and reports what is wrong.
 */
export function preload(...packages: string[]): Promise<void> {
  const key = packages.join();
  let load = loads.get(key);
  if (!load) {
    load = isServing ? loadPieces(packages).catch(ignore) : Promise.resolve();
    loads.set(key, load);
  }
  return load;
}

const ignore = (): undefined => undefined;

async function loadPieces(packages: string[]): Promise<void> {
  const pieces = await piecesOf(packages.map((name) => import.meta.resolve(name)));
  const pace = pacer();
  for (const { url, isRequired } of pieces) {
    if (isRequired) require(fileURLToPath(url));
    else await import(url);
    await pace();
  }
  await wholeTurn();
}

/** The plan is kept beside Node's compiled code, for as long as its files stay as they are. */
async function piecesOf(roots: string[]): Promise<Piece[]> {
  const folder = getCompileCacheDir();
  const file = folder && join(folder, `iam-${hash('sha256', roots.join())}.json`);
  const kept = file && (await keptPieces(file).catch(ignore));
  if (kept) return kept;
  const { stdout } = await promisify(execFile)(process.execPath, [SCRIPT, ...roots], {
    env: { ...process.env, NODE_OPTIONS: '' },
    timeout: PLANNING_MS,
  });
  const pieces = JSON.parse(stdout) as Piece[];
  const plan: Plan = { pieces, stamp: await stampOf(pieces) };
  if (file) await writeFile(file, JSON.stringify(plan)).catch(ignore);
  return pieces;
}

async function keptPieces(file: string): Promise<Piece[] | undefined> {
  const { pieces, stamp } = JSON.parse(await readFile(file, 'utf8')) as Plan;
  return stamp === (await stampOf(pieces)) ? pieces : undefined;
}

async function stampOf(pieces: readonly Piece[]): Promise<string> {
  const files = await Promise.all(pieces.map(({ url }) => stat(new URL(url))));
  return hash('sha256', files.map(({ size, mtimeMs }) => `${size} ${mtimeMs}`).join());
}
