import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  startEmbeddedPostgres,
  type EmbeddedPostgres,
} from '../../src/infra/embedded-postgres/server.ts';
import { TOKENS } from '../support/client.ts';
import { OPERATOR, scratchFolder, settingsFor, sql } from '../support/databases.ts';
import { command, refreshTimes } from '../support/journal.ts';
import { blockOf, shell } from '../support/manual.ts';
import { eventually, iam, type Environment } from '../support/processes.ts';
import { describeWith, postgresClient } from '../support/programs.ts';
import { Service, type Person, type TestTenant } from '../support/service.ts';

/** Of every role. It is the manual's blank. */
const PASSWORD = '...';
const CLUSTER = { password: PASSWORD, settings: ['fsync=off'] };

describeWith(postgresClient(17))('the manual’s backups', () => {
  const running: { stop(): Promise<unknown> }[] = [];
  const tenants: TestTenant[] = [];
  let backups: string, tools: Environment, moment: string, owner: number;
  let late: TestTenant, between: Person;

  async function startPostgres(directory = scratchFolder()) {
    const postgres = await startEmbeddedPostgres({ ...CLUSTER, directory });
    running.push(postgres);
    return postgres;
  }
  const urlOf = ({ port }: EmbeddedPostgres, role: string, name = 'iam') =>
    `postgres://${role}:${PASSWORD}@127.0.0.1:${port}/${name}`;
  const databaseOf = (postgres: EmbeddedPostgres) => ({
    serviceUrl: urlOf(postgres, 'iam_service'),
    ownerUrl: urlOf(postgres, 'iam_owner'),
    superuserUrl: urlOf(postgres, 'postgres'),
  });
  const run = (postgres: EmbeddedPostgres, script: string, env = {}) =>
    shell(script, { ...tools, PGPORT: String(postgres.port), ...env });
  const backupPage = (name: string) => blockOf('backup.md', name);

  /** The deployment guide's SQL is run by an administrator such as Cloud SQL gives. */
  async function makeRoles(postgres: EmbeddedPostgres, { withDatabase }) {
    await sql(
      postgres.superuserUrl,
      `CREATE ROLE administrator LOGIN CREATEROLE CREATEDB PASSWORD '${PASSWORD}'`,
    );
    const statements = blockOf('tutorials/production.md', 'roles').trim().split('\n');
    for (const statement of statements.filter(
      (line) => withDatabase || !line.startsWith('CREATE DATABASE'),
    ))
      await sql(urlOf(postgres, 'administrator', 'postgres'), statement);
    await sql(postgres.superuserUrl, backupPage('backup-role'));
  }

  /** Each restore gets its own copy of the roots that the lost server left. */
  function settingsAt(postgres: EmbeddedPostgres) {
    const audit = scratchFolder();
    execFileSync('cp', ['-a', `${backups}/audit/.`, audit]);
    return { ...settingsFor(databaseOf(postgres)), IAM_AUDIT_DIRECTORY: audit };
  }

  async function serve(postgres: EmbeddedPostgres, env: Environment) {
    const service = new Service();
    running.push(service);
    return service.start(env, databaseOf(postgres));
  }

  beforeAll(async () => {
    // PostgreSQL may run as another user, who must reach the folder.
    backups = mkdtempSync(join(tmpdir(), 'iam-backups-'));
    mkdirSync(`${backups}/wal`);
    for (const folder of [backups, `${backups}/wal`]) chmodSync(folder, 0o777);
    writeFileSync(`${backups}/pgpass`, `*:*:*:*:${PASSWORD}\n`, { mode: 0o600 });
    tools = { BACKUPS: backups, PGHOST: '127.0.0.1', PGPASSFILE: `${backups}/pgpass` };

    const directory = scratchFolder();
    const first = await startPostgres(directory);
    owner = statSync(`${directory}/postgres`).uid;
    await makeRoles(first, { withDatabase: true });
    await run(first, backupPage('archive'));
    await first.stop();
    const postgres = await startPostgres(directory);

    const env = { ...settingsFor(databaseOf(postgres)), IAM_AUDIT_DIRECTORY: `${backups}/audit` };
    await iam(['migrate', 'up'], { env });
    await iam(['bootstrap', '--email', OPERATOR.email, '--password-stdin'], {
      env,
      input: OPERATOR.password,
    });
    const service = await serve(postgres, env);
    for (const storageMode of ['SHARED', 'SCHEMA', 'DATABASE'])
      tenants.push(await service.createTenant({ storageMode }));

    await run(postgres, backupPage('dump'));
    await run(postgres, backupPage('base-backup'));
    await run(
      postgres,
      `set -e; mkdir $BACKUPS/hollow
       for database in $(cd $BACKUPS; basename -s .dump *.dump); do
         pg_dump -U iam_owner --enable-row-security -Fc -f $BACKUPS/hollow/$database.dump $database; done`,
    );

    // The key of the roots is newer than the dump, and older than the moment.
    await command(service, ['audit', 'anchor']);
    between = await service.createUser(tenants[2]);
    [{ moment }] = await service.sql('SELECT clock_timestamp()::text AS moment');
    for (const { admin } of tenants) await refreshTimes(service.api, { ...admin }, 2);
    late = await service.createTenant();
    await command(service, ['tenant', 'export', late.slug, '--out', `${backups}/late.jsonl`]);
    await command(service, ['audit', 'anchor']);
    await service.stop();
    await postgres.stop();
  }, 300_000);

  afterAll(async () => {
    for (const server of running.reverse()) await server.stop();
    rmSync(backups, { recursive: true });
  });

  async function expectWorking(service: Service) {
    for (const { admin } of tenants) {
      const { refreshToken } = await service.api.login(admin);
      await service.api.mutate('refreshSession', { refreshToken }, TOKENS);
    }
    expect(await service.api.codeOf('login', late.admin.login)).toBe('INVALID_CREDENTIALS');
    const { api } = await service.signIn(tenants[2].admin);
    expect((await api.query('{ auditVerification { intact } }')).auditVerification.intact).toBe(
      true,
    );
  }
  const refreshOld = (service: Service) =>
    Promise.all(
      tenants.map(({ admin }) =>
        service.api.codeOf('refreshSession', { refreshToken: admin.tokens.refreshToken }),
      ),
    );

  test('a dump restores all three modes, and a dump under row-level security is refused', async () => {
    const postgres = await startPostgres();
    await makeRoles(postgres, { withDatabase: false });
    const env = settingsAt(postgres);
    const refusal = async () => {
      const [served, { code, findings }] = await Promise.all([
        iam(['serve'], { env }),
        command({ env } as Service, ['doctor']),
      ]);
      expect([served.code, code]).toEqual([1, 1]);
      return [served.stderr, findings.find(({ status }) => status === 'failed').problem];
    };
    const drop = async (form: string) => {
      for (const { name } of await sql(
        postgres.superuserUrl,
        'SELECT datname AS name FROM pg_database WHERE datname ~ $1',
        [form],
      ))
        await sql(postgres.superuserUrl, `DROP DATABASE ${name} WITH (FORCE)`);
    };

    await run(postgres, backupPage('restore'), { BACKUPS: `${backups}/hollow` });
    for (const message of await refusal()) expect(message).toContain("lost its tenants' rows");
    await drop('^iam$');
    await run(postgres, 'pg_restore -U iam_owner --create --dbname=postgres $BACKUPS/iam.dump');
    for (const message of await refusal())
      expect(message).toContain(`lost their rows: ${tenants[2].slug}.`);
    await drop('^iam');

    await run(postgres, backupPage('restore'));
    const output = await run(postgres, backupPage('after-restore'), env);
    expect(output).toMatch(
      /A restore was recorded at .*server was lost[^]*its key was lost[^]*Intact/,
    );
    const service = await serve(postgres, env);
    expect(await refreshOld(service)).toEqual([undefined, undefined, undefined]);
    await expectWorking(service);
    expect(await service.api.codeOf('login', between.login)).toBe('INVALID_CREDENTIALS');
    expect(await command(service, ['boundary', 'check'])).toMatchObject({ code: 0 });
  }, 240_000);

  test('recovery to a point in time keeps what came before it, and the gap is named', async () => {
    const directory = scratchFolder();
    await shell(backupPage('recover'), {
      ...tools,
      PGDATA: `${directory}/postgres`,
      MOMENT: moment,
    });
    execFileSync('chown', ['-R', String(owner), `${directory}/postgres`]);
    const postgres = await startPostgres(directory);
    await eventually(
      async () => (await sql(postgres.superuserUrl, 'SELECT WHERE NOT pg_is_in_recovery()')).length,
    );

    // An operator in a hurry starts the service first.
    const service = await serve(postgres, settingsAt(postgres));
    for (let turn = 0; turn < 3; turn++) await service.api.login(between);
    const before = await command(service, ['audit', 'verify']);
    expect(before.tenants.map(({ fault }) => fault?.kind)).toEqual([
      'truncated',
      'truncated',
      'truncated',
      'rebuilt',
      'unreadable',
    ]);

    await command(service, ['audit', 'record-restore', '--reason', 'A drill', '--end-sessions']);
    expect(await refreshOld(service)).toEqual(['INVALID_TOKEN', 'INVALID_TOKEN', 'INVALID_TOKEN']);
    await expectWorking(service);
    const { code, restores } = await command(service, ['audit', 'verify']);
    expect(code).toBe(0);
    expect(restores).toMatchObject([{ reason: 'A drill', unverifiedRoots: [] }]);
    expect(restores[0].gaps.map(({ tenantId }) => tenantId)).toEqual(
      before.tenants.map(({ tenantId }) => tenantId),
    );
    const { api } = await service.signIn(tenants[0].admin);
    const { auditLog } = await api.query(
      '{ auditLog(filter: { action: "tenant.restored" }) { nodes { data } } }',
    );
    const { after, reached } = restores[0].gaps[1];
    expect(auditLog.nodes).toMatchObject([{ data: { lostAfter: after, lostUpTo: reached } }]);
    expect(reached).toBe(after + 2);

    // The tenant that the restore lost comes back from its export.
    await command(service, ['tenant', 'import', `${backups}/late.jsonl`, '--mode', 'SCHEMA']);
    const back = await service.signIn(late.admin);
    expect(
      (await back.api.query('{ auditVerification { intact } }')).auditVerification.intact,
    ).toBe(true);
  }, 240_000);
});
