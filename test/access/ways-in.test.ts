import { unconnectedApp } from '../../scripts/unconnected-app.ts';
import { offlineMachine } from '../support/devices.ts';
import { scimClient } from '../support/scim.ts';
import { newEmail, PASSWORD } from '../support/service.ts';
import { useSharedService } from '../support/shared-service.ts';
import { refusalOf, useSsoHotel } from './setting.ts';

const service = useSharedService({ rateLimits: false });
const hotel = useSsoHotel(service);

/** Tables that hang on a user and let nobody in. Any other must be in a module's `waysIn`. */
const NO_CREDENTIALS = [
  'iam_former_names',
  'group_memberships',
  'iam_scim_addresses',
  'imported_users',
  'role_assignments',
  'scim_users',
  'sso_exemptions',
  'sso_grants',
  'user_search_words',
];

test('every table that hangs on a user is declared as a way in, or is known to be none', async () => {
  const { waysIn } = (await unconnectedApp()).core.catalogue;
  const rows = await service.sql(
    `WITH RECURSIVE hanging (id) AS (
       SELECT 'iam.users'::regclass::oid
       UNION SELECT attrelid FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid
         WHERE attname = 'user_id' AND relkind = 'r' AND relnamespace = 'iam'::regnamespace
       UNION SELECT conrelid FROM pg_constraint JOIN hanging ON confrelid = hanging.id)
     SELECT relname FROM hanging JOIN pg_class ON pg_class.oid = id WHERE relname <> 'users'`,
  );
  const declared = new Set(waysIn.flatMap(({ tables }) => tables));
  expect([...declared, ...NO_CREDENTIALS].sort()).toEqual(
    rows.map(({ relname }) => relname).sort(),
  );
  expect(waysIn.filter(({ endedBy }) => !endedBy.includes('user_erased'))).toEqual([]);
});

test('an account that passes to its owner loses the earlier holder’s device and certificate', async () => {
  const clerk = await hotel.delegate(['user:create']);
  const holder = await service.createUser({ ...hotel, admin: clerk }, 'STAFF', {
    email: hotel.newEmail(),
  });
  const machine = await offlineMachine(service, hotel, holder);
  const revoked = () =>
    service.sql(
      `SELECT d.revoked_reason AS reason, b.revoked_at IS NOT NULL AS "isListed"
       FROM iam.devices d JOIN iam.device_offline_bindings b ON b.device_id = d.id WHERE d.id = $1`,
      [machine.id],
    );
  expect(await revoked()).toEqual([{ reason: null, isListed: false }]);
  await hotel.arrive(holder.email);
  expect(await revoked()).toEqual([{ reason: 'sso_linked', isListed: true }]);
});

