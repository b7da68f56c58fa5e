import { invalidToken } from '../../../base/errors.ts';
import type { Caller } from '../../../core/access/caller.ts';
import { TENANT_PERMISSIONS } from '../../../core/access/permissions.ts';
import type { ConsentRequest, Resolvers } from '../../../generated/graphql.ts';
import type { Application } from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import { holdSession } from '../../identity/sessions/user-hold.ts';
import { scopesOf } from '../apis/api-form.ts';
import type { Apis } from '../apis/apis.ts';
import { needsConsent } from '../applications/application-form.ts';
import { OAuthError } from '../protocol/errors.ts';
import { grantConsent } from '../sessions/consents.ts';
import type { Access } from '../sessions/scopes.ts';
import type { AuthorizationRequest, Authorizer } from './authorizer.ts';
import type { Tickets } from './tickets.ts';

interface Dependencies {
  database: Database;
  registry: TenantRegistry;
  apis: Apis;
  authorizer: Authorizer;
  tickets: Tickets;
}

/** What a user is shown before they let an application act for them. */
export async function describeAccess(
  apis: Apis,
  tenantId: string,
  client: Application,
  access: Access,
): Promise<ConsentRequest> {
  const found = await Promise.all(access.resources.map((uri) => apis.byResource(tenantId, uri)));
  const named = found.filter((api) => api !== undefined);
  const descriptions = new Map<string, string | null>(
    named.length > 0
      ? named.flatMap(scopesOf).map(({ name, description }) => [name, description])
      : Object.entries(TENANT_PERMISSIONS),
  );
  return {
    applicationName: client.name,
    isSelfRegistered: needsConsent(client),
    publisher: client.registration === 'METADATA_DOCUMENT' ? new URL(client.clientId).host : null,
    apiNames: named.map(({ name }) => name),
    scopes: access.scopes.map((name) => ({ name, description: descriptions.get(name) })),
  };
}

/** The two calls of the consent page. */
export function consentResolvers(deps: Dependencies): Resolvers {
  const { database, registry, apis, authorizer, tickets } = deps;

  async function requestOf(
    caller: Caller,
    text: string,
  ): Promise<AuthorizationRequest | undefined> {
    const tenant = await registry.get(caller.requireOwnSession().tenantId);
    try {
      const request = await authorizer.resume(tenant, text);
      return 'ticket' in request ? request : undefined;
    } catch (error) {
      if (error instanceof OAuthError) return undefined;
      throw error;
    }
  }

  return {
    Query: {
      async consentRequest(_, { authorization }, context) {
        const request = await requestOf(await context.caller(), authorization);
        if (!request) return null;
        const { protocol, host } = new URL(request.redirectUri);
        return {
          ...(await describeAccess(apis, request.tenant.id, request.client, request.access)),
          returnsTo: /^https?:$/.test(protocol) ? host : protocol,
        };
      },
    },
    Mutation: {
      async answerConsent(_, { input: { authorization, allow } }, context) {
        const caller = await context.caller();
        const request = await requestOf(caller, authorization);
        if (!request) throw invalidToken();
        const { tenant, client, access, ticket } = request;
        const { id: sessionId } = await database.inTenant(systemScope(tenant.id), async (tx) => {
          const session = await holdSession(tx, caller);
          if (allow) await grantConsent(tx, caller.actor, caller.user, client.id, access);
          return session;
        });
        const answer = { sessionId, allows: allow };
        return { authorization: tickets.write(tenant, { ...ticket, answer }) };
      },
    },
  };
}
