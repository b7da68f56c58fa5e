import { decodeJwt } from 'jose';
import { makerFor, may } from '../support/access.ts';
import { pkce, queryOf, UserAgent } from '../support/authorization.ts';
import type { Json } from '../support/client.ts';
import { unique } from '../support/databases.ts';
import { enrollTotp } from '../support/factors.ts';
import { createApi, createApplication, postAs, REDIRECT_URI } from '../support/oauth.ts';
import { eventually } from '../support/processes.ts';
import { scimClient } from '../support/scim.ts';
import { atOnce, newEmail } from '../support/service.ts';
import { useSharedService } from '../support/shared-service.ts';
import { ssoHotel } from '../support/sso.ts';
import { startWebServer } from '../support/web-server.ts';

const service = useSharedService({ rateLimits: false });
const BYE = 'https://app.example.com/bye';
let hotel, admin, make, web, spa, rooms, receiver, shared: UserAgent;

const register = (input: Json = {}) => createApplication(admin, input);
const post = (client, endpoint: string, form) => postAs(service, hotel, client, endpoint, form);
const refresh = (client, { refresh_token }, form = {}) =>
  post(client, 'token', { grant_type: 'refresh_token', refresh_token, ...form });
const errorOf = async (answer) => (await answer).body.error;
const setting = (settings: Json) => admin.mutate('updateTenantSettings', settings);
const claimsIn = (token: string): Json => decodeJwt(token);

async function userinfo({ access_token }, tenant = hotel) {
  const response = await service.api.as(access_token).fetch(`/t/${tenant.slug}/oauth/userinfo`);
  return {
    status: response.status,
    headers: response.headers,
    body: (await response.json()) as Json,
  };
}
const works = async (tokens) => (await userinfo(tokens)).status === 200;

/** An active user with no password, and a browser in which they are signed in. */
async function newcomer(input: Json = {}) {
  const { email = newEmail() } = input;
  const id = await make.invitee({ ...input, email });
  await service.sql(`UPDATE iam.users SET status = 'active' WHERE id = $1`, [id]);
  return { id, email, browser: await new UserAgent(service, hotel).signIn({ email }) };
}

async function selfRegistered(input: Json = {}) {
  const client = await register(input);
  await service.sql(`UPDATE iam.iam_applications SET registration = 'DYNAMIC' WHERE id = $1`, [
    client.id,
  ]);
  return client;
}

const age = (sessionId: string, interval: string) =>
  service.sql(
    `UPDATE iam.sessions SET authenticated_at = authenticated_at - $2::interval,
       issued_at = issued_at - $2::interval, rotated_at = rotated_at - $2::interval WHERE id = $1`,
    [sessionId, interval],
  );

/** The claims of the logout tokens that have arrived for a user. */
const logoutsOf = (userId: string) =>
  receiver.requests
    .map(({ body }) => claimsIn(new URLSearchParams(body).get('logout_token')))
    .filter(({ sub }) => sub === userId);
const told = async (userId: string, count: number) => {
  await eventually(() => logoutsOf(userId).length >= count);
  return logoutsOf(userId);
};

beforeAll(async () => {
  [hotel, receiver] = await Promise.all([ssoHotel(service), startWebServer()]);
  ({ api: admin, make } = hotel);
  await setting({ allowClientRegistration: true });
  rooms = await createApi(admin);
  const common = { backchannelLogoutUri: receiver.url, postLogoutRedirectUris: [BYE] };
  web = await register({ ...common, allowedApis: [{ resource: rooms.resource }] });
  spa = await register({ ...common, type: 'SPA' });
  shared = await new UserAgent(service, hotel).signIn(hotel.admin);
});
afterAll(() => receiver.stop());

