import type { VNode } from 'preact';
import { api, present } from '../../api/client.ts';
import { useLoad, useQuery } from '../../api/use-query.ts';
import { formatNumber } from '../../format.ts';
import * as operations from '../../generated/operations.ts';
import { consolePath, navigate } from '../../place.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Badge, Copyable, Facts, Titled, type Tone } from '../../ui/basics.tsx';
import { Confirm, FormDialog } from '../../ui/dialog.tsx';
import { Field, Select, Tick } from '../../ui/fields.tsx';
import { Form, type Values } from '../../ui/form.tsx';
import { Card, Loaded, Page } from '../../ui/layout.tsx';
import { Table } from '../../ui/table.tsx';
import { ItemLink, personOption, UserPicker } from '../shared.tsx';
import { rememberVendor, vendorIn } from './guide.tsx';

const words = text.connections;

const TONES: Record<operations.SsoStatus, Tone> = {
  ACTIVE: 'good',
  DISABLED: 'warning',
  RETIRED: 'plain',
};

export function ConnectionBadge({ status }: { status: operations.SsoStatus }): VNode {
  return <Badge tone={TONES[status]}>{words.statuses[status]}</Badge>;
}

async function create(values: Values): Promise<void> {
  const kind = present(values.choice('kind', words.kinds));
  const name = values.text('name');
  const [vendor = ''] = kind.split('_');
  const input: operations.CreateSsoConnectionInput = kind.endsWith('SAML')
    ? { name, protocol: 'SAML', saml: { refuseWeakAlgorithms: true } }
    : { name, protocol: 'OIDC', oidc: { preset: vendorIn(vendor) } };
  const { id } = present((await api.mutate(operations.CreateSsoConnection, input)).connection);
  rememberVendor(id, vendor);
  navigate(consolePath('sso', id));
}

export function SsoPage(): VNode {
  const mayManage = useViewer().can('sso:manage');
  const loading = useQuery(operations.SsoSetup, {});
  return (
    <Page
      title={words.title}
      lead={words.lead}
      actions={
        mayManage && (
          <FormDialog label={words.create} submit={text.continue} onSubmit={create} isPrimary>
            <Select name="kind" label={words.provider} options={words.kinds} />
            <Field name="name" label={text.name} hint={words.nameHint} maxLength={100} required />
          </FormDialog>
        )
      }
    >
      <Loaded from={loading}>
        {({ ssoConnections, ssoDomains, ssoPolicy }) => (
          <>
            <Card title={words.providers}>
              <Table
                rows={ssoConnections}
                empty={words.none}
                columns={[
                  [
                    text.name,
                    ({ id, name, protocol, warning }) => (
                      <Titled detail={warning ?? words.protocols[protocol]}>
                        <ItemLink section="sso" id={id}>
                          {name}
                        </ItemLink>
                      </Titled>
                    ),
                  ],
                  [text.status, ({ status }) => <ConnectionBadge status={status} />],
                  [words.linked, ({ linkCount }) => formatNumber(linkCount)],
                ]}
              />
            </Card>
            <Domains domains={ssoDomains} mayManage={mayManage} />
            <Requirement policy={ssoPolicy} mayManage={mayManage} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Domains({
  domains,
  mayManage,
}: {
  domains: operations.SsoSetupQuery['ssoDomains'];
  mayManage: boolean;
}): VNode {
  const isOperator = useViewer().can('tenant:enter');
  return (
    <Card
      title={words.domains}
      lead={words.domainsLead}
      actions={
        mayManage && (
          <FormDialog
            label={words.addDomain}
            submit={text.add}
            done={words.domainAdded}
            onSubmit={(values) =>
              api.mutate(operations.AddSsoDomain, { domain: values.text('domain') })
            }
          >
            <Field name="domain" label={words.domain} hint={words.domainHint} required />
          </FormDialog>
        )
      }
    >
      <Table
        rows={domains.map((each) => ({ ...each, id: each.domain }))}
        empty={words.noDomains}
        columns={[
          [words.domain, ({ domain }) => domain],
          [
            text.status,
            ({ verifiedAt }) => (
              <Badge tone={verifiedAt ? 'good' : 'warning'}>
                {verifiedAt ? words.verified : words.unverified}
              </Badge>
            ),
          ],
        ]}
        actions={({ domain, verifiedAt, recordName, recordValue }) =>
          mayManage && (
            <>
              {!verifiedAt && (
                <FormDialog
                  label={words.verify}
                  done={words.domainVerified}
                  onSubmit={(values) =>
                    api.mutate(operations.VerifySsoDomain, { domain, vouch: values.flag('vouch') })
                  }
                  isWide
                >
                  <p>{words.verifyLead}</p>
                  <Facts
                    facts={[
                      [words.recordName, <Copyable value={recordName} />],
                      [words.recordValue, <Copyable value={recordValue} />],
                    ]}
                  />
                  {isOperator && <Tick name="vouch" label={words.vouch} />}
                </FormDialog>
              )}
              <Confirm
                words={words.removeDomain}
                name={domain}
                onSubmit={() => api.mutate(operations.RemoveSsoDomain, { domain })}
              />
            </>
          )
        }
      />
    </Card>
  );
}

function Requirement({
  policy,
  mayManage,
}: {
  policy: operations.SsoSetupQuery['ssoPolicy'];
  mayManage: boolean;
}): VNode {
  const ids = policy.breakGlassUserIds;
  const optionFor = async (id: string): Promise<ReturnType<typeof personOption>> => {
    const { user } = await api.query(operations.PersonById, { id });
    return user ? personOption(user) : { value: id, label: id };
  };
  const people = useLoad(() => Promise.all(ids.map(optionFor)), ids.join());
  const save = (values: Values): Promise<unknown> =>
    api.mutate(operations.SetSsoPolicy, {
      requiredFor: present(values.choice('requiredFor', words.requirements)),
      breakGlassUserIds: values.list('breakGlassUserIds'),
    });
  return (
    <Card title={words.requirement} lead={words.requirementLead}>
      <Loaded from={people}>
        {(initial) => (
          <Form submit={text.save} done={text.saved} onSubmit={save} isReadOnly={!mayManage}>
            <div class="columns">
              <Select
                name="requiredFor"
                label={words.requiredFor}
                options={words.requirements}
                initial={policy.requiredFor}
              />
              <UserPicker
                name="breakGlassUserIds"
                label={words.breakGlass}
                initial={initial}
                multiple
              />
            </div>
          </Form>
        )}
      </Loaded>
    </Card>
  );
}
