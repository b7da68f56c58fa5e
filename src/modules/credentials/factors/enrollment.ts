import type { Origin } from '../../../base/origin.ts';
import type { Caller } from '../../../core/access/caller.ts';
import { record, type Actor } from '../../../core/record.ts';
import type { WaysIn } from '../../../core/ways-in.ts';
import type { User } from '../../../generated/prisma/client.ts';
import { systemScope, type Database, type Transaction } from '../../../infra/db/database.ts';
import type { Notices } from '../../identity/accounts/notices.ts';
import { NEXT_EPOCH } from '../../identity/accounts/user-records.ts';
import { requireRecentSignIn } from '../../identity/sessions/recent-sign-in.ts';
import { holdSession } from '../../identity/sessions/user-hold.ts';
import { factorAddedEmail } from './emails.ts';
import { factorEnrolled } from './events.ts';
import { factorsOf, usableKinds, type NewFactor } from './factor-records.ts';
import type { Passkeys } from './passkeys.ts';
import type { RecoveryCodes } from './recovery-codes.ts';
import type { Totp, TotpSetup } from './totp.ts';

export interface Enrolled {
  /** Set if a new set came with the factor. */
  recoveryCodes?: string[];
}

interface Dependencies {
  database: Database;
  waysIn: WaysIn;
  notices: Notices;
  totp: Totp;
  passkeys: Passkeys;
  recoveryCodes: RecoveryCodes;
}

/** Adds factors, for a signed-in user and on behalf of the sign-in step. */
export class Enrollment {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  beginTotp(caller: Caller): Promise<TotpSetup> {
    requireRecentSignIn(caller);
    return this.#deps.totp.begin(caller.user);
  }

  async confirmTotp(caller: Caller, code: string): Promise<Enrolled> {
    requireRecentSignIn(caller);
    return this.#add(caller, await this.#deps.totp.confirm(caller.user, code));
  }

  beginPasskey(caller: Caller): Promise<object> {
    return this.#deps.passkeys.begin(caller.user, requireRecentSignIn(caller).id);
  }

  async confirmPasskey(
    caller: Caller,
    input: { credential: unknown; label?: string | null },
  ): Promise<Enrolled> {
    const session = requireRecentSignIn(caller);
    return this.#add(caller, await this.#deps.passkeys.confirm(caller.user, session.id, input));
  }

  /**
   * Call with the user's row locked, and `announce` after the commit. A first factor ends every
   * session but `keptSessionId`, and every sign-in in flight, since none of them had to show one.
   */
  async store(
    tx: Transaction,
    actor: Actor,
    user: User,
    factor: NewFactor,
    keptSessionId?: string | null,
  ): Promise<Enrolled> {
    const userId = user.id;
    const before = usableKinds(await factorsOf(tx, user));
    await factor.store(tx, actor);
    await record(tx, actor, factorEnrolled({ factorId: factor.id, userId, kind: factor.kind }));
    await tx.user.updateMany({
      where: { id: userId },
      data: { mustEnrollFactor: false, ...(before.length === 0 && NEXT_EPOCH) },
    });
    if (before.length === 0)
      await this.#deps.waysIn.end(tx, actor, userId, 'factor_enrolled', [keptSessionId]);
    if (factor.kind === 'passkey' && before.includes('recovery_code')) return {};
    return { recoveryCodes: await this.#deps.recoveryCodes.replace(tx, actor, user) };
  }

  announce(user: User, factor: NewFactor, origin: Origin): Promise<void> {
    return this.#deps.notices.send(user, (tenant) => factorAddedEmail(tenant, factor.kind), origin);
  }

  async #add(caller: Caller, factor: NewFactor): Promise<Enrolled> {
    const { user, actor, tenantId } = caller;
    const enrolled = await this.#deps.database.inTenant(systemScope(tenantId), async (tx) => {
      const session = await holdSession(tx, caller);
      return this.store(tx, actor, user, factor, session.id);
    });
    await this.announce(user, factor, caller.origin);
    return enrolled;
  }
}