describe('the authorization request', () => {
  test('leads through the sign-in page and back, with no PKCE, nonce or state from a confidential client', async () => {
    const { id, email } = await newcomer();
    const browser = new UserAgent(service, hotel);
    const hints = { login_hint: email, ui_locales: 'de' };
    const first = await browser.authorize(web, { ...hints, scope: 'openid address', unknown: '1' });
    expect(first).toMatchObject({ status: 303, page: 'login', query: hints });
    expect((await browser.resume(first.query.authorization)).page).toBe('login');

    await browser.signIn({ email });
    const { query } = await browser.resume(first.query.authorization);
    expect(query).toEqual({ code: expect.any(String), iss: web.issuer });
    const { body, headers } = await browser.exchange(web, query.code);
    expect(headers.get('cache-control')).toBe('no-store');
    expect(body).toMatchObject({ token_type: 'Bearer', scope: 'openid' });
    expect(body.refresh_token).toBeUndefined();
    expect(claimsIn(body.id_token)).toMatchObject({
      sub: id,
      aud: web.clientId,
      sid: browser.sessionId,
    });
    expect(claimsIn(body.id_token)).not.toHaveProperty('email');
  });

  test.each([
    { client_id: undefined },
    { client_id: 'nobody' },
    { redirect_uri: 'https://elsewhere.example/' },
    { redirect_uri: `${REDIRECT_URI}/` },
    { redirect_uri: `${REDIRECT_URI}?next=1` },
    { redirect_uri: [REDIRECT_URI, REDIRECT_URI] },
    { redirect_uri: '"><script>', response_type: 'token' },
  ])('with %j gets an error page, and no redirect', async (query) => {
    const { status, location, text } = await shared.authorize(web, query);
    expect([status, location]).toEqual([400, null]);
    expect(text).toContain('This request cannot be completed');
    expect(text).not.toContain('<script');
  });

  test.each([
    ['invalid_request', { response_type: undefined }],
    ['unsupported_response_type', { response_type: 'token' }],
    ['unsupported_response_type', { response_type: 'code id_token' }],
    ['unsupported_response_mode', { response_mode: 'fragment' }],
    ['request_not_supported', { request: 'a.b.c' }],
    ['request_uri_not_supported', { request_uri: 'urn:x' }],
    ['invalid_request', { prompt: 'none login' }],
    ['invalid_request', { prompt: 'often' }],
    ['invalid_request', { max_age: '-1' }],
    ['invalid_request', { scope: ['openid', 'email'] }],
    ['invalid_request', { nonce: 'n'.repeat(6000) }],
    ['invalid_request', { id_token_hint: 'a.b.c' }],
    ['invalid_request', { ...pkce().challenge, code_challenge_method: 'plain' }],
    ['invalid_request', { ...pkce().challenge, code_challenge_method: undefined }],
    ['invalid_request', { ...pkce().challenge, code_challenge: 'short' }],
    ['invalid_scope', { scope: undefined }],
    ['invalid_scope', { scope: 'openid user:read' }],
    ['invalid_scope', { scope: 'openid *:*' }],
    ['invalid_target', { resource: 'https://unknown.example' }],
    ['invalid_target', { resource: 'rooms' }],
  ])('gets %s at its redirect URI (case %#)', async (error, query) => {
    const answer = await shared.authorize(web, { state: 'a b&c', ...query });
    expect(answer.location.startsWith(`${REDIRECT_URI}?`)).toBe(true);
    expect(answer.query).toMatchObject({ error, state: 'a b&c', iss: web.issuer });
    expect(answer.query.code).toBeUndefined();
  });

  test('of a public client needs PKCE, and a desktop app may return on any port or by its own scheme', async () => {
    expect((await shared.authorize(spa)).query.error).toBe('invalid_request');
    const redirectUris = ['http://127.0.0.1/done?a=b%20c', 'cursor://editor/callback'];
    const desktop = await register({ type: 'NATIVE', redirectUris });
    for (const redirect_uri of ['http://127.0.0.1:49152/done?a=b%20c', redirectUris[1]])
      expect(await works(await shared.tokensFor(desktop, { redirect_uri }))).toBe(true);
    const elsewhere = { ...pkce().challenge, redirect_uri: 'http://localhost:49152/done?a=b%20c' };
    expect((await shared.authorize(desktop, elsewhere)).status).toBe(400);
  });

  test('can be posted, and answered by form_post, in which the state stays text', async () => {
    const form = { client_id: web.clientId, response_type: 'code', scope: 'openid' };
    const body = queryOf({ ...form, response_mode: 'form_post', state: '"><i>' });
    const { status, text } = await shared.visit('oauth/authorize', {}, { method: 'POST', body });
    expect(status).toBe(200);
    expect(text).toContain(`action="${REDIRECT_URI}"`);
    expect(text).toContain('name="state" value="&quot;&gt;&lt;i&gt;"');
    const [, code] = /name="code" value="(.+?)"/.exec(text);
    expect((await shared.exchange(web, code, { redirect_uri: undefined })).status).toBe(200);
  });

  test('with prompt=none never shows a form', async () => {
    const { browser } = await newcomer();
    const silently = async (agent: UserAgent, query = {}) =>
      (await agent.authorize(web, { prompt: 'none', ...query })).query;
    expect((await silently(new UserAgent(service, hotel))).error).toBe('login_required');
    await age(browser.sessionId, '1 hour');
    expect((await silently(browser, { max_age: '600' })).error).toBe('login_required');
    expect(await silently(browser, { max_age: '7200' })).toHaveProperty('code');
    const { id_token: id_token_hint } = await shared.tokensFor(web);
    expect((await silently(browser, { id_token_hint })).error).toBe('login_required');
    expect(await silently(shared, { id_token_hint })).toHaveProperty('code');
  });

  test.each([{ prompt: 'login' }, { max_age: '0' }, { max_age: '600' }])(
    'with %j takes one new sign-in, and other applications stay signed in until the next sign-out',
    async (query) => {
      const { email, browser } = await newcomer();
      const other = await browser.tokensFor(spa);
      await age(browser.sessionId, '1 hour');
      const { authorization, prompt } = (await browser.authorize(web, query)).query;
      expect(prompt).toBe('login');
      expect((await browser.resume(authorization)).page).toBe('login');

      await browser.signIn({ email });
      const { body } = await browser.exchange(
        web,
        (await browser.resume(authorization)).query.code,
      );
      expect(claimsIn(body.id_token).auth_time).toBeGreaterThan(Date.now() / 1000 - 600);
      expect(await works(other)).toBe(true);
      if (query.max_age !== '600') expect((await browser.resume(authorization)).page).toBe('login');
      await browser.api.mutate('logout');
      expect([await works(other), await works(body)]).toEqual([false, false]);
    },
  );

  test('fails, and does not loop, if the new sign-in reports an old authentication', async () => {
    const { email, browser } = await newcomer();
    const { authorization } = (await browser.authorize(web, { prompt: 'login' })).query;
    await browser.signIn({ email });
    await service.sql(
      `UPDATE iam.sessions SET amr = '{oidc}', authenticated_at = now() - interval '1 hour' WHERE id = $1`,
      [browser.sessionId],
    );
    expect((await browser.resume(authorization)).query.error).toBe('login_required');
  });

  test('needs a new sign-in once the rules ask for more than the session has shown', async () => {
    const { id, browser } = await newcomer({ email: hotel.newEmail() });
    const next = async () => (await browser.authorize(web)).page;
    for (const flag of ['must_change_password', 'must_enroll_factor']) {
      await service.sql(`UPDATE iam.users SET ${flag} = true WHERE id = $1`, [id]);
      expect([flag, await next()]).toEqual([flag, 'login']);
      await service.sql(`UPDATE iam.users SET ${flag} = false WHERE id = $1`, [id]);
    }
    await service.sql(`INSERT INTO iam.sso_policies VALUES ($1, 'STAFF')`, [hotel.id]);
    const underSso = await next();
    await service.sql('DELETE FROM iam.sso_policies WHERE tenant_id = $1', [hotel.id]);
    expect([underSso, await next()]).toEqual(['login', 'callback']);
    await enrollTotp(browser);
    expect(await next()).toBe('callback');
  });

  test('cannot be altered on its way through the pages, or taken to another tenant', async () => {
    const { authorization } = (await shared.authorize(web, { prompt: 'login' })).query;
    const [body, digest] = authorization.split('.');
    const earlier = { ...JSON.parse(Buffer.from(body, 'base64url').toString()), startedAt: 0 };
    const altered = `${Buffer.from(JSON.stringify(earlier)).toString('base64url')}.${digest}`;
    expect((await shared.resume(altered)).status).toBe(400);
    const abroad = new UserAgent(service, { slug: 'platform' });
    expect((await abroad.resume(authorization)).status).toBe(400);
  });

  test('takes no cookie that was rotated long ago, or that holds an application’s token', async () => {
    const { browser } = await newcomer();
    const { refresh_token } = await browser.tokensFor(web);
    const stolen = Object.assign(new UserAgent(service, hotel), { cookie: browser.cookie });
    await browser.post('refresh');
    await age(browser.sessionId, '5 minutes');
    expect((await stolen.authorize(web)).page).toBe('login');
    stolen.cookie = stolen.cookie.replace(/=.*/, `=${refresh_token}`);
    expect((await stolen.authorize(web)).page).toBe('login');
    expect(await stolen.post('refresh')).toEqual({ tokens: null });
  });

  test('is refused to a user outside the application’s groups, whose tokens stop when they leave', async () => {
    const { id, browser } = await newcomer();
    const groupId = await make.group();
    const limited = await register({ allowedGroupIds: [groupId] });
    expect((await browser.authorize(limited)).query.error).toBe('access_denied');
    await admin.mutate('addGroupMembers', { groupId, userIds: [id] });
    const tokens = await browser.tokensFor(limited);
    await admin.mutate('removeGroupMembers', { groupId, userIds: [id] });
    expect([await works(tokens), await errorOf(refresh(limited, tokens))]).toEqual([
      false,
      'invalid_grant',
    ]);
  });
});

