import type { Core } from '../../core/core.ts';
import { ago, type Module } from '../../core/module.ts';
import { namesFrom } from '../../core/names.ts';
import { OptionalLayers } from '../../infra/stores/layers.ts';
import type { AuthorizationExports } from '../authorization/module.ts';
import type { CredentialsExports } from '../credentials/module.ts';
import type { IdentityExports } from '../identity/module.ts';
import * as migrationEvents from './migrations/events.ts';
import { reportMigrations } from './migrations/metrics.ts';
import { StoreMigrator } from './migrations/store-migrator.ts';
import * as moveEvents from './moves/events.ts';
import { TenantImports } from './moves/import.ts';
import { Moves } from './moves/moves.ts';
import { moveResolvers } from './moves/resolvers.ts';
import { tenantOperations } from './operations.ts';
import { TenantDefaults } from './provisioning/defaults.ts';
import * as provisioningEvents from './provisioning/events.ts';
import { Provisioning } from './provisioning/provisioning.ts';
import { defaultsResolvers, serviceResolvers } from './provisioning/resolvers.ts';
import { ServiceCalls } from './provisioning/service-calls.ts';
import { ServiceRegistry } from './provisioning/service-registry.ts';
import { TenantLock } from './provisioning/tenant-lock.ts';
import * as quotaEvents from './quotas/events.ts';
import { Quotas } from './quotas/quotas.ts';
import { quotaResolvers } from './quotas/resolvers.ts';
import { TenantEvents } from './tenant-events/tenant-events.ts';
import * as tenantEvents from './tenants/events.ts';
import { FeatureCheck } from './tenants/feature-check.ts';
import { TenantHealth } from './tenants/health.ts';
import { TenantLifecycle } from './tenants/lifecycle.ts';
import { tenantResolvers } from './tenants/resolvers.ts';
import { Tenants } from './tenants/tenants.ts';

export interface TenancyExports {
  storeMigrator: StoreMigrator;
  tenantLock: TenantLock;
  tenants: Tenants;
  tenantDefaults: TenantDefaults;
  serviceRegistry: ServiceRegistry;
  tenantLifecycle: TenantLifecycle;
  quotas: Quotas;
  moves: Moves;
  tenantImports: TenantImports;
}

/** What operators do to whole tenants. */
export function tenancyModule(
  core: Core,
  authorization: AuthorizationExports,
  identity: IdentityExports,
  credentials: CredentialsExports,
): Module<TenancyExports> {
  const { config, database, logger, metrics } = core;
  reportMigrations(database, metrics);
  const stores = {
    storeMigrator: new StoreMigrator(
      database.clusters,
      new OptionalLayers(config.IAM_MIGRATIONS_DIRECTORY),
      core.observe,
    ),
    tenantLock: new TenantLock(config.IAM_DATABASE_URL),
  };
  const base = {
    ...core,
    ...identity,
    ...credentials,
    ...stores,
    templateRollout: authorization.templateRollout,
    tenantDefaults: new TenantDefaults({ ...core, ...authorization }),
    serviceCalls: new ServiceCalls({ ...core, ...credentials }),
  };
  const provisioning = new Provisioning(base);
  const deps = { ...base, provisioning, featureCheck: new FeatureCheck(base) };
  const exports = {
    ...stores,
    tenants: new Tenants(deps),
    tenantDefaults: base.tenantDefaults,
    serviceRegistry: new ServiceRegistry(deps),
    tenantLifecycle: new TenantLifecycle(deps),
    quotas: new Quotas(deps),
    moves: new Moves(deps),
    tenantImports: new TenantImports(deps),
  };
  const services = {
    ...deps,
    ...exports,
    tenantHealth: new TenantHealth(deps),
  };

  const listener = new TenantEvents(services);

  return {
    name: 'tenancy',
    exports,
    resolvers: [
      serviceResolvers(services),
      defaultsResolvers(services),
      tenantResolvers(services),
      quotaResolvers(services),
      moveResolvers(services),
    ],
    operations: tenantOperations(services),
    events: [migrationEvents, moveEvents, provisioningEvents, quotaEvents, tenantEvents],
    names: [
      {
        idPrefix: 'ten',
        noun: 'tenant',
        namesOf: namesFrom(services.tenants.visibleById, ({ name }) => name),
      },
    ],
    retention: [
      {
        table: 'platform.consumed_events',
        // Pub/Sub keeps a message for 31 days at most.
        expired: `consumed_at < ${ago('90 days')}`,
        data: 'Ids of the tenant events that were handled',
        kept: '90 days',
      },
    ],
    jobs: [
      {
        name: 'provisioning.resume',
        cron: '* * * * *',
        description: 'Carries on with tenants whose provisioning was interrupted.',
        run: () => provisioning.resumeInterrupted(),
      },
      {
        name: 'tenants.resume-moves',
        cron: '* * * * *',
        description: 'Carries on with moves that were interrupted.',
        run: () => exports.moves.resumeInterrupted(),
      },
      {
        name: 'tenants.purge',
        cron: '17 * * * *',
        description: 'Purges the deleted tenants whose time is up.',
        command: 'iam tenant purge',
        async run() {
          for (const { id, error } of await exports.tenantLifecycle.purgeDue()) {
            if (error)
              logger.error({ tenantId: id, reason: error }, 'a deleted tenant was not purged');
          }
        },
      },
    ],
    onServe: () => listener.listen(config),
  };
}
