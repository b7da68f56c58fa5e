// What RFC 9700 and ASVS chapter 10 ask of an authorization server, where no other file shows it.
// docs/oauth-security.md and docs/asvs.md lead from each requirement to its test.
import { decodeJwt } from 'jose';
import { pkce, queryOf, UserAgent } from '../support/authorization.ts';
import type { Json } from '../support/client.ts';
import { beginOnDevice } from '../support/device-grant.ts';
import { tablesMentioning } from '../support/journal.ts';
import {
  createApi,
  createApplication,
  postAs,
  REDIRECT_URI,
  serviceToken,
} from '../support/oauth.ts';
import { eventually } from '../support/processes.ts';
import { useService } from '../support/service.ts';

const LISTED = 'https://listed.example.com';
const service = useService({ IAM_CORS_ORIGINS: LISTED, IAM_RATE_LIMITS: 'off' });
let hotel, admin, web, browser: UserAgent;

beforeAll(async () => {
  hotel = await service.createTenant({ settings: { allowClientRegistration: true } });
  admin = hotel.admin.api;
  web = await createApplication(admin);
  browser = await new UserAgent(service, hotel).signIn(hotel.admin);
});

const refresh = async ({ refresh_token }, form = {}, client = web, tenant = hotel) => {
  const grant = { grant_type: 'refresh_token', refresh_token, ...form };
  return (await postAs(service, tenant, client, 'token', grant)).body;
};
const request = () => ({ client_id: web.clientId, response_type: 'code', scope: 'openid' });

async function selfRegistered(metadata: Json = {}) {
  const body = JSON.stringify({
    redirect_uris: [REDIRECT_URI],
    grant_types: ['authorization_code', 'refresh_token'],
    ...metadata,
  });
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body };
  const { client_id, client_secret } = JSON.parse(
    (await browser.visit('oauth/register', {}, init)).text,
  );
  return { id: client_id, clientId: client_id, secret: client_secret, issuer: web.issuer };
}

test('a redirect URI is compared as text', async () => {
  const lookalikes = [
    'https://APP.example.com/callback',
    'https://app.example.com:443/callback',
    'https://app.example.com/%63allback',
    'https://app.example.com/a/../callback',
    'https://app.example.com/callback/more',
    'https://www.app.example.com/callback',
    'https://app.example.com@other.example/callback',
    'http://app.example.com/callback',
  ];
  for (const redirect_uri of lookalikes) {
    const { status, location } = await browser.authorize(web, { redirect_uri });
    expect([redirect_uri, status, location]).toEqual([redirect_uri, 400, null]);
  }
});

test('no script may read the authorization endpoint, even from a listed origin', async () => {
  const allowed = async (path: string, method: string) => {
    const headers = { origin: LISTED, 'access-control-request-method': 'GET' };
    const answer = await browser.visit(path, request(), { method, headers });
    return [path, answer.headers.get('access-control-allow-origin')];
  };
  for (const method of ['GET', 'OPTIONS']) {
    expect(await allowed('oauth/introspect', method)).toEqual(['oauth/introspect', LISTED]);
    for (const path of ['oauth/authorize', 'session/authorize', 'oauth/%61uthorize'])
      expect(await allowed(path, method)).toEqual([path, null]);
  }
});

