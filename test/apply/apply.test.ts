import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { parse } from 'yaml';
import { z } from 'zod';
import { freePort } from '../../src/infra/ports.ts';
import { Findings } from '../../src/server/apply/findings.ts';
import { readSource } from '../../src/server/apply/source.ts';
import { makerFor } from '../support/access.ts';
import { scratchFolder } from '../support/databases.ts';
import {
  follow,
  inspect,
  isAt,
  linkIn,
  press,
  sees,
  submit,
  useSite,
  useVisitors,
} from '../support/pages.ts';
import { eventually, iam, launch, projectFile } from '../support/processes.ts';
import { PASSWORD, type TestTenant } from '../support/service.ts';

// The tests build on each other, since each run of the command costs seconds.
const service = useSite({ IAM_LOG_LEVEL: 'info', IAM_SERVICE_NETWORKS: 'loopback' });
const folder = scratchFolder();
const SECRET = 'a-secret-that-is-never-printed-0123456789';
let example: string, appPort: number, operator, bookingsId: string;
let own: TestTenant, inSchema: TestTenant, inDatabase: TestTenant;

async function run(args: string[], env = {}) {
  const result = await iam(args, { env: { ...service.env, ...env } });
  expect(result.stdout + result.stderr).not.toContain(SECRET);
  return { ...result, json: args.includes('--json') ? JSON.parse(result.stdout) : undefined };
}

function apply(content: string | object, flags = ['--json'], env = {}) {
  const file = join(folder, typeof content === 'string' ? 'platform.yaml' : 'platform.json');
  writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content, null, '\t'));
  return run(['apply', file, ...flags], env);
}

const inside = (tenant: { id: string }) => operator.with({ 'x-tenant-id': tenant.id });

async function roleOf(tenant: { id: string }, name: string) {
  const { roles } = await inside(tenant).query(
    '{ roles(first: 100) { nodes { id name permissions isFromTemplate } } }',
  );
  return roles.nodes.find((role) => role.name === name);
}

async function tenantNamed(slug: string) {
  const { tenants } = await operator.query(
    `{ tenants(search: "${slug}") { nodes { id slug tier } } }`,
  );
  return tenants.nodes[0];
}

/** Every change of the shared store and the platform is recorded, and some also leave these. */
async function footprint() {
  const [counts] = await service.sql(`SELECT
    (SELECT count(*) FROM iam.audit_events WHERE action <> 'tenant.entered') AS records,
    (SELECT count(*) FROM iam.iam_applications) AS applications, (SELECT count(*) FROM iam.roles) AS roles,
    (SELECT count(*) FROM platform.tiers) AS tiers`);
  return counts;
}

beforeAll(async () => {
  appPort = await freePort(0);
  example = readFileSync(projectFile('examples/platform.yaml'), 'utf8').replaceAll(
    ':4200',
    `:${appPort}`,
  );
  operator = (await service.operator()).api;
  own = await service.createTenant();
  inSchema = await service.createTenant({ storageMode: 'SCHEMA' });
  inDatabase = await service.createTenant({ storageMode: 'DATABASE' });
  await own.admin.api.mutate('createRole', { name: 'front desk', permissions: ['legacy:read'] });
});

describe('the reader', () => {
  const read = async (content: string | Buffer) => {
    const findings = new Findings();
    const value = await readSource(Buffer.from(content), findings);
    return { value, mistakes: findings.mistakes };
  };

  test.each([
    ['a tab', 'a:\n\tb: 1', 2, /tab/],
    ['a second document', 'a: 1\n---\nb: 2', 2, /one document/],
    ['a repeated key in JSON', '{\n"a": 1,\n"a": 2\n}', 3, /twice: see line 2/],
    ['a colour taken for a comment', 'a: 1\nbrandColor: #123456', 2, /comment/],
    ['a tag', `a: 1\nb: !${SECRET} x`, 2, /Tags/],
    ['an alias to nothing', `a: 1\nb: *${SECRET}`, 2, /anchor/],
    ['an alias to itself', 'a: &a\n  b: *a', 2, /itself/],
    ['text after a quote', `a: 1\nb: "x" ${SECRET}`, 2, /not valid/],
    ['a no-break space', 'a:\n  b:\u00A01\n  c: 2', 2, /no-break/],
    ['a NUL', 'a: 1\nb: "\\0"', 2, /NUL/],
    ['__proto__', 'a:\n  __proto__: 1', 2, /cannot be a key/],
    ['another encoding', Buffer.from('a: 1\nb: Café', 'latin1'), 2, /UTF-8/],
    ['nothing', '# to do\n', 1, /must be a mapping/],
  ])('names the line of %s, and quotes nothing', async (_, content, line, message) => {
    const { mistakes } = await read(content);
    expect(mistakes).toEqual([
      expect.objectContaining({ line, message: expect.stringMatching(message) }),
    ]);
    expect(JSON.stringify(mistakes)).not.toContain(SECRET);
  });

  test('takes UTF-16, Windows line ends, merges and keys that look like numbers', async () => {
    const text = '\uFEFF007: &base\r\n  a: Café\r\nother:\r\n  <<: *base\r\n  b: null\r\n';
    expect(await read(Buffer.from(text, 'utf16le'))).toEqual({
      value: { '007': { a: 'Café' }, other: { a: 'Café', b: null } },
      mistakes: [],
    });
  });
});

