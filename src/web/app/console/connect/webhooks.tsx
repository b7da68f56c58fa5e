import type { VNode } from 'preact';
import { api } from '../../api/client.ts';
import { useQuery } from '../../api/use-query.ts';
import { CreateWebhook, Webhooks, type HookFragment } from '../../generated/operations.ts';
import { text } from '../../text/index.ts';
import { Badge, Time, Titled } from '../../ui/basics.tsx';
import { FormDialog } from '../../ui/dialog.tsx';
import { Card, Loaded, Page } from '../../ui/layout.tsx';
import { Table } from '../../ui/table.tsx';
import { ItemLink } from '../shared.tsx';
import { useSecret } from './keys.tsx';
import { useMayChangeWebhooks, WebhookFields, webhookIn } from './webhook-form.tsx';

const words = text.webhooks;

export const webhookName = ({ description, url }: HookFragment): string =>
  description ?? new URL(url).host;

export function WebhookBadge({ enabled, failures }: HookFragment): VNode {
  if (!enabled) return <Badge>{words.states.off}</Badge>;
  return failures.length > 0 ? (
    <Badge tone="bad">{words.states.failing}</Badge>
  ) : (
    <Badge tone="good">{words.states.on}</Badge>
  );
}

export function WebhooksPage(): VNode {
  const loading = useQuery(Webhooks, {});
  const [reveal, secretDialog] = useSecret();
  return (
    <Page
      title={words.title}
      lead={words.lead}
      actions={
        useMayChangeWebhooks() && (
          <FormDialog
            label={words.create}
            submit={text.create}
            done={words.created}
            onSubmit={(values) => api.mutate(CreateWebhook, webhookIn(values)).then(reveal)}
            isPrimary
          >
            <WebhookFields />
          </FormDialog>
        )
      }
    >
      <Card>
        <Loaded from={loading}>
          {({ webhooks }) => (
            <Table
              rows={webhooks}
              empty={words.none}
              columns={[
                [
                  words.endpoint,
                  (webhook) => (
                    <Titled detail={webhook.url}>
                      <ItemLink section="webhooks" id={webhook.id}>
                        {webhookName(webhook)}
                      </ItemLink>
                    </Titled>
                  ),
                ],
                [
                  words.events,
                  ({ types }) =>
                    types.length > 0 ? words.someTypes(types.length) : words.allTypes,
                ],
                [text.status, (webhook) => <WebhookBadge {...webhook} />],
                [words.lastDelivery, ({ lastDeliveredAt }) => <Time at={lastDeliveredAt} />],
              ]}
            />
          )}
        </Loaded>
      </Card>
      {secretDialog}
    </Page>
  );
}
