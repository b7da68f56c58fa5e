import { isId } from '../../base/ids.ts';
import { Prisma, type User } from '../../generated/prisma/client.ts';
import { systemScope, type Database, type Transaction } from '../../infra/db/database.ts';
import { defineRoutine } from '../../infra/db/routine.ts';
import { Grants, subjectOf, type StoredAccess } from './grants.ts';
import { readCompiledPolicy } from './policy-cache.ts';
import { serviceGrantsIn } from './service-accounts.ts';

export interface UserAccess {
  account: User;
  access: StoredAccess;
}

const accessOfUsers = defineRoutine<UserAccess>('access_of_users', 1, {
  account: Prisma.UserScalarFieldEnum,
  access: 'value',
});

/** Users with the roles that they hold, in the order of their ids and in one round trip. */
export async function readAccess(
  database: Database,
  tenantId: string,
  userIds: readonly string[],
): Promise<UserAccess[]> {
  return userIds.length === 0 ? [] : database.call(systemScope(tenantId), accessOfUsers, userIds);
}

/** The roles of one user, as this transaction sees them. */
export async function accessOf(tx: Transaction, userId: string): Promise<StoredAccess> {
  const [{ access }] = await tx.$queryRaw<[{ access: StoredAccess }]>`
    SELECT access_of(${userId}) AS access`;
  return access;
}

/** What the user may do, as this transaction sees it. */
export async function grantsIn(tx: Transaction, user: User): Promise<Grants> {
  const access = await accessOf(tx, user.id);
  const names = access.holdings.map(({ role }) => role);
  return new Grants(await readCompiledPolicy(tx, { name: { in: names } }), subjectOf(user, access));
}

/** The same by the id of a user or a service account. Undefined for a user of another tenant. */
export async function grantsOfPrincipal(
  tx: Transaction,
  tenantId: string,
  id: string,
): Promise<Grants | undefined> {
  if (isId('app', id)) return serviceGrantsIn(tx, tenantId, id);
  const user = await tx.user.findFirst({ where: { id } });
  return user ? grantsIn(tx, user) : undefined;
}
