import type { VNode } from 'preact';
import { api } from '../../api/client.ts';
import { useQuery } from '../../api/use-query.ts';
import * as operations from '../../generated/operations.ts';
import { consolePath, navigate } from '../../place.ts';
import { text } from '../../text/index.ts';
import { Badge, Facts, Notice, Time, Titled } from '../../ui/basics.tsx';
import { Confirm, FormDialog } from '../../ui/dialog.tsx';
import { Select } from '../../ui/fields.tsx';
import { Action, type Values } from '../../ui/form.tsx';
import { Card, Page } from '../../ui/layout.tsx';
import { Table } from '../../ui/table.tsx';
import { backTo, Found } from '../shared.tsx';
import { durations, useSecret } from './keys.tsx';
import { useMayChangeWebhooks, WebhookFields, webhookIn } from './webhook-form.tsx';
import { WebhookBadge, webhookName } from './webhooks.tsx';

const words = text.webhooks;
const REPLAY_SPANS = [1 / 4, 1, 6, 24, 3 * 24, 7 * 24].map((hours) => hours * 3600);

interface Props {
  webhook: operations.WebhookDeliveriesQuery['webhooks'][number];
}

function Switches({ webhook }: Props): VNode {
  const { id, enabled } = webhook;
  const [reveal, secretDialog] = useSecret();
  return (
    <>
      <FormDialog
        label={text.edit}
        submit={text.save}
        done={text.saved}
        onSubmit={(values) => api.mutate(operations.UpdateWebhook, { id, ...webhookIn(values) })}
      >
        <WebhookFields webhook={webhook} />
      </FormDialog>
      <Action
        done={enabled ? words.disabled : words.enabled}
        run={() => api.mutate(operations.UpdateWebhook, { id, enabled: !enabled })}
      >
        {enabled ? words.disable : words.enable}
      </Action>
      <Confirm
        words={words.rotate}
        onSubmit={() => api.mutate(operations.RotateWebhookSecret, { id }).then(reveal)}
      />
      <Confirm
        words={words.delete}
        name={webhookName(webhook)}
        onSubmit={() => api.mutate(operations.DeleteWebhook, { id })}
        onDone={() => navigate(consolePath('webhooks'))}
      />
      {secretDialog}
    </>
  );
}

function EventName({ eventType, eventId }: { eventType: string; eventId: string }): VNode {
  return (
    <Titled detail={eventId}>
      <code>{eventType}</code>
    </Titled>
  );
}

function Failures({ webhook: { id, failures } }: Props): VNode {
  const retry = (
    <Action done={words.queued} run={() => api.mutate(operations.ReplayWebhook, { id })}>
      {words.retry}
    </Action>
  );
  return (
    <Card
      title={words.failures}
      lead={words.failuresLead}
      actions={useMayChangeWebhooks() && retry}
    >
      <Table
        rows={failures}
        empty={text.none}
        columns={[
          [words.event, (failure) => <EventName {...failure} />],
          [words.reason, ({ reason }) => <bdi>{reason}</bdi>],
          [words.attempts, ({ attempts }) => attempts],
          [words.nextAttempt, ({ retryAt }) => <Time at={retryAt} otherwise={words.atOnce} />],
        ]}
      />
    </Card>
  );
}

function Deliveries({ webhook: { id, deliveries } }: Props): VNode {
  const mayChange = useMayChangeWebhooks();
  const replay = (values: Values): Promise<unknown> => {
    const since = new Date(Date.now() - (values.number('seconds') ?? 0) * 1000).toISOString();
    return api.mutate(operations.ReplayWebhook, { id, since });
  };
  return (
    <Card
      title={words.deliveries}
      lead={words.deliveriesLead}
      actions={
        mayChange && (
          <FormDialog
            label={words.replay}
            title={words.replayTitle}
            done={words.queued}
            onSubmit={replay}
          >
            <Select
              name="seconds"
              label={words.since}
              hint={words.sinceHint}
              options={durations(REPLAY_SPANS)}
            />
          </FormDialog>
        )
      }
    >
      <Table
        rows={deliveries}
        empty={words.noDeliveries}
        columns={[
          [words.event, (delivery) => <EventName {...delivery} />],
          [
            words.result,
            ({ failure }) => (
              <Titled detail={failure}>
                <Badge tone={failure ? 'bad' : 'good'}>
                  {failure ? words.failed : words.delivered}
                </Badge>
              </Titled>
            ),
          ],
          [words.attempt, ({ attempt }) => attempt],
          [text.when, ({ attemptedAt }) => <Time at={attemptedAt} />],
        ]}
        actions={({ eventId }) =>
          mayChange && (
            <Action
              done={words.queued}
              run={() => api.mutate(operations.ReplayWebhook, { id, eventId })}
            >
              {words.resend}
            </Action>
          )
        }
      />
    </Card>
  );
}

/** Deliveries come in by themselves for this long after the page was opened, or something was saved. */
const WATCHED_MS = 20_000;

export function WebhookPage({ id }: { id: string }): VNode {
  const mayChange = useMayChangeWebhooks();
  const watchedUntil = Date.now() + WATCHED_MS;
  const loading = useQuery(
    operations.WebhookDeliveries,
    {},
    { repeatWhile: () => Date.now() < watchedUntil },
  );
  return (
    <Found from={loading} pick={({ webhooks }) => webhooks.find((each) => each.id === id) ?? null}>
      {(webhook) => (
        <Page
          title={webhookName(webhook)}
          lead={<WebhookBadge {...webhook} />}
          back={backTo('webhooks')}
          actions={mayChange && <Switches webhook={webhook} />}
        >
          {!webhook.enabled && <Notice tone="warning">{words.waiting}</Notice>}
          <Card>
            <Facts
              facts={[
                [words.url, <code>{webhook.url}</code>],
                [
                  words.events,
                  webhook.types.length === 0 ? (
                    words.allTypes
                  ) : (
                    <div class="chips">
                      {webhook.types.map((type) => (
                        <code key={type} class="chip">
                          {type}
                        </code>
                      ))}
                    </div>
                  ),
                ],
                [words.lastDelivery, <Time at={webhook.lastDeliveredAt} />],
              ]}
            />
          </Card>
          {webhook.failures.length > 0 && <Failures webhook={webhook} />}
          <Deliveries webhook={webhook} />
        </Page>
      )}
    </Found>
  );
}
