import { runPaced } from '../../../base/pace.ts';
import { Prisma } from '../../../generated/prisma/client.ts';
import type { Database, Transaction } from '../../../infra/db/database.ts';
import type { Catalogue } from '../../catalogue.ts';
import type { Settings } from '../../settings/settings.ts';
import { WaysIn } from '../../ways-in.ts';
import type { Authority } from '../authority.ts';
import { refuseOwnAccount } from '../delegation.ts';
import { EVERYTHING } from '../permissions.ts';
import { effectsOf } from './effects.ts';
import { judging } from './judgement.ts';
import { Footing, footingOf, lockedOut } from './lock-out.ts';
import { endOutgrown } from './outgrowing.ts';
import { PolicySnapshots } from './policy-snapshots.ts';
import { noteGivers } from './vouching.ts';
import { readWrites, watchWrites } from './writes.ts';

/** For what a change does that no table of access shows. */
export interface AccessChange {
  /**
   * The change gives someone a way into these accounts, as a new invitation link does. It then
   * counts as giving all that they hold. Name one user or service account, or a query of ids.
   */
  letsIn(users: string | Prisma.Sql): void;
}

export type AccessWork<Result> = (tx: Transaction, change: AccessChange) => Promise<Result>;

interface Dependencies {
  database: Pick<Database, 'inTenant'>;
  catalogue: Catalogue;
  settings: Settings;
}

/** Rolls a change back, so that it can be run again with a look at the tenant before it. */
class NobodyCanSignIn extends Error {}

/** Whether the guard lets this authority give anything to anyone. */
export function mayGiveAnything(authority: Authority): boolean {
  return (authority.scoped ?? authority).canGrant(EVERYTHING) && !authority.needsStepUp;
}

/** The one place that decides whether a change of who may do what is allowed. */
export class AccessGuard {
  readonly #deps: Dependencies;
  readonly #policies = new PolicySnapshots();

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /**
   * Runs a unit of work, compares what is held before and after it, and rolls it back if it breaks
   * a rule. A tenant's changes take turns, so what `work` reads of roles and groups holds until it
   * commits. The permission for the operation itself is the caller's to check.
   */
  async change<Result>(authority: Authority, work: AccessWork<Result>): Promise<Result> {
    try {
      return await this.#attempt(authority, work, false);
    } catch (error) {
      if (!(error instanceof NobodyCanSignIn)) throw error;
      // That is no fault of the change if it was so already, as in a tenant that is being set up.
      return this.#attempt(authority, work, true);
    }
  }

  #attempt<Result>(
    authority: Authority,
    work: AccessWork<Result>,
    looksBefore: boolean,
  ): Promise<Result> {
    const { tenantId, scope } = authority;
    // The guard must see other people's rows, which a guest's scope hides.
    const role = scope.role === 'guest' ? 'system' : scope.role;
    return this.#deps.database.inTenant({ ...scope, role }, async (tx) => {
      const before = await this.#policies.at(tx, tenantId, await watchWrites(tx));
      const footingBefore = looksBefore
        ? await footingOf(tx, this.#deps, before.policy)
        : undefined;

      const letIn: Prisma.Sql[] = [];
      const result = await work(tx, {
        letsIn: (users) =>
          void letIn.push(typeof users === 'string' ? Prisma.sql`SELECT ${users}::text` : users),
      });

      const writes = await readWrites(tx);
      refuseOwnAccount(authority, writes.users.keys());
      const after = await this.#policies.at(tx, tenantId, writes.revision);
      if (!mayGiveAnything(authority))
        await runPaced(judging(authority, await effectsOf(tx, { writes, letIn, before, after })));
      if (writes.hasSponsors)
        await endOutgrown(tx, new WaysIn(this.#deps.catalogue), authority, {
          writes,
          before,
          after,
        });
      const footing = await footingOf(tx, this.#deps, after.policy);
      if (footing < (footingBefore ?? Footing.canSignIn))
        throw looksBefore ? lockedOut(footing) : new NobodyCanSignIn();
      await noteGivers(tx, authority, writes);
      return result;
    });
  }
}
