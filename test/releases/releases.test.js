import { hash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { createLocalJWKSet, jwtVerify } from 'jose';
import { SIGN_IN, TOKENS } from '../support/client.ts';
import { createDatabase, scratchFolder, settingsFor, sql } from '../support/databases.ts';
import { Machine } from '../support/devices.ts';
import { challengeFor, codeFor } from '../support/factors.ts';
import { command } from '../support/journal.ts';
import { Passkey } from '../support/passkey.ts';
import { projectFile } from '../support/processes.ts';
import { claimsOf, PASSWORD, Service } from '../support/service.ts';
import { storeOf } from '../support/stores.ts';
import { testApplications } from './applications.ts';
import { breaks } from './breaks.js';
import { readSurface } from './surface.js';

const versions = readdirSync(projectFile('test/releases')).filter((name) => /^\d/.test(name));

/** Brings what expires forward in every store, so that the recording stays as fresh as on its day. */
const KEEP_FRESH = `DO $$ DECLARE store text; BEGIN
  FOR store IN SELECT schemaname FROM pg_tables WHERE tablename = 'sessions' LOOP
    EXECUTE format('
      UPDATE %1$I.sessions SET issued_at = now(), rotated_at = now(), expires_at = now() + ''1 day'';
      UPDATE %1$I.invitations SET expires_at = now() + ''1 day'';
      UPDATE %1$I.password_reset_requests SET expires_at = now() + ''1 hour'';
      UPDATE %1$I.mfa_factors SET counter = 0', store);
  END LOOP;
  FOR store IN SELECT schemaname FROM pg_tables WHERE tablename = 'iam_device_codes' LOOP
    EXECUTE format('
      UPDATE %1$I.iam_device_codes SET created_at = now(), expires_at = now() + ''1 hour'';
      UPDATE %1$I.iam_webhook_deliveries SET attempted_at = now()', store);
  END LOOP; END $$`;

/** The recording of 0.1.0 has no name that is folded otherwise today, so one user of each tenant is given some. */
const NAMES = { given_name: 'Łucja', surname: 'Weiß 林小雨' };
const GIVE_NAMES = `DO $$ DECLARE store text; BEGIN
  FOR store IN SELECT schemaname FROM pg_tables WHERE tablename = 'users' LOOP
    EXECUTE format('UPDATE %I.users SET given_name = %L, surname = %L WHERE display_name = ''Zoë''',
      store, '${NAMES.given_name}', '${NAMES.surname}');
  END LOOP; END $$`;

/** Gives the same names in an export, and mends its checksum. */
async function withNames(service, exported, id) {
  const lines = String(exported).trimEnd().split('\n');
  const at = lines.findIndex((line) => JSON.parse(line).row?.id === id);
  const [entry, end] = [JSON.parse(lines[at]), JSON.parse(lines.at(-1))];
  const checksumOf = async (row) => {
    const values = Object.keys(row)
      .toSorted()
      .map((name) => row[name]);
    const [{ text }] = await service.sql('SELECT $1::text[]::text AS text', [values]);
    return hash('sha256', text, 'buffer').readBigInt64BE();
  };
  const row = { ...entry.row, ...NAMES };
  const change = (await checksumOf(row)) - (await checksumOf(entry.row));
  end.tables.users.checksum = String(BigInt(end.tables.users.checksum) + change);
  return lines
    .with(at, JSON.stringify({ ...entry, row }))
    .with(-1, JSON.stringify(end))
    .join('\n');
}

async function expectFoundByNames(api, id) {
  for (const search of ['lucja', 'weiss', '小雨']) {
    const { users } = await api.query(`{ users(search: "${search}") { nodes { id } } }`);
    expect([search, users.nodes]).toEqual([search, [{ id }]]);
  }
}

describe.each(versions)('release %s', (version) => {
  const read = (name) => readFileSync(projectFile(`test/releases/${version}/${name}`));
  const { recordedAt, tenants } = JSON.parse(read('holdings.json'));
  const service = new Service();

  beforeAll(async () => {
    const database = await createDatabase();
    await sql(database.superuserUrl, String(gunzipSync(read('database.sql.gz'))));
    await sql(database.superuserUrl, KEEP_FRESH);
    await sql(database.superuserUrl, GIVE_NAMES);
    const migrated = await command({ env: settingsFor(database) }, ['migrate', 'up']);
    expect(migrated).toMatchObject({ code: 0, stores: 2 });
    await service.start({ IAM_KEY_ROTATION_DAYS: '0' }, database);
  }, 120_000);
  afterAll(() => service.stop());

  test('nothing that a program could rely on has changed', async () => {
    const today = await readSurface(service, await service.signIn(tenants[0].admin));
    expect(breaks(JSON.parse(read('surface.json')), today)).toEqual([]);
  });

  test('it gets RSA keys by itself, under purposes that the release does not read', async () => {
    const published = await service.api.fetch(`/t/${tenants[0].admin.tenant}/oauth/jwks`);
    expect((await published.json()).keys).toMatchObject([{ alg: 'RS256' }, { alg: 'RS256' }]);
    expect(
      await service.sql(
        `SELECT purpose FROM platform.signing_keys WHERE algorithm = 'RS256' ORDER BY 1`,
      ),
    ).toEqual([{ purpose: 'application' }, { purpose: 'id-token' }]);
  });

  test('newer settings outlast a save by a replica that does not know them', async () => {
    const { api, tokens } = await service.signIn(tenants[1].admin);
    const save = async (settings) =>
      (
        await api.mutate(
          'updateTenantSettings',
          settings,
          'settings { language staySignedIn maxSessionsPerUser passwordMinLength }',
        )
      ).settings;
    await save({ language: 'de', staySignedIn: false, maxSessionsPerUser: 9 });
    // As release 0.1.0 does when it sets one setting and resets another.
    const store = await storeOf(service, { id: claimsOf(tokens.accessToken).tid });
    await store.sql(`UPDATE tenant_settings SET overrides = '{"passwordMinLength": 16}'`);
    const kept = { staySignedIn: false, maxSessionsPerUser: 0, passwordMinLength: 16 };
    expect(await save({})).toEqual({ ...kept, language: 'de' });
    await save({ language: null, staySignedIn: null });
    expect(await save({})).toEqual({ ...kept, language: 'en', staySignedIn: true });
  });

  describe.each(tenants)(
    'its $storageMode tenant',
    ({
      plain,
      withApp,
      passkey,
      device,
      applications,
      userCount = 5,
      isExported = true,
      ...held
    }) => {
      if (applications) testApplications(service, held.admin, applications);

      test('passwords, roles, keys and invitations work', async () => {
        const { api } = await service.signIn(plain);
        for (const client of [api, service.api.as(held.apiKey)]) {
          const { users } = await client.query('{ users { nodes { id displayName } } }');
          expect(users.nodes).toHaveLength(userCount);
          const found = await client.query('{ users(search: "zoe") { nodes { id } } }');
          expect(found.users.nodes).toEqual([{ id: plain.id }]);
          expect(users.nodes).toContainEqual({ id: plain.id, displayName: 'Zoë' });
        }
        await expectFoundByNames(api, plain.id);
        await service.api.mutate('acceptInvitation', {
          token: held.invitation,
          password: PASSWORD,
        });
      });

      test('authenticator apps, recovery codes and passkeys work', async () => {
        const { api } = service;
        for (const code of [await codeFor(withApp.secret), withApp.recoveryCodes[0]]) {
          const { token: challenge } = await challengeFor(service, withApp);
          expect(
            (await api.mutate('completeMfa', { challenge, code }, TOKENS)).tokens,
          ).toBeTruthy();
        }
        const { tenant } = plain;
        const { options } = await api.mutate('beginPasskeyLogin', { tenant }, 'options');
        const credential = new Passkey(passkey).get(options);
        expect(
          (await api.mutate('loginWithPasskey', { tenant, credential }, SIGN_IN)).tokens,
        ).toBeTruthy();
      });

      test('tokens work, on a device too, and an old one is still known as stolen', async () => {
        const keys = createLocalJWKSet(
          await (await service.api.fetch('/.well-known/jwks.json')).json(),
        );
        const { payload } = await jwtVerify(plain.accessToken, keys, {
          currentDate: new Date(recordedAt),
        });
        expect(payload.sub).toBe(plain.id);
        const machine = Object.assign(new Machine(), device);
        expect((await machine.refresh(service.api, device.refreshToken)).tokens).toBeTruthy();

        const refresh = (refreshToken) =>
          service.api.attempt('refreshSession', { refreshToken }, TOKENS);
        const renewed = service.api.as((await refresh(plain.refreshToken)).tokens.accessToken);
        expect(await renewed.isSignedIn()).toBe(true);
        expect((await refresh(plain.spent)).code).toBe('INVALID_TOKEN');
        expect(await renewed.isSignedIn()).toBe(false);
      });

      if (!isExported) return;
      // The release's own command made these files from the recorded database.
      test('its export takes it back, and the stolen session stays revoked', async () => {
        const packed = projectFile(`test/releases/exports/${version}-${held.storageMode}.jsonl.gz`);
        const file = `${scratchFolder()}/export.jsonl`;
        writeFileSync(file, await withNames(service, gunzipSync(readFileSync(packed)), plain.id));
        const { api } = await service.signIn(plain);
        await api.mutate('updateProfile', { displayName: 'Changed' });
        expect(await command(service, ['tenant', 'import', file, '--replace'])).toMatchObject({
          code: 0,
        });

        const { me } = await service.api.as(held.apiKey).query('{ me { id } }');
        expect(me).toBeTruthy();
        const again = await service.signIn(plain);
        expect(await again.api.query('{ me { displayName } }')).toEqual({
          me: { displayName: 'Zoë' },
        });
        await expectFoundByNames(again.api, plain.id);
        const { refreshToken } = plain;
        expect(await service.api.codeOf('refreshSession', { refreshToken })).toBe('INVALID_TOKEN');
        const { token: challenge } = await challengeFor(service, withApp);
        const answer = (code) => service.api.codeOf('completeMfa', { challenge, code });
        expect(await answer(withApp.recoveryCodes[0])).toBe('INVALID_CODE');
        expect(await answer(withApp.recoveryCodes[1])).toBeUndefined();
      });
    },
  );

  test('the audit chain goes on from where it was, and the boundary holds', async () => {
    expect(await command(service, ['audit', 'verify'])).toMatchObject({ code: 0, intact: true });
    expect(await command(service, ['boundary', 'check'])).toMatchObject({ code: 0 });
  });
});
