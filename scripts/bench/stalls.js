// Sends the costliest requests that the limits allow, and prints how long each holds the event loop.
// An argument keeps to the cases whose name matches it.
import { getIntrospectionQuery } from 'graphql';
import { offlineMachine } from '../../test/support/devices.ts';
import { ageSignIn } from '../../test/support/factors.ts';
import { sendFile } from '../../test/support/imports.ts';
import { projectFile } from '../../test/support/processes.ts';
import { createKeyPair, metadataOf } from '../../test/support/saml-stand-in.ts';
import { scimClient } from '../../test/support/scim.ts';
import { Service } from '../../test/support/service.ts';
import { Visitor } from '../../test/support/sso.ts';
import startCluster from '../../test/support/start-cluster.ts';
import stopCluster from '../../test/support/stop-cluster.ts';

const LIMIT_MS = 100;
const many = (length, item) => Array.from({ length }, (_, n) => item(n));
const userId = (n) => `usr_${String(n + 1).padStart(26, '0')}`;
const aliased = (count, field) => many(count, (n) => `a${n}: ${field}`).join(' ');

function graphqlCases({ admin: { api } }) {
  const users = (count, id = userId) =>
    many(count, (n) => ({ __typename: 'User', id: id(n % 5000) }));
  const fields = 'id email status type locale version createdAt tenantId';
  const rule = (n) => ({
    roles: many(5, (r) => `r${r}`),
    resource: `b${n}`,
    actions: ['a', 'b', 'c', 'd', 'e'],
    effect: 'ALLOW',
  });
  const test = { attribute: 'attributes.a', operator: 'contains', value: 'ab' };
  const conditional = {
    roles: ['*'],
    resource: 'b',
    actions: ['a'],
    effect: 'ALLOW',
    condition: { any: many(50, () => test) },
  };
  const publish = (rules) => api.attempt('publishPolicy', { document: { rules } });
  const validate = (count, rules) =>
    api.send(
      `query($d: JSON!) { ${aliased(count, 'validatePolicy(document: $d) { __typename }')} }`,
      { d: { rules } },
    );
  const decide = (count, inputs) =>
    api.send(
      `query($i: [DecideInput!]!) { ${aliased(count, 'decideMany(inputs: $i) { allowed }')} }`,
      { i: inputs },
    );
  const question = {
    resource: 'b',
    action: 'a',
    roles: ['r1'],
    attributes: { a: 'a'.repeat(2000) },
  };
  return {
    'GraphQL: 15,000 references': () => api.entities(users(15_000), `... on User { ${fields} }`),
    'GraphQL: 15,000 malformed references': () => api.entities(users(15_000, String), '__typename'),
    'GraphQL: 30 pages': () =>
      api.send(
        `{ ${aliased(30, 'users(first: 100) { nodes { id email status type locale version createdAt } }')} }`,
      ),
    'GraphQL: 299 fields to merge': () =>
      api.send(`{ ${many(299, () => 'me { id }').join(' ')} } #${Math.random()}`),
    'GraphQL: 200 fields with long arguments': () =>
      api.send(
        `{ ${many(200, () => `user(id: "${'x'.repeat(1000)}") { id }`).join(' ')} } #${Math.random()}`,
      ),
    'GraphQL: 299 fields that conflict': () =>
      api.send(`{ ${many(299, (n) => `user(id: "${n}") { id }`).join(' ')} }`),
    'GraphQL: introspection': () => api.send(getIntrospectionQuery()),
    'GraphQL: nested introspection': () =>
      api.send(
        `{ ${aliased(2, '__schema { types { fields { name type { ofType { fields { name description args { name } } } } } } }')} }`,
      ),
    'GraphQL: 2 schemas': () => api.send(`{ ${aliased(2, '_service { sdl }')} }`),
    'GraphQL: a megabyte of empty objects': () =>
      api.send('{ _entities }', { a: many(340_000, () => ({})) }),
    'Policy: 2,000 rules': () => publish(many(2000, rule)),
    'Policy: its permissions': () =>
      api.send(`{ ${aliased(30, 'effectivePermissions { __typename }')} }`),
    'Policy: 30 validations': () => validate(30, many(2000, rule)),
    'Policy: 80,000 empty rules': () =>
      validate(
        1,
        many(80_000, () => ({})),
      ),
    'Policy: 80,000 empty conditions': () =>
      validate(1, [{ ...rule(0), condition: { any: many(80_000, () => ({})) } }]),
    'Policy: 3,750 conditions': () => publish(many(75, () => conditional)),
    'Policy: 200 decisions on them': () =>
      decide(
        2,
        many(100, () => question),
      ),
  };
}

