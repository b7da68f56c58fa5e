import { isDeepStrictEqual } from 'node:util';
import { invalidInput, notFound } from '../../../base/errors.ts';
import { parseId } from '../../../base/ids.ts';
import { parseInput } from '../../../base/input.ts';
import { readPage, type Page } from '../../../base/paging.ts';
import {
  changedFields,
  requireCurrent,
  type Versioned,
} from '../../../core/access/administration.ts';
import type { ApplicationLookup } from '../../../core/access/application-lookup.ts';
import { forbidden, requirePermission, type Authority } from '../../../core/access/authority.ts';
import { byId } from '../../../core/access/entities.ts';
import { requireRankToEnd } from '../../../core/access/guard/ending.ts';
import type { AccessChange, AccessGuard } from '../../../core/access/guard/guard.ts';
import type { Permission } from '../../../core/access/permissions.ts';
import type { BatchSource } from '../../../core/access/request-context.ts';
import type { WaysIn } from '../../../core/ways-in.ts';
import type {
  ApplicationType,
  CreateApplicationInput,
  LimitApplicationInput,
  QueryApplicationsArgs,
  UpdateApplicationInput,
} from '../../../generated/graphql.ts';
import type { Application, ApplicationLimit, Prisma } from '../../../generated/prisma/client.ts';
import { systemScope, type Database, type Transaction } from '../../../infra/db/database.ts';
import type { GuardedHttp } from '../../../infra/http/guarded-http.ts';
import { scopesOf } from '../apis/api-form.ts';
import type { Apis } from '../apis/apis.ts';
import { ownAndShared, requireOperatorOfAll, requireOwn } from '../protocol/ownership.ts';
import { writeLimit, type GivenLimit } from './admission.ts';
import {
  allowedApisOf,
  applicationNames,
  isPublic,
  needsConsent,
  parseSettings,
  suppliedSecret,
  type ApplicationSettings,
} from './application-form.ts';
import {
  insertApplication,
  nameInUse,
  removeApplication,
  writeSettings,
} from './application-records.ts';
import { isOperator, judgeReach, letIntoService } from './reach.ts';
import { retireService } from './retirement.ts';
import { insertSecret, newSecret } from './secret-records.ts';

interface Dependencies {
  database: Pick<Database, 'inTenant'>;
  guard: AccessGuard;
  waysIn: WaysIn;
  http: GuardedHttp;
  applicationLookup: Pick<ApplicationLookup, 'find'>;
  apis: Apis;
  backChannel: { endAll: (application: Application) => Promise<void> };
}

export interface ApplicationWithSecret {
  application: Application;
  clientSecret: string | null;
}

type ApplicationWork<Result> = (
  tx: Transaction,
  application: Application,
  change: AccessChange,
) => Promise<Result>;

/** Registers and changes applications, for administrators and operators. */
export class Applications {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /** A service account sees itself. */
  readonly visibleById: BatchSource<Application> = async (caller, ids) => {
    const visible = ids.filter((id) => id === caller.user.id || caller.can('iam.application:read'));
    if (visible.length === 0) return new Map();
    return byId(await this.#read(caller.tenantId, { where: { id: { in: visible } } }));
  };

  readonly limitsById: BatchSource<ApplicationLimit> = async ({ tenantId }, ids) => {
    const limits = await this.#deps.database.inTenant(systemScope(tenantId), (tx) =>
      tx.applicationLimit.findMany({ where: { applicationId: { in: [...ids] } } }),
    );
    return new Map(limits.map((limit) => [limit.applicationId, limit]));
  };

  list(authority: Authority, query: Partial<QueryApplicationsArgs>): Promise<Page<Application>> {
    requirePermission(authority, 'iam.application:read');
    const where = {
      type: query.type ?? undefined,
      key: query.key ?? undefined,
      registration: query.registrations ? { in: query.registrations } : undefined,
    };
    return readPage('app', query, (page) =>
      this.#read(authority.tenantId, { ...page, where: { ...page.where, ...where } }),
    );
  }

