import { createHash } from 'node:crypto';
import { parseId } from '../../../base/ids.ts';
import { parseInput, rejectUnstorableText } from '../../../base/input.ts';
import { requirePermission, type Authority } from '../../../core/access/authority.ts';
import type { AccessGuard } from '../../../core/access/guard/guard.ts';
import type { Database, Transaction } from '../../../infra/db/database.ts';
import type { Secrets } from '../../../infra/keys/secrets.ts';
import { preload } from '../../../infra/preload.ts';
import { giveWay, LARGE_PIECE_BYTES, piecesOf } from '../../../infra/tables/content.ts';
import {
  providerOf,
  requireSsoManager,
  requireUnretired,
} from '../../authentication/sso/connection-records.ts';
import { providerOfSource } from '../../authentication/sso/recognition/holders.ts';
import { chooserOf } from '../../identity/accounts/passwords.ts';
import type { UserStatusChanges } from '../../identity/accounts/user-status-changes.ts';
import { GroupMap } from './group-map.ts';
import { optionsForm, type ImportOptions } from './options.ts';
import { Planner } from './planner.ts';
import { RoleMap } from './role-map.ts';
import { ImportRun } from './run.ts';

interface Dependencies {
  database: Database;
  guard: AccessGuard;
  secrets: Secrets;
  userStatusChanges: UserStatusChanges;
}

/** Brings users over from another system. The file stays in memory, and is stored nowhere. */
export class Importer {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /**
   * Refuses what is wrong with the options or with the file as a whole. It writes nothing. `hashFile`
   * is Auth0's export of password hashes.
   */
  async prepare(
    authority: Authority,
    bytes: Buffer,
    given: unknown,
    hashFile?: Buffer,
  ): Promise<ImportRun> {
    const { database, guard, secrets } = this.#deps;
    const { tenantId } = authority;
    requirePermission(authority, 'user:create');
    const options = parseInput(optionsForm, given, 'options');
    await giveWay();
    rejectUnstorableText(options, 'options');
    if (options.disableBarred) requirePermission(authority, 'user:update');
    const { users: quota } = (await database.registry.get(tenantId)).quotas;
    const setting = await database.inTenant(authority.scope, async (tx) => ({
      providers: {
        legacy: providerOfSource(options.source),
        sso: await ssoProvider(tx, authority, options),
      },
      roles: await RoleMap.read(tx, options.roles),
      groups: await GroupMap.read(tx, authority, options),
      isTrusted: chooserOf(authority) === 'administrator',
      room: quota == null ? Infinity : quota - (await countUsers(tx)),
    }));

    // The parsers are loaded only by a process that imports.
    await preload('csv-parse', 'iconv-lite', 'luxon', 'saxes', 'yauzl');
    const { openUserFile } = await import('./file/user-file.ts');
    const file = await openUserFile(bytes, options, hashFile);
    const digest = createHash('sha256');
    for await (const piece of piecesOf(bytes, LARGE_PIECE_BYTES)) digest.update(piece);
    const content = digest.digest('hex');
    return new ImportRun({
      ...{ database, guard, secrets, authority, options, file },
      fileDigest: secrets.digest('import', tenantId, options.source, file.sheet ?? '', content),
      providers: setting.providers,
      groups: setting.groups,
      statusChanges: this.#deps.userStatusChanges,
      planner: new Planner({ ...setting, authority, secrets }),
    });
  }
}

async function countUsers(tx: Transaction): Promise<number> {
  const [{ used }] = await tx.$queryRaw<
    [{ used: number }]
  >`SELECT quota_usage('users')::int AS used`;
  return used;
}

/** A link decides whose account a provider's user gets, and with it the roles that their claims map to. */
async function ssoProvider(
  tx: Transaction,
  authority: Authority,
  { sso }: ImportOptions,
): Promise<string | undefined> {
  if (!sso) return undefined;
  requireSsoManager(authority);
  return providerOf((await requireUnretired(tx, parseId('sso', sso.connection, 'sso'))).id);
}
