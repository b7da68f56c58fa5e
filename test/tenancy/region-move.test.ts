import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TRIM_CHANGE_LOG } from '../../src/infra/db/change-log.ts';
import { scratchFolder } from '../support/databases.ts';
import { allChained, refreshTimes, tablesMentioning } from '../support/journal.ts';
import { iam, projectFile } from '../support/processes.ts';
import { Service } from '../support/service.ts';
import { startSecondCluster, storeOf } from '../support/stores.ts';

const runbook = readFileSync(projectFile('docs/region-move.md'), 'utf8');
const service = new Service();
let east: Awaited<ReturnType<typeof startSecondCluster>>;
beforeAll(async () => {
  east = await startSecondCluster();
  await service.start(east.env);
});
afterAll(async () => {
  await service.stop();
  await east.stop();
});

test('the runbook moves a tenant to the other cluster, and names all that stays at home', async () => {
  const hotel = await service.createTenant({ slug: 'seaview' });
  const { admin } = hotel;
  await allChained(service);
  const commands = Array.from(runbook.matchAll(/^iam (.*)/gm), ([, line]) => line);
  expect(commands).toHaveLength(5);
  for (const line of commands) {
    const args = line
      .split(' ')
      .map((word) => (word.endsWith('.jsonl') ? join(scratchFolder(), word) : word));
    expect({ line, ...(await iam(args, { env: service.env })) }).toMatchObject({ code: 0 });
  }

  const store = await storeOf(service, hotel, east);
  expect(store).toMatchObject({ mode: 'DATABASE', cluster: 'east' });
  expect(await store.sql('SELECT primary_email FROM users', [])).toEqual([
    { primary_email: admin.email },
  ]);
  await refreshTimes(service.api, admin, 1);
  await service.signIn({ ...admin, tenant: hotel.slug });

  expect(await tablesMentioning(service, [admin.email])).toEqual([]);
  const kept = (await tablesMentioning(service, [hotel.id])).map((table) =>
    table.replace(/^(iam_jobs)\..*/, '$1').replace(/^(iam\.audit_events).*/, '$1'),
  );
  expect(kept).toContain('platform.tenants');
  expect(kept.filter((table) => !runbook.includes(`\`${table}\``))).toEqual([]);

  // The ids of users stay in the change log for two of its hourly trimmings.
  for (let hour = 0; hour < 2; hour++) await service.sql(TRIM_CHANGE_LOG);
  expect(await tablesMentioning(service, [admin.id])).toEqual([]);
});
