// A person has one account, and a leaver is out.
import { randomUUID } from 'node:crypto';
import { statusOf } from '../../access/setting.ts';
import { SIGN_IN, type Json } from '../../support/client.ts';
import { unique } from '../../support/databases.ts';
import { csv, upload } from '../../support/imports.ts';
import { tablesMentioning } from '../../support/journal.ts';
import { startOidcStandIn } from '../../support/oidc-stand-in.ts';
import { newSamlProvider } from '../../support/saml-provider.ts';
import { scimClient, USER } from '../../support/scim.ts';
import { useSharedService } from '../../support/shared-service.ts';
import { ssoHotel } from '../../support/sso.ts';

const service = useSharedService({ rateLimits: false });
let hotel: Json, scim: Json, saml: Json, oidc: Json, bySaml: Json, byOidc: Json;
beforeAll(async () => {
  [hotel, saml, oidc] = await Promise.all([
    ssoHotel(service),
    newSamlProvider(service),
    startOidcStandIn(),
  ]);
  scim = await scimClient(hotel.api);
  bySaml = await hotel.connect(saml.settings());
  byOidc = await hotel.connect(oidc.settings());
});
afterAll(() => oidc.stop());

const emails = (value: string) => [{ value, type: 'work', primary: true }];
const provision = async (user: Json) => (await scim.post('/Users', user)).id;
const set = (id: string, value: Json) => scim.patch(`/Users/${id}`, { op: 'replace', value });
const status = (id: string) => statusOf(hotel.api, id);
const outcome = async (end: Json) => end.error ?? (await end.person()).id;
const asNameId = async (nameId: string, to = bySaml) => outcome(await saml.signIn(to, { nameId }));
const asClaims = async (claims: Json) => outcome(await oidc.signIn(service, byOidc, claims));
const read = async (id: string, api = hotel.api) =>
  (await api.query(`{ user(id: "${id}") { email source type } }`)).user;

const duplicatesOf = async (id: string) =>
  (
    await hotel.api.query('{ likelyDuplicates { duplicate { id } provisioned { id } } }')
  ).likelyDuplicates
    .filter(({ provisioned }) => provisioned.id === id)
    .map(({ duplicate }) => duplicate.id);

