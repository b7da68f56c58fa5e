import type { Caller } from '../../../core/access/caller.ts';
import type { OpenableApplication, Resolvers } from '../../../generated/graphql.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import type { Issuers } from '../protocol/issuer.ts';
import { ownAndShared } from '../protocol/ownership.ts';
import { admits } from './admission.ts';

/** Anyone can make an application that registers itself, so those are offered to nobody. */
const OFFERED = {
  enabled: true,
  homeUri: { not: null },
  type: { not: 'SERVICE' },
  registration: { in: ['ADMINISTRATOR', 'OPERATOR'] },
};

interface Services {
  database: Database;
  issuers: Issuers;
}

/** As in OpenID Connect Core, section 4. An application for all tenants learns the tenant by it. */
function withIssuer(homeUri: string, issuer: string): string {
  const url = new URL(homeUri);
  url.searchParams.set('iss', issuer);
  return url.href;
}

async function openableBy(
  { database, issuers }: Services,
  caller: Caller,
): Promise<OpenableApplication[]> {
  caller.requireOwnSession();
  const { tenantId, user } = caller;
  const issuer = issuers.of(await database.registry.get(tenantId));
  const offered = await ownAndShared(database, tenantId, (tx, among) =>
    tx.application.findMany({ where: { ...OFFERED, ...among } }),
  );
  return database.inTenant(systemScope(tenantId), async (tx) => {
    const openable: OpenableApplication[] = [];
    for (const { id, name, description, homeUri } of offered)
      if (homeUri && (await admits(tx, id, user.id)))
        openable.push({ id, name, description, homeUri, launchUri: withIssuer(homeUri, issuer) });
    return openable.sort((first, second) => first.name.localeCompare(second.name, user.locale));
  });
}

export function launcherResolvers(services: Services): Resolvers {
  return {
    Query: {
      myApplications: async (_, __, request) => openableBy(services, await request.caller()),
    },
  };
}
