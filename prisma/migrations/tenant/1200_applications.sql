-- Boundary: adds iam_applications, iam_application_secrets, iam_application_limits, iam_apis, for one tenant at a time.
-- Guests reach no row of them.
-- Up Migration

-- An application for all tenants is a row of the tenant `platform`. So what a tenant stores about an
-- application can have no foreign key to it, and counts only while the application is found.
CREATE TABLE iam_applications (
  id text PRIMARY KEY CHECK (is_id(id, 'app')),
  tenant_id text NOT NULL CHECK (is_id(tenant_id, 'ten')),
  all_tenants boolean NOT NULL DEFAULT false,
  key text NOT NULL,
  client_id text NOT NULL,
  name text NOT NULL,
  description text,
  type text NOT NULL CHECK (type IN ('WEB', 'SPA', 'NATIVE', 'SERVICE')),
  registration text NOT NULL CHECK (registration IN (
    'ADMINISTRATOR', 'OPERATOR', 'DYNAMIC', 'METADATA_DOCUMENT')),
  grant_types text[] NOT NULL,
  redirect_uris text[] NOT NULL DEFAULT '{}',
  post_logout_redirect_uris text[] NOT NULL DEFAULT '{}',
  backchannel_logout_uri text,
  home_uri text,
  first_party boolean NOT NULL DEFAULT false,
  jwks jsonb,
  jwks_uri text,
  id_token_algorithm text NOT NULL DEFAULT 'RS256',
  allowed_scopes text[] NOT NULL DEFAULT '{}',
  -- A list of {resource, scopes}.
  allowed_apis jsonb NOT NULL DEFAULT '[]',
  enabled boolean NOT NULL DEFAULT true,
  -- When it was last disabled. What it was given before then stays ended.
  tokens_ended_at timestamptz,
  version integer NOT NULL DEFAULT 1,
  created_at timestamptz NOT NULL DEFAULT now(),
  updated_at timestamptz NOT NULL DEFAULT now(),
  UNIQUE (tenant_id, id),
  UNIQUE (tenant_id, key),
  UNIQUE (tenant_id, client_id),
  CHECK (NOT all_tenants OR tenant_id = 'ten_00000000000000000000000000'),
  CHECK (registration IN ('ADMINISTRATOR', 'OPERATOR') OR NOT (first_party OR all_tenants OR type = 'SERVICE'))
);
CALL protect_table('iam_applications');

CREATE TABLE iam_application_secrets (
  id text PRIMARY KEY CHECK (is_id(id, 'sec')),
  tenant_id text NOT NULL,
  application_id text NOT NULL,
  -- SHA-256, since a secret is long and random.
  digest bytea NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  expires_at timestamptz,
  revoked_at timestamptz,
  FOREIGN KEY (tenant_id, application_id) REFERENCES iam_applications (tenant_id, id) ON DELETE CASCADE
);
CREATE INDEX iam_application_secrets_by_application ON iam_application_secrets (tenant_id, application_id);
CALL protect_table('iam_application_secrets');

-- Who in this tenant may use an application. The id of a deleted group or role stays, so that the
-- last one to go does not open the application to everyone.
CREATE TABLE iam_application_limits (
  tenant_id text NOT NULL CHECK (is_id(tenant_id, 'ten')),
  application_id text NOT NULL CHECK (is_id(application_id, 'app')),
  group_ids text[] NOT NULL,
  role_ids text[] NOT NULL,
  PRIMARY KEY (tenant_id, application_id)
);
CALL protect_table('iam_application_limits');

CREATE TABLE iam_apis (
  id text PRIMARY KEY CHECK (is_id(id, 'api')),
  tenant_id text NOT NULL CHECK (is_id(tenant_id, 'ten')),
  all_tenants boolean NOT NULL DEFAULT false,
  resource text NOT NULL,
  name text NOT NULL,
  -- A list of {name, description}.
  scopes jsonb NOT NULL DEFAULT '[]',
  open_to_all_applications boolean NOT NULL,
  version integer NOT NULL DEFAULT 1,
  created_at timestamptz NOT NULL DEFAULT now(),
  updated_at timestamptz NOT NULL DEFAULT now(),
  UNIQUE (tenant_id, id),
  UNIQUE (tenant_id, resource),
  CHECK (NOT all_tenants OR tenant_id = 'ten_00000000000000000000000000')
);
CALL protect_table('iam_apis');

-- By its id or its client id. With one column, PostgreSQL would spread the row over the result.
CREATE FUNCTION iam_find_application(in_tenant text, in_user text, in_role text, in_reference text)
RETURNS TABLE (application iam_applications, is_shared boolean)
LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  PERFORM enter_tenant(in_tenant, in_user, in_role);
  IF is_id(in_reference, 'app') THEN
    RETURN QUERY SELECT a, a.all_tenants FROM iam_applications a WHERE a.id = in_reference;
  ELSE
    RETURN QUERY SELECT a, a.all_tenants FROM iam_applications a WHERE a.client_id = in_reference;
  END IF;
END $$;

-- Down Migration

DROP FUNCTION iam_find_application;
DROP TABLE iam_apis, iam_application_limits, iam_application_secrets, iam_applications;
