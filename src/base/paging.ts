import { invalidInput } from './errors.ts';
import { ULID_PATTERN } from './ids.ts';

export const MAX_PAGE_SIZE = 100;
export const DEFAULT_PAGE_SIZE = 25;

export interface PageRequest {
  first?: number | null;
  after?: string | null;
}

export interface Page<Node> {
  edges: { cursor: string; node: Node }[];
  nodes: Node[];
  pageInfo: {
    hasNextPage: boolean;
    hasPreviousPage: boolean;
    startCursor: string | null;
    endCursor: string | null;
  };
}

/** Arguments for Prisma's `findMany`. Add conditions by spreading `where` into your own. */
export interface PageQuery {
  where: { id?: { gt: string } };
  orderBy: { id: 'asc' };
  take: number;
}

/** Reads one page of a Relay connection, oldest first. A cursor is the last id seen, encoded. */
export function readPage<Node extends { id: string }>(
  idPrefix: string,
  request: PageRequest,
  read: (query: PageQuery) => Promise<Node[]>,
): Promise<Page<Node>> {
  const byId = { form: new RegExp(`^${idPrefix}_${ULID_PATTERN}$`), of: (node: Node) => node.id };
  return readKeyedPage(byId, request, (after, take) =>
    read({ where: after ? { id: { gt: after } } : {}, orderBy: { id: 'asc' }, take }),
  );
}

/** The same for a list in another order, whose cursor is the last `key` seen. */
export async function readKeyedPage<Node>(
  key: { form: RegExp; of: (node: Node) => string },
  request: PageRequest,
  read: (after: string | undefined, take: number) => Promise<Node[]>,
  most = MAX_PAGE_SIZE,
): Promise<Page<Node>> {
  const size = request.first ?? DEFAULT_PAGE_SIZE;
  if (size < 0 || size > most) {
    throw invalidInput('first', `A page holds from 0 to ${most} items.`);
  }
  const after = request.after == null ? undefined : keyInCursor(key.form, request.after);
  const rows = await read(after, size + 1);

  const nodes = rows.slice(0, size);
  const edges = nodes.map((node) => ({ node, cursor: cursorOf(key.of(node)) }));
  return {
    nodes,
    edges,
    pageInfo: {
      hasNextPage: rows.length > size,
      hasPreviousPage: after !== undefined,
      startCursor: edges.at(0)?.cursor ?? null,
      endCursor: edges.at(-1)?.cursor ?? null,
    },
  };
}

export function cursorOf(key: string): string {
  return Buffer.from(key).toString('base64url');
}

function keyInCursor(form: RegExp, cursor: string): string {
  const key = Buffer.from(cursor, 'base64url').toString();
  if (form.test(key) && cursorOf(key) === cursor) return key;
  throw invalidInput('after', 'This is not a cursor of this list.');
}