describe('a deactivation', () => {
  const off = { op: 'Replace', path: 'active', value: 'False' };
  test.each<[string, number, () => Promise<Json[]> | Json[]]>([
    [
      'an address that is taken',
      204,
      () => [{ op: 'add', path: 'emails', value: emails(hotel.admin.email) }, off],
    ],
    ['an unknown path', 400, () => [{ op: 'add', path: 'shoeSize', value: '9' }, off]],
    [
      'a bad value beside it',
      400,
      () => [{ op: 'add', value: { title: {}, 'x[': 1, [USER]: { active: false } } }],
    ],
    [
      'a userName that is taken',
      409,
      async () => [
        off,
        {
          op: 'add',
          path: 'userName',
          value: (await scim.post('/Users', { userName: unique('u') })).userName,
        },
      ],
    ],
  ])('takes effect with %s', async (_, answer, operations) => {
    const userName = hotel.newEmail();
    const id = await provision({ userName });
    const { api } = await (await saml.signIn(bySaml, { nameId: userName })).person();
    expect((await scim.tryPatch(`/Users/${id}`, ...(await operations()))).status).toBe(answer);
    expect([await status(id), await api.isSignedIn()]).toEqual(['DISABLED', false]);
  });

  test('takes effect in a refused PUT or POST, and a refusal alone deactivates nobody', async () => {
    const [first, second] = [unique('u'), unique('u')];
    const ids = [await provision({ userName: first }), await provision({ userName: second })];
    await scim.tryPatch(`/Users/${ids[0]}`, off, { ...off, value: true }, { op: 'move' });
    expect(await status(ids[0])).toBe('ACTIVE');
    const { body } = await scim.send('PUT', `/Users/${ids[0]}`, { active: false });
    expect(body.detail).toContain('deactivated all the same');
    await scim.send('POST', '/Users', { userName: second, active: false });
    expect(await Promise.all(ids.map(status))).toEqual(['DISABLED', 'DISABLED']);
  });

  test.each([0, '0', ' No '])('takes effect when it is spelled %j', async (active) => {
    const id = await provision({ userName: unique('u') });
    await set(id, { active });
    expect(await status(id)).toBe('DISABLED');
    await set(id, { active: 1 });
    expect(await status(id)).toBe('ACTIVE');
    await scim.tryPatch(`/Users/${id}`, { ...off, value: active }, { op: 'move' });
    expect(await status(id)).toBe('DISABLED');
  });

  test('is lifted by the directory only if it is its own', async () => {
    const local = await service.createUser(hotel, 'STAFF');
    await hotel.api.mutate('disableUser', { id: local.id });
    expect(await scim.post('/Users', { userName: local.email })).toMatchObject({
      id: local.id,
      active: false,
    });

    const id = await provision({ userName: unique('u') });
    const offAndOn = async (between?: () => Promise<unknown>) => {
      await set(id, { active: false });
      await between?.();
      await set(id, { active: true });
      return status(id);
    };
    const forget = () => service.sql('UPDATE iam.users SET disabled_by = NULL WHERE id = $1', [id]);
    expect(await offAndOn()).toBe('ACTIVE');
    expect(await offAndOn(forget)).toBe('ACTIVE');
    await hotel.api.mutate('lockUser', { id });
    expect(await offAndOn()).toBe('LOCKED');
    expect(await offAndOn(() => hotel.api.mutate('disableUser', { id }))).toBe('DISABLED');
    await hotel.api.mutate('enableUser', { id });
    await hotel.api.mutate('disableUser', { id });
    expect(await offAndOn()).toBe('DISABLED');
    expect(await offAndOn(forget)).toBe('DISABLED');

    await hotel.api.mutate('enableUser', { id });
    await set(id, { active: false });
    const enableAsFirstRelease = `UPDATE iam.users SET status = 'active' WHERE id = $1 RETURNING disabled_by`;
    expect(await service.sql(enableAsFirstRelease, [id])).toEqual([{ disabled_by: null }]);
  });
});

