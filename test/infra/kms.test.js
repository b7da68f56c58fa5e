import 'reflect-metadata';
import { sign } from 'node:crypto';
import { X509Crl } from '@peculiar/x509';
import { createLocalJWKSet, decodeJwt, decodeProtectedHeader, jwtVerify } from 'jose';
import { newId } from '../../src/base/ids.ts';
import { initialState, verifyOfflineBundle } from '../../src/client/offline.ts';
import { KEYS_MAX_AGE_SECONDS } from '../../src/infra/keys/keyring.ts';
import { authorityCertificate } from '../../src/modules/credentials/offline/x509.ts';
import { UserAgent } from '../support/authorization.ts';
import { copyTemplate, settingsFor } from '../support/databases.ts';
import { beginOnDevice } from '../support/device-grant.ts';
import { offlineMachine } from '../support/devices.ts';
import { command, refreshTimes } from '../support/journal.ts';
import { KEY_RING, KmsServer } from '../support/kms-server.ts';
import { createApplication, postAs } from '../support/oauth.ts';
import { eventually, iam } from '../support/processes.ts';
import { atOnce, newEmail, PASSWORD, Service } from '../support/service.ts';

const kms = new KmsServer();
const service = new Service();
let replica, hotel;

// The database starts on the local keyring, moves to Cloud KMS, and is then served with no master key.
beforeAll(async () => {
  await kms.start();
  const database = await copyTemplate();
  const moving = { env: { ...settingsFor(database), ...kms.env } };
  expect(await command(moving, ['keys', 'rewrap'])).toMatchObject({ code: 0 });
  expect(await command(moving, ['keys', 'rotate', '--in', '5', '--revoke'])).toMatchObject({
    code: 0,
  });
  await service.start(
    {
      ...kms.env,
      IAM_MASTER_KEY: '',
      IAM_REFRESH_GRACE_SECONDS: '0',
      IAM_METRICS_TOKEN: 'the-token-of-the-scraper',
    },
    database,
  );
  replica = await service.replica();
  await eventually(
    async () =>
      (await service.sql(`SELECT FROM platform.signing_keys WHERE signs_from > now()`)).length ===
      0,
  );
  hotel = await service.createTenant();
}, 120_000);
afterEach(() => (kms.fault = undefined));
afterAll(async () => {
  await service.stop();
  kms.stop();
});

const keySet = async ({ api }) => (await api.fetch('/.well-known/jwks.json')).json();

test('tokens are signed in Cloud KMS, and the database holds only what it has wrapped', async () => {
  const before = kms.signatures;
  const { accessToken } = await service.api.login(hotel.admin);
  expect(kms.signatures).toBe(before + 1);
  const metrics = await service.api.as(service.env.IAM_METRICS_TOKEN).fetch('/metrics');
  expect(await metrics.text()).toMatch(/^iam_kms_seconds_count\{call="\w+",result="done"\} [1-9]/m);
  const { payload } = await jwtVerify(accessToken, createLocalJWKSet(await keySet(replica)));
  expect(payload.sub).toBe(hotel.admin.id);
  const secrets = await service.sql('SELECT wrapped FROM platform.secrets');
  expect(secrets.map(({ wrapped }) => wrapped.split(':').at(-1))).toEqual(
    Array(2).fill(`${KEY_RING}/cryptoKeys/iam-wrap`),
  );
});

test.each(['down', 'silent', 'corrupt'])(
  'with Cloud KMS %s a refresh is UNAVAILABLE and uses up no token',
  async (fault) => {
    const person = await service.signIn(hotel.admin);
    kms.fault = fault;
    const { refreshToken } = person.tokens;
    expect(await service.api.codeOf('refreshSession', { refreshToken })).toBe('UNAVAILABLE');
    expect(await person.api.isSignedIn()).toBe(true);
    kms.fault = undefined;
    expect(await replica.api.codeOf('refreshSession', { refreshToken })).toBeUndefined();
  },
);

test.each(['down', 'silent', 'corrupt'])('one call that is %s fails no sign-in', async (fault) => {
  kms.blips = [fault];
  expect(await service.api.codeOf('login', hotel.admin.login)).toBeUndefined();
  expect(kms.blips).toEqual([]);
});

