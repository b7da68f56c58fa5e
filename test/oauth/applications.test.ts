import { exportJWK, SignJWT, UnsecuredJWT } from 'jose';
import * as openid from 'openid-client';
import { matchesRedirectUri } from '../../src/modules/oauth/applications/redirect-uris.ts';
import { auditOf, newHotel } from '../support/access.ts';
import type { Client, Json } from '../support/client.ts';
import { unique } from '../support/databases.ts';
import {
  basic,
  clientKey,
  createApi,
  createApplication,
  JWT_BEARER,
  postAs,
  postForm,
  REDIRECT_URI,
  serviceToken,
  type TestApplication,
} from '../support/oauth.ts';
import { atOnce, claimsOf, type TestTenant } from '../support/service.ts';
import { useSharedService } from '../support/shared-service.ts';
import { startWebServer } from '../support/web-server.ts';

const service = useSharedService();
const GRANT = { grant_type: 'client_credentials' };

let hotel: Awaited<ReturnType<typeof newHotel>>;
let tenant: TestTenant, admin: Client, operator: Client, robot: TestApplication;
beforeAll(async () => {
  hotel = await newHotel(service);
  ({ tenant, admin } = hotel);
  operator = (await service.operator()).api;
  robot = await createApplication(admin, { type: 'SERVICE' });
});

const read = async (api: Client, id: string, fields: string) =>
  (await api.query(`{ application(id: "${id}") { ${fields} } }`)).application;
const statusWith = async (application: TestApplication, secret = application.secret) =>
  (await postAs(service, tenant, { ...application, secret }, 'token', GRANT)).status;

