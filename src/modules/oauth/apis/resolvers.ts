import type { Resolvers } from '../../../generated/graphql.ts';
import { scopesOf } from './api-form.ts';
import type { Apis } from './apis.ts';

export function apiResolvers({ apis }: { apis: Apis }): Resolvers {
  return {
    Query: {
      api: async (_, { id }, request) => apis.find(await request.caller(), id),
      apis: async (_, query, request) => apis.list(await request.caller(), query),
    },
    Mutation: {
      async createApi(_, { input }, request) {
        const caller = await request.caller();
        return { api: await apis.create(caller, input) };
      },
      async updateApi(_, { input }, request) {
        const caller = await request.caller();
        const api = await apis.update(caller, input);
        return { api: caller.can('iam.api:read') ? api : null };
      },
      async deleteApi(_, { input }, request) {
        await apis.delete(await request.caller(), input);
        return {};
      },
    },
    Api: { scopes: scopesOf },
  };
}
