import { createContext, type VNode } from 'preact';
import { useContext, useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { matchLanguage } from '../../../base/language-tags.ts';
import { ownApi, present, stepUpRequest } from '../api/client.ts';
import { hasCode } from '../api/http.ts';
import { forget, hasFreshToken, renew, signedInUser } from '../api/session.ts';
import { useLoad, useQuery } from '../api/use-query.ts';
import { Heartbeat, Logout, Viewer, type ViewerQuery } from '../generated/operations.ts';
import { LANGUAGES, ownLanguage } from '../language.ts';
import { navigate, segments } from '../place.ts';
import { useStore } from '../store.ts';
import type { Parent } from '../ui/basics.tsx';
import { Loaded, Spinner } from '../ui/layout.tsx';
import { PERMISSIONS, SECTION_NEEDS, type Permission } from '../console/permissions.ts';
import { StepUpDialog } from './step-up.tsx';

interface SignedInViewer {
  user: NonNullable<ViewerQuery['me']>;
  /** Decides what is offered. The service decides what is done. */
  can: (permission: Permission) => boolean;
  hasConsole: boolean;
}

const ViewerContext = createContext<SignedInViewer | null>(null);

export function useViewer(): SignedInViewer {
  return present(useContext(ViewerContext));
}

let isLeaving = false;

/** Fails if the service cannot be reached, so that nobody walks away from a session that is still open. */
export async function signOut(): Promise<void> {
  isLeaving = true;
  try {
    await ownApi.mutate(Logout).catch((error: unknown) => {
      if (!hasCode(error, 'UNAUTHENTICATED')) throw error;
    });
    await forget();
  } catch (error) {
    isLeaving = false;
    throw error;
  }
}

const HEARTBEAT_MS = 20_000;

/** Notices a session that was ended elsewhere. Only a return to the tab counts as activity. */
function watchSession(): () => void {
  const check = (): void => void ownApi.query(Heartbeat, {}).catch(() => undefined);
  const timer = setInterval(() => {
    if (!document.hidden && hasFreshToken()) check();
  }, HEARTBEAT_MS);
  addEventListener('focus', check);
  return () => {
    clearInterval(timer);
    removeEventListener('focus', check);
  };
}

/** Shows its children to a signed-in user, and sends anyone else to the sign-in page. */
export function SignedIn({ children }: Parent): VNode {
  const userId = useStore(signedInUser);
  const resumed = useLoad(async () => (signedInUser.value === undefined ? renew() : undefined), '');
  const wasSignedIn = useRef(false);

  useEffect(() => {
    if (userId) {
      wasSignedIn.current = true;
      isLeaving = false;
      return watchSession();
    }
    if (userId === undefined) return undefined;
    stepUpRequest.value?.(false);
    const query = new URLSearchParams(segments().length > 0 ? { next: segments().join('/') } : {});
    if (wasSignedIn.current) query.set('ended', '1');
    navigate(isLeaving || query.size === 0 ? 'login' : `login?${query.toString()}`, {
      replace: true,
    });
    return undefined;
  }, [userId]);

  if (userId) return <WithViewer key={userId}>{children}</WithViewer>;
  return <Loaded from={resumed}>{() => <Spinner />}</Loaded>;
}

const questions = PERMISSIONS.map((permission) => {
  const [resource = '', action = ''] = permission.split(':');
  return { resource, action };
});

function WithViewer({ children }: Parent): VNode {
  const loading = useQuery(Viewer, { questions }, { through: ownApi });
  const onStepUp = useStore(stepUpRequest);
  const viewer = loading.data?.me;
  useLayoutEffect(() => {
    if (viewer)
      ownLanguage.set(matchLanguage([viewer.chosenLocale, viewer.preferredLanguage], LANGUAGES));
  }, [viewer]);
  return (
    <Loaded from={loading}>
      {({ me, decideMany }) => {
        const user = present(me);
        const can = (permission: Permission): boolean =>
          decideMany[PERMISSIONS.indexOf(permission)]?.allowed === true;
        return (
          <ViewerContext.Provider
            value={{ user, can, hasConsole: Object.values(SECTION_NEEDS).some(can) }}
          >
            {children}
            {onStepUp && <StepUpDialog email={user.email} onEnd={onStepUp} />}
          </ViewerContext.Provider>
        );
      }}
    </Loaded>
  );
}

export function Home(): VNode {
  const { hasConsole } = useViewer();
  useEffect(() => navigate(hasConsole ? 'admin' : 'account', { replace: true }), []);
  return <Spinner />;
}