/** A statement is a pair of a role and an action. Each document names new resources, so all its statements are new. */
async function largePolicyCases(_, service) {
  const hotel = await service.createTenant();
  const { api } = hotel.admin;
  const actions = many(100, (n) => 'abcd'[n % 4] + String.fromCharCode(97 + (n >> 2)));
  let edition = 0;
  const document = (length, role, actionsOfRule = actions) => {
    const prefix = 'abcdefgh'[edition++ % 8];
    const roles = many(100 / actionsOfRule.length, (n) => (n > 0 ? `r${n}` : role));
    return {
      rules: many(length, (n) => ({
        roles,
        resource: prefix + n,
        actions: actionsOfRule,
        effect: 'ALLOW',
      })),
    };
  };
  const largest = () => document(500, 'staff', actions.slice(0, 50));
  const publish = (d) => api.attempt('publishPolicy', { document: d });
  const ask = (field, d) => api.send(`query($d: JSON!) { ${field} }`, { d });
  const validate = (d) =>
    ask('validatePolicy(document: $d) { problems { path message } warnings { path message } }', d);
  return {
    'Policy: 50,000 statements': () => publish(largest()),
    'Policy: 40,000 permissions': () => publish(document(400, 'staff')),
    'Policy: 38,000 unknown roles': () => validate(document(380, 'r0', ['a'])),
    'Policy: 100,000 mistakes': () =>
      validate({ rules: many(1000, () => ({ roles: many(100, () => 1) })) }),
    'Policy: listing 19,000 permissions': async () => {
      await api.mutate('publishPolicy', { document: document(190, '*') });
      return api.send('{ effectivePermissions { permission reach } }');
    },
    'Policy: a preview of their loss': () =>
      ask('previewPolicy(document: $d) { nodes { lost { permission before after } } }', {
        rules: [],
      }),
    'Policy: 50,000 statements, judged one by one': async () => {
      await ageSignIn(service, hotel.admin);
      return publish(largest());
    },
  };
}

/** Each is the first request that needs its library. */
async function libraryCases(hotel, service) {
  const { api } = hotel.admin;
  const metadataXml = metadataOf([await createKeyPair('provider')]);
  const connect = (input) =>
    api.attempt(
      'createSsoConnection',
      { name: String(Math.random()), ...input },
      'connection { id }',
    );
  const oidc = { issuer: service.url, clientId: 'a', clientSecret: 'b' };
  return {
    'First use: certificates': () => offlineMachine(service, hotel, hotel.admin),
    'First use: passkeys': () => api.attempt('beginPasskeyLogin', { tenant: hotel.slug }),
    'First use: outbound HTTP': () => connect({ protocol: 'OIDC', oidc }),
    'First use: SAML': async () => {
      const { connection } = await connect({ protocol: 'SAML', saml: { metadataXml } });
      const { url } = await api.mutate('testSsoConnection', { id: connection.id }, 'url');
      return new Visitor(service).open(url);
    },
    'First use: file readers': async () => {
      const response = await sendFile(api, 'email\na@example.com', { dryRun: true });
      await response.text();
      return response;
    },
  };
}

