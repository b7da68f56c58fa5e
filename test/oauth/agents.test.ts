import {
  Client,
  StreamableHTTPClientTransport,
  UnauthorizedError,
} from '@modelcontextprotocol/client';
import { TokenVerifier } from '../../src/client/service.ts';
import { freePort } from '../../src/infra/ports.ts';
import { UserAgent } from '../support/authorization.ts';
import { loopbackCertificate } from '../support/certificate.ts';
import type { Json } from '../support/client.ts';
import { unique } from '../support/databases.ts';
import { command } from '../support/journal.ts';
import { AgentMemory } from '../support/mcp-agent.ts';
import { clientKey, createApi, createApplication, postAs, postForm } from '../support/oauth.ts';
import { useSite } from '../support/pages.ts';
import { launch, type Running } from '../support/processes.ts';
import { atOnce, type TestTenant } from '../support/service.ts';
import { startWebServer, type WebServer } from '../support/web-server.ts';

const LOOPBACK = 'http://127.0.0.1/callback';
const BOTH_ON = { allowClientRegistration: true, allowClientMetadataDocuments: true };

const certificate = await loopbackCertificate();
const service = useSite({ ...certificate.env, IAM_CORS_ORIGINS: 'https://listed.example.com' });
const documents = new Map<string, { status: number; body: string }>();
let hotel: TestTenant, closed: TestTenant, web: WebServer;

beforeAll(async () => {
  hotel = await service.createTenant({ settings: BOTH_ON });
  closed = await service.createTenant();
  web = await startWebServer(({ url }, response) => {
    const { status, body } = documents.get(url) ?? { status: 404 };
    response.writeHead(status, { location: '/elsewhere' }).end(body);
  }, certificate.tls);
});
afterEach(() => service.sql('DELETE FROM platform.rate_limits'));
afterAll(() => web.stop());

const getJson = async (path: string): Promise<Json> => (await service.api.fetch(path)).json();
const discover = ({ slug }) => getJson(`/t/${slug}/.well-known/openid-configuration`);

async function register(metadata: unknown, tenant = hotel) {
  const response = await service.api.fetch(`/t/${tenant.slug}/oauth/register`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(metadata),
  });
  return { status: response.status, ...((await response.json()) as Json) };
}

/** Serves a metadata document, and returns its URL. */
function publish(changes: Json = {}, status = 200, url = `${web.url}/${unique('agent-')}.json`) {
  const document = { client_id: url, client_name: 'Agent', redirect_uris: [LOOPBACK], ...changes };
  documents.set(new URL(url).pathname, { status, body: JSON.stringify(document) });
  return url;
}

/** `known` if the client got as far as its grant type. */
async function standingOf(clientId: string, { tenant = hotel, secret = null } = {}) {
  const { body } = await postAs(service, tenant, { clientId, secret }, 'token', {
    grant_type: 'none',
  });
  return body.error === 'unsupported_grant_type' ? 'known' : body.error;
}

const stored = async (clientId: string) =>
  (await service.sql('SELECT * FROM iam.iam_applications WHERE client_id = $1', [clientId]))[0];

const age = (clientId: string, column: string, interval: string) =>
  service.sql(
    `UPDATE iam.iam_applications SET ${column} = now() - $2::interval WHERE client_id = $1`,
    [clientId, interval],
  );

