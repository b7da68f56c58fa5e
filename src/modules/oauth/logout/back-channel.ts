import { MINUTE } from '../../../base/clock.ts';
import type { ApplicationLookup } from '../../../core/access/application-lookup.ts';
import type { IdTokens } from '../../../core/tokens/id-tokens.ts';
import { atPublicUrl, publicUrlsOf } from '../../../core/tokens/issuer.ts';
import type { Application, LogoutNotice } from '../../../generated/prisma/client.ts';
import type { Config } from '../../../infra/config/variables.ts';
import { systemScope } from '../../../infra/db/database.ts';
import type { ObservedDatabase } from '../../../infra/db/observed-database.ts';
import { defineLookup } from '../../../infra/db/routine.ts';
import { storedTenantIds, tenantsTouching } from '../../../infra/db/tenant-list.ts';
import type { TenantRegistry } from '../../../infra/db/tenant-registry.ts';
import type { GuardedHttp } from '../../../infra/http/guarded-http.ts';
import type { Jobs, Queue } from '../../../infra/jobs/jobs.ts';
import { Wakeups } from '../../../infra/jobs/wakeups.ts';
import { describeError, type Logger } from '../../../infra/telemetry/logger.ts';
import { APPLICATION_SESSION_ENDED } from '../../identity/sessions/revocation.ts';

const BATCH_SIZE = 200;
const TENANTS_AT_ONCE = 50;
const STOP_WAIT_MS = 1000;
/** The specification's status for a refusal, which another attempt would not change. */
const REFUSED = 400;

const countNotices = defineLookup<{ waiting: number }>('iam_count_logout_notices', 'integer', {
  waiting: 'value',
});

type Receiver = Pick<Application, 'clientId' | 'backchannelLogoutUri'>;

/** It carries its `receiver` if the application may be gone by the time that it is delivered. */
type Notice = Omit<LogoutNotice, 'sessionId'> & { receiver?: Receiver };

/** The sessions that an application had in one tenant, or in each if it names none. */
interface Ending {
  tenantId?: string;
  applicationId: string;
  receiver: Receiver;
  endedAt: string;
}

interface Dependencies {
  config: Config;
  database: ObservedDatabase;
  registry: TenantRegistry;
  jobs: Jobs;
  http: GuardedHttp;
  logger: Logger;
  idTokens: IdTokens;
  applicationLookup: ApplicationLookup;
}

/**
 * Tells applications that a session has ended. A notice commits with the ending, in the tenant's store,
 * and moves from there to the job queue, which repeats a delivery that fails.
 */
