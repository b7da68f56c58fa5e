import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api } from '../../api/client.ts';
import { useQuery } from '../../api/use-query.ts';
import * as operations from '../../generated/operations.ts';
import { LANGUAGE_NAMES } from '../../language.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Badge, Time, type Tone } from '../../ui/basics.tsx';
import { Confirm, FormDialog } from '../../ui/dialog.tsx';
import { Field, Select } from '../../ui/fields.tsx';
import { Action, type Values } from '../../ui/form.tsx';
import { Card, Page } from '../../ui/layout.tsx';
import { PagedTable } from '../../ui/table.tsx';
import { Filter, PersonLink, RolePicker, WorkspacePicker } from '../shared.tsx';

const words = text.invitations;

const TONES: Record<operations.InvitationStatus, Tone> = {
  PENDING: 'plain',
  ACCEPTED: 'good',
  EXPIRED: 'warning',
  CANCELLED: 'plain',
};

function FurtherRoles(): VNode | null {
  const { data } = useQuery(operations.FindRoles, {});
  if (!data?.roles.nodes.some(({ isBuiltIn }) => !isBuiltIn)) return null;
  return (
    <>
      <RolePicker name="roleIds" label={words.furtherRoles} multiple customOnly />
      <WorkspacePicker />
    </>
  );
}

export function Invite(): VNode | null {
  const { can } = useViewer();
  if (!can('user:create')) return null;
  const invite = (values: Values): Promise<unknown> =>
    api.mutate(operations.InviteUser, {
      email: values.text('email'),
      displayName: values.optional('displayName'),
      profile: { preferredLanguage: values.optional('preferredLanguage') },
      role: values.choice('role', words.kinds),
      roleIds: values.list('roleIds'),
      workspaceId: values.optional('workspaceId'),
    });
  return (
    <FormDialog
      label={words.invite}
      submit={words.send}
      done={words.sent}
      onSubmit={invite}
      isPrimary
    >
      <Field name="email" type="email" label={text.email} required />
      <Field name="displayName" label={text.name} maxLength={200} />
      <Select name="role" label={text.users.type} options={words.kinds} />
      <Select
        name="preferredLanguage"
        label={text.account.language}
        options={{ '': text.appearance.defaultLanguage, ...LANGUAGE_NAMES }}
      />
      {can('role:read') && can('role:assign') && <FurtherRoles />}
    </FormDialog>
  );
}

export function InvitationsPage(): VNode {
  const [status, setStatus] = useState<operations.InvitationStatus>();
  return (
    <Page title={words.title} lead={words.lead} actions={<Invite />}>
      <Card>
        <div class="filters">
          <Filter labels={words.statuses} onChange={setStatus} />
        </div>
        <PagedTable
          query={operations.Invitations}
          variables={{ status }}
          list={(data) => data.invitations}
          empty={status ? text.nothingFound : words.none}
          columns={[
            [
              text.name,
              ({ user, email }) => (user ? <PersonLink user={user} /> : <bdi>{email}</bdi>),
            ],
            [
              text.status,
              (invitation) => (
                <Badge tone={TONES[invitation.status]}>{words.statuses[invitation.status]}</Badge>
              ),
            ],
            [words.sentAt, ({ sentAt }) => <Time at={sentAt} otherwise={words.unsent} />],
          ]}
          actions={({ id, user, email, status: state }) =>
            (state === 'PENDING' || state === 'EXPIRED') && (
              <>
                {user && (
                  <Action
                    done={words.sent}
                    run={() => api.mutate(operations.ResendInvitation, { userId: user.id })}
                  >
                    {words.resend}
                  </Action>
                )}
                <Confirm
                  words={words.withdraw}
                  name={email ?? ''}
                  onSubmit={() => api.mutate(operations.CancelInvitation, { id })}
                />
              </>
            )
          }
        />
      </Card>
    </Page>
  );
}
