import { hash as digest, timingSafeEqual } from 'node:crypto';
import { registerHooks } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import apacheMd5 from 'apache-md5';
import { CRYPT_ALPHABET, type CryptCheck } from './imported-crypt.ts';

// unixcrypt 3.0.4 leaves out the last block of a password that fills its blocks exactly. The other
// packages for this need a compiler or are abandoned, so that bound is corrected as this thread loads it.
const correction = registerHooks({
  load(url, context, load) {
    const loaded = load(url, context);
    if (url !== import.meta.resolve('unixcrypt')) return loaded;
    const source = Buffer.from(loaded.source as string).toString();
    return {
      ...loaded,
      source: source.replaceAll(
        'digestSize < plaintextByteLength',
        'digestSize <= plaintextByteLength',
      ),
    };
  },
});
const { encrypt } = await import('unixcrypt');
correction.deregister();

/** The package's types describe a default export, but it is the module itself. */
const md5Crypt = apacheMd5 as unknown as (bytes: string, setting: string) => string;

/** Hashes the password with the salt and the cost of a stored hash. */
function hashLike(stored: string, password: string): string {
  if (stored.startsWith('U')) return `U${phpass(stored.slice(1), digest('md5', password))}`;
  if (/^\$[PHS]\$/.test(stored)) return phpass(stored, password);
  if (/^\$[56]\$/.test(stored)) return encrypt(password, stored.slice(0, stored.lastIndexOf('$')));
  // It takes each character for one byte.
  return md5Crypt(Buffer.from(password).toString('latin1'), stored);
}

/** A digest of Node's, repeated. No package that does this is both maintained and freely licensed. */
function phpass(stored: string, password: string): string {
  const algorithm = stored.startsWith('$S$') ? 'sha512' : 'md5';
  const bytes = Buffer.from(password);
  let state = Buffer.from(stored.slice(4, 12));
  for (let left = 2 ** CRYPT_ALPHABET.indexOf(stored.charAt(3)); left >= 0; left--)
    state = digest(algorithm, Buffer.concat([state, bytes]), 'buffer');
  // Six bits to a letter, the lowest first.
  const number = BigInt(`0x${state.reverse().toString('hex')}`);
  const letters = Array.from({ length: stored.length - 12 }, (_, at) =>
    CRYPT_ALPHABET.charAt(Number((number >> BigInt(6 * at)) & 63n)),
  );
  return stored.slice(0, 12) + letters.join('');
}

const { hash, passwords } = workerData as CryptCheck;
parentPort?.postMessage(
  passwords.some((password) =>
    timingSafeEqual(Buffer.from(hashLike(hash, password)), Buffer.from(hash)),
  ),
);
