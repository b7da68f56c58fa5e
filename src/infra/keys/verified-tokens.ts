import { hash } from 'node:crypto';
import { decodeProtectedHeader } from 'jose';
import { LRUCache } from 'lru-cache';
import type { z } from 'zod';
import type { TokenExpectations, TokenSigner } from './token-signer.ts';

const MOST_TOKENS = 20_000;

/** Checks each token's signature once. The caller checks its expiry at every use. */
export class VerifiedTokens<Claims> {
  readonly #signer: TokenSigner;
  readonly #expected: TokenExpectations;
  readonly #form: z.ZodType<Claims>;
  /** By digest, which is a tenth of a token's size. */
  readonly #known = new LRUCache<string, { claims: Claims; keyId: string | undefined }>({
    maxSize: MOST_TOKENS,
    sizeCalculation: () => 1,
  });

  constructor(signer: TokenSigner, expected: TokenExpectations, form: z.ZodType<Claims>) {
    this.#signer = signer;
    this.#expected = expected;
    this.#form = form;
  }

  async claimsOf(token: string): Promise<Claims | undefined> {
    const digest = hash('sha256', token, 'base64');
    const known = this.#known.get(digest);
    if (known && (await this.#signer.publishes(known.keyId))) return known.claims;

    const { data: claims } = this.#form.safeParse(await this.#signer.verify(token, this.#expected));
    if (claims) this.#known.set(digest, { claims, keyId: decodeProtectedHeader(token).kid });
    return claims;
  }
}
