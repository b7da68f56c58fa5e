import { post } from '../api/http.ts';
import { adopt, authorized, inTurn } from '../api/session.ts';
import { browserMemory } from '../memory.ts';
import { BASE, navigate } from '../place.ts';

/** Where a sign-in leads: the query of the sign-in page, as far as it says that. */
export type Destination = URLSearchParams;

const NAMES = ['authorization', 'redirect_uri', 'code_challenge', 'state', 'next', 'ui_locales'];
const OWN_PAGE = /^(welcome|account|admin|device)(\/[\w-]+)*$/;
const KEPT_MS = 30 * 60_000;

export function destinationIn(search: string): Destination {
  return new URLSearchParams(
    [...new URLSearchParams(search)].filter(([name]) => NAMES.includes(name)),
  );
}

/** A new account's first sign-in ends at its applications, unless it was on its way elsewhere. */
export function firstDestination(): Destination {
  const destination = destinationIn(location.search);
  if (!destination.has('next')) destination.set('next', 'welcome');
  return destination;
}

export function withDestination(page: string, destination: Destination): string {
  return destination.size > 0 ? `${page}?${destination.toString()}` : page;
}

/** For the way back from a mailbox, which opens in another tab. */
export function keepDestination(destination: Destination): void {
  const kept = { search: destination.toString(), until: Date.now() + KEPT_MS };
  browserMemory.write('destination', destination.size > 0 ? kept : null);
}

export function keptDestination(): Destination {
  const kept = browserMemory.read('destination') as { search: string; until: number } | null;
  return destinationIn(kept && Date.now() < kept.until ? kept.search : '');
}

/** Never settles, so that the page stays as it is until the next one arrives. */
export function leaveFor(url: string): Promise<never> {
  location.replace(url);
  return new Promise(() => undefined);
}

/** Hands an OAuth request back to the server, which decides what comes next. */
export function resumeAuthorization(authorization: string): Promise<never> {
  return leaveFor(`${BASE}/session/authorize?${new URLSearchParams({ authorization }).toString()}`);
}

/**
 * A sign-in that was made for a sign-in code leaves no session here, so that on a shared computer
 * signing out of the application is enough. `staysHere` is for a session that was here before.
 */
export async function proceedTo(
  destination: Destination,
  { staysHere = false } = {},
): Promise<void> {
  browserMemory.write('destination', null);
  const authorization = destination.get('authorization');
  if (authorization) return resumeAuthorization(authorization);
  const redirectUri = destination.get('redirect_uri');
  if (!redirectUri) {
    const next = destination.get('next') ?? '';
    navigate(OWN_PAGE.test(next) ? next : '', { replace: true });
    return;
  }
  const request = {
    redirectUri,
    codeChallenge: destination.get('code_challenge') ?? '',
    state: destination.get('state'),
    endSession: !staysHere,
  };
  const { redirectTo } = await authorized((headers) =>
    inTurn(() => post<{ redirectTo: string }>(`${BASE}/session/code`, request, headers)),
  );
  if (!staysHere) adopt(null);
  location.replace(redirectTo);
}
