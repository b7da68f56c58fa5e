import { hasCode } from '../request.ts';
import type { Outgoing } from './migration-handler.ts';
import {
  bearerIn,
  type Api,
  type ApplicationClaims,
  type TokenVerifier,
} from './token-verifier.ts';

const WELL_KNOWN = '/.well-known/oauth-protected-resource';

/** In the form that the MCP SDK passes on to tools. */
export interface ResourceAuth {
  token: string;
  clientId: string;
  scopes: string[];
  expiresAt: number;
  resource: URL;
  extra: ApplicationClaims & Record<string, unknown>;
}

/** Of Node's `http`, or of Express. */
interface Incoming {
  method?: string | undefined;
  url?: string | undefined;
  headers: { authorization?: string | undefined };
  auth?: unknown;
}

/**
 * Middleware for an MCP server or another API of one tenant. It serves the metadata that leads clients
 * to the tenant (RFC 9728), and calls `next`, with `request.auth` set, only for a token for this API.
 */
export function protectResource(
  verifier: TokenVerifier,
  api: Api & { tenant: string },
): (request: Incoming, response: Outgoing, next: () => unknown) => void {
  const { resource, tenant, scopes = [] } = api;
  if (!tenant || tenant === '*') throw new TypeError('Name the tenant that clients sign in to.');
  const { origin, pathname } = new URL(resource);
  const metadataPath = WELL_KNOWN + (pathname === '/' ? '' : pathname);
  const metadata = {
    resource,
    authorization_servers: [verifier.issuerOf(tenant)],
    bearer_methods_supported: ['header'],
    scopes_supported: scopes.length > 0 ? scopes : undefined,
  };
  const challenge = (error?: string): Record<string, string> => {
    const parameters = { error, scope: scopes.join(' '), resource_metadata: origin + metadataPath };
    const given = Object.entries(parameters).flatMap(([name, value]) =>
      value ? `${name}="${value}"` : [],
    );
    return {
      'www-authenticate': `Bearer ${given.join(', ')}`,
      'access-control-expose-headers': 'www-authenticate',
    };
  };

  return (request, response, next) => {
    const send = (status: number, body: object, headers: Record<string, string>): void => {
      response
        .writeHead(status, { 'content-type': 'application/json', ...headers })
        .end(JSON.stringify(body));
    };
    const [path] = (request.url ?? '').split('?');
    if (path === metadataPath || path === WELL_KNOWN) {
      send(200, metadata, {
        'access-control-allow-origin': '*',
        'access-control-allow-headers': '*',
      });
      return;
    }

    const token = bearerIn(request.headers.authorization);
    if (!token) {
      send(401, {}, challenge());
      return;
    }
    verifier.applicationToken(token, api).then(
      (claims) => {
        request.auth = {
          token,
          clientId: claims.client_id,
          scopes: claims.scope.split(' ').filter(Boolean),
          expiresAt: claims.exp,
          resource: new URL(resource),
          extra: { ...claims },
        } satisfies ResourceAuth;
        next();
      },
      (error: unknown) => {
        if (hasCode(error, 'UNAUTHENTICATED'))
          send(401, { error: 'invalid_token' }, challenge('invalid_token'));
        else if (hasCode(error, 'FORBIDDEN'))
          send(403, { error: 'insufficient_scope' }, challenge('insufficient_scope'));
        // A 401 would make the client throw away a good token.
        else send(503, { error: 'temporarily_unavailable' }, { 'retry-after': '5' });
      },
    );
  };
}
