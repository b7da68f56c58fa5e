import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { describeBrowser } from '../../format.ts';
import { AuditLog, type AuditFilter, type AuditLogQuery } from '../../generated/operations.ts';
import { consolePath } from '../../place.ts';
import { useViewer } from '../../sign-in/signed-in.tsx';
import { text } from '../../text/index.ts';
import { Badge, Facts, Link, Time, type Tone } from '../../ui/basics.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { PagedTable } from '../../ui/table.tsx';
import { SECTION_NEEDS, type Section } from '../permissions.ts';
import { roleLabel } from '../shared.tsx';

const words = text.audit;

type Entry = AuditLogQuery['auditLog']['nodes'][number];

const TONES: Record<Entry['state'], Tone> = {
  CHAINED: 'good',
  PENDING: 'plain',
  ALTERED: 'bad',
  INSERTED: 'bad',
};

/** Where the things with each prefix of ids are shown, and whether each has a page of its own. */
const PLACES: Record<string, [Section, hasPage: boolean] | undefined> = {
  usr: ['users', true],
  rol: ['roles', true],
  grp: ['groups', true],
  app: ['applications', true],
  api: ['apis', false],
  sso: ['sso', true],
  whk: ['webhooks', true],
  ten: ['tenants', true],
  wsp: ['workspaces', false],
  key: ['keys', false],
  dev: ['devices', false],
};

function Name({ id, name }: { id: string; name: string }): VNode {
  const { can } = useViewer();
  const [section, hasPage] = PLACES[id.slice(0, 3)] ?? [];
  const shown = <bdi>{section === 'roles' ? roleLabel(name) : name}</bdi>;
  if (!section || !can(SECTION_NEEDS[section])) return <strong>{shown}</strong>;
  const to =
    section === 'tenants' ? `admin/tenants/${id}` : consolePath(section, hasPage ? id : '');
  return <Link to={to}>{shown}</Link>;
}

function Sentence({ phrases }: Entry): VNode {
  return (
    <span class="sentence">
      {phrases.map(({ text: part, id }, index) =>
        id ? <Name key={index} id={id} name={part} /> : part,
      )}
    </span>
  );
}

function State({ state }: Entry): VNode {
  return <Badge tone={TONES[state]}>{words.states[state]}</Badge>;
}

function Particulars({ entry }: { entry: Entry }): VNode {
  const code = (value: unknown): VNode | null =>
    value == null ? null : <code>{typeof value === 'string' ? value : JSON.stringify(value)}</code>;
  return (
    <Facts
      facts={[
        [words.what, <Sentence {...entry} />],
        [text.when, <Time at={entry.occurredAt} />],
        [text.sessions.browser, entry.userAgent && describeBrowser(entry.userAgent)],
        [words.network, entry.network],
        [words.action, code(entry.action)],
        [words.actor, code(entry.actorId)],
        [words.target, code(entry.targetId)],
        ...Object.entries(entry.data as Record<string, unknown>).map(
          ([name, value]): [string, VNode | null] => [name, code(value)],
        ),
        [words.request, code(entry.requestId)],
        [words.state, <State {...entry} />],
        [words.position, entry.position],
        [words.hash, code(entry.hash)],
      ]}
    />
  );
}

export function AuditTable({ filter }: { filter: AuditFilter }): VNode {
  const [shown, setShown] = useState<Entry>();
  return (
    <>
      <PagedTable
        query={AuditLog}
        variables={{ filter }}
        list={(data) => data.auditLog}
        empty={text.nothingFound}
        columns={[
          [
            words.what,
            (entry) => (
              <>
                <Sentence {...entry} /> {TONES[entry.state] === 'bad' && <State {...entry} />}
              </>
            ),
          ],
          [text.when, ({ occurredAt }) => <Time at={occurredAt} />],
        ]}
        actions={(entry) => (
          <button aria-haspopup="dialog" onClick={() => setShown(entry)}>
            {text.details}
          </button>
        )}
      />
      {shown && (
        <Dialog title={words.record} onClose={() => setShown(undefined)} isWide>
          <Particulars entry={shown} />
        </Dialog>
      )}
    </>
  );
}
