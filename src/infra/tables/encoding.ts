import iconv from 'iconv-lite';
import { IamError, invalidInput } from '../../base/errors.ts';
import { LARGE_PIECE_BYTES, startOf, type Content } from './content.ts';
import { quoted, unreadable } from './table.ts';

/** The longer of two marks with the same beginning comes first. */
const BYTE_ORDER_MARKS = {
  efbbbf: 'utf-8',
  fffe0000: 'utf-32le',
  '0000feff': 'utf-32be',
  fffe: 'utf-16le',
  feff: 'utf-16be',
};

/** The letters beyond ASCII of the languages that Windows-1252 was made for. */
const WESTERN_ALPHABETS = [
  'àâæçéèêëîïôœùûüÿ',
  'äöüßé',
  'áéíñóúüºª',
  'áàâãçéêíóôõúºª',
  'àèéìòùçíïóúü',
  'æøåéäöü',
];
/** A sign such as £ is not among it: next to letters, it is more likely a letter of another code page. */
const PUNCTUATION = /^[‘“„«¿¡]+|[‘“”»®°…™]+$|^[€£§©•]$|[’´–—·]/gu;
const WORD = /(?:[A-Za-z]|[^\p{ASCII}\s]){1,100}/gu;

export interface Encoding {
  name: string;
  /** Set if the file does not say, and the name is only the likeliest. */
  warning?: string;
}

export async function* decode(content: Content, encoding: string): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding);
  for await (const piece of content()) yield decoder.write(piece);
  yield decoder.end() ?? '';
}

export function decodeStart(start: Buffer, encoding: string): string {
  return iconv.getDecoder(encoding).write(start);
}

/** `codePage` is taken on trust if the file is not Unicode. */
export async function encodingOf(
  content: Content,
  given?: string,
  codePage?: string,
): Promise<Encoding> {
  if (given && !iconv.encodingExists(given)) {
    throw invalidInput('encoding', `${quoted(given)} is no known encoding.`);
  }
  const first = await startOf(content, 2000);
  const start = first.toString('hex', 0, 4);
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark))?.[1];
  const name = marked ?? given ?? unmarkedUtf16(first);
  if (name) return { name };
  if ((await isUtf8(content)) || (await isDamagedUtf8(content))) return { name: 'utf-8' };
  return codePage ? { name: codePage } : westernCodePage(content);
}

async function isUtf8(content: Content): Promise<boolean> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for await (const piece of content(LARGE_PIECE_BYTES)) decoder.decode(piece, { stream: true });
    decoder.decode();
    return true;
  } catch (error) {
    if (error instanceof IamError) throw error;
    return false;
  }
}

/** Text in a code page is seldom valid UTF-8 by chance. The cells that have a stray byte are not used. */
async function isDamagedUtf8(content: Content): Promise<boolean> {
  let balance = 0;
  for await (const text of decode(content, 'utf-8')) {
    for (const [character] of text.matchAll(/\P{ASCII}/gu))
      balance += character === '\uFFFD' ? -1 : 1;
  }
  return balance > 0;
}

/** Separators and addresses are ASCII, so in UTF-16 many bytes of one parity are zero. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 2000);
  const zeros = (parity: number): number =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length / sample.length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (even + odd < 0.02) return undefined;
  if (odd > 0.2 && even < 0.02) return 'utf-16le';
  if (even > 0.2 && odd < 0.02) return 'utf-16be';
  if (even + odd > 0) throw unreadable('The file is neither text nor an xlsx workbook.');
  return undefined;
}

/**
 * Nothing in a file names its code page. Windows-1252 is taken only if each word could then belong
 * to a Western European language, which words in other code pages rarely can.
 */
async function westernCodePage(content: Content): Promise<Encoding> {
  const name = 'windows-1252';
  let example: string | undefined;
  for await (const [line, text] of linesBeyondAscii(decode(content, name))) {
    for (const [run] of text.matchAll(WORD)) {
      if (/^[A-Za-z]+$/.test(run)) continue;
      example ??= run;
      if (isWestern(run)) continue;
      throw invalidInput(
        'encoding',
        `The file is not UTF-8, and does not name its encoding. As ${name}, line ${line} would ` +
          `have ${quoted(run)}. Save it as "CSV UTF-8", or name the code page with --encoding, ` +
          'such as windows-1250, windows-1251, windows-1252, cp850 or macintosh.',
      );
    }
  }
  const warning = `The file was read as ${name}. If ${quoted(example ?? '')} is misspelt, name the code page with --encoding.`;
  return { name, warning };
}

/** A line that spans pieces comes in parts, which are cut between words. */
async function* linesBeyondAscii(pieces: AsyncIterable<string>): AsyncGenerator<[number, string]> {
  let [line, lastWord] = [1, ''];
  for await (const piece of pieces) {
    const text = lastWord + piece;
    lastWord = /[A-Za-z\P{ASCII}]*$/u.exec(text.slice(-100))?.[0] ?? '';
    const lines = text.slice(0, text.length - lastWord.length).split('\n');
    for (const [at, part] of lines.entries()) if (/\P{ASCII}/u.test(part)) yield [line + at, part];
    line += lines.length - 1;
  }
  yield [line, lastWord];
}

function isWestern(run: string): boolean {
  return run.split(PUNCTUATION).every((word) => {
    const letters = word.toLowerCase().match(/[^a-z]/gu) ?? [];
    return (
      !/[^A-Za-z]{4}|^[^A-Za-z]{2,}$|\p{Ll}[^\P{Lu}A-Z]|\p{L}ì\p{L}/u.test(word) &&
      WESTERN_ALPHABETS.some((alphabet) => letters.every((letter) => alphabet.includes(letter)))
    );
  });
}
