import { isDelegable } from '../../../core/access/delegation.ts';
import { concernsThisService } from '../../../core/access/permissions.ts';
import type { Api, Application, Tenant } from '../../../generated/prisma/client.ts';
import { canonicalResource, scopesOf } from '../apis/api-form.ts';
import type { ApiLookup } from '../apis/api-lookup.ts';
import { allowedApisOf } from '../applications/application-form.ts';
import { allowedScopesAt } from '../applications/reach.ts';
import { OAuthError } from '../protocol/errors.ts';
import type { Issuers } from '../protocol/issuer.ts';
import type { Parameters } from '../protocol/parameters.ts';
import { IDENTITY_SCOPES } from '../protocol/vocabulary.ts';

const MOST_RESOURCES = 5;

/** What a user lets an application do. */
export interface Access {
  scopes: string[];
  /** The APIs that its tokens can be for. With none they are for this service. */
  resources: string[];
}

/** What one access token is good for. Without `resource` it is for this service. */
export interface TokenAccess {
  scopes: string[];
  resource?: string;
}

/** The `scope` and `resource` of a request. */
export interface Wish {
  scopes?: string[];
  resources: string[];
}

export function wishIn(parameters: Parameters): Wish {
  return { scopes: parameters.words('scope'), resources: parameters.all('resource') };
}

export function isIdentityScope(scope: string): boolean {
  return IDENTITY_SCOPES.includes(scope);
}

/** Says which scopes and APIs an application gets. */
export class Scopes {
  readonly #deps: { apiLookup: ApiLookup; issuers: Issuers };

  constructor(deps: { apiLookup: ApiLookup; issuers: Issuers }) {
    this.#deps = deps;
  }

  /** A scope that nothing defines is left out, and one that the client may not have is refused. */
  async resolve(tenant: Tenant, client: Application, wish: Wish): Promise<Access> {
    const apis = await this.#apisFor(tenant, client, wish);
    const allowed = allowedScopes(client, apis);
    const wanted = wish.scopes ?? apis.flatMap((api) => allowedScopesAt(client, api) ?? []);
    const isDefined = (scope: string): boolean =>
      isIdentityScope(scope) ||
      (apis.length === 0 && concernsThisService(scope)) ||
      apis.some((api) => scopesOf(api).some(({ name }) => name === scope));
    const refused = wanted.find(
      (scope) => scope !== 'offline_access' && isDefined(scope) && !allowed.includes(scope),
    );
    if (refused) throw new OAuthError('invalid_scope', `The client may not ask for ${refused}.`);

    const scopes = [...new Set(wanted)].filter((scope) => allowed.includes(scope));
    if (scopes.length === 0 && apis.length === 0 && !client.firstParty)
      throw new OAuthError('invalid_scope', 'Ask for a scope such as openid, or for a resource.');
    return { scopes, resources: apis.map(({ resource }) => resource) };
  }

  /** For one token: no more than was granted, than is wished for, or than the client may have today. */
  async narrow(
    tenant: Tenant,
    client: Application,
    granted: Access,
    wish: Wish = { resources: [] },
  ): Promise<TokenAccess> {
    const extra = wish.scopes?.find((scope) => !granted.scopes.includes(scope));
    if (extra) throw new OAuthError('invalid_scope', `The scope ${extra} was not granted.`);
    const [named, another] = this.#resourcesIn(tenant, wish);
    if (another) throw invalidTarget('A token is for one resource. Refresh to get another.');
    const audiences = granted.resources.length > 0 ? granted.resources : [this.#own(tenant)];
    if (named && !audiences.includes(named)) throw invalidTarget('This resource was not granted.');

    const resource = granted.resources.length > 0 ? (named ?? audiences[0]) : undefined;
    const scopes = await this.stillAllowed(tenant, client, {
      scopes: wish.scopes ?? granted.scopes,
      resource,
    });
    if (!scopes)
      throw new OAuthError('invalid_grant', 'The client may no longer use this resource.');
    return { scopes, resource };
  }

  /** Those of the scopes that the client may have today, or undefined if it has lost the API. */
  async stillAllowed(
    tenant: Tenant,
    client: Application,
    { scopes, resource }: TokenAccess,
  ): Promise<string[] | undefined> {
    const api = resource && (await this.#deps.apiLookup.byResource(tenant.id, resource));
    if (resource && !(api && allowedScopesAt(client, api))) return undefined;
    const allowed = allowedScopes(client, api ? [api] : []);
    return scopes.filter((scope) => allowed.includes(scope));
  }

  async #apisFor(tenant: Tenant, client: Application, wish: Wish): Promise<Api[]> {
    const resources = this.#resourcesIn(tenant, wish);
    if (resources.length === 0) return this.#impliedApis(tenant, client, wish.scopes ?? []);
    if (resources.length === 1 && resources[0] === this.#own(tenant)) return [];
    return Promise.all(
      resources.map(async (resource) => {
        const api = await this.#deps.apiLookup.byResource(tenant.id, resource);
        if (api && allowedScopesAt(client, api)) return api;
        throw invalidTarget('The resource is unknown, or the client may not use it.');
      }),
    );
  }

  /** Many libraries cannot send `resource`. A scope of one of the client's own APIs then names it. */
  async #impliedApis(tenant: Tenant, client: Application, scopes: string[]): Promise<Api[]> {
    const others = scopes.filter(
      (scope) => !isIdentityScope(scope) && !client.allowedScopes.includes(scope),
    );
    if (others.length === 0) return [];
    const found: Api[] = [];
    for (const { resource } of allowedApisOf(client)) {
      const api = await this.#deps.apiLookup.byResource(tenant.id, resource);
      if (api && scopesOf(api).some(({ name }) => others.includes(name))) found.push(api);
    }
    if (found.length > 1) throw invalidTarget('Several APIs have these scopes. Send resource.');
    return found;
  }

  #resourcesIn(tenant: Tenant, { resources }: Wish): string[] {
    if (resources.length > MOST_RESOURCES)
      throw invalidTarget(`Name at most ${MOST_RESOURCES} resources.`);
    const canonical = resources.map((text) => {
      const resource = text === this.#own(tenant) ? text : canonicalResource(text);
      if (!resource) throw invalidTarget('A resource is an absolute URI without a fragment.');
      return resource;
    });
    return [...new Set(canonical)];
  }

  #own(tenant: Tenant): string {
    return this.#deps.issuers.of(tenant);
  }
}

/** Permissions are scopes only where the token is for this service. */
function allowedScopes(client: Application, apis: Api[]): string[] {
  const own = client.allowedScopes.filter((scope) => {
    if (scope === 'offline_access') return client.grantTypes.includes('refresh_token');
    if (isIdentityScope(scope)) return true;
    if (apis.length > 0 || scope.includes('*')) return false;
    return isDelegable(scope) || !concernsThisService(scope);
  });
  return [...own, ...apis.flatMap((api) => allowedScopesAt(client, api) ?? [])];
}

function invalidTarget(description: string): OAuthError {
  return new OAuthError('invalid_target', description);
}
