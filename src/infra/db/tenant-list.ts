import { PLATFORM_SCOPE, type Database } from './database.ts';

/** The ids of the tenants that have data, for the rare work that must visit each. */
export async function storedTenantIds(database: Database): Promise<string[]> {
  const tenants = await database.inTenant(PLATFORM_SCOPE, (tx) =>
    tx.tenant.findMany({
      where: { storeReady: true },
      select: { id: true },
      orderBy: { id: 'asc' },
    }),
  );
  return tenants.map(({ id }) => id);
}

/**
 * For frequent work: the tenants for which the change log shows the topic in the last hour, and those
 * with a store of their own, of which it shows nothing.
 */
export async function tenantsTouching(database: Database, topic: '/logouts'): Promise<string[]> {
  const { rows } = await database.queryPlatform<{ id: string }>(
    `SELECT id FROM platform.tenants WHERE store_ready AND store_name IS NOT NULL
     UNION SELECT id FROM platform.change_log, unnest(subjects) subject, platform.tenants
     WHERE subject LIKE '%' || $1 AND id = split_part(subject, '/', 1) AND store_ready`,
    [topic],
  );
  return rows.map(({ id }) => id);
}
