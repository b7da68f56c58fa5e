import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { DateTime } from 'luxon';
import { normaliseEmail } from '../../src/base/email.ts';
import { IamError } from '../../src/base/errors.ts';
import { newId } from '../../src/base/ids.ts';
import { maskedAddress } from '../../src/base/origin.ts';
import { cursorOf, readPage } from '../../src/base/paging.ts';
import { newToken, readToken } from '../../src/base/tokens.ts';
import { newKeySecret, readKeySecret } from '../../src/modules/credentials/api-keys/key-form.ts';
import { parseRule, ruleAsSql } from '../../src/core/access/group-rule.ts';
import { readDate } from '../../src/modules/lifecycle/import/file/dates.ts';
import { contentOf } from '../../src/infra/tables/content.ts';
import { delimitedTables } from '../../src/infra/tables/delimited.ts';
import { decode, encodingOf } from '../../src/infra/tables/encoding.ts';
import { JsonCutter } from '../../src/infra/tables/json-values.ts';
import { openUserFile } from '../../src/modules/lifecycle/import/file/user-file.ts';
import { optionsForm } from '../../src/modules/lifecycle/import/options.ts';
import { parseDocument } from '../../src/modules/authorization/policies/document.ts';
import { readAssignmentFile } from '../../src/modules/authorization/roles/assignment-file.ts';
import { matches, parseFilter, parsePath } from '../../src/modules/lifecycle/scim/filter.ts';
import { patched, readPatch } from '../../src/modules/lifecycle/scim/patch.ts';
import { ENTERPRISE_URN, USER } from '../../src/modules/lifecycle/scim/schemas.ts';
import { readResource } from '../../src/modules/lifecycle/scim/values.ts';
import { readRedirectUri } from '../../src/core/settings/redirect-uri.ts';
import { Refusal } from '../../src/modules/authentication/sso/refusal.ts';
import { readProviderMetadata } from '../../src/modules/authentication/sso/saml/metadata.ts';
import { readImportedHash } from '../../src/infra/hashing/imported-formats.ts';
import { checkShape } from '../../src/server/graphql/limits.ts';
import { damaged, damagedJson, holds } from './seed.js';

const RUNS = 400;
const always = (...parts) => holds(fc.property(...parts), RUNS);
const tenantId = newId('ten');

