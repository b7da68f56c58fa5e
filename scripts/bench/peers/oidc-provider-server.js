// oidc-provider with its clients in PostgreSQL, issuing JWT access tokens for one API.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { exportJWK, generateKeyPair } from 'jose';
import Provider, { errors } from 'oidc-provider';
import pg from 'pg';

const { DATABASE_URL, ALGORITHM, RESOURCE, SCOPE } = process.env;
const pool = new pg.Pool({ connectionString: DATABASE_URL, max: 10 });

/** This grant only finds its client, in one prepared query. A JWT is not stored. */
const adapter = (model) => ({
  async find(id) {
    const { rows } = await pool.query({
      name: 'find',
      text: 'SELECT payload FROM models WHERE model = $1 AND id = $2',
      values: [model, id],
    });
    return rows[0]?.payload;
  },
});

const server = createServer().listen(0, '127.0.0.1');
await once(server, 'listening');
const issuer = `http://127.0.0.1:${server.address().port}`;
const { privateKey } = await generateKeyPair(ALGORITHM, { extractable: true });
const provider = new Provider(issuer, {
  adapter,
  jwks: { keys: [await exportJWK(privateKey)] },
  clientDefaults: { id_token_signed_response_alg: ALGORITHM },
  ttl: { ClientCredentials: 900 },
  features: {
    devInteractions: { enabled: false },
    clientCredentials: { enabled: true },
    resourceIndicators: {
      getResourceServerInfo(_, resource) {
        if (resource !== RESOURCE) throw new errors.InvalidTarget();
        return { scope: SCOPE, accessTokenFormat: 'jwt', jwt: { sign: { alg: ALGORITHM } } };
      },
    },
  },
});
server.on('request', provider.callback());
console.log(issuer);
