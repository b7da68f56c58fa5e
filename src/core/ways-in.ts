import type { Transaction } from '../infra/db/database.ts';
import type { Catalogue } from './catalogue.ts';
import type { Actor } from './record.ts';

/** Why ways in are ended. The name goes into the events of what is revoked, so it never changes. */
export const END_REASONS = {
  revoked: 'All of a user’s sessions are revoked.',
  sso_retired: 'A connection is retired with `endSessions`.',
  address_changed: 'The email address changes.',
  password_changed: 'The user changes their password.',
  password_reset: 'The password is reset by a mailed link.',
  password_expired: 'A reset is forced, because the hash of the password is outdated.',
  factor_enrolled: 'The user adds their first second factor.',
  factors_reset: 'The second factors are reset.',
  user_locked: 'The user is locked.',
  user_disabled: 'The user is disabled.',
  sso_linked: 'The account passes to the owner of its address, by single sign-on.',
  owner_arrived: 'The same, by a magic link, a password reset or a directory.',
  sponsorship_ended:
    'The account gains what its sponsor could not give, or an administrator’s set-up code replaces the sponsor.',
  user_erased: 'The user is erased.',
} as const;

export type EndReason = keyof typeof END_REASONS;

/** The account passes to someone else or to nobody, so nothing of its holder may stay. */
export const HOLDER_GONE = [
  'sso_linked',
  'owner_arrived',
  'sponsorship_ended',
  'user_erased',
] as const;

export function everyReasonBut(...exceptions: EndReason[]): EndReason[] {
  return (Object.keys(END_REASONS) as EndReason[]).filter((reason) => !exceptions.includes(reason));
}

export interface Ending {
  reason: EndReason;
  actor: Actor;
  /** A Prisma filter for the users' ids. */
  userId: { in: string[] };
  /** The same for the ids of rows, which leaves out those that are spared. */
  id: { notIn: string[] };
}

/** Something that lets its holder into an account. The module that stores it declares it. */
export interface WayIn {
  /** For the manual, in the plural. */
  name: string;
  /** The tables that hold it. A test fails for a table of credentials that no declaration names. */
  tables: string[];
  endedBy: readonly EndReason[];
  /** Ends it for the users, with its records and events. It must be safe to repeat. */
  end(tx: Transaction, ending: Ending): Promise<unknown>;
}

export class WaysIn {
  readonly #catalogue: Catalogue;

  constructor(catalogue: Catalogue) {
    this.#catalogue = catalogue;
  }

  /**
   * Ends all that the reason ends, but for the rows whose ids are in `spare`, such as the session
   * that makes the change. Call it with the users' rows locked, and not in a guest's scope.
   */
  async end(
    tx: Transaction,
    actor: Actor,
    userIds: string | readonly string[],
    reason: EndReason,
    spare: readonly (string | null | undefined)[] = [],
  ): Promise<void> {
    const userId = { in: [userIds].flat() };
    if (userId.in.length === 0) return;
    const ending = { reason, actor, userId, id: { notIn: spare.filter((id) => id != null) } };
    for (const way of this.#catalogue.waysIn)
      if (way.endedBy.includes(reason)) await way.end(tx, ending);
  }
}
