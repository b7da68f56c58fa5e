-- Up Migration

ALTER TABLE role_assignments
  DROP CONSTRAINT assigned_once,
  ADD CONSTRAINT assigned_once UNIQUE USING INDEX iam_assigned_once_to_anyone;

-- Down Migration

ALTER TABLE role_assignments NO FORCE ROW LEVEL SECURITY;
DELETE FROM role_assignments WHERE application_id IS NOT NULL;
ALTER TABLE role_assignments
  FORCE ROW LEVEL SECURITY,
  DROP CONSTRAINT assigned_once,
  ADD CONSTRAINT assigned_once UNIQUE NULLS NOT DISTINCT (tenant_id, user_id, group_id, role_id, workspace_id);
CREATE UNIQUE INDEX iam_assigned_once_to_anyone
ON role_assignments (tenant_id, user_id, group_id, role_id, workspace_id, application_id) NULLS NOT DISTINCT;
