// Relying parties that others wrote, on loopback, set up as docs/relying-parties.md says.
// Each answers a signed-in user with their claims as JSON.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../../src/infra/ports.ts';
import type { Client } from './client.ts';
import { scratchFolder } from './databases.ts';
import { blockOf } from './manual.ts';
import { createApplication } from './oauth.ts';
import { eventually, launch } from './processes.ts';
import { findProgram } from './programs.ts';
import { startWebServer } from './web-server.ts';

const MODULES = '/usr/lib/apache2/modules';
export const APACHE = ['apache2', `${MODULES}/mod_auth_openidc.so`];

export async function startExpress(admin: Client) {
  const url = `http://127.0.0.1:${await freePort()}`;
  const application = await createApplication(admin, {
    redirectUris: [`${url}/callback`],
    postLogoutRedirectUris: [url],
    backchannelLogoutUri: `${url}/backchannel-logout`,
  });
  // By this name even the first request of a sign-in goes to another site.
  const issuer = application.issuer.replace('127.0.0.1', 'localhost');
  const running = launch('test/support/express-app-main.ts', [
    JSON.stringify({ ...application, issuer, url }),
  ]);
  await running.prints(/ready/);
  return { url, logoutUrl: `${url}/logout`, stop: () => running.stop() };
}

/** Debian's Apache with `mod_auth_openidc`, as a proxy that passes the claims on in headers. */
export async function startApache(admin: Client) {
  const behind = await startWebServer(({ headers }, response) => {
    response.writeHead(200, { 'content-type': 'application/json', 'cache-control': 'no-store' });
    response.end(JSON.stringify({ sub: headers.oidc_claim_sub }));
  });
  const host = `127.0.0.1:${await freePort()}`;
  const url = `http://${host}`;
  const { issuer, clientId, secret } = await createApplication(admin, {
    redirectUris: [`${url}/redirect_uri`],
    postLogoutRedirectUris: [`${url}/`],
    backchannelLogoutUri: `${url}/redirect_uri?logout=backchannel`,
  });
  const fromManual = blockOf('relying-parties.md', 'mod_auth_openidc')
    .replace('https://iam.example.com/t/harbour', issuer)
    .replace('https://wiki.example.com', url)
    .replace('CLIENT_ID', clientId)
    .replace('CLIENT_SECRET', secret);
  const folder = scratchFolder();
  const modules = 'mpm_event authn_core authz_core authz_user proxy proxy_http auth_openidc'
    .split(' ')
    .map((name) => `LoadModule ${name}_module ${MODULES}/mod_${name}.so`);
  writeFileSync(
    join(folder, 'apache.conf'),
    `${modules.join('\n')}
    ServerName ${host}
    Listen ${host}
    DefaultRuntimeDir ${folder}
    PidFile apache.pid
    ErrorLog error.log
    User nobody
    Group nogroup
    StartServers 1
    ProxyPass / ${behind.url}/
    ${fromManual}`,
  );

  // Apache signals its whole process group when it stops, so it gets a group of its own.
  const child = spawn(findProgram('apache2'), ['-d', folder, '-f', 'apache.conf', '-DFOREGROUND'], {
    detached: true,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const ended = once(child, 'close');
  await eventually(() => {
    if (child.exitCode !== null) throw new Error(readFileSync(join(folder, 'error.log'), 'utf8'));
    return fetch(url, { redirect: 'manual' }).catch(() => false);
  });
  return {
    url,
    logoutUrl: `${url}/redirect_uri?logout=${encodeURIComponent(`${url}/`)}`,
    stop() {
      behind.stop();
      child.kill();
      return ended;
    },
  };
}
