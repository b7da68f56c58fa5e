import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api } from '../../api/client.ts';
import { useQuery } from '../../api/use-query.ts';
import { formatDuration, nameOf } from '../../format.ts';
import * as operations from '../../generated/operations.ts';
import { enteredTenant, PUBLIC_URL } from '../../place.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Badge, Copyable, Facts, Notice, Time, Titled } from '../../ui/basics.tsx';
import { Confirm, Dialog, FormDialog } from '../../ui/dialog.tsx';
import { Field, Select } from '../../ui/fields.tsx';
import type { Values } from '../../ui/form.tsx';
import { Card, Page } from '../../ui/layout.tsx';
import { PagedTable } from '../../ui/table.tsx';
import { PermissionFields, PermissionList, permissionsIn } from '../access/permission-fields.tsx';
import { ScimGuide } from './guide.tsx';

const words = text.keys;
const DAY = 86_400;

type Key = operations.ApiKeysQuery['apiKeys']['nodes'][number];
type Reveal = (payload: { secret: string | null }) => void;

export const durations = (seconds: number[]): Record<string, string> =>
  Object.fromEntries(seconds.map((each) => [each, formatDuration(each)]));

/** Returns the way to show a new secret, and the dialog that does. */
export function useSecret(): [Reveal, VNode | null] {
  const [secret, setSecret] = useState<string | null>(null);
  const close = (): void => setSecret(null);
  const dialog = (
    <Dialog title={words.secretTitle} onClose={close}>
      <Notice tone="warning">{words.shownOnce}</Notice>
      <Copyable value={secret ?? ''} />
      <div class="actions">
        <button class="primary" onClick={close}>
          {text.done}
        </button>
      </div>
    </Dialog>
  );
  return [(payload) => setSecret(payload.secret), secret ? dialog : null];
}

function stateOf({ revokedAt, expiresAt, replacedById }: Key): keyof typeof words.states {
  if (revokedAt) return 'revoked';
  if (expiresAt && new Date(expiresAt) <= new Date()) return 'expired';
  return replacedById ? 'replaced' : 'working';
}

function KeyActions({ apiKey, reveal }: { apiKey: Key; reveal: Reveal }): VNode | null {
  const { can, user } = useViewer();
  const { id, description, prefix } = apiKey;
  const state = stateOf(apiKey);
  const isOwn = apiKey.user?.id === user.id;
  if (state === 'revoked' || state === 'expired') return null;
  const rotate = (values: Values): Promise<void> =>
    api
      .mutate(operations.RotateApiKey, { id, overlapSeconds: values.number('overlapSeconds') })
      .then(reveal);
  return (
    <>
      {isOwn && state === 'working' && (
        <FormDialog label={words.rotate} done={words.made} onSubmit={rotate}>
          <Select
            name="overlapSeconds"
            label={words.overlap}
            options={durations([3600, DAY, 7 * DAY, 30 * DAY])}
            initial={String(DAY)}
          />
        </FormDialog>
      )}
      {(isOwn || can('api_key:revoke')) && (
        <Confirm
          words={words.revoke}
          name={description ?? prefix}
          onSubmit={() => api.mutate(operations.RevokeApiKey, { id })}
        />
      )}
    </>
  );
}

function KeyTable({
  reveal,
  empty,
  only = () => true,
}: {
  reveal: Reveal;
  empty: string;
  only?: (key: Key) => boolean;
}): VNode {
  const standing = (key: Key): VNode => {
    const state = stateOf(key);
    const until = state !== 'revoked' && key.expiresAt && <Time at={key.expiresAt} />;
    return (
      <Titled
        detail={
          until && (
            <>
              {words.until} {until}
            </>
          )
        }
      >
        <Badge tone={state === 'working' ? 'good' : 'plain'}>{words.states[state]}</Badge>
      </Titled>
    );
  };
  return (
    <PagedTable
      query={operations.ApiKeys}
      variables={{}}
      list={({ apiKeys }) => ({ ...apiKeys, nodes: apiKeys.nodes.filter(only) })}
      empty={empty}
      columns={[
        [
          words.key,
          ({ description, prefix, user, application }) => (
            <Titled
              detail={
                user ? words.actsFor(nameOf(user)) : application && words.actsFor(application.name)
              }
            >
              <bdi title={prefix}>{description ?? prefix}</bdi>
            </Titled>
          ),
        ],
        [text.permissions.title, ({ scopes }) => <PermissionList permissions={scopes} />],
        [text.status, standing],
        [text.lastUsed, ({ lastUsedAt }) => <Time at={lastUsedAt} />],
      ]}
      actions={(key) => <KeyActions apiKey={key} reveal={reveal} />}
    />
  );
}

