import type { FastifyInstance } from 'fastify';
import { notFound } from '../base/errors.ts';
import type { Logos } from '../core/settings/logos.ts';
import type { TenantRegistry } from '../infra/db/tenant-registry.ts';
import { policyHeaders } from './document.ts';

interface LogoRequest {
  Params: { tenant: string };
  Querystring: { v?: unknown };
}

/** A mail that names an earlier logo gets the present one. */
export function logoRoute(
  app: FastifyInstance,
  { registry, logos }: { registry: TenantRegistry; logos: Logos },
): void {
  app.get<LogoRequest>('/t/:tenant/logo', async (request, reply) => {
    const tenant = await registry.findServing(request.params.tenant);
    const logo = tenant && (await logos.of(tenant.id));
    if (!logo) throw notFound('logo', 'tenant');
    const lifetime = request.query.v === logo.digest ? '31536000, immutable' : '300';
    return reply
      .type(logo.mediaType)
      .headers({
        ...policyHeaders({ 'default-src': "'none'", sandbox: '' }),
        // Web mail and the platform's front ends show it too.
        'cross-origin-resource-policy': 'cross-origin',
        'cache-control': `public, max-age=${lifetime}`,
      })
      .send(Buffer.from(logo.content));
  });
}
