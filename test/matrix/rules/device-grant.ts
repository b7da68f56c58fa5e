import { newId } from '../../../src/base/ids.ts';
import { admins, HIDDEN, outcomes, signedIn } from '../outcomes.js';

export default {
  'Query.deviceRequest': { args: () => ({ userCode: 'BBBB-BBBB' }), expect: signedIn(HIDDEN) },
  'Mutation.answerDeviceRequest': {
    input: () => ({ userCode: 'BBBB-BBBB', allow: true }),
    expect: signedIn('INVALID_TOKEN'),
  },
  'Query.connectedApplications': { args: ({ owner }) => ({ userId: owner.id }), expect: admins() },
  'Mutation.disconnectApplication': {
    input: ({ owner }) => ({ userId: owner.id, applicationId: newId('app') }),
    expect: outcomes('FORBIDDEN', 'FORBIDDEN', 'NOT_FOUND', 'NOT_FOUND'),
  },
  ConnectedApplication: ['applicationId', 'access', 'connectedAt', 'lastUsedAt'],
};
