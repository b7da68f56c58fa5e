import { hasCode } from '../request.ts';
import { bearerIn, type TokenVerifier } from './token-verifier.ts';

const ROUTE = /\/internal\/tenants\/([^/]+)\/migrate$/;
const MAX_BODY_LENGTH = 65_536;

/** Where the service keeps a tenant's tables. */
export interface TenantStorage {
  cluster: string;
  database: string;
  /** Quote it in SQL. */
  schema: string;
  /** Whether other tenants' rows lie in the same schema. */
  shared: boolean;
  /** `CLUSTER/ROLE`. Look the server's address and the password up under it, in your own secrets. */
  credentialRef: string;
}

export interface TenantToMigrate {
  tenantId: string;
  slug: string;
  name: string;
  storageMode: 'SHARED' | 'SCHEMA' | 'DATABASE';
  tier: string;
  features: string[];
  region: string | null;
  /** Null unless the service is registered with a `databaseRole`. */
  storage: TenantStorage | null;
  /** The tenant has moved. Bring its rows over from here, then return `moved: true`. */
  previousStorage?: TenantStorage;
}

/** Of Node's `http`, or of Express with or without its JSON parser. */
interface Incoming extends AsyncIterable<Uint8Array> {
  method?: string | undefined;
  url?: string | undefined;
  headers: { authorization?: string | undefined };
  body?: unknown;
}

export interface Outgoing {
  writeHead(status: number, headers: Record<string, string>): { end(body: string): unknown };
}

/**
 * Serves `POST /internal/tenants/{id}/migrate`, for the identity service alone: a user's internal token
 * does not do. `migrate` must be safe to repeat, and returns the version that the tenant has reached.
 */
export function tenantMigrationHandler(
  verifier: TokenVerifier,
  migrate: (tenant: TenantToMigrate) => Promise<string | { lastVersion: string; moved: boolean }>,
  onError: (error: unknown) => void = console.error,
): (request: Incoming, response: Outgoing, next?: () => void) => void {
  async function answer(request: Incoming, tenantId: string): Promise<[number, object]> {
    try {
      const { kind, tid } = await verifier.internalToken(bearerIn(request.headers.authorization));
      if (kind !== 'service' || tid !== tenantId) return [403, { code: 'FORBIDDEN' }];
    } catch (error) {
      const isRefused = hasCode(error, 'UNAUTHENTICATED');
      return isRefused ? [401, { code: 'UNAUTHENTICATED' }] : [503, { code: 'UNAVAILABLE' }];
    }
    const tenant = (request.body ?? (await readJson(request))) as TenantToMigrate | null;
    if (tenant?.tenantId !== tenantId) return [400, { code: 'INVALID_INPUT' }];
    const reached = await migrate(tenant);
    return [200, typeof reached === 'string' ? { lastVersion: reached } : reached];
  }

  return (request, response, next) => {
    const send = ([status, body]: [number, object]): void => {
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    };
    const tenantId = request.method === 'POST' && ROUTE.exec(request.url ?? '')?.[1];
    if (tenantId) {
      answer(request, tenantId).then(send, (error: unknown) => {
        send([500, { code: 'INTERNAL' }]);
        onError(error);
      });
    } else if (next) next();
    else send([404, { code: 'NOT_FOUND' }]);
  };
}

async function readJson(chunks: AsyncIterable<Uint8Array>): Promise<unknown> {
  const decoder = new TextDecoder();
  let text = '';
  for await (const chunk of chunks) {
    if (text.length <= MAX_BODY_LENGTH) text += decoder.decode(chunk, { stream: true });
  }
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