describe('a code', () => {
  async function newCode() {
    const { verifier, challenge } = pkce();
    const { code } = (await shared.authorize(web, { ...challenge, nonce: 'n-1' })).query;
    const exchange = (form = {}, client = web) =>
      shared.exchange(client, code, { code_verifier: verifier, ...form });
    return { code, verifier, exchange };
  }

  test('is spoilt by no wrong attempt, works once, and its reuse ends what it gave', async () => {
    const { code, verifier: codeVerifier, exchange } = await newCode();
    const refusals = [
      exchange({}, spa),
      exchange({ redirect_uri: `${REDIRECT_URI}/` }),
      exchange({ code_verifier: pkce().verifier }),
      exchange({ code_verifier: undefined }),
    ];
    expect(await Promise.all(refusals.map(errorOf))).toEqual(Array(4).fill('invalid_grant'));
    expect(await errorOf(exchange({ grant_type: 'password' }))).toBe('unsupported_grant_type');
    expect(await errorOf(exchange({}, { ...web, secret: null }))).toBe('invalid_client');
    expect(await errorOf(exchange({ resource: rooms.resource }))).toBe('invalid_target');
    expect(await service.api.codeOf('exchangeSignInCode', { code, codeVerifier })).toBe(
      'INVALID_TOKEN',
    );

    const { body } = await exchange();
    expect(claimsIn(body.id_token).nonce).toBe('n-1');
    expect(await works(body)).toBe(true);
    expect(await errorOf(exchange())).toBe('invalid_grant');
    expect([await works(body), await errorOf(refresh(web, body))]).toEqual([
      false,
      'invalid_grant',
    ]);
  });

  test('gives tokens to one of many exchanges at once, and those tokens are ended', async () => {
    const { exchange } = await newCode();
    const answers = await atOnce(12, () => exchange());
    const [winner, ...others] = answers.toSorted((a, b) => a.status - b.status);
    expect(winner.status).toBe(200);
    expect(others.map(({ body }) => body.error)).toEqual(Array(11).fill('invalid_grant'));
    expect(await works(winner.body)).toBe(false);
  });

  test('leaves no session behind when its exchange races a sign-out', async () => {
    const { id, browser } = await newcomer();
    const codes = await atOnce(6, async () => (await browser.authorize(web)).query.code);
    const exchanges = codes.map((code) => browser.exchange(web, code));
    await Promise.race(exchanges);
    await Promise.all([browser.api.mutate('logout'), ...exchanges]);
    const open = 'SELECT id FROM iam.sessions WHERE user_id = $1 AND revoked_at IS NULL';
    expect(await service.sql(open, [id])).toEqual([]);
  });

  test('expires, and refuses a verifier if it has no challenge', async () => {
    const { code } = (await shared.authorize(web)).query;
    const downgraded = shared.exchange(web, code, { code_verifier: pkce().verifier });
    expect(await errorOf(downgraded)).toBe('invalid_grant');
    await service.sql(
      `UPDATE iam.iam_authorization_codes SET expires_at = expires_at - interval '61 seconds'`,
    );
    expect(await errorOf(shared.exchange(web, code))).toBe('invalid_grant');
  });
});

