import { MINUTE, secondsFromNow } from '../../../../base/clock.ts';
import { parseEmail } from '../../../../base/email.ts';
import { invalidToken } from '../../../../base/errors.ts';
import { newId } from '../../../../base/ids.ts';
import type { Origin } from '../../../../base/origin.ts';
import { inUniformTime } from '../../../../base/timing.ts';
import { newToken, type OpaqueToken } from '../../../../base/tokens.ts';
import { statusOf } from '../../../../core/access/user-status.ts';
import type { Proof } from '../../../../core/proof.ts';
import { anonymousActor, record, userActor } from '../../../../core/record.ts';
import type { RequestMagicLinkInput } from '../../../../generated/graphql.ts';
import type { Tenant, User } from '../../../../generated/prisma/client.ts';
import { systemScope, type Transaction } from '../../../../infra/db/database.ts';
import type { EmailTemplate } from '../../../../infra/mail/email-template.ts';
import type { AccountDependencies, Reminding } from '../../../identity/accounts/dependencies.ts';
import { emailVerified } from '../../../identity/accounts/events.ts';
import { holdByEmail, NEXT_VERSION } from '../../../identity/accounts/user-records.ts';
import { requireOffered } from '../../sign-in/method-policy.ts';
import { magicLinkRequested } from './events.ts';

const TOKEN_KIND = 'iamm';
const LIFETIME_MINUTES = 10;

/** Signs in whoever can read an active user's mail. It makes no accounts. */
export class MagicLinkMethod {
  readonly #deps: AccountDependencies & Reminding;

  constructor(deps: AccountDependencies & Reminding) {
    this.#deps = deps;
  }

  /** Earlier links stay good, so that a stranger's requests cannot spoil the owner's. */
  async request(input: RequestMagicLinkInput, origin: Origin): Promise<void> {
    const { database, registry, settings, mailLimits, emailSender } = this.#deps;
    const email = parseEmail(input.email);
    const tenant = await registry.findServing(input.tenant);
    if (tenant) requireOffered(await settings.of(tenant.id), 'magic_link');
    await mailLimits.spend('magic-link', tenant?.id ?? input.tenant, email, origin);

    await inUniformTime(async () => {
      if (!tenant) return;
      const token = await database.inTenant(systemScope(tenant.id), async (tx) => {
        const user = await holdByEmail(tx, email);
        return user && statusOf(user) === 'active' ? createLink(tx, user, origin) : undefined;
      });
      if (!token) return this.#deps.invitations.remind(tenant, email, origin);
      await emailSender.send(
        tenant,
        email,
        linkEmail(tenant, emailSender.link(tenant, 'magic-link', token)),
        { origin },
      );
    });
  }

  async prove(text: string, origin: Origin): Promise<Proof> {
    const { database, registry, settings, ownership } = this.#deps;
    const token = (await registry.locate(TOKEN_KIND, text))?.token;
    if (!token) throw invalidToken();
    const usable = { tokenHash: token.hash, expiresAt: { gt: new Date() } };
    const user = await database.inTenant(systemScope(token.tenantId), async (tx) => {
      const link = await tx.magicLinkNonce.findFirst({ where: usable, include: { user: true } });
      if (!link || link.securityEpoch !== link.user.securityEpoch) throw invalidToken();
      requireOffered(await settings.read(tx), 'magic_link');
      // This comes before the sign-in step, which would ask for the factors of the earlier holder.
      const actor = userActor(link.user, origin);
      const owned = await ownership.passToOwner(tx, actor, link.user, 'magic_link', [link.id]);
      const { securityEpoch } = owned;
      if (securityEpoch !== link.securityEpoch)
        await tx.magicLinkNonce.updateMany({ where: usable, data: { securityEpoch } });
      return owned;
    });
    return {
      user,
      method: 'magic_link',
      amr: ['email'],
      async spend(tx) {
        const { count } = await tx.magicLinkNonce.deleteMany({ where: usable });
        if (count === 0) throw invalidToken();
        if (!user.emailVerified) await confirmAddress(tx, user, origin);
      },
    };
  }
}

async function createLink(tx: Transaction, user: User, origin: Origin): Promise<OpaqueToken> {
  const { id: userId, tenantId, securityEpoch } = user;
  const token = newToken(TOKEN_KIND, tenantId);
  await tx.magicLinkNonce.createMany({
    data: {
      id: newId('mln'),
      tenantId,
      userId,
      securityEpoch,
      tokenHash: token.hash,
      expiresAt: secondsFromNow(LIFETIME_MINUTES * MINUTE),
    },
  });
  await record(tx, anonymousActor(origin), magicLinkRequested({ userId }));
  return token;
}

async function confirmAddress(tx: Transaction, user: User, origin: Origin): Promise<void> {
  await tx.user.updateMany({
    where: { id: user.id },
    data: { emailVerified: true, ...NEXT_VERSION },
  });
  await record(tx, userActor(user, origin), emailVerified(user));
}

function linkEmail({ name }: Tenant, url: string): EmailTemplate {
  return ({ magicLink: words, signIn, ignoreIfUnasked }) => ({
    subject: words.subject(name),
    paragraphs: [words.body({ tenant: name, minutes: LIFETIME_MINUTES })],
    action: { label: signIn, url },
    footnote: ignoreIfUnasked,
  });
}
