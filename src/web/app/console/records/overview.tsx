import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useQuery } from '../../api/use-query.ts';
import { formatDay, formatNumber, formatShare } from '../../format.ts';
import { Figures, type FiguresQuery } from '../../generated/operations.ts';
import { text } from '../../text/index.ts';
import { Empty, Meter } from '../../ui/basics.tsx';
import { Card, Loaded, Page } from '../../ui/layout.tsx';
import { Table } from '../../ui/table.tsx';
import { Invite } from '../people/invitations.tsx';
import { Checklist } from './checklist.tsx';

const words = text.overview;
const SPANS = [7, 30, 90];

type Day = FiguresQuery['signInFunnel'][number];

const sum = <Item,>(items: Item[], value: (item: Item) => number): number =>
  items.reduce((total, item) => total + value(item), 0);

const SERIES = {
  strong: ({ withMfa }: Day): number => withMfa,
  single: ({ succeeded, withMfa }: Day): number => succeeded - withMfa,
  failed: ({ failed }: Day): number => failed,
};
const NAMES = Object.keys(SERIES) as (keyof typeof SERIES)[];

/** A round number at or above the value, whose half is whole too. */
function ceilingOf(value: number): number {
  const step = Math.max(2, 10 ** Math.floor(Math.log10(value)));
  return Math.ceil(value / step) * step;
}

function Plot({ days }: { days: Day[] }): VNode {
  const highest = Math.max(...days.map(({ succeeded, failed }) => succeeded + failed));
  if (highest === 0) return <Empty>{words.noSignIns}</Empty>;
  const top = ceilingOf(highest);
  const marks = [0, Math.floor(days.length / 2), days.length - 1].flatMap(
    (index) => days[index]?.day ?? [],
  );
  return (
    <>
      <div
        class="plot"
        role="img"
        aria-label={words.plotSummary(
          sum(days, (day) => day.succeeded),
          sum(days, SERIES.failed),
        )}
      >
        <div class="scale">
          {[top, top / 2, 0].map((value) => (
            <span key={value}>{formatNumber(value)}</span>
          ))}
        </div>
        <div class="bars">
          {days.map((day) => (
            <div
              key={day.day}
              title={words.daySummary(formatDay(day.day), day.succeeded, day.failed)}
            >
              {NAMES.map((name) => (
                <span
                  key={name}
                  class={name}
                  style={{ height: `${(SERIES[name](day) / top) * 100}%` }}
                />
              ))}
            </div>
          ))}
        </div>
        <div class="days">
          {marks.map((day) => (
            <bdi key={day}>{formatDay(day)}</bdi>
          ))}
        </div>
      </div>
      <div class="legend">
        {NAMES.map((name) => (
          <span key={name}>
            <i class={name} />
            {words.series[name]}
          </span>
        ))}
      </div>
      <details>
        <summary>{words.asTable}</summary>
        <Table
          rows={days.toReversed()}
          empty={words.noSignIns}
          columns={[
            [words.day, ({ day }) => formatDay(day)],
            ...NAMES.map((name): [string, (day: Day) => string] => [
              words.series[name],
              (day) => formatNumber(SERIES[name](day)),
            ]),
            [words.people, ({ users }) => formatNumber(users)],
          ]}
        />
      </details>
    </>
  );
}

function Totals({ signInFunnel: days, mfaAdoption }: FiguresQuery): VNode {
  const users = sum(mfaAdoption, (kind) => kind.users);
  const totals = [
    [words.accounts, formatNumber(users)],
    [words.signIns, formatNumber(sum(days, (day) => day.succeeded))],
    [words.series.failed, formatNumber(sum(days, SERIES.failed))],
    [
      words.protected,
      formatShare(
        sum(mfaAdoption, (kind) => kind.enrolled),
        users,
      ),
    ],
  ];
  return (
    <dl class="totals">
      {totals.map(([label, value]) => (
        <div class="card" key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Overview(): VNode {
  const [days, setDays] = useState(30);
  const loading = useQuery(Figures, { days });
  const span = (
    <select
      aria-label={words.span}
      value={days}
      onChange={(event) => setDays(Number(event.currentTarget.value))}
    >
      {SPANS.map((count) => (
        <option key={count} value={count}>
          {words.lastDays(count)}
        </option>
      ))}
    </select>
  );
  return (
    <Page
      title={words.title}
      actions={
        <>
          {span}
          <Invite />
        </>
      }
    >
      <Checklist />
      <Loaded from={loading}>
        {(figures) => (
          <>
            <Totals {...figures} />
            <Card title={words.signIns}>
              <Plot days={figures.signInFunnel} />
            </Card>
            <Card title={words.adoption}>
              {figures.mfaAdoption
                .filter(({ users }) => users > 0)
                .map(({ userType, users, enrolled, withTotp, withPasskey }) => (
                  <Meter
                    key={userType}
                    label={text.users.types[userType]}
                    value={enrolled}
                    max={users}
                    caption={words.enrolled(enrolled, users, withPasskey, withTotp)}
                  />
                ))}
            </Card>
          </>
        )}
      </Loaded>
    </Page>
  );
}
