import { Readable } from 'node:stream';
import ipaddr from 'ipaddr.js';
import { createTransport } from 'nodemailer';
import addressparser from 'nodemailer/lib/addressparser';
import { parseConnectionUrl } from 'nodemailer/lib/shared';
import SMTPConnection from 'nodemailer/lib/smtp-connection';
import { isRecipientRefused } from './smtp-refusals.ts';

/** A server may scan a mail before it answers, and giving up early would send that mail twice. */
const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 30_000, socketTimeout: 60_000 };
/** In a reserved domain, so that accepting it takes the right to relay. */
const TRIAL_RECIPIENT = 'iam-doctor@example.org';

export interface SmtpSettings {
  url: string;
  from: string;
  allowPlaintext: boolean;
}

/** With `requireTLS` the password is never sent to a server that offers no STARTTLS. */
export function smtpOptions({
  url,
  allowPlaintext,
}: SmtpSettings): ReturnType<typeof parseConnectionUrl> {
  const given = parseConnectionUrl(url);
  const mayBePlain = allowPlaintext || !given.auth || given.ignoreTLS || isLoopback(given.host);
  return { ...TIMEOUTS, requireTLS: !mayBePlain, ...given };
}

function isLoopback(host = ''): boolean {
  return ipaddr.isValid(host) ? ipaddr.process(host).range() === 'loopback' : host === 'localhost';
}

export function senderAddressOf({ from }: SmtpSettings): string | undefined {
  return addressparser(from, { flatten: true })[0]?.address;
}

/** Goes through a delivery up to the mail's text, and hangs up. Rejects with the server's objection. */
export async function checkSmtp(settings: SmtpSettings): Promise<void> {
  const from = senderAddressOf(settings);
  if (!from) throw new Error('IAM_MAIL_FROM holds no email address.');
  const options = smtpOptions(settings);
  // A named service has its host and port filled in by the transport alone.
  if (options.service) {
    await createTransport(options).verify();
    return;
  }

  const connection = new SMTPConnection(options);
  try {
    await new Promise<void>((resolve, reject) => {
      const orElse = (next: () => void) => (error?: Error | null) =>
        error ? reject(error) : next();
      // The library has no way to stop before DATA. Without this hook the trial would still send
      // nothing, since it ends when the text is asked for, but the server would log a broken mail.
      const hooked = connection as unknown as { _sendCommand: (...line: unknown[]) => void };
      const sendCommand = hooked._sendCommand;
      hooked._sendCommand = (...line) =>
        sendCommand.apply(connection, line[0] === 'DATA' ? ['NOOP'] : line);
      const text = new Readable({ read: () => resolve() });
      const send = (): void =>
        connection.send({ from, to: [TRIAL_RECIPIENT] }, text, orElse(resolve));
      const logIn = (): void =>
        options.auth && connection.allowsAuth
          ? connection.login(options.auth, orElse(send))
          : send();
      connection.on('error', reject).connect(orElse(logIn));
    });
  } catch (error) {
    if (!isRecipientRefused(error, TRIAL_RECIPIENT)) throw error;
  } finally {
    connection.close();
  }
}
