import { HOUR } from '../../../base/clock.ts';
import { IamError } from '../../../base/errors.ts';
import { newId } from '../../../base/ids.ts';
import { requireAtMost } from '../../../core/access/administration.ts';
import type { Caller } from '../../../core/access/caller.ts';
import type { BatchSource } from '../../../core/access/request-context.ts';
import type { Settings } from '../../../core/settings/settings.ts';
import type { OfflineBundle } from '../../../generated/graphql.ts';
import type { Device, DeviceOfflineBinding } from '../../../generated/prisma/client.ts';
import { systemScope, type Database, type Transaction } from '../../../infra/db/database.ts';
import { preload } from '../../../infra/preload.ts';
import type { Notices } from '../../identity/accounts/notices.ts';
import { checkDeviceProof } from '../../identity/sessions/device-proofs.ts';
import { requireRecentSignIn } from '../../identity/sessions/recent-sign-in.ts';
import { holdSession } from '../../identity/sessions/user-hold.ts';
import { changeDevice, limitOfflineSessions, liveBindings } from '../devices/device-records.ts';
import { deviceEmail } from '../devices/emails.ts';
import { validFor, type CertificateAuthorities } from './authorities.ts';
import type { OfflineBundles } from './bundles.ts';
import { certificateIssued } from './events.ts';

/** Renewing leaves the old certificate good, since the answer may be lost. This bounds the lists. */
const MAX_LIVE_CERTIFICATES = 30;

type Purpose = 'bindDeviceOffline' | 'renewOfflineBinding';

interface Dependencies {
  database: Database;
  settings: Settings;
  notices: Notices;
  authorities: CertificateAuthorities;
  offlineBundles: OfflineBundles;
}

/** Issues certificates to the trusted device that the caller's session is bound to. */
export class OfflineBindings {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /** The newest live binding of each device. Only a caller who was given the device gets here. */
  readonly byDevice: BatchSource<DeviceOfflineBinding> = async (caller, deviceIds) => {
    const bindings = await this.#deps.database.inTenant(systemScope(caller.tenantId), (tx) =>
      tx.deviceOfflineBinding.findMany({
        where: { deviceId: { in: [...deviceIds] }, ...liveBindings() },
        orderBy: { id: 'asc' },
      }),
    );
    return new Map(bindings.map((binding) => [binding.deviceId ?? '', binding]));
  };

  async bind(caller: Caller, proof: string): Promise<OfflineBundle> {
    requireRecentSignIn(caller);
    const { device, bundle } = await this.#issue(caller, proof, 'bindDeviceOffline');
    await this.#deps.notices.send(caller.user, deviceEmail(device, 'offline'), caller.origin);
    return bundle;
  }

  /** Needs no person, so that a device can do it whenever it is online. */
  async renew(caller: Caller, proof: string): Promise<OfflineBundle> {
    return (await this.#issue(caller, proof, 'renewOfflineBinding')).bundle;
  }

  /** Signs first, then checks again and stores: a certificate that is not stored never leaves. */
  async #issue(
    caller: Caller,
    proof: string,
    purpose: Purpose,
  ): Promise<{ device: Device; bundle: OfflineBundle }> {
    const { database, offlineBundles } = this.#deps;
    const { id: subject, deviceId, tenantId } = caller.requireOwnSession();
    const scope = systemScope(tenantId);
    const device = await database.inTenant(scope, (tx) => eligibleDevice(tx, deviceId, purpose));
    const spend = await checkDeviceProof(proof, { publicKey: device.publicKey, purpose, subject });
    const binding = await this.#certify(device);
    const bundle = await offlineBundles.make(device, binding);

    await database.inTenant(scope, async (tx) => {
      await holdSession(tx, caller);
      await spend(tx);
      await eligibleDevice(tx, deviceId, purpose);
      await store(tx, caller, device, binding, purpose);
    });
    return { device, bundle };
  }

  async #certify(device: Device): Promise<DeviceOfflineBinding> {
    const { authorities, settings } = this.#deps;
    const { id: deviceId, tenantId } = device;
    const { offlineCertificateHours, offlineGraceHours } = await settings.of(tenantId);
    const validity = validFor(offlineCertificateHours * HOUR);
    const authority = await authorities.issuing(tenantId);
    await preload('reflect-metadata', '@peculiar/x509');
    const { deviceCertificate } = await import('./x509.ts');
    const { pem, serial } = await deviceCertificate(
      authorities.issuerOf(authority),
      device,
      validity,
    );
    return {
      id: newId('obc'),
      tenantId,
      deviceId,
      authorityId: authority.id,
      certificatePem: pem,
      serial,
      issuedAt: new Date(),
      notAfter: validity.notAfter,
      maxOfflineGraceH: offlineGraceHours,
      revokedAt: null,
    };
  }
}

async function eligibleDevice(
  tx: Transaction,
  deviceId: string | null,
  purpose: Purpose,
): Promise<Device> {
  const device =
    deviceId && (await tx.device.findFirst({ where: { id: deviceId, trusted: true } }));
  if (!device) {
    const message = deviceId
      ? 'An administrator must first mark this device as trusted.'
      : 'This session is bound to no device. Call registerDevice first.';
    throw new IamError('DEVICE_NOT_TRUSTED', message);
  }
  const live = await tx.deviceOfflineBinding.count({ where: { deviceId, ...liveBindings() } });
  if (live === 0 && purpose === 'renewOfflineBinding') {
    throw new IamError('CONFLICT', 'There is no certificate to renew. Call bindDeviceOffline.');
  }
  requireAtMost(MAX_LIVE_CERTIFICATES, live + 1, 'unexpired certificates of a device');
  return device;
}

async function store(
  tx: Transaction,
  caller: Caller,
  { id: deviceId, userId }: Device,
  binding: DeviceOfflineBinding,
  purpose: Purpose,
): Promise<void> {
  await tx.deviceOfflineBinding.createMany({ data: binding });
  await limitOfflineSessions(tx, deviceId);
  const change = certificateIssued({
    deviceId,
    userId,
    bindingId: binding.id,
    notAfter: binding.notAfter.toISOString(),
    renewal: purpose === 'renewOfflineBinding',
  });
  await changeDevice(tx, caller.actor, change, { lastSeenAt: new Date() });
}
