import { decodeTime } from 'ulid';
import { isId } from '../../base/ids.ts';
import { Prisma, type Application, type User } from '../../generated/prisma/client.ts';
import type { Database, Transaction } from '../../infra/db/database.ts';
import { Recall } from '../../infra/db/recall.ts';
import { defineLookup } from '../../infra/db/routine.ts';
import type { ApplicationTokens } from '../tokens/application-tokens.ts';
import type { ApplicationLookup } from './application-lookup.ts';
import type { Identity } from './caller.ts';
import { Grants, subjectOf, type StoredAccess } from './grants.ts';
import { readCompiledPolicy, type PolicyCache } from './policy-cache.ts';

/** As policy conditions read `user.userType`. A service account has no other attribute but its id and source. */
export const SERVICE_USER_TYPE = 'service';

const checkService = defineLookup<{ access: StoredAccess }>('iam_check_service', 'text', {
  access: 'value',
});

const BLANK_USER = Object.fromEntries(
  Object.values(Prisma.UserScalarFieldEnum).map((field) => [field, null]),
) as unknown as User;

/** What the access checks take for a service account. It is stored nowhere, and must never be shown as a person. */
function standIn(tenantId: string, id: string, isActive: boolean): User {
  const status = isActive ? 'active' : 'disabled';
  return { ...BLANK_USER, id, tenantId, status, userType: SERVICE_USER_TYPE, source: 'internal' };
}

interface Dependencies {
  database: Database;
  policyCache: PolicyCache;
  applicationLookup: ApplicationLookup;
  applicationTokens: ApplicationTokens;
}

/** A SERVICE application as a principal: it holds roles, and belongs to no person. */
export class ServiceAccounts {
  readonly #deps: Dependencies;
  readonly #roles: Recall<{ id: string; access?: StoredAccess }>;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.#roles = new Recall(deps.database, { most: 5000, subjectsOf: ({ id }) => [id] });
  }

  /** With the roles that it has in this tenant. One that is disabled is allowed nothing. */
  async find(tenantId: string, id: string): Promise<Identity | undefined> {
    return this.#identityOf(tenantId, id, this.#deps.applicationLookup.find(tenantId, id));
  }

  /** Whom an access token from the client credentials grant stands for. `audience` is as for `verify`. */
  async identify(token: string, audience?: string): Promise<Identity | undefined> {
    const { applicationTokens, applicationLookup } = this.#deps;
    const { tenant, claims } = (await applicationTokens.verify(token, audience)) ?? {};
    if (!tenant || !claims || claims.sid || !isId('app', claims.sub)) return undefined;
    // `iat` has whole seconds, in one of which an application can be disabled and enabled again.
    const issuedAt = new Date(decodeTime(claims.jti.slice('jti_'.length)));
    const standing = applicationLookup.standing(tenant.id, claims.sub, issuedAt);
    const found = await this.#identityOf(tenant.id, claims.sub, standing);
    if (!found?.service) return undefined;

    const named = found.grants.compiledPolicy.withSuccessors(claims.scope.split(' '));
    const service = { ...found.service, scopes: claims.scope ? named : undefined };
    return { ...found, service, expiresAt: new Date(claims.exp * 1000) };
  }

  /** The same credential of a service for all tenants, as that service stands in one of them. */
  async within(tenantId: string, identity: Identity): Promise<Identity | undefined> {
    const found = await this.find(tenantId, identity.user.id);
    return found && { ...identity, user: found.user, grants: found.grants };
  }

  /** Whether each service account among the givers of something still exists and is enabled. */
  async areEnabled(tenantId: string, giverIds: readonly string[]): Promise<boolean> {
    const services = giverIds.filter((id) => isId('app', id));
    const found = await Promise.all(
      services.map((id) => this.#deps.applicationLookup.find(tenantId, id)),
    );
    return found.every((application) => application?.enabled);
  }

  async #identityOf(
    tenantId: string,
    id: string,
    finding: Promise<Application | undefined>,
  ): Promise<Identity | undefined> {
    const { database, policyCache } = this.#deps;
    const [application, { access }] = await Promise.all([
      finding,
      this.#roles.get(tenantId, id, async () => ({
        id,
        ...(await database.lookUp(tenantId, checkService, id)),
      })),
    ]);
    if (application?.type !== 'SERVICE' || !access) return undefined;
    const user = standIn(tenantId, id, application.enabled);
    const grants = await policyCache.grantsOf(user, access);
    return { user, grants, service: { application }, expiresAt: null };
  }
}

/**
 * What a service account may do, as this transaction sees it. One for all tenants is stored out of
 * the transaction's sight, so only its roles count here, and `areEnabled` tells the rest.
 */
export async function serviceGrantsIn(
  tx: Transaction,
  tenantId: string,
  id: string,
): Promise<Grants> {
  const [{ access }] = await tx.$queryRaw<[{ access: StoredAccess }]>`
    SELECT iam_access_of_service(${id}) AS access`;
  const isDisabled = await tx.application.count({ where: { id, enabled: false } });
  const names = access.holdings.map(({ role }) => role);
  const policy = await readCompiledPolicy(tx, { name: { in: names } });
  return new Grants(policy, subjectOf(standIn(tenantId, id, !isDisabled), access));
}
