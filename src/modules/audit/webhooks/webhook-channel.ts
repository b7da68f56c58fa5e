import { Webhook as Signer } from 'standardwebhooks';
import { epochSeconds, hasPassed } from '../../../base/clock.ts';
import { isId } from '../../../base/ids.ts';
import type { Webhook } from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import { OutboundError, type GuardedHttp } from '../../../infra/http/guarded-http.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import type { Envelope } from '../outbox/envelope.ts';
import type { Channel } from '../outbox/relay.ts';
import { logDeliveries } from './deliveries.ts';
import { secretContext } from './webhooks.ts';

interface Dependencies {
  database: Database;
  secrets: Secrets;
  http: GuardedHttp;
}

export function webhookChannel({ database, secrets, http }: Dependencies): Channel {
  return {
    name: 'webhook',
    concurrency: 8,
    carries: (feedId) => isId('whk', feedId),
    log: logDeliveries,
    async senderFor(tenantId, id) {
      const webhook = await database.inTenant(systemScope(tenantId), (tx) =>
        tx.webhook.findFirstOrThrow({ where: { id } }),
      );
      const signers = await signersOf(webhook, secrets);
      return async (envelope) => {
        try {
          const { ok, status } = await http.fetch(webhook.url, requestFor(envelope, signers));
          return ok ? undefined : `The server answered ${status}.`;
        } catch (error) {
          if (error instanceof OutboundError) return error.message;
          throw error;
        }
      };
    },
  };
}

function signersOf(webhook: Webhook, secrets: Secrets): Promise<Signer[]> {
  const { id, sealedSecret, sealedOldSecret, oldSecretUntil } = webhook;
  const old = sealedOldSecret && !hasPassed(oldSecretUntil) ? [sealedOldSecret] : [];
  return Promise.all(
    [sealedSecret, ...old].map(
      async (sealed) =>
        new Signer(await secrets.unseal(sealed, secretContext(id)), { format: 'raw' }),
    ),
  );
}

function requestFor(envelope: Envelope, signers: Signer[]): RequestInit {
  const body = JSON.stringify(envelope);
  const now = new Date();
  return {
    method: 'POST',
    body,
    headers: {
      'content-type': 'application/json',
      'user-agent': 'iam-service',
      'webhook-id': envelope.id,
      'webhook-timestamp': String(epochSeconds(now)),
      'webhook-signature': signers.map((signer) => signer.sign(envelope.id, now, body)).join(' '),
    },
  };
}