describe('discovery', () => {
  test('every form gives the same document, with one issuer', async () => {
    const metadata = await discover(hotel);
    expect(metadata).toMatchObject({
      issuer: `${service.url}/t/${hotel.slug}`,
      registration_endpoint: `${service.url}/t/${hotel.slug}/oauth/register`,
      client_id_metadata_document_supported: true,
      code_challenge_methods_supported: ['S256'],
      response_types_supported: ['code'],
    });
    for (const name of ['openid-configuration', 'oauth-authorization-server'])
      expect(await getJson(`/.well-known/${name}/t/${hotel.slug}`)).toEqual(metadata);
    expect((await service.api.fetch('/.well-known/openid-configuration/t/none')).status).toBe(404);
  });

  test('the keys are public RSA keys, and none of them signs a person’s own token', async () => {
    const { keys } = await getJson(new URL((await discover(hotel)).jwks_uri).pathname);
    const any = expect.any(String);
    expect(keys).toEqual(
      Array(2).fill({ kty: 'RSA', alg: 'RS256', use: 'sig', kid: any, n: any, e: 'AQAB' }),
    );
    expect((await getJson('/api/jwks/application')).keys).toEqual([keys[1]]);
    expect((await getJson('/.well-known/jwks.json')).keys).toMatchObject([{ alg: 'EdDSA' }]);
  });

  test.each([
    ['/t/x/.well-known/openid-configuration', '*'],
    ['/.well-known/oauth-authorization-server/t/x', '*'],
    ...['jwks', 'token', 'userinfo', 'revoke', 'register'].map((at) => [`/t/x/oauth/${at}`, '*']),
    ...['authorize', 'introspect', 'logout'].map((at) => [`/t/x/oauth/${at}`, null]),
    ['/t/x/session/refresh?/oauth/token', null],
    ['/graphql', null],
  ])('for a script of any origin, %s allows %s, and never cookies', async (path, allowed) => {
    const headers = {
      origin: 'https://any.example.com',
      'access-control-request-method': 'POST',
      'access-control-request-headers': 'authorization',
    };
    for (const method of ['OPTIONS', 'GET']) {
      const response = await service.api.fetch(path, { method, headers, redirect: 'manual' });
      expect(response.headers.get('access-control-allow-origin')).toBe(allowed);
      expect(response.headers.get('access-control-allow-credentials')).toBeNull();
    }
  });
});

test('both ways in are off until a tenant turns them on, and turning them off stops their clients', async () => {
  const metadata = await discover(closed);
  expect(metadata.registration_endpoint).toBeUndefined();
  expect(metadata.client_id_metadata_document_supported).toBe(false);
  const asked = { redirect_uris: [LOOPBACK], token_endpoint_auth_method: 'none' };
  expect(await register(asked, closed)).toMatchObject({ status: 403, error: 'access_denied' });
  const url = publish();
  expect(await standingOf(url, { tenant: closed })).toBe('invalid_client');
  expect(web.requests).toEqual([]);

  await closed.admin.api.mutate('updateTenantSettings', BOTH_ON);
  const { client_id: id } = await register(asked, closed);
  const standings = () => atOnce(2, (index) => standingOf([id, url][index], { tenant: closed }));
  expect(await standings()).toEqual(['known', 'known']);
  expect(await standingOf(id)).toBe('invalid_client');
  await closed.admin.api.mutate('updateTenantSettings', {
    allowClientRegistration: false,
    allowClientMetadataDocuments: false,
  });
  expect(await standings()).toEqual(['invalid_client', 'invalid_client']);
});

