import type pg from 'pg';
import {
  advanceSequences,
  deleteRows,
  type TenantTable,
} from '../../../infra/stores/tenant-tables.ts';
import { keepAccounts, type KeptAccounts } from './kept-accounts.ts';
import type { Stage } from './staging.ts';

// Puts a staged export in the place of a tenant's rows. It works in the owner's transaction, with the
// live store as its search path. A table that is not named here or in kept-accounts.ts goes back to what
// the file holds, except that the columns `revoked_at`, `token_hash` and `state_hash` bring it under the
// rules below.

/** History is never taken back. */
const JOURNALS = ['audit_events', 'audit_links', 'audit_heads', 'audit_queue', 'outbox'];

/** These keep today's rows: what was spent or counted, what is due, and what devices know while they are offline. */
const CARRIED = [
  'certificate_authorities',
  'device_feed_entries',
  'device_offline_bindings',
  'event_deliveries',
  'iam_logout_notices',
  'refresh_tokens',
  'spent_nonces',
  'iam_transition_usage',
];

/** A credential that can be revoked keeps today's values of these, which say how far its life has got. */
const LIFE_COLUMNS = [
  'revoked_at',
  'revoked_reason',
  'expires_at',
  'replaced_by_id',
  'generation',
  'rotated_at',
];
/** A row with one of these is a secret that works once. */
const SINGLE_USE_COLUMNS = ['token_hash', 'state_hash'];

/** For a store that has no history of the tenant. */
export async function adopt(
  owner: pg.Client,
  stage: Stage,
  tenantId: string,
): Promise<KeptAccounts> {
  await copyIn(owner, stage.tables, tenantId, ({ name }) => `${stage.schema}.${name}`);
  return { erasedSince: [], barredSince: [], sponsoredSince: [] };
}

/** Nobody may be writing the tenant's rows. */
export async function takeBack(
  owner: pg.Client,
  stage: Stage,
  tenantId: string,
): Promise<KeptAccounts> {
  const tables = stage.tables.filter(({ name }) => !JOURNALS.includes(name));
  const file = ({ name }: TenantTable): string => `${stage.schema}.${name}`;
  const carried = ({ name }: TenantTable): string => `${stage.schema}.carried_${name}`;

  for (const table of tables) {
    if (CARRIED.includes(table.name))
      await owner.query(`CREATE TABLE ${carried(table)} AS TABLE ${table.name}`);
    else await owner.query(rulesByColumn(table, file(table)).join(';'));
  }
  const kept = await keepAccounts(owner, stage);
  await owner.query(rulesByTable(stage.schema));
  await copyIn(owner, tables, tenantId, (table) =>
    (CARRIED.includes(table.name) ? carried : file)(table),
  );
  return kept;
}

function rulesByColumn({ name, columns }: TenantTable, file: string): string[] {
  const among = (wanted: string[]): string[] =>
    columns.map((column) => column.name).filter((column) => wanted.includes(column));
  const rules = among(SINGLE_USE_COLUMNS).map((secret) => {
    const isSpent = `f.${secret} IS NOT NULL AND NOT EXISTS (
      SELECT FROM ${name} today WHERE today.${secret} = f.${secret} AND to_jsonb(today) = to_jsonb(f))`;
    // The invitation stays, as one that has yet to be sent.
    return name === 'invitations'
      ? `UPDATE ${file} f SET token_hash = NULL, expires_at = NULL, sent_at = NULL WHERE status = 'pending' AND ${isSpent}`
      : `DELETE FROM ${file} f WHERE ${isSpent}`;
  });
  if (among(['id', 'revoked_at']).length < 2) return rules;

  const life = among(LIFE_COLUMNS).map(
    (column) => `${column} = coalesce(today.${column}, f.${column})`,
  );
  // Retention and erasure delete what was revoked, so a row that is gone counts as revoked. So does
  // one that has been bound to a device or to another parent since, and would lose that protection.
  const isSame = among(['id', 'device_id', 'parent_id']).map(
    (column) => `today.${column} IS NOT DISTINCT FROM f.${column}`,
  );
  const revocation = [
    'revoked_at = now()',
    ...among(['revoked_reason']).map((column) => `${column} = 'restore'`),
  ];
  return [
    ...rules,
    `UPDATE ${file} f SET ${life.join(', ')} FROM ${name} today WHERE today.id = f.id`,
    `UPDATE ${file} f SET ${revocation.join(', ')} WHERE revoked_at IS NULL
       AND NOT EXISTS (SELECT FROM ${name} today WHERE today.id = f.id AND ${isSame.join(' AND ')})`,
  ];
}

