import { parse } from 'csv-parse/sync';
import { Machine } from '../support/devices.ts';
import { refreshTimes } from '../support/journal.ts';
import { useSharedService } from '../support/shared-service.ts';

const service = useSharedService({ rateLimits: false });
const FORMULA = '=HYPERLINK("http://example.com");@SUM(A1)';
let hotel, admin, ann, role, group, workspace;

const LOG = `query ($filter: AuditFilter) {
  auditLog(filter: $filter, first: 100) { nodes { action sentence phrases { text id } } } }`;
const recordsFor = async (api, filter = {}) => (await api.query(LOG, { filter })).auditLog.nodes;
const sentences = async (filter = {}, api = admin) =>
  (await recordsFor(api, filter)).map(({ sentence }) => sentence);
const make = async (kind: string, input: object) => {
  const field = kind.toLowerCase();
  return (await admin.mutate(`create${kind}`, input, `${field} { id }`))[field].id;
};
const keyOf = async (api, input) => (await api.mutate('createApiKey', input, 'secret')).secret;

async function csvFor(api, filter = {}) {
  const query = `query ($filter: AuditFilter, $after: String) {
    auditLogCsv(filter: $filter, after: $after) { csv pageInfo { hasNextPage endCursor } } }`;
  const pieces = [];
  for (let after = null; ;) {
    const { csv, pageInfo } = (await api.query(query, { filter, after })).auditLogCsv;
    pieces.push(csv);
    if (!pageInfo.hasNextPage) return pieces;
    after = pageInfo.endCursor;
  }
}
const rowsOf = (pieces: string[]) =>
  parse<Record<string, string>>(pieces.join(''), { columns: true, bom: true });

/** Records as another release, or a module of today, could have written them. */
const plant = (entries: object[], count = 1) =>
  service.sql(
    `INSERT INTO iam.audit_events (id, tenant_id, action, actor_type, actor_id, target_type, target_id, subject_pseudonym, metadata)
     SELECT 'aud_' || upper(substr(md5(random()::text), 1, 26)), $1, action, coalesce(actor, 'user'),
       CASE WHEN actor IS NULL THEN (SELECT pseudonym FROM iam.users WHERE id = $3) ELSE by END, split_part(action, '.', 1), target,
       (SELECT pseudonym FROM iam.users WHERE id = about), coalesce(data, '{}')
     FROM jsonb_to_recordset($2) AS given (action text, actor text, by text, target text, about text, data jsonb), generate_series(1, $4::integer)`,
    [hotel.id, JSON.stringify(entries), hotel.admin.id, count],
  );

beforeAll(async () => {
  hotel = await service.createTenant();
  admin = hotel.admin.api;
  await admin.mutate('updateUser', { id: hotel.admin.id, displayName: 'Maria' });
  ann = await service.createUser(hotel, 'STAFF', { displayName: 'Ann Lund' });
  role = await make('Role', { name: 'Reception', permissions: ['booking:read'] });
  group = await make('Group', { displayName: 'Night shift' });
  workspace = await make('Workspace', { name: 'Lakeside', slug: 'lakeside' });
  await admin.mutate('assignRole', { roleId: role, principalId: ann.id, workspaceId: workspace });
  await admin.mutate('assignRole', { roleId: role, principalId: group });
  await admin.mutate('addGroupMembers', { groupId: group, userIds: [ann.id] });
});

test('a record says who gave whom what, by the names of today', async () => {
  expect(await sentences()).toEqual(
    expect.arrayContaining([
      'Maria gave Ann Lund the role Reception in the workspace Lakeside.',
      'Maria gave the role Reception to the group Night shift.',
      'Maria added Ann Lund to the group Night shift.',
      'Maria created the role Reception with booking:read.',
      'Maria created the workspace Lakeside.',
      'Maria changed their profile (display name).',
      'Ann Lund signed in.',
    ]),
  );
  await admin.mutate('updateRole', { id: role, name: 'Front desk' });
  const [{ phrases }] = await recordsFor(admin, { action: 'role_assignment.*', userId: ann.id });
  expect(phrases.filter(({ id }) => id)).toEqual([
    { text: 'Maria', id: hotel.admin.id },
    { text: 'Ann Lund', id: ann.id },
    { text: 'Front desk', id: role },
    { text: 'Lakeside', id: workspace },
  ]);

  const gone = await make('Role', { name: 'Seasonal', permissions: [] });
  await admin.mutate('deleteRole', { id: gone });
  expect(await sentences({ targetId: gone })).toEqual([
    'Maria deleted a role.',
    'Maria created a role (since deleted).',
  ]);
});

test('a reader gets only the names that a query would show them', async () => {
  const auditor = service.api.as(await keyOf(admin, { scopes: ['audit:read'] }));
  expect(await sentences({ action: 'role_assignment.*', userId: ann.id }, auditor)).toContain(
    'Maria gave someone a role in a workspace.',
  );
  const seen = JSON.stringify([await recordsFor(auditor), await csvFor(auditor)]);
  for (const hidden of ['Ann Lund', ann.email, ann.id, 'Front desk', 'Night shift', 'Lakeside'])
    expect(seen).not.toContain(hidden);
  expect((await ann.api.send('{ auditLogCsv { csv } }')).code).toBe('FORBIDDEN');
});

