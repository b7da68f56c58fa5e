-- Boundary: adds iam_scim_addresses, for one tenant at a time.
-- Guests reach no row of it.
-- Up Migration

-- Under row-level security no index serves a search inside JSON, so each address of a record gets a row.
CREATE TABLE iam_scim_addresses (
  tenant_id text NOT NULL,
  user_id text NOT NULL,
  address text COLLATE "C" NOT NULL,
  PRIMARY KEY (tenant_id, user_id, address),
  FOREIGN KEY (tenant_id, user_id) REFERENCES scim_users (tenant_id, user_id) ON DELETE CASCADE
);
CREATE INDEX iam_scim_addresses_by_address ON iam_scim_addresses (tenant_id, address, user_id);
CALL protect_table('iam_scim_addresses');

CREATE FUNCTION iam_addresses_in(attributes jsonb) RETURNS SETOF text
LANGUAGE sql IMMUTABLE PARALLEL SAFE
BEGIN ATOMIC
  SELECT DISTINCT left(fold_case(btrim(address #>> '{}')), 320)
  FROM jsonb_path_query(attributes, '$.emails[*].value ? (@.type() == "string")') address;
END;

-- A trigger, so that it also holds for what replicas of release 0.1.0 write.
CREATE FUNCTION iam_index_scim_addresses() RETURNS trigger
LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  DELETE FROM iam_scim_addresses WHERE tenant_id = NEW.tenant_id AND user_id = NEW.user_id;
  INSERT INTO iam_scim_addresses (tenant_id, user_id, address)
  SELECT NEW.tenant_id, NEW.user_id, iam_addresses_in(NEW.attributes) ON CONFLICT DO NOTHING;
  RETURN NULL;
END $$;
CREATE TRIGGER iam_index_addresses AFTER INSERT OR UPDATE OF attributes ON scim_users
  FOR EACH ROW EXECUTE FUNCTION iam_index_scim_addresses();

-- Down Migration

DROP TRIGGER iam_index_addresses ON scim_users;
DROP TABLE iam_scim_addresses;
DROP FUNCTION iam_index_scim_addresses, iam_addresses_in;
