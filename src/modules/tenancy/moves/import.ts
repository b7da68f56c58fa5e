import pg from 'pg';
import { IamError, SetupError } from '../../../base/errors.ts';
import { PLATFORM_TENANT_ID } from '../../../base/ids.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import { journalOf, record, type Actor } from '../../../core/record.ts';
import type { Tenant } from '../../../generated/prisma/client.ts';
import type { Config } from '../../../infra/config/variables.ts';
import type { Store } from '../../../infra/db/clusters.ts';
import { PLATFORM_SCOPE, type Transaction } from '../../../infra/db/database.ts';
import type { ObservedDatabase } from '../../../infra/db/observed-database.ts';
import type { Jobs } from '../../../infra/jobs/jobs.ts';
import type { Keyring } from '../../../infra/keys/keyring.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import { removeFence } from '../../../infra/stores/fences.ts';
import { actFor, asOwner, inTransaction, lockStore, queryOf } from '../../../infra/stores/owner.ts';
import { createStorage, dropStorage } from '../../../infra/stores/storage.ts';
import type { TemplateRollout } from '../../authorization/roles/template-rollout.ts';
import { statesOf, type MigrationTarget } from '../migrations/store-migration.ts';
import type { StoreMigrator } from '../migrations/store-migrator.ts';
import { statusChanged } from '../provisioning/events.ts';
import { choosePlacement, type PlacementWish } from '../provisioning/placement.ts';
import type { Provisioning } from '../provisioning/provisioning.ts';
import { OWN_STEPS } from '../provisioning/steps.ts';
import type { StillHeld, TenantLock } from '../provisioning/tenant-lock.ts';
import { tenantImported } from './events.ts';
import { readExport, type ExportFile, type ExportSource } from './export-file.ts';
import type { KeptAccounts } from './kept-accounts.ts';
import { KeyCheck } from './key-check.ts';
import { placementOf } from './mover.ts';
import { Pauses } from './pauses.ts';
import { nameOf, stageExport } from './staging.ts';
import { adopt, takeBack } from './take-back.ts';

const WAIT_SECONDS = 60;

interface Dependencies {
  config: Config;
  database: ObservedDatabase;
  jobs: Jobs;
  keyring: Keyring;
  secrets: Secrets;
  storeMigrator: StoreMigrator;
  tenantLock: TenantLock;
  provisioning: Provisioning;
  templateRollout: TemplateRollout;
}

/** An import under way, of a file that has been checked. */
interface Run {
  actor: Actor;
  source: ExportSource;
  file: ExportFile;
  keys: KeyCheck;
  replaced: boolean;
  stillHeld: StillHeld;
}

interface Loaded extends KeptAccounts {
  /** False if the tenant's own audit trail goes on. */
  tookAuditTrail: boolean;
}

export interface Imported extends Loaded {
  tenantId: string;
  slug: string;
  exportedAt: string;
  rows: number;
  replaced: boolean;
}

/** Brings a tenant back from an export, whole or not at all. */
export class TenantImports {
  readonly #deps: Dependencies;
  readonly #pauses: Pauses;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.#pauses = new Pauses(deps);
  }

  /** `wish` places a tenant that does not exist. One that is replaced stays where it is. */
  async run(
    authority: Authority,
    source: ExportSource,
    { replace, wish }: { replace: boolean; wish: PlacementWish },
  ): Promise<Imported> {
    const { secrets, tenantLock, provisioning } = this.#deps;
    requirePermission(authority, 'tenant:move');
    const { actor } = authority;
    const keys = new KeyCheck(secrets);
    const file = await readExport(source, (...batch) => keys.see(...batch));
    const { tenant, exportedAt } = file.head;
    if (tenant.id === PLATFORM_TENANT_ID)
      throw new SetupError(
        'The tenant platform comes back only with the whole database. See docs/backup.md.',
      );
    keys.requireSecrets(file.head);

    const result = await tenantLock.hold(tenant.id, WAIT_SECONDS, async (stillHeld) => {
      const present = await this.#platform((tx) => presentTenant(tx, file, replace));
      const run = { actor, source, file, keys, stillHeld, replaced: !!present };
      const loaded = await (present ? this.#replace(run, present) : this.#add(run, wish));
      return { ...loaded, replaced: run.replaced };
    });
    // The file holds the role templates of its day.
    await this.#deps.templateRollout.revisit(tenant.id);
    // Registered services are told of a tenant that is new to them.
    if (!result.replaced) await provisioning.run(tenant.id, actor);
    return { tenantId: tenant.id, slug: tenant.slug, exportedAt, rows: rowsIn(file), ...result };
  }

  async #replace(run: Run, tenant: Tenant): Promise<Loaded> {
    const store = this.#deps.storeMigrator.clusters.storeAt(tenant);
    const loaded = await this.#load(run, store, tenant).finally(() => this.#pauses.end(tenant.id));
    this.#deps.database.onJournalled(tenant.id);
    await this.#platform((tx) => record(tx, run.actor, changeOf(run)));
    return loaded;
  }

  /** Nobody can reach the rows until the registry names the tenant, which is the last step. */
  async #add(run: Run, wish: PlacementWish): Promise<Loaded> {
    const { config, database, storeMigrator } = this.#deps;
    const { tenant } = run.file.head;
    const chosen = choosePlacement(config, storeMigrator.clusters, wish);
    // Named after the tenant, so that a repeat takes over what a killed import left.
    const storeName = chosen.storeName && `iam_${tenant.id.slice('ten_'.length).toLowerCase()}`;
    const store = storeMigrator.clusters.storeAt({ ...chosen, storeName });
    try {
      await createStorage(storeMigrator.clusters, store);
      const loaded = await this.#load(run, store, tenant);
      await this.#platform((tx) => register(tx, run, store));
      database.registry.changed();
      database.onJournalled(tenant.id);
      return loaded;
    } catch (error) {
      // A commit that seemed to fail may have gone through.
      const where = { id: tenant.id, storeReady: true, storeName };
      if (!(await this.#platform((tx) => tx.tenant.findFirst({ where }))))
        await dropStorage(storeMigrator.clusters, store, tenant.id);
      throw error;
    }
  }

  /** All in one transaction. Writes are paused only once the file has been staged. */
  async #load(
    run: Run,
    store: Store,
    tenant: NonNullable<MigrationTarget['tenant']>,
  ): Promise<Loaded> {
    const { storeMigrator, keyring } = this.#deps;
    const { migrations: named } = run.file.head;
    const alsoLayers = named.map((name) => name.slice(0, name.lastIndexOf('/')));
    const target = { store, tenant: store.storeName ? tenant : undefined, alsoLayers };
    await storeMigrator.upOne(target);

    return asOwner(store, async (owner) => {
      await actFor(owner, tenant.id);
      await lockStore(owner, store, 'shared');
      const states = await statesOf(target, storeMigrator.layers, queryOf(owner));
      const migrations = states.filter(({ layer }) => layer.name !== 'platform');
      requireKnown(named, migrations.map(nameOf));
      const hasHistory = run.replaced && !!(await owner.query('SELECT FROM audit_heads')).rowCount;
      if (!hasHistory) await run.keys.requireAuthorities(keyring);

      return inTransaction(owner, async () => {
        const stage = await stageExport(owner, run.source, run.file, migrations);
        await owner.query(`SET LOCAL search_path TO ${store.schema}`);
        await (run.replaced ? this.#pauses.begin(tenant.id) : removeFence(owner, tenant.id));
        const takenBack = await (hasHistory ? takeBack : adopt)(owner, stage, tenant.id);
        await owner.query('SELECT write_journal($1)', [journalOf(run.actor, [changeOf(run)])]);
        await owner.query(`SET CONSTRAINTS ALL IMMEDIATE; DROP SCHEMA ${stage.schema} CASCADE`);
        await run.stillHeld();
        return { ...takenBack, tookAuditTrail: !hasHistory };
      }).catch(explainRefusal);
    });
  }

  #platform<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    return this.#deps.database.inTenant(PLATFORM_SCOPE, work);
  }
}

