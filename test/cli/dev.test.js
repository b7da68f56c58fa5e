import { execSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import * as oidc from 'openid-client';
import { TokenVerifier } from '../../src/client/service.ts';
import { Client } from '../support/client.ts';
import { scratchFolder } from '../support/databases.ts';
import { mailbox } from '../support/mailbox.ts';
import { eventually, iam, launchIam } from '../support/processes.ts';
import { claimsOf, PASSWORD } from '../support/service.ts';

const data = `${scratchFolder()}/made on demand`;
const guest = { tenant: 'demo', email: 'guest@example.com', password: PASSWORD };
let running, dev, api;

async function start() {
  running = launchIam(['dev', '--data', data, '--port', '0']);
  await running.prints(/curl /);
  dev = JSON.parse(readFileSync(`${data}/dev.json`, 'utf8'));
  api = new Client(dev.url);
}
const postgresPid = () =>
  Number.parseInt(readFileSync(`${data}/postgres/postmaster.pid`, 'utf8'), 10);
const postgresIsUp = () => fetch(`${dev.url}/readyz`).then((response) => response.ok);

beforeAll(start);
afterAll(() => running.stop());

test('the banner’s curl line signs in, dev.json is private, and the demo tenant takes sign-ups', async () => {
  const line = /curl .*/.exec(running.stdout)[0];
  expect(JSON.parse(execSync(line)).data.login.tokens.accessToken).toMatch(/^eyJ/);
  expect(statSync(`${data}/dev.json`).mode & 0o777).toBe(0o600);
  expect(await api.codeOf('login', dev.operator)).toBeUndefined();
  await api.mutate('register', guest);
  expect(
    await api.codeOf('verifyEmail', { token: mailbox(`${data}/mail`).token(guest.email) }),
  ).toBeUndefined();
});

test('it answers as localhost and as 127.0.0.1, and to scripts of loopback origins', async () => {
  const { accessToken } = await api.login(dev.demo);
  const { application, clientSecret } = await api
    .as(accessToken)
    .mutate(
      'createApplication',
      { name: 'Job', type: 'SERVICE' },
      'application { clientId } clientSecret',
    );
  for (const url of [dev.url, dev.url.replace('127.0.0.1', 'localhost')]) {
    const verifier = new TokenVerifier({ url });
    expect(await verifier.accessToken(accessToken)).toMatchObject({ iss: dev.url });

    const issuer = `${url}/t/demo`;
    const client = await oidc.discovery(
      new URL(issuer),
      application.clientId,
      clientSecret,
      undefined,
      {
        execute: [oidc.allowInsecureRequests],
      },
    );
    const { access_token: token } = await oidc.clientCredentialsGrant(client);
    expect(claimsOf(token).iss).toBe(issuer);
    expect((await api.as(token).send('{ tenant { slug } }')).code).toBeUndefined();
    await expect(verifier.accessToken(token)).rejects.toThrow(/of an application/);
  }
  await expect(
    new TokenVerifier({ url: dev.url, audience: 'other' }).accessToken(accessToken),
  ).rejects.toThrow('Its audience is not other.');

  const allowed = async (origin) =>
    (await api.fetch('/healthz', { headers: { origin } })).headers.get(
      'access-control-allow-origin',
    );
  expect(await allowed('http://localhost:5173')).toBe('http://localhost:5173');
  expect(await allowed('http://localhost.example.com')).toBeNull();
});

test('a taken data folder or port gets a clear message, and other commands reach the running one', async () => {
  const [folder, port, status, absent, unaimed] = await Promise.all([
    iam(['dev', '--data', data, '--port', '0']),
    iam(['dev', '--data', scratchFolder(), '--port', new URL(dev.url).port]),
    iam(['migrate', 'status', '--data', data, '--json']),
    iam(['migrate', 'status', '--data', scratchFolder()]),
    iam(['migrate', 'status']),
  ]);
  expect(unaimed).toMatchObject({ code: 2, stderr: expect.stringContaining('add --data .iam') });
  expect(folder).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^Another iam dev is using the data folder/),
  });
  expect(port).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^Port \d+ is already in use/),
  });
  expect(JSON.parse(status.stdout).pending).toBe(0);
  expect(absent).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^No iam dev is running/),
  });
  expect(await postgresIsUp()).toBe(true);
});

test.each([
  ['a stop', async () => expect(await running.stop()).toBe(0)],
  ['kill -9, which leaves PostgreSQL running', () => running.stop('SIGKILL')],
  [
    'kill -9 of PostgreSQL',
    async () => {
      process.kill(postgresPid(), 'SIGKILL');
      expect(await running.ended).toBe(1);
      await eventually(() => running.stderr.includes('PostgreSQL ended'));
    },
  ],
])('accounts and sessions survive %s', async (_, end) => {
  const before = dev.demo;
  const { refreshToken } = await api.login(guest);
  await end();
  await start();
  expect(dev.demo).toEqual(before);
  expect(await api.codeOf('refreshSession', { refreshToken })).toBeUndefined();
});
