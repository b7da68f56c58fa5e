// Runs `iam import` on CSV and on one JSON document, each into a database of its own, and prints the
// speed, the processor time and the peak memory of the command. Arguments replace the sizes or the
// formats, as in `20000 json`.
import { writeFileSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { join } from 'node:path';
import { scratchFolder } from '../../test/support/databases.ts';
import { iam } from '../../test/support/processes.ts';
import { Service } from '../../test/support/service.ts';
import startCluster from '../../test/support/start-cluster.ts';
import stopCluster from '../../test/support/stop-cluster.ts';

const HASH = `$2b$10$${'x'.repeat(53)}`;
// Sampled, since the kernel's own peak starts at that of the parent.
const PRINT_PEAK = `let peak = 0;
  setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 25).unref();
  process.on('exit', () => console.error('peak', peak, 'cpu', process.cpuUsage().user + process.cpuUsage().system))`;

/** Every user has a role, half have a password, and addresses come in no order. */
function usersOf(count) {
  return Array.from({ length: count }, (_, n) => {
    const [given, family] = [`Given${(n * 7919) % 997}`, `Family${(n * 104_729) % 20_011}`];
    return {
      external_id: n,
      email: `${given}.${family}@hotel.example`,
      display_name: `${given} ${family}`,
      role: 'Reception',
      mfa_enabled: n % 5 === 0,
      disabled: n % 20 === 0,
      last_login_at: '2025-09-28T17:45:00Z',
      created_at: '17.02.2020',
      password_hash: n % 2 ? HASH : '',
    };
  });
}

const FORMATS = {
  CSV: (users) =>
    [Object.keys(users[0]), ...users.map(Object.values)].map((cells) => `${cells}\n`).join(''),
  JSON: (users) => JSON.stringify({ users }, null, 2),
};

function writeUsers(format, count) {
  const file = join(scratchFolder(), 'users');
  writeFileSync(file, FORMATS[format](usersOf(count)));
  return file;
}

/** Of all processes, so what is not the command's is PostgreSQL's on a quiet machine. */
const busySeconds = () =>
  cpus().reduce((sum, { times }) => sum + times.user + times.nice + times.sys, 0) / 1000;

async function timed(service, args) {
  const env = {
    ...service.env,
    NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(PRINT_PEAK)}`,
  };
  const [start, busyBefore] = [performance.now(), busySeconds()];
  const { code, stdout, stderr } = await iam([...args, '--json'], { env });
  if (code !== 0) throw new Error(stderr);
  const megabytes = Number(/peak (\d+)/.exec(stderr)[1]) / 1e6;
  const cpuSeconds = Number(/cpu (\d+)/.exec(stderr)[1]) / 1e6;
  const seconds = (performance.now() - start) / 1000;
  return {
    ...JSON.parse(stdout),
    seconds,
    cpuSeconds,
    megabytes,
    otherSeconds: busySeconds() - busyBefore - cpuSeconds,
  };
}

async function measure(format, count) {
  const service = new Service();
  const tenant = await service
    .start()
    .then(() => service.createTenant())
    .finally(() => service.stop());
  const run = (size, ...flags) =>
    timed(service, [
      'import',
      writeUsers(format, size),
      '--tenant',
      tenant.slug,
      '--source',
      'bench',
      '--roles',
      '{"Reception": "staff"}',
      ...flags,
    ]);

  const dry = await run(count, '--dry-run');
  const { created, seconds, cpuSeconds, otherSeconds, megabytes } = await run(count);
  const [{ events, unchained, bytes }] = await service.sql(
    `SELECT count(*)::int AS events, (SELECT count(*)::int FROM iam.audit_queue) AS unchained,
       pg_database_size(current_database())::float8 AS bytes
     FROM iam.outbox WHERE type = 'iam.user.registered.v1' AND payload ? 'batchId'`,
  );
  if (created !== count || events !== count) throw new Error(`${created} users, ${events} events`);
  console.log(
    `${format}, ${count} rows in ${seconds.toFixed(1)} s: ${Math.round(count / seconds)} a second, ` +
      `${cpuSeconds.toFixed(1)} s of the command's processor time and ${otherSeconds.toFixed(1)} s of others', at most ${megabytes.toFixed(0)} MB. ` +
      `Dry run ${dry.seconds.toFixed(1)} s. Database ${(bytes / 1e6).toFixed(0)} MB. Records left to chain: ${unchained}. Load ${loadavg()[0].toFixed(1)}.`,
  );
}

const given = process.argv.slice(2).map((argument) => argument.toUpperCase());
const { sizes = [100_000], formats = Object.keys(FORMATS) } = Object.groupBy(given, (argument) =>
  argument in FORMATS ? 'formats' : 'sizes',
);
if (!sizes.every((size) => size > 0)) throw new Error('Give numbers of rows, csv or json.');

await startCluster();
try {
  for (const size of sizes.map(Number)) for (const format of formats) await measure(format, size);
} finally {
  await stopCluster();
}
