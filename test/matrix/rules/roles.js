import { makerFor } from '../../support/access.ts';
import { unique } from '../../support/databases.ts';
import { admins, ALLOWED, HIDDEN, hiddenFromOthers, outcomes, signedIn } from '../outcomes.js';

const make = ({ hotel }) => makerFor(hotel.admin.api);
const aRole = async (world) => ({ id: await make(world).role() });
const aWorkspace = async (world) => ({ id: await make(world).workspace() });
const named = { input: () => ({ name: unique('name-') }), expect: admins() };
const assignment = {
  input: async (world) => ({
    principalId: await make(world).invitee(),
    roleId: await make(world).role(),
  }),
  expect: admins('NOT_FOUND'),
};
const STAMPS = ['version', 'createdAt', 'updatedAt'];

export default {
  'User.roles': { id: ({ owner }) => owner.id, expect: hiddenFromOthers },
  'Entity.Role': {
    id: (world) => make(world).builtIn('staff'),
    // The caller on the staff holds this role too.
    expect: outcomes(HIDDEN, ALLOWED, HIDDEN),
  },
  'Query.role': { args: aRole, expect: hiddenFromOthers },
  'Query.roles': { expect: admins() },
  'Query.roleAssignments': { args: ({ owner }) => ({ principalId: owner.id }), expect: admins() },
  'Query.permissions': { expect: admins() },
  'Mutation.createRole': named,
  'Mutation.updateRole': { input: aRole, expect: admins('NOT_FOUND') },
  'Mutation.deleteRole': { input: aRole, expect: admins('NOT_FOUND') },
  'Mutation.addPermissionToRoles': {
    input: async (world) => ({ permission: 'room:clean', roleIds: [await make(world).role()] }),
    expect: admins('NOT_FOUND'),
  },
  'Mutation.assignRole': assignment,
  'Mutation.unassignRole': assignment,
  Role: ['id', 'name', 'description', 'permissions', 'isBuiltIn', 'isFromTemplate', ...STAMPS],
  RoleAssignment: [
    'id',
    'principalId',
    'user',
    'group',
    'role',
    'workspaceId',
    'workspace',
    'createdAt',
  ],
  PermissionEntry: ['name', 'description', 'grantable', 'isDeclared', 'applicationName'],

  'Entity.Workspace': { id: (world) => make(world).workspace(), expect: hiddenFromOthers },
  'Query.workspace': { args: aWorkspace, expect: hiddenFromOthers },
  'Query.workspaces': { expect: signedIn() },
  'User.defaultWorkspace': {
    async id(world) {
      const { id } = world.owner;
      await world.hotel.admin.api.mutate('updateUser', {
        id,
        defaultWorkspaceId: await make(world).workspace(),
      });
      return id;
    },
    expect: hiddenFromOthers,
  },
  'Mutation.createWorkspace': named,
  'Mutation.updateWorkspace': { input: aWorkspace, expect: admins('NOT_FOUND') },
  'Mutation.deleteWorkspace': { input: aWorkspace, expect: admins('NOT_FOUND') },
  Workspace: ['id', 'name', 'slug', 'description', ...STAMPS],

  'Mutation.issueInternalToken': { input: () => ({ audience: 'bookings' }), expect: signedIn() },
};
