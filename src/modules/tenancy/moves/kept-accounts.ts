import type pg from 'pg';
import { IamError } from '../../../base/errors.ts';
import type { Stage } from './staging.ts';

// Changes a staged export so that it lets nobody into an account who is kept out of it today. It works
// in the owner's transaction, with the live store as its search path.

/** A user's rows in these are today's. */
const PROOFS = ['credentials', 'mfa_factors', 'iam_sponsors'];
/** So are these columns of `users`. */
const SIGN_IN_COLUMNS = [
  ...['primary_email', 'primary_email_hmac', 'email_verified'],
  ...['must_enroll_factor', 'must_change_password', 'passkey_contested'],
];

export interface KeptAccounts {
  /** The users of the file who were erased since, and stay so. */
  erasedSince: string[];
  /** Those who were disabled or locked since, and stay so. */
  barredSince: string[];
  /** Those who lose a password or passkey, since a sponsor who is not in the file may have set it up. */
  sponsoredSince: string[];
}

export async function keepAccounts(owner: pg.Client, stage: Stage): Promise<KeptAccounts> {
  const hadAdministrator = await hasAdministrator(owner, stage);
  const erasedSince = await keepErased(owner, stage);
  await keepDirectoryNames(owner, stage);
  await noteSponsoredProofs(owner, stage);
  await keepProofs(owner, stage);
  const sponsoredSince = await dropSponsoredProofs(owner, stage);
  const barredSince = await keepBarred(owner, stage);
  if (hadAdministrator && !(await hasAdministrator(owner, stage)))
    throw new IamError(
      'CONFLICT',
      'Every administrator in the file has since been disabled, locked or erased, so the tenant would have none. Let one of them back in first, or use a later export.',
    );
  return { erasedSince, barredSince, sponsoredSince };
}

/** Tombstones that the file does not know stay too, since a later export may hold those people. */
async function keepErased(owner: pg.Client, stage: Stage): Promise<string[]> {
  const { schema } = stage;
  const erased = `SELECT id FROM users WHERE status = 'anonymized'`;
  // The foreign keys remove what belongs to a person and empty what mentions them, as an erasure does.
  const ids = await idsOf(
    owner,
    `DELETE FROM ${schema}.users WHERE id IN (${erased}) AND status <> 'anonymized'`,
  );
  await owner.query(`
    ${copyFromToday(stage, 'users', `id IN (${erased} EXCEPT SELECT id FROM ${schema}.users)`)};
    DELETE FROM ${schema}.iam_former_names WHERE id IN (SELECT id FROM iam_former_names WHERE user_id IS NULL);
    ${copyFromToday(stage, 'iam_former_names', 'user_id IS NULL')};
    DELETE FROM ${schema}.user_search_words WHERE user_id IN (${erased});
    DELETE FROM ${schema}.idempotency_keys f WHERE NOT EXISTS (
      SELECT FROM idempotency_keys today WHERE today.response = f.response
        AND (today.caller, today.key, today.position) = (f.caller, f.key, f.position))`);
  return ids;
}

/** A directory must see the address that a user keeps, or it could not set that right. */
async function keepDirectoryNames(owner: pg.Client, stage: Stage): Promise<void> {
  const { schema } = stage;
  const renamed = `SELECT user_id FROM ${schema}.renamed_users`;
  await owner.query(`
    CREATE TABLE ${schema}.renamed_users AS
    SELECT user_id, today.user_name FROM scim_users today JOIN ${schema}.scim_users f USING (user_id)
    JOIN users u ON u.id = user_id JOIN ${schema}.users fu ON fu.id = user_id
    WHERE (today.user_name, u.primary_email) <> (f.user_name, fu.primary_email);
    DELETE FROM ${schema}.scim_users
    WHERE user_id IN (${renamed}) OR user_name IN (SELECT user_name FROM ${schema}.renamed_users);
    ${copyFromToday(stage, 'scim_users', `user_id IN (${renamed})`)}`);
}

/** An invitation or a sign-up that was finished since is undone whole, which leaves no way in. */
async function keepProofs(owner: pg.Client, stage: Stage): Promise<void> {
  const { schema } = stage;
  const kept = `SELECT id FROM ${schema}.kept_users`;
  const columns = (alias: string): string =>
    SIGN_IN_COLUMNS.map((column) => `${alias}.${column}`).join(', ');
  await owner.query(`
    CREATE TABLE ${schema}.kept_users AS
    SELECT id, ${columns('today')} FROM users today JOIN ${schema}.users f USING (id)
    WHERE NOT (f.status IN ('invited', 'pending_verification') AND today.status = 'active');
    ANALYZE ${schema}.kept_users, ${schema}.users;

    -- An address stays with the user who has it today, also if two users have swapped theirs.
    DELETE FROM ${schema}.users f USING ${schema}.kept_users k
    WHERE k.primary_email = f.primary_email AND NOT EXISTS (${kept} WHERE id = f.id);
    UPDATE ${schema}.users f SET primary_email = f.id
    FROM ${schema}.kept_users k WHERE k.id = f.id AND k.primary_email <> f.primary_email;
    UPDATE ${schema}.users f SET (${SIGN_IN_COLUMNS.join(', ')}) = (${columns('k')})
    FROM ${schema}.kept_users k WHERE k.id = f.id AND (${columns('k')}) <> (${columns('f')});

    DELETE FROM ${schema}.external_identities f WHERE user_id IN (SELECT id FROM users)
      AND NOT EXISTS (SELECT FROM external_identities today
        WHERE (today.user_id, today.provider, today.external_subject) = (f.user_id, f.provider, f.external_subject))`);
  for (const table of PROOFS)
    await owner.query(`
      DELETE FROM ${schema}.${table} WHERE user_id IN (${kept});
      ${copyFromToday(stage, table, `user_id IN (${kept})`)}`);
}

