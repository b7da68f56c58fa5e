import type { VNode } from 'preact';
import { api } from '../../api/client.ts';
import { useQuery } from '../../api/use-query.ts';
import { formatDuration, labelOf } from '../../format.ts';
import {
  Settings,
  UpdateTenantSettings,
  type SettingsQuery,
  type UpdateTenantSettingsInput,
} from '../../generated/operations.ts';
import { PUBLIC_URL } from '../../place.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Copyable, Facts, type Parent } from '../../ui/basics.tsx';
import { Field, Group, Select, TextArea, Tick } from '../../ui/fields.tsx';
import { Form, type Values } from '../../ui/form.tsx';
import { Card, Loaded, Page } from '../../ui/layout.tsx';
import { Usage } from './usage.tsx';

const words = text.settings;

const DURATIONS = [15 / 60, 0.5, 1, 4, 8, 12, 24, 7 * 24, 14 * 24, 30 * 24].map(
  (hours) => hours * 3600,
);

type Current = SettingsQuery['tenantSettings'];

interface PartProps extends Parent {
  title: string;
  lead?: string;
  current: Current;
  read: (values: Values) => Partial<Record<keyof Current, unknown>> & UpdateTenantSettingsInput;
}

/** Saves only what was changed, so that the rest goes on following the service's defaults. */
function Part({ title, lead, current, read, children }: PartProps): VNode {
  const save = (values: Values): Promise<unknown> => {
    const changed = Object.entries(read(values)).filter(
      ([name, value]) => JSON.stringify(value) !== JSON.stringify(current[name as keyof Current]),
    );
    return api.mutate(UpdateTenantSettings, {
      ...Object.fromEntries(changed),
      expectedVersion: current.version,
    });
  };
  return (
    <Card title={title} lead={lead}>
      <Form
        submit={text.save}
        done={text.saved}
        onSubmit={save}
        isReadOnly={!useViewer().can('settings:update')}
      >
        {children}
      </Form>
    </Card>
  );
}

function Duration({
  name,
  label,
  seconds,
}: {
  name: string;
  label: string;
  seconds: number;
}): VNode {
  const options = Object.fromEntries(
    [...DURATIONS, seconds].map((each) => [each, formatDuration(each)]),
  );
  return <Select name={name} label={label} options={options} initial={String(seconds)} />;
}

function SigningIn({ current }: { current: Current }): VNode {
  // A method that this page has no name for is offered by its id, so that saving keeps it.
  const methods = [...new Set([...Object.keys(words.methodNames), ...current.allowedMethods])];
  const inStoredOrder = (ticked: string[]): string[] => [
    ...new Set([...current.allowedMethods.filter((method) => ticked.includes(method)), ...ticked]),
  ];
  return (
    <Part
      title={words.signingIn}
      current={current}
      read={(values) => ({
        allowedMethods: inStoredOrder(values.chosenList('allowedMethods')),
        mfaRequiredFor: values.choice('mfaRequiredFor', words.mfaChoices),
        passwordMinLength: values.number('passwordMinLength'),
        allowRegistration: values.flag('allowRegistration'),
      })}
    >
      <div class="columns">
        <Group label={words.methods}>
          {methods.map((method) => (
            <Tick
              key={method}
              name="allowedMethods"
              value={method}
              label={labelOf(words.methodNames, method)}
              initial={current.allowedMethods.includes(method)}
            />
          ))}
        </Group>
        <div class="stack">
          <Select
            name="mfaRequiredFor"
            label={words.mfa}
            options={words.mfaChoices}
            initial={current.mfaRequiredFor}
          />
          <Field
            name="passwordMinLength"
            type="number"
            label={words.passwordLength}
            min={8}
            max={64}
            initial={current.passwordMinLength}
          />
        </div>
      </div>
      <Tick
        name="allowRegistration"
        label={words.registration}
        hint={words.registrationHint}
        initial={current.allowRegistration}
      />
    </Part>
  );
}

function Agents({ current }: { current: Current }): VNode {
  const names = ['allowClientMetadataDocuments', 'allowClientRegistration'] as const;
  return (
    <Part
      title={words.agents.title}
      lead={words.agents.lead}
      current={current}
      read={(values) => Object.fromEntries(names.map((name) => [name, values.flag(name)]))}
    >
      {names.map((name) => (
        <Tick key={name} name={name} {...words.agents[name]} initial={current[name]} />
      ))}
    </Part>
  );
}

function Lifetimes({ current }: { current: Current }): VNode {
  const names = [
    'sessionLifetimeSeconds',
    'sessionIdleSeconds',
    'maxSessionsPerUser',
    'offlineCertificateHours',
    'offlineGraceHours',
    'refreshGraceSeconds',
  ];
  return (
    <Part
      title={words.sessions}
      current={current}
      read={(values) => ({
        ...Object.fromEntries(names.map((name) => [name, values.number(name)])),
        staySignedIn: values.flag('staySignedIn'),
      })}
    >
      <div class="columns">
        <Duration
          name="sessionLifetimeSeconds"
          label={words.lifetime}
          seconds={current.sessionLifetimeSeconds}
        />
        <Duration
          name="sessionIdleSeconds"
          label={words.idle}
          seconds={current.sessionIdleSeconds}
        />
        <Field
          name="maxSessionsPerUser"
          type="number"
          label={words.sessionLimit}
          hint={words.sessionLimitHint}
          min={0}
          max={1000}
          initial={current.maxSessionsPerUser}
        />
        <Field
          name="offlineCertificateHours"
          type="number"
          label={words.certificate}
          min={1}
          max={168}
          initial={current.offlineCertificateHours}
        />
        <Field
          name="offlineGraceHours"
          type="number"
          label={words.offline}
          min={1}
          max={168}
          initial={current.offlineGraceHours}
        />
        <Field
          name="refreshGraceSeconds"
          type="number"
          label={words.grace}
          hint={words.graceHint}
          min={0}
          max={300}
          initial={current.refreshGraceSeconds}
        />
      </div>
      <Tick
        name="staySignedIn"
        label={words.stay}
        hint={words.stayHint}
        initial={current.staySignedIn}
      />
    </Part>
  );
}

export function SettingsPage(): VNode {
  const loading = useQuery(Settings, {});
  return (
    <Page title={words.title}>
      <Loaded from={loading}>
        {({ tenantSettings: current, tenant }) => (
          <>
            <SigningIn current={current} />
            <Lifetimes current={current} />
            <Part
              title={words.applications}
              lead={words.applicationsLead}
              current={current}
              read={(values) => ({ redirectUris: values.split('redirectUris', /\n/) })}
            >
              <Facts
                facts={[
                  [
                    words.signInPage,
                    <Copyable value={`${PUBLIC_URL}/t/${tenant?.slug ?? ''}/login`} />,
                  ],
                ]}
              />
              <TextArea
                name="redirectUris"
                label={words.redirects}
                hint={words.redirectsHint}
                initial={current.redirectUris.join('\n')}
              />
            </Part>
            <Agents current={current} />
            {tenant?.quotas && (
              <Card title={text.tiers.usage}>
                <Usage quotas={tenant.quotas} />
              </Card>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}
