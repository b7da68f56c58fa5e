import { setTimeout as sleep } from 'node:timers/promises';
import { newId } from '../../src/base/ids.ts';
import { iam } from '../support/processes.ts';
import { atOnce, newEmail, useService } from '../support/service.ts';
import { storeOf } from '../support/stores.ts';

const service = useService();
let operator;
beforeAll(async () => {
  operator = (await service.operator()).api;
});

const change = async (name, { id }) => {
  const { tenant, code } = await operator.attempt(name, { id }, 'tenant { status }');
  return code ?? tenant.status;
};
const purge = async () =>
  JSON.parse((await iam(['tenant', 'purge', '--json'], { env: service.env })).stdout).tenants;

async function rest(api, method, path, body) {
  const headers = { 'content-type': 'application/json' };
  const response = await api.fetch(path, { method, headers, body: body && JSON.stringify(body) });
  return {
    http: response.status,
    type: response.headers.get('content-type'),
    ...(await response.json()),
  };
}

test('a suspended tenant’s tokens and keys stop within a second on another replica, and work again afterwards', async () => {
  const [hotel, other] = [await service.createTenant(), await service.createTenant()];
  const { secret } = await hotel.admin.api.mutate(
    'createApiKey',
    { scopes: ['user:read'] },
    'secret',
  );
  const { api } = await service.replica();
  const accepted = () =>
    Promise.all([hotel.admin.tokens.accessToken, secret].map((text) => api.as(text).isSignedIn()));
  expect(await accepted()).toEqual([true, true]);

  expect(await change('suspendTenant', hotel)).toBe('SUSPENDED');
  expect(await hotel.admin.api.isSignedIn()).toBe(false);
  await sleep(1000);
  expect(await accepted()).toEqual([false, false]);
  expect(await api.codeOf('login', hotel.admin.login)).toBe('INVALID_CREDENTIALS');
  expect(
    await api.codeOf('refreshSession', { refreshToken: hotel.admin.tokens.refreshToken }),
  ).toBe('INVALID_TOKEN');
  expect(await other.admin.api.isSignedIn()).toBe(true);

  expect(await change('activateTenant', hotel)).toBe('ACTIVE');
  expect(await hotel.admin.api.isSignedIn()).toBe(true);
  expect(await change('suspendTenant', { id: hotel.admin.id })).toBe('INVALID_INPUT');
  expect(await change('suspendTenant', (await operator.query('{ tenant { id } }')).tenant)).toBe(
    'INVALID_INPUT',
  );
});

test('a change of one tenant has a replica read that one again, and a changed tier all', async () => {
  const [hotel, other] = [await service.createTenant(), await service.createTenant()];
  expect(await other.admin.api.isSignedIn()).toBe(true);
  // With no trigger, so that only a replica that reads the row again sees it.
  await service.sql(`SET session_replication_role = replica;
    UPDATE platform.tenants SET status = 'SUSPENDED' WHERE id = '${other.id}'`);

  expect(await change('suspendTenant', hotel)).toBe('SUSPENDED');
  expect(await hotel.admin.api.isSignedIn()).toBe(false);
  expect(await other.admin.api.isSignedIn()).toBe(true);

  await operator.mutate('saveTier', { name: 'PREMIUM' });
  expect(await other.admin.api.isSignedIn()).toBe(false);
});

