import { randomBytes } from 'node:crypto';
import { DAY, secondsFromNow } from '../../../base/clock.ts';
import { IamError, notFound } from '../../../base/errors.ts';
import { newId, parseId, parseOptionalId } from '../../../base/ids.ts';
import { line, parseInput } from '../../../base/input.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { BatchSource } from '../../../core/access/request-context.ts';
import type { Catalogue } from '../../../core/catalogue.ts';
import type { Change } from '../../../core/define-event.ts';
import { record } from '../../../core/record.ts';
import type {
  CreateWebhookInput,
  ReplayWebhookInput,
  UpdateWebhookInput,
  WebhookFailure,
} from '../../../generated/graphql.ts';
import type { EventFeed, Webhook, WebhookDelivery } from '../../../generated/prisma/client.ts';
import { takeTurns, type Database, type Transaction } from '../../../infra/db/database.ts';
import type { GuardedHttp } from '../../../infra/http/guarded-http.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import { requeue, rewind } from '../outbox/feeds.ts';
import type { Chainer } from '../trail/chainer.ts';
import { latestDeliveries } from './deliveries.ts';
import {
  secretRotated,
  webhookCreated,
  webhookDeleted,
  webhookReplayed,
  webhookUpdated,
} from './events.ts';

const MAX_WEBHOOKS = 10;
const SHOWN_FAILURES = 20;
const WITH_FEED = { include: { feed: true } } as const;

const description = line(200).nullish();

export type WebhookWithFeed = Webhook & { feed: EventFeed };

export interface WebhookWithSecret {
  webhook: WebhookWithFeed;
  secret: string;
}

interface Dependencies {
  catalogue: Catalogue;
  database: Database;
  secrets: Secrets;
  http: GuardedHttp;
  chainer: Chainer;
}

export function secretContext(webhookId: string): string {
  return `webhook ${webhookId}`;
}