describe('an invitation gives no more than its sender still holds', () => {
  async function invitationBy(sender, input = {}) {
    const email = hotel.newEmail();
    const { invitation } = await sender.api.mutate(
      'inviteUser',
      { email, ...input },
      'invitation { user { id } }',
    );
    const accept = () =>
      refusalOf(service.api, 'acceptInvitation', {
        token: service.mail.token(email),
        password: PASSWORD,
      });
    return { email, userId: invitation.user.id, accept };
  }
  const ACCEPTED = /^undefined/;
  const administrator = () => service.createUser(hotel, 'TENANT_ADMIN');
  const demote = async ({ id }) =>
    hotel.api.mutate('unassignRole', {
      principalId: id,
      roleId: await hotel.make.builtIn('tenant_admin'),
    });

  test.each(['disableUser', 'lockUser', 'eraseUser'])(
    'after %s, until someone sends it again',
    async (name) => {
      const sender = await administrator();
      const { userId, accept } = await invitationBy(sender, { role: 'TENANT_ADMIN' });
      await hotel.api.mutate(name, { id: sender.id });
      expect(await accept()).toMatch(/^INVALID_TOKEN/);
      await hotel.api.mutate('resendInvitation', { userId });
      expect(await accept()).toMatch(ACCEPTED);
    },
  );

  test('after a demotion, also for a role that was added later', async () => {
    const sender = await administrator();
    await hotel.make.assign(sender.id, await hotel.make.builtIn('staff'));
    const [boss, promoted, plain] = [
      await invitationBy(sender, { role: 'TENANT_ADMIN' }),
      await invitationBy(sender),
      await invitationBy(sender),
    ];
    await sender.api.mutate('assignRole', {
      principalId: promoted.userId,
      roleId: await hotel.make.role(['safe:open']),
    });
    const [grouped, groupId] = [await invitationBy(sender), await hotel.make.group({})];
    await hotel.make.grant(groupId, ['safe:open']);
    await sender.api.mutate('addGroupMembers', { groupId, userIds: [grouped.userId] });
    await demote(sender);
    expect(await grouped.accept()).toMatch(/^INVALID_TOKEN/);
    expect(await boss.accept()).toMatch(/^INVALID_TOKEN .*no more than its sender still holds/);
    expect(await promoted.accept()).toMatch(/^INVALID_TOKEN/);
    expect(await plain.accept()).toMatch(ACCEPTED);
  });

  test('when it was stored by release 0.1.0', async () => {
    const sender = await administrator();
    const { userId, accept } = await invitationBy(sender, { role: 'TENANT_ADMIN' });
    await service.sql(
      `UPDATE iam.invitations SET sent_by = NULL, given_roles = '{}' WHERE user_id = $1`,
      [userId],
    );
    await demote(sender);
    expect(await accept()).toMatch(/^INVALID_TOKEN/);
  });

  test('when its user comes by single sign-on, or through a directory', async () => {
    const sender = await administrator();
    const signingIn = await invitationBy(sender, { role: 'TENANT_ADMIN' });
    const provisioned = await invitationBy(sender, {
      roleIds: [await hotel.make.role(['safe:open'])],
    });
    await hotel.api.mutate('disableUser', { id: sender.id });
    await hotel.arrive(signingIn.email);
    await (await scimClient(hotel.api)).post('/Users', { userName: provisioned.email });
    for (const { userId } of [signingIn, provisioned]) {
      const { user } = await hotel.api.query(`{ user(id: "${userId}") { status roles { name } } }`);
      expect(user).toEqual({ status: 'ACTIVE', roles: [{ name: 'staff' }] });
    }
  });

  test('but a role that an administrator adds to a clerk’s invitation counts', async () => {
    const { userId, accept } = await invitationBy(await hotel.delegate(['user:create']));
    await hotel.make.grant(userId, ['safe:open']);
    expect(await accept()).toMatch(ACCEPTED);
  });
});

test.each([
  ['resetFactors', 'userId'],
  ['revokeAllSessions', 'userId'],
  ['lockUser', 'id'],
])('a pending change of address ends with %s', async (name, field) => {
  const [user, email] = [await service.createUser(hotel), newEmail()];
  await user.api.mutate('changeEmail', { email, password: PASSWORD });
  await hotel.api.mutate(name, { [field]: user.id });
  await hotel.api.mutate('unlockUser', { id: user.id });
  expect(await service.api.codeOf('verifyEmail', { token: service.mail.token(email) })).toBe(
    'INVALID_TOKEN',
  );
});

test('nothing stays of keys and links that race an erasure', async () => {
  for (let round = 0; round < 4; round++) {
    const { id, api, email } = await service.createUser(hotel);
    await Promise.all([
      ...[1, 2, 3].map(() =>
        api.attempt('createApiKey', { scopes: ['colleague:read'], description: 'Mine' }),
      ),
      service.api.attempt('requestPasswordReset', { tenant: hotel.slug, email }),
      api.attempt('enrollTotp'),
      hotel.api.mutate('eraseUser', { id }),
    ]);
    const left = await service.sql(
      `SELECT id FROM iam.api_keys WHERE created_by = $1 AND (user_id IS NOT NULL OR description IS NOT NULL OR revoked_at IS NULL)
       UNION ALL SELECT id FROM iam.password_reset_requests WHERE user_id = $1
       UNION ALL SELECT id FROM iam.mfa_factors WHERE user_id = $1`,
      [id],
    );
    expect(left).toEqual([]);
  }
});
