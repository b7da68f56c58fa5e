import { errors, type JWTVerifyOptions } from 'jose';
import { IamClientError } from '../request.ts';

export function refusal(reason: string, cause?: unknown): IamClientError {
  return new IamClientError('UNAUTHENTICATED', `This needs a valid token. ${reason}`, { cause });
}

/** Says what was expected, and quotes nothing of the token: a stranger may have written it. */
export function reasonFor(
  error: errors.JOSEError,
  token: string,
  expected: JWTVerifyOptions,
): string {
  const listed = (values: string | string[] = []): string =>
    [...new Set([values].flat())].join(' or ');
  if (!token) return 'None was sent.';
  if (error instanceof errors.JWTExpired) return 'It has expired.';
  if (error instanceof errors.JWSInvalid || error instanceof errors.JWTInvalid)
    return 'It is no JWT, and may be an API key or a refresh token.';
  if (error instanceof errors.JOSEAlgNotAllowed)
    return 'Its algorithm is not accepted. The token of an application needs applicationToken().';
  if (error instanceof errors.JWKSNoMatchingKey)
    return 'Its key is unknown: it is another kind of token, or from another installation.';
  if (!(error instanceof errors.JWTClaimValidationFailed)) return 'Its signature is wrong.';
  if (error.claim === 'iss') return `Its issuer is not ${listed(expected.issuer)}.`;
  if (error.claim === 'aud') return `Its audience is not ${listed(expected.audience)}.`;
  if (error.claim === 'typ') return `Its type is not ${listed(expected.typ)}.`;
  return `Its claim ${error.claim} is missing or wrong.`;
}
