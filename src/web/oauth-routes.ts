// The two OAuth endpoints that a browser visits. Its cookie is SameSite=Strict, so it does not come
// with a request from another site. Each endpoint therefore has a second half under `session/`,
// which the browser asks for again from this origin.
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { MINUTE } from '../base/clock.ts';
import { limitedAddress } from '../base/origin.ts';
import type { Tenant } from '../generated/prisma/client.ts';
import type { TenantRegistry } from '../infra/db/tenant-registry.ts';
import { refuseFor, type Counters } from '../infra/limits/counters.ts';
import type { Logger } from '../infra/telemetry/logger.ts';
import type { BrowserSessions } from '../modules/identity/sessions/browser-sessions.ts';
import type {
  Answer,
  AuthorizationRequest,
  Authorizer,
} from '../modules/oauth/authorize/authorizer.ts';
import type { Tickets } from '../modules/oauth/authorize/tickets.ts';
import type { Logout, LogoutRequest } from '../modules/oauth/logout/logout.ts';
import { toOAuthError } from '../modules/oauth/protocol/errors.ts';
import { followIssuerAlias } from '../modules/oauth/protocol/issuer-alias.ts';
import { routeOf } from '../modules/oauth/protocol/issuer.ts';
import { MAX_FORM_BYTES, Parameters } from '../modules/oauth/protocol/parameters.ts';
import { tenantOf } from '../modules/oauth/protocol/tenant.ts';
import { wishesAt, type LanguageServices } from './page-language.ts';
import {
  button,
  form,
  hopPage,
  link,
  noticePage,
  postingPage,
  sendPlainPage,
  type PageWriter,
} from './plain-pages.ts';
import { SessionCookie } from './session-cookie.ts';
import { siteOf } from './site.ts';

const LOGOUT_PARAMETERS = [
  'id_token_hint',
  'client_id',
  'post_logout_redirect_uri',
  'state',
  'ui_locales',
];

type Query = Record<string, string | undefined>;

interface Services extends LanguageServices {
  registry: TenantRegistry;
  counters: Counters;
  logger: Logger;
  browserSessions: BrowserSessions;
  authorizer: Authorizer;
  tickets: Tickets;
  logout: Logout;
}

/** One request, with what is known of it. */
interface Visit {
  request: FastifyRequest;
  reply: FastifyReply;
  tenant: Tenant;
  parameters: Parameters;
}

