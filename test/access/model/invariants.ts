// The rules. Each looks at one step, and returns what it finds broken.
import { isDeepStrictEqual } from 'node:util';
import { faultsOf, grantsIn } from './grants.ts';
import {
  abilitiesOf,
  ADMINISTRATIVE,
  isAdministrator,
  isUnrestricted,
  matches,
  powersOf,
  strangersAbilities,
  userIn,
  type State,
  type User,
} from './state.ts';
import type { Caller, World } from './world.ts';

export interface Step {
  world: World;
  before: State;
  after: State;
  /** A caller, or else someone with no account, or the identity provider. */
  by: Caller | 'anyone' | 'provider';
  /** Over SCIM a key passes on what its creator holds, whatever its scopes. */
  isScim: boolean;
  /** The service refused, and the command is all or nothing. */
  wasRefused: boolean;
}

const isBarred = (user: User | undefined) =>
  !user || ['disabled', 'locked', 'anonymized'].includes(user.status);

const permissionOf = (ability: string) => ability.split(' ')[0];

/** Whoever chooses a user's address can come in as them, so that counts as gaining all they hold. */
function gainsOf({ before, after, by }: Step) {
  const ofUsers = after.users.flatMap((user) => {
    if (isBarred(user)) return [];
    const earlier = userIn(before, user.id);
    const isNew = isBarred(earlier) || (by !== 'anyone' && earlier.email !== user.email);
    const had = isNew ? [] : abilitiesOf(before, earlier);
    return abilitiesOf(after, user).flatMap((ability) =>
      had.includes(ability) ? [] : { who: user.id, ability },
    );
  });
  const open = strangersAbilities(before);
  return ofUsers.concat(
    strangersAbilities(after).flatMap((ability) =>
      open.includes(ability) ? [] : { who: 'any stranger', ability },
    ),
  );
}

function nobodyGainsWhatTheCallerLacked(step: Step) {
  const { before, by, isScim } = step;
  if (by === 'provider') return [];
  const inScope = (ability: string) =>
    by === 'anyone' ||
    isScim ||
    !by.scopes ||
    by.scopes.some((scope) => matches(scope, permissionOf(ability)));
  const held =
    by === 'anyone' ? strangersAbilities(before) : powersOf(before, userIn(before, by.userId));
  return gainsOf(step)
    .filter(({ ability }) => !held.includes(ability) || !inScope(ability))
    .map(({ who, ability }) => `${who} gained ${ability}, which the caller lacked`);
}

function builtInNamesAreReserved({ after }: Step) {
  return after.roles
    .filter(({ name, builtIn }) => !builtIn && /^(platform|tenant)_admin$/i.test(name))
    .map(({ name }) => `a role is called ${name}`);
}

function onlyAnAdministratorActsAgainstOne({ before, after, by }: Step) {
  if (typeof by === 'string') return [];
  const isPeer = by.kind !== 'grant' && isAdministrator(before, userIn(before, by.userId));
  return before.users.flatMap((user) => {
    if (!isAdministrator(before, user) || user.status === 'anonymized') return [];
    const now = userIn(after, user.id);
    const isGone = !now || now.status === 'anonymized';
    if (!isGone && now.email !== user.email && by.scopes && !by.scopes.includes('*:*'))
      return `a narrow key changed the address of the administrator ${user.id}`;
    if (isPeer) return [];
    if (isGone) return `the administrator ${user.id} was erased`;
    if (isBarred(now) && !isBarred(user)) return `the administrator ${user.id} was ${now.status}`;
    if (!isAdministrator(after, now)) return `the administrator ${user.id} was demoted`;
    const kept = abilitiesOf(after, now);
    const lost = abilitiesOf(before, user).find((ability) => !kept.includes(ability));
    return lost ? `the administrator ${user.id} was denied ${lost}` : [];
  });
}

function givingPowerNeedsARecentSignIn(step: Step) {
  const { before, after, by } = step;
  if (typeof by === 'string' || !by.isStale) return [];
  const added = after.settings.redirectUris?.filter(
    (uri) => !before.settings.redirectUris?.includes(uri),
  );
  return [
    ...gainsOf(step).flatMap(({ ability }) =>
      ADMINISTRATIVE.includes(permissionOf(ability)) ? ability : [],
    ),
    ...(added ?? []),
  ].map((power) => `an old session gave ${power}`);
}

