import type { Tenant } from '../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../infra/db/database.ts';
import type { Circumstances } from '../../infra/mail/email-sender.ts';
import type { Settings } from './settings.ts';

export function mailLookup(database: Database, settings: Settings) {
  return (tenant: Tenant, primaryEmail: string): Promise<Circumstances> =>
    database.inTenant(systemScope(tenant.id), async (tx) => {
      const { brandColor, language } = await settings.read(tx);
      const user = await tx.user.findFirst({ where: { primaryEmail } });
      return { look: { color: brandColor }, language, user };
    });
}
