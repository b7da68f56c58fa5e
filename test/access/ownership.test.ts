// An account belongs to whoever proves the address.
import { readFileSync } from 'node:fs';
import { TOKENS } from '../support/client.ts';
import { unique } from '../support/databases.ts';
import { csv, upload } from '../support/imports.ts';
import { command } from '../support/journal.ts';
import { scimClient } from '../support/scim.ts';
import { newEmail, PASSWORD } from '../support/service.ts';
import { useSharedService } from '../support/shared-service.ts';
import { keyOf, statusOf, useSsoHotel } from './setting.ts';

const service = useSharedService({ rateLimits: false });
const hotel = useSsoHotel(service);
const OTHER_PASSWORD = 'seven swans on a frozen pond';

let clerk, scim;
beforeAll(async () => {
  clerk = await hotel.delegate(['user:create']);
  scim = await scimClient(hotel.api);
  await hotel.api.mutate('updateTenantSettings', { allowRegistration: true });
});

const arrivals: Record<string, (email: string) => Promise<unknown>> = {
  'a directory': (userName) => scim.post('/Users', { userName }),
  'single sign-on': (email) => hotel.arrive(email),
  async 'a magic link'(email) {
    await service.api.mutate('requestMagicLink', { tenant: hotel.slug, email });
    const { tokens } = await service.api.mutate(
      'loginWithMagicLink',
      { token: service.mail.token(email) },
      TOKENS,
    );
    expect(await service.api.as(tokens.accessToken).isSignedIn()).toBe(true);
  },
  async 'a password reset'(email) {
    await service.api.mutate('requestPasswordReset', { tenant: hotel.slug, email });
    await service.api.mutate('resetPassword', {
      token: service.mail.token(email),
      password: OTHER_PASSWORD,
    });
    await service.signIn({ tenant: hotel.slug, email, password: OTHER_PASSWORD });
  },
};

/** Signs in with the password, and sets up more ways in. Returns what tells which of them work. */
async function occupy(email: string, password = PASSWORD) {
  const { api, login } = await service.signIn({ tenant: hotel.slug, email, password });
  const [key, wanted] = [await keyOf(service, api, 'colleague:read'), newEmail()];
  await api.mutate('changeEmail', { email: wanted, password });
  return async () => ({
    password: !(await service.api.codeOf('login', login)),
    session: await api.isSignedIn(),
    key: await key.isSignedIn(),
    link: !(await service.api.codeOf('verifyEmail', { token: service.mail.token(wanted) })),
  });
}
const NONE = { password: false, session: false, key: false, link: false };
const ALL = { password: true, session: true, key: true, link: true };

async function madeBy(api) {
  const email = hotel.newEmail();
  await api.mutate('createUser', { email, password: PASSWORD });
  return email;
}

describe.each(Object.entries(arrivals))('when the owner comes by %s', (way, arrive) => {
  // Any reset ends the password, the sessions and the links.
  const kept = way === 'a password reset' ? { ...NONE, key: true } : ALL;

  test('a password that a clerk chose ends, with all other ways in', async () => {
    const email = await madeBy(clerk.api);
    const whatWorks = await occupy(email);
    await arrive(email);
    expect(await whatWorks()).toEqual(NONE);
  });

  test('one that an administrator’s key chose stays', async () => {
    const email = await madeBy(
      await keyOf(service, hotel.api, 'user:create', 'colleague:read', 'api_key:create'),
    );
    const whatWorks = await occupy(email);
    await arrive(email);
    expect(await whatWorks()).toEqual(kept);
  });

  test('one whose chooser is unknown fares as in release 0.1.0', async () => {
    const email = await madeBy(clerk.api);
    await service.sql(
      'UPDATE iam.credentials SET chosen_by = NULL WHERE user_id = (SELECT id FROM iam.users WHERE primary_email = $1)',
      [email],
    );
    const whatWorks = await occupy(email);
    await arrive(email);
    expect(await whatWorks()).toEqual(way === 'single sign-on' ? NONE : kept);
  });
});

test('changing the password does not make it the owner’s, nor does becoming an administrator', async () => {
  const email = await madeBy(clerk.api);
  const { id, api } = await service.signIn({ tenant: hotel.slug, email, password: PASSWORD });
  await api.mutate('changePassword', { currentPassword: PASSWORD, newPassword: OTHER_PASSWORD });
  await hotel.api.mutate('vouchForAccounts', { userId: id });
  await hotel.make.assign(id, await hotel.make.builtIn('tenant_admin'));
  const whatWorks = await occupy(email, OTHER_PASSWORD);
  await hotel.arrive(email);
  expect(await whatWorks()).toEqual(NONE);
});

