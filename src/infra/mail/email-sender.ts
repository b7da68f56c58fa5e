import { DEFAULT_COLOR } from '../../base/color.ts';
import { canReceiveMail } from '../../base/email.ts';
import type { OpaqueToken } from '../../base/tokens.ts';
import type { Tenant } from '../../generated/prisma/client.ts';
import { chooseLanguage, wishesOf, type Reader } from '../languages/choice.ts';
import { renderEmail, type EmailLook, type EmailTemplate } from './email-template.ts';
import type { Mailer } from './mailer.ts';

/** What is stored that shapes a mail: the tenant's look and language, and the address's user. */
export interface Circumstances {
  look: EmailLook;
  language?: string;
  user?: Reader['user'];
}

type Lookup = (tenant: Tenant, address: string) => Promise<Circumstances>;

const PLAIN: Circumstances = {
  look: { color: DEFAULT_COLOR, senderName: null, logoUrl: null, links: [] },
};

/** What features use to write to people. */
export class EmailSender {
  readonly #mailer: Mailer;
  readonly #linkUrl: string;
  #lookUp: Lookup = () => Promise.resolve(PLAIN);

  constructor(mailer: Mailer, linkUrl: string) {
    this.#mailer = mailer;
    this.#linkUrl = linkUrl;
  }

  /** Built from settings alone, never from a request's Host header. */
  page(tenant: Tenant, page: string): string {
    return `${this.#linkUrl}/t/${tenant.slug}/${page}`;
  }

  link(tenant: Tenant, page: string, token: OpaqueToken): string {
    return `${this.page(tenant, page)}?token=${token.text}`;
  }

  useLookup(lookUp: Lookup): void {
    this.#lookUp = lookUp;
  }

  /** Without `reader.user`, the reader is the user who has the address. */
  async send(
    tenant: Tenant,
    to: string,
    template: EmailTemplate,
    reader: Reader = {},
  ): Promise<void> {
    if (!canReceiveMail(to)) return;
    // A mail in the wrong colour or language is better than none.
    const stored = await this.#lookUp(tenant, to).catch(() => PLAIN);
    const wishes = wishesOf({ user: stored.user, ...reader }, stored.language);
    const language = chooseLanguage(wishes);
    const content = template(language.text.mail);
    // The page behind the link cannot know what was asked for, nor who opens it.
    if (content.action && (wishes.asked ?? wishes.own)) {
      const url = new URL(content.action.url);
      url.searchParams.set('ui_locales', language.tag);
      content.action.url = url.href;
    }
    const brand = { ...stored.look, name: tenant.name };
    await this.#mailer.send(renderEmail(to, content, brand, language), tenant.id);
  }
}