/** The tenant to replace, or null if the file's is to be added. Refuses what is neither. */
async function presentTenant(
  tx: Transaction,
  { head }: ExportFile,
  replace: boolean,
): Promise<Tenant | null> {
  const { id, slug, tier } = head.tenant;
  const conflict = (message: string): IamError => new IamError('CONFLICT', message);
  const tenant = await tx.tenant.findFirst({ where: { id } });
  if (!tenant || (tenant.status === 'DELETED' && !tenant.purgeAfter)) {
    if (await tx.tenant.findFirst({ where: { slug, id: { not: id } } }))
      throw conflict(`Another tenant has the slug ${slug}.`);
    if (!(await tx.tier.findFirst({ where: { name: tier } })))
      throw conflict(`There is no tier ${JSON.stringify(tier)}. Add it with saveTier first.`);
    return null;
  }
  if (tenant.status === 'DELETED')
    throw conflict('The tenant is not fully purged. Run: iam tenant purge');
  if (!replace)
    throw conflict(`The tenant ${tenant.slug} exists. To take it back to the file, add --replace.`);
  if (!tenant.storeReady) throw conflict(`A tenant that is ${tenant.status} cannot be replaced.`);
  if (await tx.tenantMove.findFirst({ where: { tenantId: id, finishedAt: null } }))
    throw conflict('A move of the tenant is unfinished.');
  return tenant;
}

async function register(tx: Transaction, run: Run, store: Store): Promise<void> {
  const { id, ...described } = run.file.head.tenant;
  const status = 'ACTIVE';
  const data = { ...described, ...placementOf(store), status, storeReady: true };
  const purged = await tx.tenant.updateMany({
    where: { id, status: 'DELETED' },
    data: { ...data, version: { increment: 1 } },
  });
  if (purged.count === 0) await tx.tenant.create({ data: { id, ...data } });
  await tx.provisioningStep.createMany({
    data: OWN_STEPS.map((name) => ({
      tenantId: id,
      name,
      status: 'SUCCESS',
      finishedAt: new Date(),
    })),
  });
  const previousStatus = purged.count > 0 ? 'DELETED' : null;
  await record(
    tx,
    run.actor,
    statusChanged({ tenantId: id, status, previousStatus }),
    changeOf(run),
  );
}

function requireKnown(named: string[], known: string[]): void {
  const unknown = named.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new SetupError(
    `The file needs the migration ${JSON.stringify(unknown)}. Upgrade first, or set IAM_MIGRATIONS_DIRECTORY.`,
  );
}

function rowsIn({ tables }: ExportFile): number {
  return Object.values(tables).reduce((sum, { rows }) => sum + rows, 0);
}

function changeOf({ file, replaced }: Run): ReturnType<typeof tenantImported> {
  const { tenant, exportedAt } = file.head;
  return tenantImported({ tenantId: tenant.id, exportedAt, rows: rowsIn(file), replaced });
}

/** The classes 22 and 23 are for values and constraints. */
function explainRefusal(error: unknown): never {
  if (error instanceof pg.DatabaseError && /^2[23]/.test(error.code ?? ''))
    throw new SetupError(`The database refuses the file's rows: ${error.message}`);
  throw error;
}
