// From the bytes of a YAML or JSON file to its value, and the line of each of its parts.
import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  type Document,
  type ErrorCode,
  type YAMLError,
} from 'yaml';
import { MAX_NESTING } from '../../base/input.ts';
import { contentOf } from '../../infra/tables/content.ts';
import { decode, encodingOf } from '../../infra/tables/encoding.ts';
import type { Findings, Path } from './findings.ts';

const MAX_ALIASES = 10_000;

const QUOTE_IT = 'If this is text, put it in quotes.';
const INDENT = 'The indentation is wrong here, or a text with ": " in it lacks its quotes.';
const TAG = `Tags are not supported. ${QUOTE_IT}`;

/** The parser's own messages may quote the file, where a secret may have been put by mistake. */
const SYNTAX_MESSAGES: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: 'A backslash starts no known escape. Double it, or use single quotes.',
  BAD_INDENT: 'The indentation is wrong here, or a bracket above is not closed.',
  BAD_SCALAR_START: `A value cannot start with this character. ${QUOTE_IT}`,
  BLOCK_AS_IMPLICIT_KEY: INDENT,
  MISSING_CHAR: 'A quote, bracket, comma, colon or space is missing here or just above.',
  MULTILINE_IMPLICIT_KEY: 'A key lacks its colon and space, or the indentation is wrong.',
  MULTIPLE_DOCS: 'The file must hold one document. Remove this --- or split the file.',
  NON_STRING_KEY: 'A key must be plain text.',
  RESOURCE_EXHAUSTION: 'The file is nested too deeply.',
  TAB_AS_INDENT: 'YAML is indented with spaces, and this line has a tab.',
  TAG_RESOLVE_FAILED: TAG,
};

/** What comes with pasted text, and makes the parser stumble over something else. */
const PASTED: [RegExp, string][] = [
  [/^```/, 'This is a fence of Markdown. Remove the line.'],
  [/^\s*\/[/*]/, 'A comment starts with #. Remove this one, or change its mark.'],
  [/^ *\u00A0|:\u00A0/, 'This line has a no-break space where a plain one belongs.'],
];

/** Returns undefined if the file cannot be read far enough to look for other mistakes. */
export async function readSource(bytes: Buffer, findings: Findings): Promise<unknown> {
  const text = await findings.check([], () => textOf(bytes));
  if (text === undefined) return undefined;
  const lines = text.split('\n');
  const damaged = lines.findIndex((line) => line.includes('\uFFFD'));
  if (damaged >= 0) {
    findings.mistakeAt(damaged + 1, [], 'The file is not UTF-8. Save it as UTF-8.');
    return undefined;
  }

  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const document = parseDocument(text, {
    lineCounter,
    merge: true,
    prettyErrors: false,
    resolveKnownTags: false,
    stringKeys: true,
    // The walk below finds them, and can then go on.
    uniqueKeys: false,
  });
  const faults = [...document.errors, ...document.warnings];
  for (const [line, [first]] of Map.groupBy(faults, ({ pos }) => lineAt(pos[0])))
    findings.mistakeAt(line, [], syntaxMessage(first, lines[line - 1]));
  if (document.errors.length > 0) return undefined;
  if (!isMap(document.contents)) {
    findings.mistake([], 'The file must be a mapping, with keys such as applications and tenants.');
    return undefined;
  }

  if (!walk({ document, findings, lineAt }, document.contents, [], [])) return undefined;
  try {
    return document.toJS({ maxAliasCount: MAX_ALIASES });
  } catch {
    findings.mistake([], 'The file has too many aliases, or merges (<<) what is no mapping.');
    return undefined;
  }
}

async function textOf(bytes: Buffer): Promise<string> {
  const { content } = contentOf(bytes);
  const { name } = await encodingOf(content, undefined, 'utf-8');
  return (await Array.fromAsync(decode(content, name))).join('').replace(/\r\n?/g, '\n');
}

function syntaxMessage(error: YAMLError | undefined, line = ''): string {
  const [, pasted] = PASTED.find(([pattern]) => pattern.test(line)) ?? [];
  return (
    pasted ??
    (error && SYNTAX_MESSAGES[error.code]) ??
    `This is not valid YAML or JSON. ${QUOTE_IT}`
  );
}

interface Walk {
  document: Document;
  findings: Findings;
  lineAt: (offset: number) => number;
}

/** Notes the line of each part, and what is wrong in its writing. False if it can have no value. */
function walk(context: Walk, node: unknown, path: Path, ancestors: unknown[]): boolean {
  const { document, findings, lineAt } = context;
  const lineOf = (part: unknown): number => lineAt((isNode(part) && part.range?.[0]) || 0);
  const refuse = (message: string): false => {
    findings.mistake(path, message);
    return false;
  };
  const walkInto = (part: unknown, inner: Path): boolean =>
    walk(context, part, inner, [...ancestors, node]);

  if (path.length > MAX_NESTING) return refuse('is nested too deeply');
  if (isAlias(node)) {
    const target = node.resolve(document);
    if (!target) return refuse(`starts with *, and names no anchor above it. ${QUOTE_IT}`);
    return !ancestors.includes(target) || refuse('refers to itself');
  }
  if (isSeq(node)) {
    const results = node.items.map((item, index) => {
      findings.locate([...path, index], lineOf(item));
      return walkInto(item, [...path, index]);
    });
    return results.every(Boolean);
  }
  if (isMap(node)) {
    const seen = new Map<string, number>();
    const results = node.items.map(({ key, value }) => {
      const name = isScalar(key) ? (key.source ?? '') : '';
      const [inner, line, earlier] = [[...path, name], lineOf(key), seen.get(name)];
      findings.locate(inner, line);
      seen.set(name, line);
      if (earlier) findings.mistakeAt(line, inner, `is given twice: see line ${earlier}`);
      if (name === '__proto__' || !isStorable(name)) findings.mistake(inner, 'cannot be a key');
      return walkInto(value, inner);
    });
    return results.every(Boolean);
  }
  // `brandColor: #2f5d8a` reads as null, which would remove the setting.
  if (!isScalar(node) || (node.value === null && node.source === ''))
    findings.mistake(path, 'has no value. A # starts a comment, unless it is in quotes.');
  else if (typeof node.value === 'string' && !isStorable(node.value))
    findings.mistake(path, 'must be valid Unicode, without NUL characters');
  return true;
}

function isStorable(text: string): boolean {
  return text.isWellFormed() && !text.includes('\0');
}
