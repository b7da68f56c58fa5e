-- Up Migration

ALTER TABLE tiers ADD applications integer;
UPDATE tiers SET applications = 1000 WHERE name = 'STANDARD';

-- Down Migration

ALTER TABLE tiers DROP applications;
