import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { api } from '../../api/client.ts';
import { useQuery } from '../../api/use-query.ts';
import * as operations from '../../generated/operations.ts';
import { consolePath, navigate } from '../../place.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Time } from '../../ui/basics.tsx';
import { Confirm, FormDialog } from '../../ui/dialog.tsx';
import { Select } from '../../ui/fields.tsx';
import type { Values } from '../../ui/form.tsx';
import { Card, Loaded } from '../../ui/layout.tsx';
import { Table } from '../../ui/table.tsx';
import { PermissionList } from '../access/permission-fields.tsx';
import { durations, KeyFields, keyTermsIn, useSecret } from '../connect/keys.tsx';
import { useMayChange, type Application } from './ownership.ts';

const words = text.applications;
const DAY = 86_400;

type Props = { application: Application };

/** The first secret of an application, by its id, until its page has shown it. */
const unshown = new Map<string, string | null>();

export function openWithSecret(id: string, secret: string | null): void {
  unshown.set(id, secret);
  navigate(consolePath('applications', id));
}

export function Secrets({ application }: Props): VNode {
  const { id, secrets } = application;
  const [reveal, secretDialog] = useSecret();
  const mayChange = useMayChange(application, 'iam.application:update');
  useEffect(() => {
    reveal({ secret: unshown.get(id) ?? null });
    unshown.delete(id);
  }, [id]);
  const rotate = async (values: Values): Promise<void> => {
    const overlapSeconds = values.number('overlapSeconds');
    const made = await api.mutate(operations.RotateApplicationSecret, { id, overlapSeconds });
    reveal({ secret: made.clientSecret });
  };
  return (
    <Card
      title={words.secrets}
      actions={
        mayChange && (
          <FormDialog
            label={words.newSecret}
            submit={text.create}
            done={words.secretMade}
            onSubmit={rotate}
          >
            <Select
              name="overlapSeconds"
              label={words.overlap}
              options={{ 0: words.noOverlap, ...durations([3600, DAY, 7 * DAY, 30 * DAY]) }}
              initial={String(DAY)}
            />
          </FormDialog>
        )
      }
    >
      <Table
        rows={secrets}
        empty={words.noSecrets}
        columns={[
          [text.created, ({ createdAt }) => <Time at={createdAt} />],
          [words.expires, ({ expiresAt }) => <Time at={expiresAt} />],
        ]}
        actions={({ id: secretId }) =>
          mayChange && (
            <Confirm
              words={words.revokeSecret}
              onSubmit={() => api.mutate(operations.RevokeApplicationSecret, { id, secretId })}
            />
          )
        }
      />
      {secretDialog}
    </Card>
  );
}

export function ServiceKeys({ application: { id } }: Props): VNode {
  const { can } = useViewer();
  const [reveal, secretDialog] = useSecret();
  const loading = useQuery(operations.ServiceKeys, { id });
  const create = (values: Values): Promise<void> =>
    api.mutate(operations.CreateServiceKey, { id, ...keyTermsIn(values) }).then(reveal);
  return (
    <Card
      title={text.keys.title}
      lead={words.keysLead}
      actions={
        can('iam.application:update') && (
          <FormDialog
            label={text.keys.create}
            submit={text.create}
            done={text.keys.made}
            onSubmit={create}
            isWide
          >
            <KeyFields />
          </FormDialog>
        )
      }
    >
      <Loaded from={loading}>
        {({ application }) => (
          <Table
            rows={application?.apiKeys ?? []}
            empty={text.keys.none}
            columns={[
              [text.keys.key, ({ description, prefix }) => <bdi>{description ?? prefix}</bdi>],
              [text.permissions.title, ({ scopes }) => <PermissionList permissions={scopes} />],
              [words.expires, ({ expiresAt }) => <Time at={expiresAt} />],
              [text.lastUsed, ({ lastUsedAt }) => <Time at={lastUsedAt} />],
            ]}
            actions={(key) =>
              can('api_key:revoke') && (
                <Confirm
                  words={text.keys.revoke}
                  name={key.description ?? key.prefix}
                  onSubmit={() => api.mutate(operations.RevokeApiKey, { id: key.id })}
                />
              )
            }
          />
        )}
      </Loaded>
      {secretDialog}
    </Card>
  );
}
