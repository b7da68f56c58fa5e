import { insertAssignments } from '../../../core/access/assignment-records.ts';
import { builtInRoleIds } from '../../../core/access/roles.ts';
import type { Proof } from '../../../core/proof.ts';
import { record, type Actor } from '../../../core/record.ts';
import type { WaysIn } from '../../../core/ways-in.ts';
import type { User } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import { emailVerified } from '../../identity/accounts/events.ts';
import type { Ownership } from '../../identity/accounts/ownership.ts';
import {
  insertUser,
  NEXT_EPOCH,
  updateIfUnchanged,
  updateUser,
  userTypeFor,
} from '../../identity/accounts/user-records.ts';
import { invitationAccepted } from '../../identity/users/events.ts';
import { dropUnbackedRoles } from '../../identity/users/invitation-backing.ts';
import { OPEN } from '../../identity/users/invitation-records.ts';
import { objectIdOf, type AssertedIdentity } from './claims.ts';
import type { Connection } from './connection-records.ts';
import { rememberName } from './former-names.ts';
import { deleteLinks, insertLink, note, notesOf } from './link-records.ts';
import { match, trustedEmail, type Match } from './matching.ts';
import { Refusal } from './refusal.ts';

/** Someone whom a provider has just vouched for. */
export interface Arrival {
  connection: Connection;
  identity: AssertedIdentity;
  actor: Actor;
}

interface Dependencies {
  secrets: Secrets;
  waysIn: WaysIn;
  ownership: Ownership;
}

/** Finds, links or makes the account. Undefined if that takes the user's confirmation. */
export async function admit(
  tx: Transaction,
  deps: Dependencies,
  arrival: Arrival,
): Promise<User | undefined> {
  const { connection, identity, actor } = arrival;
  const found = await match(tx, deps.secrets, connection, identity);
  if (found.stale) await deleteLinks(tx, actor, [found.stale]);
  const objectId = objectIdOf(identity.statement)?.toLowerCase();
  if ('user' in found) await rememberAssertedAddress(tx, deps, arrival, found.user);
  switch (found.kind) {
    case 'none':
      return undefined;
    case 'linked':
      if (objectId && !notesOf(found.link).objectId) await note(tx, found.link, { objectId });
      await tx.externalIdentity.updateMany({
        where: { id: found.link.id },
        data: { issuer: identity.statement.issuer, lastLoginAt: new Date() },
      });
      return activate(
        tx,
        actor,
        await passToLinkedOwner(tx, deps, arrival, found.user, [found.link.id]),
      );
    case 'by_directory':
    case 'by_address': {
      const user = await deps.ownership.passToOwner(tx, actor, found.user, 'sso');
      await insertLink(tx, actor, connection, identity, user, 'verified_domain');
      return activate(tx, actor, user);
    }
    case 'new': {
      const user = await createAccount(tx, deps, arrival, found);
      await insertLink(tx, actor, connection, identity, user, 'new_account');
      if (found.inherited.length > 0) {
        const where = { id: { in: found.inherited } };
        await tx.formerName.updateMany({ where, data: { heirId: user.id } });
      }
      return user;
    }
  }
}

/** A provider may know a provisioned user by an address that the directory never sent. */
async function rememberAssertedAddress(
  tx: Transaction,
  { secrets }: Dependencies,
  { connection, identity }: Arrival,
  user: User,
): Promise<void> {
  if (user.source !== 'scim' || identity.email === user.primaryEmail) return;
  const email = await trustedEmail(tx, connection, identity);
  if (email) await rememberName({ tx, secrets }, user, email);
}

/** For an identity that is linked on other grounds than its address, and may be the owner all the same. */
export async function passToLinkedOwner(
  tx: Transaction,
  { ownership }: Dependencies,
  { connection, identity, actor }: Arrival,
  user: User,
  spare: string[],
): Promise<User> {
  const isOwner =
    identity.email === user.primaryEmail &&
    (await ownership.isContested(tx, user)) &&
    (await trustedEmail(tx, connection, identity));
  return isOwner ? ownership.passToOwner(tx, actor, user, 'sso', spare) : user;
}

export function proofOf({ connection, identity }: Arrival, user: User): Proof {
  const { usedMfa, authenticatedAt } = identity.statement;
  const method = connection.protocol;
  return {
    user,
    method,
    amr: connection.trustMfa && usedMfa ? [method, 'mfa'] : [method],
    authenticatedAt: new Date(Math.max(0, Math.min(authenticatedAt ?? Infinity, Date.now()))),
  };
}

async function createAccount(
  tx: Transaction,
  deps: Dependencies,
  { connection, identity, actor }: Arrival,
  { email, leftBehind }: Extract<Match, { kind: 'new' }>,
): Promise<User> {
  const { tenantId } = connection;
  const role = connection.newUsers === 'GUEST' ? 'guest' : 'staff';
  // A directory that comes later finds the account by this id.
  const externalId = objectIdOf(identity.statement)?.toLowerCase();
  const isIdFree =
    externalId && !(await tx.user.findFirst({ where: { source: 'idp', externalId } }));
  const person = {
    ...identity.profile,
    emailVerified: true,
    directory: { source: 'idp', externalId: isIdFree ? externalId : undefined },
  } as const;
  if (!leftBehind) {
    return insertUser(tx, deps.secrets, actor, {
      ...person,
      tenantId,
      email,
      role,
      status: 'active',
      source: 'sso',
    });
  }
  const user = await activate(tx, actor, leftBehind);
  const roleId = (await builtInRoleIds(tx))[role];
  await insertAssignments(tx, actor, tenantId, [{ userId: user.id, roleId }]);
  return (
    await updateUser(tx, deps, actor, user, { ...person, userType: userTypeFor(tenantId, role) })
  ).user;
}

/** The first sign-in stands in for the mailed link that the account was waiting for. */
export async function activate(tx: Transaction, actor: Actor, user: User): Promise<User> {
  if (user.status !== 'invited') return user;
  const userId = user.id;
  await dropUnbackedRoles(tx, actor, user);
  const active = await updateIfUnchanged(tx, user, {
    ...NEXT_EPOCH,
    status: 'active',
    emailVerified: true,
  });
  if (!active) throw new Refusal('unavailable');
  const accepted = await tx.invitation.updateManyAndReturn({
    where: { userId, ...OPEN },
    data: { status: 'accepted', redeemedAt: new Date() },
  });
  await record(tx, actor, emailVerified(user), ...accepted.map(invitationAccepted));
  return active;
}
