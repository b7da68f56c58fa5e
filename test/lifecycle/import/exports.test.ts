import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newHotel } from '../../support/access.ts';
import { SIGN_IN, TOKENS } from '../../support/client.ts';
import { scratchFolder, unique } from '../../support/databases.ts';
import { codeFor } from '../../support/factors.ts';
import { csv, upload } from '../../support/imports.ts';
import { tablesMentioning } from '../../support/journal.ts';
import { iam } from '../../support/processes.ts';
import { useSharedService } from '../../support/shared-service.ts';
import {
  auth0Hashes,
  BCRYPT,
  castAt,
  crypt,
  EXPORTS,
  FIREBASE,
  PASSWORD,
  TOTP_SECRET,
} from './fixtures/exports.ts';

const service = useSharedService();
let tenant, admin, make, delegate;
beforeAll(async () => ({ tenant, admin, make, delegate } = await newHotel(service)));

const login = ({ email }, password = PASSWORD) =>
  service.api.attempt('login', { tenant: tenant.slug, email, password }, SIGN_IN);

async function stored({ email }) {
  const [user] = await service.sql(
    `SELECT *, EXISTS (SELECT FROM iam.mfa_factors WHERE user_id = u.id) AS has_app,
       ARRAY(SELECT name FROM iam.role_assignments a JOIN iam.roles r ON r.id = role_id WHERE user_id = u.id ORDER BY 1) AS roles,
       ARRAY(SELECT g.display_name FROM iam.group_memberships m JOIN iam.groups g ON g.id = group_id WHERE user_id = u.id ORDER BY 1) AS groups
     FROM iam.users u WHERE primary_email = $1`,
    [email],
  );
  return user;
}

/** Imports the export of that title, with new people under a new source. */
async function imported(title, options = {}, api = admin) {
  const source = unique('old');
  const cast = castAt(source);
  const file = EXPORTS[title][2](cast);
  const result = await upload(api, file, { source, hashConfig: FIREBASE.config, ...options });
  return { source, cast, file, result, users: await Promise.all(cast.map(stored)) };
}

test.each(Object.keys(EXPORTS))('%s comes over, and the barred stay out', async (title) => {
  const [layout, tells] = EXPORTS[title];
  const { cast, result, users } = await imported(title);
  expect(result).toMatchObject({ layout, rows: 4, created: 4, rejected: 0, disabled: 1 });
  expect(result.warnings.filter((warning) => !warning.includes('no person'))).toEqual([]);
  const usual = tells.includes('password') ? 'active' : 'invited';
  const confirms = tells.includes('confirmed');
  expect(users.map((user) => [user.display_name, user.status, user.email_verified])).toEqual([
    ['Alba Núñez', usual, confirms],
    ['Bruno Šimek', 'disabled', confirms],
    ['Chen Wei', confirms ? 'invited' : usual, false],
    ['Dagny Lind', usual, confirms],
  ]);
  expect(users[3].must_enroll_factor || users[3].has_app).toBe(tells.includes('factor'));
  if (!tells.includes('password')) return;
  const password = layout === 'Firebase' ? FIREBASE.password : PASSWORD;
  expect((await login(cast[0], password)).tokens).toBeTruthy();
  expect((await login(cast[1], password)).code).toBe('ACCOUNT_DISABLED');
  if (confirms) expect((await login(cast[2], password)).code).toBe('INVALID_CREDENTIALS');
});

