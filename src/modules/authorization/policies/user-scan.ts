import { pacer } from '../../../base/pace.ts';
import { cursorOf, readPage, type Page, type PageRequest } from '../../../base/paging.ts';
import { EVERYONE } from '../../../core/access/compiled-policy.ts';
import type { Subject } from '../../../core/access/engine.ts';
import { subjectOf } from '../../../core/access/grants.ts';
import { readAccess } from '../../../core/access/user-access.ts';
import type { User } from '../../../generated/prisma/client.ts';
import { systemScope, type Database, type Transaction } from '../../../infra/db/database.ts';

const BATCH_SIZE = 250;
const TIME_FOR_A_PAGE_MS = 2000;

export type Found<Finding> = Finding & { id: string; user: User };

interface Scan<Finding> {
  tenantId: string;
  /** The names of the roles whose holders are looked at. */
  roles: readonly string[];
  inspect: (subject: Subject) => Promise<Finding | undefined> | Finding | undefined;
}

/**
 * A page of the users about whom there is a finding. Where findings are rare, a page ends when its
 * time is up: it is short or empty then, and its `endCursor` goes on from the last user looked at.
 */
export async function scanUsers<Finding extends object>(
  database: Database,
  request: PageRequest,
  scan: Scan<Finding>,
): Promise<Page<Found<Finding>>> {
  const deadline = performance.now() + TIME_FOR_A_PAGE_MS;
  const pace = pacer();
  const progress: { stoppedAt?: string } = {};
  const page = await readPage('usr', request, async ({ where, take }) => {
    const found: Found<Finding>[] = [];
    for await (const [user, subject] of holders(database, scan, where.id?.gt ?? '')) {
      await pace();
      const finding = await scan.inspect(subject);
      if (finding && found.push({ ...finding, id: user.id, user }) === take) break;
      if (performance.now() > deadline) {
        progress.stoppedAt = user.id;
        break;
      }
    }
    return found;
  });
  if (!progress.stoppedAt) return page;
  return {
    ...page,
    pageInfo: { ...page.pageInfo, hasNextPage: true, endCursor: cursorOf(progress.stoppedAt) },
  };
}

async function* holders(
  database: Database,
  { tenantId, roles }: Scan<unknown>,
  start: string,
): AsyncGenerator<[User, Subject]> {
  let after: string | undefined = start;
  while (after !== undefined) {
    const from: string = after;
    const ids = await database.inTenant(systemScope(tenantId), (tx) =>
      nextHolders(tx, roles, from),
    );
    for (const { account, access } of await readAccess(database, tenantId, ids)) {
      yield [account, subjectOf(account, access)];
    }
    after = ids[BATCH_SIZE - 1];
  }
}

async function nextHolders(
  tx: Transaction,
  roles: readonly string[],
  after: string,
): Promise<string[]> {
  const rows = roles.includes(EVERYONE)
    ? await tx.user.findMany({
        where: { id: { gt: after } },
        orderBy: { id: 'asc' },
        take: BATCH_SIZE,
        select: { id: true },
      })
    : await tx.$queryRaw<
        { id: string }[]
      >`SELECT id FROM holders_of(${roles}::text[], ${after}, ${BATCH_SIZE})`;
  return rows.map(({ id }) => id);
}
