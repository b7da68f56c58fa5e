import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildPages } from '../../scripts/pages-bundle.js';
import { buildService } from '../../scripts/service-bundle.js';
import { randomText } from '../../src/base/random.ts';
import { startEmbeddedPostgres } from '../../src/infra/embedded-postgres/server.ts';
import { createDatabase, OPERATOR, settingsFor, TEMPLATE } from './databases.ts';
import { iam } from './processes.ts';

/** Starts one PostgreSQL for the run, with a migrated database that each test file copies. */
export default () => startCluster(['fsync=off', 'full_page_writes=off', 'jit=off']);

/** The same, but a commit waits for the disk. */
export const startDurableCluster = () => startCluster(['shared_buffers=1GB']);

async function startCluster(tuning) {
  // So that no test sees a bundle older than its source.
  await Promise.all([buildPages(), buildService()]);
  process.env.TEST_HAS_BUILD = '1';
  const directory = mkdtempSync(join(tmpdir(), 'iam-test-'));
  const password = randomText(18);
  const settings = [...tuning, 'max_connections=300'];
  const postgres = await startEmbeddedPostgres({ directory, password, settings });
  globalThis.cluster = { postgres, directory };
  process.env.TEST_CLUSTER_URL = postgres.superuserUrl;
  process.env.TEST_DIRECTORY = directory;

  const env = settingsFor(await createDatabase(TEMPLATE));
  const steps = [
    await iam(['migrate', 'up'], { env }),
    await iam(['bootstrap', '--email', OPERATOR.email, '--password-stdin'], {
      env,
      input: OPERATOR.password,
    }),
  ];
  const failed = steps.find((step) => step.code !== 0);
  if (failed) {
    await postgres.stop();
    throw new Error(failed.stderr);
  }
}
