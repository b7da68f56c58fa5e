import pg from 'pg';
import { snakeCase } from '../../src/base/names.ts';
import { Prisma } from '../../src/generated/prisma/client.ts';
import { TRIM_CHANGE_LOG } from '../../src/infra/db/change-log.ts';
import { tenantsTouching } from '../../src/infra/db/tenant-list.ts';
import { may, newHotel } from '../support/access.ts';
import { sql, whileHolding } from '../support/databases.ts';
import {
  createApi,
  createApplication,
  isAccepted,
  postAs,
  serviceToken,
} from '../support/oauth.ts';
import { useSharedService } from '../support/shared-service.ts';

// Changes are made in SQL, so the replica can learn of them only through the change log.
const service = useSharedService({ rateLimits: false });
let hotel, user, key, application, token, api, groupId, roleId;

beforeAll(async () => {
  hotel = await newHotel(service);
  const { admin, make, tenant } = hotel;
  user = await service.createUser(tenant);
  key = await user.api.mutate('createApiKey', { scopes: ['colleague:read'] }, 'secret');
  [groupId, roleId] = [await make.group(), await make.role(['room:clean'])];
  await make.assign(groupId, roleId);
  await admin.mutate('addGroupMembers', { groupId, userIds: [user.id] });
  await make.grant(user.id, ['room:enter']);
  api = await createApi(admin);
  application = await createApplication(admin, {
    type: 'SERVICE',
    allowedApis: [{ resource: api.resource, scopes: ['rooms:read'] }],
  });
  await make.grant(application.id, ['room:count']);
  token = await serviceToken(service, tenant, application);
});

const isSignedIn = () => isAccepted(service, user.tokens.accessToken);
const keyWorks = () => isAccepted(service, key.secret);
const mayClean = () => may(user.api, 'room:clean', {});
const mayEnter = () => may(hotel.admin, 'room:enter', { userId: user.id });
const serviceMayCount = () => may(service.api.as(token), 'room:count', {});
async function getsToken() {
  const form = { grant_type: 'client_credentials', resource: api.resource };
  return 'access_token' in (await postAs(service, hotel.tenant, application, 'token', form)).body;
}

/** Asks until the answer comes from memory. */
async function expectKept(ask) {
  for (let time = 0; time < 3; time++) expect(await ask()).toBe(true);
}

const revoke = (when = 'now()') =>
  `UPDATE iam.sessions SET revoked_at = ${when} WHERE user_id = '${user.id}'`;

test('a caller whom the replica knows is checked without reading their rows', async () => {
  await expectKept(isSignedIn);
  await service.api.mutate('refreshSession', { refreshToken: user.tokens.refreshToken });
  const lock = 'LOCK iam.sessions, iam.role_assignments';
  expect(await whileHolding(service.database.superuserUrl, lock, isSignedIn)).toBe(true);
});

test.each([
  ['sessions', 'revoked_at', 'now()', 'NULL', () => `user_id = '${user.id}'`, isSignedIn],
  ['users', 'status', "'disabled'", "'active'", () => `id = '${user.id}'`, isSignedIn],
  ['users', 'status', "'disabled'", "'active'", () => `id = '${user.id}'`, keyWorks],
  ['users', 'status', "'disabled'", "'active'", () => `id = '${user.id}'`, mayEnter],
  ['api_keys', 'revoked_at', 'now()', 'NULL', () => `user_id = '${user.id}'`, keyWorks],
  ['groups', 'is_active', 'false', 'true', () => `id = '${groupId}'`, mayClean],
  ['iam_applications', 'enabled', 'false', 'true', () => `id = '${application.id}'`, getsToken],
  ['iam_application_secrets', 'revoked_at', 'now()', 'NULL', () => 'true', getsToken],
  [
    'iam_apis',
    'resource',
    "resource || '/moved'",
    "replace(resource, '/moved', '')",
    () => `id = '${api.id}'`,
    getsToken,
  ],
])(
  '%#: a change of %s.%s holds from the next request',
  async (table, column, off, on, where, ask) => {
    const set = (value) =>
      service.sql(`UPDATE iam.${table} SET ${column} = ${value} WHERE ${where()}`);
    await expectKept(ask);
    await set(off);
    expect([await ask(), await ask()]).toEqual([false, false]);
    await set(on);
    expect(await ask()).toBe(true);
  },
);

