import { parseEmail } from '../../../base/email.ts';
import { SYSTEM_GIVER } from '../../../core/access/authority.ts';
import { createBuiltInRoles } from '../../../core/access/roles.ts';
import { record, type Actor } from '../../../core/record.ts';
import type { TenantStatus } from '../../../generated/graphql.ts';
import type { RegisteredService, Tenant } from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import { OutboundError } from '../../../infra/http/guarded-http.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import { createStorage } from '../../../infra/stores/storage.ts';
import type { TemplateRollout } from '../../authorization/roles/template-rollout.ts';
import { storePassword } from '../../identity/accounts/passwords.ts';
import { findByEmail, insertUser } from '../../identity/accounts/user-records.ts';
import { createInvitation } from '../../identity/users/invitation-records.ts';
import type { Invitations } from '../../identity/users/invitations.ts';
import type { StoreMigrator } from '../migrations/store-migrator.ts';
import type { TenantDefaults } from './defaults.ts';
import { tenantCreated } from './events.ts';
import type { ServiceCalls } from './service-calls.ts';
import { SERVICE_STEP } from './status.ts';

export const OWN_STEPS = ['storage', 'migrations', 'administrator', 'audit'];

/** With the hash of a password, the administrator is not invited but active at once. */
export interface FirstAdministrator {
  email: string;
  passwordHash?: string;
  mustEnrollFactor?: boolean;
}

interface StepContext {
  tenant: Tenant;
  actor: Actor;
  input: string | null;
}

/** Every step can be repeated, from any point, without doubling anything. */
export interface Step {
  readonly name: string;
  /** Returns the version that the step has brought the tenant to, if it has one. */
  readonly run: (context: StepContext) => Promise<unknown>;
  /** The status in which a failure leaves a new tenant. Without one, the later steps still run. */
  readonly failure?: (error: unknown) => TenantStatus;
  /** The step is due again if it last reached another version. */
  readonly version?: string | null;
}

export interface StepDependencies {
  database: Database;
  secrets: Secrets;
  storeMigrator: StoreMigrator;
  invitations: Invitations;
  serviceCalls: ServiceCalls;
  templateRollout: TemplateRollout;
  tenantDefaults: TenantDefaults;
}

export function stepsFor(deps: StepDependencies, services: RegisteredService[]): Step[] {
  const { storeMigrator } = deps;
  const provisionError = (): TenantStatus => 'PROVISION_ERROR';
  return [
    {
      name: 'storage',
      run: ({ tenant }) =>
        createStorage(storeMigrator.clusters, storeMigrator.clusters.storeAt(tenant)),
      failure: provisionError,
    },
    {
      name: 'migrations',
      async run({ tenant }) {
        if (tenant.storeName)
          await storeMigrator.upOne({ store: storeMigrator.clusters.storeAt(tenant), tenant });
      },
      failure: () => 'MIGRATION_ERROR',
    },
    ...services.map((service) => ({
      name: SERVICE_STEP + service.name,
      version: service.version,
      run: ({ tenant }: StepContext) => deps.serviceCalls.migrate(service, tenant),
      failure: service.required ? statusAfterFailedCall : undefined,
    })),
    {
      name: 'administrator',
      async run(context) {
        // These come first, so that nobody can enter a tenant that lacks them.
        await deps.templateRollout.setUp(context.tenant.id);
        await deps.tenantDefaults.giveTo(context.tenant.id);
        await addAdministrator(deps, context);
      },
      failure: provisionError,
    },
    { name: 'audit', run: (context) => announce(deps, context), failure: provisionError },
  ];
}

export function sealAdministrator(
  secrets: Secrets,
  tenantId: string,
  who: FirstAdministrator,
): Promise<string> {
  return secrets.seal(Buffer.from(JSON.stringify(who)), `first administrator ${tenantId}`);
}

function statusAfterFailedCall(error: unknown): TenantStatus {
  return error instanceof OutboundError ? 'PROVISIONED_NO_SCHEMA' : 'MIGRATION_ERROR';
}

async function addAdministrator(
  { database, secrets, invitations }: StepDependencies,
  { tenant, actor, input }: StepContext,
): Promise<void> {
  const { id: tenantId } = tenant;
  const opened = await secrets.unseal(input ?? '', `first administrator ${tenantId}`);
  const who = JSON.parse(Buffer.from(opened).toString()) as FirstAdministrator;
  const email = parseEmail(who.email);

  const token = await database.inTenant(systemScope(tenantId), async (tx) => {
    let user = await findByEmail(tx, email);
    if (!user) {
      await createBuiltInRoles(tx, tenantId);
      const origin = who.passwordHash
        ? ({ status: 'active', source: 'bootstrap' } as const)
        : ({ status: 'invited', source: 'invitation' } as const);
      user = await insertUser(tx, secrets, actor, {
        tenantId,
        email,
        role: 'tenant_admin',
        mustEnrollFactor: who.mustEnrollFactor,
        ...origin,
      });
      if (who.passwordHash) await storePassword(tx, user, who.passwordHash, 'administrator');
    }
    // An earlier attempt may have ended before its mail left, so a repeat sends a new link.
    return user.status === 'invited' ? createInvitation(tx, actor, user, SYSTEM_GIVER) : undefined;
  });
  if (token) await invitations.mail(tenant, email, token);
}

function announce({ database }: StepDependencies, { tenant, actor }: StepContext): Promise<void> {
  const change = tenantCreated({
    tenantId: tenant.id,
    slug: tenant.slug,
    storageMode: tenant.storageMode,
  });
  return database.inTenant(systemScope(tenant.id), async (tx) => {
    if (!(await tx.auditEvent.findFirst({ where: { action: change.action } })))
      await record(tx, actor, change);
  });
}
