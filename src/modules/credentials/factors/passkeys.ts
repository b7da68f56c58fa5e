import type {
  PublicKeyCredentialCreationOptionsJSON,
  PublicKeyCredentialRequestOptionsJSON,
} from '@simplewebauthn/server';
import { IamError } from '../../../base/errors.ts';
import { newId } from '../../../base/ids.ts';
import { line, parseInput } from '../../../base/input.ts';
import { requireAtMost } from '../../../core/access/administration.ts';
import type { User } from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import { preload } from '../../../infra/preload.ts';
import {
  acceptCeremonyChallenge,
  CEREMONY_SECONDS,
  newCeremonyChallenge,
  wrongPasskey,
  type Ceremony,
} from './ceremonies.ts';
import {
  factorsOf,
  type FactorAlgorithm,
  type FactorProof,
  type NewFactor,
} from './factor-records.ts';
import { authenticationAnswer, readAnswer, registrationAnswer } from './passkey-answers.ts';
import type { RelyingParty } from './relying-party.ts';

/** Without attestation nobody knows whether the key is in hardware, so neither `hwk` nor `swk`. */
export const PASSKEY_AMR = ['pop'];
const MAX_PASSKEYS = 20;
/** COSE's numbers for EdDSA, ES256 and RS256. */
const ALGORITHMS = [-8, -7, -257];

export const factorLabel = line(100);

/** A passkey is outdated once new ones may no longer use its algorithm. */
export async function algorithmOfPasskey(
  publicKey: Uint8Array<ArrayBuffer>,
): Promise<FactorAlgorithm> {
  await preload('@simplewebauthn/server/helpers');
  const { cose, decodeCredentialPublicKey } = await import('@simplewebauthn/server/helpers');
  const id = Number(decodeCredentialPublicKey(publicKey).get(cose.COSEKEYS.alg));
  return { name: cose.COSEALG[id] ?? String(id), outdated: !ALGORITHMS.includes(id) };
}

/** One value makes both the options and the check, so the two cannot disagree. */
export interface PasskeyRequest extends Ceremony {
  /** Whose passkeys may answer. Without one, any discoverable passkey of the tenant may. */
  user?: User;
  /** A passkey that stands alone must verify its user. As a second factor it need not. */
  standsAlone: boolean;
}

interface Dependencies {
  database: Database;
  registry: TenantRegistry;
  secrets: Secrets;
}

export class Passkeys {
  readonly #deps: Dependencies;
  readonly #party: RelyingParty;

  constructor(deps: Dependencies, party: RelyingParty) {
    this.#deps = deps;
    this.#party = party;
  }

  async begin(user: User, askedBy: string): Promise<PublicKeyCredentialCreationOptionsJSON> {
    const tenant = await this.#deps.registry.get(user.tenantId);
    await preload('@simplewebauthn/server');
    const { generateRegistrationOptions } = await import('@simplewebauthn/server');
    return generateRegistrationOptions({
      ...this.#optionsFor({ tenantId: tenant.id, askedBy }),
      rpName: tenant.name,
      userID: Buffer.from(user.id),
      // All tenants share the site, so the browser's list must tell their accounts apart.
      userName: `${user.primaryEmail} (${tenant.slug})`,
      userDisplayName: user.displayName ?? user.primaryEmail,
      excludeCredentials: await this.#credentialsOf(user),
      authenticatorSelection: { residentKey: 'preferred', userVerification: 'preferred' },
      supportedAlgorithmIDs: ALGORITHMS,
    });
  }

