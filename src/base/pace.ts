import { setImmediate as nextTurn } from 'node:timers/promises';

const SLICE_MS = 10;

/** For long work on the main thread. Await the result between its steps, and other requests get turns. */
export function pacer(): () => Promise<void> {
  let sliceEnd = performance.now() + SLICE_MS;
  return async () => {
    if (performance.now() < sliceEnd) return;
    await nextTurn();
    sliceEnd = performance.now() + SLICE_MS;
  };
}

/** Like `map`, but other requests get turns meanwhile. */
export async function mapPaced<Item, Result>(
  items: Iterable<Item>,
  convert: (item: Item) => Result,
): Promise<Result[]> {
  const pace = pacer();
  const results: Result[] = [];
  for (const item of items) {
    results.push(convert(item));
    await pace();
  }
  return results;
}

/** Long work that yields wherever it may pause. */
export type Steps<Result = void> = Generator<void, Result, void>;

/** Other requests get turns meanwhile. */
export async function runPaced<Result>(steps: Steps<Result>): Promise<Result> {
  for (;;) {
    const sliceEnd = performance.now() + SLICE_MS;
    do {
      const step = steps.next();
      if (step.done) return step.value;
    } while (performance.now() < sliceEnd);
    await nextTurn();
  }
}

/** For a caller that knows the work to be short. */
export function runAtOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Between two long steps. Work that input began would run on into the first immediate, so there are two. */
export async function wholeTurn(): Promise<void> {
  await nextTurn();
  await nextTurn();
}
