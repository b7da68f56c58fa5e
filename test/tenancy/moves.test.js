import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { TOKENS } from '../support/client.ts';
import { scratchFolder } from '../support/databases.ts';
import { logoOf, png, setLogo } from '../support/logos.ts';
import { eventually, iam, launchIam } from '../support/processes.ts';
import { newEmail, Service } from '../support/service.ts';
import { killBefore, startSecondCluster, storeOf } from '../support/stores.ts';

const service = new Service();
let east, operator, hotel, neighbour;
beforeAll(async () => {
  east = await startSecondCluster();
  await service.start({ ...east.env, IAM_RATE_LIMITS: 'off' });
  operator = (await service.operator()).api;
  [hotel, neighbour] = [await service.createTenant(), await service.createTenant()];
  const clerk = await service.createUser(hotel, 'STAFF', { displayName: 'Zoë "\\N" \u{1F3E8}' });
  const { role } = await hotel.admin.api.mutate(
    'createRole',
    { name: 'cleaner', permissions: ['room:clean'] },
    'role { id }',
  );
  await hotel.admin.api.mutate('assignRole', { principalId: clerk.id, roleId: role.id });
  await hotel.admin.api.mutate('createApiKey', { scopes: ['user:read'] });
}, 120_000);
afterAll(async () => {
  await service.stop();
  await east.stop();
});

const command = (...args) => iam(args, { env: service.env });
const move = (...args) => command('tenant', 'move', hotel.slug, ...args);
const emailsIn = async (store) =>
  (await store.sql('SELECT primary_email FROM users WHERE tenant_id = $1', [hotel.id]))
    .map((row) => row.primary_email)
    .sort();

/** Calls `write` again and again until `stop`, which returns what each call returned. */
function keepWriting(write) {
  const results = [];
  let running = true;
  const ended = (async () => {
    while (running && results.length < 5000) results.push(await write());
  })();
  return { stop: () => ((running = false), ended.then(() => results)) };
}

test('moves through every mode under write load lose no acknowledged write, and sessions live on', async () => {
  const before = await emailsIn(await storeOf(service, hotel));
  const { api: second } = await service.replica();
  let { refreshToken } = await service.api.login(hotel.admin);
  const invitations = keepWriting(async () => {
    const email = newEmail();
    return {
      email,
      code: await second
        .with(hotel.admin.api.headers)
        .codeOf('createUser', { email, role: 'GUEST' }),
    };
  });
  const refreshes = keepWriting(async () => {
    const { tokens, code } = await service.api.attempt('refreshSession', { refreshToken }, TOKENS);
    refreshToken = tokens?.refreshToken ?? refreshToken;
    return code ?? ((await second.as(tokens.accessToken).isSignedIn()) ? undefined : 'signed out');
  });
  const neighbours = keepWriting(() =>
    neighbour.admin.api.codeOf('updateTenantSettings', { passwordMinLength: 12 }),
  );

  const places = [];
  for (const args of [
    ['--mode', 'schema'],
    ['--mode', 'DATABASE'],
    ['--region', 'asia'],
    ['--mode', 'SHARED'],
  ]) {
    expect(await move(...args)).toMatchObject({ code: 0, stdout: 'The tenant has moved.\n' });
    places.push(await storeOf(service, hotel, east));
  }
  const [invited, refreshed, beside] = await Promise.all(
    [invitations, refreshes, neighbours].map((load) => load.stop()),
  );

  expect(places.map(({ mode, cluster }) => `${mode} ${cluster}`)).toEqual([
    'SCHEMA default',
    'DATABASE default',
    'DATABASE east',
    'SHARED default',
  ]);
  // A write that waits too long for the move is refused, and never half made.
  const unexpected = (code) => code && code !== 'UNAVAILABLE';
  expect([...invited.map(({ code }) => code), ...refreshed].filter(unexpected)).toEqual([]);
  expect(new Set(beside)).toEqual(new Set([undefined]));
  const acknowledged = invited.filter(({ code }) => !code).map(({ email }) => email);
  expect(acknowledged.length).toBeGreaterThan(4);
  expect(await emailsIn(places.at(-1))).toEqual([...before, ...acknowledged].sort());
  for (const left of places.slice(0, -1))
    await expect(emailsIn(left)).rejects.toThrow(/does not exist/);
  expect((await command('audit', 'verify')).code).toBe(0);
}, 240_000);

