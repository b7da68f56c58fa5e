import { TOKENS } from '../../support/client.ts';
import { whileHolding } from '../../support/databases.ts';
import { atOnce, claimsOf } from '../../support/service.ts';
import { useSharedService } from '../../support/shared-service.ts';

const service = useSharedService();
let hotel;
beforeAll(async () => {
  hotel = await service.createTenant();
});

const refresh = (refreshToken, api = service.api) =>
  api.attempt('refreshSession', { refreshToken }, TOKENS);
const signIn = (tenant = hotel) => service.api.login(tenant.admin);
const backdate = (tokens, column, interval) =>
  service.sql(`UPDATE iam.sessions SET ${column} = ${column} - $2::interval WHERE id = $1`, [
    tokens.sessionId,
    interval,
  ]);

test('a refresh gives new tokens for the same session and keeps auth_time', async () => {
  const first = await signIn();
  await backdate(first, 'authenticated_at', '1 hour');
  const { tokens } = await refresh(first.refreshToken);
  expect(tokens.sessionId).toBe(first.sessionId);
  expect(tokens.refreshToken).not.toBe(first.refreshToken);
  expect(claimsOf(tokens.accessToken).auth_time).toBe(claimsOf(first.accessToken).auth_time - 3600);
  expect(await service.api.as(tokens.accessToken).isSignedIn()).toBe(true);
});

test('twenty requests with one token, over two replicas, rotate once and get one successor', async () => {
  const replica = await service.replica();
  const first = await signIn();
  const answers = await atOnce(20, (index) =>
    refresh(first.refreshToken, index % 2 ? replica.api : service.api),
  );
  expect(new Set(answers.map(({ tokens }) => tokens.refreshToken)).size).toBe(1);
  expect(
    await service.sql('SELECT generation FROM iam.sessions WHERE id = $1', [first.sessionId]),
  ).toEqual([{ generation: 1 }]);
  expect((await refresh(answers[0].tokens.refreshToken)).code).toBeUndefined();
});

describe('refreshes that arrive together', () => {
  let sessions;
  beforeAll(async () => {
    sessions = [await signIn(), await signIn(), await signIn()];
  });

  const refreshAll = () =>
    sessions.map(async (session) => {
      const { tokens, code } = await refresh(session.refreshToken);
      Object.assign(session, tokens);
      return code;
    });

  test('do not wait for the one whose session is locked, which goes on afterwards', async () => {
    const lock = `SELECT FROM iam.sessions WHERE id = '${sessions[0].sessionId}' FOR UPDATE`;
    const [held] = await whileHolding(service.database.superuserUrl, lock, async () => {
      const answers = refreshAll();
      expect(await Promise.all(answers.slice(1))).toEqual([undefined, undefined]);
      return answers;
    });
    expect(await held).toBeUndefined();
  });

  test('do not fail with the one that the database refuses, which uses nothing up', async () => {
    await service.sql(
      `ALTER TABLE iam.outbox ADD CONSTRAINT planted CHECK (aggregate_id <> '${sessions[0].sessionId}') NOT VALID`,
    );
    try {
      for (let round = 0; round < 5; round++)
        expect(await Promise.all(refreshAll())).toEqual(['INTERNAL', undefined, undefined]);
    } finally {
      await service.sql('ALTER TABLE iam.outbox DROP CONSTRAINT planted');
    }
    expect(await Promise.all(refreshAll())).toEqual([undefined, undefined, undefined]);
  });
});

test('a retry minutes after a lost answer is reuse, and ends the family', async () => {
  const first = await signIn();
  const { tokens: second } = await refresh(first.refreshToken);
  await backdate(first, 'rotated_at', '31 seconds');
  expect((await refresh(first.refreshToken)).code).toBe('INVALID_TOKEN');
  expect((await refresh(second.refreshToken)).code).toBe('INVALID_TOKEN');
  expect(await service.api.as(second.accessToken).isSignedIn()).toBe(false);
  const { session } = await hotel.admin.api.query(
    `{ session(id: "${first.sessionId}") { revokedReason } }`,
  );
  expect(session.revokedReason).toBe('token_reuse');
});

