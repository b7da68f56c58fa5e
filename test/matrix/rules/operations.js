import { admins, signedIn } from '../outcomes.js';

/** Nothing listens there. */
const hook = { url: 'http://127.0.0.1:1/', types: ['iam.user.password_rehashed.v1'] };
const ownWebhook = async (world) => {
  const { api } = world.hotel.admin;
  const { webhooks } = await api.query('{ webhooks { id } }');
  return webhooks[0] ?? (await api.mutate('createWebhook', hook, 'webhook { id }')).webhook;
};
const someone = async ({ service, hotel }) => ({ id: (await service.createUser(hotel)).id });

export default {
  'Query.auditLog': { expect: admins() },
  'Query.auditLogCsv': { expect: admins() },
  AuditCsv: ['csv', 'pageInfo'],
  AuditPhrase: ['text', 'id'],
  'Query.auditVerification': { expect: admins() },
  AuditRecord: [
    'id',
    'occurredAt',
    'action',
    'sentence',
    'phrases',
    'actorType',
    'actorId',
    'actor',
    'targetType',
    'targetId',
    'user',
    'network',
    'userAgent',
    'requestId',
    'data',
    'position',
    'hash',
    'state',
  ],
  AuditVerification: ['intact', 'records', 'anchoredAt', 'checkedAt', 'fault', 'restores'],
  AuditRestore: ['recordedAt', 'lostAfter', 'lostUpTo'],
  AuditFault: ['kind', 'position', 'recordId', 'message'],

  'Query.signInFunnel': { expect: admins() },
  'Query.mfaAdoption': { expect: admins() },
  SignInDay: ['day', 'failed', 'challenged', 'succeeded', 'withMfa', 'users'],
  MfaAdoption: ['userType', 'users', 'enrolled', 'withTotp', 'withPasskey'],

  'Query.events': { expect: admins() },
  'Query.eventTypes': { expect: signedIn() },
  'Query.webhooks': { expect: admins() },
  Event: ['id', 'type', 'occurredAt', 'subject', 'data', 'envelope'],
  Webhook: [
    'id',
    'url',
    'description',
    'types',
    'enabled',
    'createdAt',
    'lastDeliveredAt',
    'failures',
    'deliveries',
  ],
  WebhookDelivery: ['id', 'eventId', 'eventType', 'attempt', 'failure', 'attemptedAt'],
  WebhookFailure: ['eventId', 'eventType', 'attempts', 'reason', 'retryAt'],
  'Mutation.createWebhook': { input: () => hook, expect: admins() },
  'Mutation.updateWebhook': { input: ownWebhook, expect: admins('NOT_FOUND') },
  'Mutation.rotateWebhookSecret': { input: ownWebhook, expect: admins('NOT_FOUND') },
  'Mutation.replayWebhook': { input: ownWebhook, expect: admins('NOT_FOUND') },
  'Mutation.deleteWebhook': { input: ownWebhook, expect: admins('NOT_FOUND') },

  'Mutation.exportUserData': {
    input: ({ owner }) => ({ id: owner.id }),
    expect: admins('NOT_FOUND'),
  },
  'Mutation.eraseUser': { input: someone, expect: admins('NOT_FOUND') },
};
