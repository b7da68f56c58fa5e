import { mapPaced } from '../../../base/pace.ts';
import { ScimError } from './errors.ts';
import { attributeNamed, isWritable, type Attribute, type ResourceType } from './schemas.ts';

const MAX_TEXT_LENGTH = 8192;

/** A resource, or a complex value in one. */
export interface Complex {
  [name: string]: Value | undefined;
}
export type Value = string | boolean | Complex | Complex[];

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A member of a message, whose name has no case either. */
export function memberOf(message: unknown, name: string): unknown {
  const entries = isObject(message) ? Object.entries(message) : [];
  return entries.find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

/** One form for the spellings that differ only by case. */
export function folded(text: string): string {
  return text.normalize('NFKC').toLowerCase();
}

/** What may be stored of a resource, under the schema's own names. What is unknown, read-only or empty is left out. */
export async function readResource({ attributes }: ResourceType, body: unknown): Promise<Complex> {
  if (!isObject(body)) throw new ScimError('invalidSyntax', 'The body must be a JSON object.');
  const resource: Complex = {};
  for (const [key, raw] of Object.entries(body)) {
    const attribute = attributeNamed(attributes, key);
    const value = attribute && isWritable(attribute) ? await readValue(attribute, raw) : undefined;
    if (attribute && value !== undefined) resource[attribute.name] = value;
  }
  const missing = attributes.find(({ name, required }) => required && resource[name] === undefined);
  if (missing) throw new ScimError('invalidValue', `${missing.name} is required.`);
  return resource;
}

export async function readValue(attribute: Attribute, given: unknown): Promise<Value | undefined> {
  if (!attribute.multiValued) return readOne(attribute, given);
  const list: unknown[] = Array.isArray(given) ? given : [given];
  const items = (await mapPaced(list, (item) => readSingle(attribute, item))).filter(Boolean);
  return items.length > 0 ? (items as Complex[]) : undefined;
}

/** For what is not a list, as no part of a complex value is. */
function readOne(attribute: Attribute, given: unknown): Value | undefined {
  const list: unknown[] = Array.isArray(given) ? given : [given];
  if (list.length > 1) throw wrong(attribute, 'a single value');
  // Entra may wrap a single value as [{ "value": … }].
  const [single] = list;
  const isWrapped = Array.isArray(given) && !attribute.subAttributes && isObject(single);
  return readSingle(attribute, isWrapped ? memberOf(single, 'value') : single);
}

function readSingle(attribute: Attribute, given: unknown): Value | undefined {
  if (given === null || given === undefined || (typeof given === 'string' && given.trim() === ''))
    return undefined;
  const { subAttributes, type } = attribute;
  if (subAttributes) {
    if (isObject(given))
      return isBulky(attribute, given) ? undefined : readComplex(subAttributes, given);
    if (isBulky(attribute, { value: given })) return undefined;
    // A manager or a member may come as the bare id.
    if (typeof given === 'string' && attributeNamed(subAttributes, 'value'))
      return readComplex(subAttributes, { value: given });
    throw wrong(attribute, 'an object');
  }
  if (type === 'boolean') {
    const truth = booleanOf(given);
    if (truth !== undefined) return truth;
    throw wrong(attribute, 'true or false');
  }
  const text = typeof given === 'number' ? String(given) : given;
  if (typeof text === 'string' && isStorable(text)) return text;
  throw wrong(attribute, `valid text of at most ${MAX_TEXT_LENGTH} characters`);
}

/** Directories that are fed from a database or a script send its spelling of a boolean. */
export function booleanOf(given: unknown): boolean | undefined {
  if (typeof given === 'boolean') return given;
  if (typeof given !== 'string' && typeof given !== 'number') return undefined;
  const word = String(given).trim();
  if (/^(false|f|0|no|n|off|inactive|disabled)$/i.test(word)) return false;
  return /^(true|t|1|yes|y|on|active|enabled)$/i.test(word) || undefined;
}

/** Nothing here uses a photo or a certificate, so one that is too large to keep is left out. */
function isBulky({ name }: Attribute, entry: Record<string, unknown>): boolean {
  const value = memberOf(entry, 'value');
  return isAttachment(name) && typeof value === 'string' && value.length > MAX_TEXT_LENGTH;
}

export function isAttachment(name: string): boolean {
  return name === 'photos' || name === 'x509Certificates';
}

function readComplex(
  attributes: readonly Attribute[],
  given: Record<string, unknown>,
): Complex | undefined {
  const read: Complex = {};
  for (const [key, raw] of Object.entries(given)) {
    // Microsoft's clients write a member's `display` as `displayName`.
    const attribute =
      attributeNamed(attributes, key) ??
      (key === 'displayName' ? attributeNamed(attributes, 'display') : undefined);
    const value = attribute && isWritable(attribute) ? readOne(attribute, raw) : undefined;
    if (attribute && value !== undefined) read[attribute.name] = value;
  }
  return Object.keys(read).length > 0 ? read : undefined;
}

export function isStorable(text: string): boolean {
  return text.length <= MAX_TEXT_LENGTH && !text.includes('\0') && text.isWellFormed();
}

function wrong({ name }: Attribute, expected: string): ScimError {
  return new ScimError('invalidValue', `${name} must be ${expected}.`);
}
