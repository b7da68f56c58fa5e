import { getIntrospectionQuery } from 'graphql';
import { auditServer } from 'graphql-http';
import { newId } from '../../src/base/ids.ts';
import { scimClient } from '../support/scim.ts';
import { atOnce, PASSWORD, useService } from '../support/service.ts';

// Every limit is tried under a cap on the heap. A server that passed it would end.
const service = useService({
  IAM_CORS_ORIGINS: 'https://app.example.com',
  NODE_OPTIONS: '--max-old-space-size=160',
});
let hotel, admin;
beforeAll(async () => {
  hotel = await service.createTenant();
  admin = hotel.admin.api;
});

const times = (count, item) => Array.from({ length: count }, (_, index) => item(index)).join(' ');
const LOGIN =
  'login(input: { tenant: "a", email: "a@example.com", password: "a" }) { error { code } }';

test.each([
  ['bytes', `{ me { id } } #${'x'.repeat(270_000)}`],
  ['tokens', `{ user(id: [${times(6000, () => '1')}]) { id } }`],
  ['levels', `{ ${'me { '.repeat(12)} id ${'}'.repeat(13)}`],
  ['aliases', `{ ${times(31, (index) => `a${index}: __typename`)} }`],
  ['fields and fragments', `{ ${times(700, () => '__typename')} }`],
  [
    'fields and fragments',
    `{ ...f0 } ${times(30, (n) => `fragment f${n} on Query { ...f${n + 1} ...f${n + 1} }`)}`,
  ],
  ['aliases in introspection', `{ ${times(3, (n) => `a${n}: _service { sdl }`)} }`],
  ['aliases in introspection', `{ __schema { ${times(3, (n) => `a${n}: types { name }`)} } }`],
  ['fields and fragments', '{ ...loop } fragment loop on Query { ...loop }'],
  [
    'cost',
    `query($n: Int = 100) { ${times(30, (n) => `a${n}: users(first: $n) { nodes { id email status type locale version createdAt tenantId } }`)} }`,
  ],
  ['sign-in attempt', `mutation { a: ${LOGIN} b: ${LOGIN} }`],
  ['sign-in attempt', `mutation { a: ${LOGIN} ...more } fragment more on Mutation { b: ${LOGIN} }`],
])('too many %s are refused by name', async (limit, query) => {
  const { status, code, errors, data } = await admin.send(query);
  expect({ code, data, status }).toEqual({
    code: 'LIMIT_EXCEEDED',
    data: undefined,
    status: limit === 'bytes' ? 413 : 400,
  });
  expect(errors[0].message).toContain(limit === 'bytes' ? 'too large' : limit);
});

test.each([
  [true, times(299, () => 'me { id }')],
  [true, 'me { id } ... on Query { me { email } } ...more'],
  [
    true,
    'users(first: 1, search: "a") { nodes { id } } users(search: "a", first: 1) { nodes { email } }',
  ],
  [false, `${times(200, () => 'me { id }')} me { id: email }`],
  [false, 'me { tenantId: id } ...more'],
  [false, times(150, (n) => `users(first: ${n}) { nodes { id } }`)],
  [
    false,
    '_entities(representations: []) { ... on User { a: id } ... on Role { a: permissions } }',
  ],
  [true, '_entities(representations: []) { ... on User { a: id } ... on Role { a: id } }'],
])('fields of one name must fit together: %s, case %#', async (fit, fields) => {
  const more = fields.includes('...more') ? 'fragment more on Query { me { tenantId } }' : '';
  const { status, errors = [] } = await admin.send(`{ ${fields} } ${more}`);
  expect(status).toBe(fit ? 200 : 400);
  expect(errors.map(({ message }) => /conflict/.test(message))).toEqual(fit ? [] : [true]);
});

