import type { Histogram } from 'prom-client';
import { codesOf } from '../../../infra/db/failures.ts';
import type { ObservedDatabase } from '../../../infra/db/observed-database.ts';
import { storedTenantIds } from '../../../infra/db/tenant-list.ts';
import { Wakeups } from '../../../infra/jobs/wakeups.ts';
import { describeError } from '../../../infra/telemetry/logger.ts';
import { unlessTenantIsGone } from '../outbox/gone-tenants.ts';
import type { Relay, RelayDependencies } from '../outbox/relay.ts';
import { ChainPasses, PASS_SIZE, type Pass } from './chain-passes.ts';
import { WriterLease, type Orphans } from './writer-lease.ts';

/** Passes start on this beat, so a tenant's records share a pass and tenants share a commit. */
const GATHER_MS = 200;
const TENANTS_AT_ONCE = 32;
const STOP_GRACE_MS = 500;
/** How often `catchUp` tries a chain that another process holds. */
const LOCK_TRIES = 10;
const LOCK_NOT_AVAILABLE = '55P03';

export interface Head {
  tenantId: string;
  position: number;
  hash: string;
}

type Dependencies = RelayDependencies & { database: ObservedDatabase; relay: Relay };

/**
 * Chains audit records after their commit, and hands their events to the relay. A process looks
 * only at the tenants that it wrote for, so an idle tenant costs nothing.
 */
export class Chainer {
  readonly #deps: Dependencies;
  readonly #lease: WriterLease;
  readonly #passes: ChainPasses;
  readonly #written: Wakeups;
  /** Apart from those just written for, which must not wait behind a visit to every tenant. */
  readonly #inherited: Wakeups;
  readonly #delay: Histogram;
  /** A command leaves delivery to the servers, whose settings say where events go. */
  readonly #undelivered = new Set<string>();
  #serving = false;

  constructor(deps: Dependencies) {
    const { database, registry, logger, metrics } = deps;
    const task = (tenantId: string): Promise<number | undefined> =>
      this.#pass(tenantId).then(
        ({ chained }) => (chained === PASS_SIZE ? 0 : undefined),
        unlessTenantIsGone(registry, tenantId),
      );
    const onError = (error: unknown, tenantId?: string): void =>
      logger.warn({ tenantId, error: describeError(error) }, 'audit records could not be chained');
    this.#deps = deps;
    this.#passes = new ChainPasses(database);
    this.#lease = new WriterLease(database, onError);
    this.#written = new Wakeups(TENANTS_AT_ONCE, task, onError);
    this.#inherited = new Wakeups(1, task, onError);
    this.#delay = metrics.histogram(
      'audit_chain_delay_seconds',
      'How long the oldest record of a pass waited to be chained.',
    );
    database.onJournalled = (tenantId) => this.wake(tenantId);
    database.onChained = (tenantId, feedIds) => {
      if (feedIds.some((feedId) => deps.relay.carries(feedId))) this.wake(tenantId);
    };
  }

  /** Call before anything is written. */
  open(): Promise<void> {
    return this.#lease.take();
  }

  /** Makes this process deliver events, and finish what other processes left. */
  serve(): void {
    this.#serving = true;
    this.#lease.adopt((orphans) => this.#inherit(orphans));
    for (const tenantId of this.#undelivered) this.wake(tenantId);
    this.#undelivered.clear();
  }

  wake(tenantId: string): void {
    this.#written.wake(tenantId, GATHER_MS - (performance.now() % GATHER_MS));
  }

  /** Chains all that has committed, and returns the end of the chain if there is one. */
  async catchUp(tenantId: string): Promise<Head | undefined> {
    for (;;) {
      const { chained, headPosition, headHash: hash } = await this.#pass(tenantId, LOCK_TRIES);
      if (chained < PASS_SIZE)
        return hash ? { tenantId, position: Number(headPosition), hash } : undefined;
    }
  }

  async close(): Promise<void> {
    const [written, inherited] = await Promise.all([
      this.#written.stop(STOP_GRACE_MS),
      this.#inherited.stop(STOP_GRACE_MS),
    ]);
    const relayed = await this.#deps.relay.stop();
    this.#serving = false;
    // No server may be running to take these over, and their records should not wait for one.
    const deadline = performance.now() + STOP_GRACE_MS;
    for (const tenantId of written) {
      if (performance.now() < deadline) await this.#pass(tenantId).catch(() => undefined);
    }
    await this.#lease.leave([
      ...new Set([...written, ...inherited, ...relayed, ...this.#undelivered]),
    ]);
  }

  async #pass(tenantId: string, tries = 1): Promise<Pass> {
    const pass = await this.#passes.run(tenantId).catch((error: unknown) => {
      if (tries === 1 || !codesOf(error).includes(LOCK_NOT_AVAILABLE)) throw error;
    });
    if (!pass) return this.#pass(tenantId, tries - 1);
    if (pass.waitedSeconds !== null) this.#delay.observe(pass.waitedSeconds);
    if (this.#serving) for (const feedId of pass.feeds) this.#deps.relay.wake(tenantId, feedId);
    else if (pass.feeds.length > 0) this.#undelivered.add(tenantId);
    return pass;
  }

  async #inherit(orphans: Orphans): Promise<void> {
    const tenantIds = orphans === 'all' ? await storedTenantIds(this.#deps.database) : orphans;
    for (const tenantId of tenantIds) this.#inherited.wake(tenantId);
  }
}
