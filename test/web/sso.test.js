import { describeInBrowser } from '../support/browser.ts';
import { mailAbout } from '../support/factors.ts';
import { startOidcStandIn } from '../support/oidc-stand-in.ts';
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

describeInBrowser('single sign-on in the pages', () => {
  const service = useSite();
  const visit = useVisitors();
  let hotel, provider, claims;

  beforeAll(async () => {
    hotel = await service.createTenant({ name: 'Harbour House' });
    provider = await startOidcStandIn();
    const usual = provider.answer;
    provider.answer = async (request, response) => {
      if (!request.url.startsWith('/authorize')) return usual(request, response);
      const location = await provider.answerTo({ location: provider.url + request.url }, claims);
      response.writeHead(302, { location }).end();
    };
  });
  afterAll(() => provider.stop());

  test('a manager connects a provider, tests it and turns it on, and a newcomer signs in', async () => {
    const page = await visit(service.pageUrl(hotel, 'admin/sso'));
    await signInWith(page, hotel.admin);
    await press(page, 'Add a domain');
    await submit(page, { Domain: 'harbour.example' }, 'Add');
    await sees(page, 'Not verified');
    await inspect(page, 'sso');
    const operator = (await service.operator()).api.with({ 'x-tenant-id': hotel.id });
    await operator.mutate('verifySsoDomain', { domain: 'harbour.example', vouch: true });

    await press(page, 'Add a provider');
    await page.locator('dialog').getByLabel('Provider').selectOption('OIDC');
    await submit(page, { Name: MARKUP }, 'Continue');
    await isAt(page, MARKUP);
    await submit(
      page,
      { 'Issuer URL': provider.url, 'Client ID': 'iam', 'Client secret': provider.secret },
      'Save',
    );
    await sees(page, 'Saved.');
    claims = { sub: 'mina', email: 'mina@harbour.example', email_verified: true, name: MARKUP };
    await press(page, 'Run the test');
    const opened = page.context().waitForEvent('page');
    await follow(page, 'Open the trial sign-in');
    const trial = await opened;
    await isAt(trial, 'The test passed');
    await sees(trial, 'An account would be made for “mina@harbour.example”.');
    await inspect(trial, 'sso-trial');
    await trial.goto(`${trial.url().replace(/\/\w+\?.*/, '')}/start?test=spent&ui_locales=ar`);
    await trial.locator('html[lang=ar][dir=rtl] h1').waitFor();
    await inspect(trial, 'sso-stopped');
    await trial.close();
    await sees(page, 'The test passed.');
    await page.getByText('What the provider sent').click();
    await inspect(page, 'sso-connection');
    await press(page, 'Turn on');
    await sees(page, 'People can sign in with it now.');

    await follow(page, 'Single sign-on');
    await press(page, 'Add a provider');
    await page.locator('dialog').getByLabel('Provider').selectOption('OKTA_SAML');
    await submit(page, { Name: 'Head office' }, 'Continue');
    await sees(page, 'Audience URI');
    await page.getByLabel('Show the steps for').selectOption('ENTRA');
    await sees(page, 'App Federation Metadata Url');
    await inspect(page, 'sso-saml');

    await follow(page, 'Single sign-on');
    await press(page, 'Add a provider');
    await submit(page, { Name: 'Entra' }, 'Continue');
    await sees(page, 'App registrations');
    await inspect(page, 'sso-entra');

    const theirs = await visit(service.pageUrl(hotel, 'login'));
    await press(theirs, `Continue with ${MARKUP}`);
    await isAt(theirs, 'Your account');
    await sees(theirs, 'mina@harbour.example');
  });

  test('an account outside the domains is linked by a mailed code, or from its own page', async () => {
    const person = await service.createUser(hotel);
    claims = { sub: 'outsider', email: person.email, email_verified: true };
    const page = await visit(service.pageUrl(hotel, 'login'));
    await press(page, `Continue with ${MARKUP}`);
    await press(page, 'Mail me a code');
    const { text } = await mailAbout(service, person, /^Confirm single/);
    await page.getByLabel('Code from the mail').waitFor();
    await inspect(page, 'sso-link');
    await submit(page, { 'Code from the mail': /^\d[\d -]+$/m.exec(text)[0] }, 'Link the accounts');
    await press(page, 'Unlink');
    await press(page, 'Unlink');

    await sees(page, 'The link is removed.');

    claims = { sub: 'under another name', email: 'someone@example.org' };
    await press(page, `Link ${MARKUP}`);
    await sees(page, `someone@example.org will sign you in here as ${person.email}`);
    await press(page, 'Link the accounts');
    await sees(page, 'The accounts are linked.');
    const { ssoLinks } = await hotel.admin.api.query(
      `{ ssoLinks(userId: "${person.id}") { subject } }`,
    );
    expect(ssoLinks).toEqual([{ subject: 'under another name' }]);

    await page.goto(service.pageUrl(hotel, 'sso?code=planted&state=planted'));
    await sees(page, 'This sign-in did not begin in this tab.');
  });
});
