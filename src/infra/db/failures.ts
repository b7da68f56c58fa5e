import { IamError, unavailable } from '../../base/errors.ts';

/**
 * SQLSTATE: connection lost or refused, a transaction that timed out, a prepared statement that a
 * pooler mislaid, deadlock, out of resources, a lock or an object in use, cancelled or shutting
 * down, and a failing disk.
 */
const PASSING_STATES =
  /^(08...|25P0[34]|26000|42P05|28...|4000[13]|40P01|53...|5500[06]|55P03|57...|58...)$/;
/** Prisma's and Node's codes for the same, and for a transaction that ran out of time. */
const PASSING_CODES = /^(P100[1-8]|P101[017]|P2024|P2028|P2034|P2037|E(?!RR_)[A-Z_]{3,})$/;
/** The driver gives these no code. */
const PASSING_MESSAGES = /Connection terminated|is not queryable/;
const UNREACHABLE_KINDS = /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout|Tls\w+)$/;

export const READ_ONLY_STATE = '25006';
/** A store that is read-only for the tenant, that the tenant has left, or that is gone. */
const FENCED_STATES = [READ_ONLY_STATE, 'IA001', '3F000', '3D000'];
/** Raised by the trigger `enforce_quota`, with the resource as the last character. */
const QUOTA_STATES: Record<string, string> = {
  IAQ0U: 'users',
  IAQ0K: 'API keys',
  IAQ0D: 'devices',
  IAQ0A: 'applications',
};

/** A connection could not be made, or was lost. Whatever the cause, the request was not at fault. */
export class ConnectionFailure extends Error {
  override readonly name = 'ConnectionFailure';

  constructor(cause: unknown) {
    const first: unknown = cause instanceof AggregateError ? cause.errors[0] : cause;
    super(first instanceof Error ? first.message : 'The connection failed.', { cause });
  }
}

export class ReadOnlyServer extends IamError {
  constructor() {
    super('UNAVAILABLE', 'The database is read-only, as a standby is.', { retryAfterSeconds: 1 });
  }
}

/** The codes of a database error and of what it wraps, such as ['P2002', '23505']. */
export function codesOf(error: unknown, depth = 0): string[] {
  if (typeof error !== 'object' || error === null || depth > 5) return [];
  const { code, originalCode, kind, cause, meta, driverAdapterError } = error as Record<
    string,
    unknown
  >;
  return [
    ...[code, originalCode, kind]
      .filter((value) => typeof value === 'string' || typeof value === 'number')
      .map(String),
    ...[cause, meta, driverAdapterError].flatMap((inner) => codesOf(inner, depth + 1)),
  ];
}

export function isFenced(error: unknown): boolean {
  return (
    !(error instanceof IamError) && codesOf(error).some((code) => FENCED_STATES.includes(code))
  );
}

/** Reports a spent quota and a database that is down or overloaded by code, and anything else as it is. */
export function rethrowKnown(error: unknown): never {
  if (error instanceof IamError) throw error;
  const [spent] = codesOf(error).flatMap((code) => QUOTA_STATES[code] ?? []);
  if (spent) throw new IamError('QUOTA_EXCEEDED', `The tenant's tier allows no more ${spent}.`);
  const passing =
    error instanceof ConnectionFailure ||
    isFenced(error) ||
    codesOf(error).some((code) =>
      [PASSING_STATES, PASSING_CODES, UNREACHABLE_KINDS].some((form) => form.test(code)),
    ) ||
    (error instanceof Error && PASSING_MESSAGES.test(error.message));
  throw passing ? unavailable(error) : error;
}

/** For `.catch` on a unit of work: a unique index refused it, which the client gets as CONFLICT. */
export function conflictIfTaken(field: string, message: string): (error: unknown) => never {
  return (error) => {
    if (codesOf(error).includes('23505')) throw new IamError('CONFLICT', message, { field });
    throw error;
  };
}
