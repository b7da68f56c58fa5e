import { admins } from '../outcomes.js';

export default {
  'Query.tenantSettings': { expect: admins() },
  'Mutation.updateTenantSettings': { input: () => ({ refreshGraceSeconds: 20 }), expect: admins() },
  TenantSettings: [
    'allowedMethods',
    'mfaRequiredFor',
    'brandColor',
    'language',
    'offlineCertificateHours',
    'offlineGraceHours',
    'allowRegistration',
    'allowClientRegistration',
    'allowClientMetadataDocuments',
    'passwordMinLength',
    'redirectUris',
    'refreshGraceSeconds',
    'sessionLifetimeSeconds',
    'sessionIdleSeconds',
    'maxSessionsPerUser',
    'version',
  ],
};
