import * as openid from 'openid-client';
import { UserAgent } from '../support/authorization.ts';
import type { Client, Json } from '../support/client.ts';
import { unique } from '../support/databases.ts';
import { beginOnDevice } from '../support/device-grant.ts';
import { createApi, createApplication, postAs, type TestApplication } from '../support/oauth.ts';
import {
  follow,
  inspect,
  isAt,
  press,
  sees,
  signInWith,
  submit,
  useSite,
  useVisitors,
} from '../support/pages.ts';
import { atOnce, claimsOf, type Person, type TestTenant } from '../support/service.ts';

const NAME = 'Lobby <b id="made">TV</b>';

/** Gives a token that this service's own API accepts. */
const READING = { scope: 'group:read' };

const service = useSite();
const visitor = useVisitors();
let hotel: TestTenant, other: TestTenant, guest: Person, television: TestApplication;

beforeAll(async () => {
  hotel = await service.createTenant({ settings: { allowClientRegistration: true } });
  other = await service.createTenant();
  guest = await service.createUser(hotel, 'GUEST');
  television = await newDevice({
    allowedScopes: ['openid', 'email', 'offline_access', 'group:read'],
  });
});
afterEach(() => service.sql('DELETE FROM platform.rate_limits'));

const newDevice = (input: Json = {}) =>
  createApplication(hotel.admin.api, { name: NAME, type: 'NATIVE', ...input });
const begin = (application = television, form?: Json) =>
  beginOnDevice(service, hotel, application, form);
const answer = (api: Client, { userCode }: Json, allow = true) =>
  api.codeOf('answerDeviceRequest', { userCode, allow });
const look = (api: Client, userCode: string) =>
  api.send('query($userCode: String!) { deviceRequest(userCode: $userCode) { applicationName } }', {
    userCode,
  });
const refresh = async ({ refresh_token }: Json, application = television) =>
  (
    await postAs(service, hotel, application, 'token', {
      grant_type: 'refresh_token',
      refresh_token,
    })
  ).body;
const newBrowser = () => new UserAgent(service, hotel).signIn(guest);

async function signedInDevice(api: Client, application = television, form?: Json) {
  const device = await begin(application, form);
  expect(await answer(api, device)).toBeUndefined();
  return device.poll();
}

test('openid-client signs a device in through the page, and the account page disconnects it', async () => {
  const config = await openid.discovery(
    new URL(television.issuer),
    television.clientId,
    undefined,
    openid.None(),
    {
      execute: [openid.allowInsecureRequests, openid.enableNonRepudiationChecks],
    },
  );
  const codes = await openid.initiateDeviceAuthorization(config, {
    scope: 'openid email offline_access',
  });
  const polling = openid.pollDeviceAuthorizationGrant(config, codes);

  const page = await visitor(codes.verification_uri_complete);
  await signInWith(page, guest);
  await isAt(page, 'Sign in a device');
  expect(await page.getByLabel('Code').inputValue()).toBe(codes.user_code);
  await submit(page, { Code: 'BBBB-BBBB' }, 'Continue');
  await sees(page, 'This code is wrong or has expired.');
  await submit(page, { Code: codes.user_code.toLowerCase() }, 'Continue');
  await sees(page, NAME);
  await sees(page, 'See your email address');
  await inspect(page, 'device-question');
  await press(page, 'Allow');
  await isAt(page, 'You can go back to your device');
  const tokens = await polling;
  expect(tokens.claims()).toMatchObject({ sub: guest.id, email: guest.email });

  await follow(page, 'Your account');
  await isAt(page, 'Connected applications');
  expect(await page.getByText('Chrome on Linux').count()).toBe(1);
  await page.getByRole('row').filter({ hasText: NAME }).getByText('End session').waitFor();
  await inspect(page, 'connected-applications');
  await press(page, 'Disconnect');
  await press(page, 'Disconnect');
  await sees(page, 'The application is disconnected.');
  expect((await refresh(tokens)).error).toBe('invalid_grant');
});