describe('registration', () => {
  test('a client gets a secret by default, and neither a grant that we lack nor any privilege', async () => {
    const answer = await register({
      redirect_uris: ['https://agent.example.com/back'],
      grant_types: ['authorization_code', 'implicit', 'client_credentials', 'urn:example:other'],
      ...{ client_id: 'chosen', scope: '*:*', firstParty: true, allowedScopes: ['*:*'] },
      ...{ jwks_uri: '', logo_uri: null },
    });
    expect(answer).toMatchObject({
      status: 201,
      client_id: expect.stringMatching(/^app_/),
      client_secret_expires_at: 0,
      grant_types: ['authorization_code'],
      token_endpoint_auth_method: 'client_secret_basic',
    });
    expect(await standingOf(answer.client_id, { secret: answer.client_secret })).toBe('known');
    expect(await standingOf(answer.client_id)).toBe('invalid_client');
    const row = await stored(answer.client_id);
    expect(row).toMatchObject({ registration: 'DYNAMIC', first_party: false });
    expect(row.allowed_scopes).not.toContain('*:*');
  });

  test('an editor with a scheme of its own is a public client', async () => {
    const answer = await register({ redirect_uris: ['cursor://editor/oauth/callback'] });
    expect(answer).toMatchObject({ status: 201, token_endpoint_auth_method: 'none' });
    expect(answer.client_secret).toBeUndefined();
  });

  const valid = { redirect_uris: [LOOPBACK] };
  test.each([
    ...[
      'javascript:alert(1)',
      'http://example.com/',
      'https://a.example/#x',
      'https://*.example/',
      7,
    ].map((uri) => [{ redirect_uris: [uri] }, 'invalid_redirect_uri']),
    [{}, 'invalid_redirect_uri'],
    ...[
      null,
      [],
      { ...valid, grant_types: ['client_credentials'] },
      { ...valid, response_types: ['token'] },
      { ...valid, token_endpoint_auth_method: 'client_secret_jwt' },
      { ...valid, token_endpoint_auth_method: 'private_key_jwt' },
      { ...valid, id_token_signed_response_alg: 'none' },
      { ...valid, client_name: 'a\0b' },
      { ...valid, client_name: '\ud800' },
      { ...valid, client_name: { text: 'Agent' } },
    ].map((metadata) => [metadata, 'invalid_client_metadata']),
  ] as [unknown, string][])('%j is refused with %s', async (metadata, error) => {
    expect(await register(metadata)).toMatchObject({ status: 400, error });
  });

  test('requests are limited in size and number', async () => {
    expect((await register({ ...valid, padding: 'x'.repeat(40_000) })).status).toBe(413);
    const answers = await atOnce(61, () => register({}));
    expect(answers.filter(({ status }) => status === 429)).toHaveLength(1);
  });

  test('unused ones are bounded and expire, but not one that an administrator disabled', async () => {
    const [unused, disabled] = await atOnce(2, async () => (await register(valid)).client_id);
    await hotel.admin.api.mutate('updateApplication', { id: disabled, enabled: false });
    await service.sql(
      `INSERT INTO iam.iam_applications
       SELECT (jsonb_populate_record(a, jsonb_build_object('id', made, 'key', made, 'client_id', made, 'name', 'Flood'))).*
       FROM iam.iam_applications a, generate_series(1, 200) n, concat('app_', lpad(n::text, 26, '0')) made
       WHERE client_id = $1`,
      [unused],
    );
    expect((await register(valid)).status).toBe(429);
    expect(await standingOf(publish())).toBe('temporarily_unavailable');
    await age(unused, 'created_at', '20 minutes');
    await age(disabled, 'created_at', '2 days');
    const { client_id: fresh } = await register(valid);
    expect(await stored(unused)).toBeUndefined();

    await service.sql(
      `UPDATE iam.iam_applications SET created_at = now() - interval '25 hours' WHERE name = 'Flood'`,
    );
    expect(await command(service, ['retention'])).toMatchObject({ code: 0 });
    expect(await service.sql(`SELECT FROM iam.iam_applications WHERE name = 'Flood'`)).toEqual([]);
    expect([await stored(fresh), await stored(disabled)]).not.toContain(undefined);
  });
});