describe('sign-in and the directory', () => {
  test('meet by userName in either order, whatever its case', async () => {
    const [early, late] = [hotel.newEmail(), hotel.newEmail()];
    const id = await provision({ userName: early, emails: emails(hotel.newEmail()) });
    expect([await asNameId(early), await asNameId(early.toUpperCase())]).toEqual([id, id]);
    await set(id, { active: false });
    expect(await asNameId(early)).toBe('account_disabled');

    const made = await asNameId(late);
    expect(await provision({ userName: late, emails: emails(hotel.newEmail()) })).toBe(made);
    expect(await asNameId(late)).toBe(made);
  });

  test('meet by externalId in either order, before any address', async () => {
    const [sub, oid, later] = [randomUUID(), unique('oid'), randomUUID()];
    const id = await provision({ userName: hotel.newEmail(), externalId: sub });
    expect(await asClaims({ sub, email: hotel.newEmail() })).toBe(id);
    const entra = await provision({ userName: hotel.newEmail(), externalId: oid });
    expect(await asClaims({ oid })).toBe(entra);
    const made = await asClaims({ sub: later, email: hotel.newEmail() });
    expect(await provision({ userName: hotel.newEmail(), externalId: later })).toBe(made);
  });

  test('sign in someone with no mailbox, by both protocols', async () => {
    const [userName, sub] = [unique('e'), unique('sub')];
    const id = await provision({ userName, externalId: sub });
    expect([await asNameId(userName), await asClaims({ sub })]).toEqual([id, id]);
  });

  test('do not meet beyond the trust of the connection', async () => {
    const [sub, foreign, bare] = [unique('sub'), `${unique('p')}@elsewhere.example`, unique('e')];
    await provision({ userName: hotel.newEmail(), externalId: sub });
    await provision({ userName: foreign });
    await provision({ userName: bare });
    expect(await asClaims({ sub, email: 'stranger@elsewhere.example' })).toBe('link_required');
    expect(await asNameId(foreign)).toBe('link_required');
    expect(await asClaims({ preferred_username: bare })).toBe('link_required');
    const domain = `${unique('partner-')}.example`;
    await hotel.api.mutate('addSsoDomain', { domain });
    const partner = await hotel.connect({ ...saml.settings(), domains: [domain] });
    expect([await asNameId(sub, partner), await asNameId(bare, partner)]).toEqual([
      'link_required',
      'link_required',
    ]);
  });

  test.each(['now', 'in 0.1.0'])(
    'give a newcomer their own account after a rename %s',
    async (when) => {
      const [old, renamed] = [hotel.newEmail(), hotel.newEmail()];
      const jo = await provision({ userName: old });
      await asNameId(old);
      await set(jo, { userName: renamed });
      if (when !== 'now') {
        await asNameId(renamed);
        await service.sql(
          'UPDATE iam.external_identities SET external_subject = $1 WHERE user_id = $2',
          [old, jo],
        );
      }
      const newcomer = await provision({ userName: old });
      expect([await asNameId(old), await asNameId(renamed)]).toEqual([newcomer, jo]);
    },
  );

  test('give a newcomer their own account after 0.1.0 gave them a colleague’s plain name', async () => {
    const [sub, own, email] = [unique('j'), hotel.newEmail(), hotel.newEmail()];
    const jo = await provision({ userName: unique('j'), emails: emails(own) });
    expect(await asClaims({ sub, email: own })).toBe(jo);
    const newcomer = await provision({ userName: sub, emails: emails(email) });
    expect([await asClaims({ sub, email: own }), await asClaims({ sub, email })]).toEqual([
      jo,
      newcomer,
    ]);
  });

  test('pass a leaver’s address to a newcomer, and find a rehire by their id', async () => {
    const address = hotel.newEmail();
    const leaver = await provision({ userName: unique('e'), emails: emails(address) });
    await asNameId(address);
    await set(leaver, { active: false });
    const newcomer = await provision({ userName: unique('e'), emails: emails(address) });
    expect(await asNameId(address)).toBe(newcomer);

    const [userName, externalId] = [hotel.newEmail(), unique('x')];
    const first = await asNameId(userName);
    await scim.delete(`/Users/${await provision({ userName, externalId })}`);
    const second = await provision({ userName, externalId: unique('x') });
    expect([second === first, await status(first), await asNameId(userName)]).toEqual([
      false,
      'DISABLED',
      second,
    ]);
    expect(await provision({ userName: hotel.newEmail(), externalId })).toBe(first);
    expect(await status(first)).toBe('ACTIVE');
  });
});

