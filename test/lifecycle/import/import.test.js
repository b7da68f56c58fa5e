import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { is, newHotel } from '../../support/access.ts';
import { SIGN_IN, TOKENS } from '../../support/client.ts';
import { scratchFolder, unique } from '../../support/databases.ts';
import { csv, sendFile, upload, workbook } from '../../support/imports.ts';
import { allChained, command, tablesMentioning } from '../../support/journal.ts';
import { eventually, launch, launchIam } from '../../support/processes.ts';
import { newEmail, PASSWORD, useService } from '../../support/service.ts';

const known = JSON.parse(readFileSync(new URL('fixtures/hashes.json', import.meta.url)));
const HASH = known.hashes['bcrypt $2b$'];

// Every limit is tried under a cap on the heap. A server that passed it would end.
const service = useService({ IAM_RATE_LIMITS: 'off', NODE_OPTIONS: '--max-old-space-size=160' });
/** For processes that get only small files, and start faster so. */
const UNCAPPED = { NODE_OPTIONS: '' };
let tenant, admin, make, delegate;
beforeAll(async () => ({ tenant, admin, make, delegate } = await newHotel(service)));

const row = (fields) => ({ external_id: unique('id-'), email: newEmail(), ...fields });
const rows = (count) => Array.from({ length: count }, () => row());
const login = ({ email }, password = known.password) =>
  service.api.attempt('login', { tenant: tenant.slug, email, password }, SIGN_IN);
const countOf = async (from, values) =>
  (await service.sql(`SELECT count(*)::int FROM ${from}`, values))[0].count;

async function stored({ email }) {
  const [user] = await service.sql(
    `SELECT *, (SELECT password_hash FROM iam.credentials WHERE user_id = u.id),
       ARRAY(SELECT name FROM iam.role_assignments a JOIN iam.roles r ON r.id = role_id WHERE user_id = u.id ORDER BY 1) AS roles
     FROM iam.users u WHERE primary_email = $1`,
    [email],
  );
  return user;
}

async function batchOf(id) {
  const adoption = 'adoption { users signedIn waiting deactivated uninvited mailQueued }';
  return (
    await admin.query(`{ importBatch(id: "${id}") { status created processed ${adoption} } }`)
  ).importBatch;
}

function saved(content) {
  const path = join(scratchFolder(), 'users.csv');
  writeFileSync(path, content);
  return path;
}

