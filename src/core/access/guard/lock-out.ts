import { IamError } from '../../../base/errors.ts';
import { Prisma, type User } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import type { Catalogue } from '../../catalogue.ts';
import type { Settings } from '../../settings/settings.ts';
import { EVERYONE, type CompiledPolicy } from '../compiled-policy.ts';
import { subjectOf, type StoredAccess } from '../grants.ts';
import { administratorRoles, Rank, rankOf } from '../rank.ts';
import { usersInStatus } from '../user-status.ts';

/** The first is nearly always enough, so pages start small. */
const FIRST_PAGE = 4;
const LARGEST_PAGE = 1024;

/** How well a tenant can be administered. No change may lower it. */
export const Footing = { noAdministrator: 0, shutOut: 1, canSignIn: 2 } as const;
export type Footing = (typeof Footing)[keyof typeof Footing];

interface Dependencies {
  catalogue: Catalogue;
  settings: Settings;
}

export async function footingOf(
  tx: Transaction,
  { catalogue, settings }: Dependencies,
  policy: CompiledPolicy,
): Promise<Footing> {
  const { allowedMethods } = await settings.read(tx);
  const methods = catalogue.signInMethods.filter(({ id }) => allowedMethods.includes(id));
  let footing: Footing = Footing.noAdministrator;
  for await (const user of activeAdministrators(tx, policy)) {
    footing = Footing.shutOut;
    for (const { id, worksFor } of methods)
      if (
        (await worksFor(tx, user)) &&
        !(await catalogue.vetoOf(tx, { user, method: id, asking: true }))
      )
        return Footing.canSignIn;
  }
  return footing;
}

export function lockedOut(footing: Footing): IamError {
  return new IamError(
    'LAST_ADMINISTRATOR',
    footing === Footing.noAdministrator
      ? 'The tenant would have no active administrator left. Make another one first.'
      : 'Some administrator must be able to sign in, and none could after this. First set up, for one of them, a sign-in method that stays allowed.',
  );
}

async function* activeAdministrators(
  tx: Transaction,
  policy: CompiledPolicy,
): AsyncGenerator<User> {
  const roles = administratorRoles(policy);
  // Those who hold such a role come first, since the rest takes a pass through all users.
  const searches = [
    (after: string, count: number) =>
      Prisma.sql`SELECT id FROM holders_of(${roles}::text[], ${after}, ${count})`,
    (after: string, count: number) =>
      Prisma.sql`SELECT id FROM users WHERE id > ${after} ORDER BY id LIMIT ${count}`,
  ];
  for (const search of searches.slice(0, roles.includes(EVERYONE) ? 2 : 1)) {
    let after: string | undefined = '';
    for (let count = FIRST_PAGE; after !== undefined; count = Math.min(count * 4, LARGEST_PAGE)) {
      const page: { id: string; access: StoredAccess }[] = await tx.$queryRaw`
        SELECT id, access_of(id) AS access FROM (${search(after, count)}) found ORDER BY id`;
      const accessById = new Map(page.map(({ id, access }) => [id, access]));
      const users = await tx.user.findMany({
        where: { id: { in: [...accessById.keys()] }, ...usersInStatus('active') },
      });
      for (const user of users) {
        const access = accessById.get(user.id);
        if (access && rankOf(policy, subjectOf(user, access)) === Rank.administrator) yield user;
      }
      after = page[count - 1]?.id;
    }
  }
}