describe('a metadata document', () => {
  const fetchesOf = (url: string) => web.requests.filter((seen) => url.endsWith(seen.url)).length;

  test('is fetched once, read again later, and does not undo what an administrator set', async () => {
    const url = publish();
    expect(await atOnce(5, () => standingOf(url))).toEqual(Array(5).fill('known'));
    expect(fetchesOf(url)).toBe(1);
    const { id } = await stored(url);
    await hotel.admin.api.mutate('updateApplication', { id, allowedScopes: ['openid'] });

    publish({ client_name: 'Renamed' }, 200, url);
    await age(url, 'updated_at', '6 minutes');
    await standingOf(url);
    expect(await stored(url)).toMatchObject({ id, name: 'Renamed', allowed_scopes: ['openid'] });
    await hotel.admin.api.mutate('updateApplication', { id, enabled: false });
    await age(url, 'updated_at', '6 minutes');
    expect([await standingOf(url), fetchesOf(url)]).toEqual(['invalid_client', 2]);
  });

  test('outlasts an hour of its server’s outage, but not its removal', async () => {
    const url = publish();
    await standingOf(url);
    publish({}, 503, url);
    await age(url, 'updated_at', '6 minutes');
    expect([await standingOf(url), await standingOf(url)]).toEqual(['known', 'known']);
    expect(fetchesOf(url)).toBe(2);
    await age(url, 'updated_at', '61 minutes');
    expect(await standingOf(url)).toBe('temporarily_unavailable');
    publish({}, 404, url);
    expect(await standingOf(url)).toBe('invalid_client');
  });

  test('can name keys for private_key_jwt, which the client must then use', async () => {
    const { jwks, assertion } = await clientKey();
    const clientId = publish({ token_endpoint_auth_method: 'private_key_jwt', jwks });
    const { issuer } = await discover(hotel);
    const { body } = await postForm(service, hotel, 'token', {
      grant_type: 'none',
      ...(await assertion({ id: '', clientId, issuer, secret: null })),
    });
    expect(body.error).toBe('unsupported_grant_type');
    expect(await standingOf(clientId)).toBe('invalid_client');
  });

  test.each([
    ['names another client', { client_id: 'https://other.example.com/agent.json' }, 200],
    ['has a secret', { client_secret: 'shared' }, 200],
    ['asks for one', { token_endpoint_auth_method: 'client_secret_post' }, 200],
    ['has an unsafe redirect URI', { redirect_uris: ['data:text/html,x'] }, 200],
    ['is too large', { padding: 'x'.repeat(40_000) }, 200],
    ['redirects', {}, 302],
  ])('that %s is refused, and not stored', async (_, changes, status) => {
    const url = publish(changes, status);
    expect([await standingOf(url), await stored(url)]).toEqual(['invalid_client', undefined]);
    expect(fetchesOf('/elsewhere')).toBe(0);
  });

  test('is not fetched from a URL of another form, nor without limit', async () => {
    const before = web.requests.length;
    const { host } = new URL(web.url);
    const urls = [`http://${host}/a`, `https://user@${host}/a`, web.url];
    for (const url of [...urls, ...['/', '/a#b', '/a/../b'].map((path) => web.url + path)])
      expect(await standingOf(url)).toBe('invalid_client');
    expect(web.requests).toHaveLength(before);
    await atOnce(35, (index) => standingOf(`${web.url}/missing-${index}`));
    expect(web.requests).toHaveLength(before + 30);
  });
});

