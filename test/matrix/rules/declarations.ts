import { admins, operators, outcomes } from '../outcomes.js';

async function application({ hotel }) {
  const input = { name: 'Spa', type: 'SPA' };
  const made = await hotel.admin.api.mutate('createApplication', input, 'application { id }');
  return { applicationId: made.application.id };
}

/** A tenant's own application has no templates. */
const templates = (admin: string) => outcomes('FORBIDDEN', 'FORBIDDEN', 'NOT_FOUND', admin);

export default {
  'Mutation.declarePermissions': {
    input: async (world) => ({ ...(await application(world)), permissions: [] }),
    expect: admins('NOT_FOUND'),
  },
  'Mutation.undeclarePermissions': {
    input: async (world) => ({ ...(await application(world)), names: [] }),
    expect: admins('NOT_FOUND'),
  },
  'Mutation.saveRoleTemplate': {
    input: async (world) => ({ ...(await application(world)), name: 'Desk', permissions: [] }),
    expect: templates('INVALID_INPUT'),
  },
  'Mutation.deleteRoleTemplate': {
    input: async (world) => ({ ...(await application(world)), name: 'Desk' }),
    expect: templates('NOT_FOUND'),
  },
  'Query.roleTemplates': { expect: operators },
  RoleTemplate: ['name', 'applicationId', 'description', 'permissions', 'shadowedIn'],
  'Query.tenantDefaults': { expect: operators },
  'Mutation.updateTenantDefaults': { input: () => ({ tier: null }), expect: operators },
  TenantDefaults: ['tier', 'features', 'settings', 'policy'],
};
