-- Up Migration

-- Which tenants each of the last revisions of the registry changed, so that a replica forgets only
-- those. A revision with no row here, such as that of a changed tier, has it forget all.
CREATE TABLE registry_changes (
  revision integer PRIMARY KEY,
  tenant_ids text[] NOT NULL
);

CREATE FUNCTION note_registry_change() RETURNS trigger
LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
DECLARE
  reached integer := (SELECT revision FROM registry_revision);
BEGIN
  DELETE FROM registry_changes WHERE revision <= reached - 1000 OR revision >= reached;
  IF (SELECT count(*) FROM changed) <= 1000 THEN
    INSERT INTO registry_changes VALUES (reached, ARRAY(SELECT id FROM changed));
  END IF;
  RETURN NULL;
END $$;

-- Triggers fire in the order of their names, so `tenants_changed` has advanced and locked the revision.
CREATE TRIGGER tenants_changed_by_update AFTER UPDATE ON tenants REFERENCING OLD TABLE AS changed
FOR EACH STATEMENT EXECUTE FUNCTION note_registry_change();
CREATE TRIGGER tenants_changed_by_delete AFTER DELETE ON tenants REFERENCING OLD TABLE AS changed
FOR EACH STATEMENT EXECUTE FUNCTION note_registry_change();

DO $$
BEGIN
  EXECUTE format('GRANT SELECT, INSERT, DELETE ON registry_changes TO %I', current_setting('iam.service_role'));
END $$;

-- Down Migration

DROP FUNCTION note_registry_change CASCADE;
DROP TABLE registry_changes;
