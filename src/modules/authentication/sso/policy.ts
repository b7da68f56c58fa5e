import { normaliseEmail } from '../../../base/email.ts';
import { IamError, invalidInput } from '../../../base/errors.ts';
import { parseId } from '../../../base/ids.ts';
import { requireAtMost } from '../../../core/access/administration.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { AccessGuard } from '../../../core/access/guard/guard.ts';
import { Rank, rankOf } from '../../../core/access/rank.ts';
import { countsAsStaff } from '../../../core/access/staff.ts';
import { grantsIn } from '../../../core/access/user-access.ts';
import { usersInStatus } from '../../../core/access/user-status.ts';
import type { Catalogue } from '../../../core/catalogue.ts';
import type { MethodVeto } from '../../../core/module.ts';
import { record, SYSTEM_ACTOR } from '../../../core/record.ts';
import type { Settings } from '../../../core/settings/settings.ts';
import type {
  SetSsoPolicyInput,
  SsoOption,
  SsoPolicy,
  SsoRequirement,
} from '../../../generated/graphql.ts';
import type { User } from '../../../generated/prisma/client.ts';
import type { Config } from '../../../infra/config/variables.ts';
import { systemScope, type Database, type Transaction } from '../../../infra/db/database.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import { factorsOf } from '../../credentials/factors/factor-records.ts';
import { findPassword } from '../../identity/accounts/passwords.ts';
import { urlOf } from './addresses.ts';
import {
  findConnections,
  providerOf,
  requireSsoManager,
  type Connection,
} from './connection-records.ts';
import { speakingFor } from './domains.ts';
import { breakGlassUsed, exemptionChanged, policyChanged } from './events.ts';
import { notesOf } from './link-records.ts';

const MAX_EXEMPTIONS = 10;

export function ssoOnlyVeto(catalogue: Catalogue): MethodVeto {
  return async (tx, { user, method, asking }) => {
    if (catalogue.isFederated(method) || !(await mustUseSso(tx, user))) return undefined;
    const isExempt =
      (await tx.ssoExemption.count({ where: { userId: user.id } })) > 0 &&
      (await isAdministrator(tx, user));
    if (!isExempt) return 'Your organisation requires single sign-on.';
    if (!asking) await record(tx, SYSTEM_ACTOR, breakGlassUsed({ userId: user.id, method }));
    return undefined;
  };
}

export async function mustUseSso(tx: Transaction, user: User): Promise<boolean> {
  const requiredFor = await requirementOf(tx);
  if (requiredFor === 'NOBODY') return false;
  if (requiredFor === 'STAFF' && (await countsAsStaff(tx, user))) return true;
  // A link counts too, or changing one's address would be a way out.
  return isCoveredBy(tx, await findConnections(tx, { status: 'ACTIVE' }), user);
}

/** Call after a change that could leave the policy with no connection. */
export async function requireWayIn(tx: Transaction): Promise<void> {
  if ((await requirementOf(tx)) === 'NOBODY') return;
  if ((await tx.ssoConnection.count({ where: { status: 'ACTIVE' } })) === 0) {
    throw new IamError(
      'CONFLICT',
      'Single sign-on can be required only while a connection is active.',
    );
  }
}

async function requirementOf(tx: Transaction): Promise<SsoRequirement> {
  return ((await tx.ssoPolicy.findFirst())?.requiredFor ?? 'NOBODY') as SsoRequirement;
}

async function isAdministrator(tx: Transaction, user: User): Promise<boolean> {
  const { compiledPolicy, subject } = await grantsIn(tx, user);
  return rankOf(compiledPolicy, subject) === Rank.administrator;
}

/** Whether an active connection of the protocol knows the user, or would by their address. */
export async function canUseSso(tx: Transaction, user: User, protocol: string): Promise<boolean> {
  const active = (await findConnections(tx, { status: 'ACTIVE' })).filter(
    (connection) => connection.protocol === protocol,
  );
  return isCoveredBy(tx, active, user);
}