test('an address has one form, which is stable and can break no header', () => {
  always(damaged('Zoë.Example+tag@Bücher.example', 'İnci@example.com'), (typed) => {
    const email = normaliseEmail(typed);
    return !email || (normaliseEmail(email) === email && !/[\s<>",;\p{C}]/u.test(email));
  });
  const plain = fc.stringMatching(/^[a-z0-9]{1,20}(\.[a-z]{1,9})?@[a-z]{1,20}\.[a-z]{2,5}$/);
  always(
    plain.chain((email) => fc.tuple(fc.constant(email), fc.mixedCase(fc.constant(email)))),
    ([email, spelling]) => normaliseEmail(` ${spelling}\u200b`) === email,
  );
});

test.each([
  ['token', newToken('iamr', tenantId), readToken],
  ['key', newKeySecret(tenantId), readKeySecret],
])('no other text is taken for a %s', (_, { text, hash }, read) => {
  always(damaged(text), (given) => (read(given)?.hash.equals(hash) ?? false) === (given === text));
});

test('a cursor names an id of its own list, or is an input error', async () => {
  const property = fc.asyncProperty(
    damaged(cursorOf(newId('usr')), cursorOf(newId('ses'))),
    async (after) => {
      let asked;
      const outcome = await readPage(
        'usr',
        { after },
        async ({ where }) => ((asked = where.id.gt), []),
      ).catch(({ code }) => code);
      return (
        outcome === 'INVALID_INPUT' || (/^usr_\w{26}$/.test(asked) && cursorOf(asked) === after)
      );
    },
  );
  await holds(property, RUNS);
});

test('a stored network says nothing of the host within it', () => {
  const masked = (address) => maskedAddress({ address });
  always(
    fc.ipV4(),
    (address) =>
      masked(address) === `${address.replace(/\d+$/, '0')}/24` &&
      masked(`::ffff:${address}`) === masked(address),
  );
  always(damaged('192.0.2.7', '2001:db8::7'), (text) =>
    /^undefined$|0\/24$|::\/48$/.test(masked(text)),
  );
});

test('a redirect goes over TLS, to loopback or to an app, and carries no credential', () => {
  const uris = [
    'https://app.example.com/back',
    'http://localhost:3000/',
    'com.example.app:/done',
    'javascript:alert(1)',
  ];
  always(damaged(...uris), (text) => {
    const url = readRedirectUri(text);
    if (!url) return true;
    const isSafe =
      url.protocol === 'http:'
        ? /(^|\.)localhost$/.test(url.hostname)
        : /^https:|\./.test(url.protocol);
    return isSafe && !url.username && !url.hash;
  });
});

test('a date comes back from each usual spelling, and no text gives an invalid one', () => {
  const spellings = fc.constantFrom(
    ['yyyy-MM-dd HH:mm:ss', 'ymd'],
    ['d.M.yyyy HH:mm:ss', 'dmy'],
    ['M/d/yyyy h:mm:ss a', 'mdy'],
    ['d MMM yyyy, HH:mm:ss', 'mdy'],
    ["MMMM d, yyyy 'at' h:mm:ss a", 'dmy'],
  );
  always(fc.integer({ min: 0, max: 2 ** 31 - 1 }), spellings, (seconds, [format, order]) => {
    const text = DateTime.fromSeconds(seconds, { zone: 'Asia/Dubai', locale: 'en-US' }).toFormat(
      format,
    );
    return readDate(text, order, 'Asia/Dubai')?.getTime() === seconds * 1000;
  });
  always(
    damaged('2024-02-29T10:00:00Z', '29/02/2024 9:05 pm +04:30', '1709200800'),
    (text) => !Number.isNaN(readDate(text, 'dmy', 'UTC')?.getTime()),
  );
});

test('a hash is stored in a plain form, or refused in words that do not quote it', () => {
  const [salt, hash] = ['c2FsdHNhbHRzYWx0', 'aGFzaGhhc2hoYXNoaGFzaGhhc2hoYXNo'];
  const hashes = [
    `$argon2id$v=19$m=19456,t=2,p=1$${salt}$${hash}`,
    `$2b$10$${(salt + hash + hash).slice(0, 53)}`,
    `$scrypt$ln=14,r=8,p=1$${salt}$${hash}`,
    `pbkdf2_sha256$600000$${salt}$${hash}`,
    JSON.stringify({
      secretData: { value: hash, salt },
      credentialData: { hashIterations: 27_500, algorithm: 'pbkdf2-sha256' },
    }),
  ];
  always(damaged(...hashes), (text) => {
    const { stored, problem } = readImportedHash(text);
    return problem ? !problem.includes(hash.slice(0, 8)) : /^[!-~]+$/.test(stored);
  });
});

test('the text of a group’s rule reaches SQL only as a parameter', () => {
  const sqlFor = (value) =>
    ruleAsSql(parseRule({ attribute: 'department', operator: 'contains', value })).text;
  always(fc.stringMatching(/^[!-~]{1,40}$/), (value) => sqlFor(value) === sqlFor('a'));
});

const textOf = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 8 }).map((some) => some.join(''));

test('cells come back as they were written, each row under its line', async () => {
  const cell = textOf('a', 'é', '😀', '"', ',', ';', '|', '\t', ' ', '\n');
  const property = fc.asyncProperty(
    fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 4 }),
    fc.constantFrom(',', ';', '\t', '|'),
    fc.constantFrom('\n', '\r\n', '\r'),
    async (rows, delimiter, end) => {
      const lines = rows.map(
        (row) => stringify([row], { delimiter, quoted: true, eof: false }) + end,
      );
      const [table] = delimitedTables(() => lines, delimiter);
      const lineOf = (at) =>
        lines
          .slice(0, at)
          .join('')
          .split(/\r\n|\r|\n/).length;
      expect((await Array.fromAsync(table.rows())).flat()).toEqual(
        rows.map((cells, at) => ({ line: lineOf(at), cells })),
      );
    },
  );
  await holds(property, RUNS);
});

