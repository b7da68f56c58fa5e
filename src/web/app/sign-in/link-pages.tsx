import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { publicApi, signInApi } from '../api/client.ts';
import { hasCode } from '../api/http.ts';
import { useQuery } from '../api/use-query.ts';
import * as operations from '../generated/operations.ts';
import { parameter } from '../place.ts';
import { text } from '../text/index.ts';
import type { Parent } from '../ui/basics.tsx';
import { Step } from '../ui/brand.tsx';
import { Form, type Values } from '../ui/form.tsx';
import { firstDestination, keptDestination } from './destination.ts';
import { NewPassword } from './factor-setup.tsx';
import { BackToSignIn, Journey } from './journey.tsx';

interface LinkPageProps extends Parent {
  words: {
    title: string;
    lead: string;
    submit: string;
    spent: string;
    done?: { title: string; lead: string };
  };
  use: (token: string, values: Values) => Promise<unknown>;
}

/** Nothing is used up until the button is pressed, since mail scanners open links and run scripts. */
function LinkPage({ words, use, children }: LinkPageProps): VNode {
  const token = parameter('token');
  const [state, setState] = useState<'open' | 'done' | 'spent'>('open');
  const signIn = <BackToSignIn destination={keptDestination()} isPrimary />;
  if (!token || state === 'spent')
    return (
      <Step title={text.links.spent} lead={words.spent}>
        {signIn}
      </Step>
    );
  if (state === 'done' && words.done) return <Step {...words.done}>{signIn}</Step>;

  const submit = async (values: Values): Promise<void> => {
    try {
      await use(token, values);
      setState('done');
    } catch (error) {
      if (!hasCode(error, 'INVALID_TOKEN')) throw error;
      setState('spent');
    }
  };
  return (
    <Step title={words.title} lead={words.lead}>
      <Form submit={words.submit} onSubmit={submit}>
        {children}
      </Form>
    </Step>
  );
}

/** Tells a password manager whose password is being chosen. */
function Username(): VNode {
  const token = parameter('token') ?? '';
  const { data } = useQuery(operations.AddressOfLink, { token }, { through: publicApi });
  return (
    <input
      name="username"
      autocomplete="username"
      value={data?.addressOfLink ?? ''}
      readOnly
      hidden
    />
  );
}

export function VerifyEmail(): VNode {
  return (
    <LinkPage
      words={text.links.verify}
      use={(token) => publicApi.mutate(operations.VerifyEmail, { token })}
    />
  );
}

export function ResetPassword(): VNode {
  return (
    <LinkPage
      words={text.links.reset}
      use={(token, values) =>
        publicApi.mutate(operations.ResetPassword, { token, password: values.raw('password') })
      }
    >
      <Username />
      <NewPassword focused />
    </LinkPage>
  );
}

export function MagicLink(): VNode {
  const [destination] = useState(keptDestination);
  return (
    <Journey destination={destination}>
      {(begin) => (
        <LinkPage
          words={text.links.magic}
          use={(token) => signInApi.mutate(operations.LoginWithMagicLink, { token }).then(begin)}
        />
      )}
    </Journey>
  );
}

export function AcceptInvitation(): VNode {
  const words = text.links.invitation;
  const variables = { token: parameter('token') ?? '' };
  const { data } = useQuery(operations.SenderOfInvitation, variables, { through: publicApi });
  const sender = data?.senderOfInvitation;
  return (
    <Journey destination={firstDestination()}>
      {(begin) => (
        <LinkPage
          words={{ ...words, lead: sender ? `${words.from(sender)} ${words.lead}` : words.lead }}
          use={(token, values) =>
            signInApi
              .mutate(operations.AcceptInvitation, { token, password: values.raw('password') })
              .then(begin)
          }
        >
          <Username />
          <NewPassword focused />
        </LinkPage>
      )}
    </Journey>
  );
}
