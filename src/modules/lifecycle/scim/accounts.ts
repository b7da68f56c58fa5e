// What a directory's user does to the account behind it. Call these inside `AccessGuard.change`.
import { isNameless, STAND_IN_DOMAIN, standInOf, type Email } from '../../../base/email.ts';
import { IamError } from '../../../base/errors.ts';
import { newId } from '../../../base/ids.ts';
import { insertAssignments } from '../../../core/access/assignment-records.ts';
import { EVERYTHING } from '../../../core/access/permissions.ts';
import { administersAnything } from '../../../core/access/rank.ts';
import { builtInRoleIds } from '../../../core/access/roles.ts';
import { grantsIn } from '../../../core/access/user-access.ts';
import type { WaysIn } from '../../../core/ways-in.ts';
import type { User } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import {
  giveUpNames,
  linksNamed,
  rememberName,
  rememberRecords,
  takeNames,
} from '../../authentication/sso/former-names.ts';
import { activate } from '../../authentication/sso/jit-provisioning.ts';
import { deleteLinks } from '../../authentication/sso/link-records.ts';
import { importedAs } from '../../authentication/sso/recognition/holders.ts';
import {
  aliasesOf,
  keysOf,
  namesGivenUp,
  personalKeysOf,
  type Names,
} from '../../authentication/sso/recognition/names.ts';
import {
  duplicatesOf,
  isAnotherLeaver,
  recogniseRecord,
} from '../../authentication/sso/recognition/records.ts';
import { removeMembers } from '../../authorization/groups/group-records.ts';
import type { Ownership } from '../../identity/accounts/ownership.ts';
import { isPlaceholder } from '../../identity/accounts/placeholders.ts';
import {
  findByEmail,
  insertUser,
  updateUser,
  userTypeFor,
  type UserChanges,
} from '../../identity/accounts/user-records.ts';
import { holdUser } from '../../identity/sessions/user-hold.ts';
import { deactivate, isDeactivatedByDirectory, reactivate } from './deactivation.ts';
import type { Directory } from './resources.ts';
import { addressOf, profileOf } from './user-profile.ts';
import type { Complex } from './values.ts';

export interface Provisioning {
  tx: Transaction;
  secrets: Secrets;
  waysIn: WaysIn;
  ownership: Ownership;
  directory: Directory;
}

/** Makes the account, or takes over the one that the record describes. */
export async function openAccount(
  work: Provisioning,
  resource: Complex,
): Promise<{ user: User; isNew: boolean }> {
  const { tx, secrets, directory } = work;
  const known = await recogniseRecord(tx, namesIn(resource));
  if (known) {
    const names = namesIn(resource);
    const user = await takeOver(
      work,
      await contestIfPlanted(tx, await lockUser(tx, known.id), names),
    );
    if (!keysOf(names).includes(user.primaryEmail))
      await rememberName(work, user, user.primaryEmail);
    return { user: await updateAccount(work, user, resource), isNew: false };
  }
  const user = await insertUser(tx, secrets, directory.actor, {
    ...(await changesFor(work, resource)),
    ...(resource.active === false
      ? { status: 'disabled', disabledBy: 'directory' }
      : { status: 'active' }),
    tenantId: directory.tenantId,
    role: 'staff',
    source: 'scim',
  });
  return { user: await claimNames(work, user, resource), isNew: true };
}

/** `earlier` is the record before this change. Without `active`, the user's status stays as it is. */
export async function updateAccount(
  work: Provisioning,
  before: User,
  resource: Complex,
  earlier = resource,
): Promise<User> {
  const { tx, directory } = work;
  const { actor } = directory;
  const changes = await changesFor(work, resource, before, earlier);
  // The guard would refuse the new address, which must not hold up a deactivation. It is tried again
  // with the next change.
  const isHeldBack =
    resource.active === false &&
    changes.email !== before.primaryEmail &&
    !directory.scoped.canGrant(EVERYTHING) &&
    (await isProtected(tx, before));
  if (isHeldBack) changes.email = before.primaryEmail as Email;
  const { user } = await updateUser(tx, work, actor, before, changes);
  const names = namesGivenUp(namesIn(earlier), namesIn(resource));
  const links = await linksNamed(tx, user, names);
  // Entra renames whom it deletes, and their old name must get no new account.
  await giveUpNames(work, actor, user, {
    names,
    links,
    isLeaving: isLeaving(resource, user),
    from: namesIn(earlier),
  });

  if (resource.active === false) return deactivatePerson(work, user, resource);
  return claimNames(work, resource.active === true ? await reactivate(work, user) : user, resource);
}

