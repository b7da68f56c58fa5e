import type { VNode } from 'preact';
import { downloadData } from '../../account/account-page.tsx';
import { api } from '../../api/client.ts';
import { nameOf } from '../../format.ts';
import * as operations from '../../generated/operations.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Facts, Notice, Time } from '../../ui/basics.tsx';
import { Confirm, FormDialog } from '../../ui/dialog.tsx';
import { Field, Tick } from '../../ui/fields.tsx';
import { Action, type Values } from '../../ui/form.tsx';
import { Card } from '../../ui/layout.tsx';
import { ChangeIdentity, type UserProps } from './help-desk.tsx';

const words = text.users;

const PROFILE_FIELDS = Object.keys(words.fields) as (keyof typeof words.fields)[];

function EditProfile({ user }: UserProps): VNode {
  const save = (values: Values): Promise<unknown> =>
    api.mutate(operations.UpdateUser, {
      id: user.id,
      expectedVersion: user.version,
      displayName: values.optional('displayName'),
      profile: {
        ...Object.fromEntries(PROFILE_FIELDS.map((field) => [field, values.optional(field)])),
        businessPhones: values.split('businessPhones', /;/),
      },
    });
  return (
    <FormDialog
      label={text.edit}
      title={words.editProfile}
      submit={text.save}
      done={text.saved}
      onSubmit={save}
      isWide
    >
      <div class="columns">
        <Field name="displayName" label={text.name} initial={user.displayName} />
        {PROFILE_FIELDS.map((field) => (
          <Field key={field} name={field} label={words.fields[field]} initial={user[field]} />
        ))}
        <Field
          name="businessPhones"
          label={words.phones}
          hint={words.phonesHint}
          initial={user.businessPhones.join('; ')}
        />
      </div>
    </FormDialog>
  );
}

export function Profile({ user }: UserProps): VNode {
  const { can } = useViewer();
  const { id, source } = user;
  const exists = user.status !== 'ANONYMIZED';
  const exportData = async (): Promise<void> =>
    downloadData(id, (await api.mutate(operations.ExportUserData, { id })).data);
  return (
    <>
      <Card
        title={words.tabs.profile}
        actions={
          exists &&
          can('user:update') && (
            <>
              <ChangeIdentity user={user} />
              {source === 'INTERNAL' && <EditProfile user={user} />}
            </>
          )
        }
      >
        {source !== 'INTERNAL' && <Notice>{words.managed}</Notice>}
        <Facts
          facts={[
            [words.type, words.types[user.type]],
            ...PROFILE_FIELDS.map((field): [string, string | null] => [
              words.fields[field],
              user[field],
            ]),
            [words.phones, user.businessPhones.join('; ')],
            [words.lastSignIn, <Time at={user.lastLoginAt} />],
            [words.lockedUntil, user.lockedUntil && <Time at={user.lockedUntil} />],
            [text.created, <Time at={user.createdAt} />],
          ]}
        />
      </Card>
      {exists && (can('user:export') || can('user:erase')) && (
        <Card
          title={words.data}
          lead={words.dataLead}
          actions={
            <>
              {can('user:export') && <Action run={exportData}>{text.download}</Action>}
              {can('user:erase') && (
                <Confirm
                  words={words.erase}
                  name={nameOf(user)}
                  onSubmit={() => api.mutate(operations.EraseUser, { id })}
                >
                  <Tick name="understood" label={text.console.understood} required />
                </Confirm>
              )}
            </>
          }
        />
      )}
    </>
  );
}
