import type { Origin } from '../../../base/origin.ts';
import { userActor } from '../../../core/record.ts';
import type { CompleteMfaInput, CompleteMfaWithPasskeyInput } from '../../../generated/graphql.ts';
import type { Database } from '../../../infra/db/database.ts';
import type { CodeGuard } from '../../credentials/factors/code-guard.ts';
import { recoveryCodeUsedEmail } from '../../credentials/factors/emails.ts';
import type { FactorKind, FactorProof } from '../../credentials/factors/factor-records.ts';
import type { PasskeyRequest, Passkeys } from '../../credentials/factors/passkeys.ts';
import {
  looksLikeRecoveryCode,
  type RecoveryCodes,
} from '../../credentials/factors/recovery-codes.ts';
import type { Totp } from '../../credentials/factors/totp.ts';
import type { Notices } from '../../identity/accounts/notices.ts';
import { proofAfter, type Challenges, type OpenChallenge } from './challenges.ts';
import { notingFailure } from './failures.ts';
import type { SignIn, SignInResult } from './sign-in.ts';

interface Dependencies {
  database: Database;
  notices: Notices;
  signIn: SignIn;
  challenges: Challenges;
  codeGuard: CodeGuard;
  totp: Totp;
  passkeys: Passkeys;
  recoveryCodes: RecoveryCodes;
}

/** Answers MFA challenges. */
export class SecondStep {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async withCode(input: CompleteMfaInput, origin: Origin): Promise<SignInResult> {
    const { challenges, codeGuard, totp, recoveryCodes, notices } = this.#deps;
    const challenge = await challenges.open(input.challenge, 'MFA');
    const { user } = challenge;
    const kind = looksLikeRecoveryCode(input.code) ? 'recovery_code' : 'totp';
    const check = (): Promise<FactorProof> =>
      kind === 'totp'
        ? totp.check(user, input.code)
        : recoveryCodes.check(user, input.code, userActor(user, origin));

    const result = await codeGuard.attempt(user, kind, () =>
      this.#answer(challenge, kind, origin, check),
    );
    if (kind === 'recovery_code') await notices.send(user, recoveryCodeUsedEmail, origin);
    return result;
  }

  async askForPasskey(token: string): Promise<object> {
    const { challenges, passkeys } = this.#deps;
    return passkeys.ask(passkeyRequest(await challenges.open(token, 'MFA')));
  }

  async withPasskey(input: CompleteMfaWithPasskeyInput, origin: Origin): Promise<SignInResult> {
    const { challenges, passkeys } = this.#deps;
    const challenge = await challenges.open(input.challenge, 'MFA');
    return this.#answer(challenge, 'passkey', origin, () =>
      passkeys.check(passkeyRequest(challenge), input.credential),
    );
  }

  async #answer(
    challenge: OpenChallenge,
    method: FactorKind,
    origin: Origin,
    check: () => Promise<FactorProof>,
  ): Promise<SignInResult> {
    const { database, challenges, signIn } = this.#deps;
    const { tenantId, userId } = challenge;
    await challenges.countAttempt(challenge);
    return notingFailure(database, { tenantId, userId, method, origin }, async () => {
      const { amr, spend } = await check();
      return signIn.complete(proofAfter(challenge, { amr: [...amr, 'mfa'], spend }), origin);
    });
  }
}

function passkeyRequest({ id, tenantId, user }: OpenChallenge): PasskeyRequest {
  return { tenantId, askedBy: id, user, standsAlone: false };
}
