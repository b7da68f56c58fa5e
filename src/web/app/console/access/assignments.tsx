import type { VNode } from 'preact';
import { api } from '../../api/client.ts';
import * as operations from '../../generated/operations.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Titled } from '../../ui/basics.tsx';
import { Confirm, FormDialog } from '../../ui/dialog.tsx';
import type { Values } from '../../ui/form.tsx';
import { Card } from '../../ui/layout.tsx';
import { PagedTable } from '../../ui/table.tsx';
import {
  GroupPicker,
  ItemLink,
  PersonLink,
  roleLabel,
  RolePicker,
  UserPicker,
  WorkspacePicker,
} from '../shared.tsx';

const words = text.assignments;

type Assignment = operations.AssignmentsQuery['roleAssignments']['nodes'][number];

function Where({ workspace, workspaceId }: Assignment): VNode {
  return <bdi>{workspace?.name ?? workspaceId ?? words.everywhere}</bdi>;
}

function Unassign({ principalId, role, workspaceId }: Assignment): VNode | null {
  if (!useViewer().can('role:assign') || !role) return null;
  return (
    <Confirm
      words={words.remove}
      name={roleLabel(role.name)}
      onSubmit={() =>
        api.mutate(operations.UnassignRole, { principalId, roleId: role.id, workspaceId })
      }
    />
  );
}

function assign(values: Values, principalId: string, roleId: string): Promise<unknown> {
  return api.mutate(operations.AssignRole, {
    principalId,
    roleId,
    workspaceId: values.optional('workspaceId'),
  });
}

/** The roles that were given to one user, group or service account. */
export function RolesHeld({ principalId }: { principalId: string }): VNode {
  return (
    <Card
      title={text.roles.title}
      actions={
        useViewer().can('role:assign') && (
          <FormDialog
            label={words.give}
            submit={words.submit}
            done={words.given}
            onSubmit={(values) => assign(values, principalId, values.chosen('roleId'))}
          >
            <RolePicker name="roleId" label={words.role} />
            <WorkspacePicker />
          </FormDialog>
        )
      }
    >
      <PagedTable
        query={operations.Assignments}
        variables={{ principalId }}
        list={(data) => data.roleAssignments}
        empty={words.noRoles}
        columns={[
          [
            words.role,
            ({ role }) =>
              role && (
                <ItemLink section="roles" id={role.id}>
                  {roleLabel(role.name)}
                </ItemLink>
              ),
          ],
          [words.where, (assignment) => <Where {...assignment} />],
        ]}
        actions={(assignment) => <Unassign {...assignment} />}
      />
    </Card>
  );
}

function Holder({ user, group, application, principalId }: Assignment): VNode {
  if (user) return <PersonLink user={user} />;
  if (application) {
    return (
      <Titled detail={text.applications.types.SERVICE}>
        <ItemLink section="applications" id={application.id}>
          {application.name}
        </ItemLink>
      </Titled>
    );
  }
  if (!group) return <code>{principalId}</code>;
  return (
    <Titled detail={text.groups.group}>
      <ItemLink section="groups" id={group.id}>
        {group.displayName}
      </ItemLink>
    </Titled>
  );
}

export function RoleHolders({ roleId }: { roleId: string }): VNode {
  const give = (values: Values): Promise<unknown> =>
    assign(values, values.chosen('principalId'), roleId);
  return (
    <Card
      title={words.holders}
      actions={
        useViewer().can('role:assign') && (
          <>
            <FormDialog
              label={words.toPerson}
              submit={words.submit}
              done={words.given}
              onSubmit={give}
            >
              <UserPicker name="principalId" label={text.users.person} />
              <WorkspacePicker />
            </FormDialog>
            <FormDialog
              label={words.toGroup}
              submit={words.submit}
              done={words.given}
              onSubmit={give}
            >
              <GroupPicker name="principalId" label={text.groups.group} />
              <WorkspacePicker />
            </FormDialog>
          </>
        )
      }
    >
      <PagedTable
        query={operations.Assignments}
        variables={{ roleId }}
        list={(data) => data.roleAssignments}
        empty={words.noHolders}
        columns={[
          [text.name, (assignment) => <Holder {...assignment} />],
          [words.where, (assignment) => <Where {...assignment} />],
        ]}
        actions={(assignment) => <Unassign {...assignment} />}
      />
    </Card>
  );
}
