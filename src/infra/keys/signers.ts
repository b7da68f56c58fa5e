import type { Signals } from '../cache/signals.ts';
import type { Database } from '../db/database.ts';
import type { Keyring, SigningAlgorithm } from './keyring.ts';
import { TokenSigner } from './token-signer.ts';

export interface Signers {
  /** Of access tokens. */
  signer: TokenSigner;
  /** Of tokens between services. */
  internalSigner: TokenSigner;
  /** Of the access tokens of OAuth applications and service accounts. */
  applicationSigner: TokenSigner;
  /** Of ID tokens and logout tokens. */
  idTokenSigner: TokenSigner;
}

export function createSigners(database: Database, keyring: Keyring, signals?: Signals): Signers {
  return {
    signer: new TokenSigner('access', database, keyring, signals),
    internalSigner: new TokenSigner('internal', database, keyring, signals),
    applicationSigner: new TokenSigner('application', database, keyring, signals),
    idTokenSigner: new TokenSigner('id-token', database, keyring, signals),
  };
}

/**
 * Makes the keys that are missing, as on the first start of a new or upgraded installation.
 * `algorithm` is that of access and internal tokens.
 */
export async function ensureSigningKeys(
  signers: Signers,
  algorithm: SigningAlgorithm,
): Promise<void> {
  await signers.signer.ensureKey(algorithm);
  await signers.internalSigner.ensureKey(algorithm);
  await signers.applicationSigner.ensureKey();
  await signers.idTokenSigner.ensureKey();
}
