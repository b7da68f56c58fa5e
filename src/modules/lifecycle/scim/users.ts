import { isDeepStrictEqual } from 'node:util';
import { MINUTE, secondsAfter } from '../../../base/clock.ts';
import { IamError, notFound, unavailable } from '../../../base/errors.ts';
import type { AccessGuard } from '../../../core/access/guard/guard.ts';
import { record } from '../../../core/record.ts';
import type { WaysIn } from '../../../core/ways-in.ts';
import { Prisma, type ScimUser, type User } from '../../../generated/prisma/client.ts';
import type { Database, Transaction } from '../../../infra/db/database.ts';
import { conflictIfTaken } from '../../../infra/db/failures.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import { keepOutWhenErased } from '../../authentication/sso/former-names.ts';
import { holderOfId } from '../../authentication/sso/recognition/holders.ts';
import type { Ownership } from '../../identity/accounts/ownership.ts';
import type { Erasure } from '../privacy/erasure.ts';
import {
  deactivateDuplicates,
  deactivatePerson,
  isProtected,
  lockUser,
  openAccount,
  releaseAccount,
  updateAccount,
  type Provisioning,
} from './accounts.ts';
import { ScimError } from './errors.ts';
import { userProvisioned } from './events.ts';
import { filterAsSql, type Source } from './filter-sql.ts';
import { patched, type Operation } from './patch.ts';
import type { Listing, ListQuery, Selection } from './query.ts';
import { locationOf, metaOf, type Directory, type Resources } from './resources.ts';
import { GROUP, USER } from './schemas.ts';
import { folded, isStorable, memberOf, readResource, type Complex } from './values.ts';

const MAX_KEY_BYTES = 512;
const MAX_USER_CHARACTERS = 65_536;

const IS_ACTIVE = Prisma.sql`(SELECT status <> 'disabled' FROM users WHERE id = s.user_id)`;
const PROVISIONED_GROUPS = Prisma.sql`group_memberships m JOIN groups g ON g.id = m.group_id AND g.source = 'scim'`;

const SOURCE: Source = {
  document: Prisma.sql`s.attributes`,
  keys: { userName: [Prisma.sql`s.user_name`, folded] },
  columns: {
    id: Prisma.sql`s.user_id`,
    externalId: Prisma.sql`s.external_id`,
    active: IS_ACTIVE,
    'meta.created': Prisma.sql`s.created_at`,
    'meta.lastModified': Prisma.sql`s.updated_at`,
  },
  lists: {
    groups: {
      rows: Prisma.sql`${PROVISIONED_GROUPS} WHERE m.user_id = s.user_id`,
      columns: { value: Prisma.sql`g.id`, display: Prisma.sql`g.display_name` },
    },
  },
};

interface Row extends Pick<ScimUser, 'createdAt' | 'updatedAt'> {
  id: string;
  attributes: Complex;
  active: boolean;
  groups: { value: string; display: string }[] | null;
}

interface Dependencies {
  database: Database;
  secrets: Secrets;
  guard: AccessGuard;
  waysIn: WaysIn;
  ownership: Ownership;
  erasure: Erasure;
}

/** The users that a directory has made or taken over. It sees no others. */
export class ScimUsers implements Resources {
  readonly type = USER;
  readonly #deps: Dependencies;
  readonly #baseUrl: string;

  constructor(deps: Dependencies, baseUrl: string) {
    this.#deps = deps;
    this.#baseUrl = baseUrl;
  }

