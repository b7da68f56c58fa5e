import { readFileSync } from 'node:fs';
import * as oidc from 'openid-client';

const secret = readFileSync(new URL('night-report.secret', import.meta.url), 'utf8').trim();
const issuer = new URL('http://localhost:4000/t/demo');
// Only `iam dev` speaks plain HTTP.
const options = { execute: [oidc.allowInsecureRequests] };
const client = await oidc.discovery(issuer, 'night-report', secret, undefined, options);
const tokens = await oidc.clientCredentialsGrant(client, { resource: 'https://rooms.example.com' });

const response = await fetch('http://127.0.0.1:3001', {
  method: 'POST',
  headers: { authorization: `Bearer ${tokens.access_token}`, 'content-type': 'application/json' },
  body: JSON.stringify({ query: '{ roomCount }' }),
});
console.log(await response.text());
