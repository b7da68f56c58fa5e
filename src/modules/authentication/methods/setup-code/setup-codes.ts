import { randomInt } from 'node:crypto';
import { DAY, secondsFromNow } from '../../../../base/clock.ts';
import { isNameless, standInOf } from '../../../../base/email.ts';
import { IamError, invalidCode, invalidInput } from '../../../../base/errors.ts';
import { newId } from '../../../../base/ids.ts';
import type { Origin } from '../../../../base/origin.ts';
import { forbidden, giverOf, requirePermission } from '../../../../core/access/authority.ts';
import type { Caller } from '../../../../core/access/caller.ts';
import { allGains } from '../../../../core/access/guard/comparison.ts';
import { effectiveIn } from '../../../../core/access/guard/judgement.ts';
import { awaitTurn } from '../../../../core/access/guard/writes.ts';
import { addSponsor } from '../../../../core/access/sponsors.ts';
import { requireRecent } from '../../../../core/access/step-up.ts';
import { grantsIn, grantsOfPrincipal } from '../../../../core/access/user-access.ts';
import { statusOf } from '../../../../core/access/user-status.ts';
import type { Proof } from '../../../../core/proof.ts';
import { record, userActor, type Actor } from '../../../../core/record.ts';
import type { RedeemSetupCodeInput } from '../../../../generated/graphql.ts';
import type { PasswordResetRequest, User } from '../../../../generated/prisma/client.ts';
import { systemScope, type Transaction } from '../../../../infra/db/database.ts';
import { passwordChanged } from '../../../identity/accounts/events.ts';
import { chooserOf, storePassword } from '../../../identity/accounts/passwords.ts';
import {
  findByEmail,
  NEXT_EPOCH,
  updateIfUnchanged,
  updateUser,
} from '../../../identity/accounts/user-records.ts';
import { holdActiveUser } from '../../../identity/users/help-desk.ts';
import { methodNotAllowed, requireOffered } from '../../sign-in/method-policy.ts';
import type { MethodDependencies } from '../dependencies.ts';
import { setupCodeIssued, setupCodeRedeemed } from './events.ts';

/** Crockford's, which has no look-alikes. Sixteen of them are 80 bits, too many to guess. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

/** One-time codes that a manager hands to someone who cannot be mailed a link. */
export class SetupCodes {
  readonly #deps: MethodDependencies;

  constructor(deps: MethodDependencies) {
    this.#deps = deps;
  }

