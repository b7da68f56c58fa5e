import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { readExport } from '../../src/modules/tenancy/moves/export-file.ts';
import { makerFor } from '../support/access.ts';
import { UserAgent } from '../support/authorization.ts';
import { TOKENS } from '../support/client.ts';
import { scratchFolder, unique, whileHolding } from '../support/databases.ts';
import { offlineMachine } from '../support/devices.ts';
import { challengeFor, codeFor, enrollTotp, forgetUsedCodes } from '../support/factors.ts';
import { allChained, command, refreshTimes } from '../support/journal.ts';
import { logoOf, png, setLogo } from '../support/logos.ts';
import { createApplication, postAs, serviceToken, type TestApplication } from '../support/oauth.ts';
import { eventually, launchIam, projectFile } from '../support/processes.ts';
import { scimClient } from '../support/scim.ts';
import {
  atOnce,
  newEmail,
  PASSWORD,
  useService,
  type Person,
  type TestTenant,
} from '../support/service.ts';
import { storeOf } from '../support/stores.ts';

const layers = scratchFolder();
const service = useService({
  IAM_AUDIT_DIRECTORY: scratchFolder(),
  IAM_MIGRATIONS_DIRECTORY: layers,
  IAM_DELETION_GRACE_DAYS: '0',
  IAM_RATE_LIMITS: 'off',
});
const folder = scratchFolder();
const ODD_TEXT = 'Zoë "Z" {null}, \\ 😀';

async function exported({ slug }: TestTenant) {
  const file = join(folder, unique(slug));
  expect((await command(service, ['tenant', 'export', slug, '--out', file])).code).toBe(0);
  return file;
}
const importing = (file: string, ...flags: string[]) =>
  command(service, ['tenant', 'import', file, ...flags]);
const newKey = ({ api }: Person) =>
  api.mutate('createApiKey', { scopes: ['user:read'] }, 'secret apiKey { id }');
const works = (credential: string) => service.api.as(credential).isSignedIn();
const refresh = (refreshToken: string) => service.api.codeOf('refreshSession', { refreshToken });
const workspacesOf = async ({ admin }: TestTenant) =>
  (await admin.api.query('{ workspaces { nodes { name } } }')).workspaces.nodes.map(
    ({ name }) => name,
  );
const isIntact = async ({ admin }: TestTenant) =>
  (await admin.api.query('{ auditVerification { intact } }')).auditVerification.intact;
function edited(file: string, edit: (text: string) => string) {
  const copy = join(folder, unique('edited'));
  writeFileSync(copy, edit(readFileSync(file, 'utf8')));
  return copy;
}

let hotel: TestTenant, neighbour: TestTenant, file: string;
beforeAll(async () => {
  [hotel, neighbour] = [await service.createTenant(), await service.createTenant()];
});

