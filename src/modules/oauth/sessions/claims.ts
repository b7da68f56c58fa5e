import type { JWTPayload } from 'jose';
import { epochSeconds } from '../../../base/clock.ts';
import { canReceiveMail, usernameOf } from '../../../base/email.ts';
import { accessOf } from '../../../core/access/user-access.ts';
import type { User } from '../../../generated/prisma/client.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import { chosenLocaleOf } from '../../../infra/languages/choice.ts';

type Claims = (
  tx: Transaction,
  user: User,
  scopes: readonly string[],
) => JWTPayload | Promise<JWTPayload>;

const CLAIMS_BY_SCOPE: Record<string, Claims> = {
  profile: (_, user, scopes) => ({
    name: user.displayName ?? [user.givenName, user.surname].filter(Boolean).join(' '),
    given_name: user.givenName,
    family_name: user.surname,
    // For most users it is their address, which only the scope `email` discloses.
    preferred_username:
      usernameOf(user.primaryEmail) ?? (scopes.includes('email') ? addressOf(user) : null),
    locale: chosenLocaleOf(user) ?? user.preferredLanguage ?? user.locale,
    updated_at: epochSeconds(user.updatedAt),
  }),

  async email(tx, user) {
    const email = addressOf(user);
    return email ? { email, email_verified: await isAddressVerified(tx, user) } : {};
  },

  phone: (_, { mobilePhone }) =>
    mobilePhone ? { phone_number: mobilePhone, phone_number_verified: false } : {},

  async groups(tx, { id: userId }) {
    const groups = await tx.group.findMany({
      where: { isActive: true, memberships: { some: { userId } } },
      select: { slug: true },
    });
    return { groups: groups.map(({ slug }) => slug).sort() };
  },

  // A role that is held in one workspace would read as if it held everywhere.
  async roles(tx, { id }) {
    const { holdings } = await accessOf(tx, id);
    const names = holdings.flatMap(({ role, workspaceId }) => (workspaceId ? [] : role));
    return { roles: [...new Set(names)].sort() };
  },
};

/** What the scopes disclose, alike in ID tokens and at userinfo. `tx` is not in a guest's scope. */
export async function claimsOf(
  tx: Transaction,
  user: User,
  scopes: readonly string[],
): Promise<JWTPayload> {
  const claims: JWTPayload = {};
  for (const [scope, read] of Object.entries(CLAIMS_BY_SCOPE))
    if (scopes.includes(scope)) Object.assign(claims, await read(tx, user, scopes));
  return Object.fromEntries(
    Object.entries(claims).filter(([, value]) => value != null && value !== ''),
  );
}

/** A stand-in is nobody's address, and another system might match accounts by it. */
function addressOf({ primaryEmail }: User): string | undefined {
  return canReceiveMail(primaryEmail) ? primaryEmail : undefined;
}

/** The user proved it, or the tenant's directory gave it within a domain that the tenant proved. */
async function isAddressVerified(tx: Transaction, user: User): Promise<boolean> {
  if (user.emailVerified) return true;
  if (user.source !== 'scim') return false;
  const domain = user.primaryEmail.slice(user.primaryEmail.lastIndexOf('@') + 1);
  return (await tx.ssoDomain.count({ where: { domain, verifiedAt: { not: null } } })) > 0;
}