  /** A command may supply the `secret`. */
  async create(
    authority: Authority,
    input: CreateApplicationInput,
    secret?: string,
  ): Promise<ApplicationWithSecret> {
    requirePermission(authority, 'iam.application:create');
    const { tenantId, actor } = authority;
    const { type } = input;
    const allTenants = input.allTenants ?? false;
    if (allTenants) requireOperatorOfAll(authority);
    const names = await this.#parseNames(authority, input);
    const settings = parseSettings(type, input);
    judgeReach(authority, undefined, settings);
    requireLimitable({ type, allTenants }, input);
    await this.#checkReferences(tenantId, settings);
    const clientSecret = firstSecret(type, settings, secret);

    const registration = isOperator(authority) ? 'OPERATOR' : 'ADMINISTRATOR';
    return this.#deps.guard.change(authority, async (tx, change) => {
      const application = await insertApplication(tx, actor, {
        ...{ tenantId, type, registration, allTenants, settings },
        ...names,
      });
      letIntoService(authority, change, application);
      if (clientSecret) await insertSecret(tx, application, clientSecret);
      await writeLimit(tx, authority, application.id, input);
      return { application, clientSecret };
    });
  }

  async update(authority: Authority, input: UpdateApplicationInput): Promise<Application> {
    const found = await this.require(authority, 'iam.application:update', input.id);
    requireOwn(authority, found);
    requireLimitable(found, input);
    const settingsOf = (current: Application): ApplicationSettings =>
      parseSettings(current.type as ApplicationType, input, current);
    await this.#checkReferences(authority.tenantId, settingsOf(found), found);

    const updated = await this.change(authority, input, async (tx, current, change) => {
      const settings = settingsOf(current);
      if (settings.firstParty && needsConsent(current))
        throw invalidInput('firstParty', 'An application that registered itself is a third party.');
      judgeReach(authority, current, settings);
      const changed = changedFields(current, settings);
      const opens = ['jwks', 'jwksUri', 'grantTypes', ...(settings.enabled ? ['enabled'] : [])];
      if (changed.some((field) => opens.includes(field)))
        letIntoService(authority, change, current);
      if (current.type === 'SERVICE' && current.enabled && !settings.enabled)
        await this.#shutOut(tx, authority, current.id);
      await writeLimit(tx, authority, current.id, input);
      return writeSettings(tx, authority.actor, current, settings);
    });
    const hasEndedTokens = Number(updated.tokensEndedAt) > Number(found.tokensEndedAt);
    if (found.enabled && hasEndedTokens) await this.#deps.backChannel.endAll(updated);
    return updated;
  }

  /** A tenant can also limit an application that is for all tenants. */
  async limit(authority: Authority, input: LimitApplicationInput): Promise<Application> {
    const application = await this.require(authority, 'iam.application:update', input.id);
    requireLimitable({ type: application.type, allTenants: false }, input);
    await this.#deps.guard.change(authority, (tx) =>
      writeLimit(tx, authority, application.id, input),
    );
    return application;
  }

  async delete(authority: Authority, target: Versioned): Promise<void> {
    const found = await this.require(authority, 'iam.application:delete', target.id);
    requireOwn(authority, found);
    await this.change(authority, target, async (tx, { id, type }) => {
      if (type === 'SERVICE') {
        await this.#shutOut(tx, authority, id);
        await retireService(tx, authority.actor, id);
      }
      await removeApplication(tx, authority.actor, id);
    });
    if (found.enabled) await this.#deps.backChannel.endAll(found);
  }

  /** Checks the permission, and finds the application among the tenant's and those for all tenants. */
  async require(authority: Authority, permission: Permission, id: string): Promise<Application> {
    requirePermission(authority, permission);
    const found = await this.#deps.applicationLookup.find(authority.tenantId, parseId('app', id));
    if (!found) throw notFound('application');
    return found;
  }

  /** Runs a change of one of the tenant's own applications inside the guard. */
  change<Result>(
    authority: Authority,
    target: Versioned,
    work: ApplicationWork<Result>,
  ): Promise<Result> {
    return this.#deps.guard.change(authority, async (tx, change) => {
      const stored = await tx.application.findFirst({ where: { id: target.id } });
      return work(tx, requireCurrent('application', stored, target), change);
    });
  }

  /** As for a user who is disabled, the invitations that it sent end too. */
  async #shutOut(tx: Transaction, authority: Authority, id: string): Promise<void> {
    await requireRankToEnd(tx, authority, id);
    await this.#deps.waysIn.end(tx, authority.actor, id, 'user_disabled');
  }

  async #parseNames(
    authority: Authority,
    input: CreateApplicationInput,
  ): Promise<Pick<CreateApplicationInput, 'key' | 'clientId'>> {
    const names = parseInput(applicationNames, input);
    if (!names.clientId) return names;
    // Other services trust a token's client_id, whichever tenant it comes from.
    if (!isOperator(authority)) throw forbidden('Only an operator chooses a clientId.');
    if (await this.#deps.applicationLookup.find(authority.tenantId, names.clientId))
      throw nameInUse('clientId');
    return names;
  }

  /** Looks only at what is new, so that an API which has gone since blocks no other change. */
  async #checkReferences(
    tenantId: string,
    settings: ApplicationSettings,
    before?: Application,
  ): Promise<void> {
    for (const field of ['jwksUri', 'backchannelLogoutUri'] as const) {
      const url = settings[field];
      if (url && url !== before?.[field]) await this.#deps.http.checkUrl(url, field);
    }
    const kept = before ? allowedApisOf(before) : [];
    for (const { resource, scopes } of settings.allowedApis) {
      if (kept.some((entry) => isDeepStrictEqual(entry, { resource, scopes }))) continue;
      const api = await this.#deps.apis.byResource(tenantId, resource);
      if (!api) throw invalidInput('allowedApis', `No API has the resource ${resource}.`);
      const unknown = scopes?.find((scope) => !scopesOf(api).some(({ name }) => name === scope));
      if (unknown) throw invalidInput('allowedApis', `${resource} has no scope ${unknown}.`);
    }
  }

  #read(
    tenantId: string,
    query: Pick<Prisma.ApplicationFindManyArgs, 'where'>,
  ): Promise<Application[]> {
    return ownAndShared(this.#deps.database, tenantId, (tx, among) =>
      tx.application.findMany({ ...query, where: { ...query.where, ...among } }),
    );
  }
}

function firstSecret(type: string, settings: ApplicationSettings, given?: string): string | null {
  if (given === undefined)
    return isPublic({ type }) || settings.jwks || settings.jwksUri ? null : newSecret();
  if (isPublic({ type })) throw invalidInput('secret', 'A public client has no secret.');
  return parseInput(suppliedSecret, given, 'secret');
}

function requireLimitable(
  { type, allTenants }: Pick<Application, 'type' | 'allTenants'>,
  given: GivenLimit,
): void {
  const field = (['allowedGroupIds', 'allowedRoleIds'] as const).find(
    (name) => given[name]?.length,
  );
  if (field && type === 'SERVICE') throw invalidInput(field, 'Nobody signs in to a SERVICE.');
  if (field && allTenants)
    throw invalidInput(field, 'Each tenant sets its own limit, with limitApplication.');
}
