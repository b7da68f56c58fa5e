-- Up Migration

-- Each of these is NULL in a row that release 0.1.0 wrote.
ALTER TABLE credentials ADD chosen_by text;
ALTER TABLE scim_users ADD taken_over boolean;
-- The id of a user, who may be an operator, or `system`.
ALTER TABLE import_batches ADD mail_sent_by text;
ALTER TABLE invitations
  ADD sent_by text,
  -- Who gave the invited user which role: the two ids, with a space between.
  ADD given_roles text[] NOT NULL DEFAULT '{}';

-- An unconfirmed sign-up counts toward no quota until it is confirmed.
CREATE OR REPLACE FUNCTION quota_usage(resource text) RETURNS bigint
LANGUAGE sql SET search_path FROM CURRENT AS $$
  SELECT CASE resource
    WHEN 'users' THEN (SELECT count(*) FROM users WHERE status NOT IN ('anonymized', 'pending_verification'))
    WHEN 'devices' THEN (SELECT count(*) FROM devices WHERE revoked_at IS NULL)
    WHEN 'apiKeys' THEN (SELECT count(*) FROM api_keys
      WHERE revoked_at IS NULL AND replaced_by_id IS NULL AND (expires_at IS NULL OR expires_at > now()))
  END
$$;

DROP TRIGGER quota ON users;
CREATE CONSTRAINT TRIGGER quota AFTER INSERT ON users INITIALLY DEFERRED FOR EACH ROW
WHEN (CASE WHEN NEW.status <> 'pending_verification' THEN is_first_insert('app.new_users') END)
EXECUTE FUNCTION enforce_quota('users', 'IAQ0U');
CREATE CONSTRAINT TRIGGER quota_on_confirmation AFTER UPDATE OF status ON users INITIALLY DEFERRED FOR EACH ROW
WHEN (CASE WHEN OLD.status = 'pending_verification' AND NEW.status = 'active' THEN is_first_insert('app.new_users') END)
EXECUTE FUNCTION enforce_quota('users', 'IAQ0U');

-- A sign-up that is disabled keeps its address, and so it counts. No quota may refuse that.
CREATE FUNCTION iam_forget_user_count() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  DELETE FROM quota_counts WHERE resource = 'users';
  RETURN NULL;
END $$;
CREATE TRIGGER quota_on_disabling AFTER UPDATE OF status ON users FOR EACH ROW
WHEN (OLD.status = 'pending_verification' AND NEW.status = 'disabled') EXECUTE FUNCTION iam_forget_user_count();

-- Down Migration

DROP FUNCTION iam_forget_user_count CASCADE;
DROP TRIGGER quota_on_confirmation ON users;
DROP TRIGGER quota ON users;
CREATE CONSTRAINT TRIGGER quota AFTER INSERT ON users INITIALLY DEFERRED
FOR EACH ROW WHEN (is_first_insert('app.new_users')) EXECUTE FUNCTION enforce_quota('users', 'IAQ0U');

CREATE OR REPLACE FUNCTION quota_usage(resource text) RETURNS bigint
LANGUAGE sql SET search_path FROM CURRENT AS $$
  SELECT CASE resource
    WHEN 'users' THEN (SELECT count(*) FROM users WHERE status <> 'anonymized')
    WHEN 'devices' THEN (SELECT count(*) FROM devices WHERE revoked_at IS NULL)
    WHEN 'apiKeys' THEN (SELECT count(*) FROM api_keys
      WHERE revoked_at IS NULL AND replaced_by_id IS NULL AND (expires_at IS NULL OR expires_at > now()))
  END
$$;

ALTER TABLE invitations DROP sent_by, DROP given_roles;
ALTER TABLE import_batches DROP mail_sent_by;
ALTER TABLE scim_users DROP taken_over;
ALTER TABLE credentials DROP chosen_by;
