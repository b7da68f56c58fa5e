import type { CallOptions, ClientOptions } from 'google-gax';
import { preload } from './preload.ts';

/** gRPC status codes. */
export const INVALID_ARGUMENT = 3;
export const NOT_FOUND = 5;
export const ALREADY_EXISTS = 6;
export const FAILED_PRECONDITION = 9;
export const UNIMPLEMENTED = 12;
/** CANCELLED, UNKNOWN, DEADLINE_EXCEEDED, RESOURCE_EXHAUSTED, ABORTED, INTERNAL and UNAVAILABLE. */
export const TRANSIENT = [1, 2, 4, 8, 10, 13, 14];

export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return statuses.some((status) => (error as { code?: unknown } | undefined)?.code === status);
}

/** One try with a deadline. Left alone, Google's clients retry for a minute or more. */
export function once(timeoutMs: number): CallOptions {
  return { timeout: timeoutMs, retry: null };
}

interface GoogleClient {
  initialize(): Promise<unknown>;
  close(): Promise<void>;
}

/** Loads and connects one of Google's clients at its first use, and again if that failed. */
export class GoogleConnection<Client extends GoogleClient> {
  readonly #endpoint: string | undefined;
  readonly #create: (options: ClientOptions) => Promise<Client>;
  #client: Promise<Client> | undefined;

  constructor(endpoint: string | undefined, create: (options: ClientOptions) => Promise<Client>) {
    this.#endpoint = endpoint;
    this.#create = create;
  }

  get(): Promise<Client> {
    return (this.#client ??= this.#open().catch((error: unknown) => {
      this.#client = undefined;
      throw error;
    }));
  }

  async close(): Promise<void> {
    await (await this.#client?.catch(() => undefined))?.close();
  }

  async #open(): Promise<Client> {
    const client = await this.#create(await clientOptions(this.#endpoint));
    // A call on a client that cannot find credentials would end the process with a stray rejection.
    await client.initialize();
    return client;
  }
}

export async function clientOptions(endpoint: string | undefined): Promise<ClientOptions> {
  return {
    // After an outage gRPC would otherwise wait up to two minutes before it tries again.
    'grpc.initial_reconnect_backoff_ms': 100,
    'grpc.max_reconnect_backoff_ms': 1000,
    ...(endpoint && (await optionsFor(new URL(endpoint)))),
  };
}

async function optionsFor({ protocol, hostname, port }: URL): Promise<ClientOptions> {
  if (protocol === 'https:') return { servicePath: hostname, port: Number(port || 443) };
  // An emulator. Without a stand-in for credentials and project, the client would ask the cloud's
  // metadata address for them.
  await preload('google-gax');
  const { googleAuthLibrary, grpc } = await import('google-gax');
  return {
    servicePath: hostname,
    port: Number(port || 80),
    sslCreds: grpc.credentials.createInsecure(),
    authClient: new googleAuthLibrary.PassThroughClient(),
    projectId: 'emulated',
  };
}
