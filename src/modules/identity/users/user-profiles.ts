import { parseEmail, parseUsername, type Email } from '../../../base/email.ts';
import { invalidInput, notFound } from '../../../base/errors.ts';
import { parseId, PLATFORM_TENANT_ID } from '../../../base/ids.ts';
import { parseInput } from '../../../base/input.ts';
import { requireCurrent } from '../../../core/access/administration.ts';
import {
  forbidden,
  giverOf,
  requirePermission,
  type Authority,
} from '../../../core/access/authority.ts';
import type { AccessGuard } from '../../../core/access/guard/guard.ts';
import { rankOf } from '../../../core/access/rank.ts';
import { addSponsor, sponsorOf } from '../../../core/access/sponsors.ts';
import { requireRecent } from '../../../core/access/step-up.ts';
import { grantsIn } from '../../../core/access/user-access.ts';
import type { Catalogue } from '../../../core/catalogue.ts';
import type { WaysIn } from '../../../core/ways-in.ts';
import type { UpdateUserInput } from '../../../generated/graphql.ts';
import type { User } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import { conflictIfTaken } from '../../../infra/db/failures.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import type { Move } from '../../authorization/groups/dynamic-membership.ts';
import { requireWorkspace } from '../../authorization/roles/assignments.ts';
import { addressChangedEmail } from '../accounts/emails.ts';
import type { Notices } from '../accounts/notices.ts';
import { chooserOf } from '../accounts/passwords.ts';
import { isOrphaned, requireEditable } from '../accounts/profile.ts';
import { updateUser } from '../accounts/user-records.ts';
import { createInvitation, OPEN } from './invitation-records.ts';
import type { Invitations } from './invitations.ts';
import { personForm } from './user-creation.ts';

interface Dependencies {
  catalogue: Catalogue;
  guard: AccessGuard;
  waysIn: WaysIn;
  secrets: Secrets;
  registry: TenantRegistry;
  notices: Notices;
  invitations: Invitations;
}

/** Administrators' changes to profiles. Rules and conditions read those, so a change can be a grant. */
export class UserProfiles {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async update(authority: Authority, input: UpdateUserInput): Promise<User> {
    const { catalogue, guard, notices, invitations, registry } = this.#deps;
    requirePermission(authority, 'user:update');
    const id = parseId('usr', input.id);
    const { profile, ...names } = parseInput(personForm, input);
    const { defaultWorkspaceId } = input;
    if (defaultWorkspaceId != null) parseId('wsp', defaultWorkspaceId, 'defaultWorkspaceId');
    const email = parseAddress(input);
    const userType = parseType(authority, input.type);

    const { before, user, token } = await guard
      .change(authority, async (tx) => {
        const before = requireCurrent('user', await tx.user.findFirst({ where: { id } }), input);
        if (before.anonymizedAt) throw notFound('user');
        await requireWorkspace(tx, defaultWorkspaceId, 'defaultWorkspaceId');
        const isReaddressed = email !== undefined && email !== before.primaryEmail;
        // Otherwise a stolen session could make the account its thief's for good.
        if (isReaddressed && id === authority.scope.userId)
          requireRecent(authority, 'Changing your own address');
        const wasInvited =
          isReaddressed &&
          before.status === 'invited' &&
          (await tx.invitation.count({ where: { userId: id, ...OPEN } })) > 0;

        const directory = (await isOrphaned(tx, before)) ? TAKEN_BACK : undefined;
        const changes = { ...names, ...profile, defaultWorkspaceId, email, userType, directory };
        const { actor } = authority;
        const watchers = isReaddressed || userType ? catalogue.userEditWatchers : [];
        const checks = await Promise.all(watchers.map((watch) => watch(tx, authority, before)));
        const { user, fields, moves } = await updateUser(tx, this.#deps, actor, before, changes);
        requireEditable(user, fields);
        requireNotMovingOneself(authority, moves);
        if (fields.includes('userType')) await requireRankOf(tx, authority, before);
        if (isReaddressed) await contestWaysIn(tx, authority, before);
        for (const check of checks) await check(user);
        const token = wasInvited && (await createInvitation(tx, actor, user, giverOf(authority)));
        return { before, user, token };
      })
      .catch(conflictIfTaken('email', 'A user with this address exists.'));

    if (token) await invitations.mail(await registry.get(user.tenantId), user.primaryEmail, token);
    if (user.primaryEmail !== before.primaryEmail)
      await notices.send(before, (tenant) => addressChangedEmail(tenant, user.primaryEmail));
    return user;
  }
}

const TAKEN_BACK = { source: 'internal' } as const;

/**
 * Whoever holds the account has not proved its new address. Unless an administrator vouches for them,
 * their ways in end when its owner arrives, or a clerk could lie in wait under a future colleague's name.
 */
async function contestWaysIn(tx: Transaction, authority: Authority, user: User): Promise<void> {
  if (user.status === 'invited' || chooserOf(authority) === 'administrator') return;
  const passkeys = await tx.mfaFactor.count({ where: { userId: user.id, kind: 'passkey' } });
  if (passkeys > 0 && !authority.can('factor:reset'))
    throw forbidden(
      'The owner of the new address could end this user’s passkeys, so this needs factor:reset.',
    );
  await tx.user.update({ where: { id: user.id }, data: { passkeyContested: true } });
  await addSponsor(tx, user, sponsorOf(authority));
}

async function requireRankOf(tx: Transaction, authority: Authority, user: User): Promise<void> {
  const { compiledPolicy, subject } = await grantsIn(tx, user);
  if (rankOf(compiledPolicy, subject) > authority.rank)
    throw forbidden('Only an administrator acts against an administrator.');
}

function parseAddress({ email, username }: UpdateUserInput): Email | undefined {
  if (email != null && username != null)
    throw invalidInput('username', 'Give either email or username.');
  if (username != null) return parseUsername(username);
  return email == null ? undefined : parseEmail(email);
}

function parseType({ tenantId }: Authority, type: UpdateUserInput['type']): string | undefined {
  if (type == null) return undefined;
  if ((type === 'PLATFORM_ADMIN') !== (tenantId === PLATFORM_TENANT_ID))
    throw invalidInput('type', 'Operators, and nobody else, have the type PLATFORM_ADMIN.');
  return type.toLowerCase();
}

/** Other services may go by membership alone, so this holds even for a group that has no role. */
function requireNotMovingOneself(authority: Authority, moves: Move[]): void {
  if (
    moves.some(({ userId }) => userId === authority.scope.userId) &&
    !authority.can('group:update')
  ) {
    throw forbidden('This would change your own dynamic groups, which needs group:update.');
  }
}
