import { parseCookie, stringifySetCookie } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { DAY } from '../base/clock.ts';
import { IamError } from '../base/errors.ts';
import { readToken } from '../base/tokens.ts';
import type { Tenant } from '../generated/prisma/client.ts';
import type { Site } from './site.ts';

/** The longest that a session can last. The session itself decides when it ends. */
const LIFETIME_SECONDS = 30 * DAY;

/** Holds the refresh token of the hosted pages, one for each tenant. */
export class SessionCookie {
  readonly #site: Site;

  constructor(site: Site) {
    this.#site = site;
  }

  read(request: FastifyRequest, tenant: Tenant): string | undefined {
    const token = parseCookie(request.headers.cookie ?? '')[this.#place(tenant).name];
    return token && belongsTo(tenant, token) ? token : undefined;
  }

  write(reply: FastifyReply, tenant: Tenant, refreshToken: string): void {
    this.#set(reply, tenant, refreshToken, LIFETIME_SECONDS);
  }

  clear(reply: FastifyReply, tenant: Tenant): void {
    this.#set(reply, tenant, '', 0);
  }

  /** SameSite lets other ports and sibling domains through, so the origin is checked as well. */
  requireOwnPage({ headers }: FastifyRequest): void {
    const relation = headers['sec-fetch-site'];
    if (relation ? relation === 'same-origin' : headers.origin === this.#site.origin) return;
    throw new IamError('FORBIDDEN', 'This route serves the hosted pages alone.');
  }

  #set(reply: FastifyReply, tenant: Tenant, value: string, maxAge: number): void {
    const cookie = { ...this.#place(tenant), value, maxAge, httpOnly: true };
    void reply.header('set-cookie', stringifySetCookie({ ...cookie, sameSite: 'strict' }));
    if (cookie.secure) return;
    // Release 0.1.0 used a longer path, and a browser would send that cookie ahead of this one.
    const former = { ...cookie, path: `${cookie.path}/session`, value: '', maxAge: 0 };
    void reply.header('set-cookie', stringifySetCookie(former));
  }

  /** `__Host-` keeps sibling domains from planting a session. It needs HTTPS and the path `/`. */
  #place({ slug }: Tenant): { name: string; path: string; secure: boolean } {
    return this.#site.isSecure
      ? { name: `__Host-iam-${slug}`, path: '/', secure: true }
      : { name: `iam-${slug}`, path: `${this.#site.root}/t/${slug}`, secure: false };
  }
}

export function belongsTo(tenant: Tenant, refreshToken: string): boolean {
  return readToken(refreshToken)?.tenantId === tenant.id;
}
