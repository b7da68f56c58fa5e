import { freePort } from '../../src/infra/ports.ts';
import { pkce, queryOf, UserAgent } from './authorization.ts';
import type { Json } from './client.ts';
import { basic, clientKey, createApi, createApplication, REDIRECT_URI } from './oauth.ts';
import { launch } from './processes.ts';
import type { Service, TestTenant } from './service.ts';

export const DEVICE_CODE = 'urn:ietf:params:oauth:grant-type:device_code';
export const BYE = 'https://app.example.com/bye';

type Name = 'web' | 'other' | 'spa' | 'tv' | 'robot' | 'keyed';
type Clients = Record<Name, { clientId: string; secret: string | null }>;

/** One of two authorization servers that have the same clients, and take the same requests. */
export class Server {
  issuer: string;
  /** The endpoints are under it. */
  base: string;
  clients: Clients;
  key: Awaited<ReturnType<typeof clientKey>>;
  /** Takes a user through an authorization request, and returns the code. */
  approve: (query: Json) => Promise<string>;

  constructor(parts: Pick<Server, 'issuer' | 'base' | 'clients' | 'key' | 'approve'>) {
    Object.assign(this, parts);
  }

  send(endpoint: string, init: RequestInit = {}) {
    return fetch(`${this.base}/${endpoint}`, { redirect: 'manual', ...init });
  }

  /** As a browser in which nobody is signed in. */
  visit(endpoint: string, query: Json) {
    return this.send(`${endpoint}?${queryOf(query)}`, { headers: { accept: 'text/html' } });
  }

  post(endpoint: string, form: Json, headers = {}) {
    return this.send(endpoint, { method: 'POST', headers, body: queryOf(form) });
  }

  postAs(name: Name, endpoint: string, form: Json) {
    const { clientId, secret } = this.clients[name];
    return secret
      ? this.post(endpoint, form, basic(clientId, secret))
      : this.post(endpoint, { client_id: clientId, ...form });
  }

  /** A good authorization request, but for `changes`. */
  request(changes: Json = {}, name: Name = 'web') {
    const client_id = this.clients[name].clientId;
    const usual = { client_id, redirect_uri: REDIRECT_URI, response_type: 'code', scope: 'openid' };
    return { ...usual, ...changes };
  }

  /** A good form for the code grant. */
  async codeGrant(changes: Json = {}) {
    const { verifier, challenge } = pkce();
    const asked = { ...challenge, scope: 'openid offline_access', prompt: 'consent', ...changes };
    return {
      grant_type: 'authorization_code',
      code: await this.approve(this.request(asked)),
      code_verifier: verifier,
      redirect_uri: REDIRECT_URI,
    };
  }

  async tokens(changes?: Json): Promise<Json> {
    const response = await this.postAs('web', 'token', await this.codeGrant(changes));
    expect(response.status).toBe(200);
    return response.json();
  }
}

/** Registers clients with the tenant, and starts `oidc-provider` with the same ones. */
export async function startBesideReference(service: Service, hotel: TestTenant) {
  const { api } = hotel.admin;
  const [{ resource }, key] = await Promise.all([createApi(api), clientKey()]);
  const allowedScopes = ['openid', 'offline_access', 'email'];
  const forUsers = {
    grantTypes: ['authorization_code', 'refresh_token'],
    redirectUris: [REDIRECT_URI],
    postLogoutRedirectUris: [BYE],
    allowedScopes,
  };
  const forItself = { type: 'SERVICE', grantTypes: ['client_credentials'] };
  const inputs: Record<Name, Json> = {
    web: { ...forUsers, allowedApis: [{ resource }] },
    other: { ...forUsers, redirectUris: [REDIRECT_URI, BYE] },
    spa: { ...forUsers, type: 'SPA' },
    tv: { ...forUsers, type: 'NATIVE', grantTypes: [DEVICE_CODE] },
    robot: { ...forItself, allowedApis: [{ resource }] },
    keyed: { ...forItself, jwks: key.jwks },
  };
  const clients = {} as Clients;
  const metadata = [];
  let ourIssuer: string;
  for (const [name, input] of Object.entries(inputs)) {
    const { clientId, secret, issuer } = (clients[name] = await createApplication(api, input));
    const withoutSecret = input.jwks ? 'private_key_jwt' : 'none';
    ourIssuer = issuer;
    metadata.push({
      client_id: clientId,
      client_secret: secret ?? undefined,
      token_endpoint_auth_method: secret ? 'client_secret_basic' : withoutSecret,
      jwks: input.jwks,
      grant_types: input.grantTypes,
      response_types: input.grantTypes.includes('authorization_code') ? ['code'] : [],
      redirect_uris: input.redirectUris ?? [],
      post_logout_redirect_uris: input.postLogoutRedirectUris,
      scope: allowedScopes.join(' '),
    });
  }

  const issuer = `http://127.0.0.1:${await freePort()}`;
  const running = launch('test/support/reference-provider-main.ts', [
    JSON.stringify({ issuer, clients: metadata, api: { resource, scope: 'rooms:read' } }),
  ]);
  const browser = await new UserAgent(service, hotel).signIn(hotel.admin);
  await running.prints(/ready/);
  return {
    ours: new Server({
      ...{ clients, key, issuer: ourIssuer, base: `${service.url}/t/${hotel.slug}/oauth` },
      approve: async (query) => (await browser.visit('oauth/authorize', query)).query.code,
    }),
    theirs: new Server({
      ...{ clients, key, issuer, base: issuer },
      approve: (query) => followToCode(new URL(`${issuer}/authorize?${queryOf(query)}`)),
    }),
    stop: () => running.stop(),
  };
}

async function followToCode(url: URL, cookies: string[] = []): Promise<string> {
  const response = await fetch(url, {
    redirect: 'manual',
    headers: { cookie: cookies.join('; ') },
  });
  const next = new URL(response.headers.get('location'), url);
  if (next.origin !== url.origin) return next.searchParams.get('code');
  const set = response.headers.getSetCookie().map((line) => line.split(';')[0]);
  return followToCode(next, [...set, ...cookies]);
}
