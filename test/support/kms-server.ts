import * as crypto from 'node:crypto';
import { promisify } from 'node:util';
import { crc32c } from '@aws-crypto/crc32c';
import { p256 } from '@noble/curves/nist.js';
import { grpc, GrpcClient, googleAuthLibrary } from 'google-gax';
import { readFileSync } from 'node:fs';
import { projectFile } from './processes.ts';
import type { Json } from './client.ts';

export const KEY_RING = 'projects/test/locations/here/keyRings/iam';

const MAX_SIGNED_BYTES = 64 * 1024;
const { status } = grpc;
const refusal = (code, details) => Object.assign(new Error(details), { code });
const checksum = (bytes) => ({ value: crc32c(bytes) });

const KEY_PAIRS = {
  EC_SIGN_ED25519: () => crypto.generateKeyPairSync('ed25519'),
  EC_SIGN_P256_SHA256: () => crypto.generateKeyPairSync('ec', { namedCurve: 'P-256' }),
  RSA_SIGN_PKCS1_2048_SHA256: () => crypto.generateKeyPairSync('rsa', { modulusLength: 2048 }),
};
/** What PKCS #1 puts before a SHA-256 digest (RFC 8017, section 9.2). */
const SHA256_DIGEST_INFO = Buffer.from('3031300d060960864801650304020105000420', 'hex');

function verified(request, field) {
  const bytes = request[field].sha256 ?? request[field];
  if (Number(request[`${field}Crc32c`]?.value) !== crc32c(bytes))
    throw refusal(status.INVALID_ARGUMENT, `The checksum of ${field} is missing or wrong.`);
  return bytes;
}

/**
 * Cloud KMS on loopback, from the client's own protos. It does real cryptography, and is stricter
 * than Google in that it demands every checksum.
 */
export class KmsServer {
  fault?: 'down' | 'silent' | 'corrupt';
  /** Each befalls one call. */
  blips: KmsServer['fault'][] = [];
  #faultNow: KmsServer['fault'];
  env: Record<string, string>;
  keys = new Map();
  versions = new Map();
  signatures = 0;
  #server = new grpc.Server();

