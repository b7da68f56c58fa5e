import { z } from 'zod';
import { IamError, invalidInput } from './errors.ts';
import { isId } from './ids.ts';

/** Far below the depth at which walking a value would overflow the stack. */
export const MAX_NESTING = 64;

/** Checks a value from outside, and reports the first fault as INVALID_INPUT with its field. */
export function parseInput<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  field = 'input',
): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const path = issue?.path.length ? issue.path.join('.') : field;
  throw invalidInput(path, `${path}: ${issue?.message ?? 'not valid'}`);
}

/** One line of a person's own text, such as a name. It is kept as typed, but for outer space. */
export function line(maxLength: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(1, 'must not be empty')
    .max(maxLength, `must have at most ${maxLength} characters`)
    .regex(/^[^\p{Cc}\p{Zl}\p{Zp}]*$/u, 'must be one line, without control characters');
}

export function idForm(prefix: string): z.ZodString {
  return z.string().refine((id) => isId(prefix, id), `must be an id that starts with ${prefix}_`);
}

/** A BCP 47 language tag, in its canonical spelling. */
export const locale = z
  .string()
  .max(35)
  .transform((tag, context) => {
    try {
      return new Intl.Locale(tag).toString();
    } catch {
      context.addIssue('must be a language tag such as en-US');
      return z.NEVER;
    }
  });

/** PostgreSQL cannot store NUL, half a surrogate pair or the year 0, so they are refused at the door. */
export function rejectUnstorableText(value: unknown, field: string, depth = 0): void {
  if (depth > MAX_NESTING)
    throw new IamError('LIMIT_EXCEEDED', `A value may have at most ${MAX_NESTING} levels.`);
  if (typeof value === 'string') {
    if (value.includes('\0') || !value.isWellFormed()) {
      throw invalidInput(field, 'Text must be valid Unicode, without NUL characters.');
    }
  } else if (value instanceof Date) {
    const year = value.getUTCFullYear();
    if (year < 1 || year > 9999) throw invalidInput(field, 'The year must be from 1 to 9999.');
  } else if (Array.isArray(value)) {
    for (const item of value) rejectUnstorableText(item, field, depth + 1);
  } else if (typeof value === 'object' && value !== null) {
    for (const key in value) {
      rejectUnstorableText(key, field);
      rejectUnstorableText((value as Record<string, unknown>)[key], key, depth + 1);
    }
  }
}