test('the published schema takes the example, and no unknown key', () => {
  const schema = z.fromJSONSchema(
    JSON.parse(readFileSync(projectFile('schema/platform.schema.json'), 'utf8')),
  );
  expect(schema.safeParse(parse(example)).error).toBeUndefined();
  expect(schema.safeParse(parse(example.replace('homeUri', 'homeUrl'))).success).toBe(false);
});

describe('iam apply', () => {
  test('reports every mistake with its line, and changes nothing', async () => {
    const file = `
tiers:
  GOOD: { users: 5 }
  small: # ! capitals
    users: many # ! must be a number
services:
  billing:
    url: http://127.0.0.1:1
    databaseRole: no_such_role # ! no_such_role
apis:
  https://api.example.com:
    name: API
    scopes: [{ name: read }]
  ${service.url}/t/x: # ! own
    name: Ours
applications:
  good:
    name: Good
    type: SPA
    permissions:
      door:open: Open doors
      user:read: Ours # ! own
    roleTemplates:
      Porter:
        permissions:
          - door:open
          - door:opne # ! declares door:opne. There are: door:open
          - '*:*' # ! must name its resource
  second:
    name: Second
    type: SPA
    redirectUri: https://example.com # ! not a known key
    name: Twice # ! given twice
    permissions:
      door:open: Again # ! Another application
  unset:
    name: Unset
    type: WEB
    secret: { env: NOT_SET } # ! NOT_SET is not set
    allowedApis:
      - resource: https://nowhere.example.com # ! no API
      - resource: https://api.example.com
        scopes: [write] # ! no scope
      - resource: https://api.example.com/
        scope: [read] # ! not a known key
  literal:
    name: Literal
    type: WEB
    secret: ${SECRET} # ! never written
  service:
    name: Service
    type: SERVICE
    secret: { env: GIVEN }
    redirectUris: [https://example.com] # ! nobody signs in
  nameless: # ! is missing
    type: SPA
tenantDefaults:
  settings:
    allowedMethods: [saml] # ! must allow password
tenants:
  fresh:
    name: Fresh
    adminEmail: nobody # ! address
    tier: GOLD # ! no tier
    cluster: moon # ! No cluster
    roles:
      platform_admin: {} # ! reserved
      porter: {} # ! role template
    policy:
      rules:
        - roles: [Porter, Ghost] # ! Ghost
          resource: door
          actions: [open]
          effect: allow # ! ALLOW, DENY
  ${own.slug}:
    storageMode: SCHEMA # ! iam tenant move
    roles:
      Fine: { permissions: [legacy:read] }
      staff: { permissions: [door:open] } # ! built in
    settings: # ! administrator must be able to sign in
      allowedMethods: [saml]
      passwordMinLength: 3 # ! at least 8
`;
    const before = await footprint();
    const { code, json, stderr } = await apply(file, ['--json'], { GIVEN: SECRET });
    const marked = file.split('\n').flatMap((text, index) => {
      const [, words] = text.split('# ! ');
      return words ? { line: index + 1, message: expect.stringContaining(words) } : [];
    });
    expect(json.mistakes.map(({ line, message }) => ({ line, message }))).toEqual(marked);
    expect(stderr).toContain('platform.yaml:5: tiers.small.users: must be a number');
    expect(code).toBe(1);
    expect(await footprint()).toEqual(before);
  });

  test('prints the plan of a dry run, and writes not even a secret', async () => {
    const before = await footprint();
    const { code, stdout } = await apply(example, ['--dry-run']);
    expect(stdout).toContain('+ create role template "Front desk"');
    expect(stdout).toContain('+ create policy of the tenant seaside');
    expect(code).toBe(0);
    expect(await footprint()).toEqual(before);
    expect(statSync(join(folder, 'bookings.secret'), { throwIfNoEntry: false })).toBeUndefined();
  });

  test('brings templates to every store, and leaves a role of the same name alone', async () => {
    const { code, json, stdout } = await apply(example);
    expect({ code, applied: json.applied }).toEqual({ code: 0, applied: json.changes.length });
    expect(stdout).not.toContain(readFileSync(join(folder, 'bookings.secret'), 'utf8').trim());
    expect(statSync(join(folder, 'bookings.secret')).mode & 0o777).toBe(0o600);
    for (const tenant of [inSchema, inDatabase, await tenantNamed('seaside')]) {
      expect(await roleOf(tenant, 'Front desk')).toMatchObject({
        isFromTemplate: true,
        permissions: ['booking:read', 'booking:create', 'booking:cancel', 'room:read'],
      });
    }
    expect(await roleOf(own, 'Front desk')).toBeUndefined();
    expect(await roleOf(own, 'front desk')).toMatchObject({ permissions: ['legacy:read'] });
    expect(json.warnings).toEqual([
      expect.objectContaining({ message: expect.stringContaining(own.slug) }),
    ]);
    bookingsId = (await operator.query('{ roleTemplates { applicationId } }')).roleTemplates[0]
      .applicationId;
  });

  test('changes nothing in a second run, even from JSON', async () => {
    const before = await footprint();
    expect(await apply(parse(example))).toMatchObject({ code: 0, json: { changes: [] } });
    expect(await footprint()).toEqual(before);
  });
});

