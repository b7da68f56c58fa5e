import type { Caller } from '../../../core/access/caller.ts';
import type { OpenableApplication, Resolvers } from '../../../generated/graphql.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import { ownAndShared } from '../protocol/ownership.ts';
import { admits } from './admission.ts';

/** Anyone can make an application that registers itself, so those are offered to nobody. */
const OFFERED = {
  enabled: true,
  homeUri: { not: null },
  type: { not: 'SERVICE' },
  registration: { in: ['ADMINISTRATOR', 'OPERATOR'] },
};

async function openableBy(database: Database, caller: Caller): Promise<OpenableApplication[]> {
  caller.requireOwnSession();
  const { tenantId, user } = caller;
  const offered = await ownAndShared(database, tenantId, (tx, among) =>
    tx.application.findMany({ where: { ...OFFERED, ...among } }),
  );
  return database.inTenant(systemScope(tenantId), async (tx) => {
    const openable: OpenableApplication[] = [];
    for (const { id, name, description, homeUri } of offered)
      if (homeUri && (await admits(tx, id, user.id)))
        openable.push({ id, name, description, homeUri });
    return openable.sort((first, second) => first.name.localeCompare(second.name, user.locale));
  });
}

export function launcherResolvers({ database }: { database: Database }): Resolvers {
  return {
    Query: {
      myApplications: async (_, __, request) => openableBy(database, await request.caller()),
    },
  };
}
