import { createTransport } from 'nodemailer';
import { MINUTE } from '../../base/clock.ts';
import type { Jobs } from '../jobs/jobs.ts';
import type { Secrets } from '../keys/secrets.ts';
import { describeError, type Logger } from '../telemetry/logger.ts';
import { MAIL_JOB, type Mail, type Mailer } from './mailer.ts';
import { senderAddressOf, smtpOptions, type SmtpSettings } from './smtp-connection.ts';
import { isRecipientRefused, smtpStatusOf } from './smtp-refusals.ts';

const CONNECTIONS = 4;
/** With waits that double up to ten minutes, this is about three days, which outlasts a weekend. */
const RETRIES = 440;
const CONTEXT = 'mail';

interface Dependencies {
  jobs: Jobs;
  secrets: Secrets;
  logger: Logger;
}

/** Delivers from the job queue, where a mail lies sealed because its link is a credential. */
export function createSmtpMailer(settings: SmtpSettings, deps: Dependencies): Mailer {
  const { jobs, secrets, logger } = deps;
  const address = senderAddressOf(settings);
  const transport = createTransport({
    pool: true,
    maxConnections: CONNECTIONS,
    ...smtpOptions(settings),
  });

  const kind = {
    name: MAIL_JOB,
    retries: RETRIES,
    timeoutSeconds: 5 * MINUTE,
    concurrency: CONNECTIONS,
  };
  const queue = jobs.work(kind, async ({ sealed }: { sealed: string }) => {
    const mail = JSON.parse(Buffer.from(await secrets.unseal(sealed, CONTEXT)).toString()) as Mail;
    // As an object a name or an address is taken whole, and never parsed as a list.
    const from = mail.senderName && address ? { name: mail.senderName, address } : settings.from;
    try {
      await transport.sendMail({ ...mail, from, to: { name: '', address: mail.to } });
    } catch (error) {
      const entry = { smtpStatus: smtpStatusOf(error), error: describeError(error) };
      if (isRecipientRefused(error, mail.to)) {
        logger.error(entry, 'the mail server refused a recipient');
        return;
      }
      if (entry.smtpStatus?.startsWith('5'))
        logger.error(entry, 'the mail server refused this service, so mail waits; run: iam doctor');
      throw error;
    }
  });
  const keyOf = (tenantId: string, address: string): string =>
    secrets.digest(CONTEXT, tenantId, address).toString('base64url');

  return {
    async send(mail, tenantId) {
      try {
        const sealed = await secrets.seal(Buffer.from(JSON.stringify(mail)), CONTEXT);
        await queue.enqueue({ sealed }, { key: keyOf(tenantId, mail.to) });
      } catch (error) {
        logger.error({ error: describeError(error) }, 'a mail could not be queued');
      }
    },
    withdraw: (tenantId, address) => queue.cancel(keyOf(tenantId, address)),
    close: () => transport.close(),
  };
}
