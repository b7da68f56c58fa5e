import type { EntityLookup } from '../../../core/access/entities.ts';
import { recentUntil } from '../../../core/access/step-up.ts';
import type { Resolvers } from '../../../generated/graphql.ts';
import type { User } from '../../../generated/prisma/client.ts';
import type { SessionRefresh } from './refresh.ts';
import type { Sessions } from './sessions.ts';

interface Services {
  sessions: Sessions;
  sessionRefresh: SessionRefresh;
  findUser: EntityLookup<User>;
}

export function sessionResolvers({ sessions, sessionRefresh, findUser }: Services): Resolvers {
  return {
    Query: {
      session: (_, { id }, request) => sessions.find(request, id),
      sessions: async (_, query, request) => sessions.list(await request.caller(), query),
    },
    Mutation: {
      refreshSession: async (_, { input }, request) => ({
        tokens: await sessionRefresh.refresh(input, request.origin),
      }),
      async logout(_, __, request) {
        await sessions.logout(await request.caller());
        return {};
      },
      async revokeSession(_, { input }, request) {
        await sessions.revoke(await request.caller(), input.id);
        return {};
      },
      async revokeAllSessions(_, { input }, request) {
        await sessions.revokeAll(await request.caller(), input);
        return {};
      },
    },
    Session: {
      __resolveReference: ({ id }, request) => sessions.find(request, id),
      user: (session, _, request) => findUser(request, session.userId),
      async current({ id }, _, request) {
        const { session } = (await request.caller()).identity;
        return id === session?.id || id === session?.parentId;
      },
      recentUntil,
      network: (session) => session.ipMasked,
      createdAt: (session) => session.issuedAt,
      refreshedAt: (session) => session.rotatedAt,
    },
  };
}