describe('a run', () => {
  test('does what the dry run said, and a second one skips its users', async () => {
    const workspace = await make.workspace();
    await make.role(['room:clean'], 'cleaner');
    const people = [
      row({ role: 'Housekeeping; Night Audit', department: 'Floors', last_login_at: '2025-05-20' }),
      row({ role: 'tenant_admin', password_hash: HASH }),
      row({ role: 'GUEST', active: 'no' }),
      row({ email: 'nobody' }),
      row({ email: tenant.admin.email }),
    ];
    people.push(
      row({ email: people[0].email.toUpperCase() }),
      row({ external_id: people[1].external_id }),
    );
    const roles = { housekeeping: ['staff', { role: 'cleaner', workspace }], Guest: 'guest' };
    const options = { roles, batchSize: 2 };

    const written = () =>
      countOf(
        '(SELECT id FROM iam.users UNION SELECT id FROM iam.audit_events UNION SELECT id FROM iam.import_batches) every',
      );
    const before = await written();
    const dry = await upload(admin, csv(people), { ...options, dryRun: true });
    expect(await written()).toBe(before);
    const real = await upload(admin, csv(people), options);
    expect(real).toEqual({ ...dry, dryRun: false, batchId: expect.stringMatching(/^imp_/) });
    expect(real).toMatchObject({
      ...{ rows: 7, created: 3, skipped: 0, rejected: 4, invited: 1, withPassword: 1, disabled: 1 },
      unmappedRoles: [
        { role: 'Night Audit', users: 1 },
        { role: 'tenant_admin', users: 1 },
      ],
      rejections: [
        /not a valid email/,
        /Another user/,
        /email address of line 2/,
        /external_id of line 3/,
      ].map((cause, at) => ({ line: at + 5, cause: expect.stringMatching(cause) })),
    });

    const users = await Promise.all(people.slice(0, 3).map(stored));
    expect(users).toMatchObject([
      {
        status: 'invited',
        roles: ['cleaner', 'staff'],
        department: 'Floors',
        last_login_at: new Date('2025-05-20'),
      },
      { status: 'active', roles: [], user_type: 'staff' },
      { status: 'disabled', roles: ['guest'], user_type: 'guest' },
    ]);
    const [{ payload }] = await service.sql(
      'SELECT payload FROM iam.outbox WHERE aggregate_id = $1',
      [users[0].id],
    );
    expect(payload).toMatchObject({
      source: 'import',
      batchId: real.batchId,
      roles: [{ workspaceId: null }, { workspaceId: workspace }],
    });
    expect(service.mail.to(people[0].email)).toEqual([]);
    expect(
      (await admin.query(`{ users(search: "${people[0].email}") { nodes { id } } }`)).users.nodes,
    ).toEqual([{ id: users[0].id }]);
    expect(await upload(admin, csv(people), options)).toMatchObject({
      batchId: real.batchId,
      created: 0,
      skipped: 3,
    });
  });

  test('reports rejected rows with no formula, to be corrected and imported again', async () => {
    const name = unique('=HYPERLINK("x");@');
    const person = row({ display_name: name, mobile_phone: '+93 70 1', password_hash: HASH });
    const { report } = await upload(admin, csv([{ ...person, email: '-2+3' }]));
    const [line] = parse(report, { bom: true, columns: true });
    expect(line).toMatchObject({ import_line: '2', email: "'-2+3" });
    for (const cell of Object.values(line).flatMap((text) => text.split(';')))
      expect(cell).not.toMatch(/^[=+\-@]/);
    expect(await tablesMentioning(service, [name.slice(-10)])).toEqual([]);

    const again = await upload(admin, report.replace("'-2+3", person.email), { separator: '~' });
    expect(again).toMatchObject({ created: 1, ignoredColumns: [] });
    expect(await stored(person)).toMatchObject({ display_name: name, mobile_phone: '+93 70 1' });
    expect(service.process.stdout).not.toContain(HASH.slice(10));
  });

  test('grants nothing that its caller does not hold, by role, dynamic group or link', async () => {
    await make.role(['safe:open'], 'cashier');
    await make.role([], 'plain');
    await make.grant(await make.group({ rule: is('department', 'Vault') }), ['safe:open']);
    const roles = { a: 'staff', b: 'tenant_admin', c: 'plain', d: 'cashier' };
    const people = [
      ...Object.keys(roles).map((role) => row({ role })),
      row({ department: 'vault' }),
    ];
    const clerk = await delegate(['user:create']);
    const causes = async (options) =>
      (await upload(clerk.api, csv(people), { roles, ...options })).rejections.map(
        ({ line, cause }) => `${line} ${cause}`,
      );

    expect(await causes({ dryRun: true })).toEqual(
      [/^3 .*\*:\*/, /^4 .*role:assign/, /^5 .*role:assign/, /^6 .*safe:open/].map(
        expect.stringMatching,
      ),
    );
    await make.grant(clerk.id, ['role:assign', 'sso:manage']);
    expect(await causes()).toEqual([/^3 /, /^5 .*safe:open/, /^6 /].map(expect.stringMatching));
    expect((await Promise.all(people.map(stored))).map(Boolean)).toEqual([
      true,
      false,
      true,
      false,
      false,
    ]);
    const sso = { connection: `sso_${'0'.repeat(26)}`, claims: { sub: 'external_id' } };
    expect((await upload(clerk.api, csv(people), { sso })).code).toBe('FORBIDDEN');
    expect((await upload(admin, csv(people), { sso })).code).toBe('NOT_FOUND');

    const { batchId } = await upload(admin, csv([row({ role: 'd' })]), { roles });
    expect(await clerk.api.codeOf('sendImportInvitations', { batchId })).toBe('FORBIDDEN');
    expect(await clerk.api.codeOf('undoImport', { batchId })).toBe('FORBIDDEN');
    expect((await upload((await service.createUser(tenant)).api, csv(people))).status).toBe(403);
    expect((await upload(service.api, csv(people))).status).toBe(401);
  });

  test('links users to an identity provider ahead of their first sign-in', async () => {
    const connection = `sso_${'1'.repeat(26)}`;
    await service.sql(
      `INSERT INTO iam.sso_connections (id, tenant_id, name, protocol, status, settings, new_users)
       SELECT $1, $2, 'Provider', 'oidc', 'DISABLED', '{}', 'NONE'`,
      [connection, tenant.id],
    );
    const people = [row({ 'Okta ID': '00u1' }), row({ 'Okta ID': '00u1' }), row()];
    const result = await upload(admin, csv(people), {
      sso: { connection, claims: { sub: 'Okta ID' } },
    });
    expect(result).toMatchObject({ withSso: 1, invited: 1, rejected: 1, ignoredColumns: [] });
    expect(
      await service.sql(
        'SELECT user_id, external_subject FROM iam.external_identities WHERE provider = $1',
        [`sso:${connection}`],
      ),
    ).toEqual([{ user_id: (await stored(people[0])).id, external_subject: '00u1' }]);
  });

  test('stops at the quota, in the dry run too', async () => {
    await (await service.operator()).api.mutate('saveTier', { name: 'SMALL', users: 4 });
    const { api } = (await service.createTenant({ tier: 'SMALL' })).admin;
    for (const dryRun of [true, false])
      expect(await upload(api, csv(rows(5)), { dryRun, batchSize: 2 })).toMatchObject({
        created: 3,
        rejected: 2,
      });
    expect(await api.codeOf('createUser', { email: newEmail() })).toBe('QUOTA_EXCEEDED');
  });

  test('answers a bad upload with the option that settles it', async () => {
    expect(await upload(admin, csv([row({ created_at: '05/06/2024' })]))).toMatchObject({
      ...{ status: 400, field: 'dateOrder' },
      detail: expect.stringContaining('the option dateOrder'),
    });
    expect(await upload(admin, csv(rows(1)), { roles: { a: 'missing' } })).toMatchObject({
      field: 'roles',
    });
    expect((await upload(admin, `id,email\n${'1,a\n'.repeat(250_001)}`)).detail).toMatch(
      /250,000 rows/,
    );
    expect(await upload(admin, Buffer.alloc(25_000_001))).toMatchObject({ status: 413 });
    expect((await admin.fetch('/api/imports', { method: 'POST', body: 'id,email' })).status).toBe(
      400,
    );
  });

  const attributes = (count) => Array.from({ length: count }, (_, n) => ` a${n}=""`).join('');
  test.each([
    [
      'a row of separators',
      () => `id,email\n1,a@b.example\n${','.repeat(24e6)}`,
      /Row 3 .* 200 columns/,
    ],
    [
      'wide rows',
      () => `id,email\n${`1,a@b.example${','.repeat(60_000)}\n`.repeat(400)}`,
      /Row 2 .* 200 columns/,
    ],
    ['a cell with no end', () => `id,email\n1,"${'x'.repeat(24e6)}`, /Line 2 .* 65,536/],
    [
      'too many lines',
      () => `id,email\n${`1,"${'\n'.repeat(60_000)}"\n`.repeat(20)}`,
      /1,100,000 lines/,
    ],
    ['a JSON text with no end', () => `[{"email": "${'x'.repeat(24e6)}`, /cut off/],
    ['a long record', () => `[{"email": "${'x'.repeat(24e6)}"}]`, /65,536 characters/],
    [
      'a new key in every record',
      () => JSON.stringify(Array.from({ length: 999 }, (_, n) => ({ email: 'a', [`k${n}`]: 1 }))),
      /200 columns/,
    ],
    [
      'gzip of over 400 MB',
      () => Buffer.concat(Array(41).fill(gzipSync(' '.repeat(1e7), { level: 9 }))),
      /400 MB once unpacked/,
    ],
    ['a sheet of over 400 MB', () => workbook({ declared: 400_000_001 }), /too large/],
    [
      'a sheet that hides its size',
      () => workbook({ sheet: `<a>${'<b/>'.repeat(1e6)}</a>`, declared: 99 }),
      /damaged/,
    ],
    ['a text with no end', () => workbook({ sheet: `<a>${'x'.repeat(5e6)}</a>` }), /too large/],
    ['open tags', () => workbook({ sheet: `<a${attributes(80_000)}>`.repeat(40) }), /too large/],
    ['styles', () => workbook({ styles: `<a>${'<b/>'.repeat(5e6)}</a>` }), /too large/],
    [
      'texts',
      () =>
        workbook({ texts: `<sst>${`<si><t>ж${'x'.repeat(4000)}</t></si>`.repeat(7000)}</sst>` }),
      /too large/,
    ],
  ])('refuses %s within its memory', async (_, content, cause) => {
    expect(await upload(admin, content(), { separator: ',' })).toMatchObject({
      field: 'file',
      detail: expect.stringMatching(cause),
    });
  });

  test('ends when its client hangs up, and two replicas finish it together', async () => {
    const [file, hangUp] = [csv(rows(300)), new AbortController()];
    const response = await sendFile(admin, file, { batchSize: 1 }, hangUp.signal);
    const { value } = await response.body.getReader().read();
    const [batchId] = /imp_\w+/.exec(Buffer.from(value));
    expect((await upload(admin, file)).status).toBe(429);
    hangUp.abort();
    await eventually(async () => (await batchOf(batchId)).status === 'INTERRUPTED');
    expect((await batchOf(batchId)).created).toBeLessThan(300);

    const other = (await service.replica(UNCAPPED)).api.as(tenant.admin.tokens.accessToken);
    for (const result of await Promise.all([admin, other].map((api) => upload(api, file))))
      expect(result).toMatchObject({ batchId, rejected: 0 });
    expect(await batchOf(batchId)).toMatchObject({
      status: 'COMPLETED',
      created: 300,
      adoption: { users: 300 },
    });
  });
});

