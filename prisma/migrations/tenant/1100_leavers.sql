-- Up Migration

ALTER TABLE users
  -- Who disabled the user. NULL where release 0.1.0 or an import did.
  ADD disabled_by text,
  -- The externalId of a user whom a directory deleted, and whose account was kept.
  ADD former_external_id text;

-- Down Migration

ALTER TABLE users DROP disabled_by, DROP former_external_id;
