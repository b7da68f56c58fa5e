export const MAIL_JOB = 'mail.send';

export interface Mail {
  to: string;
  /** Takes the place of the name in `IAM_MAIL_FROM`. */
  senderName?: string;
  subject: string;
  text: string;
  html: string;
}

export interface Mailer {
  /**
   * Takes a mail for delivery. It neither waits for a remote server nor rejects, so an answer never
   * tells whether a mail was due. Call it after the transaction has committed.
   */
  send(mail: Mail, tenantId: string): Promise<void>;
  /** Drops the tenant's mails to an address that have not gone out yet. */
  withdraw(tenantId: string, address: string): Promise<void>;
  close(): void;
}