describe('the command', () => {
  test('killed half-way and run again, makes each user and event once', async () => {
    const file = saved(
      stringify([['id', 'email'], ...rows(300).map(Object.values), ['last', 'no address']]),
    );
    const args = [file, '--tenant', tenant.slug, '--source', 'killed'];
    const env = { ...service.env, ...UNCAPPED };
    const linked = () => countOf(`iam.external_identities WHERE provider = 'legacy:killed'`);
    const first = launchIam(['import', ...args, '--batch-size', '1'], { env });
    await eventually(async () => (await linked()) >= 40, 50_000);
    await first.stop('SIGKILL');
    expect(await linked()).toBeLessThan(300);

    const second = launch('scripts/iam-import.ts', [...args, '--json'], { env });
    expect(await second.ended).toBe(1);
    const { batchId, created, skipped, rejected, report } = JSON.parse(second.stdout);
    expect([created + skipped, rejected, await linked()]).toEqual([300, 1, 300]);
    expect(skipped).toBeGreaterThanOrEqual(40);
    expect(await countOf(`iam.outbox WHERE payload ->> 'batchId' = $1`, [batchId])).toBe(300);
    expect(
      await countOf(
        `iam.audit_events WHERE action = 'user.registered' AND metadata ->> 'batchId' = $1`,
        [batchId],
      ),
    ).toBe(300);
    expect(readFileSync(report, 'utf8')).toContain('302,email is not');
    expect(statSync(report).mode & 0o077).toBe(0);
    await allChained(service);
    expect(
      await command({ env }, ['cutover', 'undo', batchId, '--tenant', tenant.slug]),
    ).toMatchObject({ code: 0, count: 300 });
    expect(await linked()).toBe(0);
  });
});

