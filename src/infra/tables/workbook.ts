import { FILE_LIMITS } from './limits.ts';
import { remembered } from './remembered.ts';
import { dateOfSerial } from './serial-dates.ts';
import { quoted, tooWide, type Table, type TableRow } from './table.ts';
import { damaged, tooLarge, WorkbookParts, type Attributes } from './workbook-parts.ts';

const MAX_SHEETS = 100;
const MAX_STYLES = 65_536;
/** What an entry of the list of texts costs beside its characters. */
const TEXT_OVERHEAD = 16;
/** One such character, or its escape, makes each of its text take two bytes. */
const WIDE = /[\u0100-\uffff]|_x(?!00)/;
const DAYS_FROM_1900_TO_1904 = 1462;
const BUILT_IN_DATE_FORMAT = /^(1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/;

/** A date, or the digits to which a number is filled up with zeros. */
type Style = 'date' | number;

interface Workbook {
  parts: WorkbookParts;
  texts: string[];
  styles: Style[];
  dayOffset: number;
}

/** The visible sheets of an xlsx file, with each cell as text. Formulas give their saved result. */
export async function workbookTables(bytes: Buffer): Promise<Table[]> {
  const parts = await WorkbookParts.open(bytes);
  const main = (await parts.relationsOf('')).find(({ type }) => type === 'officeDocument');
  if (!main) throw damaged();
  const relations = await parts.relationsOf(main.path);
  const pathOf = (wanted: string): string | undefined =>
    relations.find(({ type }) => type === wanted)?.path;
  const book = {
    parts,
    texts: await readTexts(parts, pathOf('sharedStrings')),
    styles: await readStyles(parts, pathOf('styles')),
    dayOffset: 0,
  };

  const tables: Table[] = [];
  await parts.read(main.path, {
    open(name, attributes) {
      if (name === 'workbookPr' && ['1', 'true'].includes(attributes.date1904 ?? ''))
        book.dayOffset = DAYS_FROM_1900_TO_1904;
      if (name !== 'sheet' || (attributes.state ?? 'visible') !== 'visible') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const sheet = relations.find((part) => part.id === id && part.type === 'worksheet');
      if (!sheet) return;
      const rows = remembered(() => rowsOf(book, sheet.path));
      if (tables.push({ name: attributes.name ?? '', isDelimited: false, rows }) > MAX_SHEETS)
        throw tooLarge();
    },
  });
  return tables;
}

async function readTexts(parts: WorkbookParts, path: string | undefined): Promise<string[]> {
  const texts: string[] = [];
  if (!path) return texts;
  let [current, size, isPhonetic] = ['', 0, false];
  const pieces = parts.visit(path, {
    open(name) {
      if (name === 'rPh') isPhonetic = true;
    },
    close(name, text) {
      if (name === 'rPh') isPhonetic = false;
      if (name === 't' && !isPhonetic) current += text;
      size +=
        name === 't' ? text.length * (WIDE.test(text) ? 2 : 1) : name === 'si' ? TEXT_OVERHEAD : 0;
      if (size > FILE_LIMITS.workbookTextBytes) throw tooLarge();
      if (name !== 'si') return;
      texts.push(copyOf(unescaped(current)));
      current = '';
    },
  });
  while (!(await pieces.next()).done);
  return texts;
}

async function readStyles(parts: WorkbookParts, path: string | undefined): Promise<Style[]> {
  const styles: Style[] = [];
  if (!path) return styles;
  const codes = new Map<string, Style>();
  let section = '';
  await parts.read(path, {
    open(name, { numFmtId: id = '0', formatCode = '' }) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) section = name;
      if (name === 'numFmt' && section === 'numFmts') codes.set(id, styleOf(formatCode));
      if (name === 'xf' && section === 'cellXfs')
        styles.push(codes.get(id) ?? (BUILT_IN_DATE_FORMAT.test(id) ? 'date' : 0));
      if (styles.length + codes.size > MAX_STYLES) throw tooLarge();
    },
  });
  return styles;
}

function styleOf(code: string): Style {
  if (/^0{1,40}$/.test(code)) return code.length;
  return /[dy]/i.test(code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|\\./g, '')) ? 'date' : 0;
}

async function* rowsOf(book: Workbook, path: string): AsyncGenerator<TableRow[]> {
  const rows: TableRow[] = [];
  let row: TableRow = { line: 0, cells: [] };
  let cell: Attributes = {};
  let [column, size, value, hasFormula, isPhonetic] = [-1, 0, '', false, false];

  function closeCell(): void {
    const text = textOf(book, cell, value);
    const where = `Cell ${cell.r ?? column + 1}`;
    if (cell.t === 'e') row.fault = `${where} holds the error ${quoted(value)}.`;
    if (hasFormula && value === '' && cell.t !== 'str')
      row.fault = `${where} is a formula with no saved result. Open the workbook and save it.`;
    if (text === '') return;
    size += text.length;
    if (column >= FILE_LIMITS.columns || size > FILE_LIMITS.rowCharacters) throw tooWide(row.line);
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = text;
  }

  const pieces = book.parts.visit(path, {
    open(name, attributes) {
      if (name === 'row') {
        row = { line: Number(attributes.r) || row.line + 1, cells: [] };
        [column, size] = [-1, 0];
      } else if (name === 'c') {
        [cell, value, hasFormula] = [attributes, '', false];
        column = columnOf(cell.r) ?? column + 1;
      } else if (name === 'f') hasFormula = true;
      else if (name === 'rPh') isPhonetic = true;
    },
    close(name, text) {
      if (name === 'v' || (name === 't' && !isPhonetic)) value += text;
      else if (name === 'rPh') isPhonetic = false;
      else if (name === 'c') closeCell();
      else if (name === 'row' && (row.cells.length > 0 || row.fault)) rows.push(row);
      if (value.length > FILE_LIMITS.rowCharacters) throw tooWide(row.line);
    },
  });
  try {
    while (!(await pieces.next()).done) yield rows.splice(0);
  } finally {
    await pieces.return(undefined);
  }
}

/** Or the text would keep the whole piece of XML alive that it was cut from. */
function copyOf(text: string): string {
  return Buffer.from(text).toString();
}

function columnOf(reference: string | undefined): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference ?? '')?.[0];
  if (!letters) return undefined;
  return Buffer.from(letters).reduce((number, letter) => number * 26 + letter - 64, 0) - 1;
}

function textOf(book: Workbook, { t: type = 'n', s = '0' }: Attributes, value: string): string {
  if (value === '') return '';
  if (type === 'b') return String(value === '1' || value === 'true');
  if (type === 's') {
    const text = book.texts[Number(value)];
    if (text === undefined) throw damaged();
    return text;
  }
  const number = Number(value);
  if (type !== 'n' || !Number.isFinite(number)) return copyOf(unescaped(value));
  const style = book.styles[Number(s)] ?? 0;
  if (style === 'date') return dateOfSerial(number + book.dayOffset) ?? value;
  // A spreadsheet keeps 15 digits. This form shows that the others are lost.
  if (Math.abs(number) >= 1e15) return number.toExponential();
  return Number.isInteger(number) ? String(number).padStart(style, '0') : String(number);
}

function unescaped(text: string): string {
  return text.replace(/_x([0-9A-F]{4})_/g, (_, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}
