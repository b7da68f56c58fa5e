import { Building2, KeyRound, Mail } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { publicApi, signInApi } from '../api/client.ts';
import { refusal } from '../api/http.ts';
import * as operations from '../generated/operations.ts';
import { parameter, TENANT as tenant } from '../place.ts';
import { text } from '../text/index.ts';
import { Link, Notice } from '../ui/basics.tsx';
import { Step, useTenant } from '../ui/brand.tsx';
import { Field, PasswordField } from '../ui/fields.tsx';
import { Form, type Values } from '../ui/form.tsx';
import { Way } from './challenges.tsx';
import { withDestination, type Destination } from './destination.ts';
import type { Begin } from './journey.tsx';
import { askPasskey, hasPasskeys } from './passkeys.ts';
import { recognitionFor } from './recognition.ts';
import { MailSent } from './request-pages.tsx';
import { goToProvider } from './sso-trip.ts';

const words = text.signIn;

export type Provider = operations.SsoOptionsQuery['ssoOptions'][number];

const allowsSso = (methods: string[]): boolean =>
  methods.includes('oidc') || methods.includes('saml');

export async function providersFor(methods: string[], email?: string): Promise<Provider[]> {
  if (!allowsSso(methods)) return [];
  return (await publicApi.query(operations.SsoOptions, { tenant, email })).ssoOptions;
}

type Mode = 'password' | 'magic_link' | 'sso';

interface Props {
  begin: Begin;
  destination: Destination;
  providers: Provider[];
}

export function LoginForm({ begin, destination, providers: listed }: Props): VNode {
  const { methods, allowRegistration } = useTenant();
  const modes = (['password', 'magic_link'] as const).filter((method) => methods.includes(method));
  const [mode, setMode] = useState<Mode | undefined>(
    modes[0] ?? (allowsSso(methods) ? 'sso' : undefined),
  );
  const [email, setEmail] = useState(parameter('login_hint') ?? '');
  const [ofDomain, setOfDomain] = useState<Provider[]>([]);
  const [isMailed, setMailed] = useState(false);
  if (isMailed) return <MailSent lead={words.linkSent(email)} destination={destination} />;

  const visit = ({ startUrl }: Provider): Promise<void> =>
    goToProvider(startUrl, destination, {
      login_hint: email.trim(),
      prompt: parameter('prompt') && 'login',
    });

  // It asks about the domain alone, so it tells nobody whether there is an account.
  const lookUpDomain = async (address: string): Promise<Provider[]> => {
    const found = address.includes('@') ? await providersFor(methods, address) : [];
    setOfDomain(found);
    return found;
  };

  const submit = async (values: Values): Promise<void> => {
    const address = values.text('email');
    setEmail(address);
    if (mode === 'password') {
      const input = {
        tenant,
        email: address,
        password: values.raw('password'),
        recognition: await recognitionFor(address),
      };
      begin(await signInApi.mutate(operations.Login, input), address);
    } else if (mode === 'magic_link') {
      await publicApi.mutate(operations.RequestMagicLink, { tenant, email: address });
      setMailed(true);
    } else {
      const [first, second] = await lookUpDomain(address);
      if (!first) throw refusal(words.noProvider, 'email');
      if (!second) await visit(first);
    }
  };

  const withPasskey = async (): Promise<void> => {
    const { options } = await publicApi.mutate(operations.BeginPasskeyLogin, { tenant });
    begin(
      await signInApi.mutate(operations.LoginWithPasskey, {
        tenant,
        credential: await askPasskey(options),
      }),
    );
  };

  const providers = [
    ...ofDomain,
    ...listed.filter(({ id }) => !ofDomain.some((other) => other.id === id)),
  ];
  const otherMode = modes.find((each) => each !== mode);
  const offersPasskey = methods.includes('passkey') && hasPasskeys;
  return (
    <Step title={words.title}>
      {parameter('ended') !== null && <Notice>{words.ended}</Notice>}
      {mode && (
        <Form key={mode} submit={words.submit[mode]} onSubmit={submit}>
          <div onFocusOut={() => void lookUpDomain(email.trim()).catch(() => undefined)}>
            <Field
              name="email"
              type={mode === 'password' ? 'text' : 'email'}
              hint={mode === 'password' ? text.setUp.orUsername : undefined}
              label={text.email}
              autocomplete="username"
              initial={email}
              onChange={setEmail}
              required
              focused
            />
          </div>
          {mode === 'password' && (
            <div class="field">
              <PasswordField
                name="password"
                label={text.password}
                autocomplete="current-password"
              />
              <small>
                <Link to={withDestination('forgot-password', destination)}>{words.forgot}</Link>
                {' · '}
                <Link to={withDestination('set-up', destination)}>{text.setUp.have}</Link>
              </small>
            </div>
          )}
        </Form>
      )}
      {mode && (providers.length > 0 || offersPasskey || otherMode) && (
        <div class="or">{words.or}</div>
      )}
      {ofDomain.some(({ required }) => required) && <Notice>{words.ssoRequired}</Notice>}
      <div class="ways">
        {providers.map((provider) => (
          <Way key={provider.id} run={() => visit(provider)}>
            <Building2 aria-hidden />
            {words.continueWith(provider.name)}
          </Way>
        ))}
        {offersPasskey && (
          <Way run={withPasskey}>
            <KeyRound aria-hidden />
            {words.withPasskey}
          </Way>
        )}
        {otherMode && (
          <button class="way" onClick={() => setMode(otherMode)}>
            {otherMode === 'magic_link' && <Mail aria-hidden />}
            {words.switchTo[otherMode]}
          </button>
        )}
      </div>
      {allowRegistration && (
        <p class="aside">
          {words.newHere}{' '}
          <Link to={withDestination('sign-up', destination)}>{text.signUp.title}</Link>
        </p>
      )}
    </Step>
  );
}
