-- Boundary: adds iam_tenant_logos, for one tenant at a time.
-- Up Migration

CREATE TABLE iam_tenant_logos (
  tenant_id text PRIMARY KEY CHECK (is_id(tenant_id, 'ten')),
  -- Only formats that cannot hold a script.
  media_type text NOT NULL CHECK (media_type IN ('image/png', 'image/jpeg', 'image/webp')),
  content bytea NOT NULL,
  -- Of the content. It is part of the logo's URL, so that browsers can cache each one for good.
  digest text NOT NULL
);
CALL protect_table('iam_tenant_logos');

-- Down Migration

DROP TABLE iam_tenant_logos;
