import { storeMigratorOf } from '../../src/cli/common.ts';
import { readBoundary, readSnapshot } from '../../src/infra/stores/boundary.ts';
import { asOwner } from '../../src/infra/stores/owner.ts';
import { migrateTarget } from '../../src/modules/tenancy/migrations/store-migration.ts';
import { createDatabase, settingsFor, sql } from '../support/databases.ts';
import { iam } from '../support/processes.ts';
import { Service } from '../support/service.ts';

async function structureOf(database) {
  const rows = await sql(
    database.superuserUrl,
    `WITH spaces AS (SELECT oid FROM pg_namespace WHERE nspname IN ('iam', 'platform'))
     SELECT concat_ws(' ', oid::regclass, relkind, relforcerowsecurity, relacl) AS line FROM pg_class WHERE relnamespace IN (TABLE spaces)
     UNION ALL SELECT pg_get_functiondef(oid) FROM pg_proc WHERE pronamespace IN (TABLE spaces)
     UNION ALL SELECT conrelid::regclass || pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace IN (TABLE spaces)
     UNION ALL SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE NOT tgisinternal
     UNION ALL SELECT concat_ws(' ', tablename, policyname, qual, with_check) FROM pg_policies
     UNION ALL SELECT concat_ws(' ', table_name, column_name, udt_name, is_nullable, column_default)
       FROM information_schema.columns WHERE table_schema IN ('iam', 'platform')`,
  );
  return rows.map((row) => row.line).sort();
}

async function boundaryOf({ superuserUrl }) {
  const query = async (text, values) => ({ rows: await sql(superuserUrl, text, values) });
  const { tables, loopholes } = await readBoundary(query, 'iam', 'iam_service');
  return { tables, loopholes };
}

/** What a layer's own objects could collide with. An index that is named after its table cannot, in practice. */
async function unprefixedNamesOf({ superuserUrl }) {
  const rows = await sql(
    superuserUrl,
    `SELECT name FROM (
       SELECT relname AS name, relnamespace AS space FROM pg_class LEFT JOIN pg_index ON indexrelid = oid
       WHERE indrelid IS NULL OR NOT starts_with(relname, (SELECT relname FROM pg_class WHERE oid = indrelid) || '_')
       UNION SELECT proname, pronamespace FROM pg_proc
       UNION SELECT typname, typnamespace FROM pg_type WHERE typcategory <> 'A') named
     WHERE space = to_regnamespace('iam') AND NOT starts_with(name, 'iam_') ORDER BY name`,
  );
  return rows.map((row) => row.name);
}

/** The tables that a migration reads through while it keeps writers out. It is tried and rolled back. */
function tablesHeldUpBy(migration, store) {
  return asOwner(store, async (owner) => {
    const { rows } = await owner.query('SELECT array_agg(oid) AS existing FROM pg_class');
    await owner.query(`BEGIN; SET LOCAL search_path TO iam; ${migration.up}`);
    const held = await owner.query(
      `SELECT DISTINCT relname FROM pg_stat_xact_user_tables JOIN pg_locks ON relation = relid
       WHERE pid = pg_backend_pid() AND mode IN ('ShareLock', 'ShareRowExclusiveLock', 'AccessExclusiveLock')
         AND seq_scan > 0 AND relid = ANY ($1)`,
      [rows[0].existing],
    );
    await owner.query('ROLLBACK');
    return held.rows.map((row) => row.relname);
  });
}

/** Returns the migrations of the home database, and a way to run one of them. */
async function stepper(database) {
  const fleet = await storeMigratorOf(settingsFor(database));
  const site = { store: fleet.clusters.shared };
  return {
    store: site.store,
    migrations: await fleet.statesIn(site),
    run: (direction, migration) =>
      migrateTarget(site, fleet.layers, { direction, pick: () => [migration] }, async () => {}),
  };
}

