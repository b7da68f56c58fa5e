import { stringify } from 'csv-stringify/sync';
import { guarded } from '../../../infra/tables/formulas.ts';
import type { LoggedRecord } from './audit-log.ts';
import { textOf, type Mentions } from './mentions.ts';
import { sentenceOf } from './sentences.ts';

type Cell = string | null | undefined;

const COLUMNS: Record<string, (record: LoggedRecord, mentions: Mentions) => Cell | Promise<Cell>> =
  {
    time: (record) => record.occurred_at,
    sentence: async (record, mentions) => textOf(await sentenceOf(record, mentions)),
    action: (record) => record.action,
    actor_type: (record) => record.actor_type,
    actor: async (record, mentions) => textOf(await mentions.actor(record)),
    actor_email: (record, mentions) => mentions.emailOf(record.actorUserId),
    person: async (record, mentions) => textOf((await mentions.subject(record)) ?? []),
    person_email: (record, mentions) => mentions.emailOf(record.subjectUserId),
    target_type: (record) => record.target_type,
    target_id: (record) => record.target_id,
    network: (record) => record.ip_masked,
    request_id: (record) => record.request_id,
    data: (record) => record.metadata,
    state: (record) => record.state,
    id: (record) => record.id,
  };

/** A piece of the file. The first has the header, and the mark by which Excel knows UTF-8. */
export async function csvOf(
  records: LoggedRecord[],
  mentions: Mentions,
  isFirst: boolean,
): Promise<string> {
  const cells = Object.values(COLUMNS);
  const rows = await Promise.all(
    records.map((record) =>
      Promise.all(cells.map(async (cell) => guarded((await cell(record, mentions)) ?? ''))),
    ),
  );
  return stringify(isFirst ? [Object.keys(COLUMNS), ...rows] : rows, {
    bom: isFirst,
    record_delimiter: 'windows',
    quoted_match: /[;\t\r\n]/,
  });
}
