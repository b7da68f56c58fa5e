import { DAY, earliest, hasPassed, secondsAfter, secondsFromNow } from '../../base/clock.ts';
import { invalidInput } from '../../base/errors.ts';
import { newId } from '../../base/ids.ts';
import type { SigningKey } from '../../generated/prisma/client.ts';
import { PLATFORM_SCOPE, takeTurns, type Database } from '../db/database.ts';
import {
  algorithmOf,
  DEFAULT_LEAD_SECONDS,
  type Keyring,
  type SigningAlgorithm,
} from './keyring.ts';
import { PURPOSES, type PurposeRules } from './purposes.ts';
import { findPublishedKeys, type TokenSigner } from './token-signer.ts';

export interface Rotation {
  /** By default that of the newest key. */
  algorithm?: SigningAlgorithm;
  /** How long the new key is published before it signs. */
  leadSeconds?: number;
  /**
   * By default earlier keys stay until their tokens have expired. `revoke` ends them as soon as the
   * new key signs, and `keep` is for signatures that must verify for good.
   */
  oldKeys?: 'revoke' | 'keep';
}

interface Dependencies {
  database: Database;
  keyring: Keyring;
  signer: TokenSigner;
}

/** Replaces a signer's key so that no verifier ever meets a token whose key it could not know. */
export class KeyRotation {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /** Newest first. */
  published(): Promise<SigningKey[]> {
    const { database, signer } = this.#deps;
    return database.inTenant(PLATFORM_SCOPE, (tx) => findPublishedKeys(tx, signer.purpose));
  }

  async rotateIfOlderThan(days: number): Promise<void> {
    const [newest] = await this.published();
    if (newest && hasPassed(secondsAfter(newest.createdAt, days * DAY))) await this.rotate({});
  }

  async rotate(rotation: Rotation): Promise<SigningKey> {
    const { database, keyring, signer } = this.#deps;
    const { purpose } = signer;
    const { oldKeys, leadSeconds = DEFAULT_LEAD_SECONDS } = rotation;
    const [newest] = await this.published();
    const { algorithms, keptSeconds }: PurposeRules = PURPOSES[purpose];
    const algorithm = rotation.algorithm ?? (newest ? algorithmOf(newest) : algorithms[0]);
    if (!algorithms.includes(algorithm))
      throw invalidInput(
        'algorithm',
        `Keys of the purpose ${purpose} must be ${algorithms.join(' or ')}.`,
      );
    const { reference, publicJwk } = await keyring.createSigningKey(algorithm);
    // A key that the service may make but not use would stop every sign-in once its time came.
    await keyring.sign(reference, algorithm, Buffer.from('trial'));

    const key = await database.inTenant(PLATFORM_SCOPE, async (tx) => {
      await takeTurns(tx, 'signing-keys');
      const signsFrom = secondsFromNow(leadSeconds);
      const end = secondsAfter(signsFrom, oldKeys === 'revoke' ? 0 : keptSeconds);
      for (const old of oldKeys === 'keep' ? [] : await findPublishedKeys(tx, purpose)) {
        // A key whose turn would come after the new one's is withdrawn, or it would take over.
        const until = old.signsFrom >= signsFrom ? new Date() : end;
        await tx.signingKey.update({
          where: { id: old.id },
          data: { publishedUntil: earliest(until, old.publishedUntil ?? until) },
        });
      }
      return tx.signingKey.create({
        data: { id: newId('sig'), purpose, algorithm, reference, publicJwk, signsFrom },
      });
    });
    signer.changed();
    return key;
  }
}
