import { z } from 'zod';
import { HOUR, MINUTE, secondsFromNow, secondsUntil } from '../../../base/clock.ts';
import { parseId } from '../../../base/ids.ts';
import { parseInput } from '../../../base/input.ts';
import {
  giverOf,
  requirePermission,
  SYSTEM_GIVER,
  type Authority,
} from '../../../core/access/authority.ts';
import type { AccessGuard } from '../../../core/access/guard/guard.ts';
import { record, SYSTEM_ACTOR } from '../../../core/record.ts';
import type { SendImportInvitationsInput } from '../../../generated/graphql.ts';
import { Prisma, type Tenant } from '../../../generated/prisma/client.ts';
import {
  systemScope,
  takeTurns,
  type Database,
  type Transaction,
} from '../../../infra/db/database.ts';
import type { Jobs, Queue } from '../../../infra/jobs/jobs.ts';
import type { EmailSender } from '../../../infra/mail/email-sender.ts';
import type { EmailTemplate } from '../../../infra/mail/email-template.ts';
import { findPassword } from '../../identity/accounts/passwords.ts';
import { createInvitation } from '../../identity/users/invitation-records.ts';
import type { Invitations } from '../../identity/users/invitations.ts';
import { NEVER_SIGNED_IN, requireBatch, UNINVITED, usersOf } from './batch-records.ts';
import type { StepResult } from './cutover.ts';
import { cutoverStep, userReminded } from './events.ts';

const ROUND_SECONDS = 5;
const DEFAULT_PER_MINUTE = 120;
const pace = z.int().min(1).max(1200);

const RECIPIENTS = {
  invitation: UNINVITED,
  reminder: Prisma.sql`${NEVER_SIGNED_IN} AND coalesce(i.reminded_at < now() - interval '1 day', true)
    AND (u.status = 'active' OR u.status = 'invited' AND EXISTS (SELECT FROM invitations v
      WHERE v.user_id = u.id AND v.status IN ('pending', 'expired') AND v.sent_at IS NOT NULL))`,
};
type Kind = keyof typeof RECIPIENTS;

interface Dependencies {
  database: Database;
  guard: AccessGuard;
  jobs: Jobs;
  emailSender: EmailSender;
  invitations: Invitations;
}

interface Round {
  tenantId: string;
  batchId: string;
}

