import { randomUUID } from 'node:crypto';
import { keyOf, statusOf } from '../../access/setting.ts';
import { publish, rule } from '../../support/access.ts';
import { SIGN_IN, type Json } from '../../support/client.ts';
import { unique } from '../../support/databases.ts';
import { codeFor, enrollTotp, factorsOf } from '../../support/factors.ts';
import { Passkey } from '../../support/passkey.ts';
import { newSamlProvider } from '../../support/saml-provider.ts';
import { ENTERPRISE, scimClient } from '../../support/scim.ts';
import { newEmail, PASSWORD } from '../../support/service.ts';
import { useSharedService } from '../../support/shared-service.ts';
import { ssoHotel } from '../../support/sso.ts';

const service = useSharedService({ rateLimits: false });
let hotel: Json, clerk: Json;
beforeAll(async () => {
  hotel = await ssoHotel(service);
  clerk = await service.createUser(hotel, 'STAFF');
  await hotel.make.grant(clerk.id, ['user:create', 'user:update']);
});

const named = async (username: string) =>
  (await clerk.api.mutate('createUserWithUsername', { username }, 'user { id }')).user.id;
const issue = async (userId: string) =>
  (await clerk.api.mutate('issueSetupCode', { userId }, 'made: code')).made;
const redeem = (code: string) =>
  service.api.attempt('redeemSetupCode', { tenant: hotel.slug, code, password: PASSWORD }, SIGN_IN);

test('a set-up code works once, and its user signs in by username', async () => {
  const id = await named('Maria.K');
  expect(await clerk.api.codeOf('createUserWithUsername', { username: 'maria.k' })).toBe(
    'CONFLICT',
  );
  expect(await clerk.api.codeOf('createUserWithUsername', { username: 'a b' })).toBe(
    'INVALID_INPUT',
  );
  const [older, code] = [await issue(id), await issue(id)];
  expect((await redeem(older)).code).toBe('INVALID_CODE');
  const outcomes = await Promise.all([redeem(code.toLowerCase()), redeem(code)]);
  expect(outcomes.filter(({ tokens }) => tokens)).toHaveLength(1);
  const { api } = await service.signIn({
    tenant: hotel.slug,
    email: 'MARIA.K',
    password: PASSWORD,
  });
  expect((await api.query('{ me { username email } }')).me).toEqual({
    username: 'maria.k',
    email: 'maria.k@scim.invalid',
  });
  expect(service.mail.to('maria.k@scim.invalid')).toEqual([]);
});

test('a set-up code opens no account that holds more than its issuer, or that was disabled', async () => {
  for (const userId of [hotel.admin.id, clerk.id])
    expect(await clerk.api.codeOf('issueSetupCode', { userId })).toBe('FORBIDDEN');
  const [promoted, left] = [await named(unique('u')), await named(unique('u'))];
  const codes = [await issue(promoted), await issue(left)];
  await hotel.make.grant(promoted, ['payroll:read']);
  await hotel.api.mutate('disableUser', { id: left });
  await hotel.api.mutate('enableUser', { id: left });
  for (const code of codes) expect((await redeem(code)).code).toBe('INVALID_CODE');
});

/** Uses a set-up code without a password, and answers what is asked up to the session. */
async function choosePasskey(code: string, appSecret?: string) {
  const { api } = service;
  let { challenge } = await api.mutate('redeemSetupCode', { tenant: hotel.slug, code }, SIGN_IN);
  if (appSecret) {
    const answer = { challenge: challenge.token, code: await codeFor(appSecret, 1) };
    ({ challenge } = await api.mutate('completeMfa', answer, SIGN_IN));
  }
  expect(challenge).toMatchObject({ kind: 'MFA_ENROLLMENT', methods: ['passkey'] });
  const input = { challenge: challenge.token };
  expect(await api.codeOf('enrollTotpAtSignIn', input)).toBe('METHOD_NOT_ALLOWED');
  const { options } = await api.mutate('enrollPasskeyAtSignIn', input, 'options');
  const credential = new Passkey().create(options);
  const { tokens } = await api.mutate('confirmPasskeyAtSignIn', { ...input, credential }, SIGN_IN);
  return api.as(tokens.accessToken);
}

