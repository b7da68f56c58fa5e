import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api, noteChange } from '../../api/client.ts';
import { refusal } from '../../api/http.ts';
import { useQuery } from '../../api/use-query.ts';
import * as operations from '../../generated/operations.ts';
import { consolePath, navigate } from '../../place.ts';
import { QrCode } from '../../sign-in/factor-setup.tsx';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Copyable } from '../../ui/basics.tsx';
import { FormDialog } from '../../ui/dialog.tsx';
import { Field, Select, TextArea } from '../../ui/fields.tsx';
import { Action, type Values } from '../../ui/form.tsx';
import { Card } from '../../ui/layout.tsx';
import { Table } from '../../ui/table.tsx';
import { PersonLink } from '../shared.tsx';

const words = text.helpDesk;

export type UserProps = { user: NonNullable<operations.UserDetailQuery['user']> };
type Batch = { failures: { index: number; message: string }[] | null };

function reportFailures({ failures }: Batch, names: string[]): void {
  if (!failures?.length) return;
  noteChange();
  throw refusal(
    words.refused(failures.map(({ index, message }) => `${names[index] ?? ''}: ${message}`)),
  );
}

/** `users` has a name for each id. */
async function act(users: Map<string, string>, action: operations.UserAction): Promise<void> {
  const outcome = await api.mutate(operations.ActOnUsers, { userIds: [...users.keys()], action });
  reportFailures(outcome, [...users.values()]);
}

export function ActOnSelected({
  users,
  onDone,
}: {
  users: Map<string, string>;
  onDone: () => void;
}): VNode {
  const apply = (values: Values): Promise<void> =>
    act(users, values.choice('action', words.actions) ?? 'SEND_PASSWORD_RESET');
  return (
    <FormDialog
      label={words.actOn(users.size)}
      submit={words.apply}
      done={words.done}
      onSubmit={apply}
      onDone={onDone}
    >
      <Select name="action" label={words.action} options={words.actions} />
    </FormDialog>
  );
}

export function AddPeople(): VNode {
  const add = async (values: Values): Promise<void> => {
    const { user } = await api.mutate(operations.CreateUserWithUsername, {
      username: values.text('username'),
      displayName: values.optional('displayName'),
    });
    if (user) navigate(consolePath('users', user.id, 'security'));
  };
  const invite = async (values: Values): Promise<void> => {
    const emails = values.split('emails', /[\s,;]/);
    const role = values.choice('role', text.invitations.kinds);
    const invitations = emails.map((email) => ({ email, role }));
    reportFailures(await api.mutate(operations.InviteUsers, { invitations }), emails);
  };
  return (
    <>
      <FormDialog label={words.addWithoutMailbox} submit={text.continue} onSubmit={add}>
        <Field name="username" label={words.username} maxLength={64} required />
        <Field name="displayName" label={text.name} maxLength={200} />
      </FormDialog>
      <FormDialog label={words.inviteMany} submit={words.apply} done={words.done} onSubmit={invite}>
        <TextArea name="emails" label={words.addresses} hint={words.addressesHint} required />
        <Select name="role" label={text.users.type} options={text.invitations.kinds} />
      </FormDialog>
    </>
  );
}

export function ChangeIdentity({ user }: UserProps): VNode {
  const { STAFF, GUEST } = text.users.types;
  const current = user.username ?? user.email;
  const save = (values: Values): Promise<unknown> => {
    const name = values.text('email');
    return api.mutate(operations.UpdateUser, {
      id: user.id,
      expectedVersion: user.version,
      type: values.choice('type', { STAFF, GUEST }),
      ...(name !== current && (name.includes('@') ? { email: name } : { username: name })),
    });
  };
  return (
    <FormDialog label={words.identity} submit={text.save} done={text.saved} onSubmit={save}>
      <Field name="email" label={words.address} initial={current} required />
      {user.type !== 'PLATFORM_ADMIN' && (
        <Select
          name="type"
          label={text.users.type}
          options={{ STAFF, GUEST }}
          initial={user.type}
        />
      )}
    </FormDialog>
  );
}

export function SignInHelp({ user }: UserProps): VNode {
  const [issued, setIssued] = useState<{ code: string | null; url: string | null }>();
  const issue = async (): Promise<void> =>
    setIssued(await api.mutate(operations.IssueSetupCode, { userId: user.id }));
  const one = new Map([[user.id, user.username ?? user.email]]);
  return (
    <Card title={words.title} lead={words.lead}>
      <div class="actions">
        <Action run={issue}>{words.issueCode}</Action>
        {(['SEND_PASSWORD_RESET', 'REQUIRE_PASSWORD_CHANGE', 'REQUIRE_ENROLLMENT'] as const).map(
          (action) => (
            <Action key={action} done={words.done} run={() => act(one, action)}>
              {words.actions[action]}
            </Action>
          ),
        )}
      </div>
      {issued?.code && issued.url && (
        <>
          <p>{words.codeLead}</p>
          <QrCode content={issued.url} label={words.qrCode} />
          <Copyable value={issued.code} />
        </>
      )}
    </Card>
  );
}

export function Sponsors({ user: { id: userId, sponsorIds } }: UserProps): VNode | null {
  const { can } = useViewer();
  if (!sponsorIds?.length) return null;
  const vouch = (input: operations.VouchForAccountsInput) => (): Promise<unknown> =>
    api.mutate(operations.VouchForAccounts, input);
  return (
    <Card title={words.sponsors} lead={words.sponsorsLead}>
      <Table
        rows={sponsorIds.map((id) => ({ id }))}
        empty={text.none}
        columns={[[words.sponsor, ({ id }) => <Sponsor id={id} />]]}
        actions={({ id: sponsorId }) =>
          can('user:update') && (
            <>
              <Action done={words.done} run={vouch({ userId, sponsorId })}>
                {words.vouchForOne}
              </Action>
              <Action done={words.done} run={vouch({ sponsorId })}>
                {words.vouchForAll}
              </Action>
            </>
          )
        }
      />
    </Card>
  );
}

/** A service account or an operator is shown by id. */
function Sponsor({ id }: { id: string }): VNode {
  const user = useQuery(operations.UserDetail, { id }).data?.user;
  return user ? <PersonLink user={user} /> : <code>{id}</code>;
}

export function Duplicates(): VNode | null {
  const pairs = useQuery(operations.LikelyDuplicates, {}).data?.likelyDuplicates;
  if (!pairs?.length) return null;
  return (
    <Card title={words.duplicates} lead={words.duplicatesLead}>
      <Table
        rows={pairs}
        empty={text.none}
        columns={[
          [words.duplicate, ({ duplicate }) => duplicate && <PersonLink user={duplicate} />],
          [
            words.provisioned,
            ({ provisioned }) => provisioned && <PersonLink user={provisioned} />,
          ],
        ]}
        actions={({ linkId, provisioned, isMoving }) =>
          isMoving
            ? words.moving
            : provisioned && (
                <Action
                  done={words.moving}
                  run={() => api.mutate(operations.MoveSsoLink, { linkId, userId: provisioned.id })}
                >
                  {words.move}
                </Action>
              )
        }
      />
    </Card>
  );
}
