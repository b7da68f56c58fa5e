import { isDeepStrictEqual } from 'node:util';
import type { Authority } from '../../core/access/authority.ts';
import type { DeclaredPermission, RoleTemplate } from '../../generated/prisma/client.ts';
import type { App } from '../app.ts';
import type { Findings, Path } from './findings.ts';

export interface Difference {
  field: string;
  /** Left out for what is new, and for a secret. */
  from?: unknown;
  to: unknown;
}

/** One line of a plan. It is printed, so it holds no secret. */
export interface PlannedChange {
  action: 'create' | 'update';
  /** Such as `tier` or `role template`. */
  kind: string;
  name: string;
  /** The slug of the tenant that the thing belongs to. */
  tenant?: string;
  fields: Difference[];
}

export type Subject = Pick<PlannedChange, 'kind' | 'name' | 'tenant'> & { path: Path };

export interface Step {
  change: PlannedChange;
  /** Where the file asks for it. */
  path: Path;
  run: () => Promise<unknown>;
}

/** What each part of the planning is given. */
export interface Planning {
  app: App;
  operator: Authority;
  findings: Findings;
  /** That of the file, where the paths of its secrets start. */
  folder: string;
  /** What the applications for all tenants declare now. */
  declared: DeclaredPermission[];
  templates: RoleTemplate[];
}

/** The fields that the file names and that are otherwise now. Null and unset are the same. */
export function differences(current: object | null | undefined, wanted: object): Difference[] {
  const stored = (current ?? {}) as Record<string, unknown>;
  return Object.entries(wanted).flatMap(([field, to]: [string, unknown]) => {
    const from = stored[field] ?? null;
    if (to === undefined || isSame(from, to)) return [];
    return current ? { field, from, to } : { field, to };
  });
}

/** The order of a list of names means nothing here. */
function isSame(first: unknown, second: unknown): boolean {
  const comparable = (value: unknown): unknown =>
    Array.isArray(value) && value.every((item) => typeof item === 'string')
      ? new Set(value)
      : value;
  return isDeepStrictEqual(comparable(first), comparable(second));
}

/** The step that makes a thing as the file wants it, or none if it is so. */
export function stepIfNeeded(
  subject: Subject,
  current: object | null | undefined,
  wanted: object,
  run: Step['run'],
): Step[] {
  const { path, ...named } = subject;
  const fields = differences(current, wanted);
  if (current && fields.length === 0) return [];
  return [{ change: { action: current ? 'update' : 'create', ...named, fields }, path, run }];
}

/** Notes each of the keys that something new needs and lacks. */
export function hasKeys<Wanted extends object, Key extends keyof Wanted>(
  findings: Findings,
  path: Path,
  wanted: Wanted,
  keys: Key[],
): wanted is Wanted & { [Name in Key]-?: NonNullable<Wanted[Name]> } {
  const missing = keys.filter((key) => wanted[key] === undefined);
  for (const key of missing)
    findings.mistake([...path, key], `is missing, and ${String(path.at(-1))} does not exist yet`);
  return missing.length === 0;
}
