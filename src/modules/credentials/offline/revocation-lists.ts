import { hash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { DAY, MINUTE } from '../../../base/clock.ts';
import { mapPaced } from '../../../base/pace.ts';
import type { BundleContent } from '../../../client/formats.ts';
import { usersInStatus } from '../../../core/access/user-status.ts';
import type {
  CertificateAuthority,
  DeviceOfflineBinding,
} from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import type { Keyring } from '../../../infra/keys/keyring.ts';
import { preload } from '../../../infra/preload.ts';
import { validFor, type CertificateAuthorities } from './authorities.ts';
import type { Revocation } from './crl.ts';

/** A day more than the longest certificate, so that a bundle's list outlasts the bundle. */
const LIST_SECONDS = 8 * DAY;
/** So that a bundle stays well under the 64 KiB that Cloud KMS signs, and quick for a device to read. */
const MAX_IN_A_BUNDLE = 300;
/** What fits in those 64 KiB, at 49 bytes for each. */
const MAX_SIGNED_IN_KMS = 1330;
const PAGE_SIZE = 2000;

type Entry = Revocation & { id: string };

interface Dependencies {
  database: Database;
  authorities: CertificateAuthorities;
  keyring: Keyring;
}

/** The entries are read every time, so a list is never stale. Only the signature is reused. */
export class RevocationLists {
  readonly #deps: Dependencies;
  readonly #signed = new LRUCache<string, { entries: string; list: Promise<string> }>({
    max: 1000,
    ttl: 5 * MINUTE * 1000,
  });

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /**
   * One list for each authority that is trusted, as PEM. One that Cloud KMS cannot sign is left out,
   * so that its certificates fail a check until they are renewed: part of a list would let some pass.
   */
  async ofTenant(tenantId: string): Promise<string[]> {
    const { authorities, keyring } = this.#deps;
    const lists: string[] = [];
    for (const authority of await authorities.trusted(tenantId)) {
      const revocations = await this.#revocationsOf(authority);
      if (revocations.length <= MAX_SIGNED_IN_KMS || keyring.isWrapped(authority.keyReference))
        lists.push(await this.#listOf(authority, revocations));
    }
    return lists;
  }

  /** The complete lists while they are short, and otherwise one about the bundle's own certificate. */
  async forBundle(
    trusted: CertificateAuthority[],
    { authorityId, serial }: DeviceOfflineBinding,
  ): Promise<Pick<BundleContent, 'revocationLists' | 'partialLists'>> {
    const found = await Promise.all(
      trusted.map(async (authority) => ({
        authority,
        revocations: await this.#page(authority, { take: MAX_IN_A_BUNDLE + 1 }),
      })),
    );
    if (found.flatMap(({ revocations }) => revocations).length <= MAX_IN_A_BUNDLE) {
      const lists = found.map(({ authority, revocations }) => this.#listOf(authority, revocations));
      return { revocationLists: await Promise.all(lists) };
    }
    await preload('reflect-metadata', '@peculiar/x509');
    const { listAbout } = await import('./crl.ts');
    const lists = trusted
      .filter(({ id }) => id === authorityId)
      .map(async (authority) =>
        listAbout(
          serial,
          this.#deps.authorities.issuerOf(authority),
          await this.#page(authority, { take: 1, serial }),
          validFor(LIST_SECONDS),
        ),
      );
    return { revocationLists: await Promise.all(lists), partialLists: true };
  }

  async #listOf(authority: CertificateAuthority, revocations: Revocation[]): Promise<string> {
    const lines = await mapPaced(
      revocations,
      ({ serial, since, onHold }) => `${serial} ${+since} ${onHold}`,
    );
    const entries = hash('sha256', lines.join());
    const known = this.#signed.get(authority.id);
    if (known?.entries === entries) return known.list;

    const issuer = this.#deps.authorities.issuerOf(authority);
    const list = preload('reflect-metadata', '@peculiar/x509')
      .then(() => import('./crl.ts'))
      .then(({ completeList }) => completeList(issuer, revocations, validFor(LIST_SECONDS)));
    this.#signed.set(authority.id, { entries, list });
    list.catch(() => this.#signed.delete(authority.id));
    return list;
  }

  async #revocationsOf(authority: CertificateAuthority): Promise<Revocation[]> {
    const all: Entry[] = [];
    for (;;) {
      const page = await this.#page(authority, { take: PAGE_SIZE, after: all.at(-1)?.id });
      all.push(...page);
      if (page.length < PAGE_SIZE) return all;
    }
  }

  /** Whatever locks, disables or deletes a user thereby lists their certificates too. */
  async #page(
    { id, tenantId }: CertificateAuthority,
    { take, after, serial }: { take: number; after?: string; serial?: string },
  ): Promise<Entry[]> {
    const bindings = await this.#deps.database.inTenant(systemScope(tenantId), (tx) =>
      tx.deviceOfflineBinding.findMany({
        where: {
          authorityId: id,
          id: { gt: after },
          serial,
          notAfter: { gt: new Date() },
          OR: [
            { revokedAt: { not: null } },
            { deviceId: null },
            { device: { user: { status: { notIn: ['active', 'locked'] } } } },
            { device: { user: usersInStatus('locked') } },
          ],
        },
        select: { id: true, serial: true, issuedAt: true, revokedAt: true, deviceId: true },
        orderBy: { id: 'asc' },
        take,
      }),
    );
    return bindings.map(({ issuedAt, revokedAt, deviceId, ...names }) => ({
      ...names,
      since: revokedAt ?? issuedAt,
      onHold: revokedAt === null && deviceId !== null,
    }));
  }
}
