import { z } from 'zod';
import { DAY, MINUTE } from '../../base/clock.ts';
import { DEFAULT_COLOR } from '../../base/color.ts';
import { invalidInput, staleVersion } from '../../base/errors.ts';
import { PLATFORM_TENANT_ID } from '../../base/ids.ts';
import { line, parseInput } from '../../base/input.ts';
import { SOURCE_LANGUAGE } from '../../base/messages.ts';
import {
  systemScope,
  takeTurns,
  type Database,
  type Transaction,
} from '../../infra/db/database.ts';
import { LANGUAGE_TAGS } from '../../infra/languages/languages.ts';
import { requirePermission, type Authority } from '../access/authority.ts';
import type { AccessGuard } from '../access/guard/guard.ts';
import type { Catalogue } from '../catalogue.ts';
import { record } from '../record.ts';
import { settingsChanged } from './events.ts';
import { link } from './link.ts';
import { redirectUri } from './redirect-uri.ts';

const LONGEST_SESSION = 30 * DAY;
const LONGEST_OFFLINE_HOURS = 168;

const settingsSchema = z.object({
  mfaRequiredFor: z.enum(['NOBODY', 'ADMINISTRATORS', 'STAFF', 'EVERYONE']),
  allowClientMetadataDocuments: z.boolean(),
  allowClientRegistration: z.boolean(),
  allowRegistration: z.boolean(),
  brandColor: z
    .string()
    .regex(/^#[\da-f]{6}$/i, 'must be a colour such as #2f5d8a')
    .toLowerCase(),
  helpUrl: link.nullable(),
  language: z.enum(LANGUAGE_TAGS),
  maxSessionsPerUser: z.int().min(0).max(1000),
  offlineCertificateHours: z.int().min(1).max(LONGEST_OFFLINE_HOURS),
  offlineGraceHours: z.int().min(1).max(LONGEST_OFFLINE_HOURS),
  passwordMinLength: z.int().min(8).max(64),
  privacyUrl: link.nullable(),
  redirectUris: z.array(redirectUri).max(50),
  refreshGraceSeconds: z.int().min(0).max(300),
  senderName: line(100).nullable(),
  termsUrl: link.nullable(),
  sessionLifetimeSeconds: z.int().min(MINUTE).max(LONGEST_SESSION),
  sessionIdleSeconds: z.int().min(MINUTE).max(LONGEST_SESSION),
  staySignedIn: z.boolean(),
});

/** The database keeps a setting that a write leaves out, since an older replica may not know it. */
const UNSET = Object.fromEntries(Object.keys(settingsSchema.shape).map((name) => [name, null]));

export type TenantSettings = z.output<typeof settingsSchema> & { allowedMethods: string[] };
export type VersionedSettings = TenantSettings & { version: number };

/** Null returns a setting to its default. */
export type SettingsUpdate = { [Name in keyof TenantSettings]?: TenantSettings[Name] | null } & {
  expectedVersion?: number | null;
};

/** A tenant stores only what it has changed, so a release can improve a default. */
export class Settings {
  readonly #database: Database;
  readonly #catalogue: Catalogue;
  readonly #defaults: Omit<TenantSettings, 'allowedMethods'>;

  constructor(database: Database, catalogue: Catalogue, refreshGraceSeconds: number) {
    this.#database = database;
    this.#catalogue = catalogue;
    this.#defaults = {
      mfaRequiredFor: 'NOBODY',
      allowClientMetadataDocuments: false,
      allowClientRegistration: false,
      allowRegistration: false,
      brandColor: DEFAULT_COLOR,
      senderName: null,
      termsUrl: null,
      privacyUrl: null,
      helpUrl: null,
      language: SOURCE_LANGUAGE,
      maxSessionsPerUser: 0,
      offlineCertificateHours: LONGEST_OFFLINE_HOURS,
      offlineGraceHours: LONGEST_OFFLINE_HOURS,
      passwordMinLength: 15,
      redirectUris: [],
      refreshGraceSeconds,
      sessionLifetimeSeconds: LONGEST_SESSION,
      sessionIdleSeconds: LONGEST_SESSION,
      staySignedIn: true,
    };
  }

  /** For a routine that has read the stored overrides along with something else. */
  from(overrides: unknown): TenantSettings {
    const allowedMethods = this.#catalogue.signInMethods
      .filter(({ onByDefault }) => onByDefault)
      .map(({ id }) => id);
    return { allowedMethods, ...this.#defaults, ...(overrides as Partial<TenantSettings> | null) };
  }

  async read(tx: Transaction): Promise<VersionedSettings> {
    const stored = await tx.tenantSettings.findFirst();
    return { ...this.from(stored?.overrides), version: stored?.version ?? 0 };
  }

  of(tenantId: string): Promise<VersionedSettings> {
    return this.#database.inTenant(systemScope(tenantId), (tx) => this.read(tx));
  }

  show(authority: Authority): Promise<VersionedSettings> {
    requirePermission(authority, 'settings:read');
    return this.of(authority.tenantId);
  }

  /** What `update` takes, for input that no GraphQL type has checked. */
  updateForm(): z.ZodType<SettingsUpdate> {
    const forms = Object.entries<z.ZodType>({
      ...settingsSchema.shape,
      allowedMethods: methodList(this.#catalogue),
    });
    return z.strictObject(Object.fromEntries(forms.map(([name, form]) => [name, form.nullish()])));
  }

  /** The guard is passed in, since it reads the settings itself. */
  update(
    guard: AccessGuard,
    authority: Authority,
    update: SettingsUpdate,
  ): Promise<VersionedSettings> {
    requirePermission(authority, 'settings:update');
    const { tenantId } = authority;
    const { expectedVersion, ...changes } = update;
    if (changes.allowRegistration && tenantId === PLATFORM_TENANT_ID) {
      throw invalidInput('allowRegistration', 'Operators cannot sign themselves up.');
    }
    if (changes.allowedMethods?.includes('password') === false && tenantId === PLATFORM_TENANT_ID) {
      throw invalidInput(
        'allowedMethods',
        'Operators keep passwords: nobody could let them back in.',
      );
    }

    return guard.change(authority, async (tx) => {
      await takeTurns(tx, 'settings');
      const stored = await tx.tenantSettings.findFirst();
      const version = stored?.version ?? 0;
      if (expectedVersion != null && expectedVersion !== version) throw staleVersion('settings');

      const merged = Object.entries({ ...(stored?.overrides as object), ...changes });
      const overrides = parseInput(
        settingsSchema.extend({ allowedMethods: methodList(this.#catalogue) }).partial(),
        Object.fromEntries(merged.filter(([, value]) => value !== null)),
      );
      const next = { overrides, version: version + 1 };
      await tx.tenantSettings.upsert({
        where: { tenantId },
        create: { tenantId, ...next },
        update: { ...next, overrides: { ...UNSET, ...overrides } },
      });
      await record(tx, authority.actor, settingsChanged({ tenantId, changes }));
      return { ...this.from(overrides), version: next.version };
    });
  }
}

/** Some of the declared methods, in the order of their declaration. */
function methodList({ signInMethods }: Catalogue): z.ZodType<string[]> {
  const known = signInMethods.map(({ id }) => id);
  return z
    .array(z.enum(known))
    .min(1)
    .transform((chosen) => known.filter((method) => chosen.includes(method)));
}