test('--replace takes a tenant back, and what was revoked or spent since stays so', async () => {
  const { api } = hotel.admin;
  const [leaver, stayer, erased] = [
    await service.createUser(hotel),
    await service.createUser(hotel),
    await service.createUser(hotel),
  ];
  const [revokedKey, purgedKey, goodKey] = [
    await newKey(hotel.admin),
    await newKey(hotel.admin),
    await newKey(hotel.admin),
  ];
  const { workspace } = await api.mutate('createWorkspace', { name: ODD_TEXT }, 'workspace { id }');
  await service.sql(`UPDATE iam.workspaces SET description = E'a\\u2028b\\n' WHERE id = $1`, [
    workspace.id,
  ]);
  const invited = newEmail();
  await api.mutate('inviteUser', { email: invited });
  const invitation = service.mail.token(invited);
  await service.api.mutate('requestPasswordReset', { tenant: hotel.slug, email: leaver.email });
  const reset = await eventually(
    () => service.mail.to(leaver.email).length && service.mail.token(leaver.email),
  );
  file = await exported(hotel);

  await api.mutate('deleteWorkspace', { id: workspace.id });
  await api.mutate('createWorkspace', { name: 'Later' });
  await service.api.mutate('resetPassword', {
    token: reset,
    password: 'a quite different phrase',
  });
  await service.api.mutate('acceptInvitation', { token: invitation, password: PASSWORD });
  for (const { apiKey } of [revokedKey, purgedKey])
    await api.mutate('revokeApiKey', { id: apiKey.id });
  await service.sql('DELETE FROM iam.api_keys WHERE id = $1', [purgedKey.apiKey.id]);
  await api.mutate('eraseUser', { id: erased.id });
  const spent = stayer.tokens.refreshToken;
  await refreshTimes(service.api, stayer, 2);
  const newcomer = await service.createUser(hotel);
  await command(service, ['audit', 'anchor']);

  expect(await importing(file)).toMatchObject({
    code: 1,
    error: { message: expect.stringContaining('--replace') },
  });
  expect(await importing(file, '--replace')).toMatchObject({
    code: 0,
    replaced: true,
    erasedSince: [erased.id],
  });

  expect(await workspacesOf(hotel)).toEqual([ODD_TEXT]);
  for (const person of [leaver, erased]) {
    expect(await person.api.isSignedIn()).toBe(false);
    expect(await refresh(person.tokens.refreshToken)).toBe('INVALID_TOKEN');
    expect(await service.api.codeOf('login', person.login)).toBe('INVALID_CREDENTIALS');
  }
  await service.signIn({ ...leaver, password: 'a quite different phrase' });
  expect(
    await Promise.all([revokedKey, purgedKey, goodKey].map(({ secret }) => works(secret))),
  ).toEqual([false, false, true]);
  expect(await newcomer.api.isSignedIn()).toBe(false);
  expect(
    await service.api.codeOf('resetPassword', {
      token: reset,
      password: 'yet another long phrase',
    }),
  ).toBe('INVALID_TOKEN');
  expect(
    await service.api.codeOf('acceptInvitation', { token: invitation, password: PASSWORD }),
  ).toBe('INVALID_TOKEN');
  await refreshTimes(service.api, stayer, 1);
  expect(await refresh(spent)).toBe('INVALID_TOKEN');

  await allChained(service);
  expect(await isIntact(hotel)).toBe(true);
  for (const action of ['workspace.deleted', 'tenant.imported']) {
    const { auditLog } = await api.query(
      `{ auditLog(filter: { action: "${action}" }) { nodes { id } } }`,
    );
    expect(auditLog.nodes).toHaveLength(1);
  }
});

