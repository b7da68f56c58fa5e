import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api, present } from '../../api/client.ts';
import { useQuery } from '../../api/use-query.ts';
import * as operations from '../../generated/operations.ts';
import { consolePath, navigate } from '../../place.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Badge, Titled } from '../../ui/basics.tsx';
import { Confirm, Dialog, FormDialog } from '../../ui/dialog.tsx';
import { Field, SearchBox } from '../../ui/fields.tsx';
import { Form, type Values } from '../../ui/form.tsx';
import { Card, Page } from '../../ui/layout.tsx';
import { PagedTable } from '../../ui/table.tsx';
import { backTo, Found, ItemLink, roleLabel } from '../shared.tsx';
import { RoleHolders } from './assignments.tsx';
import { AccessChanges } from './changes.tsx';
import { isUndeclared, useCatalogue } from './permission-catalogue.ts';
import { PermissionFields, PermissionList, permissionsIn } from './permission-fields.tsx';

const words = text.roles;
const PERMISSIONS_IN_A_ROW = 4;

type Role = operations.RoleRowFragment;

function NameFields({ role }: { role?: Role }): VNode {
  return (
    <>
      <Field name="name" label={text.name} initial={role?.name} maxLength={100} required />
      <Field
        name="description"
        label={text.description}
        initial={role?.description}
        maxLength={1000}
      />
    </>
  );
}

const namesIn = (values: Values): { name: string; description: string | null } => ({
  name: values.text('name'),
  description: values.optional('description'),
});

export function RolesPage(): VNode {
  const { can } = useViewer();
  const [search, setSearch] = useState('');
  const known = useCatalogue();
  const create = async (values: Values): Promise<void> => {
    const { role } = await api.mutate(operations.CreateRole, {
      ...namesIn(values),
      permissions: permissionsIn(values),
    });
    navigate(consolePath('roles', present(role).id));
  };
  return (
    <Page
      title={words.title}
      lead={words.lead}
      actions={
        can('role:create') && (
          <FormDialog
            label={words.create}
            submit={text.create}
            done={words.created}
            onSubmit={create}
            isPrimary
            isWide
          >
            <NameFields />
            <PermissionFields />
          </FormDialog>
        )
      }
    >
      <Card>
        <div class="filters">
          <SearchBox label={text.search} onSearch={setSearch} />
        </div>
        <PagedTable
          query={operations.Roles}
          variables={{ search: search || undefined }}
          list={(data) => data.roles}
          empty={text.nothingFound}
          columns={[
            [
              text.name,
              ({ id, name, description, isBuiltIn, isFromTemplate }) => (
                <Titled detail={description}>
                  <ItemLink section="roles" id={id}>
                    {roleLabel(name)}
                  </ItemLink>{' '}
                  {isBuiltIn && <Badge>{words.isBuiltIn}</Badge>}
                  {isFromTemplate && <Badge>{words.isFromTemplate}</Badge>}
                </Titled>
              ),
            ],
            [
              text.permissions.title,
              ({ permissions }) =>
                permissions.length > PERMISSIONS_IN_A_ROW ? (
                  <>
                    {text.permissions.count(permissions.length)}{' '}
                    {known && permissions.some((name) => isUndeclared(known, name)) && (
                      <Badge tone="warning">{text.permissions.undeclared}</Badge>
                    )}
                  </>
                ) : (
                  <PermissionList permissions={permissions} known={known} />
                ),
            ],
          ]}
        />
      </Card>
    </Page>
  );
}

function whyFixed({ isBuiltIn, isFromTemplate }: Role): string | undefined {
  if (isBuiltIn) return words.fixed;
  return isFromTemplate ? words.followsTemplate : undefined;
}

export function RolePage({ id }: { id: string }): VNode {
  const { can } = useViewer();
  const loading = useQuery(operations.RoleDetail, { id });
  const known = useCatalogue();
  return (
    <Found from={loading} pick={(data) => data.role}>
      {(role) => (
        <Page
          title={roleLabel(role.name)}
          lead={role.description}
          back={backTo('roles')}
          actions={!whyFixed(role) && <RoleActions role={role} />}
        >
          <Card
            title={text.permissions.title}
            lead={whyFixed(role) ?? words.policyToo}
            actions={!whyFixed(role) && can('role:update') && <ChangePermissions role={role} />}
          >
            <PermissionList permissions={role.permissions} known={known} isDescribed />
          </Card>
          <RoleHolders roleId={id} />
        </Page>
      )}
    </Found>
  );
}

function RoleActions({ role }: { role: Role }): VNode {
  const { can } = useViewer();
  const { id, version: expectedVersion } = role;
  return (
    <>
      {can('role:update') && (
        <FormDialog
          label={text.edit}
          submit={text.save}
          done={text.saved}
          onSubmit={(values) =>
            api.mutate(operations.UpdateRole, { id, expectedVersion, ...namesIn(values) })
          }
        >
          <NameFields role={role} />
        </FormDialog>
      )}
      {can('role:delete') && (
        <Confirm
          words={words.delete}
          name={role.name}
          onSubmit={() => api.mutate(operations.DeleteRole, { id })}
          onDone={() => navigate(consolePath('roles'))}
        />
      )}
    </>
  );
}

function ChangePermissions({
  role: { id, version: expectedVersion, permissions: current },
}: {
  role: Role;
}): VNode {
  const { can } = useViewer();
  const [draft, setDraft] = useState<{ permissions: string[]; isReviewed: boolean }>();
  const known = useCatalogue();
  const close = (): void => setDraft(undefined);
  return (
    <>
      <button
        aria-haspopup="dialog"
        onClick={() => setDraft({ permissions: current, isReviewed: false })}
      >
        {words.change}
      </button>
      {draft && !draft.isReviewed && (
        <Dialog title={words.change} onClose={close} isWide>
          <Form
            submit={text.changes.review}
            onSubmit={(values) =>
              setDraft({ permissions: permissionsIn(values), isReviewed: true })
            }
          >
            <PermissionFields initial={draft.permissions} />
          </Form>
        </Dialog>
      )}
      {draft?.isReviewed && (
        <Dialog title={text.changes.title} onClose={close} isWide>
          <Form
            submit={text.save}
            done={text.saved}
            onDone={close}
            onSubmit={() =>
              api.mutate(operations.UpdateRole, {
                id,
                expectedVersion,
                permissions: draft.permissions,
              })
            }
            otherActions={
              <button type="button" onClick={() => setDraft({ ...draft, isReviewed: false })}>
                {text.changes.keepEditing}
              </button>
            }
          >
            <PermissionList permissions={draft.permissions} known={known} />
            {can('access:decide') && can('user:read') && (
              <AccessChanges
                query={operations.RolePreview}
                variables={{ roleId: id, permissions: draft.permissions }}
                list={(data) => data.previewRoleChange}
              />
            )}
          </Form>
        </Dialog>
      )}
    </>
  );
}
