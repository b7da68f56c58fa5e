import type { FastifyRequest } from 'fastify';
import type { Tenant } from '../../../generated/prisma/client.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import { OAuthError } from './errors.ts';

/** The tenant in the path of a request, if it is serving. */
export async function tenantOf(registry: TenantRegistry, request: FastifyRequest): Promise<Tenant> {
  const tenant = await registry.findServing((request.params as { tenant: string }).tenant);
  if (!tenant) throw new OAuthError('invalid_request', 'There is no such tenant.', { status: 404 });
  return tenant;
}
