import type { VNode } from 'preact';
import { api } from '../../api/client.ts';
import { refusal } from '../../api/http.ts';
import { useQuery } from '../../api/use-query.ts';
import * as operations from '../../generated/operations.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Badge, Titled } from '../../ui/basics.tsx';
import { Confirm, FormDialog } from '../../ui/dialog.tsx';
import { Field, Tick } from '../../ui/fields.tsx';
import type { Values } from '../../ui/form.tsx';
import { Card, Loaded, Page } from '../../ui/layout.tsx';
import { Table } from '../../ui/table.tsx';

const words = text.services;

type Service = operations.RegisteredServicesQuery['services'][number];

function ServiceDialog({ service, others = [] }: { service?: Service; others?: Service[] }): VNode {
  const save = (values: Values): Promise<unknown> => {
    const name = service?.name ?? values.text('name');
    // The API would replace that registration without a word.
    if (others.some((other) => other.name === name)) throw refusal(words.taken, 'name');
    return api.mutate(operations.RegisterService, {
      name,
      url: values.text('url'),
      required: values.flag('required'),
      version: values.optional('version'),
      databaseRole: values.optional('databaseRole'),
      features: values.split('features'),
    });
  };
  return (
    <FormDialog
      label={service ? text.edit : words.register}
      title={service?.name}
      submit={text.save}
      done={words.saved}
      onSubmit={save}
      isPrimary={!service}
    >
      {!service && (
        <Field name="name" label={text.name} hint={words.nameHint} maxLength={63} required />
      )}
      <Field
        name="url"
        type="url"
        label={words.url}
        hint={words.urlHint}
        initial={service?.url}
        required
      />
      <Field
        name="version"
        label={words.version}
        hint={words.versionHint}
        initial={service?.version}
      />
      <Field
        name="features"
        label={text.tenants.features}
        hint={words.featuresHint}
        initial={service?.features.join(', ')}
      />
      <Field
        name="databaseRole"
        label={words.databaseRole}
        hint={words.databaseRoleHint}
        initial={service?.databaseRole}
      />
      <Tick
        name="required"
        label={words.required}
        hint={words.requiredHint}
        initial={service?.required ?? true}
      />
    </FormDialog>
  );
}

export function ServicesPage(): VNode {
  const mayManage = useViewer().can('service:manage');
  const loading = useQuery(operations.RegisteredServices, {});
  return (
    <Page
      title={words.title}
      lead={words.lead}
      actions={mayManage && <ServiceDialog others={loading.data?.services} />}
    >
      <Card>
        <Loaded from={loading}>
          {({ services }) => (
            <Table
              rows={services.map((service) => ({ ...service, id: service.name }))}
              empty={words.none}
              columns={[
                [words.service, ({ name, url }) => <Titled detail={url}>{name}</Titled>],
                [words.version, ({ version }) => <bdi>{version ?? text.none}</bdi>],
                [text.tenants.features, ({ features }) => features.join(', ') || text.none],
                [
                  words.provisioning,
                  ({ required }) => <Badge>{required ? words.required : words.optional}</Badge>,
                ],
              ]}
              actions={(service) =>
                mayManage && (
                  <>
                    <ServiceDialog service={service} />
                    <Confirm
                      words={words.remove}
                      name={service.name}
                      onSubmit={() => api.mutate(operations.RemoveService, { name: service.name })}
                    />
                  </>
                )
              }
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