  async confirm(
    { id: userId, tenantId }: User,
    askedBy: string,
    input: { credential: unknown; label?: string | null },
  ): Promise<NewFactor> {
    const label = parseInput(factorLabel.nullish(), input.label, 'label');
    const { answer, challenge } = readAnswer(registrationAnswer, input.credential);
    const spendChallenge = acceptCeremonyChallenge(
      this.#deps.secrets,
      { tenantId, askedBy },
      challenge,
    );
    await preload('@simplewebauthn/server');
    const { verifyRegistrationResponse } = await import('@simplewebauthn/server');
    const result = await verifyRegistrationResponse({
      ...this.#expectations(challenge),
      response: answer,
      requireUserVerification: false,
      supportedAlgorithmIDs: ALGORITHMS,
    }).catch(() => undefined);
    if (!result?.verified || result.registrationInfo.credential.id !== answer.id) {
      throw wrongPasskey();
    }

    const { credential, credentialBackedUp: backedUp } = result.registrationInfo;
    const { id: credentialId, publicKey, counter, transports } = credential;
    const factor = { id: newId('mfa'), kind: 'passkey', tenantId, userId, label } as const;
    const passkey = { credentialId, publicKey, counter, transports, backedUp };
    return {
      ...factor,
      amr: PASSKEY_AMR,
      async store(tx) {
        await spendChallenge(tx);
        const held = await tx.mfaFactor.count({ where: { userId, kind: 'passkey' } });
        requireAtMost(MAX_PASSKEYS, held + 1, 'passkeys in an account');
        const { count } = await tx.mfaFactor.createMany({
          data: { ...factor, ...passkey, enrolledAt: new Date() },
          skipDuplicates: true,
        });
        if (count === 0) {
          throw new IamError('CONFLICT', 'This passkey is in use already.', {
            field: 'credential',
          });
        }
      },
    };
  }

  async ask(request: PasskeyRequest): Promise<PublicKeyCredentialRequestOptionsJSON> {
    await preload('@simplewebauthn/server');
    const { generateAuthenticationOptions } = await import('@simplewebauthn/server');
    return generateAuthenticationOptions({
      ...this.#optionsFor(request),
      allowCredentials: request.user && (await this.#credentialsOf(request.user)),
      userVerification: request.standsAlone ? 'required' : 'discouraged',
    });
  }

  async check(request: PasskeyRequest, given: unknown): Promise<FactorProof & { user: User }> {
    const { database, secrets } = this.#deps;
    const { answer, challenge } = readAnswer(authenticationAnswer, given);
    const spendChallenge = acceptCeremonyChallenge(secrets, request, challenge);
    const factor = await database.inTenant(systemScope(request.tenantId), (tx) =>
      tx.mfaFactor.findFirst({
        where: { credentialId: answer.id, userId: request.user?.id },
        include: { user: true },
      }),
    );
    const { userHandle } = answer.response;
    const namedUser = userHandle
      ? Buffer.from(userHandle, 'base64url').toString()
      : request.user?.id;
    if (!factor?.publicKey || namedUser !== factor.userId) throw wrongPasskey();

    await preload('@simplewebauthn/server');
    const { verifyAuthenticationResponse } = await import('@simplewebauthn/server');
    const result = await verifyAuthenticationResponse({
      ...this.#expectations(challenge),
      response: answer,
      credential: { id: answer.id, publicKey: factor.publicKey, counter: Number(factor.counter) },
      requireUserVerification: request.standsAlone,
    }).catch(() => undefined);
    if (!result?.verified) throw wrongPasskey();

    const { newCounter: counter, credentialBackedUp: backedUp } = result.authenticationInfo;
    return {
      user: factor.user,
      amr: request.standsAlone ? [...PASSKEY_AMR, 'mfa'] : PASSKEY_AMR,
      async spend(tx) {
        await spendChallenge(tx);
        // Synced passkeys always report 0. Any other count must rise, or the key was copied.
        const { count } = await tx.mfaFactor.updateMany({
          where: { id: factor.id, counter: counter === 0 ? 0 : { lt: counter } },
          data: { counter, backedUp, lastUsedAt: new Date() },
        });
        if (count === 0) throw wrongPasskey();
      },
    };
  }

  #optionsFor(ceremony: Ceremony): { rpID: string; challenge: string; timeout: number } {
    return {
      rpID: this.#party.id,
      challenge: newCeremonyChallenge(this.#deps.secrets, ceremony),
      timeout: CEREMONY_SECONDS * 1000,
    };
  }

  #expectations(expectedChallenge: string): {
    expectedChallenge: string;
    expectedRPID: string;
    expectedOrigin: string[];
  } {
    return { expectedChallenge, expectedRPID: this.#party.id, expectedOrigin: this.#party.origins };
  }

  async #credentialsOf(user: User): Promise<{ id: string; transports: string[] }[]> {
    const factors = await this.#deps.database.inTenant(systemScope(user.tenantId), (tx) =>
      factorsOf(tx, user, 'passkey'),
    );
    return factors.flatMap(({ credentialId: id, transports }) => (id ? [{ id, transports }] : []));
  }
}