describe('a refresh token', () => {
  test('rotates, has a grace, and ends its own session alone when it is reused', async () => {
    const first = await shared.tokensFor(web);
    const { body: second } = await refresh(web, first);
    expect(second.refresh_token).not.toBe(first.refresh_token);
    expect(claimsIn(second.id_token).auth_time).toBe(claimsIn(first.id_token).auth_time);
    expect((await refresh(web, first)).body.refresh_token).toBe(second.refresh_token);
    const { body: third } = await refresh(web, second);
    expect(await errorOf(refresh(web, first))).toBe('invalid_grant');
    expect([await works(third), await shared.api.isSignedIn()]).toEqual([false, true]);
  });

  test('is bound to its client, and is no token of refreshSession, nor the other way round', async () => {
    const tokens = await shared.tokensFor(web);
    const { refresh_token: own } = tokens;
    expect(await errorOf(refresh(spa, tokens))).toBe('invalid_grant');
    for (const refreshToken of [own, own.replace(/^[a-z]+/, 'iamr')])
      expect(await service.api.codeOf('refreshSession', { refreshToken })).toBe('INVALID_TOKEN');
    const ofPerson = { refresh_token: hotel.admin.tokens.refreshToken };
    expect(await errorOf(refresh(web, ofPerson))).toBe('invalid_grant');
    expect((await refresh(web, tokens)).status).toBe(200);
  });

  test('can narrow its scopes but not widen them, and loses what the client loses', async () => {
    const client = await register();
    const tokens = await shared.tokensFor(client, { scope: 'openid email groups offline_access' });
    expect(await errorOf(refresh(client, tokens, { scope: 'openid roles' }))).toBe('invalid_scope');
    const { body: narrow } = await refresh(client, tokens, { scope: 'openid' });
    expect((await userinfo(narrow)).body).not.toHaveProperty('email');
    const allowedScopes = ['openid', 'email', 'offline_access'];
    await admin.mutate('updateApplication', { id: client.id, allowedScopes });
    const { body: last } = await refresh(client, narrow);
    expect(last.scope).toBe('openid email offline_access');

    for (const enabled of [false, true])
      await admin.mutate('updateApplication', { id: client.id, enabled });
    expect([await works(last), await errorOf(refresh(client, last))]).toEqual([
      false,
      'invalid_grant',
    ]);
    expect(await works(await shared.tokensFor(client))).toBe(true);
  });

  test('or an access token can be revoked, by its own client alone', async () => {
    for (const kind of ['refresh_token', 'access_token']) {
      const tokens = await shared.tokensFor(web);
      const token = tokens[kind];
      expect((await post(spa, 'revoke', { token })).status).toBe(400);
      expect(await works(tokens)).toBe(true);
      for (const again of [token, token, 'unknown'])
        expect((await post(web, 'revoke', { token: again, token_type_hint: 'x' })).status).toBe(
          200,
        );
      expect([await works(tokens), await errorOf(refresh(web, tokens))]).toEqual([
        false,
        'invalid_grant',
      ]);
    }
  });
});