describe('the example MCP server', () => {
  let example: Running, resource: string, browser: UserAgent;
  const registerApi = ({ admin }: TestTenant) =>
    createApi(admin.api, {
      resource,
      scopes: [{ name: 'desk:read' }, { name: 'desk:write' }],
      openToAllApplications: true,
    });

  beforeAll(async () => {
    const port = String(await freePort(0));
    const args = ['--iam', service.url, '--tenant', hotel.slug, '--port', port];
    example = launch('examples/mcp/server.js', args);
    [, resource] = await example.prints(/Listening at (\S+)/);
    await registerApi(hotel);
    browser = await new UserAgent(service, hotel).signIn(hotel.admin);
  });
  afterAll(() => example.stop());

  test.each(['registration', 'metadata document'])(
    'the SDK’s client goes from a 401 to a tool call by %s, refreshes, and is disconnected',
    async (way) => {
      const memory = new AgentMemory(
        way === 'registration' ? undefined : publish(AgentMemory.metadata),
      );
      const newTransport = () =>
        new StreamableHTTPClientTransport(new URL(resource), { authProvider: memory });
      const agent = new Client({ name: 'agent', version: '1.0.0' });
      const first = newTransport();
      await expect(agent.connect(first)).rejects.toThrow(UnauthorizedError);

      const asked = await browser.visit(
        'oauth/authorize',
        Object.fromEntries(memory.sentTo.searchParams),
      );
      expect(asked.page).toBe('consent');
      const { location } = await browser.consent(asked.query.authorization);
      await first.finishAuth(new URL(location).searchParams);
      await agent.connect(newTransport());
      const whoami = async () =>
        JSON.parse(((await agent.callTool({ name: 'whoami' })) as Json).content[0].text);
      const clientId = memory.clientMetadataUrl ?? memory.clientInformation().client_id;
      const caller = { userId: hotel.admin.id, tenantId: hotel.id, clientId };
      expect(await whoami()).toEqual({ ...caller, scopes: ['desk:read', 'offline_access'] });
      expect(await service.api.as(memory.tokens().access_token).isSignedIn()).toBe(false);

      memory.tokens().access_token = 'expired';
      expect(await whoami()).toMatchObject(caller);
      const { id: applicationId } = await stored(clientId);
      await browser.api.mutate('disconnectApplication', { applicationId });
      memory.tokens().access_token = 'expired';
      await expect(whoami()).rejects.toThrow(UnauthorizedError);
      await agent.close();
    },
  );

  test('only a token of its tenant, for it and with its scope passes, and never as a person’s own', async () => {
    await registerApi(closed);
    const stranger = await new UserAgent(service, closed).signIn(closed.admin);
    const other = await createApi(hotel.admin.api, {
      openToAllApplications: true,
      scopes: [{ name: 'desk:read' }],
    });
    const [desk, foreign] = await atOnce(2, (index) =>
      createApplication([hotel, closed][index].admin.api),
    );
    const right = await browser.tokensFor(desk, { resource, scope: 'openid desk:read' });
    const tokenOf = async (query: Json, who = browser, application = desk) =>
      (await who.tokensFor(application, { scope: 'desk:read', ...query })).access_token;
    const ofStranger = await tokenOf({ resource }, stranger, foreign);
    const forThisService = await tokenOf({ scope: 'openid' });
    const refusalOf = async (token: string) => {
      const { status, headers } = await fetch(resource, {
        headers: { authorization: `Bearer ${token}` },
      });
      return [status, /error="(\w+)"/.exec(headers.get('www-authenticate'))?.[1]];
    };
    for (const token of [
      ofStranger,
      forThisService,
      right.id_token,
      browser.accessToken,
      await tokenOf({ resource: other.resource }),
    ])
      expect(await refusalOf(token)).toEqual([401, 'invalid_token']);
    expect(await refusalOf(await tokenOf({ resource, scope: 'desk:write' }))).toEqual([
      403,
      'insufficient_scope',
    ]);

    const verifier = new TokenVerifier({ url: service.url });
    expect(await verifier.applicationToken(ofStranger, { resource, tenant: '*' })).toMatchObject({
      tid: closed.id,
    });
    await expect(verifier.applicationToken(ofStranger, { resource } as Json)).rejects.toThrow(
      TypeError,
    );
    const robot = await createApplication(hotel.admin.api, {
      type: 'SERVICE',
      allowedApis: [{ resource }],
    });
    const { body } = await postAs(service, hotel, robot, 'token', {
      grant_type: 'client_credentials',
      resource,
    });
    const api = { resource, tenant: ['another', hotel.slug], scopes: ['desk:read'] };
    expect(await verifier.applicationToken(body.access_token, api)).toMatchObject({
      sub: robot.id,
    });
    const atRoot = await tokenOf({ resource: `${other.resource}/` });
    await verifier.applicationToken(atRoot, { resource: `${other.resource}/`, tenant: hotel.slug });
    // Even a verifier that is told to expect the token's own issuer and audience.
    const lenient = new TokenVerifier({
      url: service.url,
      issuer: desk.issuer,
      audience: desk.issuer,
    });
    for (const token of [right.access_token, right.id_token, forThisService, body.access_token])
      for (const each of [verifier, lenient])
        await expect(each.accessToken(token)).rejects.toMatchObject({ code: 'UNAUTHENTICATED' });
  });
});
