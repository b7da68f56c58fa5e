// Takes the README's pictures. It starts `iam dev` on a new data folder, sets the tenant `demo` up
// through the API as its administrator would, and photographs what the pages then show.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { freePort } from '../src/infra/ports.ts';
import { Client } from '../test/support/client.ts';
import { eventually, projectFile } from '../test/support/processes.ts';
import { findProgram } from '../test/support/programs.ts';

async function setUp({ url, demo }) {
  const anyone = new Client(url);
  const admin = anyone.as((await anyone.login(demo)).accessToken);
  const make = async (kind, input) => {
    const field = kind.toLowerCase();
    return (await admin.mutate(`create${kind}`, input, `${field} { id }`))[field].id;
  };
  const { me } = await admin.query('{ me { id } }');
  await admin.mutate('updateUser', { id: me.id, displayName: 'Maria Berg' });
  const [ann, omar] = [
    await make('User', { email: 'ann@example.com', displayName: 'Ann Lund' }),
    await make('User', { email: 'omar@example.com', displayName: 'Omar Haddad' }),
  ];
  const workspaceId = await make('Workspace', { name: 'Lakeside', slug: 'lakeside' });
  const roleId = await make('Role', { name: 'Front desk', permissions: ['booking:read'] });
  const groupId = await make('Group', { displayName: 'Night shift' });
  await admin.mutate('addGroupMembers', { groupId, userIds: [omar] });
  await admin.mutate('assignRole', { roleId, principalId: groupId });
  await admin.mutate('assignRole', { roleId, principalId: ann, workspaceId });
}

async function photograph(browser, { url, demo }) {
  const pages = `${url.replace('127.0.0.1', 'localhost')}/t/${demo.tenant}`;
  const save = (page, name) =>
    page.screenshot({ path: projectFile(`docs/images/${name}.png`), animations: 'disabled' });

  const phone = await browser.newPage({
    viewport: { width: 380, height: 800 },
    colorScheme: 'dark',
  });
  await phone.goto(`${pages}/login`);
  await phone.getByLabel('Password', { exact: true }).waitFor();
  await save(phone, 'sign-in');

  const desktop = await browser.newPage({ viewport: { width: 1280, height: 960 } });
  await desktop.goto(`${pages}/admin/audit`);
  await desktop.getByLabel('Email address').fill(demo.email);
  await desktop.getByLabel('Password', { exact: true }).fill(demo.password);
  await desktop.keyboard.press('Enter');
  await desktop.getByText('The log is intact.').waitFor();
  await desktop.getByRole('link', { name: 'Lakeside' }).first().waitFor();
  await save(desktop, 'console');
}

const data = mkdtempSync(join(tmpdir(), 'iam-pictures-'));
const args = [projectFile('bin/iam.js'), 'dev', '--data', data, '--port', await freePort(0)];
const service = spawn(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });
const ended = once(service, 'exit');
let browser;
try {
  const file = join(data, 'dev.json');
  await eventually(() => existsSync(file), 180_000);
  const dev = JSON.parse(readFileSync(file, 'utf8'));
  await setUp(dev);
  browser = await chromium.launch({
    executablePath: findProgram('chromium'),
    args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.*'],
  });
  await photograph(browser, dev);
} finally {
  await browser?.close();
  service.kill();
  await ended;
  rmSync(data, { recursive: true });
}
