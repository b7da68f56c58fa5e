import { newId } from '../../../base/ids.ts';
import type { WebhookDelivery } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import type { Attempt } from '../outbox/feeds.ts';

/** For each webhook. */
const KEPT_DELIVERIES = 100;

export async function logDeliveries(
  tx: Transaction,
  webhookId: string,
  attempts: Attempt[],
): Promise<void> {
  if (attempts.length === 0) return;
  // The webhook may have been deleted while its events were on their way.
  const held = await tx.$queryRaw<unknown[]>`
    SELECT id FROM webhooks WHERE id = ${webhookId} FOR KEY SHARE`;
  if (held.length === 0) return;
  await tx.webhookDelivery.createMany({
    data: attempts.slice(-KEPT_DELIVERIES).map(({ event, attempts: before, reason, at }) => ({
      tenantId: event.tenantId,
      webhookId,
      id: newId('whd'),
      eventId: event.id,
      eventType: event.type,
      attempt: before + 1,
      failure: reason,
      attemptedAt: at,
    })),
  });
  await tx.$executeRaw`
    DELETE FROM iam_webhook_deliveries WHERE webhook_id = ${webhookId} AND id <= (
      SELECT id FROM iam_webhook_deliveries WHERE webhook_id = ${webhookId}
      ORDER BY id DESC OFFSET ${KEPT_DELIVERIES} LIMIT 1)`;
}

export function latestDeliveries(tx: Transaction, webhookId: string): Promise<WebhookDelivery[]> {
  return tx.webhookDelivery.findMany({ where: { webhookId }, orderBy: { id: 'desc' } });
}
