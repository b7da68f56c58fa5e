import { describeInBrowser } from '../support/browser.ts';
import { Machine } from '../support/devices.ts';
import { codeFor, enrollTotp, forgetUsedCodes } from '../support/factors.ts';
import {
  follow,
  goTo,
  inspect,
  isAt,
  MARKUP,
  press,
  sees,
  signInWith,
  submit,
  useSite,
  useVisitors,
} from '../support/pages.ts';
import { OPERATOR } from '../support/databases.ts';
import { eventually } from '../support/processes.ts';
import { newEmail } from '../support/service.ts';
import { startWebServer } from '../support/web-server.ts';

describeInBrowser('the admin console', () => {
  const service = useSite({ IAM_RATE_LIMITS: 'off', IAM_SERVICE_NETWORKS: 'loopback' });
  const visit = useVisitors();
  let hotel, clerk;
  const at = (path) => service.pageUrl(hotel, `admin/${path}`);
  const dialog = (page) => page.locator('dialog[open]');
  const may = async (userId, action) => {
    const question = 'query($input: DecideInput!) { decide(input: $input) { allowed } }';
    const input = { userId, resource: 'booking', action, attributes: { hoursLeft: 3 } };
    return (await hotel.admin.api.query(question, { input })).decide.allowed;
  };

  beforeAll(async () => {
    hotel = await service.createTenant({ name: 'Harbour House' });
    clerk = await service.createUser(hotel, 'STAFF', {
      displayName: MARKUP,
      profile: { department: 'Front Desk' },
    });
    await new Machine().register(clerk, { displayName: MARKUP });
  });

  async function consoleAt(path) {
    const page = await visit(at(path));
    await signInWith(page, hotel.admin);
    await page.getByRole('navigation', { name: 'Administration' }).waitFor();
    return page;
  }

  test('the dry run of an import shows how the file is read, and who gets no role', async () => {
    await hotel.admin.api.mutate('createRole', { name: 'Night Porter', permissions: [] });
    const page = await consoleAt('import');
    const rows = [
      'User Id,Status,Username,First name,Last name,Primary email,Role,Groups,Badge',
      'a1,ACTIVE,uma,Uma,Roth,uma@example.com,night-porter,Night,1',
      'a2,SUSPENDED,jan,Jan,Eck,jan@example.com,tenant_admin,,2',
      'a3,SABBATICAL,kim,Kim,Sato,kim@example.com,Chef,,3',
    ];
    await page.getByLabel('File', { exact: true }).setInputFiles({
      name: 'okta.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from(rows.join('\n')),
    });
    await press(page, 'Check the file');
    await sees(page, '"SABBATICAL" on line 4 is not understood');
    await inspect(page, 'import-status');
    await page.getByLabel('Heading of the status column').fill('Status');
    await page.getByLabel('Values that mean active').fill('sabbatical');
    await press(page, 'Check the file');
    await sees(page, 'This is an export of Okta.');
    await sees(page, 'Status is "SUSPENDED"');
    await sees(page, '2 people would get no role');
    expect(await page.getByLabel(/night-porter/).inputValue()).toBe('Night Porter');
    expect(await page.getByLabel(/tenant_admin/).inputValue()).toBe('');
    await inspect(page, 'import-export');
    await press(page, 'Import 3 people');
    await isAt(page, 'The import is done');
    const { users } = await hotel.admin.api.query(
      '{ users(search: "uma") { nodes { roles { name } } } }',
    );
    expect(users.nodes[0].roles.map(({ name }) => name).sort()).toEqual(['Night Porter', 'staff']);
  });

  test('a manager imports a file, and gives a group of its people a role', async () => {
    const page = await consoleAt('import');
    const rows = [
      'id;email;name;role;Team',
      '1;ana@example.com;Ana Ruiz;Desk;Front Desk',
      `2;ben@example.com;"${MARKUP.replaceAll('"', '""')}";Boss;Office`,
      '3;no address;Cem;Desk;Bar',
    ];
    await page.getByLabel('File', { exact: true }).setInputFiles({
      name: 'staff.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from(rows.join('\r\n')),
    });
    await inspect(page, 'import');
    await press(page, 'Check the file');
    await sees(page, 'Row 4');
    const imported = async () =>
      (
        await hotel.admin.api.query(
          '{ users(search: "ana") { nodes { id department roles { name } } } }',
        )
      ).users.nodes;
    await page.getByLabel('Desk (1 person)').selectOption('Staff');
    await page.getByLabel('Team').selectOption('Department');
    await inspect(page, 'import-dry-run');
    await press(page, 'Check again');
    await page.getByRole('button', { name: 'Import 2 people' }).waitFor();
    expect(await imported()).toEqual([]);
    await press(page, 'Import 2 people');
    await isAt(page, 'The import is done');
    const [ana] = await imported();
    expect(ana).toMatchObject({ department: 'Front Desk', roles: [{ name: 'staff' }] });

    await follow(page, 'Go on to invitations');
    await inspect(page, 'import-batch');
    await press(page, 'Send invitations');
    await sees(page, 'This concerns 2 people.');
    await press(page, 'Send invitations');
    await eventually(() => service.mail.to('ana@example.com').length);

    await follow(page, 'Roles');
    await press(page, 'New role');
    await submit(page, { Name: 'Reception', 'Other permissions': 'booking:read, booking:cancel' });
    await inspect(page, 'role-new');
    await press(page, 'Create');
    await isAt(page, 'Reception');

    await follow(page, 'Groups');
    await press(page, 'New group');
    await dialog(page).getByLabel('Membership').selectOption('By a rule');
    await submit(page, { Name: `Desk ${MARKUP}`, Value: 'front desk' });
    await sees(page, '2 people match');
    await inspect(page, 'group-new');
    await press(page, 'Create');
    await isAt(page, `Desk ${MARKUP}`);
    expect(await may(clerk.id, 'cancel')).toBe(false);
    await press(page, 'Give a role');
    await dialog(page).getByLabel('Reception', { exact: true }).check();
    await press(page, 'Give the role');
    await page.getByRole('link', { name: 'Reception' }).waitFor();
    await page.getByRole('link', { name: 'Ana Ruiz' }).waitFor();
    await inspect(page, 'group');
    expect(await may(clerk.id, 'cancel')).toBe(true);
  });

  test('a rule is written without JSON, previewed, published and explained', async () => {
    const page = await consoleAt('policy');
    await press(page, 'Add a rule');
    await dialog(page).getByLabel('Effect').selectOption('Deny');
    await dialog(page).getByLabel('Reception', { exact: true }).check();
    await dialog(page).getByLabel('Only under a condition').check();
    await dialog(page).getByLabel('What is tested').selectOption('A detail of the request');
    await dialog(page).getByLabel('Comparison').selectOption('is less than');
    await submit(
      page,
      { Resource: 'a booking', Actions: 'cancel', 'Name of the detail': 'hoursLeft', Value: '24' },
      'Put in the draft',
    );
    await sees(page, 'The resource must be a name');
    await inspect(page, 'policy-rule');
    await submit(page, { Resource: 'booking' }, 'Put in the draft');
    await sees(page, 'hoursLeft is less than 24');
    await inspect(page, 'policy');
    await press(page, 'Review and publish');
    await dialog(page)
      .getByRole('row', { name: MARKUP })
      .filter({ hasText: 'booking:cancel, in some cases' })
      .waitFor();
    await inspect(page, 'policy-preview');
    expect(await may(clerk.id, 'cancel')).toBe(true);
    await press(page, 'Publish');
    await sees(page, 'Version 1');
    expect([await may(clerk.id, 'cancel'), await may(clerk.id, 'read')]).toEqual([false, true]);

    await follow(page, 'Check access');
    await page.getByLabel(clerk.email).check();
    await submit(
      page,
      { Permission: 'booking:cancel', 'Details of the request (optional)': 'hoursLeft = 30' },
      'Check',
    );
    await sees(page, `through the group "Desk ${MARKUP}"`);
    await inspect(page, 'check');

    await follow(page, 'Role: Reception');
    await inspect(page, 'role');
    await press(page, 'Change permissions');
    await dialog(page).getByLabel('booking:read').uncheck();
    await press(page, 'Review the change');
    await dialog(page)
      .getByRole('row', { name: MARKUP })
      .filter({ hasText: 'booking:read' })
      .waitFor();
    await press(page, 'Save');
    await sees(page, 'Saved.');
    expect(await may(clerk.id, 'read')).toBe(false);
  });

  test('invitations, keys, devices and settings take effect', async () => {
    const page = await consoleAt('invitations');
    const email = newEmail();
    await press(page, 'Invite someone');
    await submit(page, { 'Email address': email, Name: MARKUP }, 'Send invitation');
    await sees(page, email);
    expect(service.mail.to(email)).toHaveLength(1);
    await inspect(page, 'invitations');

    await follow(page, 'API keys');
    await press(page, 'New key');
    await dialog(page).getByLabel('user:read').check();
    await submit(page, { 'What it is for': MARKUP }, 'Create');
    const key = service.api.as(await dialog(page).locator('.copyable code').innerText());
    expect(await key.isSignedIn()).toBe(true);
    await press(page, 'Done');
    await sees(page, 'Working');
    await inspect(page, 'keys');
    await press(page, 'Revoke');
    await press(page, 'Revoke');
    await sees(page, 'The key is revoked.');
    expect(await key.isSignedIn()).toBe(false);

    await follow(page, 'Directory sync');
    await press(page, 'New token');
    await press(page, 'Create');
    const token = await dialog(page).locator('.copyable code').innerText();
    await press(page, 'Done');
    const address = await page.locator('main .copyable code').innerText();
    const headers = { authorization: `Bearer ${token}` };
    expect((await fetch(`${address}/Users`, { headers })).status).toBe(200);
    await page.getByLabel('Show the steps for').selectOption('Okta');
    await sees(page, 'HTTP Header');
    await inspect(page, 'scim');

    await follow(page, 'Devices');
    await press(page, 'Trust');
    await page.getByRole('button', { name: 'Stop trusting' }).waitFor();
    await inspect(page, 'devices');

    await follow(page, 'Settings');
    await submit(page, { 'Minimum password length': '16' }, 'Save');
    await sees(page, 'Saved.');
    await inspect(page, 'settings');
    const [{ overrides }] = await service.sql(
      'SELECT overrides FROM iam.tenant_settings WHERE tenant_id = $1',
      [hotel.id],
    );
    expect(overrides).toEqual({ passwordMinLength: 16 });
  });

  test('importing an administrator in an old session asks for the password, and then goes on', async () => {
    const page = await consoleAt('import');
    await service.sql(
      `UPDATE iam.sessions SET authenticated_at = now() - interval '2 days' WHERE user_id = $1 AND id <> $2`,
      [hotel.admin.id, hotel.admin.tokens.sessionId],
    );
    await page.getByLabel('File', { exact: true }).setInputFiles({
      name: 'owners.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from(`id,email,role\n77,${newEmail()},Boss`),
    });
    await press(page, 'Check the file');
    await page.getByLabel('Boss (1 person)').selectOption('Administrator');
    await press(page, 'Check again');
    await isAt(page, 'Confirm that it is you');
    await submit(page, { Password: hotel.admin.password }, 'Continue');
    await dialog(page).waitFor({ state: 'detached' });
    await press(page, 'Import 1 person');
    await isAt(page, 'The import is done');
  });

  test('the lists and a person’s pages show names as text, and offer only what the viewer may do', async () => {
    const page = await consoleAt('overview');
    const person = `users/${clerk.id}`;
    const screens = [
      ['overview', 'overview', 'Who has a second factor'],
      ['users', 'users', MARKUP],
      ['groups', 'groups', MARKUP],
      ['roles', 'roles', 'Reception'],
      ['workspaces', 'workspaces', 'There are no workspaces'],
      ['audit', 'audit', 'The log is intact.'],
      ['user', person, 'Front Desk'],
      ['user-access', `${person}/access`, 'It depends'],
      ['user-security', `${person}/security`, 'Trusted'],
      ['user-activity', `${person}/activity`, 'signed in'],
      ['missing', 'users/nobody', 'Nothing here'],
    ];
    for (const [name, path, words] of screens) {
      await goTo(page, at(path));
      await sees(page, words);
      await inspect(page, name);
    }

    const theirs = await visit(at('users'));
    await signInWith(theirs, clerk);
    await isAt(theirs, 'Nothing here');
    expect(await theirs.getByRole('navigation').getByRole('link').count()).toBe(0);

    await goTo(page, at(person));
    await press(page, 'Disable');
    await press(page, 'Disable');
    await sees(page, 'The account is disabled.');
    await theirs.reload();
    await isAt(theirs, 'Sign in');
  });

  test('an operator creates a tenant, sees its set-up fail, retries, and enters it', async () => {
    const operator = await service.operator();
    const { secret } = await enrollTotp(operator);
    const bookings = await startWebServer((_, response) => response.writeHead(500).end());
    try {
      await operator.api.mutate('registerService', { name: 'bookings', url: bookings.url });
      await forgetUsedCodes(service, OPERATOR);
      const page = await visit(service.pageUrl({ slug: 'platform' }));
      await signInWith(page, OPERATOR);
      await submit(page, { 'Code from your app': await codeFor(secret) }, 'Continue');
      await press(page, 'New tenant');
      await dialog(page).getByLabel('Storage').waitFor();
      await submit(
        page,
        {
          Name: MARKUP,
          Slug: 'lakeside',
          'First administrator': 'owner@example.com',
        },
        'Create',
      );
      await sees(page, 'Migration failed');
      await inspect(page, 'tenant-failed');

      bookings.answer = (_, response) =>
        response.setHeader('content-type', 'application/json').end('{"lastVersion":"1"}');
      await press(page, 'Retry');
      await sees(page, /^Healthy$/);
      const { challenge } = await service.api.mutate(
        'acceptInvitation',
        { token: service.mail.token('owner@example.com'), password: 'lantern over quiet water' },
        'challenge { kind }',
      );
      expect(challenge).toEqual({ kind: 'MFA_ENROLLMENT' });
      await isAt(page, 'Quotas');
      await inspect(page, 'tenant');
      await follow(page, 'Open its console');
      await sees(page, `You are in ${MARKUP} as an operator.`);
      await follow(page, 'Users');
      await sees(page, 'owner@example.com');
      await follow(page, 'Back to tenants');
      await sees(page, 'lakeside');
      await inspect(page, 'tenants');
      await follow(page, 'Tiers');
      await press(page, 'New tier');
      await submit(page, { Name: 'small', Users: '25' }, 'Save');
      await page.getByRole('row', { name: /SMALL 25/ }).waitFor();
      await inspect(page, 'tiers');

      await follow(page, 'Services');
      await press(page, 'Register a service');
      await submit(page, { Name: 'bookings', 'Base URL': bookings.url }, 'Save');
      await sees(page, 'A service with this name is registered already.');
      await dialog(page).getByLabel('Required').uncheck();
      await inspect(page, 'service-new');
      await submit(page, { Name: 'billing', Version: '1' }, 'Save');
      await page.getByRole('row', { name: /billing.* 1 .*Optional/ }).waitFor();
      await inspect(page, 'services');
      await page
        .getByRole('row', { name: /billing/ })
        .getByRole('button', { name: 'Remove' })
        .click();
      await press(page, 'Remove');
      await sees(page, 'The service is removed.');
      expect((await operator.api.query('{ services { name } }')).services).toEqual([
        { name: 'bookings' },
      ]);
    } finally {
      bookings.stop();
    }
  });
});
