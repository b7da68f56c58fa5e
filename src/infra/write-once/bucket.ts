import { hash } from 'node:crypto';
import type { Bucket as Client } from '@google-cloud/storage';
import { unavailable } from '../../base/errors.ts';
import { preload } from '../preload.ts';
import type { WriteOnceStorage } from './write-once.ts';

const CALL_TIMEOUT_MS = 120_000;

/** A Cloud Storage bucket, through its API: one with a retention policy takes no writes through FUSE. */
export class Bucket implements WriteOnceStorage {
  readonly #name: string;
  readonly #prefix: string;
  readonly #endpoint: string | undefined;
  #client: Promise<Client> | undefined;

  /** `url` is `gs://BUCKET` or `gs://BUCKET/PREFIX`. */
  constructor(url: string, endpoint: string | undefined) {
    const [name = '', ...parts] = url.slice('gs://'.length).split('/').filter(Boolean);
    this.#name = name;
    this.#prefix = parts.map((part) => `${part}/`).join('');
    this.#endpoint = endpoint;
  }

  locate(name: string): string {
    return `gs://${this.#name}/${this.#prefix}${name}`;
  }

  async list(folder: string): Promise<string[]> {
    const prefix = `${this.#prefix}${folder}/`;
    const [files] = await this.#call((bucket) => bucket.getFiles({ prefix, delimiter: '/' }));
    return files.map(({ name }) => name.slice(prefix.length)).sort();
  }

  async *read(name: string): AsyncGenerator<Buffer> {
    yield* await this.#call((bucket) => bucket.file(this.#prefix + name).download());
  }

  create(name: string, content: Buffer): Promise<void> {
    return this.#call((bucket) =>
      bucket.file(this.#prefix + name).save(content, {
        resumable: false,
        // Generation 0 means that no such object may exist. It also lets the client retry.
        preconditionOpts: { ifGenerationMatch: 0 },
        // The server refuses a damaged upload. The client's own check would store it, then try to delete it.
        validation: false,
        metadata: { md5Hash: hash('md5', content, 'base64') },
      }),
    );
  }

  /** A call that is given up may still store its file, which does no harm: it is whole, and is found later. */
  async #call<Result>(call: (bucket: Client) => Promise<Result>): Promise<Result> {
    const { promise: late, reject } = Promise.withResolvers<never>();
    const timer = setTimeout(reject, CALL_TIMEOUT_MS, new Error('Cloud Storage does not answer.'));
    try {
      return await Promise.race([(this.#client ??= this.#open()).then(call), late]);
    } catch (error) {
      throw unavailable(error);
    } finally {
      clearTimeout(timer);
    }
  }

  async #open(): Promise<Client> {
    await preload('@google-cloud/storage');
    const { Storage } = await import('@google-cloud/storage');
    const storage = new Storage({
      apiEndpoint: this.#endpoint,
      useAuthWithCustomEndpoint: this.#endpoint?.startsWith('https:'),
    });
    return storage.bucket(this.#name);
  }
}
