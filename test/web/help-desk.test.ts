import { addAuthenticator, describeInBrowser } from '../support/browser.ts';
import type { Json } from '../support/client.ts';
import {
  follow,
  inspect,
  isAt,
  linkIn,
  press,
  sees,
  signInWith,
  submit,
  useSite,
  useVisitors,
} from '../support/pages.ts';
import { eventually } from '../support/processes.ts';
import { newSamlProvider } from '../support/saml-provider.ts';
import { scimClient } from '../support/scim.ts';
import { newEmail } from '../support/service.ts';
import { ssoHotel } from '../support/sso.ts';

describeInBrowser('the help desk', () => {
  const service = useSite({ IAM_RATE_LIMITS: 'off' });
  const visit = useVisitors();
  const password = 'seven swans on a frozen pond';
  let hotel: Json;
  beforeAll(async () => {
    hotel = await ssoHotel(service);
  });

  async function consoleAt(path: string) {
    const page = await visit(service.pageUrl(hotel, `admin/${path}`));
    await signInWith(page, hotel.admin);
    return page;
  }
  async function issueCode(page: Json) {
    await page.getByRole('button', { name: 'Issue a set-up code' }).click();
    await page.getByRole('img', { name: /QR code/ }).waitFor();
    return /(\w{4}-){3}\w{4}/.exec(
      await page.getByText(/^([0-9A-Z]{4}-){3}[0-9A-Z]{4}$/).innerText(),
    )[0];
  }

  test('a person with no mailbox goes from creation to signing in with a passkey', async () => {
    const manager = await consoleAt('users');
    await press(manager, 'Add someone with no mailbox');
    await submit(manager, { Username: 'maria' }, 'Continue');
    const code = await issueCode(manager);
    await inspect(manager, 'set-up-code');

    const page = await visit();
    await addAuthenticator(page);
    await page.goto(`${service.pageUrl(hotel, 'set-up')}#${code}`);
    await press(page, 'Use a passkey instead');
    await inspect(page, 'set-up');
    await press(page, 'Continue');
    await sees(page, 'Add a passkey');
    expect(await page.getByRole('button', { name: /app/ }).count()).toBe(0);
    await press(page, 'Add a passkey');
    await press(page, 'I have saved them');
    await isAt(page, 'Your account');
    await press(page, 'Sign out');
    await isAt(page, 'Sign in');
    await press(page, 'Use a passkey');
    await isAt(page, 'Your account');
  });

  test('a manager rescues someone who lost both mailbox and password', async () => {
    const [user, email] = [await service.createUser(hotel, 'STAFF'), newEmail()];
    const manager = await consoleAt(`users/${user.id}/profile`);
    await press(manager, 'Change email or account type');
    await submit(manager, { 'Email address or username': email }, 'Save');
    await sees(manager, email);
    await manager.getByRole('link', { name: 'Security' }).click();
    const code = await issueCode(manager);

    const page = await visit(service.pageUrl(hotel, 'set-up'));
    await submit(page, { 'Set-up code': code, 'New password': password }, 'Continue');
    await isAt(page, 'Your account');
    await service.signIn({ tenant: hotel.slug, email, password });
    expect(await user.api.isSignedIn()).toBe(false);
  });

  test('many are invited and acted on, and the invitation’s page names its account', async () => {
    const emails = [newEmail(), newEmail()];
    const manager = await consoleAt('users');
    await press(manager, 'Invite many');
    await submit(manager, { 'Email addresses': emails.join('\n') }, 'Apply');
    await manager.getByRole('checkbox', { name: emails[0] }).check();
    await press(manager, 'Act on 1 selected');
    await manager.locator('dialog[open] select').selectOption('DISABLE');
    await press(manager, 'Apply');
    await manager.getByRole('row', { name: emails[0] }).getByText('Disabled').waitFor();

    const page = await visit(linkIn(service.mail.to(emails[1])[0]));
    const username = () => page.locator('[autocomplete=username]').inputValue();
    expect(await eventually(username)).toBe(emails[1]);
  });

  test('a SAML provider is chosen, a duplicate’s link is moved, and the directory is disconnected', async () => {
    const [saml, scim] = [await newSamlProvider(service), await scimClient(hotel.api)];
    const manager = await consoleAt('sso');
    await press(manager, 'Add a provider');
    await manager.locator('dialog').getByLabel('Provider').selectOption('SAML');
    await submit(manager, { Name: 'Head office' }, 'Continue');
    const refusesWeak = manager.getByLabel('Refuse SHA-1');
    expect(await refusesWeak.isChecked()).toBe(true);
    await refusesWeak.uncheck();
    const own = saml.settings().saml.metadataXml.replace(/<\?xml.*?\?>/, '');
    const [, issuer] = /entityID="(.+?)"/.exec(own);
    const both = `<EntitiesDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata">
      ${own.replace(issuer, 'urn:another')}${own}</EntitiesDescriptor>`;
    await manager.locator('[name=metadataXml]').fill(both);
    await submit(manager, { 'Which provider': issuer }, 'Save');
    await sees(manager, 'Saved.');
    const { ssoConnections } = await hotel.api.query(
      '{ ssoConnections { id saml { issuer refuseWeakAlgorithms } } }',
    );
    expect(ssoConnections).toMatchObject([{ saml: { issuer, refuseWeakAlgorithms: false } }]);

    const [connection, nameId] = [await hotel.connect(saml.settings()), hotel.newEmail()];
    await (await saml.signIn(connection, { nameId })).person();
    const { id } = await scim.post('/Users', { userName: 'e1', emails: [{ value: newEmail() }] });
    await scim.patch(`/Users/${id}`, { op: 'replace', path: 'userName', value: nameId });
    await follow(manager, 'Users');
    await sees(manager, 'Likely duplicates');
    await inspect(manager, 'duplicates');
    await press(manager, 'Move the link');
    await manager.getByRole('row', { name: nameId }).getByText('Waiting for them').waitFor();
    expect((await saml.signIn(connection, { nameId })).error).toBe('link_required');

    await follow(manager, 'Directory sync');
    await press(manager, 'Disconnect');
    await press(manager, 'Disconnect');
    await sees(manager, 'The directory is disconnected.');
    await hotel.api.mutate('updateUser', { id, displayName: 'Edited here' });
  });
});
