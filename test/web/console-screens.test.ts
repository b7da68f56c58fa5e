import { readFileSync } from 'node:fs';
import { guides } from '../../src/web/app/text/guides.ts';
import { describeInBrowser } from '../support/browser.ts';
import { refreshTimes } from '../support/journal.ts';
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
import { eventually, projectFile } from '../support/processes.ts';
import { startWebServer } from '../support/web-server.ts';

test.each(Object.entries(guides.guides.steps))(
  'the steps for %s name what its page of the manual names',
  (vendor, steps) => {
    const page = readFileSync(projectFile(`docs/sso/${vendor.toLowerCase()}.md`), 'utf8');
    const boldIn = (text: string) =>
      [...new Set(text.replace(/\s+/g, ' ').match(/\*\*.+?\*\*/g))].sort();
    for (const [heading, ours] of Object.entries({
      OIDC: steps.OIDC,
      SAML: steps.SAML,
      Provisioning: steps.SCIM,
    })) {
      const section = page.split(/^## /m).find((part) => part.startsWith(heading));
      const shown = Object.values(ours).flat().join(' ');
      expect(boldIn(shown)).toEqual(boldIn(section));
      const values = [...shown.matchAll(/`(.+?)`/g)].map(([, value]) => value);
      expect(values.filter((value) => !section.includes(value))).toEqual([]);
    }
  },
);

describeInBrowser('the console’s checklist, audit log, webhooks and transitions', () => {
  const service = useSite({ IAM_RATE_LIMITS: 'off' });
  const visit = useVisitors();
  const dialog = (page) => page.locator('dialog[open]');
  let hotel, admin;

  beforeAll(async () => {
    hotel = await service.createTenant({ name: 'Harbour House' });
    admin = hotel.admin.api;
    await admin.mutate('updateUser', { id: hotel.admin.id, displayName: 'Maria Berg' });
  });

  async function consoleAt(path: string) {
    const page = await visit(service.pageUrl(hotel, `admin/${path}`));
    await signInWith(page, hotel.admin);
    await page.getByRole('navigation', { name: 'Administration' }).waitFor();
    return page;
  }

  test('a manager takes the first steps, and finds in the log who gave whom what', async () => {
    const page = await consoleAt('overview');
    await sees(page, '0 of 6 steps are done.');
    const clerk = await service.createUser(hotel, 'STAFF', { displayName: MARKUP });
    const { role } = await admin.mutate(
      'createRole',
      { name: 'Reception', permissions: ['reservation:cancel'] },
      'role { id }',
    );
    await admin.mutate('assignRole', { roleId: role.id, principalId: clerk.id });
    await refreshTimes(service.api, clerk, 1);

    await follow(page, 'Audit log');
    const gift = `Maria Berg gave ${MARKUP} the role Reception.`;
    await sees(page, gift);
    expect(await page.getByText('session was renewed').count()).toBe(0);
    await inspect(page, 'audit-log');
    await page.getByLabel('Search by person').fill(clerk.email);
    await page.getByRole('button', { name: clerk.email }).waitFor();
    await inspect(page, 'audit-search');
    await page.getByRole('button', { name: clerk.email }).click();
    await page.getByText('Maria Berg signed in.').first().waitFor({ state: 'detached' });
    await page.getByLabel('Show routine renewals').check();
    await sees(page, `${MARKUP}’s session was renewed.`);

    const saved = page.waitForEvent('download');
    await press(page, 'Export as CSV');
    const file = readFileSync(await (await saved).path(), 'utf8');
    expect(file).toMatch(/^\ufefftime,sentence,/);
    expect(file).toContain(gift.replaceAll('"', '""'));
    expect(file).not.toContain('Maria Berg signed in.');
    await press(page, 'Details');
    await inspect(page, 'audit-record');
    await press(page, 'Close');
    await follow(page, 'Reception');
    await isAt(page, 'Reception');

    await follow(page, 'Overview');
    await sees(page, '2 of 6 steps are done.');
    await inspect(page, 'checklist');
    await press(page, 'Hide the checklist');
    await page.getByText('Get started').waitFor({ state: 'detached' });
  });

  test('a reader of the log alone is told why it names nobody', async () => {
    const auditor = await service.createUser(hotel, 'GUEST');
    const input = { name: 'Auditor', permissions: ['audit:read'] };
    const { role } = await admin.mutate('createRole', input, 'role { id }');
    await admin.mutate('assignRole', { roleId: role.id, principalId: auditor.id });
    const page = await visit(service.pageUrl(hotel, 'admin/audit'));
    await signInWith(page, auditor);
    await sees(page, 'Someone created the role Auditor');
    await sees(page, 'Ask an administrator for user:read and role:read.');
  });

  test('webhooks, a transition and the settings are managed, and a refusal gives its reason', async () => {
    let status = 500;
    const receiver = await startWebServer((_, response) => response.writeHead(status).end());
    try {
      const page = await consoleAt('webhooks');
      await press(page, 'New webhook');
      await dialog(page).getByLabel('Send all events').uncheck();
      await dialog(page).getByLabel('Search').fill('transition');
      await dialog(page).getByLabel('iam.permission_transition.started.v1').check();
      await submit(page, { 'Endpoint URL': receiver.url, Description: MARKUP });
      await inspect(page, 'webhook-new');
      await press(page, 'Create');
      await sees(page, /^whsec_/);
      await press(page, 'Done');

      await follow(page, 'Transitions');
      await press(page, 'Start a transition');
      await submit(
        page,
        { 'Old permission': 'reservation:cancel', 'New permission': 'booking:cancel' },
        'Start a transition',
      );
      await sees(page, 'Both permissions hold now.');
      await admin.query(
        '{ decide(input: { resource: "reservation", action: "cancel" }) { allowed } }',
      );
      await inspect(page, 'transitions');
      await press(page, 'Finish');
      await press(page, 'Finish');
      await sees(page, 'The transition is finished.');
      await press(page, 'Usage');
      await dialog(page)
        .getByRole('row', { name: /Finished Maria Berg/ })
        .waitFor();
      await inspect(page, 'transition-usage');
      await press(page, 'Close');

      await eventually(
        async () =>
          (await admin.query('{ webhooks { failures { attempts } } }')).webhooks[0].failures.length,
      );
      await follow(page, 'Webhooks');
      await sees(page, 'Failing');
      await inspect(page, 'webhooks');
      await follow(page, MARKUP);
      await sees(page, 'The server answered 500.');
      await inspect(page, 'webhook');
      await page.route('**/graphql', async (route) => {
        if (route.request().postData().includes('ReplayWebhook')) status = 204;
        await route.continue();
      });
      await press(page, 'Retry now');
      await sees(page, /^Delivered$/);
      for (const presses of [['Resend'], ['Replay', 'Replay']]) {
        const before = receiver.requests.length;
        for (const button of presses) await press(page, button);
        await eventually(() => receiver.requests.length > before);
      }
      await press(page, 'Delete');
      await press(page, 'Delete');
      await sees(page, 'There are no webhooks yet.');

      await admin.mutate('addSsoDomain', { domain: 'harbour.example' });
      await follow(page, 'Single sign-on');
      await press(page, 'Verify');
      await press(page, 'Verify');
      await sees(page, 'Ask an operator instead.');
      expect(await page.getByText('cannot be reached').count()).toBe(0);
      await press(page, 'Cancel');

      const sent = [];
      // As a service with one more sign-in method than these pages know would answer.
      await page.route('**/graphql', async (route) => {
        const { query, variables } = route.request().postDataJSON();
        if (variables?.input?.allowedMethods) sent.push(variables.input.allowedMethods);
        if (!query.includes('query Settings')) return route.continue();
        const json = await (await route.fetch()).json();
        json.data.tenantSettings.allowedMethods.push('badge');
        return route.fulfill({ json });
      });
      await goTo(page, service.pageUrl(hotel, 'admin/settings'));
      const card = (name: string) => page.getByRole('region', { name });
      await submit(page, { 'Session limit per user': '3' });
      await card('Sessions and devices').getByRole('button', { name: 'Save' }).click();
      await sees(page, 'Saved.');
      expect(
        (await admin.query('{ tenantSettings { maxSessionsPerUser } }')).tenantSettings,
      ).toEqual({ maxSessionsPerUser: 3 });
      await inspect(page, 'settings-limit');
      await page.getByLabel('Magic link').uncheck();
      await card('Signing in').getByRole('button', { name: 'Save' }).click();
      await eventually(() => sent.length);
      expect(sent[0].toSorted()).toEqual(['badge', 'oidc', 'passkey', 'password', 'saml']);
    } finally {
      receiver.stop();
    }
  });
});
