import { z } from 'zod';
import { invalidInput } from '../../../base/errors.ts';
import { parseInput } from '../../../base/input.ts';
import {
  requireHeld,
  requirePermission,
  systemAuthority,
  type Authority,
} from '../../../core/access/authority.ts';
import type { AccessGuard } from '../../../core/access/guard/guard.ts';
import { EVERYTHING } from '../../../core/access/permissions.ts';
import { requireRecent } from '../../../core/access/step-up.ts';
import { record } from '../../../core/record.ts';
import type { Settings, SettingsUpdate } from '../../../core/settings/settings.ts';
import type { UpdateTenantDefaultsInput } from '../../../generated/graphql.ts';
import type { Prisma } from '../../../generated/prisma/client.ts';
import { shortName } from '../../../infra/config/forms.ts';
import {
  PLATFORM_SCOPE,
  takeTurns,
  type Database,
  type Transaction,
} from '../../../infra/db/database.ts';
import { documentForm, type PolicyDocument } from '../../authorization/policies/document.ts';
import type { Policies } from '../../authorization/policies/policies.ts';
import { defaultsChanged } from './events.ts';

export const featureList = z
  .array(shortName)
  .max(50)
  .transform((names) => [...new Set(names)].sort());

export interface Defaults {
  tier?: string;
  features?: string[];
  settings?: SettingsUpdate;
  policy?: PolicyDocument;
}

interface Dependencies {
  database: Pick<Database, 'inTenant'>;
  guard: AccessGuard;
  settings: Settings;
  policies: Policies;
}

/** What each new tenant starts with. It gets a copy, which is then its own to change. */
export class TenantDefaults {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  show(authority: Authority): Promise<Defaults> {
    requirePermission(authority, 'tenant:read');
    return this.current();
  }

  current(): Promise<Defaults> {
    return this.#deps.database.inTenant(PLATFORM_SCOPE, readDefaults);
  }

  update(authority: Authority, input: UpdateTenantDefaultsInput): Promise<void> {
    requirePermission(authority, 'tenant:update');
    // No guard sees these changes when they reach a tenant.
    const cause = 'A default policy or redirect URI can give anything in a new tenant.';
    requireHeld(authority, [EVERYTHING], null, undefined, cause);
    requireRecent(authority, 'Changing the defaults of new tenants');
    const form = z.object({
      tier: z.string().nullish(),
      features: featureList.nullish(),
      settings: this.#deps.settings.updateForm().nullish(),
      policy: documentForm.nullish(),
    });
    const changes = parseInput(form, input);
    requireFirstSignIn(changes.settings);

    return this.#deps.database.inTenant(PLATFORM_SCOPE, async (tx) => {
      await takeTurns(tx, 'tenant defaults');
      await requireTier(tx, changes.tier ?? undefined);
      const before = await readDefaults(tx);
      const settings =
        changes.settings && withoutNulls({ ...before.settings, ...changes.settings });
      const defaults = withoutNulls({
        ...before,
        ...changes,
        ...(settings && { settings }),
      }) as Prisma.InputJsonObject;
      await tx.tenantDefaults.upsert({
        where: { singleton: true },
        create: { defaults },
        update: { defaults },
      });
      const { tenantId } = PLATFORM_SCOPE;
      await record(
        tx,
        authority.actor,
        defaultsChanged({ tenantId, fields: Object.keys(changes) }),
      );
    });
  }

  /** A repeat changes nothing that the tenant has by then. */
  async giveTo(tenantId: string): Promise<void> {
    const { guard, settings, policies } = this.#deps;
    const authority = systemAuthority(tenantId);
    const defaults = await this.current();
    if (defaults.settings && (await settings.of(tenantId)).version === 0)
      await settings.update(guard, authority, defaults.settings);
    if (defaults.policy && !(await policies.find(authority))) {
      const comment = 'The default for new tenants';
      await policies.publish(authority, { document: defaults.policy, comment });
    }
  }
}

/** The guard's check for lock-out knows only active administrators, and a new tenant has none yet. */
export function requireFirstSignIn(settings: SettingsUpdate | null | undefined): void {
  if (settings?.allowedMethods?.includes('password') === false) {
    throw invalidInput(
      'settings.allowedMethods',
      'A new tenant must allow password, by which its first administrator signs in.',
    );
  }
}

export async function requireTier(tx: Transaction, name: string | undefined): Promise<void> {
  const tiers = (await tx.tier.findMany()).map((tier) => tier.name);
  if (name !== undefined && !tiers.includes(name)) {
    throw invalidInput('tier', `The tier must be one of: ${tiers.sort().join(', ')}.`);
  }
}

async function readDefaults(tx: Transaction): Promise<Defaults> {
  return ((await tx.tenantDefaults.findFirst())?.defaults ?? {}) as Defaults;
}

function withoutNulls(values: Record<string, unknown>): object {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value != null));
}
