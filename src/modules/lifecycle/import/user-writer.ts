import { newId } from '../../../base/ids.ts';
import type { Authority } from '../../../core/access/authority.ts';
import { sponsorOf, sponsorsThrough } from '../../../core/access/sponsors.ts';
import type { UserStatus } from '../../../core/access/user-status.ts';
import { record } from '../../../core/record.ts';
import type { ImportBatch } from '../../../generated/prisma/client.ts';
import { bulkInsert } from '../../../infra/db/bulk-insert.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import type { Notes } from '../../authentication/sso/link-records.ts';
import { refreshDynamicGroups } from '../../authorization/groups/dynamic-membership.ts';
import { memberAdded } from '../../authorization/groups/events.ts';
import { factorEnrolled } from '../../credentials/factors/events.ts';
import { sealTotpKey } from '../../credentials/factors/totp.ts';
import { userRegistered } from '../../identity/accounts/events.ts';
import { chooserOf } from '../../identity/accounts/passwords.ts';
import { freeAddresses } from '../../identity/accounts/placeholders.ts';
import { emailColumns, userTypeFor } from '../../identity/accounts/user-records.ts';
import type { Person } from './file/person.ts';
import type { Newcomer, Providers } from './planner.ts';

/** One value for all rows, which `bulkInsert` then sends once. */
const [NO_CLAIMS, NO_PHONES] = [{}, []];
const DOUBTED: Notes = { isDoubted: true };

export interface Destination {
  secrets: Secrets;
  authority: Authority;
  batch: ImportBatch;
  providers: Providers;
}

interface Identified {
  newcomer: Newcomer;
  userId: string;
  /** Sealed for that id. */
  totpKey: string | undefined;
}

/** Call outside the transaction. */
export async function identified(
  secrets: Secrets,
  newcomers: readonly Newcomer[],
): Promise<Identified[]> {
  const made: Identified[] = [];
  for (const newcomer of newcomers) {
    const [userId, { totp }] = [newId('usr'), newcomer.person];
    made.push({ newcomer, userId, totpKey: totp && (await sealTotpKey(secrets, userId, totp)) });
  }
  return made;
}

/** Whoever has neither a password nor a link to an identity provider needs an invitation. */
function needsInvitation({ passwordHash, claims }: Person): boolean {
  return !passwordHash && !claims;
}

export function statusFor(person: Person): UserStatus {
  if (person.barredBy) return 'disabled';
  return needsInvitation(person) ? 'invited' : 'active';
}

/**
 * Makes the users with all that belongs to them, and one record and event for each. Invitations are
 * made when they are sent. It checks no permission.
 */
export async function writeUsers(
  tx: Transaction,
  destination: Destination,
  newcomers: readonly Identified[],
): Promise<void> {
  if (newcomers.length === 0) return;
  const {
    authority: { actor },
    batch,
  } = destination;
  await freeAddresses(
    tx,
    actor,
    newcomers.map(({ newcomer }) => newcomer.person.email),
  );
  const sponsorIds = await sponsorsThrough(tx, sponsorOf(destination.authority));
  const made = newcomers.map((newcomer) => rowsOf(destination, newcomer, sponsorIds));
  // The tables outgrow their statistics. A plan that a connection made for a foreign key while they
  // were small may go through all the tenant's users for each row. So plan anew, and once.
  await tx.$executeRaw`DO $$ BEGIN DISCARD PLANS; SET LOCAL plan_cache_mode = force_generic_plan; END $$`;
  await bulkInsert(tx, {
    users: made.map(({ user }) => user),
    role_assignments: made.flatMap(({ assignments }) => assignments),
    external_identities: made.flatMap(({ links }) => links),
    credentials: made.flatMap(({ credentials }) => credentials),
    iam_sponsors: made.flatMap(({ sponsors }) => sponsors),
    mfa_factors: made.flatMap(({ factors }) => factors),
    group_memberships: made.flatMap(({ inGroups }) => inGroups),
    imported_users: made.map(({ membership }) => membership),
  });
  const changes = made.map(({ user: { id: userId, userType }, assignments }) => {
    const roles = assignments.map(({ id, roleId, workspaceId }) => ({
      assignmentId: id,
      roleId,
      workspaceId,
    }));
    return userRegistered({ userId, userType, source: 'import', batchId: batch.id, roles });
  });
  const further = made.flatMap(({ factors, inGroups }) => [
    ...factors.map(({ id: factorId, userId, kind }) => factorEnrolled({ factorId, userId, kind })),
    ...inGroups.map(({ groupId, userId, source }) => memberAdded({ groupId, userId, source })),
  ]);
  await record(tx, actor, ...changes, ...further);
  await refreshDynamicGroups(
    tx,
    actor,
    made.map(({ user }) => user.id),
  );
}

function rowsOf(
  { secrets, authority, batch, providers }: Destination,
  { newcomer: { person, grants, isGuest, groups }, userId, totpKey }: Identified,
  sponsorIds: readonly string[],
) {
  const { id: batchId, tenantId } = batch;
  const { passwordHash, claims } = person;
  const lastLoginAt = person.lastLoginAt?.toISOString();
  const { primaryEmail, primaryEmailHmac } = emailColumns(secrets, tenantId, person.email);
  const link = (provider: string, externalSubject: string, rawClaims: object) => ({
    id: newId('ext'),
    tenantId,
    userId,
    provider,
    externalSubject,
    rawClaims,
  });
  const notes = sponsorIds.length > 0 ? DOUBTED : NO_CLAIMS;
  const links = [link(providers.legacy, person.externalId, notes)];
  if (claims && providers.sso) links.push(link(providers.sso, claims.sub, claims));
  return {
    user: {
      id: userId,
      tenantId,
      primaryEmail,
      primaryEmailHmac: `\\x${Buffer.from(primaryEmailHmac).toString('hex')}`,
      status: statusFor(person),
      userType: userTypeFor(tenantId, isGuest ? 'guest' : 'staff'),
      emailVerified: person.emailVerified,
      mustChangePassword: person.mustChangePassword,
      mustEnrollFactor: person.mfaEnabled && !totpKey,
      lastLoginAt,
      createdAt: (person.createdAt ?? new Date()).toISOString(),
      businessPhones: NO_PHONES,
      ...person.names,
    },
    assignments: grants.map(({ roleId, workspaceId = null }) => ({
      id: newId('ras'),
      tenantId,
      userId,
      roleId,
      workspaceId,
    })),
    links,
    credentials: passwordHash
      ? [
          {
            id: newId('crd'),
            tenantId,
            userId,
            kind: 'password',
            passwordHash,
            unscreened: true,
            chosenBy: chooserOf(authority),
          },
        ]
      : [],
    sponsors: passwordHash ? sponsorIds.map((sponsorId) => ({ tenantId, userId, sponsorId })) : [],
    factors: totpKey
      ? [
          {
            id: newId('mfa'),
            tenantId,
            userId,
            kind: 'totp',
            totpKey,
            enrolledAt: new Date().toISOString(),
          },
        ]
      : [],
    inGroups: groups.flatMap(({ id }) =>
      id ? { tenantId, userId, groupId: id, source: 'internal' } : [],
    ),
    membership: { tenantId, userId, batchId, lastLoginAt },
  };
}