test('whoever chooses no password must add a passkey, even if they have an authenticator app', async () => {
  const user = await service.createUser(hotel, 'STAFF');
  const { secret } = await enrollTotp(user);
  const api = await choosePasskey(await issue(user.id), secret);
  expect((await factorsOf({ api })).map(({ kind }) => kind)).toContain('passkey');
});

describe('an account gains nothing that its sponsor could not give', () => {
  const setUp = async () => {
    const id = await named(unique('u'));
    return { id, api: await choosePasskey(await issue(id)) };
  };
  const payroll = () => hotel.make.role(['payroll:read']);
  const groupOf = async (userId: string, roleId?: string) => {
    const groupId = await hotel.make.group();
    if (roleId) await hotel.make.assign(groupId, roleId);
    await hotel.api.mutate('addGroupMembers', { groupId, userIds: [userId] });
    return groupId;
  };
  const emptyRole = async (...userIds: string[]) => {
    const name = unique('role-');
    const id = await hotel.make.role([], name);
    for (const userId of userIds) await hotel.make.assign(userId, id);
    return { id, name };
  };

  test.each<[string, (id: string) => Promise<unknown>]>([
    ['a role', async (id) => hotel.make.assign(id, await payroll())],
    ['a group', async (id) => groupOf(id, await payroll())],
    ['a role of its group', async (id) => hotel.make.assign(await groupOf(id), await payroll())],
    [
      'a rule about its role',
      async (id) => publish(hotel.api, rule('ALLOW', (await emptyRole(id)).name, 'payroll:read')),
    ],
    [
      'a profile that a group reads',
      async (id) => {
        const value = unique('Office ');
        const condition = { attribute: 'department', operator: 'equals', value };
        await hotel.make.assign(await hotel.make.group({ rule: condition }), await payroll());
        await hotel.api.mutate('updateUser', { id, profile: { department: value } });
      },
    ],
  ])('so its ways in end when it gains more by %s', async (_, promote) => {
    const { id, api } = await setUp();
    const key = await keyOf(service, api, 'colleague:read');
    await hotel.make.grant(id, ['user:create']);
    expect(await api.isSignedIn()).toBe(true);
    await promote(id);
    expect([await api.isSignedIn(), await key.isSignedIn()]).toEqual([false, false]);
    expect(
      (await hotel.api.query(`{ user(id: "${id}") { factors { id } } }`)).user.factors,
    ).toEqual([]);
  });

  test('also where the sponsor chose a password or the address', async () => {
    const made = await service.createUser({ ...hotel, admin: clerk }, 'STAFF');
    const moved = await service.createUser(hotel, 'STAFF');
    await clerk.api.mutate('updateUser', { id: moved.id, email: newEmail() });
    for (const { id, api } of [made, moved]) {
      await hotel.make.grant(id, ['payroll:read']);
      expect(await api.isSignedIn()).toBe(false);
    }
    expect(await service.api.codeOf('login', made.login)).toBe('INVALID_CREDENTIALS');
  });

  test('until an administrator’s code ends what the sponsor could have kept', async () => {
    const { id, api } = await setUp();
    const key = await keyOf(service, api, 'colleague:read');
    const { made } = await hotel.api.mutate('issueSetupCode', { userId: id }, 'made: code');
    const own = await choosePasskey(made);
    await hotel.make.grant(id, ['payroll:read']);
    expect([await own.isSignedIn(), await key.isSignedIn()]).toEqual([true, false]);
  });

  test('also through an account that the sponsor could have used', async () => {
    const deputy = await setUp();
    await hotel.make.grant(deputy.id, ['user:update']);
    const codeFrom = async (userId: string) =>
      (await deputy.api.mutate('issueSetupCode', { userId }, 'made: code')).made;
    const id = await named(unique('u'));
    const api = await choosePasskey(await codeFrom(id));
    const unused = await codeFrom(await named(unique('u')));
    for (const userId of [deputy.id, id]) await hotel.make.assign(userId, await payroll());
    expect([await api.isSignedIn(), (await redeem(unused)).code]).toEqual([false, 'INVALID_CODE']);
  });

  test('and a directory’s removals hold though its additions must wait', async () => {
    const scim = await scimClient(hotel.api);
    const [mover, ...people] = [await setUp(), await setUp(), await setUp()];
    const members = [{ value: mover.id }];
    const { id } = await scim.post('/Groups', { displayName: unique('g'), members });
    await hotel.make.assign(id, await payroll());
    const value = people.map((person) => ({ value: person.id }));
    const answer = await scim.tryPatch(`/Groups/${id}`, { op: 'replace', path: 'members', value });
    expect([answer.status, (await scim.get(`/Groups/${id}`)).members ?? []]).toEqual([409, []]);
    for (const { api } of people) expect(await api.isSignedIn()).toBe(true);
  });

  test('and a change that would shut several out waits for an administrator to vouch', async () => {
    const people = [await setUp(), await setUp()];
    const { id } = await emptyRole(...people.map((person) => person.id));
    const widen = () => hotel.api.codeOf('updateRole', { id, permissions: ['payroll:read'] });
    const sponsors = async () =>
      (await hotel.api.query(`{ user(id: "${people[0].id}") { sponsorIds } }`)).user.sponsorIds;
    await publish(hotel.api, rule('ALLOW', '*', 'menu:read'));
    expect([await widen(), await sponsors()]).toEqual(['CONFLICT', [clerk.id]]);
    expect(await clerk.api.codeOf('vouchForAccounts', { sponsorId: clerk.id })).toBe('FORBIDDEN');
    expect(await hotel.api.codeOf('vouchForAccounts', {})).toBe('INVALID_INPUT');
    await hotel.api.mutate('vouchForAccounts', { sponsorId: clerk.id });
    expect([await widen(), await sponsors()]).toEqual([undefined, []]);
    for (const { api } of people) expect(await api.isSignedIn()).toBe(true);
  });
});

