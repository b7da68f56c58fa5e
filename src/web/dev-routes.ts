import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { decodeTime } from 'ulid';
import { IamError, notFound, systemCodeOf } from '../base/errors.ts';
import { ULID_PATTERN } from '../base/ids.ts';
import type { Config } from '../infra/config/variables.ts';
import type { Mail } from '../infra/mail/mailer.ts';
import { policyHeaders, sendDocument, STRICT_POLICY } from './document.ts';
import { moveToSite, siteOf } from './site.ts';

const MAIL_FILE = new RegExp(`^mail_(${ULID_PATTERN})\\.json$`);
const MAILS_SHOWN = 100;
const OWN_HOST = /^(localhost|127\.0\.0\.1)(:\d+)?$/;

/** The editor of the explorer writes style sheets of its own, and the mailbox frames the mails. */
const DEV_POLICY = {
  ...STRICT_POLICY,
  'style-src': "'self' 'unsafe-inline'",
  'frame-src': "'self'",
};

const MAIL_POLICY = {
  'default-src': "'none'",
  'style-src': "'unsafe-inline'",
  'img-src': 'http://localhost:* http://127.0.0.1:*',
  'frame-ancestors': "'self'",
  sandbox: 'allow-popups allow-popups-to-escape-sandbox',
};

/** The root page, the mailbox and the explorer. Only `iam dev` adds them. */
export function devRoutes(mailFolder: string) {
  const readMail = async (id: string): Promise<Mail> =>
    JSON.parse(await readFile(join(mailFolder, `mail_${id}.json`), 'utf8')) as Mail;

  return (app: FastifyInstance, { config }: { config: Config }): void => {
    const site = siteOf(config);
    app.addHook('onRequest', moveToSite(site));
    // Mails hold sign-in links, so no other site may read them: neither one whose name resolves to
    // this machine, which can forge the X-Forwarded-Host behind `request.hostname`, nor one that
    // CORS lets in. The pages' own requests are GETs, which carry no Origin.
    app.addHook('onRequest', ({ headers: { host = '', origin } }, _, done) => {
      if (OWN_HOST.test(host) && origin === undefined) done();
      else done(new IamError('FORBIDDEN', 'Open this page at localhost.'));
    });

    for (const path of ['/', '/dev/mailbox', '/dev/explorer'])
      app.get(path, (_, reply) => sendDocument(reply, { site, entry: 'dev', policy: DEV_POLICY }));

    app.get('/dev/mails', async () => {
      const ids = (await mailIds(mailFolder)).slice(0, MAILS_SHOWN);
      return Promise.all(
        ids.map(async (id) => {
          const { to, subject, text } = await readMail(id);
          return { id, to, subject, text, sentAt: new Date(decodeTime(id)) };
        }),
      );
    });

    app.get<{ Params: { id: string } }>('/dev/mails/:id', async (request, reply) => {
      const { id } = request.params;
      if (!(await mailIds(mailFolder)).includes(id)) throw notFound('mail');
      const { html } = await readMail(id);
      return reply
        .headers(policyHeaders(MAIL_POLICY))
        .type('text/html; charset=utf-8')
        .send(html.replace('<head>', '<head><base target="_blank">'));
    });
  };
}

/** Newest first. */
async function mailIds(folder: string): Promise<string[]> {
  const files = await readdir(folder).catch((error: unknown) => {
    if (systemCodeOf(error) === 'ENOENT') return [];
    throw error;
  });
  return files
    .flatMap((file) => MAIL_FILE.exec(file)?.[1] ?? [])
    .sort()
    .reverse();
}
