import { TOKENS } from '../../../support/client.ts';
import { unique } from '../../../support/databases.ts';
import { mutation, type Definition, type Pick } from '../command.ts';
import { abilitiesOf, DEPARTMENTS, isAllowed, isUnrestricted, powersOf, userIn } from '../state.ts';
import type { Caller, World } from '../world.ts';

export const newPassword = () => `lantern over ${unique('quiet-')} water`;

export const inStatus = ({ people }: World, ...statuses: string[]) =>
  people.filter(({ status }) => statuses.includes(status));

/** A new address, or now and then that of an unconfirmed sign-up. */
export const freeAddress = (world: World, pick: Pick) =>
  pick([
    world.hotel.newEmail(),
    ...inStatus(world, 'pending_verification').map(({ email }) => email),
  ]);

/** For an account that the caller has just made with a password. Whoever chose that can sign in. */
export async function keepChosenPassword(
  world: World,
  caller: Caller,
  email: string,
  password: string,
) {
  const isTrusted = isUnrestricted(world.state, userIn(world.state, caller.userId));
  const { id } = (await world.read()).users.find((user) => user.email === email);
  world.keepPassword(id, password);
  if (!isTrusted) world.inOtherHands.set(id, caller.userId);
  const login = { tenant: world.hotel.slug, email, password };
  const { tokens } = await world.service.api.attempt('login', login, TOKENS);
  if (tokens) await world.keepSession(tokens);
}

/** By user id: the assignments that the latest link was sent with. */
const sentWith = new Map<string, string[]>();

async function assignmentsOf({ service }: World, userId: string) {
  return service.sql('SELECT id, role_id FROM iam.role_assignments WHERE user_id = $1', [userId]);
}

async function noteSent(world: World, caller: Caller, userId: string) {
  world.senders.set(userId, caller.userId);
  world.givers.set(userId, (world.givers.get(userId) ?? new Set<string>()).add(caller.userId));
  sentWith.set(
    userId,
    (await assignmentsOf(world, userId)).map(({ id }) => id),
  );
}

async function overreachOfInvitation(world: World, userId: string) {
  const { state } = world;
  if (userIn(state, world.senders.get(userId))?.status !== 'active')
    return ['an invitation works although its sender is shut out'];
  const user = userIn(state, userId);
  const roles = (await assignmentsOf(world, userId))
    .filter(({ id }) => sentWith.get(userId).includes(id))
    .map(({ role_id }) => role_id);
  const held = abilitiesOf(state, user);
  const unasked = abilitiesOf(state, { ...user, roles: [], groups: [] });
  const backed = [...world.givers.get(userId)].flatMap((id) => powersOf(state, userIn(state, id)));
  return abilitiesOf(state, { ...user, roles, groups: [] })
    .filter(
      (ability) =>
        held.includes(ability) && !unasked.includes(ability) && !backed.includes(ability),
    )
    .map((ability) => `an invitation gave ${ability}, which its sender no longer holds`);
}

const anyone = ({ world, pick }) => ({ id: pick(world.people).id });

export const users: Record<string, Definition> = {
  ...mutation('disableUser', 'user:update', anyone, 2),
  ...mutation('lockUser', 'user:update', anyone),
  ...mutation('eraseUser', 'user:erase', anyone),
  ...mutation(
    'enableUser',
    'user:update',
    ({ world, pick }) => ({ id: pick(inStatus(world, 'disabled')).id }),
    2,
  ),
  ...mutation('unlockUser', 'user:update', ({ world, pick }) => ({
    id: pick(inStatus(world, 'locked')).id,
  })),
  updateUser: {
    needs: 'user:update',
    weight: 2,
    async run({ world: { people, state }, caller, pick }) {
      const target = pick(people);
      const input = { id: target.id, profile: pick([null, { department: pick(DEPARTMENTS) }]) };
      const { code, user } = await caller.api.attempt('updateUser', input, 'user { id }');
      const seesAll =
        isAllowed(state, userIn(state, caller.userId), 'user:read', DEPARTMENTS[0]) &&
        (caller.scopes?.includes('user:read') ?? true);
      const isHidden = target.type === 'guest' && target.id !== caller.userId && !seesAll;
      return { code, faults: user && isHidden ? ['a payload showed a hidden guest'] : [] };
    },
  },
  createUser: {
    needs: 'user:create',
    weight: 3,
    async run({ world, caller, pick }) {
      const [email, password] = [freeAddress(world, pick), newPassword()];
      const { code } = await caller.api.attempt('createUser', {
        email,
        password,
        role: pick(['STAFF', 'STAFF', 'GUEST', 'TENANT_ADMIN']),
        profile: { department: pick(['Housekeeping', ...DEPARTMENTS]) },
      });
      if (!code) await keepChosenPassword(world, caller, email, password);
      return { code, faults: code === 'CONFLICT' ? ['a placeholder kept its address'] : [] };
    },
  },
  inviteUser: {
    needs: 'user:create',
    weight: 2,
    async run({ world, caller, pick }) {
      const email = freeAddress(world, pick);
      const { code } = await caller.api.attempt('inviteUser', {
        email,
        roleIds: pick([[], [pick(world.state.roles).id]]),
        profile: { department: pick(['Housekeeping', ...DEPARTMENTS]) },
      });
      if (!code)
        await noteSent(
          world,
          caller,
          (await world.read()).users.find((user) => user.email === email).id,
        );
      return { code, faults: code === 'CONFLICT' ? ['a placeholder kept its address'] : [] };
    },
  },
  resendInvitation: {
    needs: 'user:create',
    async run({ world, caller, pick }) {
      const userId = pick(inStatus(world, 'invited')).id;
      const { code } = await caller.api.attempt('resendInvitation', { userId });
      if (!code) await noteSent(world, caller, userId);
      return { code };
    },
  },
  cancelInvitation: {
    needs: 'user:create',
    async run({ world, caller, pick }) {
      const userId = pick(inStatus(world, 'invited')).id;
      const sent = await world.service.sql(
        'SELECT id FROM iam.invitations WHERE user_id = $1 ORDER BY id',
        [userId],
      );
      return caller.api.attempt('cancelInvitation', { id: pick(sent).id });
    },
  },
  acceptInvitation: {
    by: 'anyone',
    isPiecemeal: true,
    async run({ world, pick }) {
      const { id, email } = pick(
        inStatus(world, 'invited').filter((user) => world.senders.has(user.id)),
      );
      const input = { token: world.service.mail.token(email) ?? '', password: newPassword() };
      const { code, tokens } = await world.service.api.attempt('acceptInvitation', input, TOKENS);
      if (code) return { code };
      world.keepPassword(id, input.password);
      await world.keepSession(tokens);
      return { faults: await overreachOfInvitation(world, id) };
    },
  },
  resetFactors: {
    needs: 'factor:reset',
    async run({ world, caller, pick }) {
      const userId = pick(world.people).id;
      const { code } = await caller.api.attempt('resetFactors', { userId });
      if (!code) world.end(userId, 'the factors were reset', ['session', 'link']);
      return { code };
    },
  },
};