/** A later sponsor was judged by what the account held then, and the file may give it more. */
async function noteSponsoredProofs(owner: pg.Client, { schema }: Stage): Promise<void> {
  const sponsored = `SELECT user_id FROM (
    SELECT user_id, sponsor_id FROM iam_sponsors
    EXCEPT SELECT user_id, sponsor_id FROM ${schema}.iam_sponsors) later`;
  await owner.query(`
    CREATE TABLE ${schema}.sponsored_proofs AS
    SELECT id FROM credentials today WHERE user_id IN (${sponsored}) AND NOT EXISTS (
      SELECT FROM ${schema}.credentials f WHERE f.id = today.id AND f.password_hash = today.password_hash)
    UNION SELECT id FROM mfa_factors today WHERE kind = 'passkey' AND user_id IN (${sponsored})
      AND NOT EXISTS (SELECT FROM ${schema}.mfa_factors WHERE id = today.id)`);
}

async function dropSponsoredProofs(owner: pg.Client, { schema }: Stage): Promise<string[]> {
  const drop = (table: string): string =>
    `DELETE FROM ${schema}.${table} WHERE id IN (SELECT id FROM ${schema}.sponsored_proofs) RETURNING user_id`;
  const { rows } = await owner.query<{ id: string }>(`
    WITH passwords AS (${drop('credentials')}), passkeys AS (${drop('mfa_factors')})
    SELECT user_id AS id FROM passwords UNION SELECT user_id FROM passkeys`);
  return rows.map(({ id }) => id).sort();
}

async function keepBarred(owner: pg.Client, { schema }: Stage): Promise<string[]> {
  // A directory may enable only those whom it disabled.
  await owner.query(
    `UPDATE ${schema}.users f SET disabled_by = today.disabled_by, locked_until = today.locked_until
     FROM users today WHERE today.id = f.id AND today.status = 'disabled'
       AND f.disabled_by IS DISTINCT FROM 'administrator'`,
  );
  return idsOf(
    owner,
    `UPDATE ${schema}.users f SET status = today.status, locked_until = today.locked_until
     FROM (SELECT id AS user_id, status, locked_until FROM users) today
     WHERE today.user_id = f.id AND f.status <> 'disabled'
       AND (today.status = 'disabled' OR ${lockEnd('today')} > greatest(now(), ${lockEnd('f')}))`,
  );
}

/** Null for a user who is not locked. */
function lockEnd(user: string): string {
  return `CASE WHEN ${user}.status = 'locked' THEN coalesce(${user}.locked_until, 'infinity') END`;
}

async function hasAdministrator(owner: pg.Client, { schema }: Stage): Promise<boolean> {
  const { rows } = await owner.query(
    `SELECT FROM ${schema}.role_assignments a
     JOIN ${schema}.roles r ON r.id = a.role_id AND r.built_in = 'tenant_admin'
     LEFT JOIN ${schema}.group_memberships m ON m.group_id = a.group_id
     JOIN ${schema}.users u ON u.id = coalesce(a.user_id, m.user_id)
     WHERE a.workspace_id IS NULL AND (u.status = 'active' OR ${lockEnd('u')} < 'infinity') LIMIT 1`,
  );
  return rows.length > 0;
}

/** Through JSON, since each schema has its own copy of a type that a migration made. */
function copyFromToday({ schema, tables }: Stage, table: string, condition: string): string {
  const columns = tables.find(({ name }) => name === table)?.columns.map(({ name }) => name) ?? [];
  return `INSERT INTO ${schema}.${table} (${columns.join(', ')}) OVERRIDING SYSTEM VALUE
    SELECT ${columns.map((column) => `copied.${column}`).join(', ')}
    FROM (SELECT * FROM ${table} WHERE ${condition}) today,
      jsonb_populate_record(NULL::${schema}.${table}, to_jsonb(today)) copied`;
}

async function idsOf(owner: pg.Client, change: string): Promise<string[]> {
  const { rows } = await owner.query<{ id: string }>(`${change} RETURNING id`);
  return rows.map(({ id }) => id).sort();
}
