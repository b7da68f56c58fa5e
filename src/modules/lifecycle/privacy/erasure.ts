import { notFound } from '../../../base/errors.ts';
import { parseId } from '../../../base/ids.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { Caller } from '../../../core/access/caller.ts';
import type { AccessGuard } from '../../../core/access/guard/guard.ts';
import { requireRecent } from '../../../core/access/step-up.ts';
import { record } from '../../../core/record.ts';
import type { WaysIn } from '../../../core/ways-in.ts';
import type { User } from '../../../generated/prisma/client.ts';
import { type Transaction } from '../../../infra/db/database.ts';
import type { IdempotencyStore } from '../../../infra/db/idempotency-store.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import type { Mailer } from '../../../infra/mail/mailer.ts';
import { keepOutWhenErased } from '../../authentication/sso/former-names.ts';
import { userErased } from '../../identity/accounts/events.ts';
import { emailColumns } from '../../identity/accounts/user-records.ts';
import { blankUserColumns, userReferences } from './catalogue.ts';

/** What the tombstone keeps, or is given anew. Every other column is emptied. */
const TOMBSTONE_COLUMNS = [
  ...['id', 'tenant_id', 'user_type', 'created_at', 'version', 'security_epoch'],
  ...['status', 'anonymized_at', 'primary_email', 'primary_email_hmac'],
];

interface Dependencies {
  guard: AccessGuard;
  waysIn: WaysIn;
  secrets: Secrets;
  mailer: Mailer;
  idempotency: IdempotencyStore;
}

/** Removes a person, and cuts the link to their pseudonym. The audit trail is not touched. */
export class Erasure {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /** Repeating it succeeds, so a request that failed midway can be sent again. */
  async erase(caller: Caller, givenId: string): Promise<void> {
    const userId = parseId('usr', givenId);
    // A member of staff's account is the tenant's to give up.
    if (!(caller.owns(userId) && caller.user.userType === 'guest'))
      requirePermission(caller, 'user:erase');
    requireRecent(caller);
    await this.carryOut(caller, userId, async (tx) => {
      if (await tx.user.findFirst({ where: { id: userId, status: 'disabled' } }))
        await keepOutWhenErased({ tx, secrets: this.#deps.secrets }, caller.actor, userId);
    });
  }

  /** Checks no permission. `admit` runs first in the transaction, and may refuse. */
  async carryOut(
    authority: Authority,
    userId: string,
    admit?: (tx: Transaction) => Promise<unknown>,
  ): Promise<void> {
    const { guard, waysIn, mailer, idempotency } = this.#deps;
    const { tenantId, actor } = authority;
    const addresses = await guard.change(authority, async (tx) => {
      await admit?.(tx);
      // The lock holds back sign-ins and new rows of the user until the tombstone is there.
      await tx.$executeRaw`SELECT FROM users WHERE id = ${userId} FOR UPDATE`;
      const user = await tx.user.findFirst({ where: { id: userId } });
      if (!user) throw notFound('user');
      if (user.status === 'anonymized') return [];
      const unconfirmed = await tx.emailVerification.findMany({ where: { userId } });
      await waysIn.end(tx, actor, userId, 'user_erased');
      await record(tx, actor, userErased(user));
      await this.#leaveTombstone(tx, user);
      await removeReferences(tx, userId);
      return [user.primaryEmail, ...unconfirmed.map(({ email }) => email)];
    });
    for (const address of addresses) await mailer.withdraw(tenantId, address);
    await idempotency.forgetAnswersAbout(tenantId, userId);
  }

  async #leaveTombstone(tx: Transaction, { id, tenantId }: User): Promise<void> {
    await tx.user.update({
      where: { id },
      data: {
        ...emailColumns(this.#deps.secrets, tenantId, `${id.toLowerCase()}@erased.invalid`),
        status: 'anonymized',
        anonymizedAt: new Date(),
        version: { increment: 1 },
        securityEpoch: { increment: 1 },
      },
    });
    const blanks = await blankUserColumns(tx, TOMBSTONE_COLUMNS);
    await tx.$executeRawUnsafe(`UPDATE users SET ${blanks.join(', ')} WHERE id = $1`, id);
  }
}

async function removeReferences(tx: Transaction, userId: string): Promise<void> {
  for (const { table, column, owned } of await userReferences(tx)) {
    const action = owned ? `DELETE FROM ${table}` : `UPDATE ${table} SET ${column} = NULL`;
    await tx.$executeRawUnsafe(`${action} WHERE ${column} = $1`, userId);
  }
}
