import { newHotel } from '../../support/access.ts';
import { newEmail, PASSWORD } from '../../support/service.ts';
import { useSharedService } from '../../support/shared-service.ts';

const service = useSharedService({ rateLimits: false });
let tenant, admin, person;
beforeAll(async () => ({ tenant, admin, person } = await newHotel(service)));

const find = (api, variables) =>
  api.send(
    'query($search: String, $filter: UserFilter) { users(search: $search, filter: $filter) { nodes { id } } }',
    variables,
  );
const idsOf = async (variables) =>
  (await find(admin, variables)).data.users.nodes.map(({ id }) => id);

test('what is left out of a change stays, null empties, and no change makes no version', async () => {
  const id = await person({
    profile: {
      givenName: 'Mina',
      city: 'Oslo',
      businessPhones: ['+47 1', '+47 2'],
      preferredLanguage: 'nb-no',
    },
  });
  const update = async (profile) =>
    (
      await admin.mutate(
        'updateUser',
        { id, profile },
        'user { givenName city businessPhones preferredLanguage source version }',
      )
    ).user;
  const expected = {
    givenName: 'Mina',
    city: null,
    businessPhones: ['+47 1', '+47 2'],
    preferredLanguage: 'nb-NO',
    source: 'INTERNAL',
    version: 2,
  };
  expect([await update({ city: null }), await update({ givenName: 'Mina' })]).toEqual([
    expected,
    expected,
  ]);
  expect(
    (await admin.attempt('updateUser', { id, profile: { surname: 'two\nlines' } })).error.field,
  ).toBe('profile.surname');
});

test('what a directory owns is read-only, for the user and for administrators', async () => {
  const user = await service.createUser(tenant);
  await service.sql(`UPDATE iam.users SET source = 'scim', external_id = 'e-1' WHERE id = $1`, [
    user.id,
  ]);
  expect(
    (await admin.attempt('updateUser', { id: user.id, profile: { jobTitle: 'Boss' } })).error,
  ).toMatchObject({ code: 'READ_ONLY', field: 'jobTitle' });
  expect(await user.api.codeOf('updateProfile', { displayName: 'Boss' })).toBe('READ_ONLY');
  expect(await user.api.codeOf('changeEmail', { email: newEmail(), password: PASSWORD })).toBe(
    'READ_ONLY',
  );
  await user.api.mutate('updateProfile', { locale: 'de' });
  expect((await user.api.query('{ me { jobTitle externalId } }')).me).toEqual({
    jobTitle: null,
    externalId: 'e-1',
  });
  expect(await idsOf({ filter: { source: 'SCIM', externalId: 'e-1' } })).toEqual([user.id]);
});

test('search goes by the starts of words, in any order, case or accent, and follows a change of name', async () => {
  const id = await person({
    email: 'zq.front@example.com',
    profile: { givenName: 'Zoë', surname: 'Østby-Łukasz' },
  });
  for (const search of ['ZOE', 'łuk zo', 'østby', 'zq.fr', 'ZQ.Front@example.com'])
    expect([search, await idsOf({ search })]).toEqual([search, [id]]);
  for (const search of ['zoe smith', 'stby', '%']) expect(await idsOf({ search })).toEqual([]);
  await admin.mutate('updateUser', { id, profile: { surname: 'Smith' } });
  expect([await idsOf({ search: 'zoe smith' }), await idsOf({ search: 'østby' })]).toEqual([
    [id],
    [],
  ]);
});

test.each([
  [{ givenName: 'Łucja', surname: 'Weiß' }, ['lucja', 'weiss', 'WEIß']],
  [{ givenName: 'Işıl', surname: 'Müller' }, ['isil', 'mueller', 'muller']],
  [{ givenName: 'Đặng', surname: "O'Brien" }, ['dang', 'obrien', 'brien']],
  [{ givenName: '林小雨' }, ['小雨', '林', '雨']],
  [{ givenName: 'タロウ', surname: '山田' }, ['たろう', '山田タロウ']],
  [{ givenName: 'Ɗanjuma', surname: 'Ɔsɛi' }, ['danjuma', 'osei']],
  [{ givenName: 'Marcel·lí', surname: 'ज़ैदी' }, ['marcelli', 'जैदी']],
  [{ givenName: 'გიორგი', surname: 'الرشيد' }, ['ᲒᲘᲝᲠ', 'رشيد', 'الرش']],
  [{ givenName: '김민준' }, ['민준', '김']],
  [{ givenName: 'أَحْمَد', surname: 'Պետրոսյան' }, ['احمد', 'պետ']],
])('%j is found as people type it', async (profile, searches) => {
  const id = await person({ profile });
  for (const search of searches) expect([search, await idsOf({ search })]).toEqual([search, [id]]);
});

test('filters combine, and a colleague cannot filter by what they may not see', async () => {
  const id = await person({ profile: { department: 'Laundry', employeeId: '17' } });
  await person({ role: 'GUEST', profile: { department: 'Laundry' } });
  expect(await idsOf({ filter: { department: 'Laundry', type: 'STAFF' } })).toEqual([id]);
  const { api } = await service.createUser(tenant);
  expect((await find(api, { filter: { department: 'Laundry' } })).data.users.nodes).toEqual([
    { id },
  ]);
  expect((await find(api, { filter: { employeeId: '17' } })).code).toBe('FORBIDDEN');
});
