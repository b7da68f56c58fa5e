import type { FastifyInstance, FastifyRequest } from 'fastify';
import { epochSeconds, MINUTE } from '../../../base/clock.ts';
import { readToken } from '../../../base/tokens.ts';
import { Caller } from '../../../core/access/caller.ts';
import type { ServiceAccounts } from '../../../core/access/service-accounts.ts';
import type { ApplicationTokens } from '../../../core/tokens/application-tokens.ts';
import { sessionClaims } from '../../../core/tokens/session-claims.ts';
import type { Application, Tenant } from '../../../generated/prisma/client.ts';
import type { Database } from '../../../infra/db/database.ts';
import { refuseFor, type Counters } from '../../../infra/limits/counters.ts';
import { Permits } from '../../../infra/limits/permits.ts';
import type { Logger } from '../../../infra/telemetry/logger.ts';
import { isPublic } from '../applications/application-form.ts';
import type { ClientAuthentication, ClientRequest } from '../clients/client-authentication.ts';
import { answerOAuthErrors, OAuthError } from '../protocol/errors.ts';
import { routeOf, type Issuers } from '../protocol/issuer.ts';
import { MAX_FORM_BYTES } from '../protocol/parameters.ts';
import type { IssuedTokens } from './issued-tokens.ts';
import type { Scopes } from './scopes.ts';

const INACTIVE = { active: false };

interface Dependencies {
  database: Database;
  counters: Counters;
  logger: Logger;
  issuers: Issuers;
  applicationTokens: ApplicationTokens;
  serviceAccounts: ServiceAccounts;
  clientAuthentication: ClientAuthentication;
  issuedTokens: IssuedTokens;
  scopes: Scopes;
}

/** A working access token: who holds it, and what it was issued for. */
interface Held {
  holder: Application;
  scopes: string[];
  facts?: object;
}

/** RFC 7662. A token that the client may not ask about looks like one that does not work. */
export function introspectionRoutes(scope: FastifyInstance, deps: Dependencies): void {
  const { database, counters, clientAuthentication } = deps;
  // An API may ask on each of its own requests.
  const requests = new Permits(counters, {
    name: 'introspect',
    count: 30_000,
    windowSeconds: MINUTE,
  });
  answerOAuthErrors(scope, deps.logger);

  const answer = async (http: FastifyRequest): Promise<object> => {
    const request = await clientAuthentication.read(http, 'introspect');
    const { tenant, client, form } = request;
    if (isPublic(client))
      throw new OAuthError('invalid_client', 'A public client cannot introspect.');
    refuseFor(await requests.use(tenant.id + client.id));
    const token = form.require('token');
    const describe = readToken(token) ? describeRefreshToken : describeAccessToken;
    return (await describe(deps, request, token)) ?? INACTIVE;
  };
  scope.post(routeOf('introspect'), { bodyLimit: MAX_FORM_BYTES }, (http) =>
    database.changes.whileReading(() => answer(http)),
  );
}

/** For its own client alone, so that no API takes one for an access token. */
async function describeRefreshToken(
  { issuedTokens, issuers }: Dependencies,
  { tenant, client }: ClientRequest,
  token: string,
): Promise<object | undefined> {
  const found = await issuedTokens.refreshToken(tenant, token);
  if (!found?.isCurrent || (await issuedTokens.clientOf(found))?.id !== client.id) return undefined;
  return {
    active: true,
    iss: issuers.of(tenant),
    sub: found.user.id,
    tid: tenant.id,
    client_id: client.clientId,
    scope: found.scopes.join(' '),
    iat: epochSeconds(found.session.rotatedAt),
    exp: epochSeconds(found.expiresAt),
    ...sessionClaims(found.session),
  };
}

async function describeAccessToken(
  deps: Dependencies,
  { tenant, client, origin }: ClientRequest,
  token: string,
): Promise<object | undefined> {
  const { serviceAccounts, applicationTokens } = deps;
  const identity = client.type === 'SERVICE' && (await serviceAccounts.find(tenant.id, client.id));
  const service = identity ? new Caller(identity, origin) : undefined;
  const verified = await applicationTokens.verify(token, 'any');
  if (verified && verified.tenant.id !== tenant.id && !service?.servesAllTenants) return undefined;

  const home = verified?.tenant ?? tenant;
  const isOfService = verified !== undefined && !verified.claims.sid;
  const held = isOfService
    ? await ofService(deps, token, verified.claims.scope)
    : await ofUser(deps, home, token);
  if (!held || (held.holder.clientId !== client.clientId && !service?.can('token:introspect')))
    return undefined;

  const [only, another] = verified?.claims.aud ?? [];
  const resource = only === verified?.claims.iss ? undefined : only;
  // In this service a service account's scopes only narrow its roles, which are read at each use.
  const scopes =
    isOfService && !resource
      ? held.scopes
      : await deps.scopes.stillAllowed(home, held.holder, { scopes: held.scopes, resource });
  if (!scopes) return undefined;
  return {
    ...verified?.claims,
    ...held.facts,
    scope: scopes.join(' '),
    aud: another ? verified?.claims.aud : only,
    active: true,
    token_type: 'Bearer',
  };
}

async function ofService(
  { serviceAccounts }: Dependencies,
  token: string,
  scope: string,
): Promise<Held | undefined> {
  const holder = (await serviceAccounts.identify(token, 'any'))?.service?.application;
  return holder && { holder, scopes: scope.split(' ').filter(Boolean) };
}

async function ofUser(
  { issuedTokens, issuers }: Dependencies,
  tenant: Tenant,
  token: string,
): Promise<Held | undefined> {
  const found = await issuedTokens.accessToken(tenant, token);
  const holder = found && (await issuedTokens.clientOf(found));
  if (!holder) return undefined;
  const facts = {
    iss: issuers.of(tenant),
    sub: found.user.id,
    tid: tenant.id,
    client_id: holder.clientId,
    exp: epochSeconds(found.expiresAt),
    ...sessionClaims(found.session),
  };
  return { holder, scopes: found.scopes, facts };
}
