import { unavailable } from '../../../base/errors.ts';
import { holdsAdministratorRole } from '../../../core/access/engine.ts';
import { subjectOf } from '../../../core/access/grants.ts';
import { accessOf } from '../../../core/access/user-access.ts';
import { record, type Actor } from '../../../core/record.ts';
import type { WaysIn } from '../../../core/ways-in.ts';
import type { User } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import { earlierAccessEnded, emailVerified } from './events.ts';
import { findPassword } from './passwords.ts';
import { NEXT_EPOCH, updateIfUnchanged } from './user-records.ts';

/** How the owner of an address shows up. A directory speaks for them, and proves no mailbox. */
type Arrival = 'sso' | 'magic_link' | 'password_reset' | 'directory';

/** The one rule for when an account passes to the owner of its address. */
export class Ownership {
  readonly #waysIn: WaysIn;

  constructor(waysIn: WaysIn) {
    this.#waysIn = waysIn;
  }

  /**
   * Call it whenever the owner arrives. If someone else may be holding the account, all ways in end
   * but those in `spare`. Returns the user as that leaves them, with a new epoch if it happened.
   */
  async passToOwner(
    tx: Transaction,
    actor: Actor,
    user: User,
    arrival: Arrival,
    spare: readonly string[] = [],
  ): Promise<User> {
    if (!(await mayBeInOtherHands(tx, user, arrival))) return user;
    const provesAddress = arrival !== 'directory' && !user.emailVerified;
    const held = await updateIfUnchanged(tx, user, {
      ...NEXT_EPOCH,
      emailVerified: provesAddress || undefined,
      mustChangePassword: false,
      passkeyContested: false,
    });
    if (!held) throw unavailable(new Error('The account changed while its owner arrived.'));

    await this.#waysIn.end(
      tx,
      actor,
      user.id,
      arrival === 'sso' ? 'sso_linked' : 'owner_arrived',
      spare,
    );
    await record(
      tx,
      actor,
      ...(provesAddress ? [emailVerified(user)] : []),
      earlierAccessEnded({ userId: user.id }),
    );
    return tx.user.findFirstOrThrow({ where: { id: user.id } });
  }

  /** Whether the account has a password or passkey that its owner's arrival would end by any route. */
  async isContested(tx: Transaction, user: User): Promise<boolean> {
    return user.passkeyContested || (await findPassword(tx, user.id))?.chosenBy === 'other';
  }
}

async function mayBeInOtherHands(tx: Transaction, user: User, arrival: Arrival): Promise<boolean> {
  const chosenBy = (await findPassword(tx, user.id))?.chosenBy;
  if (chosenBy === 'other' || user.passkeyContested) return true;
  if (chosenBy === 'administrator') return false;
  // The chooser is unknown, or owned an earlier address. A link brings the roles of the access rules,
  // so it takes no chances. An administrator has nothing to gain, and may have to break glass.
  if (arrival !== 'sso' || user.emailVerified || user.status !== 'active') return false;
  return !holdsAdministratorRole(subjectOf(user, await accessOf(tx, user.id)));
}
