import { decide, may, newHotel, publish, rule } from '../support/access.ts';
import type { Client } from '../support/client.ts';
import {
  clientKey,
  createApi,
  createApplication,
  isAccepted,
  postAs,
  serviceToken,
} from '../support/oauth.ts';
import { claimsOf, newEmail, PASSWORD, type Person, type TestTenant } from '../support/service.ts';
import { useSharedService } from '../support/shared-service.ts';

const service = useSharedService({ rateLimits: false });

let hotel: Awaited<ReturnType<typeof newHotel>>;
let tenant: TestTenant, admin: Client, clerk: Person;
beforeAll(async () => {
  hotel = await newHotel(service);
  ({ tenant, admin } = hotel);
  clerk = await hotel.delegate(['iam.application:*', 'role:assign', 'api_key:revoke', 'user:read']);
});

/** A service account that holds these permissions, and a client that sends its token. */
async function robot(permissions: string[] = [], input = {}) {
  const application = await createApplication(admin, { type: 'SERVICE', ...input });
  const roleId = await hotel.make.grant(application.id, permissions);
  const token = await serviceToken(service, tenant, application);
  return { ...application, roleId, token, api: service.api.as(token) };
}

const keyOf = (id: string, scopes: string[]) =>
  admin.mutate('createServiceKey', { id, scopes }, 'secret apiKey { id }');
const listing = async (api: Client) => (await api.send('{ users { nodes { id } } }')).code;
const scim = (credential: string, method: string, path: string, body?: object) =>
  service.api.as(credential).fetch(`/scim/v2${path}`, { method, body: JSON.stringify(body) });

test('it does what its roles allow at this moment, and the audit trail names it', async () => {
  const { id, api, roleId } = await robot(['user:read', 'group:create', 'token:introspect']);
  expect(await listing(api)).toBeUndefined();
  const body = new URLSearchParams({ token: 'none' });
  expect((await api.fetch('/api/introspect', { method: 'POST', body })).status).toBe(200);
  expect(await api.codeOf('createRole', { name: 'mine' })).toBe('FORBIDDEN');
  const { group } = await api.mutate('createGroup', { displayName: 'Made' }, 'group { id }');
  expect(
    await service.sql('SELECT actor_type, actor_id FROM iam.audit_events WHERE target_id = $1', [
      group.id,
    ]),
  ).toEqual([{ actor_type: 'service', actor_id: id }]);

  const { roleAssignments } = await admin.query(
    `{ roleAssignments(principalId: "${id}") { nodes { principalId application { id } user { id } } } }`,
  );
  expect(roleAssignments.nodes).toEqual([{ principalId: id, application: { id }, user: null }]);
  await admin.mutate('unassignRole', { principalId: id, roleId });
  expect(await listing(api)).toBe('FORBIDDEN');
});

test('two can hold one role, each in its own workspace, and other services can ask about them', async () => {
  const [first, second] = [await robot(), await robot()];
  const [roleId, workspaceId] = [
    await hotel.make.role(['safe:open']),
    await hotel.make.workspace(),
  ];
  await hotel.make.assign(first.id, roleId, undefined);
  await hotel.make.assign(second.id, roleId, workspaceId);
  await hotel.make.assign(first.id, roleId, workspaceId);
  expect(await may(first.api, 'safe:open', {})).toBe(true);
  expect(await may(admin, 'safe:open', { userId: second.id })).toBe(false);
  expect(await may(admin, 'safe:open', { userId: second.id, workspaceId })).toBe(true);
  expect(claimsOf(await serviceToken(service, tenant, first)).roles).toHaveLength(2);
});

test('its token is active at the OAuth endpoint alone, since older programs would take it for a user’s', async () => {
  const [{ id, token }, asker] = [await robot(), await robot(['token:introspect'])];
  const { body } = await postAs(service, tenant, asker, 'introspect', { token });
  expect(body).toMatchObject({ active: true, sub: id, client_id: id });
  const { introspectToken } = await admin.query(
    `{ introspectToken(token: "${token}") { active } }`,
  );
  expect(introspectToken).toEqual({ active: false });
  await admin.mutate('updateApplication', { id, enabled: false });
  expect((await postAs(service, tenant, asker, 'introspect', { token })).body).toEqual({
    active: false,
  });
});

