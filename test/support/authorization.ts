import assert from 'node:assert/strict';
import { createHash, randomBytes } from 'node:crypto';
import type { Json } from './client.ts';
import { postAs, REDIRECT_URI, type TestApplication } from './oauth.ts';
import type { Service } from './service.ts';

type Query = Record<string, string | string[] | undefined>;

export function queryOf(query: Query) {
  return new URLSearchParams(
    Object.entries(query).flatMap(([name, values = []]) =>
      [values].flat().map((value) => [name, value]),
    ),
  );
}

export function pkce() {
  const verifier = randomBytes(32).toString('base64url');
  const code_challenge = createHash('sha256').update(verifier).digest('base64url');
  return { verifier, challenge: { code_challenge, code_challenge_method: 'S256' } };
}

/** What a browser does for the hosted pages, without the browser: it keeps the cookie and follows no redirect. */
export class UserAgent {
  service: Service;
  tenant: { slug: string };
  cookie = '';
  accessToken: string;
  sessionId: string;

  constructor(service: Service, tenant: { slug: string }) {
    this.service = service;
    this.tenant = tenant;
  }

  get api() {
    return this.service.api.as(this.accessToken);
  }

  /** Returns `{ status, headers, text, location, page, query }`. `page` is the last part of where it is sent. */
  async visit(path: string, query: Query = {}, init: RequestInit = {}) {
    const search = queryOf(query).toString();
    const response = await this.service.api.fetch(
      `/t/${this.tenant.slug}/${path}${search && '?'}${search}`,
      { redirect: 'manual', ...init, headers: { cookie: this.cookie, ...init.headers } },
    );
    const [set] = response.headers.getSetCookie();
    if (set) this.cookie = /^[^=]+=;/.test(set) ? '' : set.split(';')[0];
    const { status, headers } = response;
    const location = headers.get('location');
    const url = location && new URL(location, this.service.url);
    return {
      ...{ status, headers, location, text: await response.text() },
      page: url?.pathname?.split('/').pop(),
      query: url ? Object.fromEntries(url.searchParams) : ({} as Json),
    };
  }

  /** One of the routes that serve the pages alone. */
  async post(route: string, body: object = {}, headers = {}) {
    const own = { 'content-type': 'application/json', 'sec-fetch-site': 'same-origin', ...headers };
    const init = { method: 'POST', headers: own, body: JSON.stringify(body) };
    return JSON.parse((await this.visit(`session/${route}`, {}, init)).text);
  }

  async #open(name: string, input: object, headers?: object) {
    const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
    const query = `mutation($input: ${type}!) {
      ${name}(input: $input) { tokens { accessToken refreshToken sessionId } error { code } }
    }`;
    const { data } = await this.post('graphql', { query, variables: { input } }, headers);
    assert.equal(data[name].error, null);
    return Object.assign(this, data[name].tokens) as this;
  }

  /** By magic link, which costs no hash. */
  async signIn({ email }: { email: string }) {
    await this.service.api.mutate('requestMagicLink', { tenant: this.tenant.slug, email });
    return this.#open('loginWithMagicLink', { token: this.service.mail.token(email) });
  }

  stepUp(password: string) {
    return this.#open('stepUp', { password }, { authorization: `Bearer ${this.accessToken}` });
  }

  authorize({ clientId }: Pick<TestApplication, 'clientId'>, query: Query = {}) {
    return this.visit('oauth/authorize', {
      ...{ client_id: clientId, redirect_uri: REDIRECT_URI, response_type: 'code' },
      scope: 'openid offline_access',
      ...query,
    });
  }

  /** As the sign-in and consent pages do when they are done. */
  resume(authorization: string) {
    return this.visit('session/authorize', { authorization });
  }

  async consent(authorization: string, allow = true) {
    const input = { authorization, allow };
    return this.resume(
      (await this.api.mutate('answerConsent', input, 'authorization')).authorization,
    );
  }

  exchange(application: TestApplication, code: string, form: Query = {}) {
    const grant = { grant_type: 'authorization_code', code, redirect_uri: REDIRECT_URI };
    return postAs(this.service, this.tenant, application, 'token', { ...grant, ...form });
  }

  /** The whole code flow with PKCE, for a user who is signed in. Returns the token response. */
  async tokensFor(application: TestApplication, query: Query = {}) {
    const { verifier, challenge } = pkce();
    let answer = await this.authorize(application, { ...challenge, ...query });
    if (answer.page === 'consent') answer = await this.consent(answer.query.authorization);
    assert.ok(answer.query.code, `No code came: ${answer.location ?? answer.text}`);
    const { status, body } = await this.exchange(application, answer.query.code, {
      code_verifier: verifier,
      redirect_uri: query.redirect_uri ?? REDIRECT_URI,
    });
    assert.equal(status, 200, body.error_description);
    return body;
  }
}
