import { invalidInput } from '../../../base/errors.ts';
import type { Caller } from '../../../core/access/caller.ts';
import type { Catalogue } from '../../../core/catalogue.ts';
import type { Settings } from '../../../core/settings/settings.ts';
import type { StepUpInput } from '../../../generated/graphql.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import { factorsOf } from '../../credentials/factors/factor-records.ts';
import type { PasskeyRequest, Passkeys } from '../../credentials/factors/passkeys.ts';
import type { OwnAccount } from '../../identity/accounts/own-account.ts';
import { findPassword } from '../../identity/accounts/passwords.ts';
import { notingFailure } from './failures.ts';
import type { SignIn, SignInResult } from './sign-in.ts';

interface Dependencies {
  catalogue: Catalogue;
  database: Database;
  settings: Settings;
  ownAccount: OwnAccount;
  passkeys: Passkeys;
  signIn: SignIn;
}

/**
 * Has a signed-in user prove themselves again. That is a whole sign-in, second factor included,
 * and its session replaces the old one: whoever holds a copy of the old tokens gains nothing.
 */
export class StepUp {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  methods(caller: Caller): Promise<string[]> {
    const { catalogue, database, settings } = this.#deps;
    const { user } = caller;
    caller.requireOwnSession();
    return database.inTenant(systemScope(user.tenantId), async (tx) => {
      const held: string[] = [];
      if ((await factorsOf(tx, user, 'passkey')).length > 0) held.push('passkey');
      if (await findPassword(tx, user.id)) held.push('password');
      const { allowedMethods } = await settings.read(tx);
      const usable = new Set(held.filter((method) => allowedMethods.includes(method)));
      for (const method of usable) {
        if (await catalogue.vetoOf(tx, { user, method, asking: true })) usable.delete(method);
      }
      return [...usable];
    });
  }

  askForPasskey(caller: Caller): Promise<object> {
    return this.#deps.passkeys.ask(passkeyRequest(caller));
  }

  async prove(caller: Caller, { password, credential }: StepUpInput): Promise<SignInResult> {
    const { database, ownAccount, passkeys, signIn } = this.#deps;
    const { user, tenantId, origin } = caller;
    const replacesSessionId = caller.requireOwnSession().id;
    if ((password == null) === (credential == null)) {
      throw invalidInput('password', 'Give either a password or a credential.');
    }
    if (password != null) {
      await ownAccount.confirmPassword(caller, password, 'password');
      return signIn.complete({ user, method: 'password', amr: ['pwd'], replacesSessionId }, origin);
    }
    const method = 'passkey';
    return notingFailure(database, { tenantId, userId: user.id, method, origin }, async () => {
      const proof = await passkeys.check(passkeyRequest(caller), credential);
      return signIn.complete({ ...proof, method, replacesSessionId }, origin);
    });
  }
}

function passkeyRequest(caller: Caller): PasskeyRequest {
  const { id, tenantId } = caller.requireOwnSession();
  return { tenantId, askedBy: id, user: caller.user, standsAlone: true };
}
