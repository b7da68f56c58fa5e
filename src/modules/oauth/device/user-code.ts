import { randomInt } from 'node:crypto';
import { sha256 } from '../../../base/tokens.ts';

/** Consonants spell no words and look like no digits (RFC 8628, 6.1). Eight of them hold 34 bits. */
const ALPHABET = 'BCDFGHJKLMNPQRSTVWXZ';

export function newUserCode(): string {
  const half = (): string =>
    Array.from({ length: 4 }, () => ALPHABET.charAt(randomInt(ALPHABET.length))).join('');
  return `${half()}-${half()}`;
}

/** The same however it was typed: in any case or width, with or without spaces and dashes. */
export function userCodeHash(typed: string): Buffer<ArrayBuffer> {
  return sha256(
    typed
      .normalize('NFKC')
      .toUpperCase()
      .replace(/[^\p{L}\p{N}]/gu, ''),
  );
}