test('a scope narrows a token, and must be a permission that it holds', async () => {
  const account = await robot(['user:read', 'group:read']);
  const narrow = await serviceToken(service, tenant, account, { scope: 'openid group:read' });
  expect(await listing(service.api.as(narrow))).toBe('FORBIDDEN');
  expect(await may(service.api.as(narrow), 'group:read', {})).toBe(true);
  for (const scope of ['user:erase', 'user.read', '*:*']) {
    const form = { grant_type: 'client_credentials', scope };
    expect((await postAs(service, tenant, account, 'token', form)).body.error).toBe(
      'invalid_scope',
    );
  }
});

test('disabling ends its tokens for good and pauses its keys, and deleting ends both', async () => {
  const account = await robot(['user:read']);
  const { id, token } = account;
  const { secret } = await keyOf(id, ['user:read']);
  const accepted = (...credentials: string[]) =>
    Promise.all(credentials.map((credential) => isAccepted(service, credential)));
  expect(await accepted(token, secret)).toEqual([true, true]);

  await admin.mutate('updateApplication', { id, enabled: false });
  expect(await accepted(token, secret)).toEqual([false, false]);
  expect(await may(admin, 'user:read', { userId: id })).toBe(false);
  await expect(serviceToken(service, tenant, account)).rejects.toThrow('invalid_client');

  await admin.mutate('updateApplication', { id, enabled: true });
  const later = await serviceToken(service, tenant, account);
  expect(await accepted(token, secret, later)).toEqual([false, true, true]);

  await admin.mutate('deleteApplication', { id });
  expect(await accepted(secret, later)).toEqual([false, false]);
  expect(
    await service.sql('SELECT FROM iam.role_assignments WHERE application_id = $1', [id]),
  ).toEqual([]);
});

describe('the guard', () => {
  test('nobody gives it more than they hold, and only a SERVICE of the tenant takes a role', async () => {
    const { id: principalId } = await createApplication(clerk.api, { type: 'SERVICE' });
    const [held, lacked] = [await hotel.make.role(['user:read']), await hotel.make.role(['a:b'])];
    expect(await clerk.api.codeOf('assignRole', { principalId, roleId: lacked })).toBe('FORBIDDEN');
    await clerk.api.mutate('assignRole', { principalId, roleId: held });

    const web = await createApplication(admin);
    const foreign = await createApplication((await service.operator()).api, { type: 'SERVICE' });
    const codeFor = ({ id }) => admin.codeOf('assignRole', { principalId: id, roleId: held });
    expect([await codeFor(web), await codeFor(foreign)]).toEqual(['INVALID_INPUT', 'NOT_FOUND']);
  });

  test('every way into it counts as gaining what it holds', async () => {
    const { jwks } = await clientKey();
    const codesFor = async ({ id }) => {
      await admin.mutate('updateApplication', { id, enabled: false });
      return [
        await clerk.api.codeOf('rotateApplicationSecret', { id }),
        await clerk.api.codeOf('updateApplication', { id, jwks }),
        await clerk.api.codeOf('createServiceKey', { id, scopes: ['user:read'] }),
        await clerk.api.codeOf('updateApplication', { id, enabled: true }),
      ];
    };
    const allowedApis = [{ resource: (await createApi(admin)).resource }];
    expect(await codesFor(await robot(['user:read']))).toEqual(Array(4).fill(undefined));
    expect(await codesFor(await robot(['payroll:read']))).toEqual(Array(4).fill('FORBIDDEN'));
    expect(await codesFor(await robot([], { allowedApis }))).toEqual(Array(4).fill('FORBIDDEN'));
  });

  test('an old session gets no way into one with an administrative permission', async () => {
    const old = await service.signIn(tenant.admin);
    await service.sql(
      `UPDATE iam.sessions SET authenticated_at = now() - interval '2 days' WHERE id = $1`,
      [old.tokens.sessionId],
    );
    const { id } = await robot(['role:assign']);
    expect(await old.api.codeOf('rotateApplicationSecret', { id })).toBe('STEP_UP_REQUIRED');
  });

  test('taking away a role that denies something counts as giving it', async () => {
    const { id } = await robot(['payroll:read']);
    const roleId = await hotel.make.role([], 'probation');
    await publish(admin, rule('DENY', 'probation', 'payroll:read'));
    await hotel.make.assign(id, roleId, undefined);
    expect(await may(admin, 'payroll:read', { userId: id })).toBe(false);
    expect(await clerk.api.codeOf('unassignRole', { principalId: id, roleId })).toBe('FORBIDDEN');
  });

  test('one that holds everything is protected as an administrator, and does not count as one', async () => {
    const { id, roleId, api } = await robot(['*:*']);
    const { apiKey } = await keyOf(id, ['scim']);
    expect([
      await clerk.api.codeOf('updateApplication', { id, enabled: false }),
      await clerk.api.codeOf('deleteApplication', { id }),
      await clerk.api.codeOf('unassignRole', { principalId: id, roleId }),
      await clerk.api.codeOf('revokeApiKey', apiKey),
    ]).toEqual(Array(4).fill('FORBIDDEN'));
    expect(await api.codeOf('disableUser', { id: tenant.admin.id })).toBe('LAST_ADMINISTRATOR');
  });

  test('an invitation gives no more than the service account that sent it still holds', async () => {
    const accepting = async (spoil: (id: string, roleId: string) => Promise<unknown>) => {
      const { id, roleId, api } = await robot(['*:*']);
      const email = newEmail();
      await api.mutate('createUser', { email, role: 'TENANT_ADMIN' });
      await spoil(id, roleId);
      const token = service.mail.token(email);
      return service.api.codeOf('acceptInvitation', { token, password: PASSWORD });
    };
    expect([
      await accepting((id) => admin.mutate('updateApplication', { id, name: 'Renamed' })),
      await accepting((id) => admin.mutate('updateApplication', { id, enabled: false })),
      await accepting((id) => admin.mutate('deleteApplication', { id })),
      await accepting((principalId, roleId) =>
        admin.mutate('unassignRole', { principalId, roleId }),
      ),
    ]).toEqual([undefined, 'INVALID_TOKEN', 'INVALID_TOKEN', 'INVALID_TOKEN']);
  });
});

