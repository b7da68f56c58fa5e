import { decodeJwt } from 'jose';
import { OAuthError } from '../protocol/errors.ts';
import type { Parameters } from '../protocol/parameters.ts';

const JWT_BEARER = 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer';

/** What a request says of its client. At most one of `secret` and `assertion` is set. */
export interface ClientCredentials {
  clientId: string | undefined;
  secret?: string;
  assertion?: string;
}

export function readCredentials(
  authorization: string | undefined,
  form: Parameters,
): ClientCredentials {
  const named = form.get('client_id');
  const secret = form.get('client_secret');
  const assertion = form.get('client_assertion');
  const basic = readBasic(authorization);
  // Some clients send their secret in both places, which is one credential all the same.
  const secrets = new Set([basic?.secret, secret].filter(Boolean));
  if (secrets.size + Number(assertion !== undefined) > 1)
    throw new OAuthError('invalid_request', 'Authenticate the client in one way only.');
  if (assertion && form.get('client_assertion_type') !== JWT_BEARER)
    throw new OAuthError('invalid_request', `client_assertion_type must be ${JWT_BEARER}.`);

  const clientIds = new Set([basic?.clientId, assertion && subjectOf(assertion), named]);
  const [clientId, another] = [...clientIds].filter(Boolean);
  if (another) throw new OAuthError('invalid_request', 'The request names two clients.');
  return { clientId, secret: [...secrets][0], assertion };
}

/** Both parts are form-encoded (RFC 6749, section 2.3.1). Another scheme is no client's credential. */
function readBasic(header = ''): ClientCredentials | undefined {
  if (!/^Basic( |$)/i.test(header)) return undefined;
  const decoded = Buffer.from(header.slice('Basic'.length).trim(), 'base64').toString();
  // A secret has no colon, but a client id that is a URL has, and may come without encoding.
  const colon = decoded.lastIndexOf(':');
  const formDecoded = (text: string): string => decodeURIComponent(text.replaceAll('+', ' '));
  const malformed = (): OAuthError =>
    new OAuthError('invalid_request', 'The Authorization header is malformed.');
  if (colon < 1) throw malformed();
  try {
    return {
      clientId: formDecoded(decoded.slice(0, colon)),
      secret: formDecoded(decoded.slice(colon + 1)),
    };
  } catch {
    throw malformed();
  }
}

function subjectOf(assertion: string): string | undefined {
  try {
    const { sub } = decodeJwt(assertion);
    return typeof sub === 'string' ? sub : undefined;
  } catch {
    throw new OAuthError('invalid_request', 'client_assertion is not a JWT.');
  }
}
