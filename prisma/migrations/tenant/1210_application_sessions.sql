-- Boundary: adds iam_authorization_codes, iam_application_consents, iam_logout_notices, for one tenant at a time.
-- A guest reaches their own rows of iam_application_consents, and adds to iam_logout_notices by signing out.
-- Up Migration

-- An application belongs to the tenant or to the platform, so nothing here has a foreign key to one.
ALTER TABLE sessions
  ADD application_id text,
  -- The browser's session. It is the same user's, so sessions_by_user finds its children.
  ADD parent_id text,
  -- What the application's ID tokens call the browser's session. It stays when the parent is replaced.
  ADD sid text,
  ADD scopes text[] NOT NULL DEFAULT '{}',
  ADD resources text[] NOT NULL DEFAULT '{}';

CREATE TABLE iam_authorization_codes (
  tenant_id text NOT NULL,
  token_hash bytea NOT NULL,
  user_id text NOT NULL,
  application_id text NOT NULL,
  browser_session_id text NOT NULL,
  -- NULL if the request named none.
  redirect_uri text,
  scopes text[] NOT NULL,
  resources text[] NOT NULL,
  nonce text,
  code_challenge text,
  -- The session that the code gave. A used code is kept, so that its reuse ends that session.
  session_id text,
  expires_at timestamptz NOT NULL,
  PRIMARY KEY (tenant_id, token_hash),
  FOREIGN KEY (tenant_id, user_id) REFERENCES users (tenant_id, id) ON DELETE CASCADE
);
CREATE INDEX iam_authorization_codes_by_user ON iam_authorization_codes (tenant_id, user_id);
CALL protect_table('iam_authorization_codes');

CREATE TABLE iam_application_consents (
  id text PRIMARY KEY CHECK (is_id(id, 'cns')),
  tenant_id text NOT NULL,
  user_id text NOT NULL,
  application_id text NOT NULL,
  -- The audience that the scopes are for. Two APIs may each have a scope of one name.
  resource text NOT NULL,
  scopes text[] NOT NULL,
  granted_at timestamptz NOT NULL DEFAULT now(),
  -- Withdrawing deletes the row. This is set when an import brings a withdrawn one back.
  revoked_at timestamptz,
  FOREIGN KEY (tenant_id, user_id) REFERENCES users (tenant_id, id) ON DELETE CASCADE,
  UNIQUE (tenant_id, user_id, application_id, resource)
);
-- Tells whether anyone has agreed to an application that registered itself.
CREATE INDEX iam_application_consents_by_application ON iam_application_consents (tenant_id, application_id);
CALL protect_table('iam_application_consents', 'user_id');

-- Back-channel logouts on their way to the job queue. One must outlive the erasure that causes it.
CREATE TABLE iam_logout_notices (
  tenant_id text NOT NULL,
  session_id text NOT NULL,
  application_id text NOT NULL,
  subject text NOT NULL,
  sid text NOT NULL,
  PRIMARY KEY (tenant_id, session_id)
);
CALL protect_table('iam_logout_notices');
CALL allow_guests_to_append('iam_logout_notices');

-- A trigger, so that it also holds when a replica of release 0.1.0 ends the session.
CREATE FUNCTION iam_follow_session_end() RETURNS trigger
LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  IF NEW.application_id IS NULL THEN
    UPDATE sessions SET revoked_at = NEW.revoked_at, revoked_reason = NEW.revoked_reason
    WHERE tenant_id = NEW.tenant_id AND user_id = NEW.user_id AND parent_id = NEW.id AND revoked_at IS NULL;
  ELSIF 'openid' = ANY (NEW.scopes) AND NEW.revoked_reason NOT IN ('token_revoked', 'stepped_up') THEN
    INSERT INTO iam_logout_notices (tenant_id, session_id, application_id, subject, sid)
    VALUES (NEW.tenant_id, NEW.id, NEW.application_id, NEW.user_id, NEW.sid);
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER follow_end AFTER UPDATE OF revoked_at ON sessions
FOR EACH ROW WHEN (OLD.revoked_at IS NULL AND NEW.revoked_at IS NOT NULL)
EXECUTE FUNCTION iam_follow_session_end();

CREATE FUNCTION iam_count_logout_notices(in_tenant text, in_user text, in_role text, most integer)
RETURNS TABLE (waiting integer) LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  PERFORM enter_tenant(in_tenant, in_user, in_role);
  RETURN QUERY SELECT count(*)::integer FROM (SELECT FROM iam_logout_notices LIMIT most) found;
END $$;

-- Down Migration

DROP FUNCTION iam_count_logout_notices;
DROP TRIGGER follow_end ON sessions;
DROP FUNCTION iam_follow_session_end;
DROP TABLE iam_logout_notices, iam_application_consents, iam_authorization_codes;
-- An application's session stays behind as a row that no refresh token of 0.1.0's kind leads to.
ALTER TABLE sessions DROP application_id, DROP parent_id, DROP sid, DROP scopes, DROP resources;
