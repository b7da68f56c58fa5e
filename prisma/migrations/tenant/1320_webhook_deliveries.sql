-- Boundary: adds iam_webhook_deliveries, for one tenant at a time.
-- Guests reach no row of it.
-- Up Migration

-- The latest attempts of each webhook, for its administrators to read. What is still due is in event_deliveries.
CREATE TABLE iam_webhook_deliveries (
  tenant_id text NOT NULL,
  webhook_id text NOT NULL,
  id text NOT NULL CHECK (is_id(id, 'whd')),
  event_id text NOT NULL,
  event_type text NOT NULL,
  attempt integer NOT NULL,
  -- Null if the receiver took the event.
  failure text,
  attempted_at timestamptz NOT NULL,
  PRIMARY KEY (tenant_id, webhook_id, id),
  FOREIGN KEY (tenant_id, webhook_id) REFERENCES webhooks (tenant_id, id) ON DELETE CASCADE
);
CALL protect_table('iam_webhook_deliveries');

-- Down Migration

DROP TABLE iam_webhook_deliveries;
