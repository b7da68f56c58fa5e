import type { VNode } from 'preact';
import { api } from '../../api/client.ts';
import { useQuery } from '../../api/use-query.ts';
import { nameOf } from '../../format.ts';
import * as operations from '../../generated/operations.ts';
import { consolePath } from '../../place.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Confirm } from '../../ui/dialog.tsx';
import { Action } from '../../ui/form.tsx';
import { Card, Page, Tabs } from '../../ui/layout.tsx';
import { AuditTable } from '../audit/audit-table.tsx';
import { backTo, Found } from '../shared.tsx';
import { UserBadge } from './users.tsx';
import type { UserProps } from './help-desk.tsx';
import { Access } from './user-access.tsx';
import { Profile } from './user-profile.tsx';
import { Security } from './user-security.tsx';

const words = text.users;

const TABS = { profile: Profile, access: Access, security: Security, activity: Activity };
type Tab = keyof typeof TABS;

export function UserPage({ id, tab }: { id: string; tab?: string }): VNode {
  const { can } = useViewer();
  const loading = useQuery(operations.UserDetail, { id });
  const tabs = (Object.keys(TABS) as Tab[]).filter(
    (name) => name !== 'activity' || can('audit:read'),
  );
  const current = tabs.find((name) => name === tab) ?? 'profile';
  const Shown = TABS[current];
  const pathOf = (name: Tab): string => consolePath('users', id, name);
  return (
    <Found from={loading} pick={(data) => data.user}>
      {(user) => (
        <Page
          title={nameOf(user)}
          lead={
            <>
              <UserBadge status={user.status} /> <bdi>{user.username ?? user.email}</bdi>
            </>
          }
          back={backTo('users')}
          actions={<Standing user={user} />}
        >
          <Tabs
            tabs={tabs.map((name) => ({ to: pathOf(name), label: words.tabs[name] }))}
            current={pathOf(current)}
          />
          <Shown user={user} />
        </Page>
      )}
    </Found>
  );
}

function Standing({ user }: UserProps): VNode | null {
  const { can, user: viewer } = useViewer();
  const { id, status } = user;
  if (id === viewer.id || status === 'ANONYMIZED') return null;
  return (
    <>
      {status === 'INVITED' && can('user:create') && (
        <Action
          done={text.invitations.sent}
          run={() => api.mutate(operations.ResendInvitation, { userId: id })}
        >
          {text.invitations.resend}
        </Action>
      )}
      {can('user:update') && (
        <>
          {status === 'ACTIVE' && (
            <Confirm
              words={words.lock}
              name={nameOf(user)}
              onSubmit={() => api.mutate(operations.LockUser, { id })}
            />
          )}
          {status === 'LOCKED' && (
            <Action done={words.restored} run={() => api.mutate(operations.UnlockUser, { id })}>
              {words.unlock}
            </Action>
          )}
          {status === 'DISABLED' ? (
            <Action done={words.restored} run={() => api.mutate(operations.EnableUser, { id })}>
              {words.enable}
            </Action>
          ) : (
            <Confirm
              words={words.disable}
              name={nameOf(user)}
              onSubmit={() => api.mutate(operations.DisableUser, { id })}
            />
          )}
        </>
      )}
    </>
  );
}

function Activity({ user }: UserProps): VNode {
  return (
    <Card>
      <AuditTable filter={{ personId: user.id, hideRoutine: true }} />
    </Card>
  );
}