test('Unicode is recognised and read whole, wherever a piece of the file ends', async () => {
  const property = fc.asyncProperty(
    textOf('a', 'é', 'Ж', '語', '😀', '\n'),
    fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'),
    fc.boolean(),
    fc.nat(8),
    async (name, encoding, hasMark, shift) => {
      const inPiece = 4096 / iconv.encode('x', encoding).length;
      const text = 'x'.repeat(inPiece - shift) + name;
      const bytes = iconv.encode(text, encoding, { addBOM: hasMark || encoding.includes('32') });
      const { content } = contentOf(bytes);
      const pieces = await Array.fromAsync(decode(content, (await encodingOf(content)).name));
      return pieces.join('') === text;
    },
  );
  await holds(property, RUNS);
});

test('JSON is cut into its records, wherever a piece of the file ends', () => {
  always(
    fc.array(fc.jsonValue({ maxDepth: 3 })),
    fc.integer({ min: 1, max: 9 }),
    fc.nat(2),
    (users, size, indent) => {
      const text = JSON.stringify({ before: { a: 1 }, users, after: 'x' }, null, indent);
      const cutter = new JsonCutter(true);
      const values = [];
      for (let at = 0; at < text.length; at += size)
        values.push(...cutter.write(text.slice(at, at + size)));
      cutter.end();
      const records = values
        .filter(({ path }) => path === 'users')
        .map((value) => JSON.parse(value.text));
      expect(JSON.stringify(records)).toBe(JSON.stringify(users));
    },
  );
});

test('a damaged file of users gives sound people, or is refused with a code', async () => {
  const options = optionsForm.parse({ source: 'old' });
  const seen = new Set();
  const property = fc.asyncProperty(
    damaged(
      'id;email;name;created\r\n07;a@inn.example;"Zoë; B";28.09.2025\r\n08;b@inn.example;;\r\n',
    ),
    fc.constantFrom('utf8', 'utf16le', 'latin1'),
    async (text, encoding) => {
      const file = await openUserFile(Buffer.from(text, encoding), options).catch((error) => {
        if (!(error instanceof IamError)) throw error;
        seen.add('refused');
      });
      const entries = file ? await Array.fromAsync(file.entries()) : [];
      expect(entries).toHaveLength(file?.rows ?? 0);
      for (const { person } of entries) {
        seen.add(person.cause ? 'rejected' : 'read');
        if (person.cause) continue;
        expect(normaliseEmail(person.email)).toBe(person.email);
        expect(person.externalId + person.names.displayName).not.toMatch(/[\p{Cc}\p{Cs}\uFFFD]/u);
      }
    },
  );
  await holds(property, RUNS / 4);
  expect(seen.size).toBe(3);
});

test.each([
  ['assignments', damaged('user,role\n"a@example.com",staff\n'), readAssignmentFile],
  [
    'users in JSON',
    damaged('{"users": [{"email": "a@inn.example", "meta": {"locked": false}, "roles": ["x"]}]}'),
    async (bytes) =>
      Array.fromAsync((await openUserFile(bytes, optionsForm.parse({ source: 'old' }))).entries()),
  ],
])('a damaged file of %s is read, or refused with a code', async (_, inputs, read) => {
  let refusals = 0;
  const property = fc.asyncProperty(inputs, async (text) => {
    await read(Buffer.from(text)).catch((error) => {
      if (!(error instanceof IamError)) throw error;
      refusals++;
    });
  });
  await holds(property, RUNS / 4);
  expect(refusals).toBeGreaterThan(0);
});

const scimText = textOf('a', '0', '"', '\\', ' eq ', ' or ', '(', ')', '[', '].', ' pr', 'é');
const WORK = { type: 'work', value: 'a@inn.example' };
const patchedUser = async (body, user = { userName: 'a', emails: [WORK] }) =>
  readResource(USER, await patched(user, await readPatch(USER, body)));

