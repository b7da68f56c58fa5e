import type { Permission } from './access/permissions.ts';
import type { BatchSource } from './access/request-context.ts';

/** How the audit log finds out what the things with one kind of id are called today. */
export interface NameSource {
  idPrefix: string;
  /** As in "the role Reception" and "a role (since deleted)". */
  noun: string;
  /** Whoever holds it sees them all, so to them one that is not found is gone. */
  seenWith?: Permission;
  /** Gives only the names that a query would show the caller. Empty for a thing that has none. */
  namesOf: BatchSource<string>;
}

export function namesFrom<Row>(
  visible: BatchSource<Row>,
  nameOf: (row: Row) => string | null,
): NameSource['namesOf'] {
  return async (caller, ids) =>
    new Map([...(await visible(caller, ids))].map(([id, row]) => [id, nameOf(row) ?? '']));
}
