import { errors, jwtVerify, type JWK, type JWTPayload } from 'jose';
import { Cached } from '../../base/cached.ts';
import { hasPassed } from '../../base/clock.ts';
import { unavailable } from '../../base/errors.ts';
import { newId } from '../../base/ids.ts';
import type { SigningKey } from '../../generated/prisma/client.ts';
import type { Signals } from '../cache/signals.ts';
import { PLATFORM_SCOPE, takeTurns, type Database, type Transaction } from '../db/database.ts';
import {
  algorithmOf,
  KEYS_MAX_AGE_SECONDS,
  type Keyring,
  type SigningAlgorithm,
} from './keyring.ts';
import { PURPOSES, type Purpose } from './purposes.ts';

/** How soon a token with an unknown key id can make a replica look for new keys again. */
const UNKNOWN_KEY_RECHECK_MS = 1000;

interface PublishedKey {
  record: SigningKey;
  jwk: JWK;
}

export interface TokenExpectations {
  type: string;
  /** For the issuer and the audience, null admits any and leaves the check to the caller. */
  issuer: string | null;
  audience: string | null;
  /** How long after its expiry the token is still read. */
  graceSeconds?: number;
}

/** Signs and verifies the JWTs of one purpose. Purposes share no keys. */
export class TokenSigner {
  readonly purpose: Purpose;
  readonly #database: Database;
  readonly #keyring: Keyring;
  readonly #keys = new Cached(KEYS_MAX_AGE_SECONDS * 1000, () => this.#loadKeys());
  readonly #signals: Signals | undefined;

  constructor(purpose: Purpose, database: Database, keyring: Keyring, signals?: Signals) {
    this.purpose = purpose;
    this.#database = database;
    this.#keyring = keyring;
    signals?.on('keys', () => this.#keys.forget());
    this.#signals = signals;
  }

  /** Makes the first key, unless there is one. Safe when replicas start together. */
  async ensureKey(
    algorithm: SigningAlgorithm = PURPOSES[this.purpose].algorithms[0],
  ): Promise<void> {
    if ((await this.#keys.get()).length > 0) return;
    const { reference, publicJwk } = await this.#keyring.createSigningKey(algorithm);
    await this.#database.inTenant(PLATFORM_SCOPE, async (tx) => {
      await takeTurns(tx, 'signing-keys');
      if ((await findPublishedKeys(tx, this.purpose)).length > 0) return;
      await tx.signingKey.create({
        data: {
          id: newId('sig'),
          purpose: this.purpose,
          algorithm,
          reference,
          publicJwk,
          // The first key signs at once, whatever the clocks of other replicas say.
          signsFrom: new Date(0),
        },
      });
    });
    this.#keys.forget();
  }

  /** Call after changing the stored keys. */
  changed(): void {
    this.#keys.forget();
    this.#signals?.send('keys');
  }

  /** Rejects with UNAVAILABLE if signing would. For use before a one-time proof is spent. */
  async requireAvailable(): Promise<void> {
    if (this.#keyring.isRemote) await this.sign('trial', {});
  }

  async sign(type: string, claims: JWTPayload): Promise<string> {
    const key = (await this.#keys.get()).find(({ record }) => hasPassed(record.signsFrom))?.record;
    if (!key) throw unavailable(new Error('No signing key is in force.'));

    // Put together here because jose needs the private key itself, which a keyring never gives out.
    const input = [{ alg: key.algorithm, typ: type, kid: key.id }, claims]
      .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
      .join('.');
    const signature = await this.#keyring
      .sign(key.reference, algorithmOf(key), Buffer.from(input))
      .catch((error: unknown) => Promise.reject(unavailable(error)));
    return `${input}.${Buffer.from(signature).toString('base64url')}`;
  }

  /** The claims, or undefined for a token that is malformed, forged, expired or meant for others. */
  async verify(token: string, expected: TokenExpectations): Promise<JWTPayload | undefined> {
    try {
      const { payload } = await jwtVerify(token, ({ kid, alg }) => this.#publicKey(kid, alg), {
        typ: expected.type,
        issuer: expected.issuer ?? undefined,
        audience: expected.audience ?? undefined,
        clockTolerance: expected.graceSeconds,
        requiredClaims: ['exp'],
      });
      return payload;
    } catch (error) {
      if (error instanceof errors.JOSEError) return undefined;
      throw error;
    }
  }

  /** One of the published keys. */
  async findKey(id: string | undefined): Promise<JWK | undefined> {
    const matches = ({ jwk }: PublishedKey): boolean => jwk.kid === id;
    const key =
      (await this.#keys.get()).find(matches) ??
      (await this.#keys.get(UNKNOWN_KEY_RECHECK_MS)).find(matches);
    return key?.jwk;
  }

  async publicKeys(maxAgeMs?: number): Promise<{ keys: JWK[] }> {
    return { keys: (await this.#keys.get(maxAgeMs)).map(({ jwk }) => jwk) };
  }

  async #publicKey(id: string | undefined, algorithm: string): Promise<JWK> {
    const key = await this.findKey(id);
    if (!key || key.alg !== algorithm) throw new errors.JWKSNoMatchingKey();
    return key;
  }

  async #loadKeys(): Promise<PublishedKey[]> {
    const records = await this.#database.inTenant(PLATFORM_SCOPE, (tx) =>
      findPublishedKeys(tx, this.purpose),
    );
    return records.map((record) => ({
      record,
      // Apollo Router ignores a key that does not name its algorithm.
      jwk: { ...(record.publicJwk as JWK), kid: record.id, alg: record.algorithm, use: 'sig' },
    }));
  }
}

/** Newest first. */
export function findPublishedKeys(tx: Transaction, purpose: string): Promise<SigningKey[]> {
  return tx.signingKey.findMany({
    where: { purpose, OR: [{ publishedUntil: null }, { publishedUntil: { gt: new Date() } }] },
    orderBy: { signsFrom: 'desc' },
  });
}
