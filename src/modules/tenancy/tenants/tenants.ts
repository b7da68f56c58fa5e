import { z } from 'zod';
import { parseEmail } from '../../../base/email.ts';
import { IamError, invalidInput, notFound, staleVersion } from '../../../base/errors.ts';
import { newId, parseId, PLATFORM_TENANT_ID } from '../../../base/ids.ts';
import { line, parseInput } from '../../../base/input.ts';
import { readPage, type Page, type PageRequest } from '../../../base/paging.ts';
import { forbidden, requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { Caller } from '../../../core/access/caller.ts';
import { byId } from '../../../core/access/entities.ts';
import { slug } from '../../../core/access/naming.ts';
import type { BatchSource } from '../../../core/access/request-context.ts';
import { record } from '../../../core/record.ts';
import type { CreateTenantInput, UpdateTenantInput } from '../../../generated/graphql.ts';
import type { Tenant } from '../../../generated/prisma/client.ts';
import type { Config } from '../../../infra/config/variables.ts';
import type { Placement } from '../../../infra/db/clusters.ts';
import { PLATFORM_SCOPE, type Database, type Transaction } from '../../../infra/db/database.ts';
import { isServing } from '../../../infra/db/tenant-registry.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import type { StoreMigrator } from '../migrations/store-migrator.ts';
import { featureList, requireTier, type TenantDefaults } from '../provisioning/defaults.ts';
import { statusChanged } from '../provisioning/events.ts';
import { choosePlacement, type PlacementWish } from '../provisioning/placement.ts';
import type { Provisioning } from '../provisioning/provisioning.ts';
import { lockTenant, updateTenant } from '../provisioning/status.ts';
import { OWN_STEPS, sealAdministrator } from '../provisioning/steps.ts';
import { tenantUpdated } from './events.ts';
import type { FeatureCheck } from './feature-check.ts';

const optional = <Form extends z.ZodType>(form: Form): z.ZodType<z.output<Form> | undefined> =>
  form.nullish().transform((value) => value ?? undefined);

const description = z.object({
  name: optional(line(200)),
  tier: optional(z.string()),
  features: optional(featureList),
});

const newTenant = description.extend({
  slug,
  name: line(200),
});

export interface TenantQuery extends PageRequest {
  status?: string | null;
  search?: string | null;
}

interface Dependencies {
  config: Config;
  database: Database;
  secrets: Secrets;
  storeMigrator: StoreMigrator;
  provisioning: Provisioning;
  featureCheck: FeatureCheck;
  tenantDefaults: TenantDefaults;
}

export function maySeeTenant(caller: Caller, id: string): boolean {
  return [caller.tenantId, caller.user.tenantId].includes(id) || caller.can('tenant:read');
}

export class Tenants {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  readonly visibleById: BatchSource<Tenant> = async (caller, ids) => {
    const visible = ids.filter((tenantId) => maySeeTenant(caller, tenantId));
    return byId(
      await this.#platform((tx) => tx.tenant.findMany({ where: { id: { in: visible } } })),
    );
  };

  list(authority: Authority, query: TenantQuery): Promise<Page<Tenant>> {
    requirePermission(authority, 'tenant:read');
    const words = {
      contains: query.search?.trim().replace(/[\\%_]/g, '\\$&') ?? '',
      mode: 'insensitive',
    } as const;
    const filter = { status: query.status ?? undefined, OR: [{ slug: words }, { name: words }] };
    return readPage('ten', query, (page) =>
      this.#platform((tx) => tx.tenant.findMany({ ...page, where: { ...page.where, ...filter } })),
    );
  }

  /** Where a new tenant would go. It throws if there can be none, and changes nothing. */
  placeNew(wish: PlacementWish): Placement {
    const { config, storeMigrator } = this.#deps;
    if (!config.IAM_PROVISIONING)
      throw forbidden('New tenants are switched off by IAM_PROVISIONING.');
    return choosePlacement(config, storeMigrator.clusters, wish);
  }

  /** Registers a tenant and provisions it. If a step fails, the status of the result says so. */
  async create(
    authority: Authority,
    input: CreateTenantInput,
    adminPasswordHash?: string,
  ): Promise<Tenant> {
    const { secrets, provisioning, tenantDefaults } = this.#deps;
    requirePermission(authority, 'tenant:create');
    const placement = this.placeNew(input);
    const id = input.id == null ? newId('ten') : parseId('ten', input.id);
    const given = parseInput(newTenant, input);
    const defaults = await tenantDefaults.current();
    const { tier = defaults.tier, features = defaults.features } = given;
    const described = { ...given, tier, features };
    const email = parseEmail(input.adminEmail, 'adminEmail');
    const administrator = await sealAdministrator(secrets, id, {
      email,
      passwordHash: adminPasswordHash,
      mustEnrollFactor: input.adminMustEnrollFactor ?? false,
    });

    await this.#platform(async (tx) => {
      await requireTier(tx, described.tier);
      const status = 'PROVISIONING';
      const { count } = await tx.tenant.createMany({
        data: { id, ...described, ...placement, status, storeReady: !placement.storeName },
        skipDuplicates: true,
      });
      if (count === 0) {
        const field = (await tx.tenant.findFirst({ where: { id } })) ? 'id' : 'slug';
        throw new IamError('CONFLICT', `A tenant with this ${field} exists.`, { field });
      }
      await tx.provisioningStep.createMany({
        data: OWN_STEPS.map((name) => ({
          tenantId: id,
          name,
          input: name === 'administrator' ? administrator : null,
        })),
      });
      await record(
        tx,
        authority.actor,
        statusChanged({ tenantId: id, status, previousStatus: null }),
      );
    });
    await this.#deps.featureCheck.warnInLog({ id, features: described.features ?? [] });
    return provisioning.run(id, authority.actor);
  }

  /** Repeats the steps that have not succeeded, and calls services that the tenant is new to. */
  retry(authority: Authority, id: string): Promise<Tenant> {
    requirePermission(authority, 'tenant:create');
    return this.#deps.provisioning.run(parseOrdinaryTenantId(id), authority.actor);
  }

  /** For a command, after `create` or `retry`: it throws the reasons of the steps that failed. */
  async requireServing(tenant: Tenant): Promise<void> {
    const failure = provisioningFailure(tenant);
    if (!failure) return;
    const steps = await this.#deps.provisioning.stepsOf(tenant.id);
    const reasons = steps.flatMap(({ name, error }) => (error ? `${name}: ${error}` : []));
    throw new IamError(failure.code, [failure.message, ...reasons].join('\n'));
  }

  /** A dedicated store gets the layers of a new tier or feature before the tenant does. */
  async update(authority: Authority, input: UpdateTenantInput): Promise<Tenant> {
    const { database, storeMigrator } = this.#deps;
    requirePermission(authority, 'tenant:update');
    const id = parseOrdinaryTenantId(input.id);
    const changes = parseInput(description, input);
    const before = await database.registry.get(id);
    const { tier = before.tier, features = before.features } = changes;
    await this.#platform((tx) => requireTier(tx, tier));
    if (before.storeName && before.storeReady && storeMigrator.layers.names.length > 0) {
      await storeMigrator.upOne({
        store: storeMigrator.clusters.storeAt(before),
        tenant: { ...before, tier, features },
      });
    }

    const updated = await this.#platform(async (tx) => {
      const current = await lockTenant(tx, id);
      if (!current || current.status === 'DELETED') throw notFound('tenant');
      if (current.version !== (input.expectedVersion ?? current.version))
        throw staleVersion('tenant');
      const tenant = await updateTenant(tx, authority.actor, current, changes);
      await record(
        tx,
        authority.actor,
        tenantUpdated({ tenantId: id, tier: tenant.tier, features: tenant.features }),
      );
      return tenant;
    });
    database.registry.changed();
    if (changes.features) await this.#deps.featureCheck.warnInLog(updated);
    return updated;
  }

  #platform<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    return this.#deps.database.inTenant(PLATFORM_SCOPE, work);
  }
}

/** What to tell the caller of `create` or `retry`, if the tenant did not come to serve. */
export function provisioningFailure(tenant: Tenant): IamError | undefined {
  if (isServing(tenant)) return undefined;
  return new IamError(
    'PROVISIONING_FAILED',
    `The tenant ${tenant.id} is ${tenant.status}. Its provisioning steps say why. Mend that, then retry.`,
  );
}

/** Any but the operators' own tenant, which always serves and never moves. */
export function parseOrdinaryTenantId(text: string): string {
  if (text === PLATFORM_TENANT_ID)
    throw invalidInput('id', 'This cannot be done to the tenant "platform".');
  return parseId('ten', text);
}
