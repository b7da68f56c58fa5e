import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ownApi, publicApi } from '../api/client.ts';
import { renew, signedInUser } from '../api/session.ts';
import { useLoad } from '../api/use-query.ts';
import { nameOf } from '../format.ts';
import { RedirectAllowed, Viewer, type PersonFragment } from '../generated/operations.ts';
import { parameter, TENANT } from '../place.ts';
import { text } from '../text/index.ts';
import { Notice } from '../ui/basics.tsx';
import { Gate, Step, useTenant } from '../ui/brand.tsx';
import { Loaded } from '../ui/layout.tsx';
import { Way } from './challenges.tsx';
import { destinationIn, keepDestination, proceedTo, type Destination } from './destination.ts';
import { Journey, Passing } from './journey.tsx';
import { LoginForm, providersFor, type Provider } from './login-form.tsx';
import { signOut } from './signed-in.tsx';
import { goToProvider } from './sso-trip.ts';

const words = text.signIn;

interface Situation {
  /** What is wrong with the request of the application that sent the user here. */
  fault?: string;
  user?: PersonFragment | null;
  providers: Provider[];
}

async function faultIn(destination: Destination): Promise<string | undefined> {
  const redirectUri = destination.get('redirect_uri');
  if (redirectUri === null) return undefined;
  const method = parameter('code_challenge_method') ?? 'S256';
  if (method !== 'S256' || !/^[\w-]{43}$/.test(destination.get('code_challenge') ?? ''))
    return words.badChallenge;
  const { isRedirectUriAllowed } = await publicApi.query(RedirectAllowed, {
    tenant: TENANT,
    redirectUri,
  });
  return isRedirectUriAllowed ? undefined : words.badRedirect;
}

async function currentUser(): Promise<PersonFragment | null> {
  if (parameter('prompt') === 'login') return null;
  if (signedInUser.value === undefined) await renew();
  return signedInUser.value ? (await ownApi.query(Viewer, { questions: [] })).me : null;
}

export function LoginPage(): VNode {
  const { methods } = useTenant();
  const destination = destinationIn(location.search);
  const situation = useLoad<Situation>(async () => {
    const [fault, user, providers] = await Promise.all([
      faultIn(destination),
      currentUser(),
      providersFor(methods),
    ]);
    if (!fault) keepDestination(destination);
    return { fault, user, providers };
  }, location.search);
  if (!situation.data)
    return (
      <Gate>
        <Loaded from={situation}>{() => null}</Loaded>
      </Gate>
    );
  return <Entrance {...situation.data} destination={destination} />;
}

function Entrance({
  fault,
  user,
  providers,
  destination,
}: Situation & { destination: Destination }): VNode {
  const [hasLeft, setLeft] = useState(false);
  if (fault) {
    return (
      <Step title={words.badRequest}>
        <Notice tone="bad">{fault}</Notice>
      </Step>
    );
  }
  const named = providers.find(({ id }) => id === parameter('connection'));
  if (named)
    return (
      <Passing run={() => goToProvider(named.startUrl, destination)} destination={destination} />
    );
  if (!user || hasLeft) {
    return (
      <Journey destination={destination}>
        {(begin) => <LoginForm {...{ begin, destination, providers }} />}
      </Journey>
    );
  }

  const proceed = (): Promise<void> => proceedTo(destination, { staysHere: true });
  const asksWho = destination.has('redirect_uri') || parameter('prompt') === 'select_account';
  if (!asksWho) return <Passing run={proceed} destination={destination} />;
  return (
    <Step title={words.title} lead={words.signedInAs(user.email)}>
      <Way run={proceed} isPrimary>
        {words.continueAs(nameOf(user))}
      </Way>
      <Way run={() => signOut().then(() => setLeft(true))}>{words.otherAccount}</Way>
    </Step>
  );
}
