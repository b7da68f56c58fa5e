import { secondsUntil } from '../../../base/clock.ts';
import { IamError, invalidToken } from '../../../base/errors.ts';
import type { Origin } from '../../../base/origin.ts';
import { statusOf } from '../../../core/access/user-status.ts';
import type { Catalogue } from '../../../core/catalogue.ts';
import type { Proof } from '../../../core/proof.ts';
import { record, userActor } from '../../../core/record.ts';
import type { Logos } from '../../../core/settings/logos.ts';
import type { Settings, TenantSettings } from '../../../core/settings/settings.ts';
import type { SignInChallenge, SignInOptions } from '../../../generated/graphql.ts';
import type { Prisma, Session, User } from '../../../generated/prisma/client.ts';
import { systemScope, type Database, type Transaction } from '../../../infra/db/database.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import { factorsOf, usableKinds } from '../../credentials/factors/factor-records.ts';
import type { MfaPolicy } from '../../credentials/factors/mfa-policy.ts';
import { PASSKEY_AMR } from '../../credentials/factors/passkeys.ts';
import type { Lockout } from '../../identity/accounts/lockout.ts';
import { updateIfUnchanged } from '../../identity/accounts/user-records.ts';
import type { AccessTokens } from '../../identity/sessions/access-tokens.ts';
import { prepareSession, type SessionTokens } from '../../identity/sessions/session-issuer.ts';
import { createChallenge, type Demand } from './challenges.ts';
import { signInChallenged } from './events.ts';
import { methodNotAllowed, requireOffered } from './method-policy.ts';

/** One of the two is set. */
export interface SignInResult {
  tokens?: SessionTokens & { recognition: string };
  challenge?: SignInChallenge;
}

interface Judgement {
  settings: TenantSettings;
  /** What the user has yet to do. */
  demand: Demand | undefined;
  replaces: Session | undefined;
}

interface Dependencies {
  catalogue: Catalogue;
  database: Database;
  registry: TenantRegistry;
  settings: Settings;
  logos: Logos;
  accessTokens: AccessTokens;
  lockout: Lockout;
  mfaPolicy: MfaPolicy;
}

export function invalidCredentials(): IamError {
  return new IamError('INVALID_CREDENTIALS', 'The address or password is not right.');
}

/** The step that every method, and every answer to a challenge, ends in. Nothing else makes a session. */
export class SignIn {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async optionsOf(reference: string): Promise<SignInOptions | null> {
    const tenant = await this.#deps.registry.findServing(reference);
    if (!tenant) return null;
    const settings = await this.#deps.settings.of(tenant.id);
    return {
      tenantName: tenant.name,
      brandColor: settings.brandColor,
      logoUrl: await this.#deps.logos.urlOf(tenant.id),
      termsUrl: settings.termsUrl,
      privacyUrl: settings.privacyUrl,
      helpUrl: settings.helpUrl,
      methods: settings.allowedMethods,
      allowRegistration: settings.allowRegistration,
      passwordMinLength: settings.passwordMinLength,
    };
  }

