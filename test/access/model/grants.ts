// What users have let applications do, and the rule that judges it.
import { UserAgent } from '../../support/authorization.ts';
import type { Json } from '../../support/client.ts';
import { beginOnDevice } from '../../support/device-grant.ts';
import { createApplication, postAs, type TestApplication } from '../../support/oauth.ts';
import { abilitiesOf, ALL_ABILITIES, BUSINESS, userIn } from './state.ts';
import type { Caller, World } from './world.ts';

/** Those of the model's permissions that an application can ask for. */
export const DELEGABLE = [
  ...['group:delete', 'group:update', 'role:assign', 'user:create', 'user:read', 'user:update'],
  ...BUSINESS,
];
export const IDENTITY = ['openid', 'offline_access'];

export interface Application extends TestApplication {
  isEnabled: boolean;
  /** What it may have at present, which also bounds the tokens that it holds. */
  permissions: string[];
  /** The one group that it is limited to. */
  groupId?: string;
}

/** An application's session. It acts in every command that its scopes allow. */
export interface Grant extends Caller {
  application: Application;
  tokens: Json;
  /** The session that gave it. A device has none, since it outlasts that one. */
  parent?: Caller;
}

export const grantsIn = (world: World) =>
  world.callers.filter((caller): caller is Grant => caller.kind === 'grant');

/** The second one needs consent, and can use the device grant. */
export async function registerApplications({ hotel, service }: World): Promise<Application[]> {
  const allowedScopes = [...IDENTITY, ...DELEGABLE];
  await hotel.api.mutate('updateTenantSettings', { allowClientRegistration: true });
  const web = await createApplication(hotel.api, { allowedScopes });
  const native = await createApplication(hotel.api, { allowedScopes, type: 'NATIVE' });
  await service.sql(`UPDATE iam.iam_applications SET registration = 'DYNAMIC' WHERE id = $1`, [
    native.id,
  ]);
  return [web, native].map((made) => ({ ...made, isEnabled: true, permissions: DELEGABLE }));
}

export function admits({ state }: World, { isEnabled, groupId }: Application, userId: string) {
  const isActive = state.groups.some((group) => group.id === groupId && group.isActive);
  return isEnabled && (!groupId || (isActive && userIn(state, userId).groups.includes(groupId)));
}

/** A browser whose cookie holds this session. */
export function browserOf({ service, hotel }: World, { tokens }: Caller) {
  const cookie = `__Host-iam-${hotel.slug}=${tokens.refreshToken}`;
  return Object.assign(new UserAgent(service, hotel), tokens, { cookie }) as UserAgent;
}

export async function refresh(world: World, { application, tokens }: Grant, form = {}) {
  const grant = { grant_type: 'refresh_token', refresh_token: tokens.refresh_token, ...form };
  return (await postAs(world.service, world.hotel, application, 'token', grant)).body;
}

const scopeOf = (permissions: string[]) => [...IDENTITY, ...permissions].join(' ');

export async function authorize(
  world: World,
  parent: Caller,
  application: Application,
  scopes: string[],
) {
  const tokens = await browserOf(world, parent).tokensFor(application, { scope: scopeOf(scopes) });
  return keep(world, { userId: parent.userId, application, scopes, tokens, parent });
}

export async function approveDevice(world: World, approver: Caller, scopes: string[]) {
  const application = world.applications[1];
  const form = { scope: scopeOf(scopes) };
  const { userCode, error, poll } = await beginOnDevice(
    world.service,
    world.hotel,
    application,
    form,
  );
  const code =
    error ?? (await approver.api.codeOf('answerDeviceRequest', { userCode, allow: true }));
  const tokens = code ? { error: code } : await poll();
  if (tokens.error) return { code: tokens.error };
  return { grant: keep(world, { userId: approver.userId, application, scopes, tokens }) };
}

function keep(world: World, facts: Omit<Grant, 'kind' | 'api' | 'works'>) {
  const grant: Grant = {
    ...facts,
    kind: 'grant',
    // An application never does what needs a recent sign-in.
    isStale: true,
    get api() {
      return world.service.api.as(grant.tokens.access_token);
    },
    works: async () =>
      (await grant.api.fetch(`/t/${world.hotel.slug}/oauth/userinfo`)).ok ||
      !(await refresh(world, grant)).error,
  };
  world.credentials.push(grant);
  return grant;
}

/** A grant allows exactly what its user, its scopes and its application all allow at this moment. */
export async function faultsOf(world: World, grant: Grant) {
  const { userId, application, scopes, parent } = grant;
  const inputs = ALL_ABILITIES.map((ability) => {
    const [resource, action, department] = ability.split(/[: ]/);
    return { resource, action, attributes: { department } };
  });
  const { data, code } = await grant.api.send(
    'query($inputs: [DecideInput!]!) { decideMany(inputs: $inputs) { allowed } }',
    { inputs },
  );
  if (code && code !== 'UNAUTHENTICATED') return [`a grant’s question failed with ${code}`];
  const allowed = ALL_ABILITIES.filter((_, at) => data?.decideMany[at].allowed);
  const stands = admits(world, application, userId) && (!parent || (await parent.works()));
  const expected = abilitiesOf(world.state, userIn(world.state, userId)).filter((ability) => {
    const [permission] = ability.split(' ');
    return stands && scopes.includes(permission) && application.permissions.includes(permission);
  });
  return String(allowed) === String(expected)
    ? []
    : [`a grant of ${userId} allows [${allowed}], and should allow [${expected}]`];
}
