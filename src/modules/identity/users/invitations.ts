import { DAY, MINUTE } from '../../../base/clock.ts';
import type { Email } from '../../../base/email.ts';
import { IamError, invalidInput, invalidToken, notFound } from '../../../base/errors.ts';
import { parseId, parseOptionalId, PLATFORM_TENANT_ID } from '../../../base/ids.ts';
import type { Origin } from '../../../base/origin.ts';
import { readPage, type Page } from '../../../base/paging.ts';
import type { OpaqueToken } from '../../../base/tokens.ts';
import { deleteAssignments } from '../../../core/access/assignment-records.ts';
import { giverOf, requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { Grants } from '../../../core/access/grants.ts';
import type { PolicyCache } from '../../../core/access/policy-cache.ts';
import type { BatchSource } from '../../../core/access/request-context.ts';
import type { ServiceAccounts } from '../../../core/access/service-accounts.ts';
import { readAccess } from '../../../core/access/user-access.ts';
import type { Catalogue } from '../../../core/catalogue.ts';
import type { Proof } from '../../../core/proof.ts';
import { anonymousActor, record, userActor } from '../../../core/record.ts';
import type { AcceptInvitationInput, QueryInvitationsArgs } from '../../../generated/graphql.ts';
import type { Invitation, Tenant, User } from '../../../generated/prisma/client.ts';
import { systemScope, type Transaction } from '../../../infra/db/database.ts';
import type { Jobs, Queue } from '../../../infra/jobs/jobs.ts';
import type { TokenSigner } from '../../../infra/keys/token-signer.ts';
import type { AccountDependencies } from '../accounts/dependencies.ts';
import { storePassword, unlessLinkIsSpent } from '../accounts/passwords.ts';
import { holdByEmail, NEXT_EPOCH, updateIfUnchanged } from '../accounts/user-records.ts';
import { invitationEmail } from './emails.ts';
import { invitationAccepted, invitationCancelled } from './events.ts';
import { backingOf, giversOf } from './invitation-backing.ts';
import {
  createInvitation,
  expireInvitations,
  LINK_DAYS,
  OPEN,
  renewInvitation,
  TOKEN_KIND,
} from './invitation-records.ts';
import { senderOf } from './invitation-sender.ts';

type Dependencies = AccountDependencies & {
  catalogue: Catalogue;
  jobs: Jobs;
  signer: TokenSigner;
  policyCache: PolicyCache;
  serviceAccounts: ServiceAccounts;
};

export class Invitations {
  readonly #deps: Dependencies;
  readonly #expiries: Queue<{ tenantId: string }>;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.#expiries = deps.jobs.work({ name: 'invitations.expire' }, ({ tenantId }) =>
      deps.database.inTenant(systemScope(tenantId), (tx) => expireInvitations(tx)),
    );
  }

  /** By user id. Whoever may invite sees whom they invited, without `user:read`. */
  readonly addresses: BatchSource<string> = async (caller, userIds) => {
    requirePermission(caller, 'user:create');
    const users = await this.#deps.database.inTenant(caller.scope, (tx) =>
      tx.user.findMany({ where: { id: { in: [...userIds] }, anonymizedAt: null } }),
    );
    return new Map(users.map((user) => [user.id, user.primaryEmail]));
  };

  /** `origin` is the invited person's own request, if they asked for the mail. */
  async mail(tenant: Tenant, email: string, token: OpaqueToken, origin?: Origin): Promise<void> {
    const { database, emailSender } = this.#deps;
    const { invitation, needsSso } = await database.inTenant(systemScope(tenant.id), async (tx) => {
      const user = await tx.user.findFirst({ where: { primaryEmail: email } });
      return {
        invitation: await tx.invitation.findFirst({ where: { tokenHash: token.hash } }),
        needsSso: Boolean(user && (await this.#vetoOf(tx, user))),
      };
    });
    const sender = invitation ? await senderOf(database, invitation) : undefined;
    const url = needsSso
      ? `${emailSender.page(tenant, 'login')}?login_hint=${encodeURIComponent(email)}&next=welcome`
      : emailSender.link(tenant, 'accept-invitation', token);
    const template = invitationEmail(tenant, { url, needsSso, sender });
    await emailSender.send(tenant, email, template, { origin });
    await this.#expiries.enqueue(
      { tenantId: tenant.id },
      { delaySeconds: LINK_DAYS * DAY + MINUTE },
    );
  }

  /** For someone who asks for a reset or a magic link. It does nothing unless they are invited. */
  async remind(tenant: Tenant, email: Email, origin: Origin): Promise<void> {
    const token = await this.#deps.database.inTenant(systemScope(tenant.id), async (tx) => {
      const user = await holdByEmail(tx, email);
      if (user?.status !== 'invited' || !(await backingOf(tx, user)).isSound) return undefined;
      return renewInvitation(tx, anonymousActor(origin), user);
    });
    if (token) await this.mail(tenant, email, token, origin);
  }

  /** Refuses to invite someone who must use single sign-on, and whom no provider would know. */
  async requireAcceptable(tx: Transaction, user: User): Promise<void> {
    const veto = await this.#vetoOf(tx, user);
    if (!veto) return;
    for (const { federated, worksFor } of this.#deps.catalogue.signInMethods)
      if (federated && (await worksFor(tx, user))) return;
    throw invalidInput(
      'email',
      `${veto} This address is in no verified domain of an active connection.`,
    );
  }

  /** The address of the account that an invitation's link opens. */
  async addressOf(text: string): Promise<string | undefined> {
    return (await this.#findByLink(text))?.user.primaryEmail;
  }

  async senderOfLink(text: string): Promise<string | undefined> {
    const invitation = await this.#findByLink(text);
    return invitation && senderOf(this.#deps.database, invitation);
  }

  async #findByLink(text: string): Promise<(Invitation & { user: User }) | undefined> {
    const token = (await this.#deps.registry.locate(TOKEN_KIND, text))?.token;
    if (!token) return undefined;
    const where = { tokenHash: token.hash, status: 'pending', expiresAt: { gt: new Date() } };
    const found = await this.#deps.database.inTenant(systemScope(token.tenantId), (tx) =>
      tx.invitation.findFirst({ where, include: { user: true } }),
    );
    return found?.user.status === 'invited' ? found : undefined;
  }

  list(authority: Authority, query: Partial<QueryInvitationsArgs>): Promise<Page<Invitation>> {
    requirePermission(authority, 'user:create');
    const userId = parseOptionalId('usr', query.userId, 'userId');
    const status = query.status?.toLowerCase();
    return readPage('inv', query, (page) =>
      this.#deps.database.inTenant(authority.scope, async (tx) => {
        await expireInvitations(tx, userId);
        return tx.invitation.findMany({ ...page, where: { ...page.where, userId, status } });
      }),
    );
  }

  async resend(authority: Authority, userId: string): Promise<void> {
    requirePermission(authority, 'user:create');
    const id = parseId('usr', userId, 'userId');
    const { user, token } = await this.#deps.guard.change(authority, async (tx, change) => {
      const user = await tx.user.findFirst({ where: { id } });
      if (!user) throw notFound('user', 'userId');
      if (user.status !== 'invited') throw new IamError('CONFLICT', 'This user is not INVITED.');
      await this.requireAcceptable(tx, user);
      change.letsIn(id);
      return { user, token: await createInvitation(tx, authority.actor, user, giverOf(authority)) };
    });
    await this.mail(await this.#deps.registry.get(user.tenantId), user.primaryEmail, token);
  }

  cancel(authority: Authority, invitationId: string): Promise<Invitation> {
    requirePermission(authority, 'user:create');
    const id = parseId('inv', invitationId);
    return this.#deps.guard.change(authority, async (tx) => {
      const [cancelled] = await tx.invitation.updateManyAndReturn({
        where: { id, ...OPEN },
        data: { status: 'cancelled' },
      });
      if (cancelled) {
        await record(tx, authority.actor, invitationCancelled(cancelled));
        // Someone who has come in another way meanwhile, such as by single sign-on, keeps their roles.
        const neverCameIn = {
          OR: [{ status: 'invited' }, { status: 'disabled', lastLoginAt: null }],
        };
        await deleteAssignments(tx, authority.actor, {
          userId: cancelled.userId,
          user: neverCameIn,
        });
        return cancelled;
      }
      const invitation = await tx.invitation.findFirst({ where: { id } });
      if (!invitation) throw notFound('invitation');
      if (invitation.status === 'accepted') {
        throw new IamError('CONFLICT', 'This invitation was accepted. Disable the user instead.');
      }
      return invitation;
    });
  }

  async accept({ token: text, password }: AcceptInvitationInput, origin: Origin): Promise<Proof> {
    const { database, registry, passwords } = this.#deps;
    const token = (await registry.locate(TOKEN_KIND, text))?.token;
    if (!token) throw invalidToken();
    const scope = systemScope(token.tenantId);
    const usable = { tokenHash: token.hash, status: 'pending', expiresAt: { gt: new Date() } };
    const find = (): Promise<Invitation & { user: User }> =>
      database.inTenant(scope, async (tx) => {
        const found = await tx.invitation.findFirst({ where: usable, include: { user: true } });
        if (found?.user.status !== 'invited') throw invalidToken();
        return found;
      });
    const invitation = await find();
    const operators = await this.#operatorsAmong(
      token.tenantId === PLATFORM_TENANT_ID ? [] : giversOf(invitation),
    );
    const hasGivers = await this.#deps.serviceAccounts.areEnabled(
      token.tenantId,
      giversOf(invitation),
    );

    const hash = await passwords
      .hashNew({ tenantId: token.tenantId, password, userId: invitation.userId })
      .catch(unlessLinkIsSpent(find));
    await this.#deps.signer.requireAvailable();
    return database.inTenant(scope, async (tx) => {
      if (!hasGivers || !(await backingOf(tx, invitation.user, operators)).isSound) {
        throw new IamError(
          'INVALID_TOKEN',
          'An invitation gives no more than its sender still holds, so this one has lapsed. Ask for a new one.',
        );
      }
      const veto = await this.#vetoOf(tx, invitation.user);
      if (veto) throw new IamError('METHOD_NOT_ALLOWED', veto);
      const user = await updateIfUnchanged(tx, invitation.user, {
        ...NEXT_EPOCH,
        status: 'active',
        emailVerified: true,
      });
      const { count } = await tx.invitation.updateMany({
        where: usable,
        data: { status: 'accepted', redeemedAt: new Date() },
      });
      if (!user || count === 0) throw invalidToken();
      await storePassword(tx, user, hash, 'owner');
      await record(tx, userActor(user, origin), invitationAccepted(invitation));
      return { user: { ...user, mustChangePassword: false }, method: 'invitation', amr: ['pwd'] };
    });
  }

  /** Why the user could not sign in by accepting. */
  #vetoOf(tx: Transaction, invited: User): Promise<string | undefined> {
    const user = { ...invited, status: 'active' };
    return this.#deps.catalogue.vetoOf(tx, { user, method: 'invitation', asking: true });
  }

  async #operatorsAmong(userIds: string[]): Promise<Map<string, Grants>> {
    const { database, policyCache } = this.#deps;
    const operators = new Map<string, Grants>();
    for (const { account, access } of await readAccess(database, PLATFORM_TENANT_ID, userIds))
      operators.set(account.id, await policyCache.grantsOf(account, access));
    return operators;
  }
}