describe('a directory’s user with no mailbox', () => {
  let scim: Json;
  beforeAll(async () => {
    scim = await scimClient(hotel.api);
  });
  const provision = async (user: Json) => (await scim.post('/Users', user)).id;
  const usernameOf = async (id: string) =>
    (await hotel.api.query(`{ user(id: "${id}") { username } }`)).user.username;

  test('takes over the account with that username, and a passkey from a clerk’s code ends', async () => {
    const [contested, trusted] = [unique('e'), unique('e')];
    const ids = [await named(contested), await named(trusted)];
    const { made } = await hotel.api.mutate('issueSetupCode', { userId: ids[1] }, 'made: code');
    const sessions = [await choosePasskey(await issue(ids[0])), await choosePasskey(made)];
    for (const [at, name] of [contested, trusted].entries())
      expect(await provision({ userName: name.toUpperCase() })).toBe(ids[at]);
    expect(await Promise.all(sessions.map((api) => api.isSignedIn()))).toEqual([false, true]);
    expect(await usernameOf(ids[0])).toBe(contested);
  });

  test('is not a namesake with another employee number, nor a leaver with another id', async () => {
    const [userName, reused] = [unique('e'), unique('e')];
    const local = await named(userName);
    await hotel.api.mutate('updateUser', { id: local, profile: { employeeId: '1' } });
    const other = await provision({ userName, [ENTERPRISE]: { employeeNumber: '2' } });
    expect([await usernameOf(local), await usernameOf(other)]).toEqual([userName, null]);
    expect((await redeem(await issue(other))).code).toBe('INVALID_INPUT');

    const leaver = await named(reused);
    await scim.delete(`/Users/${await provision({ userName: reused, externalId: 'x1' })}`);
    const newcomer = await provision({ userName: reused, externalId: 'x2' });
    expect([await usernameOf(leaver), await usernameOf(newcomer)]).toEqual([null, reused]);
  });

  test('has their userName as username, or gets it with a set-up code if 0.1.0 made them', async () => {
    const [userName, renamed] = [unique('e'), unique('e')];
    const id = await provision({ userName });
    expect(await usernameOf(id)).toBe(userName);
    await scim.patch(`/Users/${id}`, { op: 'replace', path: 'userName', value: renamed });
    expect(await usernameOf(id)).toBe(renamed);

    await service.sql(`UPDATE iam.users SET primary_email = 'non_1@scim.invalid' WHERE id = $1`, [
      id,
    ]);
    await scim.patch(`/Users/${id}`, { op: 'replace', path: 'title', value: 'Cook' });
    expect(await usernameOf(id)).toBeNull();
    await redeem(await issue(id));
    const { api } = await service.signIn({
      tenant: hotel.slug,
      email: renamed,
      password: PASSWORD,
    });
    expect((await api.query('{ me { id } }')).me).toEqual({ id });
  });
});