describe('from the applied file to the application', () => {
  const visit = useVisitors();
  let app;
  beforeAll(async () => {
    const flags = [
      '--iam',
      service.url,
      '--port',
      String(appPort),
      '--secret-file',
      join(folder, 'bookings.secret'),
    ];
    app = launch('examples/app/server.js', flags);
    await app.prints(/Bookings is at/);
  });
  afterAll(() => app.stop());

  async function accept(email: string) {
    const page = await visit(linkIn(await eventually(() => service.mail.to(email).at(-1))));
    await submit(page, { 'New password': PASSWORD }, 'Create account');
    await page.waitForURL((url) => !url.pathname.includes('invitation'));
    return page;
  }

  test('the manager gives a template role, and the invited employee lands in Bookings', async () => {
    const manager = await accept('manager@seaside.example.com');
    await manager.goto(service.pageUrl({ slug: 'seaside' }, 'admin/roles'));
    await press(manager, 'New role');
    const dialog = manager.locator('dialog[open]');
    await dialog.getByLabel('Cancel bookings').check();
    expect(await dialog.locator('.section > legend').allInnerTexts()).toEqual([
      'Bookings',
      'Accounts and access',
    ]);
    await dialog.getByLabel('Search permissions').fill('rooms');
    await dialog.getByLabel('Cancel bookings').waitFor({ state: 'hidden' });
    await dialog.getByLabel('See rooms').check();
    await submit(manager, { Name: 'Concierge', 'Other permissions': 'booking:raed' });
    await sees(manager, /No application declares .?booking:raed/);
    await inspect(manager, 'role-catalogue');
    await press(manager, 'Create');
    await isAt(manager, 'Concierge');
    await sees(manager, 'Cancel bookings');
    await sees(manager, 'Not declared');
    await inspect(manager, 'role-described');

    await follow(manager, 'Invitations');
    await press(manager, 'Invite someone');
    await dialog.getByLabel('Front desk').check();
    await submit(
      manager,
      { 'Email address': 'ines@example.com', Name: 'Inês Duarte' },
      'Send invitation',
    );
    const employee = await accept('ines@example.com');
    await follow(employee, 'Bookings');
    await sees(employee, 'Signed in to seaside as Inês Duarte.');
    await sees(employee, /Your roles: .*Front desk/);
  });
});

