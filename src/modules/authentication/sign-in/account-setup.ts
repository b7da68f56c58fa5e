import type { Origin } from '../../../base/origin.ts';
import { record, userActor } from '../../../core/record.ts';
import type { WaysIn } from '../../../core/ways-in.ts';
import type {
  ChangePasswordAtSignInInput,
  ConfirmPasskeyAtSignInInput,
  ConfirmTotpAtSignInInput,
} from '../../../generated/graphql.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import type { Enrolled, Enrollment } from '../../credentials/factors/enrollment.ts';
import type { NewFactor } from '../../credentials/factors/factor-records.ts';
import type { Passkeys } from '../../credentials/factors/passkeys.ts';
import type { Totp, TotpSetup } from '../../credentials/factors/totp.ts';
import { passwordChangedEmail } from '../../identity/accounts/emails.ts';
import { passwordChanged } from '../../identity/accounts/events.ts';
import type { Notices } from '../../identity/accounts/notices.ts';
import { storePassword, type Passwords } from '../../identity/accounts/passwords.ts';
import { NEXT_EPOCH } from '../../identity/accounts/user-records.ts';
import { proofAfter, type Challenges, type OpenChallenge } from './challenges.ts';
import { methodNotAllowed } from './method-policy.ts';
import type { SignIn, SignInResult } from './sign-in.ts';

interface Dependencies {
  waysIn: WaysIn;
  notices: Notices;
  passwords: Passwords;
  signIn: SignIn;
  challenges: Challenges;
  enrollment: Enrollment;
  totp: Totp;
  passkeys: Passkeys;
}

/** Answers the challenges that ask for a first factor or a new password before there is a session. */
export class AccountSetup {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async beginTotp(token: string): Promise<TotpSetup> {
    const { user } = await this.#openEnrollment(token, 'totp');
    return this.#deps.totp.begin(user);
  }

  async confirmTotp(
    input: ConfirmTotpAtSignInInput,
    origin: Origin,
  ): Promise<SignInResult & Enrolled> {
    const challenge = await this.#openEnrollment(input.challenge, 'totp');
    const factor = await this.#deps.totp.confirm(challenge.user, input.code);
    return this.#enroll(challenge, factor, origin);
  }

  async beginPasskey(token: string): Promise<object> {
    const { id, user } = await this.#openEnrollment(token, 'passkey');
    return this.#deps.passkeys.begin(user, id);
  }

  async confirmPasskey(
    input: ConfirmPasskeyAtSignInInput,
    origin: Origin,
  ): Promise<SignInResult & Enrolled> {
    const challenge = await this.#openEnrollment(input.challenge, 'passkey');
    const factor = await this.#deps.passkeys.confirm(challenge.user, challenge.id, input);
    return this.#enroll(challenge, factor, origin);
  }

  async changePassword(input: ChangePasswordAtSignInInput, origin: Origin): Promise<SignInResult> {
    const { challenges, passwords, signIn, notices, waysIn } = this.#deps;
    const challenge = await challenges.open(input.challenge, 'PASSWORD_CHANGE');
    const { tenantId, userId } = challenge;
    const hash = await passwords.hashNew({ tenantId, userId, password: input.password });

    const user = { ...challenge.user, mustChangePassword: false };
    const actor = userActor(user, origin);
    const spend = async (tx: Transaction): Promise<void> => {
      await tx.user.updateMany({ where: { id: userId }, data: NEXT_EPOCH });
      await storePassword(tx, challenge.user, hash, 'holder');
      await record(tx, actor, passwordChanged({ userId, by: 'change' }));
      await waysIn.end(tx, actor, userId, 'password_changed', [challenge.replacesSessionId]);
    };
    const proof = proofAfter({ ...challenge, user }, { amr: [], spend });
    const result = await signIn.complete(proof, origin);
    await notices.send(user, passwordChangedEmail, origin);
    return result;
  }

  async #openEnrollment(token: string, kind: NewFactor['kind']): Promise<OpenChallenge> {
    const challenge = await this.#deps.challenges.open(token, 'MFA_ENROLLMENT');
    if (challenge.methods.includes(kind)) return challenge;
    throw methodNotAllowed(`This sign-in needs a ${challenge.methods.join(' or ')}.`);
  }

  async #enroll(
    challenge: OpenChallenge,
    factor: NewFactor,
    origin: Origin,
  ): Promise<SignInResult & Enrolled> {
    const { enrollment, signIn } = this.#deps;
    const { user, replacesSessionId } = challenge;
    let enrolled: Enrolled = {};
    const proof = proofAfter(challenge, {
      amr: [...factor.amr, 'mfa'],
      async spend(tx) {
        const actor = userActor(user, origin);
        enrolled = await enrollment.store(tx, actor, user, factor, replacesSessionId);
      },
    });
    const result = await signIn.complete(proof, origin);
    await enrollment.announce(user, factor, origin);
    return { ...result, ...enrolled };
  }
}
