import { createHash } from 'node:crypto';
import { newId, PLATFORM_TENANT_ID } from '../../../base/ids.ts';
import { systemAuthority } from '../../../core/access/authority.ts';
import type { AccessGuard } from '../../../core/access/guard/guard.ts';
import { SeveralOutgrown } from '../../../core/access/guard/outgrowing.ts';
import { revisePolicy } from '../../../core/access/policy-cache.ts';
import { permissionsOfRole } from '../../../core/access/roles.ts';
import { record, SYSTEM_ACTOR } from '../../../core/record.ts';
import type { RoleTemplate } from '../../../generated/prisma/client.ts';
import {
  PLATFORM_SCOPE,
  systemScope,
  type Database,
  type Transaction,
} from '../../../infra/db/database.ts';
import type { Jobs, Queue } from '../../../infra/jobs/jobs.ts';
import { describeError, type Logger } from '../../../infra/telemetry/logger.ts';
import { roleCreated } from './events.ts';
import { foldedName, updateRole } from './role-records.ts';

const TENANTS_PER_PAGE = 100;
const MAX_SHADOWED_SHOWN = 100;
/** The fingerprint of no templates at all, which is also that of a tenant that was never visited. */
const NONE = '';

interface Dependencies {
  database: Database;
  guard: AccessGuard;
  jobs: Jobs;
  logger: Logger;
}

interface Templates {
  templates: RoleTemplate[];
  fingerprint: string;
}

/**
 * Keeps each tenant's copies of the role templates current. They are rows of its own `roles`, so
 * that assignments, policies, exports and offline bundles treat them as any other role.
 */
