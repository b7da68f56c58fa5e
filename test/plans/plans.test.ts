import { createHash } from 'node:crypto';
import { TRIM_CHANGE_LOG } from '../../src/infra/db/change-log.ts';
import { decide } from '../support/access.ts';
import { TOKENS, type Client, type Json } from '../support/client.ts';
import { copyTemplate, unique } from '../support/databases.ts';
import { Machine } from '../support/devices.ts';
import { startOidcStandIn } from '../support/oidc-stand-in.ts';
import { Service, type Person } from '../support/service.ts';
import { ssoHotel } from '../support/sso.ts';
import { startPlanRecorder, type Scan } from './plan-recorder.ts';
import { idOf, LARGE_TABLES, populate } from './population.ts';

/** No read of a large table may do more than this, whichever plan it has. */
const MAX_ROWS = 200;
const MAX_SPARE_PAGES = 12;
/** PostgreSQL may settle on a generic plan from a statement's sixth run. */
const RUNS = 7;

const service = new Service();
let recorder: Awaited<ReturnType<typeof startPlanRecorder>>;
let admin: Client, key: Client, clerk: Person;
let employer: Json, provider: Json, connection: Json;

beforeAll(async () => {
  const database = await copyTemplate();
  recorder = await startPlanRecorder(database);
  await service.start(
    {
      IAM_DATABASE_URL: recorder.url,
      // One connection, so that it is the same one that runs a statement again.
      IAM_DATABASE_POOL_SIZE: '1',
      IAM_RATE_LIMITS: 'off',
      IAM_REFRESH_GRACE_SECONDS: '0',
    },
    database,
  );
  const hotel = (employer = await ssoHotel(service));
  provider = await startOidcStandIn();
  connection = await hotel.connect(provider.settings());
  admin = hotel.admin.api;
  clerk = await service.createUser(hotel);
  const { secret } = await admin.mutate('createApiKey', { scopes: ['user:read'] }, 'secret');
  key = service.api.as(secret);
  await populate(service, hotel.id);
});
afterAll(async () => {
  await Promise.all([service.stop(), provider.stop()]);
  recorder.stop();
});

const signIn = () => service.api.login(clerk);
const aboutSomeone = () => decide(admin, 'booking:read', { userId: idOf('usr', 4242) });

/** A scan for a row that exists can be lucky, and end early. */
async function signInAndMiss() {
  await signIn();
  const stranger = { ...clerk.login, email: 'nobody@example.com' };
  expect(await service.api.codeOf('login', stranger)).toBe('INVALID_CREDENTIALS');
}

async function refreshAndReuse() {
  const input = { refreshToken: (await signIn()).refreshToken };
  await service.api.mutate('refreshSession', input, TOKENS);
  expect(await service.api.codeOf('refreshSession', input)).toBeDefined();
}

interface HotQuery {
  name: string;
  run: () => Promise<unknown>;
  /** The indexes that it needs. Those in one list can stand in for each other. */
  needs: string[][];
  inFunction?: true;
}

const USER_BY_ID = ['users_pkey', 'users_tenant_id_id_key'];

const HOT_QUERIES: HotQuery[] = [
  {
    name: 'the user of an email address',
    run: signInAndMiss,
    needs: [['users_tenant_id_primary_email_key']],
    inFunction: true,
  },
  {
    name: 'the password of a user',
    run: signInAndMiss,
    needs: [['credentials_by_user', 'credentials_one_password']],
    inFunction: true,
  },
  {
    name: 'the second factors of a user',
    run: signIn,
    needs: [['mfa_factors_by_user']],
  },
  {
    name: 'the session of an access token',
    run: () => clerk.api.query('{ me { id } }'),
    needs: [['sessions_pkey', 'sessions_tenant_id_id_key']],
    inFunction: true,
  },
  {
    name: 'a refresh token, and its reuse',
    run: refreshAndReuse,
    needs: [['refresh_tokens_pkey']],
    inFunction: true,
  },
  {
    name: 'an API key',
    run: () => key.query(`{ user(id: "${clerk.id}") { id } }`),
    needs: [['api_keys_tenant_id_prefix_key']],
    inFunction: true,
  },
  {
    name: 'the roles of a user, also through groups',
    run: aboutSomeone,
    needs: [
      ['assigned_once'],
      ['group_memberships_by_user'],
      ['role_assignments_by_group'],
      ['groups_pkey', 'groups_tenant_id_id_key'],
    ],
    inFunction: true,
  },
  {
    name: 'a batch of users for the gateway',
    async run() {
      const ids = [1200, 2500, 3700, 5900].map((number) => idOf('usr', number));
      const references = ids.map((id) => ({ __typename: 'User', id }));
      const { data } = await admin.entities(references, '... on User { id }');
      expect(data._entities).toEqual(ids.map((id) => ({ id })));
    },
    needs: [USER_BY_ID],
    inFunction: true,
  },
  {
    name: 'the sessions of a user',
    run: () => admin.query(`{ sessions(userId: "${idOf('usr', 77)}") { nodes { id } } }`),
    needs: [['sessions_by_user']],
  },
  {
    name: 'a device by its fingerprint',
    run: async () => new Machine().register(await service.signIn(clerk)),
    needs: [['devices_by_user', 'devices_one_per_fingerprint', 'devices_one_per_key']],
  },
  {
    name: 'the locked users',
    run: () => admin.query('{ users(status: LOCKED) { nodes { id } } }'),
    needs: [['users_by_status']],
  },
  {
    name: 'a search for a name',
    async run() {
      const name = createHash('md5').update('4242').digest('hex').slice(0, 6);
      const { users } = await admin.query(`{ users(search: "${name}") { nodes { id } } }`);
      expect(users.nodes).toEqual([{ id: idOf('usr', 4242) }]);
    },
    needs: [['user_search_words_by_word']],
  },
  {
    name: 'the provisioned user who lists a secondary address',
    async run() {
      const email = `${unique('new-')}@${employer.domain}`;
      expect(
        (await provider.signIn(service, connection, { sub: email, email })).code,
      ).toBeDefined();
    },
    needs: [['iam_scim_addresses_by_address']],
  },
  {
    name: 'the audit records of one action',
    run: () => admin.query('{ auditLog(filter: { action: "user.locked" }) { nodes { id } } }'),
    needs: [['audit_events_by_action']],
  },
];

