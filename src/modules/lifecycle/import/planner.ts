import type { Authority } from '../../../core/access/authority.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import { quoted } from '../../../infra/tables/table.ts';
import { namesOfErased } from '../../authentication/sso/former-names.ts';
import { isUniqueId } from '../../authentication/sso/recognition/names.ts';
import { recogniseRows, type RowNames } from '../../authentication/sso/recognition/rows.ts';
import { userTypeFor } from '../../identity/accounts/user-records.ts';
import { barredAccountsOf, type BarredAccount } from './barred-accounts.ts';
import { objectionsTo } from './escalation-check.ts';
import { Fault } from './file/cells.ts';
import type { Person } from './file/person.ts';
import type { Rejection } from './file/report.ts';
import { shortKey } from './file/repeats.ts';
import type { Entry } from './file/user-file.ts';
import { rolesOfGroups, type GroupMap, type Membership } from './group-map.ts';
import type { MappedRoles, RoleMap } from './role-map.ts';

const STORED_WITH_APOSTROPHE =
  'An earlier run stored this user with an apostrophe before the id and the address. Undo that batch, and import the file again.';
const ERASED_LEAVER =
  'Someone with this email address or id has left and was erased. For a rehire or a new person, provision or invite them.';
const NOT_VOUCHED_FOR =
  'Confirmed addresses and authenticator apps are carried over only for an administrator, so these were not';

const ALREADY_A_USER = {
  subject: () => 'Another user is linked to this SSO subject already.',
  external_id: () => 'The directory has provisioned a user with this id already.',
  provider_id: () => 'Single sign-on knows a user by this id already.',
  alias: () => 'The directory lists this address for a user already.',
  address: ({ email }: Person) => `Another user has the email address ${quoted(email)} already.`,
  user_name: () => 'The directory has provisioned a user with this address or subject as userName.',
};

export interface Newcomer extends Entry, MappedRoles {
  person: Person;
  isGuest: boolean;
  groups: Membership[];
}

export interface Plan {
  newcomers: Newcomer[];
  skipped: number;
  rejections: Rejection[];
  barred: BarredAccount[];
}

/** The `provider` of the external identities that a run makes. */
export interface Providers {
  legacy: string;
  sso: string | undefined;
}

interface Setting {
  authority: Authority;
  secrets: Secrets;
  roles: RoleMap;
  groups: GroupMap;
  /** Whether the caller may vouch for addresses and authenticator apps. */
  isTrusted: boolean;
  providers: Providers;
  /** How many more users the tenant's tier allows. */
  room: number;
}