test('it is no person: it is in no list or quota, and nothing for people works on it or for it', async () => {
  const people = '{ users(first: 100) { nodes { id } } tenant { quotas { resource used } } }';
  const before = await admin.query(people);
  const { id, api, token } = await robot(['*:*']);
  const after = await admin.query(people);
  expect(after.users).toEqual(before.users);
  expect(after.tenant.quotas[0]).toEqual({ ...before.tenant.quotas[0], resource: 'users' });
  expect((await scim(token, 'GET', `/Users/${id}`)).status).toBe(404);
  expect(await api.query(`{ me { id } application(id: "${id}") { id } }`)).toEqual({
    me: null,
    application: { id },
  });

  for (const [name, input] of [
    ['disableUser', { id }],
    ['eraseUser', { id }],
    ['resetFactors', { userId: id }],
    ['issueSetupCode', { userId: id }],
    ['addGroupMembers', { groupId: await hotel.make.group({}), userIds: [id] }],
  ] as const)
    expect([name, await admin.codeOf(name, input)]).toEqual([name, 'INVALID_INPUT']);
  for (const [name, input] of [
    ['enrollTotp'],
    ['logout'],
    ['createApiKey', { scopes: ['user:read'] }],
    ['changeEmail', { email: newEmail(), password: PASSWORD }],
  ] as const)
    expect([name, await api.codeOf(name, input)]).toEqual([name, 'FORBIDDEN']);
});

