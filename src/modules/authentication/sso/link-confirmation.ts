import { randomInt } from 'node:crypto';
import { earliest, MINUTE, secondsFromNow } from '../../../base/clock.ts';
import { IamError, invalidCode, invalidToken } from '../../../base/errors.ts';
import type { Origin } from '../../../base/origin.ts';
import { inUniformTime } from '../../../base/timing.ts';
import type { Caller } from '../../../core/access/caller.ts';
import { statusOf } from '../../../core/access/user-status.ts';
import type { Proof } from '../../../core/proof.ts';
import { userActor } from '../../../core/record.ts';
import type {
  ConfirmSsoLinkInput,
  LoginWithSsoLinkCodeInput,
  PendingSsoLink,
} from '../../../generated/graphql.ts';
import type { SsoAttempt, Tenant, User } from '../../../generated/prisma/client.ts';
import { systemScope, type Transaction } from '../../../infra/db/database.ts';
import { factorsOf } from '../../credentials/factors/factor-records.ts';
import type { AccountDependencies } from '../../identity/accounts/dependencies.ts';
import type { Notices } from '../../identity/accounts/notices.ts';
import { findByEmail, updateIfUnchanged } from '../../identity/accounts/user-records.ts';
import { requireRecentSignIn } from '../../identity/sessions/recent-sign-in.ts';
import { holdSession } from '../../identity/sessions/user-hold.ts';
import { backingOf } from '../../identity/users/invitation-backing.ts';
import { challengeOf } from '../sign-in-codes/pkce.ts';
import { noteFailure } from '../sign-in/failures.ts';
import { syncAccount } from './account-sync.ts';
import { TICKET_KIND, type Attempts } from './attempts.ts';
import { identify } from './claims.ts';
import { findConnections, providerActor } from './connection-records.ts';
import { linkCodeEmail, linkedEmail } from './emails.ts';
import { activate, admit, passToLinkedOwner, proofOf, type Arrival } from './jit-provisioning.ts';
import { deleteLinks, findLink, insertLink, type LinkedBy } from './link-records.ts';
import { match, trustedEmail } from './matching.ts';
import { Refusal } from './refusal.ts';

const CODE_DIGITS = 10;
const CODE_SECONDS = 10 * MINUTE;
const MAX_TRIES = 5;

type Dependencies = AccountDependencies & { attempts: Attempts; notices: Notices };
type Pending = Arrival & { attempt: SsoAttempt; tenant: Tenant };

/** Links an identity to an account whose owner agrees: in a fresh session, or with a mailed code. */
export class LinkConfirmation {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async describe(input: ConfirmSsoLinkInput, origin: Origin): Promise<PendingSsoLink | null> {
    const pending = await this.#find(input, origin);
    return pending
      ? { connectionName: pending.connection.name, email: pending.identity.email }
      : null;
  }

