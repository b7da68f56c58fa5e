import { MINUTE } from '../../../base/clock.ts';
import type { SsoFinding } from '../../../generated/graphql.ts';
import type { Connection } from './connection-records.ts';

/** How far a provider's clock may be off. */
export const CLOCK_TOLERANCE_SECONDS = 2 * MINUTE;

/** What a provider has said of a person, once it is known to be the provider's word. Plain JSON. */
export interface ProviderStatement {
  issuer: string;
  /** Undefined if the provider gave none that lasts. */
  subject: string | undefined;
  claims: Record<string, string[]>;
  /** The claims that were left out although they may have values. */
  withheld: string[] | 'any';
  /** Stands in when no claim has an address. */
  fallbackEmail: string | undefined;
  /** In milliseconds since 1970, if the provider said. */
  authenticatedAt: number | undefined;
  usedMfa: boolean;
  /** The claims that came as lists, so that a comma in a value is part of it. */
  lists?: string[];
  weakAlgorithms?: string[];
}

export interface Visit {
  attemptId: string;
  /** Comes back with the answer. */
  state: string;
}

export interface Wishes {
  loginHint?: string;
  /** The provider should not rely on its own session. */
  fresh?: boolean;
}

/** Where the browser goes next. With `fields`, it posts them. */
export interface Departure {
  url: string;
  fields?: Record<string, string>;
}

/** Words for the person, where there is no address to send them to. */
export interface Notice {
  text: string;
  status: number;
  /** The code of a refusal, by which a page finds `text` in its own language. */
  error?: string;
  /** What `text` says of a trial sign-in, for a page to lay out. */
  trial?: { hasPassed: boolean; findings: SsoFinding[] };
}

export type Next = Departure | Notice;

export type Parameters = Partial<Record<string, string>>;

/** A way of asking a provider who someone is. Each step fails with a `Refusal`. */
export interface Protocol {
  begin(connection: Connection, visit: Visit, wishes: Wishes): Promise<Departure>;
  /** With no `visit`, the answer was not asked for. */
  receive(connection: Connection, answer: Parameters, visit?: Visit): Promise<ProviderStatement>;
  /** Checks what can be checked without a person. */
  inspect(connection: Connection): Promise<SsoFinding[]>;
}

export type Protocols = Record<Connection['protocol'], Protocol>;

export const ok = (message: string): SsoFinding => ({ level: 'OK', message });
export const warning = (message: string): SsoFinding => ({ level: 'WARNING', message });
export const problem = (message: string): SsoFinding => ({ level: 'PROBLEM', message });
