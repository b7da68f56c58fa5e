import type { FastifyInstance } from 'fastify';
import type { Resolvers } from '../generated/graphql.ts';
import type { User } from '../generated/prisma/client.ts';
import type { Transaction } from '../infra/db/database.ts';
import type { Authority } from './access/authority.ts';
import type { Identity } from './access/caller.ts';
import type { EventFile } from './define-event.ts';
import type { NameSource } from './names.ts';
import type { Proof } from './proof.ts';
import type { Operation } from './rest-operation.ts';
import type { WayIn } from './ways-in.ts';

/** Gets a scope of its own, so it can add parsers and hooks without touching other routes. */
export type Routes = (scope: FastifyInstance) => void | Promise<void>;

export interface ScheduledJob {
  /** Waiting jobs are stored under it, so it never changes. */
  name: string;
  /** In UTC. */
  cron: string;
  /** For the manual, in Markdown. */
  description: string;
  /** The command that does the same at once. */
  command?: string;
  /** `signal` fires when the replica stops. The job must be safe to repeat. */
  run: (signal: AbortSignal) => Promise<unknown>;
}

export interface RetentionRule {
  /** A table of each tenant, or with `platform.` one of the installation. */
  table: string;
  /** The SQL condition of the rows whose time is up. What hangs on them goes by its foreign key. */
  expired: string;
  /** Deletes a batch of them and counts it, where a plain DELETE would not do. */
  remove?: (tx: Transaction, most: number) => Promise<number>;
  /** For the manual: what the rows are, and how long they are kept. */
  data: string;
  kept: string;
}

export interface SignInMethod {
  /** As it stands in `allowedMethods` and in a `Proof`. */
  id: string;
  /** An identity provider vouches for the user, so SSO rules admit it and passwords play no part. */
  federated: boolean;
  /** Whether a tenant that never chose its methods offers it. False for every new method. */
  onByDefault: boolean;
  /** Whether the user could sign in this way while it is allowed. The guard asks it of administrators. */
  worksFor: (tx: Transaction, user: User) => boolean | Promise<boolean>;
}

/**
 * How a feature forbids a method for a user: it returns the reason, in words for that user. At a
 * sign-in it runs only after the user has proved who they are. With `asking`, nobody is signing in,
 * so nothing is recorded.
 */
export type MethodVeto = (
  tx: Transaction,
  attempt: Pick<Proof, 'user' | 'method'> & { asking?: boolean },
) => Promise<string | undefined>;

/**
 * Told in the transaction, before a caller changes a user's address, username or type. What it returns
 * is called after the write, and refuses the change by throwing.
 */
export type UserEditWatcher = (
  tx: Transaction,
  authority: Authority,
  before: User,
) => Promise<(after: User) => Promise<void>>;

/** Told in the transaction in which users confirm a new address of their own. */
export type AddressWatcher = (tx: Transaction, before: User) => Promise<void>;

/** Says whom a bearer token stands for, if it is of the module's kind and works. */
export type Identifier = (token: string) => Promise<Identity | undefined>;

/** What a module, or a part of one, adds to the service. */
export interface Declarations {
  resolvers?: Resolvers[];
  routes?: Routes[];
  operations?: Operation[];
  jobs?: ScheduledJob[];
  events?: EventFile[];
  /** What the ids in its events are called, for the audit log. */
  names?: NameSource[];
  retention?: RetentionRule[];
  signInMethods?: SignInMethod[];
  methodVetoes?: MethodVeto[];
  userEditWatchers?: UserEditWatcher[];
  addressWatchers?: AddressWatcher[];
  identifiers?: Identifier[];
  /** All that it stores which lets someone into an account. */
  waysIn?: WayIn[];
  /** Starts what only a server does, such as listening to a subscription. */
  onServe?: () => void;
  /** Writes what a server holds only in memory, after its last request. */
  onStop?: () => Promise<void>;
}

export interface Module<Exports> extends Declarations {
  name: string;
  /** The services that modules above this one, the server and the commands may use. */
  exports: Exports;
  /** Folders of the module that declare themselves, as sign-in methods do. */
  parts?: Declarations[];
}

/** An SQL expression for a retention rule. */
export function ago(interval: string): string {
  return `now() - interval '${interval}'`;
}

/** The rule for a table whose rows are of no use after their `expires_at`. */
export function untilExpired(table: string, data: string): RetentionRule {
  return { table, expired: 'expires_at < now()', data, kept: 'Until they expire' };
}
