import type { IamError } from '../../base/errors.ts';
import { MAX_NESTING } from '../../base/input.ts';
import { unreadable } from './table.ts';

/** A longer value is passed over, and comes without its text. */
const MAX_VALUE_CHARACTERS = 1_000_000;
const MAX_KEY_CHARACTERS = 500;
/** How deep in a document's objects a list may lie. */
const MAX_PATH_LENGTH = 3;
const [QUOTE, BACKSLASH, COLON, NEWLINE, RETURN] = [34, 92, 58, 10, 13];
const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_LIST, CLOSE_LIST] = [123, 125, 91, 93];

export interface JsonValue {
  /** The keys that lead to it, or to its list, joined by dots. */
  path: string;
  isInList: boolean;
  line: number;
  text: string | undefined;
  /** How many keys its text has, at any depth. */
  keys: number;
}

interface Container {
  closer: '}' | ']';
  path: string;
  isEmpty: boolean;
}

/** The parser's own messages quote the text, which may be a secret. */
export function notJson(line: number): IamError {
  return unreadable(`The JSON is cut off or not valid at line ${line}. Export the file again.`);
}

/**
 * Cuts a stream of JSON into values that are small enough for `JSON.parse`, which does the parsing.
 * Unlike a streaming parser, it knows the line of each value, and bounds one before it is built.
 */
export class JsonCutter {
  readonly #opensObjects: boolean;
  readonly #open: Container[] = [];
  #expected: 'value' | 'key' | 'colon' | 'comma' = 'value';
  #key = '';
  #line = 1;
  /** The value or key that is being read. */
  #current: JsonValue | undefined;
  #depth = 0;
  #inString = false;
  #isEscaped = false;
  #isBare = false;

  /** Without `opensObjects`, an object at the top is one value, as in JSON Lines. */
  constructor(opensObjects: boolean) {
    this.#opensObjects = opensObjects;
  }

  /** Gives the values that end in this piece. */
  *write(piece: string): Generator<JsonValue> {
    for (let at = 0; at < piece.length;) {
      const value = this.#current;
      if (!value) {
        if (this.#takePunctuation(piece.charAt(at))) at++;
        continue;
      }
      const end = this.#endOfValue(value, piece, at);
      if (value.text !== undefined) value.text += piece.slice(at, end);
      if ((value.text?.length ?? 0) > MAX_VALUE_CHARACTERS) value.text = undefined;
      if (end === undefined) return;
      at = end;
      this.#current = undefined;
      if (this.#expected === 'key') this.#takeKey(value);
      else {
        this.#afterValue();
        yield value;
      }
    }
  }

  end(): void {
    if (this.#current || this.#open.length > 0) throw notJson(this.#current?.line ?? this.#line);
  }

  /** False if a value or a key begins with the character. */
  #takePunctuation(character: string): boolean {
    if (character === '\n') this.#line++;
    if (' \n\r\t'.includes(character)) return true;
    const around = this.#open.at(-1);
    if (character === around?.closer && (this.#expected === 'comma' || around.isEmpty)) {
      this.#open.pop();
      this.#afterValue();
    } else if (this.#expected === 'comma' && character === ',') {
      this.#expected = around?.closer === '}' ? 'key' : 'value';
    } else if (this.#expected === 'colon' && character === ':') {
      this.#expected = 'value';
    } else return this.#begin(character, around);
    return true;
  }

  #begin(character: string, around: Container | undefined): boolean {
    const isKey = this.#expected === 'key' && character === '"';
    const mayBegin = around ? /[{["\w-]/ : /[{[]/;
    if (!isKey && !(this.#expected === 'value' && mayBegin.test(character)))
      throw notJson(this.#line);
    if (around) around.isEmpty = false;
    const isInList = around?.closer === ']';
    const path = [around?.path, around && !isInList && this.#key].filter(Boolean).join('.');
    const opensObject =
      character === '{' && this.#opensObjects && this.#open.length < MAX_PATH_LENGTH;
    if (!isInList && (character === '[' || opensObject)) {
      this.#open.push({ closer: opensObject ? '}' : ']', path, isEmpty: true });
      this.#expected = opensObject ? 'key' : 'value';
      return true;
    }
    this.#current = { path, isInList, line: this.#line, text: '', keys: 0 };
    this.#isBare = !'{["'.includes(character);
    return false;
  }

  /** The place after its last character, if that is in this piece. */
  #endOfValue(value: JsonValue, piece: string, from: number): number | undefined {
    if (this.#isBare) {
      const length = piece.slice(from).search(/[\s,\]}]/);
      return length < 0 ? undefined : from + length;
    }
    // Every character of the file passes through here, so the state is kept in local variables.
    let [at, depth, inString, isEscaped] = [from, this.#depth, this.#inString, this.#isEscaped];
    do {
      const code = piece.charCodeAt(at++);
      if (inString) {
        if (code === NEWLINE || code === RETURN) throw notJson(this.#line);
        inString = isEscaped || code !== QUOTE;
        isEscaped = !isEscaped && code === BACKSLASH;
      } else if (code === QUOTE) inString = true;
      else if (code === NEWLINE) this.#line++;
      else if (code === COLON) value.keys++;
      else if (code === CLOSE_OBJECT || code === CLOSE_LIST) depth--;
      else if ((code === OPEN_OBJECT || code === OPEN_LIST) && ++depth > MAX_NESTING)
        throw unreadable(`The JSON at line ${this.#line} has more than ${MAX_NESTING} levels.`);
    } while ((depth > 0 || inString) && at < piece.length);
    [this.#depth, this.#inString, this.#isEscaped] = [depth, inString, isEscaped];
    return depth > 0 || inString ? undefined : at;
  }

  #takeKey({ text = '', line }: JsonValue): void {
    try {
      this.#key = (JSON.parse(text) as string).slice(0, MAX_KEY_CHARACTERS);
    } catch {
      throw notJson(line);
    }
    this.#expected = 'colon';
  }

  #afterValue(): void {
    this.#expected = this.#open.length > 0 ? 'comma' : 'value';
  }
}
