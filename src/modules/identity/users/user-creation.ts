import { z } from 'zod';
import { parseEmail, parseUsername } from '../../../base/email.ts';
import { IamError, notFound } from '../../../base/errors.ts';
import { parseId, parseOptionalId } from '../../../base/ids.ts';
import { parseInput } from '../../../base/input.ts';
import { requireAtMost } from '../../../core/access/administration.ts';
import { insertAssignments } from '../../../core/access/assignment-records.ts';
import { giverOf, requirePermission, type Authority } from '../../../core/access/authority.ts';
import { builtInRoleIds, type BuiltInRole } from '../../../core/access/roles.ts';
import { addSponsor, sponsorOf } from '../../../core/access/sponsors.ts';
import type { Actor } from '../../../core/record.ts';
import type {
  CreateUserInput,
  CreateUserWithUsernameInput,
  InviteUserInput,
} from '../../../generated/graphql.ts';
import type { Invitation, User } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import { conflictIfTaken } from '../../../infra/db/failures.ts';
import { requireWorkspace } from '../../authorization/roles/assignments.ts';
import type { AccountDependencies } from '../accounts/dependencies.ts';
import { chooserOf, storePassword } from '../accounts/passwords.ts';
import { isPlaceholder } from '../accounts/placeholders.ts';
import { profileForm } from '../accounts/profile.ts';
import {
  displayName,
  findByEmail,
  insertUser,
  updateUser,
  userTypeFor,
  type NewUser,
} from '../accounts/user-records.ts';
import { createInvitation, OPEN } from './invitation-records.ts';
import type { Invitations } from './invitations.ts';

const MAX_SEEDED_ROLES = 50;
const ADDRESS_TAKEN = 'A user with this address exists.';

export const personForm = z.object({ displayName, profile: profileForm.nullish() });

type Person = Omit<NewUser, 'status' | 'source'>;
type Dependencies = AccountDependencies & { invitations: Invitations };

/** Accounts that an administrator makes for others. */
export class UserCreation {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async create(authority: Authority, input: CreateUserInput): Promise<User> {
    const { guard, secrets, passwords } = this.#deps;
    const { password } = input;
    if (password == null) return (await this.invite(authority, input)).user;

    const person = parsePerson(authority, input);
    const hash = await passwords.hashNew({
      tenantId: authority.tenantId,
      password,
      names: [person.email, person.displayName],
    });
    return guard
      .change(authority, async (tx) => {
        const fields = { ...person, status: 'active', source: 'administrator' } as const;
        const user = await insertUser(tx, secrets, authority.actor, fields);
        await storePassword(tx, user, hash, chooserOf(authority));
        await addSponsor(tx, user, sponsorOf(authority));
        return user;
      })
      .catch(conflictIfTaken('email', ADDRESS_TAKEN));
  }

  /** The user has no way in until someone issues a set-up code. */
  createWithUsername(authority: Authority, input: CreateUserWithUsernameInput): Promise<User> {
    const { guard, secrets } = this.#deps;
    requirePermission(authority, 'user:create');
    const person = parsePerson(authority, { ...input, email: parseUsername(input.username) });
    const fields = { ...person, status: 'active', source: 'administrator' } as const;
    return guard
      .change(authority, (tx) => insertUser(tx, secrets, authority.actor, fields))
      .catch(conflictIfTaken('username', 'A user with this username exists.'));
  }

  /** The roles are assigned at once, and count from the moment that the user is active. */
  async invite(authority: Authority, input: InviteUserInput): Promise<Invitation & { user: User }> {
    const { guard, registry, invitations } = this.#deps;
    const { tenantId, actor } = authority;
    const person = parsePerson(authority, input);
    const workspaceId = parseOptionalId('wsp', input.workspaceId, 'workspaceId');
    const roleIds = [...new Set(input.roleIds?.map((id) => parseId('rol', id, 'roleIds')))];
    requireAtMost(MAX_SEEDED_ROLES, roleIds.length, 'roles in an invitation');
    if (roleIds.length > 0) requirePermission(authority, 'role:assign', workspaceId);

    const { invitation, token } = await guard
      .change(authority, async (tx, change) => {
        await requireWorkspace(tx, workspaceId);
        const known = await tx.role.count({ where: { id: { in: roleIds } } });
        if (known < roleIds.length) throw notFound('role', 'roleIds');

        const user = await this.#invitee(tx, actor, {
          ...person,
          defaultWorkspaceId: workspaceId ?? null,
        });
        const userId = user.id;
        await insertAssignments(
          tx,
          actor,
          tenantId,
          roleIds.map((roleId) => ({ userId, roleId, workspaceId })),
        );
        await invitations.requireAcceptable(tx, user);
        change.letsIn(userId);
        const token = await createInvitation(tx, actor, user, giverOf(authority), {
          roleIds,
          workspaceId,
        });
        const invitation = await tx.invitation.findFirstOrThrow({ where: { userId, ...OPEN } });
        return { invitation: { ...invitation, user }, token };
      })
      .catch(conflictIfTaken('email', ADDRESS_TAKEN));
    await invitations.mail(await registry.get(tenantId), person.email, token);
    return invitation;
  }

  /** A new user, or the one that a cancelled invitation left behind. */
  async #invitee(tx: Transaction, actor: Actor, person: Person): Promise<User> {
    const { secrets } = this.#deps;
    const earlier = await findByEmail(tx, person.email);
    if (!earlier || isPlaceholder(earlier))
      return insertUser(tx, secrets, actor, { ...person, status: 'invited', source: 'invitation' });

    const userId = earlier.id;
    const isLeftBehind =
      earlier.status === 'invited' &&
      earlier.source === 'internal' &&
      (await tx.invitation.count({ where: { userId, ...OPEN } })) === 0;
    if (!isLeftBehind) throw new IamError('CONFLICT', ADDRESS_TAKEN, { field: 'email' });

    const { tenantId, role, ...changes } = person;
    await insertAssignments(tx, actor, tenantId, [
      { userId, roleId: (await builtInRoleIds(tx))[role] },
    ]);
    const userType = userTypeFor(tenantId, role);
    return (await updateUser(tx, this.#deps, actor, earlier, { ...changes, userType })).user;
  }
}

function parsePerson(authority: Authority, input: CreateUserInput | InviteUserInput): Person {
  requirePermission(authority, 'user:create');
  const { profile, ...names } = parseInput(personForm, input);
  return {
    ...names,
    ...profile,
    tenantId: authority.tenantId,
    email: parseEmail(input.email),
    role: (input.role ?? 'STAFF').toLowerCase() as BuiltInRole,
  };
}
