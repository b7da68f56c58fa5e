-- Boundary: adds iam_transition_usage, for one tenant at a time.
-- Guests reach no row of it.
-- Up Migration

-- How often each caller asked about the two permissions of a transition, by day in UTC.
CREATE TABLE iam_transition_usage (
  tenant_id text NOT NULL,
  transition_id text NOT NULL,
  day date NOT NULL,
  -- A user's pseudonym, the id of a key, or 'others'.
  caller text COLLATE "C" NOT NULL,
  old_count bigint NOT NULL,
  new_count bigint NOT NULL,
  PRIMARY KEY (tenant_id, transition_id, day, caller),
  FOREIGN KEY (tenant_id, transition_id) REFERENCES permission_transitions (tenant_id, id) ON DELETE CASCADE
);
CALL protect_table('iam_transition_usage');

-- Down Migration

DROP TABLE iam_transition_usage;
