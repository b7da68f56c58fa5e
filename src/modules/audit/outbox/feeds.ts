import { HOUR, MINUTE, secondsFromNow } from '../../../base/clock.ts';
import type { OutboxEvent } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';

// The queries by which a feed works through a tenant's outbox.

export const BUS_FEED = 'bus';

const LEASE_SECONDS = 30;
const BATCH_SIZE = 500;

export interface Delivery {
  event: OutboxEvent;
  /** How many have failed. */
  attempts: number;
}

export interface Attempt extends Delivery {
  at: Date;
  /** Why it failed, if it did. */
  reason: string | undefined;
}

export interface Outcome {
  /** All of them, in the order in which they ended. */
  tried: Attempt[];
  delivered: Delivery[];
  failed: (Delivery & { reason: string })[];
}

/** False if the feed is gone, switched off, or held by another replica. */
export async function takeLease(tx: Transaction, feedId: string, holder: string): Promise<boolean> {
  const taken = await tx.$executeRaw`
    UPDATE event_feeds
    SET lease_holder = ${holder}, leased_until = now() + make_interval(secs => ${LEASE_SECONDS})
    WHERE id = ${feedId} AND enabled
      AND (leased_until IS NULL OR leased_until <= now() OR lease_holder = ${holder})`;
  return taken === 1;
}

/** Moves the feed's cursor on, and returns in order what may be sent now. */
export async function dueDeliveries(tx: Transaction, feedId: string): Promise<Delivery[]> {
  await tx.$executeRaw`
    WITH feed AS (
      SELECT f.*, least(h.position, ${BATCH_SIZE} + (
        SELECT min(position) FROM outbox WHERE position > f.position)) AS reach
      FROM event_feeds f, audit_heads h WHERE f.id = ${feedId}
    ), taken AS (
      INSERT INTO event_deliveries (tenant_id, feed_id, position, aggregate_id)
      SELECT o.tenant_id, feed.id, o.position, o.aggregate_id FROM feed, outbox o
      WHERE o.position > feed.position AND o.position <= feed.reach
        AND (feed.types = '{}' OR o.type = ANY (feed.types))
      ON CONFLICT DO NOTHING
    )
    UPDATE event_feeds f SET position = feed.reach FROM feed WHERE f.id = feed.id`;
  const due = await tx.$queryRaw<{ position: bigint; attempts: number }[]>`
    SELECT position, attempts FROM event_deliveries d
    WHERE feed_id = ${feedId} AND NOT EXISTS (
      SELECT FROM event_deliveries w
      WHERE w.feed_id = d.feed_id AND w.aggregate_id = d.aggregate_id AND w.retry_at > now())
    ORDER BY position LIMIT ${BATCH_SIZE}`;
  if (due.length === 0) return [];

  const attempts = new Map<bigint | null, number>(due.map((row) => [row.position, row.attempts]));
  const events = await tx.outboxEvent.findMany({
    where: { position: { in: due.map(({ position }) => position) } },
    orderBy: { position: 'asc' },
  });
  return events.map((event) => ({ event, attempts: attempts.get(event.position) ?? 0 }));
}

/** Stores what came of a round, and gives up the lease, after `restSeconds` if that is not 0. */
export async function settle(
  tx: Transaction,
  { feedId, holder }: { feedId: string; holder: string },
  { delivered, failed }: Outcome,
  restSeconds: number,
): Promise<void> {
  await tx.eventFeed.updateMany({
    where: { id: feedId, leaseHolder: holder },
    data: {
      leaseHolder: null,
      leasedUntil: restSeconds > 0 ? secondsFromNow(restSeconds) : null,
      lastDeliveredAt: delivered.length > 0 ? new Date() : undefined,
    },
  });
  await tx.eventDelivery.deleteMany({
    where: { feedId, position: { in: delivered.flatMap(({ event }) => event.position ?? []) } },
  });
  if (failed.length === 0) return;

  // Waits double from about a second. Chance spreads out events that failed together.
  const longestWait = feedId === BUS_FEED ? MINUTE : HOUR;
  const reasons = Object.fromEntries(
    failed.map(({ event, reason }) => [String(event.position), reason]),
  );
  await tx.$executeRaw`
    UPDATE event_deliveries SET attempts = attempts + 1, last_error = failed.value,
      retry_at = now() + make_interval(
        secs => least(2 ^ least(attempts, 20), ${longestWait}) * (0.75 + random() / 4))
    FROM jsonb_each_text(${JSON.stringify(reasons)}::jsonb) failed
    WHERE feed_id = ${feedId} AND position = failed.key::bigint`;
}

/** The milliseconds until the feed has something to send, or undefined if it has nothing left. */
export async function nextWorkMs(tx: Transaction, feedId: string): Promise<number | undefined> {
  const [row] = await tx.$queryRaw<{ seconds: number | null }[]>`
    SELECT extract(epoch FROM CASE
      WHEN f.position < (SELECT position FROM audit_heads) OR EXISTS (
        SELECT FROM event_deliveries d WHERE d.feed_id = f.id AND NOT EXISTS (
          SELECT FROM event_deliveries w
          WHERE w.feed_id = d.feed_id AND w.aggregate_id = d.aggregate_id AND w.retry_at > now()))
      THEN now()
      ELSE (SELECT min(retry_at) FROM event_deliveries WHERE feed_id = f.id AND retry_at > now())
    END - now())::float8 AS seconds
    FROM event_feeds f WHERE f.id = ${feedId} AND f.enabled`;
  return row?.seconds == null ? undefined : row.seconds * 1000;
}

/** Has the feed send again all events from `since` on, and retry its failed ones at once. */
export async function rewind(
  tx: Transaction,
  feedId: string,
  since: Date | undefined,
): Promise<void> {
  const first =
    since &&
    (
      await tx.outboxEvent.aggregate({
        where: { occurredAt: { gte: since } },
        _min: { position: true },
      })
    )._min.position;
  if (first) {
    await tx.eventFeed.updateMany({
      where: { id: feedId, position: { gte: first } },
      data: { position: first - 1n },
    });
  }
  await tx.eventFeed.updateMany({
    where: { id: feedId, leaseHolder: null },
    data: { leasedUntil: null },
  });
  await tx.eventDelivery.updateMany({
    where: { feedId, retryAt: { not: null } },
    data: { retryAt: null },
  });
}

/** Has the feed send one event again. False if it is not kept, or not of the feed's types. */
export async function requeue(tx: Transaction, feedId: string, eventId: string): Promise<boolean> {
  const queued = await tx.$executeRaw`
    INSERT INTO event_deliveries (tenant_id, feed_id, position, aggregate_id)
    SELECT o.tenant_id, f.id, o.position, o.aggregate_id FROM event_feeds f, outbox o
    WHERE f.id = ${feedId} AND o.id = ${eventId} AND o.position IS NOT NULL
      AND (f.types = '{}' OR o.type = ANY (f.types))
    ON CONFLICT (tenant_id, feed_id, position) DO UPDATE SET retry_at = NULL`;
  return queued === 1;
}
