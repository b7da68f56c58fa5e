-- Kind: concurrent index
-- Up Migration

CREATE UNIQUE INDEX CONCURRENTLY IF NOT EXISTS iam_assigned_once_to_anyone
ON role_assignments (tenant_id, user_id, group_id, role_id, workspace_id, application_id) NULLS NOT DISTINCT;

-- Down Migration

DROP INDEX IF EXISTS iam_assigned_once_to_anyone;
