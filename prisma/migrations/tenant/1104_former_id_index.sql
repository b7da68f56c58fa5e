-- Up Migration

-- Apart from the column, whose lock would keep readers waiting while the table is scanned.
CREATE INDEX users_by_former_external_id ON users (tenant_id, former_external_id)
  WHERE former_external_id IS NOT NULL;

-- Down Migration

DROP INDEX users_by_former_external_id;