export class BackChannel {
  readonly #deps: Dependencies;
  readonly #deliveries: Queue<Notice>;
  readonly #endings: Queue<Ending>;
  readonly #wakeups: Wakeups;

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.#deliveries = deps.jobs.work<Notice>(
      { name: 'logout.deliver', retries: 20, timeoutSeconds: MINUTE, concurrency: 4 },
      (notice, { signal }) => this.#deliver(notice, signal),
    );
    this.#endings = deps.jobs.work<Ending>({ name: 'logout.application' }, (ending, { signal }) =>
      this.#notifyOf(ending, signal),
    );
    this.#wakeups = new Wakeups(
      2,
      (tenantId) => this.#collect(tenantId),
      (error, tenantId) =>
        deps.logger.warn({ tenantId, error: describeError(error) }, 'logouts could not be queued'),
    );
  }

  listen(): void {
    this.#deps.database.announcements.on(APPLICATION_SESSION_ENDED, (tenantId) =>
      this.#wakeups.wake(tenantId),
    );
  }

  async stop(): Promise<void> {
    await this.#wakeups.stop(STOP_WAIT_MS);
  }

  /** Call once a change that ends all of an application's sessions has committed. */
  async endAll(application: Application): Promise<void> {
    const { id, tenantId, allTenants, clientId, backchannelLogoutUri } = application;
    if (!backchannelLogoutUri) return;
    await this.#endings.enqueue({
      tenantId: allTenants ? undefined : tenantId,
      applicationId: id,
      receiver: { clientId, backchannelLogoutUri },
      endedAt: new Date().toISOString(),
    });
  }

  /** For what a command, a replica that died or one of an earlier release has ended. */
  async sweep(signal: AbortSignal): Promise<void> {
    const { database } = this.#deps;
    const tenantIds = await tenantsTouching(database, '/logouts');
    while (tenantIds.length > 0 && !signal.aborted) {
      // A store that is out of reach holds up no other, and has its turn in the next sweep.
      await Promise.allSettled(
        tenantIds.splice(0, TENANTS_AT_ONCE).map(async (tenantId) => {
          if ((await database.lookUp(tenantId, countNotices, 1))?.waiting)
            this.#wakeups.wake(tenantId);
        }),
      );
    }
  }

  /** Those sessions keep their rows, since there can be too many to revoke along with the change. */
  async #notifyOf(ending: Ending, signal: AbortSignal): Promise<void> {
    const { database, registry } = this.#deps;
    const { tenantId, applicationId, receiver, endedAt } = ending;
    if (!tenantId) {
      for (const each of await storedTenantIds(database))
        await this.#endings.enqueue({ ...ending, tenantId: each });
      return;
    }
    if (!(await registry.find(tenantId))?.storeReady) return;
    const open = { revokedAt: null, issuedAt: { lte: endedAt }, expiresAt: { gt: endedAt } };
    let after: string | undefined = '';
    while (after !== undefined) {
      signal.throwIfAborted();
      const id: { gt: string } = { gt: after };
      const sessions = await database.inTenant(systemScope(tenantId), (tx) =>
        tx.session.findMany({
          where: { id, applicationId, scopes: { has: 'openid' }, ...open },
          select: { id: true, userId: true, sid: true },
          orderBy: { id: 'asc' },
          take: BATCH_SIZE,
        }),
      );
      for (const [sid, subject] of new Map(sessions.map(({ sid, userId }) => [sid, userId])))
        if (sid)
          await this.#deliveries.enqueue({ tenantId, applicationId, subject, sid, receiver });
      after = sessions[BATCH_SIZE - 1]?.id;
    }
  }

  async #collect(tenantId: string): Promise<number | undefined> {
    const { database, registry, applicationLookup } = this.#deps;
    if (!(await registry.find(tenantId))?.storeReady) return undefined;
    const scope = systemScope(tenantId);
    const notices = await database.inTenant(scope, (tx) =>
      tx.logoutNotice.findMany({ take: BATCH_SIZE }),
    );
    for (const [applicationId, own] of Map.groupBy(notices, (notice) => notice.applicationId)) {
      if (!(await applicationLookup.find(tenantId, applicationId))?.backchannelLogoutUri) continue;
      // An application that signed in twice in one browser is told once.
      for (const [sid, subject] of new Map(own.map((notice) => [notice.sid, notice.subject])))
        await this.#deliveries.enqueue({ tenantId, applicationId, subject, sid });
    }
    const sessionId = { in: notices.map((notice) => notice.sessionId) };
    await database.inTenant(scope, (tx) => tx.logoutNotice.deleteMany({ where: { sessionId } }));
    return notices.length === BATCH_SIZE ? 0 : undefined;
  }

  async #deliver(notice: Notice, signal: AbortSignal): Promise<void> {
    const { config, registry, applicationLookup, idTokens, http, logger } = this.#deps;
    const { tenantId, applicationId, subject, sid, receiver } = notice;
    const tenant = await registry.find(tenantId);
    const client =
      tenant?.storeReady && (receiver ?? (await applicationLookup.find(tenantId, applicationId)));
    if (!client || !client.backchannelLogoutUri) return;

    const ended = { subject, clientId: client.clientId, sessionId: sid };
    let status = REFUSED;
    // Only the application knows by which of its URLs it calls the issuer.
    for (const url of publicUrlsOf(config)) {
      if (status !== REFUSED) break;
      const token = await atPublicUrl(url, () => idTokens.logoutToken(tenant, ended));
      const response = await http.fetch(client.backchannelLogoutUri, {
        method: 'POST',
        headers: { 'content-type': 'application/x-www-form-urlencoded' },
        body: `logout_token=${token}`,
        signal,
      });
      if (response.ok) return;
      ({ status } = response);
    }
    logger.warn({ tenantId, applicationId, status }, 'an application did not accept a logout');
    if (status !== REFUSED) throw new Error('The logout was not accepted.');
  }
}
