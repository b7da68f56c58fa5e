-- Up Migration

-- A service account is no row of `users`, so nothing that lists, counts or signs in people meets one.
-- The constraints only widen, so the rows need no check.
ALTER TABLE role_assignments
  ADD application_id text,
  DROP CONSTRAINT one_principal,
  ADD CONSTRAINT one_principal CHECK (num_nonnulls(user_id, group_id, application_id) = 1) NOT VALID;
ALTER TABLE api_keys ADD application_id text;
ALTER TABLE audit_events
  DROP CONSTRAINT audit_events_actor_type_check,
  ADD CONSTRAINT audit_events_actor_type_check CHECK (actor_type IN (
    'anonymous', 'user', 'operator', 'api_key', 'sso', 'system', 'service')) NOT VALID;

-- The guard judges a service account as it does a user.
CREATE OR REPLACE FUNCTION iam_note_access_change() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  -- Not jsonb, whose aggregate takes quadratic time over a row that holds a long array.
  noted json;
BEGIN
  IF TG_LEVEL = 'ROW' THEN
    noted := json_build_array(
      CASE WHEN TG_OP = 'INSERT' THEN '{}' ELSE jsonb_strip_nulls(to_jsonb(OLD)) END);
  ELSIF TG_TABLE_NAME = 'role_assignments' THEN
    SELECT json_agg(json_build_object('id', id, 'userId', coalesce(user_id, application_id),
      'groupId', group_id, 'roleId', role_id, 'workspaceId', workspace_id)) INTO noted FROM changed;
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

-- As `access_of` is for a user.
CREATE FUNCTION iam_access_of_service(in_application text) RETURNS jsonb
LANGUAGE plpgsql STABLE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN jsonb_build_object(
    'revision', (SELECT revision FROM access_revisions),
    'holdings', (
      SELECT coalesce(jsonb_agg(jsonb_build_object(
        'role', (SELECT name FROM roles WHERE roles.id = role_id), 'roleId', role_id,
        'workspaceId', workspace_id)), '[]')
      FROM role_assignments WHERE user_id IS NULL AND group_id IS NULL AND application_id = in_application));
END $$;

CREATE FUNCTION iam_check_service(in_tenant text, in_user text, in_role text, in_application text)
RETURNS TABLE (access jsonb) LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  PERFORM enter_tenant(in_tenant, in_user, in_role);
  RETURN QUERY SELECT iam_access_of_service(in_application);
END $$;

CREATE FUNCTION iam_check_service_key(in_tenant text, in_user text, in_role text, in_prefix text)
RETURNS TABLE (key api_keys, application_id text) LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  PERFORM enter_tenant(in_tenant, in_user, in_role);
  RETURN QUERY SELECT k, k.application_id FROM api_keys k WHERE k.prefix = in_prefix AND k.application_id IS NOT NULL;
END $$;

-- Anyone can make an application that registers itself, so those have a bound of their own.
CREATE OR REPLACE FUNCTION quota_usage(resource text) RETURNS bigint
LANGUAGE sql SET search_path FROM CURRENT AS $$
  SELECT CASE resource
    WHEN 'users' THEN (SELECT count(*) FROM users WHERE status NOT IN ('anonymized', 'pending_verification'))
    WHEN 'devices' THEN (SELECT count(*) FROM devices WHERE revoked_at IS NULL)
    WHEN 'apiKeys' THEN (SELECT count(*) FROM api_keys
      WHERE revoked_at IS NULL AND replaced_by_id IS NULL AND (expires_at IS NULL OR expires_at > now()))
    WHEN 'applications' THEN (SELECT count(*) FROM iam_applications WHERE registration IN ('ADMINISTRATOR', 'OPERATOR'))
  END
$$;

CREATE CONSTRAINT TRIGGER quota AFTER INSERT ON iam_applications INITIALLY DEFERRED FOR EACH ROW
WHEN (CASE WHEN NEW.registration IN ('ADMINISTRATOR', 'OPERATOR') THEN is_first_insert('app.new_applications') END)
EXECUTE FUNCTION enforce_quota('applications', 'IAQ0A');

-- Down Migration

DROP TRIGGER quota ON iam_applications;
CREATE OR REPLACE FUNCTION quota_usage(resource text) RETURNS bigint
LANGUAGE sql SET search_path FROM CURRENT AS $$
  SELECT CASE resource
    WHEN 'users' THEN (SELECT count(*) FROM users WHERE status NOT IN ('anonymized', 'pending_verification'))
    WHEN 'devices' THEN (SELECT count(*) FROM devices WHERE revoked_at IS NULL)
    WHEN 'apiKeys' THEN (SELECT count(*) FROM api_keys
      WHERE revoked_at IS NULL AND replaced_by_id IS NULL AND (expires_at IS NULL OR expires_at > now()))
  END
$$;

DROP FUNCTION iam_check_service_key, iam_check_service, iam_access_of_service;

CREATE OR REPLACE FUNCTION iam_note_access_change() RETURNS trigger LANGUAGE plpgsql AS $$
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

-- The records of service accounts stay, since the audit trail is a chain.
ALTER TABLE audit_events
  DROP CONSTRAINT audit_events_actor_type_check,
  ADD CONSTRAINT audit_events_actor_type_check CHECK (actor_type IN (
    'anonymous', 'user', 'operator', 'api_key', 'sso', 'system')) NOT VALID;
DO $$
BEGIN
  ALTER TABLE audit_events VALIDATE CONSTRAINT audit_events_actor_type_check;
EXCEPTION WHEN check_violation THEN
  NULL;
END $$;
ALTER TABLE api_keys DROP application_id;
ALTER TABLE role_assignments NO FORCE ROW LEVEL SECURITY;
DELETE FROM role_assignments WHERE application_id IS NOT NULL;
ALTER TABLE role_assignments
  FORCE ROW LEVEL SECURITY,
  DROP CONSTRAINT one_principal,
  DROP application_id,
  ADD CONSTRAINT one_principal CHECK (num_nonnulls(user_id, group_id) = 1);
