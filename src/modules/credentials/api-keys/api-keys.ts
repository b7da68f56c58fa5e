import { z } from 'zod';
import { DAY, earliest, hasPassed, secondsFromNow } from '../../../base/clock.ts';
import { IamError, notFound } from '../../../base/errors.ts';
import { newId, parseId } from '../../../base/ids.ts';
import { line, parseInput } from '../../../base/input.ts';
import { readPage, type Page, type PageRequest } from '../../../base/paging.ts';
import { requireHeld, requirePermission } from '../../../core/access/authority.ts';
import type { Caller } from '../../../core/access/caller.ts';
import { entityLookup, type EntityFinder } from '../../../core/access/entities.ts';
import { requireRankToEnd } from '../../../core/access/guard/ending.ts';
import { PERMISSION_FORM, permissionOfScope } from '../../../core/access/permissions.ts';
import { record } from '../../../core/record.ts';
import { HOLDER_GONE, type WayIn } from '../../../core/ways-in.ts';
import { Prisma, type ApiKey } from '../../../generated/prisma/client.ts';
import type { Database, Transaction } from '../../../infra/db/database.ts';
import type { Hasher } from '../../../infra/hashing/hasher.ts';
import type { Notices } from '../../identity/accounts/notices.ts';
import { requireRecentSignIn } from '../../identity/sessions/recent-sign-in.ts';
import { holdSession } from '../../identity/sessions/user-hold.ts';
import { keyCreatedEmail } from './emails.ts';
import { keyCreated, keyRevoked, keyRotated } from './events.ts';
import { isUsable } from './key-checker.ts';
import { newKeySecret } from './key-form.ts';

const scope = z
  .string()
  .refine(
    (text) => PERMISSION_FORM.test(permissionOfScope(text)),
    'must be resource:action, or scim',
  );

export const keyTerms = z.object({
  scopes: z
    .array(scope)
    .min(1)
    .max(50)
    .transform((scopes) => [...new Set(scopes)]),
  description: line(200).nullish(),
  expiresAt: z
    .date()
    .refine((moment) => !hasPassed(moment), 'must lie in the future')
    .nullish(),
});
type KeyTerms = z.output<typeof keyTerms>;

const overlap = z
  .int()
  .min(0)
  .max(30 * DAY);

export interface NewKey {
  apiKey: ApiKey;
  secret: string;
}

interface Dependencies {
  database: Database;
  hasher: Hasher;
  notices: Notices;
}

