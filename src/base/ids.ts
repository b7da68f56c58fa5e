import { monotonicFactory } from 'ulid';
import { invalidInput } from './errors.ts';
import { randomFraction } from './random.ts';

export const PLATFORM_TENANT_ID = 'ten_00000000000000000000000000';
export const ULID_PATTERN = '[0-9A-HJKMNP-TV-Z]{26}';

const ID_FORM = new RegExp(`^([a-z]{3})_${ULID_PATTERN}$`);
const nextUlid = monotonicFactory(randomFraction);

/** Ids sort by time of creation. They can be guessed, so they are never secrets. */
export function newId(prefix: string): string {
  return `${prefix}_${nextUlid()}`;
}

/** Undefined if the value is no id. */
export function idPrefixOf(value: unknown): string | undefined {
  return typeof value === 'string' ? ID_FORM.exec(value)?.[1] : undefined;
}

export function isId(prefix: string, value: unknown): value is string {
  return idPrefixOf(value) === prefix;
}

export function parseId(prefix: string, value: unknown, field = 'id'): string {
  if (isId(prefix, value)) return value;
  throw invalidInput(field, `Expected an id of the form ${prefix}_ and 26 letters or digits.`);
}

export function parseOptionalId(prefix: string, value: unknown, field: string): string | undefined {
  return value == null ? undefined : parseId(prefix, value, field);
}
