// Decides which user an imported row is.
import type { Transaction } from '../../../../infra/db/database.ts';
import { findConnections, providerOf } from '../connection-records.ts';
import { liveProviders } from './holders.ts';
import { isGuid, isUniqueId, nameKey, namesOf } from './names.ts';
import { mayName } from './trust.ts';

/** What an imported row calls a person. `subject` is their name at the run's connection. */
export interface RowNames {
  externalId?: string;
  email?: string;
  subject?: string;
}

/** What can tell that a row is a user, the surest first. `source_id` is the link of an earlier run. */
const ROW_CLUES = [
  'source_id',
  'subject',
  'external_id',
  'provider_id',
  'address',
  'user_name',
  'alias',
] as const;
export type RowMatch = { userId: string; by: (typeof ROW_CLUES)[number] };

/**
 * For each row, the users whom it may be, the surest first. It is one statement, so that a user whom
 * another run is just making shows by every clue, or by none.
 */
export async function recogniseRows(
  tx: Transaction,
  { legacy, sso = '' }: { legacy: string; sso?: string },
  rows: readonly RowNames[],
): Promise<RowMatch[][]> {
  const wanted = rows.map(({ externalId: id, email, subject }, at) => ({
    at,
    id,
    email,
    subject,
    unique_id: id && isUniqueId(id) ? id : undefined,
    ...(id && isGuid(id) && { lower_id: id.toLowerCase(), upper_id: id.toUpperCase() }),
    subject_key: subject && nameKey(subject),
  }));
  const [hasSubjects, hasUniqueIds] = [
    wanted.some(({ subject }) => subject !== undefined),
    wanted.some(({ unique_id }) => unique_id !== undefined),
  ];
  const providers = await liveProviders(tx);
  // One look-up for each key, whatever the statistics of tables that grow as fast as in an import say.
  // The plan leaves out the clues that no row has.
  const found = await tx.$queryRaw<(RowMatch & { at: number; needsTrust: boolean })[]>`
    SELECT w.at, found.* FROM json_to_recordset(${JSON.stringify(wanted)}::text::json)
        AS w (at int, id text, email text, subject text, unique_id text, lower_id text, upper_id text, subject_key text),
      LATERAL (
        (SELECT user_id AS "userId", 'source_id' AS by, false AS "needsTrust" FROM external_identities
          WHERE provider = ${legacy} AND external_subject = w.id LIMIT 1)
        UNION ALL (SELECT user_id, 'subject', false FROM external_identities
          WHERE ${hasSubjects} AND provider = ${sso} AND external_subject = w.subject LIMIT 1)
        UNION ALL (SELECT user_id, 'external_id', false FROM scim_users
          WHERE ${hasUniqueIds} AND external_id = ANY (ARRAY[w.unique_id, w.lower_id, w.upper_id]) LIMIT 1)
        UNION ALL (SELECT id, 'external_id', false FROM users
          WHERE ${hasUniqueIds} AND former_external_id = ANY (ARRAY[w.unique_id, w.lower_id, w.upper_id]) LIMIT 1)
        UNION ALL (SELECT user_id, 'provider_id', false FROM unnest(${providers}::text[]) live (name),
            unnest(ARRAY[w.unique_id, w.lower_id, w.upper_id]) spelling,
            LATERAL (SELECT user_id FROM external_identities
              WHERE provider = live.name AND external_subject = spelling LIMIT 1) link
          WHERE ${hasUniqueIds} LIMIT 1)
        UNION ALL (SELECT id, 'provider_id', false FROM users WHERE ${hasUniqueIds} AND external_id = w.lower_id AND source = 'idp' LIMIT 1)
        UNION ALL (SELECT user_id, 'external_id', true FROM scim_users WHERE ${hasSubjects} AND external_id = w.subject LIMIT 1)
        UNION ALL (SELECT id, 'address', false FROM users
          WHERE primary_email = w.email AND status <> 'pending_verification' LIMIT 1)
        UNION ALL (SELECT user_id, 'user_name', false FROM scim_users WHERE user_name = w.email LIMIT 1)
        UNION ALL (SELECT user_id, 'alias', false FROM iam_scim_addresses WHERE address = w.email COLLATE "C" LIMIT 1)
        UNION ALL (SELECT user_id, 'user_name', true FROM scim_users WHERE ${hasSubjects} AND user_name = w.subject_key LIMIT 1)
      ) found`;

  const connections = found.some(({ needsTrust }) => needsTrust) ? await findConnections(tx) : [];
  const connection = connections.find(({ id }) => providerOf(id) === sso);
  const matches = rows.map((): RowMatch[] => []);
  found.sort((first, second) => ROW_CLUES.indexOf(first.by) - ROW_CLUES.indexOf(second.by));
  for (const { at, userId, by, needsTrust } of found) {
    if (needsTrust) {
      // A subject names a provisioned user only as far as a sign-in with it would.
      const { subject = '', email } = rows[at] ?? {};
      if (!connection || matches[at]?.length) continue;
      const record = await tx.scimUser.findFirst({ where: { userId } });
      const user = await tx.user.findFirst({ where: { id: userId } });
      if (!user || !record) continue;
      if (!(await mayName(tx, connection, subject, namesOf(user, record), email))) continue;
    }
    matches[at]?.push({ userId, by });
  }
  return matches;
}
