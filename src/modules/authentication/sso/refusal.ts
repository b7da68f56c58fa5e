import { languageOf } from '../../../infra/languages/languages.ts';

/**
 * Why a sign-in through a provider can fail, each with the `error` that the browser is given. What
 * was wrong with an answer goes to the audit trail alone, so that a forger learns nothing from it.
 */
const ERROR_OF_CAUSE = {
  malformed: 'invalid_response',
  unsigned: 'invalid_response',
  bad_signature: 'invalid_response',
  weak_algorithm: 'invalid_response',
  undecryptable: 'invalid_response',
  replayed: 'invalid_response',
  expired: 'invalid_response',
  not_yet_valid: 'invalid_response',
  wrong_audience: 'invalid_response',
  wrong_issuer: 'invalid_response',
  wrong_recipient: 'invalid_response',
  wrong_request: 'invalid_response',
  no_subject: 'invalid_response',
  unsolicited: 'start_again',
  wrong_browser: 'start_again',
  timed_out: 'start_again',
  wrong_directory: 'access_denied',
  provider_refused: 'access_denied',
  provider_unreachable: 'provider_unavailable',
  misconfigured: 'provider_unavailable',
  connection_inactive: 'connection_inactive',
  account_disabled: 'account_disabled',
  account_locked: 'account_locked',
  quota_exceeded: 'quota_exceeded',
  unavailable: 'temporarily_unavailable',
} as const;

export type Cause = keyof typeof ERROR_OF_CAUSE;

const descriptionOf = (cause: Cause): string => languageOf().text.sso.errors[ERROR_OF_CAUSE[cause]];

/** Its message is for an administrator who tests the connection, and can quote the provider. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  override readonly cause: Cause;

  constructor(cause: Cause, message?: string) {
    super(message ?? descriptionOf(cause));
    this.cause = cause;
  }

  /** What the person who tried is told. */
  get parameters(): { error: string; error_description: string } {
    return { error: ERROR_OF_CAUSE[this.cause], error_description: descriptionOf(this.cause) };
  }
}

/** Text from a provider, made fit to stand in a message. */
export function quote(value: unknown): string {
  if (value == null || value === '') return 'nothing';
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return `“${text
    .slice(0, 300)
    .toWellFormed()
    .replace(/\p{Cc}/gu, ' ')}”`;
}

export function mismatch(cause: Cause, what: string, received: unknown, expected: string): Refusal {
  return new Refusal(cause, `${what} is ${quote(received)}, and should be ${quote(expected)}.`);
}