describe('registering', () => {
  test.each([
    ['WEB', true, ['authorization_code', 'refresh_token']],
    ['SPA', false, ['authorization_code', 'refresh_token']],
    ['NATIVE', false, ['authorization_code', 'refresh_token', expect.stringMatching(/device/)]],
    ['SERVICE', true, ['client_credentials']],
  ])('%s has its defaults', async (type, hasSecret, grantTypes) => {
    const { id, clientId, secret } = await createApplication(admin, { type });
    expect(Boolean(secret)).toBe(hasSecret);
    expect(await read(admin, id, 'grantTypes issuer registration firstParty')).toEqual({
      grantTypes,
      issuer: `https://iam.example.com/t/${tenant.slug}`,
      registration: 'ADMINISTRATOR',
      firstParty: false,
    });
    for (const text of [clientId, secret ?? ''])
      expect(String(new URLSearchParams({ text }))).toBe(`text=${text}`);
  });

  test.each<[string, Json]>([
    ['redirectUris.0', { redirectUris: ['http://app.example.com/done'] }],
    ['redirectUris.0', { redirectUris: ['https://app.example.com/done#part'] }],
    ['redirectUris.0', { redirectUris: ['https://*.example.com/done'] }],
    ['redirectUris.0', { redirectUris: ['https://ann:secret@app.example.com/'] }],
    ['redirectUris.0', { redirectUris: ['https:app.example.com'] }],
    ['redirectUris.0', { redirectUris: ['/done'] }],
    ['redirectUris.0', { type: 'NATIVE', redirectUris: ['JavaScript:void(0)'] }],
    ['redirectUris', { redirectUris: ['cursor://editor/done'] }],
    ['redirectUris', { type: 'SERVICE', redirectUris: [REDIRECT_URI] }],
    ['grantTypes.0', { grantTypes: ['password'] }],
    ['grantTypes', { type: 'SPA', grantTypes: ['client_credentials'] }],
    ['homeUri', { homeUri: 'javascript:void(0)' }],
    ['jwks.keys.0', { jwks: { keys: [{ kty: 'oct', k: 'c2VjcmV0' }] } }],
    ['jwksUri', { type: 'SPA', jwksUri: 'https://app.example.com/keys' }],
    ['idTokenAlgorithm', { idTokenAlgorithm: 'none' }],
    ['allowedScopes.0', { allowedScopes: ['everything'] }],
    ['allowedScopes.0', { allowedScopes: ['*:*'] }],
    ['allowedScopes.0', { allowedScopes: ['factor:reset'] }],
    ['allowedApis', { allowedApis: [{ resource: 'https://unknown.example.com' }] }],
    ['key', { key: 'Front Desk' }],
    ['name', { name: ' ' }],
  ])('a bad %s is refused: %j', async (field, input) => {
    const given = { name: 'Desk', type: 'WEB', ...input };
    const { error } = await admin.attempt('createApplication', given);
    expect(error).toMatchObject({ code: 'INVALID_INPUT', field });
  });

  test('a private key is refused, and an editor’s own scheme is accepted for a public client', async () => {
    const jwks = { keys: [await exportJWK((await clientKey()).privateKey)] };
    expect(await admin.codeOf('createApplication', { name: 'A', type: 'WEB', jwks })).toBe(
      'INVALID_INPUT',
    );
    const redirectUris = ['cursor://editor/done', 'com.example.app:/done'];
    const { id } = await createApplication(admin, { type: 'NATIVE', redirectUris });
    expect(await read(admin, id, 'redirectUris')).toEqual({ redirectUris });
  });

  test('a key names one application, also in a race', async () => {
    const key = unique('desk-');
    const codes = await atOnce(3, () =>
      admin.codeOf('createApplication', { name: 'Desk', type: 'SPA', key }),
    );
    expect(codes.sort()).toEqual(['CONFLICT', 'CONFLICT', undefined]);
    const { applications } = await admin.query(`{ applications(key: "${key}") { nodes { key } } }`);
    expect(applications.nodes).toEqual([{ key }]);
  });

  test('an update keeps what is left out, resets what is null, and is recorded', async () => {
    const { id, secret } = await createApplication(admin, { homeUri: 'https://app.example.com' });
    await admin.mutate('updateApplication', { id, name: 'Desk', homeUri: null });
    await admin.mutate('updateApplication', { id, name: 'Desk' });
    expect(await read(admin, id, 'name homeUri redirectUris version')).toEqual({
      name: 'Desk',
      homeUri: null,
      redirectUris: [REDIRECT_URI],
      version: 2,
    });
    expect(await admin.codeOf('deleteApplication', { id, expectedVersion: 1 })).toBe('CONFLICT');
    const [{ found }] = await service.sql(
      `SELECT count(*)::integer AS found FROM (SELECT s::text FROM iam.iam_application_secrets s
       UNION ALL SELECT o::text FROM iam.outbox o) stored (line) WHERE strpos(line, $1) > 0`,
      [secret],
    );
    expect(found).toBe(0);
    await admin.mutate('deleteApplication', { id });
    expect(await auditOf(service, id)).toEqual(
      ['created', 'updated', 'deleted'].map((what) => `application.${what}`),
    );
  });

  test('letting an application reach further takes an administrator with a recent sign-in', async () => {
    const clerk = await hotel.delegate(['iam.application:*']);
    const old = await service.signIn(tenant.admin);
    await service.sql(
      `UPDATE iam.sessions SET authenticated_at = now() - interval '2 days' WHERE id = $1`,
      [old.tokens.sessionId],
    );
    const { id } = await createApplication(admin);
    const { resource } = await createApi(admin);
    for (const change of [
      { redirectUris: [REDIRECT_URI, 'https://other.example.com/done'] },
      { allowedScopes: ['openid', 'user:read'] },
      { allowedApis: [{ resource }] },
      { grantTypes: ['urn:ietf:params:oauth:grant-type:device_code'] },
    ]) {
      expect(await clerk.api.codeOf('updateApplication', { id, ...change })).toBe('FORBIDDEN');
      expect(await old.api.codeOf('updateApplication', { id, ...change })).toBe('STEP_UP_REQUIRED');
    }
    await clerk.api.mutate('updateApplication', { id, redirectUris: [], enabled: false });
  });

  test('only an operator marks an application first-party, widens one, or chooses a client id', async () => {
    const inside = operator.with({ 'x-tenant-id': tenant.id });
    for (const input of [{ firstParty: true }, { clientId: 'desk' }, { allTenants: true }])
      expect(await admin.codeOf('createApplication', { name: 'A', type: 'WEB', ...input })).toBe(
        'FORBIDDEN',
      );
    const { id } = await createApplication(inside, { firstParty: true });
    const redirectUris = ['https://other.example.com/done'];
    expect(await admin.codeOf('updateApplication', { id, redirectUris })).toBe('FORBIDDEN');
    await admin.mutate('updateApplication', { id, name: 'Renamed' });
  });

  test('a tenant sees and limits an application for all tenants, and cannot change it', async () => {
    const clientId = unique('booking-');
    const { id } = await createApplication(operator, { allTenants: true, clientId });
    const own = await createApplication(operator);
    const allowedGroupIds = [await hotel.make.group({})];
    await admin.mutate('limitApplication', { id, allowedGroupIds });
    expect(await read(admin, id, 'clientId secrets { id } allowedGroupIds')).toEqual({
      clientId,
      secrets: [],
      allowedGroupIds,
    });
    expect(await read(operator, id, 'allowedGroupIds')).toEqual({ allowedGroupIds: [] });
    expect(await read(admin, own.id, 'id')).toBeNull();
    for (const name of ['updateApplication', 'deleteApplication', 'rotateApplicationSecret'])
      expect(await admin.codeOf(name, { id })).toBe('READ_ONLY');
    const inside = operator.with({ 'x-tenant-id': tenant.id });
    expect(await inside.codeOf('createApplication', { name: 'A', type: 'SPA', clientId })).toBe(
      'CONFLICT',
    );
    await operator.mutate('deleteApplication', { id });
  });

  test('a tier bounds a tenant’s applications', async () => {
    const name = unique('T').toUpperCase().slice(0, 20);
    await operator.mutate('saveTier', { name, applications: 2 });
    const small = await service.createTenant({ tier: name });
    const codes = await atOnce(3, () =>
      small.admin.api.codeOf('createApplication', { name: 'A', type: 'SERVICE' }),
    );
    expect(codes.sort()).toEqual(['QUOTA_EXCEEDED', undefined, undefined]);
  });
});

