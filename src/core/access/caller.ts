import { hasPassed } from '../../base/clock.ts';
import { PLATFORM_TENANT_ID } from '../../base/ids.ts';
import type { Origin } from '../../base/origin.ts';
import type { ApiKey, Application, Session, User } from '../../generated/prisma/client.ts';
import type { Scope } from '../../infra/db/database.ts';
import { userActor, type Actor } from '../record.ts';
import { forbidden, type Authority } from './authority.ts';
import { isDelegated, type Delegation } from './delegation.ts';
import type { Terms } from './engine.ts';
import type { Grants } from './grants.ts';
import { covers, permissionOfScope, type Permission } from './permissions.ts';
import { Rank, rankOf } from './rank.ts';
import { recentUntil } from './step-up.ts';

/** A service account for all tenants may do these in each of them, with no role there. */
const OF_SHARED_SERVICES: readonly string[] = ['access:decide', 'token:introspect'];

/** A session without what a refresh writes, so that a refresh leaves it true in replicas' memory. */
export type CheckedSession = Omit<Session, 'generation' | 'rotatedAt'>;

/**
 * A credential that works, and whom it stands for. For a person, one of `session`, `apiKey` and
 * `delegation` is set. For a service account `service` is, and `user` is a stand-in with its id.
 */
export interface Identity {
  readonly user: User;
  readonly grants: Grants;
  readonly session?: CheckedSession;
  readonly apiKey?: ApiKey;
  readonly delegation?: Delegation;
  readonly service?: { readonly application: Application; readonly scopes?: readonly string[] };
  readonly expiresAt: Date | null;
}

/** Who makes a request, and on which tenant. */
export class Caller implements Authority {
  readonly identity: Identity;
  readonly user: User;
  readonly origin: Origin;
  readonly tenantId: string;
  readonly scope: Scope;
  readonly actor: Actor;
  readonly needsStepUp: boolean;
  readonly isDelegated: boolean;

  constructor(identity: Identity, origin: Origin, tenantId = identity.user.tenantId) {
    const { user, session, grants } = identity;
    this.identity = identity;
    this.user = user;
    this.origin = origin;
    this.tenantId = tenantId;
    this.actor = actorOf(identity, origin);
    this.isDelegated = identity.delegation !== undefined;
    // The user is not there when an application acts, however recent their sign-in.
    this.needsStepUp =
      this.isDelegated || (session !== undefined && hasPassed(recentUntil(session)));
    const role = this.isOperator ? 'platform_admin' : 'staff';
    this.scope = { tenantId, userId: user.id, role: grants.ownRowsOnly ? 'guest' : role };
  }

  /** Of the person, or of the application that acts for them. */
  get sessionId(): string | undefined {
    return this.identity.session?.id ?? this.identity.delegation?.sessionId;
  }

  get rank(): Rank {
    if (this.isDelegated) return Rank.ordinary;
    const { compiledPolicy, subject } = this.identity.grants;
    return rankOf(compiledPolicy, subject);
  }

  get isOperator(): boolean {
    return this.user.tenantId === PLATFORM_TENANT_ID;
  }

  /** A service account for all tenants, with a credential from the platform's own. It may name any tenant. */
  get servesAllTenants(): boolean {
    return this.isOperator && this.identity.service?.application.allTenants === true;
  }

  can(permission: Permission | (string & {}), workspaceId?: string | null): boolean {
    const { grants, service } = this.identity;
    const isBuiltIn = service?.application.allTenants && OF_SHARED_SERVICES.includes(permission);
    return (
      this.isInScope(permission) && (isBuiltIn === true || grants.allows(permission, workspaceId))
    );
  }

  canGrant(permission: string, workspaceId?: string | null, terms?: Terms): boolean {
    // Terms name rules of the tenant that is acted on, and a visiting operator is under other rules.
    const shared = this.tenantId === this.user.tenantId ? terms : undefined;
    return (
      this.isInScope(permission) && this.identity.grants.mayPassOn(permission, workspaceId, shared)
    );
  }

  /** A key or an application reaches no further than its scopes. */
  isInScope(permission: string): boolean {
    if (this.identity.delegation) return isDelegated(this.identity.delegation, permission);
    const scopes = this.identity.apiKey?.scopes ?? this.identity.service?.scopes;
    return scopes?.some((scope) => covers(permissionOfScope(scope), permission)) ?? true;
  }

  /** Whether the caller is this person, signed in. A key has its scopes, and no owner's rights. */
  owns(userId: string | null): boolean {
    return this.identity.session !== undefined && userId === this.user.id;
  }

  /** For what is shown to a person about themselves, and otherwise needs the permission. */
  ownsOrCan(userId: string, permission: Permission): boolean {
    return this.owns(userId) || this.can(permission);
  }

  /** For what a person does to their own account. */
  requireOwnSession(): CheckedSession {
    const { session } = this.identity;
    if (!session)
      throw forbidden('This needs a signed-in user. An API key or an application cannot do it.');
    if (session.tenantId !== this.tenantId) {
      throw forbidden('This concerns your own account. Send it without X-Tenant-Id.');
    }
    return session;
  }
}

function actorOf({ user, apiKey, service }: Identity, origin: Origin): Actor {
  if (apiKey) return { type: 'api_key', id: apiKey.id, origin };
  return service ? { type: 'service', id: user.id, origin } : userActor(user, origin);
}
