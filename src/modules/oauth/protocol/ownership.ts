import { IamError } from '../../../base/errors.ts';
import { PLATFORM_TENANT_ID } from '../../../base/ids.ts';
import { forbidden, requireHeld, type Authority } from '../../../core/access/authority.ts';
import { EVERYTHING } from '../../../core/access/permissions.ts';
import { PLATFORM_SCOPE, type Database, type Transaction } from '../../../infra/db/database.ts';

/** An application or an API. One for all tenants is stored in the tenant `platform`. */
interface Registered {
  id: string;
  tenantId: string;
  allTenants: boolean;
}

/** What serves all tenants reaches into each of them, so only an operator who holds everything changes it. */
export function requireOperatorOfAll(authority: Authority): void {
  if (authority.tenantId !== PLATFORM_TENANT_ID)
    throw forbidden('Only an operator registers something for all tenants, without X-Tenant-Id.');
  requireHeld(authority, [EVERYTHING], null, undefined, 'This is for all tenants.');
}

export function requireOwn(authority: Authority, { tenantId, allTenants }: Registered): void {
  if (tenantId !== authority.tenantId)
    throw new IamError('READ_ONLY', 'An operator registered this for all tenants.');
  if (allTenants) requireOperatorOfAll(authority);
}

/** The tenant's own rows together with those for all tenants, in the order of their ids. */
export async function ownAndShared<Row extends Registered>(
  database: Pick<Database, 'inTenant'>,
  tenantId: string,
  read: (tx: Transaction, among: { allTenants?: true }) => Promise<Row[]>,
): Promise<Row[]> {
  const found = await Promise.all([
    database.inTenant({ ...PLATFORM_SCOPE, tenantId }, (tx) => read(tx, {})),
    tenantId === PLATFORM_TENANT_ID
      ? []
      : database.inTenant(PLATFORM_SCOPE, (tx) => read(tx, { allTenants: true })),
  ]);
  return found.flat().sort((first, second) => (first.id < second.id ? -1 : 1));
}
