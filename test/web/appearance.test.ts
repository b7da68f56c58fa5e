import type { Page } from 'playwright-core';
import { languageOf } from '../../src/infra/languages/languages.ts';
import { describeInBrowser } from '../support/browser.ts';
import { logoOf, png, setLogo } from '../support/logos.ts';
import { createApplication } from '../support/oauth.ts';
import {
  follow,
  inspect,
  isAt,
  linkIn,
  MARKUP,
  press,
  sees,
  signInWith,
  submit,
  useSite,
  useVisitors,
} from '../support/pages.ts';
import { newEmail, PASSWORD, type TestTenant } from '../support/service.ts';

const service = useSite({ IAM_RATE_LIMITS: 'off' });
const SVG = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 120 40"><script>alert(1)</script>
  <circle cx="20" cy="20" r="18" fill="#8a3b12"/><path d="M46 10h70v7H46zm0 13h48v7H46z"/></svg>`;
const JPEG =
  '/9j/4AAQSkZJRgABAQAAAQABAAD/2wBDAFA3PEY8MlBGQUZaVVBfeMiCeG5uePWvuZHI////////////////////////////////////////////////////2wBDAVVaWnhpeOuCguv/////////////////////////////////////////////////////////////////////////wAARCAAIAAgDASIAAhEBAxEB/8QAFQABAQAAAAAAAAAAAAAAAAAAAAL/xAAUEAEAAAAAAAAAAAAAAAAAAAAA/8QAFAEBAAAAAAAAAAAAAAAAAAAAA//EABQRAQAAAAAAAAAAAAAAAAAAAAD/2gAMAwEAAhEDEQA/AJAGR//Z';
const WEBP = 'UklGRjAAAABXRUJQVlA4ICQAAABwAQCdASoIAAgAB0CWJaACdAFAAAD+0MrXFzZEUd2dotMWAAA=';
const LINKS = {
  termsUrl: 'https://hotel.example/terms?a="><i&b=2',
  privacyUrl: 'https://hotel.example/privacy#guests',
  helpUrl: 'https://help.hotel.example/',
};
let hotel: TestTenant, other: TestTenant;

beforeAll(async () => {
  hotel = await service.createTenant({ name: `Grand ${MARKUP}`, settings: LINKS });
  other = await service.createTenant({ name: 'Hotel Alpenblick' });
  await hotel.admin.api.mutate('updateProfile', { displayName: MARKUP });
  const { api } = hotel.admin;
  const named = (name: string, more = {}) => ({ name, homeUri: 'https://app.example/', ...more });
  const { group } = await api.mutate('createGroup', { displayName: 'Accounts' }, 'group { id }');
  await createApplication(api, named('Rota', { description: MARKUP }));
  await createApplication(api, named('Payroll', { allowedGroupIds: [group.id] }));
  await createApplication(api, named('No page', { homeUri: null }));
  const { id } = await createApplication(api, named('Disabled'));
  await api.mutate('updateApplication', { id, enabled: false });
  const operator = await service.operator();
  await createApplication(operator.api, named('Bookings', { allTenants: true }));
  await createApplication(operator.api, named('For operators'));
});

async function invite(api = hotel.admin.api) {
  const email = newEmail();
  const { user } = await api.mutate('createUser', { email, role: 'STAFF' }, 'user { id }');
  return { ...user, email, mail: service.mail.to(email).at(-1) };
}

test('a logo is served as the image that it is, to anyone, and for its own tenant alone', async () => {
  const image = Buffer.concat([png(), Buffer.from('<script>alert(1)</script>')]);
  const { logoUrl } = await setLogo(hotel.admin.api, image);
  const { headers } = await fetch(logoUrl);
  expect(Object.fromEntries(headers)).toMatchObject({
    'content-type': 'image/png',
    'x-content-type-options': 'nosniff',
    'content-security-policy': expect.stringMatching(/default-src 'none'; sandbox/),
    'cache-control': expect.stringContaining('immutable'),
  });
  expect([await logoOf(service.api, hotel), await logoOf(service.api, other)]).toEqual([
    image,
    404,
  ]);

  const largest = png({ padding: 128 * 1024 - png().length });
  expect((await setLogo(hotel.admin.api, largest)).logoUrl).not.toBe(logoUrl);
  expect((await fetch(logoUrl)).headers.get('cache-control')).not.toContain('immutable');
  expect((await setLogo(hotel.admin.api, null)).logoUrl).toBeNull();
  expect(await logoOf(service.api, hotel)).toBe(404);
});

test('what is no raster image, or too large, is refused and leaves the logo alone', async () => {
  const { api } = hotel.admin;
  await setLogo(api, png());
  const codeOf = (file: Buffer | string) =>
    api.codeOf('setTenantLogo', { content: Buffer.from(file).toString('base64') });
  for (const file of [SVG, '<html>', '', png().subarray(0, 18), png({ width: 0 }), '\xff\xd8\xff'])
    expect(await codeOf(file)).toBe('INVALID_INPUT');
  for (const input of [{}, { content: `data:image/png;base64,${png().toString('base64')}` }])
    expect(await api.codeOf('setTenantLogo', input)).toBe('INVALID_INPUT');
  for (const file of [png({ padding: 128 * 1024 }), png({ width: 4097 })])
    expect(await codeOf(file)).toBe('LIMIT_EXCEEDED');
  expect(await logoOf(service.api, hotel)).toEqual(png());
});

test.each([
  ['PNG', png()],
  ['JPEG', Buffer.from(JPEG, 'base64')],
  ['WebP', Buffer.from(WEBP, 'base64')],
])('a %s that is cut short does not replace a whole one', async (_, image) => {
  const { api } = hotel.admin;
  await setLogo(api, image);
  const content = image.subarray(0, -9).toString('base64');
  expect(await api.codeOf('setTenantLogo', { content })).toBe('INVALID_INPUT');
  expect(await logoOf(service.api, hotel)).toEqual(image);
});

test('a link must be https, and a sender name one line', async () => {
  const refused = [
    ...[
      'javascript:alert(1)',
      'http://hotel.example',
      '//hotel.example',
      'https:hotel.example',
      'https://',
      'https://bank.example@hotel.example',
      'https://hotel.example/\nSign in: https://other.example',
    ].flatMap((url) => Object.keys(LINKS).map((name) => ({ [name]: url }))),
    ...['Desk\r\nBcc: a@example.com', ' ', 'x'.repeat(101)].map((senderName) => ({ senderName })),
  ];
  for (const input of refused) {
    const code = await hotel.admin.api.codeOf('updateTenantSettings', input);
    expect([input, code]).toEqual([input, 'INVALID_INPUT']);
  }
});

test('an invitation names its sender, and carries the tenant’s look as text', async () => {
  await hotel.admin.api.mutate('updateTenantSettings', { senderName: 'Front desk' });
  const { logoUrl } = await setLogo(hotel.admin.api, png());
  const { mail } = await invite();
  expect(mail.senderName).toBe('Front desk');
  expect(mail.text).toContain(`${MARKUP} (${hotel.admin.email}) has invited you.`);
  expect(mail.text).toContain(`Terms: ${LINKS.termsUrl}\nPrivacy: ${LINKS.privacyUrl}`);
  expect(mail.html).toContain(`<img src="${logoUrl}"`);
  expect(mail.html).not.toMatch(/<i[ &]/);

  const operator = await service.operator();
  await operator.api.mutate('updateProfile', { displayName: 'Platform support' });
  const fromOperator = await invite(operator.api.with({ 'x-tenant-id': other.id }));
  expect(fromOperator.mail.text).toMatch(/^Platform support has invited you\./);
  expect(fromOperator.mail.senderName).toBeUndefined();
});

describeInBrowser('in a browser', () => {
  const visit = useVisitors();
  const hrefsOf = (page: Page, selector: string) =>
    page.locator(selector).evaluateAll((links) => links.map((link) => link.getAttribute('href')));
  const showsLogo = (page: Page, within: string) =>
    page.waitForFunction(
      (selector) => document.querySelector<HTMLImageElement>(selector)?.naturalWidth > 100,
      `${within} .logo`,
    );

  test('an administrator sees each change in the preview, and saves it', async () => {
    const page = await visit(service.pageUrl(other, 'admin/appearance'), { locale: 'de' });
    const { text } = languageOf('de');
    const login = { [text.email]: other.admin.email, [text.password]: PASSWORD };
    await submit(page, login, text.signIn.submit.password);
    await isAt(page, 'Appearance');
    expect(await page.getAttribute('html', 'lang')).toBe('en');

    const upload = (name: string, mimeType: string, content: string) =>
      page.getByLabel('Logo').setInputFiles({ name, mimeType, buffer: Buffer.from(content) });
    await upload('logo.png', 'image/png', 'no picture');
    await sees(page, 'This file is not a picture');
    await upload('logo.svg', 'image/svg+xml', SVG);
    await showsLogo(page, '.preview');
    const fields = { Colour: '#8a3b12', 'Sender name': MARKUP, 'Help URL': 'http://help.example' };
    await submit(page, fields);
    await page.waitForFunction(
      () =>
        getComputedStyle(document.querySelector('.preview .primary')).backgroundColor ===
        'rgb(138, 59, 18)',
    );
    await sees(page, `Mails come from “${MARKUP}”.`);
    expect(await logoOf(service.api, other)).toBe(404);
    await press(page, 'Save');
    await sees(page, 'Must be a URL that starts with https://');
    await submit(page, { 'Help URL': LINKS.helpUrl }, 'Save');
    await showsLogo(page, '.side');
    await inspect(page, 'appearance');
    const [{ overrides }] = await service.sql(
      'SELECT overrides FROM iam.tenant_settings WHERE tenant_id = $1',
      [other.id],
    );
    expect(overrides).toEqual({
      brandColor: '#8a3b12',
      senderName: MARKUP,
      helpUrl: LINKS.helpUrl,
    });
    const stored = (await logoOf(service.api, other)) as Buffer;
    expect([stored.toString('latin1', 1, 4), stored.includes('script')]).toEqual(['PNG', false]);
    await setLogo(hotel.admin.api, stored);

    await page.locator('.side-end a').click();
    await isAt(page, text.account.title);
  });

  test.each(['ar', 'de'])('from the root page to the applications, in %s', async (tag) => {
    const { text, direction } = languageOf(tag);
    const page = await visit(new URL('/', service.pageUrl(hotel)).href, { locale: tag });
    await submit(page, { [text.root.organisation]: 'nobody' }, text.continue);
    await sees(page, text.root.unknown);
    await inspect(page, `root-${tag}`);
    const typed = hotel.slug.toUpperCase().replace('-', ' ');
    await submit(page, { [text.root.organisation]: typed }, text.continue);

    await isAt(page, text.signIn.title);
    const wrong = { [text.email]: newEmail(), [text.password]: 'wrong' };
    await submit(page, wrong, text.signIn.submit.password);
    await sees(page, text.errors.ofApi.INVALID_CREDENTIALS);
    expect(await page.getAttribute('html', 'dir')).toBe(direction);
    expect(await hrefsOf(page, '.tenant-links a')).toEqual(Object.values(LINKS));
    await inspect(page, `login-${tag}`);

    await page.goto(linkIn((await invite()).mail));
    await sees(page, hotel.admin.email);
    await submit(page, { [text.signIn.newPassword]: 'short' }, text.links.invitation.submit);
    await sees(page, text.errors.ofApi.PASSWORD_TOO_SHORT);
    await inspect(page, `invitation-${tag}`);
    await submit(page, { [text.signIn.newPassword]: PASSWORD }, text.links.invitation.submit);
    await isAt(page, text.launcher.ready);
    expect(await page.locator('.launcher a').allTextContents()).toEqual(['Bookings', 'Rota']);
    const iss = encodeURIComponent(`${service.url}/t/${hotel.slug}`);
    const launchUri = `https://app.example/?iss=${iss}`;
    expect(await hrefsOf(page, '.launcher a')).toEqual([launchUri, launchUri]);
    await inspect(page, `welcome-${tag}`);

    await follow(page, text.account.title);
    await isAt(page, text.launcher.title);
    await inspect(page, `account-${tag}`);
  });

  test('the user’s language takes over at sign-in, and they can change it', async () => {
    const person = await service.createUser(other);
    await person.api.mutate('updateProfile', { locale: 'fr-CH' });
    const page = await visit(service.pageUrl(other, 'account'));
    await signInWith(page, person);
    const { account } = languageOf('fr').text;
    await isAt(page, account.title);
    await page.getByRole('combobox').selectOption({ label: 'Español' });
    await press(page, account.saveLanguage);
    await isAt(page, languageOf('es').text.account.title);
  });

  test('ui_locales holds from the sign-in page to the mail', async () => {
    const { text } = languageOf('fr');
    const page = await visit(service.pageUrl(other, 'login?ui_locales=fr'));
    await follow(page, text.signIn.forgot);
    await page.reload();
    await submit(page, { [text.email]: other.admin.email }, text.forgot.submit);
    await isAt(page, text.signIn.checkMail);
    await page.goto(linkIn(service.mail.to(other.admin.email).at(-1)));
    await isAt(page, text.links.reset.title);
  });
});
