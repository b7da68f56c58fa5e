import { z } from 'zod';
import { IamError } from '../../../base/errors.ts';
import { newId } from '../../../base/ids.ts';
import { line, parseInput } from '../../../base/input.ts';
import { requireAtMost } from '../../../core/access/administration.ts';
import type { Caller } from '../../../core/access/caller.ts';
import { record } from '../../../core/record.ts';
import type { RegisterDeviceInput } from '../../../generated/graphql.ts';
import type { Device, Session } from '../../../generated/prisma/client.ts';
import { systemScope, type Database, type Transaction } from '../../../infra/db/database.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import type { Notices } from '../../identity/accounts/notices.ts';
import { checkDeviceProof } from '../../identity/sessions/device-proofs.ts';
import { requireRecentSignIn } from '../../identity/sessions/recent-sign-in.ts';
import { holdSession } from '../../identity/sessions/user-hold.ts';
import { changeDevice, limitOfflineSessions, revokeDevices } from './device-records.ts';
import { deviceEmail } from './emails.ts';
import { deviceRegistered, deviceUpdated, sessionBound } from './events.ts';

const MAX_DEVICES = 100;
const MAX_ATTRIBUTES = 20;

export const deviceName = line(100);

const registration = z.object({
  publicKey: z
    .string()
    .regex(/^[\w-]{42}[AEIMQUYcgkosw048]$/, 'must be the 32 bytes of an Ed25519 key, in base64url')
    .transform((key) => Buffer.from(key, 'base64url')),
  attributes: z
    .array(z.object({ name: line(50), value: line(200) }))
    .min(1)
    .max(MAX_ATTRIBUTES),
  osFamily: line(50),
  appVersion: line(50),
  displayName: deviceName.nullish(),
});

type Details = Omit<z.output<typeof registration>, 'attributes'> & { fingerprint: string };

interface Dependencies {
  database: Database;
  secrets: Secrets;
  notices: Notices;
}

/**
 * A device is its key. The fingerprint only finds an earlier installation on the same machine, which
 * is then revoked: anyone can claim a fingerprint, so trust never passes along it.
 */
export class DeviceRegistration {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async register(caller: Caller, input: RegisterDeviceInput): Promise<Device> {
    const { database, notices } = this.#deps;
    const subject = requireRecentSignIn(caller).id;
    const { attributes, ...given } = parseInput(registration, input);
    const details = { ...given, fingerprint: this.#fingerprint(caller, attributes) };
    const { publicKey } = details;
    const spend = await checkDeviceProof(input.proof, {
      publicKey,
      purpose: 'registerDevice',
      subject,
    });

    const { device, known } = await database.inTenant(systemScope(caller.tenantId), async (tx) => {
      const session = await holdSession(tx, caller);
      await spend(tx);
      const known = await tx.device.findFirst({ where: { userId: session.userId, publicKey } });
      requireUsable(session, known);
      const earlier = { userId: session.userId, fingerprint: details.fingerprint };
      await revokeDevices(tx, caller.actor, { ...earlier, id: { not: known?.id } }, 'replaced');
      const device = await (known
        ? update(tx, caller, known, details)
        : insert(tx, caller, details));
      if (!session.deviceId) await bind(tx, caller, session, device);
      return { device, known };
    });
    if (!known) await notices.send(caller.user, deviceEmail(device, 'registered'), caller.origin);
    return device;
  }

  /** Keyed by user, so that neither a leak nor a comparison of accounts identifies a machine. */
  #fingerprint(caller: Caller, attributes: { name: string; value: string }[]): string {
    const parts = attributes.map(({ name, value }) =>
      JSON.stringify([name, value]).normalize('NFKC').toLowerCase(),
    );
    return this.#deps.secrets
      .digest('device', caller.user.id, ...parts.sort())
      .toString('base64url');
  }
}

function requireUsable(session: Session, known: Device | null): void {
  if (known?.revokedAt) {
    throw new IamError('CONFLICT', 'This key was revoked. Make a new one.', { field: 'publicKey' });
  }
  if (session.deviceId && session.deviceId !== known?.id) {
    throw new IamError('CONFLICT', 'This session is bound to another device. Sign in again.');
  }
}

async function insert(tx: Transaction, caller: Caller, details: Details): Promise<Device> {
  const { id: userId, tenantId } = caller.user;
  const held = await tx.device.count({ where: { userId, revokedAt: null } });
  requireAtMost(MAX_DEVICES, held + 1, 'devices in an account');
  const deviceId = newId('dev');
  await tx.device.createMany({ data: { id: deviceId, tenantId, userId, ...details } });
  return changeDevice(tx, caller.actor, deviceRegistered({ deviceId, userId }), {
    lastSeenAt: new Date(),
  });
}

/** The name stays, since someone may have changed it since. */
function update(tx: Transaction, caller: Caller, known: Device, details: Details): Promise<Device> {
  const { id: deviceId, userId } = known;
  const { fingerprint, osFamily, appVersion } = details;
  const data = { fingerprint, osFamily, appVersion, lastSeenAt: new Date() };
  const same = (['fingerprint', 'osFamily', 'appVersion'] as const).every(
    (field) => known[field] === details[field],
  );
  return same
    ? tx.device.update({ where: { id: deviceId }, data })
    : changeDevice(tx, caller.actor, deviceUpdated({ deviceId, userId }), data);
}

async function bind(
  tx: Transaction,
  caller: Caller,
  session: Session,
  device: Device,
): Promise<void> {
  const { id: sessionId, userId } = session;
  const deviceId = device.id;
  await tx.session.updateMany({ where: { id: sessionId }, data: { deviceId } });
  await limitOfflineSessions(tx, deviceId);
  await record(tx, caller.actor, sessionBound({ sessionId, deviceId, userId }));
}
