import { PLATFORM_TENANT_ID } from '../../../base/ids.ts';
import { runAtOnce, type Steps } from '../../../base/pace.ts';
import { forbidden, requireHeld, type Authority } from '../authority.ts';
import {
  ADMINISTRATIVE,
  covers,
  EVERYTHING,
  isPlatformPermission,
  type Permission,
} from '../permissions.ts';
import { Rank } from '../rank.ts';
import { requireRecent } from '../step-up.ts';
import type { Gain } from './comparison.ts';

/** Using one of these needs a recent sign-in, which an old session could get by making a second account. */
const BEHIND_STEP_UP: readonly Permission[] = [
  'certificate_authority:rotate',
  'device:update',
  'tenant:delete',
  'user:erase',
  'user:export',
];

/** What a change does, as far as the rules care. */
export interface Effects {
  gains: Gain[];
  /** The highest rank among those whom it disables, locks, erases, demotes, denies or signs out. */
  harmedRank?: Rank;
  /** It gives an administrator's account another address, or puts it into a directory's hands. */
  takesOverAdministrator?: boolean;
  addsRedirectUri?: boolean;
}

/** Throws the refusal of the first rule that is broken. Step-up is last, since it cures no other. */
export function judge(authority: Authority, effects: Effects): void {
  runAtOnce(judging(authority, effects));
}

/** The same, for effects that may have a gain for each statement of a policy. */
export function* judging(authority: Authority, effects: Effects): Steps {
  const { harmedRank = Rank.ordinary, takesOverAdministrator, addsRedirectUri } = effects;
  if (harmedRank > authority.rank) {
    throw forbidden(
      'Only an administrator acts against an administrator. This would disable, lock, erase, demote or deny one, or end a way in of theirs, so it needs someone who holds *:*, or their API key.',
    );
  }
  if (takesOverAdministrator && !(authority.scoped ?? authority).canGrant(EVERYTHING)) {
    throw forbidden(
      'Only an administrator acts against an administrator. To take over the account of one, or to change its address, a key needs the scope *:*.',
    );
  }
  if (addsRedirectUri && !authority.canGrant(EVERYTHING)) {
    throw forbidden(
      'Nobody grants more than they hold. Anyone’s sign-in can end at a redirect URI, so adding one needs *:*.',
    );
  }

  const gains = effectiveIn(authority.tenantId, effects.gains);
  for (const { permission, workspaceId, terms, cause } of gains) {
    requireHeld(authority, [permission], workspaceId, terms, cause);
    yield;
  }

  if (addsRedirectUri) requireRecent(authority, 'Adding a redirect URI');
  if (!authority.needsStepUp) return;
  const powers = effectiveIn(
    authority.tenantId,
    [...ADMINISTRATIVE, ...BEHIND_STEP_UP].map((permission) => ({ permission })),
  );
  for (const power of powers) {
    for (const { permission, isUnheld } of gains) {
      if (!isUnheld && covers(permission, power.permission))
        requireRecent(authority, `Giving the administrative permission ${power.permission}`);
      yield;
    }
  }
}

/** Outside the platform's own tenant, a rule about a platform permission grants nothing. */
export function effectiveIn(tenantId: string, gains: Gain[]): Gain[] {
  return tenantId === PLATFORM_TENANT_ID
    ? gains
    : gains.filter(({ permission }) => !isPlatformPermission(permission));
}