/** A name that the directory gives to someone at work is no longer a leaver's. */
async function claimNames(work: Provisioning, user: User, resource: Complex): Promise<User> {
  if (user.status !== 'disabled')
    await takeNames(work, work.directory.actor, user, personalKeysOf(namesIn(resource)));
  return user;
}

export async function deactivatePerson(
  work: Provisioning,
  user: User,
  resource: Complex,
): Promise<User> {
  await deactivateDuplicates(work, user.id, resource);
  return deactivate(work, user);
}

/** Their sessions and keys would go on. An administrator's is left, since a refusal would undo the rest. */
export async function deactivateDuplicates(
  work: Provisioning,
  userId: string,
  resource: Complex,
): Promise<void> {
  for (const { id } of await duplicatesOf(work.tx, userId, namesIn(resource))) {
    const duplicate = await lockUser(work.tx, id);
    if (duplicate.status !== 'disabled' && !(await isProtected(work.tx, duplicate)))
      await deactivate(work, duplicate);
  }
}

/** Makes a deactivated account the tenant's own again, out of the directory's view and its groups. */
export async function releaseAccount(work: Provisioning, user: User): Promise<void> {
  const { tx, directory } = work;
  const { actor, sync } = directory;
  const userId = user.id;
  const groups = await tx.group.findMany({
    where: { source: 'scim', memberships: { some: { userId } } },
  });
  for (const group of groups) await removeMembers(tx, actor, group, [userId], sync);
  await updateUser(tx, work, actor, user, { directory: { source: 'internal', externalId: null } });
  const provisioned = await tx.scimUser.findFirst({ where: { userId } });
  await tx.user.update({
    where: { id: userId },
    data: { formerExternalId: provisioned?.externalId },
  });
  await rememberRecords(work, [userId], { signsIn: false });
  await tx.scimUser.deleteMany({ where: { userId } });
}

export async function lockUser(tx: Transaction, id: string): Promise<User> {
  await holdUser(tx, id);
  return tx.user.findFirstOrThrow({ where: { id } });
}

/** Whether the user holds `*:*`, if only in a workspace. */
export async function isProtected(tx: Transaction, user: User): Promise<boolean> {
  const { compiledPolicy, subject } = await grantsIn(tx, user);
  return administersAnything(compiledPolicy, subject);
}

/** A clerk could import a future colleague's id with an address of their own, and wait in the account. */
async function contestIfPlanted(tx: Transaction, user: User, names: Names): Promise<User> {
  if (keysOf(names).includes(user.primaryEmail)) return user;
  const imported = await importedAs(tx, names.externalId);
  if (!imported?.isDoubted || imported.user.id !== user.id) return user;
  return tx.user.update({ where: { id: user.id }, data: { passkeyContested: true } });
}

async function takeOver(work: Provisioning, found: User): Promise<User> {
  const { tx, ownership, directory } = work;
  const { tenantId, actor } = directory;
  await activate(tx, actor, await ownership.passToOwner(tx, actor, found, 'directory'));
  const isKeptOut = found.status === 'disabled' && !(await isDeactivatedByDirectory(tx, found));
  const marked = await tx.user.update({
    where: { id: found.id },
    data: { formerExternalId: null, disabledBy: isKeptOut ? 'administrator' : undefined },
  });
  const roleId = (await builtInRoleIds(tx)).staff;
  await insertAssignments(tx, actor, tenantId, [{ userId: found.id, roleId }]);
  return (await updateUser(tx, work, actor, marked, { userType: userTypeFor(tenantId, 'staff') }))
    .user;
}

