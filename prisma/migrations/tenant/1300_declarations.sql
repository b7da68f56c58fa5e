-- Boundary: adds iam_declared_permissions, iam_role_templates, for one tenant at a time.
-- Guests reach no row of them.
-- Up Migration

CREATE TABLE iam_declared_permissions (
  tenant_id text NOT NULL,
  name text NOT NULL,
  application_id text NOT NULL,
  description text NOT NULL,
  PRIMARY KEY (tenant_id, name),
  FOREIGN KEY (tenant_id, application_id) REFERENCES iam_applications (tenant_id, id) ON DELETE CASCADE
);
CREATE INDEX iam_declared_permissions_by_application ON iam_declared_permissions (tenant_id, application_id);
CALL protect_table('iam_declared_permissions');

-- Only an application for all tenants has any, so they are all rows of the tenant `platform`.
CREATE TABLE iam_role_templates (
  tenant_id text NOT NULL,
  name text NOT NULL,
  application_id text NOT NULL,
  description text,
  permissions text[] NOT NULL,
  PRIMARY KEY (tenant_id, name),
  FOREIGN KEY (tenant_id, application_id) REFERENCES iam_applications (tenant_id, id) ON DELETE CASCADE
);
CREATE INDEX iam_role_templates_by_application ON iam_role_templates (tenant_id, application_id);
CALL protect_table('iam_role_templates');

-- Such a role follows the role template of its name, and the tenant cannot change it.
ALTER TABLE roles ADD from_template boolean NOT NULL DEFAULT false;

-- Down Migration

ALTER TABLE roles DROP from_template;
DROP TABLE iam_role_templates, iam_declared_permissions;
