// The real services over a transaction that is rolled back. So whatever they would refuse is known
// before anything changes, and none of their rules is written a second time.
import { AccessGuard } from '../../core/access/guard/guard.ts';
import { PLATFORM_SCOPE, systemScope } from '../../infra/db/database.ts';
import { rehearse } from '../../infra/db/rehearsal.ts';
import { Policies } from '../../modules/authorization/policies/policies.ts';
import { Roles } from '../../modules/authorization/roles/roles.ts';
import { Apis } from '../../modules/oauth/apis/apis.ts';
import { Applications } from '../../modules/oauth/applications/applications.ts';
import { ApplicationSecrets } from '../../modules/oauth/applications/secrets.ts';
import { Declarations } from '../../modules/oauth/declarations/declarations.ts';
import type { App } from '../app.ts';

export type Registrars = Pick<
  App['oauth'],
  'apis' | 'applications' | 'applicationSecrets' | 'declarations'
>;

export interface AccessServices {
  guard: AccessGuard;
  roles: Roles;
  policies: Policies;
}

export function rehearseRegistration(
  { core, oauth }: App,
  work: (services: Registrars) => Promise<void>,
): Promise<void> {
  return rehearse(core.database, PLATFORM_SCOPE, (database) => {
    const find: typeof core.applicationLookup.find = async (tenantId, reference) => {
      const where = { OR: [{ id: reference }, { clientId: reference }] };
      const found = await database.inTenant(systemScope(tenantId), (tx) =>
        tx.application.findFirst({ where }),
      );
      return found ?? undefined;
    };
    const staged = {
      ...core,
      ...oauth,
      database,
      guard: new AccessGuard({ ...core, database }),
      applicationLookup: { find },
      backChannel: { endAll: () => Promise.resolve() },
      templateRollout: { start: () => Promise.resolve() },
    };
    const apis = new Apis(staged);
    const applications = new Applications({ ...staged, apis });
    return work({
      apis,
      applications,
      applicationSecrets: new ApplicationSecrets({ ...staged, applications }),
      declarations: new Declarations({ ...staged, applications }),
    });
  });
}

export function rehearseAccess(
  { core }: App,
  tenantId: string,
  work: (services: AccessServices) => Promise<void>,
): Promise<void> {
  return rehearse(core.database, systemScope(tenantId), (database) => {
    const guard = new AccessGuard({ ...core, database });
    const policies = new Policies(core.database, guard, (_, __, unobserved) => unobserved());
    return work({ guard, policies, roles: new Roles(guard) });
  });
}
