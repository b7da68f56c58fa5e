import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { TOKENS } from '../support/client.ts';
import { copyTemplate, scratchFolder, sql, whileHolding } from '../support/databases.ts';
import { command } from '../support/journal.ts';
import { startLink, type Link } from '../support/network.ts';
import { eventually, projectFile } from '../support/processes.ts';
import { describeWith } from '../support/programs.ts';
import { startPgBouncer } from '../support/servers.ts';
import { Service, type Person, type TestTenant } from '../support/service.ts';

const service = new Service();
let link: Link, hotel: TestTenant;

beforeAll(async () => {
  const database = await copyTemplate();
  link = await startLink(Number(new URL(database.serviceUrl).port));
  await service.start(
    {
      IAM_DATABASE_URL: link.through(database.serviceUrl),
      IAM_DATABASE_TIMEOUT_SECONDS: '2',
      IAM_RATE_LIMITS: 'off',
    },
    database,
  );
  hotel = await service.createTenant();
});
afterEach(() => link.thaw());
afterAll(async () => {
  await service.stop();
  link.stop();
});

const holding = <Result>(statement: string, work: () => Promise<Result>) =>
  whileHolding(service.database.superuserUrl, statement, work);
const lockWaiters = () =>
  service.sql(
    `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`,
  );
const userLock = ({ id }: Person) => `SELECT FROM iam.users WHERE id = '${id}' FOR UPDATE`;
const disable = (on: Service, { id }: Person) =>
  on.api.as(hotel.admin.tokens.accessToken).codeOf('disableUser', { id });

/** Lets other requests have every connection, and returns what is stored of the user then. */
async function settled(on: Service, person: Person) {
  await Promise.all([1, 2, 3].map(() => on.api.login(hotel.admin)));
  const [state] = await service.sql(
    `SELECT status, (SELECT generation FROM iam.sessions WHERE user_id = u.id),
       (SELECT count(*)::int FROM iam.audit_events WHERE action = 'user.disabled' AND target_id = pseudonym) AS records
     FROM iam.users u WHERE id = $1`,
    [person.id],
  );
  return state;
}

async function outwaitLocks(on: Service) {
  const person = await service.createUser(hotel);
  const { refreshToken, sessionId } = person.tokens;
  const locks = `${userLock(person)}; SELECT FROM iam.sessions WHERE id = '${sessionId}' FOR UPDATE`;
  await holding(locks, async () => {
    const codes = await Promise.all([
      disable(on, person),
      on.api.codeOf('refreshSession', { refreshToken }),
    ]);
    expect(codes).toEqual(['UNAVAILABLE', 'UNAVAILABLE']);
    expect(await lockWaiters()).toEqual([]);
  });
  expect(await settled(on, person)).toEqual({ status: 'active', generation: 0, records: 0 });
  expect(await disable(on, person)).toBeUndefined();
  expect(await settled(on, person)).toMatchObject({ status: 'disabled', records: 1 });
}

test('a change that waits too long for a lock is cancelled, and never commits', () =>
  outwaitLocks(service));

describeWith('pgbouncer')('through PgBouncer', () => {
  test('it is cancelled too, and no setting stays behind in the pooler', async () => {
    const bouncer = await startPgBouncer(service.database.serviceUrl);
    try {
      const replica = await service.replica(bouncer.env);
      await outwaitLocks(replica);
      expect(await sql(bouncer.env.IAM_DATABASE_URL, 'SHOW statement_timeout')).toEqual([
        { statement_timeout: '0' },
      ]);
      await replica.stop();
    } finally {
      await bouncer.stop();
    }
  });
});

test('a change that the network cuts off half-way never commits', async () => {
  const person = await service.createUser(hotel);
  const { answer } = await holding(userLock(person), async () => {
    const answer = disable(service, person);
    await eventually(async () => (await lockWaiters()).length);
    link.freeze();
    return { answer };
  });
  expect(await answer).toBe('UNAVAILABLE');
  link.thaw();
  await eventually(async () => (await service.api.fetch('/readyz')).ok);
  expect(await settled(service, person)).toMatchObject({ status: 'active', records: 0 });
});

test('a migration that waits for a lock lets requests pass, and ends when the lock does', async () => {
  const layers = scratchFolder();
  mkdirSync(`${layers}/feature/spa`, { recursive: true });
  writeFileSync(
    `${layers}/feature/spa/0001_robe.sql`,
    '-- Up Migration\nALTER TABLE users ADD robe text;\n-- Down Migration\nALTER TABLE users DROP robe;',
  );
  const { migrated } = await holding('LOCK iam.users IN ACCESS SHARE MODE', async () => {
    const migrated = command(service, ['migrate', 'up'], { IAM_MIGRATIONS_DIRECTORY: layers });
    await eventually(async () => (await lockWaiters()).length, 90_000);
    expect(await hotel.admin.api.isSignedIn()).toBe(true);
    return { migrated };
  });
  expect(await migrated).toMatchObject({ code: 0 });
  expect(await service.sql('SELECT robe FROM iam.users LIMIT 1')).toEqual([{ robe: null }]);
});

test('a database that cannot write is not ready, and is not taken for a tenant that moves', async () => {
  const name = new URL(service.database.serviceUrl).pathname.slice(1);
  const alter = (change: string) =>
    sql(process.env.TEST_CLUSTER_URL, `ALTER DATABASE ${name} ${change}`);
  await alter('SET default_transaction_read_only = on');
  await service.sql(
    `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = current_database() AND usename = 'iam_service'`,
  );
  await eventually(async () => {
    const response = await service.api.fetch('/readyz');
    return response.status === 503 && /read-only/.test(await response.text());
  });
  const refused = await service.api.attempt('login', hotel.admin.login, TOKENS);
  expect(refused.code).toBe('UNAVAILABLE');
  expect(JSON.stringify(refused)).toContain('read-only');

  // The setting binds a connection for life, so this passes only if those were given up.
  await alter('RESET default_transaction_read_only');
  await eventually(async () => !(await service.api.codeOf('login', hotel.admin.login)));
});

test('a library is preloaded from its leaves up, and a cycle only through its entry', () => {
  const folder = scratchFolder();
  const files = {
    'root.mjs': "import './first.mjs'; import './entry.cjs';",
    'first.mjs': '',
    'entry.cjs': "require('./member.cjs'); exports.later = () => require('./unused.cjs');",
    'member.cjs': "require('./leaf.cjs'); require('./entry.cjs');",
    'leaf.cjs': '',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(`${folder}/${name}`, text);
  const plan = execFileSync(process.execPath, [
    projectFile('src/infra/preload-worker.ts'),
    pathToFileURL(`${folder}/root.mjs`).href,
  ]);
  expect(
    JSON.parse(String(plan)).map(({ url, isRequired }) => [basename(url), isRequired]),
  ).toEqual([
    ['first.mjs', false],
    ['leaf.cjs', true],
    ['entry.cjs', true],
    ['root.mjs', false],
  ]);
});

test('with a silent database, SIGTERM ends the process before its queries time out', async () => {
  const replica = await service.replica({ IAM_DATABASE_TIMEOUT_SECONDS: '600' });
  link.freeze();
  expect((await replica.api.fetch('/readyz')).status).toBe(503);
  expect(await replica.process.stop()).toBe(0);
  expect(replica.process.stdout + replica.process.stderr).toContain('did not stop in time');
});
