import type { Email } from '../../../base/email.ts';
import { newId, PLATFORM_TENANT_ID } from '../../../base/ids.ts';
import { line } from '../../../base/input.ts';
import { changedFields } from '../../../core/access/administration.ts';
import { insertAssignments } from '../../../core/access/assignment-records.ts';
import { builtInRoleIds, type BuiltInRole } from '../../../core/access/roles.ts';
import type { UserStatus } from '../../../core/access/user-status.ts';
import { record, type Actor } from '../../../core/record.ts';
import type { WaysIn } from '../../../core/ways-in.ts';
import { Prisma, type User } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import { UNCHOSEN_LOCALE } from '../../../infra/languages/choice.ts';
import { refreshDynamicGroups, type Move } from '../../authorization/groups/dynamic-membership.ts';
import { userRegistered, userUpdated } from './events.ts';
import { freeAddresses } from './placeholders.ts';
import type { Profile } from './profile.ts';
import type { DisabledBy } from './user-status-changes.ts';

export const displayName = line(200).nullish();

/** Any source but `internal` makes the profile the directory's, and read-only in the API. */
export interface DirectoryLink {
  source: 'internal' | 'idp' | 'scim';
  externalId?: string | null;
}

/** What is undefined stays as it is. */
export interface UserChanges extends Profile {
  email?: Email;
  emailVerified?: boolean;
  displayName?: string | null;
  locale?: string;
  localeChosen?: boolean;
  userType?: string;
  defaultWorkspaceId?: string | null;
  directory?: DirectoryLink;
}

export interface NewUser extends UserChanges {
  tenantId: string;
  email: Email;
  status: UserStatus;
  disabledBy?: DisabledBy;
  role: BuiltInRole;
  mustEnrollFactor?: boolean;
  /** How the account came to be, for its event. */
  source: string;
}

export function emailColumns(
  secrets: Secrets,
  tenantId: string,
  email: string,
): Pick<User, 'primaryEmail' | 'primaryEmailHmac'> {
  return { primaryEmail: email, primaryEmailHmac: secrets.digest('email', tenantId, email) };
}

/** Null withdraws the user's choice, and undefined changes nothing. */
export function localeColumns(
  chosen: string | null | undefined,
): Pick<UserChanges, 'locale' | 'localeChosen'> {
  if (chosen === undefined) return {};
  return { locale: chosen ?? UNCHOSEN_LOCALE, localeChosen: chosen !== null };
}

export function findByEmail(tx: Transaction, email: Email): Promise<User | null> {
  return tx.user.findFirst({ where: { primaryEmail: email } });
}

/** The same, and keeps the user from being erased or deleted until the transaction ends. */
export async function holdByEmail(tx: Transaction, email: Email): Promise<User | null> {
  await tx.$executeRaw`SELECT FROM users WHERE primary_email = ${email} FOR KEY SHARE`;
  return findByEmail(tx, email);
}

export async function insertUser(
  tx: Transaction,
  secrets: Secrets,
  actor: Actor,
  fields: NewUser,
): Promise<User> {
  const [user] = await insertUsers(tx, secrets, actor, [fields]);
  return user as User;
}

/** Makes users of one tenant, in the order given, in a number of statements that does not grow with them. */
export async function insertUsers(
  tx: Transaction,
  secrets: Secrets,
  actor: Actor,
  newUsers: readonly NewUser[],
): Promise<User[]> {
  const tenantId = newUsers[0]?.tenantId;
  if (!tenantId) return [];
  const claims = newUsers.filter(({ status }) => status !== 'pending_verification');
  await freeAddresses(
    tx,
    actor,
    claims.map(({ email }) => email),
  );
  const entries = newUsers.map(({ email, role, source, directory, ...columns }) => {
    const userId = newId('usr');
    const userType = userTypeFor(tenantId, role);
    return {
      row: {
        id: userId,
        userType,
        ...emailColumns(secrets, tenantId, email),
        ...columns,
        ...syncColumns(directory),
      },
      change: userRegistered({ userId, userType, source }),
      role,
    };
  });
  const users = await tx.user.createManyAndReturn({ data: entries.map(({ row }) => row) });
  await record(tx, actor, ...entries.map(({ change }) => change));

  const roles = await builtInRoleIds(tx);
  const assignments = entries.map(({ row, role }) => ({ userId: row.id, roleId: roles[role] }));
  await insertAssignments(tx, actor, tenantId, assignments);
  await refreshDynamicGroups(
    tx,
    actor,
    users.map(({ id }) => id),
  );
  return users.sort((first, second) => (first.id < second.id ? -1 : 1));
}

export function userTypeFor(tenantId: string, role: BuiltInRole): string {
  if (tenantId === PLATFORM_TENANT_ID) return 'platform_admin';
  return role === 'guest' ? 'guest' : 'staff';
}

/**
 * Writes and records what differs, and moves the user between dynamic groups to match. It checks no
 * permission. Call it inside `AccessGuard.change`.
 */
export async function updateUser(
  tx: Transaction,
  { secrets, waysIn }: { secrets: Secrets; waysIn: WaysIn },
  actor: Actor,
  user: User,
  { email, directory, ...columns }: UserChanges,
): Promise<{ user: User; fields: string[]; moves: Move[] }> {
  const where = { id: user.id };
  const synced = syncColumns(directory);
  const fields = changedFields(
    { ...user, email: user.primaryEmail },
    { ...columns, ...directory, email },
  );
  if (fields.length === 0) {
    return {
      user: directory ? await tx.user.update({ where, data: synced }) : user,
      fields,
      moves: [],
    };
  }

  if (email && fields.includes('email')) await freeAddresses(tx, actor, [email]);
  const address =
    email && fields.includes('email')
      ? { ...emailColumns(secrets, user.tenantId, email), emailVerified: false, ...NEXT_EPOCH }
      : {};
  const updated = await tx.user.update({
    where,
    data: { ...address, ...columns, ...synced, ...NEXT_VERSION },
  });
  await record(tx, actor, userUpdated({ userId: user.id, fields }));
  if (fields.includes('email')) await waysIn.end(tx, actor, user.id, 'address_changed');
  return { user: updated, fields, moves: await refreshDynamicGroups(tx, actor, [user.id]) };
}

function syncColumns(
  directory: DirectoryLink | undefined,
): Partial<DirectoryLink & { lastSyncedAt: Date }> {
  return directory ? { ...directory, lastSyncedAt: new Date() } : {};
}

/**
 * Changes a user, unless their status or security epoch has moved since `user` was read. The row
 * stays locked until the transaction ends, so whatever follows acts on a proof that still holds.
 */
export async function updateIfUnchanged(
  tx: Transaction,
  { id, status, securityEpoch }: User,
  data: Prisma.UserUpdateManyMutationInput,
): Promise<User | undefined> {
  const [updated] = await tx.user.updateManyAndReturn({
    where: { id, status, securityEpoch },
    data,
  });
  return updated;
}

export const NEXT_VERSION = { version: { increment: 1 } } as const;

/** Voids reset links, sign-ins in flight, recognised clients and counts of failed attempts. */
export const NEXT_EPOCH = {
  ...NEXT_VERSION,
  securityEpoch: { increment: 1 },
  failedAttempts: 0,
} as const;
