import { mkdirSync } from 'node:fs';
import { jest } from '@jest/globals';
import axeCore from 'axe-core';
import { freePort } from '../../src/infra/ports.ts';
import { useBrowser } from './browser.ts';
import { Service } from './service.ts';
import type { Environment } from './processes.ts';
import type { Page } from 'playwright-core';
import type { Login } from './client.ts';
import type { Mail } from '../../src/infra/mail/mailer.ts';

/** In the page, once `inspect` has loaded it. */
declare const axe: typeof axeCore;

/** Shown as text it has no effect. Taken for HTML it makes an element that `inspect` looks for. */
export const MARKUP = '<i id="made">Zoë</i> & "Co"';

const DESKTOP = { width: 1280, height: 860 };
const PHONE = { width: 360, height: 740 };

/** A service whose public URL is its real one, as passkeys and redirects need. */
export function useSite(env?: Environment) {
  const service = new Service();
  beforeAll(async () => {
    const port = await freePort(0);
    await service.start({
      IAM_PORT: String(port),
      IAM_PUBLIC_URL: `http://127.0.0.1:${port}`,
      ...env,
    });
    service.pageUrl = (tenant, path = '') => `http://localhost:${port}/t/${tenant.slug}/${path}`;
  });
  afterAll(() => service.stop());
  return service;
}

/** Returns a way to open a browser of its own. A script error or a breach of the policy fails the test. */
export function useVisitors() {
  // These are long journeys, and a busy machine slows a browser most.
  jest.setTimeout(240_000);
  const browser = useBrowser();
  let opened = [];
  let faults = [];
  afterEach(async () => {
    const seen = faults;
    await Promise.all(opened.map((context) => context.close()));
    [opened, faults] = [[], []];
    expect(seen).toEqual([]);
  });
  return async (url?: string, options: { locale?: string } = {}) => {
    const context = await browser.newContext({
      viewport: DESKTOP,
      reducedMotion: 'reduce',
      ...options,
    });
    opened.push(context);
    context.setDefaultTimeout(45_000);
    context.on('weberror', (error) => faults.push(error.error().stack));
    context.on('console', (message) => {
      if (/Content Security Policy|Trusted/.test(message.text())) faults.push(message.text());
    });
    const page = await context.newPage();
    if (url) await page.goto(url);
    return page;
  };
}

/** The dialog on top, if one is open. */
async function foreground(page) {
  const dialogs = page.locator('dialog[open]');
  return (await dialogs.count()) > 0 ? dialogs.last() : page;
}

export const press = async (page: Page, name: string) =>
  (await foreground(page)).getByRole('button', { name, exact: true }).first().click();

export const follow = (page: Page, name: string) =>
  page.getByRole('link', { name, exact: true }).first().click();

export const sees = (page: Page, text: string | RegExp) =>
  page.getByText(text).filter({ visible: true }).first().waitFor();

export const isAt = (page: Page, name: string) =>
  page.getByRole('heading', { name, exact: true }).first().waitFor();

/** Fills fields by their labels, and presses the button. */
export async function submit(page: Page, fields: Record<string, string>, button?: string) {
  const scope = await foreground(page);
  for (const [label, value] of Object.entries(fields))
    await scope.getByLabel(label, { exact: true }).fill(value);
  if (button) await press(page, button);
}

export const signInWith = (page: Page, { email, password }: Pick<Login, 'email' | 'password'>) =>
  submit(page, { 'Email address': email, Password: password }, 'Sign in');

export const linkIn = (mail: Mail) => /http\S+/.exec(mail.text)[0];

/** Goes to another page as a link does, without loading the document again. */
export const goTo = (page: Page, url: string) =>
  page.evaluate((to) => {
    history.pushState(null, '', to);
    window.dispatchEvent(new PopStateEvent('popstate'));
  }, url);

const overflow = () =>
  Math.max(
    ...[document.documentElement, ...document.querySelectorAll('dialog[open]')].map(
      (box) => box.scrollWidth - box.clientWidth,
    ),
  );

let inspections = 0;

/**
 * Checks what is on the screen: no markup took effect, nothing overflows on a desktop, on a phone or
 * from right to left, and axe finds nothing serious. axe is slow, so screens take turns in being
 * checked light on a desktop and dark on a phone. With SCREENSHOTS naming a folder, each screen is
 * checked both ways and saved there.
 */
export async function inspect(page: Page, name: string) {
  await page.waitForFunction(
    () => document.querySelector('h1') && !document.querySelector('.loading, [aria-busy=true]'),
  );
  expect(await page.locator('#made').count()).toBe(0);
  if (await page.evaluate(() => !('axe' in window))) await page.evaluate(axeCore.source);

  const folder = process.env.SCREENSHOTS;
  const views = [
    ['phone', PHONE, 'dark'],
    ['desktop', DESKTOP, 'light'],
  ] as const;
  const turn = views[inspections++ % 2][0];
  for (const [view, size, colorScheme] of views) {
    await Promise.all([page.setViewportSize(size), page.emulateMedia({ colorScheme })]);
    const spills = await page.evaluate(
      `[document.dir === 'rtl' ? 'ltr' : 'rtl', document.dir].map((side) => ((document.dir = side), (${overflow})()))`,
    );
    if (folder) {
      mkdirSync(folder, { recursive: true });
      const fullPage = (await foreground(page)) === page;
      await page.screenshot({
        path: `${folder}/${view}-${name}.png`,
        fullPage,
        animations: 'disabled',
      });
    }
    const violations = folder || view === turn ? await page.evaluate(seriousViolations) : [];
    expect({ name, view, spills, violations }).toEqual({
      name,
      view,
      spills: [0, 0],
      violations: [],
    });
  }
}

async function seriousViolations() {
  const { violations } = await axe.run({
    preload: false,
    iframes: false,
    resultTypes: ['violations'],
  });
  return violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}
