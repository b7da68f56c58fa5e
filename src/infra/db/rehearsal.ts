import type { Database, Scope } from './database.ts';

/** Rolls a rehearsal back. */
class Rehearsed extends Error {}

/**
 * Lets services work on one tenant as they would for real, and then undoes it all. Their units of
 * work, which must come one at a time, run in a single transaction: each sees those before it, and
 * one that fails is undone alone.
 */
export async function rehearse(
  database: Database,
  scope: Scope,
  work: (stage: Pick<Database, 'inTenant'>) => Promise<void>,
): Promise<void> {
  try {
    await database.inTenant(scope, async (tx) => {
      await work({
        async inTenant({ tenantId }, unit) {
          if (tenantId !== scope.tenantId) throw new Error('A rehearsal keeps to one tenant.');
          await tx.$executeRaw`SAVEPOINT rehearsal`;
          try {
            return await unit(tx);
          } catch (error) {
            await tx.$executeRaw`ROLLBACK TO rehearsal`;
            throw error;
          } finally {
            await tx.$executeRaw`RELEASE rehearsal`;
          }
        },
      });
      throw new Rehearsed();
    });
  } catch (error) {
    if (!(error instanceof Rehearsed)) throw error;
  }
}
