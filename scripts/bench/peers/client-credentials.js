import { createRemoteJWKSet, decodeJwt, decodeProtectedHeader, jwtVerify } from 'jose';
import { randomText } from '../../../src/base/random.ts';
import { createDatabase, sql } from '../../../test/support/databases.ts';
import { basic } from '../../../test/support/oauth.ts';
import { iam, launch } from '../../../test/support/processes.ts';
import { expectAnswer, inTurns, runLoad } from './load.js';
import { idOf } from './seed.js';
import { usageOf } from './usage.js';

const CLIENTS = 100;
const RESOURCE = 'https://rooms.example.com';
const SCOPE = 'rooms:read';
const FORM = new URLSearchParams({
  grant_type: 'client_credentials',
  resource: RESOURCE,
  scope: SCOPE,
}).toString();

/**
 * Gives the first tenant of `ours` and oidc-provider the same clients, which send their secret by HTTP
 * Basic and ask for one scope of one API. The result starts both with keys of one algorithm, and
 * returns their works, each of which is `[server, step]`.
 */
export async function prepareClientCredentials({ service }, running) {
  const clients = Array.from({ length: CLIENTS }, (_, index) => ({
    id: idOf('app', index + 1),
    secret: `iam_cs_${randomText(32)}`,
  }));
  await seedOurs(service, clients);

  return async (algorithm) => {
    const rotation = ['keys', 'rotate', '--purpose', 'application', '--algorithm', algorithm];
    await iam(rotation, { env: service.env });
    await service.sql(
      'UPDATE platform.signing_keys SET signs_from = now() WHERE signs_from > now()',
    );
    const replica = await service.replica();
    const ours = { url: replica.url, ...usageOf(replica.process.child.pid) };
    const peer = await startPeer(clients, algorithm, running);
    return {
      replica,
      ours: await workOf(ours, '/t/hotel-1/oauth', clients, algorithm),
      peer: await workOf(peer, '', clients, algorithm),
    };
  };
}

async function workOf(server, path, clients, algorithm) {
  const ask = async (send, { id, secret }) => {
    const headers = { ...basic(id, secret), 'content-type': 'application/x-www-form-urlencoded' };
    const { body } = await send({ path: `${path}/token`, method: 'POST', headers, body: FORM });
    const token = body.access_token;
    expectAnswer(token && decodeProtectedHeader(token).alg === algorithm, body);
    const claims = decodeJwt(token);
    expectAnswer(claims.sub === id && claims.aud === RESOURCE && claims.scope === SCOPE, claims);
    return token;
  };
  // Signatures are checked only here, since the load shares its cores with the servers.
  const keys = createRemoteJWKSet(new URL(`${server.url}${path}/jwks`));
  await runLoad(server, { connections: 1, count: clients.length }, async (send, n) =>
    jwtVerify(await ask(send, clients[n]), keys, { typ: 'at+jwt' }),
  );
  const withClient = inTurns(clients);
  return [server, (send) => withClient((client) => ask(send, client))];
}

async function seedOurs(service, clients) {
  await service.sql(
    `WITH given AS (SELECT * FROM jsonb_to_recordset($2) given (id text, secret text)), api AS (
       INSERT INTO iam.iam_apis (id, tenant_id, resource, name, scopes, open_to_all_applications)
       VALUES ($3, $1, $4, 'Rooms', $5, false)
     ), applications AS (
       INSERT INTO iam.iam_applications (id, tenant_id, key, client_id, name, type, registration, grant_types, allowed_apis)
       SELECT id, $1, id, id, id, 'SERVICE', 'ADMINISTRATOR', '{client_credentials}', $6 FROM given
     ) INSERT INTO iam.iam_application_secrets (id, tenant_id, application_id, digest)
     SELECT replace(id, 'app', 'sec'), $1, id, sha256(secret::bytea) FROM given`,
    [
      idOf('ten', 1),
      JSON.stringify(clients),
      idOf('api', 1),
      RESOURCE,
      JSON.stringify([{ name: SCOPE, description: null }]),
      JSON.stringify([{ resource: RESOURCE, scopes: [SCOPE] }]),
    ],
  );
}

async function startPeer(clients, algorithm, running) {
  const { ownerUrl } = await createDatabase();
  await sql(
    ownerUrl,
    'CREATE TABLE models (model text, id text, payload jsonb NOT NULL, PRIMARY KEY (model, id))',
  );
  const metadata = clients.map(({ id, secret }) => ({
    client_id: id,
    client_secret: secret,
    grant_types: ['client_credentials'],
    response_types: [],
    redirect_uris: [],
  }));
  await sql(
    ownerUrl,
    `INSERT INTO models SELECT 'Client', value ->> 'client_id', value FROM jsonb_array_elements($1)`,
    [JSON.stringify(metadata)],
  );
  const peer = launch('scripts/bench/peers/oidc-provider-server.js', [], {
    env: { NODE_ENV: 'production', DATABASE_URL: ownerUrl, ALGORITHM: algorithm, RESOURCE, SCOPE },
  });
  running.push(peer);
  const [url] = await peer.prints(/http:\/\/127\.0\.0\.1:\d+(?=\n)/);
  return { url, ...usageOf(peer.child.pid) };
}
