import { z } from 'zod';
import type { Logic } from './conditions.ts';

const MAX_DEPTH = 5;
const MAX_PARTS = 50;

/** A mistake in a JSON document. */
export interface Problem {
  /** Such as `rules[2].actions[0]`. It is empty for the document as a whole. */
  path: string;
  message: string;
}

/** Chooses the form by its key, since a union would not say which part of which form is wrong. */
export function logicForm<Test>(test: z.ZodType<Test>, depth = MAX_DEPTH): z.ZodType<Logic<Test>> {
  if (depth === 0) {
    return z.never(`must not be nested more than ${MAX_DEPTH} levels deep`);
  }
  const part = logicForm(test, depth - 1);
  const parts = z.array(part).min(1, 'must not be empty').max(MAX_PARTS);
  const joins: [string, z.ZodType<Logic<Test>>][] = [
    ['all', z.strictObject({ all: parts })],
    ['any', z.strictObject({ any: parts })],
    ['not', z.strictObject({ not: part })],
  ];
  return z.unknown().transform((value, context) => {
    const join = joins.find(([key]) => typeof value === 'object' && value !== null && key in value);
    const result = (join?.[1] ?? test).safeParse(value);
    if (result.success) return result.data;
    for (const { path, message } of result.error.issues) {
      context.addIssue({ code: 'custom', path, message });
    }
    return z.NEVER;
  });
}

export function problemsOf(error: z.ZodError, root: (string | number)[] = []): Problem[] {
  return error.issues.map(({ path, message }) => ({
    path: z.core.toDotPath([...root, ...path]),
    message,
  }));
}

const PROBLEMS_IN_A_MESSAGE = 20;

export function describeProblems(problems: Problem[]): string {
  const shown = problems
    .slice(0, PROBLEMS_IN_A_MESSAGE)
    .map(({ path, message }) => (path ? `${path}: ${message}` : message));
  const more = problems.length - shown.length;
  return [...shown, ...(more > 0 ? [`and ${more} more`] : [])].join('; ');
}
