import { HIDDEN, signedIn } from '../outcomes.js';

export default {
  ConsentRequest: [
    'applicationName',
    'isSelfRegistered',
    'publisher',
    'returnsTo',
    'apiNames',
    'scopes',
  ],
  RequestedScope: ['name', 'description'],

  'Query.consentRequest': { args: () => ({ authorization: 'x' }), expect: signedIn(HIDDEN) },
  'Mutation.answerConsent': {
    input: () => ({ authorization: 'x', allow: true }),
    expect: signedIn('INVALID_TOKEN'),
  },
};
