import type { JWTPayload } from 'jose';
import { epochSeconds } from '../../base/clock.ts';
import type { Session } from '../../generated/prisma/client.ts';

export type SignedInSession = Pick<Session, 'id' | 'authenticatedAt' | 'amr'>;

/** When and how the user signed in. */
export function sessionClaims(session: SignedInSession): JWTPayload {
  return { sid: session.id, auth_time: epochSeconds(session.authenticatedAt), amr: session.amr };
}
