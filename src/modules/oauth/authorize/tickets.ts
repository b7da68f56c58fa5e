import { timingSafeEqual } from 'node:crypto';
import { HOUR, secondsAfter } from '../../../base/clock.ts';
import { randomText } from '../../../base/random.ts';
import type { Tenant } from '../../../generated/prisma/client.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import { OAuthError } from '../protocol/errors.ts';
import type { Parameters } from '../protocol/parameters.ts';

const LIFETIME_SECONDS = HOUR;
/** So that a page's URL stays within the 8 KB that proxies commonly allow. */
const MAX_KEPT_BYTES = 5000;
const KEPT = [
  ...['client_id', 'redirect_uri', 'response_type', 'response_mode', 'scope', 'resource', 'state'],
  ...['nonce', 'code_challenge', 'code_challenge_method', 'prompt', 'max_age'],
  ...['login_hint', 'ui_locales'],
];

/** An authorization request on its way through the hosted pages. */
export interface Ticket {
  id: string;
  /** In epoch milliseconds. */
  startedAt: number;
  /** As the client spelt it. */
  issuer: string;
  parameters: Record<string, string[]>;
  /** The user of the `id_token_hint`. */
  expectedUserId?: string;
  /** The sign-in page has been shown. */
  wasAsked?: boolean;
  /** The answer on the consent page. It counts only in the session that gave it. */
  answer?: { sessionId: string; allows: boolean };
}

export function newTicket(issuer: string, parameters: Parameters, expectedUserId?: string): Ticket {
  const given = KEPT.map((name) => [name, parameters.all(name)] as const);
  const kept = Object.fromEntries(given.filter(([, values]) => values.length > 0));
  if (Buffer.byteLength(JSON.stringify(kept)) > MAX_KEPT_BYTES)
    throw new OAuthError('invalid_request', `The parameters exceed ${MAX_KEPT_BYTES} bytes.`);
  return { id: randomText(16), startedAt: Date.now(), issuer, parameters: kept, expectedUserId };
}

export function expiryOf({ startedAt }: Ticket): Date {
  return secondsAfter(new Date(startedAt), LIFETIME_SECONDS);
}

/** Tickets travel in URLs under a keyed digest, so a request from a stranger stores nothing. */
export class Tickets {
  readonly #secrets: Secrets;

  constructor({ secrets }: { secrets: Secrets }) {
    this.#secrets = secrets;
  }

  write(tenant: Tenant, ticket: Ticket): string {
    const body = Buffer.from(JSON.stringify(ticket)).toString('base64url');
    return `${body}.${this.#digest(tenant, body).toString('base64url')}`;
  }

  /** It may have expired. */
  read(tenant: Tenant, text: string): Ticket | undefined {
    const [, body, digest] = /^([\w-]+)\.([\w-]{43})$/.exec(text) ?? [];
    if (!body || !digest) return undefined;
    if (!timingSafeEqual(Buffer.from(digest, 'base64url'), this.#digest(tenant, body)))
      return undefined;
    return JSON.parse(Buffer.from(body, 'base64url').toString()) as Ticket;
  }

  #digest(tenant: Tenant, body: string): Buffer {
    return this.#secrets.digest('authorization-ticket', tenant.id, body);
  }
}