describe('introspection', () => {
  const ask = async (client, token: string, tenant = hotel) =>
    (await postAs(service, tenant, client, 'introspect', { token })).body;
  const inactive = { active: false };

  test('tells a confidential client of its own tokens, for as long as they work', async () => {
    const scope = 'openid rooms:read offline_access';
    const tokens = await shared.tokensFor(web, { scope });
    const facts = { active: true, sub: hotel.admin.id, client_id: web.clientId, scope };
    expect(await ask(web, tokens.access_token)).toMatchObject({ ...facts, aud: rooms.resource });
    expect(await ask(web, tokens.refresh_token)).toMatchObject(facts);
    expect(await ask(await register(), tokens.access_token)).toEqual(inactive);
    expect((await ask(spa, tokens.access_token)).error).toBe('invalid_client');

    await refresh(web, tokens);
    expect(await ask(web, tokens.refresh_token)).toEqual(inactive);
    await post(web, 'revoke', { token: tokens.access_token });
    for (const token of [tokens.access_token, tokens.id_token, shared.accessToken, 'x'])
      expect(await ask(web, token)).toEqual(inactive);
  });

  test('tells a service with the permission of all access tokens, and an operator’s in any tenant', async () => {
    const tokens = await shared.tokensFor(web);
    const api = await register({ type: 'SERVICE' });
    const { access_token: own } = (await post(api, 'token', { grant_type: 'client_credentials' }))
      .body;
    expect(await ask(api, own)).toMatchObject({ active: true, sub: api.id });
    expect(await errorOf(post(api, 'revoke', { token: own }))).toBe('unsupported_token_type');
    expect(await ask(api, tokens.access_token)).toEqual(inactive);
    await make.grant(api.id, ['token:introspect']);
    expect((await ask(api, tokens.access_token)).active).toBe(true);
    expect(await ask(api, tokens.refresh_token)).toEqual(inactive);

    const operator = (await service.operator()).api;
    const platform = { slug: 'platform' };
    const everywhere = await createApplication(operator, { type: 'SERVICE', allTenants: true });
    for (const tenant of [hotel, platform])
      expect(await ask(everywhere, tokens.access_token, tenant)).toMatchObject({ tid: hotel.id });
    const local = await createApplication(operator, { type: 'SERVICE' });
    await makerFor(operator).grant(local.id, ['token:introspect']);
    expect(await ask(local, tokens.access_token, platform)).toEqual(inactive);
    await operator.mutate('deleteApplication', { id: everywhere.id });
  });
});

describe('claims', () => {
  const scope = 'openid profile email groups roles';
  async function claimsOf(browser: UserAgent, asked = scope) {
    const tokens = await browser.tokensFor(web, { scope: asked });
    const { body } = await userinfo(tokens);
    expect(claimsIn(tokens.id_token)).toMatchObject(body);
    return body;
  }

  test('follow the scopes, alike in the ID token and at userinfo', async () => {
    const { id, email, browser } = await newcomer({ displayName: 'Zoë Lund' });
    const groupId = await make.group({ displayName: 'Night Shift' });
    await admin.mutate('addGroupMembers', { groupId, userIds: [id] });
    await make.grant(id, [], await make.workspace());
    expect(await claimsOf(browser)).toMatchObject({
      ...{ sub: id, name: 'Zoë Lund', preferred_username: email, email, email_verified: true },
      ...{ groups: ['night-shift'], roles: ['staff'] },
    });
    expect(JSON.stringify(await claimsOf(browser, 'openid profile'))).not.toMatch(/@|night|staff/);
  });

  test('tell the truth about the address, and give no stand-in', async () => {
    const { id, email, browser } = await newcomer();
    const scim = await scimClient(admin);
    const address = async () => {
      const claims = await claimsOf(browser);
      return [claims.email, claims.email_verified];
    };
    // The browser's session is moved to each user, since a magic link would prove their address.
    const actAs = async (userId: string) => {
      await service.sql('UPDATE iam.sessions SET user_id = $1 WHERE id = $2', [
        userId,
        browser.sessionId,
      ]);
      await service.sql(`UPDATE iam.users SET status = 'active' WHERE id = $1`, [userId]);
    };
    expect([id, await address()]).toEqual([id, [email, true]]);
    const [inside, outside, typed] = [hotel.newEmail(), newEmail(), hotel.newEmail()];
    await actAs((await scim.post('/Users', { userName: inside })).id);
    expect(await address()).toEqual([inside, true]);
    await actAs((await scim.post('/Users', { userName: outside })).id);
    expect(await address()).toEqual([outside, false]);
    await actAs(await make.invitee({ email: typed }));
    expect(await address()).toEqual([typed, false]);
    await actAs((await scim.post('/Users', { userName: unique('e') })).id);
    expect(await address()).toEqual([undefined, undefined]);
    expect(JSON.stringify(await claimsOf(browser))).not.toContain('.invalid');
  });

  test('need a token with openid, of this tenant and of an application', async () => {
    const tokens = await shared.tokensFor(web);
    const plain = await shared.tokensFor(web, { scope: 'email' });
    expect((await userinfo(plain)).status).toBe(403);
    expect((await userinfo(tokens, { slug: 'platform' })).status).toBe(401);
    for (const access_token of [tokens.id_token, tokens.refresh_token, shared.accessToken]) {
      const { status, headers } = await userinfo({ access_token });
      expect([status, headers.get('www-authenticate')]).toEqual([
        401,
        expect.stringContaining('error="invalid_token"'),
      ]);
    }
    expect(
      (await shared.visit('oauth/userinfo', { access_token: tokens.access_token })).status,
    ).toBe(401);
    const body = queryOf({ access_token: tokens.access_token });
    expect((await shared.visit('oauth/userinfo', {}, { method: 'POST', body })).status).toBe(200);
  });
});

