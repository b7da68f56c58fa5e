import { z } from 'zod';
import { DAY, secondsAfter, secondsFromNow } from '../../../base/clock.ts';
import { unavailable } from '../../../base/errors.ts';
import { newId } from '../../../base/ids.ts';
import { parseInput } from '../../../base/input.ts';
import { CLOCK_TOLERANCE_SECONDS } from '../../../client/formats.ts';
import { requireAtMost } from '../../../core/access/administration.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import { requireRecent } from '../../../core/access/step-up.ts';
import { record, SYSTEM_ACTOR, type Actor } from '../../../core/record.ts';
import type { CertificateAuthority } from '../../../generated/prisma/client.ts';
import { systemScope, takeTurns, type Database } from '../../../infra/db/database.ts';
import type { Keyring } from '../../../infra/keys/keyring.ts';
import { preload } from '../../../infra/preload.ts';
import { authorityCreated } from './events.ts';
import type { Issuer, Validity } from './x509.ts';

const LIFETIME_SECONDS = 3650 * DAY;
/** No shorter than the longest certificate, so that each lives out its time. */
const MIN_OVERLAP_DAYS = 7;
const MAX_OVERLAP_DAYS = 90;
/** Each one signs every bundle. */
const MAX_TRUSTED = 5;
/** A key in Cloud KMS issues no more than it could sign a revocation list for, with room to spare. */
const MAX_ISSUED_IN_KMS = 1000;

const overlap = z.int().min(MIN_OVERLAP_DAYS).max(MAX_OVERLAP_DAYS);

/** Starts a little early, so that a verifier whose clock is behind accepts it at once. */
export function validFor(seconds: number): Validity {
  const notBefore = secondsFromNow(-CLOCK_TOLERANCE_SECONDS);
  notBefore.setMilliseconds(0);
  return { notBefore, notAfter: secondsAfter(notBefore, seconds) };
}

interface Dependencies {
  database: Database;
  keyring: Keyring;
}

/** Each tenant's certificate authorities: one that issues, and those that it is taking over from. */
export class CertificateAuthorities {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /** Oldest first. */
  trusted(tenantId: string): Promise<CertificateAuthority[]> {
    return this.#deps.database.inTenant(systemScope(tenantId), (tx) =>
      tx.certificateAuthority.findMany({
        where: { OR: [{ retiresAt: null }, { retiresAt: { gt: new Date() } }] },
        orderBy: { id: 'asc' },
      }),
    );
  }

  /** Made when it is first needed, since most tenants never need one, and replaced before it expires. */
  async issuing(tenantId: string): Promise<CertificateAuthority> {
    const current = (await this.trusted(tenantId)).find(isIssuing);
    if (current && (await this.#mayIssue(current))) return current;
    return this.#replace(tenantId, SYSTEM_ACTOR, current, MIN_OVERLAP_DAYS);
  }

  async rotate(authority: Authority, overlapDays?: number | null): Promise<CertificateAuthority> {
    const { tenantId, actor } = authority;
    requirePermission(authority, 'certificate_authority:rotate');
    requireRecent(authority);
    const days = parseInput(overlap, overlapDays ?? MIN_OVERLAP_DAYS, 'overlapDays');
    const trusted = await this.trusted(tenantId);
    requireAtMost(MAX_TRUSTED, trusted.length + 1, 'authorities that have not retired');
    return this.#replace(tenantId, actor, trusted.find(isIssuing), days);
  }

  issuerOf(authority: Pick<CertificateAuthority, 'id' | 'tenantId' | 'keyReference'>): Issuer {
    const { id, tenantId, keyReference } = authority;
    const sign = (data: Uint8Array): Promise<Uint8Array> =>
      this.#deps.keyring
        .sign(keyReference, 'EdDSA', data)
        .catch((error: unknown) => Promise.reject(unavailable(error)));
    return { id, tenantId, sign };
  }

  async #mayIssue({
    id,
    tenantId,
    notAfter,
    keyReference,
  }: CertificateAuthority): Promise<boolean> {
    const { database, keyring } = this.#deps;
    if (notAfter <= secondsFromNow(MAX_OVERLAP_DAYS * DAY)) return false;
    if (keyring.isWrapped(keyReference)) return true;
    const issued = await database.inTenant(systemScope(tenantId), (tx) =>
      tx.deviceOfflineBinding.count({ where: { authorityId: id, notAfter: { gt: new Date() } } }),
    );
    return issued < MAX_ISSUED_IN_KMS;
  }

  /** Of requests that set out to replace the same authority, all get the one that the first made. */
  async #replace(
    tenantId: string,
    actor: Actor,
    old: CertificateAuthority | undefined,
    overlapDays: number,
  ): Promise<CertificateAuthority> {
    const { database, keyring } = this.#deps;
    const { reference: keyReference, publicJwk } = await keyring.createWrappedKey('EdDSA');
    const made = { id: newId('cau'), tenantId, keyReference };
    const validity = validFor(LIFETIME_SECONDS);
    await preload('reflect-metadata', '@peculiar/x509');
    const { authorityCertificate } = await import('./x509.ts');
    const certificate = await authorityCertificate(this.issuerOf(made), publicJwk, validity);

    return database.inTenant(systemScope(tenantId), async (tx) => {
      await takeTurns(tx, 'certificate-authority');
      const current = await tx.certificateAuthority.findFirst({ where: { retiresAt: null } });
      if (current && current.id !== old?.id) return current;
      await tx.certificateAuthority.updateMany({
        where: { retiresAt: null },
        data: { retiresAt: secondsFromNow(overlapDays * DAY) },
      });
      await record(
        tx,
        actor,
        authorityCreated({ authorityId: made.id, replacesId: old?.id ?? null }),
      );
      return tx.certificateAuthority.create({
        data: { ...made, certificate, notAfter: validity.notAfter },
      });
    });
  }
}

function isIssuing(authority: CertificateAuthority): boolean {
  return authority.retiresAt === null;
}