  async issue(
    caller: Caller,
    userId: string,
  ): Promise<{ code: string; url: string; expiresAt: Date }> {
    const { guard, registry, emailSender, notices } = this.#deps;
    const { tenantId } = caller;
    requirePermission(caller, 'user:update');
    const quarter = (): string =>
      Array.from({ length: 4 }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
    const code = Array.from({ length: 4 }, quarter).join('-');
    const expiresAt = secondsFromNow(DAY);

    const user = await guard.change(caller, async (tx, change) => {
      const held = await holdActiveUser(tx, userId);
      if (held.id === caller.user.id) throw forbidden('Someone else must issue your set-up code.');
      requireRecent(caller, 'A set-up code');
      await this.#requireNoVeto(tx, held);
      change.letsIn(userId);
      const user = await this.#withUsername(tx, caller.actor, held);
      await tx.passwordResetRequest.deleteMany({ where: { userId, issuedBy: { not: null } } });
      await tx.passwordResetRequest.createMany({
        data: {
          ...{ id: newId('prr'), tenantId, userId, expiresAt },
          tokenHash: this.#digest(tenantId, code),
          securityEpoch: user.securityEpoch,
          issuedBy: giverOf(caller),
          chosenBy: chooserOf(caller),
        },
      });
      await record(tx, caller.actor, setupCodeIssued({ userId }));
      return user;
    });
    await notices.send(user, ({ name }) => ({ setupCode: words, actIfUnknown }) => ({
      subject: words.subject(name),
      paragraphs: [words.body],
      footnote: actIfUnknown,
    }));
    const page = emailSender.page(await registry.get(tenantId), 'set-up');
    return { code, url: `${page}#${code}`, expiresAt };
  }

  async redeem(input: RedeemSetupCodeInput, origin: Origin): Promise<Proof> {
    const { database, registry, settings, passwords, signer, waysIn } = this.#deps;
    const { password } = input;
    const tenantId = (await registry.findServing(input.tenant))?.id;
    if (!tenantId) throw invalidCode();
    const scope = systemScope(tenantId);
    const tokenHash = this.#digest(tenantId, input.code);
    const { userId, user, issuedBy } = await database.inTenant(scope, (tx) =>
      findUsable(tx, tokenHash),
    );
    if (!(await this.#deps.serviceAccounts.areEnabled(tenantId, [issuedBy ?? ''])))
      throw invalidCode();
    if (password != null && isNameless(user.primaryEmail))
      throw invalidInput('password', 'This account has no username to type, so choose a passkey.');
    requireOffered(await settings.of(tenantId), password == null ? 'passkey' : 'password');
    const hash =
      password == null ? undefined : await passwords.hashNew({ tenantId, userId, password });
    await signer.requireAvailable();

    return database.inTenant(scope, async (tx) => {
      await awaitTurn(tx);
      const { id, user: before, chosenBy } = await findUsable(tx, tokenHash);
      await this.#requireNoVeto(tx, before);
      const isTrusted = chosenBy === 'administrator';
      const replacesSponsor = isTrusted && (await tx.sponsor.count({ where: { userId } })) > 0;
      const user = await updateIfUnchanged(tx, before, {
        ...NEXT_EPOCH,
        mustChangePassword: false,
        passkeyContested: replacesSponsor ? false : (!hash && !isTrusted) || undefined,
      });
      const { count } = await tx.passwordResetRequest.deleteMany({ where: { id } });
      if (!user || count === 0) throw invalidCode();

      const actor = userActor(user, origin);
      if (replacesSponsor) await waysIn.end(tx, actor, userId, 'sponsorship_ended');
      // Whoever issued the code could have used it.
      if (!isTrusted) await addSponsor(tx, user, issuedBy ?? undefined);
      if (hash) {
        await storePassword(tx, user, hash, isTrusted ? 'administrator' : 'other');
        await record(tx, actor, passwordChanged({ userId, by: 'reset' }));
      } else await tx.credential.deleteMany({ where: { userId, kind: 'password' } });
      await record(tx, actor, setupCodeRedeemed({ userId }));
      await waysIn.end(tx, actor, userId, 'password_reset');
      return { user, method: 'invitation', amr: [hash ? 'pwd' : 'otp'] };
    });
  }

  async #requireNoVeto(tx: Transaction, user: User): Promise<void> {
    const { catalogue } = this.#deps;
    const veto = await catalogue.vetoOf(tx, { user, method: 'invitation', asking: true });
    if (veto) throw methodNotAllowed(veto);
  }

  /** Release 0.1.0 gave a provisioned user no username, and one may have been taken at the time. */
  async #withUsername(tx: Transaction, actor: Actor, user: User): Promise<User> {
    if (!isNameless(user.primaryEmail)) return user;
    const provisioned = await tx.scimUser.findFirst({ where: { userId: user.id } });
    const email = provisioned && standInOf(provisioned.userName);
    if (!email || (await findByEmail(tx, email))) return user;
    return (await updateUser(tx, this.#deps, actor, user, { email })).user;
  }

  #digest(tenantId: string, typed: string): Buffer<ArrayBuffer> {
    const code = typed
      .toUpperCase()
      .replace(/[\s-]/g, '')
      .replaceAll('O', '0')
      .replace(/[IL]/g, '1');
    return this.#deps.secrets.digest('setup code', tenantId, code);
  }
}

async function findUsable(
  tx: Transaction,
  tokenHash: Buffer<ArrayBuffer>,
): Promise<PasswordResetRequest & { user: User }> {
  const found = await tx.passwordResetRequest.findFirst({
    where: { tokenHash, issuedBy: { not: null }, expiresAt: { gt: new Date() } },
    include: { user: true },
  });
  if (
    !found ||
    found.securityEpoch !== found.user.securityEpoch ||
    statusOf(found.user) !== 'active'
  )
    throw invalidCode();
  if (await isBacked(tx, found.issuedBy ?? '', found.user)) return found;
  throw new IamError(
    'INVALID_CODE',
    'Whoever issued this code could no longer do so. Ask for a new one.',
  );
}

/** A code gives no more than its issuer still holds. An operator is no user of the tenant, and is believed. */
async function isBacked(tx: Transaction, issuerId: string, user: User): Promise<boolean> {
  const grants = await grantsOfPrincipal(tx, user.tenantId, issuerId);
  if (!grants) return true;
  const { compiledPolicy: policy, subject } = await grantsIn(tx, user);
  const gains = effectiveIn(
    user.tenantId,
    allGains({ policy, user, holdings: [...subject.holdings] }),
  );
  return (
    grants.allows('user:update') &&
    gains.every(({ permission, workspaceId, terms }) =>
      grants.mayPassOn(permission, workspaceId, terms),
    )
  );
}