describe('afterwards', () => {
  test('a later file changes only what it names, and holders follow their template', async () => {
    const housekeeping = await roleOf(inDatabase, 'Housekeeping');
    const clerk = await service.createUser(inDatabase);
    await inDatabase.admin.api.mutate('assignRole', {
      principalId: clerk.id,
      roleId: housekeeping.id,
    });
    const may = async (action: string) =>
      (
        await clerk.api.query(
          `{ decide(input: { resource: "room", action: "${action}" }) { allowed } }`,
        )
      ).decide.allowed;
    expect(await may('update')).toBe(true);

    const { code, json } = await apply(
      {
        tiers: { BOUTIQUE: { users: 300 } },
        applications: {
          bookings: {
            secret: { env: 'GIVEN' },
            roleTemplates: { Housekeeping: { permissions: ['room:read'] } },
          },
        },
        tenantDefaults: {
          tier: 'BOUTIQUE',
          policy: { rules: [] },
          settings: { passwordMinLength: 12 },
        },
        tenants: { seaside: { settings: { brandColor: null, maxSessionsPerUser: 20 } } },
      },
      ['--json'],
      { GIVEN: SECRET },
    );
    expect(code).toBe(0);
    expect(
      json.changes.map(({ kind, fields }) => [kind, ...fields.map(({ field }) => field)]),
    ).toEqual([
      ['tier', 'users'],
      ['client secret', 'secret'],
      ['role template', 'permissions'],
      ['defaults', 'tier', 'policy', 'settings.passwordMinLength'],
      ['settings', 'brandColor'],
    ]);
    expect([await may('read'), await may('update')]).toEqual([true, false]);
    const { tiers, roleTemplates, application } = await operator.query(
      `{ tiers { name users devices } roleTemplates { description } application(id: "${bookingsId}") { redirectUris secrets { id } } }`,
    );
    expect(tiers).toContainEqual({ name: 'BOUTIQUE', users: 300, devices: 20 });
    expect(roleTemplates).toContainEqual({ description: 'Keeps the rooms ready' });
    expect([application.redirectUris.length, application.secrets.length]).toEqual([1, 2]);
  });

  test('a secret that was replaced cannot come back', async () => {
    const { code, stderr } = await apply(example, []);
    expect(stderr).toMatch(/bookings\.secret: This secret was replaced or revoked/);
    expect(code).toBe(1);
  });

  test('iam tenant create gives the templates and defaults, and iam tenant list shows the tenant', async () => {
    const flags = ['--admin-email', 'boss@example.com', '--mode', 'schema', '--json'];
    const { tenant } = (await run(['tenant', 'create', 'alpine', ...flags])).json;
    expect(await roleOf(tenant, 'Housekeeping')).toMatchObject({ permissions: ['room:read'] });
    expect(
      await inside(tenant).query(
        '{ tenantSettings { passwordMinLength maxSessionsPerUser } policy { version } }',
      ),
    ).toEqual({
      tenantSettings: { passwordMinLength: 12, maxSessionsPerUser: 20 },
      policy: { version: 1 },
    });
    await eventually(() => service.mail.to('boss@example.com').length);
    expect((await run(['tenant', 'list'])).stdout).toMatch(
      /^alpine +ten_\w+ +ACTIVE +BOUTIQUE +SCHEMA +alpine$/m,
    );
  });

  test('a tenant cannot change a template, its role or the defaults', async () => {
    const { api } = inSchema.admin;
    const { id } = await roleOf(inSchema, 'Front desk');
    const template = { applicationId: bookingsId, name: 'Front desk', permissions: [] };
    expect([
      await api.codeOf('updateRole', { id, permissions: [] }),
      await api.codeOf('deleteRole', { id }),
      await api.codeOf('addPermissionToRoles', { roleIds: [id], permission: 'room:update' }),
      await api.codeOf('saveRoleTemplate', template),
      await api.codeOf('undeclarePermissions', { applicationId: bookingsId, names: ['room:read'] }),
      await api.codeOf('updateTenantDefaults', { tier: 'PREMIUM' }),
    ]).toEqual([...Array(5).fill('READ_ONLY'), 'FORBIDDEN']);
  });

  test('the catalogue has what applications declare, and a tenant’s own only there', async () => {
    const { api } = own.admin;
    const { application } = await api.mutate(
      'createApplication',
      { name: 'Spa', type: 'SPA' },
      'application { id }',
    );
    const applicationId = application.id;
    const permissions = ['sauna:book', 'room:read'].map((name) => ({ name, description: 'Ours' }));
    await api.mutate('declarePermissions', { applicationId, permissions });
    const catalogueOf = async (tenant: TestTenant) =>
      (await tenant.admin.api.query('{ permissions { name isDeclared applicationName } }'))
        .permissions;
    expect(await catalogueOf(own)).toEqual(
      expect.arrayContaining([
        { name: 'sauna:book', isDeclared: true, applicationName: 'Spa' },
        { name: 'room:read', isDeclared: true, applicationName: 'Bookings' },
        { name: 'legacy:read', isDeclared: false, applicationName: null },
        { name: 'user:read', isDeclared: true, applicationName: null },
      ]),
    );
    expect(JSON.stringify(await catalogueOf(inSchema))).not.toContain('sauna');
    expect(
      await api.codeOf('saveRoleTemplate', { applicationId, name: 'X', permissions: [] }),
    ).toBe('INVALID_INPUT');
    await api.mutate('undeclarePermissions', { applicationId, names: ['sauna:book'] });
    expect(JSON.stringify(await catalogueOf(own))).not.toContain('sauna');
  });

  test('a template arrives once the tenant’s own role has another name', async () => {
    const { id } = await roleOf(own, 'front desk');
    await own.admin.api.mutate('updateRole', { id, name: 'Old desk' });
    expect(await roleOf(own, 'Front desk')).toMatchObject({ isFromTemplate: true });
    expect(await roleOf(own, 'Old desk')).toMatchObject({ id, permissions: ['legacy:read'] });
  });

  test('a transition waits for the template, and an import does not bring an old one back', async () => {
    const { api } = own.admin;
    const exported = join(folder, 'own.jsonl');
    const replacement = { oldPermission: 'booking:cancel', newPermission: 'booking:void' };
    const { transition } = await api.mutate(
      'startPermissionTransition',
      replacement,
      'transition { id }',
    );
    expect(await api.codeOf('finishPermissionTransition', transition)).toBe('CONFLICT');
    await run(['tenant', 'export', own.slug, '--out', exported]);

    const permissions = ['booking:void'];
    await operator.mutate('saveRoleTemplate', {
      applicationId: bookingsId,
      name: 'Front desk',
      permissions,
    });
    await eventually(async () => (await roleOf(own, 'Front desk')).permissions.length === 1);
    expect((await run(['tenant', 'import', exported, '--replace'])).code).toBe(0);
    expect(await roleOf(own, 'Front desk')).toMatchObject({ permissions });
    expect(await inside(own).codeOf('finishPermissionTransition', transition)).toBeUndefined();
  });

  test('a template loses a permission though a new one must wait for sponsors', async () => {
    const { api } = own.admin;
    const save = (...permissions: string[]) =>
      operator.mutate('saveRoleTemplate', { applicationId: bookingsId, name: 'Cook', permissions });
    await save('menu:read', 'till:open');
    const { id: roleId } = await eventually(() => roleOf(own, 'Cook'));
    const clerk = await service.createUser(own, 'STAFF');
    await makerFor(api).grant(clerk.id, ['user:create', 'menu:read', 'till:open']);
    const cook = () => service.createUser({ ...own, admin: clerk }, 'STAFF');
    for (const { id } of [await cook(), await cook()])
      await api.mutate('assignRole', { principalId: id, roleId });

    await save('menu:read', 'menu:edit');
    await eventually(async () => !(await roleOf(own, 'Cook')).permissions.includes('till:open'));
    expect((await roleOf(own, 'Cook')).permissions).toEqual(['menu:read']);
    await api.mutate('vouchForAccounts', { sponsorId: clerk.id });
  });

  test('a role outlives its template, as the tenant’s own', async () => {
    await operator.mutate('deleteRoleTemplate', {
      applicationId: bookingsId,
      name: 'Housekeeping',
    });
    await eventually(async () => !(await roleOf(inDatabase, 'Housekeeping')).isFromTemplate);
    const { id, permissions } = await roleOf(inDatabase, 'Housekeeping');
    expect(permissions).toEqual(['room:read']);
    expect(await inDatabase.admin.api.codeOf('deleteRole', { id })).toBeUndefined();
  });

  test('a run that a service stops says why, and the next one carries on', async () => {
    let status = 400;
    const billing = createServer((_, response) =>
      response.writeHead(status).end('{"status":"SUCCESS"}'),
    );
    const port = await freePort(0);
    billing.listen(port, '127.0.0.1');
    const file = {
      services: { billing: { url: `http://127.0.0.1:${port}` } },
      tenants: { late: { name: 'Late', adminEmail: 'late@example.com', roles: { Clerk: {} } } },
    };
    try {
      expect(await apply(file)).toMatchObject({
        code: 1,
        json: { applied: 1, error: { message: expect.stringContaining('service:billing: ') } },
      });
      status = 200;
      expect(await apply(file)).toMatchObject({ code: 0, json: { applied: 2 } });
      expect(await roleOf(await tenantNamed('late'), 'Clerk')).toBeDefined();
    } finally {
      await operator.attempt('removeService', { name: 'billing' });
      billing.close();
    }
  });
});
