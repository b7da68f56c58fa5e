import type { z } from 'zod';
import type { Findings, Path } from './findings.ts';

const KINDS: Partial<Record<string, string>> = {
  array: 'a list',
  boolean: 'true or false',
  int: 'a whole number',
  number: 'a number',
  object: 'a mapping of keys to values',
  record: 'a mapping of names to values',
  string: 'text',
};

/**
 * Notes each mistake of form, and returns what is left of the value without the faulty parts, so
 * that the services can be asked about the rest. It takes those parts out of `value` itself.
 */
export function soundPartOf<Value>(
  form: z.ZodType<Value>,
  value: unknown,
  findings: Findings,
): Value | undefined {
  for (let isFirst = true; ; isFirst = false) {
    const result = form.safeParse(value, { error: messageOf });
    if (result.success) return result.data;
    const faults = result.error.issues.flatMap((issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys.map((key) => ({ path: [...issue.path, key], message: issue.message }))
        : issue,
    );
    // Later rounds only find what was taken out.
    if (isFirst) for (const { path, message } of faults) findings.mistake(path, message);
    const holders = faults.map(({ path }) => holderOf(value, path)).filter((found) => !!found);
    if (holders.length === 0) return undefined;
    for (const [holder, key] of holders) Reflect.deleteProperty(holder, key);
  }
}

function messageOf(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'unrecognized_keys') {
    const known = Object.keys((issue.inst as z.ZodObject).shape).filter((key) => key !== '$schema');
    return `is not a known key. Here there can be: ${known.join(', ')}`;
  }
  if (issue.input === undefined) return 'is missing';
  if (issue.code === 'invalid_value') return `must be one of: ${issue.values.join(', ')}`;
  if (issue.code === 'too_small' && issue.origin === 'number')
    return `must be at least ${issue.minimum}`;
  if (issue.code === 'too_big' && issue.origin === 'number')
    return `must be at most ${issue.maximum}`;
  if (issue.code !== 'invalid_type') return undefined;
  const needsQuotes = issue.expected === 'string' && typeof issue.input !== 'object';
  return `must be ${KINDS[issue.expected] ?? issue.expected}${needsQuotes ? ', so put it in quotes' : ''}`;
}

/**
 * The mapping and key to take out for a mistake at the path. A list goes as a whole, so that no item
 * takes another's line. What lacks a part goes too.
 */
function holderOf(value: unknown, [key, ...rest]: Path): [object, string] | undefined {
  if (!isMapping(value) || typeof key !== 'string' || !Object.hasOwn(value, key)) return undefined;
  return holderOf(value[key], rest) ?? [value, key];
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
