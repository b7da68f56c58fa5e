import type { Resolvers } from '../../../generated/graphql.ts';
import type { ConnectedApplications } from './connected-applications.ts';

export function connectionResolvers(connected: ConnectedApplications): Resolvers {
  return {
    Query: {
      connectedApplications: async (_, { userId }, request) =>
        connected.list(await request.caller(), userId),
    },
    Mutation: {
      async disconnectApplication(_, { input }, request) {
        await connected.disconnect(await request.caller(), input);
        return {};
      },
    },
  };
}