test('a device is told to wait, to slow down, of a refusal and of expiry', async () => {
  const [refused, late] = await atOnce(2, () => begin());
  expect(refused.userCode).toMatch(/^[B-Z]{4}-[B-Z]{4}$/);
  const errors = (await atOnce(2, () => refused.poll())).map(({ error }) => error);
  expect(errors.sort()).toEqual(['authorization_pending', 'slow_down']);
  await service.sql(`UPDATE iam.iam_device_codes SET polled_at = now() - interval '5 seconds'`);
  expect((await refused.poll()).error).toBe('authorization_pending');
  expect(await answer(guest.api, refused, false)).toBeUndefined();
  expect(await answer(guest.api, refused)).toBe('INVALID_TOKEN');
  expect((await refused.poll()).error).toBe('access_denied');
  await service.sql('UPDATE iam.iam_device_codes SET expires_at = now()');
  expect(await answer(guest.api, late)).toBe('INVALID_TOKEN');
  expect((await late.poll()).error).toBe('expired_token');
});

test('of answers that race one counts, and of polls that race one gets tokens', async () => {
  const device = await begin();
  const people = [guest, hotel.admin];
  const codes = await atOnce(6, (index) => answer(people[index % 2].api, device));
  expect(codes.filter(Boolean)).toEqual(Array(5).fill('INVALID_TOKEN'));
  const polls = await atOnce(8, () => device.poll());
  expect(polls.flatMap(({ error }) => error ?? [])).toEqual(Array(7).fill('invalid_grant'));
  const tokens = polls.find(({ error }) => !error);
  expect(claimsOf(tokens.access_token).sub).toBe(people[codes.indexOf(undefined) % 2].id);
  expect((await refresh(tokens)).error).toBeUndefined();
});

test('a code belongs to its client and its tenant', async () => {
  const everywhere = await createApplication((await service.operator()).api, {
    type: 'NATIVE',
    allTenants: true,
  });
  const device = await begin(everywhere);
  expect(await answer(other.admin.api, device)).toBe('INVALID_TOKEN');
  await answer(guest.api, device);
  expect((await device.poll(television)).error).toBe('invalid_grant');
  expect((await device.poll(everywhere, other)).error).toBe('invalid_grant');
  expect((await device.poll()).error).toBeUndefined();
});

test('a request for codes is checked, and limited', async () => {
  expect((await begin(await createApplication(hotel.admin.api))).error).toBe('unauthorized_client');
  expect((await begin({ ...television, clientId: 'unknown' })).error).toBe('invalid_client');
  expect((await begin(television, { scope: 'user:read' })).error).toBe('invalid_scope');
  expect((await begin(television, { resource: 'urn:none' })).error).toBe('invalid_target');
  await service.sql(`UPDATE platform.rate_limits SET points = 99 WHERE key LIKE 'device-auth%'`);
  expect([(await begin()).error, (await begin()).error]).toEqual([
    undefined,
    'temporarily_unavailable',
  ]);
});

test('a user gets ten wrong guesses, at once or not, and right ones cost none', async () => {
  const { userCode } = await begin();
  const typed = ` ${userCode.toLowerCase().replace('-', ' ')}`;
  for (let round = 0; round < 3; round++)
    expect((await look(guest.api, typed)).data.deviceRequest).toEqual({ applicationName: NAME });
  const guesses = await atOnce(15, () => look(guest.api, 'BBBB-BBBB'));
  expect(guesses.filter(({ code }) => code !== 'RATE_LIMITED')).toHaveLength(10);
  expect(await answer(guest.api, { userCode })).toBe('RATE_LIMITED');
  expect((await look(hotel.admin.api, userCode)).code).toBeUndefined();

  await service.sql(`UPDATE platform.rate_limits SET points = 100 WHERE key LIKE '%of-address%'`);
  expect((await look(hotel.admin.api, userCode)).code).toBe('RATE_LIMITED');
  expect((await look(hotel.admin.api.from('192.0.2.1'), userCode)).code).toBeUndefined();
});

