import type { Resolvers } from '../../generated/graphql.ts';
import type { AccessGuard } from '../access/guard/guard.ts';
import type { Logos } from './logos.ts';
import type { Settings } from './settings.ts';

interface Services {
  settings: Settings;
  guard: AccessGuard;
  logos: Logos;
}

export function settingsResolvers({ settings, guard, logos }: Services): Resolvers {
  return {
    Query: { tenantSettings: async (_, __, request) => settings.show(await request.caller()) },
    Mutation: {
      async updateTenantSettings(_, { input }, request) {
        const caller = await request.caller();
        const updated = await settings.update(guard, caller, input);
        return { settings: caller.can('settings:read') ? updated : null };
      },
      setTenantLogo: async (_, { input }, request) => ({
        logoUrl: await logos.set(await request.caller(), input.content),
      }),
    },
    TenantSettings: {
      logoUrl: async (_, __, request) => logos.urlOf((await request.caller()).tenantId),
    },
  };
}