test('a directory’s token belongs to it, and outlives the administrator who made it', async () => {
  const maker = await service.createUser(tenant, 'TENANT_ADMIN');
  const { id, token } = await robot(['scim:provision']);
  const { secret, apiKey } = await maker.api.mutate(
    'createServiceKey',
    { id, scopes: ['scim'] },
    'secret apiKey { id }',
  );
  await admin.mutate('eraseUser', { id: maker.id });

  for (const credential of [secret, token]) {
    const response = await scim(credential, 'POST', '/Users', { userName: newEmail() });
    expect(response.status).toBe(201);
    const Operations = [{ op: 'replace', path: 'active', value: false }];
    const path = `/Users/${(await response.json()).id}`;
    expect((await scim(credential, 'PATCH', path, { Operations })).ok).toBe(true);
  }
  expect(await listing(service.api.as(secret))).toBe('FORBIDDEN');
  const { application } = await admin.query(
    `{ application(id: "${id}") { apiKeys { id user { id } application { id } } } }`,
  );
  expect(application.apiKeys).toEqual([{ ...apiKey, user: null, application: { id } }]);
  await admin.mutate('revokeApiKey', apiKey);
  expect((await scim(secret, 'GET', '/Users')).status).toBe(401);
});

test('one for all tenants introspects and decides in each, leaves no visit, and does no more', async () => {
  const operator = (await service.operator()).api;
  const shared = await createApplication(operator, { type: 'SERVICE', allTenants: true });
  const later = await service.createTenant();
  const tokenAt = async (slug: string) =>
    service.api.as(await serviceToken(service, { slug }, shared));
  const [local, everywhere] = [await tokenAt(later.slug), await tokenAt('platform')];
  const isActive = async (api: Client, { tokens }: Person) =>
    (await api.query(`{ introspectToken(token: "${tokens.accessToken}") { active } }`))
      .introspectToken.active;

  for (const api of [local, everywhere.with({ 'x-tenant-id': later.slug })]) {
    expect((await decide(api, 'safe:open', { userId: later.admin.id })).allowed).toBe(true);
    expect([await isActive(api, later.admin), await isActive(api, clerk)]).toEqual([true, false]);
    expect(await listing(api)).toBe('FORBIDDEN');
  }
  expect(await isActive(everywhere, clerk)).toBe(true);
  const { token } = await robot();
  for (const slug of [tenant.slug, 'platform'])
    expect((await postAs(service, { slug }, shared, 'introspect', { token })).body.active).toBe(
      true,
    );
  expect(await listing(local.with({ 'x-tenant-id': tenant.id }))).toBe('FORBIDDEN');
  expect(
    await service.sql('SELECT FROM iam.audit_events WHERE actor_id = $1', [shared.id]),
  ).toEqual([]);

  const roleId = await hotel.make.grant(shared.id, ['user:read']);
  expect(await listing(everywhere.with({ 'x-tenant-id': tenant.id }))).toBeUndefined();
  expect(await listing(local)).toBe('FORBIDDEN');
  expect(await admin.codeOf('createServiceKey', { id: shared.id, scopes: ['scim'] })).toBe(
    'READ_ONLY',
  );

  await operator.mutate('deleteApplication', { id: shared.id });
  expect([await listing(local), await listing(everywhere)]).toEqual(
    Array(2).fill('UNAUTHENTICATED'),
  );
  await admin.mutate('unassignRole', { principalId: shared.id, roleId });
});

test('what one for all tenants handed out in a tenant lapses when it is disabled', async () => {
  const operator = (await service.operator()).api;
  const shared = await createApplication(operator, { type: 'SERVICE', allTenants: true });
  await hotel.make.grant(shared.id, ['*:*']);
  const api = service.api.as(await serviceToken(service, tenant, shared));
  const handOut = async () => {
    const email = newEmail();
    await api.mutate('createUser', { email });
    const userId = await hotel.person({});
    const { typed: code } = await api.mutate('issueSetupCode', { userId }, 'typed: code');
    const token = service.mail.token(email);
    return async () => [
      await service.api.codeOf('acceptInvitation', { token, password: PASSWORD }),
      await service.api.codeOf('redeemSetupCode', {
        tenant: tenant.slug,
        code,
        password: PASSWORD,
      }),
    ];
  };
  const [early, late] = [await handOut(), await handOut()];
  expect(await early()).toEqual([undefined, undefined]);
  await operator.mutate('updateApplication', { id: shared.id, enabled: false });
  expect(await late()).toEqual(['INVALID_TOKEN', 'INVALID_CODE']);
  await operator.mutate('deleteApplication', { id: shared.id });
});
