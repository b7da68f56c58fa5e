import { setImmediate } from 'node:timers/promises';
import { createGunzip } from 'node:zlib';
import { IamError } from '../../base/errors.ts';
import { FILE_LIMITS } from './limits.ts';
import { unreadable } from './table.ts';

/** Small enough that the slowest reader is done with one in a few milliseconds. */
const PIECE_BYTES = 4096;
const TURN_MS = 5;
const GZIP_MARK = '1f8b';

/** For work that is about as fast as unpacking. */
export const LARGE_PIECE_BYTES = 65_536;

/** A file's bytes from the top, a piece at a time. Each call starts anew. */
export type Content = (pieceBytes?: number) => AsyncGenerator<Buffer>;

let turnBegan = 0;

/** Await this between pieces of work. Every few milliseconds it lets other requests be served. */
export async function giveWay(): Promise<void> {
  if (performance.now() - turnBegan < TURN_MS) return;
  await setImmediate();
  turnBegan = performance.now();
}

/**
 * A gzip file is unpacked anew for each reading, so that it is never in memory whole. `requireSound`
 * refuses one that is damaged or too large, and costs nothing once a reading has reached the end.
 */
export function contentOf(bytes: Buffer): { content: Content; requireSound: () => Promise<void> } {
  const isPacked = bytes.toString('hex', 0, 2) === GZIP_MARK;
  let isSound = !isPacked;
  async function* unpackedPieces(pieceBytes?: number): AsyncGenerator<Buffer> {
    for await (const chunk of unpacked(bytes)) yield* piecesOf(chunk, pieceBytes);
    isSound = true;
  }
  return {
    content: isPacked ? unpackedPieces : (pieceBytes) => piecesOf(bytes, pieceBytes),
    async requireSound() {
      const pieces = unpackedPieces(LARGE_PIECE_BYTES);
      while (!isSound) await pieces.next();
    },
  };
}

export async function* piecesOf(bytes: Buffer, size = PIECE_BYTES): AsyncGenerator<Buffer> {
  for (let start = 0; start < bytes.length; start += size) {
    yield bytes.subarray(start, start + size);
    await giveWay();
  }
}

/** At least that many of its first bytes, or all of them. */
export async function startOf(content: Content, length: number): Promise<Buffer> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of content()) {
    pieces.push(piece);
    size += piece.length;
    if (size >= length) break;
  }
  return Buffer.concat(pieces);
}

async function* unpacked(bytes: Buffer): AsyncGenerator<Buffer> {
  let size = 0;
  try {
    const stream = createGunzip({ chunkSize: LARGE_PIECE_BYTES }).end(bytes);
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > FILE_LIMITS.unpackedBytes) {
        throw unreadable(
          `The file has more than ${FILE_LIMITS.unpackedBytes / 1e6} MB once unpacked. Import it in parts.`,
        );
      }
      yield chunk;
    }
  } catch (error) {
    if (error instanceof IamError) throw error;
    throw unreadable('The gzip file is cut off or damaged. Download it again.');
  }
}
