import cookie from '@fastify/cookie';
import escapeHtml from 'escape-html';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { MINUTE } from '../../../base/clock.ts';
import { DEFAULT_COLOR } from '../../../base/color.ts';
import { IamError, invalidInput, notFound } from '../../../base/errors.ts';
import { limitedAddress } from '../../../base/origin.ts';
import { sha256 } from '../../../base/tokens.ts';
import { wishesIn } from '../../../core/settings/language.ts';
import type { Settings } from '../../../core/settings/settings.ts';
import type { Config } from '../../../infra/config/variables.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import { chooseLanguage } from '../../../infra/languages/choice.ts';
import { refuseFor, type Counters } from '../../../infra/limits/counters.ts';
import { ATTEMPT_SECONDS } from './attempts.ts';
import { requireConnection, type Connection } from './connection-records.ts';
import type { SsoFlow, Step } from './flow.ts';
import { noticePage } from './notice-page.ts';
import type { Next } from './protocol.ts';
import type { Departure, Parameters } from './protocol.ts';
import type { Saml } from './saml/saml.ts';

const BASE = '/sso/:tenant/:connection';
/** In one browser. Beginning another drops the oldest. */
const MAX_OPEN_ATTEMPTS = 10;
const SUBMIT = 'document.forms[0].submit()';
const POLICY = `default-src 'none'; script-src 'sha256-${sha256(SUBMIT).toString('base64')}'; base-uri 'none'; frame-ancestors 'none'`;

type Request = FastifyRequest<{ Params: { tenant: string; connection: string } }>;

interface Services {
  config: Config;
  counters: Counters;
  database: Database;
  registry: TenantRegistry;
  settings: Settings;
  ssoFlow: SsoFlow;
  saml: Saml;
}

export async function ssoRoutes(app: FastifyInstance, services: Services): Promise<void> {
  const { config, counters, database, registry, settings, ssoFlow, saml } = services;
  const perAddress = counters.create({
    name: 'sso-address',
    count: 3000,
    windowSeconds: 10 * MINUTE,
  });
  await app.register(cookie);

  // One cookie for each attempt, so that several tabs can sign in at once. With the prefix, no
  // neighbouring subdomain can set one.
  const secure = config.IAM_PUBLIC_URL.startsWith('https:');
  const cookieName = (attemptId: string): string => `${secure ? '__Host-' : ''}iam_${attemptId}`;
  const cookieOptions = { path: '/', httpOnly: true, sameSite: 'lax', secure } as const;

  async function connectionOf({ params }: Request): Promise<Connection> {
    const tenant = await registry.findServing(params.tenant);
    if (!tenant) throw notFound('connection');
    return database.inTenant(systemScope(tenant.id), (tx) =>
      requireConnection(tx, params.connection),
    );
  }

  /** A browser gets a page where a program gets plain text. */
  async function answer(request: Request, reply: FastifyReply, next: Next): Promise<FastifyReply> {
    if (!('text' in next && request.headers.accept?.includes('text/html')))
      return send(reply, next);
    const tenant = await registry.findServing(request.params.tenant);
    const color = tenant ? (await settings.of(tenant.id)).brandColor : DEFAULT_COLOR;
    const language = chooseLanguage(
      await wishesIn(settings, tenant?.id, { origin: request.iam.origin }),
    );
    const { html, policy } = noticePage(next, { name: tenant?.name ?? '', color, language });
    return reply
      .code(next.status)
      .headers({ 'referrer-policy': 'no-referrer', 'content-security-policy': policy })
      .type('text/html; charset=utf-8')
      .send(html);
  }

  const handle =
    (go: (step: Step) => Promise<Next>) => async (request: Request, reply: FastifyReply) => {
      const { origin } = request.iam;
      try {
        refuseFor(await perAddress.add([limitedAddress(origin)]));
        const next = await go({
          connection: await connectionOf(request),
          parameters: singleValues(request.method === 'POST' ? request.body : request.query),
          origin,
          takeCookie(attemptId) {
            void reply.clearCookie(cookieName(attemptId), cookieOptions);
            return request.cookies[cookieName(attemptId)];
          },
          setCookie(attemptId, value) {
            // Ids sort by age.
            const open = Object.keys(request.cookies)
              .filter((name) => name.startsWith(cookieName(attemptId.replace(/_.*/, '_'))))
              .sort();
            for (const name of open.slice(0, 1 - MAX_OPEN_ATTEMPTS))
              void reply.clearCookie(name, cookieOptions);
            void reply.setCookie(cookieName(attemptId), value, {
              ...cookieOptions,
              maxAge: 2 * ATTEMPT_SECONDS,
            });
          },
        });
        return await answer(request, reply, next);
      } catch (error) {
        const isMistake =
          error instanceof IamError &&
          ['INVALID_INPUT', 'INVALID_TOKEN', 'NOT_FOUND'].includes(error.code);
        if (!isMistake) throw error;
        const status = error.code === 'NOT_FOUND' ? 404 : 400;
        return answer(request, reply, { text: error.message, status });
      }
    };

  // Each of these uses something up, which a link checker's HEAD must not.
  const options = { exposeHeadRoute: false };
  app.get(
    `${BASE}/start`,
    options,
    handle((step) => ssoFlow.start(step)),
  );
  app.get(
    `${BASE}/callback`,
    options,
    handle((step) => ssoFlow.callback(step)),
  );
  app.post(
    `${BASE}/callback`,
    { bodyLimit: 2 ** 20 },
    handle((step) => ssoFlow.callback(step)),
  );
  app.get(
    `${BASE}/finish`,
    options,
    handle((step) => ssoFlow.finish(step)),
  );
  app.get(`${BASE}/metadata`, async (request: Request, reply) => {
    const connection = await connectionOf(request);
    if (connection.protocol !== 'saml' || connection.retiredAt) throw notFound('connection');
    const metadata = await saml.ownMetadata(connection);
    return reply.type('application/samlmetadata+xml').send(metadata);
  });
}

function singleValues(given: unknown): Parameters {
  const entries = Object.entries(typeof given === 'object' ? (given ?? {}) : {});
  if (entries.some(([, value]) => typeof value !== 'string')) {
    throw invalidInput('parameters', 'Each parameter must be given once.');
  }
  return Object.fromEntries(entries);
}

function send(reply: FastifyReply, next: Next): FastifyReply {
  void reply.headers({ 'referrer-policy': 'no-referrer', 'content-security-policy': POLICY });
  if ('text' in next)
    return reply.code(next.status).type('text/plain; charset=utf-8').send(`${next.text}\n`);
  return next.fields
    ? reply.type('text/html; charset=utf-8').send(postingForm(next))
    : reply.redirect(next.url, 303);
}

/** For a SAML provider that takes requests by POST only. */
function postingForm({ url, fields = {} }: Departure): string {
  const inputs = Object.entries(fields).map(
    ([name, value]) =>
      `<input type="hidden" name="${escapeHtml(name)}" value="${escapeHtml(value)}">`,
  );
  return `<!doctype html>
<html lang="en">
  <title>Signing in</title>
  <form method="post" action="${escapeHtml(url)}">${inputs.join('')}<noscript><button>Continue</button></noscript></form>
  <script>${SUBMIT}</script>
</html>`;
}