describe('a delegated token', () => {
  const permissions = ['user:read', 'user:update', 'user:create', 'role:assign', 'booking:read'];
  let tool;
  const asTool = async (browser: UserAgent, scope: string) =>
    service.api.as((await browser.tokensFor(tool, { scope })).access_token);
  beforeAll(async () => {
    const allowedScopes = ['openid', 'profile', 'email', ...permissions];
    tool = await register({ allowedScopes, allowedApis: [{ resource: rooms.resource }] });
  });

  test('is for one API, which a scope can name, and for no other', async () => {
    const asked = [
      { resource: `${rooms.resource}/`, scope: 'rooms:read user:read' },
      { scope: 'rooms:read' },
    ];
    for (const query of asked) {
      const { access_token, refresh_token } = await shared.tokensFor(tool, query);
      expect(refresh_token).toBeDefined();
      const claims = claimsIn(access_token);
      expect(claims).toMatchObject({
        aud: rooms.resource,
        scope: 'rooms:read',
        client_id: tool.clientId,
      });
      expect(claims).not.toHaveProperty('ver');
      expect(await service.api.as(access_token).isSignedIn()).toBe(false);
    }
    const foreign = await shared.authorize(spa, { ...pkce().challenge, resource: rooms.resource });
    expect(foreign.query.error).toBe('invalid_target');
  });

  test('can do here only what both its scopes and its user allow', async () => {
    const users = async (api) => (await api.send('{ users { nodes { id } } }')).code;
    const guest = await newcomer({ role: 'GUEST' });
    expect(await users(await asTool(shared, 'user:read'))).toBeUndefined();
    expect(await users(await asTool(shared, 'booking:read'))).toBe('FORBIDDEN');
    expect(await users(await asTool(guest.browser, 'user:read'))).toBe('FORBIDDEN');
    expect(await users(await asTool(shared, 'openid profile email'))).toBe('UNAUTHENTICATED');

    const booker = await asTool(shared, 'booking:read');
    expect([
      await may(booker, 'booking:read', {}),
      await may(booker, 'booking:delete', {}),
    ]).toEqual([true, false]);
    expect(await booker.query('{ me { email } }')).toEqual({ me: null });
    const named = await asTool(shared, 'booking:read profile email');
    expect(await named.query('{ me { email } }')).toEqual({ me: { email: hotel.admin.email } });
    for (const scope of ['api_key:create', '*:*'])
      expect((await shared.authorize(tool, { scope })).query.error).toBe('invalid_scope');
  });

  test('does nothing to its user’s own account, makes no administrator and acts against none', async () => {
    const boss = await newcomer({ role: 'TENANT_ADMIN' });
    const clerk = await newcomer();
    const api = await asTool(boss.browser, permissions.join(' '));
    const roleId = await make.builtIn('tenant_admin');
    const attempts: [string, Json?][] = [
      ['changePassword', { currentPassword: 'x', newPassword: 'y' }],
      ['changeEmail', { email: newEmail(), password: 'x' }],
      ['updateProfile', { displayName: 'Taken' }],
      ['enrollTotp'],
      ['stepUp', { password: 'x' }],
      ['logout'],
      ['revokeAllSessions', {}],
      ['createApiKey', { scopes: ['user:read'] }],
      ['createSignInCode', { refreshToken: 'x', redirectUri: 'x', codeChallenge: 'x' }],
      ['answerConsent', { authorization: 'x', allow: true }],
      ['updateUser', { id: boss.id, displayName: 'Taken' }],
      ['disableUser', { id: boss.id }],
      ['actOnUsers', { userIds: [boss.id], action: 'SEND_PASSWORD_RESET' }],
      ['disableUser', { id: hotel.admin.id }],
      ['assignRole', { principalId: clerk.id, roleId }],
    ];
    for (const [name, input] of attempts)
      expect([name, await api.codeOf(name, input)]).toEqual([name, 'FORBIDDEN']);
    const own = await api.codeOf('updateUser', { id: boss.id, email: newEmail() });
    expect(own).toBe('STEP_UP_REQUIRED');
    const internal = await api.fetch('/api/internal-tokens', {
      method: 'POST',
      body: queryOf({ audience: 'a' }),
    });
    expect(internal.status).toBe(403);
    expect(await api.codeOf('disableUser', { id: clerk.id })).toBeUndefined();
  });

  test('is not active to a program that asks as in 0.1.0', async () => {
    const { access_token } = await shared.tokensFor(tool, { scope: 'user:read' });
    const answer = await admin.query(`{ introspectToken(token: "${access_token}") { active } }`);
    expect(answer.introspectToken.active).toBe(false);
  });

  test('is not what a first-party application gets, whose session stays bound to it all the same', async () => {
    const operator = (await service.operator()).api.with({ 'x-tenant-id': hotel.id });
    const own = await createApplication(operator, { firstParty: true });
    const browser = await new UserAgent(service, hotel).signIn(hotel.admin);
    const tokens = await browser.tokensFor(own);
    expect(claimsIn(tokens.access_token)).toMatchObject({ ver: 1, scope: 'staff' });
    expect(await works(tokens)).toBe(true);
    const api = service.api.as(tokens.access_token);
    const passedOn = { refreshToken: tokens.refresh_token, redirectUri: 'x', codeChallenge: 'x' };
    expect(await api.codeOf('createSignInCode', passedOn)).toBe('FORBIDDEN');

    await browser.stepUp(hotel.admin.password);
    const { password } = hotel.admin;
    const { tokens: raised } = await api.mutate('stepUp', { password }, 'tokens { refreshToken }');
    expect(await service.api.codeOf('refreshSession', raised)).toBe('INVALID_TOKEN');
    const { body } = await refresh(own, { refresh_token: raised.refreshToken });
    expect(await service.api.as(body.access_token).isSignedIn()).toBe(true);
    await operator.mutate('updateApplication', { id: own.id, firstParty: false });
    expect(await service.api.as(body.access_token).isSignedIn()).toBe(false);
  });
});

