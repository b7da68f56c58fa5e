-- Boundary: adds declared_permissions, role_templates, for one tenant at a time.
-- Guests reach no row of them.
-- Up Migration

CREATE TABLE declared_permissions (
  tenant_id text NOT NULL,
  name text NOT NULL,
  application_id text NOT NULL,
  description text NOT NULL,
  PRIMARY KEY (tenant_id, name),
  FOREIGN KEY (tenant_id, application_id) REFERENCES applications (tenant_id, id) ON DELETE CASCADE
);
CREATE INDEX declared_permissions_by_application ON declared_permissions (tenant_id, application_id);
CALL protect_table('declared_permissions');

-- Only an application for all tenants has any, so they are all rows of the tenant `platform`.
CREATE TABLE role_templates (
  tenant_id text NOT NULL,
  name text NOT NULL,
  application_id text NOT NULL,
  description text,
  permissions text[] NOT NULL,
  PRIMARY KEY (tenant_id, name),
  FOREIGN KEY (tenant_id, application_id) REFERENCES applications (tenant_id, id) ON DELETE CASCADE
);
CREATE INDEX role_templates_by_application ON role_templates (tenant_id, application_id);
CALL protect_table('role_templates');

-- Such a role follows the role template of its name, and the tenant cannot change it.
ALTER TABLE roles ADD from_template boolean NOT NULL DEFAULT false;

-- Down Migration

ALTER TABLE roles DROP from_template;
DROP TABLE role_templates, declared_permissions;
