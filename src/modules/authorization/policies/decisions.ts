import type { Counter } from 'prom-client';
import { z } from 'zod';
import { isId, PLATFORM_TENANT_ID } from '../../../base/ids.ts';
import { line, parseInput } from '../../../base/input.ts';
import { pacer } from '../../../base/pace.ts';
import { requireAtMost } from '../../../core/access/administration.ts';
import { requirePermission } from '../../../core/access/authority.ts';
import type { Caller } from '../../../core/access/caller.ts';
import type { CompiledPolicy } from '../../../core/access/compiled-policy.ts';
import { decide } from '../../../core/access/engine.ts';
import { Grants } from '../../../core/access/grants.ts';
import type { PolicyCache } from '../../../core/access/policy-cache.ts';
import type { ServiceAccounts } from '../../../core/access/service-accounts.ts';
import { readAccess, type UserAccess } from '../../../core/access/user-access.ts';
import type { Database } from '../../../infra/db/database.ts';
import { Recall } from '../../../infra/db/recall.ts';
import type { Metrics } from '../../../infra/telemetry/metrics.ts';
import { explain, refusal, type Explanation } from './explanation.ts';
import { existingWorkspaces, questionForm } from './question.ts';
import type { Transitions } from './transitions.ts';
import type { UsageCounter } from './usage-counter.ts';

const MAX_QUESTIONS = 100;

const requestForm = questionForm.extend({
  userId: z
    .string()
    .refine(
      (id) => isId('usr', id) || isId('app', id),
      'must be an id that starts with usr_ or app_',
    )
    .nullish(),
  roles: z.array(line(100)).max(100).nullish(),
});
type Request = z.output<typeof requestForm>;

const batchForm = z.object({ inputs: z.array(requestForm) });

interface Dependencies {
  database: Database;
  policyCache: PolicyCache;
  serviceAccounts: ServiceAccounts;
  transitions: Transitions;
  usageCounter: UsageCounter;
  metrics: Metrics;
}

/** Answers other services' questions. A batch costs the same few reads as one question. */
export class Decisions {
  readonly #deps: Dependencies;
  readonly #made: Counter<'allowed'>;
  readonly #users: Recall<UserAccess[]>;
  readonly #workspaces: Recall<Set<string>>;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.#made = deps.metrics.counter('decisions_total', 'Answers of `decide`.', ['allowed']);
    this.#users = new Recall(deps.database, {
      most: 20_000,
      subjectsOf: ([user]) => user && [user.account.id],
    });
    this.#workspaces = new Recall(deps.database, {
      most: 5000,
      subjectsOf: (found) => (found.size > 0 ? [] : undefined),
    });
  }

  /** `input` is a `DecideInput`, and is checked here. */
  async decide(caller: Caller, input: unknown): Promise<Explanation> {
    const [answer] = await this.#answer(caller, [parseInput(requestForm, input)]);
    return answer as Explanation;
  }

  decideMany(caller: Caller, inputs: readonly unknown[]): Promise<Explanation[]> {
    requireAtMost(MAX_QUESTIONS, inputs.length, 'questions in a batch');
    return this.#answer(caller, parseInput(batchForm, { inputs }).inputs);
  }

  async #answer(caller: Caller, requests: Request[]): Promise<Explanation[]> {
    const { database, transitions, usageCounter } = this.#deps;
    const { tenantId } = caller;
    const tenantPolicy = await this.#policyOfTenant(caller);
    const grantsFor = await this.#readGrants(
      caller,
      requests.filter((request) => !isAboutCaller(caller, request)),
    );
    const workspaceIds = requests.flatMap(({ workspaceId }) => workspaceId ?? []);
    const workspaces = await recallingOne(this.#workspaces, tenantId, workspaceIds, () =>
      existingWorkspaces(database, tenantId, workspaceIds),
    );

    const answerTo = async (request: Request): Promise<Explanation> => {
      const permission = `${request.resource}:${request.action}`;
      // A question that is refused below still shows which name its caller uses.
      usageCounter.count(caller, tenantPolicy, permission);
      await transitions.noteAsked(tenantId, tenantPolicy, permission);
      const isOwn = isAboutCaller(caller, request);
      const grants = isOwn ? caller.identity.grants : grantsFor(request);
      if (!grants) return refusal('There is no such user.');
      if (request.workspaceId && !workspaces.has(request.workspaceId))
        return refusal('There is no such workspace.');
      if (isOwn && !caller.isInScope(permission))
        return refusal(
          `The ${caller.identity.apiKey ? 'API key' : 'token'}’s scopes do not cover ${permission}.`,
        );
      return explain(
        grants.compiledPolicy,
        permission,
        decide(grants.compiledPolicy, grants.subject, request),
      );
    };
    const pace = pacer();
    const answers: Explanation[] = [];
    for (const request of requests) {
      answers.push(await answerTo(request));
      await pace();
    }
    for (const { allowed } of answers) this.#made.inc({ allowed: String(allowed) });
    return answers;
  }

  async #readGrants(
    caller: Caller,
    requests: Request[],
  ): Promise<(request: Request) => Grants | undefined> {
    if (requests.length === 0) return () => undefined;
    requirePermission(caller, 'access:decide');
    const { database, policyCache } = this.#deps;
    const { tenantId } = caller;

    const users = new Map<string, Grants>();
    const userIds = requests.flatMap(({ userId }) => userId ?? []);
    const found = await recallingOne(this.#users, tenantId, userIds, () =>
      readAccess(database, tenantId, userIds),
    );
    for (const { account, access } of found) {
      users.set(account.id, await policyCache.grantsOf(account, access));
    }
    await Promise.all(
      [...new Set(userIds.filter((id) => isId('app', id)))].map(async (id) => {
        const service = await this.#deps.serviceAccounts.find(tenantId, id);
        if (service) users.set(id, service.grants);
      }),
    );
    const nobody =
      userIds.length < requests.length ? await this.#grantsOfNobody(caller) : undefined;

    return ({ userId, roles }) => {
      const grants = userId ? users.get(userId) : nobody;
      if (!grants || !roles) return grants;
      return new Grants(grants.compiledPolicy, {
        ...grants.subject,
        holdings: roles.map((role) => ({ role })),
      });
    };
  }

  /** A visiting operator's own grants come from the platform's policy. */
  async #policyOfTenant({ tenantId, user, identity }: Caller): Promise<CompiledPolicy> {
    if (user.tenantId === tenantId) return identity.grants.compiledPolicy;
    return this.#deps.policyCache.current(tenantId);
  }

  async #grantsOfNobody(caller: Caller): Promise<Grants> {
    const isOperator = caller.tenantId === PLATFORM_TENANT_ID;
    return new Grants(await this.#policyOfTenant(caller), {
      user: undefined,
      isActive: true,
      isOperator,
      holdings: [],
    });
  }
}

/** Questions about one user or workspace are the common case. Those about several are read together. */
function recallingOne<Value>(
  recall: Recall<Value>,
  tenantId: string,
  [id, ...others]: readonly string[],
  read: () => Promise<Value>,
): Promise<Value> {
  return id && others.every((other) => other === id) ? recall.get(tenantId, id, read) : read();
}

function isAboutCaller(caller: Caller, { userId, roles }: Request): boolean {
  return !roles && (!userId || (caller.owns(userId) && caller.user.tenantId === caller.tenantId));
}