describe('one account each', () => {
  test('an address that an administrator changed no longer opens the account', async () => {
    const [old, email, last] = [hotel.newEmail(), hotel.newEmail(), hotel.newEmail()];
    const { id } = (await hotel.api.mutate('createUser', { email: old }, 'user { id }')).user;
    expect(await asNameId(old)).toBe(id);
    await hotel.api.mutate('updateUser', { id, email });
    expect((await read(await asNameId(old))).email).toBe(old);
    expect(await asNameId(email)).toBe(id);
    await hotel.api.mutate('disableUser', { id });
    await hotel.api.mutate('updateUser', { id, email: last });
    expect(await asNameId(email)).toBe('account_disabled');
  });

  test('a short id does not win over the address, in either order', async () => {
    const [own, other, early] = [hotel.newEmail(), hotel.newEmail(), hotel.newEmail()];
    const holder = await provision({ userName: own, externalId: '1042' });
    const id = await provision({ userName: other });
    expect(await asClaims({ sub: '1042', email: hotel.newEmail() })).toBe('link_required');
    expect(await asClaims({ sub: '1042', email: other })).toBe(id);
    expect(await asNameId('1042')).toBe(holder);
    const cook = await provision({ userName: '1044' });
    expect(await asClaims({ sub: '1044', email: `1044@${hotel.domain}` })).toBe(cook);
    const made = await asClaims({ sub: '1043', email: early });
    expect(await provision({ userName: hotel.newEmail(), externalId: '1043' })).not.toBe(made);
  });

  test('an externalId is provisioned once', async () => {
    const externalId = unique('x');
    const id = await provision({ userName: hotel.newEmail(), externalId });
    const again = (active: boolean) =>
      scim.send('POST', '/Users', { userName: hotel.newEmail(), externalId, active });
    expect([(await again(true)).status, await status(id)]).toEqual([409, 'ACTIVE']);
    expect([(await again(false)).status, await status(id)]).toEqual([409, 'DISABLED']);
  });

  test('a secondary address finds its user while it is theirs alone', async () => {
    const [userName, alias, shared] = [hotel.newEmail(), hotel.newEmail(), hotel.newEmail()];
    const listing = (own: string, ...more: string[]) => ({
      userName: own,
      emails: [...emails(own), ...more.map((value) => ({ value: value.toUpperCase() }))],
    });
    const id = await provision(listing(userName, alias, shared));
    await provision(listing(hotel.newEmail(), shared));
    expect([await asNameId(shared), await asNameId(alias)]).toEqual(['link_required', id]);
    await set(id, listing(userName));
    expect((await read(await asNameId(alias))).email).toBe(alias);
  });

  test('a sign-in by a secondary address meets the record that comes later', async () => {
    const [userName, alias] = [hotel.newEmail(), hotel.newEmail()];
    const made = await asNameId(alias);
    expect(await provision({ userName, emails: [...emails(userName), { value: alias }] })).toBe(
      made,
    );
    expect([await asNameId(alias), await asNameId(userName)]).toEqual([made, made]);

    const late = hotel.newEmail();
    const duplicate = await asNameId(late);
    await set(made, { emails: [...emails(userName), { value: late }] });
    expect(await duplicatesOf(made)).toEqual([duplicate]);
    await set(made, { active: false });
    expect(await status(duplicate)).toBe('DISABLED');
  });

  test('so does an account that was imported under one, and an old file brings no erased leaver back', async () => {
    const imported = async (email: string) => {
      await upload(hotel.api, csv([{ external_id: unique('hr-'), email }]), { source: 'hr' });
      return (await hotel.api.query(`{ users(search: "${email}") { nodes { id } } }`)).users
        .nodes[0]?.id;
    };
    const [userName, alias, late] = [hotel.newEmail(), hotel.newEmail(), hotel.newEmail()];
    const [first, second] = [await imported(alias), await imported(late)];
    expect(await provision({ userName, emails: [...emails(userName), { value: alias }] })).toBe(
      first,
    );
    await set(first, { emails: [...emails(userName), { value: late }] });
    await set(first, { active: false });
    expect(await status(second)).toBe('DISABLED');

    await hotel.api.mutate('eraseUser', { id: first });
    expect(await imported(userName)).toBeUndefined();
  });

  test('an imported GUID finds its person under a new address, in any order and case', async () => {
    const imported = async (id: string, email = hotel.newEmail()) => {
      await upload(hotel.api, csv([{ external_id: id, email }]), { source: 'entra' });
      return (await hotel.api.query(`{ users(search: "${email}") { nodes { id } } }`)).users
        .nodes[0]?.id;
    };
    const [oid, sub, externalId, ...early] = Array.from({ length: 6 }, () => randomUUID());
    const ids = [
      await imported(oid.toUpperCase()),
      await imported(sub),
      await imported(externalId),
    ];
    expect([
      await asClaims({ oid, email: hotel.newEmail() }),
      await asClaims({ sub, email: hotel.newEmail() }),
      await provision({ userName: hotel.newEmail(), externalId: externalId.toUpperCase() }),
    ]).toEqual(ids);

    await asClaims({ oid: early[0], email: hotel.newEmail() });
    await asClaims({ sub: early[1], email: hotel.newEmail() });
    await provision({ userName: hotel.newEmail(), externalId: early[2] });
    for (const id of early) expect(await imported(id.toUpperCase())).toBeUndefined();
  });

  test('a clerk’s import under a colleague’s GUID does not catch that colleague', async () => {
    const clerk = await service.createUser(hotel, 'STAFF');
    await hotel.make.grant(clerk.id, ['user:create', 'user:update']);
    const [oid, email] = [randomUUID(), hotel.newEmail()];
    await upload(clerk.api, csv([{ external_id: oid, email }]), { source: 'planted' });
    const planted = await (await saml.signIn(bySaml, { nameId: email })).person();
    expect(await asClaims({ oid, email: hotel.newEmail() })).toBe('link_required');
    expect(await provision({ userName: hotel.newEmail(), externalId: oid })).toBe(planted.id);
    expect(await planted.api.isSignedIn()).toBe(false);
  });

  test('an import disables a barred person whose account a sign-in made', async () => {
    const email = hotel.newEmail();
    const id = await asNameId(email);
    const file = csv([{ external_id: '7', email, disabled: 'true' }]);
    await upload(hotel.api, file, { source: 'old', disableBarred: true });
    expect(await status(id)).toBe('DISABLED');
  });
});

