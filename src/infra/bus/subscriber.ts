import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Message, protos, v1 } from '@google-cloud/pubsub';
import pLimit from 'p-limit';
import { HOUR, MINUTE } from '../../base/clock.ts';
import * as google from '../google.ts';
import { preload } from '../preload.ts';
import { describeError, type Logger } from '../telemetry/logger.ts';
import { requirePermission } from './permissions.ts';

const DEFAULT_ENDPOINT = 'https://pubsub.googleapis.com';
const CALL_DEADLINE_MS = 5000;
const REOPEN_PAUSE_MS = 2000;
const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 30_000;
/** Each delivery counts toward a dead-letter limit, so a failed message is kept and tried here. */
const HOLD_SECONDS = HOUR;
const CLOSE_SECONDS = 1;

const NEW_SUBSCRIPTION = {
  ackDeadlineSeconds: 60,
  // By default Pub/Sub deletes a subscription that has been idle for a month.
  expirationPolicy: {},
  retryPolicy: { minimumBackoff: { seconds: 10 }, maximumBackoff: { seconds: 10 * MINUTE } },
};

export interface Subscription {
  name: string;
  topic: string;
}

export interface ReceivedMessage {
  id: string;
  data: string;
  attributes: Record<string, string>;
}

/** A message whose handler rejects comes again. */
type Handler = (message: ReceivedMessage) => Promise<void>;

/** Takes messages from Pub/Sub, one at a time, and outlasts any outage of it. */
export class Subscriber {
  readonly #endpoint: string | undefined;
  readonly #connection: google.GoogleConnection<v1.SubscriberClient>;
  readonly #logger: Logger;
  readonly #stopping = new AbortController();
  readonly #listeners: Promise<void>[] = [];

  constructor(endpoint: string | undefined, logger: Logger) {
    this.#endpoint = endpoint;
    this.#logger = logger;
    this.#connection = new google.GoogleConnection(endpoint, async (options) => {
      await preload('@google-cloud/pubsub');
      return new (await import('@google-cloud/pubsub')).v1.SubscriberClient(options);
    });
  }

  listen(subscription: Subscription, handle: Handler): void {
    const inTurn = pLimit(1);
    this.#listeners.push(this.#keepListening(subscription, (message) => inTurn(handle, message)));
  }

  /** Makes the subscription if it is missing. Rejects with the reason if no message can come through it. */
  async check(subscription: Subscription): Promise<void> {
    const { topic, pushConfig, detached } = await this.#ensure(subscription);
    // A project may be named by its id or by its number.
    if (topic?.split('/').at(-1) !== subscription.topic.split('/').at(-1))
      throw new Error(`It belongs to the topic ${String(topic)}.`);
    if (pushConfig?.pushEndpoint) throw new Error('It is a push subscription.');
    if (detached) throw new Error('It is detached from its topic.');
    const client = await this.#connection.get();
    await requirePermission(client, subscription.name, 'pubsub.subscriptions.consume');
  }

  async close(): Promise<void> {
    this.#stopping.abort();
    const late = sleep(2000 * CLOSE_SECONDS, undefined, { ref: false });
    await Promise.race([Promise.all(this.#listeners.splice(0)), late]);
    await this.#connection.close();
  }

  async #ensure({ name, topic }: Subscription): Promise<protos.google.pubsub.v1.ISubscription> {
    const client = await this.#connection.get();
    const options = google.once(CALL_DEADLINE_MS);
    try {
      return (await client.getSubscription({ subscription: name }, options))[0];
    } catch (error) {
      if (!google.hasStatus(error, google.NOT_FOUND)) throw error;
    }
    await client
      .createSubscription({ name, topic, ...NEW_SUBSCRIPTION }, options)
      .catch((error: unknown) => {
        if (!google.hasStatus(error, google.ALREADY_EXISTS)) throw error;
      });
    return { name, topic };
  }

  /** The library reconnects by itself, but gives up on such answers as a missing right. */
  async #keepListening(subscription: Subscription, handle: Handler): Promise<void> {
    const { signal } = this.#stopping;
    while (!signal.aborted) {
      try {
        await this.#ensure(subscription);
        await this.#stream(subscription.name, handle);
      } catch (error) {
        this.#report(subscription.name, error);
      }
      await sleep(REOPEN_PAUSE_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  async #stream(name: string, handle: Handler): Promise<void> {
    await preload('@google-cloud/pubsub');
    const { Duration, PubSub } = await import('@google-cloud/pubsub');
    const client = new PubSub({
      ...((await google.clientOptions(this.#endpoint)) as object),
      // Left without these, the library takes them from the environment or the metadata address.
      apiEndpoint: this.#endpoint ?? DEFAULT_ENDPOINT,
      projectId: name.split('/')[1],
    });
    const subscription = client.subscription(name, {
      streamingOptions: { maxStreams: 1 },
      maxExtensionTime: Duration.from({ seconds: HOLD_SECONDS + 10 * MINUTE }),
      closeOptions: { timeout: Duration.from({ seconds: CLOSE_SECONDS }) },
    });
    const ended = new AbortController();
    try {
      this.#stopping.signal.throwIfAborted();
      subscription.on('error', () => undefined);
      subscription.on('message', (message) => void this.#take(name, message, handle, ended.signal));
      await once(subscription, 'close', { signal: this.#stopping.signal });
    } finally {
      ended.abort();
      await subscription.close();
      await client.close();
    }
  }

  async #take(name: string, message: Message, handle: Handler, signal: AbortSignal): Promise<void> {
    const received = { id: message.id, data: String(message.data), attributes: message.attributes };
    const end = performance.now() + HOLD_SECONDS * 1000;
    // Closing the stream hands back all that it holds.
    for (let pauseMs = FIRST_RETRY_MS; !signal.aborted; pauseMs *= 2) {
      try {
        await handle(received);
        message.ack();
        return;
      } catch (error) {
        this.#report(name, error);
      }
      if (performance.now() > end) {
        message.nack();
        return;
      }
      await sleep(Math.min(pauseMs, LONGEST_RETRY_MS), undefined, { signal }).catch(
        () => undefined,
      );
    }
  }

  #report(subscription: string, error: unknown): void {
    if (this.#stopping.signal.aborted) return;
    this.#logger.warn({ subscription, error: describeError(error) }, 'cannot take messages');
  }
}
