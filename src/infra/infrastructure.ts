import { IamError, SetupError } from '../base/errors.ts';
import type { Config } from './config/variables.ts';
import { connect, type Connections } from './connections.ts';
import { IdempotencyStore } from './db/idempotency-store.ts';
import { checkDatabase } from './db/startup-checks.ts';
import type { TenantRegistry } from './db/tenant-registry.ts';
import { Hasher } from './hashing/hasher.ts';
import { Secrets } from './keys/secrets.ts';
import { createSigners, ensureSigningKeys, type Signers } from './keys/signers.ts';
import { Counters } from './limits/counters.ts';
import { EmailSender } from './mail/email-sender.ts';
import { createFileMailer } from './mail/file-mailer.ts';
import type { Mailer } from './mail/mailer.ts';

export interface Infrastructure extends Connections, Signers {
  config: Config;
  registry: TenantRegistry;
  secrets: Secrets;
  hasher: Hasher;
  counters: Counters;
  idempotency: IdempotencyStore;
  mailer: Mailer;
  emailSender: EmailSender;
}

/** Connects to all that lies outside the process, and refuses a database that is not fit to use. */
export async function openInfrastructure(config: Config): Promise<Infrastructure> {
  const connections = await connect(config);
  const { database, keyring, redis } = connections;
  try {
    await checkDatabase(database);
    const secrets = await Secrets.load(database, keyring).catch(explainKeyringOutage);
    const infra = await assembleInfrastructure(config, connections, secrets);
    await ensureSigningKeys(infra, config.IAM_SIGNING_ALGORITHM).catch(explainKeyringOutage);
    if (redis) database.registry.shareChanges(redis);
    return infra;
  } catch (error) {
    await connections.close();
    throw error;
  }
}

/** The part of opening that reaches nothing outside the process. */
export async function assembleInfrastructure(
  config: Config,
  connections: Connections,
  secrets: Secrets,
): Promise<Infrastructure> {
  const { database, keyring, redis } = connections;
  const mailer = await createMailer(config, connections, secrets);
  return {
    ...connections,
    config,
    registry: database.registry,
    secrets,
    ...createSigners(database, keyring, redis),
    hasher: await Hasher.load({
      cost: { memoryCost: config.IAM_ARGON2_MEMORY_KIB, timeCost: config.IAM_ARGON2_PASSES },
      concurrency: config.IAM_HASH_CONCURRENCY,
      queueLength: config.IAM_HASH_QUEUE,
    }),
    counters: new Counters(database, secrets, config.IAM_RATE_LIMITS, redis),
    idempotency: new IdempotencyStore(database, secrets),
    mailer,
    emailSender: new EmailSender(mailer, config.IAM_LINK_URL ?? config.IAM_PUBLIC_URL),
    async close() {
      await connections.close();
      mailer.close();
    },
  };
}

function explainKeyringOutage(error: unknown): never {
  if (!(error instanceof IamError)) throw error;
  throw new SetupError('The keys cannot be opened. To see why, run: iam doctor');
}

async function createMailer(
  config: Config,
  { jobs, logger }: Connections,
  secrets: Secrets,
): Promise<Mailer> {
  const { IAM_SMTP_URL: url, IAM_MAIL_FROM: from, IAM_MAIL_DIRECTORY: directory } = config;
  if (url && from) {
    const { createSmtpMailer } = await import('./mail/smtp-mailer.ts');
    return createSmtpMailer(
      { url, from, allowPlaintext: config.IAM_SMTP_ALLOW_PLAINTEXT },
      { jobs, secrets, logger },
    );
  }
  if (directory) return createFileMailer(directory, logger);
  throw new Error('The settings name no way to send mail.');
}
