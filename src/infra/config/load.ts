import { readFileSync } from 'node:fs';
import type { z } from 'zod';
import { SetupError } from '../../base/errors.ts';
import { combinationRules, variables, type Config } from './variables.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

export class SettingsError extends SetupError {
  constructor(problems: string[]) {
    super(['The settings need mending:', ...problems].join('\n  '), 2);
  }
}

export function loadConfig(environment: Environment): Config {
  return loadVariables(variables, environment, combinationRules);
}

/**
 * Reads the variables of `schema`, each also as NAME_FILE, and reports every problem at once. A
 * report never shows a value, since it may be a secret.
 */
export function loadVariables<Schema extends z.ZodObject>(
  schema: Schema,
  environment: Environment,
  rules: typeof combinationRules = [],
): z.output<Schema> {
  const problems = new Map<string, string>();
  const values: Record<string, string> = {};
  for (const name of Object.keys(schema.shape)) {
    const direct = environment[name];
    const file = environment[`${name}_FILE`];
    if (direct && file) problems.set(name, `${name} and ${name}_FILE are both set`);
    try {
      const value = (file ? readFileSync(file, 'utf8') : direct)?.trim();
      if (value) values[name] = value;
    } catch {
      problems.set(name, `${name}_FILE names a file that cannot be read`);
    }
  }

  const result = schema.safeParse(values);
  for (const issue of result.error?.issues ?? []) {
    const name = String(issue.path[0]);
    if (problems.has(name)) continue;
    problems.set(name, name in values ? `${name} ${issue.message}` : `${name} is not set`);
  }
  const report = [
    ...problems.values(),
    ...rules.flatMap((rule) => rule((name) => name in values) || []),
  ];
  if (result.success && report.length === 0) return result.data;
  throw new SettingsError(report);
}