test('approving takes a recent sign-in of the user’s own, and admission to the application', async () => {
  const device = await begin();
  const browser = await newBrowser();
  const { access_token: delegated } = await signedInDevice(browser.api, television, READING);
  expect(await answer(service.api.as(delegated), device)).toBe('FORBIDDEN');
  await service.sql(
    `UPDATE iam.sessions SET authenticated_at = now() - interval '1 hour' WHERE id = $1`,
    [browser.sessionId],
  );
  expect(await answer(browser.api, device)).toBe('STEP_UP_REQUIRED');

  const { role } = await hotel.admin.api.mutate(
    'createRole',
    { name: unique('role_') },
    'role { id }',
  );
  const limited = await begin(await newDevice({ allowedRoleIds: [role.id] }));
  expect(await answer(guest.api, limited)).toBe('FORBIDDEN');
  expect((await limited.poll()).error).toBe('access_denied');
});

test('a session that the tenant’s rules have overtaken cannot approve', async () => {
  const [device, unwanted] = [await begin(), await begin()];
  await hotel.admin.api.mutate('updateTenantSettings', { mfaRequiredFor: 'EVERYONE' });
  const codes = [await answer(guest.api, device), await answer(guest.api, unwanted, false)];
  await hotel.admin.api.mutate('updateTenantSettings', { mfaRequiredFor: 'NOBODY' });
  expect(codes).toEqual(['STEP_UP_REQUIRED', undefined]);
  expect(await answer(guest.api, device)).toBeUndefined();
});

test('a device outlasts the browser that approved it, but not the end of the user’s sessions', async () => {
  const browser = await newBrowser();
  const tokens = await signedInDevice(browser.api);
  await browser.api.mutate('logout');
  const renewed = await refresh(tokens);
  expect(renewed.error).toBeUndefined();

  const waiting = await begin();
  await answer(guest.api, waiting);
  await guest.api.mutate('revokeAllSessions', { keepCurrent: true });
  expect([(await refresh(renewed)).error, (await waiting.poll()).error]).toEqual([
    'invalid_grant',
    'invalid_grant',
  ]);
});

test('connected applications are those that can act, and disconnecting ends one alone', async () => {
  const { api, id: userId } = await service.createUser(hotel);
  const { resource } = await createApi(hotel.admin.api, { openToAllApplications: true });
  const registration = await service.api.fetch(`/t/${hotel.slug}/oauth/register`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({
      client_name: 'Shell',
      token_endpoint_auth_method: 'none',
      grant_types: ['urn:ietf:params:oauth:grant-type:device_code', 'refresh_token'],
    }),
  });
  const { client_id: id } = (await registration.json()) as Json;
  const shell = { ...television, id, clientId: id };
  const disabled = await newDevice();
  await signedInDevice(api, disabled);
  await hotel.admin.api.mutate('updateApplication', { id: disabled.id, enabled: false });
  const ofTelevision = await signedInDevice(api, television, READING);
  const ofShell = await signedInDevice(api, shell, { resource, scope: 'rooms:read' });
  const listed = async () =>
    (
      await api.query(
        `{ connectedApplications { applicationId access { isSelfRegistered apiNames scopes { name } } } }`,
      )
    ).connectedApplications;
  expect(await listed()).toMatchObject([
    {
      applicationId: id,
      access: { isSelfRegistered: true, apiNames: ['Rooms'], scopes: [{ name: 'rooms:read' }] },
    },
    { applicationId: television.id },
  ]);

  const asDevice = service.api.as(ofTelevision.access_token);
  expect((await asDevice.send('{ connectedApplications { applicationId } }')).code).toBe(
    'FORBIDDEN',
  );
  expect(await asDevice.codeOf('disconnectApplication', { applicationId: id })).toBe('FORBIDDEN');
  await hotel.admin.api.mutate('disconnectApplication', { applicationId: id, userId });
  expect((await refresh(ofShell, shell)).error).toBe('invalid_grant');
  expect(await listed()).toMatchObject([{ applicationId: television.id }]);

  const waiting = await begin();
  await answer(api, waiting);
  await api.mutate('disconnectApplication', { applicationId: television.id });
  expect([(await waiting.poll()).error, await listed()]).toEqual(['invalid_grant', []]);
});
