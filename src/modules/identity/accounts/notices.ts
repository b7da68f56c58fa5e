import type { Origin } from '../../../base/origin.ts';
import type { Tenant, User } from '../../../generated/prisma/client.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import type { EmailSender } from '../../../infra/mail/email-sender.ts';
import type { EmailTemplate } from '../../../infra/mail/email-template.ts';

interface Dependencies {
  registry: TenantRegistry;
  emailSender: EmailSender;
}

/** Tells users about changes to the security of their accounts. Call it after the commit. */
export class Notices {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /** Give `origin` only if the request is the user's own: their browser's language then counts. */
  async send(
    user: User,
    templateOf: (tenant: Tenant) => EmailTemplate,
    origin?: Origin,
  ): Promise<void> {
    const { registry, emailSender } = this.#deps;
    const tenant = await registry.get(user.tenantId);
    await emailSender.send(tenant, user.primaryEmail, templateOf(tenant), { user, origin });
  }
}
