import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { packageFile } from '../package-files.ts';

const OWN_FILE = /\/src\/((?:base|infra|core|modules|server|cli|web)\/[\w./-]+)$/;
const FRAME = /^ +at .*?((?:\/src\/[\w./-]+|\/dist\/service\/[\w-]+\.js)):(\d+):(\d+)\)?$/gm;

const maps = new Map<string, SourceMap>();

/** The innermost place of a stack in the service's own code, such as `infra/db/loans.ts:52`. */
export function ownFrameOf(stack: string): string | undefined {
  for (const [, file = '', line, column] of stack.matchAll(FRAME)) {
    const place = { fileName: file, lineNumber: Number(line) };
    if (file.startsWith('/dist/'))
      Object.assign(place, mapOf(file)?.findOrigin(Number(line), Number(column)));
    const own = OWN_FILE.exec(place.fileName)?.[1];
    if (own) return `${own}:${place.lineNumber}`;
  }
  return undefined;
}

/** Read on the first error. With Node's own support, every map would be in memory from the start. */
function mapOf(file: string): SourceMap | undefined {
  if (!maps.has(file)) {
    try {
      const text = readFileSync(packageFile(`${file.slice(1)}.map`), 'utf8');
      maps.set(file, new SourceMap(JSON.parse(text) as SourceMapPayload));
    } catch {
      return undefined;
    }
  }
  return maps.get(file);
}
