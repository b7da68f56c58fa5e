// Runs the service and its peers side by side on one PostgreSQL, and prints ratios.
// npm run bench -- [--seconds 5] [--rounds 3] [--minutes 10] [--chart FILE.svg] [parts]
import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { loadFastEngine } from '../../../src/infra/hashing/argon2-engines.ts';
import { PASSWORD } from '../../../test/support/service.ts';
import { startDurableCluster } from '../../../test/support/start-cluster.ts';
import stopCluster from '../../../test/support/stop-cluster.ts';
import { drawChart } from './chart.js';
import { prepareClientCredentials } from './client-credentials.js';
import { measuring, medianOf, print, ratio } from './compare.js';
import { startOurs } from './ours.js';
import { startPeers } from './peers.js';
import { DEFAULT_COST } from './seed.js';
import { askAsService } from './services.js';
import { compareTiming } from './timing.js';

const number = (initial) => ({ type: 'string', default: String(initial) });
const { values: options, positionals } = parseArgs({
  options: {
    seconds: number(5),
    rounds: number(3),
    minutes: number(10),
    chart: { type: 'string' },
  },
  allowPositionals: true,
});
const [seconds, rounds, minutes] = [options.seconds, options.rounds, options.minutes].map(Number);
const SMALL = { tenants: 1, users: 100_000, sessions: 10_000 };
const LARGE = { tenants: 10_000, users: 1_000_000, sessions: 10_000 };
const CROWDED = { tenants: 100_000, users: 100_000, sessions: 10_000 };
const FLOOD_CONNECTIONS = 300;
const STORED_REFRESHES = 20_000;

const running = [];
const charted = {};
const { run, compare } = measuring({ seconds, rounds });
/** So that each session has been seen, as on a replica that has run for a while. */
const visitAll = (work) => run(work, { seconds: 600, count: SMALL.sessions });

/** A chain that fell behind would make the writes look cheaper than they are. */
async function printChainDelay({ service }) {
  const [{ waited }] = await service.sql(
    'SELECT coalesce(extract(epoch FROM now() - min(occurred_at)), 0)::float8 AS waited FROM iam.audit_queue',
  );
  console.log(`  as the load ends, the audit chain is ${waited.toFixed(1)} s behind`);
}

async function bareHashRate() {
  const engine = await loadFastEngine();
  const hash = await engine.hash(PASSWORD, DEFAULT_COST);
  const start = performance.now();
  let count = 0;
  const worker = async () => {
    for (; performance.now() - start < seconds * 1000; count++) await engine.verify(hash, PASSWORD);
  };
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), 3) }, worker));
  return count / ((performance.now() - start) / 1000);
}

