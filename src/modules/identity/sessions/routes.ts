import type { FastifyInstance, FastifyReply } from 'fastify';
import { sha256 } from '../../../base/tokens.ts';
import type { TokenSigner } from '../../../infra/keys/token-signer.ts';

export function sessionRoutes(app: FastifyInstance, { signer }: { signer: TokenSigner }): void {
  serveKeys(app, '/.well-known/jwks.json', signer);
}

export function serveKeys(app: FastifyInstance, path: string, signer: TokenSigner): void {
  app.get(path, (_, reply) => sendKeys(reply, [signer]));
}

export async function sendKeys(reply: FastifyReply, signers: TokenSigner[]): Promise<FastifyReply> {
  const sets = await Promise.all(signers.map((signer) => signer.publicKeys()));
  const body = JSON.stringify({ keys: sets.flatMap(({ keys }) => keys) });
  const etag = `"${sha256(body).toString('base64url')}"`;
  void reply.headers({ etag, 'cache-control': 'public, max-age=300, stale-if-error=86400' });
  if (reply.request.headers['if-none-match']?.includes(etag)) return reply.code(304).send();
  return reply.type('application/json').send(body);
}
