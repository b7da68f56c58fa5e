import { createPublicKey, hash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { KeyManagementServiceClient, protos } from '@google-cloud/kms';
import { derToJose } from 'ecdsa-sig-formatter';
import type { JWK } from 'jose';
import type { Histogram } from 'prom-client';
import { unavailable } from '../../base/errors.ts';
import * as google from '../google.ts';
import type { Metrics } from '../telemetry/metrics.ts';
import type { Tracer } from '../telemetry/tracer.ts';
import type { CreatedKey, SigningAlgorithm } from './keyring.ts';
import { checked, checksumOf, requireIntact, withRetries } from './kms-exchange.ts';

/** A request waits for a signature. Keys are made and secrets unwrapped off the hot paths. */
const SIGN_BUDGET_MS = 3000;
const OTHER_BUDGET_MS = 10_000;
const GENERATION_POLLS = 150;
const GENERATION_POLL_MS = 200;
const WRAPPED_PREFIX = 'kms:';

type KeyTemplate = protos.google.cloud.kms.v1.ICryptoKeyVersionTemplate;

const KMS_ALGORITHMS = {
  EdDSA: 'EC_SIGN_ED25519',
  ES256: 'EC_SIGN_P256_SHA256',
  RS256: 'RSA_SIGN_PKCS1_2048_SHA256',
} as const satisfies Record<SigningAlgorithm, KeyTemplate['algorithm']>;

export interface KmsSettings {
  /** `projects/P/locations/L/keyRings/R`. */
  keyRing: string;
  endpoint: string | undefined;
  /** Makes new keys in hardware where Cloud KMS can, which is for all but Ed25519. */
  hsm: boolean;
}

/**
 * Keeps keys in Cloud KMS. A signing key is a version of one KMS key per algorithm, and its
 * reference is that version's name. Every payload is checked by CRC32C in both directions.
 */
export class KmsKeyring {
  readonly #settings: KmsSettings;
  readonly #tracer: Tracer;
  readonly #durations: Histogram<'call' | 'result'>;
  readonly #connection: google.GoogleConnection<KeyManagementServiceClient>;

  constructor(settings: KmsSettings, metrics: Metrics, tracer: Tracer) {
    this.#settings = settings;
    this.#tracer = tracer;
    this.#durations = metrics.histogram('kms_seconds', 'Calls to Cloud KMS.', ['call', 'result']);
    this.#connection = new google.GoogleConnection(
      settings.endpoint,
      async (options) =>
        new (await import('@google-cloud/kms')).KeyManagementServiceClient(options),
    );
  }

  /** Whether a reference names a key that never leaves Cloud KMS. */
  static holds(reference: string): boolean {
    return reference.startsWith('projects/');
  }

  static wrapped(stored: string): boolean {
    return stored.startsWith(WRAPPED_PREFIX);
  }

  createSigningKey(algorithm: SigningAlgorithm): Promise<CreatedKey> {
    const hsm = this.#settings.hsm && algorithm !== 'EdDSA';
    const keyId = `iam-sign-${algorithm.toLowerCase()}${hsm ? '-hsm' : ''}`;
    const template: KeyTemplate = {
      algorithm: KMS_ALGORITHMS[algorithm],
      protectionLevel: hsm ? 'HSM' : 'SOFTWARE',
    };
    return this.#call('create', async (client) => {
      const [{ name }] = await this.#withKey(client, keyId, template, (parent) =>
        // If an answer is lost, the version that it named is left unused.
        withRetries(OTHER_BUDGET_MS, (options) =>
          client.createCryptoKeyVersion({ parent, cryptoKeyVersion: {} }, options),
        ),
      );
      const reference = String(name);
      return { reference, publicJwk: await publicKeyOf(client, reference) };
    });
  }

  sign(name: string, algorithm: SigningAlgorithm, data: Uint8Array): Promise<Uint8Array> {
    return this.#call('sign', (client) =>
      withRetries(SIGN_BUDGET_MS, async (options) => {
        // Ed25519 signs the data itself, and the others its digest.
        const sha256 = algorithm === 'EdDSA' ? undefined : hash('sha256', data, 'buffer');
        const input = sha256
          ? { digest: { sha256 }, digestCrc32c: checksumOf(sha256) }
          : { data, dataCrc32c: checksumOf(data) };
        const [answer] = await client.asymmetricSign({ name, ...input }, options);
        requireIntact(answer.name === name);
        requireIntact(sha256 ? answer.verifiedDigestCrc32c : answer.verifiedDataCrc32c);
        const signature = checked(answer.signature, answer.signatureCrc32c);
        return algorithm === 'ES256'
          ? Buffer.from(derToJose(signature, 'ES256'), 'base64url')
          : signature;
      }),
    );
  }

  wrap(plaintext: Uint8Array, context: string): Promise<string> {
    const template: KeyTemplate = {
      algorithm: 'GOOGLE_SYMMETRIC_ENCRYPTION',
      protectionLevel: this.#settings.hsm ? 'HSM' : 'SOFTWARE',
    };
    const keyId = this.#settings.hsm ? 'iam-wrap-hsm' : 'iam-wrap';
    const request = { plaintext, plaintextCrc32c: checksumOf(plaintext), ...boundTo(context) };
    return this.#call('wrap', (client) =>
      this.#withKey(client, keyId, template, (name) =>
        withRetries(OTHER_BUDGET_MS, async (options) => {
          const [answer] = await client.encrypt({ name, ...request }, options);
          requireIntact(answer.verifiedPlaintextCrc32c);
          requireIntact(answer.verifiedAdditionalAuthenticatedDataCrc32c);
          const ciphertext = checked(answer.ciphertext, answer.ciphertextCrc32c);
          return `${WRAPPED_PREFIX}${ciphertext.toString('base64url')}:${name}`;
        }),
      ),
    );
  }

  unwrap(wrapped: string, context: string): Promise<Uint8Array> {
    const [encoded = '', ...name] = wrapped.slice(WRAPPED_PREFIX.length).split(':');
    const ciphertext = Buffer.from(encoded, 'base64url');
    const request = { ciphertext, ciphertextCrc32c: checksumOf(ciphertext), ...boundTo(context) };
    return this.#call('unwrap', (client) =>
      withRetries(OTHER_BUDGET_MS, async (options) => {
        const [answer] = await client.decrypt({ name: name.join(':'), ...request }, options);
        return checked(answer.plaintext, answer.plaintextCrc32c);
      }),
    );
  }

  close(): Promise<void> {
    return this.#connection.close();
  }

  /** Uses a key of the ring, and makes it if this is its first use. */
  async #withKey<Result>(
    client: KeyManagementServiceClient,
    cryptoKeyId: string,
    versionTemplate: KeyTemplate,
    use: (name: string) => Promise<Result>,
  ): Promise<Result> {
    const parent = this.#settings.keyRing;
    const name = `${parent}/cryptoKeys/${cryptoKeyId}`;
    try {
      return await use(name);
    } catch (error) {
      if (!google.hasStatus(error, google.NOT_FOUND)) throw error;
    }
    const signs = versionTemplate.algorithm !== 'GOOGLE_SYMMETRIC_ENCRYPTION';
    const purpose = signs ? 'ASYMMETRIC_SIGN' : 'ENCRYPT_DECRYPT';
    await withRetries(OTHER_BUDGET_MS, (options) =>
      client.createCryptoKey(
        {
          parent,
          cryptoKeyId,
          cryptoKey: { purpose, versionTemplate },
          skipInitialVersionCreation: signs,
        },
        options,
      ),
    ).catch((error: unknown) => {
      if (!google.hasStatus(error, google.ALREADY_EXISTS)) throw error;
    });
    return use(name);
  }

  async #call<Result>(
    call: string,
    work: (client: KeyManagementServiceClient) => Promise<Result>,
  ): Promise<Result> {
    const end = this.#durations.startTimer({ call });
    try {
      const client = await this.#connection.get();
      const result = await this.#tracer.span(`kms ${call}`, () => work(client));
      end({ result: 'done' });
      return result;
    } catch (error) {
      end({ result: 'failed' });
      throw unavailable(error);
    }
  }
}

/** A new version has no public key until Cloud KMS has generated it. */
async function publicKeyOf(client: KeyManagementServiceClient, name: string): Promise<JWK> {
  for (let poll = 1; ; poll++) {
    try {
      return await withRetries(OTHER_BUDGET_MS, async (options) => {
        const [answer] = await client.getPublicKey({ name }, options);
        requireIntact(answer.name === name);
        return createPublicKey(checked(answer.pem, answer.pemCrc32c)).export({ format: 'jwk' });
      });
    } catch (error) {
      if (poll === GENERATION_POLLS || !google.hasStatus(error, google.FAILED_PRECONDITION))
        throw error;
      await sleep(GENERATION_POLL_MS);
    }
  }
}

function boundTo(context: string): protos.google.cloud.kms.v1.IDecryptRequest {
  const data = Buffer.from(context);
  return { additionalAuthenticatedData: data, additionalAuthenticatedDataCrc32c: checksumOf(data) };
}
