import { createTransport } from 'nodemailer';
import { smtpOptions } from '../../src/infra/mail/smtp-connection.ts';
import { isRecipientRefused } from '../../src/infra/mail/smtp-refusals.ts';
import { command, tablesMentioning } from '../support/journal.ts';
import { eventually } from '../support/processes.ts';
import { startSmtp } from '../support/servers.ts';
import { newEmail, Service } from '../support/service.ts';

const service = new Service();
let smtp, operator;
beforeAll(async () => {
  smtp = await startSmtp();
  await service.start(smtp.env);
  operator = await service.operator();
});
afterAll(async () => {
  await service.stop();
  await smtp.stop();
});

async function invite(api = operator.api) {
  const email = newEmail();
  const { user } = await api.mutate('createUser', { email, role: 'STAFF' }, 'user { id }');
  await eventually(() => smtp.tried.includes(email));
  return { ...user, email };
}
const waitingMails = async () =>
  (await service.sql(`SELECT FROM iam_jobs.job WHERE name = 'mail.send' AND state < 'completed'`))
    .length;

test('a mail that is put off lies sealed in the queue, and outlives its replica', async () => {
  smtp.refuse = () => 451;
  const replica = await service.replica();
  const { email } = await invite(replica.api.as(operator.tokens.accessToken));
  await eventually(
    async () =>
      (
        await service.sql(
          `SELECT FROM iam_jobs.job WHERE name = 'mail.send' AND output IS NOT NULL`,
        )
      ).length,
  );
  await replica.stop();
  expect(
    (await tablesMentioning(service, [email, 'token='])).filter(
      (table) => !table.startsWith('iam.user'),
    ),
  ).toEqual([]);
  expect(replica.process.stderr + service.process.stderr).not.toContain(email);

  smtp.refuse = () => undefined;
  const mail = await eventually(() => smtp.mails.find(({ to }) => to === email), 40_000);
  expect(mail.raw).toMatch(/^From: iam@example.com/m);
  expect(mail.raw.replaceAll('=\r\n', '')).toContain('/accept-invitation?token');
});

test('a tenant’s sender name is one name in the header, and the address stays', async () => {
  smtp.refuse = () => undefined;
  await operator.api.mutate('updateTenantSettings', { senderName: 'Desk" <a@b.example>, c' });
  const { email } = await invite();
  const { raw } = await eventually(() => smtp.mails.find(({ to }) => to === email));
  expect(raw).toContain('From: "Desk\\" <a@b.example>, c" <iam@example.com>\r\n');
});

test('a recipient that is refused for good is not tried again', async () => {
  smtp.refuse = () => 550;
  const { email } = await invite();
  await eventually(async () => (await waitingMails()) === 0);
  expect(smtp.tried.filter((address) => address === email)).toHaveLength(1);
});

test('a mail waits while the server denies relaying, and the doctor says so', async () => {
  smtp.refuse = () => [554, '5.7.1 Relay access denied'];
  const { email } = await invite();
  await service.process.prints(/"smtpStatus":"554 5.7.1"/);
  const { code, findings } = await command(service, ['doctor']);
  expect(code).toBe(1);
  expect(findings.filter(({ check }) => check.startsWith('mail'))).toMatchObject([
    { status: 'failed', problem: expect.stringContaining('Relay access denied') },
    { check: 'mail queue', status: 'warning' },
  ]);
  smtp.refuse = () => undefined;
  await eventually(() => smtp.mails.some(({ to }) => to === email), 60_000);
}, 120_000);

test.each([
  [
    '550 5.1.1 <a@b.example>: Recipient address rejected: User unknown in relay recipient table',
    true,
  ],
  ['556 5.1.10 Recipient address has null MX', true],
  ['550 Unrouteable address relay@b.example', true],
  ['550 relay not permitted', false],
  ['550 5.1.0 <iam@example.com>: Sender address rejected: User unknown', false],
  ['553 5.1.8 Domain of sender address does not exist', false],
  ['530 5.7.0 Authentication required', false],
  ['552 5.2.2 Mailbox full', false],
])('whether "%s" is final: %s', (response, isFinal) => {
  const error = { command: 'RCPT TO', response, responseCode: parseInt(response) };
  expect(isRecipientRefused(error, 'relay@b.example')).toBe(isFinal);
});

test('without STARTTLS the password goes only to loopback, or where the operator says so', async () => {
  const url = smtp.env.IAM_SMTP_URL.replace('127.0.0.1', 'mail.example.com');
  // The options of a remote server, used on the local one.
  const signIn = (settings) =>
    createTransport({ ...smtpOptions(settings), host: '127.0.0.1' }).verify();
  await expect(signIn({ url })).rejects.toMatchObject({ code: 'ETLS' });
  expect(await signIn({ url, allowPlaintext: true })).toBe(true);
});

test('an erasure withdraws that person’s mail, and no one else’s', async () => {
  smtp.refuse = () => 451;
  const [erased] = [await invite(), await invite()];
  await operator.api.mutate('eraseUser', { id: erased.id });
  expect(await waitingMails()).toBe(1);
});

test('the doctor signs in to the mail server', async () => {
  const mailFinding = async (env) =>
    (await command(service, ['doctor'], env)).findings.find(({ check }) => check === 'mail');
  smtp.refuse = (address) => (address.endsWith('.org') ? undefined : 451);
  const sent = smtp.mails.length;
  expect(await mailFinding({})).toEqual({ check: 'mail', status: 'ok' });
  expect(smtp.mails).toHaveLength(sent);
  const wrong = await mailFinding({
    IAM_SMTP_URL: smtp.env.IAM_SMTP_URL.replace('letterbox', 'mistaken'),
  });
  expect(wrong).toMatchObject({
    status: 'failed',
    problem: expect.stringContaining('Wrong password'),
  });
});
