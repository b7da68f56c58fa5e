import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import pg from 'pg';
import { newId } from '../../src/base/ids.ts';
import { scratchFolder, sql, whileHolding } from '../support/databases.ts';
import { allChained, command, refreshTimes } from '../support/journal.ts';
import { eventually } from '../support/processes.ts';
import { atOnce, useService } from '../support/service.ts';

const directory = scratchFolder();
const service = useService({ IAM_AUDIT_DIRECTORY: directory });
const VERDICT =
  '{ auditVerification { intact records anchoredAt fault { kind position recordId } } }';
const RECORD = 'id action state position actor { id } user { id } targetId network data';

const verdictOf = async ({ admin }) => (await admin.api.query(VERDICT)).auditVerification;
const pageOf = async ({ admin }, filter, first = 100, after) =>
  (
    await admin.api.query(
      `query($filter: AuditFilter, $first: Int, $after: String) {
        auditLog(filter: $filter, first: $first, after: $after) { nodes { ${RECORD} } pageInfo { endCursor hasNextPage } } }`,
      { filter, first, after },
    )
  ).auditLog;
const logOf = async (tenant, filter) => (await pageOf(tenant, filter)).nodes;
const inTenant = ({ id }, statements) =>
  service.sql(statements.replaceAll('OURS', `tenant_id = '${id}'`));
const waiting = async (tenant) =>
  (await inTenant(tenant, 'SELECT FROM iam.audit_queue WHERE OURS')).length;

/** A tenant with a chain, and the ids of its `records` by position. */
async function tenantWithChain() {
  const tenant = await service.createTenant();
  await refreshTimes(service.api, tenant.admin, 4);
  await allChained(service);
  const links = await inTenant(
    tenant,
    'SELECT record_id FROM iam.audit_links WHERE OURS ORDER BY position',
  );
  return {
    ...tenant,
    records: [undefined, ...links.map((link) => link.record_id)],
    length: links.length,
  };
}

/** Stores a record as if it had been written at `time`, and has the service chain it. */
async function backdate(tenant, time) {
  const id = newId('aud');
  await service.sql(
    `INSERT INTO iam.audit_events (id, tenant_id, occurred_at, action, actor_type, target_type, user_agent, metadata)
     VALUES ('${id}', '${tenant.id}', '${time}', 'test.old', 'system', 'tenant', E'"é\\\\ \\t\\u2028😀\\x7f', '{"n": 1.50}');
     INSERT INTO iam.audit_queue VALUES ('${tenant.id}', '${time}', '${id}')`,
  );
  await refreshTimes(service.api, tenant.admin, 1);
  await allChained(service);
  return id;
}

test('writers on two replicas make one unbroken chain', async () => {
  const replica = await service.replica();
  const hotel = await service.createTenant();
  const people = await atOnce(4, () => service.signIn(hotel.admin));
  await atOnce(4, (index) => refreshTimes((index % 2 ? service : replica).api, people[index], 30));
  await allChained(service);
  const [{ count }] = await inTenant(
    hotel,
    'SELECT count(*)::int FROM iam.audit_events WHERE OURS',
  );
  expect(count).toBeGreaterThan(120);
  expect(await verdictOf(hotel)).toMatchObject({ intact: true, records: count, fault: null });
  await expect(sql(service.database.serviceUrl, 'DELETE FROM iam.audit_links')).rejects.toThrow(
    /permission denied/,
  );
  await replica.stop();
});

test('a refresh is chained as it commits if nothing else waits, and reads as one that had to queue', async () => {
  const hotel = await tenantWithChain();
  const refresh = () => refreshTimes(service.api, hotel.admin, 1);
  await refresh();
  const lock = `SELECT FROM iam.audit_heads WHERE tenant_id = '${hotel.id}' FOR UPDATE`;
  await whileHolding(service.database.superuserUrl, lock, refresh);
  await allChained(service);

  const [queued, direct] = await inTenant(
    hotel,
    `SELECT l.xmin = e.xmin AS "inOneCommit", o.position = l.position AS "isNumbered",
       to_jsonb(e) - '{id,occurred_at,request_id}'::text[] #- '{metadata,generation}' AS record,
       to_jsonb(o) - '{id,occurred_at,request_id,position}'::text[] #- '{payload,generation}' AS event
     FROM iam.audit_events e
     JOIN iam.audit_links l ON l.record_id = e.id
     JOIN iam.outbox o ON (o.request_id, o.occurred_at) = (e.request_id, e.occurred_at)
     WHERE e.OURS ORDER BY l.position DESC LIMIT 2`,
  );
  expect(queued).toMatchObject({ inOneCommit: false, isNumbered: true });
  expect(direct).toEqual({ ...queued, inOneCommit: true });
  expect(await verdictOf(hotel)).toMatchObject({ intact: true, records: hotel.length + 2 });
});

