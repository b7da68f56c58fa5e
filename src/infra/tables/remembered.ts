import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import { giveWay } from './content.ts';
import type { Table, TableRow } from './table.ts';

const BLOCK_CHARACTERS = 65_536;
/** A table that packs to more is read from its file each time. */
const MAX_PACKED_BYTES = 16_000_000;

/**
 * A file is gone through several times, and parsing it is the dearest part of that. So the first
 * reading that reaches the end keeps the rows, packed, for the later ones.
 */
export function remembered(read: Table['rows']): () => AsyncGenerator<TableRow[]> {
  let kept: Buffer[] | undefined;

  async function* readAndKeep(): AsyncGenerator<TableRow[]> {
    const blocks: Buffer[] = [];
    let [open, bytes] = ['', 0];
    const closeBlock = (): void => {
      const packed = deflateRawSync(`[${open.slice(1)}]`, { level: constants.Z_BEST_SPEED });
      // A copy, since zlib's result is part of a larger buffer.
      blocks.push(Buffer.from(packed));
      [open, bytes] = ['', bytes + packed.length];
      if (bytes > MAX_PACKED_BYTES) blocks.length = 0;
    };
    for await (const rows of read()) {
      if (rows.length > 0 && bytes <= MAX_PACKED_BYTES) open += `,${JSON.stringify(rows)}`;
      if (open.length >= BLOCK_CHARACTERS) closeBlock();
      yield rows;
    }
    closeBlock();
    if (bytes <= MAX_PACKED_BYTES) kept = blocks;
  }

  return () => (kept ? unpacked(kept) : readAndKeep());
}

async function* unpacked(blocks: readonly Buffer[]): AsyncGenerator<TableRow[]> {
  for (const block of blocks) {
    yield* JSON.parse(inflateRawSync(block).toString()) as TableRow[][];
    await giveWay();
  }
}
