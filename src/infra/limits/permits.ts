import { LRUCache } from 'lru-cache';
import { wholeSeconds, type Allowance, type Counter, type Counters } from './counters.ts';

/** A replica takes this part of an allowance at a time, and so leaves at most as much unused. */
const BLOCKS_IN_AN_ALLOWANCE = 1000;
const MAX_HOLDERS = 100_000;

interface Block {
  left: number;
  /** Nothing of the allowance remains after it. */
  isLast: boolean;
  windowEnd: number;
}

/**
 * Counts against a large allowance without a write for each request: a replica takes a block of it,
 * and hands that out from memory. All replicas together never pass the allowance.
 */
export class Permits {
  readonly #counter: Counter;
  readonly #blockSize: number;
  readonly #blocks = new LRUCache<string, Block>({
    maxSize: MAX_HOLDERS,
    sizeCalculation: () => 1,
  });
  readonly #taking = new Map<string, Promise<void>>();

  constructor(counters: Counters, allowance: Allowance) {
    this.#counter = counters.create(allowance);
    this.#blockSize = Math.floor(allowance.count / BLOCKS_IN_AN_ALLOWANCE);
  }

  /** Uses one, and returns the seconds to wait if there was none, or else 0. */
  async use(holder: string): Promise<number> {
    if (this.#blockSize < 2) return this.#counter.add([holder]);
    for (;;) {
      const block = this.#blocks.get(holder);
      const msLeft = block ? block.windowEnd - performance.now() : 0;
      if (block && msLeft > 0) {
        if (block.left-- > 0) return 0;
        if (block.isLast) return wholeSeconds(msLeft);
      }
      await (this.#taking.get(holder) ?? this.#takeBlock(holder));
    }
  }

  /** How many of the present window are used, or held by replicas. */
  taken(holder: string): Promise<number> {
    return this.#counter.count([holder]);
  }

  #takeBlock(holder: string): Promise<void> {
    const taking = this.#counter
      .take([holder], this.#blockSize)
      .then(({ granted, msLeft }) => {
        const windowEnd = performance.now() + msLeft;
        this.#blocks.set(holder, { left: granted, isLast: granted < this.#blockSize, windowEnd });
      })
      .finally(() => this.#taking.delete(holder));
    this.#taking.set(holder, taking);
    return taking;
  }
}
