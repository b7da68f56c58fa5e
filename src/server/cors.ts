import cors, { type FastifyCorsOptions } from '@fastify/cors';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Mode } from '../core/core.ts';
import { isClosedToScripts, isOpenToAnyOrigin } from '../modules/oauth/discovery/open-endpoints.ts';

const PREFLIGHT_SECONDS = 3600;
const LOOPBACK_ORIGIN = /^https?:\/\/(127\.0\.0\.1|\[::1\]|([\w-]+\.)*localhost)(:\d+)?$/;

const ANY_ORIGIN: FastifyCorsOptions = {
  origin: '*',
  methods: ['GET', 'HEAD', 'POST'],
  exposedHeaders: ['x-request-id', 'retry-after', 'www-authenticate'],
  maxAge: PREFLIGHT_SECONDS,
};

/** Scripts of the listed origins may call all but `authorize`, and any script some OAuth routes. None may send cookies. */
export async function allowOtherOrigins(
  server: FastifyInstance,
  origins: string[],
  { development }: Mode,
): Promise<void> {
  const allowed = development ? [...origins, LOOPBACK_ORIGIN] : origins;
  const listed: FastifyCorsOptions = {
    origin: allowed.length > 0 && allowed,
    methods: ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'],
    exposedHeaders: ['x-request-id', 'retry-after'],
    maxAge: PREFLIGHT_SECONDS,
  };
  await server.register(cors, {
    delegator(request: FastifyRequest, use: (error: null, options: FastifyCorsOptions) => void) {
      if (isClosedToScripts(request.url)) use(null, { origin: false });
      else use(null, isOpenToAnyOrigin(request.url) ? ANY_ORIGIN : listed);
    },
  });
}
