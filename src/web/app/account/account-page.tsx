import type { VNode } from 'preact';
import { ownApi, present } from '../api/client.ts';
import { useQuery } from '../api/use-query.ts';
import * as operations from '../generated/operations.ts';
import { signOut, useViewer } from '../sign-in/signed-in.tsx';
import { NewPassword } from '../sign-in/factor-setup.tsx';
import { TENANT as tenant } from '../place.ts';
import { text } from '../text/index.ts';
import { download, Link, Notice } from '../ui/basics.tsx';
import { Brand, TenantLinks, useTenant } from '../ui/brand.tsx';
import { Confirm, FormDialog } from '../ui/dialog.tsx';
import { Field, KnownAddress, PasswordField } from '../ui/fields.tsx';
import { Action, Form } from '../ui/form.tsx';
import { Card, Loaded, Page } from '../ui/layout.tsx';
import { ConnectedApplications } from './connected-applications.tsx';
import { Devices } from './devices.tsx';
import { OwnFactors } from './factors.tsx';
import { OwnLanguage } from './language.tsx';
import { Launcher } from './launcher.tsx';
import { Sessions } from './sessions.tsx';
import { SsoLinks } from './sso-links.tsx';

const words = text.account;

type Me = NonNullable<operations.AccountQuery['me']>;

export function AccountPage(): VNode {
  const { hasConsole } = useViewer();
  const look = useTenant();
  const account = useQuery(operations.Account, {});
  return (
    <>
      <header class="bar">
        <Brand name={look.tenantName} logoUrl={look.logoUrl} />
        <div class="actions">
          {hasConsole && (
            <Link to="admin" class="button">
              {words.console}
            </Link>
          )}
          <Action run={signOut}>{text.signOut}</Action>
        </div>
      </header>
      <main class="narrow">
        <Page title={words.title}>
          <Loaded from={account}>
            {({ me, stepUpMethods }) => {
              const user = present(me);
              return (
                <>
                  <Launcher />
                  <Profile user={user} />
                  <OwnLanguage chosen={user.chosenLocale} />
                  <Credentials user={user} hasPassword={stepUpMethods.includes('password')} />
                  <OwnFactors factors={user.factors ?? []} />
                  <SsoLinks />
                  <Sessions />
                  <ConnectedApplications />
                  <Card title={text.devices.title} lead={text.devices.ownLead}>
                    <Devices userId={user.id} />
                  </Card>
                  <OwnData user={user} />
                </>
              );
            }}
          </Loaded>
          <TenantLinks of={look} />
        </Page>
      </main>
    </>
  );
}

function Profile({ user }: { user: Me }): VNode {
  const isManaged = user.source !== 'INTERNAL';
  return (
    <Card title={words.profile}>
      {isManaged && <Notice>{words.managed}</Notice>}
      <Form
        submit={text.save}
        done={text.saved}
        isReadOnly={isManaged}
        onSubmit={(values) =>
          ownApi.mutate(operations.UpdateProfile, { displayName: values.optional('displayName') })
        }
      >
        <Field
          name="displayName"
          label={text.name}
          initial={user.displayName}
          autocomplete="name"
          maxLength={200}
        />
      </Form>
    </Card>
  );
}

function Credentials({ user, hasPassword }: { user: Me; hasPassword: boolean }): VNode {
  const { email } = user;
  return (
    <Card title={words.signingIn}>
      <div class="setting">
        <div>
          {text.email}
          <small>
            <bdi>{email}</bdi>
          </small>
        </div>
        {hasPassword && user.source === 'INTERNAL' && (
          <FormDialog
            label={words.changeEmail}
            submit={words.sendLink}
            done={words.emailSent}
            onSubmit={(values) =>
              ownApi.mutate(operations.ChangeEmail, {
                email: values.text('email'),
                password: values.raw('password'),
              })
            }
          >
            <Field
              name="email"
              type="email"
              label={words.newEmail}
              hint={words.emailHint}
              autocomplete="email"
              required
            />
            <PasswordField
              name="password"
              label={words.currentPassword}
              autocomplete="current-password"
            />
          </FormDialog>
        )}
      </div>
      {useTenant().methods.includes('password') && (
        <div class="setting">
          <div>
            {text.password}
            <small>{hasPassword ? words.passwordLead : words.noPassword}</small>
          </div>
          {hasPassword ? (
            <FormDialog
              label={words.changePassword}
              done={words.passwordChanged}
              onSubmit={(values) =>
                ownApi.mutate(operations.ChangePassword, {
                  currentPassword: values.raw('currentPassword'),
                  newPassword: values.raw('newPassword'),
                })
              }
            >
              <KnownAddress email={email} />
              <PasswordField
                name="currentPassword"
                label={words.currentPassword}
                autocomplete="current-password"
              />
              <NewPassword name="newPassword" />
            </FormDialog>
          ) : (
            user.source === 'INTERNAL' && (
              <Action
                done={words.resetSent}
                run={() => ownApi.mutate(operations.RequestPasswordReset, { tenant, email })}
              >
                {words.setPassword}
              </Action>
            )
          )}
        </div>
      )}
    </Card>
  );
}

export function downloadData(id: string, data: unknown): void {
  download(`${id}.json`, JSON.stringify(data, null, 2));
}

function OwnData({ user: { id, type } }: { user: Me }): VNode {
  const exportData = async (): Promise<void> =>
    downloadData(id, (await ownApi.mutate(operations.ExportUserData, {})).data);
  return (
    <Card
      title={words.data}
      lead={words.dataLead}
      actions={
        <>
          <Action run={exportData}>{words.export}</Action>
          {type === 'GUEST' && (
            <Confirm
              words={words.erase}
              onSubmit={() => ownApi.mutate(operations.EraseUser, { id }).then(signOut)}
            />
          )}
        </>
      }
    />
  );
}