describe('an imported password', () => {
  const people = Object.entries(known.hashes).map(([name, hash]) => [
    name,
    row({ password_hash: hash }),
  ]);
  beforeAll(() => upload(admin, csv(people.map(([, person]) => person))));

  test.each(people)('works and is hashed again: %s', async (_, person) => {
    expect((await login(person, `${known.password}!`)).code).toBe('INVALID_CREDENTIALS');
    expect((await login(person, known.password.normalize('NFD'))).tokens).toBeTruthy();
    expect((await stored(person)).password_hash).toMatch(/^\$argon2id\$v=19\$m=19456,t=2,p=1\$/);
    expect((await login(person)).tokens).toBeTruthy();
  });

  test('is refused by row if it is unknown, damaged or too costly', async () => {
    const { hashes } = known;
    const refused = [
      ['5f4dcc3b5aa765d61d8327deb882cf99', /no known format/],
      ['a password in the clear', /no known format/],
      [HASH.slice(0, -1), /damaged/],
      ['pbkdf2_sha256$1000$salt$AA==', /damaged/],
      [HASH.replace('$05$', '$15$'), /too long/],
      [hashes.Argon2id.replace('m=1024', 'm=1048576'), /too long/],
      [hashes['passlib scrypt'].replace('ln=10', 'ln=20'), /too long/],
      [hashes['Django PBKDF2-SHA256'].replace('20000', '20000000'), /too long/],
    ];
    const { rejections } = await upload(
      admin,
      csv(refused.map(([hash]) => row({ password_hash: hash }))),
    );
    expect(rejections.map(({ cause }) => cause)).toEqual(
      refused.map(([, cause]) => expect.stringMatching(cause)),
    );
  });

  test('must be changed if it is breached, and mfa_enabled demands a factor', async () => {
    const [weak, careful] = [
      row({ password_hash: known.breached.hash }),
      row({ password_hash: HASH, mfa_enabled: 'ja' }),
    ];
    await upload(admin, csv([weak, careful]));
    expect(await login(weak, known.breached.password)).toMatchObject({
      tokens: null,
      challenge: { kind: 'PASSWORD_CHANGE' },
    });
    expect(await login(careful)).toMatchObject({
      tokens: null,
      challenge: { kind: 'MFA_ENROLLMENT' },
    });
  });
});

