import { randomBytes } from 'node:crypto';
import { initialState, verifyOfflineBundle } from '../../src/client/offline.ts';
import { scratchFolder } from '../support/databases.ts';
import { offlineMachine } from '../support/devices.ts';
import { challengeFor, codeFor, enrollTotp, forgetUsedCodes } from '../support/factors.ts';
import { command, refreshTimes } from '../support/journal.ts';
import { eventually, iam } from '../support/processes.ts';
import { Service, type Person, type TestTenant } from '../support/service.ts';
import { startWebServer, type WebServer } from '../support/web-server.ts';

const newKey = () => randomBytes(32).toString('base64');
const first = new Service();
let service: Service, hotel: TestTenant, careful: Person, web: WebServer;
let machine: Awaited<ReturnType<typeof offlineMachine>>, appSecret: string, apiKey: string;

beforeAll(async () => {
  web = await startWebServer();
  service = await first.start({
    IAM_AUDIT_DIRECTORY: scratchFolder(),
    IAM_OUTBOUND_NETWORKS: 'loopback',
  });
  hotel = await service.createTenant();
  const { api } = hotel.admin;
  careful = await service.createUser(hotel);
  appSecret = (await enrollTotp(careful)).secret;
  machine = await offlineMachine(service, hotel, hotel.admin);
  apiKey = (await api.mutate('createApiKey', { scopes: ['user:read'] }, 'secret')).secret;
  await api.mutate('createWebhook', { url: web.url, types: ['iam.user.registered.v1'] });
  await api.mutate('createSsoConnection', { name: 'SAML', protocol: 'SAML', saml: {} });
  await command(service, ['audit', 'anchor']);
}, 120_000);
afterAll(async () => {
  await first.stop();
  web.stop();
});

async function renewed() {
  const api = service.api.as(machine.person.tokens.accessToken);
  return (await machine.certify({ ...machine.person, api }, 'renewOfflineBinding')).offline;
}

test('the master key is replaced while a replica serves, and the old one is then not needed', async () => {
  const [old, fresh] = [first.env.IAM_MASTER_KEY, newKey()];
  const serving = await first.replica({ IAM_FALLBACK_MASTER_KEYS: fresh });
  await first.process.stop();
  const swapped = { IAM_MASTER_KEY: fresh, IAM_FALLBACK_MASTER_KEYS: old };
  const { findings } = await command(first, ['doctor'], swapped);
  expect(findings.filter(({ check }) => check.endsWith('keys'))).toMatchObject([
    { status: 'ok' },
    { status: 'warning', fix: expect.stringContaining('iam keys rewrap') },
  ]);

  let result;
  const rewrapping = command(first, ['keys', 'rewrap'], swapped).then((done) => (result = done));
  for (let round = 0; !result && round < 600; round++) {
    await refreshTimes(serving.api, hotel.admin, 1);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  expect(await rewrapping).toMatchObject({ code: 0, keys: 6 });
  await serving.signIn(hotel.admin);
  await serving.stop();

  service = await first.replica({ IAM_MASTER_KEY: fresh });
  await forgetUsedCodes(service, careful);
  const { token: challenge } = await challengeFor(service, careful);
  await service.api.mutate('completeMfa', { challenge, code: await codeFor(appSecret) });
  expect((await renewed()).authorities).toEqual(machine.offline.authorities);
  const { code, stderr } = await iam(['keys', 'recover', '--apply'], { env: service.env });
  expect({ code, stderr }).toEqual({
    code: 1,
    stderr: expect.stringContaining('nothing to recover'),
  });
}, 180_000);

test('after a lost key, all that did not depend on it still works', async () => {
  const lost = { IAM_MASTER_KEY: newKey() };
  const { error } = await command(service, ['keys', 'recover', '--apply'], lost);
  expect(error.message).toContain('A replica is running');
  await service.stop();
  const { tenants, ...preview } = await command(service, ['keys', 'recover'], lost);
  expect(preview).toMatchObject({
    applied: false,
    secrets: true,
    signingKeys: ['access', 'application', 'audit-root', 'id-token', 'internal'],
  });
  const one = [expect.any(String)];
  expect(tenants).toContainEqual({
    tenantId: hotel.id,
    userIds: [careful.id],
    webhookIds: one,
    connectionIds: one,
    authorityIds: one,
  });
  expect(await command(service, ['keys', 'recover', '--apply'], lost)).toMatchObject({
    code: 0,
    applied: true,
  });

  service = await first.replica(lost);
  expect(await service.api.as(hotel.admin.tokens.accessToken).isSignedIn()).toBe(true);
  await refreshTimes(service.api, hotel.admin, 1);
  expect(
    (await service.api.as(apiKey).query('{ users { nodes { id } } }')).users.nodes,
  ).toHaveLength(2);
  // The password alone sets up no new factor, until an administrator has reset the lost one.
  const { kind, token: challenge } = await challengeFor(service, careful);
  expect(kind).toBe('MFA');
  expect(await service.api.codeOf('enrollTotpAtSignIn', { challenge })).toBe('INVALID_TOKEN');
  const code = await codeFor(appSecret);
  expect(await service.api.codeOf('completeMfa', { challenge, code })).toBe('INVALID_CODE');
  await command(service, ['reset-factors', '--tenant', hotel.slug, '--email', careful.email]);
  expect((await challengeFor(service, careful)).kind).toBe('MFA_ENROLLMENT');
  const { bundle, authorities } = await renewed();
  const check = { bundle, publicKey: machine.publicKey, state: initialState(authorities) };
  expect((await verifyOfflineBundle(check)).status).toBe('valid');

  // An event from before the webhook has its new secret is delivered afterwards.
  const admin = await service.signIn(hotel.admin);
  const newcomer = await service.createUser({ ...hotel, admin });
  const [id] = tenants.flatMap(({ webhookIds }) => webhookIds);
  await admin.api.mutate('rotateWebhookSecret', { id });
  expect(web.requests).toEqual([]);
  await admin.api.mutate('updateWebhook', { id, enabled: true });
  await eventually(() => web.requests.some(({ body }) => body.includes(newcomer.id)));

  expect(await command(service, ['audit', 'anchor'])).toMatchObject({ code: 0 });
  expect(await command(service, ['audit', 'verify'])).toMatchObject({ code: 0 });
}, 180_000);
