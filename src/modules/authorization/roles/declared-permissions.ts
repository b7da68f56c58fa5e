import { PLATFORM_TENANT_ID } from '../../../base/ids.ts';
import type { DeclaredPermission, Prisma } from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';

type Declared = DeclaredPermission & { application: { name: string } };

/** What applications declare in a tenant, by name. One for all tenants wins over the tenant's own. */
export async function declaredIn(
  database: Database,
  tenantId: string,
): Promise<Map<string, Declared>> {
  const read = (owner: string, where: Prisma.DeclaredPermissionWhereInput): Promise<Declared[]> =>
    database.inTenant(systemScope(owner), (tx) =>
      tx.declaredPermission.findMany({
        where,
        include: { application: { select: { name: true } } },
      }),
    );
  const own = await read(tenantId, {});
  const shared = await read(PLATFORM_TENANT_ID, { application: { allTenants: true } });
  return new Map([...own, ...shared].map((declared) => [declared.name, declared]));
}
