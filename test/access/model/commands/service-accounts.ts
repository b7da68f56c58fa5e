import { postAs } from '../../../support/oauth.ts';
import { mutation, type Definition } from '../command.ts';
import { BUSINESS, MANAGING } from '../state.ts';

const needs = 'iam.application:update';

export const serviceAccounts: Record<string, Definition> = {
  'assignRole to a service account': {
    needs: 'role:assign',
    weight: 2,
    run: ({ world, caller, pick }) =>
      caller.api.attempt('assignRole', {
        principalId: pick(world.services).id,
        roleId: pick(world.state.roles).id,
      }),
  },
  'unassignRole of a service account': {
    needs: 'role:assign',
    run({ world, caller, pick }) {
      const { id, roles } = pick(world.services);
      return caller.api.attempt('unassignRole', { principalId: id, roleId: pick(roles) });
    },
  },
  rotateApplicationSecret: {
    needs,
    weight: 2,
    async run({ world, caller, pick }) {
      const { id } = pick(world.services);
      const input = { id, overlapSeconds: 0 };
      const made = await caller.api.attempt('rotateApplicationSecret', input, 'clientSecret');
      if (made.code) return made;
      const client = { clientId: id, secret: made.clientSecret };
      const grant = { grant_type: 'client_credentials' };
      const { body } = await postAs(world.service, world.hotel, client, 'token', grant);
      if (body.access_token) world.keepServiceToken(id, body.access_token);
      return {};
    },
  },
  createServiceKey: {
    needs,
    async run({ world, caller, pick }) {
      const { id } = pick(world.services);
      const scopes = [pick([...MANAGING, ...BUSINESS, '*:*', 'scim'])];
      const made = await caller.api.attempt('createServiceKey', { id, scopes }, 'secret');
      if (made.secret) world.keepKey(id, scopes, made.secret);
      return made;
    },
  },
  ...mutation('updateApplication', needs, ({ world, pick }) => {
    const { id, status } = pick(world.services);
    return { id, enabled: status !== 'active' };
  }),
  ...mutation('deleteApplication', 'iam.application:delete', ({ world, pick }) => ({
    id: pick(world.services.slice(1)).id,
  })),
};
