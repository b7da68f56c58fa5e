import { imageDimensionsFromData } from 'image-dimensions';
import { IamError, invalidInput } from '../../base/errors.ts';
import { MAX_LOGO_BYTES } from '../../base/look.ts';
import { sha256 } from '../../base/tokens.ts';
import type { TenantLogo } from '../../generated/prisma/client.ts';
import { systemScope, takeTurns, type Database } from '../../infra/db/database.ts';
import { requirePermission, type Authority } from '../access/authority.ts';
import { record } from '../record.ts';
import { logoChanged } from './events.ts';

/** The formats, each with whether a file reaches its end. No SVG, which can hold scripts. */
const IS_WHOLE: Record<string, ((file: Buffer) => boolean) | undefined> = {
  png: (file) => file.includes(Buffer.from('IEND\xae\x42\x60\x82', 'latin1')),
  // The end marker need not be last, since cameras append data of their own.
  jpeg: (file) => file.includes('ffd9', 0, 'hex'),
  webp: (file) => file.length >= file.readUInt32LE(4) + 8,
};
const MAX_PIXELS = 4096;

export class Logos {
  readonly #database: Database;
  readonly #publicUrl: string;

  constructor(database: Database, publicUrl: string) {
    this.#database = database;
    this.#publicUrl = publicUrl;
  }

  of(tenantId: string): Promise<TenantLogo | null> {
    return this.#database.inTenant(systemScope(tenantId), (tx) => tx.tenantLogo.findFirst());
  }

  async urlOf(tenantId: string): Promise<string | null> {
    const logo = await this.#database.inTenant(systemScope(tenantId), (tx) =>
      tx.tenantLogo.findFirst({ select: { digest: true } }),
    );
    if (!logo) return null;
    const { slug } = await this.#database.registry.get(tenantId);
    return `${this.#publicUrl}/t/${slug}/logo?v=${logo.digest}`;
  }

  /** Null removes the logo. Returns its URL. */
  async set(authority: Authority, base64: string | null | undefined): Promise<string | null> {
    requirePermission(authority, 'settings:update');
    if (base64 === undefined) throw invalidInput('content', 'Give an image, or null for none.');
    const { tenantId, actor } = authority;
    const logo = base64 === null ? undefined : readLogo(base64);
    await this.#database.inTenant(authority.scope, async (tx) => {
      await takeTurns(tx, 'logo');
      const before = await tx.tenantLogo.findFirst({ select: { digest: true } });
      if (before?.digest === logo?.digest) return;
      await tx.tenantLogo.deleteMany();
      if (logo) await tx.tenantLogo.createMany({ data: { tenantId, ...logo } });
      await record(tx, actor, logoChanged({ tenantId, removed: !logo }));
    });
    return this.urlOf(tenantId);
  }
}

/** The content alone decides the type that it is served as. */
function readLogo(base64: string): Omit<TenantLogo, 'tenantId'> {
  if (!/^[A-Za-z\d+/\s]*=?=?\s?$/.test(base64))
    throw invalidInput('content', 'The logo must be in base64, with no data: in front.');
  const content = Buffer.from(base64, 'base64');
  if (content.length > MAX_LOGO_BYTES) throw tooLarge(`${MAX_LOGO_BYTES / 1024} KiB`);
  const image = measure(content);
  const isWhole = image && IS_WHOLE[image.type];
  if (!image || !isWhole || image.width * image.height === 0)
    throw invalidInput('content', 'The logo must be a PNG, JPEG or WebP image.');
  if (!isWhole(content)) throw invalidInput('content', 'The logo’s file is cut short.');
  if (Math.max(image.width, image.height) > MAX_PIXELS)
    throw tooLarge(`${MAX_PIXELS} pixels a side`);
  const digest = sha256(content.toString('base64')).toString('base64url').slice(0, 22);
  return { mediaType: `image/${image.type}`, content, digest };
}

/** A file that is cut short can make the reader throw. */
function measure(content: Uint8Array): ReturnType<typeof imageDimensionsFromData> {
  try {
    return imageDimensionsFromData(content);
  } catch {
    return undefined;
  }
}

function tooLarge(most: string): IamError {
  return new IamError('LIMIT_EXCEEDED', `A logo may have at most ${most}.`, { field: 'content' });
}
