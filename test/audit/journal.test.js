import { TOKENS } from '../support/client.ts';
import { newEmail, PASSWORD, useService } from '../support/service.ts';

const service = useService();

test('each change leaves an audit record and an event, which hold no secret, address or full IP', async () => {
  const hotel = await service.createTenant();
  const user = await service.createUser(hotel);
  const api = user.api.from('203.0.113.77').with({ 'x-request-id': 'followed' });
  const { secret, apiKey } = await api.mutate(
    'createApiKey',
    { scopes: ['colleague:read'] },
    'secret apiKey { id }',
  );
  await api.mutate('revokeApiKey', apiKey);
  await api.mutate('updateProfile', { displayName: 'Front Desk' });
  const { tokens } = await api.mutate(
    'refreshSession',
    { refreshToken: user.tokens.refreshToken },
    TOKENS,
  );
  await api.mutate('changePassword', {
    currentPassword: PASSWORD,
    newPassword: 'seven herons at the weir',
  });
  await api.mutate('logout');
  await api.attempt('login', user.login);

  const rowsOf = (table) =>
    service.sql(`SELECT * FROM iam.${table} WHERE request_id = 'followed' ORDER BY occurred_at`);
  const [records, events] = [await rowsOf('audit_events'), await rowsOf('outbox')];
  const changes = [
    'api_key.created',
    'api_key.revoked',
    'user.updated',
    'session.refreshed',
    'user.password_changed',
    'session.revoked',
  ];
  expect(records.map((row) => row.action)).toEqual([...changes, 'user.sign_in_failed']);
  expect(events.map((row) => row.type)).toEqual(changes.map((action) => `iam.${action}.v1`));
  expect(new Set(records.map((row) => `${row.tenant_id} ${row.ip_masked}`))).toEqual(
    new Set([`${hotel.id} 203.0.113.0/24`]),
  );
  expect(JSON.stringify(records)).not.toContain(user.id);
  for (const text of [secret, tokens.refreshToken, PASSWORD, user.email, 'Front Desk']) {
    expect(JSON.stringify([records, events])).not.toContain(text);
  }
});

test('a change whose event cannot be written does not happen, and sends no mail', async () => {
  const { admin } = await service.createTenant();
  const email = newEmail();
  await service.sql(
    `ALTER TABLE iam.outbox ADD CONSTRAINT jammed CHECK (request_id <> 'jammed-request')`,
  );
  expect(
    await admin.api.with({ 'x-request-id': 'jammed-request' }).codeOf('createUser', { email }),
  ).toBe('INTERNAL');
  await service.process.prints(/"requestId":"jammed-request".*"at":"core\/record\.ts:\d+"/);
  expect(service.mail.to(email)).toEqual([]);
  expect(
    await service.sql(`SELECT id FROM iam.audit_events WHERE request_id = 'jammed-request'`),
  ).toEqual([]);
  expect(await admin.api.codeOf('createUser', { email })).toBeUndefined();
});
