import { spawn, type ChildProcess } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { startEmbeddedPostgres } from '../../src/infra/embedded-postgres/server.ts';
import { freePort } from '../../src/infra/ports.ts';
import { Client, TOKENS } from '../support/client.ts';
import { scratchFolder, sql } from '../support/databases.ts';
import { mailbox } from '../support/mailbox.ts';
import { blockOf, shell, withIamCommand } from '../support/manual.ts';
import { environmentWith, eventually, launchIam, projectFile } from '../support/processes.ts';
import { sees, signInWith, useVisitors } from '../support/pages.ts';
import { describeWith } from '../support/programs.ts';
import { PASSWORD } from '../support/service.ts';

const started: ChildProcess[] = [];
const stopStarted = () => {
  for (const { pid, exitCode } of started.splice(0)) if (exitCode === null) process.kill(-pid);
};
afterEach(stopStarted);

/** Leaves a script running, and returns once `url` answers. */
async function keepRunning(script: string, url: string, env = {}) {
  const child = spawn('bash', ['-c', withIamCommand(script)], {
    env: environmentWith(env),
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  started.push(child);
  let errors = '';
  child.stderr.on('data', (chunk) => (errors += chunk));
  await eventually(() => {
    if (child.exitCode !== null) throw new Error(`It ended: ${errors}`);
    return fetch(url).catch(() => undefined);
  }, 90_000);
}

describe('the tutorials on iam dev', () => {
  const checkout = scratchFolder();
  const ports = {};
  const withPorts = (text) =>
    text.replace(/:(3000|3001|4000)\b|(?<=listen\(|port: )300[01]/g, (found) =>
      found.replace(/\d+/, (port) => ports[port]),
    );
  const step = (page, name) =>
    `cd "${checkout}"\n${withPorts(blockOf(`tutorials/${page}.md`, name))}`.replace(
      'npm run -s iam --',
      'iam',
    );
  let running, dev;

  beforeAll(async () => {
    for (const port of [3000, 3001, 4000]) ports[port] = await freePort(0);
    fs.copyFileSync(projectFile('package.json'), join(checkout, 'package.json'));
    for (const name of ['node_modules', 'dist'])
      fs.symlinkSync(projectFile(name), join(checkout, name));
    fs.mkdirSync(join(checkout, 'examples/tutorials'), { recursive: true });
    for (const file of fs.globSync('examples/tutorials/*.{js,yaml}', { cwd: projectFile('') }))
      fs.writeFileSync(join(checkout, file), withPorts(fs.readFileSync(projectFile(file), 'utf8')));
    running = launchIam(['dev', '--data', join(checkout, '.iam'), '--port', String(ports[4000])]);
    await running.prints(/curl /);
    dev = JSON.parse(fs.readFileSync(join(checkout, '.iam/dev.json'), 'utf8'));
  });
  afterAll(() => running.stop());

  test.each([
    ['web-application', ['wiki.yaml', 'wiki.js']],
    ['subgraph', ['rooms.yaml', 'rooms.js', 'night-report.js']],
  ])('%s shows its files as they are', (page, files) => {
    for (const file of files)
      expect(blockOf(`tutorials/${page}.md`, file)).toBe(
        fs.readFileSync(projectFile(`examples/tutorials/${file}`), 'utf8'),
      );
  });

  describeWith('chromium')('in a browser', () => {
    const visit = useVisitors();

    test('the web application signs someone in and out', async () => {
      const wiki = withPorts('http://localhost:3000');
      await shell(step('web-application', 'register'), {});
      await keepRunning(
        step('web-application', 'start'),
        withPorts('http://127.0.0.1:3000/callback'),
      );
      const page = await visit(wiki);
      await signInWith(page, dev.demo);
      await sees(page, `Hello, ${dev.demo.email}. Your roles: tenant_admin`);
      await page.goto(`${wiki}/logout`);
      await page.getByLabel('Password', { exact: true }).waitFor();
      expect(page.url()).toContain('/t/demo/login');
    });
  });

  test('the subgraph answers a person and a service, and nobody else', async () => {
    await keepRunning(step('subgraph', 'start'), withPorts('http://127.0.0.1:3001'));
    const { accessToken } = await new Client(dev.url).login(dev.demo);
    const asPerson = async (TOKEN) =>
      JSON.parse(await shell(step('subgraph', 'person'), { TOKEN }));
    expect(await asPerson(accessToken)).toEqual({
      data: { rooms: [{ number: 101 }, { number: 102 }] },
    });
    expect((await asPerson('')).errors[0].extensions.code).toBe('UNAUTHENTICATED');

    await shell(step('subgraph', 'register'), {});
    expect(JSON.parse(await shell(step('subgraph', 'service'), {}))).toEqual({
      data: { roomCount: 2 },
    });
  });
});

test('the production tutorial goes from an empty PostgreSQL to a tenant’s administrator', async () => {
  const [home, mails, port] = [scratchFolder(), scratchFolder(), await freePort(0)];
  const postgres = await startEmbeddedPostgres({
    directory: scratchFolder(),
    password: '...',
    settings: ['fsync=off'],
  });
  const block = (name) =>
    blockOf('tutorials/production.md', name)
      .replaceAll('/var/lib/iam', home)
      .replaceAll('db.example.com', `127.0.0.1:${postgres.port}`)
      .replace(/IAM_SMTP_URL=.*/, `IAM_MAIL_DIRECTORY=${mails}`);
  const step = (name) => `set -e\n${block('settings')}\n${block(name)}`;
  const env = { IAM_HOST: '127.0.0.1', IAM_PORT: String(port), IAM_OUTBOUND_INTERNET: 'off' };
  try {
    for (const statement of block('roles').trim().split('\n'))
      await sql(postgres.superuserUrl, statement);
    await shell(block('folders'), {});
    expect(await shell(step('install'), env)).toContain(
      'Console: https://iam.example.com/t/platform/admin',
    );
    const api = new Client(`http://127.0.0.1:${port}`);
    await keepRunning(step('serve'), `http://127.0.0.1:${port}/readyz`, env);
    await shell(step('tenant'), env);

    const token = mailbox(mails).token('manager@example.com');
    const { tokens } = await api.mutate('acceptInvitation', { token, password: PASSWORD }, TOKENS);
    expect(await api.as(tokens.accessToken).query('{ tenant { name } }')).toEqual({
      tenant: { name: 'Harbour Hotel' },
    });
  } finally {
    stopStarted();
    await postgres.stop();
  }
}, 240_000);
