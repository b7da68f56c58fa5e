import { notFound, staleVersion } from '../../../base/errors.ts';
import { newId, PLATFORM_TENANT_ID } from '../../../base/ids.ts';
import { parseInput } from '../../../base/input.ts';
import { runPaced } from '../../../base/pace.ts';
import { readPage, type Page, type PageRequest } from '../../../base/paging.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { AccessGuard } from '../../../core/access/guard/guard.ts';
import { description } from '../../../core/access/naming.ts';
import { policyInForce, revisePolicy } from '../../../core/access/policy-cache.ts';
import { record } from '../../../core/record.ts';
import type {
  PolicyValidation,
  PublishPolicyInput,
  RollBackPolicyInput,
} from '../../../generated/graphql.ts';
import type { PolicyVersion, Prisma } from '../../../generated/prisma/client.ts';
import type { Database, Transaction } from '../../../infra/db/database.ts';
import type { Observe } from '../../../infra/telemetry/platform-events.ts';
import { checkDocument, parseDocument, warningsAbout, type PolicyDocument } from './document.ts';
import { policyPublished } from './events.ts';

interface Draft {
  document: PolicyDocument;
  comment?: string | null;
  restoredFrom?: number;
}

/** A tenant has one policy, in numbered versions that never change. */
export class Policies {
  readonly #database: Database;
  readonly #guard: AccessGuard;
  readonly #observe: Observe;

  constructor(database: Database, guard: AccessGuard, observe: Observe) {
    this.#database = database;
    this.#guard = guard;
    this.#observe = observe;
  }

  /** That version, or else the one in force. */
  find(authority: Authority, version?: number | null): Promise<PolicyVersion | null> {
    requirePermission(authority, 'policy:read');
    return this.#database.inTenant(authority.scope, (tx) =>
      version == null ? policyInForce(tx) : tx.policyVersion.findFirst({ where: { version } }),
    );
  }

  list(authority: Authority, query: PageRequest): Promise<Page<PolicyVersion>> {
    requirePermission(authority, 'policy:read');
    return readPage('pol', query, (page) =>
      this.#database.inTenant(authority.scope, (tx) => tx.policyVersion.findMany(page)),
    );
  }

  async validate(authority: Authority, value: unknown): Promise<PolicyValidation> {
    requirePermission(authority, 'policy:read');
    const { document, problems } = await runPaced(checkDocument(value));
    const roles = await this.#database.inTenant(authority.scope, (tx) =>
      tx.role.findMany({ select: { name: true } }),
    );
    const warnings = await runPaced(
      warningsAbout(document?.rules ?? [], {
        roleNames: new Set(roles.map(({ name }) => name)),
        isPlatform: authority.tenantId === PLATFORM_TENANT_ID,
      }),
    );
    return { valid: document !== undefined, problems, warnings };
  }

  async publish(authority: Authority, input: PublishPolicyInput): Promise<PolicyVersion> {
    requirePermission(authority, 'policy:update');
    const document = await parseDocument(input.document);
    return this.#replace(authority, 'publish', input, () => Promise.resolve({ document }));
  }

  rollBack(authority: Authority, input: RollBackPolicyInput): Promise<PolicyVersion> {
    requirePermission(authority, 'policy:update');
    return this.#replace(authority, 'roll_back', input, async (tx) => {
      const earlier = await tx.policyVersion.findFirst({ where: { version: input.toVersion } });
      if (!earlier) throw notFound('version of the policy', 'toVersion');
      return { document: documentOf(earlier), restoredFrom: earlier.version };
    });
  }

  #replace(
    authority: Authority,
    change: string,
    input: Pick<PublishPolicyInput, 'comment' | 'expectedVersion'>,
    draftIn: (tx: Transaction) => Promise<Draft>,
  ): Promise<PolicyVersion> {
    const comment = parseInput(description, input.comment, 'comment');
    const store = async (tx: Transaction): Promise<PolicyVersion> => {
      const version = (await policyInForce(tx))?.version ?? 0;
      if ((input.expectedVersion ?? version) !== version) throw staleVersion('policy');
      const draft = await draftIn(tx);

      return storePolicy(tx, authority, { ...draft, comment });
    };
    const facts = { tenantId: authority.tenantId, change };
    return this.#observe('policy_change', facts, () => this.#guard.change(authority, store));
  }
}

export function documentOf(policy: PolicyVersion): PolicyDocument {
  return policy.document as unknown as PolicyDocument;
}

/** Puts a new version in force. Call it inside `AccessGuard.change`. */
export async function storePolicy(
  tx: Transaction,
  { tenantId, actor }: Authority,
  { document, ...notes }: Draft,
): Promise<PolicyVersion> {
  const version = ((await policyInForce(tx))?.version ?? 0) + 1;
  const policy = await tx.policyVersion.create({
    data: {
      id: newId('pol'),
      tenantId,
      version,
      document: document as unknown as Prisma.InputJsonObject,
      publishedBy: actor.id,
      ...notes,
    },
  });
  await revisePolicy(tx, tenantId);
  await record(
    tx,
    actor,
    policyPublished({ policyId: policy.id, version, restoredFrom: policy.restoredFrom }),
  );
  return policy;
}
