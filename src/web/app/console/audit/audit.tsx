import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api } from '../../api/client.ts';
import { useQuery } from '../../api/use-query.ts';
import { formatMoment } from '../../format.ts';
import {
  AuditLogCsv,
  AuditVerification,
  type AuditFilter,
  type AuditLogCsvQuery,
  type PersonFragment,
} from '../../generated/operations.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { download, Notice } from '../../ui/basics.tsx';
import { Field, Select, Tick } from '../../ui/fields.tsx';
import { Action } from '../../ui/form.tsx';
import { Card, Loaded, Page } from '../../ui/layout.tsx';
import { AuditTable } from './audit-table.tsx';
import { PersonSearch } from './person-search.tsx';

const words = text.audit;

function Verification(): VNode {
  const loading = useQuery(AuditVerification, {});
  return (
    <Loaded from={loading}>
      {({ auditVerification: { intact, records, anchoredAt, checkedAt, fault } }) => (
        <Notice tone={intact ? 'good' : 'bad'}>
          <strong>{intact ? words.intact : words.broken}</strong>{' '}
          {fault?.message ??
            words.checked(records, formatMoment(checkedAt), anchoredAt && formatMoment(anchoredAt))}
        </Notice>
      )}
    </Loaded>
  );
}

/** Midnight where the reader is, on that date or some days after. */
function startOf(date: string, daysLater = 0): string | undefined {
  const moment = new Date(`${date}T00:00`);
  moment.setDate(moment.getDate() + daysLater);
  return moment.getFullYear() >= 1970 && moment.getFullYear() < 10_000
    ? moment.toISOString()
    : undefined;
}

/** Saves the whole file or, if a piece fails, nothing. */
async function saveCsv(filter: AuditFilter): Promise<void> {
  const pieces: string[] = [];
  let after: string | null = null;
  do {
    const { auditLogCsv }: AuditLogCsvQuery = await api.query(AuditLogCsv, { filter, after });
    pieces.push(auditLogCsv.csv);
    after = auditLogCsv.pageInfo.hasNextPage ? auditLogCsv.pageInfo.endCursor : null;
  } while (after);
  download(`audit-log-${new Date().toISOString().slice(0, 10)}.csv`, new Blob(pieces));
}

function Export({ filter }: { filter: AuditFilter }): VNode {
  const [isBusy, setBusy] = useState(false);
  const run = (): Promise<void> => {
    setBusy(true);
    return saveCsv(filter).finally(() => setBusy(false));
  };
  return <Action run={run}>{isBusy ? words.exporting : words.export}</Action>;
}

export function AuditPage(): VNode {
  const { can } = useViewer();
  const [chosen, setChosen] = useState<AuditFilter>({ hideRoutine: true });
  const [person, setPerson] = useState<PersonFragment>();
  const narrow = (more: AuditFilter): void => setChosen({ ...chosen, ...more });
  const lacking = (['user:read', 'role:read'] as const).filter((permission) => !can(permission));
  const filter = { ...chosen, personId: person?.id };
  return (
    <Page title={words.title} lead={words.lead} actions={<Export filter={filter} />}>
      <Verification />
      {lacking.length > 0 && <Notice>{words.nameless(lacking)}</Notice>}
      <Card>
        {(can('user:read') || can('colleague:read')) && (
          <PersonSearch chosen={person} onChoose={setPerson} />
        )}
        <div class="filters">
          <Select
            name="action"
            label={words.show}
            options={words.topics}
            onChange={(action) => narrow({ action: action || undefined })}
          />
          <Field
            name="from"
            type="date"
            label={words.from}
            onChange={(date) => narrow({ from: startOf(date) })}
          />
          <Field
            name="until"
            type="date"
            label={words.until}
            onChange={(date) => narrow({ until: startOf(date, 1) })}
          />
          <Tick
            name="routine"
            label={words.routine}
            onChange={(isShown) => narrow({ hideRoutine: !isShown })}
          />
        </div>
        <AuditTable filter={filter} />
      </Card>
    </Page>
  );
}