test.each([
  ['sessions', () => `user_id = '${user.id}'`, isSignedIn],
  ['api_keys', () => `user_id = '${user.id}'`, keyWorks],
  ['group_memberships', () => `user_id = '${user.id}'`, mayClean],
  ['role_assignments', () => `group_id = '${groupId}'`, mayClean],
  ['role_assignments', () => `user_id = '${user.id}'`, mayEnter],
  ['role_assignments', () => `application_id = '${application.id}'`, serviceMayCount],
  ['iam_application_secrets', () => 'true', getsToken],
  ['iam_apis', () => `id = '${api.id}'`, getsToken],
])('%#: so does taking rows out of %s, and putting them back', async (table, where, ask) => {
  await expectKept(ask);
  const [{ rows }] = await service.sql(
    `SET session_replication_role = replica;
     WITH taken AS (DELETE FROM iam.${table} WHERE ${where()} RETURNING *) SELECT json_agg(taken)::text AS rows FROM taken`,
  );
  expect([await ask(), await ask()]).toEqual([false, false]);
  await service.sql(
    `INSERT INTO iam.${table} SELECT * FROM json_populate_recordset(NULL::iam.${table}, $1)`,
    [rows],
  );
  expect(await ask()).toBe(true);
});

test('a change that commits after later ones is not passed over', async () => {
  const slow = new pg.Client(service.database.superuserUrl);
  await slow.connect();
  try {
    await slow.query(`BEGIN; ${revoke()}`);
    await hotel.make.workspace();
    await expectKept(isSignedIn);
    await slow.query('COMMIT');
  } finally {
    await slow.end();
  }
  expect(await isSignedIn()).toBe(false);
  await service.sql(revoke('NULL'));
});

test.each([
  [
    'the log was trimmed',
    () => sql(service.database.serviceUrl, `BEGIN; ${TRIM_CHANGE_LOG}; COMMIT; ${TRIM_CHANGE_LOG}`),
  ],
  [
    'the server crashed and lost the log',
    () => service.sql(`DELETE FROM platform.change_log; SELECT pg_stat_reset_shared('bgwriter')`),
  ],
  [
    'there is more than it reads',
    () =>
      service.sql(`DELETE FROM platform.change_log;
        INSERT INTO platform.change_log (subjects) SELECT ARRAY[n::text] FROM generate_series(1, 5000) n`),
  ],
])('a replica forgets everything when %s', async (_, loseTheChange) => {
  await expectKept(isSignedIn);
  await service.sql(revoke());
  await loseTheChange();
  expect(await isSignedIn()).toBe(false);
  await service.sql(revoke('NULL'));
});

test('a change to many users at once reaches each of them', async () => {
  await service.sql(
    `INSERT INTO iam.users (id, tenant_id, primary_email, primary_email_hmac, status, user_type)
     SELECT 'usr_' || lpad(n::text, 26, '0'), $1, n || '@example.com', sha256(n::text::bytea), 'active', 'staff'
     FROM generate_series(1, 150) n`,
    [hotel.tenant.id],
  );
  await service.sql('UPDATE iam.users SET version = version + 1 WHERE id = $1', [user.id]);
  await expectKept(isSignedIn);
  await service.sql(`UPDATE iam.users SET status = 'disabled' WHERE tenant_id = $1`, [
    hotel.tenant.id,
  ]);
  expect(await isSignedIn()).toBe(false);
});

test('every column of a session is watched, but those that a refresh writes', async () => {
  const watched = await service.sql(
    `SELECT attname FROM pg_trigger JOIN pg_attribute ON attrelid = tgrelid AND attnum = ANY (tgattr)
     WHERE tgrelid = 'iam.sessions'::regclass AND tgname = 'iam_log_update'`,
  );
  expect([...watched.map(({ attname }) => attname), 'generation', 'rotated_at'].sort()).toEqual(
    Object.values(Prisma.SessionScalarFieldEnum).map(snakeCase).sort(),
  );
});

test('the sweep for logouts visits a tenant only once it has some, and still after the next trimming', async () => {
  const asService = (text, values) => sql(service.database.serviceUrl, text, values);
  const database = { queryPlatform: async (...query) => ({ rows: await asService(...query) }) };
  await asService(TRIM_CHANGE_LOG);
  expect(await tenantsTouching(database, '/logouts')).not.toContain(hotel.tenant.id);
  await service.sql(`INSERT INTO iam.iam_logout_notices VALUES ($1, 'session', $2, $3, 'sid')`, [
    hotel.tenant.id,
    application.id,
    user.id,
  ]);
  await asService(TRIM_CHANGE_LOG);
  expect(await tenantsTouching(database, '/logouts')).toContain(hotel.tenant.id);
});
