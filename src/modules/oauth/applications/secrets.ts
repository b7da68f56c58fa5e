import { z } from 'zod';
import { DAY, secondsFromNow } from '../../../base/clock.ts';
import { invalidInput, notFound } from '../../../base/errors.ts';
import { parseId } from '../../../base/ids.ts';
import { parseInput } from '../../../base/input.ts';
import { requireAtMost } from '../../../core/access/administration.ts';
import type { Authority } from '../../../core/access/authority.ts';
import { requireRankToEnd } from '../../../core/access/guard/ending.ts';
import { record } from '../../../core/record.ts';
import type {
  RevokeApplicationSecretInput,
  RotateApplicationSecretInput,
} from '../../../generated/graphql.ts';
import type { Application, ApplicationSecret } from '../../../generated/prisma/client.ts';
import { systemScope, type Database } from '../../../infra/db/database.ts';
import { requireOwn } from '../protocol/ownership.ts';
import { isPublic, suppliedSecret } from './application-form.ts';
import type { Applications, ApplicationWithSecret } from './applications.ts';
import { secretRevoked, secretRotated } from './events.ts';
import { letIntoService } from './reach.ts';
import { insertSecret, isSecret, liveSecrets, newSecret } from './secret-records.ts';

const MOST_LIVE_SECRETS = 5;

const overlap = z
  .int()
  .min(0)
  .max(30 * DAY);

interface Dependencies {
  database: Pick<Database, 'inTenant'>;
  applications: Applications;
}

export class ApplicationSecrets {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /** Those that work. A tenant sees none of an application that is for all tenants. */
  of({ tenantId }: Authority, { id }: Application): Promise<ApplicationSecret[]> {
    return this.#deps.database.inTenant(systemScope(tenantId), (tx) => liveSecrets(tx, id));
  }

  /** A command may supply the `secret`. If that is the newest already, nothing changes. */
  async rotate(
    authority: Authority,
    input: RotateApplicationSecretInput,
    secret?: string,
  ): Promise<ApplicationWithSecret> {
    const { applications } = this.#deps;
    requireOwn(
      authority,
      await applications.require(authority, 'iam.application:update', input.id),
    );
    const until = secondsFromNow(
      parseInput(overlap, input.overlapSeconds ?? DAY, 'overlapSeconds'),
    );
    const clientSecret = parseInput(suppliedSecret, secret ?? newSecret(), 'secret');

    return applications.change(authority, input, async (tx, application, change) => {
      if (isPublic(application)) throw invalidInput('id', 'A public client has no secret.');
      letIntoService(authority, change, application);
      const applicationId = application.id;
      const current = (await liveSecrets(tx, applicationId)).find(({ expiresAt }) => !expiresAt);
      if (current && isSecret(current, clientSecret)) return { application, clientSecret };
      // A file that still names a leaked secret must not undo its revocation.
      const earlier = await tx.applicationSecret.findMany({ where: { applicationId } });
      if (earlier.some((stored) => isSecret(stored, clientSecret)))
        throw invalidInput('secret', 'This secret was replaced or revoked. Supply a new one.');

      await tx.applicationSecret.updateMany({
        where: { applicationId, OR: [{ expiresAt: null }, { expiresAt: { gt: until } }] },
        data: { expiresAt: until },
      });
      const { id: secretId } = await insertSecret(tx, application, clientSecret);
      const live = await liveSecrets(tx, applicationId);
      requireAtMost(MOST_LIVE_SECRETS, live.length, 'secrets that work at one time');
      const oldSecretsUntil = until.toISOString();
      await record(
        tx,
        authority.actor,
        secretRotated({ applicationId, secretId, oldSecretsUntil }),
      );
      return { application, clientSecret };
    });
  }

  async revoke(authority: Authority, input: RevokeApplicationSecretInput): Promise<void> {
    const { applications } = this.#deps;
    requireOwn(
      authority,
      await applications.require(authority, 'iam.application:update', input.id),
    );
    const secretId = parseId('sec', input.secretId, 'secretId');
    await applications.change(authority, input, async (tx, { id: applicationId }) => {
      const secret = await tx.applicationSecret.findFirst({
        where: { id: secretId, applicationId },
      });
      if (!secret) throw notFound('secret', 'secretId');
      if (secret.revokedAt) return;
      await requireRankToEnd(tx, authority, applicationId);
      await tx.applicationSecret.update({
        where: { id: secretId },
        data: { revokedAt: new Date() },
      });
      await record(tx, authority.actor, secretRevoked({ applicationId, secretId }));
    });
  }
}
