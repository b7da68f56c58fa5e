import { csv } from '../../support/imports.ts';
import { BCRYPT } from './fixtures/exports.ts';
import { read } from './read.ts';

const withColumn = (header, ...values) =>
  csv(values.map((value, n) => ({ email: `u${n}@inn.example`, [header]: value, name: 'U' })));
const [PAST, FUTURE] = ['2021-03-04 10:00:00', '2290-03-04 10:00:00'];

test.each([
  ['is_banned', '0', '1'],
  ['Account Locked', 'No', 'Yes'],
  ['isdeleted', 'false', 'TRUE'],
  ['block', '0', '1'],
  ['nsAccountLock', '', 'TRUE'],
  ['Kontosperre', 'nein', 'ja'],
  ['suspended', '', 'suspended'],
  ['accountNonLocked', 'true', 'false'],
  ['can_login', 't', 'f'],
  ['is_approved', '✓', '✗'],
  ['active', 'x', ''],
  ['Aktiv', '✔', '-'],
  ['Employment Status', 'Employed', 'Resigned'],
  ['Status [READ ONLY]', 'Active', 'Archived'],
  ['state', 'active', 'blocked'],
  ['state', 'alive', 'dead'],
  ['is_live', '1', '0'],
  ['deleted_at', 'NULL', PAST],
  ['deactivated_on', '0000-00-00 00:00:00', FUTURE],
  ['pwdAccountLockedTime', '', '20210304100000Z'],
  ['banned_until', PAST, 'infinity'],
  ['LockoutEnd', PAST, '9999-12-31 23:59:59.9999999 +00:00'],
  ['valid_from', PAST, FUTURE],
  ['Termination Date', '', PAST],
  ['Last working day', FUTURE, PAST],
  ['Gültig bis', '31.12.9999', '04.03.2021'],
  ['accountExpires', '0', '132444736000000000'],
  ['userAccountControl', '512', '0x202'],
  ['role', 'member', 'member; Banned'],
  ['role', 'membre', 'Désactivé'],
  ['groups', 'Staff', 'Former employees'],
  ['Bloquée', 'non', 'oui'],
  ['Deshabilitado', '0', '1'],
  ['Estado', 'Activa', 'Suspendida'],
  ['Stan konta', 'aktywne', 'zablokowane'],
  ['Aktif', 'Evet', 'Hayır'],
  ['Spärrad', 'nej', 'ja'],
  ['Заблокирована', 'нет', 'да'],
  ['是否禁用', '否', '是'],
  ['الحالة', 'نشط', 'موقوف'],
  ['退職日', '', PAST],
  ['Date de fin de contrat', '', PAST],
  ['Datum uit dienst', '', PAST],
  ['Data di cessazione', '', PAST],
  ['app_metadata', '{"plan": 1}', '{"ban": {"until": "2290-01-01"}}'],
])('%s lets %j in, and bars %j', async (header, good, bad) => {
  expect((await read(withColumn(header, good, bad))).barred).toEqual([false, true]);
});

test.each([
  ['status', 'active', 'On leave'],
  ['status', '1', '-1'],
  ['status', '1', '2'],
  ['status', 'active', 'T'],
  ['status', 'active', ''],
  ['enabled', 'true', ''],
  ['enabled', '', ''],
  ['active', '✓', 'x'],
  ['banned', 'no', 'pending'],
  ['banned_until', PAST, 'next week'],
  ['portal_access_enabled', 'true', 'false'],
  ['ban_reason', '', 'Fraud'],
  ['Bemerkung', 'fine', 'gesperrt'],
  ['Remarque', 'bon', 'bloqué'],
  ['Прочее', 'нет', 'заблокирован'],
  ['Notes', 'Likes tea', 'Account suspended for fraud'],
  ['Notes', 'Left-handed', 'Left the company'],
  ['DN', 'CN=U,OU=Staff,DC=inn', 'CN=U,OU=Disabled Users,DC=inn'],
  ['flags', '0', '2'],
  ['disabled_by_sync', '0', '1'],
  ['Date de départ', '', PAST],
  ['loginShell', '/bin/bash', '/sbin/nologin'],
  ['tags', '["new"]', '["new","suspended"]'],
])('%s with %j and %j stops the run, until an option settles it', async (header, good, bad) => {
  const file = withColumn(header, good, bad);
  await expect(read(file)).rejects.toMatchObject({
    field: 'statuses',
    message: expect.stringMatching(new RegExp(`"${header}".*--statuses.*--columns`)),
  });
  const statuses = { [header]: { [good]: 'active', [bad]: 'disabled' } };
  expect((await read(file, { statuses })).barred).toEqual([good === bad, true]);
  expect((await read(file, { columns: { [header]: null } })).barred).toEqual([false, false]);
});

test.each([
  ['Marital status', 'single'],
  ['LockoutEnabled', 'true'],
  ['last_active', PAST],
  ['Newsletter', 'disabled'],
  ['state', 'ON'],
  ['state', 'NE'],
  ['Last', 'Varga'],
  ['Hobby', 'Locked room puzzles'],
  ['Active Directory name', 'u'],
])('%s with %j bars nobody', async (header, value) => {
  expect((await read(withColumn(header, value))).barred).toEqual([false]);
});