test('a tenant whose records cannot be chained holds up none that share its commit', async () => {
  const [broken, healthy] = [await tenantWithChain(), await tenantWithChain()];
  await inTenant(broken, 'UPDATE iam.audit_heads SET position = position - 1 WHERE OURS');
  await Promise.all([broken, healthy].map(({ admin }) => refreshTimes(service.api, admin, 1)));
  await eventually(async () => (await waiting(healthy)) === 0);
  expect(await waiting(broken)).toBe(1);

  await inTenant(broken, 'UPDATE iam.audit_heads SET position = position + 1 WHERE OURS');
  await allChained(service);
  for (const tenant of [broken, healthy])
    expect(await verdictOf(tenant)).toMatchObject({ intact: true, records: tenant.length + 1 });
});

test('nor does one whose chain is locked', async () => {
  const [locked, healthy] = [await tenantWithChain(), await tenantWithChain()];
  const holder = new pg.Client(service.database.superuserUrl);
  await holder.connect();
  try {
    await holder.query(
      `BEGIN; SELECT FROM iam.audit_heads WHERE tenant_id = '${locked.id}' FOR UPDATE`,
    );
    await Promise.all([locked, healthy].map(({ admin }) => refreshTimes(service.api, admin, 1)));
    const gaveUp = new RegExp(`${locked.id}.*55P03.*could not be chained`);
    await service.process.prints(gaveUp);
    await eventually(async () => (await waiting(healthy)) === 0);
    expect(await waiting(locked)).toBe(1);
  } finally {
    await holder.end();
  }
  await allChained(service);
  expect(await verdictOf(locked)).toMatchObject({ intact: true, records: locked.length + 1 });
});

test('a time before the year 1 is refused as input', async () => {
  const { api } = await service.operator();
  const query = '{ auditLog(filter: { from: "0000-01-01T00:00:00Z" }) { nodes { id } } }';
  expect((await api.send(query)).code).toBe('INVALID_INPUT');
});

test('the log is searched by actor, target, person, action and time, newest first', async () => {
  const hotel = await service.createTenant();
  const staff = await service.createUser(hotel);
  const from = new Date(Date.now() + 1);
  await hotel.admin.api.mutate('disableUser', { id: staff.id });
  await allChained(service);
  const actions = async (filter) => (await logOf(hotel, filter)).map(({ action }) => action);

  expect(await actions({ actorId: staff.id })).toEqual(['session.created']);
  expect(await actions({ targetId: staff.tokens.sessionId })).toEqual([
    'session.revoked',
    'session.created',
  ]);
  expect(await actions({ targetId: staff.id, action: 'user.*' })).toEqual([
    'user.disabled',
    'user.registered',
  ]);
  expect(await actions({ userId: staff.id, from })).toEqual(['session.revoked', 'user.disabled']);
  expect(await actions({ userId: staff.id, until: from, action: 'session.*' })).toEqual([
    'session.created',
  ]);
  expect(await logOf(hotel, { action: 'user.disabled' })).toMatchObject([
    {
      state: 'CHAINED',
      actor: { id: hotel.admin.id },
      user: { id: staff.id },
      network: '127.0.0.0/24',
      targetId: expect.stringMatching(/^psn_/),
    },
  ]);

  const paged = [];
  for (let page; page?.pageInfo.hasNextPage ?? true; paged.push(...page.nodes))
    page = await pageOf(hotel, {}, 3, page?.pageInfo.endCursor);
  expect(paged).toEqual(await logOf(hotel));
  const impossible = Buffer.from('2030-13-45T00:00:00.000000Z aud_0').toString('base64url');
  await expect(pageOf(hotel, {}, 3, impossible)).rejects.toThrow('INVALID_INPUT');
});

