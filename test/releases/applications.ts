// What a recording holds of the features since 0.1.0, and the tests of it. Those must pass for every
// recording that has the part, so a later release adds a part and changes none.
import { pkce, UserAgent } from '../support/authorization.ts';
import { TOKENS, type Client, type Json, type Login } from '../support/client.ts';
import { beginOnDevice } from '../support/device-grant.ts';
import { logoOf, png, setLogo } from '../support/logos.ts';
import {
  createApi,
  createApplication,
  postAs,
  REDIRECT_URI,
  serviceToken,
  type TestApplication,
} from '../support/oauth.ts';
import { eventually } from '../support/processes.ts';
import {
  claimsOf,
  PASSWORD,
  type Person,
  type Service,
  type TestTenant,
} from '../support/service.ts';
import { startWebServer } from '../support/web-server.ts';

const SETTINGS = { senderName: 'Hôtel Zoë', helpUrl: 'https://help.example.com/' };
const SCOPE = 'openid offline_access rooms:read';
const TEMPLATE = { name: 'Front desk', permissions: ['booking:read'] };

/** An application for all tenants, whose role template each tenant gets that is made afterwards. */
export async function addSharedApplication(service: Service) {
  const { api } = await service.operator();
  const { id: applicationId } = await createApplication(api, { type: 'SERVICE', allTenants: true });
  const permissions = [{ name: 'booking:read', description: 'See bookings.' }];
  await api.mutate('declarePermissions', { applicationId, permissions });
  await api.mutate('saveRoleTemplate', { applicationId, ...TEMPLATE });
  await api.mutate('updateTenantDefaults', { settings: { termsUrl: 'https://example.com/terms' } });
}

/** `member` holds the role `roleId`, which allows `user:read`. */
export async function addApplications(
  service: Service,
  hotel: TestTenant,
  member: Person,
  roleId: string,
) {
  const { api } = hotel.admin;
  const receiver = await startWebServer();
  const hook = { url: receiver.url };
  const { webhook } = await api.mutate('createWebhook', hook, 'webhook { id }');

  await api.mutate('updateTenantSettings', { ...SETTINGS, allowClientRegistration: true });
  const logo = png();
  await setLogo(api, logo);
  const { resource } = await createApi(api);
  const web = await createApplication(api, {
    allowedApis: [{ resource }],
    allowedRoleIds: [roleId],
  });
  const browser = await new UserAgent(service, hotel).signIn(member);
  const { refresh_token: refreshToken } = await browser.tokensFor(web, { scope: SCOPE, resource });

  const agent = await registerItself(service, hotel);
  await browser.tokensFor(agent);
  const television = await createApplication(api, { type: 'NATIVE' });
  const { userCode, device_code: deviceCode } = await beginOnDevice(service, hotel, television);
  await browser.api.mutate('answerDeviceRequest', { userCode, allow: true });

  const account = await createApplication(api, { type: 'SERVICE' });
  await api.mutate('assignRole', { roleId, principalId: account.id });
  const key = { id: account.id, scopes: ['user:read'] };
  const { secret: serviceKey } = await api.mutate('createServiceKey', key, 'secret');

  const { user } = await api.mutate(
    'createUserWithUsername',
    { username: 'porter' },
    'user { id }',
  );
  const { setupCode } = await api.mutate('issueSetupCode', { userId: user.id }, 'setupCode: code');

  await eventually(async () => (await deliveriesOf(api)).length > 0);
  await api.mutate('updateWebhook', { id: webhook.id, enabled: false });
  receiver.stop();
  return {
    ...{ resource, web, refreshToken, agent, television, deviceCode, cookie: browser.cookie },
    ...{ roleId, account, serviceKey, setupCode, logo: logo.toString('base64') },
  };
}

async function registerItself(service: Service, { slug }: TestTenant) {
  const response = await service.api.fetch(`/t/${slug}/oauth/register`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({
      client_name: 'Agent',
      redirect_uris: [REDIRECT_URI],
      grant_types: ['authorization_code', 'refresh_token'],
      token_endpoint_auth_method: 'none',
    }),
  });
  const { client_id: clientId }: Json = await response.json();
  return { clientId, secret: null } as TestApplication;
}

async function deliveriesOf(api: Client) {
  return (await api.query('{ webhooks { deliveries { attempt } } }')).webhooks[0].deliveries;
}

export function testApplications(service: Service, admin: Login, held: Json) {
  const hotel = { slug: admin.tenant };
  const token = async (client: TestApplication, form: Json) =>
    (await postAs(service, hotel, client, 'token', form)).body;

  test('applications keep their secrets, sessions, consents and device codes', async () => {
    const grant = { grant_type: 'refresh_token', refresh_token: held.refreshToken };
    expect(claimsOf((await token(held.web, grant)).access_token)).toMatchObject({
      aud: held.resource,
      scope: SCOPE,
    });
    const browser = Object.assign(new UserAgent(service, hotel), { cookie: held.cookie });
    const { query } = await browser.authorize(held.agent, pkce().challenge);
    expect(query).toHaveProperty('code');
    const poll = {
      grant_type: 'urn:ietf:params:oauth:grant-type:device_code',
      device_code: held.deviceCode,
    };
    expect(await token(held.television, poll)).toHaveProperty('id_token');
  });

  test('a service account keeps its secret, key and role', async () => {
    for (const credential of [await serviceToken(service, hotel, held.account), held.serviceKey]) {
      const { users } = await service.api.as(credential).query('{ users { nodes { username } } }');
      expect(users.nodes).toContainEqual({ username: 'porter' });
    }
  });

  test('its look, role templates, deliveries and set-up codes are there', async () => {
    const { api } = await service.signIn(admin);
    const { tenantSettings, roles, application } = await api.query(`{
      tenantSettings { senderName helpUrl }
      roles { nodes { name permissions } }
      application(id: "${held.web.id}") { allowedRoleIds }
    }`);
    expect(tenantSettings).toEqual(SETTINGS);
    expect(roles.nodes).toContainEqual(TEMPLATE);
    expect(application.allowedRoleIds).toEqual([held.roleId]);
    expect(await logoOf(service.api, hotel)).toEqual(Buffer.from(held.logo, 'base64'));
    expect(await deliveriesOf(api)).toContainEqual({ attempt: 1 });
    const setUp = { tenant: hotel.slug, code: held.setupCode, password: PASSWORD };
    expect((await service.api.mutate('redeemSetupCode', setUp, TOKENS)).tokens).toBeTruthy();
  });
}