describe('with more revoked certificates than Cloud KMS could sign a list of', () => {
  const revokeMany = (machine, count) =>
    service.sql(
      `INSERT INTO iam.device_offline_bindings
       SELECT (jsonb_populate_record(b, jsonb_build_object('revoked_at', now(),
         'id', 'obc_' || upper(left(md5(b.id || n), 26)), 'serial', '40' || left(md5(b.id || n), 30)))).*
       FROM iam.device_offline_bindings b, generate_series(1, $2) n WHERE device_id = $1`,
      [machine.id, count],
    );
  const listsOf = async ({ slug }) =>
    (await service.api.fetch(`/api/tenants/${slug}/revocations.pem`)).text();
  const verdictOf = ({ publicKey }, { bundle, authorities }, more) =>
    verifyOfflineBundle({ bundle, publicKey, state: initialState(authorities), ...more });

  test('devices bind, the list is whole, and no other bundle hides a revocation', async () => {
    const inn = await service.createTenant();
    const owner = await service.createUser(inn);
    const first = await offlineMachine(service, inn, owner);
    await revokeMany(first, 2500);
    const second = await offlineMachine(service, inn, inn.admin);
    expect(second.offline.bundle.length).toBeLessThan(10_000);
    expect((await verdictOf(second, second.offline)).status).toBe('valid');

    await inn.admin.api.mutate('disableUser', { id: owner.id });
    const complete = await listsOf(inn);
    expect(new X509Crl(complete, { berOptions: { maxNodes: 1e6 } }).entries).toHaveLength(2501);
    const { offline: newer } = await second.certify(second.person, 'renewOfflineBinding');
    const { revocationLists } = decodeJwt(`.${JSON.parse(newer.bundle).payload}.`);
    const { status, state } = await verdictOf(first, first.offline, {
      revocationLists: [complete, ...revocationLists],
    });
    expect(status).toBe('revoked');

    await inn.admin.api.mutate('enableUser', { id: owner.id });
    const { offlineBundle } = await inn.admin.api.query(
      `{ offlineBundle(deviceId: "${first.id}") { bundle authorities } }`,
    );
    expect((await verdictOf(first, offlineBundle, { state })).status).toBe('valid');
  }, 120_000);

  test('an authority whose key is in Cloud KMS hands over to one that has no such limit', async () => {
    const inn = await service.createTenant();
    const { name } = kms.createCryptoKeyVersion({
      parent: `${KEY_RING}/cryptoKeys/iam-sign-eddsa`,
    });
    const { publicKey, privateKey } = kms.versions.get(name);
    const issuer = {
      id: newId('cau'),
      tenantId: inn.id,
      sign: async (data) => sign(null, data, privateKey),
    };
    const validity = { notBefore: new Date(), notAfter: new Date(Date.now() + 1e11) };
    const pem = await authorityCertificate(issuer, publicKey.export({ format: 'jwk' }), validity);
    await service.sql(
      `INSERT INTO iam.certificate_authorities (id, tenant_id, key_reference, certificate, not_after) VALUES ($1, $2, $3, $4, $5)`,
      [issuer.id, inn.id, name, pem, validity.notAfter],
    );
    const machine = await offlineMachine(service, inn, inn.admin);
    expect(machine.offline.authorities).toEqual([pem]);
    await revokeMany(machine, 1400);

    const { offline } = await machine.certify(machine.person, 'renewOfflineBinding');
    expect(offline.authorities).toHaveLength(2);
    expect((await verdictOf(machine, offline, { state: initialState([pem]) })).status).toBe(
      'valid',
    );
    expect((await listsOf(inn)).match(/BEGIN/g)).toHaveLength(1);
  });
});

test('an outage is not taken for a lost key', async () => {
  kms.fault = 'down';
  const before = await service.sql('SELECT * FROM platform.secrets');
  const { code, stderr } = await iam(['keys', 'recover', '--apply'], { env: service.env });
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining('cannot answer') });
  expect(await service.sql('SELECT * FROM platform.secrets')).toEqual(before);
});

test('an outage uses up no invitation, and a password is not reported as wrong', async () => {
  const email = newEmail();
  await hotel.admin.api.mutate('createUser', { email, role: 'STAFF' });
  const invitation = { token: service.mail.token(email), password: PASSWORD };
  kms.fault = 'down';
  expect(await service.api.codeOf('login', hotel.admin.login)).toBe('UNAVAILABLE');
  expect(await service.api.codeOf('acceptInvitation', invitation)).toBe('UNAVAILABLE');
  kms.fault = undefined;
  expect(await service.api.codeOf('acceptInvitation', invitation)).toBeUndefined();
});

