import { newEmail } from '../../support/service.ts';
import { admins, anyone, HIDDEN, signedIn } from '../outcomes.js';

const answering = (answer) => ({
  input: () => ({ challenge: 'x', ...answer }),
  expect: anyone('INVALID_TOKEN'),
});
const ofHotel = ({ hotel }) => ({ tenant: hotel.slug });

export default {
  'Query.introspectToken': {
    args: ({ owner }) => ({ token: owner.tokens.accessToken }),
    expect: admins(),
  },
  TokenIntrospection: [
    'active',
    'userId',
    'tenantId',
    'sessionId',
    'apiKeyId',
    'scopes',
    'expiresAt',
  ],
  'Mutation.login': { input: ({ owner }) => owner.login, expect: anyone() },
  'Query.signInOptions': { args: ofHotel, expect: anyone() },
  SignInOptions: [
    'tenantName',
    'brandColor',
    'logoUrl',
    'termsUrl',
    'privacyUrl',
    'helpUrl',
    'methods',
    'allowRegistration',
    'passwordMinLength',
  ],
  'Mutation.beginPasskeyLogin': { input: ofHotel, expect: anyone() },
  'Mutation.loginWithPasskey': {
    input: (world) => ({ ...ofHotel(world), credential: {} }),
    expect: anyone('INVALID_PROOF'),
  },
  'Mutation.requestMagicLink': {
    input: (world) => ({ ...ofHotel(world), email: newEmail() }),
    expect: anyone(),
  },
  'Mutation.loginWithMagicLink': { input: () => ({ token: 'x' }), expect: anyone('INVALID_TOKEN') },

  'Query.stepUpMethods': { expect: signedIn() },
  'Mutation.beginPasskeyStepUp': { expect: signedIn() },
  'Mutation.stepUp': { input: () => ({ credential: {} }), expect: signedIn('INVALID_PROOF') },

  'Query.signInChallenge': { args: () => ({ token: 'x' }), expect: anyone(HIDDEN) },
  SignInChallenge: ['token', 'kind', 'methods', 'expiresAt'],
  'Mutation.completeMfa': answering({ code: '000000' }),
  'Mutation.beginPasskeyMfa': answering(),
  'Mutation.completeMfaWithPasskey': answering({ credential: {} }),
  'Mutation.enrollTotpAtSignIn': answering(),
  'Mutation.confirmTotpAtSignIn': answering({ code: '000000' }),
  'Mutation.enrollPasskeyAtSignIn': answering(),
  'Mutation.confirmPasskeyAtSignIn': answering({ credential: {} }),
  'Mutation.changePasswordAtSignIn': answering({ password: 'x' }),
};
