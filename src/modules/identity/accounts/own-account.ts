import { z } from 'zod';
import { parseEmail } from '../../../base/email.ts';
import { IamError, invalidInput, staleVersion } from '../../../base/errors.ts';
import { locale, parseInput } from '../../../base/input.ts';
import { inUniformTime } from '../../../base/timing.ts';
import { changedFields } from '../../../core/access/administration.ts';
import type { Caller } from '../../../core/access/caller.ts';
import { record } from '../../../core/record.ts';
import type {
  ChangeEmailInput,
  ChangePasswordInput,
  UpdateProfileInput,
} from '../../../generated/graphql.ts';
import type { User } from '../../../generated/prisma/client.ts';
import { systemScope } from '../../../infra/db/database.ts';
import { requireRecentSignIn } from '../sessions/recent-sign-in.ts';
import type { AccountDependencies } from './dependencies.ts';
import { createVerification, VERIFICATION_PAGE } from './email-verification.ts';
import { addressInUseEmail, newAddressEmail, passwordChangedEmail } from './emails.ts';
import { passwordChanged, userUpdated } from './events.ts';
import { findPassword, matchesPassword, storePassword } from './passwords.ts';
import { isPlaceholder } from './placeholders.ts';
import { requireEditable } from './profile.ts';
import {
  displayName,
  findByEmail,
  localeColumns,
  NEXT_EPOCH,
  NEXT_VERSION,
  updateIfUnchanged,
} from './user-records.ts';

const profileChanges = z.object({ displayName, locale: locale.nullish() });

/** What a signed-in person changes about themselves. */
export class OwnAccount {
  readonly #deps: AccountDependencies;

  constructor(deps: AccountDependencies) {
    this.#deps = deps;
  }

  updateProfile(caller: Caller, input: UpdateProfileInput): Promise<User> {
    caller.requireOwnSession();
    const changes = parseInput(profileChanges, input);
    const { locale: chosen, ...others } = changes;
    requireEditable(caller.user, changedFields(caller.user, others));
    return this.#deps.database.inTenant(caller.scope, async (tx) => {
      const [user] = await tx.user.updateManyAndReturn({
        where: { id: caller.user.id, version: input.expectedVersion ?? undefined },
        data: { ...others, ...localeColumns(chosen), ...NEXT_VERSION },
      });
      if (!user) throw staleVersion('user');
      await record(
        tx,
        caller.actor,
        userUpdated({ userId: user.id, fields: Object.keys(changes) }),
      );
      return user;
    });
  }

  async changePassword(caller: Caller, input: ChangePasswordInput): Promise<void> {
    const { database, passwords, registry, emailSender, waysIn } = this.#deps;
    const { user, actor, tenantId } = caller;
    const session = requireRecentSignIn(caller);
    await this.confirmPassword(caller, input.currentPassword, 'currentPassword');
    const userId = user.id;
    const hash = await passwords.hashNew({
      tenantId,
      userId,
      password: input.newPassword,
      field: 'newPassword',
    });

    await database.inTenant(systemScope(tenantId), async (tx) => {
      if (!(await updateIfUnchanged(tx, user, NEXT_EPOCH))) throw changedMeanwhile();
      await storePassword(tx, user, hash, 'holder');
      await record(tx, actor, passwordChanged({ userId, by: 'change' }));
      await waysIn.end(tx, actor, userId, 'password_changed', [session.id]);
    });
    const tenant = await registry.get(tenantId);
    await emailSender.send(tenant, user.primaryEmail, passwordChangedEmail(tenant), caller);
  }

  /** The answer does not tell whether another account has the address. */
  async changeEmail(caller: Caller, input: ChangeEmailInput): Promise<void> {
    const { database, registry, mailLimits, emailSender } = this.#deps;
    const { user, tenantId } = caller;
    requireRecentSignIn(caller);
    requireEditable(user, ['email']);
    const email = parseEmail(input.email);
    if (email === user.primaryEmail) throw invalidInput('email', 'This is your address already.');
    await this.confirmPassword(caller, input.password, 'password');
    await mailLimits.spend('email-change', tenantId, email, caller.origin);
    const tenant = await registry.get(tenantId);

    await inUniformTime(async () => {
      const token = await database.inTenant(systemScope(tenantId), async (tx) => {
        if (!(await updateIfUnchanged(tx, user, { updatedAt: new Date() })))
          throw changedMeanwhile();
        await tx.emailVerification.deleteMany({ where: { userId: user.id } });
        const holder = await findByEmail(tx, email);
        if (holder && !isPlaceholder(holder)) return undefined;
        return createVerification(tx, caller.actor, user, { purpose: 'email_change', email });
      });
      const url = token && emailSender.link(tenant, VERIFICATION_PAGE, token);
      await emailSender.send(
        tenant,
        email,
        url ? newAddressEmail(tenant, url) : addressInUseEmail(tenant),
        url ? caller : {},
      );
    });
  }

  /** Wrong guesses count like failed sign-ins. */
  async confirmPassword(caller: Caller, password: string, field: string): Promise<void> {
    const { user, origin } = caller;
    const credential = await this.#deps.database.inTenant(caller.scope, (tx) =>
      findPassword(tx, user.id),
    );
    const knownClient = caller.requireOwnSession().id;
    const guess = { tenant: user.tenantId, email: user.primaryEmail, user, origin, knownClient };
    const right = await this.#deps.lockout.attempt(guess, (hashing) =>
      matchesPassword(hashing, credential, password),
    );
    if (!right) throw new IamError('INVALID_CREDENTIALS', 'This is not your password.', { field });
  }
}

function changedMeanwhile(): IamError {
  return new IamError('CONFLICT', 'The account changed meanwhile. Try again.');
}
