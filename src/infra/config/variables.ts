import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { PURPOSES } from '../keys/purposes.ts';
import {
  baseUrl,
  clusters,
  databaseUrl,
  integer,
  key256,
  keys256,
  nameServers,
  networks,
  onOrOff,
  origins,
  passkeyOrigins,
  redisUrl,
  resourceName,
  shortName,
  storageModes,
  url,
} from './forms.ts';

/** Node has four threads for such work, and one must stay free to verify tokens. */
const DEFAULT_HASH_CONCURRENCY = Math.min(availableParallelism(), 3);

/** Every setting. The reference page is made from these descriptions and defaults. */
export const variables = z.object({
  IAM_DATABASE_URL: databaseUrl.describe(
    'The connection of the service. Its role must own nothing and be unable to bypass row-level security.',
  ),
  IAM_ADMIN_DATABASE_URL: databaseUrl
    .optional()
    .describe(
      'The connection that owns the tables, for migrations, dedicated stores, moves and deletion. It needs no superuser, and must not go through PgBouncer.',
    ),
  IAM_DATABASE_POOL_SIZE: integer(1, 1000)
    .prefault('10')
    .describe('Connections per replica to the database of `IAM_DATABASE_URL`.'),
  IAM_DATABASE_TIMEOUT_SECONDS: integer(1, 3600)
    .prefault('20')
    .describe(
      'PostgreSQL cancels a statement of the service that runs, or waits for a lock, this long.',
    ),
  IAM_DATABASE_PREPARED_STATEMENTS: onOrOff
    .prefault('on')
    .describe('Turn off behind a pooler that cannot keep them, such as PgBouncer before 1.21.'),

  IAM_PROVISIONING: onOrOff
    .prefault('on')
    .describe('`off` refuses new tenants. Events that announce one wait in their subscription.'),
  IAM_STORAGE_MODES: storageModes
    .prefault('SHARED')
    .describe('The modes in which tenants may be placed: `SHARED`, `SCHEMA`, `DATABASE`.'),
  IAM_REGION: shortName
    .optional()
    .describe('The region of the cluster `default`, that of `IAM_DATABASE_URL`.'),
  IAM_CLUSTERS: clusters
    .optional()
    .describe(
      'Further PostgreSQL servers for dedicated databases, as JSON: `{"eu": {"url": "…", "adminUrl": "…", "region": "eu"}}`.',
    ),
  IAM_CLUSTER_POOL_SIZE: integer(1, 1000)
    .prefault('20')
    .describe('Connections per replica to all the dedicated databases of one cluster together.'),
  IAM_MIGRATIONS_DIRECTORY: z
    .string()
    .optional()
    .describe(
      'Your own migration layers, in the folders `tier/NAME`, `feature/NAME` and `region/NAME`.',
    ),
  IAM_DELETION_GRACE_DAYS: integer(0, 3650)
    .prefault('30')
    .describe('How long a deleted tenant can still be restored.'),
  IAM_SERVICE_NETWORKS: networks
    .prefault('loopback,10.0.0.0/8,172.16.0.0/12,192.168.0.0/16,fc00::/7')
    .describe(
      'The private networks in which registered services may be called, also by plain HTTP.',
    ),

  IAM_MASTER_KEY: key256
    .optional()
    .describe(
      'Seals the signing keys and secrets in the database: 32 bytes in base64. Without it a backup is of no use. Set this or `IAM_KMS_KEY_RING`.',
    ),
  IAM_FALLBACK_MASTER_KEYS: keys256
    .prefault('')
    .describe(
      'Further master keys, which open but never seal. Set it while you replace `IAM_MASTER_KEY`.',
    ),
  IAM_KMS_KEY_RING: resourceName('projects/PROJECT/locations/LOCATION/keyRings/RING')
    .optional()
    .describe('Keep keys in this Cloud KMS key ring, given by its full name.'),
  IAM_KMS_HSM: onOrOff
    .prefault('off')
    .describe(
      'Make new ES256, RS256 and wrapping keys in Cloud HSM. Ed25519 keys are always software keys.',
    ),
  IAM_KMS_ENDPOINT: url('https', 'http')
    .optional()
    .describe(
      'Another endpoint of Cloud KMS. `http://` means an emulator: no TLS and no credentials.',
    ),
  IAM_SIGNING_ALGORITHM: z
    .enum(PURPOSES.access.algorithms, 'must be EdDSA or ES256')
    .prefault('EdDSA')
    .describe(
      'Of the first keys for access and internal tokens: `EdDSA` or `ES256`. Change it later with `iam keys rotate`.',
    ),
  IAM_KEY_ROTATION_DAYS: integer(0, 3650)
    .prefault('90')
    .describe('The age at which the keys for access and internal tokens are replaced. 0 is never.'),

  IAM_PUBLIC_URL: baseUrl.describe('Where clients reach the service. It is the `iss` of tokens.'),
  IAM_LINK_URL: baseUrl
    .optional()
    .describe(
      'The base of mailed links, if your own front end serves them. Otherwise `IAM_PUBLIC_URL`.',
    ),
  IAM_TOKEN_AUDIENCE: z.string().prefault('iam').describe('The `aud` of access tokens.'),
  IAM_INTERNAL_TOKENS: onOrOff
    .prefault('on')
    .describe(
      '`off` refuses to exchange access tokens for internal ones. Calls to registered services keep theirs.',
    ),
  IAM_HOST: z.string().prefault('0.0.0.0').describe('The address to listen on.'),
  IAM_PORT: integer(0, 65535).prefault('4000').describe('The port to listen on.'),
  IAM_TRUSTED_PROXIES: networks
    .prefault('')
    .describe(
      'Addresses or CIDR ranges whose `X-Forwarded-For` is believed. List your gateway and load balancer.',
    ),
  IAM_CORS_ORIGINS: origins
    .prefault('')
    .describe(
      'Origins whose pages may call the service. Any origin may call the OAuth endpoints meant for scripts.',
    ),

  IAM_OUTBOUND_NETWORKS: networks
    .prefault('')
    .describe(
      'Private addresses, CIDR ranges or `loopback` that webhooks and identity providers may lie in. Only these may use plain HTTP.',
    ),
  IAM_DNS_SERVERS: nameServers
    .prefault('')
    .describe(
      'Name servers for verifying domains. Otherwise the system’s, unless `IAM_OUTBOUND_INTERNET` is off.',
    ),
  IAM_OUTBOUND_INTERNET: onOrOff
    .prefault('on')
    .describe('`off` keeps webhooks and identity providers to `IAM_OUTBOUND_NETWORKS`.'),

  IAM_SMTP_URL: url('smtp', 'smtps')
    .optional()
    .describe(
      'The mail server, such as `smtps://user:password@host`. Set this or `IAM_MAIL_DIRECTORY`.',
    ),
  IAM_SMTP_ALLOW_PLAINTEXT: onOrOff
    .prefault('off')
    .describe(
      '`on` sends the password of an `smtp://` URL unencrypted if the server offers no STARTTLS. Otherwise only a server on loopback gets it that way.',
    ),
  IAM_MAIL_FROM: z.string().optional().describe('The sender of mails. Needed with `IAM_SMTP_URL`.'),
  IAM_MAIL_DIRECTORY: z
    .string()
    .optional()
    .describe('Write mails into this folder as JSON files and send none.'),

  IAM_REDIS_URL: redisUrl
    .optional()
    .describe(
      'A Redis for the replicas to share. It only makes things faster. Redis Cluster and Sentinel are not supported.',
    ),

  IAM_PUBSUB_TOPIC: resourceName('projects/PROJECT/topics/TOPIC')
    .optional()
    .describe('Publish events to this Pub/Sub topic, given by its full name.'),
  IAM_PUBSUB_SUBSCRIPTION: resourceName('projects/PROJECT/subscriptions/NAME')
    .optional()
    .describe(
      'Take events about tenants through subscriptions of this full name, with `-created` and `-deleted` appended. They are made if they are missing.',
    ),
  IAM_TENANT_CREATED_TOPIC: z
    .string()
    .prefault('melmastoon.tenant.created.v1')
    .describe(
      'The topic that announces new tenants: a name in the project of the subscriptions, or a full name.',
    ),
  IAM_TENANT_CREATED_ADMIN_MFA: onOrOff
    .prefault('off')
    .describe(
      '`on` makes the first administrator of a tenant from that topic set up a second factor on accepting the invitation.',
    ),
  IAM_TENANT_DELETED_TOPIC: z
    .string()
    .prefault('melmastoon.tenant.deleted.v1')
    .describe('The topic that announces deleted tenants, in the same form.'),
  IAM_PUBSUB_ENDPOINT: url('https', 'http')
    .optional()
    .describe(
      'Another endpoint of Pub/Sub, such as a regional one. `http://` means an emulator: no TLS and no credentials.',
    ),
  IAM_EVENT_RETENTION_DAYS: integer(1, 3650)
    .prefault('30')
    .describe('How long events can be read and replayed, and webhooks are retried.'),

  IAM_AUDIT_DIRECTORY: z
    .string()
    .regex(
      /^(gs:\/\/[a-z0-9][\w.-]+(\/|$)|(?!\w+:\/\/))/,
      'must be a folder, or gs://BUCKET/PREFIX',
    )
    .optional()
    .describe(
      'Where the signed daily roots and the archives of the audit trail go: a Cloud Storage bucket as `gs://BUCKET/PREFIX`, or a folder that all replicas share.',
    ),
  IAM_STORAGE_ENDPOINT: url('https', 'http')
    .optional()
    .describe(
      'Another endpoint of Cloud Storage. `http://` means an emulator: no TLS and no credentials.',
    ),
  IAM_AUDIT_ARCHIVE_DAYS: integer(0, 3650)
    .prefault('90')
    .describe('A month of the audit trail is archived this long after its end. 0 is never.'),

  IAM_REFRESH_GRACE_SECONDS: integer(0, 300)
    .prefault('30')
    .describe(
      'How long a rotated refresh token still returns its successor, for tenants that set nothing.',
    ),
  IAM_PASSKEY_RP_ID: z
    .string()
    .regex(/^[a-z0-9-]+(\.[a-z0-9-]+)*$/, 'must be a domain such as example.com, in lower case')
    .optional()
    .describe(
      'The domain that passkeys belong to. By default the host of `IAM_PUBLIC_URL`. Changing it ends all passkeys.',
    ),
  IAM_PASSKEY_ORIGINS: passkeyOrigins
    .prefault('')
    .describe(
      "Origins within that domain whose pages may use passkeys, besides the service's own, and Android apps as `android:apk-key-hash:HASH`.",
    ),
  IAM_TOTP_ALGORITHM: z
    .enum(['sha1', 'sha256', 'sha512'])
    .prefault('sha1')
    .describe('For new authenticator apps: `sha1`, which all support, `sha256` or `sha512`.'),
  IAM_RATE_LIMITS: onOrOff
    .prefault('on')
    .describe('`off` removes lockout and rate limits. For benchmarks only.'),
  IAM_PWNED_PASSWORDS_URL: baseUrl
    .optional()
    .describe(
      'Also check new passwords against this range API, such as `https://api.pwnedpasswords.com`.',
    ),
  IAM_ARGON2_MEMORY_KIB: integer(19_456, 1_048_576)
    .prefault('65536')
    .describe('Memory per hash. After a change, each password is rehashed at its next sign-in.'),
  IAM_ARGON2_PASSES: integer(2, 20).prefault('3').describe('Passes per hash.'),
  IAM_HASH_CONCURRENCY: integer(1, 128)
    .optional()
    .transform((value) => value ?? DEFAULT_HASH_CONCURRENCY)
    .describe(
      'Hashes at once. By default one per core, up to 3; keep it below `UV_THREADPOOL_SIZE`.',
    ),
  IAM_HASH_QUEUE: integer(1, 10_000)
    .prefault('100')
    .describe(
      'Hashes that may wait. Past that, the tenant and account with the most waiting get `RATE_LIMITED`.',
    ),

  IAM_METRICS_TOKEN: z
    .string()
    .min(16, 'must have at least 16 characters')
    .optional()
    .describe('The bearer token of `/metrics`. Without it there is no such route.'),
  IAM_OTLP_URL: baseUrl
    .optional()
    .describe('Send traces to this OTLP/HTTP collector, such as `http://localhost:4318`.'),
  IAM_TRACE_PERCENT: integer(0, 100)
    .prefault('1')
    .describe('How many requests without a `traceparent` are traced. With one, its choice holds.'),
  IAM_FEDERATED_TRACES: onOrOff
    .prefault('off')
    .describe('`on` answers a gateway’s request for a federated trace (`ftv1`).'),
  IAM_LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'])
    .prefault('info')
    .describe('`debug` (adds a line per request), `info`, `warn`, `error` or `silent`.'),
});

export type Config = z.output<typeof variables>;
export type VariableName = keyof Config;

type IsSet = (name: VariableName) => boolean;

/** Rules that span variables. Each returns its complaint, given which variables are set. */
export const combinationRules = [
  (isSet: IsSet): string | false =>
    !isSet('IAM_MASTER_KEY') &&
    !isSet('IAM_KMS_KEY_RING') &&
    'IAM_MASTER_KEY is not set, nor is IAM_KMS_KEY_RING',
  (isSet: IsSet): string | false =>
    isSet('IAM_SMTP_URL') === isSet('IAM_MAIL_DIRECTORY') &&
    'IAM_SMTP_URL or IAM_MAIL_DIRECTORY must be set, and not both',
  (isSet: IsSet): string | false =>
    isSet('IAM_SMTP_URL') && !isSet('IAM_MAIL_FROM') && 'IAM_MAIL_FROM is needed with IAM_SMTP_URL',
];
