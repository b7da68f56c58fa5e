import type { JWK } from 'jose';
import { HOUR } from '../../base/clock.ts';

export const SIGNING_ALGORITHMS = ['EdDSA', 'ES256', 'RS256'] as const;
export type SigningAlgorithm = (typeof SIGNING_ALGORITHMS)[number];

/** For an algorithm read from a record, which a later release may have written. */
export function algorithmOf({ algorithm }: { algorithm: string }): SigningAlgorithm {
  const known = SIGNING_ALGORITHMS.find((name) => name === algorithm);
  if (!known) throw new Error(`This release cannot sign with ${algorithm}.`);
  return known;
}

/** Every replica knows of a new signing key within this time. */
export const KEYS_MAX_AGE_SECONDS = 5;
/** How long a new key is published before it signs: far above the five minutes that it may be cached for. */
export const DEFAULT_LEAD_SECONDS = HOUR;

export interface CreatedKey {
  /** Names the private key to the keyring that made it. It is safe to store. */
  reference: string;
  publicJwk: JWK;
}

/**
 * Holds private keys and never hands one out. Any method may go over the network, so none is called
 * inside a transaction; one that cannot answer rejects with UNAVAILABLE.
 */
export interface Keyring {
  /** Whether new keys are held by another service, which can be down. */
  readonly isRemote: boolean;
  createSigningKey(algorithm: SigningAlgorithm): Promise<CreatedKey>;
  /**
   * Makes a key that signs data of any length. Cloud KMS takes at most 64 KiB for Ed25519, so it only
   * wraps such a key, and the signing is done in this process.
   */
  createWrappedKey(algorithm: SigningAlgorithm): Promise<CreatedKey>;
  /** Whether a key was made by `createWrappedKey`, or is like one. */
  isWrapped(reference: string): boolean;
  /** Returns the signature in the form that JWS uses. */
  sign(reference: string, algorithm: SigningAlgorithm, data: Uint8Array): Promise<Uint8Array>;
  /** Encrypts a small secret. It unwraps only with the same `context`. */
  wrap(secret: Uint8Array, context: string): Promise<string>;
  unwrap(wrapped: string, context: string): Promise<Uint8Array>;
  close(): Promise<void>;
}