test('a deleted tenant can be restored during the grace period, and is purged after it, in every mode', async () => {
  const hotels = [];
  for (const storageMode of ['SHARED', 'SCHEMA', 'DATABASE'])
    hotels.push(await service.createTenant({ storageMode }));
  const [restored, bystander] = [await service.createTenant(), await service.createTenant()];
  const names = await Promise.all(
    hotels.map(async (hotel) => (await storeOf(service, hotel)).name),
  );
  for (const hotel of [...hotels, restored])
    expect(await change('deleteTenant', hotel)).toBe('ARCHIVED');
  expect(await change('suspendTenant', restored)).toBe('CONFLICT');
  expect(await purge()).toEqual([]);
  expect(await change('activateTenant', restored)).toBe('ACTIVE');

  await service.sql(`UPDATE platform.tenants SET purge_after = purge_after - interval '30 days'`);
  expect(await purge()).toEqual(hotels.map(({ id, slug }) => ({ id, slug })));
  for (const { admin } of [restored, bystander]) expect(await admin.api.isSignedIn()).toBe(true);
  for (const hotel of hotels) expect(await change('activateTenant', hotel)).toBe('CONFLICT');
  expect(
    await service.sql(
      'SELECT FROM pg_database WHERE datname = ANY ($1) UNION ALL SELECT FROM pg_namespace WHERE nspname = ANY ($1)',
      [names],
    ),
  ).toEqual([]);
  const tables = await service.sql(
    `SELECT tablename FROM pg_tables WHERE schemaname = 'iam' AND tablename <> 'fences'`,
  );
  const remains = tables.map(
    ({ tablename }) => `SELECT '${tablename}' FROM iam.${tablename} WHERE tenant_id = $1`,
  );
  expect(await service.sql(remains.join(' UNION '), [hotels[0].id])).toEqual([]);
  expect((await iam(['audit', 'verify'], { env: service.env })).code).toBe(0);
}, 120_000);

describe('quotas', () => {
  let hotel;
  const quotasOf = async () =>
    (await hotel.admin.api.query('{ tenant { quotas { resource used limit } } }')).tenant.quotas;
  beforeAll(async () => {
    await operator.mutate('saveTier', { name: 'SMALL', users: 6, apiKeys: 2 });
    hotel = await service.createTenant({ tier: 'SMALL' });
  });

  test('of twenty users made at once, exactly as many as fit are', async () => {
    const codes = await atOnce(20, () =>
      hotel.admin.api.codeOf('createUser', { email: newEmail(), role: 'STAFF' }),
    );
    expect(codes.sort()).toEqual([
      ...Array(15).fill('QUOTA_EXCEEDED'),
      ...Array(5).fill(undefined),
    ]);
    expect(await quotasOf()).toContainEqual({ resource: 'users', used: 6, limit: 6 });
  });

  test('a key can be rotated at the limit, and revoking one makes room', async () => {
    const create = () =>
      hotel.admin.api.attempt('createApiKey', { scopes: ['user:read'] }, 'apiKey { id }');
    const [first, second] = [await create(), await create()];
    expect((await create()).code).toBe('QUOTA_EXCEEDED');
    await hotel.admin.api.mutate('rotateApiKey', first.apiKey);
    await hotel.admin.api.mutate('revokeApiKey', second.apiKey);
    expect((await create()).code).toBeUndefined();
  });

  test('a count stays right across a time without a limit', async () => {
    const add = () => hotel.admin.api.codeOf('createUser', { email: newEmail(), role: 'STAFF' });
    await operator.mutate('updateTenant', { id: hotel.id, tier: 'PREMIUM' });
    expect([await add(), await add()]).toEqual([undefined, undefined]);
    await operator.mutate('saveTier', { name: 'SMALL', users: 9 });
    await operator.mutate('updateTenant', { id: hotel.id, tier: 'SMALL' });
    expect([await add(), await add()]).toEqual([undefined, 'QUOTA_EXCEEDED']);
    expect(await operator.codeOf('updateTenant', { id: hotel.id, tier: 'GOLD' })).toBe(
      'INVALID_INPUT',
    );
  });

  test('exactly the allowed number of requests pass, and strangers use none up', async () => {
    await operator.mutate('saveTier', { name: 'SMALL', requestsPerMinute: 10 });
    await atOnce(10, () => service.api.with({ 'x-tenant-id': hotel.id }).send('{ me { id } }'));
    const codes = await atOnce(25, async () => (await hotel.admin.api.send('{ me { id } }')).code);
    expect(codes.sort()).toEqual([...Array(15).fill('RATE_LIMITED'), ...Array(10).fill(undefined)]);
  });

  test('a large rate is counted in blocks, and is still not passed', async () => {
    const counted = `platform.rate_limits WHERE key LIKE 'tenant-requests%'`;
    const ask = async () => (await hotel.admin.api.send('{ me { id } }')).code;
    await operator.mutate('saveTier', { name: 'SMALL', requestsPerMinute: 20_000 });
    await service.sql(`DELETE FROM ${counted}`);
    await atOnce(5, ask);
    expect(await service.sql(`SELECT points FROM ${counted}`)).toEqual([{ points: 20 }]);

    // As if other replicas had taken all but 3. This one still holds 15.
    await service.sql(`UPDATE ${counted.replace('WHERE', 'SET points = 19997 WHERE')}`);
    const codes = await atOnce(25, ask);
    expect(codes.sort()).toEqual([...Array(7).fill('RATE_LIMITED'), ...Array(18).fill(undefined)]);
  });
});

