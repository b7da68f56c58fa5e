import { DAY, secondsFromNow } from '../../../base/clock.ts';
import { invalidToken } from '../../../base/errors.ts';
import { newId } from '../../../base/ids.ts';
import type { Origin } from '../../../base/origin.ts';
import { newToken, type OpaqueToken } from '../../../base/tokens.ts';
import { statusOf } from '../../../core/access/user-status.ts';
import type { Catalogue } from '../../../core/catalogue.ts';
import { record, userActor, type Actor } from '../../../core/record.ts';
import type { EmailVerification as Link, User } from '../../../generated/prisma/client.ts';
import { systemScope, type Transaction } from '../../../infra/db/database.ts';
import { conflictIfTaken } from '../../../infra/db/failures.ts';
import type { AccountDependencies } from './dependencies.ts';
import { addressChangedEmail, choosePasswordEmail } from './emails.ts';
import { emailChanged, emailVerified, verificationRequested } from './events.ts';
import { createResetLink, RESET_PAGE } from './password-reset.ts';
import { storePassword } from './passwords.ts';
import { freeAddresses } from './placeholders.ts';
import { emailColumns, NEXT_EPOCH, updateIfUnchanged } from './user-records.ts';

const TOKEN_KIND = 'iamv';
export const VERIFICATION_PAGE = 'verify-email';

type Purpose = { purpose: 'sign_up'; passwordHash: string } | { purpose: 'email_change' };

export async function createVerification(
  tx: Transaction,
  actor: Actor,
  user: User,
  link: Purpose & { email: string },
): Promise<OpaqueToken> {
  const { id: userId, tenantId } = user;
  const token = newToken(TOKEN_KIND, tenantId);
  await tx.emailVerification.createMany({
    data: {
      id: newId('evr'),
      tenantId,
      userId,
      tokenHash: token.hash,
      expiresAt: secondsFromNow(DAY),
      ...link,
    },
  });
  await record(tx, actor, verificationRequested(user));
  return token;
}

type Dependencies = AccountDependencies & { catalogue: Catalogue };

/** Follows the link of a sign-up or of a change of address. */
export class EmailVerification {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async verify(text: string, origin: Origin): Promise<void> {
    const { database, registry, emailSender, lockout } = this.#deps;
    const located = await registry.locate(TOKEN_KIND, text);
    if (!located) throw invalidToken();
    const { tenant, token } = located;

    const { link, resetToken } = await database
      .inTenant(systemScope(tenant.id), async (tx) => {
        const found = await tx.emailVerification.findFirst({
          where: { tokenHash: token.hash, expiresAt: { gt: new Date() } },
          include: { user: true },
        });
        if (!found) throw invalidToken();
        return { link: found, resetToken: await this.#apply(tx, found, origin) };
      })
      .catch(conflictIfTaken('token', 'Another account has taken this address meanwhile.'));

    await lockout.noteFamiliar(link.user, origin);
    if (resetToken) {
      const url = emailSender.link(tenant, RESET_PAGE, resetToken);
      await emailSender.send(tenant, link.email, choosePasswordEmail(tenant, url), { origin });
    }
    if (link.purpose === 'email_change') {
      await emailSender.send(
        tenant,
        link.user.primaryEmail,
        addressChangedEmail(tenant, link.email),
        { origin, user: link.user },
      );
    }
  }

  /** Returns a link to choose a password, if the sign-up's own cannot be trusted. */
  async #apply(
    tx: Transaction,
    link: Link & { user: User },
    origin: Origin,
  ): Promise<OpaqueToken | undefined> {
    const { secrets, waysIn } = this.#deps;
    const { user, passwordHash } = link;
    const actor = userActor(user, origin);
    if (statusOf(user) !== (passwordHash ? 'pending_verification' : 'active')) throw invalidToken();
    if (!passwordHash) await freeAddresses(tx, actor, [link.email]);
    const updated = await updateIfUnchanged(tx, user, {
      ...emailColumns(secrets, user.tenantId, link.email),
      ...NEXT_EPOCH,
      status: 'active',
      emailVerified: true,
    });
    const links = await tx.emailVerification.findMany({ where: { userId: user.id } });
    if (!updated || !links.some(({ id }) => id === link.id)) throw invalidToken();
    await waysIn.end(tx, actor, user.id, 'address_changed');
    await record(tx, actor, passwordHash ? emailVerified(user) : emailChanged(user));
    if (!passwordHash) {
      for (const watch of this.#deps.catalogue.addressWatchers) await watch(tx, user);
      return undefined;
    }

    // The mails look alike, so the link that the owner opens may be that of a stranger's sign-up.
    if (links.some((other) => other.passwordHash !== passwordHash))
      return createResetLink(tx, updated, origin);
    await storePassword(tx, user, passwordHash, 'owner');
    return undefined;
  }
}