export function oauthPageRoutes(app: FastifyInstance, services: Services): void {
  const { registry, counters, logger, browserSessions, authorizer, tickets, logout } = services;
  const site = siteOf(services.config);
  const cookie = new SessionCookie(site);
  const visits = counters.create({ name: 'authorize', count: 1200, windowSeconds: MINUTE });

  const pathOf = (tenant: Tenant, page: string, query: Query): string =>
    withQuery(`${site.root}/t/${tenant.slug}/${page}`, query);

  const show = async (
    { request, reply, tenant }: Pick<Visit, 'request' | 'reply'> & { tenant?: Tenant },
    write: PageWriter,
  ): Promise<FastifyReply> =>
    sendPlainPage(reply, site, await wishesAt(request, tenant, services), write);

  followIssuerAlias(app, services.config);
  app.setErrorHandler(async (error, request, reply) => {
    const { status, headers, code, message } = toOAuthError(error, logger, request.id);
    void reply.code(status).headers(headers);
    const isPassing = status === 429 || status >= 500;
    return show({ request, reply }, ({ oauth }) => {
      const { title, lead } = isPassing ? oauth.unavailable : oauth.refused;
      return noticePage(title, lead, `${code}: ${message}`);
    });
  });

  function route(url: string, posts: boolean, handle: (visit: Visit) => Promise<unknown>): void {
    app.route({
      url,
      method: posts ? ['GET', 'POST'] : 'GET',
      exposeHeadRoute: false,
      bodyLimit: MAX_FORM_BYTES,
      async handler(request, reply) {
        const tenant = await tenantOf(registry, request);
        refuseFor(await visits.add([tenant.id, limitedAddress(request.iam.origin)]));
        const parameters =
          request.method === 'POST' ? Parameters.ofForm(request) : new Parameters(request.query);
        return handle({ request, reply, tenant, parameters });
      },
    });
  }

  /** Sends a browser that came without its cookie to the second half, where the pages are. */
  function toSecondHalf(visit: Visit, page: string, query: Query): FastifyReply | undefined {
    const { request, reply, tenant } = visit;
    if (!request.headers['sec-fetch-site'] || cookie.read(request, tenant)) return undefined;
    return reply.redirect(site.origin + pathOf(tenant, `session/${page}`, query), 303);
  }

  /** A redirect does not change where a request counts as coming from. Only a page of ours does. */
  function needsHop({ request, tenant }: Visit): boolean {
    const { 'sec-fetch-site': from = '', 'sec-fetch-dest': destination } = request.headers;
    const isForeign = destination === 'document' && ['cross-site', 'none'].includes(from);
    return isForeign && !cookie.read(request, tenant);
  }

  const hop = (visit: Visit): Promise<FastifyReply> =>
    show(visit, (words) => hopPage(words, site.root + visit.request.url));

  function answer(visit: Visit, given: Answer): FastifyReply | Promise<FastifyReply> {
    const { request, reply, tenant } = visit;
    const { redirectUri, parameters, isFormPost } = given;
    const url = withQuery(redirectUri, parameters);
    if (given.endsCookie) cookie.clear(reply, tenant);
    if (given.isUnvouched && request.headers['sec-fetch-dest'] === 'document') {
      return show(visit, ({ oauth }) => {
        const label = oauth.goOn(new URL(redirectUri).host);
        const onward = isFormPost ? form(redirectUri, parameters, button(label)) : link(url, label);
        return noticePage(oauth.refused.title, oauth.unvouched, parameters.error, onward);
      });
    }
    if (!isFormPost) return reply.redirect(url, 303);
    return show(visit, (words) => postingPage(words, redirectUri, parameters));
  }

  async function decide(visit: Visit, checked: AuthorizationRequest): Promise<FastifyReply> {
    const { request, reply, tenant } = visit;
    const browser = await browserSessions.find(cookie.read(request, tenant));
    const outcome = await authorizer.decide(checked, browser, request.iam.origin);
    if (outcome.kind === 'answer') return answer(visit, outcome);
    return reply.redirect(pathOf(tenant, outcome.page, outcome.query), 303);
  }

  route(routeOf('authorize'), true, async (visit) => {
    const checked = await authorizer.check(visit.tenant, visit.parameters);
    if ('kind' in checked) return answer(visit, checked);
    const authorization = tickets.write(visit.tenant, checked.ticket);
    return toSecondHalf(visit, 'authorize', { authorization }) ?? decide(visit, checked);
  });

  route('/t/:tenant/session/authorize', false, async (visit) => {
    if (needsHop(visit)) return hop(visit);
    const checked = await authorizer.resume(
      visit.tenant,
      visit.parameters.require('authorization'),
    );
    return 'kind' in checked ? answer(visit, checked) : decide(visit, checked);
  });

  async function signOut(visit: Visit, checked: LogoutRequest): Promise<FastifyReply> {
    const { request, reply, tenant, parameters } = visit;
    const browser = await browserSessions.find(cookie.read(request, tenant));
    if (!(await logout.carryOut(checked, browser, request.iam.origin)))
      return reply.redirect(pathOf(tenant, 'sign-out', logoutQuery(parameters)), 303);
    if (browser) cookie.clear(reply, tenant);

    const url = checked.redirectUri && withQuery(checked.redirectUri, { state: checked.state });
    if (url && !checked.isUnvouched) return reply.redirect(url, 303);
    return show(visit, ({ oauth }) => {
      const onward = url && link(url, oauth.goOn(new URL(url).host));
      return noticePage(oauth.signedOut.title, oauth.signedOut.lead, undefined, onward);
    });
  }

  route(routeOf('logout'), true, async (visit) => {
    const checked = await logout.check(visit.tenant, visit.parameters);
    return toSecondHalf(visit, 'logout', logoutQuery(visit.parameters)) ?? signOut(visit, checked);
  });

  route('/t/:tenant/session/logout', false, async (visit) =>
    needsHop(visit)
      ? hop(visit)
      : signOut(visit, await logout.check(visit.tenant, visit.parameters)),
  );
}

function logoutQuery(parameters: Parameters): Query {
  return Object.fromEntries(LOGOUT_PARAMETERS.map((name) => [name, parameters.get(name)]));
}

/** Leaves the URI's own query as it was registered. */
function withQuery(uri: string, query: Query): string {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${encodeURIComponent(value)}`,
  );
  return pairs.length === 0 ? uri : `${uri}${uri.includes('?') ? '&' : '?'}${pairs.join('&')}`;
}
