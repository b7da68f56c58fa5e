import * as oidc from 'openid-client';
import type { Page } from 'playwright-core';
import { describeInBrowser } from '../support/browser.ts';
import { TOKENS, type Json } from '../support/client.ts';
import { codeFor } from '../support/factors.ts';
import { createApplication } from '../support/oauth.ts';
import { startOidcStandIn } from '../support/oidc-stand-in.ts';
import {
  inspect,
  isAt,
  linkIn,
  MARKUP,
  press,
  sees,
  signInWith,
  submit,
  useSite,
  useVisitors,
} from '../support/pages.ts';
import { eventually } from '../support/processes.ts';
import { describeWith } from '../support/programs.ts';
import { APACHE, startApache, startExpress } from '../support/relying-parties.ts';
import { PASSWORD } from '../support/service.ts';
import { ssoHotel } from '../support/sso.ts';
import { startWebServer } from '../support/web-server.ts';

// The pages are at localhost and the application at 127.0.0.1, which a browser takes for two sites.
describeInBrowser('stock relying parties in a browser, from another site', () => {
  const service = useSite();
  const visit = useVisitors();
  let hotel, site, provider, claims;

  beforeAll(async () => {
    hotel = await ssoHotel(service);
    await hotel.api.mutate('updateTenantSettings', { allowClientRegistration: true });
    site = await startWebServer((_, response) =>
      response.writeHead(200, { 'content-type': 'text/html' }).end('<h1>Application</h1>'),
    );
    provider = await startOidcStandIn();
    const usual = provider.answer;
    provider.answer = async (request, response) => {
      if (!request.url.startsWith('/authorize')) return usual(request, response);
      const location = await provider.answerTo({ location: provider.url + request.url }, claims);
      response.writeHead(302, { location }).end();
    };
  });
  afterAll(() => [site, provider].forEach((server) => server.stop()));

  const leave = (page: Page, url: URL) => page.evaluate((to) => location.assign(to), url.href);

  async function relyingParty(input: Json = {}, { api } = hotel) {
    const redirect_uri = `${site.url}/callback`;
    const { id, issuer, clientId, secret } = await createApplication(api, {
      redirectUris: [redirect_uri],
      postLogoutRedirectUris: [`${site.url}/bye`],
      backchannelLogoutUri: `${site.url}/logout`,
      ...input,
    });
    const config = await oidc.discovery(new URL(issuer), clientId, secret, undefined, {
      execute: [oidc.allowInsecureRequests, oidc.enableNonRepudiationChecks],
    });

    /** Leaves the application's page for ours. The result waits for the way back, and gets the tokens. */
    async function begin(page: Page, parameters: Record<string, string> = {}) {
      const [pkceCodeVerifier, state] = [oidc.randomPKCECodeVerifier(), oidc.randomState()];
      const url = oidc.buildAuthorizationUrl(config, {
        ...{ redirect_uri, state, scope: 'openid email offline_access', ...parameters },
        code_challenge: await oidc.calculatePKCECodeChallenge(pkceCodeVerifier),
        code_challenge_method: 'S256',
      });
      await page.goto(site.url);
      await leave(page, url);
      return async (lastPage = page) => {
        await lastPage.waitForURL((at) => at.pathname === '/callback');
        const { url, body } = site.requests.find((seen) => (seen.url + seen.body).includes(state));
        const answer = new URL(body ? `${url}?${body}` : url, site.url);
        return oidc.authorizationCodeGrant(config, answer, {
          pkceCodeVerifier,
          expectedState: state,
        });
      };
    }
    return { id, config, begin };
  }

  test('openid-client signs in with a forced change and enrolment, once for two applications, and out of both', async () => {
    const [desk, notes] = [await relyingParty(), await relyingParty({ name: MARKUP })];
    await service.sql(`UPDATE iam.iam_applications SET registration = 'DYNAMIC' WHERE id = $1`, [
      notes.id,
    ]);
    const person = await service.createUser(hotel);
    await service.sql(
      'UPDATE iam.users SET must_change_password = true, must_enroll_factor = true WHERE id = $1',
      [person.id],
    );
    const page = await visit();
    const refused = (await desk.begin(page, { prompt: 'none' }))();
    await expect(refused).rejects.toMatchObject({ error: 'login_required' });

    const finish = await desk.begin(page);
    await signInWith(page, person);
    await submit(page, { 'New password': 'a newer lantern on the pier' });
    await page.keyboard.press('Enter');
    await press(page, 'Set up an authenticator app');
    const secret = (await page.locator('.copyable code').innerText()).replaceAll(' ', '');
    await submit(page, { 'Code from your app': await codeFor(secret) }, 'Confirm');
    await press(page, 'I have saved them');
    const tokens = await finish();
    expect(tokens.claims()).toMatchObject({ sub: person.id, amr: expect.arrayContaining(['mfa']) });
    const profile = await oidc.fetchUserInfo(desk.config, tokens.access_token, person.id);
    expect(profile.email).toBe(person.email);
    await oidc.refreshTokenGrant(desk.config, tokens.refresh_token);

    const silently = await desk.begin(page, { prompt: 'none', response_mode: 'form_post' });
    expect((await silently()).claims().sid).toBe(tokens.claims().sid);
    const second = await notes.begin(page);
    await sees(page, `Allow ${MARKUP} to use your account?`);
    await inspect(page, 'consent');
    await press(page, 'Allow');
    const { access_token } = await second();

    const post_logout_redirect_uri = `${site.url}/bye`;
    const id_token_hint = tokens.id_token;
    await leave(
      page,
      oidc.buildEndSessionUrl(desk.config, { id_token_hint, post_logout_redirect_uri }),
    );
    await page.waitForURL(post_logout_redirect_uri);
    expect(await page.context().cookies()).toEqual([]);
    expect(await oidc.tokenIntrospection(notes.config, access_token)).toEqual({ active: false });
    await eventually(() => site.requests.filter(({ url }) => url === '/logout').length === 2);
  });

  test('openid-client comes back from a mailbox and from an identity provider, and asks before a logout without a hint', async () => {
    const desk = await relyingParty();
    await hotel.connect(provider.settings());
    const page = await visit();
    const byLink = await desk.begin(page, { login_hint: hotel.admin.email });
    await press(page, 'Email me a link');
    await press(page, 'Send the link');
    await isAt(page, 'Check your mail');
    const tab = await page.context().newPage();
    await tab.goto(linkIn(service.mail.to(hotel.admin.email).at(-1)));
    await press(tab, 'Sign in');
    expect((await byLink(tab)).claims()).toMatchObject({ sub: hotel.admin.id, amr: ['email'] });

    claims = { email: hotel.newEmail(), email_verified: true };
    const bySso = await desk.begin(page, { prompt: 'login' });
    await press(page, 'Continue with Provider');
    expect((await bySso()).claims()).toMatchObject({ ...claims, amr: ['oidc'] });
    expect(provider.requests.find(({ url }) => url.startsWith('/authorize')).url).toContain(
      'prompt=login',
    );

    await leave(page, oidc.buildEndSessionUrl(desk.config));
    await isAt(page, 'Do you want to sign out?');
    await press(page, 'Sign out');
    await isAt(page, 'You are signed out');
    await inspect(page, 'signed-out');
    await page.goto(service.pageUrl(hotel, 'oauth/authorize?client_id=nobody&ui_locales=de'));
    await isAt(page, 'Diese Anfrage kann nicht ausgeführt werden');
    await inspect(page, 'oauth-error');
  });

  async function signsInAndOut(start: typeof startExpress | typeof startApache) {
    const [party, person] = await Promise.all([start(hotel.api), service.createUser(hotel)]);
    const inside = `${party.url}/rooms?floor=2`;
    const page = await visit();
    const enter = async () => {
      await page.goto(inside);
      await signInWith(page, person);
      await page.waitForURL(inside);
      await sees(page, `"sub":"${person.id}"`);
    };
    try {
      await enter();
      await leave(page, new URL(party.logoutUrl));
      // It returns to the application, which sends a stranger to sign in.
      await page.getByLabel('Password', { exact: true }).waitFor();

      // Its logout token must not arrive during the next sign-in, since Express ends all of a user's sessions.
      const waiting = `SELECT FROM iam.iam_logout_notices UNION ALL
        SELECT FROM iam_jobs.job WHERE name = 'logout.deliver' AND state < 'completed'`;
      await eventually(async () => (await service.sql(waiting)).length === 0);
      await enter();
      await hotel.api.mutate('revokeAllSessions', { userId: person.id });
      await eventually(async () => {
        const options = { maxRedirects: 0, headers: { accept: 'text/html' } };
        return (await page.request.get(inside, options)).status() === 302;
      });
    } finally {
      await party.stop();
    }
  }

  test('express-openid-connect signs in and out, and hears of a session that an administrator ends', () =>
    signsInAndOut(startExpress));

  describeWith(...APACHE)('Apache with mod_auth_openidc', () => {
    test('signs in and out, and hears of a session that an administrator ends', () =>
      signsInAndOut(startApache));
  });

  test('a tenant signs in through another, which passes on its groups and asks again when told to', async () => {
    const [office, branch] = [hotel, await ssoHotel(service)];
    const email = branch.newEmail();
    const userId = await office.make.invitee({ email, displayName: 'Zoë Lund' });
    const invitation = { token: service.mail.token(email), password: PASSWORD };
    await service.api.mutate('acceptInvitation', invitation, TOKENS);
    const auditors = await office.make.group({ displayName: 'Auditors' });
    await office.api.mutate('addGroupMembers', { groupId: auditors, userIds: [userId] });

    const connection = await branch.connect({
      name: 'Head office',
      protocol: 'OIDC',
      enabled: false,
    });
    const { issuer, clientId, secret } = await createApplication(office.api, {
      redirectUris: [connection.callbackUrl],
    });
    const groupId = await branch.make.group({ displayName: 'Visitors' });
    await branch.update(connection, {
      enabled: true,
      oidc: { issuer, clientId, clientSecret: secret, scopes: ['email', 'profile', 'groups'] },
      accessRules: [{ claim: 'groups', value: 'auditors', groupId }],
    });

    const desk = await relyingParty({}, branch);
    const page = await visit();
    const throughOffice = async (parameters = {}) => {
      const scope = 'openid profile email groups';
      const finish = await desk.begin(page, { scope, login_hint: email, ...parameters });
      await press(page, 'Continue with Head office');
      await page.waitForURL(({ pathname }) => pathname === `/t/${office.slug}/login`);
      await signInWith(page, { email, password: PASSWORD });
      return (await finish()).claims();
    };
    const first = await throughOffice();
    expect(first).toMatchObject({ email, email_verified: true, name: 'Zoë Lund' });
    expect(first).toMatchObject({ tid: branch.id, amr: ['oidc'], groups: ['visitors'] });
    expect(first.sub).not.toBe(userId);
    expect((await throughOffice({ prompt: 'login' })).sub).toBe(first.sub);
  });
});
