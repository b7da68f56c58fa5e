-- Boundary: adds iam_device_codes, for one tenant at a time.
-- Guests reach no row of it.
-- Up Migration

CREATE TABLE iam_device_codes (
  tenant_id text NOT NULL CHECK (is_id(tenant_id, 'ten')),
  token_hash bytea NOT NULL,
  user_code_hash bytea NOT NULL,
  application_id text NOT NULL,
  scopes text[] NOT NULL,
  resources text[] NOT NULL,
  status text NOT NULL DEFAULT 'pending' CHECK (status IN ('pending', 'approved', 'denied')),
  -- Who approved, and where.
  user_id text,
  browser_session_id text,
  polled_at timestamptz,
  created_at timestamptz NOT NULL DEFAULT now(),
  expires_at timestamptz NOT NULL,
  PRIMARY KEY (tenant_id, token_hash),
  UNIQUE (tenant_id, user_code_hash),
  FOREIGN KEY (tenant_id, user_id) REFERENCES users (tenant_id, id) ON DELETE CASCADE,
  CHECK ((status = 'approved') = (user_id IS NOT NULL AND browser_session_id IS NOT NULL))
);
CREATE INDEX iam_device_codes_by_user ON iam_device_codes (tenant_id, user_id);
CALL protect_table('iam_device_codes');

-- Down Migration

DROP TABLE iam_device_codes;
