import { newEmail, PASSWORD } from '../../support/service.ts';
import {
  admins,
  ALLOWED,
  anyone,
  HIDDEN,
  hiddenFromOthers,
  outcomes,
  signedIn,
} from '../outcomes.js';

const ownerId = ({ owner }) => owner.id;
const colleagues = outcomes(HIDDEN, ALLOWED, HIDDEN);
const onNewUser = {
  async input({ hotel }) {
    const { user } = await hotel.admin.api.mutate(
      'createUser',
      { email: newEmail(), password: PASSWORD },
      'user { id }',
    );
    return { id: user.id };
  },
  expect: admins('NOT_FOUND'),
};

export default {
  'Query.me': { expect: signedIn() },
  'Query.user': { args: ({ owner }) => ({ id: owner.id }), expect: colleagues },
  'Query.users': { expect: outcomes('FORBIDDEN', ALLOWED, ALLOWED) },
  'Entity.User': { id: ownerId, expect: colleagues },
  User: [
    'id',
    'tenantId',
    'email',
    'emailVerified',
    'displayName',
    'locale',
    'chosenLocale',
    'status',
    'type',
    'lockedUntil',
    'version',
    'createdAt',
  ],
  'User.lastLoginAt': { id: ownerId, expect: hiddenFromOthers },

  'Mutation.register': {
    input: ({ hotel }) => ({ tenant: hotel.slug, email: newEmail(), password: PASSWORD }),
    expect: anyone(),
  },
  'Mutation.verifyEmail': { input: () => ({ token: 'x' }), expect: anyone('INVALID_TOKEN') },
  'Mutation.requestPasswordReset': {
    input: ({ owner }) => ({ tenant: owner.tenant, email: owner.email }),
    expect: anyone(),
  },
  'Mutation.resetPassword': {
    input: () => ({ token: 'x', password: PASSWORD }),
    expect: anyone('INVALID_TOKEN'),
  },
  'Mutation.changePassword': {
    input: () => ({ currentPassword: PASSWORD, newPassword: PASSWORD }),
    expect: signedIn('PASSWORD_REUSED'),
  },
  'Mutation.changeEmail': {
    input: () => ({ email: newEmail(), password: PASSWORD }),
    expect: signedIn(),
  },
  'Mutation.updateProfile': { input: () => ({ locale: 'de' }), expect: signedIn() },
  'Mutation.disableUser': onNewUser,
  'Mutation.enableUser': onNewUser,
  'Mutation.lockUser': onNewUser,
  'Mutation.unlockUser': onNewUser,
};
