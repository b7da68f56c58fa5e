import type { Resolvers } from '../../../generated/graphql.ts';
import type { DeviceApproval } from './device-approval.ts';

export function deviceGrantResolvers(approval: DeviceApproval): Resolvers {
  return {
    Query: {
      deviceRequest: async (_, { userCode }, request) =>
        approval.describe(await request.caller(), userCode, request.origin),
    },
    Mutation: {
      async answerDeviceRequest(_, { input }, request) {
        await approval.answer(await request.caller(), input, request.origin);
        return {};
      },
    },
  };
}
