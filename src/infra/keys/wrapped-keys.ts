import {
  createPrivateKey,
  generateKeyPair,
  sign,
  type KeyObject,
  type KeyPairKeyObjectResult,
} from 'node:crypto';
import { promisify } from 'node:util';
import { LRUCache } from 'lru-cache';
import type { CreatedKey, Keyring, SigningAlgorithm } from './keyring.ts';

export const SIGNING_KEY_CONTEXT = 'signing-key';

type Wrapper = Pick<Keyring, 'wrap' | 'unwrap'>;

const generate = promisify(generateKeyPair);
const signInPool = promisify(sign);

interface Method {
  generate: () => Promise<KeyPairKeyObjectResult>;
  sign: (data: Uint8Array, key: KeyObject) => Uint8Array | Promise<Uint8Array>;
}

const METHODS: Record<SigningAlgorithm, Method> = {
  EdDSA: { generate: () => generate('ed25519'), sign: (data, key) => sign(null, data, key) },
  ES256: {
    generate: () => generate('ec', { namedCurve: 'P-256' }),
    sign: (data, key) => sign('sha256', data, { key, dsaEncoding: 'ieee-p1363' }),
  },
  RS256: {
    generate: () => generate('rsa', { modulusLength: 2048 }),
    // Far slower than the others, so it stays off the event loop.
    sign: (data, key) => signInPool('sha256', data, key),
  },
};

/** Signing keys that are used in this process. The reference of one is its private key, wrapped. */
export class WrappedKeys {
  readonly #wrapper: Wrapper;
  readonly #opened = new LRUCache<string, KeyObject>({ max: 1000 });

  constructor(wrapper: Wrapper) {
    this.#wrapper = wrapper;
  }

  async createSigningKey(algorithm: SigningAlgorithm): Promise<CreatedKey> {
    const { privateKey, publicKey } = await METHODS[algorithm].generate();
    const der = privateKey.export({ format: 'der', type: 'pkcs8' });
    return {
      reference: await this.#wrapper.wrap(der, SIGNING_KEY_CONTEXT),
      publicJwk: publicKey.export({ format: 'jwk' }),
    };
  }

  async sign(
    reference: string,
    algorithm: SigningAlgorithm,
    data: Uint8Array,
  ): Promise<Uint8Array> {
    let key = this.#opened.get(reference);
    if (!key) {
      const der = Buffer.from(await this.#wrapper.unwrap(reference, SIGNING_KEY_CONTEXT));
      key = createPrivateKey({ key: der, format: 'der', type: 'pkcs8' });
      this.#opened.set(reference, key);
    }
    return METHODS[algorithm].sign(data, key);
  }
}