test("Keycloak's roles, groups, authenticator app and required password change come along", async () => {
  for (const name of ['head', 'porter', 'book']) await make.role([], name);
  const roles = { head: 'head', porter: 'porter', book: 'book' };
  const { cast, result, users } = await imported('Keycloak, a realm', { roles });
  expect(users[0].roles).toEqual(['book', 'head', 'porter']);
  expect(result.unmappedRoles).toEqual([{ role: 'spa/porter', users: 1 }]);
  expect(users[3]).toMatchObject({ roles: ['porter'], groups: ['House/Night'] });
  expect(JSON.stringify(result)).not.toMatch(/GEZDG|1234567890123/);
  expect(await tablesMentioning(service, [TOTP_SECRET])).toEqual([]);

  const { challenge } = await login(cast[3]);
  expect(challenge.kind).toBe('MFA');
  const input = { challenge: challenge.token, code: await codeFor(TOTP_SECRET) };
  expect(
    await service.api.mutate('completeMfa', input, `${TOKENS} challenge { kind }`),
  ).toMatchObject({
    tokens: null,
    challenge: { kind: 'PASSWORD_CHANGE' },
  });
});

test('a guest of Entra is a guest, whatever everyone else becomes', async () => {
  const { users } = await imported('Entra', { roles: { '*': 'staff' } });
  expect([users[0], users[3]]).toMatchObject([
    { user_type: 'staff', roles: ['staff'] },
    { user_type: 'guest', roles: ['guest'] },
  ]);
});

test('what a Supabase user wrote about themselves gives no role', async () => {
  const { users } = await imported('Supabase', { roles: { owner: 'tenant_admin' } });
  expect(users.flatMap(({ roles }) => roles)).toEqual([]);
});

test('the unconfirmed get in if an option says so', async () => {
  const { cast, users } = await imported('Supabase', { admitUnconfirmed: true });
  expect(users[2].email_verified).toBe(false);
  expect((await login(cast[2])).tokens).toBeTruthy();
});

test('enabling a barred user who has no password leaves them to be invited', async () => {
  const { users } = await imported('Cognito');
  const { user } = await admin.mutate('enableUser', { id: users[1].id }, 'user { status }');
  expect(user.status).toBe('INVITED');
});

test('only an administrator vouches for an address or an authenticator app', async () => {
  const { result, users } = await imported('Clerk', {}, (await delegate(['user:create'])).api);
  expect(users[3]).toMatchObject({
    email_verified: false,
    has_app: false,
    must_enroll_factor: true,
  });
  expect(result.warnings).toEqual([expect.stringMatching(/only for an administrator/)]);
});

describe('groups', () => {
  const member = (groups) => ({ email: `${unique('m')}@inn.example`, groups });

  test('are made once, and a name alone joins none that was here', async () => {
    const [name, source] = [unique('Vault '), unique('old')];
    const existing = await make.group({ displayName: name });
    const people = [member(`${name}; Old Desk`), member(name), member('Old Desk')];
    const membersOfExisting = () =>
      service.sql('SELECT FROM iam.group_memberships WHERE group_id = $1', [existing]);
    const { batchId } = await upload(admin, csv(people.slice(0, 1)), { source });
    await upload(admin, csv(people.slice(1, 2)), { source });
    expect(
      await service.sql('SELECT FROM iam.groups WHERE display_name = $1', [name]),
    ).toHaveLength(2);
    expect(await membersOfExisting()).toHaveLength(0);
    await upload(admin, csv(people.slice(2)), { source, groups: { 'old desk': existing } });
    expect(await membersOfExisting()).toHaveLength(1);
    expect((await admin.mutate('undoImport', { batchId }, 'count')).count).toBe(1);
  });

  test('give nothing that the caller does not hold, and need their permissions', async () => {
    const vault = await make.group();
    await make.grant(vault, ['safe:open']);
    const clerk = await delegate(['user:create']);
    const options = { groups: { vault } };
    expect((await upload(clerk.api, csv([member('Vault')]), options)).code).toBe('FORBIDDEN');
    expect(await upload(clerk.api, csv([member('Any')]))).toMatchObject({
      ...{ created: 1, groups: [] },
      warnings: [expect.stringMatching(/group:create/)],
    });
    await make.grant(clerk.id, ['group:create', 'group:update']);
    for (const dryRun of [true, false]) {
      expect(
        await upload(clerk.api, csv([member('Vault'), member('Any')]), { ...options, dryRun }),
      ).toMatchObject({
        created: 1,
        rejections: [{ line: 2, cause: expect.stringMatching(/safe:open/) }],
      });
    }
  });
});

