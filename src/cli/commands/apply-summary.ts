import { isDeepStrictEqual } from 'node:util';
import type { Difference, PlannedChange } from '../../server/apply/steps.ts';

/** A heading, and under it a line for each field. */
export function describeChange({ action, kind, name, tenant, fields }: PlannedChange): string {
  const named = name === tenant ? kind : `${kind} ${JSON.stringify(name)}`;
  const heading = `${action === 'create' ? '+' : '~'} ${action} ${named}`;
  return [tenant ? `${heading} of the tenant ${tenant}` : heading, ...fields.flatMap(linesOf)].join(
    '\n    ',
  );
}

function linesOf({ field, from, to }: Difference): string[] {
  const before = from ?? [];
  if (!Array.isArray(to) || !Array.isArray(before) || to.length + before.length === 0) {
    const values = from === undefined ? [to] : [from, to];
    return [`${field}: ${values.map((value) => JSON.stringify(value)).join(' -> ')}`];
  }
  const items = [...onlyIn(before, to, '-'), ...onlyIn(to, before, '+')];
  return items.length > 0 ? [`${field}:`, ...items] : [`${field}: in another order`];
}

function onlyIn(items: unknown[], others: unknown[], sign: string): string[] {
  return items
    .filter((item) => !others.some((other) => isDeepStrictEqual(item, other)))
    .map((item) => `  ${sign} ${JSON.stringify(item)}`);
}
