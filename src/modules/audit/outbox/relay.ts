import pLimit from 'p-limit';
import type { Counter, Histogram } from 'prom-client';
import { newId } from '../../../base/ids.ts';
import { systemScope, type Database, type Transaction } from '../../../infra/db/database.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import { Wakeups } from '../../../infra/jobs/wakeups.ts';
import { describeError, type Logger } from '../../../infra/telemetry/logger.ts';
import type { Metrics } from '../../../infra/telemetry/metrics.ts';
import { envelopeOf, type Envelope } from './envelope.ts';
import {
  dueDeliveries,
  nextWorkMs,
  settle,
  takeLease,
  type Attempt,
  type Delivery,
  type Outcome,
} from './feeds.ts';
import { unlessTenantIsGone } from './gone-tenants.ts';

/** With the longest single attempt, this stays well inside the lease. */
const ROUND_MS = 10_000;
const LEASE_RETRY_MS = 500;
const STOP_GRACE_MS = 1000;
const FEEDS_AT_ONCE = 32;
/** So many failures and no success mean that the receiver is down, and not that an event is bad. */
const OUTAGE_FAILURES = 20;
const OUTAGE_REST_SECONDS = 5;

/** Resolves to why the receiver did not take the event, or to undefined if it did. */
export type Send = (envelope: Envelope) => Promise<string | undefined>;

/** A kind of receiver of events. */
export interface Channel {
  name: string;
  /** Aggregates of one feed that are sent side by side. */
  concurrency: number;
  carries(feedId: string): boolean;
  senderFor(tenantId: string, feedId: string): Promise<Send>;
  /** Stores the attempts of a round for people to read. */
  log?: (tx: Transaction, feedId: string, attempts: Attempt[]) => Promise<void>;
}

export interface RelayDependencies {
  database: Database;
  registry: TenantRegistry;
  logger: Logger;
  metrics: Metrics;
}

/**
 * Delivers events at least once, and those of one aggregate in order: the next goes only when the
 * one before was taken. An event that fails holds up its own aggregate and no other.
 */
export class Relay {
  readonly #deps: RelayDependencies;
  readonly #source: string;
  readonly #holder = newId('rly');
  /** Each channel has its own turns, so slow webhooks cannot delay Pub/Sub. */
  readonly #lanes: { channel: Channel; wakeups: Wakeups }[];
  readonly #attempts: Counter<'channel' | 'result'>;
  readonly #delay: Histogram<'channel'>;
  #stopping = false;

  constructor(deps: RelayDependencies, source: string, channels: Channel[]) {
    const { metrics, logger, registry } = deps;
    this.#deps = deps;
    this.#source = source;
    this.#lanes = channels.map((channel) => ({
      channel,
      wakeups: new Wakeups(
        FEEDS_AT_ONCE,
        (key) => {
          const [tenantId = '', feedId = ''] = key.split(' ');
          return this.#round(channel, tenantId, feedId).catch(
            unlessTenantIsGone(registry, tenantId),
          );
        },
        (error) => logger.warn({ error: describeError(error) }, 'events could not be relayed'),
      ),
    }));
    this.#attempts = metrics.counter('event_attempts_total', 'Attempts to deliver an event.', [
      'channel',
      'result',
    ]);
    this.#delay = metrics.histogram(
      'event_delay_seconds',
      'From a change to the delivery of its event.',
      ['channel'],
    );
    metrics.reading(
      'event_feeds_waiting',
      'Feeds for which this replica has events to deliver.',
      () => this.#lanes.reduce((sum, { wakeups }) => sum + wakeups.size, 0),
    );
  }

  carries(feedId: string): boolean {
    return this.#lanes.some(({ channel }) => channel.carries(feedId));
  }

  wake(tenantId: string, feedId: string): void {
    this.#lanes
      .find(({ channel }) => channel.carries(feedId))
      ?.wakeups.wake(`${tenantId} ${feedId}`);
  }

  /** Returns the tenants that still have events to deliver. */
  async stop(): Promise<string[]> {
    this.#stopping = true;
    const left = await Promise.all(this.#lanes.map(({ wakeups }) => wakeups.stop(STOP_GRACE_MS)));
    return left.flat().map((key) => key.slice(0, key.indexOf(' ')));
  }

  async #round(channel: Channel, tenantId: string, feedId: string): Promise<number | undefined> {
    const holder = this.#holder;
    const inTenant = <Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> =>
      this.#deps.database.inTenant(systemScope(tenantId), work);
    const endsAt = performance.now() + ROUND_MS;

    const due = await inTenant(
      async (tx) => (await takeLease(tx, feedId, holder)) && dueDeliveries(tx, feedId),
    );
    if (!due) {
      const waitMs = await inTenant((tx) => nextWorkMs(tx, feedId));
      return waitMs === undefined ? undefined : Math.max(waitMs, LEASE_RETRY_MS);
    }
    const outcome: Outcome = { tried: [], delivered: [], failed: [] };
    if (due.length > 0) {
      const send = await channel.senderFor(tenantId, feedId);
      const mayGoOn = (): boolean =>
        !this.#stopping && performance.now() < endsAt && !isOutage(outcome);
      const aggregates = Map.groupBy(due, ({ event }) => event.aggregateId).values();
      await pLimit(channel.concurrency).map(aggregates, async (deliveries) => {
        for (const delivery of deliveries) {
          if (!mayGoOn() || !(await this.#attempt(channel, send, delivery, outcome))) return;
        }
      });
    }
    this.#report(channel, tenantId, outcome);
    return inTenant(async (tx) => {
      await settle(tx, { feedId, holder }, outcome, isOutage(outcome) ? OUTAGE_REST_SECONDS : 0);
      await channel.log?.(tx, feedId, outcome.tried);
      return nextWorkMs(tx, feedId);
    });
  }

  async #attempt(
    { name: channel }: Channel,
    send: Send,
    delivery: Delivery,
    outcome: Outcome,
  ): Promise<boolean> {
    const reason = await send(envelopeOf(delivery.event, this.#source));
    this.#attempts.inc({ channel, result: reason ? 'failed' : 'delivered' });
    outcome.tried.push({ ...delivery, reason, at: new Date() });
    if (reason) {
      outcome.failed.push({ ...delivery, reason });
      return false;
    }
    outcome.delivered.push(delivery);
    this.#delay.observe({ channel }, (Date.now() - delivery.event.occurredAt.getTime()) / 1000);
    return true;
  }

  #report({ name: channel }: Channel, tenantId: string, { failed }: Outcome): void {
    const [first] = failed;
    if (!first) return;
    const entry = {
      channel,
      tenantId,
      count: failed.length,
      eventId: first.event.id,
      reason: first.reason,
    };
    this.#deps.logger.warn(entry, 'events were not taken, and will be sent again');
  }
}

/** Only first attempts count, so that old bad events cannot make a healthy feed rest. */
function isOutage({ delivered, failed }: Outcome): boolean {
  const fresh = failed.filter(({ attempts }) => attempts === 0);
  return delivered.length === 0 && fresh.length >= OUTAGE_FAILURES;
}