function rulesByTable(stage: string): string {
  return `
    UPDATE ${stage}.users f SET security_epoch = today.security_epoch
    FROM users today WHERE today.id = f.id AND today.security_epoch > f.security_epoch;

    UPDATE ${stage}.mfa_factors f SET
      counter = greatest(f.counter, (SELECT counter FROM mfa_factors WHERE id = f.id)),
      recovery_code_hashes = ARRAY(SELECT unnest(f.recovery_code_hashes)
        INTERSECT SELECT unnest(recovery_code_hashes) FROM mfa_factors WHERE id = f.id);

    DELETE FROM ${stage}.carried_refresh_tokens c
    WHERE NOT EXISTS (SELECT FROM ${stage}.sessions WHERE id = c.session_id);

    -- Services go on asking as they did, and an administrator finishes a transition by these figures.
    UPDATE ${stage}.permission_transitions f SET old_last_asked_at = greatest(f.old_last_asked_at, today.old_last_asked_at)
    FROM permission_transitions today WHERE today.id = f.id;
    DELETE FROM ${stage}.carried_iam_transition_usage c
    WHERE NOT EXISTS (SELECT FROM ${stage}.permission_transitions WHERE id = c.transition_id);

    UPDATE ${stage}.devices f SET trusted = false FROM devices today WHERE today.id = f.id AND NOT today.trusted;
    UPDATE ${stage}.carried_device_offline_bindings c SET revoked_at = now() WHERE revoked_at IS NULL
      AND NOT EXISTS (SELECT FROM ${stage}.devices WHERE id = c.device_id AND trusted AND revoked_at IS NULL);
    UPDATE ${stage}.carried_device_offline_bindings c SET device_id = NULL
    WHERE NOT EXISTS (SELECT FROM ${stage}.devices WHERE id = c.device_id);

    -- Any device may have changed, so readers of the feed are told of each again.
    DELETE FROM ${stage}.carried_device_feed_entries;
    INSERT INTO ${stage}.carried_device_feed_entries (tenant_id, device_id, position)
    SELECT tenant_id, device_id,
      (SELECT coalesce(max(position), 0) FROM device_feed_entries) + row_number() OVER (ORDER BY device_id)
    FROM (SELECT tenant_id, device_id FROM device_feed_entries UNION SELECT tenant_id, id FROM ${stage}.devices) known;

    -- An application keeps today's keys and redirect URIs, and one that was disabled or deleted lets nobody in.
    UPDATE ${stage}.iam_applications f SET enabled = false, tokens_ended_at = now()
    WHERE NOT EXISTS (SELECT FROM iam_applications WHERE id = f.id);
    UPDATE ${stage}.iam_applications f SET enabled = f.enabled AND today.enabled,
      first_party = f.first_party AND today.first_party,
      tokens_ended_at = greatest(f.tokens_ended_at, today.tokens_ended_at),
      (jwks, jwks_uri, redirect_uris) = (today.jwks, today.jwks_uri, today.redirect_uris)
    FROM iam_applications today WHERE today.id = f.id;
    INSERT INTO ${stage}.iam_application_secrets (id, tenant_id, application_id, digest, created_at, expires_at, revoked_at)
    SELECT id, tenant_id, application_id, digest, created_at, expires_at, revoked_at FROM iam_application_secrets
    WHERE application_id IN (SELECT id FROM ${stage}.iam_applications) ON CONFLICT DO NOTHING;

    -- A feed goes on from where it is, and a receiver has the webhook's present secret.
    INSERT INTO ${stage}.event_feeds (tenant_id, id) SELECT tenant_id, id FROM event_feeds WHERE id = 'bus'
    ON CONFLICT DO NOTHING;
    UPDATE ${stage}.event_feeds f SET lease_holder = NULL, leased_until = NULL,
      position = coalesce((SELECT position FROM event_feeds WHERE id = f.id), (SELECT position FROM audit_heads));
    DELETE FROM ${stage}.carried_event_deliveries c
    WHERE NOT EXISTS (SELECT FROM ${stage}.event_feeds WHERE id = c.feed_id);
    UPDATE ${stage}.webhooks f SET (sealed_secret, sealed_old_secret, old_secret_until)
      = (today.sealed_secret, today.sealed_old_secret, today.old_secret_until)
    FROM webhooks today WHERE today.id = f.id`;
}

async function copyIn(
  owner: pg.Client,
  tables: readonly TenantTable[],
  tenantId: string,
  sourceOf: (table: TenantTable) => string,
): Promise<void> {
  await deleteRows(owner, tables, tenantId);
  for (const table of tables) {
    const { name, columns } = table;
    // A trigger on an earlier table may have derived rows here.
    await deleteRows(owner, [table], tenantId);
    // Through text, since each schema has its own copy of a type that a migration made.
    await owner.query(
      `INSERT INTO ${name} (${columns.map((column) => column.name).join(', ')}) OVERRIDING SYSTEM VALUE
       SELECT ${columns.map((column) => `${column.name}::text::${column.type}`).join(', ')} FROM ${sourceOf(table)}`,
    );
    await advanceSequences(owner, table);
  }
}
