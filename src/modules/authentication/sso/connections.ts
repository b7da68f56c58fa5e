import { IamError, invalidInput, notFound } from '../../../base/errors.ts';
import { newId, parseId, PLATFORM_TENANT_ID } from '../../../base/ids.ts';
import { parseInput } from '../../../base/input.ts';
import {
  changedFields,
  requireAtMost,
  requireCurrent,
} from '../../../core/access/administration.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { AccessGuard } from '../../../core/access/guard/guard.ts';
import type { BatchSource } from '../../../core/access/request-context.ts';
import { record } from '../../../core/record.ts';
import type { WaysIn } from '../../../core/ways-in.ts';
import type {
  CreateSsoConnectionInput,
  RemoveSsoCertificateInput,
  RetireSsoConnectionInput,
  UpdateSsoConnectionInput,
} from '../../../generated/graphql.ts';
import type { Prisma } from '../../../generated/prisma/client.ts';
import type { Database, Transaction } from '../../../infra/db/database.ts';
import type { GuardedHttp } from '../../../infra/http/guarded-http.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import type { Redirects } from '../sign-in-codes/redirects.ts';
import {
  connectionForm,
  requireKnownDomains,
  requireUsableRules,
  withoutNulls,
} from './connection-form.ts';
import {
  findConnections,
  PROVIDER_PREFIX,
  providerOf,
  requireConnection,
  requireSsoManager,
  requireUnretired,
  type Connection,
} from './connection-records.ts';
import {
  connectionCreated,
  connectionDeleted,
  connectionRetired,
  connectionUpdated,
} from './events.ts';
import { changeOidcSettings, isOidcComplete, type OidcSettings } from './oidc/settings.ts';
import { requireWayIn } from './policy.ts';
import { describeCertificate } from './saml/certificates.ts';
import {
  changeSamlSettings,
  createOwnKey,
  type OwnKey,
  type SamlSettings,
} from './saml/settings.ts';

const MAX_CONNECTIONS = 50;
const USERS_AT_ONCE = 500;

type Changes = Partial<Omit<Connection, 'id' | 'tenantId' | 'protocol'>>;
type Basis = Pick<Connection, 'id' | 'tenantId' | 'protocol' | 'settings' | 'status'>;

interface Dependencies {
  database: Database;
  guard: AccessGuard;
  waysIn: WaysIn;
  http: GuardedHttp;
  secrets: Secrets;
  redirects: Redirects;
}

/** What administrators do with connections. */
export class SsoConnections {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  list(authority: Authority, id?: string): Promise<Connection[]> {
    requirePermission(authority, 'sso:read');
    if (id !== undefined) parseId('sso', id);
    return this.#deps.database.inTenant(authority.scope, (tx) => findConnections(tx, { id }));
  }

