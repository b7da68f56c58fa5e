import { contentOf, startOf } from './content.ts';
import { delimitedTables } from './delimited.ts';
import { decode, decodeStart, encodingOf } from './encoding.ts';
import { jsonTables, looksLikeJson } from './json.ts';
import { FILE_LIMITS } from './limits.ts';
import { refuseBinaryFormats, refuseTextFormats } from './other-formats.ts';
import { unreadable, type Table } from './table.ts';
import { workbookTables } from './workbook.ts';

const ZIP_MARK = '504b0304';

export interface FileOptions {
  encoding?: string;
  separator?: string;
  sheet?: string;
}

/** What the caller knows of the files that it reads. */
interface Hints {
  /** The code page of a file that starts so, if it is not Unicode. */
  codePageOf?: (start: string) => string | undefined;
  /** The separator of a file that starts so, whatever the options say. */
  separatorOf?: (start: string) => string | undefined;
  /** The paths of a JSON document's other lists to keep, as `Table.companions`. */
  companions?: RegExp;
  maxLines?: number;
}

/** The ways to read a file of delimited text, xlsx, JSON or JSON Lines. Text may be packed with gzip. */
export async function openTables(
  bytes: Buffer,
  options: FileOptions,
  hints: Hints = {},
): Promise<{ tables: Table[]; warnings: string[] }> {
  if (bytes.toString('hex', 0, 4) === ZIP_MARK)
    return { tables: await workbookTables(bytes), warnings: [] };
  const { content, requireSound } = contentOf(bytes);
  const first = await startOf(content, FILE_LIMITS.rowCharacters);
  if (first.length === 0) throw unreadable('The file is empty.');
  refuseBinaryFormats(first);
  // Before the encoding is judged, or a dump in a code page would be refused for that.
  refuseTextFormats(first.toString('latin1'));

  const codePage = hints.codePageOf?.(first.toString('latin1'));
  const { name, warning } = await encodingOf(content, options.encoding, codePage);
  // Unpacking is far faster than reading rows, so a damaged or oversized file is refused first.
  await requireSound();
  const start = decodeStart(first, name);
  refuseTextFormats(start);
  const text = (): AsyncGenerator<string> => decode(content, name);
  const warnings = warning ? [warning] : [];
  if (looksLikeJson(start))
    return { tables: await jsonTables(text, start, hints.companions, warnings), warnings };
  // Excel's own way to name it.
  const declared = /^"?sep=(.)"?[\r\n]/i.exec(start)?.[1];
  const separator = hints.separatorOf?.(start) ?? options.separator ?? declared;
  return { tables: delimitedTables(text, separator, hints.maxLines), warnings };
}
