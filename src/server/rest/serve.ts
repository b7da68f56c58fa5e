import type { FastifyInstance, FastifyRequest } from 'fastify';
import { epochSeconds } from '../../base/clock.ts';
import { invalidInput } from '../../base/errors.ts';
import { parseInput, rejectUnstorableText } from '../../base/input.ts';
import type { Caller } from '../../core/access/caller.ts';
import { hasBody, type Deprecation, type Operation } from '../../core/rest-operation.ts';
import type { IdempotencyStore } from '../../infra/db/idempotency-store.ts';
import type { Authenticator } from '../../modules/authentication/sign-in/authenticator.ts';
import { holderOf, requireKeyForm } from '../idempotency-keys.ts';
import { readParameters } from './parameters.ts';

export interface RestDependencies {
  authenticator: Authenticator;
  idempotency: IdempotencyStore;
}

type Request = FastifyRequest<{ Params: { id?: string } }>;

export function serveOperations(
  app: FastifyInstance,
  deps: RestDependencies,
  operations: Operation[],
): void {
  for (const operation of operations) {
    app.route<{ Params: { id?: string } }>({
      method: operation.method,
      url: operation.path.replace('{id}', ':id'),
      async handler(request, reply) {
        if (operation.deprecation) void reply.headers(headersOf(operation.deprecation));
        const answer = await answerTo(request, operation, deps);
        return reply.code(answer === undefined ? 204 : (operation.status ?? 200)).send(answer);
      },
    });
  }
}

async function answerTo(
  request: Request,
  operation: Operation,
  deps: RestDependencies,
): Promise<unknown> {
  const signedIn = await request.iam.caller();
  rejectUnstorableText(hasBody(operation) ? request.body : request.query, 'input');
  const { given, tenantId } = readParameters(request, operation, signedIn);
  const caller = tenantId === undefined ? signedIn : await enter(request, tenantId, deps);
  const id = request.params.id ?? '';
  const input = operation.input && parseInput(operation.input, given);
  const work = async (): Promise<unknown> => {
    const result = await operation.handle({ caller, id, input });
    if (result === undefined && operation.outputNeeds) return undefined;
    return operation.output.parse(JSON.parse(JSON.stringify(result)));
  };

  const key = request.iam.idempotencyKey;
  if (key === undefined || operation.method === 'GET') return work();
  requireKeyForm(key);
  const slot = { tenantId: caller.tenantId, caller: holderOf(caller), key, position: 0 };
  // An answer can hold a token that belongs to this session alone.
  const asked = JSON.stringify([operation.id, id, input, caller.sessionId]);
  return deps.idempotency.once(slot, asked, work);
}

/** `tenantId` does what the header `X-Tenant-Id` does. */
async function enter(
  request: Request,
  tenantId: string,
  { authenticator }: RestDependencies,
): Promise<Caller> {
  const signedIn = await request.iam.caller();
  const caller = await authenticator.actOn(signedIn, tenantId, 'tenantId');
  if (request.headers['x-tenant-id'] && caller !== signedIn)
    throw invalidInput('tenantId', 'tenantId and X-Tenant-Id name different tenants.');
  return caller;
}

/** RFC 9745 and RFC 8594. */
function headersOf({ since, sunset, guide }: Deprecation): Record<string, string> {
  return {
    deprecation: `@${epochSeconds(since)}`,
    sunset: sunset.toUTCString(),
    link: `<${guide}>; rel="deprecation"`,
  };
}
