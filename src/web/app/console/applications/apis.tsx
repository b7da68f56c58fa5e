import type { VNode } from 'preact';
import { api } from '../../api/client.ts';
import * as operations from '../../generated/operations.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Titled } from '../../ui/basics.tsx';
import { Confirm, FormDialog } from '../../ui/dialog.tsx';
import { Field, TextArea, Tick } from '../../ui/fields.tsx';
import type { Values } from '../../ui/form.tsx';
import { Card, Page } from '../../ui/layout.tsx';
import { PagedTable } from '../../ui/table.tsx';
import { PermissionList } from '../access/permission-fields.tsx';
import { useIsAtPlatform, useMayChange } from './ownership.ts';

const words = text.apis;

type Api = operations.ApisQuery['apis']['nodes'][number];

function settingsIn(values: Values): Pick<Api, 'name' | 'scopes' | 'openToAllApplications'> {
  const scopes = values.split('scopes', /\n/).map((line) => {
    const [name = '', ...description] = line.split(/\s+/);
    return { name, description: description.join(' ') || null };
  });
  return { name: values.text('name'), scopes, openToAllApplications: values.flag('open') };
}

function Fields({ initial }: { initial?: Api }): VNode {
  const lines = initial?.scopes.map(({ name, description }) =>
    `${name} ${description ?? ''}`.trim(),
  );
  return (
    <>
      <Field name="name" label={text.name} initial={initial?.name} maxLength={100} required />
      <Field
        name="resource"
        label={words.resource}
        hint={words.resourceHint}
        initial={initial?.resource}
        disabled={Boolean(initial)}
        required
      />
      <TextArea
        name="scopes"
        label={words.scopes}
        hint={words.scopesHint}
        initial={lines?.join('\n')}
      />
      <Tick
        name="open"
        label={words.open}
        hint={words.openHint}
        initial={initial?.openToAllApplications}
      />
    </>
  );
}

function Actions({ row }: { row: Api }): VNode | null {
  const { id, name, version: expectedVersion } = row;
  if (!useMayChange(row, 'iam.api:manage')) return null;
  const save = (values: Values): Promise<unknown> =>
    api.mutate(operations.UpdateApi, { id, expectedVersion, ...settingsIn(values) });
  return (
    <>
      <FormDialog
        label={text.edit}
        title={name}
        submit={text.save}
        done={text.saved}
        onSubmit={save}
      >
        <Fields initial={row} />
      </FormDialog>
      <Confirm
        words={words.delete}
        name={name}
        onSubmit={() => api.mutate(operations.DeleteApi, { id })}
      />
    </>
  );
}

export function ApisPage(): VNode {
  const isAtPlatform = useIsAtPlatform();
  const create = (values: Values): Promise<unknown> =>
    api.mutate(operations.CreateApi, {
      ...settingsIn(values),
      resource: values.text('resource'),
      allTenants: values.flag('allTenants'),
    });
  const marks = ({ allTenants, openToAllApplications }: Api): string =>
    [allTenants && text.applications.forAll, openToAllApplications && words.open]
      .filter(Boolean)
      .join(' · ');
  return (
    <Page
      title={words.title}
      lead={words.lead}
      actions={
        useViewer().can('iam.api:manage') && (
          <FormDialog
            label={words.create}
            submit={text.create}
            done={text.saved}
            onSubmit={create}
            isPrimary
          >
            <Fields />
            {isAtPlatform && <Tick name="allTenants" label={text.applications.forAll} />}
          </FormDialog>
        )
      }
    >
      <Card>
        <PagedTable
          query={operations.Apis}
          variables={{}}
          list={(data) => data.apis}
          empty={words.none}
          columns={[
            [
              text.name,
              (row) => (
                <Titled detail={marks(row)}>
                  <bdi>{row.name}</bdi>
                </Titled>
              ),
            ],
            [words.resource, ({ resource }) => <code>{resource}</code>],
            [
              words.scopes,
              ({ scopes }) => <PermissionList permissions={scopes.map(({ name }) => name)} />,
            ],
          ]}
          actions={(row) => <Actions row={row} />}
        />
      </Card>
    </Page>
  );
}