test('many users are invited or acted on, and a refusal stops none of the others', async () => {
  const FAILURES = 'failures { index code }';
  const email = newEmail();
  const invitations = [
    { email: 'nonsense' },
    { email },
    { email: newEmail(), role: 'TENANT_ADMIN' },
  ];
  expect((await clerk.api.mutate('inviteUsers', { invitations }, FAILURES)).failures).toEqual([
    { index: 0, code: 'INVALID_INPUT' },
    { index: 2, code: 'FORBIDDEN' },
  ]);
  expect(service.mail.to(email)).toHaveLength(1);

  const user = await service.createUser(hotel, 'STAFF');
  const act = async (action: string, ...others: string[]) =>
    (await clerk.api.mutate('actOnUsers', { action, userIds: [...others, user.id] }, FAILURES))
      .failures;
  const challenge = async () =>
    (await service.api.mutate('login', user.login, SIGN_IN)).challenge.kind;
  const refused = [{ index: 0, code: 'FORBIDDEN' }];
  expect([await act('REQUIRE_ENROLLMENT', hotel.admin.id), await challenge()]).toEqual([
    refused,
    'MFA_ENROLLMENT',
  ]);
  expect([await act('REQUIRE_PASSWORD_CHANGE'), await challenge()]).toEqual([
    [],
    'PASSWORD_CHANGE',
  ]);
  await act('SEND_PASSWORD_RESET');
  await service.api.mutate('resetPassword', {
    token: service.mail.token(user.email),
    password: 'seven swans on a frozen pond',
  });
  expect([await act('DISABLE', hotel.admin.id), await statusOf(hotel.api, user.id)]).toEqual([
    refused,
    'DISABLED',
  ]);
});

test('a duplicate is listed, and its link moves once the right account confirms', async () => {
  const [saml, scim] = [await newSamlProvider(service), await scimClient(hotel.api)];
  const connection = await hotel.connect(saml.settings());
  const [nameId, mailbox] = [hotel.newEmail(), hotel.newEmail()];
  const signIn = () => saml.signIn(connection, { nameId });
  const duplicate = await (await signIn()).person();
  const { id } = await scim.post('/Users', { userName: unique('e'), emails: [{ value: mailbox }] });
  await scim.patch(`/Users/${id}`, { op: 'replace', path: 'userName', value: nameId });
  const list = async () =>
    (await hotel.api.query('{ likelyDuplicates { linkId duplicate { id } provisioned { id } } }'))
      .likelyDuplicates;
  const [pair] = await list();
  expect(pair).toMatchObject({ duplicate: { id: duplicate.id }, provisioned: { id } });
  await scim.patch(`/Users/${id}`, { op: 'replace', path: 'active', value: false });
  expect((await signIn()).error).toBe('account_disabled');
  await scim.patch(`/Users/${id}`, { op: 'replace', path: 'active', value: true });

  await hotel.api.mutate('moveSsoLink', { linkId: pair.linkId, userId: id });
  const { link, visitor } = await signIn();
  const input = { link, codeVerifier: visitor.pkce.codeVerifier };
  expect(await clerk.api.codeOf('confirmSsoLink', input)).toBe('CONFLICT');
  await service.api.mutate('requestSsoLinkCode', input);
  const [code] = /\d{5} \d{5}/.exec(service.mail.to(mailbox)[0].text);
  await service.api.mutate('loginWithSsoLinkCode', { ...input, code });
  expect([(await (await signIn()).person()).id, await list()]).toEqual([id, []]);
});