export class ApiKeys {
  readonly find: EntityFinder<ApiKey>;
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.find = entityLookup<ApiKey>(deps.database, {
      idPrefix: 'key',
      table: 'api_keys',
      fields: Prisma.ApiKeyScalarFieldEnum,
      isVisible: (caller, key) => caller.owns(key.userId) || caller.can('api_key:read'),
    });
  }

  list(caller: Caller, query: PageRequest & { userId?: string | null }): Promise<Page<ApiKey>> {
    const everyone = caller.can('api_key:read') ? undefined : caller.user.id;
    const userId = query.userId == null ? everyone : parseId('usr', query.userId, 'userId');
    if (!caller.owns(userId ?? null)) requirePermission(caller, 'api_key:read');
    return readPage('key', query, (page) =>
      this.#deps.database.inTenant(caller.scope, (tx) =>
        tx.apiKey.findMany({ ...page, where: { ...page.where, userId } }),
      ),
    );
  }

  create(caller: Caller, input: z.input<typeof keyTerms>): Promise<NewKey> {
    requireKeyMaker(caller);
    return this.#mint(caller, parseInput(keyTerms, input));
  }

  async rotate(
    caller: Caller,
    input: { id: string; overlapSeconds?: number | null },
  ): Promise<NewKey> {
    requireKeyMaker(caller);
    const id = parseId('key', input.id);
    const overlapEnd = secondsFromNow(
      parseInput(overlap, input.overlapSeconds ?? DAY, 'overlapSeconds'),
    );
    const userId = caller.user.id;
    const old = await this.#deps.database.inTenant(caller.scope, (tx) =>
      tx.apiKey.findFirst({ where: { id, userId } }),
    );
    if (!old) throw notFound('API key');

    const expiresAt = earliest(overlapEnd, old.expiresAt ?? overlapEnd);
    return this.#mint(caller, old, async (tx, replacedById) => {
      const { count } = await tx.apiKey.updateMany({
        where: { id, replacedById: null, revokedAt: null },
        data: { replacedById, expiresAt },
      });
      if (count === 0 || !isUsable(old)) {
        throw new IamError('CONFLICT', 'This key is revoked, expired or already replaced.');
      }
      const rotated = { apiKeyId: id, userId, replacedById, expiresAt: expiresAt.toISOString() };
      await record(tx, caller.actor, keyRotated(rotated));
    });
  }

  revoke(caller: Caller, keyId: string): Promise<void> {
    const id = parseId('key', keyId);
    return this.#deps.database.inTenant(caller.scope, async (tx) => {
      const key = await tx.apiKey.findFirst({ where: { id } });
      if (!key || !(caller.owns(key.userId) || caller.can('api_key:revoke')))
        throw notFound('API key');
      const holderId = key.userId ?? key.applicationId;
      if (holderId) await requireRankToEnd(tx, caller, holderId);
      const { count } = await tx.apiKey.updateMany({
        where: { id, revokedAt: null },
        data: { revokedAt: new Date(), revokedReason: 'revoked' },
      });
      if (count > 0)
        await record(tx, caller.actor, keyRevoked({ apiKeyId: id, userId: key.userId }));
    });
  }

  async #mint(
    caller: Caller,
    { scopes, description, expiresAt }: KeyTerms,
    alongside?: (tx: Transaction, newKeyId: string) => Promise<void>,
  ): Promise<NewKey> {
    requireHeld(caller, scopes.map(permissionOfScope));
    const { id: userId, tenantId } = caller.user;
    const { text, prefix, checksum } = newKeySecret(tenantId);
    const stored = {
      prefix,
      checksum,
      hash: await this.#deps.hasher.hash({ tenant: tenantId, account: userId }, text),
    };
    const owner = { tenantId, userId, createdBy: userId };

    const made = await this.#deps.database.inTenant(caller.scope, async (tx) => {
      // Hashing took a while, in which the user may have been erased or the account handed over.
      await holdSession(tx, caller);
      const apiKey = await tx.apiKey.create({
        data: { id: newId('key'), ...owner, ...stored, scopes, description, expiresAt },
      });
      await record(tx, caller.actor, keyCreated({ apiKeyId: apiKey.id, userId, scopes }));
      await alongside?.(tx, apiKey.id);
      return { apiKey, secret: text };
    });
    await this.#deps.notices.send(
      caller.user,
      (tenant) => keyCreatedEmail(tenant, scopes),
      caller.origin,
    );
    return made;
  }
}

/** A key cannot make keys, or a stolen one would outlive its own revocation. */
function requireKeyMaker(caller: Caller): void {
  requirePermission(caller, 'api_key:create');
  requireRecentSignIn(caller);
}

/** While its user is locked or disabled a key does not work, and afterwards it works again. */
export const API_KEYS: WayIn = {
  name: 'API keys',
  tables: ['api_keys'],
  endedBy: HOLDER_GONE,
  async end(tx, { actor, userId, reason }) {
    const keys = await tx.apiKey.updateManyAndReturn({
      where: { userId, revokedAt: null },
      data: { revokedAt: new Date(), revokedReason: reason },
    });
    // The keys stay as records, without what their owner wrote.
    if (reason === 'user_erased')
      await tx.apiKey.updateMany({ where: { userId }, data: { description: null } });
    await record(
      tx,
      actor,
      ...keys.map((key) => keyRevoked({ apiKeyId: key.id, userId: key.userId })),
    );
  },
};
