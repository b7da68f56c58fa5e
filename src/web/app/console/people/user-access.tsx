import type { VNode } from 'preact';
import { api } from '../../api/client.ts';
import * as operations from '../../generated/operations.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { FormDialog } from '../../ui/dialog.tsx';
import { type Values } from '../../ui/form.tsx';
import { Card } from '../../ui/layout.tsx';
import { PagedTable } from '../../ui/table.tsx';
import { RolesHeld } from '../access/assignments.tsx';
import { EffectivePermissions } from '../access/check.tsx';
import { GroupPicker } from '../shared.tsx';
import { groupColumns } from './groups.tsx';
import { Sponsors, type UserProps } from './help-desk.tsx';

const words = text.users;

export function Access({ user }: UserProps): VNode {
  const { id } = user;
  const { can } = useViewer();
  const join = async (values: Values): Promise<void> => {
    await api.mutate(operations.AddGroupMembers, {
      groupId: values.chosen('groupId'),
      userIds: [id],
    });
  };
  return (
    <>
      <Sponsors user={user} />
      {can('role:read') && <RolesHeld principalId={id} />}
      {can('group:read') && (
        <Card
          title={text.groups.title}
          actions={
            can('group:update') && (
              <FormDialog
                label={words.addToGroup}
                submit={text.add}
                done={text.groups.added}
                onSubmit={join}
              >
                <GroupPicker name="groupId" label={text.groups.group} />
              </FormDialog>
            )
          }
        >
          <PagedTable
            query={operations.UserGroups}
            variables={{ id }}
            list={(data) => data.user?.groups}
            empty={words.noGroups}
            columns={groupColumns}
          />
        </Card>
      )}
      {can('access:decide') && <EffectivePermissions userId={id} />}
    </>
  );
}
