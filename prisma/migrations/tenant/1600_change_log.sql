-- Up Migration

-- Notes a write in platform.change_log. The argument says whose change it is: that of the `user` whom
-- the row is, of the row's `owner`, of the user or application that is its `holder`, of the whole
-- `tenant`, or of one of the tenant's topics. A change to many counts as one to their tenant.
CREATE FUNCTION iam_log_change() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  kind text := TG_ARGV[0];
  subjects text[];
BEGIN
  IF TG_OP = 'TRUNCATE' THEN
    subjects := '{*}';
  ELSIF TG_LEVEL = 'ROW' THEN
    IF kind = 'owner' THEN subjects := ARRAY[OLD.user_id]; ELSE subjects := ARRAY[OLD.tenant_id]; END IF;
  ELSE
    IF kind = 'user' THEN
      subjects := ARRAY(SELECT id FROM changed LIMIT 101);
    ELSIF kind = 'owner' THEN
      subjects := ARRAY(SELECT user_id FROM changed LIMIT 101);
    ELSIF kind = 'holder' THEN
      subjects := ARRAY(SELECT coalesce(user_id, application_id, tenant_id) FROM changed LIMIT 101);
    END IF;
    IF subjects IS NULL OR cardinality(subjects) > 100 THEN
      subjects := ARRAY(SELECT DISTINCT tenant_id || CASE WHEN kind LIKE '/%' THEN kind ELSE '' END FROM changed);
    END IF;
  END IF;
  IF subjects <> '{}' THEN
    INSERT INTO platform.change_log (subjects) VALUES (subjects);
  END IF;
  RETURN NULL;
END $$;

-- What was committed since the snapshot `seen`, and the snapshot to ask with next. Transaction ids can
-- be used again after a crash, a failover or a restore, each of which gives another `era`: a crash
-- resets the statistics.
CREATE FUNCTION iam_changes_since(seen pg_snapshot, most integer)
RETURNS TABLE (era text, snapshot text, subjects text[])
LANGUAGE plpgsql STABLE SET plan_cache_mode = force_generic_plan SET enable_seqscan = off AS $$
DECLARE
  present pg_snapshot := pg_current_snapshot();
BEGIN
  era := concat_ws(' ', extract(epoch FROM pg_postmaster_start_time()),
    extract(epoch FROM pg_stat_get_bgwriter_stat_reset_time()), 'platform.change_log'::regclass::oid);
  snapshot := present::text;
  subjects := ARRAY(
    SELECT unnest(c.subjects) FROM platform.change_log c
    WHERE c.transaction >= pg_snapshot_xmax(seen) AND c.transaction < pg_snapshot_xmax(present)
    UNION ALL
    SELECT unnest(c.subjects) FROM platform.change_log c
    WHERE c.transaction = ANY (ARRAY(SELECT pg_snapshot_xip(seen)))
    LIMIT most);
  RETURN NEXT;
END $$;

DO $$
DECLARE
  watched record;
  operation text;
BEGIN
  -- Only the shared store lies beside the log, so only its rows are kept in memory.
  IF current_schema() <> 'iam' OR to_regnamespace('platform') IS NULL THEN RETURN; END IF;

  FOR watched IN SELECT * FROM (VALUES
    ('users', 'user', '{UPDATE,DELETE}'::text[]),
    ('sessions', 'owner', '{DELETE}'),
    ('api_keys', 'holder', '{UPDATE,DELETE}'),
    ('role_assignments', 'holder', '{INSERT,DELETE}'),
    ('role_assignments', 'tenant', '{UPDATE}'),
    ('group_memberships', 'owner', '{INSERT,DELETE}'),
    ('group_memberships', 'tenant', '{UPDATE}'),
    ('roles', 'tenant', '{UPDATE}'),
    ('access_revisions', 'tenant', '{INSERT,UPDATE,DELETE}'),
    ('fences', 'tenant', '{INSERT,UPDATE,DELETE}'),
    ('workspaces', 'tenant', '{DELETE}'),
    ('iam_applications', '/applications', '{INSERT,UPDATE,DELETE}'),
    ('iam_application_secrets', '/applications', '{INSERT,UPDATE,DELETE}'),
    ('iam_application_limits', '/applications', '{INSERT,UPDATE,DELETE}'),
    ('iam_apis', '/applications', '{INSERT,UPDATE,DELETE}'),
    ('iam_logout_notices', '/logouts', '{INSERT}')
  ) list (name, kind, operations) LOOP
    FOREACH operation IN ARRAY watched.operations LOOP
      EXECUTE format('CREATE TRIGGER %I AFTER %s ON %I REFERENCING %s TABLE AS changed
        FOR EACH STATEMENT EXECUTE FUNCTION iam_log_change(%L)', 'iam_log_' || lower(operation),
        operation, watched.name, CASE operation WHEN 'INSERT' THEN 'NEW' ELSE 'OLD' END, watched.kind);
    END LOOP;
    EXECUTE format('CREATE OR REPLACE TRIGGER iam_log_truncate AFTER TRUNCATE ON %I
      EXECUTE FUNCTION iam_log_change()', watched.name);
  END LOOP;

  -- All but the two columns that a refresh writes, which replicas do not keep.
  CREATE TRIGGER iam_log_update AFTER UPDATE OF id, tenant_id, user_id, device_id, amr, authenticated_at,
    ip_masked, user_agent, issued_at, expires_at, revoked_at, revoked_reason, application_id, parent_id,
    sid, scopes, resources
  ON sessions FOR EACH ROW EXECUTE FUNCTION iam_log_change('owner');
  CREATE TRIGGER iam_log_update AFTER UPDATE ON groups FOR EACH ROW
  WHEN ((OLD.is_active, OLD.display_name) IS DISTINCT FROM (NEW.is_active, NEW.display_name))
  EXECUTE FUNCTION iam_log_change('tenant');

  -- A write counts even from a session that has turned triggers off, as tools for bulk edits do.
  FOR watched IN SELECT tgrelid::regclass AS name, tgname FROM pg_trigger WHERE tgfoid = 'iam_log_change'::regproc LOOP
    EXECUTE format('ALTER TABLE %s ENABLE ALWAYS TRIGGER %I', watched.name, watched.tgname);
  END LOOP;
END $$;

-- Down Migration

DROP FUNCTION iam_changes_since;
DROP FUNCTION iam_log_change CASCADE;
