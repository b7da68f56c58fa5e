import { newId } from '../base/ids.ts';
import { maskedAddress, type Origin } from '../base/origin.ts';
import type { User } from '../generated/prisma/client.ts';
import type { Transaction } from '../infra/db/database.ts';
import { JournalEntries, noteJournalled } from '../infra/db/observed-database.ts';
import type { Change } from './define-event.ts';

/** Preparing many more in one go would hold up other requests. */
const CHANGES_PER_STATEMENT = 2000;

/** Who made a change. A person appears by pseudonym. */
export interface Actor {
  readonly type: 'anonymous' | 'user' | 'operator' | 'api_key' | 'service' | 'sso' | 'system';
  readonly id?: string | null;
  readonly origin?: Origin;
}

export const SYSTEM_ACTOR: Actor = { type: 'system' };

export function anonymousActor(origin: Origin): Actor {
  return { type: 'anonymous', origin };
}

export function userActor(user: User, origin: Origin): Actor {
  const type = user.userType === 'platform_admin' ? 'operator' : 'user';
  return { type, id: user.pseudonym, origin };
}

/** Writes each change's audit record and outbox event, which commit with the change or not at all. */
export async function record(tx: Transaction, actor: Actor, ...changes: Change[]): Promise<void> {
  if (changes.length === 0) return;
  noteJournalled(tx);
  for (let at = 0; at < changes.length; at += CHANGES_PER_STATEMENT) {
    const entries = journalOf(actor, changes.slice(at, at + CHANGES_PER_STATEMENT));
    await tx.$executeRaw`SELECT write_journal(${entries.toPostgres()}::jsonb)`;
  }
}

/** The argument of the SQL function `write_journal`, for routines that call it themselves. */
export function journalOf(actor: Actor, changes: Change[]): JournalEntries {
  const { origin } = actor;
  const source = {
    actorType: actor.type,
    actorId: actor.id,
    ipMasked: origin && maskedAddress(origin),
    userAgent: origin?.userAgent,
    requestId: origin?.requestId,
  };
  return new JournalEntries(
    changes.map((change) => ({
      ...source,
      ...change,
      auditId: newId('aud'),
      eventId: change.eventType && newId('evt'),
    })),
  );
}