async function scansOf({ run }: HotQuery, runs: number) {
  const scans = await recorder.scansDuring(async () => {
    for (let count = 0; count < runs; count++) {
      // So that the replica forgets its callers, and reads them.
      await service.sql(TRIM_CHANGE_LOG);
      await run();
    }
  });
  return scans.filter(({ table }) => LARGE_TABLES.test(table));
}

/** Pages count too, since a walk through a whole index can return one row and throw none away. */
function isWasteful({ rows, pages, table, statement }: Scan) {
  // A quota is checked by counting the tenant's rows, when one is added.
  if (statement.includes('SELECT CASE resource')) return false;
  // The pages of such a scan include those of the function, whose statements are judged one by one.
  const callsFunction = table === 'users' && statement.includes('access_of(u.id)');
  return rows > MAX_ROWS || (!callsFunction && pages > MAX_SPARE_PAGES + 3 * rows);
}

/** The indexes themselves, and those of their partitions. */
async function withPartitions(indexes: string[]): Promise<string[]> {
  const rows = await service.sql(
    `SELECT relname FROM pg_class WHERE relname = ANY ($1) OR oid IN (
       SELECT inhrelid FROM pg_inherits JOIN pg_class parent ON parent.oid = inhparent WHERE parent.relname = ANY ($1))`,
    [indexes],
  );
  return rows.map(({ relname }) => relname);
}

/** Hiding is the first step of DROP INDEX CONCURRENTLY. Altering the table discards its cached plans. */
const setVisible = (indexes: string[], isVisible: boolean) =>
  service.sql(`DO $$ DECLARE target regclass; BEGIN
    FOR target IN UPDATE pg_index SET indisvalid = ${isVisible}
      WHERE indexrelid IN (SELECT oid FROM pg_class WHERE relname = ANY ('{${indexes.join()}}')) RETURNING indrelid
    LOOP EXECUTE format('ALTER TABLE %s FORCE ROW LEVEL SECURITY', target); END LOOP;
  END $$`);

describe.each(HOT_QUERIES)('$name', (query) => {
  test('is read through its indexes, under row-level security, and nothing is read in bulk', async () => {
    const scans = await scansOf(query, RUNS);
    expect(scans.filter(isWasteful)).toEqual([]);
    for (const alternatives of query.needs) {
      const indexes = await withPartitions(alternatives);
      const using = scans.filter((scan) => scan.indexes.some((index) => indexes.includes(index)));
      const expected = { isUnderPolicy: true, isInFunction: query.inFunction ?? false };
      expect({ alternatives, using }).toEqual({
        alternatives,
        using: expect.arrayContaining([expect.objectContaining(expected)]),
      });
    }
  });

  test.each(query.needs.map((indexes) => [indexes]))(
    'is found wasteful without %j',
    async (names) => {
      const indexes = await withPartitions(names);
      await setVisible(indexes, false);
      try {
        expect((await scansOf(query, 1)).filter(isWasteful)).not.toEqual([]);
      } finally {
        await setVisible(indexes, true);
      }
    },
  );
});

test.each(['auditLog(first: 100) { nodes { sentence phrases { id } } }', 'auditLogCsv { csv }'])(
  'the names in the audit log are read in one batch: %s',
  async (field) => {
    const names = Array.from({ length: 6 }, (_, index) => `Wing ${field.length} ${index}`);
    for (const displayName of names) await admin.mutate('createGroup', { displayName });
    const scans = await recorder.scansDuring(() => admin.query(`{ ${field} }`));
    const lookups = scans.filter(({ table, isInFunction }) => table === 'groups' && !isInFunction);
    expect(lookups).toHaveLength(1);
    expect(lookups[0].rows).toBeGreaterThanOrEqual(names.length);
  },
);
