import { IamError, invalidInput, notFound } from '../../../base/errors.ts';
import { parseId } from '../../../base/ids.ts';
import { parseInput } from '../../../base/input.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { Caller } from '../../../core/access/caller.ts';
import type { AccessGuard } from '../../../core/access/guard/guard.ts';
import type { BatchSource } from '../../../core/access/request-context.ts';
import { requireRecent } from '../../../core/access/step-up.ts';
import { record } from '../../../core/record.ts';
import type { Settings } from '../../../core/settings/settings.ts';
import type { WaysIn } from '../../../core/ways-in.ts';
import type { MfaFactor, User } from '../../../generated/prisma/client.ts';
import { type Database, type Transaction } from '../../../infra/db/database.ts';
import type { Notices } from '../../identity/accounts/notices.ts';
import { NEXT_EPOCH } from '../../identity/accounts/user-records.ts';
import { requireRecentSignIn } from '../../identity/sessions/recent-sign-in.ts';
import { holdSession } from '../../identity/sessions/user-hold.ts';
import type { CodeGuard } from './code-guard.ts';
import { factorAddedEmail, factorRemovedEmail, factorsResetEmail } from './emails.ts';
import { factorRenamed, factorsReset } from './events.ts';
import {
  deleteFactors,
  ENROLLED,
  factorsOf,
  type FactorAlgorithm,
  type FactorKind,
} from './factor-records.ts';
import type { MfaPolicy } from './mfa-policy.ts';
import { algorithmOfPasskey, factorLabel } from './passkeys.ts';
import type { RecoveryCodes } from './recovery-codes.ts';
import type { Totp } from './totp.ts';

interface Dependencies {
  database: Database;
  guard: AccessGuard;
  waysIn: WaysIn;
  settings: Settings;
  notices: Notices;
  mfaPolicy: MfaPolicy;
  recoveryCodes: RecoveryCodes;
  codeGuard: CodeGuard;
  totp: Totp;
}

/** Shows, renames and removes the factors that users have. */
export class Factors {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  readonly byUser: BatchSource<MfaFactor[]> = async (caller, userIds) => {
    const visible = userIds.filter((id) => caller.ownsOrCan(id, 'user:read'));
    const factors = await this.#deps.database.inTenant(caller.scope, (tx) =>
      tx.mfaFactor.findMany({
        where: { userId: { in: visible }, ...ENROLLED },
        orderBy: { id: 'asc' },
      }),
    );
    const owned = Map.groupBy(factors, (factor) => factor.userId);
    return new Map(visible.map((id) => [id, owned.get(id) ?? []]));
  };

  /** Recovery codes have none. */
  async algorithmOf({ userId, totpKey, publicKey }: MfaFactor): Promise<FactorAlgorithm | null> {
    if (totpKey) return this.#deps.totp.algorithmOf(userId, totpKey);
    return publicKey && algorithmOfPasskey(publicKey);
  }

  rename(caller: Caller, input: { id: string; label: string }): Promise<MfaFactor> {
    caller.requireOwnSession();
    const id = parseId('mfa', input.id);
    const label = parseInput(factorLabel, input.label, 'label');
    const userId = caller.user.id;
    return this.#deps.database.inTenant(caller.scope, async (tx) => {
      const [factor] = await tx.mfaFactor.updateManyAndReturn({
        where: { id, userId, ...ENROLLED },
        data: { label },
      });
      if (!factor) throw notFound('factor');
      await record(tx, caller.actor, factorRenamed({ factorId: id, userId, kind: factor.kind }));
      return factor;
    });
  }

  /** Recovery codes go with the last factor, since they would otherwise be the only one. */
  async remove(caller: Caller, factorId: string): Promise<void> {
    const { user, actor } = caller;
    const id = parseId('mfa', factorId);
    const kind = await this.#changeOwn(caller, async (tx, factors) => {
      const factor = factors.find((candidate) => candidate.id === id);
      if (!factor) throw notFound('factor');
      if (factor.kind === 'recovery_code') {
        throw invalidInput('id', 'Recovery codes are replaced with regenerateRecoveryCodes.');
      }
      const isLast = factors.every((other) => other === factor || other.kind === 'recovery_code');
      if (isLast) await this.#requireOptional(tx, user);
      await deleteFactors(tx, actor, { userId: user.id, id: isLast ? undefined : id });
      return factor.kind as FactorKind;
    });
    await this.#deps.notices.send(
      user,
      (tenant) => factorRemovedEmail(tenant, kind),
      caller.origin,
    );
  }

  async regenerateRecoveryCodes(caller: Caller): Promise<string[]> {
    const { notices, recoveryCodes } = this.#deps;
    const codes = await this.#changeOwn(caller, (tx, factors) => {
      if (factors.length === 0) {
        throw new IamError('CONFLICT', 'Set up an authenticator app or a passkey first.');
      }
      return recoveryCodes.replace(tx, caller.actor, caller.user);
    });
    await notices.send(
      caller.user,
      (tenant) => factorAddedEmail(tenant, 'recovery_code'),
      caller.origin,
    );
    return codes;
  }

  /** For a user who has lost every factor. Whoever found them loses any session too. */
  async reset(
    authority: Authority,
    input: { userId: string; requireEnrollment?: boolean | null },
  ): Promise<void> {
    const { guard, waysIn, codeGuard, notices } = this.#deps;
    const { actor } = authority;
    requirePermission(authority, 'factor:reset');
    requireRecent(authority);
    const userId = parseId('usr', input.userId, 'userId');
    const user = await guard.change(authority, async (tx, change) => {
      const [user] = await tx.user.updateManyAndReturn({
        where: { id: userId, status: { not: 'anonymized' } },
        data: { ...NEXT_EPOCH, mustEnrollFactor: input.requireEnrollment ? true : undefined },
      });
      if (!user) throw notFound('user', 'userId');
      change.letsIn(userId);
      await record(tx, actor, factorsReset({ userId }));
      await waysIn.end(tx, actor, userId, 'factors_reset');
      return user;
    });
    await codeGuard.forget(user, 'totp', 'recovery_code');
    await notices.send(user, factorsResetEmail);
  }

  #changeOwn<Result>(
    caller: Caller,
    change: (tx: Transaction, factors: MfaFactor[]) => Promise<Result>,
  ): Promise<Result> {
    requireRecentSignIn(caller);
    // A passkey may be the last administrator's only way to sign in.
    return this.#deps.guard.change(caller, async (tx) => {
      await holdSession(tx, caller);
      return change(tx, await factorsOf(tx, caller.user));
    });
  }

  async #requireOptional(tx: Transaction, user: User): Promise<void> {
    const { mfaPolicy, settings } = this.#deps;
    if (await mfaPolicy.requiresFactor(tx, user, await settings.read(tx))) {
      throw new IamError('LAST_FACTOR', 'Your account needs a second factor. Add another first.');
    }
  }
}
