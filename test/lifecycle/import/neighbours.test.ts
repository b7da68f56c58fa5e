import { randomUUID } from 'node:crypto';
import { SIGN_IN } from '../../support/client.ts';
import { unique } from '../../support/databases.ts';
import { csv, upload } from '../../support/imports.ts';
import { startOidcStandIn } from '../../support/oidc-stand-in.ts';
import { iam } from '../../support/processes.ts';
import { scimClient } from '../../support/scim.ts';
import { Service } from '../../support/service.ts';
import { ssoHotel } from '../../support/sso.ts';
import { BCRYPT, PASSWORD, TOTP_SECRET } from './fixtures/exports.ts';

const service = new Service();
let hotel, provider, connection;
beforeAll(async () => {
  await service.start();
  provider = await startOidcStandIn();
  hotel = await ssoHotel(service);
  connection = await hotel.connect(provider.settings());
});
afterAll(async () => {
  provider.stop();
  await service.stop();
});

test.each([
  ['their subject', true],
  ['their address', false],
])('single sign-on finds imported users by %s, and keeps the barred out', async (_, isLinked) => {
  const [free, barred] = ['no', 'yes'].map((banned) => ({
    ...{ sub: unique('sub-'), email: hotel.newEmail(), banned },
  }));
  const sso = isLinked ? { connection: connection.id, claims: { sub: 'sub' } } : undefined;
  const { batchId } = await upload(hotel.api, csv([free, barred]), { sso });
  const signIn = ({ sub, email }) => provider.signIn(service, connection, { sub, email });

  await (await signIn(free)).person();
  await expect((await signIn(barred)).person()).rejects.toThrow(/disabled/i);
  const { importBatch } = await hotel.api.query(
    `{ importBatch(id: "${batchId}") { adoption { signedIn deactivated } } }`,
  );
  expect(importBatch.adoption).toEqual({ signedIn: 1, deactivated: 1 });
});

test.each([undefined, true])(
  'a directory that sends active: %s lets no barred user back in',
  async (active) => {
    const email = hotel.newEmail();
    await upload(hotel.api, csv([{ email, banned: 'yes' }]));
    const scim = await scimClient(hotel.api);
    const { id } = await scim.post('/Users', { userName: email, active });
    await scim.patch(`/Users/${id}`, { op: 'replace', path: 'active', value: true });
    expect((await hotel.api.query(`{ user(id: "${id}") { email status } }`)).user).toEqual({
      email,
      status: 'DISABLED',
    });
  },
);

test('a row makes no second account for someone whom the directory has, or has deleted', async () => {
  const scim = await scimClient(hotel.api);
  const row = (given = {}) => ({
    id: unique('r'),
    email: hotel.newEmail(),
    sub: unique('s'),
    ...given,
  });
  const provision = (user) =>
    scim.post('/Users', {
      userName: hotel.newEmail(),
      emails: [{ value: hotel.newEmail() }],
      ...user,
    });
  const [byName, byId, bySubject] = [row(), row({ id: randomUUID() }), row()];
  const [deleted, sameCounter] = [row({ id: randomUUID() }), row({ id: '1042' })];
  await provision({ userName: byName.email.toUpperCase() });
  await provision({ externalId: byId.id });
  await provision({ externalId: bySubject.sub });
  await provision({ externalId: sameCounter.id });
  const { email } = await service.createUser(hotel, 'STAFF');
  const leaver = await provision({ externalId: deleted.id, emails: [{ value: email }] });
  await scim.delete(`/Users/${leaver.id}`);

  const sso = { connection: connection.id, claims: { sub: 'sub' } };
  expect(await upload(hotel.api, csv([byName, byId, bySubject, deleted]), { sso })).toMatchObject({
    created: 0,
    rejected: 4,
  });
  expect(await upload(hotel.api, csv([sameCounter]), { sso })).toMatchObject({ created: 1 });
});

test('a directory finds the user who was imported under its id, whatever their address is now', async () => {
  const rows = [randomUUID(), '2042'].map((id) => ({ id, email: hotel.newEmail() }));
  await upload(hotel.api, csv(rows));
  const scim = await scimClient(hotel.api);
  const left = [];
  for (const { id, email } of rows) {
    await scim.post('/Users', { userName: hotel.newEmail(), externalId: id });
    left.push(
      (await hotel.api.query(`{ users(search: "${email}") { nodes { id } } }`)).users.nodes.length,
    );
  }
  expect(left).toEqual([0, 1]);
});

test('a moved tenant keeps its imported users, and the same file goes on there', async () => {
  const { slug, admin } = await service.createTenant();
  const people = ['no', 'yes', 'no'].map((banned) => ({
    ...{ email: `${unique('m')}@inn.example`, banned, groups: 'Kitchen' },
    ...{ password_hash: BCRYPT, totp_secret: TOTP_SECRET },
  }));
  await upload(admin.api, csv(people.slice(0, 2)));
  const moved = await iam(['tenant', 'move', slug, '--mode', 'SCHEMA'], { env: service.env });
  expect(moved).toMatchObject({ code: 0 });

  expect(await upload(admin.api, csv(people))).toMatchObject({ created: 1, skipped: 2 });
  const outcomes: string[] = [];
  for (const { email } of people) {
    const input = { tenant: slug, email, password: PASSWORD };
    const { code, challenge } = await service.api.attempt('login', input, SIGN_IN);
    outcomes.push(code ?? challenge.kind);
  }
  expect(outcomes).toEqual(['MFA', 'ACCOUNT_DISABLED', 'MFA']);
});
