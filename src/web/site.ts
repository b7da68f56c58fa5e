import type { FastifyReply, FastifyRequest } from 'fastify';
import { atLocalhost } from '../base/loopback-alias.ts';
import type { Config } from '../infra/config/variables.ts';

/** Where the pages are, as a browser sees it. */
export interface Site {
  /** That of `IAM_PUBLIC_URL`, but with `localhost` for a loopback address, which WebAuthn refuses. */
  origin: string;
  publicUrl: string;
  publicHost: string;
  /** The path that a proxy serves the service under. It is empty, or has no slash at its end. */
  root: string;
  isSecure: boolean;
}

export function siteOf(config: Pick<Config, 'IAM_PUBLIC_URL'>): Site {
  const { href, host: publicHost } = new URL(config.IAM_PUBLIC_URL);
  const url = new URL(atLocalhost(href));
  const root = url.pathname.replace(/\/$/, '');
  return {
    origin: url.origin,
    publicUrl: config.IAM_PUBLIC_URL,
    publicHost,
    root,
    isSecure: url.protocol === 'https:',
  };
}

/** Sends a browser from the loopback address to `localhost`. Programs stay where they are. */
export function moveToSite(site: Site) {
  return async (request: FastifyRequest, reply: FastifyReply): Promise<unknown> => {
    const { host, 'sec-fetch-dest': destination } = request.headers;
    if (destination !== 'document' || host !== site.publicHost) return undefined;
    if (new URL(site.origin).host === host) return undefined;
    return reply.redirect(site.origin + site.root + request.url);
  };
}
