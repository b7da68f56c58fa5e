import formbody from '@fastify/formbody';
import { fastify, type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import { STATUS_CODES } from 'node:http';
import { IamError } from '../base/errors.ts';
import { newId } from '../base/ids.ts';
import { RequestContext } from '../core/access/request-context.ts';
import type { Routes } from '../core/module.ts';
import { isScimUrl, sendScimError } from '../modules/lifecycle/scim/errors.ts';
import { assetRoutes } from '../web/assets.ts';
import { logoRoute } from '../web/logo-route.ts';
import { oauthPageRoutes } from '../web/oauth-routes.ts';
import { pageRoutes } from '../web/page-routes.ts';
import { pageSessionRoutes } from '../web/session-routes.ts';
import type { App } from './app.ts';
import { allowOtherOrigins } from './cors.ts';
import { failureFor, httpStatusOf } from './failures.ts';
import { readForwardedFor } from './forwarded-for.ts';
import { graphqlEndpoint } from './graphql/endpoint.ts';
import { LIMITS } from './graphql/limits.ts';
import { healthRoutes } from './health.ts';
import { restRoutes } from './rest/routes.ts';
import { metricsRoute, observeRequests } from './telemetry.ts';

const REQUEST_ID_FORM = /^[\w.:-]{8,64}$/;
const MAX_USER_AGENT_LENGTH = 256;
const MAX_LANGUAGES_LENGTH = 256;
const MAX_DISCARDED_BYTES = 32_000_000;

export async function createHttpServer(
  app: App,
  extraRoutes: Routes[] = [],
): Promise<FastifyInstance> {
  const { core } = app;
  const { config, logger } = core;
  const answerFailure = (error: unknown, request: FastifyRequest, reply: FastifyReply): void => {
    sendProblem(reply, failureFor(error, logger, request.id));
  };
  const server = fastify({
    bodyLimit: LIMITS.bodyBytes[0],
    requestTimeout: 30_000,
    trustProxy: config.IAM_TRUSTED_PROXIES.length > 0 && config.IAM_TRUSTED_PROXIES,
    // Requests on open connections are still served while the server drains.
    return503OnClosing: false,
    frameworkErrors: answerFailure,
    genReqId({ headers }) {
      const given = headers['x-request-id'];
      return typeof given === 'string' && REQUEST_ID_FORM.test(given) ? given : newId('req');
    },
  });

  readForwardedFor(server, logger);
  server.decorateRequest('iam');
  server.addHook('onRequest', (request, reply, done) => {
    request.iam = contextOf(request, app);
    void reply.headers({
      'x-request-id': request.id,
      'cache-control': 'no-store',
      'x-content-type-options': 'nosniff',
    });
    done();
  });
  if (logger.isLevelEnabled('debug')) {
    server.addHook('onResponse', (request, reply, done) => {
      // The route's pattern, since a URL can hold a token.
      const { id: requestId, method, routeOptions } = request;
      logger.debug(
        {
          requestId,
          method,
          route: routeOptions.url,
          status: reply.statusCode,
          ms: Math.round(reply.elapsedTime),
        },
        'request',
      );
      done();
    });
  }
  server.addHook('onError', (request, reply, { code }, done) => {
    // Fastify would hang up, and a client that is still sending would never read why.
    const length = Number(request.headers['content-length']);
    if (code === 'FST_ERR_CTP_BODY_TOO_LARGE' && length <= MAX_DISCARDED_BYTES)
      reply.removeHeader('connection');
    done();
  });
  observeRequests(server, core);
  server.setErrorHandler(answerFailure);
  server.setNotFoundHandler((_, reply) =>
    sendProblem(reply, new IamError('NOT_FOUND', 'There is no such route.')),
  );

  await allowOtherOrigins(server, config.IAM_CORS_ORIGINS, core.mode);
  await server.register(formbody);
  for (const routes of [...routesOf(app), ...extraRoutes])
    await server.register(async (scope) => routes(scope));
  return server;
}

/** The server's own routes, those of the modules, and the pages. */
function routesOf({ core, identity, authentication, oauth }: App): Routes[] {
  return [
    (scope) => graphqlEndpoint(scope, core, identity.browserSessions),
    (scope) => healthRoutes(scope, core),
    (scope) => metricsRoute(scope, core),
    (scope) => restRoutes(scope, { ...core, ...authentication }, core.catalogue.operations),
    ...core.catalogue.routes,
    assetRoutes,
    (scope) => logoRoute(scope, core),
    (scope) => pageRoutes(scope, { ...core, ...identity }),
    (scope) => pageSessionRoutes(scope, { ...core, ...identity, ...authentication, ...oauth }),
    (scope) => oauthPageRoutes(scope, { ...core, ...identity, ...oauth }),
  ];
}

function contextOf(request: FastifyRequest, app: App): RequestContext {
  const { authenticator } = app.authentication;
  const { quotas } = app.tenancy;
  const { headers } = request;
  const asked = (request.query as Record<string, unknown> | null)?.ui_locales;
  const uiLocales = typeof asked === 'string' ? asked : headers['x-ui-locales']?.toString();
  const origin = {
    requestId: request.id,
    address: request.ip,
    userAgent: headers['user-agent']?.slice(0, MAX_USER_AGENT_LENGTH),
    uiLocales: uiLocales?.slice(0, MAX_LANGUAGES_LENGTH),
    acceptLanguage: headers['accept-language']?.slice(0, MAX_LANGUAGES_LENGTH),
  };
  const authenticate = (): ReturnType<RequestContext['caller']> =>
    authenticator.authenticate(headers, origin).then((caller) => quotas.admit(caller));
  return new RequestContext(origin, authenticate, headers['idempotency-key']?.toString());
}

/** RFC 9457, except where SCIM has a form of its own. */
function sendProblem(reply: FastifyReply, failure: IamError): void {
  const { code, message: detail, field, retryAfterSeconds } = failure;
  const status = httpStatusOf(failure);
  if (retryAfterSeconds) void reply.header('retry-after', retryAfterSeconds);
  if (status === 401) void reply.header('www-authenticate', 'Bearer');
  if (isScimUrl(reply.request.url)) {
    sendScimError(reply, failure, status);
    return;
  }
  void reply
    .code(status)
    .type('application/problem+json')
    .send({ title: STATUS_CODES[status], status, detail, code, field });
}
