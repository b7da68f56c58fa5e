import { crc32, deflateSync } from 'node:zlib';
import type { Client } from './client.ts';

function chunk(type: string, data: Buffer) {
  const body = Buffer.concat([Buffer.from(type), data]);
  const whole = Buffer.alloc(body.length + 8);
  whole.writeUInt32BE(data.length);
  body.copy(whole, 4);
  whole.writeUInt32BE(crc32(body), body.length + 4);
  return whole;
}

/** A grey PNG. `padding` bytes in a chunk that readers skip make it larger. */
export function png({ width = 8, height = 4, padding = 0 } = {}) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const row = Buffer.alloc(width + 1, 0x80).fill(0, 0, 1);
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    chunk('paDd', Buffer.alloc(padding, 0xfe)),
    chunk('IDAT', deflateSync(Buffer.concat(Array(height).fill(row)))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

export const setLogo = (api: Client, image: Buffer | null) =>
  api.mutate('setTenantLogo', { content: image && image.toString('base64') }, 'logoUrl');

export async function logoOf(api: Client, { slug }: { slug: string }) {
  const response = await api.fetch(`/t/${slug}/logo`);
  return response.ok ? Buffer.from(await response.arrayBuffer()) : response.status;
}
