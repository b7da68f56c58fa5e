import { setTimeout as sleep } from 'node:timers/promises';
import { allChained } from '../support/journal.ts';
import { eventually } from '../support/processes.ts';
import { describeWith } from '../support/programs.ts';
import { PSTEST_SOURCE } from '../support/servers.ts';
import { deliveries, observe, violations } from './checker.js';
import { System } from './system.js';
import { Workload } from './workload.js';

/** How often each fault strikes. Access tokens last 15 minutes, which allows about 10. */
const ROUNDS = Number(process.env.FAULT_ROUNDS ?? 1);
const CALM_MS = 1500;

describeWith(
  'redis-server',
  'go',
  PSTEST_SOURCE,
)('two replicas under mixed load', () => {
  const system = new System();
  const sql = (...query) => system.replicas[0].sql(...query);
  let hotel, people, stopWorkload;

  beforeAll(async () => {
    await system.start();
    hotel = await system.replicas[0].createTenant();
    people = [];
    // In turn, since a slow machine would have them wait for each other past the short timeout.
    while (people.length < 6) people.push(await system.replicas[0].createUser(hotel));
    system.suspect = await system.replicas[0].createUser(hotel);
  }, 240_000);
  afterEach(() => stopWorkload?.());
  afterAll(() => system.stop());

  const allDelivered = () =>
    eventually(async () => (await deliveries(system)).undelivered.length === 0, 90_000);

  /** Returns the outcomes that the clients saw. */
  async function endure(faults) {
    const workload = new Workload(system, hotel.admin);
    const { history } = workload;
    workload.start(people);
    stopWorkload = () => workload.stop();
    for (let round = 0; round < ROUNDS; round++) {
      for (const fault of Object.values(faults)) {
        await sleep(CALM_MS);
        await fault();
        const since = performance.now();
        const isBack = ({ name, code, start }) => name === 'login' && !code && start > since;
        await eventually(() => history.some(isBack), 30_000);
      }
    }
    await workload.stop();
    // What is missing then is for the checker to name.
    await allDelivered().catch(() => undefined);
    const observed = await observe(system);
    expect(violations(history, observed)).toEqual({});
    expect(system.replicas.map(({ process }) => process.child.exitCode)).toEqual([null, null]);

    const outcomes = Object.groupBy(history, ({ name, code }) => `${name} ${code ?? 'OK'}`);
    const counts = Object.entries(outcomes).map(([name, all]) => `${all.length} ${name}`);
    process.stderr.write(`${observed.events.length} events; ${counts.join(', ')}\n`);
    return Object.keys(outcomes);
  }

  // CI runs this one, by its name.
  test(
    'keep every promise through stalls of the database: long locks, a frozen network and a failover',
    async () => {
      // Which of the two meets the lock depends on the user's status when it is taken.
      const stalled = expect.stringMatching(/^(disable|enable)User UNAVAILABLE$/);
      expect(await endure(system.stalls)).toEqual(
        expect.arrayContaining(['disableUser OK', stalled, 'refreshSession OK']),
      );
    },
    120_000 + ROUNDS * 120_000,
  );

  test(
    'keep every promise through a kill, a crash, a loss of Redis, and stalls of KMS and Pub/Sub',
    async () => {
      expect(await endure(system.outages)).toEqual(
        expect.arrayContaining([
          'createWorkspace OK',
          'createWorkspace NO_ANSWER',
          'createWorkspace UNAVAILABLE',
          'loginWithMagicLink OK',
          'loginWithMagicLink INVALID_TOKEN',
          'me UNAUTHENTICATED',
          'refreshSession INVALID_TOKEN',
          'revokeApiKey OK',
        ]),
      );
    },
    120_000 + ROUNDS * 120_000,
  );

  test('and the checker catches a fault of each kind that is planted in the database', async () => {
    const workload = new Workload(system, hotel.admin);
    const [person] = people;

    const { workspace: lost } = await workload.change();
    await sql('DELETE FROM iam.workspaces WHERE id = $1', [lost.id]);

    const revived = await workload.session(person, { signOut: true });
    const revoke = (id, when) =>
      sql('UPDATE iam.sessions SET revoked_at = $2 WHERE id = $1', [id, when]);
    await revoke(revived.sessionId, null);
    await sleep(1100);
    await workload.me(revived.accessToken, revived.sessionId);
    await revoke(revived.sessionId, new Date());

    await system.replicas[0].api.mutate('requestMagicLink', {
      tenant: hotel.slug,
      email: person.email,
    });
    const link = workload.newestLink(person.email);
    const [unspent] = await sql('SELECT * FROM iam.magic_link_nonces WHERE user_id = $1', [
      person.id,
    ]);
    await workload.follow(link);
    await sql('DELETE FROM iam.magic_link_nonces WHERE user_id = $1', [person.id]);
    const places = Object.keys(unspent).map((_, index) => `$${index + 1}`);
    await sql(`INSERT INTO iam.magic_link_nonces VALUES (${places})`, Object.values(unspent));
    const { tokens: second } = await workload.follow(link);

    const innocent = await workload.session(person, { signOut: false });
    await revoke(innocent.sessionId, new Date());

    await sql(`UPDATE iam.users SET status = 'disabled' WHERE id = $1`, [people[1].id]);

    await allDelivered();
    await sql('UPDATE iam.event_feeds SET enabled = false');
    const { workspace: untold } = await workload.change();
    await allChained(system.replicas[0]);

    await sql(`UPDATE iam.audit_events SET user_agent = 'another' WHERE target_id = $1`, [lost.id]);

    expect(violations(workload.history, await observe(system))).toMatchObject({
      'an acknowledged change was lost': [lost.id],
      'a change and its audit record or event did not commit together': expect.arrayContaining(
        ['record', 'event'].map((kind) => `${people[1].id} user.disabled ${kind}`),
      ),
      'a revoked credential was accepted': [revived.sessionId],
      'a secret was used twice': [second.sessionId],
      'an innocent session was revoked': [innocent.sessionId],
      'an event was not delivered': expect.arrayContaining([untold.id]),
      'the audit chain is broken': [expect.stringContaining(hotel.id)],
    });
  }, 120_000);
});
