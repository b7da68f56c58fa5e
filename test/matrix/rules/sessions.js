import { admins, anyone, hiddenFromOthers, notFoundByOthers, signedIn } from '../outcomes.js';

const ownersSession = ({ owner }) => ({ id: owner.tokens.sessionId });
const ofOwner = ({ owner }) => ({ userId: owner.id });

export default {
  'Query.session': { args: ownersSession, expect: hiddenFromOthers },
  'Query.sessions': { args: ofOwner, expect: admins() },
  'Entity.Session': { id: (world) => ownersSession(world).id, expect: hiddenFromOthers },
  Session: [
    'id',
    'user',
    'amr',
    'applicationId',
    'parentId',
    'authenticatedAt',
    'recentUntil',
    'current',
    'network',
    'userAgent',
    'createdAt',
    'refreshedAt',
    'expiresAt',
    'revokedAt',
    'revokedReason',
  ],
  SessionTokens: ['accessToken', 'refreshToken', 'expiresIn', 'sessionId', 'recognition'],

  'Mutation.refreshSession': {
    input: ({ owner }) => ({ refreshToken: owner.tokens.refreshToken }),
    expect: anyone(),
  },
  'Mutation.logout': { expect: signedIn() },
  'Mutation.revokeSession': { input: ownersSession, expect: notFoundByOthers },
  'Mutation.revokeAllSessions': { input: ofOwner, expect: admins('NOT_FOUND') },
};
