-- Kind: backfill
-- Up Migration

-- Only a name with an apostrophe or a character beyond ASCII has other words than before, and setting
-- it makes the trigger index it again. A setting of the connection holds the last id of each batch.
-- It is empty again after a tenant's last batch, which is the one that returns no row.
WITH batch AS (
  SELECT id, concat(primary_email COLLATE "default", display_name, given_name, surname) AS names
  FROM users WHERE id > coalesce(current_setting('app.indexed_up_to', true), '') ORDER BY id LIMIT 500
), indexed AS (
  UPDATE users SET display_name = display_name
  WHERE id = ANY (ARRAY(SELECT id FROM batch WHERE names ~ '[^ -&(-~]'))
)
SELECT WHERE set_config('app.indexed_up_to', coalesce((SELECT max(id) FROM batch), ''), false) <> '';

-- Down Migration

-- The way down of 1101_search_any_script indexes these names as before.
SELECT;
