// Who may use each route. A name is the method and the route's own pattern. Each parameter is filled
// from `parameters`, afresh for each caller, and `expect` is as in outcomes.js.
import type { Json } from '../support/client.ts';
import { unique } from '../support/databases.ts';
import { csv } from '../support/imports.ts';
import { newEmail } from '../support/service.ts';
import { admins, operators, signedIn } from './outcomes.js';

export interface RouteRule {
  /** For the route's one parameter. */
  id?: (world: Json) => string | Promise<string>;
  query?: string;
  body?: (world: Json) => object;
  expect: Record<string, string>;
}

/** These read no credential. The tests of their features show what protects them. */
export const PUBLIC_ROUTES = [
  'GET /healthz',
  'GET /readyz',
  'GET /api/openapi.json',
  'GET /.well-known/jwks.json',
  'GET /api/jwks/internal',
  'GET /api/jwks/application',
  'GET /.well-known/openid-configuration/t/:tenant',
  'GET /.well-known/oauth-authorization-server/t/:tenant',
  'GET /t/:tenant/.well-known/openid-configuration',
  'GET /t/:tenant/.well-known/oauth-authorization-server',
  'GET /t/:tenant/oauth/jwks',
  'POST /t/:tenant/oauth/register',
  'POST /t/:tenant/oauth/device_authorization',
  'OPTIONS *',
  'GET /api/tenants/:tenant/authorities.pem',
  'GET /api/tenants/:tenant/revocations.pem',
  'GET /sso/:tenant/:connection/start',
  'GET /sso/:tenant/:connection/callback',
  'POST /sso/:tenant/:connection/callback',
  'GET /sso/:tenant/:connection/finish',
  'GET /sso/:tenant/:connection/metadata',
  'GET /assets/:name',
  'GET /',
  'GET /t/:tenant',
  'GET /t/:tenant/logo',
  'GET /t/:tenant/*',
  'POST /t/:tenant/session/refresh',
  'POST /t/:tenant/session/code',
  'POST /t/:tenant/session/forget',
  'GET /t/:tenant/session/authorize',
  'GET /t/:tenant/session/logout',
  'GET /t/:tenant/oauth/authorize',
  'POST /t/:tenant/oauth/authorize',
  'GET /t/:tenant/oauth/logout',
  'POST /t/:tenant/oauth/logout',
  'GET /t/:tenant/oauth/userinfo',
  'POST /t/:tenant/oauth/userinfo',
  'POST /t/:tenant/oauth/introspect',
  'POST /t/:tenant/oauth/revoke',
  'POST /t/:tenant/oauth/token',
  // Each field has a rule of its own, in rules/.
  'GET /graphql',
  'POST /graphql',
  'POST /t/:tenant/session/graphql',
];

const ofTenant = (expect: RouteRule['expect'], body?: object): RouteRule => ({
  id: ({ hotel }) => hotel.id,
  body: () => body ?? {},
  expect,
});

function importForm() {
  const form = new FormData();
  form.set('options', JSON.stringify({ source: 'old-system', dryRun: true }));
  form.set('file', new Blob([csv([{ external_id: 1, email: newEmail() }])]), 'users');
  return form;
}

function scimResource(type: string, body: () => object): Record<string, RouteRule> {
  const id = async ({ scim }) => (await scim.post(`/${type}`, body())).id;
  const own = admins('NOT_FOUND');
  const path = `/scim/v2/${type.toLowerCase()}`;
  const patch = () => ({
    Operations: [{ op: 'replace', path: 'externalId', value: unique('id-') }],
  });
  return {
    [`GET ${path}`]: { expect: admins() },
    [`POST ${path}`]: { body, expect: admins() },
    [`POST ${path}/.search`]: { body: () => ({}), expect: admins() },
    [`GET ${path}/:id`]: { id, expect: own },
    [`PUT ${path}/:id`]: { id, body, expect: own },
    [`PATCH ${path}/:id`]: { id, body: patch, expect: own },
    [`DELETE ${path}/:id`]: { id, expect: own },
  };
}

export const ROUTE_RULES: Record<string, RouteRule> = {
  'GET /api/policies': { expect: admins() },
  'POST /api/policies': { body: () => ({ rules: [] }), expect: admins() },
  'GET /api/policies/resolve': { query: 'resource=room&action=clean', expect: signedIn() },
  'POST /api/internal-tokens': { body: () => ({ audience: 'bookings' }), expect: signedIn() },
  'POST /api/introspect': { body: () => ({ token: 'unknown' }), expect: admins() },
  'POST /api/imports': { body: importForm, expect: admins() },

  'POST /api/tenants': {
    body: () => ({ slug: unique('hotel-'), name: 'Hotel', adminEmail: newEmail() }),
    expect: operators,
  },
  'GET /api/tenants/:id': ofTenant({ ...signedIn(), outsider: 'NOT_FOUND' }),
  'GET /api/tenants/:id/health': ofTenant({ ...operators, outsider: 'NOT_FOUND' }),
  'PATCH /api/tenants/:id/suspend': ofTenant(operators),
  'PATCH /api/tenants/:id/activate': ofTenant(operators),
  'PATCH /api/tenants/:id/archive': ofTenant(operators),
  'DELETE /api/tenants/:id': ofTenant(operators),
  'POST /api/tenants/:id/retry': ofTenant(operators),
  'POST /api/tenants/:id/migrate-storage': ofTenant(operators, { storageMode: 'SCHEMA' }),

  ...scimResource('Users', () => ({ userName: newEmail() })),
  ...scimResource('Groups', () => ({ displayName: unique('Team ') })),
  'GET /scim/v2/serviceproviderconfig': { expect: admins() },
  'GET /scim/v2/resourcetypes': { expect: admins() },
  'GET /scim/v2/resourcetypes/:id': { id: () => 'User', expect: admins() },
  'GET /scim/v2/schemas': { expect: admins() },
  'GET /scim/v2/schemas/:id': {
    id: () => 'urn:ietf:params:scim:schemas:core:2.0:User',
    expect: admins(),
  },
};