test('a search by person finds what they did, also by key, and what was done to them', async () => {
  const key = await keyOf(admin, { scopes: ['group:create'], description: 'Rota' });
  await service.api.as(key).mutate('createGroup', { displayName: 'Spa' });
  expect(await sentences({ personId: hotel.admin.id })).toEqual(
    expect.arrayContaining([
      'The API key Rota created the group Spa.',
      'Maria added Ann Lund to the group Night shift.',
    ]),
  );
  const hers = await sentences({ personId: ann.id });
  expect(hers).toContain('Maria added Ann Lund to the group Night shift.');
  expect(hers.filter((sentence) => !sentence.includes('Ann Lund'))).toEqual([]);
  expect((await admin.send(LOG, { filter: { personId: role } })).code).toBe('INVALID_INPUT');
});

test('a service account is named as the holder of a role, and as an actor', async () => {
  const applicationId = await make('Application', { name: 'Night audit', type: 'SERVICE' });
  const roleId = await make('Role', { name: 'Group maker', permissions: ['group:create'] });
  await admin.mutate('assignRole', { roleId, principalId: applicationId });
  await plant([
    { action: 'group.updated', actor: 'service', by: applicationId, data: { groupId: group } },
  ]);
  expect((await sentences()).slice(0, 2)).toEqual([
    'The application Night audit changed the group Night shift.',
    'Maria gave the role Group maker to the application Night audit.',
  ]);
});

test('routine renewals can be left out', async () => {
  await refreshTimes(service.api, ann, 1);
  await plant(
    [true, false].map((renewal) => ({ action: 'device.certificate_issued', data: { renewal } })),
  );
  const actions = async (filter) =>
    (await recordsFor(admin, filter)).slice(0, 3).map(({ action }) => action);
  expect(await actions({})).toEqual([
    'device.certificate_issued',
    'device.certificate_issued',
    'session.refreshed',
  ]);
  expect(await actions({ hideRoutine: true })).toEqual([
    'device.certificate_issued',
    'group.updated',
    'role_assignment.created',
  ]);
});

test('an application that registered itself is said to have', async () => {
  await admin.mutate('updateTenantSettings', { allowClientRegistration: true });
  await service.api.fetch(`/t/${hotel.slug}/oauth/register`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ client_name: 'Agent', redirect_uris: ['https://agent.example/back'] }),
  });
  await make('Application', { name: 'Payroll', type: 'SERVICE' });
  expect((await sentences({ action: 'application.created' })).slice(0, 2)).toEqual([
    'Maria created the application Payroll.',
    'The application Agent registered itself.',
  ]);
});

test.each([
  ['Maria archived the role Front desk.', () => ({ action: 'role.archived', target: role })],
  [
    'Maria rotated the signing secret of the group Night shift.',
    () => ({ action: 'group.signing_secret_rotated', target: group }),
  ],
  [
    'Maria approved an API token (Ann Lund and the workspace Lakeside).',
    () => ({ action: 'api_token.approved', about: ann.id, data: { workspaceId: workspace } }),
  ],
  [
    'Badge scan failed (Ann Lund).',
    () => ({ action: 'badge.scan_failed', actor: 'anonymous', about: ann.id }),
  ],
  [
    'Badge withdrawn, by the service.',
    () => ({ action: 'badge.withdrawn', actor: 'system', data: [1] }),
  ],
  [
    'Maria created an account for Ann Lund, with the role Front desk in the workspace Lakeside.',
    () => ({
      action: 'user.registered',
      about: ann.id,
      data: { roles: [{ roleId: role, workspaceId: workspace }] },
    }),
  ],
])('a record that few would expect still reads well: %s', async (sentence, entry) => {
  await plant([entry()]);
  expect((await sentences())[0]).toBe(sentence);
});

test('an erased person stays erased, with their keys and devices, in the CSV too', async () => {
  const zoe = await service.createUser(hotel, 'STAFF', { displayName: 'Zoe Quist' });
  await keyOf(zoe.api, { scopes: ['colleague:read'], description: 'Quist’s script' });
  await new Machine().register(zoe, { displayName: 'Quist’s laptop' });
  await admin.mutate('assignRole', { roleId: role, principalId: zoe.id });
  await plant([
    { action: 'user.sso_link_move_requested', about: ann.id, data: { fromUserId: zoe.id } },
  ]);
  const everything = async () => JSON.stringify([await recordsFor(admin), await csvFor(admin)]);
  const traces = ['Zoe Quist', zoe.email, 'Quist’s script', 'Quist’s laptop'];
  const before = await everything();
  expect(traces.filter((trace) => before.includes(trace))).toEqual(traces);

  await admin.mutate('eraseUser', { id: zoe.id });
  const after = await everything();
  expect([...traces, 'erased.invalid'].filter((trace) => after.includes(trace))).toEqual([]);
  expect(await sentences()).toEqual(
    expect.arrayContaining([
      'Maria gave an erased person the role Front desk.',
      'Maria asked to move a link from an erased person to Ann Lund.',
      'An erased person signed in.',
    ]),
  );
  expect(await sentences({ personId: zoe.id })).toEqual([]);
});

test('the CSV comes in pieces that join, and holds no formula', async () => {
  await admin.mutate('updateUser', { id: hotel.admin.id, displayName: FORMULA });
  await plant([{ action: 'bulk.counted', about: ann.id }], 620);
  const pieces = await csvFor(admin, { action: 'bulk.*' });
  const rows = rowsOf(pieces);
  expect([pieces.length, rows.length, new Set(rows.map(({ id }) => id)).size]).toEqual([
    2, 620, 620,
  ]);
  expect(rows[0]).toMatchObject({
    actor: `'=HYPERLINK("http://example.com");'@SUM(A1)`,
    actor_email: hotel.admin.email,
    person: 'Ann Lund',
    person_email: ann.email,
  });
  const cells = rowsOf(await csvFor(admin)).flatMap((row) => Object.values(row));
  expect(cells.filter((cell) => /(^|;)[=+\-@]/.test(cell))).toEqual([]);
});