test('a note about a ban does not stop the run if another column bars the person', async () => {
  const { barred } = await read('email,enabled,notes\na@inn.example,no,Banned for fraud\n');
  expect(barred).toEqual([true]);
});

test.each([
  ['Imefungwa', '0', '1', 'disabled'],
  ['kicked', '', 'x', 'disabled'],
  ['Probation failed', 'no', 'yes', 'disabled'],
  ['Tarehe ya mwisho', '', PAST, 'expires_at'],
  ['Good for', FUTURE, '04.03.2021', 'expires_at'],
  ['cutoff', '0', '1614852000', 'expires_at'],
  ['Timeout', '', FUTURE, 'disabled_until'],
])(
  'the unknown column %s with %j and %j stops the run, until it is mapped',
  async (header, good, bad, field) => {
    const file = withColumn(header, good, bad);
    await expect(read(file)).rejects.toMatchObject({
      field: 'columns',
      message: expect.stringContaining(`{"${header}": null}`),
    });
    expect((await read(file, { columns: { [header]: field } })).barred).toEqual([false, true]);
    expect((await read(file, { columns: { [header]: null } })).barred).toEqual([false, false]);
  },
);

test('an unknown field that a customer added to a known layout stops the run too', async () => {
  const user = (n, kicked) =>
    JSON.stringify({
      user_id: `auth0|${n}`,
      email: `u${n}@inn.example`,
      email_verified: true,
      identities: [],
      logins_count: n,
      blocked: false,
      app_metadata: { kicked },
    });
  expect((await read(user(1, false))).layout).toBe('Auth0');
  await expect(read(`${user(1, false)}\n${user(2, true)}`)).rejects.toThrow(
    '"app_metadata.kicked"',
  );
});

test.each([
  ['is_admin', '0', '1'],
  ['VIP', 'no', 'yes'],
  ['Teilzeit', 'ja', 'nein'],
  ['Date of birth', '', '1990-01-31'],
  ['Hire date', PAST, FUTURE],
  ['updated_at', '', PAST],
  ['Zip', '', '45127'],
  ['Desk', '1', '2'],
])('%s with %j and %j is left out in silence', async (header, ...values) => {
  expect(await read(withColumn(header, ...values))).toMatchObject({
    barred: [false, false],
    warnings: [],
  });
});

test('an unknown column that says the same of all who are let in gets a warning', async () => {
  const file = `email,enabled,Imefungwa,Tarehe\na@inn.example,yes,0,${PAST}\nb@inn.example,no,1,\n`;
  expect((await read(file)).warnings).toEqual([
    expect.stringMatching(/were left out: "Imefungwa", "Tarehe"\. .*--columns/),
  ]);
});

test('every column counts, and so does every row of the same person', async () => {
  const { people } = await read(`id,email,enabled,status,deleted
1,a@inn.example,yes,active,no
2,b@inn.example,yes,terminated,no
3,c@inn.example,yes,active,yes
4,d@inn.example,yes,active,no
5,e@inn.example,yes,active,no
4,d2@inn.example,no,active,no
6,E@inn.example,no,active,no
`);
  expect(people.slice(0, 5).map(({ barredBy }) => barredBy)).toEqual([
    undefined,
    'status is "terminated"',
    'deleted is "yes"',
    'line 7 bars the same person',
    'line 8 bars the same person',
  ]);
});

test('a key that only the last record has counts, and one that comes twice rejects its record', async () => {
  const { barred, faults } = await read(`{"email": "a@inn.example"}
{"email": "b@inn.example", "locked": true, "locked": false}
{"email": "c@inn.example", "account": {"suspended": true}}`);
  expect([barred[0], barred[2]]).toEqual([false, true]);
  expect(faults).toEqual({ 2: expect.stringMatching(/same key twice/) });
});

test('a list of barred people beside the users is not passed over', async () => {
  await expect(
    read('{"users": [{"id": 1, "email": "a@inn.example"}], "banned": [1]}'),
  ).rejects.toMatchObject({ message: expect.stringMatching(/"users", "banned".*--sheet/) });
});

test('a row that lost a cell does not lose its bar', async () => {
  const { faults } = await read(
    'email,name,city,blocked\na@inn.example,Graz,true\nb@inn.example,Bo\n',
  );
  expect(faults).toEqual({ 2: expect.stringMatching(/too few cells/) });
});

test('an end that lies ahead gives a warning', async () => {
  expect((await read(withColumn('expires', FUTURE))).rowWarnings).toEqual([
    expect.stringMatching(/end date lies ahead/),
  ]);
});

test('a message does not quote a secret that stands in the wrong column', async () => {
  for (const secret of [BCRYPT, 'GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ']) {
    const { message } = await read(withColumn('status', secret)).catch((error) => error);
    expect(message).toMatch(/its value on line 2/);
    expect(message).not.toContain(secret.slice(8, 20));
    const { rowWarnings } = await read(withColumn('created', secret));
    expect(rowWarnings).toEqual([expect.not.stringContaining(secret.slice(8, 20))]);
  }
});
