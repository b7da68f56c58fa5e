/** Every code that a client can be given, with its meaning. The reference page is made from this. */
export const ERROR_CODES = {
  ACCOUNT_DISABLED: 'The proof of identity was right, but an administrator disabled the account.',
  ACCOUNT_LOCKED: 'The proof of identity was right, but an administrator locked the account.',
  CONFLICT:
    'The request clashes with what is stored: a name in use, a stale version, a reused Idempotency-Key.',
  DEVICE_NOT_TRUSTED: 'The session is not bound to a device that an administrator trusts.',
  FORBIDDEN: 'The caller may not do this.',
  INTERNAL: 'A fault in the service. The log has an entry under the X-Request-Id of the answer.',
  INVALID_CODE: 'The code from an authenticator app, or the recovery code, is wrong or used.',
  INVALID_CREDENTIALS: 'The tenant, address or password is wrong, or the address is not confirmed.',
  INVALID_INPUT: 'The request is malformed. `field` names the part that is.',
  INVALID_PROOF:
    'The answer of a passkey or the proof of a device is missing, wrong, used or too old.',
  INVALID_TOKEN: 'The token or link is unknown, used, expired or revoked.',
  LAST_ADMINISTRATOR:
    'The change would leave the tenant without an active administrator who can sign in.',
  LAST_FACTOR: 'The change would leave a user who must have a second factor without one.',
  LIMIT_EXCEEDED: 'The request is past one of the stated limits.',
  METHOD_NOT_ALLOWED: 'The tenant does not let this user sign in this way.',
  NOT_FOUND: 'No such thing exists, or the caller may not see it.',
  PASSWORD_BREACHED:
    'The password is a common one, known from a breach, or mostly a name that goes with the account.',
  PASSWORD_REUSED: 'The password is one of the last five of this account.',
  PASSWORD_TOO_LONG: 'The password has more than 256 characters.',
  PASSWORD_TOO_SHORT: "The password is shorter than the tenant's minimum.",
  PROVISIONING_FAILED:
    'The tenant is registered, but a step of setting it up failed. It can be retried.',
  QUOTA_EXCEEDED: "The tenant's tier allows no more users, API keys, devices or applications.",
  RATE_LIMITED: 'Too many attempts. Try again after `retryAfterSeconds`.',
  READ_ONLY:
    'This is built in, follows a rule or belongs to a directory, so it cannot be changed here.',
  REGISTRATION_CLOSED: 'The tenant does not let people sign themselves up.',
  STEP_UP_REQUIRED: 'The sign-in is more than 10 minutes old. Call `stepUp`, then try again.',
  UNAUTHENTICATED: 'The request has no valid access token or API key.',
  UNAVAILABLE: 'Something the service depends on is down or busy. The request can be repeated.',
} as const;

export type ErrorCode = keyof typeof ERROR_CODES;

export interface ErrorDetails {
  field?: string;
  retryAfterSeconds?: number;
  cause?: unknown;
}

/** An expected failure. Its message goes to the client as it is, so it holds nothing private. */
export class IamError extends Error {
  override readonly name = 'IamError';
  readonly code: ErrorCode;
  readonly field: string | undefined;
  readonly retryAfterSeconds: number | undefined;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message, { cause: details.cause });
    this.code = code;
    this.field = details.field;
    this.retryAfterSeconds = details.retryAfterSeconds;
  }
}

/** A failure that whoever runs the command can mend. It is printed as it is, with no stack. */
export class SetupError extends Error {
  override readonly name = 'SetupError';
  /** 1 for a failed check, 2 for a wrong call. */
  readonly exitCode: 1 | 2;

  constructor(message: string, exitCode: 1 | 2 = 1) {
    super(message);
    this.exitCode = exitCode;
  }
}

export function invalidInput(field: string, message: string): IamError {
  return new IamError('INVALID_INPUT', message, { field });
}

export function invalidToken(): IamError {
  return new IamError('INVALID_TOKEN', 'This token or link is not valid, or no longer is.');
}

export function invalidCode(): IamError {
  return new IamError('INVALID_CODE', 'This code is wrong, or was used already.', {
    field: 'code',
  });
}

export function invalidProof(field: string, message: string): IamError {
  return new IamError('INVALID_PROOF', message, { field });
}

export function notFound(what: string, field = 'id'): IamError {
  return new IamError('NOT_FOUND', `No such ${what} was found.`, { field });
}

export function staleVersion(what: string): IamError {
  return new IamError('CONFLICT', `The ${what} changed meanwhile. Read it again, then retry.`, {
    field: 'expectedVersion',
  });
}

export function unavailable(cause: unknown): IamError {
  return new IamError('UNAVAILABLE', 'The service cannot answer just now. Try again shortly.', {
    retryAfterSeconds: 1,
    cause,
  });
}

/** The `code` that Node and the database driver put on their errors. */
export function systemCodeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string'
    ? error.code
    : undefined;
}
