import type { Resolvers } from '../../../generated/graphql.ts';
import type { TenantDefaults } from './defaults.ts';
import type { ServiceRegistry } from './service-registry.ts';

export function serviceResolvers({
  serviceRegistry,
}: {
  serviceRegistry: ServiceRegistry;
}): Resolvers {
  return {
    Query: { services: async (_, __, request) => serviceRegistry.list(await request.caller()) },
    Mutation: {
      registerService: async (_, { input }, request) => ({
        service: await serviceRegistry.register(await request.caller(), input),
      }),
      async removeService(_, { input }, request) {
        await serviceRegistry.remove(await request.caller(), input.name);
        return {};
      },
    },
  };
}

export function defaultsResolvers({
  tenantDefaults,
}: {
  tenantDefaults: TenantDefaults;
}): Resolvers {
  return {
    Query: {
      tenantDefaults: async (_, __, request) => tenantDefaults.show(await request.caller()),
    },
    Mutation: {
      async updateTenantDefaults(_, { input }, request) {
        await tenantDefaults.update(await request.caller(), input);
        return {};
      },
    },
  };
}
