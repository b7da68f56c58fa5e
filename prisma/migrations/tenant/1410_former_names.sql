-- Boundary: adds iam_former_names, for one tenant at a time.
-- Guests reach no row of it.
-- Up Migration

-- What a directory called a person, once its record no longer says so. A provider may go on using the name.
CREATE TABLE iam_former_names (
  tenant_id text NOT NULL,
  id text NOT NULL,
  -- Keyed, so that nobody can read the name or test a guess without the service's keys.
  digest bytea NOT NULL,
  -- NULL once the person is erased.
  user_id text,
  -- Whether the name still leads to the account. Otherwise it only keeps a leaver from a new one.
  signs_in boolean NOT NULL,
  PRIMARY KEY (tenant_id, id),
  FOREIGN KEY (tenant_id, user_id) REFERENCES users (tenant_id, id) ON DELETE CASCADE
);
CREATE INDEX iam_former_names_by_digest ON iam_former_names (tenant_id, digest);
CREATE INDEX iam_former_names_by_user ON iam_former_names (tenant_id, user_id);
CALL protect_table('iam_former_names');

-- Down Migration

DROP TABLE iam_former_names;