describe('a file that was imported without its bars', () => {
  // Leaving the column out stores what release 0.1.0 stored.
  const unaware = { columns: { banned_until: null } };

  test('lists the accounts that should be barred, and disables them if asked', async () => {
    const { source, cast, file, users } = await imported('Supabase', unaware);
    const { tokens } = await login(cast[1]);
    const session = () => service.api.as(tokens.accessToken).query('{ me { id } }');
    const listed = { line: 3, userId: users[1].id, cause: expect.stringMatching(/banned_until/) };
    for (const options of [{}, { disableBarred: true, dryRun: true }]) {
      expect(await upload(admin, file, { source, ...options })).toMatchObject({
        ...{ skipped: 4, barredEarlier: 1, disabledNow: 0 },
        barred: [{ ...listed, disabled: false }],
      });
    }
    await session();
    const clerk = await delegate(['user:create']);
    expect((await upload(clerk.api, file, { source, disableBarred: true })).code).toBe('FORBIDDEN');

    expect(await upload(admin, file, { source, disableBarred: true })).toMatchObject({
      disabledNow: 1,
      barred: [{ ...listed, disabled: true }],
    });
    await expect(session()).rejects.toThrow();
    expect((await login(cast[1])).code).toBe('ACCOUNT_DISABLED');
    expect((await upload(admin, file, { source })).barredEarlier).toBe(0);
  });

  test('does not give their addresses to a caller who may not read users', async () => {
    const { source, file } = await imported('Supabase', unaware);
    expect(await upload((await delegate(['user:create'])).api, file, { source })).toMatchObject({
      barredEarlier: 1,
      barred: [],
      warnings: expect.arrayContaining([expect.stringMatching(/user:read/)]),
    });
  });

  test('finds them under another id too, but never an account of another origin', async () => {
    const { source, cast, file } = await imported('Supabase', {
      columns: { ...unaware.columns, raw_user_meta_data: 'external_id' },
    });
    expect((await upload(admin, file, { source })).barred).toMatchObject([
      { email: cast[1].email },
    ]);
    expect((await upload(admin, file, { source: 'elsewhere' })).barred).toEqual([]);
  });
});

test("the command shows how it reads a file, and joins Auth0's hashes", async () => {
  const source = unique('old');
  const cast = castAt(source);
  const [users, hashes] = ['users.json.gz', 'hashes.json'].map((name) =>
    join(scratchFolder(), name),
  );
  writeFileSync(users, EXPORTS['Auth0, JSON Lines in gzip'][2](cast));
  writeFileSync(hashes, auth0Hashes(cast));
  const run = (...flags) =>
    iam(
      ['import', users, '--tenant', tenant.slug, '--source', source, '--hashes', hashes, ...flags],
      {
        env: service.env,
      },
    );

  const { stdout } = await run('--dry-run');
  expect(stdout).toMatch(/^Layout: Auth0\./);
  expect(stdout).toMatch(/blocked +→ +disabled/);
  expect(stdout).toMatch(/Bruno Šimek +barred: blocked is "true" +yes/);
  expect(stdout).toContain('1 disabled, 4 without a role');
  expect(stdout).not.toContain(BCRYPT.slice(10));
  expect((await run()).code).toBe(0);
  expect((await login(cast[0])).tokens).toBeTruthy();
  expect((await login(cast[3])).challenge.kind).toBe('MFA_ENROLLMENT');
});

