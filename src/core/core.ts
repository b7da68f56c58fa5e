import type { User } from '../generated/prisma/client.ts';
import { TRIM_CHANGE_LOG } from '../infra/db/change-log.ts';
import type { Infrastructure } from '../infra/infrastructure.ts';
import { ApplicationLookup } from './access/application-lookup.ts';
import type { EntityLookup } from './access/entities.ts';
import * as accessEvents from './access/events.ts';
import { AccessGuard } from './access/guard/guard.ts';
import { PolicyCache } from './access/policy-cache.ts';
import type { BatchSource } from './access/request-context.ts';
import { ServiceAccounts } from './access/service-accounts.ts';
import { pseudonymLookup, userLookup } from './access/user-lookup.ts';
import { Catalogue } from './catalogue.ts';
import { untilExpired, type Module } from './module.ts';
import * as settingsEvents from './settings/events.ts';
import { Logos } from './settings/logos.ts';
import { mailLookup } from './settings/mail-lookup.ts';
import { settingsResolvers } from './settings/resolvers.ts';
import { Settings } from './settings/settings.ts';
import { ApplicationTokens } from './tokens/application-tokens.ts';
import { IdTokens } from './tokens/id-tokens.ts';
import { WaysIn } from './ways-in.ts';

export interface Mode {
  /** Set by `iam dev` alone, never by a variable. Operators then need no second factor. */
  development?: boolean;
}

/** What every module is given. */
export interface Core extends Infrastructure {
  mode: Mode;
  catalogue: Catalogue;
  settings: Settings;
  logos: Logos;
  guard: AccessGuard;
  waysIn: WaysIn;
  policyCache: PolicyCache;
  applicationTokens: ApplicationTokens;
  idTokens: IdTokens;
  applicationLookup: ApplicationLookup;
  serviceAccounts: ServiceAccounts;
  findUser: EntityLookup<User>;
  usersByPseudonym: BatchSource<User>;
}

export function coreModule(infra: Infrastructure, mode: Mode): Module<Core> {
  const { config, database, emailSender } = infra;
  const catalogue = new Catalogue();
  const settings = new Settings(database, catalogue, config.IAM_REFRESH_GRACE_SECONDS);
  const guard = new AccessGuard({ database, catalogue, settings });
  const logos = new Logos(database, config.IAM_PUBLIC_URL);
  emailSender.useLookup(mailLookup(database, settings, logos));
  const lookups = {
    policyCache: new PolicyCache(database),
    applicationTokens: new ApplicationTokens(infra),
    applicationLookup: new ApplicationLookup(database),
  };

  return {
    name: 'core',
    exports: {
      ...infra,
      mode,
      catalogue,
      settings,
      logos,
      guard,
      waysIn: new WaysIn(catalogue),
      ...lookups,
      idTokens: new IdTokens(infra),
      serviceAccounts: new ServiceAccounts({ database, ...lookups }),
      findUser: userLookup(database),
      usersByPseudonym: pseudonymLookup(database),
    },
    resolvers: [settingsResolvers({ settings, guard, logos })],
    events: [accessEvents, settingsEvents],
    jobs: [
      {
        name: 'change-log',
        cron: '47 * * * *',
        description: 'Trims the [change log](../architecture.md#what-a-replica-remembers).',
        run: () => database.queryPlatform(TRIM_CHANGE_LOG),
      },
    ],
    retention: [untilExpired('idempotency_keys', 'Idempotency keys')],
  };
}
