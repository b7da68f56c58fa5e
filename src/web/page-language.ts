import type { FastifyRequest } from 'fastify';
import { wishesIn } from '../core/settings/language.ts';
import type { Settings } from '../core/settings/settings.ts';
import type { Tenant } from '../generated/prisma/client.ts';
import type { Config } from '../infra/config/variables.ts';
import type { Wishes } from '../infra/languages/choice.ts';
import type { SessionRefresh } from '../modules/identity/sessions/refresh.ts';
import { SessionCookie } from './session-cookie.ts';
import { siteOf } from './site.ts';

export interface LanguageServices {
  config: Config;
  settings: Settings;
  sessionRefresh: SessionRefresh;
}

/** The languages that suit whoever asks for a page. The session is only read. */
export async function wishesAt(
  request: FastifyRequest,
  tenant: Tenant | null | undefined,
  { config, settings, sessionRefresh }: LanguageServices,
): Promise<Wishes> {
  const refreshToken = tenant && new SessionCookie(siteOf(config)).read(request, tenant);
  const user = refreshToken ? await sessionRefresh.userOf(refreshToken).catch(() => null) : null;
  return wishesIn(settings, tenant?.id, { origin: request.iam.origin, user });
}