test('a policy with more than 1,000 mistakes is told the first 1,000', async () => {
  const rule = { roles: Array(100).fill(1), resource: 'a', actions: ['b'], effect: 'ALLOW' };
  const { validatePolicy } = await admin.query(
    'query($d: JSON!) { validatePolicy(document: $d) { valid problems { path } } }',
    { d: { rules: Array(20).fill(rule) } },
  );
  expect(validatePolicy.valid).toBe(false);
  expect(validatePolicy.problems).toHaveLength(1000);
  expect(validatePolicy.problems.at(-1)).toEqual({ path: 'rules[9].roles[99]' });
});

test('5,000 distinct references pass, however often they repeat, and 5,001 do not', async () => {
  const references = Array.from({ length: 5001 }, () => ({ __typename: 'User', id: newId('usr') }));
  expect((await admin.entities(references, '__typename')).code).toBe('LIMIT_EXCEEDED');

  const [known, malformed] = [hotel.admin.id, 'nonsense'].map((id) => ({ __typename: 'User', id }));
  const mixed = [...references.slice(3).flatMap((unknown) => [unknown, known]), malformed];
  const { data, errors } = await admin.entities(
    mixed,
    '... on User { id email status type locale }',
  );
  expect(data._entities.map((user) => user?.id)).toEqual(
    mixed.map((one) => (one === known ? known.id : undefined)),
  );
  expect(errors).toMatchObject([{ path: ['_entities', 9996] }]);
});