  async start() {
    const protos = JSON.parse(
      readFileSync(projectFile('node_modules/@google-cloud/kms/build/protos/protos.json'), 'utf8'),
    );
    const loader = new GrpcClient({
      authClient: new googleAuthLibrary.PassThroughClient(),
      projectId: 'test',
    });
    const { service } = (loader.loadProtoJSON(protos) as Json).google.cloud.kms.v1
      .KeyManagementService;
    const methods = [
      'createCryptoKey',
      'createCryptoKeyVersion',
      'getPublicKey',
      'asymmetricSign',
      'encrypt',
      'decrypt',
    ];
    this.#server.addService(
      service,
      Object.fromEntries(methods.map((name) => [name, this.#serving(name)])),
    );
    const bind = promisify(this.#server.bindAsync.bind(this.#server));
    const port = await bind('127.0.0.1:0', grpc.ServerCredentials.createInsecure());
    this.env = { IAM_KMS_KEY_RING: KEY_RING, IAM_KMS_ENDPOINT: `http://127.0.0.1:${port}` };
    return this;
  }

  stop() {
    this.#server.forceShutdown();
  }

  createCryptoKey({ parent, cryptoKeyId, cryptoKey }: Json) {
    const name = `${parent}/cryptoKeys/${cryptoKeyId}`;
    const { algorithm, protectionLevel } = cryptoKey.versionTemplate;
    if (parent !== KEY_RING) throw refusal(status.NOT_FOUND, 'No such key ring.');
    if (this.keys.has(name)) throw refusal(status.ALREADY_EXISTS, 'The key exists.');
    if (algorithm === 'EC_SIGN_ED25519' && protectionLevel === 'HSM')
      throw refusal(status.INVALID_ARGUMENT, 'Ed25519 needs a software key.');
    this.keys.set(name, { algorithm, protectionLevel, secret: crypto.randomBytes(32) });
    return { name };
  }

  createCryptoKeyVersion({ parent }: Json) {
    const { algorithm } = this.#key(parent);
    const name = `${parent}/cryptoKeyVersions/${this.versions.size + 1}`;
    this.versions.set(name, { ...KEY_PAIRS[algorithm](), pending: true });
    return { name, state: 'PENDING_GENERATION' };
  }

  getPublicKey({ name }: { name: string }) {
    const version = this.versions.get(name);
    if (version.pending) {
      version.pending = false;
      throw refusal(status.FAILED_PRECONDITION, 'The version is still being generated.');
    }
    const pem = version.publicKey.export({ format: 'pem', type: 'spki' });
    return { name, pem, pemCrc32c: checksum(Buffer.from(pem)) };
  }

  asymmetricSign(request: Json) {
    const { privateKey } = this.versions.get(request.name);
    const isEd25519 = privateKey.asymmetricKeyType === 'ed25519';
    if (request.data.length > MAX_SIGNED_BYTES)
      throw refusal(status.INVALID_ARGUMENT, 'The data is too large.');
    const signature = isEd25519
      ? crypto.sign(null, verified(request, 'data'), privateKey)
      : signDigest(verified(request, 'digest'), privateKey);
    const signatureCrc32c = checksum(signature);
    if (this.#faultNow === 'corrupt') signature[9] ^= 1;
    this.signatures++;
    return {
      name: request.name,
      signature,
      signatureCrc32c,
      verifiedDataCrc32c: isEd25519,
      verifiedDigestCrc32c: !isEd25519,
    };
  }

  encrypt(request: Json) {
    const nonce = crypto.randomBytes(12);
    const cipher = crypto.createCipheriv('aes-256-gcm', this.#key(request.name).secret, nonce);
    cipher.setAAD(verified(request, 'additionalAuthenticatedData'));
    const body = [cipher.update(verified(request, 'plaintext')), cipher.final()];
    const ciphertext = Buffer.concat([nonce, cipher.getAuthTag(), ...body]);
    return {
      ciphertext,
      ciphertextCrc32c: checksum(ciphertext),
      verifiedPlaintextCrc32c: true,
      verifiedAdditionalAuthenticatedDataCrc32c: true,
    };
  }

  decrypt(request: Json) {
    const sealed = verified(request, 'ciphertext');
    const cipher = crypto.createDecipheriv(
      'aes-256-gcm',
      this.#key(request.name).secret,
      sealed.subarray(0, 12),
    );
    cipher
      .setAuthTag(sealed.subarray(12, 28))
      .setAAD(verified(request, 'additionalAuthenticatedData'));
    const plaintext = Buffer.concat([cipher.update(sealed.subarray(28)), cipher.final()]);
    return { plaintext, plaintextCrc32c: checksum(plaintext) };
  }

  #key(name) {
    if (!this.keys.has(name)) throw refusal(status.NOT_FOUND, 'No such key.');
    return this.keys.get(name);
  }

  #serving(method) {
    return ({ request }, answer) => {
      this.#faultNow = this.blips.shift() ?? this.fault;
      if (this.#faultNow === 'silent') return;
      try {
        if (this.#faultNow === 'down') throw refusal(status.UNAVAILABLE, 'Down.');
        answer(null, this[method](request));
      } catch (error) {
        answer(error);
      }
    };
  }
}

/** Node's own signing always hashes first, and Cloud KMS is given the digest. */
function signDigest(digest, privateKey) {
  if (privateKey.asymmetricKeyType === 'rsa')
    return crypto.privateEncrypt(privateKey, Buffer.concat([SHA256_DIGEST_INFO, digest]));
  const scalar = Buffer.from(privateKey.export({ format: 'jwk' }).d, 'base64url');
  return Buffer.from(p256.sign(digest, scalar, { prehash: false, format: 'der' }));
}
