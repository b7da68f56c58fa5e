import { z } from 'zod';
import { invalidInput, notFound, SetupError } from '../../../base/errors.ts';
import { PLATFORM_TENANT_ID } from '../../../base/ids.ts';
import { line, parseInput } from '../../../base/input.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import { record, SYSTEM_ACTOR } from '../../../core/record.ts';
import type { RegisteredService } from '../../../generated/prisma/client.ts';
import { baseUrl, shortName } from '../../../infra/config/forms.ts';
import { PLATFORM_SCOPE, type Database } from '../../../infra/db/database.ts';
import type { GuardedHttp } from '../../../infra/http/guarded-http.ts';
import type { Jobs, Queue } from '../../../infra/jobs/jobs.ts';
import { asOwner } from '../../../infra/stores/owner.ts';
import { LONGEST_SERVICE_NAME, requireOutsider } from '../../../infra/stores/service-schemas.ts';
import { serviceName } from '../../credentials/internal-tokens/internal-tokens.ts';
import { serviceRegistered, serviceRemoved } from './events.ts';
import type { Provisioning } from './provisioning.ts';
import { SERVICE_STEP, SERVING } from './status.ts';
import { unlessHeld } from './tenant-lock.ts';

const TENANTS_PER_JOB = 10;

export const registration = z.object({
  name: serviceName,
  url: baseUrl,
  required: z
    .boolean()
    .nullish()
    .transform((value) => value ?? true),
  version: line(100)
    .nullish()
    .transform((value) => value ?? null),
  databaseRole: line(63).nullish(),
  features: z
    .array(shortName)
    .max(50)
    .nullish()
    .transform((names) => names ?? undefined),
});

interface Dependencies {
  database: Database;
  provisioning: Provisioning;
  serviceHttp: GuardedHttp;
  jobs: Jobs;
}

/** The other services that keep data per tenant, and are called to set each one up. */
export class ServiceRegistry {
  readonly #deps: Dependencies;
  readonly #rollout: Queue<{ after: string }>;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.#rollout = deps.jobs.work({ name: 'provisioning.rollout' }, ({ after }) =>
      this.#rollOut(after),
    );
  }

  list(authority: Authority): Promise<RegisteredService[]> {
    requirePermission(authority, 'tenant:read');
    return this.#deps.database.inTenant(PLATFORM_SCOPE, (tx) =>
      tx.registeredService.findMany({ orderBy: { name: 'asc' } }),
    );
  }

  /** Throws what `register` would refuse, and changes nothing. */
  async check(input: unknown): Promise<z.output<typeof registration>> {
    const data = parseInput(registration, input);
    await this.#deps.serviceHttp.checkUrl(data.url, 'url');
    if (data.databaseRole) await this.#checkRole(data.name, data.databaseRole);
    return data;
  }

  /** Tenants that exist are then brought to the service's version in the background. */
  async register(authority: Authority, input: unknown): Promise<RegisteredService> {
    requirePermission(authority, 'service:manage');
    const data = await this.check(input);
    const { name, required, version } = data;
    const service = await this.#deps.database.inTenant(PLATFORM_SCOPE, async (tx) => {
      await record(tx, authority.actor, serviceRegistered({ name, required, version }));
      const before = await tx.registeredService.findFirst({ where: { name } });
      if (data.databaseRole && data.databaseRole !== before?.databaseRole) {
        // Each tenant is due again, so that the service learns where its tables go.
        await tx.provisioningStep.deleteMany({ where: { name: SERVICE_STEP + name } });
      }
      return tx.registeredService.upsert({ where: { name }, create: data, update: data });
    });
    await this.#rollout.enqueue({ after: PLATFORM_TENANT_ID });
    return service;
  }

  async remove(authority: Authority, name: string): Promise<void> {
    requirePermission(authority, 'service:manage');
    await this.#deps.database.inTenant(PLATFORM_SCOPE, async (tx) => {
      const { count } = await tx.registeredService.deleteMany({ where: { name } });
      if (count === 0) throw notFound('service', 'name');
      await tx.provisioningStep.deleteMany({ where: { name: SERVICE_STEP + name } });
      await record(tx, authority.actor, serviceRemoved({ name }));
    });
    await this.#rollout.enqueue({ after: PLATFORM_TENANT_ID });
  }

  /** On the other clusters, the role is checked when a tenant there is set up. */
  async #checkRole(name: string, role: string): Promise<void> {
    if (name.length > LONGEST_SERVICE_NAME)
      throw invalidInput(
        'name',
        `With a databaseRole, use at most ${LONGEST_SERVICE_NAME} characters.`,
      );
    const { shared } = this.#deps.database.clusters;
    try {
      await asOwner(shared, (owner) => requireOutsider(owner, shared, role));
    } catch (error) {
      throw error instanceof SetupError ? invalidInput('databaseRole', error.message) : error;
    }
  }

  /** A few tenants per job, so that no job runs long and a restart loses little. */
  async #rollOut(after: string): Promise<void> {
    const { rows } = await this.#deps.database.queryPlatform<{ id: string }>(
      `SELECT id FROM platform.tenants t
       WHERE id > $1 AND status = ANY ($2) AND (status = 'ACTIVE_PARTIAL' OR EXISTS (
         SELECT FROM platform.services s
         LEFT JOIN platform.provisioning_steps p ON p.tenant_id = t.id AND p.name = $3 || s.name
         WHERE p.status IS DISTINCT FROM 'SUCCESS' OR p.version IS DISTINCT FROM coalesce(s.version, p.version)))
       ORDER BY id LIMIT ${TENANTS_PER_JOB}`,
      [after, SERVING, SERVICE_STEP],
    );
    for (const { id } of rows)
      await this.#deps.provisioning.run(id, SYSTEM_ACTOR).catch(unlessHeld);
    const last = rows[TENANTS_PER_JOB - 1];
    if (last) await this.#rollout.enqueue({ after: last.id });
  }
}
