// Each request goes to this service and to `oidc-provider`, which has the same clients.
import { pkce } from '../support/authorization.ts';
import type { Json } from '../support/client.ts';
import { basic, REDIRECT_URI } from '../support/oauth.ts';
import {
  BYE,
  DEVICE_CODE,
  startBesideReference,
  type Server,
} from '../support/reference-provider.ts';
import { useSharedService } from '../support/shared-service.ts';

const service = useSharedService({ rateLimits: false });
let servers: Awaited<ReturnType<typeof startBesideReference>>;
beforeAll(async () => {
  const hotel = await service.createTenant({ settings: { allowClientRegistration: true } });
  servers = await startBesideReference(service, hotel);
});
afterAll(() => servers.stop());

type Ask = (server: Server) => Promise<Response>;
/** Our outcome. If the reference has another, that follows with the reason for ours. */
type Row =
  | [name: string, ask: Ask, both: string]
  | [name: string, ask: Ask, ours: string, theirs: string, reason: string];

/** Such as `400 invalid_grant`, `page invalid_client` or `redirect invalid_scope`. */
async function outcomeOf(response: Response) {
  const { status, headers } = response;
  const text = await response.text();
  const location = headers.get('location');
  if (location) {
    if (location.includes('/login')) return 'sign-in';
    const { search, hash } = new URL(location);
    return `redirect ${new URLSearchParams(hash.slice(1) || search).get('error') ?? ''}`.trim();
  }
  if (headers.get('content-type')?.includes('html'))
    return status === 400 ? `page ${/<small>(\w+):/.exec(text)?.[1]}` : String(status);
  const { error, active } = JSON.parse(text.startsWith('{') ? text : '{}');
  return `${status} ${error ?? (active === false ? 'inactive' : '')}`.trim();
}

const compare = (rows: Row[]) =>
  test.each(rows.map(([name, ask, ours, theirs = ours]) => ({ name, ask, ours, theirs })))(
    '$name: $ours',
    async ({ ask, ours, theirs }) => {
      const seen = await Promise.all([servers.ours, servers.theirs].map(ask));
      expect(await Promise.all(seen.map(outcomeOf))).toEqual([ours, theirs]);
    },
  );

const JSON_BODY = { 'content-type': 'application/json' };
const AS_RFC_6749 = 'RFC 6749 names this error for the case.';
const NOWHERE = 'https://nowhere.example.com/';
const NO_PKCE = { code_challenge: undefined, code_challenge_method: undefined };
const { challenge } = pkce();

