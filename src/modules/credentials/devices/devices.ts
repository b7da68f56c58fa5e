import { IamError, notFound } from '../../../base/errors.ts';
import { parseId } from '../../../base/ids.ts';
import { parseInput } from '../../../base/input.ts';
import { readPage, type Page, type PageRequest } from '../../../base/paging.ts';
import { requirePermission } from '../../../core/access/authority.ts';
import type { Caller } from '../../../core/access/caller.ts';
import { entityLookup, type EntityFinder } from '../../../core/access/entities.ts';
import { requireRankToEnd } from '../../../core/access/guard/ending.ts';
import type { Permission } from '../../../core/access/permissions.ts';
import { requireRecent } from '../../../core/access/step-up.ts';
import { Prisma, type Device, type User } from '../../../generated/prisma/client.ts';
import { systemScope, type Database, type Transaction } from '../../../infra/db/database.ts';
import type { Notices } from '../../identity/accounts/notices.ts';
import { holdUser } from '../../identity/sessions/user-hold.ts';
import { changeDevice, revokeCertificates, revokeDevices } from './device-records.ts';
import { deviceName } from './device-registration.ts';
import { deviceEmail } from './emails.ts';
import { deviceTrustChanged, deviceUpdated } from './events.ts';

export function maySeeDevice(caller: Caller, device: Device): boolean {
  return caller.owns(device.userId) || caller.can('device:read');
}

interface Dependencies {
  database: Database;
  notices: Notices;
}

/** Shows and manages registered devices, for their owners and for administrators. */
export class Devices {
  readonly find: EntityFinder<Device>;
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.find = entityLookup<Device>(deps.database, {
      idPrefix: 'dev',
      table: 'devices',
      fields: Prisma.DeviceScalarFieldEnum,
      isVisible: maySeeDevice,
    });
  }

  list(caller: Caller, query: PageRequest & { userId?: string | null }): Promise<Page<Device>> {
    const everyone = caller.can('device:read') ? undefined : caller.user.id;
    const userId = query.userId == null ? everyone : parseId('usr', query.userId, 'userId');
    if (!caller.owns(userId ?? null)) requirePermission(caller, 'device:read');
    return readPage('dev', query, (page) =>
      this.#deps.database.inTenant(caller.scope, (tx) =>
        tx.device.findMany({ ...page, where: { ...page.where, userId, revokedAt: null } }),
      ),
    );
  }

  rename(caller: Caller, input: { id: string; displayName: string }): Promise<Device> {
    const displayName = parseInput(deviceName, input.displayName, 'displayName');
    return this.#manage(caller, input.id, 'device:update', (tx, { id: deviceId, userId }) =>
      changeDevice(tx, caller.actor, deviceUpdated({ deviceId, userId }), { displayName }),
    );
  }

  /** Trust lets a device work offline, so it is never for its owner alone to give. */
  async setTrust(
    caller: Caller,
    { id, trusted }: { id: string; trusted: boolean },
  ): Promise<Device> {
    requirePermission(caller, 'device:update');
    if (trusted) requireRecent(caller);
    const before = await this.#manage(caller, id, 'device:update', async (tx, device) => {
      if (device.revokedAt) throw new IamError('CONFLICT', 'This device is revoked.');
      if (device.trusted === trusted) return device;
      if (!trusted) {
        await requireRankToEnd(tx, caller, device.userId);
        await revokeCertificates(tx, id);
      }
      const change = deviceTrustChanged({ deviceId: id, userId: device.userId, trusted });
      await changeDevice(tx, caller.actor, change, { trusted });
      return device;
    });
    if (before.trusted !== trusted) {
      const template = deviceEmail(before, trusted ? 'trusted' : 'distrusted');
      await this.#deps.notices.send(before.user, template);
    }
    return { ...before, trusted };
  }

  async revoke(caller: Caller, id: string): Promise<void> {
    const before = await this.#manage(caller, id, 'device:revoke', async (tx, device) => {
      await requireRankToEnd(tx, caller, device.userId);
      await revokeDevices(tx, caller.actor, { id }, 'revoked');
      return device;
    });
    if (!before.revokedAt)
      await this.#deps.notices.send(
        before.user,
        deviceEmail(before, 'revoked'),
        before.userId === caller.user.id ? caller.origin : undefined,
      );
  }

  /** Runs `work` on a device that is the caller's own, or any with `permission`. */
  #manage<Result>(
    caller: Caller,
    deviceId: string,
    permission: Permission,
    work: (tx: Transaction, device: Device & { user: User }) => Promise<Result>,
  ): Promise<Result> {
    const where = { id: parseId('dev', deviceId) };
    return this.#deps.database.inTenant(systemScope(caller.tenantId), async (tx) => {
      const found = await tx.device.findFirst({ where });
      if (!found || !(caller.owns(found.userId) || caller.can(permission)))
        throw notFound('device');
      await holdUser(tx, found.userId);
      return work(tx, await tx.device.findFirstOrThrow({ where, include: { user: true } }));
    });
  }
}