/**
 * Only `userName` is unique in a directory. Of two users with one address or external id, the first
 * keeps it on the account, and both keep it as a SCIM attribute.
 */
async function changesFor(
  work: Provisioning,
  resource: Complex,
  user?: User,
  earlier?: Complex,
): Promise<UserChanges & { email: Email }> {
  const others = { id: { not: user?.id ?? '' } };
  const externalId = resource.externalId as string | undefined;
  const isIdFree =
    externalId &&
    !(await work.tx.user.findFirst({ where: { ...others, source: 'scim', externalId } }));
  return {
    ...profileOf(resource),
    email: await addressFor(work, resource, user, earlier),
    directory: { source: 'scim', externalId: isIdFree ? externalId : null },
  };
}

async function addressFor(
  work: Provisioning,
  resource: Complex,
  user?: User,
  earlier?: Complex,
): Promise<Email> {
  const address = addressOf(resource);
  if (!address) return standInFor(work, resource, user);
  const holder = await claim(work, address, resource, user);
  if (!holder) return address;
  if (holder.source === 'scim') return standInFor(work, resource, user);
  // Only a request that brings the address is refused for it, and never a deactivation.
  if (user && (isLeaving(resource, user) || (earlier && addressOf(earlier) === address)))
    return user.primaryEmail as Email;
  // The person signed in under their new name before the directory sent it. Storing the name shows the duplicate.
  const duplicates = user ? await duplicatesOf(work.tx, user.id, namesIn(resource)) : [];
  if (user && duplicates.some(({ id }) => id === holder.id)) return user.primaryEmail as Email;
  throw new IamError('CONFLICT', 'An account that was not provisioned has this email address.');
}

/** Frees the address for the record's user if it can, and otherwise returns who keeps it. */
async function claim(
  work: Provisioning,
  address: Email,
  resource: Complex,
  user?: User,
): Promise<User | undefined> {
  const holder = await findByEmail(work.tx, address);
  if (!holder || holder.id === user?.id || isPlaceholder(holder)) return undefined;
  if (isLeaving(resource, user) || !(await yieldsAddress(work, holder, resource))) return holder;
  const leaver = await lockUser(work.tx, holder.id);
  await updateUser(work.tx, work, work.directory.actor, leaver, { email: namelessStandIn() });
  await deleteLinks(work.tx, work.directory.actor, await linksNamed(work.tx, leaver, [address]));
  return undefined;
}

function isLeaving({ active }: Complex, user?: User): boolean {
  return active === false || (!active && user?.status === 'disabled');
}

/** Someone whom the directory has deactivated or deleted gives their address up to a newcomer. */
async function yieldsAddress(
  { tx, directory }: Provisioning,
  holder: User,
  resource: Complex,
): Promise<boolean> {
  const hasLeft =
    holder.source === 'scim'
      ? await isDeactivatedByDirectory(tx, holder)
      : isAnotherLeaver(holder, namesIn(resource));
  return hasLeft && (directory.scoped.canGrant(EVERYTHING) || !(await isProtected(tx, holder)));
}

/**
 * The `userName` is the username, where it can be one and is free. A provisioned user who has no
 * username gets it with a set-up code, since a new address would end sign-ins that are under way.
 */
async function standInFor(work: Provisioning, resource: Complex, user?: User): Promise<Email> {
  const held = user?.primaryEmail.endsWith(STAND_IN_DOMAIN) && (user.primaryEmail as Email);
  if (held && user?.source === 'scim' && isNameless(held)) return held;
  const named = standInOf(resource.userName as string);
  if (named && !(await claim(work, named, resource, user))) return named;
  return held || namelessStandIn();
}

function namelessStandIn(): Email {
  return (newId('non').toLowerCase() + STAND_IN_DOMAIN) as Email;
}

function namesIn(resource: Complex): Names {
  return {
    externalId: resource.externalId as string | undefined,
    userName: resource.userName as string,
    address: addressOf(resource),
    aliases: aliasesOf(resource),
    employeeId: profileOf(resource).employeeId,
  };
}