describe('authorize', () => {
  const ask =
    (changes: Json, client?: Json): Ask =>
    (server) =>
      server.visit('authorize', server.request(changes, client));
  // prettier-ignore
  compare([
    ['a good request', ask({}), 'sign-in'],
    ['an unknown parameter, twice', ask({ colour: ['red', 'blue'] }), 'sign-in'],
    ['an unknown scope', ask({ scope: 'openid unheard-of' }), 'sign-in'],
    ['no redirect_uri, of one', ask({ redirect_uri: undefined }), 'sign-in'],
    ['no redirect_uri, of two', ask({ redirect_uri: undefined }, 'other'), 'page invalid_request'],
    ['no client_id', ask({ client_id: undefined }), 'page invalid_request'],
    ['an unknown client', ask({ client_id: 'nobody' }), 'page invalid_client'],
    ['two client_ids', ask({ client_id: ['a', 'b'] }), 'page invalid_request'],
    ['another redirect_uri', ask({ redirect_uri: NOWHERE }), 'page invalid_redirect_uri'],
    ['a redirect_uri with a fragment', ask({ redirect_uri: `${REDIRECT_URI}#a` }), 'page invalid_redirect_uri'],
    ['a redirect_uri that is no URI', ask({ redirect_uri: 'callback' }), 'page invalid_redirect_uri'],
    ['two redirect_uris', ask({ redirect_uri: [REDIRECT_URI, REDIRECT_URI] }), 'page invalid_request', 'redirect invalid_request', 'An address in doubt gets no redirect.'],
    ['another redirect_uri and a second fault', ask({ redirect_uri: NOWHERE, response_type: 'x' }), 'page invalid_redirect_uri'],
    ['no response_type', ask({ response_type: undefined }), 'redirect invalid_request'],
    ['the implicit grant', ask({ response_type: 'token' }), 'redirect unsupported_response_type'],
    ['the hybrid flow', ask({ response_type: 'code id_token', nonce: 'n' }), 'redirect unsupported_response_type'],
    ['an unknown response_mode', ask({ response_mode: 'pigeon' }), 'redirect unsupported_response_mode'],
    ['the response_mode fragment', ask({ response_mode: 'fragment' }), 'redirect unsupported_response_mode', 'sign-in', 'The code flow needs no fragment.'],
    ['a client without the code grant', ask(challenge, 'tv'), 'redirect unauthorized_client', 'redirect invalid_request', AS_RFC_6749],
    ['two states', ask({ state: ['a', 'b'] }), 'redirect invalid_request'],
    ['two scopes', ask({ scope: ['openid', 'email'] }), 'redirect invalid_request'],
    ['two nonces', ask({ nonce: ['a', 'b'] }), 'redirect invalid_request'],
    ['two login_hints', ask({ login_hint: ['a', 'b'] }), 'redirect invalid_request'],
    ['no scope', ask({ scope: undefined }), 'redirect invalid_scope', 'sign-in', 'There is no default scope, so the token could do nothing.'],
    ['a scope that the client may not have', ask({ scope: 'openid groups' }), 'redirect invalid_scope'],
    ['a request object', ask({ request: 'a.b.c' }), 'redirect request_not_supported'],
    ['a request_uri', ask({ request_uri: 'urn:example:request' }), 'redirect request_uri_not_supported'],
    ['a registration', ask({ registration: '{}' }), 'redirect registration_not_supported'],
    ['an unknown prompt', ask({ prompt: 'often' }), 'redirect invalid_request'],
    ['prompt=none with another', ask({ prompt: 'none login' }), 'redirect invalid_request'],
    ['prompt=none, signed out', ask({ prompt: 'none' }), 'redirect login_required'],
    ['a negative max_age', ask({ max_age: '-1' }), 'redirect invalid_request'],
    ['a max_age in words', ask({ max_age: 'soon' }), 'redirect invalid_request'],
    ['a damaged id_token_hint', ask({ id_token_hint: 'a.b.c' }), 'redirect invalid_request'],
    ['a public client without PKCE', ask({}, 'spa'), 'redirect invalid_request'],
    ['plain PKCE', ask({ ...challenge, code_challenge_method: 'plain' }), 'redirect invalid_request'],
    ['a challenge without a method', ask({ ...challenge, code_challenge_method: undefined }), 'redirect invalid_request'],
    ['a method without a challenge', ask({ code_challenge_method: 'S256' }), 'redirect invalid_request'],
    ['a short challenge', ask({ ...challenge, code_challenge: 'short' }), 'redirect invalid_request'],
    ['an unknown resource', ask({ resource: NOWHERE }), 'redirect invalid_target'],
    ['a resource that is no URI', ask({ resource: 'rooms' }), 'redirect invalid_target'],
  ]);
});

