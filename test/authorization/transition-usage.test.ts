import { UsageCounter } from '../../src/modules/authorization/policies/usage-counter.ts';
import { decide, newHotel } from '../support/access.ts';
import type { Client } from '../support/client.ts';
import { eventually, iam } from '../support/processes.ts';
import { atOnce } from '../support/service.ts';
import { useSharedService } from '../support/shared-service.ts';
import { newId } from '../../src/base/ids.ts';

const service = useSharedService({ rateLimits: false });

const [OLD, NEW] = ['booking:edit', 'reservation:update'];
const replacement = { oldPermission: OLD, newPermission: NEW };
const today = () => new Date().toISOString().slice(0, 10);

async function startTransition() {
  const { tenant, admin } = await newHotel(service);
  const { secret, apiKey } = await admin.mutate(
    'createApiKey',
    { scopes: ['access:decide'] },
    'secret apiKey { id }',
  );
  await decide(admin, OLD);
  const { transition } = await admin.mutate(
    'startPermissionTransition',
    replacement,
    'transition { id }',
  );
  return { tenant, admin, secret, keyId: apiKey.id, id: transition.id };
}

async function read(api: Client, selection: string) {
  const data = await api.query(`{ permissionTransitions { nodes { ${selection} } } }`);
  return data.permissionTransitions.nodes[0];
}

const totals = async (api: Client) =>
  (await read(api, 'usageByDay { day oldCount newCount }')).usageByDay;

const callers = async (api: Client, options = 'first: 25') =>
  (
    await read(
      api,
      `usage(${options}) { nodes { day caller user { id } oldCount newCount } pageInfo { endCursor } }`,
    )
  ).usage;

test('questions are counted by name, day and caller, while the transition is active', async () => {
  const { tenant, admin, secret, keyId, id } = await startTransition();
  const other = await startTransition();
  const key = service.api.as(secret);
  await atOnce(3, () => decide(key, OLD, { userId: tenant.admin.id }));
  await decide(key, OLD, { userId: newId('usr') });
  await key.fetch('/api/policies/resolve?resource=reservation&action=update');
  await admin.query(`{ decideMany(inputs: [{ resource: "reservation", action: "update" },
    { resource: "Reservation", action: "Update" }, { resource: "room", action: "read" }]) { allowed } }`);

  const day = today();
  const ofKey = { day, caller: keyId, user: null, oldCount: 4, newCount: 1 };
  const ofAdmin = { day, user: { id: tenant.admin.id }, oldCount: 0, newCount: 2 };
  expect((await callers(admin)).nodes).toMatchObject([ofAdmin, ofKey]);
  expect((await callers(admin, 'oldOnly: true')).nodes).toEqual([ofKey]);
  const { endCursor } = (await callers(admin, 'first: 1')).pageInfo;
  expect((await callers(admin, `after: "${endCursor}"`)).nodes).toEqual([ofKey]);
  expect(await totals(other.admin)).toEqual([]);

  await service.sql('UPDATE iam.iam_transition_usage SET day = day - 1 WHERE transition_id = $1', [
    id,
  ]);
  await decide(key, NEW);
  await admin.mutate('finishPermissionTransition', { id });
  await decide(key, NEW);
  expect(await totals(admin)).toMatchObject([
    { day, oldCount: 0, newCount: 1 },
    { oldCount: 4, newCount: 3 },
  ]);
});

test('replicas add up their counts in a few writes, unasked and when they stop', async () => {
  const { admin, secret, id } = await startTransition();
  const replica = await service.replica();
  const stored = async () =>
    (
      await service.sql(
        'SELECT old_count::int AS count FROM iam.iam_transition_usage WHERE transition_id = $1',
        [id],
      )
    )[0]?.count;

  await decide(replica.api.as(secret), OLD);
  expect(await stored()).toBeUndefined();
  await atOnce(4, () => decide(replica.api.as(secret), OLD));
  await atOnce(20, () => decide(service.api.as(secret), OLD));
  await replica.stop();
  await eventually(async () => (await stored()) === 25);
  expect(await totals(admin)).toMatchObject([{ oldCount: 25 }]);
});

test('counts outlive an erasure without leading to the person, and go after 90 days', async () => {
  const { tenant, admin, id } = await startTransition();
  const clerk = await service.createUser(tenant);
  await decide(clerk.api, OLD);
  expect((await callers(admin)).nodes).toMatchObject([{ user: { id: clerk.id } }]);
  await decide(clerk.api, OLD);
  await admin.mutate('eraseUser', { id: clerk.id });
  const { nodes } = await callers(admin);
  expect(nodes).toMatchObject([{ user: null, oldCount: 2 }]);
  expect(JSON.stringify(nodes)).not.toContain(clerk.id);

  await service.sql('UPDATE iam.iam_transition_usage SET day = day - 91 WHERE transition_id = $1', [
    id,
  ]);
  await decide(admin, NEW);
  expect(await totals(admin)).toHaveLength(2);
  expect(await iam(['retention'], { env: service.env })).toMatchObject({ code: 0 });
  expect(await totals(admin)).toEqual([{ day: today(), oldCount: 0, newCount: 1 }]);
});

test('a crowd of callers, and a database that is down, cost bounded memory and no count', async () => {
  let written;
  let isDown = true;
  const tx = { $executeRaw: (_text, _tenantId, tallies) => (written = JSON.parse(tallies)) };
  const database = {
    inTenant: async (_, work) => (isDown ? Promise.reject(new Error('down')) : work(tx)),
  };
  const counter = new UsageCounter({ database, logger: { warn() {} } } as never);
  const policy = { source: { replacements: [replacement] } };
  for (let index = 0; index < 6000; index++) {
    counter.count({ tenantId: 't', actor: { id: `psn_${index}` } } as never, policy as never, OLD);
    if (index === 3000) await counter.flush();
  }
  isDown = false;
  await counter.flush();
  expect(written).toHaveLength(1001);
  expect(written.at(-1)).toMatchObject({ caller: 'others', oldCount: 5000 });
});