describe('the cutover', () => {
  const step = async (name, batchId, more) =>
    (await admin.mutate(name, { batchId, ...more }, 'count')).count;
  const mailed = ({ email }, count) => eventually(() => service.mail.to(email)[count - 1]);

  test('invites, reminds, counts and deactivates', async () => {
    const before = { last_login_at: '2025-05-20' };
    const [accepts, ignores, forgets, comes] = [
      row(),
      row(before),
      row({ password_hash: HASH }),
      row({ ...before, password_hash: HASH }),
    ];
    const { batchId } = await upload(admin, csv([accepts, ignores, forgets, comes]));
    expect((await batchOf(batchId)).adoption).toMatchObject({
      signedIn: 0,
      waiting: 4,
      uninvited: 2,
    });
    expect(await step('sendImportInvitations', batchId, { perMinute: 1200 })).toBe(2);
    await Promise.all([mailed(accepts, 1), mailed(ignores, 1)]);
    expect(await step('sendImportInvitations', batchId)).toBe(0);
    await service.api.mutate(
      'acceptInvitation',
      { token: service.mail.token(accepts.email), password: PASSWORD },
      TOKENS,
    );
    await login(comes);

    expect(await step('sendImportReminders', batchId)).toBe(2);
    expect((await mailed(forgets, 1)).text).toContain(`/t/${tenant.slug}/login`);
    expect((await mailed(ignores, 2)).text).toContain('token=');
    expect(await step('sendImportReminders', batchId)).toBe(0);

    expect(await step('deactivateImportedUsers', batchId, { dryRun: true })).toBe(2);
    expect(await step('deactivateImportedUsers', batchId)).toBe(2);
    expect((await batchOf(batchId)).adoption).toMatchObject({
      users: 4,
      signedIn: 2,
      waiting: 0,
      deactivated: 2,
    });
    expect([(await login(forgets)).code, (await login(comes)).code]).toEqual([
      'ACCOUNT_DISABLED',
      undefined,
    ]);
    const { user } = await admin.mutate(
      'enableUser',
      { id: (await stored(ignores)).id },
      'user { status }',
    );
    expect(user.status).toBe('INVITED');
  });

  test('keeps its pace, and can be stopped', async () => {
    const people = rows(4);
    const { batchId } = await upload(admin, csv(people));
    await step('sendImportInvitations', batchId, { perMinute: 1 });
    await mailed(people[0], 1);
    expect((await batchOf(batchId)).adoption).toMatchObject({ uninvited: 3, mailQueued: 3 });
    expect(await step('stopImportMail', batchId)).toBe(3);
    expect((await batchOf(batchId)).adoption).toMatchObject({ uninvited: 3, mailQueued: 0 });
  });

  test('undoes only untouched users, who can then be imported again', async () => {
    const people = [
      row({ role: 'a' }),
      row({ password_hash: HASH }),
      row({ password_hash: HASH, mfa_enabled: 1 }),
      ...rows(3),
    ];
    const options = { roles: { a: 'staff' } };
    const { batchId } = await upload(admin, csv(people), options);
    const ids = (await Promise.all(people.map(stored))).map(({ id }) => id);
    await Promise.all([login(people[1]), login(people[2])]);
    await admin.mutate('updateUser', { id: ids[3], displayName: 'Renamed' });
    await make.grant(ids[4], []);
    await admin.mutate('addGroupMembers', { groupId: await make.group(), userIds: [ids[5]] });

    expect(await step('undoImport', batchId, { dryRun: true })).toBe(1);
    expect(await step('undoImport', batchId)).toBe(1);
    expect(await batchOf(batchId)).toMatchObject({ status: 'UNDONE', adoption: { users: 5 } });
    expect(await tablesMentioning(service, [people[0].email, people[0].external_id])).toEqual([]);
    expect(
      await countOf(`iam.outbox WHERE type = 'iam.user.erased.v1' AND aggregate_id = $1`, [ids[0]]),
    ).toBe(1);
    const again = await upload(admin, csv(people), options);
    expect(again).toMatchObject({ created: 1, skipped: 5 });
    expect(again.batchId).not.toBe(batchId);
  });
});
