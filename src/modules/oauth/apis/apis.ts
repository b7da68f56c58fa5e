import { IamError, invalidInput, notFound } from '../../../base/errors.ts';
import { newId, parseId } from '../../../base/ids.ts';
import { parseInput } from '../../../base/input.ts';
import { readPage, type Page, type PageRequest } from '../../../base/paging.ts';
import {
  changedFields,
  requireAtMost,
  requireCurrent,
  type Versioned,
} from '../../../core/access/administration.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { BatchSource } from '../../../core/access/request-context.ts';
import { record } from '../../../core/record.ts';
import type { CreateApiInput, UpdateApiInput } from '../../../generated/graphql.ts';
import { publicUrlsOf } from '../../../core/tokens/issuer.ts';
import type { Api, Prisma } from '../../../generated/prisma/client.ts';
import type { Config } from '../../../infra/config/variables.ts';
import { takeTurns, type Database, type Transaction } from '../../../infra/db/database.ts';
import { ownAndShared, requireOperatorOfAll, requireOwn } from '../protocol/ownership.ts';
import { apiSettings, canonicalResource, newApi } from './api-form.ts';
import { prevailing } from './api-lookup.ts';
import { apiCreated, apiDeleted, apiUpdated } from './events.ts';
import { judgeOpening } from './widening.ts';

const MOST_APIS = 200;

interface Dependencies {
  config: Config;
  database: Pick<Database, 'inTenant'>;
}

/** The resources that applications can get tokens for, each with its own scopes. */
export class Apis {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /** It checks no permission. */
  async byResource(tenantId: string, text: string): Promise<Api | undefined> {
    const resource = canonicalResource(text);
    return resource ? prevailing(await this.#read(tenantId, { where: { resource } })) : undefined;
  }

  async find(authority: Authority, id: string): Promise<Api | null> {
    const where = { id: parseId('api', id) };
    if (!authority.can('iam.api:read')) return null;
    return (await this.#read(authority.tenantId, { where }))[0] ?? null;
  }

  readonly names: BatchSource<string> = async (caller, ids) => {
    if (!caller.can('iam.api:read')) return new Map();
    const apis = await this.#read(caller.tenantId, { where: { id: { in: [...ids] } } });
    return new Map(apis.map(({ id, name }) => [id, name]));
  };

  list(authority: Authority, query: PageRequest): Promise<Page<Api>> {
    requirePermission(authority, 'iam.api:read');
    return readPage('api', query, (page) => this.#read(authority.tenantId, page));
  }

  async create(authority: Authority, input: CreateApiInput): Promise<Api> {
    requirePermission(authority, 'iam.api:manage');
    const { allTenants: given, ...settings } = parseInput(newApi, {
      ...input,
      scopes: input.scopes ?? [],
      openToAllApplications: input.openToAllApplications ?? false,
    });
    const allTenants = given ?? false;
    if (allTenants) requireOperatorOfAll(authority);
    judgeOpening(authority, undefined, settings);
    const { tenantId, scope, actor } = authority;
    const { resource } = settings;
    this.#refuseOwnAudience(resource);
    if (await this.byResource(tenantId, resource)) throw resourceInUse();

    return this.#deps.database.inTenant(scope, async (tx) => {
      await takeTurns(tx, 'apis');
      if (await tx.api.count({ where: { resource } })) throw resourceInUse();
      requireAtMost(MOST_APIS, (await tx.api.count()) + 1, 'APIs');
      const api = await tx.api.create({
        data: { id: newId('api'), tenantId, allTenants, ...settings },
      });
      await record(tx, actor, apiCreated({ apiId: api.id, allTenants }));
      return api;
    });
  }

  update(authority: Authority, input: UpdateApiInput): Promise<Api> {
    return this.#change(authority, input, async (tx, api) => {
      const settings = parseInput(apiSettings, {
        name: input.name ?? api.name,
        scopes: input.scopes ?? api.scopes,
        openToAllApplications: input.openToAllApplications ?? api.openToAllApplications,
      });
      judgeOpening(authority, api, settings);
      const fields = changedFields(api, settings);
      if (fields.length === 0) return api;
      await record(tx, authority.actor, apiUpdated({ apiId: api.id, fields }));
      return tx.api.update({
        where: { id: api.id },
        data: { ...settings, version: { increment: 1 } },
      });
    });
  }

  delete(authority: Authority, target: Versioned): Promise<void> {
    return this.#change(authority, target, async (tx, { id }) => {
      await tx.api.delete({ where: { id } });
      await record(tx, authority.actor, apiDeleted({ apiId: id }));
    });
  }

  async #change<Result>(
    authority: Authority,
    target: Versioned,
    work: (tx: Transaction, api: Api) => Promise<Result>,
  ): Promise<Result> {
    requirePermission(authority, 'iam.api:manage');
    const where = { id: parseId('api', target.id) };
    const [found] = await this.#read(authority.tenantId, { where });
    if (!found) throw notFound('API');
    requireOwn(authority, found);
    return this.#deps.database.inTenant(authority.scope, async (tx) => {
      await takeTurns(tx, 'apis');
      return work(tx, requireCurrent('API', await tx.api.findFirst({ where }), target));
    });
  }

  #read(tenantId: string, query: Pick<Prisma.ApiFindManyArgs, 'where'>): Promise<Api[]> {
    return ownAndShared(this.#deps.database, tenantId, (tx, among) =>
      tx.api.findMany({ ...query, where: { ...query.where, ...among } }),
    );
  }

  /** A token's audience is its resource, and those of this service must not be for sale under other scopes. */
  #refuseOwnAudience(resource: string): void {
    const isUnder = (url: string): boolean =>
      resource === canonicalResource(url) || resource.startsWith(`${url}/t/`);
    if (publicUrlsOf(this.#deps.config).some(isUnder))
      throw invalidInput('resource', 'This address is the identity service’s own.');
  }
}

function resourceInUse(): IamError {
  return new IamError('CONFLICT', 'An API with this resource exists.', { field: 'resource' });
}