test('a change to an ES256 key in an HSM fails no request on either replica', async () => {
  const people = await atOnce(2, () => service.signIn(hotel.admin));
  const oldToken = people[0].tokens.accessToken;
  const firstSeen = {};
  const deadline = Date.now() + 40_000;
  const load = atOnce(2, async (index) => {
    const [one, other] = index ? [service, replica] : [replica, service];
    for (let underNewKey = 0; underNewKey < 10 && Date.now() < deadline;) {
      const published = await keySet(other);
      await refreshTimes(one.api, people[index], 1);
      const { accessToken } = people[index].tokens;
      expect(await other.api.as(accessToken).isSignedIn()).toBe(true);
      // As a gateway would, with a key set that it fetched before the token was made.
      await jwtVerify(accessToken, createLocalJWKSet(published));
      const { alg } = decodeProtectedHeader(accessToken);
      firstSeen[alg] ??= Date.now();
      if (alg === 'ES256') underNewKey++;
    }
  });
  const [{ keys }] = await Promise.all([
    command(service, ['keys', 'rotate', '--algorithm', 'ES256', '--in', '7'], {
      IAM_KMS_HSM: 'on',
    }),
    load,
  ]);

  expect(keys).toMatchObject([
    { algorithm: 'ES256', state: 'waiting' },
    { algorithm: 'EdDSA', state: 'signing' },
  ]);
  expect(firstSeen.ES256).toBeGreaterThanOrEqual(Date.parse(keys[0].signsFrom));
  expect(Date.parse(keys[1].publishedUntil) - Date.parse(keys[0].signsFrom)).toBeGreaterThan(
    15 * 60_000,
  );
  expect(kms.keys.get(`${KEY_RING}/cryptoKeys/iam-sign-es256-hsm`).protectionLevel).toBe('HSM');
  expect(await replica.api.as(oldToken).isSignedIn()).toBe(true);
});

test('an RSA key is made in an HSM, but not for tokens that release 0.1.0 signs too', async () => {
  const rotate = ['keys', 'rotate', '--algorithm', 'RS256'];
  const [forAccess, forIdTokens] = await Promise.all([
    command(service, rotate),
    command(service, [...rotate, '--purpose', 'id-token'], { IAM_KMS_HSM: 'on' }),
  ]);
  expect(forAccess).toMatchObject({ code: 2, error: { code: 'INVALID_INPUT' } });
  const [fresh, old] = forIdTokens.keys;
  expect(fresh).toMatchObject({ algorithm: 'RS256', state: 'waiting' });
  expect(Date.parse(old.publishedUntil) - Date.now()).toBeGreaterThan(30 * 86_400_000);
  expect(kms.keys.get(`${KEY_RING}/cryptoKeys/iam-sign-rs256-hsm`).protectionLevel).toBe('HSM');
});

test('ID tokens are signed there, and an outage uses up no device code', async () => {
  await service.sql(`UPDATE platform.signing_keys SET signs_from = now() WHERE signs_from > now()
    AND purpose = 'id-token'`);
  const changedAt = Date.now();
  const { api } = await service.signIn(hotel.admin);
  const television = await createApplication(api, { type: 'NATIVE' });
  const { userCode, poll } = await beginOnDevice(service, hotel, television);
  await api.mutate('answerDeviceRequest', { userCode, allow: true });
  await eventually(() => Date.now() - changedAt > KEYS_MAX_AGE_SECONDS * 1000);

  kms.fault = 'down';
  expect(await poll()).toMatchObject({ error: 'temporarily_unavailable' });
  kms.fault = undefined;
  const keys = await (await replica.api.fetch(`/t/${hotel.slug}/oauth/jwks`)).json();
  const { payload } = await jwtVerify((await poll()).id_token, createLocalJWKSet(keys));
  expect(payload.sub).toBe(hotel.admin.id);
});

test('an outage uses up no authorization code, and no refresh token of an application', async () => {
  const client = await createApplication(hotel.admin.api);
  const browser = await new UserAgent(service, hotel).signIn(hotel.admin);
  const afterOutage = async (ask) => {
    kms.fault = 'down';
    expect(await ask()).toMatchObject({ status: 503, body: { error: 'temporarily_unavailable' } });
    kms.fault = undefined;
    const { status, body } = await ask();
    expect(status).toBe(200);
    return body;
  };
  const { code } = (await browser.authorize(client)).query;
  const { refresh_token } = await afterOutage(() => browser.exchange(client, code));
  const grant = { grant_type: 'refresh_token', refresh_token };
  await afterOutage(() => postAs(service, hotel, client, 'token', grant));
});

test('audit roots are signed there too, and the doctor names an outage', async () => {
  const before = kms.signatures;
  expect(await command(service, ['audit', 'anchor'])).toMatchObject({ code: 0, tenants: 4 });
  expect(kms.signatures).toBe(before + 1);
  kms.fault = 'down';
  const { code, findings } = await command(service, ['doctor']);
  expect(code).toBe(1);
  expect(findings.filter(({ status }) => status === 'failed')).toMatchObject([
    {
      check: 'keys',
      problem: expect.stringContaining('UNAVAILABLE'),
      fix: expect.stringContaining('IAM_KMS_KEY_RING'),
    },
  ]);
});
