import { ERROR_CODES } from '../../src/base/errors.ts';
import { matchLanguage } from '../../src/base/language-tags.ts';
import { LANGUAGE_TAGS, languageOf, readMessages } from '../../src/infra/languages/languages.ts';
import { checkTranslation } from '../../src/infra/languages/translation-check.ts';
import { newEmail, PASSWORD, type Person, type TestTenant } from '../support/service.ts';
import { useSharedService } from '../support/shared-service.ts';

describe('the files in locales/', () => {
  const english = readMessages('en');

  test('are those of the manual, at least', () => {
    expect(LANGUAGE_TAGS).toEqual(expect.arrayContaining(['ar', 'de', 'en', 'es', 'fr']));
  });

  test.each(LANGUAGE_TAGS)('%s has every message, with its placeholders and plurals', (tag) => {
    expect(checkTranslation(english, readMessages(tag), tag).faults).toEqual([]);
  });

  test.each(LANGUAGE_TAGS.filter((tag) => tag !== 'en'))('%s copies no English sentence', (tag) => {
    const leaves = (tree) =>
      Object.values(tree).flatMap((entry) => (typeof entry === 'string' ? entry : leaves(entry)));
    const sentences = leaves(english).filter((message) => /(\b[a-z]+ ){2}/i.test(message));
    expect(leaves(readMessages(tag)).filter((message) => sentences.includes(message))).toEqual([]);
  });

  test('have a message for each error code', () => {
    const { byCode, ofApi } = languageOf('en').text.errors;
    expect(Object.keys({ ...byCode, ...ofApi })).toEqual(
      expect.arrayContaining(Object.keys(ERROR_CODES)),
    );
  });

  const COUNT = '{n, plural, one {# day} other {# days}} for {name}';
  test.each([
    [{}, 'a.b is missing'],
    [{ a: 'flat' }, 'a.b is missing'],
    [{ a: { b: ' ' } }, 'a.b is missing'],
    [{ a: { b: '{n, plural, one {#}' } }, 'a.b is not valid'],
    [{ a: { b: COUNT.replace('{name}', '{nom}') } }, 'a.b must have these placeholders'],
    [{ a: { b: COUNT.replace('{name}', "l'{name}") } }, 'a.b must have these placeholders'],
    [{ a: { b: '{n} {name}' } }, 'a.b must have these placeholders'],
    [{ a: { b: COUNT } }, 'a.b must have these plural forms: few, many, one, other, two, zero'],
  ])('%j is a fault, and English stands in', (translation, fault) => {
    const source = { a: { b: COUNT } };
    expect(checkTranslation(source, translation, 'ar')).toEqual({
      messages: source,
      faults: [expect.stringContaining(fault)],
    });
  });

  test('a message that English lacks is a fault', () => {
    expect(checkTranslation({}, { old: 'Alt' }, 'de').faults).toEqual(['old is not in English']);
  });

  test('plurals take their form, and a name cannot reorder or reshape its sentence', () => {
    const { factors, signIn } = languageOf('ar').text;
    expect([1, 2].map(factors.codesLeft)).toEqual(['بقي رمز واحد', 'بقي رمزان']);
    expect(factors.codesLeft(5)).toMatch(/رموز$/);
    expect(signIn.continueAs('a\u2069{b}')).toBe('المتابعة باسم \u2068a{b}\u2069');
    expect(languageOf('en').text.factors.codesLeft(1)).toBe('1 code left');
  });

  test('a regional file serves its region first, and its language otherwise', () => {
    const available = ['pt', 'pt-BR', 'zh-Hant'];
    const matches = ['pt-br', 'pt-PT', 'zh-Hant-TW', 'zh', 'x'].map((tag) =>
      matchLanguage([tag], available),
    );
    expect(matches).toEqual(['pt-BR', 'pt', 'zh-Hant', 'zh-Hant', undefined]);
  });
});