describe('client authentication', () => {
  const grant = { grant_type: 'client_credentials' };
  const ask =
    (form: (robot: Json) => Json, headers?: (robot: Json) => Json): Ask =>
    (server) =>
      server.post(
        'token',
        { ...grant, ...form(server.clients.robot) },
        headers?.(server.clients.robot),
      );
  const [none, own] = [() => ({}), ({ clientId, secret }) => basic(clientId, secret)];
  const asserting =
    (claims: Json, form: Json = {}, times = 1): Ask =>
    async (server) => {
      const signed = await server.key.assertion(
        { ...server.clients.keyed, issuer: server.issuer } as Json,
        claims,
      );
      const send = () => server.post('token', { ...grant, ...signed, ...form });
      return times > 1 ? send().then(send) : send();
    };
  // prettier-ignore
  compare([
    ['a good secret', ask(none, own), '200'],
    ['no client', ask(none), '401 invalid_client', '400 invalid_request', AS_RFC_6749],
    ['no secret', ask(({ clientId }) => ({ client_id: clientId })), '401 invalid_client'],
    ['an unknown client', ask(none, () => basic('nobody', 'secret')), '401 invalid_client'],
    ['a wrong secret', ask(none, ({ clientId }) => basic(clientId, 'wrong')), '401 invalid_client'],
    ['a wrong secret in the form', ask(({ clientId }) => ({ client_id: clientId, client_secret: 'wrong' })), '401 invalid_client'],
    ['an empty secret', ask(none, ({ clientId }) => basic(clientId, '')), '401 invalid_client', '400 invalid_request', AS_RFC_6749],
    ['Basic without a colon', ask(none, () => ({ authorization: `Basic ${btoa('name')}` })), '400 invalid_request'],
    ['Basic that is badly encoded', ask(none, () => basic('%zz', 'secret')), '400 invalid_request'],
    ['another scheme', ask(none, () => ({ authorization: 'Bearer a' })), '401 invalid_client', '400 invalid_request', AS_RFC_6749],
    ['two clients', ask(() => ({ client_id: 'nobody' }), own), '400 invalid_request'],
    ['two secrets', ask(() => ({ client_secret: 'another' }), own), '400 invalid_request'],
    ['one secret in two places', ask(({ secret }) => ({ client_secret: secret }), own), '200', '400 invalid_request', 'Some clients send both.'],
    ['a secret of a public client', (server) => server.post('token', { grant_type: 'refresh_token', refresh_token: 'a' }, basic(server.clients.spa.clientId, 'secret')), '401 invalid_client'],
    ['a good assertion', asserting({}), '200'],
    ['an assertion, twice', asserting({}, {}, 2), '401 invalid_client'],
    ['an expired assertion', asserting({ exp: 1 }), '401 invalid_client'],
    ['an assertion without exp', asserting({ exp: undefined }), '401 invalid_client'],
    ['an assertion without jti', asserting({ jti: undefined }), '401 invalid_client'],
    ['an assertion for another server', asserting({ aud: NOWHERE }), '401 invalid_client'],
    ['an assertion of another issuer', asserting({ iss: 'nobody' }), '401 invalid_client'],
    ['an assertion of an unknown type', asserting({}, { client_assertion_type: 'saml' }), '400 invalid_request'],
    ['an assertion without a type', asserting({}, { client_assertion_type: undefined }), '400 invalid_request'],
    ['an assertion that is no JWT', asserting({}, { client_assertion: 'a' }), '400 invalid_request'],
    ['an assertion and a secret', asserting({}, { client_secret: 'secret' }), '400 invalid_request'],
  ]);
});

