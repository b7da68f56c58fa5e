// Signs in to the running `iam dev` that wrote the given dev.json, and fetches a page with its files.
// A second argument names a file for the access token.
import { readFileSync, writeFileSync } from 'node:fs';
import { Client } from '../test/support/client.ts';
import { requirePages } from '../test/support/page-files.ts';

const { url, demo } = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const api = new Client(url);
const { accessToken } = await api.login(demo);
const { me } = await api.as(accessToken).query('{ me { email } }');
await requirePages(api, demo.tenant);
if (process.argv[3]) writeFileSync(process.argv[3], JSON.stringify({ url, accessToken }));
console.log(`signed in as ${me.email}`);
