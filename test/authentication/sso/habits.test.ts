// The habits of providers, and of the people who use them.
import { SIGN_IN, type Json } from '../../support/client.ts';
import { startOidcStandIn } from '../../support/oidc-stand-in.ts';
import { newSamlProvider } from '../../support/saml-provider.ts';
import { ISSUER, metadataOf } from '../../support/saml-stand-in.ts';
import { newEmail, PASSWORD } from '../../support/service.ts';
import { useSharedService } from '../../support/shared-service.ts';
import { accessOf, causeOf, ssoHotel, Visitor } from '../../support/sso.ts';

const service = useSharedService({ rateLimits: false });
let hotel: Json, saml: Json, oidc: Json, connection: Json;
beforeAll(async () => {
  [hotel, saml, oidc] = await Promise.all([
    ssoHotel(service),
    newSamlProvider(service),
    startOidcStandIn(),
  ]);
  connection = await hotel.connect(oidc.settings());
});
afterEach(() => Object.assign(oidc, { discovery: {}, wantsBasic: false }));
afterAll(() => oidc.stop());

const signIn = (claims: Json, to = connection) =>
  oidc.signIn(service, to, { email: hotel.newEmail(), ...claims });

test('a newcomer whose provider disowns the address proves it by a code, in a verified domain only', async () => {
  const ask = async (email: string) => {
    const { link, visitor } = await signIn({ sub: email, email, email_verified: false });
    const input = { link, codeVerifier: visitor.pkce.codeVerifier };
    await service.api.mutate('requestSsoLinkCode', input);
    return (code: string) =>
      service.api.attempt('loginWithSsoLinkCode', { ...input, code }, SIGN_IN);
  };
  const [email, foreign] = [hotel.newEmail(), newEmail()];
  await ask(foreign);
  expect(service.mail.to(foreign)).toEqual([]);
  const answer = await ask(email);
  expect((await answer('0000000000')).code).toBe('INVALID_CODE');
  expect((await answer(/\d{5} \d{5}/.exec(service.mail.to(email)[0].text)[0])).tokens).toBeTruthy();
  expect((await signIn({ sub: email, email, email_verified: false })).code).toBeDefined();
});

test('a client that is registered for Basic works, at a discovery address of its own', async () => {
  const issuer = `${oidc.url}/directory/v2.0/`;
  oidc.wantsBasic = true;
  oidc.discovery = {
    issuer,
    token_endpoint_auth_methods_supported: ['client_secret_post', 'client_secret_basic'],
  };
  const discoveryUrl = `${oidc.url}/b2c/.well-known/openid-configuration?p=sign_in`;
  const b2c = await hotel.connect(oidc.settings({ issuer, discoveryUrl }));
  expect((await signIn({ iss: issuer }, b2c)).code).toBeDefined();
  expect(oidc.requests.some(({ url }) => url.endsWith('?p=sign_in'))).toBe(true);
});

test('groups are read from one string or the keys of an object, and a name keeps its comma', async () => {
  const names = ['desk', 'spa', 'Sales, EMEA', 'Sales'];
  const ids = [];
  for (const displayName of names)
    ids.push((await hotel.api.mutate('createGroup', { displayName }, 'group { id }')).group.id);
  const accessRules = names.map((value, at) => ({ claim: 'groups', value, groupId: ids[at] }));
  await hotel.update(connection, { accessRules });
  for (const [groups, expected] of [
    ['desk, spa', ['desk', 'spa']],
    ['desk,Sales, EMEA', ['desk', 'Sales, EMEA']],
    [{ desk: { org: 1 }, spa: false }, ['desk']],
    ['desk;spa', ['desk', 'spa']],
    ['[desk, spa]', ['desk', 'spa']],
    ['["spa","Sales, EMEA"]', ['spa', 'Sales, EMEA']],
    [['desk,spa'], []],
  ]) {
    const held = await accessOf(await (await signIn({ groups })).person());
    expect(names.filter((_, at) => held.includes(ids[at]))).toEqual(expected);
  }
});

test('a browser that begins many sign-ins keeps few cookies, and can finish the last', async () => {
  const visitor = new Visitor(service);
  let request: Json;
  for (let count = 0; count < 25; count++) request = await visitor.start(connection);
  expect(visitor.cookies.size).toBe(10);
  expect(
    (await visitor.open(await oidc.answerTo(request, { email: hotel.newEmail() }))).code,
  ).toBeDefined();
});