  readonly names: BatchSource<string> = async (caller, ids) => {
    if (!caller.can('sso:read')) return new Map();
    const connections = await this.#deps.database.inTenant(caller.scope, (tx) =>
      tx.ssoConnection.findMany({
        where: { id: { in: [...ids] } },
        select: { id: true, name: true },
      }),
    );
    return new Map(connections.map(({ id, name }) => [id, name]));
  };

  /** By connection id, for a caller who was given the connection. */
  readonly linkCounts: BatchSource<number> = async (caller, ids) => {
    const counts = await this.#deps.database.inTenant(caller.scope, (tx) =>
      tx.externalIdentity.groupBy({
        by: 'provider',
        where: { provider: { in: ids.map(providerOf) } },
        _count: true,
      }),
    );
    return new Map(counts.map((row) => [row.provider.slice(PROVIDER_PREFIX.length), row._count]));
  };

  async create(authority: Authority, input: CreateSsoConnectionInput): Promise<Connection> {
    requireSsoManager(authority);
    const { tenantId } = authority;
    const id = newId('sso');
    const protocol = input.protocol === 'OIDC' ? 'oidc' : 'saml';
    const basis = { id, tenantId, protocol, settings: {}, status: 'DISABLED' } as const;
    const changes = await this.#read(basis, input);
    const newUsers = tenantId === PLATFORM_TENANT_ID ? 'NONE' : 'STAFF';

    return this.#deps.guard.change(authority, async (tx) => {
      requireAtMost(MAX_CONNECTIONS, (await tx.ssoConnection.count()) + 1, 'connections');
      await requireKnownDomains(tx, changes.domains);
      await requireUsableRules(tx, changes.accessRules);
      const data = { ...basis, newUsers, ...changes } as Prisma.SsoConnectionCreateInput;
      await tx.ssoConnection.createMany({ data });
      await record(tx, authority.actor, connectionCreated(id));
      return requireConnection(tx, id);
    });
  }

  update(authority: Authority, input: UpdateSsoConnectionInput): Promise<Connection> {
    return this.#change(authority, input.id, (before) =>
      this.#read(requireCurrent('connection', before, input), input),
    );
  }

  addCertificate(authority: Authority, id: string): Promise<Connection> {
    return this.#change(authority, id, async (before) => {
      const keys = ownKeysOf(before);
      requireAtMost(2, keys.length + 1, 'certificates');
      const added = await createOwnKey(this.#deps.secrets, id);
      return { settings: { ...before.settings, keys: [...keys, added] } };
    });
  }

  removeCertificate(
    authority: Authority,
    { id, fingerprint }: RemoveSsoCertificateInput,
  ): Promise<Connection> {
    return this.#change(authority, id, (before) => {
      const held = ownKeysOf(before);
      const keys = held.filter(({ pem }) => describeCertificate(pem).fingerprint !== fingerprint);
      if (keys.length === held.length) throw notFound('certificate', 'fingerprint');
      if (keys.length === 0) throw new IamError('CONFLICT', 'Add another certificate first.');
      return { settings: { ...before.settings, keys } };
    });
  }

  async retire(
    authority: Authority,
    { id, endSessions }: RetireSsoConnectionInput,
  ): Promise<Connection> {
    requireSsoManager(authority);
    const retired = await this.#deps.guard.change(authority, async (tx) => {
      const connection = await requireConnection(tx, id);
      if (connection.retiredAt) return connection;
      const settings = { ...connection.settings, sealedSecret: undefined, keys: undefined };
      await tx.ssoConnection.update({
        where: { id },
        data: {
          status: 'RETIRED',
          retiredAt: new Date(),
          settings,
          warning: null,
          version: { increment: 1 },
        },
      });
      await requireWayIn(tx);
      await record(tx, authority.actor, connectionRetired(id));
      return requireConnection(tx, id);
    });
    if (endSessions) await this.#endSessions(authority, id);
    return retired;
  }

  delete(authority: Authority, id: string): Promise<void> {
    requireSsoManager(authority);
    return this.#deps.guard.change(authority, async (tx) => {
      await requireConnection(tx, id);
      if (await tx.externalIdentity.findFirst({ where: { provider: providerOf(id) } })) {
        throw new IamError(
          'CONFLICT',
          'Accounts are linked to this connection. Retire it instead.',
        );
      }
      await tx.ssoConnection.delete({ where: { id } });
      await requireWayIn(tx);
      await record(tx, authority.actor, connectionDeleted(id));
    });
  }

  /** Preparing a change can fetch and seal, so it happens between two transactions. */
  async #change(
    authority: Authority,
    id: string,
    prepare: (before: Connection) => Changes | Promise<Changes>,
  ): Promise<Connection> {
    requireSsoManager(authority);
    const { database } = this.#deps;
    const before = await database.inTenant(authority.scope, (tx) => requireUnretired(tx, id));
    const changes = await prepare(before);
    const fields = changedFields(before, changes);

    return this.#deps.guard.change(authority, async (tx) => {
      requireCurrent('connection', await requireConnection(tx, id), {
        expectedVersion: before.version,
      });
      await requireKnownDomains(tx, changes.domains);
      await requireUsableRules(tx, changes.accessRules);
      await requireSameSubjects(tx, before, { ...before, ...changes });
      const data = { ...changes, warning: null, version: before.version + 1 };
      await tx.ssoConnection.update({
        where: { id },
        data,
      });
      await requireWayIn(tx);
      await record(tx, authority.actor, connectionUpdated({ connectionId: id, fields }));
      return requireConnection(tx, id);
    });
  }

  async #read(basis: Basis, input: Omit<UpdateSsoConnectionInput, 'id'>): Promise<Changes> {
    const { enabled = basis.status === 'ACTIVE', ...changes } = parseInput(
      connectionForm,
      withoutNulls(input),
    );
    if (basis.tenantId === PLATFORM_TENANT_ID && (changes.newUsers ?? 'NONE') !== 'NONE') {
      throw invalidInput('newUsers', 'Operators are invited, and never made by a sign-in.');
    }
    const isOidc = basis.protocol === 'oidc';
    const other = isOidc ? 'saml' : 'oidc';
    if (input[other]) throw invalidInput(other, 'These settings are for the other protocol.');

    const settings: OidcSettings & SamlSettings = isOidc
      ? await changeOidcSettings(this.#deps, basis.id, basis.settings, input.oidc ?? {})
      : await changeSamlSettings(this.#deps, basis, basis.settings, input.saml ?? {});
    if (enabled && !(isOidc ? isOidcComplete(settings) : settings.provider)) {
      const missing = isOidc ? 'an issuer and a client id' : 'the provider’s metadata';
      throw invalidInput('enabled', `An enabled connection needs ${missing}.`);
    }
    return { ...changes, settings, status: enabled ? 'ACTIVE' : 'DISABLED' };
  }

  async #endSessions({ scope, actor }: Authority, id: string): Promise<void> {
    for (let after: string | undefined = ''; after !== undefined;) {
      const where = { provider: providerOf(id), externalSubject: { gt: after } };
      after = await this.#deps.database.inTenant(scope, async (tx): Promise<string | undefined> => {
        const links = await tx.externalIdentity.findMany({
          where,
          orderBy: { externalSubject: 'asc' },
          take: USERS_AT_ONCE,
        });
        await this.#deps.waysIn.end(
          tx,
          actor,
          links.map(({ userId }) => userId),
          'sso_retired',
        );
        return links.at(-1)?.externalSubject;
      });
    }
  }
}

function ownKeysOf({ settings }: Connection): OwnKey[] {
  const { keys }: SamlSettings = settings;
  if (!keys) throw invalidInput('id', 'Only a SAML connection has certificates.');
  return keys;
}

/** Under another issuer or claim, a stored subject could stand for another person. */
async function requireSameSubjects(
  tx: Transaction,
  before: Connection,
  after: Connection,
): Promise<void> {
  const naming = ({ settings, subjectClaim }: Connection): string => {
    const { issuer, provider }: OidcSettings & SamlSettings = settings;
    return JSON.stringify([issuer, provider?.issuer, subjectClaim]);
  };
  if (naming(before) === naming(after)) return;
  const where = { provider: providerOf(before.id), issuer: { not: null } };
  if (await tx.externalIdentity.findFirst({ where })) {
    throw new IamError(
      'CONFLICT',
      'People have signed in through this connection, so its issuer and subjectClaim stay. Add another connection.',
    );
  }
}
