import { usernameOf } from '../../../base/email.ts';
import type { EntityLookup } from '../../../core/access/entities.ts';
import type { BatchSource, RequestContext } from '../../../core/access/request-context.ts';
import type { DirectorySource, InvitationStatus, Resolvers } from '../../../generated/graphql.ts';
import type { User } from '../../../generated/prisma/client.ts';
import type { Database } from '../../../infra/db/database.ts';
import type { RoleQueries } from '../../authorization/roles/role-queries.ts';
import type { Workspaces } from '../../authorization/roles/workspaces.ts';
import type { PasswordReset } from '../accounts/password-reset.ts';
import { PRIVATE_FIELDS } from '../accounts/profile.ts';
import { listUsers } from '../accounts/user-search.ts';
import type { HelpDesk } from './help-desk.ts';
import type { Invitations } from './invitations.ts';
import type { UserCreation } from './user-creation.ts';
import type { UserProfiles } from './user-profiles.ts';

interface Services {
  database: Database;
  findUser: EntityLookup<User>;
  usersByPseudonym: BatchSource<User>;
  userCreation: UserCreation;
  userProfiles: UserProfiles;
  invitations: Invitations;
  passwordReset: PasswordReset;
  roleQueries: RoleQueries;
  workspaces: Workspaces;
}

function privately(field: keyof User) {
  return async (user: User, _: unknown, request: RequestContext): Promise<unknown> => {
    const caller = await request.caller();
    return caller.ownsOrCan(user.id, 'user:read') ? user[field] : null;
  };
}

export function directoryResolvers({
  database,
  findUser,
  userCreation,
  userProfiles,
}: Services): Resolvers {
  return {
    Mutation: {
      createUser: async (_, { input }, request) => ({
        user: await userCreation.create(await request.caller(), input),
      }),
      updateUser: async (_, { input }, request) => ({
        user: await findUser(
          request,
          (await userProfiles.update(await request.caller(), input)).id,
        ),
      }),
    },
    User: {
      ...Object.fromEntries(PRIVATE_FIELDS.map((field) => [field, privately(field)])),
      source: (user) => user.source.toUpperCase() as DirectorySource,
    },
    Group: {
      members: async (group, query, request) =>
        listUsers(database, await request.caller(), { ...query, filter: { groupId: group.id } }),
    },
  };
}

export function invitationResolvers(services: Services): Resolvers {
  const { findUser, usersByPseudonym, userCreation, invitations, roleQueries, workspaces } =
    services;
  return {
    Query: {
      addressOfLink: async (_, { token }) =>
        (await invitations.addressOf(token)) ??
        (await services.passwordReset.addressOf(token)) ??
        null,
      senderOfInvitation: async (_, { token }) => (await invitations.senderOfLink(token)) ?? null,
      invitations: async (_, query, request) => invitations.list(await request.caller(), query),
    },
    Mutation: {
      inviteUser: async (_, { input }, request) => ({
        invitation: await userCreation.invite(await request.caller(), input),
      }),
      async resendInvitation(_, { input }, request) {
        await invitations.resend(await request.caller(), input.userId);
        return {};
      },
      cancelInvitation: async (_, { input }, request) => ({
        invitation: await invitations.cancel(await request.caller(), input.id),
      }),
    },
    Invitation: {
      email: ({ userId }, _, request) => request.load(invitations.addresses, userId),
      user: ({ userId }, _, request) => findUser(request, userId),
      status: ({ status }) => status.toUpperCase() as InvitationStatus,
      async roles({ roleIds }, _, request) {
        const roles = await Promise.all(
          roleIds.map((id) => request.load(roleQueries.visibleById, id)),
        );
        return roles.filter((role) => role !== null);
      },
      workspace: ({ workspaceId }, _, request) =>
        workspaceId ? request.load(workspaces.visibleById, workspaceId) : null,
      invitedBy: ({ invitedBy }, _, request) =>
        invitedBy ? request.load(usersByPseudonym, invitedBy) : null,
    },
  };
}

export function helpDeskResolvers({
  userCreation,
  helpDesk,
}: Services & { helpDesk: HelpDesk }): Resolvers {
  return {
    Mutation: {
      async createUserWithUsername(_, { input }, request) {
        return { user: await userCreation.createWithUsername(await request.caller(), input) };
      },
      inviteUsers: async (_, { input }, request) => ({
        failures: await helpDesk.invite(await request.caller(), input),
      }),
      actOnUsers: async (_, { input }, request) => ({
        failures: await helpDesk.act(await request.caller(), input),
      }),
    },
    User: { username: ({ primaryEmail }) => usernameOf(primaryEmail) ?? null },
  };
}