test.each([
  ['NATIVE', 'http://127.0.0.1/done', 'http://127.0.0.1:51004/done', true],
  ['NATIVE', 'http://localhost:3000/done', 'http://localhost:51004/done', true],
  ['NATIVE', 'http://[::1]/done', 'http://[::1]:51004/done', true],
  ['NATIVE', 'http://localhost/done', 'http://127.0.0.1:51004/done', false],
  ['NATIVE', 'http://localhost/done', 'http://localhost:51004/done/', false],
  ['NATIVE', 'http://localhost/done', 'http://localhost:51004/done?next=1', false],
  ['NATIVE', 'http://localhost/done', 'http://localhost:80@other.example/done', false],
  ['NATIVE', 'http://localhost/done', 'http://localhost:99999/done', false],
  ['NATIVE', 'https://app.example/done', 'https://app.example:8443/done', false],
  ['WEB', 'http://localhost:3000/done', 'http://localhost:3001/done', false],
  ['WEB', 'https://app.example/done', 'https://app.example/x/../done', false],
  ['WEB', 'https://app.example/done', 'https://APP.example/done', false],
])('for %s, %s and %s match: %s', (type, registered, given, expected) => {
  const application = { type, registration: 'ADMINISTRATOR' };
  expect(matchesRedirectUri(application, [registered], given)).toBe(expected);
});

