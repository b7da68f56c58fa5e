import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api } from '../../api/client.ts';
import * as operations from '../../generated/operations.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Badge, Titled } from '../../ui/basics.tsx';
import { FormDialog } from '../../ui/dialog.tsx';
import { Field, Select, TextArea, Tick } from '../../ui/fields.tsx';
import type { Values } from '../../ui/form.tsx';
import { Card, Page } from '../../ui/layout.tsx';
import { PagedTable } from '../../ui/table.tsx';
import { ItemLink } from '../shared.tsx';
import { openWithSecret } from './credentials.tsx';
import { useIsAtPlatform } from './ownership.ts';

const words = text.applications;

function NewFields(): VNode {
  const [type, setType] = useState('WEB');
  const isAtPlatform = useIsAtPlatform();
  return (
    <>
      <Field name="name" label={text.name} maxLength={100} required />
      <Select
        name="type"
        label={words.type}
        options={words.types}
        initial="WEB"
        onChange={setType}
      />
      {type !== 'SERVICE' && (
        <TextArea name="redirectUris" label={words.redirectUris} hint={words.urisHint} />
      )}
      {isAtPlatform && <Tick name="allTenants" label={words.forAll} />}
    </>
  );
}

async function create(values: Values): Promise<void> {
  const { application, clientSecret } = await api.mutate(operations.CreateApplication, {
    name: values.text('name'),
    type: values.choice('type', words.types) ?? 'WEB',
    redirectUris: values.split('redirectUris', /\s/),
    allTenants: values.flag('allTenants'),
  });
  if (application) openWithSecret(application.id, clientSecret);
}

function List({ registrations }: { registrations: operations.ApplicationRegistration[] }): VNode {
  return (
    <PagedTable
      query={operations.Applications}
      variables={{ registrations }}
      list={(data) => data.applications}
      empty={words.none}
      columns={[
        [
          text.name,
          ({ id, name, allTenants }) => (
            <Titled detail={allTenants && words.forAll}>
              <ItemLink section="applications" id={id}>
                {name}
              </ItemLink>
            </Titled>
          ),
        ],
        [words.type, ({ type }) => words.types[type]],
        [
          text.status,
          ({ enabled }) => (
            <Badge tone={enabled ? 'good' : 'plain'}>
              {enabled ? words.enabled : words.disabled}
            </Badge>
          ),
        ],
      ]}
    />
  );
}

export function ApplicationsPage(): VNode {
  return (
    <Page
      title={words.title}
      lead={words.lead}
      actions={
        useViewer().can('iam.application:create') && (
          <FormDialog
            label={words.create}
            submit={text.create}
            done={words.made}
            onSubmit={create}
            isPrimary
          >
            <NewFields />
          </FormDialog>
        )
      }
    >
      <Card>
        <List registrations={['ADMINISTRATOR', 'OPERATOR']} />
      </Card>
      <Card title={words.selfRegistered} lead={words.selfRegisteredLead}>
        <List registrations={['DYNAMIC', 'METADATA_DOCUMENT']} />
      </Card>
    </Page>
  );
}
