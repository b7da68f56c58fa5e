import { makerFor } from '../support/access.ts';
import { describeInBrowser } from '../support/browser.ts';
import type { Json } from '../support/client.ts';
import { isAccepted, serviceToken } from '../support/oauth.ts';
import {
  follow,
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
import { claimsOf } from '../support/service.ts';

describeInBrowser('applications in the console', () => {
  const service = useSite({ IAM_RATE_LIMITS: 'off' });
  const visit = useVisitors();

  async function shownSecret(page: Json) {
    const secret = await page.locator('dialog[open] .copyable code').innerText();
    await press(page, 'Done');
    return secret;
  }
  const closed = (page: Json) => page.locator('dialog[open]').waitFor({ state: 'detached' });

  test('an administrator sets up an API, a service account, a directory’s token and a web application', async () => {
    const hotel = await service.createTenant();
    const make = makerFor(hotel.admin.api);
    await make.role(['scim:provision'], 'directory');
    const groupId = await make.group({ displayName: 'Reception' });
    const resource = 'https://rooms.example.com';
    const page = await visit(service.pageUrl(hotel, 'admin/apis'));
    await signInWith(page, hotel.admin);

    await press(page, 'New API');
    const Scopes = 'rooms:read See the rooms\nrooms:write';
    await submit(page, { Name: MARKUP, Resource: resource, Scopes }, 'Create');
    await closed(page);
    await sees(page, 'rooms:write');
    await inspect(page, 'apis');

    await follow(page, 'Applications');
    await press(page, 'New application');
    await page.getByLabel('Type').selectOption('SERVICE');
    await submit(page, { Name: MARKUP }, 'Create');
    const secret = await shownSecret(page);
    const [issuer, clientId] = await page.locator('.facts code').allInnerTexts();
    await press(page, 'Allow an API');
    await page.getByRole('radio').check();
    await submit(page, { Scopes: 'rooms:read' }, 'Save');
    await closed(page);
    await press(page, 'Give a role');
    await page.getByRole('radio', { name: 'directory' }).check();
    await page.locator('dialog[open] button.primary').click();
    await closed(page);
    await inspect(page, 'service-account');
    const client = { id: clientId, clientId, issuer, secret };
    expect(claimsOf(await serviceToken(service, hotel, client, { resource }))).toMatchObject({
      iss: issuer,
      scope: 'rooms:read',
      roles: ['directory'],
    });
    const token = await serviceToken(service, hotel, client);

    await follow(page, 'Directory sync');
    await press(page, 'New token');
    await page.getByLabel('Belongs to').selectOption(clientId);
    await press(page, 'Create');
    const directory = service.api.as(await shownSecret(page));
    expect((await directory.fetch('/scim/v2/Users')).status).toBe(200);

    await follow(page, 'Applications');
    await follow(page, MARKUP);
    await press(page, 'Disable');
    await press(page, 'Disable');
    await sees(page, 'This application is disabled');
    expect(await isAccepted(service, token)).toBe(false);
    expect((await directory.fetch('/scim/v2/Users')).status).toBe(401);

    await follow(page, 'Applications');
    await press(page, 'New application');
    await submit(page, { Name: 'Wiki', 'Redirect URIs': 'http://wiki.example.com/done' }, 'Create');
    await sees(page, /must be https/i);
    await submit(page, { 'Redirect URIs': 'https://wiki.example.com/done' }, 'Create');
    await shownSecret(page);
    await isAt(page, 'Wiki');
    await press(page, 'Choose groups and roles');
    await page.getByRole('checkbox', { name: 'Reception' }).check();
    await press(page, 'Save');
    await sees(page, 'Only the members of these groups');
    await submit(page, { 'Home page': 'https://wiki.example.com' });
    await Promise.all([page.waitForResponse(/graphql/), press(page, 'Save')]);
    await inspect(page, 'application');
    const { applications } = await hotel.admin.api.query(
      '{ applications(type: WEB) { nodes { homeUri redirectUris allowedGroupIds grantTypes } } }',
    );
    expect(applications.nodes).toEqual([
      {
        homeUri: 'https://wiki.example.com',
        redirectUris: ['https://wiki.example.com/done'],
        allowedGroupIds: [groupId],
        grantTypes: ['authorization_code', 'refresh_token'],
      },
    ]);
  });
});
