import type { EntityLookup } from '../../../core/access/entities.ts';
import { seesOwnUser } from '../../../core/access/user-lookup.ts';
import { statusOf, type UserStatus } from '../../../core/access/user-status.ts';
import type { Resolvers, UserStatus as ShownStatus, UserType } from '../../../generated/graphql.ts';
import type { User } from '../../../generated/prisma/client.ts';
import type { Database } from '../../../infra/db/database.ts';
import { chosenLocaleOf } from '../../../infra/languages/choice.ts';
import type { EmailVerification } from './email-verification.ts';
import type { OwnAccount } from './own-account.ts';
import type { PasswordReset } from './password-reset.ts';
import type { Registration } from './registration.ts';
import { listUsers } from './user-search.ts';
import type { UserStatusChanges } from './user-status-changes.ts';

interface Services {
  database: Database;
  findUser: EntityLookup<User>;
  registration: Registration;
  emailVerification: EmailVerification;
  passwordReset: PasswordReset;
  ownAccount: OwnAccount;
  userStatusChanges: UserStatusChanges;
}

export function accountResolvers(services: Services): Resolvers {
  const {
    database,
    findUser,
    registration,
    emailVerification,
    passwordReset,
    ownAccount,
    userStatusChanges,
  } = services;
  return {
    Query: {
      async me(_, __, request) {
        const caller = await request.caller();
        if (caller.identity.service) return null;
        return seesOwnUser(caller) ? caller.user : findUser(request, caller.user.id);
      },
      user: (_, { id }, request) => findUser(request, id),
      async users(_, query, request) {
        const status = query.status?.toLowerCase() as UserStatus | undefined;
        return listUsers(database, await request.caller(), { ...query, status });
      },
    },
    Mutation: {
      async register(_, { input }, request) {
        await registration.register(input, request.origin);
        return {};
      },
      async verifyEmail(_, { input }, request) {
        await emailVerification.verify(input.token, request.origin);
        return {};
      },
      async requestPasswordReset(_, { input }, request) {
        await passwordReset.request(input, request.origin);
        return {};
      },
      async resetPassword(_, { input }, request) {
        await passwordReset.reset(input, request.origin);
        return {};
      },
      async changePassword(_, { input }, request) {
        await ownAccount.changePassword(await request.caller(), input);
        return {};
      },
      async changeEmail(_, { input }, request) {
        await ownAccount.changeEmail(await request.caller(), input);
        return {};
      },
      updateProfile: async (_, { input }, request) => ({
        user: await ownAccount.updateProfile(await request.caller(), input),
      }),
      disableUser: async (_, { input }, request) => ({
        user: await findUser(
          request,
          (await userStatusChanges.disable(await request.caller(), input)).id,
        ),
      }),
      enableUser: async (_, { input }, request) => ({
        user: await findUser(
          request,
          (await userStatusChanges.enable(await request.caller(), input)).id,
        ),
      }),
      lockUser: async (_, { input }, request) => ({
        user: await findUser(
          request,
          (await userStatusChanges.lock(await request.caller(), input)).id,
        ),
      }),
      unlockUser: async (_, { input }, request) => ({
        user: await findUser(
          request,
          (await userStatusChanges.unlock(await request.caller(), input)).id,
        ),
      }),
    },
    User: {
      __resolveReference: ({ id }, request) => findUser(request, id),
      email: (user) => user.primaryEmail,
      chosenLocale: chosenLocaleOf,
      status: (user) => statusOf(user).toUpperCase() as ShownStatus,
      type: (user) => user.userType.toUpperCase() as UserType,
      lockedUntil: (user) => (statusOf(user) === 'locked' ? user.lockedUntil : null),
      async lastLoginAt(user, _, request) {
        const caller = await request.caller();
        return caller.ownsOrCan(user.id, 'user:read') ? user.lastLoginAt : null;
      },
    },
  };
}
