-- Kind: backfill
-- Up Migration

-- Setting a record makes the trigger index it. A setting of the connection holds the last id of each batch.
-- It is empty again after a tenant's last batch, which is the one that returns no row.
WITH batch AS (
  SELECT user_id FROM scim_users
  WHERE user_id > coalesce(current_setting('app.addresses_up_to', true), '') ORDER BY user_id LIMIT 500
), indexed AS (
  UPDATE scim_users SET attributes = attributes WHERE user_id = ANY (ARRAY(SELECT user_id FROM batch))
)
SELECT WHERE set_config('app.addresses_up_to', coalesce((SELECT max(user_id) FROM batch), ''), false) <> '';

-- Down Migration

-- The way down of 1522_scim_addresses drops the rows.
SELECT;