  async complete(proof: Proof, origin: Origin): Promise<SignInResult> {
    const { database, registry } = this.#deps;
    const { user } = proof;
    if (!(await registry.findServing(user.tenantId))) throw invalidCredentials();
    requireActive(user);

    const scope = systemScope(user.tenantId);
    const judgement = await database.inTenant(scope, (tx) => this.#judge(tx, proof));
    const { demand } = judgement;
    if (!demand) return this.#openSession(proof, judgement, origin);
    return database.inTenant(scope, async (tx) => {
      const current = await redeem(tx, proof, { updatedAt: new Date() });
      await record(
        tx,
        userActor(user, origin),
        signInChallenged({ userId: user.id, kind: demand.kind }),
      );
      return { challenge: await createChallenge(tx, { ...proof, user: current }, demand) };
    });
  }

  /**
   * Whether a sign-in like this session's would today be refused, or asked to set something up. The
   * session goes on, but it must not let its user into a further application.
   */
  async isBehindRules(
    tx: Transaction,
    user: User,
    { amr }: Session,
    settings: TenantSettings,
  ): Promise<boolean> {
    const { catalogue } = this.#deps;
    const method = amr.find((shown) => catalogue.isFederated(shown)) ?? 'session';
    if (await catalogue.vetoOf(tx, { user, method, asking: true })) return true;
    const demand = await this.#nextDemand(tx, { user, method, amr }, settings);
    if (demand?.kind !== 'MFA') return demand !== undefined;
    // A first factor ends all other sessions, so this is the one that added it.
    return (
      (await this.#nextDemand(tx, { user, method, amr: [...amr, 'mfa'] }, settings)) !== undefined
    );
  }

  async #judge(tx: Transaction, proof: Proof): Promise<Judgement> {
    const settings = await this.#deps.settings.read(tx);
    // An open session has been through all of this, and its copy can do no more than it can.
    if (proof.method === 'session') return { settings, demand: undefined, replaces: undefined };
    requireOffered(settings, proof.method);
    const veto = await this.#deps.catalogue.vetoOf(tx, proof);
    if (veto) throw methodNotAllowed(veto);
    const replaces = await sessionReplacedBy(tx, proof);
    return { settings, replaces, demand: await this.#nextDemand(tx, proof, settings) };
  }

  /** The second factor comes first, so that a password alone never changes an account that has one. */
  async #nextDemand(
    tx: Transaction,
    { user, method, amr }: Proof,
    settings: TenantSettings,
  ): Promise<Demand | undefined> {
    const lacksFactor = !amr.includes('mfa');
    const methods = lacksFactor ? usableKinds(await factorsOf(tx, user)) : [];
    if (methods.length > 0) return { kind: 'MFA', methods };

    // A set-up code that was used without a password must leave its user with a way to sign in.
    if (method === 'invitation' && !amr.some((shown) => ['pwd', ...PASSKEY_AMR].includes(shown)))
      return { kind: 'MFA_ENROLLMENT', methods: ['passkey'] };

    const usesPasswords =
      !this.#deps.catalogue.isFederated(method) && settings.allowedMethods.includes('password');
    if (user.mustChangePassword && usesPasswords) {
      return { kind: 'PASSWORD_CHANGE', methods: ['password'] };
    }
    if (lacksFactor && (await this.#deps.mfaPolicy.requiresFactor(tx, user, settings))) {
      return { kind: 'MFA_ENROLLMENT', methods: ['passkey', 'totp'] };
    }
    return undefined;
  }

  async #openSession(proof: Proof, judgement: Judgement, origin: Origin): Promise<SignInResult> {
    const { database, accessTokens, lockout } = this.#deps;
    const { user } = proof;
    await lockout.noteFamiliar(user, origin);
    const session = await prepareSession(accessTokens, { ...proof, ...judgement, origin });
    const current = await database.inTenant(systemScope(user.tenantId), async (tx) => {
      const redeemed = await redeem(tx, proof, { lastLoginAt: new Date(), failedAttempts: 0 });
      await session.store(tx);
      return redeemed;
    });
    return { tokens: { ...session.tokens, recognition: lockout.recognitionFor(current) } };
  }
}

/** Locks the user, spends the proof, and returns the user as that left them. */
async function redeem(
  tx: Transaction,
  { user, spend }: Proof,
  changes: Prisma.UserUpdateManyMutationInput,
): Promise<User> {
  const held = await updateIfUnchanged(tx, user, changes);
  if (!held) throw spend ? invalidToken() : invalidCredentials();
  if (!spend) return held;
  await spend(tx);
  return tx.user.findFirstOrThrow({ where: { id: user.id } });
}

async function sessionReplacedBy(tx: Transaction, proof: Proof): Promise<Session | undefined> {
  if (!proof.replacesSessionId) return undefined;
  const session = await tx.session.findFirst({
    where: { id: proof.replacesSessionId, revokedAt: null },
  });
  if (!session) throw invalidToken();
  return session;
}

/** Only someone who has proved who they are gets to hear that the account is locked or disabled. */
function requireActive(user: User): void {
  switch (statusOf(user)) {
    case 'active':
      return;
    case 'disabled':
      throw new IamError('ACCOUNT_DISABLED', 'This account is disabled. Ask your administrator.');
    case 'locked':
      throw new IamError('ACCOUNT_LOCKED', 'This account is locked. Ask your administrator.', {
        retryAfterSeconds: user.lockedUntil
          ? Math.min(secondsUntil(user.lockedUntil), 2 ** 31 - 1)
          : undefined,
      });
    default:
      throw invalidCredentials();
  }
}