export class Webhooks {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  list(authority: Authority): Promise<WebhookWithFeed[]> {
    requirePermission(authority, 'webhook:manage');
    return this.#deps.database.inTenant(authority.scope, (tx) =>
      tx.webhook.findMany({ ...WITH_FEED, orderBy: { id: 'asc' } }),
    );
  }

  /** A URL's path or query can hold a secret, so one with no description goes by its host. */
  readonly names: BatchSource<string> = async (caller) => {
    const webhooks = caller.can('webhook:manage') ? await this.list(caller) : [];
    return new Map(webhooks.map((each) => [each.id, each.description ?? new URL(each.url).host]));
  };

  deliveriesOf(authority: Authority, id: string): Promise<WebhookDelivery[]> {
    requirePermission(authority, 'webhook:manage');
    return this.#deps.database.inTenant(authority.scope, (tx) => latestDeliveries(tx, id));
  }

  failuresOf(authority: Authority, id: string): Promise<WebhookFailure[]> {
    requirePermission(authority, 'webhook:manage');
    return this.#deps.database.inTenant(
      authority.scope,
      (tx) => tx.$queryRaw<WebhookFailure[]>`
        SELECT o.id AS "eventId", o.type AS "eventType", attempts, last_error AS reason, retry_at AS "retryAt"
        FROM event_deliveries JOIN outbox o USING (tenant_id, position)
        WHERE feed_id = ${id} AND attempts > 0 ORDER BY position LIMIT ${SHOWN_FAILURES}`,
    );
  }

  async create(authority: Authority, input: CreateWebhookInput): Promise<WebhookWithSecret> {
    const { database, http, chainer } = this.#deps;
    const { tenantId } = authority;
    requireManager(authority);
    const id = newId('whk');
    const types = this.#deps.catalogue.parseEventTypes(input.types ?? []);
    const { secret, sealedSecret } = await this.#newSecret(id);
    const data = {
      id,
      tenantId,
      sealedSecret,
      url: (await http.checkUrl(input.url, 'url')).href,
      description: parseInput(description, input.description, 'description'),
    };
    const position = (await chainer.catchUp(tenantId))?.position;

    const webhook = await database.inTenant(authority.scope, async (tx) => {
      await takeTurns(tx, 'webhooks');
      if ((await tx.webhook.count()) >= MAX_WEBHOOKS)
        throw new IamError('LIMIT_EXCEEDED', `A tenant can have ${MAX_WEBHOOKS} webhooks.`);
      await tx.eventFeed.create({ data: { id, tenantId, types, position } });
      await record(tx, authority.actor, webhookCreated(id));
      return tx.webhook.create({ data, ...WITH_FEED });
    });
    return { webhook, secret };
  }

  async update(authority: Authority, input: UpdateWebhookInput): Promise<WebhookWithFeed> {
    requireManager(authority);
    const url = input.url == null ? undefined : await this.#deps.http.checkUrl(input.url, 'url');
    const data = {
      url: url?.href,
      description: parseInput(description, input.description, 'description'),
    };
    const feed = {
      types: input.types ? this.#deps.catalogue.parseEventTypes(input.types) : undefined,
      enabled: input.enabled ?? undefined,
    };
    return this.#change(authority, input.id, webhookUpdated, async (tx, { id }) => {
      await tx.eventFeed.updateMany({ where: { id }, data: feed });
      await tx.webhook.updateMany({ where: { id }, data });
      await rewind(tx, id, undefined);
    });
  }

  async rotateSecret(authority: Authority, id: string): Promise<WebhookWithSecret> {
    requireManager(authority);
    const { secret, sealedSecret } = await this.#newSecret(id);
    const webhook = await this.#change(authority, id, secretRotated, (tx, before) =>
      tx.webhook.update({
        where: { id },
        data: {
          sealedSecret,
          sealedOldSecret: before.sealedSecret,
          oldSecretUntil: secondsFromNow(DAY),
        },
      }),
    );
    return { webhook, secret };
  }

  replay(authority: Authority, input: ReplayWebhookInput): Promise<WebhookWithFeed> {
    requireManager(authority);
    const eventId = parseOptionalId('evt', input.eventId, 'eventId');
    return this.#change(authority, input.id, webhookReplayed, async (tx, { id }) => {
      await rewind(tx, id, input.since ?? undefined);
      if (eventId && !(await requeue(tx, id, eventId))) throw notFound('event', 'eventId');
    });
  }

  async delete(authority: Authority, id: string): Promise<void> {
    requireManager(authority);
    await this.#change(authority, id, webhookDeleted, (tx) =>
      tx.eventFeed.deleteMany({ where: { id } }),
    );
  }

  /** Its record wakes the relay, so whatever the change made due is sent. */
  #change(
    authority: Authority,
    givenId: string,
    change: (id: string) => Change,
    apply: (tx: Transaction, webhook: Webhook) => Promise<unknown>,
  ): Promise<WebhookWithFeed> {
    const query = { where: { id: parseId('whk', givenId) }, ...WITH_FEED };
    return this.#deps.database.inTenant(authority.scope, async (tx) => {
      await takeTurns(tx, 'webhooks');
      const before = await tx.webhook.findFirst(query);
      if (!before) throw notFound('webhook');
      await apply(tx, before);
      await record(tx, authority.actor, change(before.id));
      return (await tx.webhook.findFirst(query)) ?? before;
    });
  }

  async #newSecret(id: string): Promise<{ secret: string; sealedSecret: string }> {
    const key = randomBytes(32);
    const sealedSecret = await this.#deps.secrets.seal(key, secretContext(id));
    return { secret: `whsec_${key.toString('base64')}`, sealedSecret };
  }
}

/** Whoever can point a webhook somewhere can read the events. */
function requireManager(authority: Authority): void {
  requirePermission(authority, 'webhook:manage');
  requirePermission(authority, 'event:read');
}