describe('the choice of a language', () => {
  const service = useSharedService({ rateLimits: false });
  let hotel: TestTenant, person: Person, cookie: string;
  beforeAll(async () => {
    hotel = await service.createTenant({ settings: { language: 'es', allowRegistration: true } });
    person = await service.createUser(hotel);
    const response = await service.api.fetch(`/t/${hotel.slug}/session/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'sec-fetch-site': 'same-origin' },
      body: JSON.stringify({
        query: 'mutation($input: LoginInput!) { login(input: $input) { tokens { refreshToken } } }',
        variables: { input: person.login },
      }),
    });
    [cookie] = response.headers.getSetCookie()[0].split(';');
  });

  const FRENCH = { 'accept-language': 'ja, de;q=0.2, fr-CA;q=0.8, ar;q=0' };
  const languageIn = (html: string) =>
    /<html lang="(.*?)" dir="(.*?)"/.exec(html).slice(1).join(' ');
  async function pageAt(path: string, headers = {}) {
    const url = path.startsWith('/') ? path : `/t/${hotel.slug}/${path}`;
    return languageIn(await (await service.api.fetch(url, { headers })).text());
  }
  const choose = (locale: string | null) => person.api.mutate('updateProfile', { locale });
  async function resetMail(headers = {}) {
    const input = { tenant: hotel.slug, email: person.email };
    await service.api.with(headers).mutate('requestPasswordReset', input);
    return service.mail.to(person.email).at(-1);
  }

  test('a page goes by ui_locales, the user, the browser, then the tenant', async () => {
    await choose(null);
    expect(await pageAt('account', { cookie })).toBe('es ltr');
    expect(await pageAt('account', { cookie, ...FRENCH })).toBe('fr ltr');
    await choose('en-US');
    expect(await pageAt('account', { cookie, ...FRENCH })).toBe('en ltr');
    await choose('ar-EG');
    expect(await pageAt('account', { cookie, ...FRENCH })).toBe('ar rtl');
    expect(await pageAt('account?ui_locales=ja+DE-ch+fr', { cookie, ...FRENCH })).toBe('de ltr');
    expect(await pageAt('admin/users?ui_locales=de', { cookie })).toBe('en ltr');
    await choose('ja');
    expect(await pageAt('account', { cookie, ...FRENCH })).toBe('fr ltr');
  });

  test('what names no language is passed over, and pages without a tenant have one too', async () => {
    for (const asked of ['"><b', '../package', '__proto__', 'de&ui_locales=fr', 'x'.repeat(3000)])
      expect(await pageAt(`login?ui_locales=${asked}`, { 'accept-language': ';q=,*' })).toBe(
        'es ltr',
      );
    expect(await pageAt('login', { cookie: `${cookie.slice(0, -4)}AAAA` })).toBe('es ltr');
    expect(await pageAt('/t/nobody/login', FRENCH)).toBe('fr ltr');
    expect(await pageAt('/?ui_locales=ar')).toBe('ar rtl');
    const refused = await hotel.admin.api.codeOf('updateTenantSettings', { language: 'xx' });
    expect(refused).toBe('INVALID_INPUT');
  });

  test('a mail goes by the same order, and its link keeps what the page cannot know', async () => {
    await choose(null);
    expect((await resetMail()).subject).toBe('Restablezca su contraseña de Test Hotel');
    const french = await resetMail(FRENCH);
    expect(french.subject).toBe('Réinitialisez votre mot de passe pour Test Hotel');
    expect(french.text).not.toContain('ui_locales');
    await choose('ar');
    const arabic = await resetMail(FRENCH);
    expect(languageIn(arabic.html)).toBe('ar rtl');
    expect(arabic.text).toMatch(/reset-password\?token=[\w-]+&ui_locales=ar\n/);
    expect(languageIn((await resetMail({ 'x-ui-locales': 'de' })).html)).toBe('de ltr');
  });

  test('an administrator’s browser never decides, and a directory’s language does', async () => {
    const api = hotel.admin.api.with({ ...FRENCH, 'x-ui-locales': 'ar' });
    const email = newEmail();
    const { user } = await api.mutate('createUser', { email, role: 'STAFF' }, 'user { id }');
    await api.mutate('updateUser', { id: user.id, profile: { preferredLanguage: 'de-AT' } });
    await api.mutate('resendInvitation', { userId: user.id });
    expect(service.mail.to(email).map(({ subject }) => subject)).toEqual([
      'Invitación para unirse a Test Hotel',
      'Sie sind zu Test Hotel eingeladen',
    ]);
  });

  test('a guest keeps the language of their sign-up', async () => {
    const login = { tenant: hotel.slug, email: newEmail(), password: PASSWORD };
    await service.api.with(FRENCH).mutate('register', login);
    await service.api.mutate('verifyEmail', { token: service.mail.token(login.email) });
    const { api } = await service.signIn(login);
    expect((await api.query('{ me { chosenLocale } }')).me.chosenLocale).toBe('fr');
    await api.mutate('updateProfile', { locale: null });
    expect((await api.query('{ me { locale chosenLocale } }')).me).toEqual({
      locale: 'en-US',
      chosenLocale: null,
    });
  });
});
