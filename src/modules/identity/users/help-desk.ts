import { canReceiveMail, type Email } from '../../../base/email.ts';
import { IamError, notFound } from '../../../base/errors.ts';
import { parseId } from '../../../base/ids.ts';
import { requireAtMost } from '../../../core/access/administration.ts';
import { forbidden, requirePermission } from '../../../core/access/authority.ts';
import type { Caller } from '../../../core/access/caller.ts';
import { refuseOwnAccount } from '../../../core/access/delegation.ts';
import { rankOf } from '../../../core/access/rank.ts';
import { grantsIn } from '../../../core/access/user-access.ts';
import { statusOf } from '../../../core/access/user-status.ts';
import { record } from '../../../core/record.ts';
import type {
  ActOnUsersInput,
  BatchFailure,
  InviteUsersInput,
  UserAction,
} from '../../../generated/graphql.ts';
import type { User } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import type { AccountDependencies } from '../accounts/dependencies.ts';
import { resetEmail } from '../accounts/emails.ts';
import { createResetLink, RESET_PAGE } from '../accounts/password-reset.ts';
import { findPassword } from '../accounts/passwords.ts';
import { NEXT_VERSION } from '../accounts/user-records.ts';
import type { UserStatusChanges } from '../accounts/user-status-changes.ts';
import { holdUser } from '../sessions/user-hold.ts';
import { signInStepRequired } from './events.ts';
import type { UserCreation } from './user-creation.ts';

const MAX_AT_ONCE = 100;

type Dependencies = AccountDependencies & {
  userCreation: UserCreation;
  userStatusChanges: UserStatusChanges;
};

/** What a help desk does for one user or many. Each user is a change of its own. */
export class HelpDesk {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  invite(caller: Caller, { invitations }: InviteUsersInput): Promise<BatchFailure[]> {
    requirePermission(caller, 'user:create');
    return failuresOf(invitations, (input) => this.#deps.userCreation.invite(caller, input));
  }

  act(caller: Caller, { userIds, action }: ActOnUsersInput): Promise<BatchFailure[]> {
    requirePermission(caller, 'user:update');
    refuseOwnAccount(caller, userIds);
    const statuses = this.#deps.userStatusChanges;
    const actions: Record<UserAction, (id: string) => Promise<unknown>> = {
      DISABLE: (id) => statuses.disable(caller, { id }),
      ENABLE: (id) => statuses.enable(caller, { id }),
      LOCK: (id) => statuses.lock(caller, { id }),
      UNLOCK: (id) => statuses.unlock(caller, { id }),
      SEND_PASSWORD_RESET: (id) => this.#mailReset(caller, id),
      REQUIRE_PASSWORD_CHANGE: (id) => this.#require(caller, id, 'password_change'),
      REQUIRE_ENROLLMENT: (id) => this.#require(caller, id, 'enrollment'),
    };
    return failuresOf(userIds, actions[action]);
  }

  async #mailReset(caller: Caller, id: string): Promise<void> {
    const { database, registry, emailSender, mailLimits } = this.#deps;
    const { tenantId, scope, origin, actor } = caller;
    const { primaryEmail, securityEpoch } = await database.inTenant(scope, (tx) =>
      holdActiveUser(tx, id),
    );
    if (!canReceiveMail(primaryEmail))
      throw new IamError('CONFLICT', 'This user has no mailbox. Issue a set-up code.');
    await mailLimits.spend('help-desk', tenantId, primaryEmail as Email, origin);
    // Under the epoch of the address that is mailed, so a change in between voids the link.
    const token = await database.inTenant(scope, async (tx) =>
      createResetLink(tx, { ...(await holdActiveUser(tx, id)), securityEpoch }, origin, actor),
    );
    const tenant = await registry.get(tenantId);
    await emailSender.send(
      tenant,
      primaryEmail,
      resetEmail(tenant, emailSender.link(tenant, RESET_PAGE, token)),
    );
  }

  #require(caller: Caller, id: string, step: 'password_change' | 'enrollment'): Promise<void> {
    return this.#deps.guard.change(caller, async (tx) => {
      const user = await holdActiveUser(tx, id);
      const { compiledPolicy, subject } = await grantsIn(tx, user);
      if (rankOf(compiledPolicy, subject) > caller.rank)
        throw forbidden('Only an administrator acts against an administrator.');
      if (step === 'password_change' && !(await findPassword(tx, id)))
        throw new IamError('CONFLICT', 'This user has no password.');
      const flag = step === 'enrollment' ? 'mustEnrollFactor' : 'mustChangePassword';
      await tx.user.update({ where: { id }, data: { [flag]: true, ...NEXT_VERSION } });
      await record(tx, caller.actor, signInStepRequired({ userId: id, step }));
    });
  }
}

export async function holdActiveUser(tx: Transaction, userId: string): Promise<User> {
  const id = parseId('usr', userId, 'userId');
  if (!(await tx.user.findFirst({ where: { id } }))) throw notFound('user', 'userId');
  await holdUser(tx, id);
  const user = await tx.user.findFirstOrThrow({ where: { id } });
  if (statusOf(user) !== 'active') throw new IamError('CONFLICT', 'This user is not ACTIVE.');
  return user;
}

async function failuresOf<Item>(
  items: Item[],
  change: (item: Item) => Promise<unknown>,
): Promise<BatchFailure[]> {
  requireAtMost(MAX_AT_ONCE, items.length, 'users in one request');
  const failures: BatchFailure[] = [];
  for (const [index, item] of items.entries()) {
    try {
      await change(item);
    } catch (error) {
      if (!(error instanceof IamError)) throw error;
      // Nothing is done yet, so the caller can confirm who they are and send all of it again.
      if (error.code === 'STEP_UP_REQUIRED' && failures.length === index) throw error;
      failures.push({ index, code: error.code, message: error.message });
    }
  }
  return failures;
}
