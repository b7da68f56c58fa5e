import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api } from '../../api/client.ts';
import { formatDay, formatNumber, nameOf } from '../../format.ts';
import * as operations from '../../generated/operations.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Badge, Time, type Tone } from '../../ui/basics.tsx';
import { Confirm, Dialog, FormDialog } from '../../ui/dialog.tsx';
import { Field } from '../../ui/fields.tsx';
import type { Values } from '../../ui/form.tsx';
import { Card, Page } from '../../ui/layout.tsx';
import { PagedTable, Table } from '../../ui/table.tsx';
import { Filter } from '../shared.tsx';

const words = text.transitions;

type Transition = operations.PermissionTransitionsQuery['permissionTransitions']['nodes'][number];

const TONES: Record<Transition['status'], Tone> = {
  ACTIVE: 'warning',
  FINISHED: 'good',
  ROLLED_BACK: 'plain',
};

const titleOf = ({ oldPermission, newPermission }: Transition): string =>
  words.name(oldPermission, newPermission);

function Caller({ user, caller }: Transition['usage']['nodes'][number]): VNode {
  if (user) return <bdi>{nameOf(user)}</bdi>;
  return caller === 'others' ? <>{words.otherCallers}</> : <code>{caller}</code>;
}

function Usage({ transition }: { transition: Transition }): VNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {words.usage}
      </button>
      {isOpen && (
        <Dialog title={words.usageTitle(titleOf(transition))} onClose={() => setOpen(false)} isWide>
          {transition.status === 'ACTIVE' && <p>{words.usageLead}</p>}
          <Table
            rows={transition.usageByDay}
            empty={words.noUsage}
            columns={[
              [words.day, ({ day }) => formatDay(day)],
              [words.oldCount, ({ oldCount }) => formatNumber(oldCount)],
              [words.newCount, ({ newCount }) => formatNumber(newCount)],
            ]}
          />
          <h3>{words.callers}</h3>
          <Table
            rows={transition.usage.nodes}
            empty={words.noCallers}
            columns={[
              [words.caller, (usage) => <Caller {...usage} />],
              [words.day, ({ day }) => formatDay(day)],
              [words.oldCount, ({ oldCount }) => formatNumber(oldCount)],
            ]}
          />
          <h3>{words.history}</h3>
          <Table
            rows={transition.log}
            empty={text.none}
            columns={[
              [words.step, ({ status }) => words.steps[status]],
              [words.by, ({ by }) => <bdi>{by ? nameOf(by) : words.notAUser}</bdi>],
              [words.roles, ({ roleIds }) => formatNumber(roleIds.length)],
              [text.when, ({ at }) => <Time at={at} />],
            ]}
          />
        </Dialog>
      )}
    </>
  );
}

function Endings({ transition }: { transition: Transition }): VNode {
  const { id } = transition;
  const name = titleOf(transition);
  return (
    <>
      <Confirm
        words={words.finish}
        name={name}
        onSubmit={() => api.mutate(operations.FinishPermissionTransition, { id })}
      />
      <Confirm
        words={words.rollBack}
        name={name}
        onSubmit={() => api.mutate(operations.RollBackPermissionTransition, { id })}
      />
    </>
  );
}

function start(values: Values): Promise<unknown> {
  return api.mutate(operations.StartPermissionTransition, {
    oldPermission: values.text('oldPermission'),
    newPermission: values.text('newPermission'),
  });
}

export function TransitionsPage(): VNode {
  const { can } = useViewer();
  const mayChange = can('role:update') && can('policy:update');
  const [status, setStatus] = useState<Transition['status']>();
  return (
    <Page
      title={words.title}
      lead={words.lead}
      actions={
        mayChange && (
          <FormDialog label={words.start} done={words.started} onSubmit={start} isPrimary>
            <p>{words.startLead}</p>
            <Field name="oldPermission" label={words.old} hint={words.oldHint} required />
            <Field name="newPermission" label={words.new} hint={words.newHint} required />
          </FormDialog>
        )
      }
    >
      <Card>
        <div class="filters">
          <Filter labels={words.statuses} onChange={setStatus} />
        </div>
        <PagedTable
          query={operations.PermissionTransitions}
          variables={{ status }}
          list={(data) => data.permissionTransitions}
          empty={status ? text.nothingFound : words.none}
          columns={[
            [words.old, ({ oldPermission }) => <code class="chip">{oldPermission}</code>],
            [words.new, ({ newPermission }) => <code class="chip">{newPermission}</code>],
            [
              text.status,
              (each) => <Badge tone={TONES[each.status]}>{words.statuses[each.status]}</Badge>,
            ],
            [words.lastAsked, ({ oldLastAskedAt }) => <Time at={oldLastAskedAt} />],
          ]}
          actions={(transition) => (
            <>
              <Usage transition={transition} />
              {mayChange && transition.status === 'ACTIVE' && <Endings transition={transition} />}
            </>
          )}
        />
      </Card>
    </Page>
  );
}
