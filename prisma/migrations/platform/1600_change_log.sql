-- Up Migration

-- What each transaction changed of the rows that replicas keep in memory. A subject is the id of a
-- user, an application or a tenant, a tenant's id followed by a topic, or '*' for everything.
-- Writers only add rows, so none waits for another. A reader finds the rows that are new to it by the
-- transactions that its last snapshot did not see.
CREATE TABLE change_log (
  transaction xid8 NOT NULL DEFAULT pg_current_xact_id(),
  subjects text[] NOT NULL
);
CREATE INDEX change_log_by_transaction ON change_log (transaction);
-- So that it does not stop a logical replication of the whole schema.
ALTER TABLE change_log REPLICA IDENTITY FULL;

DO $$
BEGIN
  EXECUTE format('GRANT SELECT, INSERT, DELETE ON change_log TO %I', current_setting('iam.service_role'));
END $$;

-- Down Migration

DROP TABLE change_log;