test('no page of a sign-in can be framed, load from elsewhere or name itself as the referrer', async () => {
  const fromAfar = { headers: { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' } };
  const stranger = new UserAgent(service, hotel);
  const pages = ['login', 'consent', 'device', 'sign-out', 'oauth/authorize', 'session/authorize'];
  for (const page of pages) {
    const { headers } = await stranger.visit(page, {}, fromAfar);
    const policy = headers.get('content-security-policy').split('; ');
    expect([page, headers.get('referrer-policy'), policy]).toEqual([
      page,
      'no-referrer',
      expect.arrayContaining(["frame-ancestors 'none'", "default-src 'none'"]),
    ]);
  }
  const { headers } = await browser.authorize(web, { response_mode: 'form_post' });
  expect(headers.get('content-security-policy')).toMatch(
    /frame-ancestors https:\/\/app.example.com$/,
  );
  expect(headers.get('cache-control')).toBe('no-store');
});

test('a posted request is answered with 303, and the redirect carries no token', async () => {
  const body = queryOf({ ...request(), state: 's' });
  const { status, query, location } = await browser.visit(
    'oauth/authorize',
    {},
    { method: 'POST', body },
  );
  expect([status, new URL(location).hash]).toEqual([303, '']);
  expect(query).toEqual({ code: expect.any(String), state: 's', iss: web.issuer });
});

test('the metadata offers PKCE and iss and no weak grant, whichever host a proxy names', async () => {
  const headers = { 'x-forwarded-host': 'other.example', forwarded: 'host=other.example' };
  const { text } = await browser.visit('.well-known/openid-configuration', {}, { headers });
  expect(text).not.toMatch(/other\.example|implicit|"password"/);
  expect(JSON.parse(text)).toMatchObject({
    issuer: web.issuer,
    response_types_supported: ['code'],
    code_challenge_methods_supported: ['S256'],
    authorization_response_iss_parameter_supported: true,
  });
});

test('a Basic secret is taken whether or not the client form-encodes it', async () => {
  const robot = await createApplication(admin, { type: 'SERVICE' });
  expect(robot.clientId + robot.secret).toMatch(/^[\w-]+$/);
  const encoded = (text: string) => Buffer.from(text).toString('hex').replace(/../g, '%$&');
  const strict = { ...robot, clientId: encoded(robot.clientId), secret: encoded(robot.secret) };
  for (const client of [robot, strict])
    expect(decodeJwt(await serviceToken(service, hotel, client)).sub).toBe(robot.id);
});

test('a client cannot choose an id that would pass for a user’s', async () => {
  const { id } = hotel.admin;
  expect((await selfRegistered({ client_id: id })).clientId).toMatch(/^app_/);
  const operator = (await service.operator()).api.with({ 'x-tenant-id': hotel.id });
  const robot = await createApplication(operator, { type: 'SERVICE', clientId: id });
  expect(decodeJwt(await serviceToken(service, hotel, robot)).sub).toMatch(/^app_/);
});

test('a code or token of one tenant is worth nothing at another that has the same client', async () => {
  const operator = (await service.operator()).api;
  const client = await createApplication(operator, { allTenants: true });
  const elsewhere = new UserAgent(service, { slug: 'platform' });
  const { code } = (await browser.authorize(client)).query;
  expect((await elsewhere.exchange(client, code)).body.error).toBe('invalid_grant');
  const { body: tokens } = await browser.exchange(client, code);
  expect((await refresh(tokens, {}, client, elsewhere.tenant)).error).toBe('invalid_grant');
  const hinted = await elsewhere.visit('oauth/logout', { id_token_hint: tokens.id_token });
  expect(hinted.status).toBe(400);
  expect(await refresh(tokens, {}, client)).toHaveProperty('access_token');
});

describe('a refresh token', () => {
  test('keeps to the APIs that were granted, though its client may use more', async () => {
    const [granted, other] = [await createApi(admin), await createApi(admin)];
    const allowedApis = [granted, other].map(({ resource }) => ({ resource }));
    const client = await createApplication(admin, { allowedApis });
    const tokens = await browser.tokensFor(client, { ...allowedApis[0], scope: 'rooms:read' });
    for (const resource of [other.resource, client.issuer])
      expect((await refresh(tokens, { resource }, client)).error).toBe('invalid_target');
    const { access_token } = await refresh(tokens, {}, client);
    expect(decodeJwt(access_token)).toMatchObject({ aud: granted.resource, scope: 'rooms:read' });
  });

  test('ends when it is idle, and at the end of the sign-in however often it is used', async () => {
    const limits = { sessionIdleSeconds: 3600, sessionLifetimeSeconds: 86_400 };
    await admin.mutate('updateTenantSettings', limits);
    const age = ({ access_token }, columns: string[], interval: string) => {
      const changes = columns.map((name) => `${name} = ${name} - interval '${interval}'`);
      const { sid } = decodeJwt(access_token);
      return service.sql(`UPDATE iam.sessions SET ${changes.join()} WHERE id = $1`, [sid]);
    };
    const idle = await browser.tokensFor(web);
    await age(idle, ['rotated_at'], '61 minutes');
    expect((await refresh(idle)).error).toBe('invalid_grant');

    let busy = await browser.tokensFor(web);
    for (const error of [undefined, 'invalid_grant']) {
      await age(busy, ['authenticated_at', 'issued_at', 'expires_at'], '13 hours');
      busy = await refresh(busy);
      expect(busy.error).toBe(error);
    }
  });

  test('is not given to a client without that grant', async () => {
    const client = await createApplication(admin, { grantTypes: ['authorization_code'] });
    expect(await browser.tokensFor(client)).not.toHaveProperty('refresh_token');
  });

  test('ends with a change of password, on a device too', async () => {
    const { person, held } = await withGrants();
    const passwords = {
      currentPassword: person.password,
      newPassword: 'a newer lantern, by the pier',
    };
    await person.api.mutate('changePassword', passwords);
    for (const { client, tokens } of held)
      expect((await refresh(tokens, {}, client)).error).toBe('invalid_grant');
  });
});

/** A user who has allowed one application and signed a device in, and has a code of each left over. */
async function withGrants() {
  const person = await service.createUser(hotel);
  const own = await new UserAgent(service, hotel).signIn(person);
  const notes = await selfRegistered({ client_name: 'Notes' });
  const television = await createApplication(admin, { type: 'NATIVE', name: 'Television' });
  const approved = async () => {
    const device = await beginOnDevice(service, hotel, television);
    await own.api.mutate('answerDeviceRequest', { userCode: device.userCode, allow: true });
    return device;
  };
  const held = [
    { client: notes, tokens: await own.tokensFor(notes) },
    { client: television, tokens: await (await approved()).poll() },
  ];
  const { code } = (await own.authorize(web, pkce().challenge)).query;
  const { device_code } = await approved();
  const secrets = held
    .flatMap(({ tokens }) => [tokens.access_token, tokens.refresh_token, tokens.id_token])
    .concat(code, device_code, notes.secret);
  return { person, held, secrets };
}

test('no code, token or secret is stored or logged as it is', async () => {
  const { secrets } = await withGrants();
  const ends = secrets.map((secret) => secret.slice(-24));
  expect(await tablesMentioning(service, ends)).toEqual([]);
  const log = service.process.stdout + service.process.stderr;
  expect(log).toContain('/oauth/token');
  expect(ends.filter((end) => log.includes(end))).toEqual([]);
});

test('grants are in their user’s export, survive a move of the tenant, and go with an erasure', async () => {
  const { person, held } = await withGrants();
  const [notes, television] = held.map(({ client }) => client.id);
  const { records } = (await person.api.mutate('exportUserData', {}, 'data')).data;
  const scopes = ['openid', 'offline_access'];
  expect(records.iam_application_consents).toContainEqual(
    expect.objectContaining({ application_id: notes, scopes }),
  );
  for (const application_id of [notes, television])
    expect(records.sessions).toContainEqual(expect.objectContaining({ application_id, scopes }));

  const connected = () =>
    admin.query(`{ connectedApplications(userId: "${person.id}") { applicationId connectedAt } }`);
  const before = await connected();
  expect(before.connectedApplications).toHaveLength(2);
  const operator = (await service.operator()).api;
  await operator.mutate('moveTenant', { id: hotel.id, storageMode: 'SCHEMA' });
  await eventually(async () => {
    const { tenant } = await operator.query(`{ tenant(id: "${hotel.id}") { lastMove { step } } }`);
    return tenant.lastMove.step === 'DONE';
  }, 90_000);
  expect(await connected()).toEqual(before);
  for (const grant of held) {
    grant.tokens = await refresh(grant.tokens, {}, grant.client);
    expect(decodeJwt(grant.tokens.id_token).sub).toBe(person.id);
  }

  const grantTables = async () =>
    (await tablesMentioning(service, [person.id]))
      .map((table) => table.split('.')[1])
      .filter((table) => /^(sessions|iam_application_consents|\w+_codes)$/.test(table));
  expect(await grantTables()).toHaveLength(4);
  await admin.mutate('eraseUser', { id: person.id });
  expect(await grantTables()).toEqual([]);
  for (const { client, tokens } of held)
    expect((await refresh(tokens, {}, client)).error).toBe('invalid_grant');
}, 120_000);