test('killed at each step and run again, a move loses and doubles nothing', async () => {
  const expected = await emailsIn(await storeOf(service, hotel));
  for (const step of ['PAUSE', 'COPY', 'VERIFY', 'SWITCH', 'RESUME', 'CLEAN', 'DONE']) {
    await killBefore(service, 'platform.tenant_moves', `NEW.step = '${step}'`, () =>
      launchIam(['tenant', 'move', hotel.slug, '--cluster', 'east'], { env: service.env }),
    );
    expect([step, await hotel.admin.api.isSignedIn()]).toEqual([step, true]);
  }
  expect((await move('--cluster', 'east')).code).toBe(0);

  const store = await storeOf(service, hotel, east);
  expect([store.cluster, await emailsIn(store)]).toEqual(['east', expected]);
  expect(await service.sql('SELECT FROM iam.users WHERE tenant_id = $1', [hotel.id])).toEqual([]);
  expect(await store.sql(`SELECT FROM pg_database WHERE datname LIKE 'iam\\_%'`)).toHaveLength(1);
  await hotel.admin.api.mutate('createUser', { email: newEmail(), role: 'GUEST' });
  expect((await move('--cluster', 'east')).stdout).toBe('The tenant is there already.\n');
}, 240_000);

test('a copy that differs is noticed, and the tenant stays where it was and takes writes', async () => {
  await service.sql(`
    CREATE FUNCTION public.garble() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.generation := 7777777; RETURN NEW; END $$;
    CREATE TRIGGER garble BEFORE INSERT ON iam.sessions FOR EACH ROW EXECUTE FUNCTION public.garble()`);
  expect(await move('--mode', 'SHARED')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('The copy of sessions differs'),
  });
  await service.sql('DROP TRIGGER garble ON iam.sessions');
  expect((await storeOf(service, hotel, east)).cluster).toBe('east');
  expect(await service.sql('SELECT FROM iam.users WHERE tenant_id = $1', [hotel.id])).toEqual([]);
  await hotel.admin.api.mutate('createUser', { email: newEmail(), role: 'GUEST' });
});

test('a move through the API runs in the background', async () => {
  await setLogo(neighbour.admin.api, png());
  await operator.mutate('moveTenant', { id: neighbour.id, storageMode: 'SCHEMA' });
  const look = async () =>
    (await operator.query(`{ tenant(id: "${neighbour.id}") { storageMode lastMove { step } } }`))
      .tenant;
  await eventually(async () => (await look()).lastMove.step === 'DONE', 50_000);
  expect((await look()).storageMode).toBe('SCHEMA');
  expect(await neighbour.admin.api.isSignedIn()).toBe(true);
  expect(await logoOf(service.api, neighbour)).toEqual(png());
});

test('an export has all of one tenant’s rows and no other’s, in a private file that it never overwrites', async () => {
  const [first, second] = [await service.createTenant(), await service.createTenant()];
  const file = join(scratchFolder(), 'export.jsonl');
  expect((await command('tenant', 'export', first.slug, '--out', file)).code).toBe(0);
  const text = readFileSync(file, 'utf8');
  const [head, ...rest] = text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const { tables } = rest.pop();
  expect(head).toMatchObject({ format: 'iam-tenant-export', version: 1, tenant: { id: first.id } });
  expect(rest.filter(({ table }) => table === 'users')).toMatchObject([
    { row: { primary_email: first.admin.email } },
  ]);
  expect(rest).toHaveLength(Object.values(tables).reduce((sum, { rows }) => sum + rows, 0));
  expect(text).not.toContain(second.id);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect((await command('tenant', 'export', first.slug, '--out', file)).code).toBe(2);
});
