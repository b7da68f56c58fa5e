import { z } from 'zod';
import { DAY, secondsFromNow } from '../../../base/clock.ts';
import { canReceiveMail } from '../../../base/email.ts';
import { parseInput } from '../../../base/input.ts';
import { randomText } from '../../../base/random.ts';
import { forbidden, requirePermission, type Authority } from '../../../core/access/authority.ts';
import { Rank } from '../../../core/access/rank.ts';
import { requireRecent } from '../../../core/access/step-up.ts';
import { statusOf } from '../../../core/access/user-status.ts';
import type { Core } from '../../../core/core.ts';
import { record } from '../../../core/record.ts';
import type {
  ExpireOutdatedPasswordsInput,
  PasswordHashes,
  Resolvers,
} from '../../../generated/graphql.ts';
import { Prisma, type User } from '../../../generated/prisma/client.ts';
import { systemScope, type Transaction } from '../../../infra/db/database.ts';
import { IMPORTED, isImported } from '../../../infra/hashing/imported-hashes.ts';
import { passwordExpiredEmail } from './emails.ts';
import { passwordExpired } from './events.ts';
import { NEXT_EPOCH } from './user-records.ts';

const BATCH_SIZE = 200;
const MAX_IN_ONE_CALL = 1000;

const age = z.int().min(0).max(36_500);

/** The start of a hash, which names its algorithm and cost and holds nothing secret. */
const SCHEME = Prisma.sql`CASE WHEN starts_with(password_hash, ${IMPORTED}) THEN ${IMPORTED}::text
  ELSE array_to_string((string_to_array(password_hash, '$'))[1:4], '$') END`;

interface Outcome {
  expired: number;
  withoutMailbox: number;
  hasMore: boolean;
}

type Dependencies = Pick<
  Core,
  'catalogue' | 'database' | 'emailSender' | 'guard' | 'hasher' | 'registry' | 'settings' | 'waysIn'
>;

/** A sign-in rehashes an outdated password. This deals with those whose users do not come back. */
export class OutdatedPasswords {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async count(authority: Authority, olderThanDays: number): Promise<PasswordHashes> {
    requirePermission(authority, 'iam.password:read');
    const counts = { total: 0, current: 0, outdated: 0, imported: 0 };
    for (const { scheme, count } of await this.#schemes(authority, olderThan(olderThanDays))) {
      const own = this.#deps.hasher.isOutdated(scheme) ? 'outdated' : 'current';
      counts[isImported(scheme) ? 'imported' : own] += count;
      counts.total += count;
    }
    return counts;
  }