/** Mails a batch's users at a steady pace. Who is due is in the database, so any replica can go on. */
export class CutoverMail {
  readonly #deps: Dependencies;
  readonly #rounds: Queue<Round>;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.#rounds = deps.jobs.work({ name: 'import.mail', retries: 20 }, (round: Round) =>
      this.#round(round),
    );
  }

  async start(
    authority: Authority,
    kind: Kind,
    input: SendImportInvitationsInput,
  ): Promise<StepResult> {
    requirePermission(authority, 'user:create');
    const batchId = parseId('imp', input.batchId, 'batchId');
    const mailsPerMinute = parseInput(pace, input.perMinute ?? DEFAULT_PER_MINUTE, 'perMinute');
    const recipients = Prisma.sql`
      SELECT u.id FROM ${usersOf(batchId)} WHERE i.mail_due IS NULL AND ${RECIPIENTS[kind]}`;

    const result = await this.#deps.guard.change(authority, async (tx, change) => {
      const batch = await requireBatch(tx, batchId);
      // All of the queue goes out in this caller's name, those who were due already included.
      change.letsIn(
        Prisma.sql`SELECT u.id FROM ${usersOf(batchId)} WHERE u.status = 'invited' AND ${RECIPIENTS[kind]}`,
      );
      if (input.dryRun) {
        const [{ count }] = await tx.$queryRaw<
          [{ count: number }]
        >`SELECT count(*)::int FROM (${recipients}) due`;
        return { batch, count };
      }
      await tx.importBatch.update({
        where: { id: batchId },
        data: { mailsPerMinute, mailSentBy: giverOf(authority) },
      });
      const count = await tx.$executeRaw`
        UPDATE imported_users SET mail_due = ${kind} WHERE user_id IN (${recipients})`;
      await record(tx, authority.actor, cutoverStep({ batchId, step: kind, count }));
      return { batch, count };
    });
    if (!input.dryRun) await this.#rounds.enqueue({ tenantId: authority.tenantId, batchId });
    return result;
  }

  stop(authority: Authority, input: { batchId: string }): Promise<StepResult> {
    requirePermission(authority, 'user:create');
    const batchId = parseId('imp', input.batchId, 'batchId');
    return this.#deps.database.inTenant(authority.scope, async (tx) => {
      const batch = await requireBatch(tx, batchId);
      const { count } = await tx.importedUser.updateMany({
        where: { batchId, mailDue: { not: null } },
        data: { mailDue: null },
      });
      await record(tx, authority.actor, cutoverStep({ batchId, step: 'stop', count }));
      return { batch, count };
    });
  }

  async #round(round: Round): Promise<void> {
    const { database } = this.#deps;
    const tenant = await database.registry.findServing(round.tenantId);
    if (!tenant) {
      // A suspended tenant's links would not work, so its mail waits.
      if ((await database.registry.find(round.tenantId))?.storeReady)
        await this.#rounds.enqueue(round, { delaySeconds: HOUR });
      return;
    }
    const turn = await database.inTenant(systemScope(tenant.id), (tx) =>
      takeTurn(tx, round.batchId),
    );
    if (!turn) return;
    for (const { userId, mailDue } of turn.due)
      await this.#send(tenant, round.batchId, userId, mailDue as Kind);
    await this.#rounds.enqueue(round, { delaySeconds: Math.max(secondsUntil(turn.next), 0) });
  }

  /** Looks again whether the user still needs it, since a long queue takes hours. */
  async #send(tenant: Tenant, batchId: string, userId: string, kind: Kind): Promise<void> {
    const { database, invitations, emailSender } = this.#deps;
    const mail = await database.inTenant(systemScope(tenant.id), async (tx) => {
      const where = { userId, mailDue: kind };
      if ((await tx.importedUser.updateMany({ where, data: { mailDue: null } })).count === 0)
        return;
      const isDue =
        await tx.$executeRaw`SELECT FROM ${usersOf(batchId)} WHERE u.id = ${userId} AND ${RECIPIENTS[kind]}`;
      if (isDue === 0) return;
      if (kind === 'reminder') {
        await tx.importedUser.update({ where: { userId }, data: { remindedAt: new Date() } });
        await record(tx, SYSTEM_ACTOR, userReminded({ userId, batchId }));
      }
      const user = await tx.user.findFirstOrThrow({ where: { id: userId } });
      const senderId = (await requireBatch(tx, batchId)).mailSentBy ?? SYSTEM_GIVER;
      return {
        to: user.primaryEmail,
        token:
          user.status === 'invited'
            ? await createInvitation(tx, SYSTEM_ACTOR, user, senderId)
            : undefined,
        hasPassword: (await findPassword(tx, userId)) !== null,
      };
    });
    if (mail?.token) await invitations.mail(tenant, mail.to, mail.token);
    else if (mail)
      await emailSender.send(
        tenant,
        mail.to,
        reminderEmail(tenant, emailSender.page(tenant, 'login'), mail.hasPassword),
      );
  }
}

/** Who is next, and when the round after may begin. A second job for the same batch finds it too early. */
async function takeTurn(
  tx: Transaction,
  batchId: string,
): Promise<{ due: { userId: string; mailDue: string | null }[]; next: Date } | undefined> {
  await takeTurns(tx, `mail ${batchId}`);
  const { mailsPerMinute, nextMailAt } = await requireBatch(tx, batchId);
  const perSecond = (mailsPerMinute ?? DEFAULT_PER_MINUTE) / MINUTE;
  const due = await tx.importedUser.findMany({
    where: { batchId, mailDue: { not: null } },
    orderBy: { userId: 'asc' },
    take: Math.ceil(perSecond * ROUND_SECONDS),
  });
  if (due.length === 0) return undefined;
  if (nextMailAt && secondsUntil(nextMailAt) > 0) return { due: [], next: nextMailAt };
  const next = secondsFromNow(due.length / perSecond);
  await tx.importBatch.update({ where: { id: batchId }, data: { nextMailAt: next } });
  return { due, next };
}

function reminderEmail({ name }: Tenant, url: string, hasPassword: boolean): EmailTemplate {
  return ({ reminder: words, signIn }) => ({
    subject: words.subject(name),
    paragraphs: [words.body(name), hasPassword ? words.withPassword : words.withoutPassword],
    action: { label: signIn, url },
  });
}
