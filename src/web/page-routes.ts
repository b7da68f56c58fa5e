import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Mode } from '../core/core.ts';
import type { TenantRegistry } from '../infra/db/tenant-registry.ts';
import { sendDocument } from './document.ts';
import { wishesAt, type LanguageServices } from './page-language.ts';
import { moveToSite, siteOf } from './site.ts';

const PAGE_FORM =
  /^(|login|sign-up|forgot-password|magic-link|verify-email|reset-password|accept-invitation|set-up|sso|consent|device(\/[\w-]+)?|sign-out|welcome|account|admin(\/.*)?)\/?$/;

type PageRequest = FastifyRequest<{ Params: { tenant: string; '*'?: string } }>;

/** Opening a page uses nothing up, so a mail scanner does no harm. */
export function pageRoutes(
  app: FastifyInstance,
  services: LanguageServices & { registry: TenantRegistry; mode: Mode },
): void {
  const { config, registry, mode } = services;
  const site = siteOf(config);
  app.addHook('onRequest', moveToSite(site));

  const page = async (request: PageRequest, reply: FastifyReply): Promise<FastifyReply> => {
    const { tenant: reference, '*': path = '' } = request.params;
    // With the database down the page still loads, says so, and carries on when it is back.
    const tenant = await registry.findServing(reference).catch(() => 'unknown' as const);
    if (tenant === 'unknown') void reply.code(503);
    else if (!tenant || !PAGE_FORM.test(path)) void reply.code(404);
    else if (tenant.slug !== reference) {
      const rest = request.url.replace(/^\/t\/[^/?]+/, '');
      return reply.redirect(`${site.root}/t/${tenant.slug}${rest}`);
    }
    const wishes = await wishesAt(request, tenant === 'unknown' ? undefined : tenant, services);
    const isEnglish = /^admin(\/|$)/.test(path);
    return sendDocument(reply, { site, entry: 'pages', wishes, isEnglish });
  };
  // `iam dev` has a root page of its own.
  if (!mode.development) {
    app.get('/', async (request, reply) => {
      const wishes = await wishesAt(request, undefined, services);
      return sendDocument(reply, { site, entry: 'pages', wishes });
    });
  }
  app.get('/t/:tenant', page);
  app.get('/t/:tenant/*', page);
}
