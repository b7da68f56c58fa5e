import { parseEmail, type Email } from '../../../base/email.ts';
import { IamError } from '../../../base/errors.ts';
import { parseInput } from '../../../base/input.ts';
import type { Origin } from '../../../base/origin.ts';
import { inUniformTime } from '../../../base/timing.ts';
import { anonymousActor } from '../../../core/record.ts';
import type { RegisterInput } from '../../../generated/graphql.ts';
import { systemScope, takeTurns } from '../../../infra/db/database.ts';
import { wishesOf } from '../../../infra/languages/choice.ts';
import type { AccountDependencies } from './dependencies.ts';
import { createVerification, VERIFICATION_PAGE } from './email-verification.ts';
import { addressInUseEmail, signUpEmail } from './emails.ts';
import { displayName, holdByEmail, insertUser, localeColumns } from './user-records.ts';

/** Lets guests sign themselves up. Only the mail tells whether the address was in use. */
export class Registration {
  readonly #deps: AccountDependencies;

  constructor(deps: AccountDependencies) {
    this.#deps = deps;
  }

  async register(input: RegisterInput, origin: Origin): Promise<void> {
    const { database, registry, settings, passwords, mailLimits, secrets, emailSender } =
      this.#deps;
    const email = parseEmail(input.email);
    const { asked, browser } = wishesOf({ origin });
    const profile = {
      email,
      // Kept for the mails that no request of this person causes.
      ...localeColumns(asked ?? browser),
      displayName: parseInput(displayName, input.displayName, 'displayName'),
    };
    const tenant = await registry.findServing(input.tenant);
    if (!tenant || !(await settings.of(tenant.id)).allowRegistration) {
      throw new IamError('REGISTRATION_CLOSED', 'You cannot sign yourself up here.');
    }
    const tenantId = tenant.id;
    const newHash = await passwords.hashNew(
      { tenantId, password: input.password, names: [email, input.displayName] },
      () => mailLimits.spend('sign-up', tenantId, email, origin),
    );

    // A repeat with the same password shares its hash, by which `verifyEmail` tells that they agree.
    const earlier = await this.#latestHash(tenantId, email);
    const isRepeat = await passwords.isHashOf(tenantId, earlier, input.password);
    const passwordHash = isRepeat && earlier ? earlier : newHash;

    const actor = anonymousActor(origin);
    await inUniformTime(async () => {
      const token = await database.inTenant(systemScope(tenantId), async (tx) => {
        await takeTurns(tx, `email ${email}`);
        const status = 'pending_verification';
        const user =
          (await holdByEmail(tx, email)) ??
          (await insertUser(tx, secrets, actor, {
            tenantId,
            ...profile,
            status,
            role: 'guest',
            source: 'sign_up',
          }));
        if (user.status !== status) return undefined;
        return createVerification(tx, actor, user, { purpose: 'sign_up', email, passwordHash });
      });
      const url = token && emailSender.link(tenant, VERIFICATION_PAGE, token);
      await emailSender.send(
        tenant,
        email,
        url ? signUpEmail(tenant, url) : addressInUseEmail(tenant),
        { origin },
      );
    });
  }

  async #latestHash(tenantId: string, email: Email): Promise<string | undefined> {
    const link = await this.#deps.database.inTenant(systemScope(tenantId), (tx) =>
      tx.emailVerification.findFirst({
        where: { purpose: 'sign_up', user: { primaryEmail: email } },
        orderBy: { id: 'desc' },
      }),
    );
    return link?.passwordHash ?? undefined;
  }
}
