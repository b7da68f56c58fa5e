import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ownApi, publicApi, signInApi } from '../api/client.ts';
import { useQuery } from '../api/use-query.ts';
import * as operations from '../generated/operations.ts';
import { navigate, parameter } from '../place.ts';
import { text } from '../text/index.ts';
import { Link } from '../ui/basics.tsx';
import { Gate, Step } from '../ui/brand.tsx';
import { Field } from '../ui/fields.tsx';
import { Form } from '../ui/form.tsx';
import { Loaded } from '../ui/layout.tsx';
import { Way } from './challenges.tsx';
import { destinationIn, type Destination } from './destination.ts';
import { BackToSignIn, Failed, Journey, Passing, type Begin } from './journey.tsx';
import { SignedIn, useViewer } from './signed-in.tsx';
import { tripFor } from './sso-trip.ts';

const words = text.sso;
const reasons = new Map(Object.entries(words.errors));

interface Pending {
  link: string;
  codeVerifier: string;
}

type PendingLink = NonNullable<operations.PendingLinkQuery['pendingSsoLink']>;

/** Where an identity provider sends the browser back to. */
export function SsoReturn(): VNode {
  const trip = tripFor(parameter('state'));
  const destination = destinationIn(trip?.destination ?? '');
  if (!trip) return <Failed message={words.notOurs} destination={destination} />;
  const { codeVerifier, isForLinking } = trip;
  const [code, link] = [parameter('code'), parameter('link')];
  return (
    <Journey destination={destination}>
      {(begin) => {
        if (link)
          return (
            <Linking pending={{ link, codeVerifier }} {...{ isForLinking, begin, destination }} />
          );
        if (!code)
          return (
            <Failed
              message={reasons.get(parameter('error') ?? '') ?? words.refused}
              destination={destination}
            />
          );
        const exchange = (): Promise<void> =>
          signInApi.mutate(operations.ExchangeSignInCode, { code, codeVerifier }).then(begin);
        return <Passing run={exchange} destination={destination} />;
      }}
    </Journey>
  );
}

interface LinkingProps {
  pending: Pending;
  begin: Begin;
  destination: Destination;
}

function Linking({ isForLinking, ...props }: LinkingProps & { isForLinking: boolean }): VNode {
  const loading = useQuery(operations.PendingLink, props.pending, { through: publicApi });
  const identity = loading.data?.pendingSsoLink;
  if (identity === undefined)
    return (
      <Gate>
        <Loaded from={loading}>{() => null}</Loaded>
      </Gate>
    );
  if (!identity) return <Failed message={words.tooLate} destination={props.destination} />;
  if (!isForLinking) return <LinkByMail {...props} identity={identity} />;
  return (
    <SignedIn>
      <LinkToOwnAccount pending={props.pending} identity={identity} />
    </SignedIn>
  );
}

function LinkToOwnAccount({
  pending,
  identity,
}: {
  pending: Pending;
  identity: PendingLink;
}): VNode {
  const { user } = useViewer();
  return (
    <Step
      title={words.linkTitle(identity.connectionName)}
      lead={words.linkOwn({ theirs: identity.email ?? identity.connectionName, ours: user.email })}
    >
      <Form
        submit={words.link}
        done={words.linked}
        onSubmit={() => ownApi.mutate(operations.ConfirmSsoLink, pending)}
        onDone={() => navigate('account', { replace: true })}
      />
      <Link to="account" class="aside">
        {text.cancel}
      </Link>
    </Step>
  );
}

function LinkByMail({
  pending,
  identity,
  begin,
  destination,
}: LinkingProps & { identity: PendingLink }): VNode {
  const [isSent, setSent] = useState(false);
  const { connectionName, email } = identity;
  const signIn = (code: string): Promise<void> =>
    signInApi.mutate(operations.LoginWithSsoLinkCode, { ...pending, code }).then(begin);
  const request = (): Promise<void> =>
    publicApi.mutate(operations.RequestSsoLinkCode, pending).then(() => setSent(true));
  const lead = email ? (isSent ? words.codeSent : words.linkByMail)(email) : words.linkFromAccount;
  return (
    <Step title={words.linkTitle(connectionName)} lead={lead}>
      {isSent && (
        <Form submit={words.link} onSubmit={(values) => signIn(values.text('code'))}>
          <Field
            name="code"
            label={words.mailedCode}
            autocomplete="one-time-code"
            required
            focused
          />
        </Form>
      )}
      {email && !isSent && (
        <Way run={request} isPrimary>
          {words.sendCode}
        </Way>
      )}
      <BackToSignIn destination={destination} />
    </Step>
  );
}
