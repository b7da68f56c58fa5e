import { Prisma, type User } from '../../generated/prisma/client.ts';
import type { Database } from '../../infra/db/database.ts';
import type { Caller } from './caller.ts';
import { entityLookup, type EntityLookup } from './entities.ts';
import type { BatchSource } from './request-context.ts';

export function userLookup(database: Database): EntityLookup<User> {
  return entityLookup<User>(database, {
    idPrefix: 'usr',
    table: 'users',
    fields: Prisma.UserScalarFieldEnum,
    isVisible,
  });
}

/** For rows that name whoever made them as an `Actor` does. */
export function pseudonymLookup(database: Database): BatchSource<User> {
  return async (caller, pseudonyms) => {
    const users = await database.inTenant(caller.scope, (tx) =>
      tx.user.findMany({ where: { pseudonym: { in: [...pseudonyms] } } }),
    );
    return new Map(
      users.filter((user) => isVisible(caller, user)).map((user) => [user.pseudonym ?? '', user]),
    );
  };
}

/** An application sees its own user only with the scopes that name what a `User` shows. */
export function seesOwnUser(caller: Caller): boolean {
  const scopes = caller.identity.delegation?.scopes;
  return !scopes || ['profile', 'email'].every((scope) => scopes.includes(scope));
}

/** Everyone sees themselves, staff see their colleagues, and `user:read` sees the whole tenant. */
function isVisible(caller: Caller, user: User): boolean {
  return (
    (user.id === caller.user.id && seesOwnUser(caller)) ||
    caller.can('user:read') ||
    (user.userType !== 'guest' && caller.can('colleague:read'))
  );
}
