import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import { unwrapResolverError } from '@apollo/server/errors';
import * as disabled from '@apollo/server/plugin/disabled';
import { fastifyApolloHandler } from '@as-integrations/fastify';
import { errorCodes, type FastifyInstance, type FastifyRequest, type RouteOptions } from 'fastify';
import { GraphQLError } from 'graphql';
import { LRUCache } from 'lru-cache';
import { IamError } from '../../base/errors.ts';
import { wholeTurn } from '../../base/pace.ts';
import type { RequestContext } from '../../core/access/request-context.ts';
import type { Core } from '../../core/core.ts';
import type { BrowserSessions } from '../../modules/identity/sessions/browser-sessions.ts';
import { signInRoute } from '../../web/session-routes.ts';
import { failureFor, httpStatusOf } from '../failures.ts';
import { answerText, isLong } from './answer-text.ts';
import { formatFailure, formatRequestError } from './errors.ts';
import { federatedTracePlugins } from './federated-trace.ts';
import { checkShape, checkWork, fitsBodyLimit, isWorthParsing, LIMITS } from './limits.ts';
import { createSchema } from './schema.ts';
import { reportVerdict, validationDidStart } from './validation.ts';

const ignore = (): void => undefined;

export async function graphqlEndpoint(
  app: FastifyInstance,
  core: Core,
  browserSessions: BrowserSessions,
): Promise<void> {
  const { logger } = core;
  const apollo = new ApolloServer<RequestContext>({
    schema: createSchema(core),
    introspection: true,
    includeStacktraceInErrorResponses: false,
    persistedQueries: false,
    stopOnTerminationSignals: false,
    // Its messages quote errors whole. `formatError` logs what may be logged.
    logger: { debug: ignore, info: ignore, warn: ignore, error: ignore },
    validationRules: [reportVerdict],
    stringifyResult: answerText,
    plugins: [
      requestPlugin,
      ...(await federatedTracePlugins(core.config.IAM_FEDERATED_TRACES)),
      disabled.ApolloServerPluginCacheControlDisabled(),
      disabled.ApolloServerPluginLandingPageDisabled(),
      disabled.ApolloServerPluginSchemaReportingDisabled(),
      disabled.ApolloServerPluginUsageReportingDisabled(),
    ],
    formatError(formatted, error) {
      const cause =
        error instanceof GraphQLError && error.originalError instanceof IamError
          ? error.originalError
          : unwrapResolverError(error);
      const ranNothing = !formatted.path && formatted.extensions?.code !== 'INTERNAL_SERVER_ERROR';
      if (ranNothing && !(cause instanceof IamError)) return formatRequestError(formatted, error);
      const failure = failureFor(cause, logger, requestIds.get(error as object) ?? '');
      return { ...formatFailure(failure), locations: formatted.locations, path: formatted.path };
    },
  });
  await apollo.start();
  app.addHook('onClose', () => apollo.stop());

  // Fastify's own parser, with the size in bytes at hand.
  const parseJson = app.getDefaultJsonParser('error', 'error');
  app.addContentTypeParser(
    'application/json',
    { parseAs: 'string' },
    (request, text: string, done) => {
      if (!isWorthParsing(text)) {
        done(new errorCodes.FST_ERR_CTP_BODY_TOO_LARGE());
        return;
      }
      void parseJson(request, text, (error, body: unknown) => {
        const isTooLarge = !error && !fitsBodyLimit(body, Buffer.byteLength(text));
        done(isTooLarge ? new errorCodes.FST_ERR_CTP_BODY_TOO_LARGE() : error, body);
      });
    },
  );

  const accepted = new LRUCache<string, true>({
    maxSize: 4_000_000,
    sizeCalculation: (_, query) => query.length + 100,
  });
  const handling: Omit<RouteOptions, 'url' | 'method'> = {
    preHandler(request, _, done) {
      const query = queryOf(request);
      if (query !== undefined && !accepted.get(query)) {
        checkShape(query);
        accepted.set(query, true);
      }
      done();
    },
    handler: fastifyApolloHandler(apollo, { context: (request) => Promise.resolve(request.iam) }),
    errorHandler(error, request, reply) {
      const failure = failureFor(error, logger, request.id);
      void reply.code(httpStatusOf(failure)).send({ errors: [formatFailure(failure)] });
    },
  };
  app.route({
    ...handling,
    url: '/graphql',
    method: ['GET', 'POST'],
    bodyLimit: LIMITS.bodyBytesWithReferences[0],
  });
  app.route({ ...handling, ...signInRoute({ ...core, browserSessions }) });
}

/** `formatError` is not told which request an error belongs to. */
const requestIds = new WeakMap<object, string>();

const requestPlugin: ApolloServerPlugin<RequestContext> = {
  requestDidStart: () =>
    Promise.resolve({
      validationDidStart,
      didResolveOperation({ schema, document, operation, request }) {
        try {
          if (operation) checkWork(schema, document, operation, request.variables);
          return Promise.resolve();
        } catch (error) {
          const extensions = { http: { status: 400 } };
          throw new GraphQLError('Refused', { originalError: error as Error, extensions });
        }
      },
      didEncounterErrors({ errors, contextValue }) {
        for (const error of errors) requestIds.set(error, contextValue.origin.requestId);
        return isLong(errors) ? wholeTurn() : Promise.resolve();
      },
    }),
};

function queryOf(request: FastifyRequest): string | undefined {
  const source = request.method === 'POST' ? request.body : request.query;
  const query = (source as { query?: unknown } | null | undefined)?.query;
  return typeof query === 'string' ? query : undefined;
}