describe('tampering', () => {
  const rehash = (position) => `
    UPDATE iam.audit_links l SET previous_hash = (SELECT hash FROM iam.audit_links WHERE OURS AND position = ${position - 1})
    WHERE OURS AND position = ${position};
    UPDATE iam.audit_links l SET hash = encode(sha256(convert_to(array_to_json(ARRAY[previous_hash, position::text]
      || (SELECT iam.audit_fields(e) FROM iam.audit_events e WHERE id = record_id))::text, 'UTF8')), 'hex')
    WHERE OURS AND position = ${position};`;
  const alter = (id) => `UPDATE iam.audit_events SET action = 'nothing' WHERE id = '${id}';`;
  const remove = (id) => `DELETE FROM iam.audit_events WHERE id = '${id}';`;
  const unlink = (id) => `DELETE FROM iam.audit_links WHERE record_id = '${id}';`;
  const resetHead = `UPDATE iam.audit_heads SET (position, hash) =
    (SELECT position, hash FROM iam.audit_links WHERE OURS ORDER BY position DESC LIMIT 1) WHERE OURS;`;
  const planted = newId('aud');

  const cases = {
    'an altered record': ({ records }) => [
      alter(records[3]) + alter(records[5]),
      { kind: 'altered', position: 3, recordId: records[3] },
    ],
    'a record altered along with its hash': ({ records }) => [
      alter(records[3]) + rehash(3),
      { kind: 'altered', position: 3 },
    ],
    'a changed time': ({ records }) => [
      `UPDATE iam.audit_events SET occurred_at = occurred_at - interval '1 microsecond' WHERE id = '${records[4]}'`,
      { kind: 'altered', recordId: records[4] },
    ],
    'a missing record': ({ records }) => [
      remove(records[4]),
      { kind: 'missing', position: 4, recordId: records[4] },
    ],
    'a record missing with its link': ({ records }) => [
      remove(records[4]) + unlink(records[4]),
      { kind: 'missing', position: 4 },
    ],
    'an inserted record': ({ id }) => [
      `INSERT INTO iam.audit_events (id, tenant_id, action, actor_type, target_type) VALUES ('${planted}', '${id}', 'x', 'system', 'x')`,
      { kind: 'inserted', recordId: planted },
    ],
    'a cut tail': ({ records, length }) => [
      remove(records[length]) + unlink(records[length]) + resetHead,
      { kind: 'truncated', position: length },
    ],
    'a rebuilt chain': ({ records, length }) => [
      alter(records[length - 1]) + rehash(length - 1) + rehash(length) + resetHead,
      { kind: 'rebuilt', position: 1 },
    ],
  };
  const tenants = {};
  beforeAll(async () => {
    for (const name of [...Object.keys(cases), 'backdated'])
      tenants[name] = await tenantWithChain();
    expect(await command(service, ['audit', 'anchor'])).toMatchObject({ code: 0 });
  });

  test.each(Object.keys(cases))('%s is named', async (name) => {
    const tenant = tenants[name];
    expect(await verdictOf(tenant)).toMatchObject({ intact: true, anchoredAt: expect.any(String) });
    const [statements, fault] = cases[name](tenant);
    await inTenant(tenant, statements);
    expect(await verdictOf(tenant)).toMatchObject({ intact: false, fault });
  });

  test('a record that is chained after a root, but dated before it, is named', async () => {
    const recordId = await backdate(
      tenants.backdated,
      new Date(Date.now() - 2 * 3600_000).toISOString(),
    );
    expect((await verdictOf(tenants.backdated)).fault).toMatchObject({
      kind: 'inserted',
      recordId,
    });
  });

  test('the log marks such records, and the command reports each tenant', async () => {
    const unusual = async (name) =>
      (await logOf(tenants[name])).map(({ state }) => state).filter((state) => state !== 'CHAINED');
    expect(await unusual('an altered record')).toEqual(['ALTERED', 'ALTERED']);
    expect(await unusual('an inserted record')).toEqual(['INSERTED']);
    const all = await command(service, ['audit', 'verify']);
    expect(all).toMatchObject({ code: 1, intact: false, roots: 1 });
    const faulty = all.tenants.filter(({ fault }) => fault).map(({ tenantId }) => tenantId);
    expect(faulty).toEqual(Object.values(tenants).map(({ id }) => id));
    expect(await command(service, ['audit', 'verify', '--tenant', 'platform'])).toMatchObject({
      code: 0,
      intact: true,
    });
  });

  test('a root that was edited or removed is noticed', async () => {
    const operators = { admin: await service.operator() };
    const first = join(directory, 'roots', readdirSync(join(directory, 'roots'))[0]);
    await command(service, ['audit', 'anchor']);
    const genuine = readFileSync(first, 'utf8');
    writeFileSync(first, genuine.replace(/"position":\d+/, '"position":999'));
    expect((await verdictOf(operators)).intact).toBe(false);
    rmSync(first);
    expect((await verdictOf(operators)).intact).toBe(false);
    writeFileSync(first, genuine);
    expect((await verdictOf(operators)).intact).toBe(true);
  });

  test('a root that a crash left half written can be deleted', async () => {
    const operators = { admin: await service.operator() };
    const torn = join(directory, 'roots', `${new Date().toISOString().replaceAll(':', '')}.json`);
    writeFileSync(torn, '{"signed":');
    await command(service, ['audit', 'anchor']);
    expect((await verdictOf(operators)).intact).toBe(false);
    rmSync(torn);
    expect((await verdictOf(operators)).intact).toBe(true);
  });
});

