import { MINUTE } from '../../../base/clock.ts';
import { IamError, invalidToken } from '../../../base/errors.ts';
import { limitedAddress, type Origin } from '../../../base/origin.ts';
import { forbidden } from '../../../core/access/authority.ts';
import type { Caller } from '../../../core/access/caller.ts';
import { requireRecent } from '../../../core/access/step-up.ts';
import type { Core } from '../../../core/core.ts';
import { record } from '../../../core/record.ts';
import type { AnswerDeviceRequestInput, ConsentRequest } from '../../../generated/graphql.ts';
import type {
  Application,
  DeviceCode,
  Prisma,
  Session,
  User,
} from '../../../generated/prisma/client.ts';
import { systemScope, type Transaction } from '../../../infra/db/database.ts';
import { refuseFor, type Counter } from '../../../infra/limits/counters.ts';
import type { SignIn } from '../../authentication/sign-in/sign-in.ts';
import { holdSession } from '../../identity/sessions/user-hold.ts';
import type { Apis } from '../apis/apis.ts';
import { admits } from '../applications/admission.ts';
import { needsConsent } from '../applications/application-form.ts';
import { describeAccess } from '../authorize/consent.ts';
import { grantConsent } from '../sessions/consents.ts';
import { deviceAnswered } from './events.ts';
import { userCodeHash } from './user-code.ts';

const GUESSING_WINDOW_SECONDS = 15 * MINUTE;

type Dependencies = Pick<Core, 'database' | 'counters' | 'settings' | 'applicationLookup'> & {
  apis: Apis;
  signIn: SignIn;
};

/** The user's side of the device grant. Only someone who is signed in can try a code. */
export class DeviceApproval {
  readonly #deps: Dependencies;
  readonly #guesses: Record<'ofUser' | 'ofAddress', Counter>;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    const allow = (name: string, count: number): Counter =>
      deps.counters.create({ name, count, windowSeconds: GUESSING_WINDOW_SECONDS });
    this.#guesses = {
      ofUser: allow('device-guesses-of-user', 10),
      ofAddress: allow('device-guesses-of-address', 100),
    };
  }

  async describe(caller: Caller, userCode: string, origin: Origin): Promise<ConsentRequest | null> {
    const found = await this.#find(caller, userCode, origin);
    if (!found) return null;
    return describeAccess(this.#deps.apis, caller.tenantId, found.client, found.code);
  }

  async answer(caller: Caller, input: AnswerDeviceRequestInput, origin: Origin): Promise<void> {
    const { actor, user } = caller;
    const found = await this.#find(caller, input.userCode, origin);
    if (!found) throw invalidToken();
    // The device's session outlasts this one, so a stolen session must not be enough to make it.
    if (input.allow) requireRecent(caller, 'Signing in a device');
    const { code, client } = found;

    const approved = await this.#deps.database.inTenant(systemScope(code.tenantId), async (tx) => {
      const session = await holdSession(tx, caller);
      if (input.allow) await this.#requireWithinRules(tx, user, session);
      const isApproved = input.allow && (await admits(tx, client.id, user.id));
      const { count } = await tx.deviceCode.updateMany({
        where: { tokenHash: code.tokenHash, ...waiting() },
        data: isApproved
          ? { status: 'approved', userId: user.id, browserSessionId: session.id }
          : { status: 'denied' },
      });
      if (count === 0) throw invalidToken();
      if (isApproved && needsConsent(client)) await grantConsent(tx, actor, user, client.id, code);
      const facts = { applicationId: client.id, userId: user.id, approved: isApproved };
      await record(tx, actor, deviceAnswered(facts));
      return isApproved;
    });
    if (input.allow && !approved) throw forbidden('You may not use this application.');
  }

  async #requireWithinRules(tx: Transaction, user: User, session: Session): Promise<void> {
    const { signIn, settings } = this.#deps;
    if (!(await signIn.isBehindRules(tx, user, session, await settings.read(tx)))) return;
    throw new IamError(
      'STEP_UP_REQUIRED',
      'Your sign-in no longer meets your organisation’s rules. Sign in again, then try again.',
    );
  }

  /** A try is counted first and given back if it was right, so that many at once gain nothing. */
  async #find(
    caller: Caller,
    userCode: string,
    origin: Origin,
  ): Promise<{ code: DeviceCode; client: Application } | undefined> {
    const { database, applicationLookup } = this.#deps;
    const { tenantId, userId, applicationId, deviceId } = caller.requireOwnSession();
    if (applicationId ?? deviceId)
      throw forbidden('The session of an application or a registered device cannot be passed on.');
    const tries = [
      [this.#guesses.ofUser, [userId]],
      [this.#guesses.ofAddress, [tenantId, limitedAddress(origin)]],
    ] as const;
    for (const [counter, key] of tries) refuseFor(await counter.add(key));

    const code = await database.inTenant(systemScope(tenantId), (tx) =>
      tx.deviceCode.findFirst({ where: { userCodeHash: userCodeHash(userCode), ...waiting() } }),
    );
    const client =
      code && (await applicationLookup.standing(tenantId, code.applicationId, code.createdAt));
    if (!client) return undefined;
    for (const [counter, key] of tries) await counter.giveBack(key);
    return { code, client };
  }
}

function waiting(): Prisma.DeviceCodeWhereInput {
  return { status: 'pending', expiresAt: { gt: new Date() } };
}
