import { readFileSync } from 'node:fs';
import { Webhook } from 'standardwebhooks';
import { z } from 'zod';
import { allChained, refreshTimes, tablesMentioning } from '../support/journal.ts';
import { eventually, projectFile } from '../support/processes.ts';
import { atOnce, PASSWORD, useService } from '../support/service.ts';
import { startWebServer } from '../support/web-server.ts';

const service = useService();
const REFRESHED = 'iam.session.refreshed.v1';
let hotel, web, taken;

beforeEach(async () => {
  hotel = await service.createTenant();
  taken = [];
  web = await startWebServer(answering(() => 204));
});
afterEach(async () => {
  const { webhooks } = await hotel.admin.api.query('{ webhooks { id } }');
  for (const { id } of webhooks) await hotel.admin.api.mutate('deleteWebhook', { id });
  web.stop();
});

/** `statusFor` returns nothing to leave the request unanswered. */
function answering(statusFor) {
  return (request, response) => {
    const event = JSON.parse(request.body);
    const status = statusFor(event);
    if (status < 300) taken.push(event);
    if (status) response.writeHead(status).end();
  };
}

async function subscribe(input = { types: [REFRESHED] }) {
  const { webhook, secret } = await hotel.admin.api.mutate(
    'createWebhook',
    { url: web.url, ...input },
    'webhook { id } secret',
  );
  return { id: webhook.id, secret };
}

const generationsOf = (person) =>
  taken
    .filter(({ subject }) => subject === person.tokens.sessionId)
    .map(({ data }) => data.generation);
const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

test('events arrive signed, fit their schemas, and hold no secret and no address', async () => {
  const { secret } = await subscribe({});
  const staff = await service.createUser(hotel);
  const key = await staff.api.mutate('createApiKey', { scopes: ['colleague:read'] }, 'secret');
  await staff.api.mutate('logout');
  await eventually(
    () =>
      taken.some(({ type }) => type === 'iam.session.revoked.v1') &&
      taken.some(({ type }) => type === 'iam.api_key.created.v1'),
  );

  for (const { body, headers } of web.requests) {
    const event = new Webhook(secret).verify(body, headers);
    const schema = JSON.parse(readFileSync(projectFile(`schema/events/${event.type}.json`)));
    expect(z.fromJSONSchema(schema).parse(event)).toMatchObject({
      id: headers['webhook-id'],
      tenantid: hotel.id,
    });
    for (const hidden of [PASSWORD, staff.email, key.secret, secret, staff.tokens.refreshToken])
      expect(body).not.toContain(hidden);
  }
  expect(taken.map(({ type }) => type)).not.toContain('iam.tenant.created.v1');
  expect(await tablesMentioning(service, [secret.slice('whsec_'.length)])).toEqual([]);
});

test('after a rotation both secrets verify', async () => {
  const { id, secret: old } = await subscribe();
  const { secret } = await hotel.admin.api.mutate('rotateWebhookSecret', { id }, 'secret');
  await refreshTimes(service.api, hotel.admin, 1);
  const { body, headers } = await eventually(() => web.requests[0]);
  expect(secret).not.toBe(old);
  for (const key of [old, secret])
    expect(new Webhook(key).verify(body, headers).type).toBe(REFRESHED);
});

test('a bad event holds up only its own aggregate, and is retried until it is taken', async () => {
  await subscribe();
  const [stuck, free] = await atOnce(2, () => service.signIn(hotel.admin));
  web.answer = answering(({ subject, data }) =>
    subject === stuck.tokens.sessionId && data.generation === 2 ? 500 : 204,
  );
  await refreshTimes(service.api, stuck, 4);
  await refreshTimes(service.api, free, 4);
  const failures = await eventually(async () => {
    const { webhooks } = await hotel.admin.api.query(
      '{ webhooks { failures { attempts reason } } }',
    );
    return (
      webhooks[0].failures[0]?.attempts >= 2 &&
      generationsOf(free).length === 4 &&
      webhooks[0].failures
    );
  });
  expect(failures).toMatchObject([{ reason: 'The server answered 500.' }]);
  expect([generationsOf(stuck), generationsOf(free)]).toEqual([[1], upTo(4)]);

  web.answer = answering(() => 204);
  await eventually(() => generationsOf(stuck).length === 4);
  expect(generationsOf(stuck)).toEqual(upTo(4));
});

test('events wait while a webhook is off, and can be replayed', async () => {
  const { id } = await subscribe();
  const since = new Date();
  await hotel.admin.api.mutate('updateWebhook', { id, enabled: false });
  await refreshTimes(service.api, hotel.admin, 2);
  await allChained(service);
  expect(taken).toEqual([]);
  await hotel.admin.api.mutate('updateWebhook', { id, enabled: true });
  await eventually(
    async () =>
      (await hotel.admin.api.query('{ webhooks { lastDeliveredAt } }')).webhooks[0].lastDeliveredAt,
  );
  await hotel.admin.api.mutate('replayWebhook', { id, since });
  await eventually(() => taken.length === 4);
  expect(taken.slice(2)).toEqual(taken.slice(0, 2));
});

