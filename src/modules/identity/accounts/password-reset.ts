import { HOUR, secondsFromNow } from '../../../base/clock.ts';
import { parseEmail } from '../../../base/email.ts';
import { invalidToken } from '../../../base/errors.ts';
import { newId } from '../../../base/ids.ts';
import { maskedAddress, type Origin } from '../../../base/origin.ts';
import { inUniformTime } from '../../../base/timing.ts';
import { newToken, type OpaqueToken } from '../../../base/tokens.ts';
import { statusOf } from '../../../core/access/user-status.ts';
import { anonymousActor, record, userActor, type Actor } from '../../../core/record.ts';
import type { RequestPasswordResetInput, ResetPasswordInput } from '../../../generated/graphql.ts';
import type { User } from '../../../generated/prisma/client.ts';
import { systemScope, type Transaction } from '../../../infra/db/database.ts';
import type { AccountDependencies, Reminding } from './dependencies.ts';
import { passwordChangedEmail, resetEmail } from './emails.ts';
import { passwordChanged, resetRequested } from './events.ts';
import { storePassword, unlessLinkIsSpent } from './passwords.ts';
import { holdByEmail, NEXT_EPOCH, updateIfUnchanged } from './user-records.ts';

const TOKEN_KIND = 'iamp';
export const RESET_PAGE = 'reset-password';

/** A reset proves the address, so it also finishes a sign-up. It never lifts a lock. */
function mayReset(user: User): boolean {
  return ['active', 'pending_verification'].includes(statusOf(user));
}

export class PasswordReset {
  readonly #deps: AccountDependencies & Reminding;

  constructor(deps: AccountDependencies & Reminding) {
    this.#deps = deps;
  }

  /** Earlier links stay good, so that a stranger's requests cannot spoil the owner's. */
  async request(input: RequestPasswordResetInput, origin: Origin): Promise<void> {
    const { database, registry, mailLimits, emailSender } = this.#deps;
    const email = parseEmail(input.email);
    const tenant = await registry.findServing(input.tenant);
    await mailLimits.spend('reset', tenant?.id ?? input.tenant, email, origin);

    await inUniformTime(async () => {
      if (!tenant) return;
      const token = await database.inTenant(systemScope(tenant.id), async (tx) => {
        const user = await holdByEmail(tx, email);
        return user && mayReset(user) ? createResetLink(tx, user, origin) : undefined;
      });
      if (!token) return this.#deps.invitations.remind(tenant, email, origin);
      await emailSender.send(
        tenant,
        email,
        resetEmail(tenant, emailSender.link(tenant, RESET_PAGE, token)),
        { origin },
      );
    });
  }

  /** The address of the account that a link resets. */
  async addressOf(text: string): Promise<string | undefined> {
    const token = (await this.#deps.registry.locate(TOKEN_KIND, text))?.token;
    if (!token) return undefined;
    const where = { tokenHash: token.hash, consumedAt: null, expiresAt: { gt: new Date() } };
    const link = await this.#deps.database.inTenant(systemScope(token.tenantId), (tx) =>
      tx.passwordResetRequest.findFirst({ where, include: { user: true } }),
    );
    return link && link.securityEpoch === link.user.securityEpoch
      ? link.user.primaryEmail
      : undefined;
  }

  async reset({ token: text, password }: ResetPasswordInput, origin: Origin): Promise<void> {
    const { database, registry, passwords, lockout, emailSender, ownership, waysIn } = this.#deps;
    const located = await registry.locate(TOKEN_KIND, text);
    if (!located) throw invalidToken();
    const { tenant, token } = located;
    const scope = systemScope(tenant.id);
    const usable = { tokenHash: token.hash, consumedAt: null, expiresAt: { gt: new Date() } };
    const findUser = (): Promise<User> =>
      database.inTenant(scope, async (tx) => {
        const link = await tx.passwordResetRequest.findFirst({
          where: usable,
          include: { user: true },
        });
        if (!link || link.securityEpoch !== link.user.securityEpoch || !mayReset(link.user))
          throw invalidToken();
        return link.user;
      });
    const user = await findUser();

    const hash = await passwords
      .hashNew({ tenantId: tenant.id, userId: user.id, password })
      .catch(unlessLinkIsSpent(findUser));
    await database.inTenant(scope, async (tx) => {
      const updated = await updateIfUnchanged(tx, user, {
        ...NEXT_EPOCH,
        status: 'active',
        emailVerified: true,
      });
      const { count } = await tx.passwordResetRequest.updateMany({
        where: usable,
        data: { consumedAt: new Date() },
      });
      if (!updated || count === 0) throw invalidToken();
      const actor = userActor(user, origin);
      await ownership.passToOwner(tx, actor, updated, 'password_reset');
      await storePassword(tx, user, hash, 'owner');
      await record(tx, actor, passwordChanged({ userId: user.id, by: 'reset' }));
      await waysIn.end(tx, actor, user.id, 'password_reset');
    });
    await lockout.noteFamiliar(user, origin);
    await emailSender.send(tenant, user.primaryEmail, passwordChangedEmail(tenant), { origin });
  }
}

export async function createResetLink(
  tx: Transaction,
  user: User,
  origin: Origin,
  actor: Actor = anonymousActor(origin),
): Promise<OpaqueToken> {
  const token = newToken(TOKEN_KIND, user.tenantId);
  await tx.passwordResetRequest.createMany({
    data: {
      id: newId('prr'),
      tenantId: user.tenantId,
      userId: user.id,
      tokenHash: token.hash,
      securityEpoch: user.securityEpoch,
      ipMasked: maskedAddress(origin),
      expiresAt: secondsFromNow(HOUR),
    },
  });
  await record(tx, actor, resetRequested(user));
  return token;
}
