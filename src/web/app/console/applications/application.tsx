import type { VNode } from 'preact';
import { api } from '../../api/client.ts';
import { useQuery } from '../../api/use-query.ts';
import * as operations from '../../generated/operations.ts';
import { consolePath, navigate } from '../../place.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Copyable, Facts, Notice } from '../../ui/basics.tsx';
import { Confirm } from '../../ui/dialog.tsx';
import { Action } from '../../ui/form.tsx';
import { Card, Page } from '../../ui/layout.tsx';
import { RolesHeld } from '../access/assignments.tsx';
import { backTo, Found } from '../shared.tsx';
import { Secrets, ServiceKeys } from './credentials.tsx';
import { useMayChange, type Application } from './ownership.ts';
import { AllowedApis, Limit } from './reach.tsx';
import { Settings } from './settings.tsx';

const words = text.applications;

type Props = { application: Application };

export function ApplicationPage({ id }: { id: string }): VNode {
  const loading = useQuery(operations.ApplicationDetail, { id });
  return (
    <Found from={loading} pick={(data) => data.application}>
      {(application) => <Details application={application} />}
    </Found>
  );
}

function Details({ application }: Props): VNode {
  const { can } = useViewer();
  const { id, name, description, type, enabled } = application;
  const isOurs = useMayChange(application, 'iam.application:read');
  const isService = type === 'SERVICE';
  return (
    <Page
      title={name}
      lead={description ?? words.types[type]}
      back={backTo('applications')}
      actions={<Actions application={application} />}
    >
      {!enabled && <Notice tone="warning">{words.disabledNotice}</Notice>}
      {!isOurs && <Notice>{words.forAllNotice}</Notice>}
      <ClientValues application={application} />
      {isOurs && (isService || type === 'WEB') && <Secrets application={application} />}
      {isService && can('role:read') && <RolesHeld principalId={id} />}
      {isService && isOurs && can('api_key:read') && <ServiceKeys application={application} />}
      {!isService && <Limit application={application} />}
      <AllowedApis application={application} />
      <Settings application={application} />
    </Page>
  );
}

function ClientValues({ application: { issuer, clientId, type } }: Props): VNode {
  const endpoints = Object.entries(words.endpoints).filter(
    ([endpoint]) => type !== 'SERVICE' || endpoint === 'token',
  );
  const values: [string, string][] = [
    [words.issuer, issuer],
    [words.clientId, clientId],
    [words.discovery, `${issuer}/.well-known/openid-configuration`],
    ...endpoints.map(([path, label]): [string, string] => [label, `${issuer}/oauth/${path}`]),
  ];
  return (
    <Card title={words.connect} lead={words.connectLead}>
      <Facts facts={values.map(([label, value]) => [label, <Copyable value={value} />])} />
    </Card>
  );
}

function Actions({ application }: Props): VNode {
  const { id, name, enabled } = application;
  const mayUpdate = useMayChange(application, 'iam.application:update');
  const mayDelete = useMayChange(application, 'iam.application:delete');
  const toggle = (): Promise<unknown> =>
    api.mutate(operations.UpdateApplication, { id, enabled: !enabled });
  return (
    <>
      {mayUpdate && enabled && <Confirm words={words.disable} name={name} onSubmit={toggle} />}
      {mayUpdate && !enabled && (
        <Action run={toggle} done={text.saved}>
          {words.enable}
        </Action>
      )}
      {mayDelete && (
        <Confirm
          words={words.delete}
          name={name}
          onSubmit={() => api.mutate(operations.DeleteApplication, { id })}
          onDone={() => navigate(consolePath('applications'))}
        />
      )}
    </>
  );
}