describe('consent', () => {
  test('is asked for a client that registered itself, and again when it wants more', async () => {
    const client = await selfRegistered({ name: 'Notes' });
    const { browser } = await newcomer();
    const silent = await browser.authorize(client, { prompt: 'none' });
    expect(silent.query.error).toBe('consent_required');
    const { page, query } = await browser.authorize(client);
    expect(page).toBe('consent');
    const { consentRequest } = await browser.api.query(
      `{ consentRequest(authorization: "${query.authorization}") { applicationName returnsTo scopes { name } } }`,
    );
    expect(consentRequest).toEqual({
      applicationName: 'Notes',
      returnsTo: 'app.example.com',
      scopes: [{ name: 'openid' }, { name: 'offline_access' }],
    });
    expect((await browser.resume(query.authorization)).page).toBe('consent');
    expect((await browser.consent(query.authorization, false)).query.error).toBe('access_denied');

    await browser.tokensFor(client);
    expect((await browser.authorize(client)).query).toHaveProperty('code');
    for (const more of [{ scope: 'openid email' }, { prompt: 'consent' }])
      expect((await browser.authorize(client, more)).page).toBe('consent');
    expect((await shared.authorize(web, { prompt: 'consent' })).query).toHaveProperty('code');
  });

  test('counts for the session that gave it, and is asked each time where any program could pose as the client', async () => {
    const redirect_uri = 'http://127.0.0.1:4000/done';
    const client = await selfRegistered({ type: 'NATIVE', redirectUris: [redirect_uri] });
    const { browser } = await newcomer();
    await Promise.all([browser, shared].map((one) => one.tokensFor(client, { redirect_uri })));
    const { page, query } = await browser.authorize(client, { redirect_uri, ...pkce().challenge });
    expect(page).toBe('consent');
    const input = { authorization: query.authorization, allow: true };
    const { authorization } = await browser.api.mutate('answerConsent', input, 'authorization');
    expect((await shared.resume(authorization)).page).toBe('consent');
    expect((await browser.resume(authorization)).query).toHaveProperty('code');
  });

  test('is needed before a browser is sent to such a client with an error', async () => {
    const { clientId: client_id } = await selfRegistered({ postLogoutRedirectUris: [BYE] });
    const browser = new UserAgent(service, hotel);
    const init = { headers: { 'sec-fetch-dest': 'document' } };
    const failed = await browser.visit('oauth/authorize', { client_id }, init);
    const left = await browser.visit(
      'oauth/logout',
      { client_id, post_logout_redirect_uri: BYE },
      init,
    );
    for (const { location, text } of [failed, left])
      expect([location, text]).toEqual([
        null,
        expect.stringContaining('Continue to app.example.com'),
      ]);
  });
});