  async confirm(caller: Caller, input: ConfirmSsoLinkInput): Promise<void> {
    requireRecentSignIn(caller);
    const pending = await this.#find(input, caller.origin);
    if (pending?.tenant.id !== caller.tenantId) throw invalidToken();
    await this.#link(pending, caller.user, caller.origin, 'session', async (tx) => {
      const session = await holdSession(tx, caller);
      return passToLinkedOwner(tx, this.#deps, pending, caller.user, [session.id]);
    });
  }

  /** Answers alike whether or not an account has the address. */
  async mailCode(input: ConfirmSsoLinkInput, origin: Origin): Promise<void> {
    const { database, mailLimits, emailSender } = this.#deps;
    const pending = await this.#find(input, origin);
    if (!pending) throw invalidToken();
    const { attempt, tenant, connection, identity } = pending;
    const { email } = identity;
    if (!email) {
      throw new IamError(
        'METHOD_NOT_ALLOWED',
        'The provider gave no address. Sign in another way to confirm.',
      );
    }
    await mailLimits.spend('sso-link', tenant.id, email, origin);

    const expiresAt = earliest(attempt.expiresAt, secondsFromNow(CODE_SECONDS));
    await database.inTenant(systemScope(tenant.id), (tx) =>
      tx.ssoAttempt.updateMany({ where: { id: attempt.id }, data: { expiresAt } }),
    );

    await inUniformTime(async () => {
      const user = await this.#addressee(pending);
      if (!user && !(await this.#isNewcomer(pending))) return;
      const code = String(randomInt(10 ** CODE_DIGITS)).padStart(CODE_DIGITS, '0');
      const mailedCodeHash = this.#digest(attempt, user, code);
      await database.inTenant(systemScope(tenant.id), (tx) =>
        tx.ssoAttempt.updateMany({ where: { id: attempt.id }, data: { mailedCodeHash } }),
      );
      const shown = `${code.slice(0, CODE_DIGITS / 2)} ${code.slice(CODE_DIGITS / 2)}`;
      await emailSender.send(
        tenant,
        user?.primaryEmail ?? email,
        linkCodeEmail(tenant, connection.name, shown),
        { origin },
      );
    });
  }

  async prove(input: LoginWithSsoLinkCodeInput, origin: Origin): Promise<Proof> {
    const { database } = this.#deps;
    const pending = await this.#find(input, origin);
    if (!pending) throw invalidToken();
    const { attempt, connection } = pending;
    const { tenantId } = attempt;
    const { count } = await database.inTenant(systemScope(tenantId), (tx) =>
      tx.ssoAttempt.updateMany({
        where: { id: attempt.id, tries: { lt: MAX_TRIES } },
        data: { tries: { increment: 1 } },
      }),
    );
    if (count === 0) throw invalidToken();

    const user = await this.#addressee(pending);
    const typed = input.code.replace(/[\s-]/g, '');
    if (
      !(user ?? (await this.#isNewcomer(pending))) ||
      !attempt.mailedCodeHash ||
      !this.#digest(attempt, user, typed).equals(attempt.mailedCodeHash)
    ) {
      await noteFailure(database, {
        tenantId,
        userId: user?.id,
        method: connection.protocol,
        origin,
      });
      throw invalidCode();
    }
    if (!user) return this.#admitNewcomer(pending);
    const linked = await this.#link(pending, user, origin, 'mailed_code', async (tx) => {
      if (!(await updateIfUnchanged(tx, user, { updatedAt: new Date() }))) throw invalidToken();
      return this.#deps.ownership.passToOwner(tx, userActor(user, origin), user, 'sso');
    });
    return proofOf(pending, linked);
  }

  async #link(
    pending: Pending,
    user: User,
    origin: Origin,
    by: LinkedBy,
    holdOwner: (tx: Transaction) => Promise<User>,
  ): Promise<User> {
    const { database, notices } = this.#deps;
    const { attempt, connection, identity } = pending;
    const actor = userActor(user, origin);
    const linked = await database.inTenant(systemScope(user.tenantId), async (tx) => {
      const existing = await findLink(tx, connection, identity);
      if (existing && (existing.movingTo ?? existing.userId) !== user.id) {
        throw new IamError('CONFLICT', 'This identity is linked to another account.');
      }
      const owned = await holdOwner(tx);
      const { count } = await tx.ssoAttempt.deleteMany({ where: { id: attempt.id } });
      if (count === 0) throw invalidToken();
      if (existing?.movingTo) await deleteLinks(tx, actor, [existing]);
      await insertLink(tx, actor, connection, identity, user, by);
      return activate(tx, actor, owned);
    });
    await notices.send(linked, (tenant) => linkedEmail(tenant, connection.name));
    return syncAccount(this.#deps, pending, linked);
  }

  async #find(
    { link, codeVerifier }: ConfirmSsoLinkInput,
    origin: Origin,
  ): Promise<Pending | undefined> {
    const { database, registry, attempts } = this.#deps;
    const located = await registry.locate(TICKET_KIND, link);
    if (!located) return undefined;
    const { tenant, token } = located;
    const attempt = await attempts.find(tenant.id, {
      ticketHash: token.hash,
      codeChallenge: challengeOf(codeVerifier),
      stage: 'unlinked',
      expiresAt: { gt: new Date() },
    });
    if (!attempt) return undefined;
    const [connection] = await database.inTenant(systemScope(tenant.id), (tx) =>
      findConnections(tx, { id: attempt.connectionId, status: 'ACTIVE' }),
    );
    if (!connection) return undefined;
    const identity = identify(connection, await attempts.statementOf(attempt));
    return { attempt, tenant, connection, identity, actor: providerActor(connection, origin) };
  }

  /** An active account with the identity's address or to which its link is moving, or one whose invitation is still good. */
  #addressee({ tenant, connection, identity }: Pending): Promise<User | undefined> {
    const { email } = identity;
    return this.#deps.database.inTenant(systemScope(tenant.id), async (tx) => {
      const id = (await findLink(tx, connection, identity))?.movingTo;
      const user = id
        ? await tx.user.findFirst({ where: { id } })
        : email && (await findByEmail(tx, email));
      if (!user) return undefined;
      // The provider's second factor would stand in for the account's, so a mailbox would be enough.
      const skipsFactor =
        connection.trustMfa &&
        !(await trustedEmail(tx, connection, identity)) &&
        (await factorsOf(tx, user)).length > 0;
      if (skipsFactor) return undefined;
      const isInvited =
        user.status === 'invited' &&
        (await tx.invitation.count({ where: { userId: user.id, status: 'pending' } })) > 0 &&
        (await backingOf(tx, user)).isSound;
      return isInvited || statusOf(user) === 'active' ? user : undefined;
    });
  }

  /** Whether the identity would get a new account, if only the provider vouched for its address. */
  async #isNewcomer({ tenant, connection, identity }: Pending): Promise<boolean> {
    if (!identity.emailDisowned) return false;
    const proved = { ...identity, emailDisowned: false };
    return this.#deps.database
      .inTenant(
        systemScope(tenant.id),
        async (tx) => (await match(tx, this.#deps.secrets, connection, proved)).kind === 'new',
      )
      .catch((error: unknown) => {
        if (error instanceof Refusal) return false;
        throw error;
      });
  }

  async #admitNewcomer(pending: Pending): Promise<Proof> {
    const arrival = { ...pending, identity: { ...pending.identity, emailDisowned: false } };
    const user = await this.#deps.database.inTenant(systemScope(pending.tenant.id), async (tx) => {
      const { count } = await tx.ssoAttempt.deleteMany({ where: { id: pending.attempt.id } });
      const admitted = count > 0 && (await admit(tx, this.#deps, arrival));
      if (!admitted) throw invalidToken();
      return admitted;
    });
    return proofOf(arrival, await syncAccount(this.#deps, arrival, user));
  }

  #digest(attempt: SsoAttempt, user: User | undefined, code: string): Buffer<ArrayBuffer> {
    return this.#deps.secrets.digest(
      'sso link code',
      attempt.id,
      user?.id ?? 'newcomer',
      user?.securityEpoch ?? 0,
      code,
    );
  }
}
