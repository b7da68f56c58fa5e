import * as oidc from 'openid-client';
import type { Page } from 'playwright-core';
import { describeInBrowser } from '../support/browser.ts';
import type { Json } from '../support/client.ts';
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
import { ssoHotel } from '../support/sso.ts';
import { startWebServer } from '../support/web-server.ts';

// The pages are at localhost and the application at 127.0.0.1, which a browser takes for two sites.
describeInBrowser('openid-client in a browser, from another site', () => {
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

  async function relyingParty(input: Json = {}) {
    const redirect_uri = `${site.url}/callback`;
    const { id, issuer, clientId, secret } = await createApplication(hotel.api, {
      redirectUris: [redirect_uri],
      postLogoutRedirectUris: [`${site.url}/bye`],
      backchannelLogoutUri: `${site.url}/logout`,
      ...input,
    });
    const config = await oidc.discovery(new URL(issuer), clientId, secret, undefined, {
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- The test's servers have no TLS.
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

  test('signs in with a forced change and enrolment, once for two applications, and out of both', async () => {
    const [desk, notes] = [await relyingParty(), await relyingParty({ name: MARKUP })];
    await service.sql(`UPDATE iam.applications SET registration = 'DYNAMIC' WHERE id = $1`, [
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

  test('comes back from a mailbox and from an identity provider, and asks before a logout without a hint', async () => {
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
});