describe('secrets', () => {
  test('the old one works during the overlap, and not after it or once revoked', async () => {
    const first = await createApplication(admin, { type: 'SERVICE' });
    const { id } = first;
    const rotate = async (overlapSeconds?: number) =>
      (await admin.mutate('rotateApplicationSecret', { id, overlapSeconds }, 'clientSecret'))
        .clientSecret;
    const statuses = (...secrets: string[]) =>
      Promise.all(secrets.map((secret) => statusWith(first, secret)));

    const second = await rotate();
    expect(await statuses(first.secret, second)).toEqual([200, 200]);
    const { secrets } = await read(admin, id, 'secrets { id }');
    await admin.mutate('revokeApplicationSecret', { id, secretId: secrets[0].id });
    expect(await statuses(first.secret, second)).toEqual([401, 200]);
    const third = await rotate(0);
    expect(await statuses(second, third)).toEqual([401, 200]);
  });

  test('a public client gets none', async () => {
    const { id } = await createApplication(admin, { type: 'SPA' });
    expect(await admin.codeOf('rotateApplicationSecret', { id })).toBe('INVALID_INPUT');
  });
});

describe('the token endpoint', () => {
  function stockClient({ issuer, clientId }: TestApplication, auth: openid.ClientAuth) {
    const server = { issuer, token_endpoint: `${service.url}/t/${tenant.slug}/oauth/token` };
    const config = new openid.Configuration(server, clientId, undefined, auth);
    openid.allowInsecureRequests(config);
    return openid.clientCredentialsGrant(config);
  }

  test('openid-client gets a token by each way to authenticate', async () => {
    const { jwks, privateKey } = await clientKey('RS256');
    const signing = await createApplication(admin, { type: 'SERVICE', jwks });
    expect(signing.secret).toBeNull();
    for (const [application, auth] of [
      [robot, openid.ClientSecretBasic(robot.secret)],
      [robot, openid.ClientSecretPost(robot.secret)],
      [signing, openid.PrivateKeyJwt(privateKey)],
    ] as const) {
      const tokens = await stockClient(application, auth);
      expect(claimsOf(tokens.access_token).sub).toBe(application.id);
      expect(tokens.refresh_token).toBeUndefined();
    }
  });

  test('an answer is never cached, and a wrong Basic secret gets a challenge', async () => {
    const { headers } = await postAs(service, tenant, robot, 'token', { ...GRANT, unknown: '1' });
    expect(headers.get('cache-control')).toBe('no-store');
    const wrong = await postForm(service, tenant, 'token', GRANT, basic(robot.clientId, 'wrong'));
    expect([wrong.status, wrong.body.error]).toEqual([401, 'invalid_client']);
    expect(wrong.headers.get('www-authenticate')).toMatch(/^Basic realm=/);
  });

  test('a malformed request gets the RFC’s error', async () => {
    const web = await createApplication(admin);
    const spa = await createApplication(admin, { type: 'SPA' });
    const own = basic(robot.clientId, robot.secret);
    const cases: [string, Json, Json?][] = [
      ['invalid_client', GRANT],
      ['invalid_client', { ...GRANT, client_id: robot.clientId }],
      ['invalid_client', { ...GRANT, client_id: robot.clientId, client_secret: web.secret }],
      ['invalid_client', { ...GRANT, client_id: spa.clientId, client_secret: 'made-up' }],
      ['invalid_client', { ...GRANT, client_id: 'nobody' }],
      ['invalid_request', { ...GRANT, client_id: 'a\0b' }],
      ['invalid_request', {}, own],
      ['invalid_request', { grant_type: ['client_credentials', 'client_credentials'] }, own],
      ['invalid_request', { ...GRANT, client_id: web.clientId }, own],
      ['invalid_request', { ...GRANT, client_secret: web.secret }, own],
      ['invalid_request', GRANT, { authorization: 'Basic !' }],
      ['invalid_request', GRANT, basic('%', '%')],
      ['invalid_request', { ...GRANT, client_assertion: 'x', client_assertion_type: JWT_BEARER }],
      ['invalid_request', { ...GRANT, padding: 'x'.repeat(40_000) }, own],
      ['invalid_request', GRANT, { ...own, 'content-type': 'application/json' }],
      ['unsupported_grant_type', { grant_type: 'password' }, own],
      ['unauthorized_client', GRANT, basic(web.clientId, web.secret)],
      ['unauthorized_client', { ...GRANT, client_id: spa.clientId }],
    ];
    const errors = [];
    for (const [, form, headers] of cases)
      errors.push((await postForm(service, tenant, 'token', form, headers)).body.error);
    expect(errors).toEqual(cases.map(([error]) => error));

    const at = async (slug: string) =>
      (await postAs(service, { slug }, robot, 'token', GRANT)).status;
    expect([await at('platform'), await at('nowhere')]).toEqual([401, 404]);
  });

  test('an assertion works once, and only if it is the client’s, fresh and for us', async () => {
    const [key, spare, stranger] = [await clientKey(), await clientKey(), await clientKey()];
    const jwks = { keys: [...spare.jwks.keys, ...key.jwks.keys] };
    const client = await createApplication(admin, { type: 'SERVICE', jwks });
    const statusOf = async (form: Json) =>
      (await postForm(service, tenant, 'token', { ...GRANT, ...form })).status;

    const once = await key.assertion(client, { aud: `${client.issuer}/oauth/token` });
    expect((await atOnce(4, () => statusOf(once))).sort()).toEqual([200, 401, 401, 401]);

    const now = Math.floor(Date.now() / 1000);
    const claims = claimsOf((await key.assertion(client)).client_assertion);
    const hashed = new SignJWT(claims).setProtectedHeader({ alg: 'HS256' });
    const refused = [
      await stranger.assertion(client),
      { ...once, client_assertion: new UnsecuredJWT(claims).encode() },
      { ...once, client_assertion: await hashed.sign(Buffer.from(JSON.stringify(jwks))) },
    ];
    for (const change of [
      { aud: 'https://iam.example.com/t/other' },
      { aud: [client.issuer, 'https://other.example.com'] },
      { aud: undefined },
      { iss: robot.clientId },
      { iss: robot.clientId, sub: robot.clientId },
      { jti: undefined },
      { exp: undefined },
      { exp: now - 120 },
      { exp: now + 86_400 },
    ])
      refused.push(await key.assertion(client, change));
    expect(await Promise.all(refused.map(statusOf))).toEqual(refused.map(() => 401));
  });

  test('keys can come from a jwksUri', async () => {
    const key = await clientKey('EdDSA');
    const web = await startWebServer((_, response) => response.end(JSON.stringify(key.jwks)));
    try {
      const client = await createApplication(admin, { type: 'SERVICE', jwksUri: web.url });
      for (let round = 0; round < 2; round++) {
        const form = { ...GRANT, ...(await key.assertion(client)) };
        expect((await postForm(service, tenant, 'token', form)).status).toBe(200);
      }
      expect(web.requests).toHaveLength(1);
    } finally {
      web.stop();
    }
  });

  test('failures from one address are slowed, and a working client there is not', async () => {
    const from = (secret: string) =>
      postForm(service, tenant, 'token', GRANT, {
        ...basic(robot.clientId, secret),
        'x-forwarded-for': '198.51.100.7',
      });
    await atOnce(60, () => from('wrong'));
    const { status, headers } = await from('wrong');
    expect([status, headers.has('retry-after')]).toEqual([429, true]);
    expect((await from(robot.secret)).status).toBe(200);
  });
});

