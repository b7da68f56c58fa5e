import { randomText } from '../../../src/base/random.ts';
import { basic } from '../../../test/support/oauth.ts';
import { expectAnswer, graphql } from './load.js';
import { idOf } from './seed.js';

const INTROSPECT = 'query($token: String!) { introspectToken(token: $token) { active userId } }';
const DECIDE = 'query($input: DecideInput!) { decide(input: $input) { allowed } }';
const CLIENT = { id: idOf('app', 900), secret: `iam_cs_${randomText(32)}` };

const post = (endpoint, form) => ({
  path: `/t/hotel-1/oauth/${endpoint}`,
  method: 'POST',
  headers: {
    ...basic(CLIENT.id, CLIENT.secret),
    'content-type': 'application/x-www-form-urlencoded',
  },
  body: new URLSearchParams(form).toString(),
});

/** What another service asks about the people of the first tenant, as a service account. */
export async function askAsService({ service, work }) {
  await service.sql(
    `WITH role AS (
       INSERT INTO iam.roles (id, tenant_id, name, permissions)
       VALUES ($4, $1, 'gateway', '{token:introspect,access:decide}')
     ), revision AS (
       INSERT INTO iam.access_revisions VALUES ($1, 'with a gateway')
     ), application AS (
       INSERT INTO iam.iam_applications (id, tenant_id, key, client_id, name, type, registration, grant_types)
       VALUES ($2, $1, $2, $2, 'Gateway', 'SERVICE', 'ADMINISTRATOR', '{client_credentials}')
     ), secret AS (
       INSERT INTO iam.iam_application_secrets (id, tenant_id, application_id, digest)
       VALUES (replace($2, 'app', 'sec'), $1, $2, sha256(convert_to($3, 'UTF8')))
     ) INSERT INTO iam.role_assignments (id, tenant_id, application_id, role_id) VALUES ($5, $1, $2, $4)`,
    [idOf('ten', 1), CLIENT.id, CLIENT.secret, idOf('rol', 9e8), idOf('ras', 9e8)],
  );
  const { path, ...request } = post('token', { grant_type: 'client_credentials' });
  const { access_token: own } = await (await fetch(service.url + path, request)).json();

  return {
    introspect: work(async (send, { id, accessToken: token }) => {
      const { body } = await send(graphql(INTROSPECT, { token }, own));
      expectAnswer(body.data?.introspectToken.userId === id, body);
    }),
    introspectByOAuth: work(async (send) => {
      const { body } = await send(post('introspect', { token: own }));
      expectAnswer(body.active && body.sub === CLIENT.id, body);
    }),
    decide: work(async (send, { id: userId }) => {
      const input = { userId, resource: 'colleague', action: 'read' };
      const { body } = await send(graphql(DECIDE, { input }, own));
      expectAnswer(body.data?.decide.allowed === true, body);
    }),
  };
}
