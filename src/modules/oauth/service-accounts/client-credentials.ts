import { Caller } from '../../../core/access/caller.ts';
import { PERMISSION_FORM, permissionOfScope } from '../../../core/access/permissions.ts';
import type { ServiceAccounts } from '../../../core/access/service-accounts.ts';
import type { ApplicationTokens } from '../../../core/tokens/application-tokens.ts';
import { roleClaims } from '../../credentials/internal-tokens/internal-tokens.ts';
import { canonicalResource } from '../apis/api-form.ts';
import type { ApiLookup } from '../apis/api-lookup.ts';
import { allowedScopesAt } from '../applications/reach.ts';
import type { ClientRequest } from '../clients/client-authentication.ts';
import { OAuthError } from '../protocol/errors.ts';
import type { Issuers } from '../protocol/issuer.ts';
import { IDENTITY_SCOPES } from '../protocol/vocabulary.ts';
import type { Grant, TokenResponse } from '../token-endpoint/grant.ts';

interface Dependencies {
  issuers: Issuers;
  apiLookup: ApiLookup;
  serviceAccounts: ServiceAccounts;
  applicationTokens: ApplicationTokens;
}

interface Reach {
  audience: string;
  scopes: string[];
}

/** RFC 6749, section 4.4. Nothing is stored, since each use of the token looks the application up. */
export class ClientCredentialsGrant implements Grant {
  readonly type = 'client_credentials';
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async exchange(request: ClientRequest): Promise<TokenResponse> {
    const { tenant, client, origin } = request;
    const identity = await this.#deps.serviceAccounts.find(tenant.id, client.id);
    if (!identity) throw new OAuthError('invalid_client', 'The client is gone.');
    const { audience, scopes } = await this.#reachOf(request, new Caller(identity, origin));
    const { accessToken, expiresIn } = await this.#deps.applicationTokens.issue(tenant, {
      subject: client.id,
      clientId: client.clientId,
      audience,
      scopes,
      claims: roleClaims(identity.grants.subject.holdings),
    });
    const scope = scopes.join(' ') || undefined;
    return { access_token: accessToken, token_type: 'Bearer', expires_in: expiresIn, scope };
  }

  async #reachOf({ tenant, client, form }: ClientRequest, service: Caller): Promise<Reach> {
    const issuer = this.#deps.issuers.of(tenant);
    const named = form.all('resource').map((text) => canonicalResource(text) ?? text);
    const [resource = issuer, another] = new Set(named);
    if (another) throw new OAuthError('invalid_target', 'Ask for one resource at a time.');
    // Some libraries ask for `openid` in every grant.
    const asked = form.words('scope')?.filter((scope) => !IDENTITY_SCOPES.includes(scope)) ?? [];

    if (resource === issuer) {
      const scopes = asked.map(permissionOfScope);
      requireAll(scopes, (scope) => PERMISSION_FORM.test(scope) && service.can(scope));
      return { audience: issuer, scopes };
    }
    const api = await this.#deps.apiLookup.byResource(tenant.id, resource);
    const allowed = api && allowedScopesAt(client, api);
    if (!allowed)
      throw new OAuthError('invalid_target', 'The resource is unknown, or closed to this client.');
    requireAll(asked, (scope) => allowed.includes(scope));
    return { audience: api.resource, scopes: asked.length > 0 ? asked : allowed };
  }
}

function requireAll(scopes: string[], isAllowed: (scope: string) => boolean): void {
  const refused = scopes.find((scope) => !isAllowed(scope));
  if (refused)
    throw new OAuthError('invalid_scope', `The client may not have ${refused.slice(0, 128)}.`);
}