const PARTS = {
  async memory(ours) {
    for (let minute = 1; minute <= minutes; minute++) {
      if (minute % 12 === 0) await ours.renewTokens();
      print(`me, minute ${minute}`, await run(ours.me, { seconds: 60 }));
    }
  },
  async me(ours, peers) {
    for (const work of [ours.me, peers.cachedSession]) await visitAll(work);
    const [token, key, peer, cached, floor] = await compare({
      'me, by access token': ours.me,
      'me, by API key': await ours.meByKey(),
      'Better Auth, get-session': peers.getSession,
      'Better Auth, with its cookie cache': peers.cachedSession,
      'floor: Apollo and one query': peers.floor,
    });
    const slower = Math.min(token, key);
    ratio('the slower of ours to the peer', slower / peer, '7');
    ratio('to the peer with its cookie cache', slower / cached);
    ratio('to the floor', slower / floor, '0.9');
    charted['Check a session'] = [
      ['iam-service', token],
      ['Apollo Server and one query', floor],
      ['Better Auth, cookie cache', cached],
      ['Better Auth', peer],
    ];
  },
  async services(ours) {
    const asking = await askAsService(ours);
    for (const work of [ours.me, asking.decide]) await visitAll(work);
    const [me, introspect, byOAuth, decide] = await compare({
      me: ours.me,
      introspectToken: asking.introspect,
      'OAuth introspection': asking.introspectByOAuth,
      decide: asking.decide,
    });
    ratio('introspectToken to me', introspect / me, '1');
    ratio('OAuth introspection to me', byOAuth / me, '1');
    ratio('decide to me', decide / me, '1');
  },
  async limits(ours) {
    const { replica, work } = await ours.meWithLimits();
    for (const each of [ours.me, work, work]) await visitAll(each);
    const [off, on] = await compare({ 'me, limits off': ours.me, 'me, limits on': work });
    ratio('on to off', on / off, '0.9');
    await replica.stop();
  },
  async refresh(ours, peers) {
    await run(peers.token);
    const [refresh, peer] = await compare({
      refreshSession: ours.refresh,
      'Better Auth, token': peers.token,
    });
    ratio('to the peer', refresh / peer, '3.5');
    charted['Get a new access token'] = [
      ['iam-service', refresh],
      ['Better Auth', peer],
    ];
  },
  async clients(ours) {
    const startWith = await prepareClientCredentials(ours, running);
    for (const algorithm of ['RS256', 'ES256']) {
      const works = await startWith(algorithm);
      for (const work of [works.ours, works.peer]) await run(work);
      const [own, peer] = await compare({
        [`client credentials, ${algorithm}`]: works.ours,
        'oidc-provider': works.peer,
      });
      ratio('to the peer', own / peer, '2');
      charted[`Client credentials, ${algorithm}`] = [
        ['iam-service', own],
        ['oidc-provider', peer],
      ];
      await works.replica.stop();
    }
  },
  async login(ours, peers) {
    const works = { login: ours.signIn, 'Better Auth, sign-in/email': peers.signIn };
    const [login, peer] = await compare(works, { connections: 8 });
    const bare = [];
    for (let round = 0; round < rounds; round++) bare.push(await bareHashRate());
    console.log(`  bare Argon2id: ${medianOf(bare).toFixed(1)}/s`);
    ratio('to the peer', login / peer);
    ratio('to the bare hash', login / medianOf(bare), '0.93');
  },
  async entities(ours) {
    const [one, hundred] = await compare({
      '1 reference': ours.entities(1),
      '100 references': ours.entities(100),
    });
    ratio('cost of 100 to cost of 1', one / hundred, '5 at most');
  },
  async scale(ours) {
    const large = await startOurs(LARGE, running);
    for (const each of [large, ours]) await each.renewTokens();
    for (const each of [large, ours]) await visitAll(each.me);
    for (const work of ['me', 'refresh', 'signIn']) {
      const [small, big] = await compare(
        { [`${work}, 100,000 users in 1 tenant`]: ours[work], '1,000,000 in 10,000': large[work] },
        work === 'signIn' && { connections: 8 },
      );
      ratio('large to small', big / small, '0.9');
      if (work === 'refresh') await printChainDelay(large);
    }
    await large.service.stop();
  },
  async tenants(ours) {
    const crowded = await startOurs(CROWDED, running);
    await crowded.renewTokens();
    for (const each of [ours, crowded, crowded]) await visitAll(each.me);
    const stopChanging = crowded.keepChangingTenants();
    const [small, big] = await compare({
      'me, 1 tenant': ours.me,
      '100,000 tenants, one changing a second': crowded.me,
    }).finally(stopChanging);
    ratio('large to small', big / small, '0.9');
    await crowded.service.stop();
  },
  async flood(ours) {
    const tally = { admitted: 0, refused: 0 };
    const [server] = ours.me;
    let peak = 0;
    const watch = setInterval(() => (peak = Math.max(peak, server.megabytes())), 100);
    const [me] = await Promise.all([
      run(ours.me, { connections: 8, seconds: seconds * 3 }),
      run(ours.flood(tally), { connections: FLOOD_CONNECTIONS, seconds: seconds * 3 }),
    ]).finally(() => clearInterval(watch));
    print(`me, beside ${FLOOD_CONNECTIONS} clients signing in`, me);
    console.log(
      `  ${tally.admitted} signed in, ${tally.refused} refused with a retry time, ${peak.toFixed(0)} MB at the peak`,
    );
    ratio('p99 in ms', me.p99, 'under 250');
  },
  timing: compareTiming,
  async storage(ours) {
    const sizes = () =>
      ours.service.sql(
        `SELECT sum(pg_total_relation_size(oid))::float8 AS bytes FROM pg_class
         WHERE relkind = 'r' AND relname ~ '^(audit_(events|links)|outbox|refresh_tokens)'
         GROUP BY left(relname, 5) ORDER BY left(relname, 5)`,
      );
    const before = await sizes();
    await run(ours.refresh, { seconds: 600, count: STORED_REFRESHES });
    const [audit, event, token] = (await sizes()).map(({ bytes }, index) =>
      Math.round((bytes - before[index].bytes) / STORED_REFRESHES),
    );
    console.log(`  bytes a refresh: audit record ${audit}, event ${event}, token ${token}`);
  },
};

const unknown = positionals.filter((name) => !PARTS[name]);
if (unknown.length > 0) throw new Error(`The parts are: ${Object.keys(PARTS).join(', ')}.`);
console.log(`${availableParallelism()} cores, ${cpus()[0].model}, Node ${process.versions.node}`);
await startDurableCluster();
try {
  const ours = await startOurs(SMALL, running);
  const peers = await startPeers(SMALL, running);
  for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
    console.log(name);
    await ours.renewTokens();
    await PARTS[name](ours, peers);
  }
  if (options.chart) writeFileSync(options.chart, drawChart(charted));
} finally {
  await Promise.all(running.map((each) => each.stop()));
  await stopCluster();
}