  list(
    { scope }: Directory,
    { filter, startIndex, count }: ListQuery,
    selection: Selection,
  ): Promise<Listing> {
    const matching = Prisma.sql`FROM scim_users s WHERE ${filterAsSql(filter, SOURCE)}`;
    return this.#deps.database.inTenant(scope, async (tx) => {
      const [{ total }] = await tx.$queryRaw<
        [{ total: number }]
      >`SELECT count(*)::int AS total ${matching}`;
      const rows = await tx.$queryRaw<Row[]>`
        SELECT user_id AS id, attributes, created_at AS "createdAt", updated_at AS "updatedAt", ${IS_ACTIVE} AS active,
          (SELECT json_agg(json_build_object('value', g.id, 'display', g.display_name) ORDER BY g.id)
           FROM ${PROVISIONED_GROUPS} WHERE m.user_id = s.user_id AND ${selection.includes('groups')}::boolean) AS groups
        FROM (SELECT * ${matching} ORDER BY user_id OFFSET ${startIndex - 1} LIMIT ${count}) s ORDER BY user_id`;
      return { totalResults: total, resources: rows.map((row) => this.#resourceOf(row)) };
    });
  }

  create(directory: Directory, resource: Complex): Promise<string> {
    const { tenantId, actor, sync } = directory;
    return this.#change(directory, async (work) => {
      const stored = await storedForm(work.tx, resource);
      if (stored.externalId && (await holderOfId(work.tx, stored.externalId)))
        throw new IamError('CONFLICT', 'A user with this externalId exists.');
      const { user, isNew } = await openAccount(work, { active: true, ...resource });
      const userId = user.id;
      await work.tx.scimUser.createMany({
        data: { tenantId, userId, takenOver: !isNew, ...stored },
      });
      const operation = isNew ? 'create' : 'take_over';
      await record(
        work.tx,
        actor,
        userProvisioned({ userId, operation, attributes: Object.keys(resource), ...sync }),
      );
      return userId;
    });
  }

  replace(directory: Directory, userId: string, resource: Complex): Promise<void> {
    return this.#update(directory, userId, () => resource);
  }

  patch(directory: Directory, userId: string, operations: Operation[]): Promise<void> {
    return this.#update(directory, userId, async (before) =>
      readResource(USER, await patched(before, operations)),
    );
  }

  /** For a request that was refused. A POST names its user by `userName`, or else by `externalId`. */
  deactivate(directory: Directory, userId: string | undefined, body: unknown): Promise<boolean> {
    const [userName, externalId] = ['userName', 'externalId'].map((name) => memberOf(body, name));
    const name = typeof userName === 'string' && isStorable(userName) ? folded(userName) : '';
    return this.#change(directory, async (work) => {
      const named = await work.tx.scimUser.findFirst({
        where: userId ? { userId } : { userName: name },
      });
      const isAnother =
        !userId && externalId && named?.externalId && named.externalId !== externalId;
      const hasId = !userId && typeof externalId === 'string' && isStorable(externalId);
      const found = named && !isAnother ? named : hasId && (await holderOfId(work.tx, externalId));
      if (!found) return false;
      await deactivatePerson(
        work,
        await lockUser(work.tx, found.userId),
        found.attributes as Complex,
      );
      return true;
    });
  }

  /** A directory erases only what it made, and never an administrator. Other accounts are deactivated. */
  async delete(directory: Directory, userId: string): Promise<void> {
    const isKept = await this.#change(directory, async (work) => {
      const resource = (await requireProvisioned(work.tx, userId)).attributes as Complex;
      if (await isErasable(work.tx, userId)) {
        await deactivateDuplicates(work, userId, resource);
        return false;
      }
      await deactivatePerson(work, await lockUser(work.tx, userId), resource);
      return true;
    });
    if (!isKept) {
      return this.#deps.erasure.carryOut(directory, userId, async (tx) => {
        if (!(await isErasable(tx, userId)))
          throw unavailable(new Error('The user became an administrator.'));
        await keepOutWhenErased({ tx, secrets: this.#deps.secrets }, directory.actor, userId);
      });
    }
    // Leaving a group can be refused, and that must not undo the deactivation.
    await this.#change(directory, async (work) =>
      releaseAccount(work, await lockUser(work.tx, userId)),
    );
  }

  #update(
    directory: Directory,
    userId: string,
    change: (before: Complex) => Complex | Promise<Complex>,
  ): Promise<void> {
    return this.#change(directory, async (work) => {
      const { tx } = work;
      const before = (await requireProvisioned(tx, userId)).attributes as Complex;
      const resource = await change(before);
      const stored = await storedForm(tx, resource, userId);
      const account = await lockUser(tx, userId);
      const { status } = await updateAccount(work, account, resource, before);

      const attributes = Object.keys({ ...before, ...resource }).filter((name) =>
        name === 'active'
          ? status !== account.status
          : !isDeepStrictEqual(before[name], resource[name]),
      );
      if (attributes.length === 0) return;
      await tx.scimUser.updateMany({ where: { userId }, data: stored });
      await record(
        tx,
        directory.actor,
        userProvisioned({ userId, operation: 'update', attributes, ...directory.sync }),
      );
    });
  }

  #change<Result>(
    directory: Directory,
    change: (work: Provisioning) => Promise<Result>,
  ): Promise<Result> {
    const { guard, secrets, waysIn, ownership } = this.#deps;
    return guard
      .change(directory, (tx) => change({ tx, secrets, waysIn, ownership, directory }))
      .catch(conflictIfTaken('emails', 'Another account has just been given this email address.'));
  }

  #resourceOf(row: Row): Complex {
    const { id, attributes, active } = row;
    const groups = row.groups?.map((group) => ({
      ...group,
      $ref: locationOf(this.#baseUrl, GROUP, group.value),
    }));
    return { ...attributes, id, active, groups, meta: metaOf(this.#baseUrl, USER, row) };
  }
}

async function requireProvisioned(tx: Transaction, userId: string): Promise<ScimUser> {
  const found = await tx.scimUser.findFirst({ where: { userId } });
  if (!found) throw notFound('user');
  return found;
}

async function isErasable(tx: Transaction, userId: string): Promise<boolean> {
  const provisioned = await requireProvisioned(tx, userId);
  const user = await tx.user.findFirstOrThrow({ where: { id: userId } });
  const wasTakenOver = provisioned.takenOver ?? (await showsTakeOver(tx, user, provisioned));
  return !wasTakenOver && !(await isProtected(tx, user));
}

/** Release 0.1.0 noted a take-over only in the audit trail, whose older records may be archived. */
async function showsTakeOver(
  tx: Transaction,
  user: User,
  { createdAt }: ScimUser,
): Promise<boolean> {
  // No transaction lasts this long, so the two rows were not made together.
  if (secondsAfter(user.createdAt, MINUTE) < createdAt) return true;
  const records = await tx.$executeRaw`
    SELECT FROM audit_events WHERE subject_pseudonym = ${user.pseudonym}
      AND action = 'user.provisioned' AND metadata ->> 'operation' = 'take_over'`;
  return records > 0;
}

/** `active` is left out: it is the account's status, which administrators can change too. */
async function storedForm(
  tx: Transaction,
  resource: Complex,
  userId = '',
): Promise<{ userName: string; externalId: string | null; attributes: Prisma.InputJsonObject }> {
  const userName = folded(resource.userName as string);
  const externalId = (resource.externalId as string | undefined) ?? null;
  if ([userName, externalId].some((key) => Buffer.byteLength(key ?? '') > MAX_KEY_BYTES))
    throw new ScimError('invalidValue', `userName and externalId may have ${MAX_KEY_BYTES} bytes.`);
  const json = JSON.stringify({ ...resource, active: undefined });
  if (json.length > MAX_USER_CHARACTERS)
    throw new ScimError(
      'invalidValue',
      `A user may have ${MAX_USER_CHARACTERS} characters as JSON.`,
    );
  if (await tx.scimUser.findFirst({ where: { userName, userId: { not: userId } } }))
    throw new IamError('CONFLICT', 'A user with this userName exists.');
  return { userName, externalId, attributes: JSON.parse(json) as Prisma.InputJsonObject };
}