describe('REST', () => {
  test('takes a tenant through its life, and answers errors as problems', async () => {
    const body = {
      id: newId('ten'),
      slug: 'by-rest',
      name: 'By REST',
      adminEmail: newEmail(),
      slaTier: 'PREMIUM',
    };
    const path = `/api/tenants/${body.id}`;
    expect(await rest(operator, 'POST', '/api/tenants', body)).toMatchObject({
      http: 201,
      status: 'ACTIVE',
      slaTier: 'PREMIUM',
    });
    expect(await rest(operator, 'POST', '/api/tenants', { ...body, slug: 'other' })).toMatchObject({
      http: 409,
      type: expect.stringContaining('application/problem+json'),
      code: 'CONFLICT',
      field: 'id',
    });
    expect(await rest(operator, 'POST', '/api/tenants', { name: 'No slug' })).toMatchObject({
      http: 400,
      field: 'slug',
    });
    expect(await rest(operator, 'GET', `${path}/health`)).toMatchObject({
      healthy: true,
      steps: { length: 4 },
    });
    expect(await rest(operator, 'POST', `${path}/retry`)).toMatchObject({ status: 'ACTIVE' });
    expect(await rest(operator, 'PATCH', `${path}/suspend`)).toMatchObject({ status: 'SUSPENDED' });
    expect(await rest(operator, 'PATCH', `${path}/activate`)).toMatchObject({ status: 'ACTIVE' });
    expect(await rest(operator, 'DELETE', path)).toMatchObject({
      status: 'ARCHIVED',
      purgeAfter: expect.any(String),
    });
    expect(await rest(operator, 'GET', `/api/tenants/${newId('ten')}`)).toMatchObject({
      http: 404,
    });
  });

  test('publishes a policy and decides by it', async () => {
    const { api } = (await service.createTenant()).admin;
    const rules = [{ roles: ['USER'], resource: 'entry', actions: ['READ'], effect: 'ALLOW' }];
    expect(
      await rest(api, 'POST', '/api/policies', { version: 1, rules, defaultEffect: 'DENY' }),
    ).toMatchObject({ http: 201, version: 1 });
    expect(await rest(api, 'GET', '/api/policies')).toMatchObject({
      current: { version: 1 },
      items: [{ version: 1 }],
    });
    const ask = (action) =>
      rest(api, 'GET', `/api/policies/resolve?roles=USER&resource=entry&action=${action}`);
    expect(await ask('READ')).toMatchObject({ allowed: true, matchedRule: 'rules[0]' });
    expect(await ask('DELETE')).toMatchObject({ allowed: false, matchedRule: null });
  });

  test('every documented route needs a caller, and gives staff nothing of another tenant', async () => {
    const [hotel, other] = [await service.createTenant(), await service.createTenant()];
    const clerk = await service.createUser(hotel);
    const { paths } = await rest(service.api, 'GET', '/api/openapi.json');
    const tenant = { slug: 'x', name: 'X', adminEmail: newEmail(), storageMode: 'SCHEMA' };
    expect(Object.keys(paths).length).toBeGreaterThan(8);
    for (const [template, operations] of Object.entries(paths)) {
      const body = template === '/api/policies' ? { rules: [] } : tenant;
      for (const method of Object.keys(operations).map((name) => name.toUpperCase())) {
        const call = async (api) =>
          (
            await rest(
              api,
              method,
              template.replace('{id}', other.id),
              method === 'POST' ? body : undefined,
            )
          ).http;
        expect([method, template, await call(service.api)]).toEqual([method, template, 401]);
        if (template.startsWith('/api/tenants'))
          expect([403, 404]).toContain(await call(hotel.admin.api));
        if (template === '/api/policies') expect(await call(clerk.api)).toBe(403);
      }
    }
  });
});
