import { unique } from '../../support/databases.ts';
import { createApi, createApplication } from '../../support/oauth.ts';
import { admins, hiddenFromOthers } from '../outcomes.js';

const application = async ({ hotel }) => ({ id: (await createApplication(hotel.admin.api)).id });
const api = async ({ hotel }) => ({ id: (await createApi(hotel.admin.api)).id });
const own = admins('NOT_FOUND');

export default {
  'Query.application': { args: application, expect: hiddenFromOthers },
  'Query.applications': { expect: admins() },
  'Entity.Application': {
    id: async (world) => (await application(world)).id,
    expect: hiddenFromOthers,
  },
  Application: [
    ...['id', 'clientId', 'key', 'name', 'description', 'type', 'registration', 'allTenants'],
    ...['issuer', 'grantTypes', 'redirectUris', 'postLogoutRedirectUris', 'backchannelLogoutUri'],
    ...['homeUri', 'firstParty', 'jwks', 'jwksUri', 'idTokenAlgorithm', 'allowedScopes'],
    ...['allowedApis', 'allowedGroupIds', 'allowedRoleIds', 'secrets', 'enabled', 'version'],
    ...['createdAt', 'apiKeys'],
  ],
  ApiKey: ['application'],
  RoleAssignment: ['application'],
  ApplicationSecret: ['id', 'createdAt', 'expiresAt'],
  AllowedApi: ['resource', 'scopes'],
  'Mutation.createApplication': { input: () => ({ name: 'Desk', type: 'WEB' }), expect: admins() },
  'Mutation.updateApplication': { input: application, expect: own },
  'Mutation.limitApplication': { input: application, expect: own },
  'Mutation.deleteApplication': { input: application, expect: own },
  'Mutation.rotateApplicationSecret': { input: application, expect: own },
  'Mutation.revokeApplicationSecret': {
    async input(world) {
      const { id } = await application(world);
      const found = await world.hotel.admin.api.query(
        `{ application(id: "${id}") { secrets { id } } }`,
      );
      return { id, secretId: found.application.secrets[0].id };
    },
    expect: own,
  },
  'Mutation.createServiceKey': {
    async input({ hotel }) {
      const { id } = await createApplication(hotel.admin.api, { type: 'SERVICE' });
      return { id, scopes: ['scim'] };
    },
    expect: own,
  },

  'Query.api': { args: api, expect: hiddenFromOthers },
  'Query.apis': { expect: admins() },
  Api: [
    ...['id', 'resource', 'name', 'scopes', 'openToAllApplications', 'allTenants', 'version'],
    'createdAt',
  ],
  ApiScope: ['name', 'description'],
  'Mutation.createApi': {
    input: () => ({ name: 'Rooms', resource: `https://${unique('api-')}.example.com` }),
    expect: admins(),
  },
  'Mutation.updateApi': { input: api, expect: own },
  'Mutation.deleteApi': { input: api, expect: own },
};
