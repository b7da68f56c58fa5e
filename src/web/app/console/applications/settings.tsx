import type { VNode } from 'preact';
import { api } from '../../api/client.ts';
import { refusal } from '../../api/http.ts';
import * as operations from '../../generated/operations.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Field, Group, TextArea, Tick } from '../../ui/fields.tsx';
import { Form, type Values } from '../../ui/form.tsx';
import { Card } from '../../ui/layout.tsx';
import { useMayChange, type Application } from './ownership.ts';

const words = text.applications;

type Props = { application: Application };
type Changes = Partial<operations.UpdateApplicationInput>;

function signInSettingsIn(values: Values): Changes {
  return {
    redirectUris: values.split('redirectUris', /\s/),
    postLogoutRedirectUris: values.split('postLogoutRedirectUris', /\s/),
    homeUri: values.optional('homeUri'),
    backchannelLogoutUri: values.optional('backchannelLogoutUri'),
    allowedScopes: values.split('allowedScopes', /\s/),
    grantTypes: values.list('grantTypes'),
  };
}

function SignInFields({ application }: Props): VNode {
  return (
    <>
      {(['redirectUris', 'postLogoutRedirectUris'] as const).map((name) => (
        <TextArea
          key={name}
          name={name}
          label={words[name]}
          hint={words.urisHint}
          initial={application[name].join('\n')}
        />
      ))}
      <Field
        name="homeUri"
        type="url"
        label={words.homeUri}
        hint={words.homeUriHint}
        initial={application.homeUri}
      />
      <Field
        name="backchannelLogoutUri"
        type="url"
        label={words.backchannelLogoutUri}
        initial={application.backchannelLogoutUri}
      />
      <Field
        name="allowedScopes"
        label={words.allowedScopes}
        hint={words.allowedScopesHint}
        initial={application.allowedScopes.join(' ')}
      />
      <Group label={words.grantTypes}>
        {Object.entries(words.grants).map(([value, label]) => (
          <Tick
            key={value}
            name="grantTypes"
            {...{ value, label }}
            initial={application.grantTypes.includes(value)}
          />
        ))}
      </Group>
    </>
  );
}

function keysIn(values: Values): Changes {
  try {
    const jwks: unknown = JSON.parse(values.optional('jwks') ?? 'null');
    return { jwks, jwksUri: values.optional('jwksUri') };
  } catch {
    throw refusal(words.notJson, 'jwks');
  }
}

export function Settings({ application }: Props): VNode {
  const { id, version, type, registration, jwks } = application;
  const signsIn = type !== 'SERVICE';
  const hasKeys = type === 'SERVICE' || type === 'WEB';
  const isVouchedFor = registration === 'ADMINISTRATOR' || registration === 'OPERATOR';
  const mayMark = useViewer().can('tenant:read') && signsIn && isVouchedFor;
  const mayChange = useMayChange(application, 'iam.application:update');
  const save = (values: Values): Promise<unknown> =>
    api.mutate(operations.UpdateApplication, {
      ...(signsIn && signInSettingsIn(values)),
      ...(hasKeys && keysIn(values)),
      id,
      expectedVersion: version,
      name: values.text('name'),
      description: values.optional('description'),
      firstParty: mayMark ? values.flag('firstParty') : undefined,
    });
  return (
    <Card title={words.settings}>
      <Form submit={text.save} done={text.saved} onSubmit={save} isReadOnly={!mayChange}>
        <div class="columns">
          <Field
            name="name"
            label={text.name}
            initial={application.name}
            maxLength={100}
            required
          />
          <Field
            name="description"
            label={text.description}
            initial={application.description}
            maxLength={500}
          />
        </div>
        {signsIn && <SignInFields application={application} />}
        {(mayMark || application.firstParty) && (
          <Tick
            name="firstParty"
            label={words.firstParty}
            hint={words.firstPartyHint}
            initial={application.firstParty}
            disabled={!mayMark}
          />
        )}
        {hasKeys && (
          <>
            <Field
              name="jwksUri"
              type="url"
              label={words.jwksUri}
              hint={words.jwksHint}
              initial={application.jwksUri}
            />
            <TextArea name="jwks" label={words.jwks} initial={jwks ? JSON.stringify(jwks) : ''} />
          </>
        )}
      </Form>
    </Card>
  );
}
