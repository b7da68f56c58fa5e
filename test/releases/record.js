// Records this version in test/releases/VERSION: what programs are written against, a small database, and an export.
// npm run record:release -- postgres://postgres:PASSWORD@127.0.0.1:PORT/postgres
// It needs a scratch PostgreSQL of the oldest supported version, and that version's pg_dump.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { createDatabase, OPERATOR, settingsFor } from '../support/databases.ts';
import { offlineMachine } from '../support/devices.ts';
import { enrollTotp } from '../support/factors.ts';
import { allChained, command, refreshTimes } from '../support/journal.ts';
import { Passkey } from '../support/passkey.ts';
import { iam, projectFile } from '../support/processes.ts';
import { newEmail, Service } from '../support/service.ts';
import { addApplications, addSharedApplication } from './applications.ts';
import { readSurface } from './surface.js';

async function populate(service, storageMode) {
  const hotel = await service.createTenant({ storageMode });
  const { api } = hotel.admin;
  const [plain, withApp, withPasskey] = [
    await service.createUser(hotel, 'STAFF', {
      displayName: 'Zoë',
      profile: { givenName: 'Łucja', surname: 'Weiß 林小雨' },
    }),
    await service.createUser(hotel),
    await service.createUser(hotel, 'GUEST'),
  ];
  const role = { name: 'auditor', permissions: ['user:read'] };
  const roleId = (await api.mutate('createRole', role, 'role { id }')).role.id;
  await api.mutate('assignRole', { roleId, principalId: plain.id });
  const spent = plain.tokens.refreshToken;
  await refreshTimes(service.api, plain, 2);
  const machine = await offlineMachine(service, hotel, plain);
  const invited = newEmail();
  await api.mutate('createUser', { email: invited, role: 'STAFF' });
  const applications = await addApplications(service, hotel, plain, roleId);
  return {
    storageMode,
    userCount: 6,
    // Each import costs the tests a process, and both kinds of store write the same file.
    isExported: storageMode === 'SHARED',
    applications,
    admin: hotel.admin.login,
    plain: { ...plain.login, id: plain.id, ...plain.tokens, spent },
    withApp: { ...withApp.login, ...(await enrollTotp(withApp)) },
    passkey: await new Passkey().enroll(withPasskey),
    device: { privateKey: machine.privateKey, refreshToken: machine.person.tokens.refreshToken },
    apiKey: (await api.mutate('createApiKey', { scopes: ['user:read'] }, 'secret')).secret,
    invitation: service.mail.token(invited),
  };
}

const { version } = JSON.parse(readFileSync(projectFile('package.json')));
const folder = projectFile(`test/releases/${version}`);
if (existsSync(folder)) throw new Error(`${version} is recorded. A release is recorded only once.`);

process.env.TEST_CLUSTER_URL = process.argv[2];
process.env.TEST_DIRECTORY = mkdtempSync(join(tmpdir(), 'iam-release-'));
const database = await createDatabase();
const bootstrap = ['bootstrap', '--email', OPERATOR.email, '--password-stdin'];
for (const args of [['migrate', 'up'], bootstrap]) {
  const { code, stderr } = await iam(args, {
    env: settingsFor(database),
    input: OPERATOR.password,
  });
  if (code !== 0) throw new Error(stderr);
}

const service = await new Service().start({}, database);
const exported = join(process.env.TEST_DIRECTORY, 'export.jsonl');
const json = (value) => `${JSON.stringify(value, null, 1)}\n`;
const files = new Map();
try {
  await addSharedApplication(service);
  const tenants = [await populate(service, 'SHARED'), await populate(service, 'SCHEMA')];
  files.set(`${version}/holdings.json`, json({ recordedAt: new Date(), tenants }));
  const surface = await readSurface(service, await service.signIn(tenants[0].admin));
  files.set(`${version}/surface.json`, json(surface));
  await allChained(service);
  await service.stop();

  const dump = execFileSync('pg_dump', ['--inserts', database.superuserUrl], { maxBuffer: 1e8 });
  // Lines that start with a backslash are for psql.
  files.set(`${version}/database.sql.gz`, gzipSync(String(dump).replace(/^\\.*\n/gm, '')));
  await command(service, ['tenant', 'export', tenants[0].admin.tenant, '--out', exported]);
  files.set(`exports/${version}-SHARED.jsonl.gz`, gzipSync(readFileSync(exported)));
} finally {
  await service.stop();
  rmSync(process.env.TEST_DIRECTORY, { recursive: true });
}
mkdirSync(folder);
for (const [name, content] of files) writeFileSync(projectFile(`test/releases/${name}`), content);
console.log(`Recorded ${[...files.keys()].join(', ')} in test/releases.`);