describe('a leaver whom the provider still vouches for', () => {
  const rename = (id: string) => set(id, { active: false, userName: unique('gone-') });
  const remove = (id: string) => scim.delete(`/Users/${id}`);
  const marry = (id: string) => set(id, { userName: hotel.newEmail() });
  const leave = (id: string) => set(id, { active: false });
  const erase = (id: string) => hotel.api.mutate('eraseUser', { id });
  test.each([
    ['deleted', [remove]],
    ['renamed', [rename]],
    ['renamed and deleted', [rename, remove]],
    ['renamed and erased', [rename, erase]],
    ['renamed at work and deactivated', [marry, marry, leave]],
    ['renamed at work and deleted', [marry, remove]],
  ])('gets no account once %s, until they are hired again', async (_, steps) => {
    const userName = hotel.newEmail();
    const id = await provision({ userName });
    for (const step of steps) await step(id);
    expect(await asNameId(userName)).toBe('account_disabled');
    if (steps.includes(remove)) expect(await tablesMentioning(service, [userName])).toEqual([]);
    const rehired = await provision({ userName });
    expect(await asNameId(userName)).toBe(rehired);
  });

  test('gets none under an address that they changed themselves', async () => {
    const user = await service.createUser(hotel, 'STAFF', { email: hotel.newEmail() });
    const email = hotel.newEmail();
    await user.api.mutate('changeEmail', { email, password: user.login.password });
    await service.api.mutate('verifyEmail', { token: service.mail.token(email) });
    await hotel.api.mutate('disableUser', { id: user.id });
    expect(await asNameId(user.email)).toBe('account_disabled');
  });

  test('has an account that was made under their earlier name listed as a duplicate', async () => {
    const userName = hotel.newEmail();
    const id = await provision({ userName });
    await marry(id);
    const made = await asNameId(userName);
    expect(await duplicatesOf(id)).toEqual([made]);
  });

  test.each(['their externalId', 'another id'])(
    'is known by a subject that is %s, and stays out of the account that has their address now',
    async (kind) => {
      const [sub, email] = [randomUUID(), hotel.newEmail()];
      const externalId = kind === 'another id' ? unique('n').slice(0, 12) : sub;
      const id = await provision({ userName: email, externalId });
      expect(await asClaims({ sub, email })).toBe(id);
      await remove(id);
      expect(await asClaims({ sub, email: hotel.newEmail() })).toBe('account_disabled');

      const newcomer = await provision({ userName: email, externalId: randomUUID() });
      expect(await asClaims({ sub, email })).toBe('link_required');
      expect(await asClaims({ sub: randomUUID(), email })).toBe(newcomer);

      const userName = hotel.newEmail();
      const rehired = await provision({ userName, externalId });
      expect(await asClaims({ sub, email: userName })).toBe(rehired);
    },
  );

  describe.each(['erased', 'kept'])('who was deleted and %s', (fate) => {
    async function leaver() {
      const [sub, email, other] = [unique('j').slice(0, 12), hotel.newEmail(), hotel.newEmail()];
      if (fate === 'kept') await hotel.make.invitee({ email });
      const id = await provision({ userName: sub, emails: emails(email) });
      expect(await asClaims({ sub, email: other })).toBe(id);
      await remove(id);
      return { id, sub, addresses: [email, other] };
    }

    test('leaves a plain subject to a newcomer with another address', async () => {
      const { sub, addresses } = await leaver();
      for (const email of [...addresses, undefined])
        expect(await asClaims({ sub, email })).toBe('account_disabled');
      const email = hotel.newEmail();
      const end = await asClaims({ sub, email });
      expect(end).toMatch(/^usr_/);
      expect((await read(end)).email).toBe(email);
    });

    test('and to one whom the directory gives it, whose account they do not enter', async () => {
      const { id, sub, addresses } = await leaver();
      const newcomer = await provision({ userName: sub, emails: emails(hotel.newEmail()) });
      expect(await asClaims({ sub, email: addresses[0] })).toBe('account_disabled');
      expect([newcomer === id, await asClaims({ sub })]).toEqual([false, newcomer]);
    });
  });

  test('is warned of by the connection test if no name was kept, as under release 0.1.0', async () => {
    const warns = async () =>
      JSON.stringify((await hotel.beginTest(bySaml)).test.findings).includes('newUsers');
    await remove(await provision({ userName: hotel.newEmail() }));
    expect(await warns()).toBe(false);
    await erase(await provision({ userName: hotel.newEmail() }));
    expect(await warns()).toBe(true);
  });
});

