// Runs in a process of its own. It loads the modules that its arguments name, and prints the modules
// that came with them, each after those that it needs.
import module from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';

export interface Piece {
  url: string;
  isRequired: boolean;
}

const { cache } = module.createRequire(import.meta.url);
const imports = new Map<string, string[]>();

function needsOf(url: string): string[] {
  // The hook does not see a `require` that Node has resolved before.
  const children = cache[fileURLToPath(url)]?.children ?? [];
  const required = children.map(({ filename }) => pathToFileURL(filename).href);
  return [...required, ...(imports.get(url) ?? [])].filter((need) =>
    /^file:.*\.[cm]?[jt]s$/.test(need),
  );
}

/** Modules that need each other are one piece, entered where it is today. This is Tarjan's algorithm. */
function piecesOf(roots: string[]): Piece[] {
  const pieces: Piece[] = [];
  const open: string[] = [];
  const places = new Map<string, number>();
  const visit = (url: string): number => {
    const place = open.push(url) - 1;
    places.set(url, place);
    let earliest = place;
    for (const need of needsOf(url)) earliest = Math.min(earliest, places.get(need) ?? visit(need));
    if (earliest < place) return earliest;
    for (const member of open.splice(place)) places.set(member, Infinity);
    pieces.push({ url, isRequired: fileURLToPath(url) in cache });
    return Infinity;
  };
  for (const root of roots) if (!places.has(root)) visit(root);
  return pieces;
}

// What is compiled here need not be compiled by the server.
module.enableCompileCache();
module.registerHooks({
  resolve(specifier, context, next) {
    const { parentURL = '' } = context;
    const resolved = next(specifier, context);
    imports.set(parentURL, [...(imports.get(parentURL) ?? []), resolved.url]);
    return resolved;
  },
});
const roots = process.argv.slice(2);
for (const root of roots) await import(root);
process.stdout.write(JSON.stringify(piecesOf(roots)), () => process.exit());