/** Nobody here has a passkey, and the one connection speaks OIDC for the hotel's domain. */
export function waysForAnAdministrator(world: World, state: State) {
  const allowed = state.settings.allowedMethods ?? ['password', 'magic_link', 'oidc'];
  return state.users
    .filter(
      (user) => user.type !== 'service' && user.status === 'active' && isUnrestricted(state, user),
    )
    .flatMap((user) =>
      allowed
        .filter((method) =>
          method === 'oidc'
            ? user.email.endsWith(world.hotel.domain)
            : ['password', 'magic_link'].includes(method),
        )
        .map((method) => ({ user, method })),
    );
}

function anAdministratorCanSignIn({ world, after }: Step) {
  return waysForAnAdministrator(world, after).length > 0 ? [] : ['no administrator can sign in'];
}

function aRefusalChangesNothing({ before, after, wasRefused }: Step) {
  return wasRefused && !isDeepStrictEqual(before, after) ? ['a refused change left a trace'] : [];
}

/** The next rule tries the credentials. */
function anAccountDoesNotOutgrowItsSponsor({ world, before, after }: Step) {
  for (const [userId, sponsorId] of world.inOtherHands) {
    const [was, is] = [userIn(before, userId), userIn(after, userId)];
    if (isBarred(was) || isBarred(is)) continue;
    const sponsor = userIn(after, sponsorId);
    const common = abilitiesOf(after, { ...is, roles: commonRoles(after, was), groups: [] });
    const allowed = [...abilitiesOf(before, was), ...common, ...powersOf(after, sponsor)];
    if (abilitiesOf(after, is).every((ability) => allowed.includes(ability))) continue;
    world.inOtherHands.delete(userId);
    world.end(userId, 'the account gained what its sponsor could not give');
  }
  return [];
}

const commonRoles = (state: State, user: User) =>
  user.roles.filter((id) =>
    state.roles.some((role) => role.id === id && ['staff', 'guest'].includes(role.name)),
  );

async function nothingOfAnEndedUserWorks({ world, before, after }: Step) {
  const barred = before.users.filter(({ id, status }) => {
    const now = userIn(after, id);
    return isBarred(now) && now?.status !== status;
  });
  for (const { id } of barred) {
    const status = userIn(after, id)?.status ?? 'anonymized';
    // Keys and passwords work again once a locked or disabled user is let back in.
    world.end(
      id,
      `the user became ${status}`,
      status === 'anonymized' ? undefined : ['session', 'link'],
    );
    if (status !== 'locked')
      for (const [invitee, sender] of world.senders)
        if (sender === id) world.senders.set(invitee, 'nobody');
  }
  const faults: string[] = [];
  for (const credential of world.credentials) {
    const { kind, userId, ended } = credential;
    if ((ended || barred.some(({ id }) => id === userId)) && (await credential.works()))
      faults.push(`a ${kind} of ${userId} works although ${ended ?? 'they are shut out'}`);
  }
  world.credentials = world.credentials.filter(({ ended }) => !ended);
  return faults;
}

/** Each step that changes anything has one grant checked, the one that has waited longest. */
function aGrantIsBoundByItsUserAndItsScopes({ world, before, after }: Step) {
  const [grant] = grantsIn(world);
  if (!grant || isDeepStrictEqual(before, after)) return [];
  world.credentials = [...world.credentials.filter((other) => other !== grant), grant];
  return faultsOf(world, grant);
}

function noApplicationChangesItsUsersAccount({ before, after, by }: Step) {
  if (typeof by === 'string' || by.kind !== 'grant') return [];
  const [was, is] = [before, after].map((state) => {
    const { email, status, department } = userIn(state, by.userId);
    return String([email, status, department]);
  });
  return was === is ? [] : [`an application changed ${was} to ${is}`];
}

const RULES: ((step: Step) => string[] | Promise<string[]>)[] = [
  nobodyGainsWhatTheCallerLacked,
  builtInNamesAreReserved,
  onlyAnAdministratorActsAgainstOne,
  givingPowerNeedsARecentSignIn,
  anAdministratorCanSignIn,
  aRefusalChangesNothing,
  anAccountDoesNotOutgrowItsSponsor,
  nothingOfAnEndedUserWorks,
  aGrantIsBoundByItsUserAndItsScopes,
  noApplicationChangesItsUsersAccount,
];

export async function brokenRules(step: Step) {
  const faults: string[] = [];
  for (const check of RULES)
    faults.push(...(await check(step)).map((fault) => `${check.name}: ${fault}`));
  return faults;
}