test('a filter can compare with the year 1, and a large photo is left out', async () => {
  const value = `data:image/png;base64,${'A'.repeat(20_000)}`;
  const id = await provision({ userName: unique('u'), photos: [{ value }] });
  await scim.patch(`/Users/${id}`, { op: 'add', path: 'photos[type eq "photo"].value', value });
  expect((await scim.get(`/Users/${id}`)).photos).toBeUndefined();
  for (const time of ['0001-01-03T00:00:00.0000000Z', '0001-01-01T00:00:00+01:00'])
    expect(await scim.find('/Users', `meta.lastModified ge "${time}"`)).toContain(id);
});

test('rules for staff bind a guest with the role staff, and the type can be changed', async () => {
  const own = await ssoHotel(service);
  const [hired, guest] = [
    await service.createUser(own, 'GUEST'),
    await service.createUser(own, 'GUEST'),
  ];
  const [{ id: roleId }] = await service.sql(
    `SELECT id FROM iam.roles WHERE tenant_id = $1 AND name = 'staff'`,
    [own.id],
  );
  await own.api.mutate('assignRole', { principalId: hired.id, roleId });
  await own.api.mutate('updateTenantSettings', { mfaRequiredFor: 'STAFF' });
  const challenge = async ({ login }) =>
    (await service.api.mutate('login', login, SIGN_IN)).challenge?.kind;
  expect([await challenge(hired), await challenge(guest)]).toEqual(['MFA_ENROLLMENT', undefined]);
  await own.api.mutate('updateUser', { id: guest.id, type: 'STAFF' });
  expect(await challenge(guest)).toBe('MFA_ENROLLMENT');
  expect(await own.api.codeOf('updateUser', { id: guest.id, type: 'PLATFORM_ADMIN' })).toBe(
    'INVALID_INPUT',
  );
});