describe('the end of the browser’s session', () => {
  async function inTwoApplications() {
    const person = await newcomer();
    const { browser } = person;
    const held = [await browser.tokensFor(web, { scope: 'openid' }), await browser.tokensFor(spa)];
    return { ...person, held, working: () => Promise.all(held.map(works)) };
  }
  const leave = (browser: UserAgent, query: Json) =>
    browser.visit('oauth/logout', { post_logout_redirect_uri: BYE, state: 's', ...query });

  test('is told to each of its applications, when an administrator ends an idle, hour-old one', async () => {
    const { id, browser, held, working } = await inTwoApplications();
    await age(browser.sessionId, '1 hour');
    await setting({ sessionIdleSeconds: 1800 });
    const { sessions } = await admin.query(`{ sessions(userId: "${id}") { nodes { id } } }`);
    await setting({ sessionIdleSeconds: null });
    expect(sessions.nodes).toEqual([{ id: browser.sessionId }]);
    await admin.mutate('revokeSession', sessions.nodes[0]);

    expect(await working()).toEqual([false, false]);
    const logouts = await told(id, 2);
    expect(logouts.map(({ aud }) => aud).sort()).toEqual([web.clientId, spa.clientId].sort());
    for (const { sid } of logouts) expect(sid).toBe(claimsIn(held[0].id_token).sid);
    const events = `SELECT FROM iam.audit_events WHERE action = 'session.revoked' AND target_id = $1`;
    expect(await service.sql(events, [claimsIn(held[1].access_token).sid])).toHaveLength(1);
  });

  test('is told after a guest’s sign-out and an erasure, and again to an application that was down', async () => {
    const [guest, erased] = [await newcomer({ role: 'GUEST' }), await newcomer()];
    await Promise.all([guest, erased].map(({ browser }) => browser.tokensFor(web)));
    const usual = receiver.answer;
    receiver.answer = (_, response) => {
      receiver.answer = usual;
      response.writeHead(503).end();
    };
    await guest.browser.api.mutate('revokeSession', { id: guest.browser.sessionId });
    await told(guest.id, 2);
    await admin.mutate('eraseUser', { id: erased.id });
    await told(erased.id, 1);
  });

  test('is told to an application that is disabled, or deleted for all tenants', async () => {
    const { api: operator } = await service.operator();
    const input = { backchannelLogoutUri: receiver.url };
    const own = await register(input);
    const common = await createApplication(operator, { ...input, allTenants: true });
    const { id, browser } = await newcomer();
    for (const client of [own, common, web]) await browser.tokensFor(client);
    await admin.mutate('updateApplication', { id: own.id, enabled: false });
    await told(id, 1);
    await operator.mutate('deleteApplication', { id: common.id });
    expect(await told(id, 2)).toMatchObject(
      [own, common].map(({ clientId }) => ({ aud: clientId, sid: browser.sessionId })),
    );
  });

  test('reaches its applications when release 0.1.0 ends it, which knows nothing of them', async () => {
    const { id, browser, working } = await inTwoApplications();
    const end = `UPDATE iam.sessions SET revoked_at = now(), revoked_reason = 'logout' WHERE id = $1`;
    await service.sql(end, [browser.sessionId]);
    expect(await working()).toEqual([false, false]);
    expect(
      await service.sql('SELECT FROM iam.iam_logout_notices WHERE subject = $1', [id]),
    ).toHaveLength(2);
  });

  test('comes when someone else signs in there, and not from the limit on sessions', async () => {
    await setting({ maxSessionsPerUser: 1 });
    const { browser, working } = await inTwoApplications();
    await setting({ maxSessionsPerUser: null });
    expect(await working()).toEqual([true, true]);
    await browser.signIn(hotel.admin);
    expect(await working()).toEqual([false, false]);
  });

  test('can be asked for by an application, also after it revoked its token and the user signed in again', async () => {
    const { id, email, browser, held, working } = await inTwoApplications();
    await post(web, 'revoke', { token: held[0].access_token });
    await browser.signIn({ email });
    for (let round = 0; round < 2; round++)
      expect((await leave(browser, { id_token_hint: held[0].id_token })).location).toBe(
        `${BYE}?state=s`,
      );
    expect([browser.cookie, await browser.api.isSignedIn()]).toEqual(['', false]);
    expect(await working()).toEqual([false, false]);
    expect(await told(id, 1)).toMatchObject([{ aud: spa.clientId }]);
  });

  test('can be asked for with an ID token that has expired', async () => {
    const { browser, held, working } = await inTwoApplications();
    const clock = `const Real = Date, now = () => Real.now() + 7200_000;
      globalThis.Date = new Proxy(Real, {
        construct: (_, given) => new Real(...(given.length ? given : [now()])),
        get: (_, name) => (name === 'now' ? now : Real[name]),
      });`;
    const NODE_OPTIONS = `--import=data:text/javascript,${encodeURIComponent(clock)}`;
    browser.service = await service.replica({ NODE_OPTIONS });
    const late = await postAs(browser.service, hotel, web, 'introspect', {
      token: held[0].access_token,
    });
    const { location } = await leave(browser, { id_token_hint: held[0].id_token });
    await browser.service.stop();
    expect([late.body.active, location]).toEqual([false, `${BYE}?state=s`]);
    expect(await working()).toEqual([false, false]);
  });

  test('needs the user’s word without a hint of this session, and never redirects to an unchecked address', async () => {
    const { browser, held, working } = await inTwoApplications();
    const id_token_hint = held[0].id_token;
    const refused = [
      { id_token_hint, post_logout_redirect_uri: REDIRECT_URI },
      { id_token_hint, client_id: spa.clientId },
      { id_token_hint: held[0].access_token },
      { client_id: 'nobody' },
    ];
    for (const query of refused)
      expect(await leave(browser, query)).toMatchObject({ status: 400, location: null });
    expect((await leave(shared, { id_token_hint })).page).toBe('sign-out');
    const asked = await leave(browser, { client_id: web.clientId });
    expect([asked.page, await working()]).toEqual(['sign-out', [true, true]]);

    await browser.post('forget');
    expect(await working()).toEqual([false, false]);
    expect((await browser.visit('session/logout', asked.query)).location).toBe(`${BYE}?state=s`);
    expect(await leave(browser, {})).toMatchObject({ status: 200, location: null });
  });

  test('comes with each authorization on a shared computer, where the application stays signed in', async () => {
    const { email, browser } = await newcomer();
    await setting({ staySignedIn: false });
    try {
      const { authorization, prompt } = (await browser.authorize(web)).query;
      expect(prompt).toBe('login');
      await browser.signIn({ email });
      const copy = Object.assign(new UserAgent(service, hotel), { cookie: browser.cookie });
      const { body } = await browser.exchange(
        web,
        (await browser.resume(authorization)).query.code,
      );
      expect([browser.cookie, await browser.api.isSignedIn()]).toEqual(['', false]);
      expect(await copy.post('refresh')).toEqual({ tokens: null });
      expect(await works(body)).toBe(true);
      await leave(browser, { id_token_hint: body.id_token });
      expect(await works(body)).toBe(false);
    } finally {
      await setting({ staySignedIn: null });
    }
  });
});
