import { parseId } from '../../../base/ids.ts';
import type { EntityLookup } from '../../../core/access/entities.ts';
import { permissionsOfRole } from '../../../core/access/roles.ts';
import type { Resolvers } from '../../../generated/graphql.ts';
import type { User } from '../../../generated/prisma/client.ts';
import type { Assignments } from './assignments.ts';
import type { RoleQueries } from './role-queries.ts';
import type { Roles } from './roles.ts';
import type { Workspaces } from './workspaces.ts';

interface Services {
  findUser: EntityLookup<User>;
  roles: Roles;
  roleQueries: RoleQueries;
  assignments: Assignments;
  workspaces: Workspaces;
}

export function roleResolvers(services: Services): Resolvers {
  const { findUser, roles, roleQueries, assignments, workspaces } = services;
  return {
    Query: {
      role: (_, { id }, request) => request.load(roleQueries.visibleById, parseId('rol', id)),
      roles: async (_, query, request) => roleQueries.list(await request.caller(), query),
      roleAssignments: async (_, query, request) => assignments.list(await request.caller(), query),
      permissions: async (_, __, request) => roleQueries.catalogue(await request.caller()),
    },
    Mutation: {
      createRole: async (_, { input }, request) => ({
        role: await roles.create(await request.caller(), input),
      }),
      async updateRole(_, { input }, request) {
        const { id } = await roles.update(await request.caller(), input);
        return { role: await request.load(roleQueries.visibleById, id) };
      },
      async deleteRole(_, { input }, request) {
        await roles.delete(await request.caller(), input);
        return {};
      },
      async addPermissionToRoles(_, { input }, request) {
        const updated = await roles.addPermission(await request.caller(), input);
        const shown = await Promise.all(
          updated.map(({ id }) => request.load(roleQueries.visibleById, id)),
        );
        return { roles: shown.filter((role) => role !== null) };
      },
      async assignRole(_, { input }, request) {
        await assignments.assign(await request.caller(), input);
        return {};
      },
      async unassignRole(_, { input }, request) {
        await assignments.unassign(await request.caller(), input);
        return {};
      },
    },
    User: { roles: (user, _, request) => request.load(roleQueries.ofUsers, user.id) },
    Role: {
      __resolveReference: async ({ id }, request) =>
        request.load(roleQueries.visibleById, parseId('rol', id)),
      permissions: (role) => [...permissionsOfRole(role)],
      isBuiltIn: (role) => role.builtIn !== null,
      isFromTemplate: (role) => role.fromTemplate,
    },
    RoleAssignment: {
      principalId: ({ userId, groupId, applicationId }) => userId ?? groupId ?? applicationId ?? '',
      user: ({ userId }, _, request) => (userId ? findUser(request, userId) : null),
      role: ({ roleId }, _, request) => request.load(roleQueries.visibleById, roleId),
      workspace: ({ workspaceId }, _, request) =>
        workspaceId ? request.load(workspaces.visibleById, workspaceId) : null,
    },
  };
}

export function workspaceResolvers({ workspaces }: Services): Resolvers {
  const { visibleById } = workspaces;
  return {
    Query: {
      workspace: (_, { id }, request) => request.load(visibleById, parseId('wsp', id)),
      workspaces: async (_, query, request) => workspaces.list(await request.caller(), query),
    },
    Mutation: {
      createWorkspace: async (_, { input }, request) => ({
        workspace: await workspaces.create(await request.caller(), input),
      }),
      async updateWorkspace(_, { input }, request) {
        const { id } = await workspaces.update(await request.caller(), input);
        return { workspace: await request.load(visibleById, id) };
      },
      async deleteWorkspace(_, { input }, request) {
        await workspaces.delete(await request.caller(), input);
        return {};
      },
    },
    Workspace: {
      __resolveReference: async ({ id }, request) => request.load(visibleById, parseId('wsp', id)),
    },
    User: {
      defaultWorkspace: ({ defaultWorkspaceId }, _, request) =>
        defaultWorkspaceId ? request.load(visibleById, defaultWorkspaceId) : null,
    },
  };
}