test('an address is changed by someone who holds all that its user does, and the old one is told', async () => {
  const [user, clerk] = [
    await service.createUser(hotel, 'STAFF'),
    await service.createUser(hotel, 'STAFF'),
  ];
  await hotel.make.grant(clerk.id, ['user:update']);
  const email = hotel.newEmail();
  expect(await clerk.api.codeOf('updateUser', { id: hotel.admin.id, email })).toBe('FORBIDDEN');
  expect(await clerk.api.codeOf('updateUser', { id: user.id, email: clerk.email })).toBe(
    'CONFLICT',
  );
  await clerk.api.mutate('updateUser', { id: user.id, email });
  expect((await read(user.id)).email).toBe(email);
  expect(JSON.stringify(service.mail.to(user.email))).toContain(email);

  const [mistyped, right] = [hotel.newEmail(), hotel.newEmail()];
  const { id } = (await hotel.api.mutate('createUser', { email: mistyped }, 'user { id }')).user;
  const accept = (token: string) =>
    service.api.codeOf('acceptInvitation', { token, password: 'seven swans on a frozen pond' });
  const lost = service.mail.token(mistyped);
  await hotel.api.mutate('updateUser', { id, email: right });
  expect([await accept(lost), await accept(service.mail.token(right))]).toEqual([
    'INVALID_TOKEN',
    undefined,
  ]);
});

test('only an administrator takes a user out of required single sign-on', async () => {
  const own = await ssoHotel(service);
  const clerk = await service.createUser(own, 'STAFF');
  await own.make.grant(clerk.id, ['user:update']);
  const { id } = (await own.api.mutate('createUser', { email: own.newEmail() }, 'user { id }'))
    .user;
  await own.connect(saml.settings());
  await own.api.mutate('setSsoPolicy', {
    requiredFor: 'DOMAINS',
    breakGlassUserIds: [own.admin.id],
  });
  for (const change of [{ username: 'cook' }, { email: 'cook@elsewhere.example' }])
    expect(await clerk.api.codeOf('updateUser', { id, ...change })).toBe('FORBIDDEN');
  await clerk.api.mutate('updateUser', { id, email: own.newEmail() });
  await own.api.mutate('updateUser', { id, username: 'cook' });
});

test('an administrator takes back what a directory or a retired provider kept', async () => {
  const id = await provision({ userName: hotel.newEmail() });
  const group = await scim.post('/Groups', { displayName: unique('g'), members: [{ value: id }] });
  const made = () => asClaims({ email: hotel.newEmail() });
  const [edited, orphan, kept] = [await made(), await made(), await asNameId(hotel.newEmail())];
  const rename = (id: string) => hotel.api.codeOf('updateUser', { id, displayName: 'Local' });
  expect([await rename(id), await rename(edited)]).toEqual(['READ_ONLY', 'READ_ONLY']);
  await hotel.api.mutate('retireSsoConnection', { id: byOidc.id });
  expect(await rename(edited)).toBeUndefined();

  const [stays, left] = [hotel.newEmail(), hotel.newEmail()];
  const stayer = await provision({ userName: stays, emails: emails(hotel.newEmail()) });
  await provision({ userName: left, emails: emails(hotel.newEmail()), active: false });

  await hotel.api.query('mutation { disconnectDirectory { error { code } } }');
  expect([await asNameId(stays), await asNameId(left)]).toEqual([stayer, 'account_disabled']);
  expect([await rename(id), await rename(kept)]).toEqual([undefined, 'READ_ONLY']);
  expect((await read(orphan)).source).toBe('INTERNAL');
  await hotel.api.mutate('removeGroupMembers', { groupId: group.id, userIds: [id] });
  expect((await scim.get('/Users')).totalResults).toBe(0);
});
