-- Up Migration

-- While the guard watches a transaction, triggers note each write that can alter access. The notes
-- are JSON objects, joined by commas, in a setting that ends with the transaction.
CREATE FUNCTION iam_is_access_watched() RETURNS boolean LANGUAGE sql STABLE
RETURN coalesce(current_setting('app.access_changes', true), '') <> '';

CREATE FUNCTION iam_note_access_change() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  -- Not jsonb, whose aggregate takes quadratic time over a row that holds a long array.
  noted json;
BEGIN
  IF TG_LEVEL = 'ROW' THEN
    noted := json_build_array(
      CASE WHEN TG_OP = 'INSERT' THEN '{}' ELSE jsonb_strip_nulls(to_jsonb(OLD)) END);
  ELSIF TG_TABLE_NAME = 'role_assignments' THEN
    SELECT json_agg(json_build_object('id', id, 'userId', user_id, 'groupId', group_id,
      'roleId', role_id, 'workspaceId', workspace_id)) INTO noted FROM changed;
  ELSIF TG_TABLE_NAME = 'group_memberships' THEN
    SELECT json_agg(moved) INTO noted FROM (
      SELECT group_id AS "groupId", array_agg(user_id) AS "userIds" FROM changed GROUP BY 1) moved;
  ELSIF TG_OP = 'INSERT' THEN
    SELECT json_agg(json_build_object('id', id)) INTO noted FROM changed;
  ELSE
    SELECT json_agg(jsonb_strip_nulls(to_jsonb(changed))) INTO noted FROM changed;
  END IF;
  IF noted IS NOT NULL THEN
    PERFORM set_config('app.access_changes', current_setting('app.access_changes') || ',' ||
      json_build_object('table', TG_TABLE_NAME, 'operation', TG_OP, 'rows', noted)::text, true);
  END IF;
  RETURN NULL;
END $$;

DO $$
DECLARE
  target text;
BEGIN
  FOREACH target IN ARRAY ARRAY['users', 'role_assignments', 'group_memberships'] LOOP
    EXECUTE format('CREATE TRIGGER access_added AFTER INSERT ON %I REFERENCING NEW TABLE AS changed
      FOR EACH STATEMENT WHEN (iam_is_access_watched()) EXECUTE FUNCTION iam_note_access_change()', target);
    EXECUTE format('CREATE TRIGGER access_removed AFTER DELETE ON %I REFERENCING OLD TABLE AS changed
      FOR EACH STATEMENT WHEN (iam_is_access_watched()) EXECUTE FUNCTION iam_note_access_change()', target);
  END LOOP;
END $$;

CREATE TRIGGER access_changed AFTER UPDATE ON users
FOR EACH ROW WHEN (iam_is_access_watched()) EXECUTE FUNCTION iam_note_access_change();
CREATE TRIGGER access_changed AFTER UPDATE OR DELETE ON groups
FOR EACH ROW WHEN (iam_is_access_watched()) EXECUTE FUNCTION iam_note_access_change();
CREATE TRIGGER access_changed AFTER DELETE ON workspaces
FOR EACH ROW WHEN (iam_is_access_watched()) EXECUTE FUNCTION iam_note_access_change();
CREATE TRIGGER access_changed AFTER INSERT OR UPDATE ON tenant_settings
FOR EACH ROW WHEN (iam_is_access_watched()) EXECUTE FUNCTION iam_note_access_change();

-- Waits for the tenant's other changes of access, starts the notes, and returns the policy's revision.
CREATE FUNCTION iam_watch_access() RETURNS text LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  PERFORM pg_advisory_xact_lock(
    hashtextextended(current_setting('app.tenant_id') || 'administrators', 0));
  PERFORM set_config('app.access_changes', '{}', true);
  RETURN (SELECT revision FROM access_revisions);
END $$;

-- Down Migration

DROP FUNCTION iam_watch_access;
DROP FUNCTION iam_note_access_change CASCADE;
DROP FUNCTION iam_is_access_watched;
