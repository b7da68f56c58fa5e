import { pino, type Logger as PinoLogger } from 'pino';
import { IamError } from '../../base/errors.ts';
import { codesOf } from '../db/failures.ts';
import { ownFrameOf } from './own-frame.ts';

export type Logger = PinoLogger;

export interface ErrorDescription {
  type: string;
  codes: string[];
  /** The innermost place in this service's own code. */
  at: string | undefined;
}

/** The levels as Cloud Logging names them. */
const SEVERITIES: Record<string, string> = {
  debug: 'DEBUG',
  info: 'INFO',
  warn: 'WARNING',
  error: 'ERROR',
};

/** Writes JSON lines to standard error, which leaves standard output to a command's result. */
export function createLogger(level: string, context: () => object = () => ({})): Logger {
  return pino(
    {
      level,
      base: undefined,
      mixin: context,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label, severity: SEVERITIES[label] }) },
      // Libraries log errors under `err`, and get the same treatment as ours.
      serializers: { err: describeError },
    },
    process.stderr,
  );
}

/**
 * What may be logged of an error. Its message and stack are left out, since libraries fill them
 * with SQL, row values and whole inputs.
 */
export function describeError(error: unknown): ErrorDescription {
  const source = error instanceof IamError && error.cause ? error.cause : error;
  if (!(source instanceof Error)) return { type: typeof source, codes: [], at: undefined };
  return { type: source.name, codes: codesOf(source), at: ownFrameOf(source.stack ?? '') };
}
