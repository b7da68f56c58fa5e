import { IamError } from '../../../base/errors.ts';
import type { Authority } from '../../../core/access/authority.ts';
import type { Transaction } from '../../../infra/db/database.ts';
import type { RowMatch } from '../../authentication/sso/recognition/rows.ts';
import type { UserStatusChanges } from '../../identity/accounts/user-status-changes.ts';
import type { Entry } from './file/user-file.ts';

/** An account of an earlier run, or of a sign-in, that can be used, although the file bars its person. */
export interface BarredAccount {
  line: number;
  userId: string;
  email: string;
  /** What in the file bars them. */
  cause: string;
  /** Whether this run disabled it. */
  disabled: boolean;
  /** Why it could not. */
  refusal?: string;
}

/**
 * Of the users whom each row may be, those who came from the same system. The address counts beside
 * the id, since an earlier run may have taken another column for the id. An account that
 * single sign-on made counts too, unless the row's id shows that its person has another.
 */
export async function barredAccountsOf(
  tx: Transaction,
  provider: string,
  entries: readonly Entry[],
  matches: readonly RowMatch[][],
): Promise<BarredAccount[]> {
  const wanted = entries.flatMap(({ line, bar }, at) => {
    const ids = new Set(bar && matches[at]?.map(({ userId }) => userId));
    const imported = matches[at]?.some(({ by }) => by === 'source_id');
    return [...ids].map((id) => ({ line, cause: bar?.cause, id, imported }));
  });
  if (wanted.length === 0) return [];
  // The link is looked up by its user. The index on `provider` would go through all who were imported.
  return tx.$queryRaw`
    SELECT w.line, u.id AS "userId", u.primary_email AS email, w.cause, false AS disabled
    FROM json_to_recordset(${JSON.stringify(wanted)}::text::json) AS w (line int, cause text, id text, imported boolean)
      LEFT JOIN LATERAL (
        SELECT user_id FROM external_identities WHERE user_id = w.id AND provider || '' = ${provider} LIMIT 1) link ON true,
      LATERAL (SELECT id, primary_email, status, source FROM users WHERE id = w.id LIMIT 1) u
    WHERE u.status NOT IN ('disabled', 'anonymized')
      AND (link.user_id IS NOT NULL OR (u.source = 'idp' AND NOT w.imported)) ORDER BY w.line`;
}

/** As `disableUser` does, one at a time, so that one refusal leaves no other account open. */
export async function disableAccount(
  statusChanges: UserStatusChanges,
  authority: Authority,
  account: BarredAccount,
): Promise<BarredAccount> {
  try {
    await statusChanges.disable(authority, { id: account.userId });
    return { ...account, disabled: true };
  } catch (error) {
    if (!(error instanceof IamError) || error.code === 'UNAVAILABLE') throw error;
    return { ...account, refusal: error.message };
  }
}
