const MAX_NAME_CHARACTERS = 200;

type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Undefined for what is not JSON. A whole number with too many digits for a float stays text. */
export function parseJson(text: string): unknown {
  const exact = (_: string, value: unknown, context?: { source?: string }): unknown =>
    Number.isInteger(value) && !Number.isSafeInteger(value) ? context?.source : value;
  try {
    return JSON.parse(text, /[:,[]\s*-?\d{16}/.test(text) ? exact : undefined);
  } catch {
    return undefined;
  }
}

/**
 * An object as cells, under names such as `profile.email`. A list stays JSON in one cell. A name
 * can come twice.
 */
export function cellsOf(object: JsonObject, prefix = ''): [name: string, cell: string][] {
  const cells: [string, string][] = [];
  const add = (name: string, value: unknown): void => {
    const members =
      typeof value === 'object' && name.length < MAX_NAME_CHARACTERS ? membersOf(value) : undefined;
    if (!members) {
      cells.push([name.slice(0, MAX_NAME_CHARACTERS), textOf(value)]);
      return;
    }
    // MongoDB wraps ids and dates, as in { "$oid": … }.
    for (const [key, inner] of members) add(key.startsWith('$') ? name : `${name}.${key}`, inner);
  };
  for (const key of Object.keys(object)) add(prefix + key, object[key]);
  return cells;
}

/** A list of `{ Name, Value }` is an object in another spelling. */
function membersOf(value: unknown): [string, unknown][] | undefined {
  if (isObject(value)) return Object.entries(value);
  if (!Array.isArray(value) || value.length === 0) return undefined;
  const pairs = value.flatMap((item): [string, unknown][] => {
    if (!isObject(item) || Object.keys(item).length !== 2) return [];
    const [name, inner] = [item.Name ?? item.name ?? item.key, item.Value ?? item.value];
    return typeof name === 'string' && inner !== undefined ? [[name, inner]] : [];
  });
  return pairs.length === value.length ? pairs : undefined;
}

function textOf(value: unknown): string {
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'boolean') return String(value);
  return value === null || (Array.isArray(value) && value.length === 0)
    ? ''
    : JSON.stringify(value);
}

/** At any depth. */
export function countKeys(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const members = Object.values(value);
  let count = Array.isArray(value) ? 0 : members.length;
  for (const member of members) count += countKeys(member);
  return count;
}
