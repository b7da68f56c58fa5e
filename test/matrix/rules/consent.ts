import { HIDDEN, signedIn } from '../outcomes.js';

export default {
  'Query.consentRequest': { args: () => ({ authorization: 'x' }), expect: signedIn(HIDDEN) },
  'Mutation.answerConsent': {
    input: () => ({ authorization: 'x', allow: true }),
    expect: signedIn('INVALID_TOKEN'),
  },
};
