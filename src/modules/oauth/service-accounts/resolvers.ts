import type { RequestContext } from '../../../core/access/request-context.ts';
import type { Resolvers } from '../../../generated/graphql.ts';
import type { Application } from '../../../generated/prisma/client.ts';
import type { Applications } from '../applications/applications.ts';
import type { ServiceKeys } from './service-keys.ts';

interface Services {
  applications: Applications;
  serviceKeys: ServiceKeys;
}

export function serviceAccountResolvers({ applications, serviceKeys }: Services): Resolvers {
  const application = (
    { applicationId }: { applicationId: string | null },
    _: unknown,
    request: RequestContext,
  ): Promise<Application | null> | null =>
    applicationId ? request.load(applications.visibleById, applicationId) : null;
  return {
    Mutation: {
      createServiceKey: async (_, { input }, request) =>
        serviceKeys.create(await request.caller(), input),
    },
    Application: {
      async apiKeys(service, _, request) {
        const caller = await request.caller();
        return caller.can('api_key:read') ? serviceKeys.of(caller, service) : null;
      },
    },
    ApiKey: { application },
    RoleAssignment: { application },
  };
}
