import { hash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { z } from 'zod';
import type { TokenExpectations, TokenSigner } from './token-signer.ts';

const MOST_TOKENS = 20_000;

/** Checks each token's signature once. The caller checks its expiry at every use. */
export class VerifiedTokens<Claims extends object> {
  readonly #signer: TokenSigner;
  readonly #expected: TokenExpectations;
  readonly #form: z.ZodType<Claims>;
  /** By digest, which is a tenth of a token's size. */
  readonly #known = new LRUCache<string, Claims>({
    maxSize: MOST_TOKENS,
    sizeCalculation: () => 1,
  });

  constructor(signer: TokenSigner, expected: TokenExpectations, form: z.ZodType<Claims>) {
    this.#signer = signer;
    this.#expected = expected;
    this.#form = form;
  }

  async claimsOf(token: string): Promise<Claims | undefined> {
    // Each time, so that a token ends with its key. It also spares the tokens of another purpose the rest.
    if (!(await this.#signer.findKey(keyIdOf(token)))) return undefined;
    const digest = hash('sha256', token, 'base64');
    const known = this.#known.get(digest);
    if (known) return known;

    const { data } = this.#form.safeParse(await this.#signer.verify(token, this.#expected));
    if (data) this.#known.set(digest, data);
    return data;
  }
}

function keyIdOf(token: string): string | undefined {
  try {
    const header = Buffer.from(token.slice(0, token.indexOf('.')), 'base64url').toString();
    return (JSON.parse(header) as { kid?: string }).kid;
  } catch {
    return undefined;
  }
}
