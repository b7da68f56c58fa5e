import { readableOn } from '../../src/base/color.ts';
import { requirePages } from '../support/page-files.ts';
import { useSharedService } from '../support/shared-service.ts';

const service = useSharedService();
const OWN = { 'sec-fetch-site': 'same-origin' };
const LOGIN = `mutation($input: LoginInput!) {
  login(input: $input) { tokens { accessToken refreshToken } error { code } }
}`;
let hotel, other;

beforeAll(async () => {
  hotel = await service.createTenant({
    settings: { refreshGraceSeconds: 0, brandColor: '#0B6B5D' },
  });
  other = await service.createTenant();
});

async function post(tenant, route, headers, body = {}) {
  const response = await service.api.fetch(`/t/${tenant.slug}/session/${route}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });
  const [setCookie] = response.headers.getSetCookie();
  return {
    status: response.status,
    setCookie,
    cookie: setCookie?.split(';')[0],
    body: await response.json(),
  };
}

const signIn = (tenant, { login }, headers = OWN) =>
  post(tenant, 'graphql', headers, { query: LOGIN, variables: { input: login } });

test('a page has a strict policy and its files, and there is none for an unknown tenant or path', async () => {
  const { headers } = await service.api.fetch(`/t/${hotel.slug}/admin/users`);
  const policy = headers.get('content-security-policy');
  expect(policy).toMatch(/default-src 'none'.*frame-ancestors 'none'/);
  expect(policy).not.toMatch(/unsafe|https?:|\*/);
  expect(headers.get('referrer-policy')).toBe('no-referrer');
  expect(await requirePages(service.api, hotel.slug)).toBeGreaterThan(1);

  const absent = [
    '/t/nobody/login',
    `/t/${hotel.slug}/nothing`,
    '/assets/manifest.json',
    '/assets/..%2F..%2Fpackage.js',
    '/dev/mails',
  ];
  for (const path of absent)
    expect([path, (await service.api.fetch(path)).status]).toEqual([path, 404]);
  const byId = await service.api.fetch(`/t/${hotel.id}/login?state=1`, { redirect: 'manual' });
  expect(byId.headers.get('location')).toBe(`/t/${hotel.slug}/login?state=1`);
});

test('the refresh token moves into a cookie, which rotates, and which a refusal leaves alone', async () => {
  const { body, cookie, setCookie } = await signIn(hotel, hotel.admin);
  expect(body.data.login.tokens).toEqual({ accessToken: expect.any(String) });
  expect(setCookie).toMatch(
    /^__Host-iam-[\w-]+=iamr_.*; Path=\/; HttpOnly; Secure; SameSite=Strict$/,
  );

  const refreshed = await post(hotel, 'refresh', { ...OWN, cookie });
  expect(Object.keys(refreshed.body.tokens)).toEqual(['accessToken', 'expiresIn']);
  expect(await service.api.as(refreshed.body.tokens.accessToken).isSignedIn()).toBe(true);
  expect(await service.api.with({ cookie: refreshed.cookie }).isSignedIn()).toBe(false);
  expect(await post(hotel, 'refresh', { ...OWN, cookie })).toEqual({
    status: 200,
    body: { tokens: null },
  });
});

test('only the pages’ own origin reaches the cookie, and only for the cookie’s own tenant', async () => {
  const { cookie } = await signIn(hotel, hotel.admin, { origin: 'https://iam.example.com' });
  const strangers = [
    {},
    { origin: 'https://app.example.com' },
    { 'sec-fetch-site': 'same-site' },
    { 'sec-fetch-site': 'cross-site' },
  ];
  for (const headers of strangers) {
    for (const route of ['graphql', 'refresh', 'code', 'forget']) {
      expect(await post(hotel, route, { ...headers, cookie })).toMatchObject({
        status: 403,
        setCookie: undefined,
      });
    }
  }

  const misplaced = await signIn(other, hotel.admin);
  expect(misplaced).toMatchObject({
    setCookie: undefined,
    body: { data: { login: { tokens: null } } },
  });
  const renamed = cookie.replace(hotel.slug, other.slug);
  expect((await post(other, 'refresh', { ...OWN, cookie: renamed })).body).toEqual({
    tokens: null,
  });
  expect((await post(hotel, 'refresh', { ...OWN, cookie })).body.tokens).not.toBeNull();
});

test('the tenant’s colour is public, is checked, and is in its mails', async () => {
  const { signInOptions } = await service.api.query(
    `{ signInOptions(tenant: "${hotel.slug}") { brandColor } }`,
  );
  expect(signInOptions.brandColor).toBe('#0b6b5d');
  expect(
    await hotel.admin.api.codeOf('updateTenantSettings', { brandColor: 'red;background:url(x)' }),
  ).toBe('INVALID_INPUT');
  await hotel.admin.api.mutate('inviteUser', { email: 'new@example.com' });
  expect(service.mail.to('new@example.com')[0].html).toContain('background:#0b6b5d');
  expect([readableOn('#ffffff', '#ffffff'), readableOn('#000000', '#000000')]).toEqual([
    '#666666',
    '#858585',
  ]);
});
