import { PRIVATE_FIELDS } from '../../../src/modules/identity/accounts/profile.ts';
import { makerFor } from '../../support/access.ts';
import { newEmail, PASSWORD } from '../../support/service.ts';
import { admins, anyone, HIDDEN, hiddenFromOthers } from '../outcomes.js';

const invitee = ({ hotel }) => makerFor(hotel.admin.api).invitee();

/** A colleague whose private fields are all filled in. */
async function syncedUser(world) {
  const id = await invitee(world);
  await world.service.sql(
    `UPDATE iam.users SET mobile_phone = 'x', employee_id = 'x', employee_type = 'x', city = 'x',
       state = 'x', country = 'x', external_id = id, last_synced_at = now() WHERE id = $1`,
    [id],
  );
  return id;
}

const privateField = {
  id: async (world) => (world.syncedUser ??= await syncedUser(world)),
  expect: hiddenFromOthers,
};

export default {
  'Mutation.createUser': { input: () => ({ email: newEmail() }), expect: admins() },
  'Mutation.disconnectDirectory': { expect: admins() },
  'Mutation.updateUser': {
    input: ({ owner }) => ({ id: owner.id, profile: { jobTitle: 'Porter' } }),
    expect: admins('NOT_FOUND'),
  },
  User: [
    'username',
    'givenName',
    'surname',
    'jobTitle',
    'department',
    'officeLocation',
    'businessPhones',
    'preferredLanguage',
    'source',
  ],
  ...Object.fromEntries(PRIVATE_FIELDS.map((field) => [`User.${field}`, privateField])),

  'User.sponsorIds': privateField,

  'Query.invitations': { expect: admins() },
  'Query.addressOfLink': { args: () => ({ token: 'x' }), expect: anyone(HIDDEN) },
  'Query.senderOfInvitation': { args: () => ({ token: 'x' }), expect: anyone(HIDDEN) },
  'Mutation.createUserWithUsername': {
    input: () => ({ username: newEmail().split('@')[0] }),
    expect: admins(),
  },
  'Mutation.issueSetupCode': {
    input: ({ owner }) => ({ userId: owner.id }),
    expect: admins('NOT_FOUND'),
  },
  'Mutation.redeemSetupCode': {
    input: ({ hotel }) => ({ tenant: hotel.slug, code: 'x' }),
    expect: anyone('INVALID_CODE'),
  },
  'Mutation.inviteUsers': { input: () => ({ invitations: [] }), expect: admins() },
  'Mutation.actOnUsers': { input: () => ({ userIds: [], action: 'UNLOCK' }), expect: admins() },
  'Mutation.vouchForAccounts': { input: ({ owner }) => ({ userId: owner.id }), expect: admins() },
  'Query.likelyDuplicates': { expect: admins() },
  LikelyDuplicate: ['linkId', 'duplicate', 'provisioned', 'isMoving'],
  BatchFailure: ['index', 'code', 'message'],
  'Mutation.inviteUser': { input: () => ({ email: newEmail() }), expect: admins() },
  'Mutation.resendInvitation': {
    input: async (world) => ({ userId: await invitee(world) }),
    expect: admins('NOT_FOUND'),
  },
  'Mutation.cancelInvitation': {
    input: async ({ hotel }) =>
      (await hotel.admin.api.mutate('inviteUser', { email: newEmail() }, 'invitation { id }'))
        .invitation,
    expect: admins('NOT_FOUND'),
  },
  'Mutation.acceptInvitation': {
    input: () => ({ token: 'x', password: PASSWORD }),
    expect: anyone('INVALID_TOKEN'),
  },
  Invitation: [
    'id',
    'email',
    'user',
    'status',
    'roles',
    'workspace',
    'invitedBy',
    'sentAt',
    'expiresAt',
    'redeemedAt',
    'createdAt',
  ],
};
