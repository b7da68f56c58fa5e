import { notFound } from '../../../base/errors.ts';
import { parseId } from '../../../base/ids.ts';
import { readPage, type Page, type PageRequest } from '../../../base/paging.ts';
import { requirePermission } from '../../../core/access/authority.ts';
import type { Caller } from '../../../core/access/caller.ts';
import { entityLookup, type EntityLookup } from '../../../core/access/entities.ts';
import { requireRankToEnd } from '../../../core/access/guard/ending.ts';
import type { Permission } from '../../../core/access/permissions.ts';
import type { Settings } from '../../../core/settings/settings.ts';
import type { WaysIn } from '../../../core/ways-in.ts';
import { Prisma, type Session } from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import { openSessions } from './lifetime.ts';
import { revokeSessions } from './revocation.ts';
import { holdUser } from './user-hold.ts';

interface Dependencies {
  database: Database;
  settings: Settings;
  waysIn: WaysIn;
}

/** Shows and ends sessions, for their owners and for administrators. */
export class Sessions {
  readonly find: EntityLookup<Session>;
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.find = entityLookup<Session>(deps.database, {
      idPrefix: 'ses',
      table: 'sessions',
      fields: Prisma.SessionScalarFieldEnum,
      isVisible: (caller, session) => caller.owns(session.userId) || caller.can('session:read'),
    });
  }

  list(caller: Caller, query: PageRequest & { userId?: string | null }): Promise<Page<Session>> {
    const userId = ownerFor(caller, query.userId, 'session:read');
    return readPage('ses', query, (page) =>
      this.#deps.database.inTenant(caller.scope, async (tx) => {
        const open = openSessions(await this.#deps.settings.read(tx));
        // A browser's session stands for those of its applications, for as long as any is in use.
        const children = await tx.session.groupBy({ by: ['parentId'], where: { ...open, userId } });
        const inUse = { id: { in: children.flatMap(({ parentId }) => parentId ?? []) } };
        const where = { ...page.where, userId, parentId: null, OR: [open, inUse] };
        return tx.session.findMany({ ...page, where });
      }),
    );
  }

  async logout(caller: Caller): Promise<void> {
    // An operator who is acting on another tenant can sign out too.
    const { id, tenantId } = caller.identity.session ?? caller.requireOwnSession();
    await this.#deps.database.inTenant(systemScope(tenantId), (tx) =>
      revokeSessions(tx, caller.actor, { id }, 'logout'),
    );
  }

  revoke(caller: Caller, sessionId: string): Promise<void> {
    const id = parseId('ses', sessionId);
    return this.#deps.database.inTenant(caller.scope, async (tx) => {
      const session = await tx.session.findFirst({ where: { id } });
      if (!session || !(caller.owns(session.userId) || caller.can('session:revoke'))) {
        throw notFound('session');
      }
      await requireRankToEnd(tx, caller, session.userId);
      await revokeSessions(tx, caller.actor, { id }, 'revoked');
    });
  }

  revokeAll(
    caller: Caller,
    input: { userId?: string | null; keepCurrent?: boolean | null },
  ): Promise<void> {
    const userId = ownerFor(caller, input.userId, 'session:revoke');
    const spared = input.keepCurrent ? caller.identity.session?.id : undefined;
    return this.#deps.database.inTenant(systemScope(caller.tenantId), async (tx) => {
      await holdUser(tx, userId);
      if (!(await tx.user.findFirst({ where: { id: userId } }))) throw notFound('user', 'userId');
      await requireRankToEnd(tx, caller, userId);
      await this.#deps.waysIn.end(tx, caller.actor, userId, 'revoked', [spared]);
    });
  }
}

export function ownerFor(
  caller: Caller,
  wanted: string | null | undefined,
  permission: Permission,
): string {
  const userId = wanted == null ? caller.user.id : parseId('usr', wanted, 'userId');
  if (!caller.owns(userId)) requirePermission(caller, permission);
  return userId;
}
