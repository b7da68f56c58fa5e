import { notFound } from '../../../base/errors.ts';
import { parseId } from '../../../base/ids.ts';
import { stands } from '../../../core/access/application-lookup.ts';
import type { Caller } from '../../../core/access/caller.ts';
import { requireRankToEnd } from '../../../core/access/guard/ending.ts';
import type { Core } from '../../../core/core.ts';
import type {
  ConnectedApplication,
  DisconnectApplicationInput,
} from '../../../generated/graphql.ts';
import type { Application, Consent, Session } from '../../../generated/prisma/client.ts';
import { systemScope } from '../../../infra/db/database.ts';
import { openSessions } from '../../identity/sessions/lifetime.ts';
import { ownerFor } from '../../identity/sessions/sessions.ts';
import type { Apis } from '../apis/apis.ts';
import { describeAccess } from '../authorize/consent.ts';
import { ownAndShared } from '../protocol/ownership.ts';
import { withdrawConsent } from '../sessions/consents.ts';

const MOST_LISTED = 200;

type Dependencies = Pick<Core, 'database' | 'settings'> & { apis: Apis };

/** What one application holds of a user. Both lists are oldest first. */
interface Holding {
  application: Application;
  consents: Consent[];
  sessions: Session[];
}

/** Shows a user which applications can act for them, and lets them end that. */
export class ConnectedApplications {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async list(caller: Caller, wanted?: string | null): Promise<ConnectedApplication[]> {
    const holdings = await this.#holdings(
      caller.tenantId,
      ownerFor(caller, wanted, 'session:read'),
    );
    const dated = holdings.flatMap((holding) => {
      const connectedAt = holding.consents.at(-1)?.grantedAt ?? holding.sessions[0]?.issuedAt;
      return connectedAt ? { ...holding, connectedAt } : [];
    });
    dated.sort((first, second) => second.connectedAt.getTime() - first.connectedAt.getTime());

    const connected: ConnectedApplication[] = [];
    for (const { application, consents, sessions, connectedAt } of dated.slice(0, MOST_LISTED)) {
      const scopes = new Set([...consents, ...sessions].flatMap((held) => held.scopes));
      const resources = new Set([
        ...consents.map(({ resource }) => resource).filter(Boolean),
        ...sessions.flatMap((session) => session.resources),
      ]);
      const access = { scopes: [...scopes], resources: [...resources] };
      const uses = sessions.map(({ rotatedAt }) => rotatedAt);
      connected.push({
        applicationId: application.id,
        access: await describeAccess(this.#deps.apis, caller.tenantId, application, access),
        connectedAt,
        lastUsedAt: uses.sort((first, second) => first.getTime() - second.getTime()).at(-1),
      });
    }
    return connected;
  }

  disconnect(caller: Caller, input: DisconnectApplicationInput): Promise<void> {
    const userId = ownerFor(caller, input.userId, 'session:revoke');
    const applicationId = parseId('app', input.applicationId, 'applicationId');
    return this.#deps.database.inTenant(systemScope(caller.tenantId), async (tx) => {
      if (!(await tx.user.findFirst({ where: { id: userId } }))) throw notFound('user', 'userId');
      await requireRankToEnd(tx, caller, userId);
      if (!(await withdrawConsent(tx, caller.actor, userId, applicationId)))
        throw notFound('connected application', 'applicationId');
    });
  }

  async #holdings(tenantId: string, userId: string): Promise<Holding[]> {
    const { database, settings } = this.#deps;
    const held = await database.inTenant(systemScope(tenantId), async (tx) => ({
      consents: await tx.consent.findMany({
        where: { userId, revokedAt: null },
        orderBy: { grantedAt: 'asc' },
      }),
      sessions: await tx.session.findMany({
        where: { userId, applicationId: { not: null }, ...openSessions(await settings.read(tx)) },
        orderBy: { issuedAt: 'asc' },
      }),
    }));
    const ids = new Set(
      [...held.consents, ...held.sessions].flatMap((row) => row.applicationId ?? []),
    );
    const applications = await ownAndShared(database, tenantId, (tx, among) =>
      tx.application.findMany({ where: { id: { in: [...ids] }, ...among } }),
    );
    // A disabled application's sessions are over, but its consents would count again if it were enabled.
    return applications.map((application) => ({
      application,
      consents: held.consents.filter(({ applicationId }) => applicationId === application.id),
      sessions: held.sessions.filter(
        ({ applicationId, issuedAt }) =>
          applicationId === application.id && stands(application, issuedAt),
      ),
    }));
  }
}
