import { parseId } from '../../../base/ids.ts';
import type { RequestContext } from '../../../core/access/request-context.ts';
import type {
  ApplicationRegistration,
  ApplicationType,
  Resolvers,
} from '../../../generated/graphql.ts';
import type { Application } from '../../../generated/prisma/client.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import type { Issuers } from '../protocol/issuer.ts';
import { allowedApisOf } from './application-form.ts';
import type { Applications } from './applications.ts';
import type { ApplicationSecrets } from './secrets.ts';

interface Services {
  registry: TenantRegistry;
  issuers: Issuers;
  applications: Applications;
  applicationSecrets: ApplicationSecrets;
}

export function applicationResolvers(services: Services): Resolvers {
  const { registry, issuers, applications, applicationSecrets } = services;
  const find = async (request: RequestContext, id: unknown): Promise<Application | null> =>
    request.load(applications.visibleById, parseId('app', id));
  return {
    Query: {
      application: (_, { id }, request) => find(request, id),
      applications: async (_, query, request) => applications.list(await request.caller(), query),
    },
    Mutation: {
      createApplication: async (_, { input }, request) =>
        applications.create(await request.caller(), input),
      async updateApplication(_, { input }, request) {
        await applications.update(await request.caller(), input);
        return { application: await find(request, input.id) };
      },
      async limitApplication(_, { input }, request) {
        await applications.limit(await request.caller(), input);
        return { application: await find(request, input.id) };
      },
      async deleteApplication(_, { input }, request) {
        await applications.delete(await request.caller(), input);
        return {};
      },
      async rotateApplicationSecret(_, { input }, request) {
        const { clientSecret } = await applicationSecrets.rotate(await request.caller(), input);
        return { application: await find(request, input.id), clientSecret };
      },
      async revokeApplicationSecret(_, { input }, request) {
        await applicationSecrets.revoke(await request.caller(), input);
        return {};
      },
    },
    Application: {
      __resolveReference: ({ id }, request) => find(request, id),
      type: ({ type }) => type as ApplicationType,
      registration: ({ registration }) => registration as ApplicationRegistration,
      issuer: async (_, __, request) =>
        issuers.of(await registry.get((await request.caller()).tenantId)),
      allowedApis: allowedApisOf,
      allowedGroupIds: async ({ id }, _, request) =>
        (await request.load(applications.limitsById, id))?.groupIds ?? [],
      allowedRoleIds: async ({ id }, _, request) =>
        (await request.load(applications.limitsById, id))?.roleIds ?? [],
      secrets: async (application, _, request) =>
        applicationSecrets.of(await request.caller(), application),
    },
  };
}
