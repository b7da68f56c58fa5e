import { forbidden } from '../../../core/access/authority.ts';
import { Rank } from '../../../core/access/rank.ts';
import type { UserEditWatcher } from '../../../core/module.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import { giveUpAddress } from './former-names.ts';
import { mustUseSso } from './policy.ts';

/** An old address no longer opens the account, and a new address or type is no way around the policy. */
export function ssoEditWatcher(secrets: Secrets): UserEditWatcher {
  return async (tx, { rank, actor }, before) => {
    const staysBound = rank !== Rank.administrator && (await mustUseSso(tx, before));
    return async (after) => {
      if (after.primaryEmail !== before.primaryEmail)
        await giveUpAddress({ tx, secrets }, actor, before);
      if (staysBound && !(await mustUseSso(tx, after)))
        throw forbidden('Only an administrator takes a user out of required single sign-on.');
    };
  };
}