/** A key acts for a user of its tenant, which an operator is not. */
function useMayCreate(): boolean {
  return useViewer().can('api_key:create') && !enteredTenant();
}

export function KeyFields(): VNode {
  return (
    <>
      <div class="columns">
        <Field name="description" label={words.purpose} maxLength={200} required />
        <Select
          name="lifetime"
          label={words.lifetime}
          options={{ ...durations([30 * DAY, 90 * DAY, 365 * DAY]), '': text.never }}
          initial=""
        />
      </div>
      <PermissionFields />
    </>
  );
}

export function keyTermsIn(values: Values): operations.CreateApiKeyInput {
  const seconds = values.number('lifetime');
  return {
    description: values.optional('description'),
    scopes: permissionsIn(values),
    expiresAt: seconds ? new Date(Date.now() + seconds * 1000).toISOString() : null,
  };
}

export function KeysPage(): VNode {
  const [reveal, secretDialog] = useSecret();
  const create = (values: Values): Promise<void> =>
    api.mutate(operations.CreateApiKey, keyTermsIn(values)).then(reveal);
  return (
    <Page
      title={words.title}
      lead={words.lead}
      actions={
        useMayCreate() && (
          <FormDialog
            label={words.create}
            submit={text.create}
            done={words.made}
            onSubmit={create}
            isPrimary
            isWide
          >
            <KeyFields />
          </FormDialog>
        )
      }
    >
      <Card>
        <KeyTable reveal={reveal} empty={words.none} />
      </Card>
      {secretDialog}
    </Page>
  );
}

function TokenOwner({ mayOwn }: { mayOwn: boolean }): VNode {
  const { owner, ownerIsMe, ownerHint } = text.applications;
  const { data } = useQuery(operations.Applications, { type: 'SERVICE' });
  const services = data?.applications.nodes.filter(
    ({ allTenants, enabled }) => enabled && !allTenants,
  );
  const options: Record<string, string> = mayOwn ? { '': ownerIsMe } : {};
  for (const { id, name } of services ?? []) options[id] = name;
  return (
    <Select name="owner" label={owner} hint={ownerHint} options={options} required={!mayOwn} />
  );
}

export function ScimPage(): VNode {
  const { scim } = text;
  const [reveal, secretDialog] = useSecret();
  const { can } = useViewer();
  const mayOwn = useMayCreate();
  const mayGive = can('iam.application:read') && can('iam.application:update');
  const create = (values: Values): Promise<void> => {
    const id = values.optional('owner');
    const terms = { description: values.text('description'), scopes: ['scim'] };
    const made = id
      ? api.mutate(operations.CreateServiceKey, { id, ...terms })
      : api.mutate(operations.CreateApiKey, terms);
    return made.then(reveal);
  };
  return (
    <Page title={scim.title} lead={scim.lead}>
      <Card title={scim.setUp}>
        <ol class="steps">
          {scim.steps.map((step) => (
            <li key={step}>{step}</li>
          ))}
        </ol>
        <ScimGuide>
          <Facts facts={[[scim.address, <Copyable value={`${PUBLIC_URL}/scim/v2`} />]]} />
        </ScimGuide>
      </Card>
      <Card
        title={scim.tokens}
        lead={scim.tokensLead}
        actions={
          (mayOwn || mayGive) && (
            <FormDialog
              label={scim.create}
              submit={text.create}
              done={words.made}
              onSubmit={create}
              isPrimary
            >
              <Field
                name="description"
                label={words.purpose}
                initial={scim.defaultName}
                maxLength={200}
                required
              />
              {mayGive && <TokenOwner mayOwn={mayOwn} />}
            </FormDialog>
          )
        }
      >
        <KeyTable
          reveal={reveal}
          empty={scim.none}
          only={({ scopes }) => scopes.some((scope) => /^scim(:|$)/.test(scope))}
        />
      </Card>
      <Card
        title={scim.takeBack}
        lead={scim.takeBackLead}
        actions={
          <Confirm
            words={scim.disconnect}
            onSubmit={() => api.mutate(operations.DisconnectDirectory)}
          />
        }
      />
      {secretDialog}
    </Page>
  );
}