test('SCIM requests at their limits fit the heap together, and those past them are refused', async () => {
  const scim = await scimClient(admin);
  const emails = Array.from({ length: 200 }, (_, n) => ({
    type: `t${n}`,
    value: `${n}@example.com`,
  }));
  const user = await scim.post('/Users', { userName: 'many@example.com', emails });
  const [group, path] = [await scim.post('/Groups', { displayName: 'All' }), `/Users/${user.id}`];
  const operations = (count, filter) =>
    Array(count).fill({ op: 'replace', path: `emails[${filter}].display`, value: 'x' });
  const members = Array.from({ length: 50_000 }, () => ({
    value: newId('usr'),
    display: 'é'.repeat(45),
  }));
  members[49_999].value = user.id;
  const whole = JSON.stringify({ displayName: 'All', members });

  const answers = await Promise.all([
    ...Array.from({ length: 3 }, () => scim.send('PUT', `/Groups/${group.id}`, whole)),
    scim.tryPatch(path, ...operations(2000, 'type eq "t7"')),
    scim.tryPatch(path, ...operations(1100, Array(99).fill('type pr').join(' or '))),
    scim.send('POST', '/Users', `{"userName":"a","x":[${Array(2_600_000).fill('{}')}]}`),
    scim.send('POST', '/Users', `{${Array.from({ length: 300_000 }, (_, n) => `"k${n}":1`)}}`),
    scim.send('POST', '/Users', '['.repeat(7_000_000)),
    scim.send('PUT', `/Groups/${group.id}`, whole.slice(0, 100_000)),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([
    ...Array(3).fill(200),
    204,
    ...Array(5).fill(400),
  ]);
  expect(answers[0].body.members).toMatchObject([{ value: user.id, display: members[0].display }]);
  expect((await scim.get(path)).emails.filter(({ display }) => display)).toMatchObject([
    { type: 't7' },
  ]);
}, 180_000);

test('a value that is nested as deep as a body allows is refused', async () => {
  const nested = `${'['.repeat(100_000)}${']'.repeat(100_000)}`;
  const query = 'mutation($d: JSON!) { publishPolicy(input: { document: $d }) { error { code } } }';
  for (const [path, body] of [
    ['/graphql', `{"query":"${query}","variables":{"d":${nested}}}`],
    ['/api/policies', `{"rules":${nested}}`],
  ]) {
    const headers = { 'content-type': 'application/json', 'idempotency-key': 'a-nested-value' };
    const answer = await admin.fetch(path, { method: 'POST', headers, body });
    expect(await answer.text()).toContain('LIMIT_EXCEEDED');
  }
});

test('many requests just within the limits fit the heap together', async () => {
  const references = Array.from({ length: 1000 }, () => ({
    __typename: 'User',
    id: hotel.admin.id,
  }));
  const fields = '... on User { id email status type locale version createdAt tenantId }';
  const answers = await atOnce(120, (index) => {
    if (index % 12 === 0) return admin.entities(references, fields);
    return admin.send(`{ me { id } } #${index}${'x'.repeat(260_000)}`);
  });
  expect(answers.filter(({ code }) => code)).toEqual([]);
});

test('the standard introspection query and the SDL need no credential', async () => {
  expect((await service.api.query(getIntrospectionQuery())).__schema.queryType.name).toBe('Query');
  expect((await service.api.query('{ _service { sdl } }'))._service.sdl).toContain('type User');
});

test.each([
  '{ user(id: "42") { id } }',
  `{ user(id: "${newId('ses')}") { id } }`,
  '{ users(after: "bm9uc2Vuc2U") { nodes { id } } }',
  '{ users(first: 101) { nodes { id } } }',
  '{ users(first: -1) { nodes { id } } }',
  '{ users(search: "a\\u0000b") { nodes { id } } }',
])('%s is an input error', async (query) => {
  expect((await admin.send(query)).code).toBe('INVALID_INPUT');
});

test.each(['a\0b', 'half \ud83d'])(
  'the text %j in a mutation is an input error of its field',
  async (text) => {
    const { error } = await service.api.attempt('login', { ...hotel.admin.login, tenant: text });
    expect(error).toMatchObject({ code: 'INVALID_INPUT', field: 'tenant' });
  },
);

test('an error neither repeats a password nor shows SQL or a stack, in the answer or the log', async () => {
  const answers = [
    await service.api.attempt('login', { tenant: 'a', password: PASSWORD }),
    await service.api.attempt('login', { tenant: 'a', email: 'a', password: [PASSWORD] }),
    await service.api.send(`mutation { login(input: ["${PASSWORD}"]) { error { code } } }`),
    await service.api.send(`mutation { login(input: { password "${PASSWORD}" }) }`),
    await (
      await service.api.fetch('/graphql', {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: `{"${PASSWORD}`,
      })
    ).json(),
  ];
  expect(answers[0].errors[0].message).toContain('"email"');

  await service.sql('ALTER TABLE iam.credentials RENAME TO credentials_gone');
  const broken = await service.api
    .with({ 'x-request-id': 'the-broken-one' })
    .attempt('login', hotel.admin.login);
  await service.sql('ALTER TABLE iam.credentials_gone RENAME TO credentials');
  expect(broken.code).toBe('INTERNAL');
  await service.process.prints(/"level":"error".*"requestId":"the-broken-one".*42P01/);

  const shown = JSON.stringify([answers, broken]) + service.process.stderr;
  expect(answers.every((answer) => answer.errors.length > 0)).toBe(true);
  expect(shown).not.toMatch(/SELECT|credentials|node_modules|stack|iam[a-z]_[0-9A-Z]{26}|eyJ/);
  expect(shown).not.toContain(PASSWORD);
});

test('only listed origins get CORS headers', async () => {
  const allowedFor = async (origin) => {
    const headers = { origin, 'access-control-request-method': 'POST' };
    return (await service.api.fetch('/graphql', { method: 'OPTIONS', headers })).headers.get(
      'access-control-allow-origin',
    );
  };
  expect(await allowedFor('https://app.example.com')).toBe('https://app.example.com');
  expect(await allowedFor('https://app.example.com.example.org')).toBeNull();
});

test('the graphql-http audit has no failed MUST', async () => {
  const musts = (await auditServer({ url: `${service.url}/graphql` })).filter(({ name }) =>
    name.startsWith('MUST'),
  );
  expect(musts.length).toBeGreaterThan(10);
  expect(
    musts.filter(({ status }) => status !== 'ok').map(({ name, reason }) => `${name}: ${reason}`),
  ).toEqual([]);
});

test('a listed origin may use the methods of the REST routes', async () => {
  const { headers } = await service.api.fetch('/api/tenants', {
    method: 'OPTIONS',
    headers: { origin: 'https://app.example.com', 'access-control-request-method': 'DELETE' },
  });
  expect(headers.get('access-control-allow-methods')).toMatch(/PUT, PATCH, DELETE/);
});