async function isCoveredBy(
  tx: Transaction,
  connections: Connection[],
  user: User,
): Promise<boolean> {
  if ((await speakingFor(tx, connections, user.primaryEmail)).length > 0) return true;
  const provider = { in: connections.map(({ id }) => providerOf(id)) };
  const links = await tx.externalIdentity.findMany({ where: { userId: user.id, provider } });
  return links.some((link) => !notesOf(link).isGivenUp);
}

interface Dependencies {
  config: Config;
  database: Database;
  guard: AccessGuard;
  registry: TenantRegistry;
  settings: Settings;
}

/** Who must use single sign-on, and what a sign-in page should offer them. */
export class SsoPolicies {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async optionsFor(reference: string, typed?: string | null): Promise<SsoOption[]> {
    const { config, database, registry, settings } = this.#deps;
    const tenant = await registry.findServing(reference);
    const email = typed == null ? null : normaliseEmail(typed);
    if (!tenant || email === undefined) return [];
    return database.inTenant(systemScope(tenant.id), async (tx) => {
      const { allowedMethods } = await settings.read(tx);
      const active = await findConnections(tx, { status: 'ACTIVE' });
      const usable = active.filter(({ protocol }) => allowedMethods.includes(protocol));
      const offered = email
        ? await speakingFor(tx, usable, email)
        : usable.filter(({ listed }) => listed);
      const required = email !== null && (await requirementOf(tx)) !== 'NOBODY';
      return offered.map((connection) => ({
        id: connection.id,
        name: connection.name,
        startUrl: urlOf(config, connection, 'start'),
        required,
      }));
    });
  }

  show(authority: Authority): Promise<SsoPolicy> {
    requirePermission(authority, 'sso:read');
    return this.#deps.database.inTenant(authority.scope, async (tx) => ({
      requiredFor: await requirementOf(tx),
      breakGlassUserIds: await exemptIds(tx),
    }));
  }

  set(
    authority: Authority,
    { requiredFor, breakGlassUserIds }: SetSsoPolicyInput,
  ): Promise<SsoPolicy> {
    requireSsoManager(authority);
    const { tenantId } = authority;
    const field = 'breakGlassUserIds';
    const ids = [...new Set(breakGlassUserIds?.map((id) => parseId('usr', id, field)))].sort();
    requireAtMost(MAX_EXEMPTIONS, ids.length, 'break-glass administrators');
    if (requiredFor !== 'NOBODY' && ids.length === 0) {
      throw invalidInput(
        field,
        'Name an administrator who can still sign in when the provider fails.',
      );
    }

    return this.#deps.guard.change(authority, async (tx) => {
      for (const id of ids) {
        if (!(await this.#canBreakGlass(tx, id))) {
          throw invalidInput(
            field,
            'Each must be an active administrator with a password or passkey that the tenant allows.',
          );
        }
      }
      await tx.ssoPolicy.upsert({
        where: { tenantId },
        create: { tenantId, requiredFor },
        update: { requiredFor },
      });
      await requireWayIn(tx);
      const changed = new Set(await exemptIds(tx)).symmetricDifference(new Set(ids));
      await tx.ssoExemption.deleteMany();
      await tx.ssoExemption.createMany({ data: ids.map((userId) => ({ tenantId, userId })) });
      await record(
        tx,
        authority.actor,
        policyChanged({ tenantId, requiredFor }),
        ...[...changed].map((userId) => exemptionChanged({ userId, exempt: ids.includes(userId) })),
      );
      return { requiredFor, breakGlassUserIds: ids };
    });
  }

  async #canBreakGlass(tx: Transaction, id: string): Promise<boolean> {
    const user = await tx.user.findFirst({ where: { id, ...usersInStatus('active') } });
    if (!user || !(await isAdministrator(tx, user))) return false;
    const { allowedMethods } = await this.#deps.settings.read(tx);
    return (
      (allowedMethods.includes('password') && (await findPassword(tx, id)) !== null) ||
      (allowedMethods.includes('passkey') && (await factorsOf(tx, user, 'passkey')).length > 0)
    );
  }
}

async function exemptIds(tx: Transaction): Promise<string[]> {
  return (await tx.ssoExemption.findMany({ orderBy: { userId: 'asc' } })).map(
    ({ userId }) => userId,
  );
}
