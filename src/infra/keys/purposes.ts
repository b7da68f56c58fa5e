import { DAY, HOUR } from '../../base/clock.ts';
import type { SigningAlgorithm } from './keyring.ts';

export interface PurposeRules {
  /** Those that its keys may have. The first is the default. */
  algorithms: readonly [SigningAlgorithm, ...SigningAlgorithm[]];
  /** How long a key stays published after it last signs. */
  keptSeconds: number;
}

/** An access token lasts 15 minutes. The rest allows for clocks that disagree. */
const OUTLASTS_A_TOKEN = HOUR;
/** An application shows its ID token again at logout, as late as the end of a session of 30 days. */
const OUTLASTS_A_SESSION = 31 * DAY;

/** Release 0.1.0 takes any other key for Ed25519, and its verifier accepts no other. */
const READ_BY_EVERY_RELEASE = {
  algorithms: ['EdDSA', 'ES256'],
  keptSeconds: OUTLASTS_A_TOKEN,
} as const;

/**
 * What keys sign. Purposes share no keys, and a replica reads only the purposes that it knows. So a
 * gateway that trusts the keys of `access` accepts no application's token, whatever else it fails to check.
 */
export const PURPOSES = {
  access: READ_BY_EVERY_RELEASE,
  internal: READ_BY_EVERY_RELEASE,
  'audit-root': READ_BY_EVERY_RELEASE,
  application: { algorithms: ['RS256', 'ES256', 'EdDSA'], keptSeconds: OUTLASTS_A_TOKEN },
  'id-token': { algorithms: ['RS256'], keptSeconds: OUTLASTS_A_SESSION },
} as const satisfies Record<string, PurposeRules>;

export type Purpose = keyof typeof PURPOSES;

export const TOKEN_PURPOSES = ['access', 'internal', 'application', 'id-token'] as const;
export type TokenPurpose = (typeof TOKEN_PURPOSES)[number];