test('each migration has a way down, holds up no writer, leaves names without iam_ to the layers, and says so if it changes the boundary, which ends as the snapshot has it', async () => {
  const database = await createDatabase();
  const { store, migrations, run } = await stepper(database);
  const unexplained = [];
  let namesOfFirstRelease;
  for (const migration of migrations) {
    if (migration.layer.name === 'base' && migration.name >= '0800') {
      namesOfFirstRelease ??= await unprefixedNamesOf(database);
      const heldUp = migration.kind === 'transaction' ? await tablesHeldUpBy(migration, store) : [];
      for (const table of heldUp)
        unexplained.push(`${migration.name} scans ${table} under a lock, and needs another Kind`);
    }
    const [structure, boundary] = await Promise.all([structureOf(database), boundaryOf(database)]);
    await run('up', migration);
    const changes = JSON.stringify(await boundaryOf(database)) !== JSON.stringify(boundary);
    if (changes && !migration.boundaryNote)
      unexplained.push(`${migration.name} needs a line "-- Boundary: <its impact>"`);
    await run('down', migration);
    expect({ [migration.name]: await structureOf(database) }).toEqual({
      [migration.name]: structure,
    });
    await run('up', migration);
  }
  expect(unexplained).toEqual([]);
  expect(await unprefixedNamesOf(database)).toEqual(namesOfFirstRelease);
  // After a deliberate change: npm run generate:boundary
  expect(await boundaryOf(database)).toEqual(readSnapshot());
}, 180_000);

test('every migration goes down, up and down again with data in place, and the newest cost no account', async () => {
  const service = await new Service().start();
  const hotel = await service.createTenant();
  await service.createUser(hotel, 'GUEST');
  await hotel.admin.api.mutate('createApiKey', { scopes: ['user:read'] });
  await service.stop();
  const { database } = service;
  const { migrations, run } = await stepper(database);

  const whole = await structureOf(database);
  const later = migrations.filter(({ name }) => name >= '0100');
  for (const migration of later.toReversed()) await run('down', migration);
  for (const migration of later) await run('up', migration);
  expect(await structureOf(database)).toEqual(whole);
  const again = await new Service().start(service.env, database);
  const { api } = await again.signIn(hotel.admin);
  expect((await api.query('{ users { nodes { id } } }')).users.nodes).toHaveLength(2);
  await again.stop();

  for (const migration of migrations.toReversed()) {
    for (const direction of ['down', 'up', 'down']) await run(direction, migration);
  }
  expect(await structureOf(database)).toEqual([]);
}, 180_000);

test('the command reports what is pending, and two runs at once apply it once', async () => {
  const database = await createDatabase();
  const env = settingsFor(database);
  const run = async (...args) => {
    const { code, stdout } = await iam(['migrate', ...args, '--json'], { env });
    return { code, ...JSON.parse(stdout) };
  };
  const before = await run('status');
  expect(before).toMatchObject({ code: 1, pending: before.migrations.length });

  const [first, second] = await Promise.all([run('up'), run('up')]);
  expect([first.code, second.code]).toEqual([0, 0]);
  expect(first.applied.length + second.applied.length).toBe(before.pending);
  expect(await run('status')).toMatchObject({ code: 0, pending: 0 });
  // As if a later release had brought the registry's last migration.
  const [ofRegistry, ofTenants] = ['platform', 'base'].map((layer) => {
    const { name } = before.migrations.findLast((migration) => migration.layer === layer);
    return { layer, name };
  });
  await sql(
    database.superuserUrl,
    'UPDATE iam_migrations.platform SET run_on = run_on + $2 WHERE name = $1',
    [ofRegistry.name, '1 day'],
  );
  expect((await run('down', '--steps', '2')).reverted).toMatchObject([ofRegistry, ofTenants]);
  expect(await run('status')).toMatchObject({ code: 1, pending: 2 });
  expect((await run('down', '--steps', '1000')).code).toBe(0);
  expect(await run('status')).toMatchObject({ pending: before.pending });
}, 120_000);