export class TemplateRollout {
  readonly #deps: Dependencies;
  readonly #queue: Queue<object>;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.#queue = deps.jobs.work({ name: 'role-templates.rollout' }, (_, { signal }) =>
      this.catchUp(signal),
    );
  }

  /** Has a server catch up now, and not at the next minute. */
  start(): Promise<void> {
    return this.#queue.enqueue({});
  }

  /**
   * Visits the tenants that are behind, and returns the slugs of those that it could not reach. Each
   * is also visited once a day, which mends a store that came back from a backup.
   */
  async catchUp(signal?: AbortSignal): Promise<string[]> {
    const unreached: string[] = [];
    for (let after: string | undefined = PLATFORM_TENANT_ID; after;) {
      const { fingerprint } = await this.#read();
      const { rows }: { rows: { id: string; slug: string }[] } =
        await this.#deps.database.queryPlatform(
          `SELECT t.id, t.slug FROM platform.tenants t
           LEFT JOIN platform.template_rollouts r ON r.tenant_id = t.id
           WHERE t.id > $1 AND t.store_ready AND (coalesce(r.fingerprint, '') <> $2
             OR $2 <> '' AND r.reached_at < now() - interval '1 day')
           ORDER BY t.id LIMIT ${TENANTS_PER_PAGE}`,
          [after, fingerprint],
        );
      for (const { id, slug } of rows) {
        if (signal?.aborted) return unreached;
        if (!(await this.#attempt(id))) unreached.push(slug);
      }
      after = rows[TENANTS_PER_PAGE - 1]?.id;
    }
    return unreached;
  }

  /** For a new tenant, which can have no copies yet. */
  async setUp(tenantId: string): Promise<void> {
    if ((await this.#read()).fingerprint !== NONE) await this.#bringTo(tenantId);
  }

  /** For a tenant whose roles were replaced. If it cannot be reached now, `catchUp` tries again. */
  async revisit(tenantId: string): Promise<void> {
    await this.#note(tenantId, 'due', []);
    await this.#attempt(tenantId);
  }

  /** A role of the tenant was renamed or deleted, which may make way for a template. */
  async nameFreed(tenantId: string): Promise<void> {
    const where = { tenantId, shadowed: { isEmpty: false } };
    if (await this.#platform((tx) => tx.templateRollout.findFirst({ where })))
      await this.revisit(tenantId);
  }

  /** The slugs of tenants that have a role of their own under the template's name. */
  async shadowedIn(name: string): Promise<string[]> {
    const { rows } = await this.#deps.database.queryPlatform<{ slug: string }>(
      `SELECT t.slug FROM platform.template_rollouts r JOIN platform.tenants t ON t.id = r.tenant_id
       WHERE $1 = ANY (r.shadowed) AND t.store_ready ORDER BY t.slug LIMIT ${MAX_SHADOWED_SHOWN}`,
      [name],
    );
    return rows.map(({ slug }) => slug);
  }

  #attempt(tenantId: string): Promise<boolean> {
    return this.#bringTo(tenantId).then(
      () => true,
      (error: unknown) => {
        const entry = { tenantId, error: describeError(error) };
        this.#deps.logger.warn(entry, 'role templates did not reach a tenant');
        return false;
      },
    );
  }

  /**
   * The templates and the tenant may be in different databases, so no lock covers both. The tenant's
   * revision is read first: if it still stands at the write, nobody has put newer templates there.
   */
  async #bringTo(tenantId: string): Promise<void> {
    const { database, guard } = this.#deps;
    for (;;) {
      const revision = await database.inTenant(systemScope(tenantId), revisionOf);
      const { templates, fingerprint } = await this.#read();
      const copy = (widens: boolean): Promise<string[] | undefined> =>
        guard.change(systemAuthority(tenantId), async (tx) =>
          (await revisionOf(tx)) === revision
            ? copyTemplates(tx, tenantId, templates, widens)
            : undefined,
        );
      const shadowed = await copy(true).catch(async (error: unknown) => {
        // What the tenant must vouch for first holds up no new template, and no loss of a permission.
        if (error instanceof SeveralOutgrown) await copy(false);
        throw error;
      });
      if (!shadowed) continue;
      await this.#note(tenantId, fingerprint, shadowed);
      if ((await this.#read()).fingerprint === fingerprint) return;
    }
  }

  async #note(tenantId: string, fingerprint: string, shadowed: string[]): Promise<void> {
    const state = { fingerprint, shadowed, reachedAt: new Date() };
    await this.#platform((tx) =>
      tx.templateRollout.upsert({
        where: { tenantId },
        create: { tenantId, ...state },
        update: state,
      }),
    );
  }

  async #read(): Promise<Templates> {
    const templates = await this.#platform((tx) =>
      tx.roleTemplate.findMany({ orderBy: { name: 'asc' } }),
    );
    const digest = createHash('sha256').update(JSON.stringify(templates)).digest('base64url');
    return { templates, fingerprint: templates.length > 0 ? digest : NONE };
  }

  #platform<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    return this.#deps.database.inTenant(PLATFORM_SCOPE, work);
  }
}

async function revisionOf(tx: Transaction): Promise<string | undefined> {
  return (await tx.accessRevision.findFirst())?.revision;
}

/** Returns the names of the templates that a role of the tenant's own keeps out. */
async function copyTemplates(
  tx: Transaction,
  tenantId: string,
  templates: RoleTemplate[],
  widens: boolean,
): Promise<string[]> {
  const roles = await tx.role.findMany();
  const shadowed: string[] = [];
  for (const { name, description, permissions } of templates) {
    const copy = roles.find((role) => role.fromTemplate && role.name === name);
    if (copy) {
      const held = permissionsOfRole(copy);
      const given = widens ? permissions : permissions.filter((one) => held.includes(one));
      await updateRole(tx, SYSTEM_ACTOR, copy, { description, permissions: given });
    } else if (roles.some((role) => foldedName(role.name) === foldedName(name))) {
      shadowed.push(name);
    } else {
      const id = newId('rol');
      await tx.role.create({
        data: { id, tenantId, name, description, permissions, fromTemplate: true },
      });
      await revisePolicy(tx, tenantId);
      await record(tx, SYSTEM_ACTOR, roleCreated({ roleId: id, permissions }));
    }
  }
  // People hold it, and rules may deny them things by its name, so it outlives its template.
  for (const role of roles) {
    if (role.fromTemplate && !templates.some(({ name }) => name === role.name))
      await updateRole(tx, SYSTEM_ACTOR, role, { fromTemplate: false });
  }
  return shadowed;
}
