import { z } from 'zod';
import { OutboundError, type GuardedHttp } from '../../../infra/http/guarded-http.ts';
import { OAuthError } from '../protocol/errors.ts';
import { MAX_METADATA_BYTES, readClientMetadata, type DescribedClient } from './client-metadata.ts';

const TIMEOUT_MS = 5000;
const MAX_NAME_LENGTH = 100;

const documentForm = z.looseObject({ client_id: z.string() });

/** An https:// URL with a path, in the one spelling that a URL parser leaves as it is. */
export function isDocumentUrl(clientId: string): boolean {
  const url = URL.parse(clientId);
  if (url?.protocol !== 'https:' || url.href !== clientId) return false;
  return url.pathname !== '/' && !url.username && !url.password && !clientId.includes('#');
}

/** Rejects with `temporarily_unavailable` if its server is in trouble, and otherwise with `invalid_client`. */
export async function fetchDocument(http: GuardedHttp, url: string): Promise<DescribedClient> {
  const { data: document } = documentForm.safeParse(await fetchJson(http, url));
  if (document?.client_id !== url) throw unusable('Its client_id must be its own URL.');
  const method = document.token_endpoint_auth_method;
  if ('client_secret' in document || (typeof method === 'string' && method.includes('secret')))
    throw unusable('It is public, so the client can have no secret.');
  try {
    const name = new URL(url).hostname.slice(-MAX_NAME_LENGTH);
    return readClientMetadata(document, { name, method: 'none' });
  } catch (error) {
    throw error instanceof OAuthError ? unusable(error.message) : error;
  }
}

async function fetchJson(http: GuardedHttp, url: string): Promise<unknown> {
  const init = { headers: { accept: 'application/json' }, signal: AbortSignal.timeout(TIMEOUT_MS) };
  const response = await http.fetch(url, init).catch((error: unknown) => {
    if (!(error instanceof OutboundError)) throw error;
    throw error.code === 'too_large' ? unusable(error.message) : unreachable();
  });
  if (response.status >= 500 || response.status === 429) throw unreachable();
  if (response.status !== 200) throw unusable('Its server must answer 200, with no redirect.');
  const text = await response.text();
  if (Buffer.byteLength(text) > MAX_METADATA_BYTES) throw unusable('The answer is too large.');
  try {
    return JSON.parse(text);
  } catch {
    throw unusable('It is not JSON.');
  }
}

function unusable(reason: string): OAuthError {
  return new OAuthError(
    'invalid_client',
    `The client's metadata document is not usable. ${reason}`,
  );
}

/** The same for a refused address, so that nobody learns which names lead into a private network. */
function unreachable(): OAuthError {
  return new OAuthError(
    'temporarily_unavailable',
    "The client's metadata document could not be fetched. It must be at a public address.",
  );
}
