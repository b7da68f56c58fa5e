// Bookings, the application of examples/platform.yaml. It signs people in with openid-client,
// and shows their roles. One registration serves every tenant.
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { parseArgs } from 'node:util';
import { parseCookie, stringifySetCookie } from 'cookie';
import escapeHtml from 'escape-html';
import { LRUCache } from 'lru-cache';
import * as oidc from 'openid-client';

const options = parseArgs({
  options: {
    iam: { type: 'string', default: 'http://127.0.0.1:4000' },
    port: { type: 'string', default: '4200' },
    'secret-file': { type: 'string' },
  },
}).values;
const origin = `http://127.0.0.1:${options.port}`;
const secretFile = options['secret-file'] ?? new URL('../bookings.secret', import.meta.url);
const clientSecret = readFileSync(secretFile, 'utf8').trim();

/** By cookie: a sign-in under way, or a person who is signed in. */
const visits = new LRUCache({ max: 10_000, ttl: 15 * 60_000 });

/** Each tenant is an issuer of its own. */
function discover(tenant) {
  const issuer = new URL(`${options.iam}/t/${encodeURIComponent(tenant)}`);
  // Only `iam dev` speaks plain HTTP.
  const execute = issuer.protocol === 'http:' ? [oidc.allowInsecureRequests] : [];
  return oidc.discovery(issuer, 'bookings', clientSecret, undefined, { execute });
}

/** The service's own links name the tenant by its issuer, as OpenID Connect has it. */
function tenantOf({ searchParams }) {
  return searchParams.get('tenant') ?? searchParams.get('iss')?.split('/').at(-1);
}

async function logIn(url) {
  const tenant = tenantOf(url);
  if (!tenant) return { location: '/' };
  const config = await discover(tenant);
  const checks = {
    pkceCodeVerifier: oidc.randomPKCECodeVerifier(),
    expectedState: oidc.randomState(),
  };
  const location = oidc.buildAuthorizationUrl(config, {
    redirect_uri: `${origin}/callback`,
    scope: 'openid profile email roles',
    state: checks.expectedState,
    code_challenge: await oidc.calculatePKCECodeChallenge(checks.pkceCodeVerifier),
    code_challenge_method: 'S256',
  });
  return { location, visit: { tenant, config, checks } };
}

async function callBack(url, { tenant, config, checks } = {}) {
  if (!checks) return { location: '/' };
  const tokens = await oidc.authorizationCodeGrant(config, url, checks);
  return { location: '/', visit: { tenant, config, tokens } };
}

function logOut(url, { config, tokens } = {}) {
  if (!tokens) return { location: '/' };
  const location = oidc.buildEndSessionUrl(config, {
    id_token_hint: tokens.id_token,
    post_logout_redirect_uri: `${origin}/`,
  });
  return { location, visit: {} };
}

function home(url, { tenant, tokens } = {}) {
  const wanted = tenantOf(url);
  if (wanted && !(tokens && wanted === tenant)) return logIn(url);
  if (!tokens) {
    return {
      html: `<form action="/login"><label>Hotel <input name="tenant" value="demo" required></label>
        <button>Sign in</button></form>`,
    };
  }
  const { name, email, roles = [] } = tokens.claims();
  return {
    html: `<p>Signed in to ${escapeHtml(tenant)} as ${escapeHtml(name ?? email)}.</p>
      <p>Your roles: ${escapeHtml(roles.join(', '))}</p>
      <form action="/logout" method="post"><button>Sign out</button></form>`,
  };
}

const ROUTES = {
  'GET /': home,
  'GET /login': logIn,
  'GET /callback': callBack,
  'POST /logout': logOut,
};

async function answerTo(request, visit) {
  try {
    const url = new URL(request.url, origin);
    const route = ROUTES[`${request.method} ${url.pathname}`];
    return route ? await route(url, visit) : { status: 404, html: '<p>There is no such page.</p>' };
  } catch (error) {
    const reason = escapeHtml(error.error_description ?? error.message);
    return {
      status: 400,
      html: `<p>The sign-in failed: ${reason}</p><p><a href="/">Try again</a></p>`,
    };
  }
}

const server = createServer(async (request, response) => {
  const { bookings: id = '' } = parseCookie(request.headers.cookie ?? '');
  const { status = 200, location, visit, html } = await answerTo(request, visits.get(id));
  if (visit) {
    // A new id at each step, so that nobody can plant one before the sign-in.
    const value = randomBytes(32).toString('base64url');
    visits.delete(id);
    visits.set(value, visit);
    const cookie = { name: 'bookings', value, httpOnly: true, sameSite: 'lax', path: '/' };
    response.setHeader('set-cookie', stringifySetCookie(cookie));
  }
  if (location) return response.writeHead(303, { location: String(location) }).end();
  response.writeHead(status, {
    'content-type': 'text/html; charset=utf-8',
    'cache-control': 'no-store',
  });
  response.end(`<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
    <title>Bookings</title><main><h1>Bookings</h1>${html}</main></html>`);
});
server.listen(Number(options.port), '127.0.0.1', () => console.log(`Bookings is at ${origin}`));
