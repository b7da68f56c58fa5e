import { render, type VNode } from 'preact';
import { useErrorBoundary, useLayoutEffect } from 'preact/hooks';
import { AccountPage } from './account/account-page.tsx';
import { Welcome } from './account/launcher.tsx';
import { publicApi } from './api/client.ts';
import { useLoad, useQuery } from './api/use-query.ts';
import { TenantOptions } from './generated/operations.ts';
import { loadInDueLanguage, ownLanguage } from './language.ts';
import { TENANT, useSegments } from './place.ts';
import { ConsentPage } from './sign-in/consent-page.tsx';
import { DevicePage } from './sign-in/device-page.tsx';
import { AcceptInvitation, MagicLink, ResetPassword, VerifyEmail } from './sign-in/link-pages.tsx';
import { LoginPage } from './sign-in/login-page.tsx';
import { ForgotPassword, SignUp } from './sign-in/request-pages.tsx';
import { RootPage } from './sign-in/root-page.tsx';
import { SetUp } from './sign-in/set-up.tsx';
import { SignOutPage } from './sign-in/sign-out-page.tsx';
import { Home, SignedIn } from './sign-in/signed-in.tsx';
import { SsoReturn } from './sign-in/sso-return.tsx';
import { useStore } from './store.ts';
import { text } from './text/index.ts';
import { applyColor, Step, TenantContext } from './ui/brand.tsx';
import { Loaded, siteName } from './ui/layout.tsx';
import { Messages } from './ui/messages.tsx';

/** The console is a file of its own, which those who only sign in never load. */
function LazyConsole(): VNode {
  const module = useLoad(() => import('./console/console.tsx'), 'console');
  if (module.error) return <Broken />;
  return <Loaded from={module}>{({ Console }) => <Console />}</Loaded>;
}

const PAGES = new Map<string, () => VNode>([
  [
    '',
    () => (
      <SignedIn>
        <Home />
      </SignedIn>
    ),
  ],
  ['login', LoginPage],
  ['sign-up', SignUp],
  ['forgot-password', ForgotPassword],
  ['sso', SsoReturn],
  ['magic-link', MagicLink],
  ['verify-email', VerifyEmail],
  ['reset-password', ResetPassword],
  ['accept-invitation', AcceptInvitation],
  ['set-up', SetUp],
  ['consent', ConsentPage],
  ['sign-out', SignOutPage],
  [
    'device',
    () => (
      <SignedIn>
        <DevicePage />
      </SignedIn>
    ),
  ],
  [
    'welcome',
    () => (
      <SignedIn>
        <Welcome />
      </SignedIn>
    ),
  ],
  [
    'account',
    () => (
      <SignedIn>
        <AccountPage />
      </SignedIn>
    ),
  ],
  [
    'admin',
    () => (
      <SignedIn>
        <LazyConsole />
      </SignedIn>
    ),
  ],
]);

function Broken(): VNode {
  return (
    <Step title={text.broken.title} lead={text.broken.lead}>
      <button class="primary" onClick={() => location.reload()}>
        {text.broken.reload}
      </button>
    </Step>
  );
}

function App(): VNode {
  const [crash] = useErrorBoundary(reportError) as [unknown, unknown];
  const [first = ''] = useSegments();
  const loading = useQuery(TenantOptions, { tenant: TENANT }, { through: publicApi });
  const tenant = loading.data?.signInOptions;
  useLayoutEffect(() => {
    if (!tenant) return;
    applyColor(tenant.brandColor);
    siteName.set(tenant.tenantName);
  }, [tenant]);

  const own = useStore(ownLanguage);
  useLayoutEffect(() => {
    // The tenant's root only leads on to another page.
    if (first) loadInDueLanguage(first === 'admin');
  }, [first, own]);

  if (crash) return <Broken />;
  if (tenant === null) return <Step title={text.noTenant.title} lead={text.noTenant.lead} />;
  const Shown = PAGES.get(first);
  return (
    <Loaded from={loading}>
      {({ signInOptions }) => (
        <TenantContext.Provider value={signInOptions}>
          {Shown ? <Shown /> : <Step title={text.notFound.title} lead={text.notFound.lead} />}
        </TenantContext.Provider>
      )}
    </Loaded>
  );
}

render(
  <>
    {TENANT ? <App /> : <RootPage />}
    <Messages />
  </>,
  document.body.appendChild(document.createElement('div')),
);