test.each([2, 12])(
  'a token from %i rotations ago ends the family, even within the grace',
  async (rotations) => {
    const first = await signIn();
    let current = first;
    for (let turn = 0; turn < rotations; turn++)
      current = (await refresh(current.refreshToken)).tokens;
    expect((await refresh(first.refreshToken)).code).toBe('INVALID_TOKEN');
    expect((await refresh(current.refreshToken)).code).toBe('INVALID_TOKEN');
  },
);

test('a made-up token revokes nothing', async () => {
  const { refreshToken } = await signIn();
  for (const madeUp of [
    '',
    'nonsense',
    `${refreshToken.slice(0, -8)}AAAAAAAA`,
    refreshToken.replace('iamr', 'iamp'),
  ]) {
    expect((await refresh(madeUp)).code).toBe('INVALID_TOKEN');
  }
  expect((await refresh(refreshToken)).code).toBeUndefined();
});

test('with a grace of 0, a token works exactly once', async () => {
  const strict = await service.createTenant({ settings: { refreshGraceSeconds: 0 } });
  const { refreshToken } = await signIn(strict);
  const answers = await atOnce(20, () => refresh(refreshToken));
  expect(answers.filter((answer) => answer.tokens)).toHaveLength(1);
});

test('a stale bearer token does not get in the way of a refresh', async () => {
  const stale = await signIn();
  await service.api.as(stale.accessToken).mutate('logout');
  for (const bearer of [stale.accessToken, 'garbage']) {
    const { refreshToken } = await signIn();
    expect((await refresh(refreshToken, service.api.as(bearer))).code).toBeUndefined();
  }
});

test('a session ends after 30 days, however often it is refreshed', async () => {
  const first = await signIn();
  await backdate(first, 'expires_at', '29 days 23 hours 59 minutes');
  const { tokens } = await refresh(first.refreshToken);
  expect(tokens.expiresIn).toBeLessThanOrEqual(60);
  await backdate(first, 'expires_at', '1 minute');
  expect((await refresh(tokens.refreshToken)).code).toBe('INVALID_TOKEN');
  expect(await service.api.as(tokens.accessToken).isSignedIn()).toBe(false);
});

test.each([
  ['sessionIdleSeconds', 'rotated_at'],
  ['sessionLifetimeSeconds', 'issued_at'],
])('a shorter %s reaches sessions that are already open', async (setting, column) => {
  const tenant = await service.createTenant();
  const [old, recent] = [await signIn(tenant), await signIn(tenant)];
  await tenant.admin.api.mutate('updateTenantSettings', { [setting]: 3600 });
  await backdate(old, column, '61 minutes');
  await backdate(recent, column, '50 minutes');
  expect((await refresh(old.refreshToken)).code).toBe('INVALID_TOKEN');
  expect((await refresh(recent.refreshToken)).code).toBeUndefined();
});

test('while the database is down a refresh is UNAVAILABLE, and the token works afterwards', async () => {
  const { refreshToken, accessToken } = await signIn();
  const name = new URL(service.database.serviceUrl).pathname.slice(1);
  await service.sql(`ALTER DATABASE ${name} CONNECTION LIMIT 0`);
  await service.sql(
    `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = $1 AND usename = 'iam_service'`,
    [name],
  );

  expect((await refresh(refreshToken)).code).toBe('UNAVAILABLE');
  expect(await service.api.codeOf('login', hotel.admin.login)).toBe('UNAVAILABLE');
  expect((await service.api.as(accessToken).send('{ me { id } }')).code).toBe('UNAVAILABLE');
  expect((await service.api.fetch('/readyz')).status).toBe(503);
  expect((await service.api.fetch('/healthz')).status).toBe(200);

  await service.sql(`ALTER DATABASE ${name} CONNECTION LIMIT -1`);
  expect((await refresh(refreshToken)).code).toBeUndefined();
});
