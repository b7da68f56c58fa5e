import type { v1 } from '@google-cloud/pubsub';
import { GoogleConnection, once } from '../google.ts';
import { preload } from '../preload.ts';
import { requirePermission } from './permissions.ts';

const DEADLINE_MS = 5000;

export interface Message {
  data: string;
  orderingKey: string;
  attributes: Record<string, string>;
}

/**
 * Publishes to one Pub/Sub topic. It uses the client's plain calls and not its buffering publisher,
 * because order and retries are kept in the database, where they outlive the process.
 */
export class Publisher {
  readonly #topic: string;
  readonly #connection: GoogleConnection<v1.PublisherClient>;

  constructor(topic: string, endpoint: string | undefined) {
    this.#topic = topic;
    this.#connection = new GoogleConnection(endpoint, async (options) => {
      await preload('@google-cloud/pubsub');
      return new (await import('@google-cloud/pubsub')).v1.PublisherClient(options);
    });
  }

  async publish({ data, ...rest }: Message): Promise<void> {
    const client = await this.#connection.get();
    const messages = [{ data: Buffer.from(data), ...rest }];
    await client.publish({ topic: this.#topic, messages }, once(DEADLINE_MS));
  }

  /** Rejects with the reason if the topic cannot be found, or not be published to. */
  async check(): Promise<void> {
    const client = await this.#connection.get();
    await client.getTopic({ topic: this.#topic }, once(DEADLINE_MS));
    await requirePermission(client, this.#topic, 'pubsub.topics.publish');
  }

  close(): Promise<void> {
    return this.#connection.close();
  }
}