test('a value in a SCIM filter or path stays a value', () => {
  always(scimText, fc.constantFrom(' ', '', '  '), (value, gap) => {
    const comparison = `eq${gap}${JSON.stringify(value)}`;
    expect(parseFilter(USER, `title ${comparison}`)).toMatchObject({ op: 'eq', value });
    expect(parsePath(USER, `emails[type ${comparison}].value`).filter).toMatchObject({ value });
  });
});

test('a SCIM filter means what its logic says', () => {
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(['type eq "WORK"', true], ['value sw b', false], ['display pr', false]),
      tie('formula').map(([text, truth]) => [`not (${text})`, !truth]),
      fc
        .tuple(tie('formula'), tie('formula'), tie('formula'))
        .map(([a, b, c]) => [`(${a[0]} or ${b[0]} and ${c[0]})`, a[1] || (b[1] && c[1])]),
    ),
  }));
  always(
    formula,
    ([text, truth]) => matches(parsePath(USER, `emails[${text}]`).filter, WORK) === truth,
  );
});

test('a SCIM operation can be repeated, and leaves the rest of the user alone', async () => {
  const paths = [
    'title',
    'name.givenName',
    'emails[type eq "home"].value',
    `${ENTERPRISE_URN}:division`,
  ];
  const property = fc.asyncProperty(
    fc.constantFrom('add', 'Replace'),
    fc.constantFrom(...paths),
    scimText,
    async (op, path, value) => {
      const body = { Operations: [{ op, path, value }] };
      const once = await patchedUser(body);
      expect(JSON.stringify(once)).toContain(JSON.stringify(value));
      expect(await patchedUser(body, once)).toEqual(once);
      expect(await patchedUser({ Operations: [{ op: 'remove', path }] }, once)).toEqual({
        userName: 'a',
        emails: [WORK],
      });
    },
  );
  await holds(property, RUNS);
});

const TEST = { attribute: 'department', operator: 'in', value: ['Spa'] };
const CONDITION = {
  any: [{ attribute: 'attributes.owner', operator: 'equals', valueFrom: 'user.id' }],
};
const RULE = {
  roles: ['staff'],
  resource: 'booking',
  actions: ['read'],
  effect: 'ALLOW',
  condition: CONDITION,
};
const METADATA = `<EntityDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata" entityID="a"><IDPSSODescriptor>
  <SingleSignOnService Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect" Location="https://a.example.com"/>
  <KeyDescriptor><KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#"><X509Data><X509Certificate>AAAA</X509Certificate>
  </X509Data></KeyInfo></KeyDescriptor></IDPSSODescriptor></EntityDescriptor>`;

test.each([
  [
    'rule of a group',
    damagedJson({ all: [TEST, { not: TEST }] }),
    (rule) => ruleAsSql(parseRule(rule)),
  ],
  ['policy', damagedJson({ rules: [RULE] }), parseDocument],
  ['query', damaged('{ a: me { ...f } } fragment f on User { id ...f }'), checkShape],
  [
    'SCIM filter',
    damaged('not (title pr) and emails[type eq "work"].value co a or meta.created gt "2024-01-01"'),
    (text) => parseFilter(USER, text),
  ],
  [
    'SCIM path',
    damaged('emails[type eq "work" and primary eq true].value', `${ENTERPRISE_URN}:manager.value`),
    (path) => patchedUser({ Operations: [{ op: 'add', path, value: 'a' }] }),
  ],
  [
    'SCIM patch',
    damagedJson({
      Operations: [
        { op: 'add', path: 'emails', value: [WORK] },
        { op: 'replace', path: 'emails[type eq "work"]', value: WORK },
        { op: 'replace', value: { active: false, name: { givenName: 'A' }, manager: 'b' } },
        { op: 'remove', path: 'emails', value: [WORK] },
      ],
    }),
    patchedUser,
  ],
  ['provider’s metadata', damaged(METADATA), readProviderMetadata],
])('a damaged %s is read, or refused with a code', async (_, inputs, parse) => {
  let refusals = 0;
  const property = fc.asyncProperty(inputs, async (input) => {
    try {
      await parse(input);
    } catch (error) {
      if (!(error instanceof IamError || error instanceof Refusal)) throw error;
      refusals++;
    }
  });
  await holds(property, RUNS);
  expect(refusals).toBeGreaterThan(0);
});
