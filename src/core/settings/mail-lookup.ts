import { linksIn } from '../../base/look.ts';
import type { Tenant } from '../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../infra/db/database.ts';
import type { Circumstances } from '../../infra/mail/email-sender.ts';
import type { Logos } from './logos.ts';
import type { Settings } from './settings.ts';

export function mailLookup(database: Database, settings: Settings, logos: Logos) {
  return async (tenant: Tenant, primaryEmail: string): Promise<Circumstances> => {
    const { stored, user } = await database.inTenant(systemScope(tenant.id), async (tx) => ({
      stored: await settings.read(tx),
      user: await tx.user.findFirst({ where: { primaryEmail } }),
    }));
    const { brandColor: color, senderName, language } = stored;
    const logoUrl = await logos.urlOf(tenant.id);
    return { look: { color, senderName, logoUrl, links: linksIn(stored) }, language, user };
  };
}
