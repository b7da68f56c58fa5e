import { LRUCache } from 'lru-cache';
import { invalidInput } from '../../../base/errors.ts';
import type { ScopedRole } from '../../../core/access/assignment-records.ts';
import type { Holding } from '../../../core/access/engine.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import { giveWay } from '../../../infra/tables/content.ts';
import { quoted } from '../../../infra/tables/table.ts';
import type { ImportOptions } from './options.ts';

const ANY_OTHER = '*';
const REMEMBERED_CELLS = 500;

export type Grant = Pick<Holding, 'role'> & ScopedRole;

export interface MappedRoles {
  grants: Grant[];
  /** The names in the cell that have no mapping. */
  unmapped: string[];
}

/** What the roles of the old system become. A name alone never grants a role, even one of that name. */
export class RoleMap {
  readonly #grants: Map<string, Grant[]>;
  readonly #guest: Grant[];
  /** A file has few distinct cells, and each row is asked for twice. */
  readonly #remembered = new LRUCache<string, MappedRoles>({ max: REMEMBERED_CELLS });

  private constructor(grants: Map<string, Grant[]>, guest: Grant[]) {
    this.#grants = grants;
    this.#guest = guest;
  }

  static async read(tx: Transaction, given: ImportOptions['roles']): Promise<RoleMap> {
    const [roles, workspaces] = [await tx.role.findMany(), await tx.workspace.findMany()];
    const grants = new Map<string, Grant[]>();
    for (const [name, targets] of Object.entries(given)) {
      await giveWay();
      if (grants.has(keyOf(name)))
        throw invalidInput('roles', `The map has ${quoted(name)} twice.`);
      const resolved = targets.map((target): Grant => {
        const { role: roleName, workspace: place } =
          typeof target === 'string' ? { role: target, workspace: undefined } : target;
        const role =
          roles.find((one) => [one.id, one.name].includes(roleName)) ??
          roles.find(({ builtIn }) => builtIn === roleName.toLowerCase());
        const workspace = workspaces.find(({ id, slug }) => id === place || slug === place);
        if (!role)
          throw invalidInput('roles', `There is no role ${quoted(roleName)}. Create it first.`);
        if (place && !workspace)
          throw invalidInput('roles', `No workspace has the slug or id ${quoted(place)}.`);
        return { role: role.name, roleId: role.id, workspaceId: workspace?.id };
      });
      grants.set(keyOf(name), resolved);
    }
    const guest = roles.filter(({ builtIn }) => builtIn === 'guest');
    return new RoleMap(
      grants,
      guest.map(({ id, name }) => ({ role: name, roleId: id })),
    );
  }

  /** Each line of the cell may list several roles. `*` is not meant for the old system's guests. */
  of(cell: string, isGuest: boolean): MappedRoles {
    const key = `${isGuest} ${cell}`;
    let mapped = this.#remembered.get(key);
    if (!mapped) this.#remembered.set(key, (mapped = this.#map(cell, isGuest)));
    return mapped;
  }

  #map(cell: string, isGuest: boolean): MappedRoles {
    const whole = (text: string, parts: string[]): string[] =>
      parts.length > 1 && this.#grants.has(keyOf(text)) ? [text] : parts;
    const listed = whole(cell, cell.split('\n'))
      .flatMap((line) => whole(line, line.split(/[;,|]/)))
      .flatMap((name) => name.trim() || []);
    const names = listed.length === 0 ? [isGuest ? 'guest' : ''] : [...new Set(listed)];
    const otherwise = isGuest ? this.#guest : this.#grants.get(ANY_OTHER);
    const found = names.map((name) => this.#grants.get(keyOf(name)) ?? otherwise);
    const distinct = new Map(
      found
        .flatMap((grants) => grants ?? [])
        .map((grant) => [grant.roleId + (grant.workspaceId ?? ''), grant]),
    );
    return {
      grants: [...distinct.values()],
      unmapped: names.filter((name, at) => name && !found[at]),
    };
  }
}

export function keyOf(name: string): string {
  return name.normalize('NFKC').trim().replace(/\s+/g, ' ').replace(/\.$/, '').toLowerCase();
}