test('an administrator says which of two providers in the metadata is meant', async () => {
  const entities = ['urn:other', ISSUER].map((issuer) =>
    metadataOf([saml.key], { issuer }).replace(/<\?.*?\?>/, ''),
  );
  const metadataXml = `<EntitiesDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata">${entities.join('')}</EntitiesDescriptor>`;
  await expect(hotel.connect(saml.settings({ metadataXml }))).rejects.toThrow(/urn:other/);
  const chosen = await hotel.connect(saml.settings({ metadataXml, issuer: ISSUER }));
  expect((await saml.signIn(chosen, { nameId: hotel.newEmail() })).code).toBeDefined();
});

test('weak algorithms are warned of, and refused where the connection says so', async () => {
  const lax = await hotel.connect(saml.settings());
  const strict = await hotel.connect(saml.settings({ refuseWeakAlgorithms: true }));
  const signing = (change: Json) => ({ key: { ...saml.key, ...change } });
  const sha1 = signing({ signatureAlgorithm: 'http://www.w3.org/2000/09/xmldsig#rsa-sha1' });
  const encrypted = { encryptTo: strict.saml.certificates[0] };
  const send = (sent: Json, to = strict, url?: string) =>
    saml.signIn(to, { nameId: hotel.newEmail(), ...sent }, url);
  for (const sent of [
    sha1,
    signing({ digestAlgorithm: 'http://www.w3.org/2000/09/xmldsig#sha1' }),
    { ...sha1, ...encrypted },
    {
      ...encrypted,
      keyTransport: { keyEncryptionAlgorithm: 'http://www.w3.org/2001/04/xmlenc#rsa-1_5' },
    },
  ])
    expect(await causeOf(service, await send(sent))).toBe('weak_algorithm');
  expect((await send(encrypted)).code).toBeDefined();
  expect((await send(sha1, lax)).code).toBeDefined();
  const trial = await hotel.beginTest(lax);
  await send(sha1, lax, trial.url);
  expect((await hotel.readTest(trial.test)).findings).toContainEqual({
    level: 'WARNING',
    message: expect.stringContaining('SHA-1'),
  });
});

test.each(['requestPasswordReset', 'requestMagicLink'])(
  '%s mails an invited person a way in',
  async (name) => {
    const [email, withdrawn] = [newEmail(), newEmail()];
    await hotel.api.mutate('inviteUser', { email });
    const { invitation } = await hotel.api.mutate(
      'inviteUser',
      { email: withdrawn },
      'invitation { id }',
    );
    await hotel.api.mutate('cancelInvitation', invitation);
    for (const address of [email, withdrawn])
      await service.api.mutate(name, { tenant: hotel.slug, email: address });
    expect([email, withdrawn].map((address) => service.mail.to(address).length)).toEqual([2, 1]);
    const token = service.mail.token(email);
    const addressOf = async (link: string) =>
      (await service.api.query(`{ addressOfLink(token: "${link}") }`)).addressOfLink;
    expect(await addressOf(token)).toBe(email);
    await service.api.mutate('acceptInvitation', { token, password: PASSWORD });
    await service.api.mutate('requestPasswordReset', { tenant: hotel.slug, email });
    expect([await addressOf(token), await addressOf(service.mail.token(email))]).toEqual([
      null,
      email,
    ]);
  },
);

test('where single sign-on is required, an invitation leads there or is refused', async () => {
  const [early, late] = [hotel.newEmail(), hotel.newEmail()];
  await hotel.api.mutate('inviteUser', { email: early });
  await hotel.api.mutate('setSsoPolicy', {
    requiredFor: 'STAFF',
    breakGlassUserIds: [hotel.admin.id],
  });
  const accepting = { token: service.mail.token(early), password: PASSWORD };
  expect(await service.api.codeOf('acceptInvitation', accepting)).toBe('METHOD_NOT_ALLOWED');
  expect(
    await service.sql('SELECT status FROM iam.users WHERE primary_email = $1', [early]),
  ).toEqual([{ status: 'invited' }]);
  await hotel.api.mutate('inviteUser', { email: late });
  expect(service.mail.to(late)[0].text).toContain('/login?login_hint=');
  expect((await signIn({ email: late })).code).toBeDefined();
  expect(await hotel.api.codeOf('inviteUser', { email: newEmail() })).toBe('INVALID_INPUT');
  await hotel.api.mutate('inviteUser', { email: newEmail(), role: 'GUEST' });
});