  /** Each batch commits by itself, and a repeat carries on where a failure left off. */
  async expire(authority: Authority, input: ExpireOutdatedPasswordsInput): Promise<Outcome> {
    const { database, hasher } = this.#deps;
    requirePermission(authority, 'iam.password:expire');
    if (authority.rank < Rank.administrator)
      throw forbidden('This can reach the passwords of administrators, so it needs one.');
    if (!input.dryRun) requireRecent(authority);
    const isOld = olderThan(input.olderThanDays);
    const schemes = (await this.#schemes(authority, isOld))
      .map(({ scheme }) => scheme)
      .filter((scheme) => hasher.isOutdated(scheme));
    const isDue = Prisma.sql`${isOld} AND ${SCHEME} = ANY (${schemes}::text[])`;

    const outcome = { expired: 0, withoutMailbox: 0, hasMore: false };
    for (let after = ''; ;) {
      const users = await database.inTenant(authority.scope, (tx) => dueAfter(tx, isDue, after));
      const last = users.at(-1);
      if (!last) return outcome;
      if (!input.dryRun && outcome.expired >= MAX_IN_ONE_CALL) return { ...outcome, hasMore: true };
      after = last.id;

      const reachable = users.filter(({ primaryEmail }) => canReceiveMail(primaryEmail));
      const expired = input.dryRun ? reachable : await this.#withdraw(authority, reachable, isDue);
      if (!input.dryRun && input.notify !== false) await this.#tell(authority.tenantId, expired);
      outcome.expired += expired.length;
      outcome.withoutMailbox += users.length - reachable.length;
    }
  }

  #schemes({ scope }: Authority, isOld: Prisma.Sql): Promise<{ scheme: string; count: number }[]> {
    return this.#deps.database.inTenant(
      scope,
      (tx) => tx.$queryRaw`
        SELECT ${SCHEME} AS scheme, count(*)::integer AS count FROM credentials WHERE ${isOld} GROUP BY 1`,
    );
  }

  /** Returns the users who were still due: one may have signed in or reset their password meanwhile. */
  async #withdraw(authority: Authority, users: User[], isDue: Prisma.Sql): Promise<User[]> {
    const { guard, hasher, waysIn } = this.#deps;
    const { tenantId, actor } = authority;
    const ids = users.map(({ id }) => id);
    const unknownToAll = await hasher.hash({ tenant: tenantId, account: '' }, randomText(32));
    return guard.change(authority, async (tx) => {
      await tx.$executeRaw`SELECT FROM users WHERE id = ANY (${ids}::text[]) ORDER BY id FOR NO KEY UPDATE`;
      const due = await tx.$queryRaw<{ id: string }[]>`
        SELECT user_id AS id FROM credentials WHERE user_id = ANY (${ids}::text[]) AND ${isDue} FOR UPDATE`;
      const userId = { in: due.map(({ id }) => id) };
      // That someone else chose the password must stay known, so that their other ways in end
      // when the owner arrives.
      await tx.credential.updateMany({
        where: { userId, kind: 'password', chosenBy: 'other' },
        data: { passwordHash: unknownToAll, rotationHistory: [], lastRotatedAt: new Date() },
      });
      await tx.credential.deleteMany({
        where: { userId, kind: 'password', passwordHash: { not: unknownToAll } },
      });
      const expired = await tx.user.updateManyAndReturn({
        where: { id: userId },
        data: { ...NEXT_EPOCH, mustChangePassword: false },
      });
      await record(tx, actor, ...expired.map((user) => passwordExpired(user)));
      await waysIn.end(tx, actor, userId.in, 'password_expired');
      return expired;
    });
  }

  async #tell(tenantId: string, users: User[]): Promise<void> {
    const { database, registry, emailSender } = this.#deps;
    const tenant = await registry.get(tenantId);
    const email = passwordExpiredEmail(tenant, emailSender.page(tenant, 'forgot-password'));
    const concerned = await database.inTenant(systemScope(tenantId), (tx) =>
      this.#withUseForPassword(tx, users),
    );
    for (const { primaryEmail } of concerned) await emailSender.send(tenant, primaryEmail, email);
  }

  /** Leaves out whoever could not sign in with a new password, such as those who must use single sign-on. */
  async #withUseForPassword(tx: Transaction, users: User[]): Promise<User[]> {
    const { catalogue, settings } = this.#deps;
    if (!(await settings.read(tx)).allowedMethods.includes('password')) return [];
    const left = new Set(users.filter((user) => statusOf(user) === 'active'));
    for (const user of left)
      if (await catalogue.vetoOf(tx, { user, method: 'password', asking: true })) left.delete(user);
    return [...left];
  }
}

function olderThan(days: number): Prisma.Sql {
  const cutoff = secondsFromNow(-parseInput(age, days, 'olderThanDays') * DAY).toISOString();
  return Prisma.sql`kind = 'password' AND greatest(last_rotated_at, rehashed_at) <= ${cutoff}::text::timestamptz`;
}

async function dueAfter(tx: Transaction, isDue: Prisma.Sql, after: string): Promise<User[]> {
  const due = await tx.$queryRaw<{ id: string }[]>`
    SELECT user_id AS id FROM credentials WHERE user_id > ${after} AND ${isDue}
    ORDER BY user_id LIMIT ${BATCH_SIZE}`;
  return tx.user.findMany({
    where: { id: { in: due.map(({ id }) => id) } },
    orderBy: { id: 'asc' },
  });
}

export function outdatedPasswordResolvers(passwords: OutdatedPasswords): Resolvers {
  return {
    Query: {
      passwordHashes: async (_, { olderThanDays }, request) =>
        passwords.count(await request.caller(), olderThanDays),
    },
    Mutation: {
      expireOutdatedPasswords: async (_, { input }, request) =>
        passwords.expire(await request.caller(), input),
    },
  };
}