/** Decides what becomes of each row, and writes nothing. A dry run is this alone. */
export class Planner {
  readonly #setting: Setting;
  /** For each thing that must be unique, the line that had it first. */
  readonly #firstLines = ['email address', 'external_id', 'SSO subject'].map((what) => ({
    what,
    lines: new Map<string, number>(),
  }));
  #room: number;

  constructor(setting: Setting) {
    this.#setting = setting;
    this.#room = setting.room;
  }

  /** Call once for each entry, in the order of the file. */
  withoutRepeats(entry: Entry): Entry {
    const { person, line } = entry;
    if (person instanceof Fault) return entry;
    const keys = [person.email, person.externalId, person.claims?.sub].map(
      (key) => key && shortKey(key),
    );
    for (const [at, { what, lines }] of this.#firstLines.entries()) {
      const first = lines.get(keys[at] ?? '');
      if (first) return { ...entry, person: new Fault(`It repeats the ${what} of line ${first}.`) };
    }
    for (const [at, key] of keys.entries()) if (key) this.#firstLines[at]?.lines.set(key, line);
    return entry;
  }

  /** How many roles and groups the row would give. */
  holdingsOf({ person }: Entry): number {
    if (person instanceof Fault) return 0;
    return this.#setting.roles.of(person.role, person.isGuest).grants.length + person.groups.length;
  }

  async plan(tx: Transaction, entries: readonly Entry[]): Promise<Plan> {
    const { authority, secrets, providers } = this.#setting;
    const matches = await recogniseRows(tx, providers, entries.map(namesOf));
    const barred = await barredAccountsOf(tx, providers.legacy, entries, matches);
    const misread = await this.#storedWithApostrophe(tx, entries);
    const erased = await namesOfErased(
      { tx, secrets },
      authority.tenantId,
      entries.flatMap(lastingNamesOf),
    );
    const plan: Plan = { newcomers: [], skipped: 0, rejections: [], barred };
    const reject = ({ line, cells }: Entry, cause: string): number =>
      plan.rejections.push({ line, cells, cause });

    const candidates: Newcomer[] = [];
    for (const [at, entry] of entries.entries()) {
      const { person } = entry;
      const by = matches[at]?.[0]?.by;
      if (person instanceof Fault) reject(entry, person.cause);
      else if (by === 'source_id') plan.skipped++;
      else if (misread.has(entry)) reject(entry, STORED_WITH_APOSTROPHE);
      else if (by) reject(entry, ALREADY_A_USER[by](person));
      else if (lastingNamesOf(entry).some((name) => erased.has(name))) reject(entry, ERASED_LEAVER);
      else candidates.push(this.#newcomerOf(entry, person));
    }

    const ofGroups = await rolesOfGroups(
      tx,
      candidates.flatMap(({ groups }) => groups),
    );
    const objections = await objectionsTo(
      tx,
      authority,
      candidates.map(({ person, grants, isGuest, groups }) => ({
        facts: {
          ...person.names,
          userType: userTypeFor(authority.tenantId, isGuest ? 'guest' : 'staff'),
        },
        grants: [...grants, ...groups.flatMap(({ id }) => ofGroups.get(id) ?? [])],
      })),
    );
    for (const [at, candidate] of candidates.entries()) {
      const objection = objections[at];
      if (objection) reject(candidate, objection);
      else plan.newcomers.push(candidate);
    }
    return plan;
  }

  /** Rejects those for whom the quota has no room. Call once for each plan, in order. */
  withinQuota({ newcomers, rejections, ...rest }: Plan): Plan {
    const admitted = newcomers.slice(0, Math.max(this.#room, 0));
    this.#room -= admitted.length;
    const cause = "The tenant's tier allows no more users.";
    const surplus = newcomers
      .slice(admitted.length)
      .map(({ line, cells }) => ({ line, cells, cause }));
    return { ...rest, newcomers: admitted, rejections: [...rejections, ...surplus] };
  }

  #newcomerOf(entry: Entry, read: Person): Newcomer {
    const { roles, groups: groupMap, isTrusted } = this.#setting;
    const { grants, unmapped } = roles.of(read.role, read.isGuest);
    const isGuest = grants.length > 0 && grants.every(({ role }) => role === 'guest');
    const { groups, warning } = groupMap.of(read.groups);
    const isDoubted = !isTrusted && (read.emailVerified || read.totp !== undefined);
    const person = isDoubted ? { ...read, emailVerified: false, totp: undefined } : read;
    const warnings = [
      ...new Set([...entry.warnings, warning, isDoubted && NOT_VOUCHED_FOR]),
    ].filter((text) => typeof text === 'string');
    const { line, cells, bar } = entry;
    return { line, cells, bar, person, warnings, grants, unmapped, isGuest, groups };
  }

  /** Release 0.1.0 kept the apostrophe that some exports put before every text. */
  async #storedWithApostrophe(tx: Transaction, entries: readonly Entry[]): Promise<Set<Entry>> {
    const marked = entries.flatMap((entry) => {
      const externalId = entry.person instanceof Fault ? '' : `'${entry.person.externalId}`;
      return externalId && entry.cells.includes(externalId) ? { entry, externalId } : [];
    });
    if (marked.length === 0) return new Set();
    const matches = await recogniseRows(tx, this.#setting.providers, marked);
    return new Set(marked.filter((_, at) => matches[at]?.length).map(({ entry }) => entry));
  }
}

/** A short id may be a counter, which another system has given to someone else. */
function lastingNamesOf({ person }: Entry): string[] {
  if (person instanceof Fault) return [];
  return [person.email, ...[person.externalId].filter(isUniqueId)];
}

/** A row that cannot be imported may still bar someone. */
function namesOf({ person, bar }: Entry): RowNames {
  if (person instanceof Fault) return bar ?? {};
  return { externalId: person.externalId, email: person.email, subject: person.claims?.sub };
}
