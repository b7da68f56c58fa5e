import type { FastifyInstance, FastifyRequest, RouteOptions } from 'fastify';
import { z } from 'zod';
import { IamError, invalidToken, notFound } from '../base/errors.ts';
import { parseInput } from '../base/input.ts';
import type { Tenant } from '../generated/prisma/client.ts';
import type { Config } from '../infra/config/variables.ts';
import type { TenantRegistry } from '../infra/db/tenant-registry.ts';
import type { SignInCodes } from '../modules/authentication/sign-in-codes/sign-in-codes.ts';
import type { BrowserSessions } from '../modules/identity/sessions/browser-sessions.ts';
import type { SessionRefresh } from '../modules/identity/sessions/refresh.ts';
import type { Logout } from '../modules/oauth/logout/logout.ts';
import { belongsTo, SessionCookie } from './session-cookie.ts';
import { siteOf } from './site.ts';

interface Services {
  config: Config;
  registry: TenantRegistry;
  sessionRefresh: SessionRefresh;
  signInCodes: SignInCodes;
  browserSessions: BrowserSessions;
  logout: Logout;
}

const BASE = '/t/:tenant/session';

/** INVALID_PROOF is for a session that was bound to a device, which no page can refresh. */
const ENDED = ['INVALID_TOKEN', 'INVALID_PROOF'];

const codeRequest = z.object({
  redirectUri: z.string(),
  codeChallenge: z.string(),
  state: z.string().nullish(),
  endSession: z.boolean(),
});

async function tenantOf(registry: TenantRegistry, request: FastifyRequest): Promise<Tenant> {
  const tenant = await registry.find((request.params as { tenant: string }).tenant);
  if (!tenant) throw notFound('tenant', 'tenant');
  return tenant;
}

/** What needs the refresh token, done for a page that cannot read it. */
export function pageSessionRoutes(app: FastifyInstance, services: Services): void {
  const { config, registry, sessionRefresh, signInCodes, browserSessions, logout } = services;
  const cookie = new SessionCookie(siteOf(config));
  app.addHook('onRequest', (request, _, done) => {
    cookie.requireOwnPage(request);
    done();
  });

  // A refusal leaves the cookie alone: another tab may have just put a newer one in its place.
  app.post(`${BASE}/refresh`, async (request, reply) => {
    const tenant = await tenantOf(registry, request);
    const refreshToken = cookie.read(request, tenant);
    if (!refreshToken) return { tokens: null };
    try {
      const tokens = await sessionRefresh.refresh({ refreshToken }, request.iam.origin);
      cookie.write(reply, tenant, tokens.refreshToken);
      return { tokens: { accessToken: tokens.accessToken, expiresIn: tokens.expiresIn } };
    } catch (error) {
      if (error instanceof IamError && ENDED.includes(error.code)) return { tokens: null };
      throw error;
    }
  });

  app.post(`${BASE}/code`, async (request, reply) => {
    const tenant = await tenantOf(registry, request);
    const refreshToken = cookie.read(request, tenant);
    if (!refreshToken) throw invalidToken();
    const input = { ...parseInput(codeRequest, request.body), refreshToken };
    const redirectTo = await signInCodes.create(await request.iam.caller(), input);
    if (input.endSession) cookie.clear(reply, tenant);
    return { redirectTo };
  });

  // A session that is too idle to call `logout` may still have applications that are in use.
  app.post(`${BASE}/forget`, async (request, reply) => {
    const tenant = await tenantOf(registry, request);
    const browser = await browserSessions.find(cookie.read(request, tenant));
    if (browser) await logout.endBrowserSession(browser, request.iam.origin);
    cookie.clear(reply, tenant);
    return {};
  });
}

interface SignInAnswer {
  data?: Record<string, { tokens?: { refreshToken?: unknown } | null; error?: unknown } | null>;
}

/** The GraphQL endpoint once more, for the pages: a refresh token in the answer moves into the cookie. */
export function signInRoute({
  config,
  registry,
  browserSessions,
}: Pick<Services, 'config' | 'registry' | 'browserSessions'>): Pick<
  RouteOptions,
  'url' | 'method' | 'onRequest' | 'onSend'
> {
  const cookie = new SessionCookie(siteOf(config));
  const tenants = new WeakMap<FastifyRequest, Tenant>();
  return {
    url: `${BASE}/graphql`,
    method: 'POST',
    async onRequest(request) {
      cookie.requireOwnPage(request);
      tenants.set(request, await tenantOf(registry, request));
    },
    async onSend(request, reply, body) {
      const tenant = tenants.get(request);
      if (!tenant || typeof body !== 'string') return body;
      const earlier = cookie.read(request, tenant);
      const answer = JSON.parse(body) as SignInAnswer;
      for (const payload of Object.values(answer.data ?? {})) {
        const refreshToken = payload?.tokens?.refreshToken;
        if (!payload?.tokens || typeof refreshToken !== 'string') continue;
        delete payload.tokens.refreshToken;
        if (belongsTo(tenant, refreshToken)) {
          if (earlier) await browserSessions.replace(earlier, refreshToken, request.iam.origin);
          cookie.write(reply, tenant, refreshToken);
        } else {
          const { code, message } = invalidToken();
          Object.assign(payload, { tokens: null, error: { code, message } });
        }
      }
      return JSON.stringify(answer);
    },
  };
}
