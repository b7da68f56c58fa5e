import { print, type GraphQLResolveInfo } from 'graphql';
import { HOUR } from '../../base/clock.ts';
import { readToken } from '../../base/tokens.ts';
import type { Caller } from '../../core/access/caller.ts';
import type { RequestContext } from '../../core/access/request-context.ts';
import type { Core } from '../../core/core.ts';
import { refuseFor } from '../../infra/limits/counters.ts';
import { holderOf, requireKeyForm } from '../idempotency-keys.ts';

interface Mutation {
  request: RequestContext;
  /** Undefined for an operation that needs none. */
  caller: Caller | undefined;
  args: Record<string, unknown>;
  info: GraphQLResolveInfo;
}

/** How many mutations of each request have started. They run one after another. */
const started = new WeakMap<RequestContext, number>();

export type IdempotentRunner = (
  mutation: Mutation,
  work: () => Promise<unknown>,
) => Promise<unknown>;

/** Honours `Idempotency-Key`. */
export function idempotentRunner(core: Core): IdempotentRunner {
  // A repeat that matches shows that its password was right, without passing the lockout.
  const guesses = core.counters.create({
    name: 'guess-repeat',
    count: 25,
    windowSeconds: HOUR,
  });

  return async ({ request, caller, args, info }, work) => {
    const key = request.idempotencyKey;
    if (key === undefined) return work();
    requireKeyForm(key);
    const position = started.get(request) ?? 0;
    started.set(request, position + 1);

    const tenantId = caller?.tenantId ?? (await tenantNamedIn(core, args.input));
    // With no tenant the operation can only fail, so there is nothing to keep.
    if (!tenantId) return work();
    const holder = holderOf(caller);
    if (hasPassword(args.input)) refuseFor(await guesses.add([tenantId, holder, key, position]));
    // An answer can hold a secret for which only this session has stepped up.
    const sessionId = caller?.sessionId;
    const asked = JSON.stringify([print(info.operation), info.fieldName, args, sessionId]);
    return core.idempotency.once({ tenantId, caller: holder, key, position }, asked, work);
  };
}

function hasPassword(input: unknown): boolean {
  return Object.keys(input ?? {}).some((name) => /password$/i.test(name));
}

/** An operation that needs no caller names its tenant, or has a token that does. */
async function tenantNamedIn({ registry }: Core, input: unknown): Promise<string | undefined> {
  const { tenant, token, refreshToken, challenge, link, code } = (input ?? {}) as Record<
    string,
    string | undefined
  >;
  const reference =
    tenant ?? readToken(token ?? refreshToken ?? challenge ?? link ?? code ?? '')?.tenantId;
  return reference && (await registry.findServing(reference))?.id;
}
