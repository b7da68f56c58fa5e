import type { FastifyInstance } from 'fastify';
import { atPublicUrl, publicUrlsOf } from '../../../core/tokens/issuer.ts';
import type { Config } from '../../../infra/config/variables.ts';

/**
 * Has the protocol's routes in a scope name the issuer by the host that the client asked. Other
 * routes there serve the pages, which are always at localhost and show the issuer as it is set.
 */
export function followIssuerAlias(scope: FastifyInstance, config: Config): void {
  const [, alias] = publicUrlsOf(config);
  if (!alias) return;
  const { host } = new URL(alias);
  // Once the body is read, since reading it would lose the context.
  scope.addHook('preValidation', ({ headers, routeOptions }, _, done) => {
    const isProtocol = /\/(oauth|\.well-known)\//.test(routeOptions.url ?? '');
    if (isProtocol && headers.host === host) atPublicUrl(alias, done);
    else done();
  });
}
