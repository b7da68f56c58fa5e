import { runLoad } from './load.js';

const CONNECTIONS = 32;

export const medianOf = (values, by = (value) => value) =>
  values.toSorted((a, b) => by(a) - by(b))[Math.floor(values.length / 2)];

export function print(name, { rate, p99, cpuMs, megabytes }) {
  const figures = [
    `${rate.toFixed(rate < 100 ? 1 : 0)}/s`,
    `p99 ${p99.toFixed(0)} ms`,
    `cpu ${cpuMs.toFixed(2)} ms`,
    `${megabytes.toFixed(0)} MB`,
  ];
  console.log(`  ${name.padEnd(40)}${figures.map((figure) => figure.padStart(15)).join('')}`);
}

export function ratio(name, value, target) {
  console.log(`  => ${name}: ${value.toFixed(2)}${target ? ` (target: ${target})` : ''}`);
}

/** Runs works, each of which is `[server, step]`, for `seconds` at a time. */
export function measuring({ seconds, rounds }) {
  const run = ([server, step], load) =>
    runLoad(server, { connections: CONNECTIONS, seconds, ...load }, step);

  /** Warms each up, then lets them take turns, and prints and returns the median rate of each. */
  async function compare(works, load) {
    const results = Object.keys(works).map(() => []);
    for (let round = 0; round <= rounds; round++) {
      for (const [index, work] of Object.values(works).entries())
        results[index].push(await run(work, load));
    }
    const medians = results.map((each) => medianOf(each.slice(1), ({ rate }) => rate));
    Object.keys(works).forEach((name, index) => print(name, medians[index]));
    return medians.map(({ rate }) => rate);
  }

  return { run, compare };
}