describe('a hash of crypt or phpass', () => {
  const cases = [
    ...Object.entries(crypt.hashes).map(([name, hash]) => [name, hash, PASSWORD]),
    ["phpass's own test", '$P$9IQRaTwmfeRo7ud9Fh4E2PdI0S3r.L0', 'test12345'],
    [
      "hashcat's example of Drupal 7",
      '$S$C33783772bRXEx1aCsvY.dqgaaSu76XmVlKrW9Qu8IQlvxHlmzLf',
      'hashcat',
    ],
    ["hashcat's example of MD5-crypt", '$1$28772684$iEwNOgGugqO9.bIz5sk8k/', 'hashcat'],
    [
      "SHA-crypt's specification, SHA-256",
      '$5$saltstring$5B8vYYiY.CVt1RlTTf8KbXBH3hsxY/GNooZaBBGWEc5',
      'Hello world!',
    ],
    [
      "SHA-crypt's specification, SHA-512",
      '$6$saltstring$svn8UoSVapNtMuq1ukKS4tPQd8iKwSMHWjl/O817G3uBnIFNjnQJuesI68u4OTLiBFdcbYEdFCoEOfaS35inz1',
      'Hello world!',
    ],
    [
      'openssl passwd -5 of 32 bytes',
      '$5$rounds=1000$Wq7$iqirxtvnx8w0EAfJtC94hz5Chpv.rQA5ZYQzNToPhu/',
      'a1'.repeat(16),
    ],
    [
      'openssl passwd -5 of 32 bytes beyond ASCII',
      '$5$rounds=1000$Wq7$huIkh3wBI9lN6ROjUBMp6gUkwei5n74SkQ34eSqY1sD',
      'üb1'.repeat(8),
    ],
    [
      'openssl passwd -5 of 64 bytes',
      '$5$rounds=1000$Wq7$ioJsRSzEfbkCBNWIdFKvXaoRpmWQ.AOjxmRYit3Sxb/',
      'a1'.repeat(32),
    ],
    [
      'openssl passwd -6 of 64 bytes',
      '$6$rounds=1000$Wq7$9ndZrtli5myWwp7pH8IxRI6TqTPdyz3Uwq6ANM7SGNKNjUK99.4Kb0yoA9ztw4BGQG/y/2.oHlIaB2XLqY6pR.',
      'a1'.repeat(32),
    ],
    [
      'openssl passwd -6 of 64 bytes beyond ASCII',
      '$6$rounds=1000$Wq7$.ZP4TKKCLEyd/X6W7lrFJy6hgL7t5dOseCvByw2zqPmB0M4mWPbofCB5qiF2Z0IK6wFQNr3RX2.HwE8PDWqde0',
      'üb1'.repeat(16),
    ],
    [
      'openssl passwd -6 of 128 bytes',
      '$6$rounds=1000$Wq7$hi0Uk3cMPYQmkbXpxMUrMkT9Yxb.ovrsugCHznk6E.uQrdwbJKeeADFPdVTPVukpksbv3kHgSG3N8RahSX05a.',
      'a1'.repeat(64),
    ],
  ].map(([name, hash, password]) => ({
    name,
    hash,
    password,
    email: `${unique('h')}@inn.example`,
  }));
  beforeAll(() =>
    upload(admin, csv(cases.map(({ email, hash }) => ({ email, password_hash: hash })))),
  );

  test.each(cases)('works: $name', async (one) => {
    expect((await login(one, `${one.password}!`)).code).toBe('INVALID_CREDENTIALS');
    const { tokens, challenge } = await login(one, one.password);
    // The published passwords are weak ones.
    expect(tokens ? 'PASSWORD_CHANGE' : challenge?.kind).toBe('PASSWORD_CHANGE');
  });

  test('is refused by row if it is damaged or too costly', async () => {
    const { Drupal: drupal, 'SHA-512-crypt, with rounds': sha } = crypt.hashes;
    const hashes = [
      drupal.slice(0, -1),
      sha.slice(0, -1),
      `$S$Z${drupal.slice(4)}`,
      sha.replace('=2000', '=2000000'),
    ];
    const rows = hashes.map((hash) => ({
      email: `${unique('h')}@inn.example`,
      password_hash: hash,
    }));
    expect((await upload(admin, csv(rows))).rejections.map(({ cause }) => cause)).toEqual(
      [/damaged/, /damaged/, /too long/, /too long/].map((cause) => expect.stringMatching(cause)),
    );
  });
});
