-- Boundary: adds iam_sponsors, for one tenant at a time.
-- Guests reach no row of it.
-- Up Migration

-- Who set up a way into an account, is no administrator, and could have kept it.
CREATE TABLE iam_sponsors (
  tenant_id text NOT NULL,
  user_id text NOT NULL,
  -- The id of a user, who may be an operator, or of a service account.
  sponsor_id text NOT NULL,
  PRIMARY KEY (tenant_id, user_id, sponsor_id),
  FOREIGN KEY (tenant_id, user_id) REFERENCES users (tenant_id, id) ON DELETE CASCADE
);
CALL protect_table('iam_sponsors');

-- Down Migration

DROP TABLE iam_sponsors;