test('bad input is refused by field', async () => {
  const fieldOf = async (input) =>
    (await hotel.admin.api.attempt('createWebhook', input)).error?.field;
  for (const url of ['nonsense', 'ftp://127.0.0.1/', 'http://user:word@127.0.0.1/'])
    expect(await fieldOf({ url })).toBe('url');
  expect(await fieldOf({ url: web.url, types: ['iam.nothing.v1'] })).toBe('types');
  const codes = await atOnce(11, () =>
    hotel.admin.api.codeOf('createWebhook', { url: web.url, types: [REFRESHED] }),
  );
  expect(codes.filter(Boolean)).toEqual(['LIMIT_EXCEEDED']);
});

test('two replicas deliver each event once and in order, and a cursor that follows them skips none', async () => {
  await subscribe();
  const replica = await service.replica();
  const people = await atOnce(4, () => service.signIn(hotel.admin));
  const read = [];
  let after;
  const follow = eventually(async () => {
    const { events } = await hotel.admin.api.query(
      `query($after: String) { events(types: ["${REFRESHED}"], first: 7, after: $after) { nodes { envelope } pageInfo { endCursor } } }`,
      { after },
    );
    after = events.pageInfo.endCursor ?? after;
    return read.push(...events.nodes.map(({ envelope }) => envelope)) >= 80;
  }, 40_000);
  await atOnce(4, async (index) => {
    for (let turn = 0; turn < 20; turn++)
      await refreshTimes((turn % 2 ? service : replica).api, people[index], 1);
  });
  await Promise.all([follow, eventually(() => taken.length >= 80)]);
  expect(people.map(generationsOf)).toEqual(Array(4).fill(upTo(20)));
  expect(read).toEqual(
    taken.toSorted((first, second) => first.sequence.localeCompare(second.sequence)),
  );
  await replica.stop();
});

test.each(['SIGKILL', 'SIGTERM'])(
  'a replica that ends by %s in mid-delivery loses no event',
  async (signal) => {
    await subscribe();
    await allChained(service);
    await eventually(
      async () =>
        (
          await service.sql(
            `SELECT FROM iam.event_feeds f JOIN iam.audit_heads h USING (tenant_id) WHERE id <> 'bus' AND (f.position < h.position OR lease_holder IS NOT NULL)`,
          )
        ).length === 0,
    );
    const replica = await service.replica();
    web.answer = answering(({ data }) => (data.generation < 3 ? 204 : undefined));
    await refreshTimes(replica.api, hotel.admin, 5);
    await eventually(() => web.requests.length >= 3);
    // These are still waiting to be chained.
    await refreshTimes(replica.api, hotel.admin, 2);
    await replica.process.stop(signal);

    web.answer = answering(() => 204);
    await service.sql(
      `UPDATE iam.event_feeds SET leased_until = now() WHERE tenant_id = '${hotel.id}'`,
    );
    await eventually(() => generationsOf(hotel.admin).includes(7), 40_000);
    expect([...new Set(generationsOf(hotel.admin))]).toEqual(upTo(7));
  },
);

test('the latest hundred attempts are listed, and one event can be sent again', async () => {
  const { id } = await subscribe();
  const deliveries = async () =>
    (await hotel.admin.api.query('{ webhooks { deliveries { eventId attempt failure } } }'))
      .webhooks[0].deliveries;
  let refusals = 1;
  web.answer = answering(() => (refusals-- > 0 ? 503 : 204));
  await refreshTimes(service.api, hotel.admin, 1);
  await eventually(async () => (await deliveries()).length === 2);
  const eventId = taken[0].id;
  expect(await deliveries()).toEqual([
    { eventId, attempt: 2, failure: null },
    { eventId, attempt: 1, failure: 'The server answered 503.' },
  ]);

  await service.sql(
    `INSERT INTO iam.iam_webhook_deliveries
     SELECT $1, $2, 'whd_' || lpad(n::text, 26, '0'), 'old', 'old', 1, NULL, now() FROM generate_series(1, 98) n`,
    [hotel.id, id],
  );
  await hotel.admin.api.mutate('replayWebhook', { id, eventId });
  await eventually(async () => (await deliveries())[0].attempt === 1);
  expect(await deliveries()).toHaveLength(100);
  expect(taken.map((event) => event.id)).toEqual([eventId, eventId]);

  const { events } = await hotel.admin.api.query('{ events(first: 1) { nodes { id } } }');
  const ofAnotherType = await hotel.admin.api.attempt('replayWebhook', {
    id,
    eventId: events.nodes[0].id,
  });
  expect(ofAnotherType.error).toMatchObject({ code: 'NOT_FOUND', field: 'eventId' });
});