async function scimCases({ id: tenantId, admin }, service) {
  const scim = await scimClient(admin.api);
  const emails = many(200, (n) => ({ type: `t${n}`, value: `m${n}@example.com` }));
  const user = `/Users/${(await scim.post('/Users', { userName: 'm@example.com', emails })).id}`;
  const { id } = await scim.post('/Groups', { displayName: 'All' });
  await service.sql(`SET session_replication_role = replica;
    INSERT INTO iam.group_memberships (tenant_id, group_id, user_id, source)
    SELECT tenant_id, '${id}', id, 'idp_sync' FROM iam.users WHERE tenant_id = '${tenantId}' AND id < 'usr_001'; ANALYZE`);
  const terms = (name) => many(99, (n) => `${name} co "x${n}"`).join(' or ');
  const patch = (count, path) =>
    scim.tryPatch(user, ...many(count, () => ({ op: 'remove', path })));
  const group = (count) =>
    scim.send('PUT', `/Groups/${id}`, {
      displayName: 'All',
      members: many(count, (n) => ({ value: userId(n), display: 'x'.repeat(90) })),
    });
  const sizes = [30_000, 50_000];
  return {
    'SCIM: 10,000 filtered operations': () => patch(10_000, 'emails[type eq "x"]'),
    'SCIM: 200 operations of 99 terms': () => patch(200, `emails[${terms('value')}]`),
    'SCIM: a filter of 99 terms': () =>
      scim.send('POST', '/Groups/.search', { filter: terms('displayName') }),
    'SCIM: a filter in attributes': () =>
      scim.send('POST', '/Groups/.search', { attributes: `members[${terms('value')}]` }),
    'SCIM: reading 50,000 members': () => scim.send('GET', `/Groups/${id}`),
    'SCIM: sending 50,000 members': () => group(50_000),
    'SCIM: moving 20,000 members': () => group(sizes.reverse()[1]),
    'SCIM: a user of 390,000 addresses': () =>
      scim.send('POST', '/Users', { userName: 'a@example.com', emails: many(390_000, String) }),
    'SCIM: 8 MB of empty objects': () =>
      scim.send('POST', '/Users', `[${many(2_600_000, () => '{}')}]`),
  };
}

async function otherCases(hotel, service) {
  const { api } = hotel.admin;
  const machine = await offlineMachine(service, hotel, hotel.admin);
  const revoke = (count) =>
    service.sql(`INSERT INTO iam.device_offline_bindings
      SELECT (jsonb_populate_record(b, jsonb_build_object('revoked_at', now(), 'id', 'obc_' || upper(left(r, 26)), 'serial', '40' || left(r, 30)))).*
      FROM iam.device_offline_bindings b, (SELECT md5(random()::text) r FROM generate_series(1, ${count})) n
      WHERE serial = (SELECT min(serial) FROM iam.device_offline_bindings WHERE revoked_at IS NULL)`);
  await revoke(20_000);
  const metadataXml = `<a>${'<b/>'.repeat(60_000)}</a>`;
  return {
    'Offline: a bundle beside 20,000 revocations': () =>
      machine.certify(machine.person, 'renewOfflineBinding'),
    'Offline: their list': () =>
      revoke(1).then(() => api.fetch(`/api/tenants/${hotel.slug}/revocations.pem`)),
    'SAML: metadata of 60,000 elements': () =>
      api.attempt('createSsoConnection', { name: 'A', protocol: 'SAML', saml: { metadataXml } }),
  };
}

async function measure(service) {
  const hotel = await service.createTenant();
  await service.sql(`SET session_replication_role = replica;
    INSERT INTO iam.users (id, tenant_id, primary_email, primary_email_hmac, status, user_type, source)
    SELECT 'usr_' || lpad(n::text, 26, '0'), '${hotel.id}', n || '@example.com', '', 'active', 'staff', 'scim'
    FROM generate_series(1, 50000) n; ANALYZE`);
  let reports = 0;
  const longest = async () => {
    service.process.child.kill('SIGUSR2');
    return Number((await service.process.prints(new RegExp(`stall ${++reports}: (\\d+)`)))[1]);
  };
  for (const cases of [libraryCases, otherCases, scimCases, graphqlCases, largePolicyCases]) {
    for (const [name, send] of Object.entries(await cases(hotel, service))) {
      if (!new RegExp(process.argv[2] ?? '').test(name)) continue;
      const stalls = [];
      let answer;
      for (let round = 0; round < 2; round++) {
        await longest();
        answer = await send();
        stalls.push(await longest());
      }
      if (Math.max(...stalls) > LIMIT_MS) process.exitCode = 1;
      console.log(
        `${name.padEnd(46)} first ${stalls[0]} ms, again ${stalls[1]} ms (${answer.code ?? answer.status ?? 'done'})`,
      );
    }
  }
}

await startCluster();
const service = new Service();
try {
  const probe = `--import ${projectFile('scripts/bench/stall-probe.js')}`;
  await measure(
    await service.start({ NODE_OPTIONS: probe + (process.env.XO ?? ''), IAM_RATE_LIMITS: 'off' }),
  );
} finally {
  await service.stop();
  await stopCluster();
}
