import { signedIn } from '../outcomes.js';

export default {
  'Query.myApplications': { expect: signedIn() },
  OpenableApplication: ['id', 'name', 'description', 'homeUri', 'launchUri'],
};
