import type { VNode } from 'preact';
import { api } from '../../api/client.ts';
import { useLoad } from '../../api/use-query.ts';
import * as operations from '../../generated/operations.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { FormDialog } from '../../ui/dialog.tsx';
import { Field } from '../../ui/fields.tsx';
import { Action, type Values } from '../../ui/form.tsx';
import { Card, Loaded } from '../../ui/layout.tsx';
import { Picker, type Option, type Options } from '../../ui/picker.tsx';
import { Table } from '../../ui/table.tsx';
import { PermissionList } from '../access/permission-fields.tsx';
import { GroupPicker, roleLabel, RolePicker } from '../shared.tsx';
import { useMayChange, type Application } from './ownership.ts';

const words = text.applications;

type Props = { application: Application };

async function groupOption(id: string): Promise<Option> {
  const { group } = await api.query(operations.NameOfGroup, { id });
  return { value: id, label: group?.displayName ?? words.gone };
}

async function roleOption(id: string): Promise<Option> {
  const { role } = await api.query(operations.NameOfRole, { id });
  return { value: id, label: role ? roleLabel(role.name) : words.gone };
}

export function Limit({ application: { id, allowedGroupIds, allowedRoleIds } }: Props): VNode {
  const { can } = useViewer();
  const ids = [...allowedGroupIds, ...allowedRoleIds];
  const loading = useLoad(
    async () => ({
      groups: await Promise.all(allowedGroupIds.map(groupOption)),
      roles: await Promise.all(allowedRoleIds.map(roleOption)),
    }),
    ids.join(),
  );
  const save = (values: Values): Promise<unknown> =>
    api.mutate(operations.LimitApplication, {
      id,
      allowedGroupIds: values.list('allowedGroupIds'),
      allowedRoleIds: values.list('allowedRoleIds'),
    });
  const { data, isStale } = loading;
  return (
    <Card
      title={words.users}
      lead={ids.length > 0 ? words.limited : words.everyone}
      actions={
        can('iam.application:update') &&
        data &&
        !isStale && (
          <FormDialog label={words.limit} submit={text.save} done={text.saved} onSubmit={save}>
            <p class="lead">{words.limitHint}</p>
            <GroupPicker
              name="allowedGroupIds"
              label={text.groups.title}
              initial={data.groups}
              multiple
            />
            <RolePicker
              name="allowedRoleIds"
              label={text.roles.title}
              initial={data.roles}
              multiple
            />
          </FormDialog>
        )
      }
    >
      {ids.length > 0 && (
        <Loaded from={loading}>
          {({ groups, roles }) => (
            <span class="chips">
              {[...groups, ...roles].map(({ value, label }) => (
                <bdi class="chip" key={value}>
                  {label}
                </bdi>
              ))}
            </span>
          )}
        </Loaded>
      )}
    </Card>
  );
}

async function findApis(): Promise<Options> {
  const options: Option[] = [];
  for (let after: string | null = null, hasMore = true; hasMore;) {
    const { apis }: operations.ApisQuery = await api.query(operations.Apis, { after });
    options.push(
      ...apis.nodes.map(({ resource, name }) => ({
        value: resource,
        label: name,
        detail: resource,
      })),
    );
    ({ endCursor: after, hasNextPage: hasMore } = apis.pageInfo);
  }
  return { options, hasMore: false };
}

export function AllowedApis({ application }: Props): VNode {
  const { id, version: expectedVersion, allowedApis } = application;
  const mayChange = useMayChange(application, 'iam.application:update');
  const mayChoose = useViewer().can('iam.api:read') && mayChange;
  const replace = (resource: string, ...entries: typeof allowedApis): Promise<unknown> =>
    api.mutate(operations.UpdateApplication, {
      id,
      expectedVersion,
      allowedApis: [...allowedApis.filter((entry) => entry.resource !== resource), ...entries],
    });
  const allow = (values: Values): Promise<unknown> => {
    const [resource, scopes] = [values.chosen('resource'), values.split('scopes', /\s/)];
    return replace(resource, { resource, scopes: scopes.length > 0 ? scopes : null });
  };
  return (
    <Card
      title={text.apis.title}
      lead={words.apisLead}
      actions={
        mayChoose && (
          <FormDialog label={words.allowApi} submit={text.save} done={text.saved} onSubmit={allow}>
            <Picker name="resource" label={text.apis.api} find={findApis} />
            <Field name="scopes" label={text.apis.scopes} hint={words.scopesHint} />
          </FormDialog>
        )
      }
    >
      <Table
        rows={allowedApis}
        empty={words.noApis}
        columns={[
          [text.apis.resource, ({ resource }) => <code>{resource}</code>],
          [
            text.apis.scopes,
            ({ scopes }) => (scopes ? <PermissionList permissions={scopes} /> : words.allScopes),
          ],
        ]}
        actions={({ resource }) =>
          mayChange && (
            <Action run={() => replace(resource)} done={text.saved}>
              {text.remove}
            </Action>
          )
        }
      />
    </Card>
  );
}
