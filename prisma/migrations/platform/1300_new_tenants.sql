-- Up Migration

-- The role templates that each tenant's roles last matched, and those whose names its own roles have.
CREATE TABLE template_rollouts (
  tenant_id text PRIMARY KEY REFERENCES tenants ON DELETE CASCADE,
  fingerprint text NOT NULL,
  shadowed text[] NOT NULL,
  reached_at timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE tenant_defaults (
  singleton boolean PRIMARY KEY DEFAULT true CHECK (singleton),
  defaults jsonb NOT NULL
);

DO $$
BEGIN
  EXECUTE format(
    'GRANT SELECT, INSERT, UPDATE, DELETE ON template_rollouts, tenant_defaults TO %I',
    current_setting('iam.service_role'));
END $$;

-- Down Migration

DROP TABLE tenant_defaults, template_rollouts;