describe('token', () => {
  const ask =
    (form: Json, client: Json = 'web'): Ask =>
    (server) =>
      server.postAs(client, 'token', form);
  const exchange =
    (changes: Json, client: Json = 'web', asked?: Json): Ask =>
    async (server) =>
      server.postAs(client, 'token', { ...(await server.codeGrant(asked)), ...changes });
  const refresh =
    (changes: Json, client: Json = 'web'): Ask =>
    async (server) =>
      server.postAs(client, 'token', {
        grant_type: 'refresh_token',
        refresh_token: (await server.tokens()).refresh_token,
        ...changes,
      });
  const twice: Ask = async (server) => {
    const form = await server.codeGrant();
    await server.postAs('web', 'token', form);
    return server.postAs('web', 'token', form);
  };
  // prettier-ignore
  compare([
    ['a JSON body', (server) => server.send('token', { method: 'POST', headers: JSON_BODY, body: '{}' }), '400 invalid_request'],
    ['GET', (server) => server.send('token'), '404'],
    ['no grant_type', ask({}), '400 invalid_request'],
    ['two grant_types', ask({ grant_type: ['refresh_token', 'refresh_token'] }), '400 invalid_request'],
    ['the password grant', ask({ grant_type: 'password', username: 'a', password: 'b' }), '400 unsupported_grant_type'],
    ['the implicit grant', ask({ grant_type: 'implicit' }), '400 unsupported_grant_type'],
    ['a grant that the client lacks', ask({ grant_type: 'client_credentials' }), '400 unauthorized_client'],
    ['a good code', exchange({}), '200'],
    ['no code', exchange({ code: undefined }), '400 invalid_request'],
    ['an unknown code', exchange({ code: 'a' }), '400 invalid_grant'],
    ['a code, twice', twice, '400 invalid_grant'],
    ['a code of another client', exchange({}, 'other'), '400 invalid_grant'],
    ['another redirect_uri', exchange({ redirect_uri: BYE }), '400 invalid_grant'],
    ['no redirect_uri, with PKCE', exchange({ redirect_uri: undefined }), '200'],
    ['no redirect_uri, without PKCE', exchange({ redirect_uri: undefined, code_verifier: undefined }, 'web', NO_PKCE), '400 invalid_request', '200', 'RFC 6749 requires it.'],
    ['no verifier', exchange({ code_verifier: undefined }), '400 invalid_grant'],
    ['a wrong verifier', exchange({ code_verifier: pkce().verifier }), '400 invalid_grant'],
    ['a short verifier', exchange({ code_verifier: 'short' }), '400 invalid_request'],
    ['a short verifier that fits its challenge', exchange({ code_verifier: 'abc' }, 'web', { code_challenge: 'ungWv48Bz-pBQUDeXa4iI7ADYaOWF3qctBD_YfIAFa0' }), '400 invalid_request'],
    ['a verifier without a challenge', exchange({}, 'web', NO_PKCE), '400 invalid_grant', '400 invalid_request', 'RFC 7636 names this error for a verifier that does not match.'],
    ['a resource that was not granted', exchange({ resource: NOWHERE }), '400 invalid_target'],
    ['a good refresh token', refresh({}), '200'],
    ['no refresh token', ask({ grant_type: 'refresh_token' }), '400 invalid_request'],
    ['an unknown refresh token', ask({ grant_type: 'refresh_token', refresh_token: 'a' }), '400 invalid_grant'],
    ['a refresh token of another client', refresh({}, 'other'), '400 invalid_grant'],
    ['a refresh with a wider scope', refresh({ scope: 'openid email' }), '400 invalid_scope'],
    ['a refresh for another resource', refresh({ resource: NOWHERE }), '400 invalid_target'],
    ['a service’s unknown resource', ask({ grant_type: 'client_credentials', resource: NOWHERE }, 'robot'), '400 invalid_target'],
    ['a service’s unknown scope', ask({ grant_type: 'client_credentials', scope: 'unheard-of' }, 'robot'), '400 invalid_scope', '200', 'A service’s token without scopes can do all that its roles allow.'],
  ]);
});

describe('userinfo', () => {
  const bearing = (token: string) => ({ authorization: `Bearer ${token}` });
  const ask =
    (kind: string, asked?: Json): Ask =>
    async (server) =>
      server.send('userinfo', { headers: bearing((await server.tokens(asked))[kind]) });
  const inTwoWays: Ask = async (server) => {
    const { access_token } = await server.tokens();
    return server.post('userinfo', { access_token }, bearing(access_token));
  };
  // prettier-ignore
  compare([
    ['a good token', ask('access_token'), '200'],
    ['no token', (server) => server.send('userinfo'), '401 invalid_token'],
    ['an unknown token', (server) => server.send('userinfo', { headers: bearing('a') }), '401 invalid_token'],
    ['another scheme', (server) => server.send('userinfo', { headers: basic('a', 'b') }), '401 invalid_token', '400 invalid_request', 'RFC 6750 treats it as a request without a token.'],
    ['an ID token', ask('id_token'), '401 invalid_token'],
    ['a refresh token', ask('refresh_token'), '401 invalid_token'],
    ['a token without openid', ask('access_token', { scope: 'email' }), '403 insufficient_scope'],
    ['a token in two places', inTwoWays, '400 invalid_request'],
    ['a token in the query', async (server) => server.send(`userinfo?access_token=${(await server.tokens()).access_token}`), '401 invalid_token'],
  ]);
});

