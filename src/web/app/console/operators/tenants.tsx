import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api, present } from '../../api/client.ts';
import { ApiError, refusal } from '../../api/http.ts';
import { useQuery } from '../../api/use-query.ts';
import * as operations from '../../generated/operations.ts';
import { consolePath, navigate } from '../../place.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Badge, Notice, Time, Titled, type Tone } from '../../ui/basics.tsx';
import { FormDialog } from '../../ui/dialog.tsx';
import { Field, SearchBox, Select, Tick } from '../../ui/fields.tsx';
import type { Values } from '../../ui/form.tsx';
import { Card, Loaded, Page } from '../../ui/layout.tsx';
import { PagedTable } from '../../ui/table.tsx';
import { Filter, ItemLink } from '../shared.tsx';

const words = text.tenants;

const TONES: Record<operations.TenantStatus, Tone> = {
  ACTIVE: 'good',
  ACTIVE_PARTIAL: 'warning',
  PROVISIONING: 'plain',
  PROVISIONED_NO_SCHEMA: 'warning',
  MIGRATION_ERROR: 'bad',
  PROVISION_ERROR: 'bad',
  SUSPENDED: 'warning',
  ARCHIVED: 'plain',
  DELETED: 'plain',
};

export function TenantBadge({ status }: { status: operations.TenantStatus }): VNode {
  return <Badge tone={TONES[status]}>{words.statuses[status]}</Badge>;
}

export function TierField({ initial }: { initial?: string }): VNode {
  const loading = useQuery(operations.Tiers, {});
  return (
    <Loaded from={loading}>
      {({ tiers, tenantDefaults }) => (
        <Select
          name="tier"
          label={words.tier}
          options={Object.fromEntries(tiers.map(({ name }) => [name, name]))}
          initial={initial ?? tenantDefaults.tier ?? 'STANDARD'}
        />
      )}
    </Loaded>
  );
}

interface Place {
  storageMode: operations.TenantStorageMode;
  cluster: string | null;
}

/** `except` is where a tenant is now, which is no place to move it to. */
export function StorageFields({ except }: { except?: Place }): VNode {
  const loading = useQuery(operations.StorageOptions, {});
  const [mode, setMode] = useState<string>();
  return (
    <Loaded from={loading}>
      {({ storageOptions: all }) => {
        const clusters = all.clusters.filter(
          ({ name }) => except?.storageMode !== 'DATABASE' || name !== except.cluster,
        );
        const modes = all.modes.filter((each) =>
          each === 'DATABASE' ? clusters.length > 0 : each !== except?.storageMode,
        );
        if (modes.length === 0) return <Notice>{words.nowhereElse}</Notice>;
        return (
          <>
            <Select
              name="storageMode"
              label={words.storage}
              options={Object.fromEntries(modes.map((each) => [each, words.modes[each]]))}
              onChange={setMode}
            />
            {(mode ?? modes[0]) === 'DATABASE' && (
              <Select
                name="cluster"
                label={words.cluster}
                options={Object.fromEntries(
                  clusters.map(({ name, region }) => [name, region ? `${name} (${region})` : name]),
                )}
              />
            )}
          </>
        );
      }}
    </Loaded>
  );
}

export function storageIn(values: Values): Place {
  const storageMode = values.choice('storageMode', words.modes);
  if (!storageMode) throw refusal(text.errors.choose);
  return { storageMode, cluster: values.optional('cluster') };
}

/** A tenant whose set-up failed exists all the same, and its page says what went wrong. */
async function create(values: Values): Promise<void> {
  const input = {
    name: values.text('name'),
    slug: values.text('slug'),
    adminEmail: values.text('adminEmail'),
    adminMustEnrollFactor: values.flag('adminMustEnrollFactor'),
    tier: values.optional('tier'),
    ...storageIn(values),
  };
  const { tenant, error } = (await api.query(operations.CreateTenant, { input })).createTenant;
  if (!tenant) throw new ApiError(present(error));
  navigate(consolePath('tenants', tenant.id));
}

export function TenantsPage(): VNode {
  const [search, setSearch] = useState('');
  const [status, setStatus] = useState<operations.TenantStatus>();
  return (
    <Page
      title={words.title}
      lead={words.lead}
      actions={
        useViewer().can('tenant:create') && (
          <FormDialog label={words.create} submit={text.create} onSubmit={create} isPrimary>
            <Field name="name" label={text.name} maxLength={200} required />
            <Field name="slug" label={words.slug} hint={words.slugHint} maxLength={63} required />
            <Field
              name="adminEmail"
              type="email"
              label={words.administrator}
              hint={words.administratorHint}
              required
            />
            <Tick name="adminMustEnrollFactor" label={words.mustEnrollFactor} initial />
            <TierField />
            <StorageFields />
          </FormDialog>
        )
      }
    >
      <Card>
        <div class="filters">
          <SearchBox label={text.search} onSearch={setSearch} />
          <Filter labels={words.statuses} onChange={setStatus} />
        </div>
        <PagedTable
          query={operations.Tenants}
          variables={{ search: search || undefined, status }}
          list={(data) => data.tenants}
          repeatWhile={(tenant) => tenant.status === 'PROVISIONING'}
          empty={text.nothingFound}
          columns={[
            [
              text.name,
              ({ id, name, slug }) => (
                <Titled detail={slug}>
                  <ItemLink section="tenants" id={id}>
                    {name}
                  </ItemLink>
                </Titled>
              ),
            ],
            [text.status, (tenant) => <TenantBadge status={tenant.status} />],
            [words.tier, ({ tier }) => tier],
            [words.storage, ({ storageMode }) => words.modes[storageMode]],
            [text.created, ({ createdAt }) => <Time at={createdAt} />],
          ]}
        />
      </Card>
    </Page>
  );
}