describe('--replace lets nobody in who is kept out today', () => {
  let inn: TestTenant, before: string, result, appSecret: string;
  let erased: Person, disabled: Person, locked: Person, moved: Person;
  let reset: Person, careful: Person, late: Person, demoted: Person;
  let scim: Awaited<ReturnType<typeof scimClient>>, renamed: string;
  let robots: TestApplication[], rotatedSecret: string;
  const [newAddress, newName] = [newEmail(), newEmail()];

  beforeAll(async () => {
    inn = await service.createTenant();
    const { api } = inn.admin;
    const person = () => service.createUser(inn);
    [erased, disabled, locked] = [await person(), await person(), await person()];
    [moved, reset, careful] = [await person(), await person(), await person()];
    await enrollTotp(reset);
    scim = await scimClient(api);
    renamed = `/Users/${(await scim.post('/Users', { userName: newEmail() })).id}`;
    robots = await atOnce(3, () => createApplication(api, { type: 'SERVICE' }));
    demoted = await person();
    const make = makerFor(api);
    const payroll = await make.role(['payroll:read']);
    await make.assign(demoted.id, payroll);
    before = await exported(inn);

    await api.mutate('unassignRole', { principalId: demoted.id, roleId: payroll });
    const clerk = await service.createUser(inn, 'STAFF');
    await make.grant(clerk.id, ['user:update']);
    const { made } = await clerk.api.mutate('issueSetupCode', { userId: demoted.id }, 'made: code');
    demoted.login.password = 'seven swans on a frozen pond';
    const { tenant, password } = demoted.login;
    await service.api.mutate('redeemSetupCode', { tenant, code: made, password });

    await api.mutate('updateApplication', { id: robots[0].id, enabled: false });
    await api.mutate('deleteApplication', { id: robots[1].id });
    const rotation = { id: robots[2].id, overlapSeconds: 0 };
    rotatedSecret = (await api.mutate('rotateApplicationSecret', rotation, 'clientSecret'))
      .clientSecret;
    await scim.send('PUT', renamed, { userName: newName });
    late = await person();
    for (const { id } of [erased, late]) await api.mutate('eraseUser', { id });
    await api.mutate('disableUser', { id: disabled.id });
    await api.mutate('lockUser', { id: locked.id });
    await api.mutate('resetFactors', { userId: reset.id, requireEnrollment: true });
    appSecret = (await enrollTotp(careful)).secret;
    await moved.api.mutate('changeEmail', { email: newAddress, password: PASSWORD });
    await service.api.mutate('verifyEmail', { token: service.mail.token(newAddress) });
    result = await importing(before, '--replace');
  }, 120_000);

  test('nothing of an erased person comes back', async () => {
    expect(result).toMatchObject({ code: 0, erasedSince: [erased.id] });
    const rows = readFileSync(await exported(inn), 'utf8')
      .split('\n')
      .filter((line) => !/^\{"table":"(audit_|outbox)/.test(line));
    expect(rows.filter((line) => line.includes(erased.email))).toEqual([]);
    // A later export may hold someone whom this one does not.
    for (const { id } of [erased, late])
      expect(rows.filter((line) => line.includes(id))).toEqual([
        expect.stringContaining('"status":"anonymized"'),
      ]);
  });

  test('a disabled or locked user stays so, and is named', async () => {
    expect(await service.api.codeOf('login', disabled.login)).toBe('ACCOUNT_DISABLED');
    expect(await service.api.codeOf('login', locked.login)).toBe('ACCOUNT_LOCKED');
    expect(result.barredSince).toEqual([disabled.id, locked.id].sort());
  });

  test('an application that was disabled or deleted, or a secret that was replaced, gets no token', async () => {
    for (const robot of robots)
      await expect(serviceToken(service, inn, robot)).rejects.toThrow('invalid_client');
    await serviceToken(service, inn, { ...robots[2], secret: rotatedSecret });
  });

  test('a removed factor stays removed, and a new one is still asked for', async () => {
    expect((await challengeFor(service, reset)).kind).toBe('MFA_ENROLLMENT');
    await forgetUsedCodes(service, careful);
    const { token: challenge } = await challengeFor(service, careful);
    await service.api.mutate('completeMfa', { challenge, code: await codeFor(appSecret) });
  });

  test('a password that a sponsor set up since does not get the old roles back', async () => {
    expect(await service.api.codeOf('login', demoted.login)).toBe('INVALID_CREDENTIALS');
    expect(result.sponsoredSince).toEqual([demoted.id]);
  });

  test('an address that was given up opens nothing', async () => {
    expect(await service.api.codeOf('login', moved.login)).toBe('INVALID_CREDENTIALS');
    await service.signIn({ ...moved, email: newAddress });
  });

  test('a directory sees the name that the user signs in with', async () => {
    expect(await scim.get(renamed)).toMatchObject({ userName: newName });
  });

  test('it is refused if no administrator would be left', async () => {
    const heir = await service.createUser(inn, 'TENANT_ADMIN');
    await heir.api.mutate('disableUser', { id: inn.admin.id });
    expect((await importing(before, '--replace')).error?.message).toContain('administrator');
    expect(await heir.api.isSignedIn()).toBe(true);
  });
});

test.each<[string, (text: string) => string, RegExp]>([
  ['nothing', () => '', /is empty/],
  ['something else', () => 'email,name\n', /does not begin as/],
  ['a later version', (text) => text.replace('"version":1', '"version":2'), /later release/],
  ['a cut in a line', (text) => text.slice(0, -40), /cut short/],
  ['no last line', (text) => text.replace(/\{"end".*\n/, ''), /cut short/],
  [
    'a missing row',
    (text) => text.replace(/\{"table":"sessions".*\n/, ''),
    /row\(s\) of "sessions"/,
  ],
  [
    'a changed value',
    (text) => text.replace('"status":"active"', '"status":"locked"'),
    /"users" do not match/,
  ],
  ['two exports', (text) => text + text, /follows the last line/],
  ['another id', (text) => text.replace(hotel.id, neighbour.id), /another tenant/],
])('a file with %s is refused', async (_, edit, message) => {
  const source = async function* () {
    yield Buffer.from(edit(readFileSync(file, 'utf8')));
  };
  await expect(readExport(source, () => undefined)).rejects.toThrow(message);
});

test('a file that does not fit changes nothing, and the reason is given', async () => {
  await hotel.admin.api.mutate('createWorkspace', { name: 'Stays' });
  const cases: [string | RegExp, string, RegExp][] = [
    [/"keyFingerprint":"./, '"keyFingerprint":"!', /keys do not fit/],
    ['"migrations":[', '"migrations":["base/9999_later",', /Upgrade first/],
    [/"default_workspace_id":null/g, '"default_workspace":null', /columns of users/],
  ];
  for (const [from, to, message] of cases) {
    const { code, error } = await importing(
      edited(file, (text) => text.replace(from, to)),
      '--replace',
    );
    expect({ code, message: error.message }).toEqual({
      code: 1,
      message: expect.stringMatching(message),
    });
  }
  expect(await workspacesOf(hotel)).toContain('Stays');
});

test('an export that release 0.1.0 made of another installation is refused, though the master key is the same', async () => {
  const foreign = join(folder, 'foreign');
  writeFileSync(
    foreign,
    gunzipSync(readFileSync(projectFile('test/releases/exports/0.1.0-SHARED.jsonl.gz'))),
  );
  expect((await importing(foreign)).error.message).toContain('keys do not fit');
});

test('an import that is killed half-way stops no other tenant, changes nothing, and is lifted', async () => {
  const lock = `SELECT FROM iam.roles WHERE tenant_id = '${hotel.id}' FOR KEY SHARE`;
  await whileHolding(service.database.superuserUrl, lock, async () => {
    const running = launchIam(['tenant', 'import', file, '--replace'], { env: service.env });
    const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'DELETE FROM roles%'`;
    await eventually(async () => (await service.sql(waiting)).length, 90_000);
    await neighbour.admin.api.mutate('createWorkspace', { name: 'Next door' });
    expect(await workspacesOf(hotel)).toContain('Stays');
    await running.stop('SIGKILL');
  });
  await eventually(async () => !(await service.api.codeOf('login', hotel.admin.login)), 60_000);
  expect(await workspacesOf(hotel)).toContain('Stays');
  expect(await service.sql(`SELECT FROM pg_namespace WHERE nspname ~ '^iam_\\w{26}$'`)).toEqual([]);
});

test('a purged tenant comes back, also in another mode and through later migrations, and can be replaced there', async () => {
  const device = await offlineMachine(service, neighbour, neighbour.admin);
  await setLogo(neighbour.admin.api, png());
  const copy = await exported(neighbour);
  await refreshTimes(service.api, { ...neighbour.admin }, 1);
  await command(service, ['audit', 'anchor']);
  for (const { id } of [hotel, neighbour])
    await (await service.operator()).api.mutate('deleteTenant', { id });
  await command(service, ['tenant', 'purge']);
  expect(await importing(file)).toMatchObject({ code: 0, replaced: false });
  await service.signIn(hotel.admin);
  expect(await workspacesOf(hotel)).toEqual([ODD_TEXT]);

  mkdirSync(`${layers}/tier/standard`, { recursive: true });
  const migration = (name: string, text: string) =>
    writeFileSync(`${layers}/tier/standard/${name}.sql`, text);
  migration('0001_sign', '-- Up Migration\nALTER TABLE workspaces ADD sign text;');
  migration(
    '0002_fill',
    '-- Kind: backfill\n-- Up Migration\nUPDATE workspaces SET sign = upper(name) WHERE sign IS NULL',
  );
  migration(
    '0003_index',
    '-- Kind: concurrent index\n-- Up Migration\nCREATE INDEX CONCURRENTLY IF NOT EXISTS signs ON workspaces (sign)',
  );

  expect(await importing(copy, '--mode', 'database')).toMatchObject({ code: 0, replaced: false });
  const store = await storeOf(service, neighbour);
  expect(store.mode).toBe('DATABASE');
  expect(await store.sql('SELECT sign FROM workspaces', [])).toEqual([{ sign: 'NEXT DOOR' }]);
  const { refreshToken } = await service.api.login(neighbour.admin);
  await service.api.mutate('refreshSession', { refreshToken }, TOKENS);
  const { auditVerification } = await neighbour.admin.api.query(
    '{ auditVerification { intact restores { lostUpTo } } }',
  );
  expect(auditVerification).toEqual({ intact: true, restores: [{ lostUpTo: expect.any(Number) }] });

  expect(await logoOf(service.api, neighbour)).toEqual(png());

  await setLogo(neighbour.admin.api, png({ width: 9 }));
  await neighbour.admin.api.mutate('revokeDevice', { id: device.id });
  expect(await importing(copy, '--replace')).toMatchObject({ code: 0, replaced: true });
  expect(await logoOf(service.api, neighbour)).toEqual(png());
  for (const table of ['devices', 'device_offline_bindings'])
    expect(await store.sql(`SELECT revoked_at IS NOT NULL AS revoked FROM ${table}`, [])).toEqual([
      { revoked: true },
    ]);
  expect(await isIntact(neighbour)).toBe(true);
});

test('--replace does not hide who has asked for an old permission since', async () => {
  const tenant = await service.createTenant();
  const { api } = tenant.admin;
  const start = (resource: string) =>
    api.mutate('startPermissionTransition', {
      oldPermission: `${resource}:read`,
      newPermission: `${resource}:view`,
    });
  const transitions = async () =>
    (
      await api.query(
        '{ permissionTransitions { nodes { oldPermission oldLastAskedAt usageByDay { oldCount } } } }',
      )
    ).permissionTransitions.nodes;
  await start('booking');
  const earlier = await exported(tenant);
  await start('invoice');
  for (const resource of ['booking', 'invoice'])
    await api.query(`{ decide(input: { resource: "${resource}", action: "read" }) { allowed } }`);
  const booking = (await transitions()).find(
    ({ oldPermission }) => oldPermission === 'booking:read',
  );
  expect(booking).toMatchObject({
    oldLastAskedAt: expect.any(String),
    usageByDay: [{ oldCount: 1 }],
  });

  expect(await importing(earlier, '--replace')).toMatchObject({ code: 0 });
  expect(await transitions()).toEqual([booking]);
});

test('an application stays signed in through --replace in a schema of its own, and a withdrawn consent stays so', async () => {
  const settings = { allowClientRegistration: true };
  const tenant = await service.createTenant({ storageMode: 'SCHEMA', settings });
  const [kept, withdrawn] = [
    await createApplication(tenant.admin.api),
    await createApplication(tenant.admin.api),
  ];
  const store = await storeOf(service, tenant);
  await store.sql(`UPDATE iam_applications SET registration = 'DYNAMIC'`);
  const browser = await new UserAgent(service, tenant).signIn(tenant.admin);
  const { refresh_token } = await browser.tokensFor(kept);
  await browser.tokensFor(withdrawn);
  const earlier = await exported(tenant);
  await store.sql('DELETE FROM iam_application_consents WHERE application_id = $1', [withdrawn.id]);

  expect((await importing(earlier, '--replace')).code).toBe(0);
  const renew = () =>
    postAs(service, tenant, kept, 'token', { grant_type: 'refresh_token', refresh_token });
  expect((await renew()).status).toBe(200);
  expect((await browser.authorize(kept)).page).toBe('callback');
  expect((await browser.authorize(withdrawn)).page).toBe('consent');
  await browser.api.mutate('logout');
  expect((await renew()).body.error).toBe('invalid_grant');
});