describe.each(['introspect', 'revoke'])('%s', (endpoint) => {
  const isRevoke = endpoint === 'revoke';
  const ask =
    (form: Json, client: Json = 'web'): Ask =>
    (server) =>
      server.postAs(client, endpoint, form);
  const about =
    (kind: string, client: Json, form?: Json): Ask =>
    async (server) =>
      server.postAs(client, endpoint, { token: (await server.tokens())[kind], ...form });
  const unknown = isRevoke ? '200' : '200 inactive';
  // prettier-ignore
  compare([
    ['a good token', about('access_token', 'web'), '200'],
    ['a wrong hint', about('refresh_token', 'web', { token_type_hint: 'access_token' }), '200'],
    ['an unknown hint', about('access_token', 'web', { token_type_hint: 'key' }), '200'],
    ['no token', ask({}), '400 invalid_request'],
    ['two tokens', ask({ token: ['a', 'b'] }), '400 invalid_request'],
    ['an unknown token', ask({ token: 'a' }), unknown],
    ['an ID token', about('id_token', 'web'), unknown, '400 unsupported_token_type', 'It is an invalid token, which is no error in either RFC.'],
    ['a wrong secret', (server) => server.post(endpoint, { token: 'a' }, basic(server.clients.web.clientId, 'wrong')), '401 invalid_client'],
  ]);
  const [ofAnother, asPublic] = [about('refresh_token', 'other'), ask({ token: 'a' }, 'spa')];
  // prettier-ignore
  compare(isRevoke ? [
    ['a token of another client', ofAnother, '400 invalid_request'],
    ['a public client', asPublic, '200'],
  ] : [
    ['a token of another client', ofAnother, unknown, '200', 'A client learns only of its own.'],
    ['a public client', asPublic, '401 invalid_client', unknown, 'RFC 7662 requires authorization.'],
  ]);
});

describe('the device grant', () => {
  const begin =
    (form: Json, client: Json = 'tv'): Ask =>
    (server) =>
      server.postAs(client, 'device_authorization', { scope: 'openid', ...form });
  const poll =
    (changes: Json, times = 1): Ask =>
    async (server) => {
      const { device_code }: Json = await (await begin({})(server)).json();
      const send = () =>
        server.postAs('tv', 'token', { grant_type: DEVICE_CODE, device_code, ...changes });
      return times > 1 ? send().then(send) : send();
    };
  // prettier-ignore
  compare([
    ['a good request', begin({}), '200'],
    ['an unknown client', begin({ client_id: 'nobody' }), '401 invalid_client'],
    ['a client without the grant', begin({}, 'web'), '400 unauthorized_client', '400 invalid_request', AS_RFC_6749],
    ['two scopes', begin({ scope: ['openid', 'email'] }), '400 invalid_request'],
    ['a scope that the client may not have', begin({ scope: 'openid groups' }), '400 invalid_scope'],
    ['an unknown resource', begin({ resource: NOWHERE }), '400 invalid_target'],
    ['a poll before the answer', poll({}), '400 authorization_pending'],
    ['a poll too soon', poll({}, 2), '400 slow_down', '400 authorization_pending', 'The reference does not time polls.'],
    ['no device_code', poll({ device_code: undefined }), '400 invalid_request'],
    ['an unknown device_code', poll({ device_code: 'a' }), '400 invalid_grant'],
  ]);
});

