-- Kind: concurrent index
-- Up Migration

CREATE INDEX CONCURRENTLY IF NOT EXISTS users_by_former_external_id ON users (tenant_id, former_external_id)
WHERE former_external_id IS NOT NULL;

-- Down Migration

DROP INDEX IF EXISTS users_by_former_external_id;
