import type { FastifyInstance } from 'fastify';
import { IamError, systemCodeOf } from '../../../base/errors.ts';
import { describeError, type Logger } from '../../../infra/telemetry/logger.ts';

export type OAuthErrorCode =
  // RFC 6749
  | 'invalid_request'
  | 'invalid_client'
  | 'invalid_grant'
  | 'invalid_scope'
  | 'unauthorized_client'
  | 'unsupported_grant_type'
  | 'unsupported_response_type'
  | 'access_denied'
  | 'server_error'
  | 'temporarily_unavailable'
  // RFC 6750, RFC 7009 and RFC 8707
  | 'invalid_token'
  | 'insufficient_scope'
  | 'unsupported_token_type'
  | 'invalid_target'
  // RFC 7591
  | 'invalid_redirect_uri'
  | 'invalid_client_metadata'
  // RFC 8628
  | 'authorization_pending'
  | 'slow_down'
  | 'expired_token'
  // OpenID Connect
  | 'login_required'
  | 'consent_required'
  | 'interaction_required'
  | 'unsupported_response_mode'
  | 'request_not_supported'
  | 'request_uri_not_supported'
  | 'registration_not_supported';

const STATUS: Partial<Record<OAuthErrorCode, number>> = {
  invalid_client: 401,
  invalid_token: 401,
  insufficient_scope: 403,
  server_error: 500,
  temporarily_unavailable: 503,
};

interface Details {
  status?: number;
  headers?: Record<string, string>;
}

/** An error in the terms of the RFCs. Its message goes to the client as `error_description`. */
export class OAuthError extends Error {
  override readonly name = 'OAuthError';
  readonly code: OAuthErrorCode;
  readonly status: number;
  readonly headers: Record<string, string>;

  constructor(code: OAuthErrorCode, description: string, { status, headers = {} }: Details = {}) {
    // RFC 6749 allows printable ASCII, without quotes and backslashes.
    super(description.replaceAll('’', "'").replace(/[^ !#-[\]-~]/g, '?'));
    this.code = code;
    this.status = status ?? STATUS[code] ?? 400;
    this.headers = headers;
  }

  get body(): { error: OAuthErrorCode; error_description: string } {
    return { error: this.code, error_description: this.message };
  }
}

/** Any failure as the RFCs have it. What was not written for clients is logged in outline, and replaced. */
export function toOAuthError(error: unknown, logger: Logger, requestId: string): OAuthError {
  if (error instanceof OAuthError) return error;
  if (error instanceof IamError) {
    const { code, message, retryAfterSeconds = 1 } = error;
    if (code !== 'RATE_LIMITED' && code !== 'UNAVAILABLE')
      return new OAuthError('invalid_request', message, {
        status: code === 'NOT_FOUND' ? 404 : 400,
      });
    if (code === 'UNAVAILABLE')
      logger.warn({ requestId, error: describeError(error) }, 'unavailable');
    return new OAuthError('temporarily_unavailable', message, {
      status: code === 'RATE_LIMITED' ? 429 : 503,
      headers: { 'retry-after': String(retryAfterSeconds) },
    });
  }
  const { statusCode = 500 } = error as { statusCode?: number };
  if (systemCodeOf(error)?.startsWith('FST_') && statusCode < 500) {
    return statusCode === 413
      ? new OAuthError('invalid_request', 'The body of the request is too large.', { status: 413 })
      : new OAuthError('invalid_request', 'The body of the request or its type is malformed.');
  }
  logger.error({ requestId, error: describeError(error) }, 'request failed');
  return new OAuthError('server_error', 'Something went wrong in the service.');
}

/** Makes the routes of this scope answer every failure as JSON with `error` and `error_description`. */
export function answerOAuthErrors(scope: FastifyInstance, logger: Logger): void {
  scope.setErrorHandler((error, request, reply) => {
    const { status, headers, body } = toOAuthError(error, logger, request.id);
    return reply.code(status).headers(headers).send(body);
  });
}