describe('logout', () => {
  const ask =
    (query: (server: Server) => Json): Ask =>
    async (server) =>
      server.visit('logout', await query(server));
  const hinted = (more: (server: Server) => Json) =>
    ask(async (server) => ({ id_token_hint: (await server.tokens()).id_token, ...more(server) }));
  // prettier-ignore
  compare([
    ['no parameters', ask(() => ({})), '200'],
    ['a URI without a client', ask(() => ({ post_logout_redirect_uri: NOWHERE })), '200'],
    ['a damaged hint', ask(() => ({ id_token_hint: 'a.b.c' })), 'page invalid_request'],
    ['an unknown client', ask(() => ({ client_id: 'nobody' })), 'page invalid_client'],
    ['two states', ask(() => ({ state: ['a', 'b'] })), 'page invalid_request'],
    ['a hint of another client', hinted(({ clients }) => ({ client_id: clients.other.clientId })), 'page invalid_request'],
    ['another URI, with a hint', hinted(() => ({ post_logout_redirect_uri: NOWHERE })), 'page invalid_request'],
    ['another URI, with a client', ask(({ clients }) => ({ client_id: clients.web.clientId, post_logout_redirect_uri: NOWHERE })), 'page invalid_request'],
  ]);
});

describe('registration', () => {
  const send =
    (body: string, headers = JSON_BODY): Ask =>
    (server) =>
      server.send('register', { method: 'POST', headers, body });
  const ask = (changes: Json) =>
    send(JSON.stringify({ redirect_uris: [REDIRECT_URI], ...changes }));
  // prettier-ignore
  compare([
    ['a good request', ask({}), '201'],
    ['an unknown member', ask({ colour: 'red' }), '201'],
    ['a form', send('a=b', { 'content-type': 'application/x-www-form-urlencoded' }), '400 invalid_request'],
    ['damaged JSON', send('{'), '400 invalid_request'],
    ['no redirect_uris', ask({ redirect_uris: undefined }), '400 invalid_redirect_uri'],
    ['empty redirect_uris', ask({ redirect_uris: [] }), '400 invalid_redirect_uri'],
    ['redirect_uris that are no list', ask({ redirect_uris: REDIRECT_URI }), '400 invalid_redirect_uri'],
    ['a redirect URI that is no URI', ask({ redirect_uris: ['callback'] }), '400 invalid_redirect_uri'],
    ['a redirect URI with a fragment', ask({ redirect_uris: [`${REDIRECT_URI}#a`] }), '400 invalid_redirect_uri'],
    ['a redirect URI that is a script', ask({ redirect_uris: ['javascript:void(0)'] }), '400 invalid_redirect_uri'],
    ['a redirect URI without TLS', ask({ redirect_uris: ['http://app.example.com/'] }), '400 invalid_redirect_uri', '201', 'RFC 9700 forbids it.'],
    ['a name that is no text', ask({ client_name: 7 }), '400 invalid_client_metadata'],
    ['an unknown way to authenticate', ask({ token_endpoint_auth_method: 'wink' }), '400 invalid_client_metadata'],
    ['private_key_jwt without keys', ask({ token_endpoint_auth_method: 'private_key_jwt' }), '400 invalid_client_metadata'],
    ['keys that are no set', ask({ token_endpoint_auth_method: 'private_key_jwt', jwks: {} }), '400 invalid_client_metadata'],
    ['the implicit grant alone', ask({ grant_types: ['implicit'], response_types: ['token'] }), '400 invalid_client_metadata'],
    ['an unknown grant beside a known one', ask({ grant_types: ['authorization_code', 'wink'] }), '201', '400 invalid_client_metadata', 'Agents list every grant that they know.'],
    ['unsigned ID tokens', ask({ id_token_signed_response_alg: 'none' }), '400 invalid_client_metadata'],
    ['a logout URI that is no URI', ask({ post_logout_redirect_uris: ['bye'] }), '400 invalid_client_metadata'],
    ['a back-channel URI that is no URI', ask({ backchannel_logout_uri: 'bye' }), '400 invalid_client_metadata'],
  ]);
});