test('an imported password is as trusted as whoever imported it', async () => {
  const { password, hashes } = JSON.parse(
    readFileSync(new URL('../lifecycle/import/fixtures/hashes.json', import.meta.url), 'utf8'),
  );
  const seen = [];
  for (const { api } of [clerk, hotel]) {
    const email = hotel.newEmail();
    const row = { external_id: email, email, role: 'any', password_hash: hashes.Argon2id };
    await upload(api, csv([row]), { roles: { any: 'staff' } });
    const whatWorks = await occupy(email, password);
    await scim.post('/Users', { userName: email });
    seen.push(await whatWorks());
  }
  expect(seen).toEqual([NONE, ALL]);
});

describe('an unconfirmed sign-up', () => {
  const signUp = (email: string, password = PASSWORD, tenant = hotel.slug) =>
    service.api.codeOf('register', { tenant, email, password });
  const confirm = (email: string) =>
    service.api.codeOf('verifyEmail', { token: service.mail.token(email) });
  const signIn = (email: string, password: string) =>
    service.api.codeOf('login', { tenant: hotel.slug, email, password });
  const idAt = async (email: string) =>
    (await service.sql('SELECT id FROM iam.users WHERE primary_email = $1', [email]))[0]?.id;

  const claims: Record<string, (email: string) => Promise<unknown>> = {
    'an invitation': (email) => clerk.api.mutate('inviteUser', { email }),
    createUser: (email) => clerk.api.mutate('createUser', { email, password: OTHER_PASSWORD }),
    'an import': (email) => upload(clerk.api, csv([{ external_id: email, email }])),
    'a directory': arrivals['a directory'],
    'single sign-on': arrivals['single sign-on'],
    async 'a directory’s change of address'(value) {
      const { id } = await scim.post('/Users', { userName: newEmail() });
      await scim.patch(`/Users/${id}`, { op: 'replace', path: 'userName', value });
    },
    async 'a user’s change of address'(email) {
      await (
        await service.createUser(hotel)
      ).api.mutate('changeEmail', { email, password: PASSWORD });
      expect(await confirm(email)).toBeUndefined();
    },
  };
  test.each(Object.entries(claims))('yields to %s', async (_, claim) => {
    const email = hotel.newEmail();
    await signUp(email, 'chosen by a total stranger');
    const [token, placeholder] = [service.mail.token(email), await idAt(email)];
    expect(await statusOf(hotel.api, placeholder)).toBe('PENDING_VERIFICATION');
    await claim(email);
    expect(await statusOf(hotel.api, placeholder)).toBeUndefined();
    expect(await statusOf(hotel.api, await idAt(email))).toMatch(/ACTIVE|INVITED/);
    expect(await service.api.codeOf('verifyEmail', { token })).toBe('INVALID_TOKEN');
  });

  test('counts toward the quota only when it is confirmed, so a full tenant reveals no address', async () => {
    await (await service.operator()).api.mutate('saveTier', { name: 'PAIR', users: 2 });
    const { slug, admin } = await service.createTenant({
      tier: 'PAIR',
      settings: { allowRegistration: true },
    });
    const [first, second, third] = [newEmail(), newEmail(), newEmail()];
    for (const email of [first, second])
      expect(await signUp(email, PASSWORD, slug)).toBeUndefined();
    expect([await confirm(first), await confirm(second)]).toEqual([undefined, 'QUOTA_EXCEEDED']);
    for (const email of [admin.email, third])
      expect(await signUp(email, PASSWORD, slug)).toBeUndefined();
    expect(await admin.api.codeOf('disableUser', { id: await idAt(third) })).toBeUndefined();
  });

  test('expires after a week, unless a link still works', async () => {
    const [old, repeated, young] = [newEmail(), newEmail(), newEmail()];
    for (const email of [old, repeated, young]) await signUp(email);
    await service.sql(
      `UPDATE iam.users SET created_at = now() - interval '8 days' WHERE primary_email = ANY ($1)`,
      [[old, repeated]],
    );
    await service.sql(
      'UPDATE iam.email_verifications SET expires_at = now() WHERE email = ANY ($1)',
      [[old, young]],
    );
    await command(service, ['retention']);
    expect([await idAt(old), await idAt(repeated), await idAt(young)].map(Boolean)).toEqual([
      false,
      true,
      true,
    ]);
  });

  test('never switches on the password of a stranger who repeats it', async () => {
    const [email, strangers] = [newEmail(), `a total ${unique('stranger ')} chose it`];
    await signUp(email);
    await signUp(email, strangers);
    expect(await confirm(email)).toBeUndefined();
    expect(await signIn(email, strangers)).toBe('INVALID_CREDENTIALS');
    await service.api.mutate('resetPassword', {
      token: service.mail.token(email),
      password: PASSWORD,
    });
    expect(await signIn(email, PASSWORD)).toBeUndefined();
  });

  test('keeps its password when the owner repeats it', async () => {
    const email = newEmail();
    await signUp(email);
    await signUp(email);
    await confirm(email);
    expect(await signIn(email, PASSWORD)).toBeUndefined();
  });
});