test('whoever holds an account that a clerk gives a colleague’s address is out when the directory arrives', async () => {
  const accomplice = await service.createUser(hotel);
  const email = hotel.newEmail();
  await clerk.api.mutate('updateUser', { id: accomplice.id, email });
  const { id } = await (await scimClient(hotel.api)).post('/Users', { userName: email });
  expect([id, await accomplice.api.isSignedIn()]).toEqual([accomplice.id, false]);
  expect(await service.api.codeOf('login', { ...accomplice.login, email })).toBe(
    'INVALID_CREDENTIALS',
  );
});

test('a clerk does not make an administrator a guest', async () => {
  expect(await clerk.api.codeOf('updateUser', { id: hotel.admin.id, type: 'GUEST' })).toBe(
    'FORBIDDEN',
  );
});

describe('a directory and a provider that are out of step', () => {
  const OBJECT_ID = 'http://schemas.microsoft.com/identity/claims/objectidentifier';
  let at: Json, scim: Json, saml: Json, connection: Json;
  beforeAll(async () => {
    at = await ssoHotel(service);
    [saml, scim] = [await newSamlProvider(service), await scimClient(at.api)];
    connection = await at.connect(saml.settings());
  });
  const signIn = (nameId: string, objectId?: string) =>
    saml.signIn(connection, { nameId, attributes: objectId ? [[OBJECT_ID, objectId]] : [] });
  const idOf = async (nameId: string, objectId?: string) =>
    (await (await signIn(nameId, objectId)).person()).id;
  const hire = async (userName: string, more = {}) =>
    (await scim.post('/Users', { userName, ...more })).id;
  const change = (id: string, value: object) =>
    scim.patch(`/Users/${id}`, { op: 'replace', value });

  test('a leaver who is renamed gets no new account, and is themselves when they are back', async () => {
    const userName = at.newEmail();
    const id = await hire(userName);
    await idOf(userName);
    await change(id, { active: false, userName: `deleted-${userName}` });
    expect((await signIn(userName)).error).toBe('account_disabled');
    await change(id, { active: true, userName });
    expect(await idOf(userName)).toBe(id);
    await change(id, { active: false, userName: `deleted-${userName}` });
    const newcomer = await hire(userName);
    expect(await idOf(userName)).toBe(newcomer);
  });

  test('a duplicate from an early sign-in under a new name leaves with its person', async () => {
    const [id, userName] = [await hire(at.newEmail()), at.newEmail()];
    const duplicate = await (await signIn(userName)).person();
    await change(id, { userName });
    await change(id, { active: false });
    expect(await duplicate.api.isSignedIn()).toBe(false);
  });

  test('an object id finds its person in either order and case, and nobody else', async () => {
    const [early, objectId] = [at.newEmail(), randomUUID()];
    const id = await idOf(early, objectId);
    const userName = at.newEmail();
    expect(await hire(userName, { externalId: objectId.toUpperCase() })).toBe(id);
    expect(await idOf(userName, objectId)).toBe(id);
    expect((await signIn(userName, randomUUID())).error).toBe('link_required');

    const unseen = at.newEmail();
    await hire(unseen, { externalId: randomUUID() });
    expect((await signIn(unseen, randomUUID())).error).toBe('link_required');

    const taken = at.newEmail();
    await idOf(taken, randomUUID());
    const { status } = await scim.send('POST', '/Users', {
      userName: taken,
      externalId: randomUUID(),
    });
    expect(status).toBe(409);
  });

  test('a newcomer with another employee number does not inherit a deleted account', async () => {
    const email = at.newEmail();
    await at.make.invitee({ email });
    const id = await hire(email, { [ENTERPRISE]: { employeeNumber: '1' } });
    await scim.delete(`/Users/${id}`);
    expect(await hire(email, { [ENTERPRISE]: { employeeNumber: '2' } })).not.toBe(id);
  });
});
