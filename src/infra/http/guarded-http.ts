import { lookup } from 'node:dns/promises';
import { isIP, type LookupFunction } from 'node:net';
import type { Agent } from 'undici';
import { invalidInput } from '../../base/errors.ts';
import { preload } from '../preload.ts';
import type { AddressPolicy } from './address-policy.ts';

const MAX_URL_LENGTH = 2000;
const LOCAL_NAME = /(^|\.)localhost$/;

/** Gives a host name's addresses. */
export type Resolver = (hostname: string) => Promise<string[]>;

export interface GuardOptions {
  resolve?: Resolver;
  /** For the whole exchange, the body included. */
  timeoutMs?: number;
  maxResponseBytes?: number;
}

export type OutboundFailure = 'address_refused' | 'timeout' | 'too_large' | 'unreachable';

const EXPLANATIONS: Record<OutboundFailure, string> = {
  address_refused: 'The service may not connect to this address.',
  timeout: 'The server did not answer in time.',
  too_large: 'The answer is too large.',
  unreachable: 'The server could not be reached.',
};

/** Its message may be shown to the tenant that supplied the URL. */
export class OutboundError extends Error {
  override readonly name = 'OutboundError';
  readonly code: OutboundFailure;

  constructor(code: OutboundFailure, cause?: unknown) {
    super(EXPLANATIONS[code], { cause });
    this.code = code;
  }
}

/**
 * The HTTP client for URLs that tenants supply. Addresses are checked as the connection is made,
 * so a name cannot pass the check and then point elsewhere. Redirects are returned, not followed.
 */
export class GuardedHttp {
  readonly #policy: AddressPolicy;
  readonly #options: Required<GuardOptions>;
  readonly #agents = new Map<string, Agent>();

  constructor(policy: AddressPolicy, options: GuardOptions = {}) {
    this.#policy = policy;
    this.#options = {
      resolve: policy.isLocalOnly ? resolveLocally : resolveByDns,
      timeoutMs: 10_000,
      maxResponseBytes: 2 ** 20,
      ...options,
    };
  }

  /** Like `fetch`, but the body has already arrived, and a failure is an `OutboundError`. */
  readonly fetch = async (input: string | URL, init: RequestInit = {}): Promise<Response> => {
    const url = new URL(input);
    if (!this.#mayTry(url)) throw new OutboundError('address_refused');
    await preload('undici');
    const deadline = AbortSignal.timeout(this.#options.timeoutMs);
    const signal = init.signal ? AbortSignal.any([deadline, init.signal]) : deadline;
    try {
      return await this.#exchange(url, { ...init, signal });
    } catch (error) {
      const known = [error, (error as Error).cause].find((inner) => inner instanceof OutboundError);
      throw known ?? new OutboundError(signal.aborted ? 'timeout' : 'unreachable', error);
    }
  };

  /** For a URL that is about to be stored: refuses what can be seen never to work. */
  async checkUrl(text: string, field: string): Promise<URL> {
    const url = text.length <= MAX_URL_LENGTH ? URL.parse(text) : null;
    if (!url || url.username || url.password || !/^https?:$/.test(url.protocol)) {
      throw invalidInput(field, 'This must be an https:// URL without a user name or password.');
    }
    // A name that does not resolve yet may do so later, and is checked again then.
    const refused = await this.#allowedAddresses(hostOf(url), url.protocol).then(
      () => false,
      (error: unknown) => error instanceof OutboundError,
    );
    if (refused) throw invalidInput(field, `${EXPLANATIONS.address_refused} Use public https://.`);
    return url;
  }

  async close(): Promise<void> {
    await Promise.all([...this.#agents.values()].map((agent) => agent.destroy()));
  }

  /** A socket looks up only names, so an address in the URL is checked here. */
  #mayTry(url: URL): boolean {
    const host = hostOf(url);
    return (
      /^https?:$/.test(url.protocol) && (!isIP(host) || this.#policy.allows(host, url.protocol))
    );
  }

  async #exchange(url: URL, init: RequestInit): Promise<Response> {
    const undici = await import('undici');
    let dispatcher = this.#agents.get(url.protocol);
    if (!dispatcher) {
      dispatcher = new undici.Agent({ connect: { lookup: this.#lookupFor(url.protocol) } });
      this.#agents.set(url.protocol, dispatcher);
    }
    const response = await undici.fetch(url, {
      ...(init as object),
      dispatcher,
      redirect: 'manual',
    });

    // Counted after decompression.
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      size += chunk.length;
      if (size > this.#options.maxResponseBytes) throw new OutboundError('too_large');
      chunks.push(chunk);
    }
    const { status, statusText, headers } = response;
    const body = size > 0 ? Buffer.concat(chunks) : null;
    const whole = new Response(body, { status, statusText, headers: [...headers] });
    return Object.defineProperty(whole, 'url', { value: url.href });
  }

  #lookupFor(protocol: string): LookupFunction {
    return (hostname, { all }, done) => {
      this.#allowedAddresses(hostname, protocol).then(
        (addresses) => {
          const [first = ''] = addresses;
          if (all)
            done(
              null,
              addresses.map((address) => ({ address, family: isIP(address) })),
            );
          else done(null, first, isIP(first));
        },
        (error: unknown) => done(error as Error, []),
      );
    };
  }

  async #allowedAddresses(host: string, protocol: string): Promise<string[]> {
    const addresses = isIP(host) ? [host] : await this.#options.resolve(host);
    const allowed = addresses.filter((address) => this.#policy.allows(address, protocol));
    if (allowed.length === 0) throw new OutboundError('address_refused');
    return allowed;
  }
}

function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

async function resolveByDns(hostname: string): Promise<string[]> {
  return (await lookup(hostname, { all: true })).map(({ address }) => address);
}

function resolveLocally(hostname: string): Promise<string[]> {
  return Promise.resolve(LOCAL_NAME.test(hostname) ? ['127.0.0.1', '::1'] : []);
}