describe('APIs', () => {
  test('a resource has one spelling, and is not the service’s own', async () => {
    const { resource } = await createApi(admin);
    const codeFor = (given: string) => admin.codeOf('createApi', { name: 'A', resource: given });
    expect(await codeFor(`${resource}/`)).toBe('CONFLICT');
    for (const bad of ['rooms', `${resource}/#part`, robot.issuer, 'https://iam.example.com/'])
      expect(await codeFor(bad)).toBe('INVALID_INPUT');
  });

  test('a service gets only the APIs and scopes that it is allowed, while they exist', async () => {
    const api = await createApi(admin);
    const open = await createApi(admin, { openToAllApplications: true });
    const { resource } = api;
    const allowedApis = [{ resource, scopes: ['rooms:read'] }];
    const client = await createApplication(admin, { type: 'SERVICE', allowedApis });
    const errorFor = async (form: Json) =>
      (await postAs(service, tenant, client, 'token', { ...GRANT, ...form })).body.error;

    const token = await serviceToken(service, tenant, client, { resource: `${resource}/` });
    expect(claimsOf(token)).toMatchObject({ aud: resource, scope: 'rooms:read', tid: tenant.id });
    expect((await service.api.as(token).send('{ me { id } }')).code).toBe('UNAUTHENTICATED');
    expect(await errorFor({ resource, scope: 'rooms:write' })).toBe('invalid_scope');
    expect(await errorFor({ resource: open.resource })).toBe('invalid_target');
    expect(await errorFor({ resource: [resource, open.resource] })).toBe('invalid_target');

    await admin.mutate('updateApi', { id: api.id, scopes: [{ name: 'rooms:write' }] });
    expect(await errorFor({ resource, scope: 'rooms:read' })).toBe('invalid_scope');
    await admin.mutate('deleteApi', { id: api.id });
    expect(await errorFor({ resource })).toBe('invalid_target');
  });

  test('introspection drops the scopes and the API that a client has lost', async () => {
    const { id, resource } = await createApi(admin);
    const client = await createApplication(admin, { type: 'SERVICE', allowedApis: [{ resource }] });
    const token = await serviceToken(service, tenant, client, { resource });
    const told = async () => (await postAs(service, tenant, client, 'introspect', { token })).body;
    expect(await told()).toMatchObject({ active: true, scope: 'rooms:read rooms:write' });
    await admin.mutate('updateApi', { id, scopes: [{ name: 'rooms:read' }] });
    expect(await told()).toMatchObject({ active: true, scope: 'rooms:read' });
    await admin.mutate('updateApplication', { id: client.id, allowedApis: [] });
    expect(await told()).toEqual({ active: false });
  });

  test('opening an API or widening a limit takes an administrator, and closing does not', async () => {
    const { api } = await hotel.delegate(['iam.api:manage', 'iam.application:update']);
    const open = { openToAllApplications: true };
    const { id } = await createApi(api);
    const another = { name: 'Desk', resource: `https://${unique('api-')}.example.com`, ...open };
    expect(await api.codeOf('createApi', another)).toBe('FORBIDDEN');
    expect(await api.codeOf('updateApi', { id, ...open })).toBe('FORBIDDEN');
    await admin.mutate('updateApi', { id, ...open });
    expect(await api.codeOf('updateApi', { id, scopes: [{ name: 'all' }] })).toBe('FORBIDDEN');
    await api.mutate('updateApi', { id, name: 'Halls', scopes: [{ name: 'rooms:read' }] });
    await api.mutate('updateApi', { id, openToAllApplications: false });

    const newRole = async () =>
      (await admin.mutate('createRole', { name: unique('role_') }, 'role { id }')).role.id;
    const [first, second] = [await newRole(), await newRole()];
    const payroll = await createApplication(admin, { type: 'WEB' });
    const limit = (allowedRoleIds: string[], mutation = 'limitApplication') =>
      api.codeOf(mutation, { id: payroll.id, allowedRoleIds });
    expect(await limit([first, second])).toBeUndefined();
    expect(await limit([first])).toBeUndefined();
    expect(await limit([second])).toBe('FORBIDDEN');
    expect(await limit([])).toBe('FORBIDDEN');
    expect(await limit([], 'updateApplication')).toBe('FORBIDDEN');
    await admin.mutate('limitApplication', { id: payroll.id, allowedRoleIds: [] });
  });

  test('a tenant uses an API for all tenants, and cannot change it', async () => {
    const { id, resource } = await createApi(operator, { allTenants: true });
    const client = await createApplication(admin, { type: 'SERVICE', allowedApis: [{ resource }] });
    expect(claimsOf(await serviceToken(service, tenant, client, { resource })).aud).toBe(resource);
    expect(await admin.codeOf('deleteApi', { id })).toBe('READ_ONLY');
    await operator.mutate('deleteApi', { id });
  });
});
