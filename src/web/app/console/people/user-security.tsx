import type { VNode } from 'preact';
import { ConnectedApplications } from '../../account/connected-applications.tsx';
import { Devices } from '../../account/devices.tsx';
import { FactorTable } from '../../account/factors.tsx';
import { Sessions } from '../../account/sessions.tsx';
import { SsoLinks } from '../../account/sso-links.tsx';
import { api } from '../../api/client.ts';
import { nameOf } from '../../format.ts';
import * as operations from '../../generated/operations.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Confirm } from '../../ui/dialog.tsx';
import { Tick } from '../../ui/fields.tsx';
import { Action, type Values } from '../../ui/form.tsx';
import { Card } from '../../ui/layout.tsx';
import { SignInHelp, type UserProps } from './help-desk.tsx';

const words = text.users;

export function Security({ user }: UserProps): VNode {
  const { can } = useViewer();
  const { id: userId } = user;
  const factors = user.factors ?? [];
  const reset = (values: Values): Promise<unknown> =>
    api.mutate(operations.ResetFactors, {
      userId,
      requireEnrollment: values.flag('requireEnrollment'),
    });
  return (
    <>
      <Card
        title={text.factors.title}
        actions={
          can('factor:reset') &&
          factors.length > 0 && (
            <Confirm words={words.resetFactors} name={nameOf(user)} onSubmit={reset}>
              <Tick name="requireEnrollment" label={words.requireEnrollment} initial />
            </Confirm>
          )
        }
      >
        <FactorTable factors={factors} />
      </Card>
      {can('user:update') && user.status === 'ACTIVE' && (
        <Card
          title={words.failures}
          lead={words.failuresLead}
          actions={
            <Action
              done={words.failuresCleared}
              run={() => api.mutate(operations.UnlockUser, { id: userId })}
            >
              {words.clearFailures}
            </Action>
          }
        />
      )}
      {can('user:update') && user.status === 'ACTIVE' && <SignInHelp key={userId} user={user} />}
      <SsoLinks userId={userId} />
      {can('session:read') && <Sessions userId={userId} />}
      {can('session:read') && <ConnectedApplications userId={userId} />}
      {can('device:read') && (
        <Card title={text.devices.title}>
          <Devices userId={userId} />
        </Card>
      )}
    </>
  );
}
