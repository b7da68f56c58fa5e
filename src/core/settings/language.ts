import { wishesOf, type Reader, type Wishes } from '../../infra/languages/choice.ts';
import type { Settings } from './settings.ts';

/** For a page, which is shown even if there is no such tenant or the database is down. */
export async function wishesIn(
  settings: Settings,
  tenantId: string | undefined,
  reader: Reader,
): Promise<Wishes> {
  const wishes = wishesOf(reader);
  if (!tenantId || wishes.browser) return wishes;
  const stored = await settings.of(tenantId).catch(() => undefined);
  return wishesOf(reader, stored?.language);
}
