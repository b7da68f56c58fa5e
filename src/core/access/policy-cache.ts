import { LRUCache } from 'lru-cache';
import { runAtOnce, runPaced } from '../../base/pace.ts';
import { randomText } from '../../base/random.ts';
import type { PolicyVersion, Prisma, User } from '../../generated/prisma/client.ts';
import { systemScope, type Database, type Transaction } from '../../infra/db/database.ts';
import { CompiledPolicy, type PolicyRule } from './compiled-policy.ts';
import { Grants, subjectOf, type StoredAccess } from './grants.ts';
import { BUILT_IN_ROLES, permissionsOfRole } from './roles.ts';

const CACHED_TENANTS = 10_000;

const BUILT_IN_ONLY = runAtOnce(
  CompiledPolicy.compile({
    roles: Object.entries(BUILT_IN_ROLES).map(([name, permissions]) => ({ name, permissions })),
    rules: [],
    replacements: [],
  }),
);

/**
 * Keeps each tenant's policy compiled, under the revision that the caller check reads with every
 * request. So a change holds at once on all replicas, and costs each of them one more read.
 */
export class PolicyCache {
  readonly #database: Database;
  readonly #compiled = new LRUCache<
    string,
    { revision: string; compiledPolicy: Promise<CompiledPolicy> }
  >({
    max: CACHED_TENANTS,
  });

  constructor(database: Database) {
    this.#database = database;
  }

  async grantsOf(user: User, access: StoredAccess): Promise<Grants> {
    return new Grants(await this.#at(user.tenantId, access.revision), subjectOf(user, access));
  }

  async current(tenantId: string): Promise<CompiledPolicy> {
    const stored = await this.#database.inTenant(systemScope(tenantId), (tx) =>
      tx.accessRevision.findFirst(),
    );
    return this.#at(tenantId, stored?.revision ?? null);
  }

  #at(tenantId: string, revision: string | null): CompiledPolicy | Promise<CompiledPolicy> {
    if (revision === null) return BUILT_IN_ONLY;
    const known = this.#compiled.get(tenantId);
    if (known?.revision === revision) return known.compiledPolicy;

    const compiledPolicy = this.#database.inTenant(systemScope(tenantId), readAtOneRevision);
    this.#compiled.set(tenantId, { revision, compiledPolicy });
    compiledPolicy.catch(() => this.#compiled.delete(tenantId));
    return compiledPolicy;
  }
}

/** Each statement sees later commits, so reading starts again if a change lands part-way. */
async function readAtOneRevision(tx: Transaction): Promise<CompiledPolicy> {
  for (;;) {
    const before = await tx.accessRevision.findFirst();
    const compiledPolicy = await readCompiledPolicy(tx);
    const after = await tx.accessRevision.findFirst();
    if (before?.revision === after?.revision) return compiledPolicy;
  }
}

/** Compiles the policy, and those of the roles that match. */
export async function readCompiledPolicy(
  tx: Transaction,
  roles: Prisma.RoleWhereInput = {},
): Promise<CompiledPolicy> {
  const stored = await tx.role.findMany({ where: roles });
  const policy = await policyInForce(tx);
  return runPaced(
    CompiledPolicy.compile({
      roles: stored.map((role) => ({ name: role.name, permissions: permissionsOfRole(role) })),
      rules: rulesOf(policy),
      policyVersion: policy?.version,
      replacements: await tx.permissionTransition.findMany({ where: { status: 'active' } }),
    }),
  );
}

export function policyInForce(tx: Transaction): Promise<PolicyVersion | null> {
  return tx.policyVersion.findFirst({ orderBy: { version: 'desc' } });
}

function rulesOf(policy: PolicyVersion | null): PolicyRule[] {
  return (policy?.document as { rules: PolicyRule[] } | undefined)?.rules ?? [];
}

/** Call in every transaction that changes a role, the policy or a transition. */
export async function revisePolicy(tx: Transaction, tenantId: string): Promise<void> {
  const revision = randomText(12);
  await tx.accessRevision.upsert({
    where: { tenantId },
    create: { tenantId, revision },
    update: { revision },
  });
}