test('old months are archived as JSON Lines, and the chain still verifies', async () => {
  const [hotel, other] = [await tenantWithChain(), await tenantWithChain()];
  const ids = [];
  for (const time of ['2020-01-31T23:59:59Z', '2020-02-01T00:00:01Z', '2020-01-31T23:59:59.9Z'])
    ids.push(await backdate(hotel, time));
  await backdate(other, '2020-01-15');
  const [{ last }] = await service.sql(
    `SELECT 'audit_events_' || to_char(now() AT TIME ZONE 'UTC' + interval '6 months', 'YYYY_MM') AS last`,
  );
  await service.sql(`DROP TABLE iam.${last}`);
  const before = await verdictOf(hotel);

  const { code, stores } = await command(service, ['audit', 'maintain']);
  expect({ code, stores }).toMatchObject({
    code: 0,
    stores: [{ added: expect.arrayContaining([last]), archived: ['2020-01', '2020-02'] }],
  });
  expect(await logOf(hotel, { action: 'test.old' })).toEqual([]);
  expect(
    await service.sql(
      `SELECT relname FROM pg_class WHERE relname LIKE 'audit_events%' AND relkind = 'r' AND NOT relforcerowsecurity`,
    ),
  ).toEqual([]);
  expect(await verdictOf(hotel)).toEqual({ ...before, intact: true });
  expect((await verdictOf(other)).intact).toBe(true);

  const folder = join(directory, 'archive', hotel.id);
  const january = join(folder, readdirSync(folder).sort()[0]);
  const text = gunzipSync(readFileSync(january)).toString();
  expect(text.trimEnd().split('\n').map(JSON.parse)).toMatchObject([
    { id: ids[0], occurred_at: '2020-01-31T23:59:59.000000Z', metadata: '{"n": 1.50}' },
    { id: ids[2] },
  ]);
  writeFileSync(january, gzipSync(text.replace('test.old', 'test.new')));
  expect((await verdictOf(hotel)).fault).toMatchObject({ kind: 'altered', recordId: ids[0] });
  writeFileSync(january, gzipSync(text).subarray(0, 40));
  expect((await verdictOf(hotel)).fault.kind).toBe('unreadable');
  renameSync(january, `${january}.away`);
  expect((await verdictOf(hotel)).fault.kind).toBe('missing');
});

test('a month with a record outside the chain is not archived', async () => {
  const hotel = await tenantWithChain();
  const id = await backdate(hotel, '2020-03-01');
  await service.sql(`DELETE FROM iam.audit_links WHERE record_id = '${id}'`);
  expect(await command(service, ['audit', 'maintain'])).toMatchObject({
    code: 1,
    stores: [{ failure: expect.stringContaining(hotel.id) }],
  });
  expect(await logOf(hotel, { action: 'test.old' })).toHaveLength(1);
});
